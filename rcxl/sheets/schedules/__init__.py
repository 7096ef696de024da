"""The schedule template, and the calculation sheets of a schedule's members."""
