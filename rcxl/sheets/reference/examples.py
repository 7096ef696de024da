"""A function's example, typed as one formula or laid out in cells."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import Rows, as_rows
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Declaration


class Block(NamedTuple):
    """Values in cells, from a top-left corner."""

    row: int
    column: int
    rows: Rows

    @property
    def address(self) -> str:
        first = f"{get_column_letter(self.column)}{self.row}"
        last = f"{get_column_letter(self.column + len(self.rows[0]) - 1)}{self.last_row}"
        return first if first == last else f"{first}:{last}"

    @property
    def last_row(self) -> int:
        return self.row + len(self.rows) - 1


def by_category() -> dict[str, list[WorksheetFunction]]:
    groups: dict[str, list[WorksheetFunction]] = {}
    for function in REGISTRY.values():
        groups.setdefault(function.declaration.category, []).append(function)
    return groups


def example_cells(declaration: Declaration) -> list[tuple[Argument, Any]]:
    """Every argument with its value in the example, which is None where the example omits it."""
    return list(zip_longest(declaration.arguments, declaration.example))


def grid(value: Any) -> Rows:
    """A value as the rectangle of cells that it fills."""
    rows = as_rows(value) or [[value]]
    width = max(map(len, rows))
    return [[*row, *[None] * (width - len(row))] for row in rows]


def full_help(argument: Argument, declaration: Declaration) -> str:
    """The help, with the words that the function accepts for `show` and `options`."""
    if argument is SHOW:
        return f"{argument.help}. Names: {', '.join(output.name for output in declaration.outputs)}"
    if argument is OPTIONS and declaration.options:
        return f"{argument.help}. Keys: {', '.join(option.key for option in declaration.options)}"
    return argument.help


def showing(declaration: Declaration, cells: Sequence[Any], show: str) -> list[Any]:
    """The arguments with `show` replaced."""
    return [show if argument is SHOW else cell for argument, cell in zip_longest(declaration.arguments, cells)]


def formula(name: str, arguments: Sequence[str]) -> str:
    return f"={name}({','.join(arguments).rstrip(',')})"


def typed_example(declaration: Declaration) -> str:
    """The example as one formula, with array constants for ranges."""
    return f"={declaration.name}({', '.join(map(_constant, declaration.example)).rstrip(', ')})"


def _constant(value: Any) -> str:
    if (rows := as_rows(value)) is not None:
        return "{" + ";".join(",".join(_constant(cell) or '""' for cell in row) for row in grid(rows)) + "}"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is None else f"{value:.15g}".upper()
