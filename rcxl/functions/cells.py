"""Reading what a cell holds: numbers, words, `key=value` lists and ranges, as people type them."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import Any

from rcxl.errors import InputError, RcxlError, unknown
from rcxl.functions.headings import check_header, refuse_other_units

Rows = list[list[Any]]

# Excel's error values, by the integer that COM passes for each.
ERROR_VALUES = {
    -2146826288: "#NULL!",
    -2146826281: "#DIV/0!",
    -2146826273: "#VALUE!",
    -2146826265: "#REF!",
    -2146826259: "#NAME?",
    -2146826252: "#NUM!",
    -2146826246: "#N/A",
    -2146826245: "#GETTING_DATA",
    -2146826243: "#SPILL!",
    -2146826238: "#CALC!",
}

_TIDY = str.maketrans({"−": "-", "–": "-", "\u200b": None, "\ufeff": None, "\u00ad": None})
_LOOK_ALIKES = str.maketrans("авсекмнорстхуі", "abcekmhopctxyi")
_NUMBER = re.compile(r"[+-]?(?:(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_BAR_SIZE = re.compile(r"[dø⌀∅фφ] ?\d\d")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def tidy(text: str) -> str:
    """The text with plain minus signs and single plain spaces."""
    return " ".join((text if text.isascii() else text.translate(_TIDY)).split())


def fold(text: str) -> str:
    """The text tidied, in lower case, and with Latin letters for their Cyrillic look-alikes."""
    lower = tidy(text).lower()
    return lower if lower.isascii() else lower.translate(_LOOK_ALIKES)


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not tidy(cell))


def refuse_error(cell: Any, name: str) -> None:
    """Refuse a cell that holds an error value, in any of the forms that hosts pass one."""
    if isinstance(cell, RcxlError):
        raise InputError(f"{name} holds the error {cell.code}: {cell}")
    if isinstance(cell, str):
        if cell.startswith("#") and cell in ERROR_VALUES.values():
            raise InputError(f"{name} holds the error {cell}.")
    elif isinstance(cell, int | float) and cell in ERROR_VALUES:
        raise InputError(f"{name} holds the error {ERROR_VALUES[int(cell)]}.")


def is_number(cell: Any) -> bool:
    """Whether the cell holds a number, perhaps stored as text."""
    if isinstance(cell, str):
        return _NUMBER.fullmatch(tidy(cell)) is not None
    return isinstance(cell, Real) and not isinstance(cell, bool)


def read_number(cell: Any, name: str) -> float:
    if type(cell) is float and -1e9 < cell < 1e300:
        return cell
    refuse_error(cell, name)
    if is_blank(cell):
        raise InputError(f"{name} is empty.")
    if not is_number(cell):
        raise InputError(f"{name} must be a number, not '{cell}'.")
    if isinstance(cell, str):
        text = tidy(cell)
        if _THOUSANDS_OR_DECIMALS.fullmatch(text):
            readings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
            raise InputError(f"{name} is ambiguous: '{text}' could be {readings}. Write one of those.")
        cell = text.replace(" ", "").replace(",", ".")
    try:
        value = float(cell)
    except OverflowError:
        value = math.inf
    if not math.isfinite(value):
        raise InputError(f"{name} must be a finite number.")
    return value


def number(
    low: float = -math.inf, high: float = math.inf, unit: str = "", *, above: bool = False
) -> Callable[[Any, str], float]:
    """A reader of numbers from `low` (or `above` it) to `high`. Its refusal names the unit, the usual slip."""
    suffix = f" {unit}" if unit else ""
    bounds = [f"{'above' if above else 'at least'} {low:g}"] if low > -math.inf else []
    bounds += [f"at most {high:g}"] if high < math.inf else []

    def read(cell: Any, name: str) -> float:
        value = read_number(cell, name)
        if value < low or value > high or (above and value == low):
            hint = f" Is it in other units than {unit}?" if unit and value > 0 else ""
            raise InputError(f"{name} must be {' and '.join(bounds)}{suffix}, not {value:g}.{hint}")
        return value

    return read


def whole_number(low: int, high: int) -> Callable[[Any, str], int]:
    within = number(low, high)

    def read(cell: Any, name: str) -> int:
        value = within(cell, name)
        if not value.is_integer():
            raise InputError(f"{name} must be a whole number, not {value:g}.")
        return int(value)

    return read


def read_text(cell: Any, name: str) -> str:
    refuse_error(cell, name)
    if is_blank(cell):
        raise InputError(f"{name} is empty.")
    if not isinstance(cell, str):
        raise InputError(f"{name} must be text, not {cell}.")
    return tidy(cell)


def match_name(name: str, valid: Iterable[str], what: str) -> str:
    """The valid name that was meant. Letter case matters only where two names differ by nothing else."""
    names = list(valid)
    if name in names:
        return name
    wanted = fold(name)
    matches = [choice for choice in names if choice.lower() == wanted]
    if len(matches) != 1:
        raise unknown(what, name, names)
    return matches[0]


def choice(*words: str) -> Callable[[Any, str], str]:
    return lambda cell, name: match_name(read_text(cell, name), words, name)


def read_yes_no(cell: Any, name: str) -> bool:
    refuse_error(cell, name)
    word = fold(str(cell))
    if word not in ("yes", "true", "on", "1", "1.0", "no", "false", "off", "0", "0.0"):
        raise InputError(f"{name} must be yes or no, not '{'' if cell is None else cell}'.")
    return word in ("yes", "true", "on", "1", "1.0")


def as_rows(value: Any) -> Rows | None:
    """A range as rows, or None for a single value. A flat list is a column."""
    if value is None or isinstance(value, str | float | int):
        return None
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        return None
    return [row if type(row) is list else list(row) if isinstance(row, tuple) else [row] for row in value] or [[None]]


def table_rows(rows: Sequence[Sequence[Any]], name: str, *columns: str) -> Rows:
    """The data rows of a range, each padded to these columns, without blank rows and a header row."""
    most = len(columns)
    for row in rows:
        for cell in row:
            refuse_error(cell, name)
        if not all(map(is_blank, row[most:])):
            raise InputError(f"{name} has more than {most} columns: {', '.join(columns)}.")
    filled = [[*row[:most], *[None] * (most - len(row))] for row in rows if not all(map(is_blank, row))]
    if filled and all(map(_is_heading, filled[0][:2])):
        check_header([tidy(cell) if isinstance(cell, str) else cell for cell in filled.pop(0)], name, columns)
    if not filled:
        raise InputError(f"{name} is empty.")
    return filled


def _is_heading(cell: Any) -> bool:
    # A mistyped number starts with a digit or is a bar size, and must be refused rather than skipped.
    return isinstance(cell, str) and re.match(r"[^\W\d]|%", tidy(cell)) is not None and not _BAR_SIZE.match(fold(cell))


def read_sample(value: Any, name: str) -> list[float]:
    """All the numbers of a row, a column, a block or a text such as `0.3; 0.35`. Blanks are skipped."""
    rows = as_rows(value) or [value.split(";") if isinstance(value, str) else [value]]
    cells = [cell for row in rows for cell in row if not is_blank(cell)]
    if len(cells) > 1 and _is_heading(cells[0]):
        refuse_other_units(tidy(cells.pop(0)), name)
    if not cells:
        raise InputError(f"{name} is empty.")
    return [read_number(cell, name) for cell in cells]


def read_pairs(value: Any, name: str) -> list[tuple[str, Any]]:
    """The pairs of `key=value; key=value`, or of rows of key and value. A bare word has the value None."""
    rows = as_rows(value)
    if rows is None:
        parts = [part.partition("=") for part in read_text(value, name).split(";") if part.strip()]
        for key, equals, text in parts:
            if equals and not text.strip():
                raise InputError(f"{name}: {key.strip()} has no value.")
        return [(key.strip(), text.strip() or None) for key, _, text in parts]
    pairs: list[tuple[str, Any]] = []
    for row in (row for row in rows if not all(map(is_blank, row))):
        key, cell, *rest = [*row, ""]
        if not all(map(is_blank, rest)):
            raise InputError(f"{name} must have two columns: key and value.")
        if is_blank(cell):
            raise InputError(f"{name}: {key} has no value.")
        if pairs or not (isinstance(cell, str) and fold(cell) == "value"):
            pairs.append((read_text(key, f"A key in {name}"), cell))
    return pairs


def match_pairs(pairs: Iterable[tuple[str, Any]], keys: Iterable[str], what: str) -> dict[str, Any]:
    """The pairs by their valid keys. An unknown or repeated key is refused."""
    valid = list(keys)
    matched: dict[str, Any] = {}
    for typed, cell in pairs:
        key = match_name(typed, valid, what)
        if key in matched:
            raise InputError(f"The {what} {key} is given twice.")
        matched[key] = cell
    return matched
