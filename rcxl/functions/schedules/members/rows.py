"""The rows of a schedule as members: what the functions take for each, and its loads."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, time, timedelta
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import as_text, fold, is_blank, is_number, is_quantity, read_text, refuse_error, tidy
from rcxl.functions.schedules.members.layout import WHOLE_CHECK, Layout, holds_units, known_columns
from rcxl.functions.schedules.members.row_options import read_row_options
from rcxl.functions.schedules.tables.headings import AREA, label
from rcxl.functions.schedules.tables.loads import SHEARS, Load, LoadReader, Unchecked, is_given, read_value
from rcxl.functions.schedules.tables.numbers import Numbers
from rcxl.functions.schedules.tables.vocabulary import LOADS
from rcxl.functions.units import Stated

Faults = Mapping[int | None, str]

_CLASS_IN_TITLE = re.compile("class|grade|клас", re.IGNORECASE)
_FURTHER = frozenset((*WHOLE_CHECK, "length_y", "options"))


class Member(NamedTuple):
    """`gaps` say what the row gave that cannot be checked. `has_shear` holds even where a shear is not in the loads.

    `per_metre` marks loads for a metre of width, and `exported` those of an analysis program. `options` are keys
    and texts for the functions that check it, and `ignored` the forces that its row leaves out.
    """

    name: str
    section: Any
    bars: Any
    concrete: Any
    steel: Any
    loads: Sequence[Load]
    gaps: tuple[str, ...] = ()
    has_shear: bool = False
    per_metre: bool = False
    stirrups: Any = None
    span: float | None = None
    length: float | None = None
    length_y: float | None = None
    options: Sequence[tuple[str, str | None]] = ()
    ignored: Sequence[str] = ()
    exported: bool = False
    deduct: bool = False
    cautions: tuple[str, ...] = ()

    @property
    def is_column(self) -> bool:
        return self.length is not None

    @property
    def is_beam(self) -> bool:
        """With both a span and a length, a member is a beam and a column."""
        return self.span is not None or (self.stirrups is not None and self.length is None)

    @property
    def is_whole(self) -> bool:
        """Whether it gets a member's whole check, and not only that of its section."""
        return self.is_beam or self.is_column

    @property
    def has_service(self) -> bool:
        """In a column, M_long is a part of the design moment, and no service load."""
        return any(load.M_service is not None or (load.for_service and not self.is_column) for load in self.loads)

    @property
    def cells(self) -> dict[str, Any]:
        """The four arguments that every function of a section starts with."""
        return {"section": self.section, "bars": self.bars, "concrete": self.concrete, "steel": self.steel}


class MemberReader:
    """With `has_forces`, a row needs no load of its own."""

    def __init__(
        self, rows: Sequence[Sequence[Any]], layout: Layout, numbers: Numbers, has_forces: bool, deduct: bool
    ) -> None:
        self._deduct = deduct
        self._headers = rows[layout.header : layout.first_member]
        self._columns, self._has_forces, self.numbers = layout.columns, has_forces, numbers
        self._places = {key: column.at for key, column in layout.columns.items()}
        self._classes = [key for key in ("concrete", "steel") if _CLASS_IN_TITLE.search(layout.columns[key].title)]
        self._loads = LoadReader(layout.columns, numbers)
        self._per_metre = any(column.is_per_metre for key, column in layout.columns.items() if key in LOADS)
        self._lacks_moments = self._places.keys().isdisjoint(("M", "M_max", "M_min"))
        self._unchecked = layout.unchecked
        self._shears = [each for each in layout.unchecked if each.holds == "a shear"]
        self._shears += [Unchecked(self._places[key], key, "a shear") for key in SHEARS if key in self._places]

    def name(self, row: Sequence[Any]) -> str:
        at = self._places.get("name", len(row))
        return label(row[at]) if at < len(row) else ""

    def repeats_header(self, row: Sequence[Any]) -> bool:
        """Whether the row is the header or its units again. Other ones are refused: what follows would be misread."""
        is_header = known_columns(row) >= 4
        if not is_header and not holds_units(row, self._columns):
            return False
        if self._spelled(row) in map(self._spelled, self._headers):
            return True
        change = "A second table starts here, under another header" if is_header else "The units change here"
        raise InputError(f"{change}. Check each table by itself.")

    def _spelled(self, row: Sequence[Any]) -> list[str]:
        return [fold(str(row[at] or "")) if at < len(row) else "" for at in self._places.values()]

    def read(self, row: Sequence[Any], faults: Faults | None = None) -> Member | None:
        """None for a row that has nothing in the schedule's columns."""
        size = len(row)
        cells = {key: row[at] for key, at in self._places.items() if at < size and not _is_empty(row[at])}
        further = self._further(cells) if not _FURTHER.isdisjoint(cells) else {}
        is_whole = not further.keys().isdisjoint(WHOLE_CHECK)
        if faults:
            for place in (None, *(at for key, at in self._places.items() if is_whole or key not in SHEARS)):
                if place in faults:
                    raise InputError(faults[place])
        if not any(map(is_given, cells.values())):
            return None
        if cells.pop("name", None) is not None and not any(map(is_given, cells.values())):
            raise InputError("The row has a name and nothing to check.")
        for key in ("section", "bars", "concrete", "steel", "As", "As2"):
            if isinstance(cell := cells.get(key), date | time | timedelta):
                raise InputError(f"{key} is a date or time ({cell}). Excel may have made it of a number: retype it.")
        for key in self._classes:
            if is_number(cells.get(key)):
                raise InputError(f"{key} is the bare number {cells[key]} under a heading for classes. Write the class.")
        section, bars = self._section(cells), self._bars(cells)
        loads = self._loads.read(row, shear=is_whole, needed=not self._has_forces)
        if self._lacks_moments and not (self._has_forces or "length" in further):
            raise InputError("The row has no length, so it needs a column M.")
        unchecked = (each for each in self._unchecked if is_whole or each.holds != "a shear")
        gaps = tuple([each.gap for each in unchecked if each.has_value(row) or each.at in (faults or ())])
        has_shear = any(each.has_value(row) for each in self._shears)
        described = (self.name(row), section, bars, cells.get("concrete"), cells.get("steel"))
        return Member(
            *described, loads, gaps, has_shear, self._per_metre and bool(loads), deduct=self._deduct, **further
        )

    def _further(self, cells: dict[str, Any]) -> dict[str, Any]:
        further: dict[str, Any] = {"stirrups": cells["stirrups"]} if is_given(cells.get("stirrups")) else {}
        for key in ("span", "length", "length_y"):
            if is_given(cells.get(key)) and (length := self._number(cells, key)):
                further[key] = length
        if is_given(cells.get("options")):
            further["options"], further["ignored"] = read_row_options(read_text(cells["options"], "options"))
        return further

    def _number(self, cells: dict[str, Any], key: str) -> float:
        return read_value(cells.get(key), key, self._columns[key], self.numbers)

    def _section(self, cells: dict[str, Any]) -> Any:
        if self._is_whole(cells, "section", ("b", "h")):
            return cells.get("section")
        return f"{self._size(cells, 'b')}x{self._size(cells, 'h')}"

    def _bars(self, cells: dict[str, Any]) -> Any:
        if self._is_whole(cells, "bars", ("As", "a", "As2", "a2")):
            return cells.get("bars")
        rows = []
        for area, distance, face in (("As", "a", "bottom"), ("As2", "a2", "top")):
            if (area == "As" or is_given(cells.get(area))) and (size := self._area(cells, area)):
                rows.append(f"{size} {face} {self._size(cells, distance)}")
        if not rows:
            raise InputError("The member has no bars.")
        return "; ".join(rows)

    def _is_whole(self, cells: dict[str, Any], whole: str, parts: tuple[str, ...]) -> bool:
        """Whether the row gives its section or bars in one cell. Rows of one schedule may differ in this."""
        if whole not in self._places:
            return False
        # Beside a section, a column named depth is some other depth.
        keys = (key for key in parts if key in cells and not fold(self._columns[key].title).startswith("depth"))
        given = [key for key in keys if is_given(cells[key])]
        if given and whole in cells:
            raise InputError(f"The row gives both {whole} and {', '.join(given)}. Keep one, or ignore a column.")
        return not (given and parts[0] in self._places and parts[1] in self._places)

    def _size(self, cells: dict[str, Any], key: str) -> str:
        size = self._number(cells, key)
        if size <= 0:
            raise InputError(f"{key} must be above 0, not {size:g}.")
        return as_text(size) if isinstance(size, Stated) else f"{size:.15g}"

    def _area(self, cells: dict[str, Any], key: str) -> str:
        """The bars or their area as text, or nothing where there are none."""
        cell = cells.get(key)
        refuse_error(cell, key)
        if isinstance(cell, str) and re.search(r"[^\W\deE]|[⌀∅#%]", cell) and not is_quantity(cell, AREA):
            if ";" in cell:
                raise InputError(f"{key} must be mm², or bars as in 3d25, not '{tidy(cell)}'.")
            return tidy(cell)
        if cell is not None and (not is_given(cell) or self._number(cells, key) == 0):
            return ""
        return self._size(cells, key)


def _is_empty(cell: Any) -> bool:
    if type(cell) is str and cell.isascii():
        return not cell.strip()
    return is_blank(cell)
