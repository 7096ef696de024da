"""The calculation sheets of a formula, a filled template, or any workbook that calls our functions."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError, RcxlError
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import as_rows
from rcxl.functions.declaration import SHOW, Shape
from rcxl.sheets import catalog, filled
from rcxl.sheets.document import Document
from rcxl.sheets.formula_text import parse_formula
from rcxl.sheets.model import TitleBlock
from rcxl.sheets.recalc import recalculate
from rcxl.sheets.recalc.model import cell_name

# Far more than anyone reads in one file. A schedule is better served by a file for each member.
MOST_SHEETS = 500
# These give a capacity and take no load, so an applied moment may be set against them.
_CAPACITIES = ("RC_MULT", "RC_MULT_STEPS", "RC_MULT_BLOCK", "RC_MCURVE")


class Report(NamedTuple):
    """`refused` has a line for each check that could not be made."""

    sheets: list[Document]
    refused: list[str]


def of_formula(text: str, fields: Mapping[str, str], M: float | None = None) -> Report:
    """`fields` are those of the title block."""
    formula = parse_formula(text)
    name = formula.function.__name__
    if M is not None and name not in _CAPACITIES:
        raise InputError(f"An applied moment goes with {', '.join(_CAPACITIES)}, not with {name}.")
    cases = [call._replace(M=M) for call in _cases(formula.function, formula.arguments)]
    if len(cases) == 1:
        return Report([catalog.sheet(cases[0], TitleBlock(**fields))], [])
    return _of_calls([(f"case {number}", call) for number, call in enumerate(cases, 1)], TitleBlock(**fields))


def of_workbook(xlsx: bytes, fields: Mapping[str, str]) -> Report:
    book = recalculate(xlsx)
    block = filled.title_block(book)._replace(**fields)
    if template := filled.template_of(book):
        return Report([filled.filled_sheet(xlsx, book, template, block)], [])
    checks: dict[str, tuple[str, catalog.Call]] = {}
    refused, others = [], set()
    for call in book.calls:
        name, where = call.function.__name__, cell_name(call.sheet, call.address)
        if name not in catalog.sheet_builders():
            others.add(name)
            continue
        try:
            cases = _cases(call.function, call.arguments)
        except RcxlError as error:
            refused.append(f"{where}: {error}")
            continue
        for number, case in enumerate(cases, 1):
            # Cells that show different outputs of one case share its sheet.
            checks.setdefault(repr(case), (where + f", case {number}" * (len(cases) > 1), case))
    refused += [str(problem) for problem in book.problems if not problem.calculated]
    if not checks and not refused:
        raise InputError(_nothing_to_report(others))
    report = _of_calls([*checks.values()], block)
    return report._replace(refused=refused + report.refused)


def _nothing_to_report(others: set[str]) -> str:
    if "RC_CHECK" in others:
        return "This is a schedule. For a sheet of each member, use rcxl check with --sheets."
    calls = f"It calls only {', '.join(sorted(others))}" if others else "It calls no RC_ function"
    return f"The workbook is no template and has no check. {calls}. Sheets are for {', '.join(sorted(catalog.sheet_builders()))}."


def _of_calls(checks: Sequence[tuple[str, catalog.Call]], block: TitleBlock) -> Report:
    if len(checks) > MOST_SHEETS:
        raise InputError(
            f"There are {len(checks)} checks, and one report takes {MOST_SHEETS}. Use rcxl check --sheets."
        )
    report = Report([], [])
    for where, call in checks:
        try:
            member = f"{block.member} ({where})" if block.member else where
            report.sheets.append(catalog.sheet(call, block._replace(member=member)))
        except RcxlError as error:
            report.refused.append(f"{where}: {error}")
    return report


def _cases(function: WorksheetFunction, arguments: Sequence[Any]) -> list[catalog.Call]:
    """One call for each row of a column of cases, without `show`."""
    declared = function.declaration.arguments
    if len(arguments) > len(declared):
        raise InputError(f"Too many arguments for {function!r}.")
    given = {each: cell for each, cell in zip(declared, arguments, strict=False) if each is not SHOW}
    columns = {each.name: [*_column(cell, each.shape)] for each, cell in given.items() if cell is not None}
    count = max(map(len, columns.values()), default=1)
    if any(len(column) not in (1, count) for column in columns.values()):
        raise InputError("The columns of cases differ in length.")
    rows = [{name: column[row % len(column)] for name, column in columns.items()} for row in range(count)]
    # A range may run on below its last case.
    used = [cells for cells in rows if any(cells[name] not in (None, "") for name in cells if len(columns[name]) > 1)]
    return [catalog.Call(function.__name__, cells) for cells in used or rows[:1]]


def _column(cell: Any, shape: Shape) -> Iterator[Any]:
    rows = as_rows(cell)
    if rows is not None and max(map(len, rows)) == 1 and (shape is not Shape.WHOLE or len(rows) == 1):
        yield from (row[0] for row in rows)
    else:
        yield cell
