"""The template and the calculation sheets of layered prestressed slabs."""
