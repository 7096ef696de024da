"""Placing rows of bars across a section, which turns strips and rows into a shape with bars at coordinates."""

import math
from collections import Counter
from collections.abc import Sequence

from rcxl.errors import InputError
from rcxl.section.geometry import AnySection, Bar, BarRow, Circle, Outline, Point, Polygon, Region, ShapedSection, Strip


def as_shaped(section: AnySection) -> ShapedSection:
    """Any section as a shape, with its origin at the bottom left of its bounding box if it was made of strips."""
    if isinstance(section, ShapedSection):
        return section
    regions = regions_of(section.strips)
    return ShapedSection(regions, spread_rows(section.rows, regions), section.deduct)


def turned(section: ShapedSection, angle: float) -> ShapedSection:
    """The section turned anticlockwise about the origin, by an angle in radians."""
    cosine, sine = math.cos(angle), math.sin(angle)

    def point(x: float, y: float) -> Point:
        return cosine * x - sine * y, sine * x + cosine * y

    def outline(each: Outline) -> Outline:
        if isinstance(each, Circle):
            return Circle(*point(each.x, each.y), each.diameter)
        return Polygon(tuple(point(*corner) for corner in each.points))

    def moved(bar: Bar) -> Bar:
        x, y = point(bar.x, bar.y)
        return bar._replace(x=x, y=y)

    regions = (Region(outline(r.outline), r.concrete, tuple(map(outline, r.voids))) for r in section.regions)
    return section._replace(regions=tuple(regions), bars=tuple(map(moved, section.bars)))


def is_symmetric(section: ShapedSection) -> bool:
    """Whether it is its own mirror image in the vertical axis through its centroid, to a thousandth of a mm."""
    axis = section.centroid[0]

    def parts(side: float) -> Counter[tuple[object, ...]]:
        def place(x: float, y: float) -> Point:
            return round(side * (x - axis), 3), round(y, 3)

        found: Counter[tuple[object, ...]] = Counter(
            (place(bar.x, bar.y), round(bar.area, 3), bar.steel.diagram, bar.prestress) for bar in section.bars
        )
        for index, region in enumerate(section.regions):
            for sign, each in region.signed_outlines:
                if isinstance(each, Circle):
                    found[index, sign, place(each.x, each.y), each.diameter] += 1
                else:
                    found.update((index, sign, frozenset(place(*end) for end in edge)) for edge in each.edges)
        return found

    return parts(1.0) == parts(-1.0)


def regions_of(strips: Sequence[Strip]) -> tuple[Region, ...]:
    """Strips on one vertical axis. Neighbours of one concrete make one region."""
    axis, top = max(strip.width for strip in strips) / 2, sum(strip.height for strip in strips)
    regions = []
    side: list[Point] = []  # The half-width and level of each corner down one side.
    for index, (width, height, concrete) in enumerate(strips):
        last = index == len(strips) - 1
        bottom = 0.0 if last else top - height
        if side and side[-1] == (width / 2, top):
            side[-1] = (width / 2, bottom)
        else:
            side += [(width / 2, top), (width / 2, bottom)]
        top = bottom
        if last or strips[index + 1].concrete != concrete:
            left, right = [(axis - half, y) for half, y in side], [(axis + half, y) for half, y in side]
            regions.append(Region(Polygon((*left, *reversed(right))), concrete))
            side = []
    return tuple(regions)


def spread_rows(rows: Sequence[BarRow], regions: Sequence[Region], side: float | None = None) -> tuple[Bar, ...]:
    """Each row's bars, evenly over the concrete at its depth below the top.

    The end bars are `side` from the sides: unless given, as far as the nearest row is from the top or bottom.
    """
    top = max(region.outline.reach(0, 1) for region in regions)
    height = top + max(region.outline.reach(0, -1) for region in regions)
    if side is None:
        side = min((min(row.depth, height - row.depth) for row in rows), default=0.0)
    bars = []
    for index, row in enumerate(rows):
        y, sizes = top - row.depth, _sizes_across(row)
        chords = sorted(chord for region in regions for chord in region.chords(y))
        if not chords:
            raise InputError(f"The row of bars at depth {row.depth:g} is outside the concrete.")
        for x, (area, diameter) in zip(_places(chords, side, len(sizes)), sizes, strict=True):
            bars.append(Bar(x, y, area, row.steel, row.prestress, diameter, index))
    return tuple(bars)


def _sizes_across(row: BarRow) -> list[tuple[float, float]]:
    """The area and diameter of each bar from left to right. They are symmetric, with the largest at the ends."""
    if not row.groups:
        return [(row.area / 2, 0.0)] * 2
    count = max(round(row.bar_count), 1)
    diameters = sorted((d for number, d in row.groups for _ in range(round(number))), reverse=True)
    odd = [d for d in set(diameters) if diameters.count(d) % 2]
    if len(odd) > 1 or len(diameters) != count:
        return [(row.area / count, row.diameter)] * count
    if odd:
        diameters.remove(odd[0])
    across = [*diameters[::2], *odd, *diameters[::-2]]
    squares = sum(d * d for d in across)
    return [(row.area * d * d / squares, d) for d in across]


def _places(chords: list[tuple[float, float]], side: float, count: int) -> list[float]:
    """Even steps along the chords less their covers, as if the gaps between the chords were closed."""
    margins = [min(side, (right - left) / 2) for left, right in chords]
    spans = [(left + margin, right - margin) for (left, right), margin in zip(chords, margins, strict=True)]
    # A wall with no room beside its middle still takes its turn.
    lengths = [max(right - left, 1e-6) for left, right in spans]
    places = []
    for step in range(count):
        along, index = sum(lengths) * (step / (count - 1) if count > 1 else 0.5), 0
        while index < len(spans) - 1 and along > lengths[index]:
            along, index = along - lengths[index], index + 1
        places.append(min(spans[index][0] + along, spans[index][1]))
    return places
