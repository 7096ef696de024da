"""Reinforced concrete in the spreadsheet. The worksheet functions are in `rcxl.functions`."""

__version__ = "1.1.0"
