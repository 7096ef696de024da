"""Checking a schedule of members. A table passes through these packages in turn.

tables/    what any table needs: a heading's name and unit, the lines above it, its numbers and its loads
members/   the schedule, read into members
forces/    an analysis program's table, read into rows of forces
checks/    one member under its loads, by the functions for a section, a beam or a column
results/   all the members: joined to their forces, checked, and listed

`in_cell` is RC_CHECK, and `options` are those that it shares with `rcxl check`. Files are read in `rcxl.schedules`.
"""
