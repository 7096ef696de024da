"""A worksheet as a grid of equal columns, filled from the top, with row heights and page breaks that suit A4."""

import math
from collections.abc import Sequence
from copy import copy
from typing import Any, NamedTuple

from openpyxl.cell.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Color, Font, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from rcxl.document.drawing import INK, RULE
from rcxl.document.notation import Spelled, printable

FONT = "Arial"
COLUMNS = 12
# Lengths are in points.
COLUMN_WIDTH = 54.0
ROW_HEIGHT = 15.0
_A4, _SIDE_MARGIN, _TOP_MARGIN, _BOTTOM_MARGIN = (595.0, 842.0), 30.0, 36.0, 50.0
BODY_SIZE, SOURCE_SIZE = 9.5, 8.0

Pieces = Sequence[str | Spelled]


class Style(NamedTuple):
    """`border` is "", "under" or "box"."""

    size: float = BODY_SIZE
    bold: bool = False
    colour: str = INK
    fill: str = ""
    align: str = "left"
    border: str = ""
    format: str = "General"
    wrap: bool = True
    locked: bool = True


class Grid:
    def __init__(self, sheet: Worksheet, columns: int, landscape: bool) -> None:
        self.sheet, self.columns, self.landscape = sheet, columns, landscape
        self.row = 1
        self._heights: dict[int, float] = {}
        self._kept: set[int] = set()
        self._breaks: set[int] = set()
        self._styles: dict[Style, Any] = {}
        sheet.sheet_view.showGridLines = False
        for column in range(1, columns + 1):
            sheet.column_dimensions[get_column_letter(column)].width = COLUMN_WIDTH / 5.25

    def put(self, column: int, span: int, content: Any, style: Style, rows: int = 1) -> Cell:
        """Fill cells of the current row with a number, text or spelled pieces. Text is never taken for a formula."""
        cell = self.sheet.cell(self.row, column)
        assert isinstance(cell, Cell)
        if isinstance(content, list):
            self.fit("".join("".join(piece) for piece in content), span, style, rows)
            content = _rich(content, style)
        elif isinstance(content, str):
            self.fit(content, span, style, rows)
        self._dress(cell, style)
        if span * rows > 1:
            area = CellRange(min_col=column, min_row=self.row, max_col=column + span - 1, max_row=self.row + rows - 1)
            for row, each in area.cells if style.border else ():
                self._dress(self.sheet.cell(row, each), style)
            # Not merge_cells, which takes far longer to redo the borders that are already there.
            self.sheet.merged_cells.ranges.add(area)
        if isinstance(content, str) and content:
            cell.value = printable(content)
            cell.data_type = "s"
            if content[0] in "=+-@":
                cell.quotePrefix = True
        elif content != "":
            cell.value = content
        return cell

    def fit(self, text: str, span: int, style: Style, rows: int = 1) -> None:
        """Make the row tall enough for the text: no program does that for merged cells."""
        room = (span * COLUMN_WIDTH - 4) / (style.size * (0.54 if style.bold else 0.5))
        lines = sum(_lines(line, room) for line in text.split("\n")) if style.wrap else 1
        self.at_least(lines * style.size * 1.25 + 3 - (rows - 1) * ROW_HEIGHT)

    def at_least(self, height: float) -> None:
        self._heights[self.row] = min(408, max(self._heights.get(self.row, ROW_HEIGHT), height))

    def down(self, keep: bool = False) -> None:
        """Go to the next row; with `keep`, no page ends between the two."""
        if keep:
            self._kept.add(self.row)
        self.row += 1

    def gap(self, height: float = 5, keep: bool = False) -> None:
        self._heights[self.row] = height
        self.down(keep)

    def protect(self) -> None:
        """Against slips only: there is no password, and rows may be inserted, resized and unhidden."""
        protection = self.sheet.protection
        protection.sheet = True
        protection.insertRows = protection.formatRows = protection.formatColumns = protection.formatCells = False

    def page_break(self) -> None:
        self._breaks.add(self.row - 1)

    def set_heights(self) -> None:
        for row in range(1, self.row):
            # Whole pixels, to which programs would otherwise round down.
            self._heights[row] = math.ceil(self._heights.get(row, ROW_HEIGHT) / 0.75) * 0.75
            self.sheet.row_dimensions[row].height = self._heights[row]

    def set_printing(self, last_printed: int, repeated: int, footer: str) -> None:
        """The first `repeated` rows head every page."""
        sheet = self.sheet
        sheet.print_area = f"A1:{get_column_letter(self.columns)}{last_printed}"
        sheet.print_title_rows = f"1:{repeated}"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize = 9
        sheet.page_setup.orientation = "landscape" if self.landscape else "portrait"
        sheet.page_setup.fitToHeight = 0
        margins = sheet.page_margins
        margins.left = margins.right = _SIDE_MARGIN / 72
        margins.top, margins.bottom, margins.footer = _TOP_MARGIN / 72, _BOTTOM_MARGIN / 72, 0.35
        assert sheet.oddFooter is not None
        for part, text in ((sheet.oddFooter.left, footer), (sheet.oddFooter.right, "Page &P of &N")):
            part.text, part.size, part.font = text, 8, f"{FONT},Regular"
        self._paginate(last_printed, repeated)

    def _paginate(self, last: int, repeated: int) -> None:
        width, height = _A4[::-1] if self.landscape else _A4
        scale = min(1.0, (width - 2 * _SIDE_MARGIN) / (self.columns * COLUMN_WIDTH))
        # Programs differ a little in how wide they take a column to be, and so in the scale.
        room = 0.96 * (height - _TOP_MARGIN - _BOTTOM_MARGIN) / scale
        for end in self._page_ends(last, repeated, room):
            self.sheet.row_breaks.append(Break(id=end))

    def _page_ends(self, last: int, repeated: int, room: float) -> list[int]:
        room -= sum(self._heights[row] for row in range(1, repeated + 1))
        ends: list[int] = []
        while True:
            start = end = (ends[-1] if ends else repeated) + 1
            used = self._heights.get(start, 0)
            while end < last and end not in self._breaks and used + self._heights[end + 1] <= room:
                end += 1
                used += self._heights[end]
            if end >= last:
                return ends
            ends.append(
                next((row for row in range(end, start, -1) if row not in self._kept or row in self._breaks), end)
            )

    def _dress(self, cell: Any, style: Style) -> None:
        if style in self._styles:
            cell._style = copy(self._styles[style])
            return
        line = Side("thin", color=RULE)
        cell.font = Font(name=FONT, size=style.size, bold=style.bold, color=style.colour)
        # A General number drops decimals to fit, which is better than shrinking.
        shrink = not style.wrap and (style.format != "General" or style.align != "right")
        cell.alignment = Alignment(style.align, "center", wrap_text=style.wrap, shrink_to_fit=shrink)
        cell.number_format = style.format
        cell.protection = Protection(locked=style.locked)
        if style.border:
            cell.border = Border(line, line, line, line) if style.border == "box" else Border(bottom=line)
        if style.fill:
            cell.fill = PatternFill("solid", fgColor=style.fill)
        self._styles[style] = copy(cell._style)


def _lines(text: str, room: float) -> int:
    lines, used = 1, -1.0
    for word in text.split(" "):
        if used > 0 and used + 1 + len(word) > room:
            lines, used = lines + 1, -1
        used += 1 + len(word)
        extra = max(0, math.ceil(used / room) - 1)
        lines, used = lines + extra, used - extra * room
    return lines


def _rich(pieces: Pieces, style: Style) -> str | CellRichText:
    runs = [""]
    for piece in pieces:
        base, subscript = (piece, "") if isinstance(piece, str) else piece
        runs[-1] += printable(base)
        if subscript:
            runs += [subscript, ""]
    if len(runs) == 1:
        return runs[0]
    fonts = [
        InlineFont(rFont=FONT, sz=style.size, b=style.bold, color=Color(style.colour), vertAlign=level)
        for level in (None, "subscript")
    ]
    # Excel drops a run that is only a space.
    texts = [run if run.strip() else run.replace(" ", "\u00a0") for run in runs]
    return CellRichText([TextBlock(fonts[index % 2], text) for index, text in enumerate(texts) if text])
