"""Flexure: the template that runs the successive approximation, and the calculation sheets."""
