"""Reading the `bars` argument into rows that lie within a section."""

import re
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.bar_notation import Bars, bar_area, read_bar_group, split_steel
from rcxl.functions.doubts import Remarks, caution, doubt_cover
from rcxl.functions.materials import read_steel
from rcxl.functions.shapes.forms import has_placed_bars
from rcxl.functions.spelling import fold, tidy
from rcxl.functions.units import Stated, stated
from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel
from rcxl.section.geometry import BarGroup, BarRow, Strip

MOST_ROWS = 5000
# Folded, so that they match folded text.
FACES = {
    **dict.fromkeys(fold("top upper верх верхн верхняя верхня сверху вверху зверху").split(), "top"),
    **dict.fromkeys(fold("bottom bot btm bott lower низ нижн нижняя нижня снизу внизу знизу").split(), "bottom"),
}
_ROW = re.compile(rf"(.*?),? ?({'|'.join(sorted(FACES, key=len, reverse=True))})\.?[:,]? ?(?:a ?= ?)?(.*)")
# Nearly all text is in this plain form, which needs no cleaning.
_PLAIN_ROW = re.compile(
    rf"(?:^|; ?)(?:{cells.PLAIN_NUMBER}|([1-9]\d?)d([1-9]\d?)) (top|bottom) {cells.PLAIN_NUMBER}(?=;|\Z)", re.ASCII
)
_USUAL_AREA, _USUAL_COVER = ranges.BAR_AREA.low, ranges.usual_cover(ranges.SECTION_SIZE.most)
_THINNEST, _THICKEST, _LEAST_COVER = ranges.BAR_DIAMETER.low, ranges.BAR_DIAMETER.high, ranges.COVER.least

# A third of the time of a named tuple's own constructor, which counts over 100,000 sections.
_new = tuple.__new__


def read_face(cell: Any, name: str) -> str:
    word = cells.read_text(cell, name)
    return FACES.get(fold(word)) or cells.match_name(word, ("top", "bottom"), name)


def read_bars(bars: Any, steel: Any, strips: tuple[Strip, ...], open_area: bool = False) -> tuple[BarRow, ...]:
    """With `open_area`, a row whose area is `?` or left out gets the area 0, for the caller to find."""
    height, gross, narrowest = 0.0, 0.0, strips[0].width
    for width, thickness, _ in strips:
        narrowest = width if width < narrowest else narrowest
        height += thickness
        gross += width * thickness
    concrete = strips[0].concrete if len(strips) == 1 else leading_concrete(strips)
    rows = _read_plain_rows(bars, steel, concrete, height, narrowest) if type(bars) is str else None
    if rows is None:
        rows = _RowReader(strips, height, steel, concrete, open_area).read(bars)
    if len(rows) > MOST_ROWS:
        raise InputError(f"bars has {len(rows)} rows. The limit is {MOST_ROWS}.")
    total = 0.0
    for row in rows:
        total += row[0]
    if total > 0.5 * gross:
        raise too_much_steel(total, gross)
    return tuple(rows)


def too_much_steel(total: float, gross: float) -> InputError:
    return InputError(f"The bars have {total:g} mm², over half of the {gross:g} mm² of concrete. Check the units.")


def _read_plain_rows(bars: str, steel: Any, concrete: Concrete, height: float, width: float) -> list[BarRow] | None:
    """The rows, if all are plainly written and of usual sizes."""
    plain = _PLAIN_ROW.findall(bars)
    if len(plain) != bars.count(";") + 1:
        return None
    material, rows = read_steel(steel, concrete), []
    for typed_area, count, size, face, distance in plain:
        diameter = float(size) if size else 0.0
        area = bar_area(int(count), diameter) if size else float(typed_area)
        depth = float(distance) if face == "top" else height - float(distance)
        cover = diameter / 2 if diameter > 2 * _USUAL_COVER else _USUAL_COVER
        if area < _USUAL_AREA or (size and not (_THINNEST <= diameter <= _THICKEST and int(count) * diameter <= width)):
            return None
        if not cover <= depth <= height - cover:
            return None
        rows.append(_new(BarRow, (area, depth, material, 0.0, diameter, ())))
    return rows


def leading_concrete(strips: tuple[Strip, ...]) -> Concrete:
    """The concrete whose code a bare steel class follows: the strongest, so that the order of strips is no matter."""
    return max((strip.concrete for strip in strips), key=lambda concrete: (concrete.Rb, concrete.name))


class _RowReader:
    def __init__(self, strips: tuple[Strip, ...], height: float, steel: Any, concrete: Concrete, open_area: bool):
        self._strips, self._height, self._open_area = strips, height, open_area
        self._steel_cell, self._concrete = steel, concrete
        self._steel: Steel | None = None

    def read(self, bars: Any) -> list[BarRow]:
        if has_placed_bars(bars):
            raise InputError(
                "This function takes only rows of bars at the top or bottom, not bars around, left, right or at "
                "coordinates. RC_MULT, RC_UTILISATION and RC_BIAXIAL take those."
            )
        if (table := cells.as_rows(bars)) is not None:
            rows = [
                self._of_table(*row) for row in cells.table_rows(table, "bars", "area", "depth", "steel", "prestress")
            ]
        else:
            rows = [self._of_text(part) for part in cells.read_parts(bars, "bars", "3d25 bottom 50")]
        # The argument may be empty where every row names its own steel, but never wrong.
        if self._steel is None and not cells.is_blank(self._steel_cell):
            with Remarks():
                self._common_steel()
        return rows

    def _of_text(self, text: str) -> BarRow:
        folded, own = split_steel(fold(text))
        row = _ROW.fullmatch(folded)
        if row is None:
            raise InputError(f"Cannot read '{tidy(text)}' in bars. Write as in '3d25 bottom 50' or '226 top 40'.")
        if _ROW.fullmatch(row[3]):
            raise InputError(f"Cannot read '{tidy(text)}' in bars. Give each row one face, and put ; between rows.")
        if re.match(fold("c ?=|cov|clear|защ|з\\.? ?с"), row[3]):
            raise InputError(
                f"'{tidy(text)}' gives a cover. Give the distance to the bars' centre: the cover, the stirrup and "
                "half a bar."
            )
        distance = cells.read_number(row[3], "The distance of a row of bars", "mm")
        depth = distance if FACES[row[2]] == "top" else self._height - distance
        bars = self._bars(row[1], "The area of a row of bars", depth, self._open_area)
        return self._row(bars, depth, bars.steel or own, isinstance(distance, Stated))

    def _of_table(self, size: Any, depth_cell: Any, own: Any, prestress: Any) -> BarRow:
        depth = cells.read_number(depth_cell, "A depth in bars", "mm")
        bars = self._bars(size, "An area in bars", depth, self._open_area and not cells.is_blank(size))
        if bars.steel and not cells.is_blank(own):
            raise InputError(f"The row '{size}' of bars has its steel twice: with its bars, and in its own column.")
        row = self._row(bars, depth, bars.steel or own, isinstance(depth, Stated))
        return row if cells.is_blank(prestress) else row._replace(prestress=read_prestress(prestress, row.steel))

    def _bars(self, cell: Any, name: str, depth: float, may_be_open: bool) -> Bars:
        if not 0 < depth < self._height:
            raise InputError(
                f"The row of bars at depth {depth:g} is outside the concrete, which is {self._height:g} mm high."
            )
        if may_be_open and _is_open(cell):
            return Bars(0.0)
        if not isinstance(cell, str):
            return read_bar_group(cell, name)
        bars = read_bar_group(cell, name, width := self._width_at(depth))
        if sum(count * diameter for count, diameter in bars.sizes) > width:
            caution(
                f"The bars '{tidy(cell)}' do not fit side by side in {width:g} mm. Is the distance to their centroid?"
            )
        return bars

    def _width_at(self, depth: float) -> float:
        """Where two strips meet, that of the narrower."""
        widths, top = [], 0.0
        for width, thickness, _ in self._strips:
            if top <= depth <= top + thickness:
                widths.append(width)
            top += thickness
        return min(widths)

    def _common_steel(self) -> Steel:
        self._steel = self._steel or read_steel(self._steel_cell, self._concrete)
        return self._steel

    def _row(self, bars: Bars, depth: float, own: Any, is_stated: bool) -> BarRow:
        steel = self._common_steel() if cells.is_blank(own) else read_steel(own, self._concrete)
        cover = min(depth, self._height - depth)
        check_cover(stated(cover, "mm") if is_stated else cover, bars, self._height)
        check_surface(bars, steel)
        mixed = tuple(BarGroup(*size) for size in bars.sizes) if len(bars.sizes) > 1 else ()
        return BarRow(float(bars.area), float(depth), steel, 0.0, bars.diameter, mixed)


def check_cover(distance: float, bars: Bars, height: float) -> None:
    """Refuse bars whose centre is so near a face that they stick out, and doubt those that are unusually near."""
    if distance < max(_LEAST_COVER, bars.diameter / 2):
        raise InputError(f"Bars {distance:.3g} mm from a face would stick out of it. Is that in other units than mm?")
    doubt_cover(distance, height)


def check_surface(bars: Bars, steel: Steel) -> None:
    if bars.marked_plain and steel.surface != "plain":
        caution(f"R usually marks plain mild bars, but these are taken as '{steel.name}'. If not, name their steel.")


def read_prestress(cell: Any, steel: Steel) -> float:
    stress = cells.number(0, unit="MPa")(cell, "A prestress in bars")
    if 0 < stress < 5:
        raise InputError(f"A prestress of {stress:g} MPa looks like a ratio or other units. Give the stress in MPa.")
    if stress:
        steel.strain_at(stress)
    return float(stress)


def _is_open(cell: Any) -> bool:
    return cells.is_blank(cell) or (isinstance(cell, str) and tidy(cell) == "?")


def read_area(cell: Any, name: str, open_area: bool = False) -> tuple[float, float]:
    """The area of `1473`, `3d25` or `2d25+1d20`, and the bars' diameter, or 0 where it is not given."""
    if open_area and _is_open(cell):
        return 0.0, 0.0
    bars = read_bar_group(cell, name)
    if bars.steel:
        raise InputError(f"{name} takes no class of steel here: leave {bars.steel} out of '{tidy(cell)}'.")
    return float(bars.area), bars.diameter
