"""The beam template, and the sheets of a beam's checks."""
