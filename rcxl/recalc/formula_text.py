"""Reading a formula typed outside a spreadsheet, such as `=RC_MULT(RC_RECT(300, 500), {942, 450}, "B30", 435)`."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from rcxl.errors import InputError, NoSolutionError, RcxlError, unknown
from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction

_TOKEN = re.compile(
    r"""\s*(?: (?P<text>"(?:[^"]|"")*"|[“„«][^“”»]*[“”»])
             | (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)
             | (?P<name>[^\W\d][\w.]*)
             | (?P<sign>\S) )""",
    re.VERBOSE,
)
# From the loosest binding to the tightest. As in a cell, ^ groups from the left, and -2^2 is 4.
_OPERATORS: tuple[dict[str, Callable[[Any, Any], Any]], ...] = (
    {"&": operator.concat},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv},
    {"^": math.pow},
)
_QUOTING = "Text needs double quotes. In a terminal, put single quotes around the whole formula."


class Formula(NamedTuple):
    """A function and its evaluated arguments. An omitted argument is None."""

    function: WorksheetFunction
    arguments: tuple[Any, ...]

    def evaluate(self) -> Any:
        return self.function(*self.arguments)


def parse_formula(text: str) -> Formula:
    """The outermost call of the text. Calls and arithmetic in its arguments are worked out."""
    parser = _Parser(text)
    parser.take("=")
    if not parser.at_call():
        raise InputError('Give one call of a function, such as =RC_MULT("300x500", "3d25 bottom 50", "B30", "A500").')
    try:
        formula = parser.call()
    except RecursionError:
        raise InputError("The formula is nested too deeply.") from None
    if parser.next.kind != "end":
        raise parser.unexpected("the end of the formula")
    return formula


class _Token(NamedTuple):
    kind: str
    text: str
    start: int


def _tokens(text: str) -> list[_Token]:
    found = ((str(match.lastgroup), match) for match in _TOKEN.finditer(text.rstrip()))
    tokens = [
        _Token(kind, match[kind].replace("−", "-") if kind == "sign" else match[kind], match.start(kind))
        for kind, match in found
    ]
    for token in tokens:
        if token.kind == "sign" and token.text == '"':
            raise InputError(f"The quote at character {token.start + 1} is never closed.")
    return [*tokens, _Token("end", "", len(text))]


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, _tokens(text)
        self._at = 0
        bare = re.sub(r"\{[^}]*\}", "", "".join(token.text for token in self._tokens if token.kind == "sign"))
        # Where semicolons part the arguments, a comma is the decimal sign.
        self._separator = ";" if ";" in bare else ","

    @property
    def next(self) -> _Token:
        return self._tokens[self._at]

    def _pop(self) -> str:
        self._at += 1
        return self._tokens[self._at - 1].text

    def take(self, sign: str) -> bool:
        found = self.next.text == sign
        self._at += found
        return found

    def unexpected(self, wanted: str) -> InputError:
        if self.next.kind == "end":
            return InputError(f"The formula ends where {wanted} is needed.")
        hint = f" {_QUOTING}" if self.next.kind == "name" or self.next.text == "'" else ""
        return InputError(f"Expected {wanted} at character {self.next.start + 1}, not '{self.next.text}'.{hint}")

    def at_call(self) -> bool:
        return self.next.kind == "name" and self._tokens[self._at + 1].text == "("

    def call(self) -> Formula:
        name = self._pop()
        if name.upper() not in REGISTRY:
            raise unknown("function", name, REGISTRY)
        self.take("(")
        arguments: list[Any] = []
        while not self.take(")"):
            if arguments and not self.take(self._separator):
                raise self.unexpected(f"'{self._separator}' or ')'")
            arguments.append(None if self.next.text in (self._separator, ")") else self._expression())
        return Formula(REGISTRY[name.upper()], tuple(arguments))

    def _expression(self, level: int = 0) -> Any:
        if level == len(_OPERATORS):
            return self._signed()
        value = self._expression(level + 1)
        while self.next.text in _OPERATORS[level]:
            sign = self._pop()
            read = _as_text if sign == "&" else _as_number
            value = _finite(_OPERATORS[level][sign], read(value), read(self._expression(level + 1)))
        return value

    def _signed(self) -> Any:
        if self.take("-"):
            return -_as_number(self._signed())
        if self.take("+"):
            return self._signed()
        value = self._operand()
        while self.take("%"):
            value = _as_number(value) / 100
        return value

    def _operand(self) -> Any:
        if self.at_call():
            inner = self.call()
            try:
                return inner.evaluate()
            except RcxlError as error:
                raise type(error)(f"{inner.function.__name__}: {error}") from None
        if self.next.kind == "number":
            return self._number()
        if self.next.kind == "text":
            return self._pop()[1:-1].replace('""', '"')
        if self.next.text.upper() in ("TRUE", "FALSE"):
            return self._pop().upper() == "TRUE"
        if self.take("{"):
            return self._array()
        if not self.take("("):
            raise self.unexpected("a value")
        value = self._expression()
        if not self.take(")"):
            raise self.unexpected("')'")
        return value

    def _number(self) -> float:
        start, text = self.next.start, self._pop()
        if self._separator == ";" and self.next.text == "," and text.isdigit():
            decimals = self._tokens[self._at + 1]
            if decimals.kind == "number" and decimals.start == start + len(text) + 1 and "." not in decimals.text:
                self._at += 2
                text = f"{text}.{decimals.text}"
        return float(_finite(float, text))

    def _array(self) -> list[list[Any]]:
        rows: list[list[Any]] = [[]]
        separator, self._separator = self._separator, ","
        while True:
            rows[-1].append(None if self.next.text in (",", ";", "}") else self._expression())
            if isinstance(rows[-1][-1], list):
                raise InputError("An array cannot hold another array.")
            if self.take(";"):
                rows.append([])
            elif self.take("}"):
                break
            elif not self.take(","):
                raise self.unexpected("',', ';' or '}'")
            elif separator == ";" and re.match(r"\d+,\d", self._text[self._tokens[self._at - 2].start :]):
                raise InputError("A comma in the array could be a decimal sign. Write it as {1.5, 2; 3, 4}.")
        self._separator = separator
        if len(set(map(len, rows))) > 1:
            raise InputError("The rows of an array must be equally long. Write it as {1.5, 2; 3, 4}.")
        return rows


def _as_number(value: Any) -> float:
    if not isinstance(value, float):
        raise InputError(
            f"Arithmetic takes single numbers, not {'an array' if isinstance(value, list) else repr(value)}."
        )
    return value


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else f"{_as_number(value):.15g}"


def _finite(operation: Callable[..., Any], *operands: Any) -> Any:
    try:
        value = operation(*operands)
    except (ArithmeticError, ValueError):
        value = math.nan
    if isinstance(value, float) and not math.isfinite(value):
        raise NoSolutionError("A number in the formula has no finite value. Is it divided by zero?")
    return value
