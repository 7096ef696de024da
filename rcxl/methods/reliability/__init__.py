"""Reliability of a cracked beam from a few site measurements."""
