"""Reliability of a cracked beam."""
