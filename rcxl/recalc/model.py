"""What recalculation needs to know of a workbook."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from openpyxl.utils import column_index_from_string, get_column_letter

from rcxl.errors import RcxlError

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
# The most cells that one array may have, in a formula or as its result.
LARGEST_ARRAY = 2_000_000
LONGEST_TEXT = 32_767

Value = float | str | bool | RcxlError | None
Position = tuple[int, int]
# It is told, often, what is being done.
Progress = Callable[[str], None]


class CellError(RcxlError):
    """Any error value of a cell, with its reason where that is known."""

    def __init__(self, code: str, reason: str = "") -> None:
        super().__init__(reason)
        self.code = code


class NotCalculatedError(CellError):
    """A value that we cannot vouch for. A spreadsheet program may well find one."""

    def __init__(self, reason: str, code: str = "#N/A") -> None:
        super().__init__(code, reason)


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.shape[0] * self.shape[1]

    @property
    def address(self) -> str:
        first = address_of(self.top, self.left)
        return first if self.size == 1 else f"{first}:{address_of(self.bottom, self.right)}"

    def positions(self) -> Iterator[Position]:
        return ((r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1))

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


class Place(NamedTuple):
    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return cell_name(self.sheet, address_of(self.row, self.column))

    @property
    def area(self) -> Area:
        return Area(*self, self.row, self.column)


class CellFormula(NamedTuple):
    """`origin` is the cell that a shared formula was written for. An array formula fills `area`."""

    text: str
    origin: Position
    area: Area | None = None
    spills: bool = False
    is_data_table: bool = False


class ListTable(NamedTuple):
    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int


@dataclass
class Sheet:
    name: str
    constants: dict[Position, Value] = field(default_factory=dict)
    formulas: dict[Position, CellFormula] = field(default_factory=dict)
    # The results that the file holds for its formulas.
    stored: dict[Position, Value] = field(default_factory=dict)
    is_hidden: bool = False
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    # The other workbook, if this holds only the values that the file stores for a link to it.
    linked_file: str = ""


@dataclass
class Workbook:
    """The keys are in folded case. A name's key is its sheet ("" for the whole workbook) and its text."""

    sheets: dict[str, Sheet] = field(default_factory=dict)
    names: dict[tuple[str, str], str] = field(default_factory=dict)
    tables: dict[str, ListTable] = field(default_factory=dict)
    dates_from_1904: bool = False

    def sheet(self, name: str) -> Sheet:
        return self.sheets[name.casefold()]


def linked_sheet_name(link: int | str, sheet: str = "") -> str:
    """Our name for a sheet of the workbook that formulas call `[link]`. No real sheet has a star in its name."""
    return f"*{link}*{sheet}"


def as_table(value: Any) -> list[list[Any]]:
    return value if isinstance(value, list) else [[value]]


def address_of(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def quoted(sheet: str) -> str:
    return "'" + sheet.replace("'", "''") + "'"


def cell_name(sheet: str, address: str) -> str:
    return f"{sheet if sheet.isidentifier() else quoted(sheet)}!{address}"


_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d+)")


def position_of(address: str) -> Position:
    match = _ADDRESS.fullmatch(address)
    row, column = (int(match[2]), column_index_from_string(match[1])) if match else (0, 0)
    if not (1 <= row <= LAST_ROW and column <= LAST_COLUMN):
        raise ValueError(f"'{address}' is no cell address")
    return row, column


def area_of(sheet: str, address: str) -> Area:
    first, _, last = address.partition(":")
    rows, columns = zip(position_of(first), position_of(last or first), strict=True)
    return Area(sheet, min(rows), min(columns), max(rows), max(columns))
