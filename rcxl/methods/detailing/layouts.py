"""The real bars that fit in a section, as families of one diameter in order of their area."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rcxl.section.geometry import Circle, Region

TOP, BOTTOM, AROUND = "top", "bottom", "around"
SPACINGS = (400, 350, 300, 250, 225, 200, 175, 150, 125, 100, 75)
_SIDE_BAR = 12.0
_FEWEST_IN_A_CIRCLE = 6
_MOST_AROUND = 200


class Row(NamedTuple):
    """`distance` is from the face `place` to the bars' centres. Bars given by `spacing` need not be a whole number."""

    number: float
    diameter: float
    place: str
    distance: float
    spacing: float = 0

    @property
    def text(self) -> str:
        bars = f"d{self.diameter:g}@{self.spacing:g}" if self.spacing else f"{self.number:g}d{self.diameter:g}"
        return f"{bars} {self.place} {self.distance:g}"


Layout = tuple[Row, ...]


def area_of(layout: Layout) -> float:
    return sum(row.number * math.pi * row.diameter**2 / 4 for row in layout)


def weight_of(layout: Layout) -> tuple[float, float]:
    """The order of preference: less steel, and then fewer bars."""
    return round(area_of(layout), 6), sum(row.number for row in layout)


def text_of(layout: Layout) -> str:
    return "; ".join(row.text for row in layout)


def opposite(face: str) -> str:
    return TOP if face == BOTTOM else BOTTOM


class Room(NamedTuple):
    """Where bars may go. `cover` is to the main bars, and `gap` gives the least clear gap by diameter and face."""

    region: Region
    cover: float
    gap: Callable[[float, str], float]
    most_rows: int
    by_spacing: bool

    @property
    def height(self) -> float:
        return self.region.outline.reach(0, 1) + self.region.outline.reach(0, -1)

    def distance(self, diameter: float) -> float:
        """Both codes want a cover of at least the bar's diameter."""
        return round(max(self.cover, diameter) + diameter / 2, 6)

    def at_face(self, diameter: float, face: str) -> list[Layout]:
        """One row and, once that is full, a second of two bars or more. Both stay in that half of the section."""
        outer, gap = self.distance(diameter), self.gap(diameter, face)
        width = self._width(face, outer, diameter)
        if self.by_spacing:
            fitting = (each for each in SPACINGS if each - diameter >= gap and outer <= self.height / 2)
            return [(Row(width / spacing, diameter, face, outer, spacing),) for spacing in fitting]
        first = self._most_in_row(face, outer, diameter)
        layouts: list[Layout] = [(Row(number, diameter, face, outer),) for number in range(1, first + 1)]
        # A lone bar is for a rib that has no room for two.
        layouts = layouts[1:] if first > 1 or width > 150 else layouts
        inner = outer + math.ceil(diameter + gap)
        second = min(first, self._most_in_row(face, inner, diameter)) if self.most_rows > 1 else 0
        for total in range(max(first + 1, 4), first + second + 1) if second > 1 else ():
            behind = max(total - first, 2)
            layouts.append((Row(total - behind, diameter, face, outer), Row(behind, diameter, face, inner)))
        return layouts

    def at_both_faces(self, diameter: float, widest: float = math.inf) -> list[Layout]:
        """Alike at the top and the bottom. Side bars keep the bars down each side at most `widest` apart."""
        distance = self.distance(diameter)
        between = math.ceil((self.height - 2 * distance) / widest) - 1
        sides = [Row(between, _SIDE_BAR, side, distance) for side in ("left", "right") if between > 0]
        tighter = min((self.at_face(diameter, face) for face in (TOP, BOTTOM)), key=len)
        return [(*(row._replace(place=face) for face in (BOTTOM, TOP) for row in rows), *sides) for rows in tighter]

    def around(self, diameter: float) -> list[Layout]:
        """Even numbers, up to as many as the perimeter might hold. An outline may not take every one of them."""
        outline, distance = self.region.outline, self.distance(diameter)
        if isinstance(outline, Circle):
            fewest, girth = _FEWEST_IN_A_CIRCLE, math.pi * (outline.diameter - 2 * distance)
        else:
            fewest, girth = 3, sum(math.dist(*edge) for edge in outline.edges) - 8 * distance
        most = min(int(girth / (diameter + self.gap(diameter, AROUND))), _MOST_AROUND)
        numbers = range(fewest, most + 1, 2 if isinstance(outline, Circle) else 1)
        return [(Row(number, diameter, AROUND, distance),) for number in numbers]

    def _chords(self, face: str, distance: float, diameter: float) -> Iterator[Sequence[float]]:
        """The widths of the concrete just under the bars' cover, at their centres, and just over them."""
        outline = self.region.outline
        for depth in (distance - diameter / 2, distance, distance + diameter / 2):
            y = outline.reach(0, 1) - depth if face == TOP else depth - outline.reach(0, -1)
            yield [right - left for left, right in self.region.chords(y)]

    def _width(self, face: str, distance: float, diameter: float) -> float:
        return min(map(sum, self._chords(face, distance, diameter)))

    def _most_in_row(self, face: str, distance: float, diameter: float) -> int:
        if distance + diameter / 2 >= self.height / 2:
            return 0
        side, pitch = self.distance(diameter), diameter + self.gap(diameter, face)
        return min(
            sum(max(math.floor((width - 2 * side) / pitch + 1e-9) + 1, 0) for width in widths)
            for widths in self._chords(face, distance, diameter)
        )
