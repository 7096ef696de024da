"""A released import path. New code uses `rcxl.document`."""

from rcxl.document import Document

__all__ = ["Document"]
