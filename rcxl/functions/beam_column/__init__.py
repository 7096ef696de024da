"""Members under compression and bending."""
