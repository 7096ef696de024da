"""One document, from which both the workbook and the PDF are written: a calculation sheet or a live template."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rcxl.sheets import model
from rcxl.sheets.drawing import Drawing
from rcxl.sheets.entries import entry_check
from rcxl.sheets.expressions import Evaluator, is_error, is_number, is_raw
from rcxl.sheets.model import NO_VERDICT, Chart, Check, Column, Formula, Input, Page, Place, Quantity, Table, TitleBlock
from rcxl.sheets.pins import pins
from rcxl.steps import Given, Step

# Excel's limit on a list typed into a validation rule.
_LONGEST_LIST = 255


class Document:
    """Blocks appear in the order they are added. An expression may use any symbol, even one that is added later.

    `names` fixes the defined names of symbols, `spelling` how they are typeset, and `formats` their number formats.
    """

    def __init__(self, title: str, method: str = "", block: TitleBlock | None = None, *, template: str = "") -> None:
        self.title, self.method, self.template = title, method, template
        self.block = block or TitleBlock()
        self.pages = [Page("Calculation")]
        self.lists = Page("Lists", printed=False)
        self.quantities = {"sound": Quantity("sound", [None]), "problem": Quantity("problem", [None])}
        self.tables: dict[str, Table] = {}
        self.checks: list[Check] = []
        self.notices: list[str] = []
        self._pinned: set[str] = set()
        self.names: dict[str, str] = {}
        self.spelling: dict[str, str] = {}
        self.formats: dict[str, str] = {}
        self._page = self.pages[0]
        self._forget()

    def __getitem__(self, symbol: str) -> Any:
        """The value of a symbol; a list for a column."""
        return self.evaluator.whole(symbol)

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.quantities

    def holds(self, check: Check) -> bool:
        value = self.evaluator.value(check.condition, check.place)
        return bool(value) and not is_error(value)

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
        details = self["problem"] or ", ".join(map(str.strip, texts))
        return f"{self['verdict']}: {details}" if "verdict" in self else details

    def page(self, name: str, *, landscape: bool = False, printed: bool = True) -> None:
        """Go on in the worksheet of this name, which is made if it is new. An empty first one is replaced."""
        if len(self.pages) == 1 and not self.pages[0].blocks:
            self.pages.clear()
        if all(page.name != name for page in self.pages):
            self.pages.append(Page(name, landscape, printed))
        self._page = next(page for page in self.pages if page.name == name)

    def page_break(self) -> None:
        self._add(model.PageBreak())

    def heading(self, text: str) -> None:
        self._add(model.Heading(text))

    def text(self, text: str) -> None:
        self._add(model.Text(text))

    def note(self, text: str) -> None:
        self._add(model.Text(text, "note"))

    def assumptions(self, *texts: str) -> None:
        self._page.blocks += [model.Text(text, "assumption") for text in texts]

    def warnings(self, *texts: str) -> None:
        self._page.blocks += [model.Text(text, "warning") for text in texts]

    def basis(self, warnings: Sequence[str], *assumptions: str) -> None:
        """The assumptions and any warnings, under one heading."""
        self.heading("Assumptions and warnings" if warnings else "Assumptions")
        self.assumptions(*assumptions)
        self.warnings(*warnings)

    def notice(self, text: str) -> None:
        """A warning that stands before everything else."""
        self.notices.append(text)
        self.pages[0].blocks.insert(0, model.Text(text, "warning"))

    def facts(self, *pairs: tuple[str, str]) -> None:
        self._add(model.Facts(pairs))

    def figures(self, *figures: Chart | Drawing, height: float = 62) -> None:
        self._add(model.Figures(figures, height))

    def inputs(self, *inputs: Given | Input, into: model.Values | None = None) -> model.Values:
        """Marked cells. There is no verdict unless each holds what it should. `into` is an earlier block of them."""
        entries = [each if isinstance(each, Input) else Input(*each, text=type(each.value) is str) for each in inputs]
        quantities = [self._entry(entry, [entry.value]) for entry in entries]
        self.checks += [entry_check(quantity, Place()) for quantity in quantities]
        return self._values(quantities, False, into)

    def stored(self, *givens: Given) -> None:
        """Values that a solver found, or constants: named, but not marked as inputs."""
        self._add(model.Values([self._define(Quantity(each.symbol, [each.value], *each[2:])) for each in givens]))

    def steps(self, *steps: Step, formulas: bool = True, into: model.Values | None = None) -> model.Values:
        quantities = [Quantity(step.symbol, [Formula(step.expression)], *step[2:], step.expression) for step in steps]
        return self._values([*map(self._define, quantities)], formulas, into)

    def rule(self, title: str, symbol: str, expression: str, source: str = "") -> None:
        self._add(model.Rule(title, symbol, expression, source))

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
    ) -> None:
        """A table. Within it a column's symbol means this row's cell; elsewhere it means the whole column.

        `symbol` names the whole range. `like` is a column of another table that has the same rows. Steps give
        `otherwise` in rows where `when` does not hold. `array` is one raw formula that fills the table. `spans` widens
        columns. `worked` is the row, from 1, whose numbers the legend substitutes.
        """
        sibling = self.quantities[like].table if like else None
        listed = [each.cells if isinstance(each, Column) else each.value for each in columns if type(each) is not Step]  # type: ignore[union-attr]
        rows = sibling.rows if sibling else rows or max(len(cells or ()) for cells in listed)
        table = Table(symbol, rows, sibling.family if sibling else object(), dict(spans or {}), array, legend, worked)
        for column in columns:
            if isinstance(column, Input):
                quantity = self._entry(column, _padded(column.value or (), rows))
            elif isinstance(column, Column):
                cells = [math.nan] * rows if array else _padded(column.cells, rows)
                described = (column.unit, column.title, column.source, column.standing)
                quantity = self._define(Quantity(column.symbol, cells, *described, rule=column.rule))
            else:
                formula = Formula(_only_when(column.expression, when, otherwise))
                quantity = self._define(Quantity(column.symbol, [formula] * rows, *column[2:], column.expression))
            quantity.table = table
            table.columns.append(quantity)
        entries = [quantity for quantity in table.columns if quantity.entry]
        self.checks += [entry_check(quantity, Place(table, row)) for row in range(rows) for quantity in entries]
        if symbol:
            self.tables[symbol] = table
        self._add(table)

    def guard(self, condition: str, message: str, title: str = "") -> None:
        """Withdraw the verdict, with this message, unless the condition holds. With a title it is a line of its own."""
        self.checks.append(Check(condition, message))
        if title:
            self._add(model.Guard(title, self.checks[-1]))
        self._forget()

    def pin(self, *symbols: str) -> None:
        """Withdraw the verdict if one of these changes: a stored result depends on it, and no formula proves that."""
        for symbol in symbols:
            if symbol not in self._pinned:
                self._pinned.add(symbol)
                self.checks += pins(self.quantities[symbol], self.evaluator, self.spelling)
        self._forget()

    def pin_stored(self) -> "Document":
        """Pin all that is neither an input nor a formula: nothing would follow a change to it."""
        self.pin(*(symbol for symbol, quantity in self.quantities.items() if quantity.is_stored))
        return self

    def verdict(self, expression: str, *shown: str) -> None:
        """The banner: the text that the expression gives while every check holds, and the values of `shown`."""
        guarded = f"iferror(({expression}) if sound else {NO_VERDICT!r}, {NO_VERDICT!r})"
        self._define(Quantity("verdict", [Formula(guarded)], title="Verdict"))
        self._add(model.Verdict(shown))

    def fill(self, values: Mapping[str, Any]) -> "Document":
        """Put values in inputs: one for a cell, a list for a column, rows for a table that has a symbol."""
        for symbol, value in values.items():
            if symbol in self.tables:
                entries = [each.symbol for each in self.tables[symbol].columns if each.entry]
                rows = [_padded(row, len(entries)) for row in value]
                self.fill({column: [row[index] for row in rows] for index, column in enumerate(entries)})
            else:
                quantity = self.quantities[symbol]
                quantity.cells = _padded(value, quantity.table.rows) if quantity.table else [value]
        self._forget()
        return self

    def _entry(self, entry: Input, cells: list[Any]) -> Quantity:
        typed = [] if isinstance(entry.choices, str) else [*map(str, entry.choices)]
        if len(",".join(typed)) > _LONGEST_LIST or any("," in choice for choice in typed):
            current, self._page = self._page, self.lists
            self.table(Column(f"{entry.symbol}_choices", entry.choices, title=entry.title))
            self._page, entry = current, entry._replace(choices=f"{entry.symbol}_choices")
        return self._define(Quantity(entry.symbol, cells, *entry[2:6], entry=entry))

    def _define(self, quantity: Quantity) -> Quantity:
        if quantity.symbol in self.quantities:
            raise KeyError(f"{quantity.symbol} is defined twice.")
        self.quantities[quantity.symbol] = quantity
        return quantity

    def _values(self, quantities: list[Quantity], formulas: bool, into: model.Values | None) -> model.Values:
        if into is None:
            self._add(into := model.Values([], formulas))
        into.quantities.extend(quantities)
        self._forget()
        return into

    def _add(self, block: model.Block) -> None:
        self._page.blocks.append(block)
        self._forget()

    def _forget(self) -> None:
        self.evaluator = Evaluator(self.quantities, {"sound": lambda: not self["problem"], "problem": self._problem})

    def _problem(self) -> str:
        return next((check.message for check in self.checks if not self.holds(check)), "")


def _padded(cells: Iterable[Any], rows: int) -> list[Any]:
    listed: Sequence[Any] = [cell.item() if hasattr(cell, "item") else cell for cell in cells]
    if len(listed) > rows:
        raise IndexError(f"{len(listed)} values do not fit in {rows} cells.")
    return [*listed, *[None] * (rows - len(listed))]


def _only_when(expression: str, when: str, otherwise: str) -> str:
    if not when:
        return expression
    if is_raw(expression):
        return f"=IF({{{when}}},{expression[1:]},{{{otherwise}}})"
    return f"({expression}) if ({when}) else ({otherwise})"
