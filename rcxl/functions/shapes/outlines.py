"""Reading the `section` argument as regions of concrete: a circle, a ring, a box, a polygon, or strips."""

import re
from functools import lru_cache
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.headings import refuse_other_units
from rcxl.functions.quantities import read_size, read_thickness
from rcxl.functions.shapes.soundness import sound_polygons
from rcxl.functions.units import Stated
from rcxl.section.geometry import Circle, Outline, Point, Polygon

_DIAMETER = r"(?:[dдø⌀∅фφϕ]|%%c)"
_CIRCLE = re.compile(rf"(?:circle ?{_DIAMETER}?|{_DIAMETER}) ?(\d[^/x;]*)")
_RING = re.compile(rf"(?:ring ?{_DIAMETER}?|{_DIAMETER}) ?(\d[^/;]*)/ ?{_DIAMETER}?(\d[^/;]*)")
_BOX = re.compile(r"box ?([^x×*;]+)[x×*]([^x×*;]+?),? ?wall ?([^;]+)")
_WKT = re.compile(r"(?:polygon(?: ?z)? ?\((.*)\)|multipolygon(?: ?z)? ?\( ?\((.*)\) ?\)) ?([a-z]*)")
_RINGS = re.compile(r" ?\([^()]*\)(?: ?, ?\([^()]*\))* ?")
_FORMS = "D600, ring 800/500, box 600x800 wall 150 or POLYGON ((0 0, 400 0, 400 600, 0 600))"
# Coordinates may be those of a site plan.
_FARTHEST = 1e9

read_coordinate = cells.number(-_FARTHEST, _FARTHEST, "mm")


def read_outlines(section: Any) -> tuple[Outline, ...]:
    """The outline of a shape, then its voids."""
    if (rows := cells.as_rows(section)) is not None:
        table = below_header(rows, "section", "x", "y")
        points = [(read_coordinate(x, "An x in section"), read_coordinate(y, "A y in section")) for x, y in table]
        return sized(tuple(sound_polygons(split_rings(points))), isinstance(points[0][0], Stated))
    text = cells.fold(section)
    if circle := _CIRCLE.fullmatch(text):
        diameter = read_size(circle[1], "The diameter of the section")
        return (Circle(diameter / 2, diameter / 2, diameter),)
    if ring := _RING.fullmatch(text):
        outer, inner = _with_one_unit(*ring.groups())
        return _ring(read_size(outer, "The ring's outer diameter"), read_thickness(inner, "The ring's inner diameter"))
    if box := _BOX.fullmatch(text):
        width, height, wall = _with_one_unit(*box.groups())
        sizes = read_size(width, "The box's width"), read_size(height, "The box's height")
        return _box(*sizes, read_size(wall, "The box's wall"))
    if wkt := _WKT.fullmatch(text):
        return sized(_polygons(wkt[1] or wkt[2] or "", wkt[3]), bool(wkt[3]))
    raise InputError(f"Cannot read '{_start(section)}' in section. Write as in {_FORMS}.")


def below_header(rows: cells.Rows, name: str, *columns: str) -> cells.Rows:
    """The data of a range whose header names x and y, each row padded to these columns."""
    header, *data = [row for row in rows if not all(map(cells.is_blank, row))]
    for heading in header:
        refuse_other_units(cells.tidy(str(heading)), name)
    if not data or any(not all(map(cells.is_blank, row[len(columns) :])) for row in data):
        raise InputError(f"Under its header, {name} must have rows of {', '.join(columns)}.")
    return [[*row, *[None] * len(columns)][: len(columns)] for row in data]


def _with_one_unit(*sizes: str) -> list[str]:
    """A unit after a size also serves the bare sizes before it, as in `60x80 cm`."""
    unit, completed = "", []
    for size in reversed(sizes):
        number = size.strip().rstrip("abcdefghijklmnopqrstuvwxyz\"' ")
        unit = size.strip().removeprefix(number) or unit
        completed.append(number + unit)
    return completed[::-1]


def _start(text: str) -> str:
    tidy = cells.tidy(text)
    return tidy if len(tidy) <= 60 else f"{tidy[:60]}…"


def _ring(outer: float, inner: float) -> tuple[Circle, Circle]:
    if inner >= outer:
        raise InputError(f"The ring's inner diameter of {inner:g} must be under its outer one of {outer:g}, the first.")
    return Circle(outer / 2, outer / 2, outer), Circle(outer / 2, outer / 2, inner)


def _box(width: float, height: float, wall: float) -> tuple[Polygon, Polygon]:
    if 2 * wall >= min(width, height):
        raise InputError(f"Walls of {wall:g} mm leave no void in a box of {width:g}x{height:g}.")
    outline, void = (
        Polygon(((inset, inset), (width - inset, inset), (width - inset, height - inset), (inset, height - inset)))
        for inset in (0.0, wall)
    )
    return outline, void


@lru_cache(maxsize=64)
def _polygons(rings: str, unit: str) -> tuple[Polygon, ...]:
    if not _RINGS.fullmatch(rings):
        raise InputError(
            "Cannot read the brackets in section. Give one outline and then its voids, each in brackets of its own: "
            "POLYGON ((0 0, 400 0, 400 600, 0 600), (100 100, 300 100, 200 300))."
        )
    corners = [[_read_corner(text, unit) for text in ring.split(",")] for ring in re.findall(r"\(([^()]*)\)", rings)]
    if len({corner[2:] for ring in corners for corner in ring}) > 1:
        raise InputError("The corners in section are not all x and y at one z. A decimal takes a point here: 12.5.")
    return tuple(sound_polygons([[(corner[0], corner[1]) for corner in ring] for ring in corners]))


def _read_corner(text: str, unit: str) -> tuple[float, ...]:
    numbers = text.split()
    if len(numbers) not in (2, 3):
        raise InputError(f"The corner '{_start(text)}' in section must be x and y with a space between, as in 400 600.")
    name = f"A coordinate of the corner '{text.strip()}'"
    return tuple(float(read_coordinate(f"{number} {unit}", name)) for number in numbers)


def split_rings(points: list[Point]) -> list[list[Point]]:
    """A point that returns to the first of its ring closes it, and those after it begin a void."""
    rings: list[list[Point]] = [[]]
    for point in points:
        if len(rings[-1]) > 2 and point == rings[-1][0]:
            rings.append([])
        else:
            rings[-1].append(point)
    return [ring for ring in rings if ring]


def sized(polygons: tuple[Polygon, ...], has_unit: bool = False) -> tuple[Polygon, ...]:
    """The polygons, once the outline's width and height are found to be those of a section."""
    outline = polygons[0]
    for name, x, y in (("width", 1, 0), ("height", 0, 1)):
        size = outline.reach(x, y) + outline.reach(-x, -y)
        read_size(f"{size!r} mm" if has_unit else size, f"The {name} of the outline")
    return polygons
