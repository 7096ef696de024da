"""Reading and writing the files of schedules and force tables."""
