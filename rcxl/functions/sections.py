"""Reading the `section`, `bars`, `concrete` and `steel` arguments into one checked section."""

import math
import re
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.declaration import Argument, Options, Shape
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel
from rcxl.section.geometry import BarRow, Section, Strip

SECTION = Argument(
    "section",
    'Width x height, "300x500"; strips from the top, "800x100; 250x400"; or rows of width, height, [concrete]',
    unit="mm",
    shape=Shape.TABLE,
)
BARS = Argument(
    "bars",
    'Bars or an area, a face, the distance to their centre: "3d25 bottom 50; 226 top 40"; '
    "or rows of area, depth, [steel], [prestress in MPa]",
    unit="mm, mm²",
    shape=Shape.TABLE,
)
CONCRETE = Argument(
    "concrete",
    'A class, "B30", "EC2 C25/30" or "DBN C25/30"; Rb; values, "Rb=30.6; Eb=30700"; or rows of strain, stress',
    unit="MPa",
    shape=Shape.TABLE,
)
STEEL = Argument(
    "steel",
    'A class, "A500"; Rs; values, "Rs=435; Es=200000; eps_su=0.025"; or rows of strain, stress',
    unit="MPa",
    shape=Shape.TABLE,
)
SECTION_ARGUMENTS = (SECTION, BARS, CONCRETE, STEEL)

MOST_STRIPS = MOST_ROWS = 5000
# The bounds lie well outside real members, and inside what the same members measure in metres.
LEAST_SIZE, MOST_SIZE, LEAST_COVER, LEAST_AREA = 20.0, 100000.0, 2.0, 1.0

_DIAMETER = "[dø⌀∅фφ]"
# Nearly all text is in these plain forms, which need no cleaning and whose numbers are within bounds.
_PLAIN = r"([1-9]\d{0,4}(?:\.\d+)?)"
_PLAIN_STRIP = re.compile(rf"(?:^|; ?){_PLAIN}x{_PLAIN}(?=;|\Z)", re.ASCII)
_PLAIN_ROW = re.compile(rf"(?:^|; ?)(?:{_PLAIN}|([1-9]\d?)d([1-9]\d|[2-9])) (top|bottom) {_PLAIN}(?=;|\Z)", re.ASCII)
_BAR_GROUP = re.compile(rf"(?:(\d+) ?[x×*]? ?)?{_DIAMETER} ?(\d+(?:[.,]\d+)?)", re.ASCII)
_ROW = re.compile(r"(.*?) ?(top|bottom|bot) ?(.*)")

# A third of the time of a named tuple's own constructor, which counts over 100,000 sections.
_new = tuple.__new__
_read_width = cells.number(1, MOST_SIZE, "mm")
_read_height = cells.number(0, MOST_SIZE, "mm", above=True)
_read_area = cells.number(LEAST_AREA, unit="mm²")
read_diameter = cells.number(2, 100, "mm")


def read_section(
    section: Any, bars: Any, concrete: Any, steel: Any, options: Options | None = None, diagram: str | None = None
) -> Section:
    """It applies the options `deduct` and `tension` where the function has them; `diagram` is `read_concrete`'s."""
    strips = read_strips(section, concrete, diagram)
    return assemble(strips, read_bars(bars, steel, strips), options)


def assemble(strips: tuple[Strip, ...], rows: tuple[BarRow, ...], options: Options | None) -> Section:
    if not options:
        return Section(strips, rows)
    section = _new(Section, (strips, rows, options.get("deduct", False)))
    return section.with_tension() if options.get("tension") else section


def read_strips(section: Any, concrete: Any, diagram: str | None = None) -> tuple[Strip, ...]:
    if type(section) is str and len(plain := _PLAIN_STRIP.findall(section)) == section.count(";") + 1:
        material = read_concrete(concrete, "concrete", diagram)
        strips = []
        for b, h in plain:
            strips.append(_new(Strip, (float(b), float(h), material)))
    elif (table := cells.as_rows(section)) is not None:
        strips = _read_strip_table(cells.table_rows(table, "section", "width", "height", "concrete"), concrete, diagram)
    else:
        sizes = [_read_size(part) for part in _parts(section, "section", "300x500")]
        strips = [Strip(*size, read_concrete(concrete, "concrete", diagram)) for size in sizes]
    if len(strips) > MOST_STRIPS:
        raise InputError(f"section has {len(strips)} strips. The limit is {MOST_STRIPS}.")
    height = widest = 0.0
    for width, thickness, _ in strips:
        height += thickness
        widest = width if width > widest else widest
    if not LEAST_SIZE <= height <= MOST_SIZE or widest < LEAST_SIZE:
        raise InputError(
            f"The section is {widest:g} by {height:g} mm, outside {LEAST_SIZE:g} to {MOST_SIZE:g} mm. "
            "Is it in other units than mm?"
        )
    return tuple(strips)


def _read_strip_table(table: cells.Rows, concrete: Any, diagram: str | None) -> list[Strip]:
    # The argument may be empty where every strip names its own concrete, but never wrong.
    needed = not cells.is_blank(concrete) or any(cells.is_blank(row[2]) for row in table)
    common = [read_concrete(concrete, "concrete", diagram)] if needed else []
    return [
        Strip(
            _read_width(width, "A width in section"),
            _read_height(height, "A height in section"),
            common[0] if cells.is_blank(own) else read_concrete(own, "concrete", diagram),
        )
        for width, height, own in table
    ]


def _parts(cell: Any, name: str, example: str) -> list[str]:
    cells.refuse_error(cell, name)
    if cell is not None and not isinstance(cell, str):
        raise InputError(f"{name} must be text such as '{example}', or a range of two or more columns, not {cell}.")
    parts = list(filter(str.strip, (cell or "").replace("\n", ";").split(";")))
    if not parts:
        raise InputError(f"{name} is empty.")
    return parts


def _read_size(text: str) -> tuple[float, float]:
    sizes = re.split("[x×*]", cells.fold(text).removesuffix("mm"))
    if len(sizes) != 2:
        raise InputError(f"Cannot read '{cells.tidy(text)}' in section. Write width x height in mm, as in 300x500.")
    return _read_width(sizes[0], "A width in section"), _read_height(sizes[1], "A height in section")


def read_bars(bars: Any, steel: Any, strips: tuple[Strip, ...], open_area: bool = False) -> tuple[BarRow, ...]:
    """With `open_area`, a row whose area is `?` or left out gets the area 0, for the caller to find."""
    height = gross = 0.0
    for width, thickness, _ in strips:
        height += thickness
        gross += width * thickness
    concrete = strips[0].concrete if len(strips) == 1 else _leading_concrete(strips)
    if type(bars) is str and len(plain := _PLAIN_ROW.findall(bars)) == bars.count(";") + 1:
        material, rows = read_steel(steel, concrete), []
        for area, count, size, face, distance in plain:
            diameter = float(size) if size else 0.0
            depth = float(distance) if face == "top" else height - float(distance)
            rows.append(_new(BarRow, (float(area or _bar_area(int(count), diameter)), depth, material, 0.0, diameter)))
    elif (table := cells.as_rows(bars)) is not None:
        table = cells.table_rows(table, "bars", "area", "depth", "steel", "prestress")
        rows = _read_row_table(table, steel, concrete, open_area)
    else:
        parts = _parts(bars, "bars", "3d25 bottom 50")
        rows = [_read_row(part, height, read_steel(steel, concrete), open_area) for part in parts]
    if len(rows) > MOST_ROWS:
        raise InputError(f"bars has {len(rows)} rows. The limit is {MOST_ROWS}.")
    total = 0.0
    for area, depth, _, _, diameter in rows:
        total += area
        cover = diameter / 2 if diameter > 2 * LEAST_COVER else LEAST_COVER
        if not cover <= depth <= height - cover:
            raise _misplaced(depth, height)
    if total > 0.5 * gross:
        raise InputError(f"The bars have {total:g} mm², over half of the {gross:g} mm² of concrete. Check the units.")
    return tuple(rows)


def _leading_concrete(strips: tuple[Strip, ...]) -> Concrete:
    """The concrete whose code a bare steel class follows: the strongest, so that the order of strips is no matter."""
    return max((strip.concrete for strip in strips), key=lambda concrete: (concrete.Rb, concrete.name))


def _misplaced(depth: float, height: float) -> InputError:
    if 0 < depth < height:
        cover = min(depth, height - depth)
        return InputError(f"Bars {cover:.3g} mm from a face would stick out of it. Is that in other units than mm?")
    return InputError(f"The row of bars at depth {depth:g} is outside the concrete, which is {height:g} mm high.")


def _read_row(text: str, height: float, steel: Steel, open_area: bool) -> BarRow:
    row = _ROW.fullmatch(cells.fold(text))
    if row is None:
        raise InputError(f"Cannot read '{cells.tidy(text)}' in bars. Write as in '3d25 bottom 50' or '226 top 40'.")
    area, diameter = read_area(row[1], "The area of a row of bars", open_area)
    distance = cells.read_number(row[3].removesuffix("mm"), "The distance of a row of bars")
    return BarRow(area, distance if row[2] == "top" else height - distance, steel, 0.0, diameter)


def _read_row_table(table: cells.Rows, steel: Any, concrete: Concrete, open_area: bool) -> list[BarRow]:
    needed = not cells.is_blank(steel) or any(cells.is_blank(row[2]) for row in table)
    common = [read_steel(steel, concrete)] if needed else []
    rows = []
    for size, depth, own, prestress in table:
        area, diameter = read_area(size, "An area in bars", open_area and not cells.is_blank(size))
        material = common[0] if cells.is_blank(own) else read_steel(own, concrete)
        stress = 0.0 if cells.is_blank(prestress) else _read_prestress(prestress, material)
        rows.append(BarRow(area, cells.read_number(depth, "A depth in bars"), material, stress, diameter))
    return rows


def _read_prestress(cell: Any, steel: Steel) -> float:
    stress = cells.number(0, unit="MPa")(cell, "A prestress in bars")
    if 0 < stress < 5:
        raise InputError(f"A prestress of {stress:g} MPa looks like a ratio or other units. Give the stress in MPa.")
    if stress:
        steel.strain_at(stress)
    return stress


def _bar_area(count: float, diameter: float) -> float:
    return count * math.pi * diameter * diameter / 4


def read_area(cell: Any, name: str, open_area: bool = False) -> tuple[float, float]:
    """The area of `1473`, `3d25` or `2d25+1d20`, and the bars' diameter, or 0 where it is not given."""
    if open_area and (cells.is_blank(cell) or (isinstance(cell, str) and cells.tidy(cell) == "?")):
        return 0.0, 0.0
    if not isinstance(cell, str) or cells.is_blank(cell) or cells.is_number(cell):
        return _read_area(cell, name), 0.0
    area = girth = 0.0
    for text in cells.fold(cell).split("+"):
        group = _BAR_GROUP.fullmatch(text.strip())
        if group is None or (count := float(group[1] or 1)) == 0:
            raise InputError(f"{name} must be mm², or bars as in 3d25, not '{cells.tidy(cell)}'.")
        diameter = read_diameter(group[2], "A bar diameter")
        area, girth = area + _bar_area(count, diameter), girth + count * math.pi * diameter
    # Mixed bars get the diameter with the same ratio of area to girth, which is what bond depends on.
    return area, round(4 * area / girth, 9)
