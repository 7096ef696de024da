"""Layered prestressed slabs."""
