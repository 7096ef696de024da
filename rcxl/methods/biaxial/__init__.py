"""Bending about both axes."""
