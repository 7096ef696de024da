"""Numbers held as text in a schedule. `1,250` and `1.250` are settled by the way the other numbers are written."""

import re
from collections.abc import Iterable
from typing import Any

from rcxl.errors import InputError
from rcxl.functions.cells import read_number, tidy

MARKS = {"point": ".", "comma": ","}
_OTHER = {".": ",", ",": "."}
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_EITHER_WITH_UNIT = re.compile(rf"({_EITHER.pattern}) ?([^\d\s.,eE].*)", re.ASCII)
# Most numbers have no three decimals, and so only one reading.
_PLAIN = re.compile(r"-?\d{1,8}(?:[.,](?:\d\d?|\d{4,}))?", re.ASCII)
# LIRA's tables have a space after the sign.
_SPACED_MINUS = re.compile(r"-\s\d[\d.,]*$")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_DECIMAL = re.compile(r"[+-]?[\d ]*([.,])\d+(?:[eE][+-]?\d+)?", re.ASCII)


class Numbers:
    """Reads the numbers of one schedule.

    `mark` is its decimal mark: the `stated` one, else the only one that its numbers show, else None.
    `usual` is what to take where they show none; it never makes `1,250` a number.
    """

    def __init__(self, cells: Iterable[Any], stated: str | None = None, usual: str | None = ".") -> None:
        shown = {stated} if stated else {_mark_shown(cell) for cell in cells if type(cell) is str} - {None}
        self.mark = next(iter(shown)) if len(shown) == 1 else None
        self._point_is_decimal = not shown and usual == "."
        self._stated = stated is not None
        self.notes: list[str] = []

    def read(self, cell: Any, name: str, unit: str | None = None) -> float:
        """With `unit`, another unit of its kind may follow the number."""
        if type(cell) is str and _PLAIN.fullmatch(cell):
            return float(cell.replace(",", "."))
        if type(cell) is str and _SPACED_MINUS.match(cell):
            return -self.read(cell[2:], name)
        if type(cell) is str and ("," in cell or "." in cell):
            text = tidy(cell)
            if unit and (typed := _EITHER_WITH_UNIT.fullmatch(text)):
                return read_number(f"{self._settle(typed[1], typed[2], name):.6f} {typed[3]}", name, unit)
            if either := _EITHER.fullmatch(text):
                return self._settle(text, either[1], name)
            if grouped := _GROUPED.fullmatch(text):
                cell = text.replace(grouped[1], "").replace(",", ".")
        return read_number(cell, name, unit)

    def _settle(self, text: str, sign: str, name: str) -> float:
        decimals, thousands = text.replace(sign, "."), text.replace(sign, "")
        if sign == "." and (self.mark == "." or self._point_is_decimal):
            return float(decimals)
        if self.mark is None:
            raise InputError(
                f"{name} is ambiguous: '{text}' could be {thousands} or {float(decimals):g}, and the other numbers "
                "do not settle it. Retype it, or set the option decimal to point or comma."
            )
        value = float(decimals if sign == self.mark else thousands)
        if not self.notes and not self._stated:
            word = "comma" if self.mark == "," else "point"
            self.notes.append(f"The other numbers have a decimal {word}, so '{text}' was read as {value:g}.")
        return value


def usual_mark(delimiter: str) -> str | None:
    """Files with semicolons come from places where 1.250 may be a thousand and more."""
    return None if delimiter == ";" else "."


def _mark_shown(cell: str) -> str | None:
    if "," not in cell and "." not in cell:
        return None
    if _PLAIN.fullmatch(cell):
        return "." if "." in cell else ","
    text = tidy(cell)
    if _EITHER.fullmatch(text):
        return None
    if grouped := _GROUPED.fullmatch(text):
        return _OTHER[grouped[1]]
    return decimal[1] if (decimal := _DECIMAL.fullmatch(text)) else None
