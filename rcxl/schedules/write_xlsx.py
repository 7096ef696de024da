"""Writing tables of results as a workbook. What the user typed stays text."""

import io
import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from html import escape
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel

from rcxl.document.xlsx.grid import FONT
from rcxl.document.xlsx.package import new_workbook
from rcxl.errors import RcxlError
from rcxl.functions.schedules.results.schedule import ERROR, LOAD_TITLES, Listing
from rcxl.functions.schedules.tables.numbers import Numbers
from rcxl.verdicts import FAIL, INCOMPLETE, PASS

_UNSTORABLE = re.compile(f"{ILLEGAL_CHARACTERS_RE.pattern}|[\ufffe\uffff]")
_LONGEST_TEXT = 32767
_VERDICT_FILLS = {PASS: "C6EFCE", FAIL: "FFC7CE", INCOMPLETE: "FFEB9C", ERROR: "FFEB9C"}
_NUMBER_FORMATS = {"M_ult": "0.00", "utilisation": "0.000", **dict.fromkeys(LOAD_TITLES, "0.00")}
# Text in these columns is long, and wraps at this width.
_WRAPPED = {"message": 70, "text": 130}


def xlsx_bytes(
    listings: Sequence[Listing], numbers: Numbers | None = None, progress: Callable[[int], None] | None = None
) -> bytes:
    """openpyxl writes all but the cells, which would take it longer than reading and checking them.

    `numbers` reads those that the user's table holds as text. `progress` is told how many rows are written.
    """
    book = new_workbook()
    writers = [_CellWriter(book.create_sheet(listing.title), listing, numbers) for listing in listings]
    empty, content = io.BytesIO(), io.BytesIO()
    book.save(empty)
    paths = [writer.sheet.path[1:] for writer in writers]
    written = 0
    with ZipFile(empty) as parts, ZipFile(content, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        for name in parts.namelist():
            if name not in paths:
                archive.writestr(name, parts.read(name))
        for path, writer, listing in zip(paths, writers, listings, strict=True):
            head, tail = re.split("<sheetData ?/>|<sheetData></sheetData>", parts.read(path).decode())
            with archive.open(path, "w") as part:
                part.write(f"{head.replace('A1:A1', f'A1:{writer.corner}', 1)}<sheetData>".encode())
                for at in range(len(listing.rows)):
                    part.write(writer.row(at).encode())
                    written += 1
                    if progress:
                        progress(written)
                part.write(f"</sheetData>{tail}".encode())
    return content.getvalue()


class _CellWriter:
    def __init__(self, sheet: Any, listing: Listing, numbers: Numbers | None) -> None:
        def style(**features: Any) -> str:
            cell = WriteOnlyCell(sheet)
            for feature, value in features.items():
                setattr(cell, feature, value)
            return f' s="{cell.style_id}"'

        self.sheet, self._listing, self._numbers = sheet, listing, numbers
        self._letters = [get_column_letter(at + 1) for at in range(max(map(len, listing.rows)))]
        self.corner = f"{self._letters[-1]}{len(listing.rows)}"
        _lay_out(sheet, listing, self._letters)
        heading = style(font=Font(name=FONT, size=10, bold=True), fill=PatternFill("solid", fgColor="E7ECF2"))
        self._headings = dict.fromkeys(range(len(self._letters)), heading)
        self._literal, self._date = style(quotePrefix=True), style(number_format="yyyy-mm-dd")
        looks = {role: style(number_format=digits) for role, digits in _NUMBER_FORMATS.items()}
        looks |= dict.fromkeys(_WRAPPED, style(alignment=Alignment(wrap_text=True), quotePrefix=True))
        looks |= dict.fromkeys(("verdict", "station"), style(alignment=Alignment("center"), quotePrefix=True))
        self._results = {at: looks[role] for role, at in listing.roles.items() if role in looks}

    def row(self, at: int) -> str:
        listing = self._listing
        row = list(listing.rows[at])
        if self._numbers and at >= listing.first:
            for place in listing.numeric:
                if type(row[place]) is str and row[place]:
                    with suppress(RcxlError):
                        row[place] = self._numbers.read(row[place], "")
        styles = self._headings if at == listing.header else self._results if at >= listing.first else {}
        cells = [
            f'<c r="{self._letters[place]}{at + 1}"{self._content(value, styles.get(place, ""))}</c>'
            for place, value in enumerate(row)
            if value is not None and value != ""
        ]
        return f'<row r="{at + 1}">{"".join(cells)}</row>'

    def _content(self, value: Any, style: str) -> str:
        """The rest of a cell's opening tag, and what it holds."""
        if type(value) is int or (isinstance(value, float) and math.isfinite(value)):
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


def _lay_out(sheet: Any, listing: Listing, letters: list[str]) -> None:
    sample, roles = (
        listing.rows[listing.header : listing.header + 500],
        {at: role for role, at in listing.roles.items()},
    )
    for at, letter in enumerate(letters):
        cells = [row[at] for row in sample if at < len(row) and row[at] is not None]
        longest = max((len(cell) if isinstance(cell, str) else min(len(str(cell)), 7) for cell in cells), default=0)
        # An empty column is one to fill in.
        least = 10 if len(cells) > 1 or at in roles else 30 if cells == ["bars"] else 14
        width = _WRAPPED.get(roles.get(at, ""), min(max(longest + 4, least), 64))
        sheet.column_dimensions[letter].width = width
    if listing.first <= 10:
        # A column of short names stays in view beside the results.
        keeps_names = "verdict" in listing.roles and sheet.column_dimensions["A"].width <= 24
        sheet.freeze_panes = f"{'B' if keeps_names else 'A'}{listing.first + 1}"
    sheet.print_title_rows = f"{listing.header + 1}:{listing.first}"
    print_across_a4(sheet)
    if "verdict" in listing.roles:
        last, verdict = len(listing.rows), letters[listing.roles["verdict"]]
        sheet.auto_filter.ref = f"A{listing.first}:{letters[-1]}{last}"
        colour_verdicts(sheet, f"{verdict}1:{verdict}{last}")


def colour_verdicts(sheet: Any, area: str) -> None:
    for word, colour in _VERDICT_FILLS.items():
        rule = Rule("cellIs", operator="equal", formula=[f'"{word}"'])
        rule.dxf = DifferentialStyle(fill=PatternFill("solid", bgColor=colour))
        sheet.conditional_formatting.add(area, rule)


def print_across_a4(sheet: Any) -> None:
    sheet.page_setup.orientation, sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = "landscape", 9, 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
