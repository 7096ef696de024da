"""From the text of a reference to the cells that it means."""

import re
from functools import lru_cache

from openpyxl.utils import column_index_from_string

from rcxl.recalc.model import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    CellError,
    NotCalculatedError,
    Place,
    Position,
    Workbook,
    linked_sheet_name,
)

_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|((?:\[\d+\])?[^'!\[]*))!(.*)", re.DOTALL)
_CELLS = re.compile(r"\$?[A-Z]{1,3}\$?\d+(:\$?[A-Z]{1,3}\$?\d+)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+", re.I)
_CORNER = re.compile(r"(\$?[A-Z]+)?(\$?\d+)?", re.I)
_BRACKETED = re.compile(r"\[((?:'.|[^\[\]'])*)\]", re.DOTALL)

# A row or column number, and whether it moves when the formula is copied.
_Coordinate = tuple[int, bool]


def split_sheet(book: Workbook, reference: str) -> tuple[str | None, str]:
    """The sheet that a reference names, if any, and the rest of it."""
    match = _SHEET.fullmatch(reference) if "!" in reference else None
    if match is None:
        return None, reference
    name = match[1].replace("''", "'") if match[1] else match[2]
    if name == "[0]":
        return "", match[3]
    if link := re.fullmatch(r"\[(\d+)\](.*)", name):
        linked = linked_sheet_name(link[1], link[2]).casefold()
        if (linked, match[3].casefold()) in book.names:
            return linked, match[3]
        name = linked if linked in book.sheets and _corners(match[3]) else name
    if name.casefold() in book.sheets:
        return book.sheet(name).name, match[3]
    if "[" in name or ".xl" in name.lower():
        raise NotCalculatedError(f"{reference} is in another workbook, and is not stored here.")
    if ":" in name:
        raise NotCalculatedError(f"{reference} runs across several sheets.")
    raise CellError("#REF!", f"There is no sheet {name}.")


@lru_cache(maxsize=4096)
def _corners(address: str) -> tuple[list[_Coordinate], list[_Coordinate]] | None:
    if not _CELLS.fullmatch(address):
        return None
    rows, columns = [], []
    for corner in filter(None, map(_CORNER.fullmatch, address.split(":"))):
        if corner[1]:
            columns.append((column_index_from_string(corner[1].lstrip("$")), corner[1][0] != "$"))
        if corner[2]:
            rows.append((int(corner[2].lstrip("$")), corner[2][0] != "$"))
    if any(not 1 <= row <= LAST_ROW for row, _ in rows) or any(column > LAST_COLUMN for column, _ in columns):
        return None
    return rows or [(1, False), (LAST_ROW, False)], columns or [(1, False), (LAST_COLUMN, False)]


def shifted_area(sheet: str, address: str, shift: Position) -> Area | None:
    """The cells of an A1 address in a formula copied by `shift`, or None where the text is no address."""
    corners = _corners(address)
    if corners is None:
        return None
    rows = [(row - 1 + shift[0] * moves) % LAST_ROW + 1 for row, moves in corners[0]]
    columns = [(column - 1 + shift[1] * moves) % LAST_COLUMN + 1 for column, moves in corners[1]]
    return Area(sheet, min(rows), min(columns), max(rows), max(columns))


def table_area(book: Workbook, reference: str, place: Place) -> Area | None:
    """The cells of a structured reference such as `Beams[[#This Row],[b]]`, or None where it names no table."""
    name = reference.partition("[")[0]
    table = book.tables.get(name.casefold())
    if table is None:
        return None
    parts = [part.casefold() for part in _BRACKETED.findall(reference) if part]
    area = table.area
    first, last = area.top + table.header_rows, area.bottom - table.totals_rows
    bands = {
        "#all": (area.top, area.bottom),
        "#data": (first, last),
        "#headers": (area.top, first - 1),
        "#totals": (last + 1, area.bottom),
        "#this row": (place.row, place.row),
    }
    headings = [re.sub("'(.)", r"\1", part) for part in parts if part not in bands]
    if "[@" in reference or not set(headings) <= set(table.columns):
        raise NotCalculatedError(f"{reference} names no column of its table.")
    if "#this row" in parts and not first <= place.row <= last:
        raise CellError("#VALUE!", f"This row is outside the table {name}.")
    tops, bottoms = zip(*([bands[part] for part in parts if part in bands] or [bands["#data"]]), strict=True)
    if min(tops) > max(bottoms):
        raise CellError("#REF!", f"The table {name} has no such row.")
    columns = [area.left + table.columns.index(heading) for heading in headings] or [area.left, area.right]
    return Area(area.sheet, min(tops), min(columns), max(bottoms), max(columns))
