"""Flexure by the deformation model, after V. A. Eryshev (2018)."""
