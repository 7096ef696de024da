"""The tables from which a column is drawn and its loads are plotted. Each is worked out only if it is shown."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.declaration import Cell, Output, Table
from rcxl.methods.biaxial.curve import mx_my_curve
from rcxl.methods.biaxial.interaction import shape_interaction
from rcxl.methods.column.geometry import transposed
from rcxl.methods.column.whole import ColumnCheck
from rcxl.section.geometry import Circle, Outline, Point, ShapedSection

DIAGRAM_POINTS, CURVE_POINTS = 60, 48
CHART_OUTPUTS = (
    Output("diagram_x", "", "Table of the section's interaction diagram of N and Mx, with no My"),
    Output("diagram_y", "", "The same of N and My, with no Mx"),
    Output("curve", "", "Table of the closed curve of Mx and My at N_Ed"),
    Output("drawing", "", "Table of the points of the outline, the voids and the bars, from the middle of the section"),
)
Rows = Sequence[Sequence[Cell]]


class LateRows(Sequence[Sequence[Cell]]):
    """Rows that are found when they are first read."""

    def __init__(self, find: Callable[[], Rows]) -> None:
        self._find = find

    @cached_property
    def _rows(self) -> Rows:
        return self._find()

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: Any) -> Any:
        return self._rows[index]


def _diagram(section: ShapedSection) -> Rows:
    found = shape_interaction(section, DIAGRAM_POINTS)
    return [*zip((found.N / KN).tolist(), (found.M / KNM).tolist(), strict=True)]


def _curve(whole: ColumnCheck) -> Rows:
    section = whole.column.under(whole.cases.long_term.item(whole.case)).section
    try:
        found = mx_my_curve(section, whole.cases.N.item(whole.case) * KN, CURVE_POINTS)
    except NoSolutionError as error:  # N alone is too much for the section.
        return [(error, error)]
    return [*zip((found.Mx / KNM).tolist(), (found.My / KNM).tolist(), strict=True)]


def _closed(outline: Outline) -> list[Point]:
    if not isinstance(outline, Circle):
        return [*outline.points, outline.points[0]]
    radius, turns = outline.diameter / 2, np.linspace(0, 2 * math.pi, 37).tolist()
    return [(outline.x + radius * math.cos(turn), outline.y + radius * math.sin(turn)) for turn in turns]


def _points(section: ShapedSection) -> Iterator[tuple[str, Point]]:
    for region in section.regions:
        for sign, outline in region.signed_outlines:
            yield from (("outline" if sign > 0 else "void", point) for point in _closed(outline))
    yield from (("bar", (bar.x, bar.y)) for bar in section.bars)


def _drawing(section: ShapedSection) -> Rows:
    left, bottom, right, top = section.bounds
    return [(part, x - (left + right) / 2, y - (bottom + top) / 2) for part, (x, y) in _points(section)]


def chart_tables(whole: ColumnCheck) -> dict[str, Table]:
    section = whole.column.section
    return {
        "diagram_x": Table(("N, kN", "Mx, kN·m"), LateRows(partial(_diagram, section))),
        "diagram_y": Table(("N, kN", "My, kN·m"), LateRows(lambda: _diagram(transposed(section)))),
        "curve": Table(("Mx, kN·m", "My, kN·m"), LateRows(partial(_curve, whole))),
        "drawing": Table(("part", "x, mm", "y, mm"), LateRows(partial(_drawing, section))),
    }


def padded(table: Table, count: int) -> Table:
    """With empty rows up to this many, so that a larger range shows no #N/A."""
    blank = [""] * len(table.header)
    return Table(table.header, LateRows(lambda: [*table.rows, *[blank] * (count - len(table.rows))]))
