"""Spreadsheet functions that formualizer 0.13 gets wrong. An argument is a cell's value, or rows of them."""

import math
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from rcxl.errors import RcxlError
from rcxl.recalc.model import LONGEST_TEXT, CellError, NotCalculatedError, as_table
from rcxl.recalc.number_formats import formatted, rounded


def _fifteen_digits(value: Any) -> Any:
    """A spreadsheet compares and truncates numbers at 15 digits, so that 0.1+0.2 equals 0.3."""
    return float(f"{value:.15g}") if type(value) is float else value


def comparable(value: Any) -> Any:
    """The engine ignores the case of Latin letters only."""
    return value.lower() if type(value) is str else _fifteen_digits(value)


def number_as_text(value: Any) -> Any:
    if type(value) is not float:
        return value
    plain = f"{Decimal(f'{value + 0.0:.15g}'):f}"
    return plain if len(plain.lstrip("-")) <= 20 else re.sub(r"\.?0*E", "E", f"{value:.14E}")


def _sound(value: Any) -> Any:
    if isinstance(value, RcxlError):
        raise value
    return value


def _number(value: Any) -> float:
    _sound(value)
    try:
        return 0.0 if value is None else float(value)
    except ValueError:
        raise CellError("#VALUE!") from None


def _text(value: Any) -> str:
    return str(value).upper() if isinstance(value, bool) else str(number_as_text(_sound(value)) or "")


def _multiple(direction: Callable[[float], int], given: Any, significance: Any) -> float:
    value, step = _number(given), _number(significance)
    if value > 0 > step:
        raise CellError("#NUM!")
    if step == 0 and value != 0 and direction is math.floor:
        raise CellError("#DIV/0!")
    return step and direction(_fifteen_digits(value / step)) * step


def _multiple_by_mode(direction: Callable[[float], int], value: Any, step: Any = 1.0, mode: Any = 0.0) -> float:
    sign = -1 if _number(mode) and _number(value) < 0 else 1
    return _number(step) and sign * _multiple(direction, sign * _number(value), abs(_number(step)))


def _wildcards(pattern: str) -> re.Pattern[str]:
    parts = re.findall(r"~[*?~]|.", re.sub(r"(?<!~)\*+", "*", pattern), re.DOTALL)
    return re.compile("".join({"*": ".*", "?": "."}.get(p) or re.escape(p[-1]) for p in parts), re.I | re.DOTALL)


def _replace(text: Any, start: Any, count: Any, new: Any) -> str:
    first, length = int(_number(start)) - 1, int(_number(count))
    if first < 0 or length < 0:
        raise CellError("#VALUE!")
    return _text(text)[:first] + _text(new) + _text(text)[first + length :]


def _switch(key: Any, *choices: Any) -> Any:
    wanted = comparable(_sound(key))
    for value, result in zip(choices[::2], choices[1::2], strict=False):
        pair = [wanted, comparable(_sound(value))]
        if None in pair and not any(pair):
            raise NotCalculatedError("Excel and LibreOffice differ on SWITCH with an empty cell.")
        if pair[0] == pair[1] and type(pair[0]) is type(pair[1]):
            return result
    return choices[-1] if len(choices) % 2 else CellError("#N/A")


def _search(pattern: re.Pattern[str], text: Any, start: Any = 1.0) -> float:
    first = int(_number(start))
    found = pattern.search(_text(text), first - 1)
    if found is None or not 1 <= first <= len(_text(text)):
        raise CellError("#VALUE!")
    return found.start() + 1


def _repeated(text: Any, times: Any) -> str:
    count = int(_number(times))
    if count < 0 or count * len(_text(text)) > LONGEST_TEXT:
        raise CellError("#VALUE!")
    return _text(text) and _text(text) * count


def _substituted(text: Any, old: Any, new: Any, *instance: Any) -> str:
    text, old, new = _text(text), _text(old), _text(new)
    parts = text.split(old) if old else [text]
    if not instance:
        if len(text) + (len(parts) - 1) * (len(new) - len(old)) > LONGEST_TEXT:
            raise CellError("#VALUE!")
        return str(new.join(parts))
    at = int(_number(instance[0]))
    if at < 1:
        raise CellError("#VALUE!")
    return str(old.join(parts[:at]) + new + old.join(parts[at:]) if at < len(parts) else text)


def _formatted(value: Any, pattern: Any) -> str:
    if isinstance(value, bool) or (isinstance(value, str) and not re.fullmatch(r" *[+-]?\d+\.?\d* *", value)):
        formatted(1.25, _text(pattern))  # A format that we do not know may well change a text.
        return _text(value)
    return _text(_number(value)) if _text(pattern).lower() == "general" else formatted(_number(value), _text(pattern))


def _fixed(value: Any, decimals: Any = 2.0, without_commas: Any = False) -> str:
    places = int(_number(decimals))
    if abs(places) > 15:
        raise NotCalculatedError("Excel and LibreOffice differ on FIXED with more than 15 decimals.")
    number = rounded(Decimal(f"{_number(value):.15g}"), places)
    return f"{number or abs(number):{'' if _number(without_commas) else ','}f}"


def _position(key: Any, cells: list[Any], order: float) -> int:
    """Where a search for the key ends in cells that ascend (`order` 1) or descend (-1), or where it is (0)."""
    kind = type(_sound(key))
    alike = [(index, cell) for index, cell in enumerate(cells) if type(cell) is kind and cell is not None]
    if order == 0:
        found = [i for i, cell in alike if (_wildcards(key).fullmatch(cell) if kind is str else cell == key)][:1]
    else:
        rank: Callable[[Any], Any] = str.casefold if kind is str else float
        found = [i for i, cell in alike if (rank(cell) <= rank(key) if order > 0 else rank(cell) >= rank(key))]
        if found != [index for index, _ in alike[: len(found)]]:
            raise NotCalculatedError("It looks for the nearest value in a list that is not sorted.")
    if not found:
        raise CellError("#N/A")
    return found[-1]


def _line(value: Any) -> list[Any]:
    table = as_table(_sound(value))
    if len(table) > 1 and len(table[0]) > 1:
        raise CellError("#N/A")
    return [cell for row in table for cell in row]


def _transposed(value: Any) -> list[list[Any]]:
    return [list(column) for column in zip(*as_table(_sound(value)), strict=True)]


def _vlookup(key: Any, table: Any, column: Any, nearest: Any = True) -> Any:
    rows, index = as_table(_sound(table)), int(_number(column))
    row = rows[_position(key, [row[0] for row in rows], bool(_number(nearest)))]
    if not 1 <= index <= len(row):
        raise CellError("#VALUE!" if index < 1 else "#REF!")
    return row[index - 1]


def _lookup(key: Any, searched: Any, *results: Any) -> Any:
    rows = as_table(_sound(searched))
    lines = rows if len(rows[0]) > len(rows) else _transposed(rows)
    index, taken = _position(key, lines[0], 1), _line(results[0]) if results else lines[-1]
    if index >= len(taken):
        raise NotCalculatedError("LOOKUP has fewer results than values to search.")
    return taken[index]


def _matrix(value: Any, square: bool = False) -> Any:
    rows = as_table(value)
    if any(type(_sound(cell)) is not float for row in rows for cell in row) or (square and len(rows) != len(rows[0])):
        raise CellError("#VALUE!")
    return np.array(rows)


def _product(left: Any, right: Any) -> Any:
    first, second = _matrix(left), _matrix(right)
    if first.shape[1] != len(second):
        raise CellError("#VALUE!")
    return (first @ second).tolist()


def _inverse(value: Any) -> Any:
    matrix = _matrix(value, square=True)
    if np.linalg.matrix_rank(matrix) < len(matrix):
        raise CellError("#NUM!")
    return np.linalg.inv(matrix).tolist()


def _sum_of_products(*factors: Any) -> float:
    tables = [as_table(_sound(factor)) for factor in factors]
    if len({(len(table), len(table[0])) for table in tables}) != 1:
        raise CellError("#VALUE!")
    columns = [[_sound(cell) for row in table for cell in row] for table in tables]
    if any(cell is True for column in columns for cell in column):
        raise NotCalculatedError("SUMPRODUCT takes TRUE as 0 in Excel and as 1 in LibreOffice. Multiply it by 1.")
    return math.fsum(math.prod(c if type(c) is float else 0.0 for c in cells) for cells in zip(*columns, strict=True))


CORRECTIONS: dict[str, Callable[..., Any]] = {
    "INT": lambda value: math.floor(_fifteen_digits(_number(value))),
    "CEILING": lambda value, step: _multiple(math.ceil, value, step),
    "FLOOR": lambda value, step: _multiple(math.floor, value, step),
    "CEILING.MATH": lambda *given: _multiple_by_mode(math.ceil, *given),
    "FLOOR.MATH": lambda *given: _multiple_by_mode(math.floor, *given),
    "LOWER": lambda text: _text(text).lower(),
    "UPPER": lambda text: "".join(upper if len(upper := each.upper()) == 1 else each for each in _text(text)),
    "FIND": lambda part, *rest: _search(re.compile(re.escape(_text(part))), *rest),
    "SEARCH": lambda part, *rest: _search(_wildcards(_text(part)), *rest),
    "REPLACE": _replace,
    "REPT": _repeated,
    "SUBSTITUTE": _substituted,
    "FIXED": _fixed,
    "SWITCH": _switch,
    "TEXT": _formatted,
    "COUNT": lambda *given: sum(type(cell) is float for each in given for row in as_table(each) for cell in row),
    "MATCH": lambda key, cells, order=1.0: _position(key, _line(cells), _number(order)) + 1,
    "VLOOKUP": _vlookup,
    "HLOOKUP": lambda key, table, *rest: _vlookup(key, _transposed(table), *rest),
    "LOOKUP": _lookup,
    "MMULT": _product,
    "MINVERSE": _inverse,
    "MDETERM": lambda value: float(np.linalg.det(_matrix(value, square=True))),
    "SUMPRODUCT": _sum_of_products,
}
