"""What an input must hold, as a condition and in words."""

from rcxl.document.model import Check, Input, Place, Quantity
from rcxl.document.notation import plain


def wanted(entry: Input) -> str:
    """The valid entries in words, such as "a number above 0 and at most 100 MPa"."""
    if entry.text:
        return "filled in"
    if entry.choices:
        return "one from its list"
    limits = (("at least", entry.low), ("above", entry.above), ("at most", entry.high))
    bounds = " and ".join(f"{words} {limit:g}" for words, limit in limits if limit is not None)
    kind = "a whole number" if entry.whole else "a number"
    return f"{kind}, {bounds} {entry.unit}".strip() if bounds else kind


def _valid(entry: Input) -> str:
    symbol = entry.symbol
    if entry.text:
        return f"given({symbol})"
    if isinstance(entry.choices, str):
        return f"isnumber(match({symbol}, {entry.choices}))"
    if entry.choices:
        return " or ".join(f"{symbol} == {choice!r}" for choice in entry.choices)
    limits = ((">=", entry.low), (">", entry.above), ("<=", entry.high))
    terms = [f"isnumber({symbol})", *(f"{symbol} {sign} {limit}" for sign, limit in limits if limit is not None)]
    return " and ".join([*terms, f"{symbol} == floor({symbol})"] if entry.whole else terms)


def entry_check(quantity: Quantity, place: Place) -> Check:
    """In a table, a row may be left empty as a whole."""
    entry = quantity.entry
    assert entry is not None
    excuses = [f"not ({entry.when})"] if entry.when else []
    if entry.optional:
        excuses.append(f"not given({entry.symbol})")
    elif place.table:
        excuses.append(f"not ({' or '.join(f'given({each.symbol})' for each in place.table.columns if each.entry)})")
    where = f", row {place.row + 1}," if place.table else ""
    message = f"{plain(entry.title) or entry.symbol}{where} must be {wanted(entry)}."
    return Check(" or ".join([*excuses, f"({_valid(entry)})"]), message, place, quantity)


def size_check(column: Quantity) -> Check:
    """An inserted row has no formulas, so what it holds would go unchecked."""
    message = (
        f"A row has been inserted or deleted in the table with '{plain(column.title) or column.symbol}', and the "
        "formulas do not follow that. Undo it, or run rcxl report, which reads every row."
    )
    return Check(f"rows({column.symbol}) == {len(column.cells)}", message)
