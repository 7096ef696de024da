"""Hand-calculation steps. One statement gives the number here, and the cell formula and typeset line in `sheets`.

An expression is Python, limited to what a cell can do: numbers, text constants, symbols, `+ - * / **`, comparisons,
`and or not`, `a if test else b`, `pi`, and the calls in `FUNCTIONS`. A symbol may hold a list (a column of cells),
which `min`, `max`, `sum` and `count` take. Expressions are our own constants, never users' text.
"""

import ast
import math
from collections.abc import Iterable, Mapping
from enum import StrEnum
from functools import cache
from types import CodeType
from typing import Any, NamedTuple

from rcxl.errors import NoSolutionError


class Standing(StrEnum):
    """How far a step or a value can be traced to its source."""

    PRINTED = "printed"
    CORROBORATED = "two second-hand sources"
    SECOND_HAND = "second-hand"
    RECALLED = "recalled"
    CORRECTED = "corrected"
    RECONSTRUCTED = "reconstructed"
    ASSUMED = "assumed"


class Given(NamedTuple):
    """A value that a calculation starts from. The user's own values have no standing."""

    symbol: str
    value: float | str
    unit: str
    title: str
    source: str = "input"
    standing: Standing | None = None
    number_format: str = ""
    printed_as: str = ""


class Step(NamedTuple):
    """One line of a calculation. Plain arithmetic has no `source`.

    `number_format` is a cell's, such as "0.00". `printed_as` is the symbol that a reader sees, if not `symbol`.
    """

    symbol: str
    expression: str
    unit: str = ""
    title: str = ""
    source: str = ""
    standing: Standing | None = Standing.PRINTED
    number_format: str = ""
    printed_as: str = ""


def _flatten(terms: Iterable[Any]) -> list[float]:
    return [value for term in terms for value in (term if isinstance(term, list | tuple) else [term])]


FUNCTIONS: dict[str, Any] = {
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda angle: 1 / math.tan(angle),
    "asin": math.asin,
    "atan": math.atan,
    "radians": math.radians,
    "degrees": math.degrees,
    "abs": abs,
    "min": lambda *terms: min(_flatten(terms)),
    "max": lambda *terms: max(_flatten(terms)),
    "sum": lambda *terms: math.fsum(_flatten(terms)),
    "count": lambda *terms: len(_flatten(terms)),
}
_GLOBALS = {"__builtins__": {}, "pi": math.pi, **FUNCTIONS}


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression, "<step>", "eval")


def evaluate(steps: Iterable[Step], known: Mapping[str, Any]) -> dict[str, Any]:
    """The known values, and the value of each step in turn, by symbol."""
    values = dict(known)
    for step in steps:
        try:
            value = eval(_compiled(step.expression), _GLOBALS, values)
        except (ArithmeticError, ValueError):
            value = math.nan
        if isinstance(value, complex) or (isinstance(value, float) and not math.isfinite(value)):
            raise NoSolutionError(f"{step.symbol} ({step.title}) has no value for these inputs.")
        values[step.symbol] = value
    return values


def renamed(expression: str, names: Mapping[str, str]) -> str:
    tree = ast.parse(expression, mode="eval")
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
    return ast.unparse(tree)


def restated(step: Step, names: Mapping[str, str]) -> Step:
    return step._replace(symbol=names.get(step.symbol, step.symbol), expression=renamed(step.expression, names))
