"""The document model, its expressions and drawings, and its .xlsx and PDF writers. It knows nothing of concrete."""

from rcxl.document.builder import Document

__all__ = ["Document"]
