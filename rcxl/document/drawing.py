"""Vector sketches. Coordinates are millimetres on paper, from the top left; the full width of a page is 180."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise, product
from typing import NamedTuple

from rcxl.document import metrics
from rcxl.document.metrics import LABEL

Point = tuple[float, float]
# Left, top, right and bottom.
Box = tuple[float, float, float, float]

FULL_WIDTH = 180.0
# The least distance between the middles of two labels, one above the other.
LINE_PITCH = 3.4
INK, GREY, RULE, NAVY = "1A1A1A", "666666", "C5CBD3", "1F3A5F"
BLUE, RED, GREEN, AMBER = "2166AC", "B2182B", "1B7837", "B35806"
PALE_GREY, PALE_BLUE, PALE_RED = "E4E4E0", "D6E6F4", "F8DEDA"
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
    verbatim: bool

    @property
    def box(self) -> Box:
        length = metrics.width(self.text, self.size) if self.verbatim else text_width(self.text, self.size)
        before, half = (
            length * {"left": 0, "center": 0.5, "right": 1}[self.align],
            0.45 * self.size * metrics.MM_A_POINT,
        )
        x, y = self.at
        if self.upright:
            return x - half, y + before - length, x + half, y + before
        return x - before, y - half, x - before + length, y + half


def text_width(text: str, size: float = LABEL) -> float:
    return metrics.prose_width(text, size, {})


def touch(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def spread(levels: Sequence[float], low: float, high: float, pitch: float = LINE_PITCH) -> list[float]:
    """A place for each label, in the same order and `pitch` apart, as near as can be to its own level.

    They stay from `low` to `high` if there is room; otherwise they run on beyond `high`.
    """
    order = sorted(range(len(levels)), key=levels.__getitem__)
    # Labels that touch move as a group. Each is kept as the sum of the starts that its members want, and their number.
    groups: list[tuple[float, int]] = []
    for rank, index in enumerate(order):
        total, count = levels[index] - rank * pitch, 1
        while groups and groups[-1][0] / groups[-1][1] > total / count:
            earlier, members = groups.pop()
            total, count = total + earlier, count + members
        groups.append((total, count))
    starts = [
        max(low, min(total / count, high - (len(levels) - 1) * pitch)) for total, count in groups for _ in range(count)
    ]
    placed = {index: starts[rank] + rank * pitch for rank, index in enumerate(order)}
    return [placed[index] for index in range(len(levels))]


@dataclass
class Drawing:
    width: float
    height: float
    shapes: list[Path | Circle | Label] = field(default_factory=list)

    def line(self, *points: Point, colour: str = INK, width: float = 0.2, dashed: bool = False) -> None:
        self.shapes.append(Path(points, colour, None, width, dashed, closed=False))

    def polygon(
        self, points: Iterable[Point], fill: str | None = PALE_GREY, stroke: str | None = INK, width: float = 0.2
    ) -> None:
        self.shapes.append(Path(tuple(points), stroke, fill, width, dashed=False, closed=True))

    def rectangle(
        self, x: float, y: float, width: float, height: float, fill: str | None = PALE_GREY, stroke: str | None = INK
    ) -> None:
        self.polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], fill, stroke)

    def circle(self, centre: Point, radius: float, fill: str | None = INK, stroke: str | None = None) -> None:
        self.shapes.append(Circle(centre, radius, fill, stroke))

    def label(
        self,
        at: Point,
        text: str,
        align: str = "center",
        colour: str = INK,
        size: float = LABEL,
        upright: bool = False,
        verbatim: bool = False,
    ) -> None:
        """Text whose left end, center or right end is `at`. `upright` reads from below.

        `$symbols$` are typeset, unless the text is `verbatim`, as a user's must be.
        """
        self.shapes.append(Label(at, text, align, colour, max(size, LABEL), upright, verbatim))

    def number_discs(self, discs: Sequence[tuple[Point, float]], middle: Point) -> bool:
        """Number each circle from 1, clear of them all, the labels and the outlines.

        A number stands toward `middle` if that side is free. If one has no room, none is numbered.
        """
        taken = [*(label.box for label in self.labels), *((x - r, y - r, x + r, y + r) for (x, y), r in discs)]
        taken += [(x, y, x, y) for x, y in self._along_outlines()]
        numbers = Drawing(self.width, self.height)
        for number, ((x, y), radius) in enumerate(discs, 1):
            inward, beside = math.atan2(middle[1] - y, middle[0] - x), radius + 1.8 + 0.6 * len(str(number))
            for further, eighths in product((0, 3.2, 6.4), (0, 4, 1, -1, 3, -3, 2, -2)):
                dx, dy = math.cos(inward + eighths * math.pi / 4), math.sin(inward + eighths * math.pi / 4)
                at = (x + (beside + further) * dx, y + (beside + further) * dy)
                label = Label(at, str(number), "center", INK, LABEL, upright=False, verbatim=True)
                left, top, right, bottom = label.box
                box = (left - 0.3, top, right + 0.3, bottom)
                if self._holds(box) and not any(touch(box, other) for other in taken):
                    break
            else:
                return False
            if further:
                end = (x + (radius + further) * dx, y + (radius + further) * dy)
                numbers.line((x + radius * dx, y + radius * dy), end, colour=GREY, width=0.1)
            numbers.shapes.append(label)
            taken.append(box)
        self.shapes += numbers.shapes
        return True

    def _along_outlines(self) -> Iterator[Point]:
        """Points so close that no label fits between them."""
        for path in self.shapes:
            if isinstance(path, Path) and path.closed and path.stroke:
                for (x1, y1), (x2, y2) in pairwise((*path.points, path.points[0])):
                    count = math.ceil(math.dist((x1, y1), (x2, y2)) / 1.5)
                    yield from ((x1 + (x2 - x1) * k / count, y1 + (y2 - y1) * k / count) for k in range(count))

    def _holds(self, box: Box) -> bool:
        return min(box) >= -0.5 and box[2] <= self.width + 0.5 and box[3] <= self.height + 0.5

    @property
    def labels(self) -> list[Label]:
        return [shape for shape in self.shapes if isinstance(shape, Label) and shape.text]

    def overlaps(self) -> list[tuple[str, str]]:
        """The labels that touch another, or the edge."""
        boxes = [(label.text, label.box) for label in self.labels]
        outside = [text for text, box in boxes if not self._holds(box)]
        touching = [(first, second) for (first, a), (second, b) in combinations(boxes, 2) if touch(a, b)]
        return [*touching, *((text, "the edge") for text in outside)]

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
        self.label((x - 2, y) if upright else (x, y - 2), text, upright=upright)
