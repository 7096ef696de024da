"""Any shape, bent about both axes."""
