"""One document, from which both the workbook and the PDF are written: a calculation sheet or a live template."""

import math
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from rcxl.document import model
from rcxl.document.banner import FOUND, GAPS, doubt
from rcxl.document.calculation import Calculation, padded
from rcxl.document.entries import entry_check, size_check
from rcxl.document.expressions import is_number, only_when
from rcxl.document.layout import Layout
from rcxl.document.model import NO_VERDICT, Check, Column, Formula, Input, Place, Quantity, Table, TitleBlock
from rcxl.document.units import units_for
from rcxl.steps import Given, Step
from rcxl.verdicts import INCOMPLETE, PASS

# Excel's limit on a list typed into a validation rule.
_LONGEST_LIST = 255


class Document(Calculation, Layout):
    """Blocks appear in the order they are added. An expression may use any symbol, even one that is added later.

    The methods here both define symbols and show them. `names` fixes the defined names of symbols, and `formats`
    gathers each `number_format`. `assumed` has the symbols that rest on each assumption.
    """

    def __init__(self, title: str, method: str = "", block: TitleBlock | None = None, *, template: str = "") -> None:
        Calculation.__init__(self)
        Layout.__init__(self)
        self.title, self.method, self.template = title, method, template
        self.block = block or TitleBlock()
        self.assumed: dict[str, list[str]] = {}
        self.names: dict[str, str] = {}
        self.formats: dict[str, str] = {}

    def summary(self) -> str:
        """The verdict and what stands beside it, on one line."""
        blocks = (block for page in self.pages for block in page.blocks if isinstance(block, model.Verdict))
        shown = [self.quantities[symbol] for block in blocks for symbol in block.shown]
        values = [(each.symbol, self[each.symbol], each.unit) for each in shown]
        texts = [
            f"{name} = {value:.5g} {unit}" if is_number(value) else f"{name} = {value}"
            for name, value, unit in values
            if value != "–"
        ]
        details = self["problem"] or ". ".join([", ".join(map(str.strip, texts)), *[self[GAPS]] * bool(self[GAPS])])
        return f"{self['verdict']}: {details}" if "verdict" in self else details

    def assumptions(self, *texts: str) -> None:
        """Rows of the one table of assumptions, which stands where this is first called."""
        for text in texts:
            self.assume(text)
        if not any(isinstance(block, model.Assumptions) for page in self.pages for block in page.blocks):
            self._add(model.Assumptions())

    def assume(self, text: str, *symbols: str) -> None:
        """A row of the table of assumptions, which the lines of these symbols then cite."""
        self.assumed.setdefault(text, []).extend(symbols)

    def basis(self, warnings: Sequence[str], *assumptions: str) -> None:
        """The table of assumptions under its heading, and any warnings after it."""
        self.heading("Assumptions")
        self.assumptions(*assumptions)
        self.warnings(*warnings)

    def inputs(self, *inputs: Given | Input, into: model.Values | None = None, across: int = 1) -> model.Values:
        """Marked cells. There is no verdict unless each holds what it should. `into` is an earlier block of them."""
        entries = [each if isinstance(each, Input) else _as_input(each) for each in inputs]
        quantities = [self._entry(entry, [entry.value]) for entry in entries]
        for quantity in quantities:
            self._watch(quantity, Place())
        return self._values(quantities, model.Values([], False, across), into)

    def stored(self, *givens: Given) -> None:
        """Values that a solver found, or constants: named, but not marked as inputs."""
        self._add(model.Values([self._stated(each, [each.value]) for each in givens]))

    def steps(self, *steps: Step, formulas: bool = True, into: model.Values | None = None) -> model.Values:
        quantities = [self._stated(step, [Formula(step.expression)], expression=step.expression) for step in steps]
        return self._values(quantities, model.Values([], formulas), into)

    def table(
        self,
        *columns: Input | Column | Step,
        symbol: str = "",
        rows: int | None = None,
        like: str = "",
        when: str = "",
        otherwise: str = "''",
        array: str = "",
        spans: Mapping[str, int] | None = None,
        legend: bool = True,
        worked: int | None = None,
        grows: bool = False,
    ) -> None:
        """A table. Within it a column's symbol means this row's cell; elsewhere it means the whole column.

        `symbol` names the whole range. `like` is a column of another table that has the same rows. Steps give
        `otherwise` in rows where `when` does not hold. `array` is one raw formula that fills the table. `spans` widens
        columns. `worked` is the row, from 1, whose numbers the legend substitutes. A template's table of inputs
        `grows` if its formulas take in rows that the user inserts.
        """
        sibling = self.quantities[like].table if like else None
        listed = [each.cells if isinstance(each, Column) else each.value for each in columns if type(each) is not Step]  # type: ignore[union-attr]
        rows = sibling.rows if sibling else rows or max(len(cells or ()) for cells in listed)
        family = sibling.family if sibling else object()
        table = Table(symbol, rows, family, dict(spans or {}), array, legend, worked, when)
        for column in columns:
            if isinstance(column, Input):
                quantity = self._entry(column, padded(column.value or (), rows))
            elif isinstance(column, Column):
                cells = [math.nan] * rows if array else padded(column.cells, rows)
                quantity = self._stated(column, cells, rule=column.rule)
            else:
                formula = Formula(only_when(when, column.expression, otherwise))
                quantity = self._stated(column, [formula] * rows, expression=column.expression)
            quantity.table = table
            table.columns.append(quantity)
        entries = [quantity for quantity in table.columns if quantity.entry]
        for row, quantity in product(range(rows), entries):
            self._watch(quantity, Place(table, row))
        if self.template and entries and not grows:
            self._require(size_check(entries[0]))
        if symbol:
            self.tables[symbol] = table
        self._add(table)

    def guard(self, condition: str, message: str, title: str = "") -> None:
        """Withdraw the verdict, with this message, unless the condition holds. With a title it is a line of its own."""
        self._require(Check(condition, message))
        if title:
            self._add(model.Guard(title, self.checks[-1]))

    def verdict(self, expression: str, *shown: str) -> None:
        """The banner: the text that the expression gives while every check holds, and the values of `shown`."""
        guarded = f"iferror(({expression}) if sound else {NO_VERDICT!r}, {NO_VERDICT!r})"
        scoped = f"{INCOMPLETE!r} if {FOUND} == {PASS!r} and given({GAPS}) else {FOUND}"
        self._define(Quantity(FOUND, [Formula(guarded)], title="The verdict, gaps aside"))
        self._define(Quantity("verdict", [Formula(scoped)], title="Verdict"))
        self._add(model.Verdict(shown))

    def _watch(self, quantity: Quantity, place: Place) -> None:
        """Withdraw the verdict for an impossible input and, in a template, withhold a PASS for an unusual one."""
        if self.template and quantity.entry and quantity.entry.usual != (None, None):
            self.banner.gaps.append(doubt(quantity, place))
        self._require(entry_check(quantity, place))

    def _entry(self, entry: Input, cells: list[Any]) -> Quantity:
        typed = [] if isinstance(entry.choices, str) else [*map(str, entry.choices)]
        if len(",".join(typed)) > _LONGEST_LIST or any("," in choice for choice in typed):
            current, self._page = self._page, self.lists
            self.table(Column(f"{entry.symbol}_choices", entry.choices, title=entry.title))
            self._page, entry = current, entry._replace(choices=f"{entry.symbol}_choices")
        if entry.defined_name:
            self.names[entry.symbol] = entry.defined_name
        is_measure = self.template and not (entry.text or entry.choices or entry.whole)
        units = units_for(entry.unit, entry.usual != (None, None)) if is_measure else {}
        return self._stated(entry, cells, entry=entry, units=units)

    def _stated(self, stated: Given | Input | Column | Step, cells: list[Any], **how: Any) -> Quantity:
        if stated.number_format:
            self.formats[stated.symbol] = stated.number_format
        if stated.printed_as:
            self.spelling[stated.symbol] = stated.printed_as
        described = (stated.unit, stated.title, stated.source, stated.standing)
        return self._define(Quantity(stated.symbol, cells, *described, **how))

    def _values(self, quantities: list[Quantity], new: model.Values, into: model.Values | None) -> model.Values:
        if into is None:
            self._add(into := new)
        into.quantities.extend(quantities)
        return into


def _as_input(given: Given) -> Input:
    return Input(**given._asdict(), text=isinstance(given.value, str))
