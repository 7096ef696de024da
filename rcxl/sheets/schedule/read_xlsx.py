"""Reading a schedule from a workbook, a row at a time."""

import io
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any
from xml.etree.ElementTree import ParseError

from openpyxl import load_workbook
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange

from rcxl.errors import InputError, RcxlError
from rcxl.functions.cells import match_name
from rcxl.functions.schedule.headers import HEADER_WITHIN, find_header, known_columns
from rcxl.sheets.schedule.source import MOST_CELLS, MOST_ROWS, MOST_UNPACKED_BYTES, Source, refuse_beyond
from rcxl.sheets.xlsx.names import TEMPLATE_NAME

_NO_VALUE = "is a formula with no stored result. Open the workbook and save it, or run rcxl calc on it."


class _Parser(WorkSheetParser):
    """openpyxl's public readers give a formula or its result, and merged cells only with the whole sheet in memory."""

    def __init__(self, stream: Any, sheet: Any) -> None:
        book = sheet.parent
        super().__init__(stream, sheet._shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        self.formulas: dict[tuple[int, int], Any] = {}
        self._earlier_checks: list[CellRange] = []

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        formula = element.find(FORMULA_TAG)
        if formula is not None and "RC_CHECK(" in (formula.text or "").upper():
            self._earlier_checks.append(CellRange(formula.get("ref") or element.get("r") or "A1"))
        # What RC_CHECK last gave may be stale, or #NAME? where there was no add-in.
        if self._earlier_checks and any(_holds(area, cell["row"], cell["column"]) for area in self._earlier_checks):
            cell["value"] = None
        elif formula is not None:
            empty_text = cell["value"] is None and element.get("t") == "str"
            self.formulas[cell["row"] - 1, cell["column"] - 1] = "" if empty_text else cell["value"]
        return cell

    def filled_rows(self) -> Iterator[tuple[int, list[Any]]]:
        for number, cells in self.parse():
            filled = [cell for cell in cells if cell["value"] is not None]
            if filled:
                row: list[Any] = [None] * max(cell["column"] for cell in filled)
                for cell in filled:
                    row[cell["column"] - 1] = cell["value"]
                yield number - 1, row


def _holds(area: Any, row: int, column: int) -> bool:
    return bool(area.min_row <= row <= area.max_row and area.min_col <= column <= area.max_col)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # About features that openpyxl would drop on saving.
            yield
    except RcxlError:
        raise
    except (zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, TypeError, OSError, EOFError) as error:
        raise InputError(f"The file is damaged, or is not an .xlsx workbook ({error}).") from error


def read_xlsx(content: bytes, worksheet: str | None = None, progress: Callable[[int], None] | None = None) -> Source:
    with _refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(content))
        refuse_beyond(sum(part.file_size for part in archive.infolist()), MOST_UNPACKED_BYTES, "bytes unpacked")
        _refuse_long_sheets(archive)
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        sheet, notes = _choose(book, worksheet)
        rows: list[list[Any]] = []
        width = 0
        with sheet._get_source() as stream:
            parser = _Parser(stream, sheet)
            for at, row in parser.filled_rows():
                width = max(width, len(row))
                refuse_beyond(at - HEADER_WITHIN, MOST_ROWS, "rows")
                refuse_beyond(at * width, MOST_CELLS, "cells")
                rows += [[] for _ in range(at + 1 - len(rows))]
                rows[at] = row
                if progress:
                    progress(at)
        # Some programs store 0 for every formula, and ask for a calculation on opening.
        placeholders = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml") and set(parser.formulas.values()) == {0}

    source = Source(rows, {}, notes, title=sheet.title)
    for (at, column), value in parser.formulas.items():
        if value is None or placeholders:
            _mark(source, at, column, _NO_VALUE)
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        _spread(source, merged.ref)
    return source


def _refuse_long_sheets(archive: zipfile.ZipFile) -> None:
    """Count closing tags, which takes a hundredth of the time of parsing them."""
    for part in archive.infolist():
        if part.filename.startswith("xl/worksheets/") and part.file_size > 10 * MOST_ROWS:
            rows = cells = 0
            with archive.open(part) as stream:
                while block := stream.read(1 << 22):
                    rows += block.count(b"</c></row>")
                    cells += block.count(b"</c>")
                    refuse_beyond(rows - HEADER_WITHIN, MOST_ROWS, "rows")
                    refuse_beyond(cells, MOST_CELLS, "cells")


def _choose(book: Any, name: str | None) -> tuple[Any, list[str]]:
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if name is not None:
        return sheets[match_name(name, sheets, "worksheet")], []
    if TEMPLATE_NAME in book.defined_names and "members" not in book.defined_names:
        raise InputError("This is the template of one member, not a schedule. Use rcxl report on it.")
    found = {title: _columns_found(sheet) for title, sheet in sheets.items()}
    schedules = [title for title, count in found.items() if count >= 4]
    shown = [title for title in schedules if sheets[title].sheet_state == "visible"] or schedules
    if len(shown) > 1:
        raise InputError(f"Several worksheets hold a schedule: {', '.join(shown)}. Choose one with --worksheet.")
    chosen = shown[0] if shown else max(found, key=found.__getitem__)
    others = ", ".join(title for title in sheets if title != chosen)
    return sheets[chosen], [f"The worksheet '{chosen}' was checked, and not: {others}."] if others else []


def _columns_found(sheet: Any) -> int:
    with sheet._get_source() as stream:
        rows = [row for _, row in islice(_Parser(stream, sheet).filled_rows(), HEADER_WITHIN)]
    header = find_header(rows)
    return 0 if header is None else known_columns(rows[header])


def _mark(source: Source, at: int, column: int, cause: str) -> None:
    refuse_beyond(at - HEADER_WITHIN, MOST_ROWS, "rows")
    source.rows.extend([] for _ in range(at + 1 - len(source.rows)))
    source.faults.setdefault(at, {})[column] = f"{get_column_letter(column + 1)}{at + 1} {cause}"


def _spread(source: Source, reference: str) -> None:
    """A cell merged down a column holds for each of its rows. Merged across, it is not the other columns' value."""
    left, top, right, bottom = (int(bound or 1) - 1 for bound in range_boundaries(reference))
    rows = source.rows
    value = rows[top][left] if top < len(rows) and left < len(rows[top]) else None
    fault = source.faults.get(top, {}).get(left)
    if value is None and fault is None:
        return
    for at in range(top, min(bottom + 1, len(rows))):
        if any(cell is not None for cell in rows[at]):
            rows[at] += [None] * (left + 1 - len(rows[at]))
            rows[at][left] = value
            if fault:
                source.faults.setdefault(at, {})[left] = fault
            for column in range(left + 1, min(right + 1, left + 256)):
                _mark(source, at, column, "is merged with the cell to its left.")
