"""RC_CHECK: a whole schedule of members in one cell."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.functions.arguments import DEDUCT
from rcxl.functions.calling import worksheet_function
from rcxl.functions.cells import ERROR_VALUES, Rows, as_rows, choice, read_text, refuse_error
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result, Shape, Table
from rcxl.functions.schedules.forces.rows import Forces, ForceSheet
from rcxl.functions.schedules.members.schedule import Schedule
from rcxl.functions.schedules.options import Reading, read_named_columns
from rcxl.functions.schedules.results.building import CheckedBuilding
from rcxl.functions.schedules.results.schedule import ERROR, CheckedSchedule
from rcxl.functions.schedules.tables.headings import label
from rcxl.functions.schedules.tables.numbers import MARKS
from rcxl.verdicts import FAIL, INCOMPLETE, PASS

EXAMPLE = [
    ["name", "section", "bars", "concrete", "steel", "M, kN·m", "N, kN"],
    ["B1", "300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500", 220, 0],
    ["C1", "400x400", "3d20 bottom 50; 3d20 top 50", "B30", "A500", 150, 1200],
]


def _names(key: str, help: str) -> Option:
    def read(cell: Any, name: str) -> list[str]:
        return [read_text(label(cell) if type(cell) in (int, float) else cell, name)]

    return Option(key, f"{help}: names or patterns, separated by |", read, ())


@worksheet_function(
    category="Schedules",
    arguments=[
        Argument(
            "table",
            "A header and one member a row: name, section, bars, concrete, steel, M, [N], [My], [V], [T], "
            "[stirrups], [span], [length]; or b, h, As, a, [As2], [a2] in place of section and bars",
            shape=Shape.WHOLE,
        ),
        SHOW,
        OPTIONS,
        Argument(
            "forces",
            "A table of SAP2000, ETABS, SAF, SCAD, LIRA or Robot, with its header and units. It joins by name",
            shape=Shape.WHOLE,
            optional=True,
        ),
    ],
    outputs=[
        Output("table", "", "The table with its results added. With forces, a row for each member"),
        Output("results", "", "The results alone, row for row, to stand beside the table"),
        Output("verdict", "", "ERROR if a row is bad, else FAIL if a member fails, else INCOMPLETE or PASS"),
        Output("utilisation", "", "The greatest utilisation; an error if a member has none"),
        Output("passed", "", "How many members pass"),
        Output("failed", "", "How many members fail"),
        Output("errors", "", "How many rows are bad"),
        Output("incomplete", "", "How many members are INCOMPLETE"),
        Output("rows", "", "Table of every row of forces as it was read, with its utilisation"),
    ],
    options=[
        DEDUCT,
        Option("decimal", "point or comma: the decimal mark of numbers held as text", choice(*MARKS)),
        Option(
            "ignore", "Columns to leave out, separated by |", lambda cell, name: read_text(cell, name).split("|"), ()
        ),
        _names("strength", "The combinations for strength. Omitted: all but modes and those for service"),
        _names("service", "The combinations for crack width and deflection"),
        _names("sustained", "The combinations that are the sustained part of those"),
        _names("only", "The members to check. Omitted: all"),
        Option(
            "columns", "Your headings for our names: member=Bar, combination=LC, N=Fx, M=Mz", read_named_columns, {}
        ),
        Option("compression", "positive or negative: its sign in your table", choice("positive", "negative")),
        Option("units", "Of forces whose table states none: a force and a length, as in tf, m", read_text),
    ],
    example=[EXAMPLE],
)
def RC_CHECK(table: Any, options: Options, forces: Any) -> Result:
    """Checks a schedule of members, for their own loads or an analysis program's. A bad row is reported in place."""
    reading = Reading(**options)
    schedule = Schedule(_rows(table, "table", "one member a row"), reading, has_forces=forces is not None)
    if forces is None:
        checked = CheckedSchedule(schedule)
    else:
        checked = CheckedBuilding(schedule, Forces([ForceSheet(_rows(forces, "forces", "its forces"))], reading))
    return Result(_Outputs(checked), checked.notes, checked, checked.scope)


def _rows(cell: Any, name: str, holding: str) -> Rows:
    rows = as_rows(cell)
    if rows is None:
        refuse_error(cell, name)
        raise InputError(f"{name} must be a range with a header row and {holding}.")
    return rows


class _Outputs(Mapping[str, Cell | Table]):
    """The tables are long, so each is made only when it is asked for."""

    def __init__(self, checked: CheckedSchedule) -> None:
        counts = checked.counts
        shares = [check.utilisation for check in checked.checks if not isinstance(check.utilisation, RcxlError)]
        unsolved = len(checked.checks) - len(shares)
        self._tables: dict[str, Callable[[], Sequence[Sequence[Any]]]] = {
            "table": lambda: checked.table().rows,
            "results": checked.results,
            "rows": lambda: checked.every_row().rows,
        }
        self._cells: dict[str, Cell] = {
            "verdict": checked.verdict,
            "utilisation": InputError(f"Rows with no utilisation: {unsolved}.") if unsolved else max(shares),
            "passed": counts[PASS],
            "failed": counts[FAIL],
            "errors": counts[ERROR],
            "incomplete": counts[INCOMPLETE],
        }

    def __getitem__(self, name: str) -> Cell | Table:
        return _table(self._tables[name]()) if name in self._tables else self._cells[name]

    def __contains__(self, name: object) -> bool:
        return name in self._tables or name in self._cells

    def __iter__(self) -> Iterator[str]:
        return iter([*self._tables, *self._cells])

    def __len__(self) -> int:
        return len(self._tables) + len(self._cells)


def _table(rows: Sequence[Sequence[Any]]) -> Table:
    first, *rest = ([_echo(cell) for cell in row] for row in rows)
    return Table([cell if isinstance(cell, str) else str(cell) for cell in first], rest)


def _echo(cell: Any) -> Cell:
    """A cell of the user's as a host can take it back."""
    if cell is None:
        return ""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return InputError(f"The table holds the error {ERROR_VALUES[int(cell)]}.") if cell in ERROR_VALUES else cell
    return cell if isinstance(cell, str | RcxlError) else str(cell)
