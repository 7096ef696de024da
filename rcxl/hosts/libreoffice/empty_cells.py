"""Telling an empty cell from a zero.

Calc passes both as 0, and does not say which cell is calling. So the document's formulas are searched for the calls
that fit the arguments received. Where those disagree, the argument is refused.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import Any

from rcxl.errors import InputError
from rcxl.functions.declaration import OPTIONS, SHOW, Argument

_TOKEN = re.compile(r""""(?:[^"]|"")*"|'(?:[^']|'')*'|[\w.]*\(|[){};]""")
_REFERENCE = re.compile(r"(?:\$?(?:'((?:[^']|'')*)'|(\w+))\.)?\$?([A-Z]{1,3})\$?(\d+)")
_FIXED_REFERENCE = re.compile(r"\$.+\.\$[A-Z]+\$\d+")
_NUMBER = re.compile(r"-?\d+\.?\d*(?:E[+-]?\d+)?")
_PASS_REFERENCES = {"IF", "IFS", "IFERROR", "IFNA", "CHOOSE", "SWITCH", "INDEX", "OFFSET", "INDIRECT", "XLOOKUP", "LET"}


class Source(Enum):
    """What the text of an argument tells, where it is not a constant."""

    EMPTY_CELL = auto()
    COMPUTED = auto()
    MAYBE_EMPTY_CELL = auto()


_EMPTY = {Source.EMPTY_CELL, Source.MAYBE_EMPTY_CELL}


def _is_zero(cell: Any) -> bool:
    return bool(cell == 0 or cell == [[0]])


def doubtful(declared: Sequence[Argument], cells: Sequence[Any]) -> list[int]:
    """The positions of the zeros that would mean something else as empty cells."""
    pairs = enumerate(zip(declared, cells, strict=False))
    return [
        at for at, (argument, cell) in pairs if _is_zero(cell) and not (argument.optional and argument.default == 0)
    ]


class Document:
    """`sheets` holds rows of formulas and constants as text. `names` is by sheet, with "" for the document's own."""

    def __init__(self, sheets: Mapping[str, list[list[str]]], names: Mapping[str, Mapping[str, str]]) -> None:
        self._sheets = sheets
        self._names = {scope: {name.upper(): text for name, text in each.items()} for scope, each in names.items()}
        self._calls: dict[str, set[tuple[Any, ...]]] = defaultdict(set)
        self._sources: dict[tuple[str, int], set[Any]] = defaultdict(set)
        formulas = [(name, cell) for name, rows in sheets.items() for row in rows for cell in row if _is_formula(cell)]
        for sheet, formula in [*formulas, *(("", text) for each in names.values() for text in each.values())]:
            for name, arguments in _calls(formula) if "RC_" in formula.upper() else ():
                call = tuple(self._source(sheet, text) for text in arguments)
                self._calls[name].add(call)
                for at, source in enumerate(call):
                    self._sources[name, at].add(source)

    def restored(self, name: str, declared: Sequence[Argument], cells: Sequence[Any]) -> list[Any]:
        """The arguments, with None for each zero that is an empty cell, and an error for each that may be."""
        plain = [cell[0][0] if isinstance(cell, list) and len(cell) == len(cell[0]) == 1 else cell for cell in cells]
        restored = list(cells)
        for at in doubtful(declared, cells):
            sources = self._sources[name, at]
            is_word = declared[at] in (SHOW, OPTIONS)  # A zero means nothing to these.
            if len(sources) > 1 and sources & _EMPTY and not is_word:
                sources = {call[at] for call in self._calls[name] if at < len(call) and _call_fits(call, plain)}
            if sources and not sources & _EMPTY:
                continue
            if sources == {Source.EMPTY_CELL} or is_word:
                restored[at] = None
            else:
                restored[at] = InputError(
                    "LibreOffice passes an empty cell as 0, and it is not clear which this is."
                    ' Add &"" to the reference, as in A1&"".'
                )
        return restored

    def _source(self, sheet: str, text: str) -> Any:
        """The argument's constant value, None where it is omitted, or else its `Source`."""
        text = text.strip()
        while text.startswith(("(", "+")) and (inner := re.fullmatch(r"\+(.*)|\(([^()]*|\(.*\))\)", text, re.DOTALL)):
            text = (inner[1] or inner[2] or "").strip()
        if not text or _NUMBER.fullmatch(text):
            return float(text) if text else None
        if re.fullmatch(r'"(?:[^"]|"")*"', text):
            return text[1:-1].replace('""', '"')
        named = self._names.get(sheet, {}).get(text.upper()) or self._names.get("", {}).get(text.upper())
        if named and (_FIXED_REFERENCE.fullmatch(named) or _NUMBER.fullmatch(named)):
            return self._source(sheet, named)
        if reference := _REFERENCE.fullmatch(text):
            home = (reference[1] or "").replace("''", "'") or reference[2] or sheet
            return self._content(home, reference[3], int(reference[4]))
        outline = _outline(text)
        call = re.fullmatch(r"(?:[\w.]+\.)?(\w+)\(\)", outline)
        is_computed = call[1].upper() not in _PASS_REFERENCES if call else re.search(r"[-+*/^&%<>={]", outline)
        return Source.COMPUTED if is_computed else Source.MAYBE_EMPTY_CELL

    def _content(self, sheet: str, letters: str, row: int) -> Any:
        if sheet not in self._sheets:
            return Source.MAYBE_EMPTY_CELL
        rows = self._sheets[sheet]
        column = sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
        text = rows[row - 1][column - 1] if row <= len(rows) and column <= len(rows[0]) else ""
        if not text:
            return Source.EMPTY_CELL
        if _NUMBER.fullmatch(text):
            return float(text)
        # A leading quote may be the cell's own, or mark text that looks like a number.
        return Source.COMPUTED if _is_formula(text) or text.startswith("'") or "\n" in text else text


def _is_formula(text: str) -> bool:
    return text.startswith(("=", "{="))


def _call_fits(call: tuple[Any, ...], cells: list[Any]) -> bool:
    return all(map(_fits, call, cells)) and all(cell is None for cell in cells[len(call) :])


def _fits(source: Any, cell: Any) -> bool:
    if source is Source.EMPTY_CELL:
        return cell in (0, "", None)
    if isinstance(source, float):
        return isinstance(cell, float) and math.isclose(source, cell, rel_tol=1e-12)
    return isinstance(source, Source) or bool(source == cell)


def _outline(text: str) -> str:
    """The text without what stands in quotes and parentheses."""
    text, depth, kept = re.sub(r""""[^"]*"|'[^']*'""", "", text), 0, ""
    for character in text:
        depth -= character == ")"
        kept += character if depth == 0 else ""
        depth += character == "("
    return kept


def _calls(formula: str) -> Iterator[tuple[str, list[str]]]:
    """Each call of an RC_ function in a formula, with the text of its arguments."""
    opened: list[tuple[str, list[int]]] = []
    for token in _TOKEN.finditer(formula):
        if token[0].endswith(("(", "{")):
            opened.append((token[0][:-1].rpartition(".")[2].upper(), [token.end()]))
        elif token[0] in ";)}" and opened:
            name, edges = opened[-1] if token[0] == ";" else opened.pop()
            edges.append(token.end())
            if token[0] == ")" and name.startswith("RC_"):
                yield name, [formula[start : end - 1] for start, end in pairwise(edges)]
