"""Expressions as Typst's formulas, broken into lines that fit: a long one wraps, and is never shrunk."""

import ast
from collections.abc import Iterable
from typing import Any, NamedTuple

from rcxl.document import Document
from rcxl.document.expressions import ATOM, PRODUCT, SIGN, SUM, is_error, is_number, parse, precedence
from rcxl.document.metrics import BODY, MM_A_POINT, SMALLEST, symbol_width, width
from rcxl.document.model import Place
from rcxl.document.notation import DIGITS, Spelled, number, spell, wording
from rcxl.document.pdf import markup
from rcxl.document.pdf.markup import string

_EM = BODY * MM_A_POINT
_DIGIT = 0.5 * _EM
_CALLED = {"prev": "previous", "asin": "arcsin", "atan": "arctan", "radians": "rad", "degrees": "deg"}
# A longer column is named, not listed.
_MOST_TERMS = 8
# The width of the widest part that is kept on one line, in mm.
WIDEST = 130.0


class Run(NamedTuple):
    """A part of a formula that stays on one line, and its width in mm."""

    code: str
    width: float


Runs = list[Run]

_OPERATIONS = {ast.Add: "+", ast.Sub: "-", ast.USub: "-", ast.UAdd: "+"}
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=", ast.NotEq: "!="}
EQUALS, LEADS_TO = Run("=", 1.35 * _EM), Run("arrow.r", 1.6 * _EM)
_COMMA, _SLASH, _SPACE = Run("comma", 0.45 * _EM), Run("slash", 0.5 * _EM), Run("quad", _EM)


def words(text: str) -> Run:
    return Run(string(text), 1.1 * width(text, BODY) + 0.5 * _EM)


_SIGNS: dict[type, Run] = {
    **{kind: Run(sign, 1.23 * _EM) for kind, sign in _OPERATIONS.items()},
    **{kind: Run(sign, EQUALS.width) for kind, sign in _RELATIONS.items()},
    ast.Mult: Run("dot", 0.73 * _EM),
    ast.And: words(" and "),
    ast.Or: words(" or "),
    ast.Not: words("not "),
}


def symbol(spelled: Spelled) -> Run:
    return Run(markup.symbol(spelled), symbol_width(spelled, BODY))


def whole(runs: Iterable[Run]) -> Run:
    codes, widths = zip(*runs, strict=True)
    return Run(" ".join(codes), sum(widths))


def led(lead: Run, runs: Runs) -> Runs:
    """A line may break before a sign, but not after it."""
    return [whole([lead, runs[0]]), *runs[1:]]


def lines(runs: Runs, room: float) -> Runs:
    filled = runs[:1]
    for run in runs[1:]:
        filled[-1:] = [whole([filled[-1], run])] if filled[-1].width + run.width <= room else [filled[-1], run]
    return filled


def _kept(runs: Runs) -> Runs:
    """Together, if they are short enough."""
    return [whole(runs)] if whole(runs).width <= WIDEST / 2 else runs


def _bracketed(runs: Runs, ends: str = "()") -> Runs:
    inside = whole(runs)
    if inside.width <= WIDEST - 4 * _EM:
        return [Run(f"abs({inside.code})" if ends == "||" else f"({inside.code})", inside.width + 0.95 * _EM)]
    opening, closing = (Run(f"\\{end}", 0.4 * _EM) for end in ends)
    runs = led(opening, runs)
    return [*runs[:-1], whole([runs[-1], closing])]


def _listed(terms: Iterable[Runs]) -> Runs:
    *earlier, last = [*map(_kept, terms)] or [[Run('""', 0)]]
    return [*(run for term in earlier for run in (*term[:-1], whole([term[-1], _COMMA]))), *last]


def _raised(base: Runs, power: Run) -> Runs:
    raised = Run(f"attach({base[-1].code}, tr: index({power.code}))", base[-1].width + power.width * SMALLEST / BODY)
    return [*base[:-1], raised]


def _literal(value: Any, digits: int) -> tuple[Runs, int]:
    if not is_number(value):
        return [words(wording(value))], ATOM
    mantissa, power = number(value, digits)
    runs = [Run(mantissa, _DIGIT * (len(mantissa) + 0.6 * (value < 0) - 0.4 * ("." in mantissa)))]
    if power:
        ten = _raised([Run("10", 2 * _DIGIT)], Run(power, _DIGIT * (len(power) + 0.6)))
        runs = ten if mantissa == "1" else [whole([*runs, _SIGNS[ast.Mult], *ten])]
    return runs, PRODUCT if value < 0 or power else ATOM


class Maths:
    """An expression in symbols or, with `numbers`, with the value of each and only the branch that applies."""

    def __init__(self, document: Document, place: Place, numbers: bool) -> None:
        self._document, self._place, self._numbers = document, place, numbers
        # Within a fraction or a power, a quotient is written on one line: a built one would be set smaller.
        self._nested = False

    def __call__(self, expression: str) -> Runs:
        return self._node(parse(expression))

    def is_one_value(self, expression: str) -> bool:
        """Whether the numbers would only repeat the result."""
        node = parse(expression)
        while isinstance(node, ast.IfExp) and not is_error(holds := self._value(node.test)):
            node = node.body if holds else node.orelse
        operand = node.operand if isinstance(node, ast.UnaryOp) else node
        code = whole(self._node(operand)).code
        return isinstance(operand, ast.Name | ast.Constant) or (isinstance(node, ast.Call) and " " not in code)

    def _value(self, node: ast.expr) -> Any:
        return self._document.evaluator.value(node, self._place)

    def _node(self, node: ast.expr, least: int = 0) -> Runs:
        runs, level = self._bare(node)
        return _bracketed(runs) if level < least else runs

    def _on_one_line(self, node: ast.expr) -> Runs:
        nested, self._nested = self._nested, True
        runs = self._node(node)
        self._nested = nested
        return runs

    def _inner(self, node: ast.expr) -> Run:
        return whole(self._on_one_line(node))

    def _after(self, sign: Run, node: ast.expr, least: int) -> Runs:
        runs = self._node(node, least)
        return led(sign, _kept(_bracketed(runs) if runs[0].code.startswith("-") else runs))

    def _leaf(self, node: ast.expr, name: str) -> tuple[Runs, int]:
        value = self._value(node) if self._numbers and name != "pi" else []
        if isinstance(value, list):
            return [symbol(spell(name, self._document.spelling))], ATOM
        # Rounding noise in a residual is not shown as if it were a value.
        noise = is_number(value) and abs(value) < (1e-6 if self._document.formats.get(name) == "0.00" else 1e-13)
        return _literal(0 if noise else value, DIGITS + 1)

    def _bare(self, node: ast.expr) -> tuple[Runs, int]:
        level = precedence(node)
        match node:
            case ast.Constant(value):
                return _literal(value, 10)
            case ast.Name(name):
                return self._leaf(node, name)
            case ast.Call(ast.Name("at"), [ast.Name(name), ast.Constant(int(row))]):
                return self._leaf(node, f"{self._document.spelling.get(name, name)}_{row}")
            case ast.BinOp(ast.BinOp(left, ast.Div(), first), ast.Div(), second):
                return self._bare(ast.BinOp(left, ast.Div(), ast.BinOp(first, ast.Mult(), second)))
            case ast.BinOp(left, ast.Div(), right):
                return self._quotient(left, right)
            case ast.BinOp(ast.Call(ast.Name("sin" | "cos" | "tan" | "cot" as name), [angle]), ast.Pow(), power):
                function = _raised([_function(name)], self._inner(power))
                return led(function[0], _bracketed(self._node(angle))), level
            case ast.BinOp(left, ast.Pow(), right):
                return _raised(self._node(left, ATOM), self._inner(right)), level
            case ast.BinOp(left, op, right):
                after = self._after(_SIGNS[type(op)], right, level + isinstance(op, ast.Sub))
                return [*self._node(left, level), *after], level
            case ast.UnaryOp(op, operand):
                return self._after(_SIGNS[type(op)], operand, min(level, PRODUCT)), min(level, PRODUCT)
            case ast.BoolOp(op, [first, *others]):
                rest = (led(_SIGNS[type(op)], _kept(self._node(term, level + 1))) for term in others)
                return [*self._node(first, level + 1), *(run for term in rest for run in term)], level
            case ast.Compare(left, ops, others):
                rest = (led(_SIGNS[type(op)], self._node(other, SUM)) for op, other in zip(ops, others, strict=True))
                return [*self._node(left, SUM), *(run for side in rest for run in side)], level
            case ast.IfExp(test, body, orelse):
                if self._numbers and not is_error(holds := self._value(test)):
                    return self._bare(body if holds else orelse)
                return self._cases(node)
            case ast.Call(ast.Name(name), arguments):
                return self._call(node, name, arguments)
        raise SyntaxError(f"Cannot typeset {ast.unparse(node)}")

    def _quotient(self, left: ast.expr, right: ast.expr) -> tuple[Runs, int]:
        if not self._nested:
            above, below = self._inner(left), self._inner(right)
            if (widest := max(above.width, below.width) + 0.3 * _EM) <= WIDEST - 4 * _EM:
                return [Run(f"frac({above.code}, {below.code})", widest)], SIGN
        return [*self._node(left, PRODUCT), *self._after(_SLASH, right, SIGN)], PRODUCT

    def _cases(self, node: ast.expr) -> tuple[Runs, int]:
        branches = []
        while isinstance(node, ast.IfExp):
            branches.append((self._node(node.body), led(words("if"), self._on_one_line(node.test))))
            node = node.orelse
        branches.append((self._node(node), [words("otherwise")]))
        values, tests = ([whole(each) for each in side] for side in zip(*branches, strict=True))
        widest = max(each.width for each in values) + max(each.width for each in tests) + 2.2 * _EM
        if widest <= WIDEST - 4 * _EM and not self._nested:
            rows = (
                f"display({value.code}) quad & inline({test.code})" for value, test in zip(values, tests, strict=True)
            )
            return [Run(f"cases(gap: #0.4em, {', '.join(rows)})", widest)], PRODUCT
        return _listed([*value, *led(_SPACE, test)] for value, test in branches), 0

    def _call(self, node: ast.expr, name: str, arguments: list[ast.expr]) -> tuple[Runs, int]:
        if self._numbers and name in ("prev", "at", "last", "lookup", "match", "row", "count"):
            return _literal(self._value(node), DIGITS + 1)
        if self._numbers and name in ("sum", "min", "max") and len(arguments) == 1:
            column = self._value(arguments[0])
            terms = [each for each in column if is_number(each)] if isinstance(column, list) else []
            if 0 < len(terms) <= _MOST_TERMS:
                return _written_out(name, terms)
            if terms:
                return _literal(self._value(node), DIGITS + 1)
        if name == "sum" and len(arguments) == 1:
            return led(Run("Sigma", 0.8 * _EM), self._node(arguments[0], ATOM)), PRODUCT
        inside = _listed(self._node(argument) for argument in arguments)
        if name == "given":
            return [*inside, words(" is given")], SUM
        if name == "column":
            return inside, ATOM
        if name == "abs":
            return _bracketed(inside, "||"), ATOM
        if name == "sqrt" and (root := whole(inside)).width <= WIDEST - 4 * _EM:
            return [Run(f"sqrt({root.code})", root.width + 1.1 * _EM)], ATOM
        return led(_function(name), _bracketed(inside)), ATOM


def _function(name: str) -> Run:
    called = _CALLED.get(name, name)
    return Run(f'op("{called}")', 1.1 * width(called, BODY) + 0.2 * _EM)


def _written_out(name: str, terms: list[float]) -> tuple[Runs, int]:
    """The sum, the least or the greatest of a column's numbers."""
    noise = 1e-12 * max(map(abs, terms))
    terms = [0 if abs(term) <= noise else term for term in terms]
    if name != "sum":
        return led(_function(name), _bracketed(_listed(_literal(term, DIGITS + 1)[0] for term in terms))), ATOM
    runs = _literal(terms[0], DIGITS + 1)[0]
    for term in terms[1:]:
        runs += led(_SIGNS[ast.Sub if term < 0 else ast.Add], _literal(abs(term), DIGITS + 1)[0])
    return runs, SUM if len(terms) > 1 or terms[0] < 0 else ATOM
