"""A document as a workbook of ordinary formulas over named cells."""

from rcxl.document.xlsx.writer import to_xlsx

__all__ = ["to_xlsx"]
