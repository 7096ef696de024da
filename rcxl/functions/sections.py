"""Reading the `section`, `bars`, `concrete` and `steel` arguments into one checked section."""

import re
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.bar_rows import read_bars
from rcxl.functions.declaration import Argument, Options, Shape
from rcxl.functions.doubts import doubt_unusual
from rcxl.functions.materials import read_concrete
from rcxl.functions.shapes.forms import is_shape
from rcxl.functions.units import Stated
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

MOST_STRIPS = 5000
LEAST_SIZE, MOST_SIZE, USUAL_SIZE = ranges.SECTION_SIZE.least, ranges.SECTION_SIZE.most, ranges.SECTION_SIZE.low

# Nearly all text is in this plain form, which needs no cleaning and whose numbers are within bounds.
_PLAIN_STRIP = re.compile(rf"(?:^|; ?){cells.PLAIN_NUMBER}x{cells.PLAIN_NUMBER}(?=;|\Z)", re.ASCII)

# A third of the time of a named tuple's own constructor, which counts over 100,000 sections.
_new = tuple.__new__
_read_width = cells.number(1, MOST_SIZE, "mm")
_read_height = cells.number(0, MOST_SIZE, "mm", above=True)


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
    is_plain = type(section) is str and len(plain := _PLAIN_STRIP.findall(section)) == section.count(";") + 1
    if is_plain:
        material = read_concrete(concrete, "concrete", diagram)
        strips = []
        for b, h in plain:
            strips.append(_new(Strip, (float(b), float(h), material)))
    elif is_shape(section):
        raise InputError(
            "This function takes only rectangles and stacks of strips, not a circle, a ring, a box or a polygon. "
            "RC_MULT, RC_UTILISATION and RC_BIAXIAL take any shape."
        )
    elif (table := cells.as_rows(section)) is not None:
        strips = _read_strip_table(cells.table_rows(table, "section", "width", "height", "concrete"), concrete, diagram)
    else:
        sizes = _read_sizes(cells.read_parts(section, "section", "300x500"))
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
    if is_plain and height >= USUAL_SIZE and widest >= USUAL_SIZE:
        return tuple(strips)
    return _settled(strips, height, widest)


def _settled(strips: list[Strip], height: float, widest: float) -> tuple[Strip, ...]:
    """The strips in plain numbers, after doubting a small section that has no unit typed."""
    if not any(isinstance(size, Stated) for strip in strips for size in strip[:2]):
        doubt_unusual(min(height, widest), "The smaller side of the section", ranges.SECTION_SIZE)
    return tuple(Strip(float(width), float(thickness), concrete) for width, thickness, concrete in strips)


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


def _read_sizes(parts: list[str]) -> list[tuple[float, float]]:
    """A unit after the height, as in `30x50 cm`, is the width's too."""
    sizes, units = [], set()
    for text in parts:
        width, height, *others = *re.split("[x×*]", cells.fold(text)), ""
        if len(others) != 1:
            raise InputError(f"Cannot read '{cells.tidy(text)}' in section. Write width x height in mm, as in 300x500.")
        width = f"{width} {cells.unit_of(height)}" if cells.is_number(width) else width
        units |= {cells.unit_of(width), cells.unit_of(height)}
        sizes.append((_read_width(width, "A width in section"), _read_height(height, "A height in section")))
    if "" in units and units - {"", "mm"}:
        raise InputError("Only some sizes of section have a unit. Type it after each strip, or give all in mm.")
    return sizes
