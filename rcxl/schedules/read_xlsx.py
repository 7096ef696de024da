"""Reading tables from a workbook, a row at a time."""

import io
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any
from xml.etree.ElementTree import ParseError, iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import column_index_from_string, get_column_letter, range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, MERGE_TAG, ROW_TAG, VALUE_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange

from rcxl.document.xlsx.names import TEMPLATE_NAME
from rcxl.errors import InputError, RcxlError
from rcxl.functions.schedules.tables.headings import HEADER_WITHIN
from rcxl.schedules.source import MOST_CELLS, MOST_ROWS, MOST_UNPACKED_BYTES, Source, refuse_beyond

_NO_VALUE = "is a formula with no stored result. Open the workbook and save it, or run rcxl calc on it."


class _Parser(WorkSheetParser):
    """openpyxl's public readers give a formula or its result, and merged cells only with the whole sheet in memory."""

    def __init__(self, stream: Any, reader: Any) -> None:
        book = reader.wb
        super().__init__(stream, reader.shared_strings, True, book.epoch, book._date_formats, book._timedelta_formats)
        self.merged: list[str] = []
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
        for _, element in iterparse(self.source):
            if element.tag == ROW_TAG:
                self.row_counter, self.col_counter = int(float(element.get("r", self.row_counter + 1))), 0
                filled = {column: value for column, value in map(self._placed, element) if value is not None}
                element.clear()
                if filled:
                    yield self.row_counter - 1, list(map(filled.get, range(1, max(filled) + 1)))
            elif element.tag == MERGE_TAG:
                self.merged += [each.attrib["ref"] for each in element]

    def _placed(self, cell: Any) -> tuple[int, Any]:
        """A cell's column and value. openpyxl is slow over plain numbers and texts, which are all of an export."""
        kind, place = cell.get("t", "n"), cell.get("r")
        if len(cell) == 1 and place and not self._earlier_checks:
            column = self.col_counter = column_index_from_string(place.rstrip("0123456789"))
            content = cell[0]
            if content.tag == VALUE_TAG and (text := content.text):
                if kind == "s":
                    return column, self.shared_strings[int(text)]
                if kind == "n" and int(cell.get("s") or 0) not in self.date_formats:
                    return column, int(text) if text.lstrip("-").isdecimal() else float(text)
            elif kind == "inlineStr" and len(content) == 1 and not len(content[0]) and content[0].text:
                return column, content[0].text
        parsed = self.parse_cell(cell)
        return parsed["column"], parsed["value"]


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


class Book:
    """A workbook whose worksheets are read one at a time."""

    def __init__(self, content: bytes) -> None:
        with _refusing_damage():
            archive = zipfile.ZipFile(io.BytesIO(content))
            refuse_beyond(sum(part.file_size for part in archive.infolist()), MOST_UNPACKED_BYTES, "bytes unpacked")
            _refuse_long_sheets(archive)
            # load_workbook would parse the whole of each worksheet that does not state its size.
            self._reader = reader = ExcelReader(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            reader.read_manifest()
            reader.read_strings()
            reader.read_workbook()
            apply_stylesheet(reader.archive, reader.wb)
            self._asks_for_calculation = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
            sheets = [(sheet, part) for sheet, part in reader.parser.find_sheets() if "chartsheet" not in part.Type]
        self._paths = {sheet.name: part.target for sheet, part in sheets}
        self._hidden = {sheet.name for sheet, _ in sheets if sheet.state != "visible"}
        self.titles = list(self._paths)
        if not self.titles:
            raise InputError("The workbook has no worksheet.")
        names = reader.parser.defined_names.by_sheet().get("global", {})  # type: ignore[attr-defined]
        self.is_one_members_template = TEMPLATE_NAME in names and "members" not in names

    def shown(self, titles: list[str]) -> list[str]:
        """Those that are not hidden, unless all are."""
        return [title for title in titles if title not in self._hidden] or titles

    def first_rows(self, title: str) -> list[list[Any]]:
        with _refusing_damage(), self._reader.archive.open(self._paths[title]) as stream:
            return [row for _, row in islice(_Parser(stream, self._reader).filled_rows(), HEADER_WITHIN)]

    def read(self, title: str, progress: Callable[[int], None] | None = None) -> Source:
        rows: list[list[Any]] = []
        width = 0
        with _refusing_damage(), self._reader.archive.open(self._paths[title]) as stream:
            parser = _Parser(stream, self._reader)
            for at, row in parser.filled_rows():
                width = max(width, len(row))
                refuse_beyond(at - HEADER_WITHIN, MOST_ROWS, "rows")
                refuse_beyond(at * width, MOST_CELLS, "cells")
                rows += [[] for _ in range(at + 1 - len(rows))]
                rows[at] = row
                if progress:
                    progress(at)
        # Some programs store 0 for every formula, and ask for a calculation on opening.
        placeholders = self._asks_for_calculation and set(parser.formulas.values()) == {0}
        source = Source(rows, {}, [], title=title)
        for (at, column), value in parser.formulas.items():
            if value is None or placeholders:
                _mark(source, at, column, _NO_VALUE)
        for reference in parser.merged:
            _spread(source, reference)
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
