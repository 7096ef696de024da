"""Expressions as cell formulas, in functions that Excel 2016 and LibreOffice both have."""

import ast
import re
from collections.abc import Callable, Mapping

from rcxl.document.expressions import ATOM, POWER, PRODUCT, SIGN, SUM, is_raw, parse, precedence
from rcxl.document.model import Place, Quantity

_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^", ast.USub: "-", ast.UAdd: "+"}
_COMPARISONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=", ast.NotEq: "<>"}
_SAME = "sqrt exp ln sin cos tan asin atan radians degrees abs min max sum count round sign isnumber iferror na"
# MATCH alone reads * and ? as wildcards, and would take C2* for the first class that it fits.
_MATCH = "IF(INDEX({1},MATCH({0},{1},0))={0},MATCH({0},{1},0),NA())"
_CALLS = {
    **{name: name.upper() + "({all})" for name in _SAME.split()},
    "lg": "LOG10({0})",
    "cot": "(1/TAN({0}))",
    "floor": "INT({0})",
    "concat": "CONCATENATE({all})",
    "given": '({0}<>"")',
    "match": _MATCH,
    "lookup": "INDEX({2}," + _MATCH + ")",
}
_HOLE = re.compile(r"\{\{|\}\}|\{([^{}]+)\}")
# Excel's limit on a text constant in a formula is 255 characters.
_LONGEST_TEXT = 250


def quoted(text: str) -> str:
    pieces = [text[start : start + _LONGEST_TEXT] for start in range(0, len(text), _LONGEST_TEXT)] or [""]
    joined = "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    return joined if len(pieces) == 1 else f"({joined})"


def value_of(quantity: Quantity) -> str:
    return f"{quantity.symbol} value" if quantity.units else quantity.symbol


class Translator:
    """`address(symbol, row)` gives the reference to one cell of a column.

    An input that takes units has a second cell or column, with its converted value, under the symbol `value_of` gives.
    """

    def __init__(
        self,
        quantities: Mapping[str, Quantity],
        names: Mapping[str, str],
        address: Callable[[str, int], str],
    ) -> None:
        self._quantities, self._names, self._address = quantities, names, address

    def formula(self, expression: str, place: Place) -> str:
        """The formula without its leading `=`."""
        if not is_raw(expression):
            return self.node(parse(expression), place)
        return _HOLE.sub(
            lambda hole: self._term(parse(hole[1]), place, ATOM) if hole[1] else hole[0][0], expression[1:]
        )

    def node(self, node: ast.expr, place: Place) -> str:
        match node:
            case ast.Constant(str(text)):
                return quoted(text)
            case ast.Constant(value):
                return repr(value).upper().removesuffix(".0")
            case ast.Name("pi"):
                return "PI()"
            case ast.Name(symbol):
                return self._symbol(symbol, place)
            case ast.BinOp(left, op, right):
                # In a cell a sign binds tighter than ^, and ^ runs from the left.
                level = precedence(node)
                first = self._term(left, place, ATOM if level == POWER else level)
                return first + _SIGNS[type(op)] + self._term(right, place, ATOM if _signed(right) else level + 1)
            case ast.UnaryOp(ast.Not(), operand):
                return f"NOT({self.node(operand, place)})"
            case ast.UnaryOp(op, operand):
                return _SIGNS[type(op)] + self._term(operand, place, ATOM)
            case ast.BoolOp(op, terms):
                return self._logic(isinstance(op, ast.And), terms, place)
            case ast.IfExp(test, body, orelse):
                return f"IF({','.join(self.node(part, place) for part in (test, body, orelse))})"
            case ast.Compare(left, ops, others):
                sides = [self._term(side, place, SUM) for side in (left, *others)]
                pairs = [a + _COMPARISONS[type(op)] + b for op, a, b in zip(ops, sides, sides[1:], strict=False)]
                return pairs[0] if len(pairs) == 1 else f"AND({','.join(pairs)})"
            case ast.Call(ast.Name(name), arguments):
                return self._call(name, arguments, place)
        raise SyntaxError(f"A cell cannot do {ast.unparse(node)}")

    def _symbol(self, symbol: str, place: Place) -> str:
        quantity = self._quantities.get(symbol)
        if quantity is None:
            return self._names[symbol]
        typed, value = (self._reference(each, quantity, place) for each in (symbol, value_of(quantity)))
        entry = quantity.entry
        may_be_blank = place.owns(quantity) if quantity.table else entry and (entry.optional or entry.when)
        return _keeping_blank(typed, value) if may_be_blank else value

    def _reference(self, key: str, quantity: Quantity, place: Place) -> str:
        return self._address(key, place.row) if place.owns(quantity) else self._names[key]

    def _item(self, symbol: str, position: str) -> str:
        typed, value = (self._names[each] for each in (symbol, value_of(self._quantities[symbol])))
        return _keeping_blank(f"INDEX({typed},{position})", f"INDEX({value},{position})")

    def _term(self, node: ast.expr, place: Place, least: int) -> str:
        match node:
            case ast.Call(ast.Name("prev"), [earlier, first]):
                chosen, where = (earlier, Place(place.table, place.row - 1)) if place.row else (first, place)
                return self._term(chosen, where, least)
        text = self.node(node, place)
        return text if precedence(node) >= least or isinstance(node, ast.IfExp | ast.BoolOp) else f"({text})"

    def _logic(self, every: bool, terms: list[ast.expr], place: Place) -> str:
        """AND and OR work out every term, so one that could fail waits behind an IF, as it does in Python."""
        safe = next((index for index, term in enumerate(terms) if index and _can_fail(term)), len(terms))
        texts = [self.node(term, place) for term in terms[:safe]]
        head = texts[0] if safe == 1 else f"{'AND' if every else 'OR'}({','.join(texts)})"
        if safe == len(terms):
            return head
        rest = self._logic(every, terms[safe:], place)
        return f"IF({head},{rest},FALSE)" if every else f"IF({head},TRUE,{rest})"

    def _call(self, name: str, arguments: list[ast.expr], place: Place) -> str:
        match name, arguments:
            case "row", []:
                return str(place.row + 1)
            case "rows", [ast.Name(symbol)]:
                return f"ROWS({self._names[symbol]})"
            case "as_typed", [ast.Name(symbol)]:
                return self._reference(symbol, self._quantities[symbol], place)
            case "as_typed", [ast.Name(symbol), position]:
                return f"INDEX({self._names[symbol]},{self.node(position, place)})"
            case "given" | "isnumber", [ast.Name(symbol)] if symbol in self._quantities:
                quantity = self._quantities[symbol]
                return _CALLS[name].format(cell := self._reference(value_of(quantity), quantity, place), all=cell)
            case "column", [ast.Name(symbol)]:
                return self._names[value_of(self._quantities[symbol])]
            case "at", [ast.Name(symbol), position]:
                return self._item(symbol, self.node(position, place))
            case "last", [ast.Name(symbol)]:
                return self._item(symbol, str(len(self._quantities[symbol].cells)))
            case "prev", [earlier, first]:
                return self.node(earlier, Place(place.table, place.row - 1)) if place.row else self.node(first, place)
            case "sum", [ast.BinOp() as term] if self._has_column(term, place):
                factors = _factors(term)
                if not all(self._has_column(factor, place) for factor in factors):
                    factors = [term]
                return f"SUMPRODUCT({','.join(self.node(factor, place) for factor in factors)})"
        texts = [self.node(argument, place) for argument in arguments]
        return _CALLS[name].format(*texts, all=",".join(texts))

    def _has_column(self, node: ast.expr, place: Place) -> bool:
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "column":
            return True
        if isinstance(node, ast.Name) and (quantity := self._quantities.get(node.id)):
            return quantity.table is not None and not place.owns(quantity)
        return any(self._has_column(each, place) for each in ast.iter_child_nodes(node) if isinstance(each, ast.expr))


def _keeping_blank(typed: str, value: str) -> str:
    """A blank cell counts as 0 in a sum or a comparison, which the empty text of its converted value would not."""
    return typed if typed == value else f"IF(ISTEXT({typed}),{value},{typed})"


def _signed(node: ast.expr) -> bool:
    return precedence(node) == SIGN


def _factors(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and precedence(node) == PRODUCT:
        return [*_factors(node.left), *_factors(node.right)]
    return [node]


def _can_fail(node: ast.expr) -> bool:
    return any(
        isinstance(each, ast.BinOp)
        or (isinstance(each, ast.Call) and ast.unparse(each.func) not in ("given", "isnumber"))
        for each in ast.walk(node)
    )
