"""Checking one member under its loads. `member.solve` is the way in."""
