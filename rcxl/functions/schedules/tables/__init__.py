"""What reading a schedule and reading a table of forces have in common."""
