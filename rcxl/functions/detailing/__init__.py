"""Anchorage, and the choice of bars."""
