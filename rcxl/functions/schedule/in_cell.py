"""RC_CHECK: a whole schedule of members in one cell."""

from collections import Counter
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.functions.arguments import DEDUCT
from rcxl.functions.calling import worksheet_function
from rcxl.functions.cells import ERROR_VALUES, as_rows, choice, read_text, refuse_error
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result, Shape, Table
from rcxl.functions.schedule.checks import ERROR, Schedule
from rcxl.functions.schedule.numbers import MARKS
from rcxl.methods.utilisation import FAIL, PASS

EXAMPLE = [
    ["name", "section", "bars", "concrete", "steel", "M, kN·m", "N, kN"],
    ["B1", "300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500", 220, 0],
    ["C1", "400x400", "3d20 bottom 50; 3d20 top 50", "B30", "A500", 150, 1200],
]


@worksheet_function(
    category="Schedules",
    arguments=[
        Argument(
            "table",
            "A header and one member a row: name, section, bars, concrete, steel, M, [N]; "
            "or b, h, As, a, [As2], [a2] in place of section and bars",
            shape=Shape.WHOLE,
        ),
        SHOW,
        OPTIONS,
    ],
    outputs=[
        Output("table", "", "The table with the columns M_ult (kN·m), utilisation, verdict and message added"),
        Output("results", "", "Those four columns alone, row for row, to stand beside the table"),
        Output("verdict", "", "ERROR if a row is bad, else FAIL if a member fails, else PASS"),
        Output("utilisation", "", "The greatest utilisation; an error if a row is bad"),
        Output("passed", "", "How many members pass"),
        Output("failed", "", "How many members fail"),
        Output("errors", "", "How many rows are bad"),
    ],
    options=[
        DEDUCT,
        Option("decimal", "point or comma: the decimal mark of numbers held as text", choice(*MARKS)),
        Option(
            "ignore", "Columns to leave out, separated by |", lambda cell, name: read_text(cell, name).split("|"), ()
        ),
    ],
    example=[EXAMPLE],
)
def RC_CHECK(table: Any, options: Options) -> Result:
    """Checks a schedule of members for M and N. A negative M is hogging. A bad row is reported in place."""
    rows = as_rows(table)
    if rows is None:
        refuse_error(table, "table")
        raise InputError("table must be a range with a header row and one member a row.")
    schedule = Schedule(rows, **options)
    checks = list(schedule.checks())
    members = [check for check in checks if check]
    counts = Counter(check.verdict for check in members)
    shares = [check.utilisation for check in members if not isinstance(check.utilisation, RcxlError)]
    unsolved = len(members) - len(shares)
    values: dict[str, Cell | Table] = {
        "table": _table([schedule.with_results(at, check) for at, check in enumerate(checks)]),
        "results": _table([schedule.results(at, check) for at, check in enumerate(checks)]),
        "verdict": ERROR if counts[ERROR] else FAIL if counts[FAIL] else PASS,
        "utilisation": InputError(f"Rows with no utilisation: {unsolved}.") if unsolved else max(shares),
        "passed": counts[PASS],
        "failed": counts[FAIL],
        "errors": counts[ERROR],
    }
    return Result(values, schedule.notes, checks)


def _table(rows: list[Any]) -> Table:
    first, *rest = ([_echo(cell) for cell in row] for row in rows)
    return Table([cell if isinstance(cell, str) else str(cell) for cell in first], rest)


def _echo(cell: Any) -> Cell:
    """A cell of the user's as a host can take it back."""
    if cell is None:
        return ""
    if type(cell) in (int, float):
        return InputError(f"The table holds the error {ERROR_VALUES[cell]}.") if cell in ERROR_VALUES else cell
    return cell if isinstance(cell, str | RcxlError) else str(cell)
