"""The templates and calculation sheets of all methods, found by convention.

A package here offers its template as `TEMPLATE` in its module `template`, under the package's name, and its calculation
sheets as `SHEETS` in its module `sheet`, by the names of their functions.
"""

import importlib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rcxl.errors import InputError, unknown
from rcxl.sheets.case import Call
from rcxl.sheets.document import Document
from rcxl.sheets.model import TitleBlock

# Where a wheel and a checkout have the ready templates. A test keeps them current.
_READY = (Path(__file__).parents[1] / "workbooks", Path(__file__).parents[2] / "workbooks")


class Template(NamedTuple):
    """`build` gives the template with its opening example, as a document or as a finished workbook.

    `call` turns the inputs of a filled one, by symbol, into the case to report. `compare` pairs the template's own
    results with that function's outputs, which must agree within the relative `tolerance`. By a verdict in
    `deferred` the template leaves the decision to the sheet.
    """

    summary: str
    build: Callable[[], Document | bytes]
    call: Callable[[Mapping[str, Any]], Call] | None = None
    compare: Mapping[str, str] = {}
    tolerance: float = 1e-3
    deferred: tuple[str, ...] = ()


SheetBuilder = Callable[[Call, TitleBlock], Document]


def _packages(module: str) -> list[str]:
    """Those that have this module, as a file or as a package of its own."""
    forms = (f"{module}.py", f"{module}/__init__.py")
    return sorted(
        each.name for each in Path(__file__).parent.iterdir() if any((each / form).is_file() for form in forms)
    )


def template_names() -> list[str]:
    return _packages("template")


def _spelled(name: str) -> str:
    spelled = name.lower().replace("-", "_")
    if spelled not in template_names():
        raise unknown("template", name, template_names())
    return spelled


def template(name: str) -> Template:
    found: Template = importlib.import_module(f"{__package__}.{_spelled(name)}.template").TEMPLATE
    return found


def template_xlsx(name: str, values: Mapping[str, Any] | None = None) -> bytes:
    """The template as a workbook, with `values` in place of its opening example's."""
    from rcxl.sheets.xlsx import to_xlsx

    built = template(name).build()
    return built if isinstance(built, bytes) else to_xlsx(built.fill(values or {}))


def blank_xlsx(name: str) -> bytes:
    """The template with its opening example. Building one takes seconds, so the ready file is used if it is at hand."""
    ready = (folder / f"{_spelled(name)}.xlsx" for folder in _READY)
    return next((path.read_bytes() for path in ready if path.is_file()), b"") or template_xlsx(name)


@cache
def sheet_builders() -> dict[str, SheetBuilder]:
    modules = (importlib.import_module(f"{__package__}.{package}.sheet") for package in _packages("sheet"))
    return {name: builder for module in modules for name, builder in module.SHEETS.items()}


def sheet(call: Call, block: TitleBlock | None = None) -> Document:
    """The calculation sheet of one case."""
    builders = sheet_builders()
    if call.function not in builders:
        raise InputError(f"{call.function} has no calculation sheet. These have: {', '.join(sorted(builders))}.")
    return builders[call.function](call, block or TitleBlock()).pin_stored()
