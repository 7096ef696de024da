"""Reading `section`, `bars`, `concrete` and `steel` for the functions that take any shape."""

from itertools import pairwise
from typing import Any

from rcxl.functions.bar_rows import leading_concrete
from rcxl.functions.declaration import Options
from rcxl.functions.materials import read_concrete
from rcxl.functions.sections import BARS, CONCRETE, SECTION, STEEL, read_strips
from rcxl.functions.shapes.bars import read_placed_bars
from rcxl.functions.shapes.forms import is_shape
from rcxl.functions.shapes.outlines import read_outlines
from rcxl.section.geometry import Polygon, Region, ShapedSection, Strip
from rcxl.section.layout import regions_of

SHAPED_SECTION = SECTION._replace(
    help='"300x500"; strips from the top, "800x100; 250x400"; "D600"; "ring 800/500"; "box 600x800 wall 150"; '
    "the text of RC_POLYGON; or rows of width, height, [concrete]"
)
SHAPED_BARS = BARS._replace(
    help='Bars or an area, and where their centres are: "3d25 bottom 50; 226 top 40; 2d16 left 50", "12d25 around 60", '
    '"d25 at (330 50)"; or rows of area, depth, [steel], [prestress in MPa]'
)
SHAPED_ARGUMENTS = (SHAPED_SECTION, SHAPED_BARS, CONCRETE, STEEL)

_SLICES_OF_A_CIRCLE = 16


def read_shaped_section(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    options: Options | None = None,
    diagram: str | None = None,
    open_area: bool = False,
) -> ShapedSection:
    """Every form as a shape, with each row's bars spread over the width."""
    regions, whole, strips = read_concrete_shape(section, concrete, diagram)
    options = options or {}
    placed = read_placed_bars(bars, steel, regions, whole, strips, open_area)
    shaped = ShapedSection(regions, placed, options.get("deduct", False))
    return shaped.with_tension() if options.get("tension") else shaped


def read_concrete_shape(
    section: Any, concrete: Any, diagram: str | None = None
) -> tuple[tuple[Region, ...], Region, tuple[Strip, ...]]:
    """A region for each concrete, the whole as one region of the strongest, and the whole as strips."""
    if is_shape(section):
        outline, *voids = read_outlines(section)
        whole = Region(outline, read_concrete(concrete, "concrete", diagram), tuple(voids))
        return (whole,), whole, _slices(whole)
    strips = read_strips(section, concrete, diagram)
    strongest = leading_concrete(strips)
    (whole,) = regions_of([strip._replace(concrete=strongest) for strip in strips])
    return regions_of(strips), whole, strips


def _slices(region: Region) -> tuple[Strip, ...]:
    """Strips of the shape's mean width between its corners, against which rows of bars are read."""
    top, bottom = region.outline.reach(0, 1), -region.outline.reach(0, -1)
    outlines = [outline for _, outline in region.signed_outlines if isinstance(outline, Polygon)]
    even = [bottom + (top - bottom) * step / _SLICES_OF_A_CIRCLE for step in range(_SLICES_OF_A_CIRCLE + 1)]
    levels = sorted({y for outline in outlines for _, y in outline.points} or even, reverse=True)
    return tuple(
        Strip(sum(right - left for left, right in region.chords((upper + lower) / 2)), upper - lower, region.concrete)
        for upper, lower in pairwise(levels)
    )
