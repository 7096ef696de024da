"""Shear fatigue."""
