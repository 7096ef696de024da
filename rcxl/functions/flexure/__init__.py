"""Flexure by the deformation model."""
