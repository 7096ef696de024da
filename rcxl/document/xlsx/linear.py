"""An expression on one line, for reading: in symbols as rich text, or in numbers as a live formula."""

import ast
import re
from collections.abc import Iterator

from rcxl.document import Document
from rcxl.document.expressions import ATOM, POWER, SIGN, SUM, is_number, parse, precedence
from rcxl.document.model import Place
from rcxl.document.notation import DIGITS, Spelled, decimals, spell
from rcxl.document.xlsx.formulas import Translator, quoted

_SIGNS = {
    ast.Add: " + ", ast.Sub: " − ", ast.Mult: "·", ast.Div: "/", ast.Pow: "^", ast.USub: "−", ast.UAdd: "+",
    ast.Lt: " < ", ast.LtE: " ≤ ", ast.Gt: " > ", ast.GtE: " ≥ ", ast.Eq: " = ", ast.NotEq: " ≠ ",
    ast.And: " and ", ast.Or: " or ", ast.Not: "not ",
}  # fmt: skip
_CALLED = {"sqrt": "√", "sum": "Σ", "prev": "previous", "column": ""}
_RAISED = dict(enumerate("²³⁴⁵⁶⁷⁸⁹", 2))


def _tokens(node: ast.expr, least: int = 0) -> Iterator[str | ast.expr]:
    """Text, and the nodes that stand for values."""
    level = precedence(node)
    if level < least:
        yield from ("(", *_tokens(node), ")")
        return
    match node:
        case ast.Constant(value):
            yield f"“{value}”" if isinstance(value, str) else re.sub(r"e\+?(-?)0?", r"e\1", format(value, ".10g"))
        case ast.Name() | ast.Call(ast.Name("at"), [ast.Name(), ast.Constant()]):
            yield node
        case ast.BinOp(left, ast.Pow(), ast.Constant(int(power))) if power in _RAISED:
            yield from (*_tokens(left, ATOM), _RAISED[power])
        case ast.BinOp(left, op, right):
            yield from (*_tokens(left, ATOM if level == POWER else level), _SIGNS[type(op)])
            yield from _tokens(right, ATOM if precedence(right) == SIGN else level + 1)
        case ast.UnaryOp(op, operand):
            yield from (_SIGNS[type(op)], *_tokens(operand, level))
        case ast.BoolOp(op, terms):
            yield from _joined(terms, _SIGNS[type(op)], level + 1)
        case ast.IfExp(test, body, orelse):
            yield from (*_tokens(body, 1), " if ", *_tokens(test, 1), "; else ", *_tokens(orelse))
        case ast.Compare(left, ops, others):
            yield from _tokens(left, SUM)
            for comparison, other in zip(ops, others, strict=True):
                yield from (_SIGNS[type(comparison)], *_tokens(other, SUM))
        case ast.Call(ast.Name("abs"), [argument]):
            yield from ("|", *_tokens(argument), "|")
        case ast.Call(ast.Name(name), arguments):
            yield from (_CALLED.get(name, name), "(", *_joined(arguments, "; ", 0), ")")


def _joined(nodes: list[ast.expr], between: str, least: int) -> Iterator[str | ast.expr]:
    for index, node in enumerate(nodes):
        yield from (between if index else "", *_tokens(node, least))


def in_symbols(expression: str, document: Document) -> list[str | Spelled]:
    pieces: list[str | Spelled] = []
    for token in _tokens(parse(expression)):
        match token:
            case ast.Name(symbol):
                pieces.append(spell(symbol, document.spelling))
            case ast.Call(_, [ast.Name(symbol), ast.Constant(int(row))]):
                pieces.append(spell(f"{document.spelling.get(symbol, symbol)}_{row}", {}))
            case str():
                pieces.append(token)
    return pieces


def in_numbers(expression: str, document: Document, place: Place, translator: Translator | None) -> str:
    """A formula that writes the expression with today's numbers; without a translator, about what it shows.

    ROUND writes the numbers because TEXT's patterns differ between locales.
    """
    terms, text = [], "= "
    for token in _tokens(parse(expression)):
        if isinstance(token, str):
            text += token
            continue
        value = document.evaluator.value(token, place)
        if not (is_number(value) or isinstance(value, str)) or ast.unparse(token) == "pi":
            text += "".join("".join(piece) for piece in in_symbols(ast.unparse(token), document))
        elif translator is None:
            text += value if isinstance(value, str) else f"{value:.{DIGITS + 2}g}"
        else:
            cell = translator.node(token, place)
            negative = is_number(value) and value < 0
            places = min(decimals(value, DIGITS + 1), 12) if is_number(value) and value else DIGITS
            terms += [quoted(text + "(" * negative), cell if isinstance(value, str) else f"ROUND({cell},{places})"]
            text = ")" * negative
    return text if translator is None else f'IFERROR({"&".join([*terms, quoted(text)])},"")'


def has_numbers(expression: str, document: Document, place: Place) -> bool:
    """Whether substituting says anything that the symbols and the result do not."""
    tokens = [*_tokens(parse(expression))]
    values = [document.evaluator.value(token, place) for token in tokens if not isinstance(token, str)]
    return len(tokens) > 1 and any(map(is_number, values))
