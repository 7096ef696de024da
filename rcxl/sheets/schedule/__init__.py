"""Schedules of members as files."""
