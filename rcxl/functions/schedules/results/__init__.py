"""The verdicts on all the members of a schedule, and their tables."""
