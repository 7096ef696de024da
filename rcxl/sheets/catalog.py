"""The templates and calculation sheets of all methods, found by convention.

A package here offers its template as `TEMPLATE` in its module `template`, and its calculation
sheets as `SHEETS` in its module `sheet`, by the names of their functions.
"""

import importlib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from rcxl.document import Document
from rcxl.document.model import TitleBlock
from rcxl.errors import InputError, unknown
from rcxl.files import shipped
from rcxl.sheets.case import Call

# A template is named after its package, but for these.
_TEMPLATE_NAMES = {
    "fatigue": "shear_fatigue",
    "slab": "layered_slab",
    "reference": "functions",
    "schedules": "schedule",
}


class Template(NamedTuple):
    """`build` gives the template with its opening example, as a document or as a finished workbook.

    `call` turns the inputs of a filled one, by symbol, into the case to report. `compare` pairs the template's own
    results with that function's outputs, which must agree within the relative `tolerance`. By a verdict in
    `deferred` the template leaves the decision to the sheet. A template of several sections names their cases with
    `places`. Each gets a sheet, and `call` is the one that governs.

    For a workbook of an earlier format, `added` has the value of each input that it lacks, if that is not blank, and
    `renamed` the defined name that it gives a symbol, if that has changed.
    """

    summary: str
    build: Callable[[], Document | bytes]
    call: Callable[[Mapping[str, Any]], Call] | None = None
    compare: Mapping[str, str] = {}
    tolerance: float = 1e-3
    deferred: tuple[str, ...] = ()
    added: Mapping[str, Any] = {}
    renamed: Mapping[str, str] = {}
    places: Callable[[Mapping[str, Any]], Mapping[str, Call]] | None = None


SheetBuilder = Callable[[Call, TitleBlock], Document]


def _packages(module: str) -> list[str]:
    """Those that have this module, as a file or as a package of its own."""
    forms = (f"{module}.py", f"{module}/__init__.py")
    return sorted(
        each.name for each in Path(__file__).parent.iterdir() if any((each / form).is_file() for form in forms)
    )


def _template_packages() -> dict[str, str]:
    return {_TEMPLATE_NAMES.get(package, package): package for package in _packages("template")}


def template_names() -> list[str]:
    return sorted(_template_packages())


def _spelled(name: str) -> str:
    spelled = name.lower().replace("-", "_")
    if spelled not in template_names():
        raise unknown("template", name, template_names())
    return spelled


def template(name: str) -> Template:
    package = _template_packages()[_spelled(name)]
    found: Template = importlib.import_module(f"{__package__}.{package}.template").TEMPLATE
    return found


def template_xlsx(name: str, values: Mapping[str, Any] | None = None) -> bytes:
    """The template as a workbook, with `values` in place of its opening example's."""
    from rcxl.document.xlsx import to_xlsx

    built = template(name).build()
    return built if isinstance(built, bytes) else to_xlsx(built.fill(values or {}))


def blank_xlsx(name: str) -> bytes:
    """The template with its opening example. Building one takes seconds, so the ready file is used if it is at hand."""
    ready = shipped("workbooks") / f"{_spelled(name)}.xlsx"
    return ready.read_bytes() if ready.is_file() else template_xlsx(name)


@cache
def sheet_builders() -> dict[str, SheetBuilder]:
    modules = (importlib.import_module(f"{__package__}.{package}.sheet") for package in _packages("sheet"))
    return {name: builder for module in modules for name, builder in module.SHEETS.items()}


def sheet(call: Call, block: TitleBlock | None = None) -> Document:
    """The calculation sheet of one case. Its banner has the scope of every result that it is drawn from."""
    builders = sheet_builders()
    if call.function not in builders:
        raise InputError(f"{call.function} has no calculation sheet. These have: {', '.join(sorted(builders))}.")
    call = call.remembering()
    document = builders[call.function](call, block or TitleBlock())
    for result in [result for _, _, result in call.solved or ()] or [call.result()]:
        document.scope(result.scope)
    return document.pin_stored()


def place_sheets(places: Mapping[str, Call], block: TitleBlock) -> list[Document]:
    """A sheet for each place of a member, which its title block names."""
    members = {place: f"{block.member}, {place}" if block.member else place.capitalize() for place in places}
    return [sheet(call, block._replace(member=members[place])) for place, call in places.items()]
