"""Writing a checked schedule as CSV or as a workbook. What the user typed stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from html import escape
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from rcxl.errors import RcxlError
from rcxl.functions.cells import is_number
from rcxl.functions.schedule.checks import ERROR, Check, Schedule
from rcxl.functions.schedule.headers import NUMERIC_COLUMNS
from rcxl.methods.utilisation import FAIL, PASS
from rcxl.sheets.schedule.source import Source

_STARTS_A_FORMULA = re.compile(r"\s*[=+@-].|[\t\r]", re.DOTALL)
_UNSTORABLE = re.compile(f"{ILLEGAL_CHARACTERS_RE.pattern}|[\ufffe\uffff]")
_LONGEST_TEXT = 32767
_VERDICT_FILLS = {PASS: "C6EFCE", FAIL: "FFC7CE", ERROR: "FFEB9C"}


def csv_bytes(schedule: Schedule, checks: Iterable[Check | None], source: Source) -> bytes:
    """With the delimiter and the decimal mark of the source, so that it opens where the source did."""
    delimiter = source.delimiter or ","
    mark = (source.delimiter and schedule.reader.numbers.mark) or ("," if delimiter == ";" else ".")
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=delimiter)
    for at, check in enumerate(checks):
        writer.writerow([_field(cell, mark) for cell in schedule.with_results(at, check)])
    content = text.getvalue()
    # Without a byte-order mark, Excel reads UTF-8 as the local code page.
    return content.encode("ascii" if content.isascii() else "utf-8-sig")


def _field(cell: Any, mark: str) -> str:
    if type(cell) is str:
        return f"'{cell}" if _STARTS_A_FORMULA.match(cell) and not _is_negative_number(cell) else cell
    if type(cell) is float:
        digits = f"{cell:.15g}"
        # A fourth decimal keeps 1.125 from looking like a thousand when the file is read again.
        return (f"{digits}0" if digits[-4:-3] == "." and "e" not in digits else digits).replace(".", mark)
    if isinstance(cell, RcxlError):
        return cell.code
    return "" if cell is None else str(cell)


def _is_negative_number(text: str) -> bool:
    return is_number(text) or re.fullmatch(r"\s*[+-][\d.,]+\s*", text) is not None


def xlsx_bytes(schedule: Schedule, checks: Iterable[Check | None], source: Source) -> bytes:
    """openpyxl writes all but the cells, which would take it longer than reading and checking them."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = source.title
    _lay_out(sheet, schedule)
    cells = _CellWriter(sheet, schedule)
    empty, content = io.BytesIO(), io.BytesIO()
    book.save(empty)
    with ZipFile(empty) as parts, ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name in parts.namelist():
            if name != sheet.path[1:]:
                archive.writestr(name, parts.read(name))
        head, tail = re.split("<sheetData ?/>|<sheetData></sheetData>", parts.read(sheet.path[1:]).decode())
        extent = f"A1:{get_column_letter(schedule.width)}{len(schedule.rows)}"
        with archive.open(sheet.path[1:], "w") as part:
            part.write(f"{head.replace('A1:A1', extent, 1)}<sheetData>".encode())
            for at, check in enumerate(checks):
                part.write(cells.row(at, check).encode())
            part.write(f"</sheetData>{tail}".encode())
    return content.getvalue()


class _CellWriter:
    def __init__(self, sheet: Any, schedule: Schedule) -> None:
        def style(**features: Any) -> str:
            cell = WriteOnlyCell(sheet)
            for feature, value in features.items():
                setattr(cell, feature, value)
            return f' s="{cell.style_id}"'

        layout = schedule.layout
        self._schedule = schedule
        self._letters = [get_column_letter(at + 1) for at in range(schedule.width)]
        self._numeric = [layout.columns[key].at for key in NUMERIC_COLUMNS if key in layout.columns]
        self._heading = style(
            font=Font(name="Calibri", size=11, bold=True), fill=PatternFill("solid", fgColor="E7ECF2")
        )
        self._literal, self._date = style(quotePrefix=True), style(number_format="yyyy-mm-dd")
        looks = style(number_format="0.00"), style(number_format="0.000"), style(alignment=Alignment("center"))
        self._results = dict(zip(layout.results, looks, strict=False))

    def row(self, at: int, check: Check | None) -> str:
        row = self._schedule.with_results(at, check)
        if check and check.member:
            for place in self._numeric:
                if type(row[place]) is str and row[place]:
                    with suppress(RcxlError):
                        row[place] = self._schedule.reader.numbers.read(row[place], "")
        is_header = at == self._schedule.layout.header
        styles = dict.fromkeys(range(len(row)), self._heading) if is_header else self._results if check else {}
        cells = [
            f'<c r="{self._letters[place]}{at + 1}"{self._content(value, styles.get(place, ""))}</c>'
            for place, value in enumerate(row)
            if value is not None and value != ""
        ]
        return f'<row r="{at + 1}">{"".join(cells)}</row>'

    def _content(self, value: Any, style: str) -> str:
        """The rest of a cell's opening tag, and what it holds."""
        if type(value) is int or (type(value) is float and math.isfinite(value)):
            return f"{style}><v>{value}</v>"
        if isinstance(value, RcxlError):
            return f' t="e"><v>{value.code}</v>'
        if isinstance(value, bool):
            return f' t="b"><v>{value:d}</v>'
        if isinstance(value, date):
            return f"{self._date}><v>{to_excel(value)}</v>"  # type: ignore[no-untyped-call]
        text = escape(_UNSTORABLE.sub(" ", str(value)[:_LONGEST_TEXT]), quote=False)
        # The prefix keeps it text when someone edits the cell.
        style = style or (self._literal if text.startswith(("=", "+", "-", "@", "#")) else "")
        return f'{style} t="inlineStr"><is><t xml:space="preserve">{text}</t></is>'


def _lay_out(sheet: Any, schedule: Schedule) -> None:
    layout = schedule.layout
    sample = schedule.rows[layout.header : layout.header + 500]
    widths = {
        at: max(len(str(row[at] or "")) if at < len(row) else 0 for row in sample) for at in range(schedule.width)
    }
    widths |= {at: len(title) for at, title in zip(layout.results, layout.result_titles, strict=True)}
    widths[layout.results[-1]] = 60
    for at, width in widths.items():
        sheet.column_dimensions[get_column_letter(at + 1)].width = min(max(width + 4, 10), 64)
    if layout.first_member <= 10:
        sheet.freeze_panes = f"A{layout.first_member + 1}"
    sheet.print_title_rows = f"{layout.header + 1}:{layout.first_member}"
    print_across_a4(sheet)
    last, verdict = len(schedule.rows), get_column_letter(layout.results[2] + 1)
    sheet.auto_filter.ref = f"A{layout.first_member}:{get_column_letter(schedule.width)}{last}"
    colour_verdicts(sheet, f"{verdict}1:{verdict}{last}")


def colour_verdicts(sheet: Any, area: str) -> None:
    for word, colour in _VERDICT_FILLS.items():
        rule = Rule("cellIs", operator="equal", formula=[f'"{word}"'])
        rule.dxf = DifferentialStyle(fill=PatternFill("solid", bgColor=colour))
        sheet.conditional_formatting.add(area, rule)


def print_across_a4(sheet: Any) -> None:
    sheet.page_setup.orientation, sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = "landscape", 9, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
