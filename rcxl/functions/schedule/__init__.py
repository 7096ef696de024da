"""Schedules of members."""
