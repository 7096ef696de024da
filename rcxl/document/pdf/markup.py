"""Text and numbers in Typst's language. All text goes in as string literals, so none of it is markup."""

from collections.abc import Iterable, Mapping
from typing import Any

from rcxl.document.expressions import is_number
from rcxl.document.notation import Spelled, number, printable, prose, wording


def string(text: str) -> str:
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def symbol(spelled: Spelled) -> str:
    base = spelled.base if spelled.is_letter and spelled.base.isalpha() else string(spelled.base)
    return f"{base}_index({string(spelled.subscript)})" if spelled.subscript else base


def content(text: str, spelling: Mapping[str, str]) -> str:
    """Our own prose, with its `$symbols$` typeset."""
    pieces = [_in_prose(each) for each in prose(text, spelling)]
    return pieces[0] if len(pieces) == 1 else f"[{''.join(f'#({piece})' for piece in pieces)}]"


def _in_prose(piece: str | Spelled) -> str:
    if isinstance(piece, str):
        return string(piece)
    return f"${symbol(piece)}$" if piece.is_letter else string(piece.base)


def call(function: str, arguments: Iterable[str]) -> str:
    return f"{function}({''.join(f'{argument}, ' for argument in arguments)})"


def literal(value: Any) -> str:
    if isinstance(value, tuple):
        return call("", map(literal, value))
    if value is None or isinstance(value, bool):
        return str(value).lower()
    return string(value) if isinstance(value, str) else f"{value:.2f}"


def digits_of(value: Any, places: int | None, digits: int) -> tuple[str, str]:
    """A value to so many decimal places or, without them, significant digits; and its power of ten, if it has one."""
    if not is_number(value):
        return wording(value), ""
    text, power = number(value, digits) if places is None else (f"{round(value, places) + 0.0:.{places}f}", "")
    return text.replace("-", "−"), power.replace("-", "−")


def figure(text: str, power: str) -> str:
    return f"power({string(text)}, {string(power)})" if power else string(text)
