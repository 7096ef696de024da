"""Telling, without reading it, whether a `section` or `bars` cell needs more than strips and rows."""

import re
from typing import Any

from rcxl.functions import cells

_SHAPE = re.compile(r"[dдø⌀∅фφϕ] ?\d|%%c|circle|ring|box|(?:multi)?polygon")
PLACE = re.compile(r"(?<![a-z])(around|left|right|at(?= ?\())(?![a-z])")


def is_shape(section: Any) -> bool:
    """Whether it is a circle, a ring, a box or a polygon."""
    if isinstance(section, str):
        return not section[:1].isdigit() and _SHAPE.match(cells.fold(section)) is not None
    return has_coordinates(cells.as_rows(section), 0)


def has_placed_bars(bars: Any) -> bool:
    """Whether some bars are round the section, along a side or at coordinates."""
    if isinstance(bars, str):
        return PLACE.search(bars.lower()) is not None
    rows = cells.as_rows(bars)
    return has_coordinates(rows, 1) or any(is_place(row[1]) for row in rows or () if len(row) > 1)


def needs_shape(section: Any, bars: Any) -> bool:
    return is_shape(section) or has_placed_bars(bars)


def is_place(cell: Any) -> bool:
    return isinstance(cell, str) and PLACE.match(cells.fold(cell)) is not None


def has_coordinates(rows: cells.Rows | None, first: int) -> bool:
    """Whether a range's header names x and y, from this column on."""
    header = next((row for row in rows or () if not all(map(cells.is_blank, row))), [])[first : first + 2]
    names = [re.split(r"\W|_", cells.fold(cell))[0] for cell in header if isinstance(cell, str)]
    return names == ["x", "y"]
