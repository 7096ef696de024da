"""A released import path. New code uses `rcxl.document.pdf`."""

from rcxl.document.pdf import to_pdf, to_png

__all__ = ["to_pdf", "to_png"]
