"""Stress-strain diagrams and the code catalogues."""
