"""Anchorage, laps, and the choice of bars."""
