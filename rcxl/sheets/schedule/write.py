"""Writing a checked schedule as CSV or as a workbook. What the user typed stays text."""

import csv
import io
import re
from collections.abc import Iterable
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter

from rcxl.errors import RcxlError
from rcxl.functions.cells import is_number
from rcxl.functions.schedule_checks import ERROR, Check, Schedule
from rcxl.functions.schedule_headers import NUMERIC_COLUMNS
from rcxl.methods.utilisation import FAIL, PASS
from rcxl.sheets.schedule.source import Source

_STARTS_A_FORMULA = re.compile(r"\s*[=+@-].|[\t\r]", re.DOTALL)
_UNSTORABLE = re.compile(f"{ILLEGAL_CHARACTERS_RE.pattern}|[\ufffe\uffff]")
_VERDICT_FILLS = {PASS: "C6EFCE", FAIL: "FFC7CE", ERROR: "FFEB9C"}


def csv_bytes(schedule: Schedule, checks: Iterable[Check | None], source: Source) -> bytes:
    """With the delimiter and the decimal mark of the source, so that it opens where the source did."""
    delimiter = source.delimiter or ","
    mark = schedule.reader.numbers.mark or ("," if delimiter == ";" else ".")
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
    book = Workbook(write_only=True)
    sheet = book.create_sheet(source.title)
    layout = schedule.layout
    _lay_out(sheet, schedule)
    numeric = [layout.columns[key].at for key in NUMERIC_COLUMNS if key in layout.columns]
    rounded = list(zip(layout.results[:2], ("0.00", "0.000"), strict=True))
    try:
        for at, check in enumerate(checks):
            row = schedule.with_results(at, check)
            if check and check.member:
                for place in numeric:
                    row[place] = _as_number(row[place], schedule)
            row = [_stored(sheet, cell) for cell in row]
            if at == layout.header:
                row = [_heading(sheet, cell) for cell in row]
            elif check:
                for place, number_format in rounded:
                    if type(row[place]) is float:
                        row[place] = _styled(sheet, row[place], number_format)
            sheet.append(row)
    finally:
        content = io.BytesIO()
        book.save(content)  # Also after a refusal, since saving is what removes openpyxl's temporary file.
    return content.getvalue()


def _styled(sheet: Any, value: float, number_format: str) -> Any:
    cell = WriteOnlyCell(sheet, value)
    cell.number_format = number_format
    return cell


def _as_number(cell: Any, schedule: Schedule) -> Any:
    try:
        return schedule.reader.numbers.read(cell, "") if type(cell) is str and cell else cell
    except RcxlError:
        return cell


def _stored(sheet: Any, value: Any) -> Any:
    if type(value) is not str:
        return value.code if isinstance(value, RcxlError) else value
    if not value.isprintable():
        value = _UNSTORABLE.sub(" ", value)
    if not value.startswith(("=", "#")):
        return value or None
    cell = WriteOnlyCell(sheet, value)
    cell.data_type = "s"
    cell.quotePrefix = True
    return cell


def _heading(sheet: Any, stored: Any) -> Any:
    cell = stored if hasattr(stored, "data_type") else WriteOnlyCell(sheet, stored)
    cell.font = Font(name="Calibri", size=11, bold=True)
    cell.fill = PatternFill("solid", fgColor="E7ECF2")
    return cell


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
    sheet.page_setup.orientation, sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = "landscape", 9, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    last, verdict = len(schedule.rows), get_column_letter(layout.results[2] + 1)
    sheet.auto_filter.ref = f"A{layout.first_member}:{get_column_letter(schedule.width)}{last}"
    colour_verdicts(sheet, f"{verdict}1:{verdict}{last}")


def colour_verdicts(sheet: Any, area: str) -> None:
    for word, colour in _VERDICT_FILLS.items():
        rule = Rule("cellIs", operator="equal", formula=[f'"{word}"'])
        rule.dxf = DifferentialStyle(fill=PatternFill("solid", bgColor=colour))
        sheet.conditional_formatting.add(area, rule)
