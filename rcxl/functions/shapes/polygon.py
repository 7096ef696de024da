"""RC_POLYGON, which turns ranges of coordinates into the text of a section."""

from itertools import groupby
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import SHOW, Argument, Output, Result, Shape
from rcxl.functions.headings import refuse_other_units
from rcxl.functions.shapes.outlines import read_coordinate, sized, split_rings
from rcxl.functions.shapes.soundness import sound_polygons
from rcxl.section.geometry import Point

# The most that a cell of Excel holds.
_LONGEST_TEXT = 32767


def _coordinates(name: str, help: str, optional: bool = False) -> Argument:
    return Argument(name, help, unit="mm", shape=Shape.WHOLE, optional=optional)


def _listed(cell: Any, name: str) -> list[Any]:
    rows = cells.as_rows(cell) or [cell.split(";") if isinstance(cell, str) else [cell]]
    if len(rows) > 1 and max(map(len, rows)) > 1:
        raise InputError(f"{name} must be one row or one column of numbers.")
    listed = [each for row in rows for each in row or [None]]
    if isinstance(listed[0], str) and listed[0].strip()[:1].isalpha():
        refuse_other_units(cells.tidy(listed[0]), name)
        listed[0] = None
    return listed


def _runs(x: Any, y: Any, names: tuple[str, str]) -> list[list[Point]]:
    """The points, parted where a row is blank."""
    xs, ys = _listed(x, names[0]), _listed(y, names[1])
    if len(xs) != len(ys):
        raise InputError(f"{names[0]} has {len(xs)} cells and {names[1]} has {len(ys)}. Each corner needs both.")
    rows = groupby(enumerate(zip(xs, ys, strict=True), 1), key=lambda row: all(map(cells.is_blank, row[1])))
    return [
        [
            (read_coordinate(a, f"{names[0]} in cell {number}"), read_coordinate(b, f"{names[1]} in cell {number}"))
            for number, (a, b) in run
        ]
        for blank, run in rows
        if not blank
    ]


@worksheet_function(
    category="Builders",
    arguments=(
        _coordinates("x", "The corners' x, to the right, in order round the outline"),
        _coordinates("y", "Their y, upward"),
        _coordinates("void_x", "The x of the voids' corners, with a blank row between voids", optional=True),
        _coordinates("void_y", "Their y", optional=True),
        SHOW,
    ),
    outputs=(
        Output("section", "", "Text for the section argument"),
        Output("area", "mm²", "Area of the concrete"),
    ),
    example=([[0], [600], [600], [250], [250], [0]], [[0], [0], [250], [250], [500], [500]]),
)
def RC_POLYGON(x: Any, y: Any, void_x: Any, void_y: Any) -> Result:
    """The checked text of a polygonal section, with any voids, from the coordinates of its corners."""
    runs = _runs(x, y, ("x", "y"))
    if not runs:
        raise InputError("x and y are empty.")
    if (void_x is None) != (void_y is None):
        raise InputError("A void needs both void_x and void_y.")
    rings = [ring for run in [*runs, *_runs(void_x, void_y, ("void_x", "void_y"))] for ring in split_rings(run)]
    outline, *voids = polygons = sized(tuple(sound_polygons(rings)))
    closed = (", ".join(f"{a:.15g} {b:.15g}" for a, b in [*each.points, each.points[0]]) for each in polygons)
    text = f"POLYGON (({'), ('.join(closed)}))"
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"The text is longer than the {_LONGEST_TEXT} letters of a cell. Round the coordinates.")
    return Result({"section": text, "area": outline.area - sum(void.area for void in voids)})
