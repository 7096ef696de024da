"""The blocks of one page, laid out on its worksheet."""

from functools import partial

from openpyxl.worksheet.formula import ArrayFormula

from rcxl.document import model
from rcxl.document.drawing import AMBER, FULL_WIDTH, GREEN, GREY, INK, NAVY, RED, Drawing
from rcxl.document.expressions import is_raw
from rcxl.document.model import Check, Place, Quantity, Table
from rcxl.document.notation import Spelled, prose, spell
from rcxl.document.pdf import to_png
from rcxl.document.xlsx import banner, basis
from rcxl.document.xlsx.cells import Area, Cells
from rcxl.document.xlsx.figures import Picture, at_corner, native_chart, over_cells
from rcxl.document.xlsx.grid import COLUMN_WIDTH, COLUMNS, ROW_HEIGHT, Grid, Style
from rcxl.document.xlsx.linear import has_numbers, in_numbers, in_symbols
from rcxl.document.xlsx.styles import BAND, HEADER, LINE, TINTS, TRACE, WARNING_INK, rule_when, tint

_TEXTS = {
    "text": ("", Style()),
    "note": ("", Style(colour=GREY)),
    "warning": ("Warning: ", Style(colour=WARNING_INK, fill=TINTS[AMBER])),
}
# The side of a chart that stands beside the printed columns, in rows.
_BESIDE_ROWS = 14
# A table up to this long stays on one page.
_KEPT_ROWS = 14


def table_spans(table: Table, columns: int = 0) -> list[int]:
    """Columns of words take up spare room, unless the table is named: a range with gaps would not be its data."""
    spans = [table.spans.get(quantity.symbol, 1) for quantity in table.columns]
    for index, quantity in enumerate(table.columns):
        longest = max((len(cell) for cell in quantity.cells if isinstance(cell, str)), default=0)
        if not (table.symbol or table.array or quantity.symbol in table.spans):
            spans[index] += max(0, min(longest // 11, 3, columns - sum(spans)))
    return spans


class Blocks:
    def __init__(self, grid: Grid, cells: Cells) -> None:
        self.grid, self.cells, self.document = grid, cells, cells.document
        self._trace_span = grid.columns - 10

    def write(self, block: model.Block) -> None:
        grid = self.grid
        match block:
            case model.Heading(text):
                grid.gap(6)
                grid.put(1, grid.columns, self._prose(text), Style(size=10.5, bold=True, colour=NAVY, fill=BAND))
                grid.down(keep=True)
            case model.Text(text, kind):
                lead, style = _TEXTS[kind]
                grid.put(1, grid.columns, lead + text if kind == "warning" else self._prose(lead + text), style)
                grid.down(keep=kind == "text")
            case model.Facts(pairs):
                for label, text in pairs:
                    grid.put(1, 2, self._prose(label), LINE)
                    grid.put(3, grid.columns - 2, text, LINE)
                    grid.down()
            case model.Values(quantities, across=2):
                self._in_pairs(quantities)
            case model.Results(symbols):
                for symbol in symbols:
                    self._result(self.document.quantities[symbol])
            case model.Assumptions():
                basis.assumptions(grid, self.cells)
            case model.References():
                basis.references(grid, self.cells)
            case model.Beside(chart):
                side = _BESIDE_ROWS * ROW_HEIGHT
                where = at_corner(grid.row, grid.columns * COLUMN_WIDTH + 8, side if chart.sketch else 1.4 * side, side)
                self.cells.later.append(partial(self._chart, chart, where))
            case model.Values(quantities, formulas):
                for quantity in quantities:
                    (self._step if formulas and not is_raw(quantity.expression) else self._value)(quantity)
            case model.Rule(title, symbol, expression, source):
                grid.put(1, 3, self._prose(title), LINE)
                grid.put(11, self._trace_span, source, TRACE)
                self._statement([spell(symbol, self.document.spelling), " = "], expression, None, 7)
            case model.Guard(title, check):
                self._guard(title, check)
            case Table():
                self._table(block)
            case model.Figures():
                self._figures(block)
            case model.Verdict(shown):
                banner.write(grid, self.cells, shown)
            case model.PageBreak():
                grid.page_break()

    def _prose(self, text: str) -> list[str | Spelled]:
        return prose(text, self.document.spelling)

    def _symbol(self, quantity: Quantity) -> list[Spelled]:
        return [spell(quantity.symbol, self.document.spelling)]

    def _value(self, quantity: Quantity) -> None:
        grid = self.grid
        grid.put(1, 4, self._prose(quantity.title), LINE)
        words = isinstance(self.document[quantity.symbol], str) and not self._symbol(quantity)[0][1]
        grid.put(5, 1, None if words else self._symbol(quantity), LINE._replace(align="center", wrap=False))
        self.cells.put(grid, 6, 2, quantity)
        grid.put(8, 1, quantity.unit and f" {quantity.unit}", LINE)
        grid.put(9, grid.columns - 8, self.cells.basis.trace(quantity), TRACE)
        grid.down()

    def _in_pairs(self, quantities: list[Quantity]) -> None:
        """Two inputs a row, down the left half and then the right."""
        grid, half = self.grid, (len(quantities) + 1) // 2
        for index in range(half):
            for start, quantity in zip((1, 7), quantities[index::half], strict=False):
                worded = bool(quantity.entry and (quantity.entry.text or quantity.entry.choices))
                symbol = self._symbol(quantity)
                lettered = [" ", *symbol] if not worded and symbol[0].is_letter else []
                span = 2 if worded and quantity.unit else 3 if worded else 1
                title = [" " * (start > 1), *self._prose(quantity.title), *lettered]
                grid.put(start, 3 if worded else 4, title, LINE)
                column = start + (3 if worded else 4)
                self.cells.put(grid, column, span, quantity, prompt=self.cells.basis.trace(quantity))
                if span < 3:
                    grid.put(start + 5, 1, quantity.unit and f" {quantity.unit}", LINE)
            grid.down()

    def _result(self, quantity: Quantity) -> None:
        grid, symbol = self.grid, self._symbol(quantity)
        grid.put(1, 4, self._prose(quantity.title), LINE)
        grid.put(5, 1, symbol if symbol[0].is_letter else None, LINE._replace(align="center", wrap=False))
        words = isinstance(value := self.document[quantity.symbol], str) and not quantity.unit
        style = self._result_style(quantity)._replace(fill="", colour=INK, locked=True, wrap=words)
        span = grid.columns - 5 if words and len(value) > 16 else 2
        cell = grid.put(6, span, None, style._replace(align="left") if span > 2 else style)
        self.cells.formula(cell, partial(banner.while_sound, self.cells, quantity.symbol))
        if span == 2:
            grid.put(8, grid.columns - 7, quantity.unit and f" {quantity.unit}", LINE)
        grid.down()

    def _step(self, quantity: Quantity) -> None:
        grid, place = self.grid, Place()
        rows = 2 if self._substitutes(quantity.expression, place) else 1
        grid.put(1, 3, self._prose(quantity.title), LINE, rows)
        words = isinstance(self.document[quantity.symbol], str) and not quantity.unit
        self.cells.put(
            grid, 9, 2 if words else 1, quantity, rows=rows, style=self.cells.style(quantity)._replace(bold=True)
        )
        if not words:
            grid.put(10, 1, quantity.unit and f" {quantity.unit}", LINE, rows)
        grid.put(11, self._trace_span, self.cells.basis.trace(quantity), TRACE, rows)
        self._statement([*self._symbol(quantity), " = "], quantity.expression, place if rows == 2 else None, 5)

    def _substitutes(self, expression: str, place: Place) -> bool:
        return not self.document.template and not is_raw(expression) and has_numbers(expression, self.document, place)

    def _statement(self, lead: list[str | Spelled], expression: str, place: Place | None, span: int) -> None:
        """The expression in symbols and, given a place, in numbers below."""
        grid = self.grid
        stated = [] if is_raw(expression) else in_symbols(expression, self.document)
        grid.put(4, span, [*lead, *stated], LINE if place is None else Style())
        if place is not None:
            grid.down(keep=True)
            style = LINE._replace(colour=GREY)
            live = partial(in_numbers, expression, self.document, place, self.cells.translator)
            self.cells.formula(grid.put(4, span, None, style), live)
            grid.fit(in_numbers(expression, self.document, place, None), span, style)
        grid.down()

    def _guard(self, title: str, check: Check) -> None:
        grid = self.grid
        grid.put(1, 3, self._prose(title), LINE)
        cell = grid.put(9, 1, None, LINE._replace(bold=True, align="right", colour=GREEN))
        self.cells.formula(cell, lambda: f'IF({self.cells.condition(check)},"holds","FAILS")')
        tint(grid.sheet, cell.coordinate, '"holds"', RED, "notEqual")
        grid.put(10, grid.columns - 9, None, LINE)
        self._statement([], check.condition, None, 5)

    def _legend(self, table: Table) -> None:
        grid = self.grid
        if table.worked and table.stated and table.rows > 1 and not self.document.template:
            grid.put(1, grid.columns, f"With the numbers of row {table.worked}:", _TEXTS["note"][1])
            grid.down(keep=True)
        for quantity in table.stated:
            place = Place(table, (table.worked or 1) - 1)
            worked = bool(table.worked and quantity.expression) and self._substitutes(quantity.expression, place)
            if is_raw(quantity.expression):
                continue
            grid.put(1, 3, self._prose(quantity.title), LINE, 1 + worked)
            grid.put(11, self._trace_span, self.cells.basis.trace(quantity), TRACE, 1 + worked)
            span = 7
            if table.worked and not self.document.template:
                span = 5
                cell = grid.put(9, 1, None, self._result_style(quantity), 1 + worked)
                self.cells.formula(cell, partial(self.cells.translator.formula, quantity.symbol, place))
                grid.put(10, 1, quantity.unit and f" {quantity.unit}", LINE, 1 + worked)
            if quantity.expression:
                self._statement([*self._symbol(quantity), " = "], quantity.expression, place if worked else None, span)
            else:
                grid.put(4, span, [*self._symbol(quantity), ": ", *self._prose(quantity.rule)], LINE)
                grid.down()

    def _result_style(self, quantity: Quantity) -> Style:
        return self.cells.style(quantity)._replace(bold=True, border="under", align="right", wrap=False)

    def _table(self, table: Table) -> None:
        grid = self.grid
        grid.gap(4, keep=True)
        spans = table_spans(table, grid.columns)
        starts = [1 + sum(spans[:index]) for index in range(len(spans))]
        for quantity, start, span in zip(table.columns, starts, spans, strict=True):
            explained = quantity in table.stated and not is_raw(quantity.expression)
            symbol = spell(quantity.symbol, self.document.spelling)
            title = [] if explained and symbol.is_letter else self._prose(quantity.title)
            named = [" " if title else "", symbol] if symbol.is_letter or not title else []
            grid.put(start, span, [*title, *named, f", {quantity.unit}" if quantity.unit else ""], HEADER)
        grid.down(keep=True)
        area = Area(grid.sheet, 1, grid.row, sum(spans), table.rows)
        # A template has room for more rows than most cases fill, and only the filled ones are ruled.
        sparse = bool(self.document.template and (table.when or table.array))
        for quantity, start, span in zip(table.columns, starts, spans, strict=True):
            if sparse and not quantity.entry:
                rule_when(Area(grid.sheet, start, grid.row, span, table.rows))
        for row in range(table.rows):
            for quantity, start, span in zip(table.columns, starts, spans, strict=True):
                style = self.cells.style(quantity)
                style = style._replace(border="") if sparse and not quantity.entry else style
                self.cells.put(grid, start, span, quantity, row, style=style)
            grid.down(keep=row < table.rows - 1 and (table.rows <= _KEPT_ROWS or row < 2))
        grid.gap(4)
        self._legend(table)
        if table.symbol:
            self.cells.locate(table.symbol, area)
        if table.array:
            self.cells.later.append(partial(self._array, table, area))

    def _array(self, table: Table, area: Area) -> None:
        formula = ArrayFormula(area.local.replace("$", ""), "=" + self.cells.translator.formula(table.array, Place()))
        area.sheet.cell(area.row, area.column).value = formula

    def _figures(self, block: model.Figures) -> None:
        grid = self.grid
        scale = COLUMNS * COLUMN_WIDTH / FULL_WIDTH
        drawings = [each for each in block.figures if isinstance(each, Drawing)]
        spare = grid.columns * COLUMN_WIDTH / scale - sum(drawing.width for drawing in drawings)
        charts = len(block.figures) - len(drawings)
        left, tallest = 0.0 if charts else max(0.0, spare / 2), 0.0
        grid.gap(4, keep=True)
        for figure in block.figures:
            size = (figure.width, figure.height) if isinstance(figure, Drawing) else (spare / charts, block.height)
            if isinstance(figure, Drawing):
                picture = Picture(to_png(figure, self.document.spelling))
                picture.anchor = at_corner(grid.row, *(0.98 * scale * length for length in (left, *size)))
                grid.sheet.add_image(picture)
            else:
                where: object = over_cells(grid.row, *(scale * length for length in (left, *size)))
                if figure.sketch:
                    where = at_corner(grid.row, *(scale * length for length in (left, min(size), min(size))))
                self.cells.later.append(partial(self._chart, figure, where))
            left, tallest = left + size[0], max(tallest, size[1] * scale)
        for _ in range(int(tallest // ROW_HEIGHT)):
            grid.down(keep=True)
        grid.gap(tallest % ROW_HEIGHT + 4)

    def _chart(self, chart: model.Chart, where: object) -> None:
        self.grid.sheet.add_chart(native_chart(chart, self.cells.reference), where)  # type: ignore[arg-type]
