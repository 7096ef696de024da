"""Vector sketches. Coordinates are millimetres on paper, from the top left; the full width of a page is 180."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[float, float]

FULL_WIDTH = 180.0
INK, GREY, RULE, NAVY = "1A1A1A", "666666", "C5CBD3", "1F3A5F"
BLUE, RED, GREEN, AMBER = "2166AC", "B2182B", "1B7837", "B35806"
CONCRETE, PALE_BLUE, PALE_RED = "E4E4E0", "D6E6F4", "F8DEDA"
SERIES_COLOURS = (BLUE, RED, GREEN, AMBER, "762A83", GREY)


class Path(NamedTuple):
    points: tuple[Point, ...]
    stroke: str | None
    fill: str | None
    width: float
    dashed: bool
    closed: bool


class Circle(NamedTuple):
    centre: Point
    radius: float
    fill: str | None
    stroke: str | None


class Label(NamedTuple):
    at: Point
    text: str
    align: str
    colour: str
    size: float
    upright: bool


@dataclass
class Drawing:
    width: float
    height: float
    shapes: list[Path | Circle | Label] = field(default_factory=list)

    def line(self, *points: Point, colour: str = INK, width: float = 0.2, dashed: bool = False) -> None:
        self.shapes.append(Path(points, colour, None, width, dashed, closed=False))

    def polygon(
        self, points: Iterable[Point], fill: str | None = CONCRETE, stroke: str | None = INK, width: float = 0.2
    ) -> None:
        self.shapes.append(Path(tuple(points), stroke, fill, width, dashed=False, closed=True))

    def rectangle(
        self, x: float, y: float, width: float, height: float, fill: str | None = CONCRETE, stroke: str | None = INK
    ) -> None:
        self.polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill, stroke)

    def circle(self, centre: Point, radius: float, fill: str | None = INK, stroke: str | None = None) -> None:
        self.shapes.append(Circle(centre, radius, fill, stroke))

    def label(
        self, at: Point, text: str, align: str = "center", colour: str = INK, size: float = 7.5, upright: bool = False
    ) -> None:
        """Text whose left end, center or right end is `at`. `$symbols$` are typeset; `upright` reads from below."""
        self.shapes.append(Label(at, text, align, colour, size, upright))

    def arrow(self, start: Point, tip: Point, colour: str = INK, width: float = 0.3) -> None:
        length = math.dist(start, tip)
        if length == 0:
            return
        head = min(1.8, length)
        dx, dy = (tip[0] - start[0]) * head / length, (tip[1] - start[1]) * head / length
        x, y = tip[0] - dx, tip[1] - dy
        self.line(start, (x, y), colour=colour, width=width)
        self.polygon([tip, (x - dy / 3, y + dx / 3), (x + dy / 3, y - dx / 3)], colour, None)

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """A dimension line, with its text above it or, if it is vertical, to its left."""
        self.line(start, end, colour=GREY, width=0.13)
        for x, y in (start, end):
            self.line((x - 0.7, y + 0.7), (x + 0.7, y - 0.7), colour=GREY)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        upright = abs(start[0] - end[0]) < abs(start[1] - end[1])
        self.label((x - 1.8, y) if upright else (x, y - 1.8), text, upright=upright)
