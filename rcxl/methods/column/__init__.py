"""A column to SP 63, EN 1992 or DBN: design moments, strength, shear and detailing."""
