"""The formula engine, formualizer, and the form in which it holds values."""

import math
from typing import Any

import formualizer

from rcxl.errors import RcxlError
from rcxl.recalc.model import CellError, NotCalculatedError, Value

ERROR_KINDS = {
    "#NULL!": "Null",
    "#DIV/0!": "Div",
    "#VALUE!": "Value",
    "#REF!": "Ref",
    "#NAME?": "Name",
    "#NUM!": "Num",
    "#N/A": "Na",
    "#SPILL!": "Spill",
    "#CALC!": "Calc",
}
_CODES = {kind: code for code, kind in ERROR_KINDS.items()}


def new_engine(dates_from_1904: bool) -> Any:
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    settings.date_system = "1904" if dates_from_1904 else "1900"
    engine = formualizer.Workbook(config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False))
    engine.set_temporal_egress("serial")
    return engine


def to_engine(value: Any) -> Any:
    if isinstance(value, RcxlError):
        return {"type": "Error", "kind": ERROR_KINDS.get(value.code, "Value")}
    return value


def from_engine(value: Any) -> Value:
    if isinstance(value, dict):
        if value["kind"] in _CODES:
            return CellError(_CODES[value["kind"]])
        if value["kind"] == "Circ":
            return NotCalculatedError("It is part of a circular reference, or depends on one.")
        return NotCalculatedError("The formula engine cannot calculate it.")
    if value is None or isinstance(value, str | bool):
        return value
    return float(value) if math.isfinite(value) else CellError("#NUM!")


def element(table: list[list[Any]], row: int, column: int) -> Any:
    """As in a spreadsheet, a single row or column repeats, and beyond the edge is #N/A."""
    row, column = row if len(table) > 1 else 0, column if len(table[0]) > 1 else 0
    if row < len(table) and column < len(table[0]):
        return table[row][column]
    return {"type": "Error", "kind": "Na"}
