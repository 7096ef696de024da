"""Reading the `bars` argument as single bars in a shape."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.bar_notation import Bars, read_bar_group
from rcxl.functions.bar_rows import read_bars, too_much_steel
from rcxl.functions.doubts import doubt
from rcxl.functions.shapes import placing, soundness
from rcxl.functions.shapes.forms import PLACE, has_coordinates, is_place
from rcxl.functions.shapes.outlines import below_header, read_coordinate
from rcxl.functions.units import Stated
from rcxl.section.geometry import Bar, BarRow, Point, Polygon, Region, ShapedSection, Strip
from rcxl.section.layout import spread_rows

_POINTS = re.compile(r"(?:\([^()]*\)[ ,]*)+(\w*)")
_OPEN_SIZE = re.compile(r"(\d{1,4})? ?(?:[x×*] ?)?\D? ?\?")


class _Entry(NamedTuple):
    """One part of the text, or one row of the range. `place` is empty for a row at a depth, which `cell` then holds."""

    place: str
    cell: Any
    size: Any = None
    where: str = ""
    steel: Any = None
    prestress: Any = None


def read_placed_bars(
    bars: Any, steel: Any, regions: Sequence[Region], whole: Region, strips: tuple[Strip, ...], open_area: bool
) -> tuple[Bar, ...]:
    """`whole` is all the concrete within one outline, and `strips` stand for it where a row at a depth is read."""
    entries = list(_entries(bars))
    if len(entries) > soundness.MOST_BARS:
        raise _too_many(len(entries))

    def placed_as(places: tuple[str, ...], levels: Sequence[float] = ()) -> list[Bar]:
        chosen = [(entry, number) for number, entry in enumerate(entries) if entry.place in places]
        return [bar for each in chosen for bar in _place(*each, steel, whole, levels, open_area)]

    # A row keeps the side cover of the bars round the section, and bars along a side go between the corner bars.
    placed = placed_as(("around",))
    cover = float(soundness.distances_to_faces(placed, whole).min()) if placed else math.inf
    placed += _spread(entries, steel, regions, strips, cover, open_area) + placed_as(("at",))
    placed += placed_as(("left", "right"), [bar.y for bar in placed])
    if len(placed) > soundness.MOST_BARS:
        raise _too_many(len(placed))
    placed.sort(key=lambda bar: bar.row)
    _check(placed, entries, whole)
    return tuple(placed)


def _too_many(count: float) -> InputError:
    return InputError(f"bars has {count:.0f} bars or more. The limit is {soundness.MOST_BARS} in a shape.")


def _entries(bars: Any) -> Iterator[_Entry]:
    rows = cells.as_rows(bars)
    if rows is None:
        parts = [part for part in bars.replace("\n", ";").split(";") if part.strip()] if isinstance(bars, str) else []
        for part in parts or [bars]:
            found = PLACE.search(part.lower()) if parts else None
            if found is None:
                yield _Entry("", part)
            else:
                yield _Entry(found[1], part, part[: found.start()].strip(), cells.tidy(part[found.end() :]))
    elif has_coordinates(rows, 1):
        for size, x, y, own, prestress in below_header(rows, "bars", "area", "x", "y", "steel", "prestress"):
            at = read_coordinate(x, "An x in bars"), read_coordinate(y, "A y in bars")
            point = "({:.15g} {:.15g})".format(*at) + " mm" * any(isinstance(each, Stated) for each in at)
            yield _Entry("at", f"{size} at {point}", size, point, own, prestress)
    else:
        for row in cells.table_rows(rows, "bars", "area", "depth", "steel", "prestress"):
            size, depth, own, prestress = row
            if is_place(depth):
                _, place, where = PLACE.split(cells.fold(depth), maxsplit=1)
                yield _Entry(place, f"{size} {depth}", size, where.strip(), own, prestress)
            else:
                yield _Entry("", row)


def _spread(
    entries: Sequence[_Entry],
    steel: Any,
    regions: Sequence[Region],
    strips: tuple[Strip, ...],
    cover: float,
    open_area: bool,
) -> list[Bar]:
    numbers = [number for number, entry in enumerate(entries) if not entry.place]
    given = [entries[number].cell for number in numbers]
    if not given:
        return []
    cell = given if isinstance(given[0], list) else given[0] if len(given) == 1 else ";".join(given)
    rows = read_bars(cell, steel, strips, open_area)
    if (count := sum(row.bar_count for row in rows)) > soundness.MOST_BARS:
        raise _too_many(count)
    height = sum(strip.height for strip in strips)
    side = min(cover, *(min(row.depth, height - row.depth) for row in rows))
    return [bar._replace(row=numbers[bar.row]) for bar in spread_rows(rows, regions, side)]


def _place(
    entry: _Entry, number: int, steel: Any, whole: Region, levels: Sequence[float], open_area: bool
) -> list[Bar]:
    if cells.is_blank(entry.size) or cells.is_blank(entry.where):
        raise _unreadable(entry)
    unsized = _OPEN_SIZE.fullmatch(str(entry.size).strip()) if open_area else None
    group = Bars(0.0) if unsized else read_bar_group(entry.size, f"The size in '{cells.tidy(entry.cell)}'")
    if group.count > soundness.MOST_BARS:
        raise _too_many(group.count)
    diameters = sorted((diameter for count, diameter in group.sizes for _ in range(round(count))), reverse=True)
    count = int(unsized[1] or 0) if unsized else len(diameters)
    shape = ShapedSection((whole,), ())
    depth = {"around": min(shape.width, shape.height), "at": shape.height}.get(entry.place, shape.width)
    # Read as a row at that distance from a face, the group has all the units, doubts and steels that a row has.
    cell = [["?" if unsized else entry.size, depth / 2 if entry.place == "at" else entry.where, *entry[4:]]]
    # Its width is no limit, since the bars are checked for overlaps where they stand.
    width = max(whole.area / depth, sum(diameters))
    (row,) = read_bars(cell, steel, (Strip(width, depth, whole.concrete),), open_area)
    points = _points(entry, whole, count, row.depth, levels)
    if len(set(diameters)) > 1 and not _corners_take_the_largest(entry, whole, diameters):
        raise InputError(f"'{cells.tidy(entry.cell)}' does not say which bar goes where. Give each size by itself.")
    return _bars_at(points, row, diameters, number, each=entry.place == "at" and count <= 1)


def _unreadable(entry: _Entry) -> InputError:
    example = {"around": "12d25 around 60", "at": "d25 at (330 50)"}.get(entry.place, f"2d16 {entry.place} 50")
    return InputError(f"Cannot read '{cells.tidy(entry.cell)}' in bars. Write as in '{example}'.")


def _points(entry: _Entry, whole: Region, count: int, distance: float, levels: Sequence[float]) -> list[Point]:
    if entry.place == "around":
        if count < 2:
            raise InputError(f"'{cells.tidy(entry.cell)}' needs the number of bars, as in '12d25 around 60'.")
        return placing.around(whole.outline, count, distance)
    if entry.place != "at":
        return placing.along_side(whole, entry.place, count or 2, distance, levels)
    if not (listed := _POINTS.fullmatch(entry.where)):
        raise _unreadable(entry)
    points = [_read_point(text, listed[1], entry) for text in re.findall(r"\(([^()]*)\)", entry.where)]
    if count > 1 and count != len(points):
        raise InputError(f"'{cells.tidy(entry.cell)}' has {count} bars, and needs a place (x y) for each.")
    return points


def _read_point(text: str, unit: str, entry: _Entry) -> Point:
    numbers = text.replace(", ", " ").split() if " " in text.strip() else text.split(",")
    if len(numbers) != 2:
        raise _unreadable(entry)
    x, y = (read_coordinate(f"{each} {unit}", f"A coordinate in '{cells.tidy(entry.cell)}'") for each in numbers)
    return x, y


def _corners_take_the_largest(entry: _Entry, whole: Region, diameters: Sequence[float]) -> bool:
    """Whether these are one size for the corners of a polygon, and a smaller one for its sides."""
    if entry.place != "around" or not isinstance(whole.outline, Polygon) or len(set(diameters)) > 2:
        return False
    return diameters.count(diameters[0]) == len(placing.corners_of(whole.outline).points)


def _bars_at(points: Sequence[Point], row: BarRow, diameters: Sequence[float], number: int, each: bool) -> list[Bar]:
    """With `each`, every point has the whole of the row; otherwise they share it."""
    if each or not diameters:
        sizes = [(row.area if each else row.area / len(points), row.diameter)] * len(points)
    else:
        squares = sum(diameter**2 for diameter in diameters)
        sizes = [(row.area * diameter**2 / squares, diameter) for diameter in diameters]
    return [
        Bar(x, y, area, row.steel, row.prestress, diameter, number)
        for (x, y), (area, diameter) in zip(points, sizes, strict=True)
    ]


def _check(bars: Sequence[Bar], entries: Sequence[_Entry], whole: Region) -> None:
    # An area at a point is one bar. In a row it may stand for many.
    diameters = [
        bar.diameter or (math.sqrt(4 * bar.area / math.pi) if entries[bar.row].place == "at" else 0.0) for bar in bars
    ]
    shape = ShapedSection((whole,), ())
    usual = ranges.usual_cover(min(shape.width, shape.height))
    for bar, distance in zip(bars, soundness.distances_to_faces(bars, whole), strict=True):
        if distance < max(bar.diameter / 2, ranges.COVER.least) - 1e-9:
            raise InputError(f"{soundness.named(bar)} is {distance:.3g} mm from a face, and would stick out of it.")
        entry = entries[bar.row]
        if entry.place == "at" and distance < usual and not entry.where[-1].isalpha():
            doubt(
                f"{soundness.named(bar)} is only {distance:.3g} mm from a face. If that is meant, type 'mm' after it."
            )
    soundness.refuse_overlaps(bars, diameters)
    total = sum(bar.area for bar in bars)
    if total > whole.area / 2:
        raise too_much_steel(total, whole.area)
