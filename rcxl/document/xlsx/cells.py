"""The cells of a document's quantities: where they are, how they look, and what may be typed in them."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from openpyxl.cell.cell import Cell
from openpyxl.chart import Reference
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.workbook import Workbook
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.worksheet import Worksheet

from rcxl.document import Document
from rcxl.document.basis import Basis
from rcxl.document.entries import wanted
from rcxl.document.expressions import is_error, is_number
from rcxl.document.model import Check, Formula, Input, Place, Quantity
from rcxl.document.notation import DIGITS, column_decimals, decimals, plain
from rcxl.document.xlsx.formulas import Translator, value_of
from rcxl.document.xlsx.grid import Grid, Style
from rcxl.document.xlsx.names import defined_names
from rcxl.document.xlsx.units import write_reading

INPUT_FILL, INPUT_INK = "FFF9DB", "0B3FA8"
_SCIENTIFIC = "0.000E+00"
_BY_UNIT = {"mm": "0.00", "mm²": "0.0", "MPa": "0.00", "kN": "0.00", "kN·m": "0.000", "1/mm": _SCIENTIFIC}
_UNBOUNDED = 1e300
_SMALL_RATIO = 0.1
# What Excel's own dialog takes.
_LONGEST_MESSAGE = 225
_NONE = Quantity("", [])


class Area(NamedTuple):
    sheet: Worksheet
    column: int
    row: int
    columns: int = 1
    rows: int = 1

    @property
    def local(self) -> str:
        first = f"${get_column_letter(self.column)}${self.row}"
        last = f"${get_column_letter(self.column + self.columns - 1)}${self.row + self.rows - 1}"
        return first if first == last else f"{first}:{last}"

    @property
    def full(self) -> str:
        return f"{quote_sheetname(self.sheet.title)}!{self.local}"


class Cells:
    """Formulas wait in `later` until every quantity has its place."""

    def __init__(self, book: Workbook, document: Document, suffix: str) -> None:
        self.book, self.document, self.suffix = book, document, suffix
        self.names = defined_names(document, suffix)
        with_units = (each for each in document.quantities.values() if each.units)
        self.names |= {value_of(each): f"value_of_{self.names[each.symbol]}" for each in with_units}
        self.basis = Basis(document)
        self.translator = Translator(document.quantities, self.names, self._address)
        self.areas: dict[str, Area] = {}
        self.later: list[Callable[[], object]] = []
        self._sheet: Worksheet | None = None
        self._styles: dict[str, Style] = {}

    @property
    def inputs(self) -> list[Area]:
        return [area for symbol, area in self.areas.items() if self.document.quantities.get(symbol, _NONE).entry]

    def name(self, name: str, area: Area) -> None:
        self.book.defined_names[name] = DefinedName(name, attr_text=area.full)

    def locate(self, symbol: str, area: Area) -> None:
        self.areas[symbol] = area
        self.name(self.names[symbol], area)

    def formula(self, cell: Cell, write: Callable[[], str]) -> None:
        def fill() -> None:
            cell.value = "=" + self.on(cell.parent, write)

        self.later.append(fill)

    def on(self, sheet: Any, write: Callable[[], str]) -> str:
        """The formula as it is written on this worksheet."""
        self._sheet = sheet
        return write()

    def condition(self, check: Check) -> str:
        return f"IFERROR({self.translator.formula(check.condition, check.place)},FALSE)"

    def put(
        self,
        grid: Grid,
        column: int,
        span: int,
        quantity: Quantity,
        row: int = 0,
        rows: int = 1,
        style: Style | None = None,
        prompt: str = "",
    ) -> None:
        """The cell of the quantity's `row`, merged over `span` columns and `rows` rows of the grid.

        An input shows its `prompt` while it is selected.
        """
        style = style or self.style(quantity)
        content = quantity.cells[row]
        cell = grid.put(
            column, span, None if isinstance(content, Formula) or is_error(content) else content, style, rows
        )
        if isinstance(content, Formula):
            self.formula(cell, lambda: self.translator.formula(content.expression, Place(quantity.table, row)))
            if isinstance(value := self.document.evaluator.cell(quantity.symbol, row), str):
                grid.fit(value, span, style, rows)
        if quantity.units:
            beside = write_reading(grid.sheet, column, grid.row, quantity.units)
            if row == 0:
                self.locate(value_of(quantity), Area(grid.sheet, beside, grid.row, rows=len(quantity.cells)))
        if row == 0:
            area = Area(grid.sheet, column, grid.row, rows=len(quantity.cells))
            self.locate(quantity.symbol, area)
            if quantity.entry and (rule := self._validation(quantity.entry, prompt)):
                if quantity.units:
                    _allow_text(rule, cell.coordinate)
                rule.add(area.local.replace("$", ""))
                grid.sheet.add_data_validation(rule)

    def style(self, quantity: Quantity) -> Style:
        if quantity.symbol not in self._styles:
            value = self.document[quantity.symbol]
            values = value if isinstance(value, list) else [value]
            words = any(isinstance(each, str) and each for each in values)
            number_format = self.document.formats.get(quantity.symbol) or self._format(quantity, values)
            style = Style(align="right", border="box" if quantity.table else "under", format=number_format, wrap=words)
            if quantity.entry:
                style = style._replace(fill=INPUT_FILL, colour=INPUT_INK, border="box", locked=False)
            self._styles[quantity.symbol] = style._replace(align="center") if words and quantity.table else style
        return self._styles[quantity.symbol]

    def reference(self, symbol: str) -> Reference:
        area = self.areas[symbol]
        return Reference(area.sheet, area.column, area.row, area.column, area.row + area.rows - 1)

    def _format(self, quantity: Quantity, values: list[Any]) -> str:
        numbers = [value for value in values if is_number(value)]
        if quantity.entry and (self.document.template or all(len(f"{each:.12g}") <= 8 for each in numbers)):
            return "General"
        largest = max(map(abs, numbers), default=0)
        places = column_decimals(numbers)
        if any(isinstance(cell, Formula) or is_error(cell) for cell in quantity.cells):
            # The value will change, so the format must suit more than today's.
            if quantity.unit in _BY_UNIT and (self.document.template or largest < 1e-4):
                return _BY_UNIT[quantity.unit]
            if not quantity.unit and 0 < largest < _SMALL_RATIO:
                return "0.000000"
            if not quantity.unit and all(isinstance(value, int) for value in numbers):
                return "General" if numbers else "0.000"
            places = places if places is None else decimals(largest, DIGITS + (100 <= largest < 1e4)) if largest else 2
        return _SCIENTIFIC if places is None else f"{0:.{places}f}"

    def _validation(self, entry: Input, prompt: str) -> DataValidation | None:
        message = f"{plain(entry.title)} must be {wanted(entry)}."[:_LONGEST_MESSAGE]
        rule = DataValidation(allow_blank=True, showErrorMessage=not entry.text, errorTitle="rcxl", error=message)
        if prompt:
            rule.showInputMessage, rule.prompt = True, plain(prompt)[:_LONGEST_MESSAGE]
        if entry.choices:
            rule.type = "list"
            listed = isinstance(entry.choices, str)
            rule.formula1 = self.names[str(entry.choices)] if listed else f'"{",".join(map(str, entry.choices))}"'
        elif entry.text:
            return rule if prompt else None
        else:
            rule.type, rule.operator = "whole" if entry.whole else "decimal", "between"
            above = None if entry.above is None else entry.above + (1 if entry.whole else 1e-12 * (1 + entry.above))
            low = next((limit for limit in (entry.low, above) if limit is not None), -_UNBOUNDED)
            high = _UNBOUNDED if entry.high is None or math.isinf(entry.high) else entry.high
            rule.formula1, rule.formula2 = f"{low:.15G}", f"{high:.15G}"
        return rule

    def _address(self, symbol: str, row: int) -> str:
        area = self.areas[symbol]
        cell = f"{get_column_letter(area.column)}{area.row + row}"
        return cell if area.sheet is self._sheet else f"{quote_sheetname(area.sheet.title)}!{cell}"


def _allow_text(rule: DataValidation, cell: str) -> None:
    """A number with a unit is text. The verdict's own checks judge it."""
    within = f"OR(ISTEXT({cell}),AND({cell}>={rule.formula1},{cell}<={rule.formula2}))"
    rule.type, rule.operator, rule.formula1, rule.formula2 = "custom", None, within, None
