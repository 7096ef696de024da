"""A formula's tree, and the terms that it is translated into."""

import re
from collections.abc import Mapping
from enum import Enum, auto
from functools import lru_cache
from typing import Any, NamedTuple

import formualizer

from rcxl.recalc.engine import ERROR_KINDS
from rcxl.recalc.model import (
    Area,
    NotCalculatedError,
    Position,
    quoted,
)

Node = dict[str, Any]

_QUOTED = r"'(?:[^']|'')*'"
_PREPARE = re.compile(
    rf""" "(?:[^"]|"")*"
        | (?:{_QUOTED}!|(?<![\w.])(?:\[\d+\]|[\w.]+)!|(?<![\w.]))(?:[\w.]+\.)?(?P<ours>RC_\w+)(?=\()
        | (?:{_QUOTED}!|(?<![\w.])[\w.]+!)?(?P<error>{"|".join(map(re.escape, ERROR_KINDS))})(?:(?<=REF!)[$\w:]*)?
        | {_QUOTED} | \[(?:'.|[^\[\]'])*\] """,
    re.VERBOSE | re.IGNORECASE,
)


class Mode(Enum):
    """What becomes of a range where one value is wanted."""

    ORDINARY = auto()  # The cell in the formula's own row or column is taken.
    ARRAY = auto()  # Each cell is taken in turn.
    FORCED = auto()  # So it is inside SUMPRODUCT and its like, in an ordinary formula.
    DISPUTED = auto()  # Excel and LibreOffice disagree.


class Term(NamedTuple):
    text: str
    area: Area | None = None
    may_be_range: bool = False
    may_be_array: bool = False
    is_constant: bool = False


class Scope(NamedTuple):
    mode: Mode
    shift: Position
    variables: Mapping[str, Term]
    inside_ours: bool = False


@lru_cache(maxsize=512)
def parsed(text: str) -> Any:
    try:
        return formualizer.parse("=" + _PREPARE.sub(_prepared, text).lstrip("=")).to_dict()
    except formualizer.ParserError as error:
        too_long = "height limit" in str(error)
        reason = "has over 250 terms in a row. Use SUM, or brackets" if too_long else "cannot be read"
        raise NotCalculatedError(f"The formula {reason}.") from None


def chain(node: Node) -> tuple[list[Node], list[str]]:
    """The operands and signs of a run such as a + b − c. Brackets round each step would nest too deeply."""
    alike = next((signs for signs in (("+", "-"), ("*", "/"), ("&",)) if node["operator"] in signs), ())
    operands, signs = [node["right"]], [node["operator"]]
    while (node := node["left"])["node_type"] == "BinaryOp" and node["operator"] in alike:
        operands.append(node["right"])
        signs.append(node["operator"])
    return [node, *reversed(operands)], signs[::-1]


@lru_cache(maxsize=4096)
def range_term(area: Area) -> Term:
    return Term(f"{quoted(area.sheet)}!{area.address}", area, may_be_range=area.size > 1)


def _prepared(match: re.Match[str]) -> str:
    """Drops the add-in's path or prefix, and marks error values, which the engine's tree would show as text."""
    code = match["error"]
    return f'RCXL.ERROR("{code.upper()}")' if code else match["ours"] or match[0]


def literal(value: str | float | bool) -> str:
    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else repr(value).upper()


def is_plain(value: str | float) -> bool:
    """Whether the engine compares and prints the value as Excel does."""
    return value.isascii() if isinstance(value, str) else len(repr(value)) < 10 and "e" not in repr(value)
