"""The sheets of a bar's anchorage, and of the choice of bars."""
