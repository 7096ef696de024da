"""A document as a PDF, typeset offline by Typst with the fonts that its wheel carries."""

from rcxl.document.pdf.canvas import to_png
from rcxl.document.pdf.writer import to_pdf

__all__ = ["to_pdf", "to_png"]
