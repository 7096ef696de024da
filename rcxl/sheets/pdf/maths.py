"""Text, numbers and expressions in Typst's language. All text goes in as string literals, so none of it is markup."""

import ast
from collections.abc import Mapping
from typing import Any

from rcxl.sheets.document import Document
from rcxl.sheets.expressions import ATOM, PRODUCT, SIGN, SUM, is_error, is_number, parse, precedence
from rcxl.sheets.model import Place
from rcxl.sheets.notation import DIGITS, Spelled, number, printable, prose, spell, wording

_SIGNS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "dot", ast.USub: "-", ast.UAdd: "+",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=", ast.NotEq: "!=",
    ast.And: '" and "', ast.Or: '" or "', ast.Not: '"not "',
}  # fmt: skip
_CALLED = {"prev": "previous", "asin": "arcsin", "atan": "arctan", "radians": "rad", "degrees": "deg"}
# A longer column is named, not listed.
_MOST_TERMS = 8


def string(text: str) -> str:
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def symbol(spelled: Spelled) -> str:
    base = spelled.base if spelled.is_letter and spelled.base.isalpha() else string(spelled.base)
    return f"{base}_{string(spelled.subscript)}" if spelled.subscript else base


def content(text: str, spelling: Mapping[str, str]) -> str:
    """Our own prose, with its `$symbols$` typeset."""
    pieces = [string(each) if isinstance(each, str) else f"${symbol(each)}$" for each in prose(text, spelling)]
    return f"[{''.join(f'#({piece})' for piece in pieces)}]"


def quantity(value: Any, digits: int = DIGITS) -> str:
    if not is_number(value):
        return string(wording(value))
    mantissa, power = number(value, digits)
    return mantissa if not power else f"10^({power})" if mantissa == "1" else f"{mantissa} dot 10^({power})"


class Maths:
    """An expression in symbols or, with `numbers`, with the value of each and only the branch that applies."""

    def __init__(self, document: Document, place: Place, numbers: bool) -> None:
        self._document, self._place, self._numbers = document, place, numbers

    def __call__(self, expression: str) -> str:
        return self._node(parse(expression))

    def _value(self, node: ast.expr) -> Any:
        return self._document.evaluator.value(node, self._place)

    def _node(self, node: ast.expr, least: int = 0) -> str:
        text, level = self._bare(node)
        return f"({text})" if level < least else text

    def _after_sign(self, node: ast.expr, least: int) -> str:
        text = self._node(node, least)
        return f"({text})" if text.startswith("-") else text

    def _leaf(self, node: ast.expr, name: str) -> tuple[str, int]:
        value = self._value(node) if self._numbers and name != "pi" else []
        if isinstance(value, list):
            return symbol(spell(name, self._document.spelling)), ATOM
        # Rounding noise in a residual is not shown as if it were a value.
        noise = is_number(value) and abs(value) < (1e-6 if self._document.formats.get(name) == "0.00" else 1e-13)
        return _literal(0 if noise else value, DIGITS + 1)

    def _bare(self, node: ast.expr) -> tuple[str, int]:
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
                return f"frac({self._node(left)}, {self._node(right)})", SIGN
            case ast.BinOp(ast.Call(ast.Name("sin" | "cos" | "tan" | "cot" as name), [angle]), ast.Pow(), power):
                return f'attach(op("{name}"), tr: {self._node(power)}) ({self._node(angle)})', level
            case ast.BinOp(left, ast.Pow(), right):
                return f"attach({self._node(left, ATOM)}, tr: {self._node(right)})", level
            case ast.BinOp(left, op, right):
                after = self._after_sign(right, level + isinstance(op, ast.Sub))
                return f"{self._node(left, level)} {_SIGNS[type(op)]} {after}", level
            case ast.UnaryOp(op, operand):
                return f"{_SIGNS[type(op)]} {self._after_sign(operand, min(level, PRODUCT))}", min(level, PRODUCT)
            case ast.BoolOp(op, terms):
                return f" {_SIGNS[type(op)]} ".join(self._node(term, level + 1) for term in terms), level
            case ast.Compare(left, ops, others):
                rest = (f"{_SIGNS[type(op)]} {self._node(other, SUM)}" for op, other in zip(ops, others, strict=True))
                return " ".join([self._node(left, SUM), *rest]), level
            case ast.IfExp(test, body, orelse):
                if self._numbers and not is_error(holds := self._value(test)):
                    return self._bare(body if holds else orelse)
                return self._cases(node), PRODUCT
            case ast.Call(ast.Name(name), arguments):
                return self._call(node, name, arguments)
        raise SyntaxError(f"Cannot typeset {ast.unparse(node)}")

    def _branch(self, node: ast.expr) -> str:
        return f"display({self._node(node)})"

    def _cases(self, node: ast.expr) -> str:
        lines = []
        while isinstance(node, ast.IfExp):
            lines.append(f'{self._branch(node.body)} quad & "if" {self._node(node.test)}')
            node = node.orelse
        return f'cases(gap: #0.4em, {", ".join(lines)}, {self._branch(node)} quad & "otherwise")'

    def _call(self, node: ast.expr, name: str, arguments: list[ast.expr]) -> tuple[str, int]:
        if self._numbers and name in ("prev", "at", "last", "lookup", "match", "row", "count"):
            return _literal(self._value(node), DIGITS + 1)
        if self._numbers and name in ("sum", "min", "max") and len(arguments) == 1:
            column = self._value(arguments[0])
            terms = [each for each in column if is_number(each)] if isinstance(column, list) else []
            if 0 < len(terms) <= _MOST_TERMS:
                texts = [quantity(term, DIGITS + 1) for term in terms]
                if name == "sum":
                    return " + ".join(texts).replace("+ -", "- "), SUM if len(terms) > 1 or terms[0] < 0 else ATOM
                return f"{name}({' comma '.join(texts)})", ATOM
            if terms:
                return _literal(self._value(node), DIGITS + 1)
        inside = " comma ".join(self._node(argument) for argument in arguments)
        if name == "sum" and len(arguments) == 1:
            return f"Sigma {self._node(arguments[0], ATOM)}", PRODUCT
        if name == "given":
            return f'{inside} " is given"', SUM
        if name == "column":
            return inside, ATOM
        return f"{name}({inside})" if name in ("sqrt", "abs") else f'op("{_CALLED.get(name, name)}") ({inside})', ATOM


def _literal(value: Any, digits: int) -> tuple[str, int]:
    text = quantity(value, digits)
    return text, PRODUCT if is_number(value) and (value < 0 or "^" in text) else ATOM
