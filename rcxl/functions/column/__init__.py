"""A column's whole check."""
