"""The templates and calculation sheets of all methods, found by convention.

A package here offers its template as `TEMPLATE` in template.py, under the package's name, and its calculation sheets
as `SHEETS` in sheet.py, by the names of their functions.
"""

import importlib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rcxl.errors import InputError, unknown
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import Result
from rcxl.sheets.document import Document
from rcxl.sheets.model import TitleBlock


class Call(NamedTuple):
    """One case of a worksheet function: what its cells hold, by argument name.

    `M` is the applied moment in kN·m, for a function that gives a capacity and takes no load.
    """

    function: str
    cells: Mapping[str, Any]
    M: float | None = None

    def result(self) -> Result:
        return REGISTRY[self.function].result(**self.cells)


class Template(NamedTuple):
    """`build` gives the template with its opening example, as a document or as a finished workbook.

    `call` turns the inputs of a filled one, by symbol, into the case to report. `compare` pairs the template's own
    results with that function's outputs, which must agree within the relative `tolerance`.
    """

    summary: str
    build: Callable[[], Document | bytes]
    call: Callable[[Mapping[str, Any]], Call] | None = None
    compare: Mapping[str, str] = {}
    tolerance: float = 1e-3


SheetBuilder = Callable[[Call, TitleBlock], Document]


def _packages(module: str) -> list[str]:
    return sorted(path.parent.name for path in Path(__file__).parent.glob(f"*/{module}.py"))


def template_names() -> list[str]:
    return _packages("template")


def template(name: str) -> Template:
    spelled = name.lower().replace("-", "_")
    if spelled not in template_names():
        raise unknown("template", name, template_names())
    found: Template = importlib.import_module(f"{__package__}.{spelled}.template").TEMPLATE
    return found


def template_xlsx(name: str, values: Mapping[str, Any] | None = None) -> bytes:
    """The template as a workbook, with `values` in place of its opening example's."""
    from rcxl.sheets.xlsx import to_xlsx

    built = template(name).build()
    return built if isinstance(built, bytes) else to_xlsx(built.fill(values or {}))


@cache
def sheet_builders() -> dict[str, SheetBuilder]:
    modules = (importlib.import_module(f"{__package__}.{package}.sheet") for package in _packages("sheet"))
    return {name: builder for module in modules for name, builder in module.SHEETS.items()}


def sheet(call: Call, block: TitleBlock | None = None) -> Document:
    """The calculation sheet of one case."""
    builders = sheet_builders()
    if call.function not in builders:
        raise InputError(f"{call.function} has no calculation sheet. These have: {', '.join(sorted(builders))}.")
    return builders[call.function](call, block or TitleBlock())
