"""Reading the section of a function that takes any shape, once for all the loads that share it."""

from collections.abc import Hashable
from typing import Any

from rcxl.functions import cells, doubts
from rcxl.functions.bar_rows import read_bars
from rcxl.functions.declaration import Option, Options
from rcxl.functions.sections import assemble, read_strips
from rcxl.functions.shapes.forms import needs_shape
from rcxl.functions.shapes.reading import read_shaped_section
from rcxl.section.geometry import AnySection, ShapedSection

LEVEL = Option(
    "level",
    "For a shape with no vertical axis of symmetry: hold the neutral axis level, as a slab would. no: My stays 0",
    cells.read_yes_no,
    False,
)


class _Cells:
    """Cells and ranges as a key of a cache. A value's type counts, since TRUE is not 1."""

    def __init__(self, *given: Any) -> None:
        self.given = given
        self._key = tuple(map(_frozen, given))

    def __hash__(self) -> int:
        return hash(self._key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Cells) and self._key == other._key


def _frozen(cell: Any) -> Hashable:
    if type(cell) is str:
        return cell
    rows = cells.as_rows(cell)
    if rows is None:
        return type(cell).__name__, repr(cell)
    return tuple(tuple(map(_frozen, row)) for row in rows)


@doubts.cached
def _read(given: _Cells, deduct: bool, tension: bool, level: bool, diagram: str | None, is_open: bool) -> ShapedSection:
    section, bars, concrete, steel = given.given
    options = {"deduct": deduct, "tension": tension}
    return read_shaped_section(section, bars, concrete, steel, options, diagram, is_open)._replace(level=level)


def read_shape(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    options: Options,
    diagram: str | None = None,
    open_area: bool = False,
) -> ShapedSection:
    """Every form as a shape. It applies the options `deduct`, `tension` and `level` where the function has them."""
    deduct, tension, level = bool(options.get("deduct")), bool(options.get("tension")), bool(options.get("level"))
    return _read(_Cells(section, bars, concrete, steel), deduct, tension, level, diagram, open_area)


def read_strips_or_shape(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    options: Options,
    diagram: str | None = None,
    open_area: bool = False,
) -> AnySection:
    """Strips and rows where the cells hold no more than that, and otherwise as `read_shape`."""
    if needs_shape(section, bars):
        return read_shape(section, bars, concrete, steel, options, diagram, open_area)
    strips = read_strips(section, concrete, diagram)
    return assemble(strips, read_bars(bars, steel, strips, open_area), options)
