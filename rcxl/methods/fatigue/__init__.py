"""Shear fatigue: a Kazan doctoral abstract's method, with our assumptions where it is silent, and two code checks."""
