"""A document as a PDF, typeset offline by Typst with the fonts that its wheel carries."""

from rcxl.sheets.pdf.writer import to_pdf, to_png

__all__ = ["to_pdf", "to_png"]
