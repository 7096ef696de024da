"""The half of a `Document` that has values: its symbols, and the checks and remarks that its verdict rests on."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

from rcxl.document.banner import CAUTIONS, GAPS, Banner, Remark
from rcxl.document.expressions import Evaluator, is_error
from rcxl.document.model import Check, Formula, Place, Quantity, Table
from rcxl.document.pins import pins
from rcxl.verdicts import Scope


class Calculation:
    """The symbol `sound` is whether every check holds, and `problem` is the message of the first that does not.

    `spelling` gathers each `printed_as`.
    """

    def __init__(self) -> None:
        self.quantities = {symbol: Quantity(symbol, [None]) for symbol in ("sound", "problem", GAPS, CAUTIONS)}
        self.tables: dict[str, Table] = {}
        self.checks: list[Check] = []
        self.banner = Banner()
        self.spelling: dict[str, str] = {}
        self._pinned: set[str] = set()
        self._forget()

    def __getitem__(self, symbol: str) -> Any:
        """The value of a symbol; a list for a column."""
        return self.evaluator.whole(symbol)

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.quantities

    def holds(self, check: Check) -> bool:
        value = self.evaluator.value(check.condition, check.place)
        return bool(value) and not is_error(value)

    def guard_rows(self, symbol: str, condition: str, message: str) -> None:
        """A guard for each row of the table that has this column. `{}` in the message is the row's number."""
        table = self.quantities[symbol].table
        assert table is not None
        self._require(*(Check(condition, message.format(row + 1), Place(table, row)) for row in range(table.rows)))

    def pin(self, *symbols: str) -> None:
        """Withdraw the verdict if one of these changes: a stored result depends on it, and no formula proves that."""
        for symbol in symbols:
            if symbol not in self._pinned:
                self._pinned.add(symbol)
                self.checks += pins(self.quantities[symbol], self.evaluator, self.spelling)
        self._forget()

    def pin_stored(self) -> Self:
        """Pin all that is neither an input nor a formula: nothing would follow a change to it."""
        self.pin(*(symbol for symbol, quantity in self.quantities.items() if quantity.is_stored))
        return self

    def scope(self, scope: Scope) -> None:
        """Add to what the banner says."""
        self.banner.checked += scope.checked
        self.banner.not_checked += scope.not_checked
        for message in scope.gaps:
            self.gap(message)
        for message in scope.cautions:
            self.caution(message)

    def gap(self, message: str | Formula, when: str = "True") -> None:
        """While `when` holds, the banner gives this reason, and a PASS is INCOMPLETE. An empty message is no gap."""
        self._remark(self.banner.gaps, Remark(message, when))

    def caution(self, message: str | Formula, when: str = "True") -> None:
        """While `when` holds, the banner carries this. The verdict stands."""
        self._remark(self.banner.cautions, Remark(message, when))

    def fill(self, values: Mapping[str, Any]) -> Self:
        """Put values in inputs: one for a cell, a list for a column, rows for a table that has a symbol."""
        for symbol, value in values.items():
            if symbol in self.tables:
                entries = [each.symbol for each in self.tables[symbol].columns if each.entry]
                rows = [padded(row, len(entries)) for row in value]
                self.fill({column: [row[index] for row in rows] for index, column in enumerate(entries)})
            else:
                quantity = self.quantities[symbol]
                quantity.cells = padded(value, quantity.table.rows) if quantity.table else [value]
        self._forget()
        return self

    def _require(self, *checks: Check) -> None:
        self.checks += checks
        self._forget()

    def _remark(self, remarks: list[Remark], remark: Remark) -> None:
        if remark not in remarks:
            remarks.append(remark)
        self._forget()

    def _define(self, quantity: Quantity) -> Quantity:
        if quantity.symbol in self.quantities:
            raise KeyError(f"{quantity.symbol} is defined twice.")
        self.quantities[quantity.symbol] = quantity
        self._forget()
        return quantity

    def _forget(self) -> None:
        """Drop the values worked out so far. Every change to a cell, a check or a remark calls this."""
        derived = {
            "sound": lambda: not self["problem"],
            "problem": self._problem,
            GAPS: lambda: " ".join(self.banner.texts(self.evaluator, gaps=True)),
            CAUTIONS: lambda: " ".join(self.banner.texts(self.evaluator, gaps=False)),
        }
        self.evaluator: Evaluator = Evaluator(self.quantities, derived)

    def _problem(self) -> str:
        return next((check.message for check in self.checks if not self.holds(check)), "")


def padded(cells: Iterable[Any], rows: int) -> list[Any]:
    listed: Sequence[Any] = [cell.item() if hasattr(cell, "item") else cell for cell in cells]
    if len(listed) > rows:
        raise IndexError(f"{len(listed)} values do not fit in {rows} cells.")
    return [*listed, *[None] * (rows - len(listed))]
