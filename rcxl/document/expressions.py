"""The value of each symbol in a document, worked out as a spreadsheet would: on demand, and with blanks and errors.

A blank is None. An error, and the result of a raw cell formula, is NaN. An input that was typed with a unit is its
converted number, and `as_typed(symbol)` or `as_typed(column, row)` is the text itself.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from rcxl.document.model import Formula, Place, Quantity
from rcxl.document.units import converted
from rcxl.steps import FUNCTIONS

AGGREGATES = ("sum", "min", "max", "count")
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_PRECEDENCE = {ast.Or: 1, ast.And: 2, ast.Not: 3, ast.Add: 5, ast.Sub: 5, ast.Mult: 6, ast.Div: 6, ast.Pow: 8}
SUM, PRODUCT, SIGN, POWER, ATOM = 5, 6, 7, 8, 9


@cache
def parse(expression: str) -> ast.expr:
    return ast.parse(expression.strip(), mode="eval").body


def is_raw(expression: str) -> bool:
    return expression.startswith("=")


def only_when(condition: str, expression: str, otherwise: str = "''") -> str:
    """The expression, which may be a raw cell formula, where the condition holds. An empty condition always does."""
    if not condition:
        return expression
    if is_raw(expression):
        return f"=IF({{{condition}}},{expression[1:]},{{{otherwise}}})"
    return f"({expression}) if ({condition}) else ({otherwise})"


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def is_error(value: Any) -> bool:
    return isinstance(value, float) and not math.isfinite(value)


def precedence(node: ast.expr) -> int:
    if isinstance(node, ast.BinOp | ast.BoolOp | ast.UnaryOp):
        return _PRECEDENCE.get(type(node.op), SIGN)
    return 0 if isinstance(node, ast.IfExp) else 4 if isinstance(node, ast.Compare) else ATOM


def symbols_in(expression: str) -> set[str]:
    nodes = list(ast.walk(parse(expression)))
    called = {node.func for node in nodes if isinstance(node, ast.Call)}
    return {node.id for node in nodes if isinstance(node, ast.Name) and node not in called} - {"pi"}


def _folded(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value


def _match(key: Any, keys: list[Any]) -> int:
    return [*map(_folded, keys)].index(_folded(key)) + 1


def _at(column: list[Any], position: float) -> Any:
    if position < 1:
        raise IndexError(position)
    return column[int(position) - 1]


def _round(value: float, digits: float) -> float:
    return math.copysign(math.floor(abs(value) * 10**digits + 0.5) / 10**digits, value)


def _as_text(value: Any) -> str:
    return f"{value:.15g}" if is_number(value) else value or ""


_CELL_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "given": lambda value: value not in (None, ""),
    "match": _match,
    "lookup": lambda key, keys, values: _at(values, _match(key, keys)),
    "concat": lambda *parts: "".join(map(_as_text, parts)),
    "na": lambda: math.nan,
}
_NUMBER_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **FUNCTIONS,
    "floor": math.floor,
    "round": _round,
    "sign": lambda value: (value > 0) - (value < 0),
}


class Evaluator:
    def __init__(self, quantities: Mapping[str, Quantity], derived: Mapping[str, Callable[[], Any]]) -> None:
        self._quantities = quantities
        self._derived = derived
        self._known: dict[tuple[str, int], Any] = {}

    def cell(self, symbol: str, row: int = 0) -> Any:
        if (symbol, row) not in self._known:
            quantity = self._quantities[symbol]
            content = self._derived[symbol]() if symbol in self._derived else quantity.cells[row]
            if isinstance(content, Formula):
                content = self.value(content.expression, Place(quantity.table, row))
            self._known[symbol, row] = converted(content, quantity.units) if quantity.units else content
        return self._known[symbol, row]

    def whole(self, symbol: str) -> Any:
        table = self._quantities[symbol].table
        return self.cell(symbol) if table is None else [self.cell(symbol, row) for row in range(table.rows)]

    def value(self, expression: str | ast.expr, place: Place) -> Any:
        if isinstance(expression, str) and is_raw(expression):
            return math.nan
        try:
            return self._node(parse(expression) if isinstance(expression, str) else expression, place)
        except (ArithmeticError, ValueError, TypeError, IndexError):
            return math.nan

    def _node(self, node: ast.expr, place: Place) -> Any:
        value = self._unchecked(node, place)
        if is_error(value):
            raise ArithmeticError
        return value

    def _unchecked(self, node: ast.expr, place: Place) -> Any:
        match node:
            case ast.Constant(value):
                return value
            case ast.Name("pi"):
                return math.pi
            case ast.Name(symbol):
                return self.cell(symbol, place.row) if place.owns(self._quantities[symbol]) else self.whole(symbol)
            case ast.BinOp(left, op, right):
                return _apply(_OPERATORS[type(op)], self._node(left, place), self._node(right, place))
            case ast.UnaryOp(op, operand):
                return _apply(_OPERATORS[type(op)], self._node(operand, place))
            case ast.BoolOp(op, terms):
                return (all if isinstance(op, ast.And) else any)(self._node(term, place) for term in terms)
            case ast.IfExp(test, body, orelse):
                return self._node(body if self._node(test, place) else orelse, place)
            case ast.Compare(left, ops, others):
                sides = [_folded(self._node(side, place)) for side in (left, *others)]
                blank = "" if any(isinstance(side, str) for side in sides) else 0
                sides = [blank if side is None else side for side in sides]
                return all(_OPERATORS[type(op)](a, b) for op, a, b in zip(ops, sides, sides[1:], strict=False))
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments, place)
        raise SyntaxError(f"A cell cannot do {ast.unparse(node)}")

    def _call(self, name: str, arguments: list[ast.expr], place: Place) -> Any:
        match name, arguments:
            case "row", []:
                return place.row + 1
            case "rows", [ast.Name(symbol)]:
                return len(self._quantities[symbol].cells)
            case "as_typed", [ast.Name(symbol)]:
                return self._quantities[symbol].cells[place.row if place.owns(self._quantities[symbol]) else 0]
            case "as_typed", [ast.Name(symbol), position]:
                return _at(self._quantities[symbol].cells, self._node(position, place))
            case "column", [ast.Name(symbol)]:
                return self.whole(symbol)
            case "at", [ast.Name(symbol), position]:
                return self.cell(
                    symbol, _at([*range(len(self._quantities[symbol].cells))], self._node(position, place))
                )
            case "last", [ast.Name(symbol)]:
                return self.whole(symbol)[-1]
            case "prev", [earlier, first]:
                return self._node(earlier, Place(place.table, place.row - 1)) if place.row else self._node(first, place)
            case "isnumber", [argument]:
                return is_number(self.value(argument, place))
            case "iferror", [argument, fallback]:
                value = self.value(argument, place)
                return self._node(fallback, place) if is_error(value) else value
        values = [self._node(argument, place) for argument in arguments]
        if name in AGGREGATES:
            cells = [cell for value in values for cell in (value if isinstance(value, list) else [value])]
            if name != "count" and any(map(is_error, cells)):
                raise ArithmeticError
            numbers = [cell for cell in cells if is_number(cell)]
            return FUNCTIONS[name](numbers) if numbers else 0
        return _CELL_FUNCTIONS[name](*values) if name in _CELL_FUNCTIONS else _apply(_NUMBER_FUNCTIONS[name], *values)


def _apply(function: Callable[..., Any], *values: Any) -> Any:
    """The function of the values, or of each row of those that are columns, where text counts as nothing."""
    rows = max((len(value) for value in values if isinstance(value, list)), default=None)
    if rows is not None:
        cells = zip(*(value if isinstance(value, list) else [value] * rows for value in values), strict=True)
        return [None if "" in row or None in row else _apply(function, *row) for row in cells]
    if any(isinstance(value, str) for value in values):
        raise TypeError
    return function(*(0 if value is None else value for value in values))
