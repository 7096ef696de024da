"""The blocks of one page, laid out on its worksheet."""

from functools import partial
from typing import Literal

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

from rcxl.sheets import model
from rcxl.sheets.drawing import AMBER, FULL_WIDTH, GREEN, GREY, NAVY, RED, Drawing
from rcxl.sheets.expressions import is_raw
from rcxl.sheets.model import Check, Place, Quantity, Table
from rcxl.sheets.notation import Spelled, prose, spell
from rcxl.sheets.pdf import to_png
from rcxl.sheets.xlsx.cells import Area, Cells
from rcxl.sheets.xlsx.figures import Picture, at_corner, native_chart, over_cells
from rcxl.sheets.xlsx.grid import COLUMN_WIDTH, COLUMNS, ROW_HEIGHT, Grid, Style
from rcxl.sheets.xlsx.linear import has_numbers, in_numbers, in_symbols

BAND = "E9EEF5"
_LINE = Style(border="under")
_TRACE = Style(size=7.5, colour=GREY, border="under")
_HEADER = Style(size=8, fill=BAND, align="center", border="box")
_BANNER = Style(size=13, bold=True, align="center", border="box")
_TEXTS = {
    "text": ("", Style()),
    "note": ("", Style(size=8, colour=GREY)),
    "assumption": ("•  ", Style(size=8.5)),
    "warning": ("Warning: ", Style(colour="7A3B00", fill="FFF1DC")),
}
_TINTS = {GREEN: "E2F2E4", RED: "FBE3E1", AMBER: "FFF1DC"}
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


def tint(
    sheet: Worksheet, area: str, formula: str, colour: str, operator: Literal["equal", "notEqual"] | None = None
) -> None:
    """Colour cells while the formula holds or, with an operator, while their own value compares so with it.

    LibreOffice keeps a stale colour where a formula reads an add-in's result, but not where a value is compared.
    """
    style = DifferentialStyle(Font(color="FF" + colour), fill=PatternFill("solid", bgColor="FF" + _TINTS[colour]))
    rule = Rule(
        "cellIs" if operator else "expression", operator=operator, formula=[formula], dxf=style, stopIfTrue=True
    )
    sheet.conditional_formatting.add(area.replace("$", ""), rule)


class Blocks:
    def __init__(self, grid: Grid, cells: Cells) -> None:
        self.grid, self.cells, self.document = grid, cells, cells.document
        self._trace_span = grid.columns - 10

    def write(self, block: model.Block) -> None:
        grid = self.grid
        match block:
            case model.Heading(text):
                grid.gap(6)
                grid.put(1, grid.columns, self._prose(text), Style(size=10, bold=True, colour=NAVY, fill=BAND))
                grid.down(keep=True)
            case model.Text(text, kind):
                lead, style = _TEXTS[kind]
                grid.put(1, grid.columns, lead + text if kind == "warning" else self._prose(lead + text), style)
                grid.down(keep=kind == "text")
            case model.Facts(pairs):
                for label, text in pairs:
                    grid.put(1, 2, self._prose(label), _LINE)
                    grid.put(3, grid.columns - 2, text, _LINE)
                    grid.down()
            case model.Values(quantities, formulas):
                for quantity in quantities:
                    (self._step if formulas and not is_raw(quantity.expression) else self._value)(quantity)
            case model.Rule(title, symbol, expression, source):
                grid.put(1, 3, self._prose(title), _LINE)
                grid.put(11, self._trace_span, source, _TRACE)
                self._statement([spell(symbol, self.document.spelling), " = "], expression, None, 7)
            case model.Guard(title, check):
                self._guard(title, check)
            case Table():
                self._table(block)
            case model.Figures():
                self._figures(block)
            case model.Verdict(shown):
                self._verdict([self.document.quantities[symbol] for symbol in shown])
            case model.PageBreak():
                grid.page_break()

    def _prose(self, text: str) -> list[str | Spelled]:
        return prose(text, self.document.spelling)

    def _symbol(self, quantity: Quantity) -> list[str | Spelled]:
        return [spell(quantity.symbol, self.document.spelling)]

    def _value(self, quantity: Quantity) -> None:
        grid = self.grid
        grid.put(1, 4, self._prose(quantity.title), _LINE)
        words = isinstance(self.document[quantity.symbol], str) and not self._symbol(quantity)[0][1]
        grid.put(5, 1, None if words else self._symbol(quantity), _LINE._replace(align="center", wrap=False))
        self.cells.put(grid, 6, 2, quantity)
        grid.put(8, 1, quantity.unit and f" {quantity.unit}", _LINE)
        grid.put(9, grid.columns - 8, quantity.trace, _TRACE)
        grid.down()

    def _step(self, quantity: Quantity) -> None:
        grid, place = self.grid, Place()
        rows = 2 if self._substitutes(quantity.expression, place) else 1
        grid.put(1, 3, self._prose(quantity.title), _LINE, rows)
        words = isinstance(self.document[quantity.symbol], str) and not quantity.unit
        self.cells.put(
            grid, 9, 2 if words else 1, quantity, rows=rows, style=self.cells.style(quantity)._replace(bold=True)
        )
        if not words:
            grid.put(10, 1, quantity.unit and f" {quantity.unit}", _LINE, rows)
        grid.put(11, self._trace_span, quantity.trace, _TRACE, rows)
        self._statement([*self._symbol(quantity), " = "], quantity.expression, place if rows == 2 else None, 5)

    def _substitutes(self, expression: str, place: Place) -> bool:
        return not self.document.template and not is_raw(expression) and has_numbers(expression, self.document, place)

    def _statement(self, lead: list[str | Spelled], expression: str, place: Place | None, span: int) -> None:
        """The expression in symbols and, given a place, in numbers below."""
        grid = self.grid
        stated = [] if is_raw(expression) else in_symbols(expression, self.document)
        grid.put(4, span, [*lead, *stated], _LINE if place is None else Style())
        if place is not None:
            grid.down(keep=True)
            style = _LINE._replace(size=8, colour=GREY)
            live = partial(in_numbers, expression, self.document, place, self.cells.translator)
            self.cells.formula(grid.put(4, span, None, style), live)
            grid.fit(in_numbers(expression, self.document, place, None), span, style)
        grid.down()

    def _guard(self, title: str, check: Check) -> None:
        grid = self.grid
        grid.put(1, 3, self._prose(title), _LINE)
        cell = grid.put(9, 1, None, _LINE._replace(bold=True, align="right", colour=GREEN))
        self.cells.formula(cell, lambda: f'IF({self.condition(check)},"holds","FAILS")')
        tint(grid.sheet, cell.coordinate, '"holds"', RED, "notEqual")
        grid.put(10, grid.columns - 9, None, _LINE)
        self._statement([], check.condition, None, 5)

    def condition(self, check: Check) -> str:
        return f"IFERROR({self.cells.translator.formula(check.condition, check.place)},FALSE)"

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
            grid.put(1, 3, self._prose(quantity.title), _LINE, 1 + worked)
            grid.put(11, self._trace_span, quantity.trace, _TRACE, 1 + worked)
            span = 7
            if table.worked and not self.document.template:
                span = 5
                cell = grid.put(9, 1, None, self._result_style(quantity), 1 + worked)
                self.cells.formula(cell, partial(self.cells.translator.formula, quantity.symbol, place))
                grid.put(10, 1, quantity.unit and f" {quantity.unit}", _LINE, 1 + worked)
            if quantity.expression:
                self._statement([*self._symbol(quantity), " = "], quantity.expression, place if worked else None, span)
            else:
                grid.put(4, span, [*self._symbol(quantity), ": ", *self._prose(quantity.rule)], _LINE)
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
            grid.put(start, span, [*title, *named, f", {quantity.unit}" if quantity.unit else ""], _HEADER)
        grid.down(keep=True)
        area = Area(grid.sheet, 1, grid.row, sum(spans), table.rows)
        for row in range(table.rows):
            for quantity, start, span in zip(table.columns, starts, spans, strict=True):
                self.cells.put(grid, start, span, quantity, row)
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
                where = over_cells(grid.row, *(scale * length for length in (left, *size)))
                self.cells.later.append(partial(self._chart, figure, where))
            left, tallest = left + size[0], max(tallest, size[1] * scale)
        for _ in range(int(tallest // ROW_HEIGHT)):
            grid.down(keep=True)
        grid.gap(tallest % ROW_HEIGHT + 4)

    def _chart(self, chart: model.Chart, where: object) -> None:
        self.grid.sheet.add_chart(native_chart(chart, self.cells.reference), where)  # type: ignore[arg-type]

    def _verdict(self, shown: list[Quantity]) -> None:
        grid, names = self.grid, self.cells.names
        grid.gap(6)
        top, rows = grid.row, max(2, len(shown))
        self.cells.put(grid, 1, 4, self.document.quantities["verdict"], rows=rows, style=_BANNER)
        for index in range(rows):
            grid.at_least(17)
            if index < len(shown):
                quantity = shown[index]
                style = self.cells.style(quantity)._replace(bold=True, fill="", colour=NAVY, border="under", size=10)
                symbol = spell(quantity.symbol, self.document.spelling)
                grid.put(5, 4, [" ", *self._prose(quantity.title), *([" ", symbol] * symbol.is_letter)], _LINE)
                cell = grid.put(9, 3, None, style._replace(wrap=False))
                self.cells.formula(cell, partial('IF({},{},"–")'.format, names["sound"], names[quantity.symbol]))
                grid.put(12, grid.columns - 11, quantity.unit and f" {quantity.unit}", _LINE)
            grid.down(keep=True)
        banner = f"A{top}:D{top + rows - 1}"
        tint(grid.sheet, banner, '"PASS"', GREEN, "equal")
        tint(grid.sheet, banner, '"FAIL"', RED, "equal")
        tint(grid.sheet, banner, '""', AMBER, "notEqual")
        # On a calculation sheet the cause is followed by the remedy, which needs a second line.
        two_lines = not self.document.template
        reason = grid.put(1, grid.columns, None, Style(bold=True, colour=RED, wrap=two_lines))
        grid.at_least(25.5 * two_lines)
        self.cells.formula(reason, lambda: names["problem"])
        grid.down()
