"""Reading what a cell holds: numbers, words, `key=value` lists and ranges, as people type them."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import Any

from rcxl.errors import InputError, RcxlError, unknown
from rcxl.functions.doubts import doubt_unusual
from rcxl.functions.headings import check_header, refuse_other_units
from rcxl.functions.spelling import fold as fold
from rcxl.functions.spelling import tidy as tidy
from rcxl.functions.units import Stated, factor, stated
from rcxl.ranges import Range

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

PLAIN_NUMBER = r"([1-9]\d{0,4}(?:\.\d+)?)"
_NUMBER = re.compile(r"[+-]?(?:(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_PLAIN_DECIMAL = re.compile(r"\d{1,15}(?:\.\d+)?", re.ASCII)
_WITH_UNIT = re.compile(rf"((?>{_NUMBER.pattern})) ?((?:1/|[^\d\s.,+-]).*)", re.ASCII)
_BAR_SIZE = re.compile(r"(?:[ø⌀∅фφϕ]|%%c) ?\d|(?:ha|hd|db|[dдhtynbr]) ?(?:\d\d|\d ?[@/-])")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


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


def is_quantity(cell: Any, unit: str) -> bool:
    """Whether the cell holds a number, perhaps followed by a unit that converts to this one."""
    if isinstance(cell, str) and (parts := _WITH_UNIT.fullmatch(tidy(cell))) and factor(parts[2], unit):
        return True
    return is_number(cell)


def unit_of(text: str) -> str:
    """What follows the number in the text."""
    parts = _WITH_UNIT.fullmatch(tidy(text))
    return parts[2] if parts else ""


def read_number(cell: Any, name: str, unit: str | None = None) -> float:
    """With `unit`, any unit of its kind may follow the number. The value is then converted, and is `Stated`."""
    if type(cell) is float and -1e9 < cell < 1e300:
        return cell
    if type(cell) is str and _PLAIN_DECIMAL.fullmatch(cell):
        return float(cell)
    refuse_error(cell, name)
    if is_blank(cell):
        raise InputError(f"{name} is empty.")
    if not is_number(cell):
        return _read_with_unit(cell, name, unit)
    if isinstance(cell, Stated):
        return cell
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


def _read_with_unit(cell: Any, name: str, unit: str | None) -> Stated:
    parts = _WITH_UNIT.fullmatch(tidy(cell)) if isinstance(cell, str) else None
    if parts is None or unit is None:
        raise InputError(f"{name} must be a number, not '{cell}'.")
    scale = factor(parts[2], unit)
    if scale is None:
        wanted = f"does not convert to {unit}" if unit else "is not % or ‰"
        raise InputError(f"{name} must be a number, not '{cell}': '{parts[2]}' {wanted}.")
    # Rounded, so that 0.35% is the very number 0.0035.
    return stated(read_number(f"{read_number(parts[1], name) * scale:.15g}", name), unit)


def as_text(value: float) -> str:
    """A number as text that reads back as itself, with its unit if that was typed."""
    if not isinstance(value, Stated):
        return f"{value:.15g}"
    return f"{value:.15g} {value.unit}" if value.unit else f"{100 * value:.13g}%"


def number(
    low: float = -math.inf, high: float = math.inf, unit: str = "", *, above: bool = False
) -> Callable[[Any, str], float]:
    """A reader of numbers from `low` (or `above` it) to `high`. Its refusal names the unit, the usual slip."""
    suffix = f" {unit}" if unit else ""
    bounds = [f"{'above' if above else 'at least'} {low:g}"] if low > -math.inf else []
    bounds += [f"at most {high:g}"] if high < math.inf else []

    def read(cell: Any, name: str) -> float:
        value = read_number(cell, name, unit)
        if value < low or value > high or (above and value == low):
            slipped = unit and value > 0 and not isinstance(value, Stated)
            hint = f" Is it in other units than {unit}? You may type its unit after it." if slipped else ""
            raise InputError(f"{name} must be {' and '.join(bounds)}{suffix}, not {value:g}.{hint}")
        return value

    return read


def quantity(kind: Range) -> Callable[[Any, str], float]:
    """A reader of one kind of quantity, which refuses an impossible value and doubts an unusual one."""
    possible = number(kind.least, kind.most, kind.unit)
    if kind.low == -math.inf and kind.high == math.inf:
        return possible

    def read(cell: Any, name: str) -> float:
        value = possible(cell, name)
        doubt_unusual(value, name, kind)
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
    if isinstance(cell, str) and (text := tidy(cell)):
        return text
    raise InputError(f"{name} is empty." if is_blank(cell) else f"{name} must be text, not {cell}.")


def read_parts(cell: Any, name: str, example: str) -> list[str]:
    """The parts of a text between its semicolons or line breaks."""
    refuse_error(cell, name)
    if cell is not None and not isinstance(cell, str):
        raise InputError(f"{name} must be text such as '{example}', or a range of two or more columns, not {cell}.")
    parts = list(filter(str.strip, (cell or "").replace("\n", ";").split(";")))
    if not parts:
        raise InputError(f"{name} is empty.")
    return parts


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


def read_sample(value: Any, name: str, unit: str | None = None) -> list[float]:
    """All the numbers of a row, a column, a block or a text such as `0.3; 0.35`. Blanks are skipped."""
    rows = as_rows(value) or [value.split(";") if isinstance(value, str) else [value]]
    cells = [cell for row in rows for cell in row if not is_blank(cell)]
    if len(cells) > 1 and _is_heading(cells[0]):
        refuse_other_units(tidy(cells.pop(0)), name)
    if not cells:
        raise InputError(f"{name} is empty.")
    readings = [read_number(cell, name, unit) for cell in cells]
    converted = (factor(unit_of(cell), unit or "") not in (None, 1) for cell in cells if isinstance(cell, str))
    if any(converted) and not all(isinstance(reading, Stated) for reading in readings):
        raise InputError(f"Only some readings of {name} have a unit. Type it after each.")
    return readings


def read_pairs(value: Any, name: str) -> list[tuple[str, Any]]:
    """The pairs of `key=value; key=value`, or of rows of key and value. A bare word has the value None."""
    rows = as_rows(value)
    pairs: list[tuple[str, Any]] = []
    if rows is None:
        for part in filter(str.strip, read_text(value, name).split(";")):
            key, equals, text = part.partition("=")
            if equals and not text.strip():
                raise InputError(f"{name}: {key.strip()} has no value.")
            pairs.append((key.strip(), text.strip() or None))
        return pairs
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
