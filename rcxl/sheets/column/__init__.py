"""The column template, and the sheet of a column's whole check."""
