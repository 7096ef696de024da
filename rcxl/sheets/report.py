"""The calculation sheets of a formula, a filled template, or any workbook that calls our functions."""

from collections.abc import Container, Iterator, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from rcxl import recalc
from rcxl.document import Document
from rcxl.document.model import TitleBlock
from rcxl.errors import InputError, RcxlError
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import as_rows
from rcxl.functions.declaration import SHOW, Shape
from rcxl.recalc.formula_text import parse_formula
from rcxl.recalc.model import cell_name
from rcxl.sheets import catalog, filled
from rcxl.sheets.case import Call
from rcxl.verdicts import NO_SCOPE, Scope

# Far more than anyone reads in one file. A schedule is better served by a file for each member.
MOST_SHEETS = 500
_SCHEDULE = "RC_CHECK"
# These give a capacity and take no load, so an applied moment may be set against them.
_CAPACITIES = ("RC_MULT", "RC_MULT_STEPS", "RC_MULT_BLOCK", "RC_MCURVE")


class Report(NamedTuple):
    """`refused` has a line for each check that could not be made."""

    sheets: list[Document]
    refused: list[str]


class _Check(NamedTuple):
    """`where` finds the case in its source, and `member` is its own name there, if it has one."""

    where: str
    call: Call | RcxlError
    member: str = ""
    scope: Scope = NO_SCOPE


def of_formula(text: str, fields: Mapping[str, Any], M: float | None = None) -> Report:
    """`fields` are those of the title block."""
    formula = parse_formula(text)
    name = formula.function.__name__
    if M is not None and name not in _CAPACITIES:
        raise InputError(f"An applied moment goes with {', '.join(_CAPACITIES)}, not with {name}.")
    calls = [call._replace(M=M) for call in _cases(formula.function, formula.arguments)]
    if len(calls) == 1 and name != _SCHEDULE:
        return Report([catalog.sheet(calls[0], TitleBlock(**fields))], [])
    return _of_checks([*_checks(calls, "formula")], TitleBlock(**fields))


def of_workbook(xlsx: bytes, fields: Mapping[str, Any]) -> Report:
    book = recalc.Recalculated(xlsx, prepare=filled.keep_hidden_results)
    block = filled.title_block(book)._replace(**fields)
    if template := filled.template_of(book):
        return Report(filled.filled_sheets(book, template, block), [])
    checks = _checks_of_calls([made for made in book.calls if not _designs_stirrups(made)] or book.calls)
    for problem in book.problems:
        if not problem.calculated:
            checks.append(_Check(cell_name(problem.sheet, problem.address), InputError(problem.reason)))
    if not checks and filled.is_calculation_sheet(book):
        raise InputError(
            "This is a calculation sheet that rcxl wrote, and it cannot be reported again. Make the change in the "
            "template or formula that it came from, and run rcxl report on that."
        )
    if not checks:
        raise _no_sheet("The workbook is no filled template, and", book.calls)
    return _of_checks(checks, block)


def of_calls(made_calls: Sequence[recalc.Call], block: TitleBlock) -> Report:
    """The sheets of some of a workbook's calls, such as those of one cell."""
    checks = _checks_of_calls(made_calls)
    if not checks:
        raise _no_sheet("The cell", made_calls)
    return _of_checks(checks, block)


def finished(report: Report, suffix: str, defaults: Mapping[str, Any] | None = None) -> bytes:
    """The report as a .pdf or .xlsx file. `defaults` fill the empty fields of the title block, as today's date does."""
    from rcxl.document.pdf import to_pdf
    from rcxl.document.xlsx import to_xlsx

    fields = {"date": date.today().isoformat(), **(defaults or {})}
    for sheet in report.sheets:
        sheet.block = sheet.block._replace(
            **{name: value for name, value in fields.items() if not getattr(sheet.block, name)}
        )
    if report.refused:
        report.sheets[0].notice(f"This report is not complete. There is no sheet for {' '.join(report.refused[:5])}")
    return (to_pdf if suffix.lower() == ".pdf" else to_xlsx)(*report.sheets)


def _designs_stirrups(made: recalc.Call) -> bool:
    """The sheet of such a call would fail a beam that has no stirrups yet."""
    cells = {each.name: cell for each, cell in zip(made.function.declaration.arguments, made.arguments, strict=False)}
    return str(cells.get(SHOW.name)).casefold() in ("stirrups", "asw_s_required") and not cells.get("stirrups")


def _no_sheet(subject: str, made_calls: Sequence[recalc.Call]) -> InputError:
    called = ", ".join(sorted({made.function.__name__ for made in made_calls}))
    return InputError(
        f"{subject} calls {f'only {called}' if called else 'no RC_ function'}. "
        f"There are sheets for {', '.join(sorted([_SCHEDULE, *catalog.sheet_builders()]))}."
    )


def _checks_of_calls(made_calls: Sequence[recalc.Call]) -> list[_Check]:
    checks: list[_Check] = []
    seen: set[str] = set()
    for made in made_calls:
        where = cell_name(made.sheet, made.address)
        if made.function.__name__ in (_SCHEDULE, *catalog.sheet_builders()):
            try:
                # Cells that show different outputs of one case share its sheet.
                calls = _cases(made.function, made.arguments)
                checks += _checks(calls, where, skipped=seen)
                seen.update(map(repr, calls))
            except RcxlError as error:
                checks.append(_Check(where, error))
    return checks


def _checks(calls: Sequence[Call], where: str, skipped: Container[str] = ()) -> Iterator[_Check]:
    for number, call in enumerate(calls, 1):
        place = where + f", case {number}" * (len(calls) > 1)
        if repr(call) in skipped:
            continue
        if call.function != _SCHEDULE:
            yield _Check(place, call)
            continue
        for check in call.result().detail.checks:
            row = f"{place}, {check.name}" if check.at is None else f"{place}, row {check.at + 1}"
            if check.member and check.outcome:
                yield _Check(row, Call(*check.outcome.case[:3]), check.name, check.outcome.remarks)
            else:
                yield _Check(row, InputError(check.message))


def _of_checks(checks: Sequence[_Check], block: TitleBlock) -> Report:
    count = sum(isinstance(check.call, Call) for check in checks)
    if count > MOST_SHEETS:
        raise InputError(f"There are {count} checks, and one report takes {MOST_SHEETS}. Use rcxl check --sheets.")
    report = Report([], [])
    for where, call, member, scope in checks:
        try:
            if isinstance(call, RcxlError):
                raise call
            member = member or (f"{block.member} ({where})" if block.member else where)
            report.sheets.append(catalog.sheet(call, block._replace(member=member)))
            report.sheets[-1].scope(scope)
        except RcxlError as error:
            report.refused.append(f"{where}: {error}")
    return report


def _cases(function: WorksheetFunction, arguments: Sequence[Any]) -> list[Call]:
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
    return [Call(function.__name__, cells) for cells in used or rows[:1]]


def _column(cell: Any, shape: Shape) -> Iterator[Any]:
    rows = as_rows(cell)
    if rows is not None and max(map(len, rows)) == 1 and (shape is not Shape.WHOLE or len(rows) == 1):
        yield from (row[0] for row in rows)
    else:
        yield cell
