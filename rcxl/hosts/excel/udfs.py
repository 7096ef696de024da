"""The worksheet functions as xlwings UDFs. Excel's stubs name this module in `XLPy.CallUDF`."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

import xlwings

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import ERROR_VALUES

# COM gives Python no way to return an error value, so the stubs make one from this and the error's name.
ERROR_MARKER = "#rcxl:"

# Excel's error numbers 2000 to 2099 as COM passes them. Newer ones, such as #BLOCKED!, have no name in xlwings.
_COM_ERRORS = range(-2146826288, -2146826188)


def _from_excel(rows: list[list[Any]] | None) -> list[list[Any]] | None:
    if rows is None:
        return None
    return [
        [ERROR_VALUES.get(cell, "#VALUE!") if type(cell) is int and cell in _COM_ERRORS else cell for cell in row]
        for row in rows
    ]


def _to_excel(value: Any) -> Any:
    if isinstance(value, list):
        return [_to_excel(each) for each in value]
    return ERROR_MARKER + value.code if isinstance(value, RcxlError) else value


def _udf(function: WorksheetFunction) -> Callable[..., Any]:
    def udf(*ranges: Any) -> Any:
        try:
            return _to_excel(function(*map(_from_excel, ranges)))
        except RcxlError as error:
            return _to_excel(error)

    declaration = function.declaration
    udf.__name__ = udf.__qualname__ = declaration.name
    udf.__doc__ = declaration.summary
    udf.__annotations__ = {}  # xlwings takes type hints for converters.
    parameters = [Parameter(each.name, Parameter.POSITIONAL_OR_KEYWORD, default=None) for each in declaration.arguments]
    udf.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    for argument in declaration.arguments:
        # Without these, a column looks like a row, and an error cell like an empty one.
        xlwings.arg(argument.name, ndim=2, err_to_str=True)(udf)
    return udf


globals().update({name: xlwings.func(_udf(function)) for name, function in REGISTRY.items()})
