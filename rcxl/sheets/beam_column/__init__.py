"""The template and the calculation sheets of members under compression and bending."""
