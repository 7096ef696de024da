"""The rows of a schedule as members: the arguments of RC_MULT, and the load in kN and kN·m."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, time, timedelta
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.arguments import AXIAL, MOMENT
from rcxl.functions.cells import fold, is_blank, is_number, refuse_error, tidy
from rcxl.functions.schedule.headers import NUMERIC_COLUMNS, Layout, holds_units, known_columns
from rcxl.functions.schedule.numbers import Numbers
from rcxl.functions.sections import read_area

Faults = Mapping[int | None, str]

_DASHES = ("-", "—")
_CLASS_IN_TITLE = re.compile("class|grade|клас", re.IGNORECASE)


class Member(NamedTuple):
    name: str
    section: Any
    bars: Any
    concrete: Any
    steel: Any
    M: float
    N: float


class MemberReader:
    def __init__(self, rows: Sequence[Sequence[Any]], layout: Layout, mark: str | None, usual: str | None) -> None:
        self._headers = rows[layout.header : layout.first_member]
        self._columns = layout.columns
        self._places = {key: column.at for key, column in layout.columns.items()}
        self._classes = [
            key for key in ("concrete", "steel") if _CLASS_IN_TITLE.search(layout.columns[key].title) is not None
        ]
        numeric = [self._places[key] for key in NUMERIC_COLUMNS if key in self._places]
        cells = (row[at] for row in rows[layout.first_member :] for at in numeric if at < len(row))
        self.numbers = Numbers(cells, mark, usual)

    def name(self, row: Sequence[Any]) -> str:
        at = self._places.get("name", len(row))
        if at >= len(row) or row[at] is None:
            return ""
        return f"{row[at]:.15g}" if isinstance(row[at], float) else tidy(str(row[at]))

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
        if faults:
            for place in (None, *self._places.values()):
                if place in faults:
                    raise InputError(faults[place])
        size = len(row)
        cells = {key: row[at] for key, at in self._places.items() if at < size and not _is_empty(row[at])}
        if not any(map(_is_given, cells.values())):
            return None
        if cells.pop("name", None) is not None and not any(map(_is_given, cells.values())):
            raise InputError("The row has a name and nothing to check.")
        for key, cell in cells.items():
            if isinstance(cell, date | time | timedelta):
                raise InputError(f"{key} is a date or time ({cell}). Excel may have made it of a number: retype it.")
        for key in self._classes:
            if is_number(cells.get(key)):
                raise InputError(f"{key} is the bare number {cells[key]} under a heading for classes. Write the class.")
        section, bars = self._section(cells), self._bars(cells)
        assert MOMENT.read and AXIAL.read
        M = MOMENT.read(self._number(cells, "M"), "M")
        N = AXIAL.read(self._number(cells, "N"), "N") if _is_given(cells.get("N")) else 0.0
        return Member(self.name(row), section, bars, cells.get("concrete"), cells.get("steel"), M, N)

    def _number(self, cells: dict[str, Any], key: str) -> float:
        value = self.numbers.read(cells.get(key), key)
        return value * self._columns[key].scale

    def _section(self, cells: dict[str, Any]) -> Any:
        if self._is_whole(cells, "section", ("b", "h")):
            return cells.get("section")
        return f"{self._size(cells, 'b')}x{self._size(cells, 'h')}"

    def _bars(self, cells: dict[str, Any]) -> Any:
        if self._is_whole(cells, "bars", ("As", "a", "As2", "a2")):
            return cells.get("bars")
        rows = []
        for area, distance, face in (("As", "a", "bottom"), ("As2", "a2", "top")):
            if (area == "As" or _is_given(cells.get(area))) and (size := self._area(cells, area)):
                rows.append(f"{size} {face} {self._size(cells, distance)}")
        if not rows:
            raise InputError("The member has no bars.")
        return "; ".join(rows)

    def _is_whole(self, cells: dict[str, Any], whole: str, parts: tuple[str, ...]) -> bool:
        """Whether the row gives its section or bars in one cell. Rows of one schedule may differ in this."""
        if whole not in self._places:
            return False
        given = [key for key in parts if _is_given(cells.get(key))]
        if given and whole in cells:
            raise InputError(f"The row gives both {whole} and {', '.join(given)}. Keep one, or ignore a column.")
        return not (given and parts[0] in self._places and parts[1] in self._places)

    def _size(self, cells: dict[str, Any], key: str) -> str:
        size = self._number(cells, key)
        if size <= 0:
            raise InputError(f"{key} must be above 0, not {size:g}.")
        return f"{size:.15g}"

    def _area(self, cells: dict[str, Any], key: str) -> str:
        """The bars or their area as text, or nothing where there are none."""
        cell = cells.get(key)
        refuse_error(cell, key)
        if isinstance(cell, str) and re.search("[dø⌀∅фφ]", cell, re.IGNORECASE):
            read_area(cell, key)
            return tidy(cell)
        if cell is not None and (not _is_given(cell) or self._number(cells, key) == 0):
            return ""
        return self._size(cells, key)


def _is_empty(cell: Any) -> bool:
    if type(cell) is str and cell.isascii():
        return not cell.strip()
    return is_blank(cell)


def _is_given(cell: Any) -> bool:
    """People mark an optional value that is absent with a dash."""
    return cell is not None and not (type(cell) is str and tidy(cell) in _DASHES)
