"""A template's input with the plausible range of its kind, so that a cell is judged as a function's argument is."""

import math
from typing import Any

from rcxl import ranges
from rcxl.document.model import Input
from rcxl.ranges import Range


def ranged(symbol: str, value: Any, kind: Range, title: str, hint: str = "", **fields: Any) -> Input:
    """An impossible value withdraws the verdict, and an unusual one withholds a PASS until it is confirmed."""
    bounds = (kind.least, kind.most, kind.low, kind.high)
    least, most, low, high = (each if math.isfinite(each) else None for each in bounds)
    limits: dict[str, Any] = {"low": least, "high": most}
    if (low, high) != (None, None):
        limits["usual"] = (low, high)
    return Input(symbol, value, kind.unit, title, hint, **limits | fields)


def cover(symbol: str, value: Any, title: str, hint: str = "", **fields: Any) -> Input:
    """The distance from a face to the centre of bars, in a document that has the section's height as `h`."""
    return ranged(symbol, value, ranges.COVER, title, hint, usual=(ranges.USUAL_COVER, None), **fields)
