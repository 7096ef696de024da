"""The conditions that a quantity still holds what it held when the sheet was written."""

from collections.abc import Mapping

from rcxl.document.expressions import Evaluator, is_error, is_number
from rcxl.document.model import REDO, Check, Place, Quantity
from rcxl.document.notation import plain, spell

# A longer column of the solver's numbers is held by its sum, in place of a condition for each cell.
_LONGEST_BY_CELL = 12


def pins(quantity: Quantity, evaluator: Evaluator, spelling: Mapping[str, str]) -> list[Check]:
    symbol = quantity.symbol
    values = [evaluator.cell(symbol, row) for row in range(len(quantity.cells))]
    name = plain(quantity.title) or "".join(spell(symbol, spelling))
    if quantity.entry:
        message = f"{name} has changed since the stored results were found. {REDO}"
    else:
        message = f"A stored value ({name}) has changed. {REDO}"
    if quantity.is_stored and len(values) > _LONGEST_BY_CELL and all(map(is_number, values)):
        room = 1e-10 * sum(map(abs, values))
        summed = f"count({symbol}) == {len(values)} and abs(sum({symbol}) - {float(sum(values))!r}) <= {room:.1e}"
        return [Check(summed, message)]
    return [
        Check(_unchanged(symbol, value), message, Place(quantity.table, row))
        for row, value in enumerate(values)
        if not is_error(value)
    ]


def _unchanged(symbol: str, value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return f"{symbol} == {str(value or '')!r}"
    return f"abs({symbol} - {float(value)!r}) <= {1e-9 * abs(value):.1e}"
