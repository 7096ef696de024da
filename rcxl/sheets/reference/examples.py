"""A function's example, typed as one formula or laid out in cells."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import Rows, as_rows
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Declaration, Output

# Below this, a result is a solver's residual, whose digits differ from one processor to the next.
_NOISE = 1e-10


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

    def cells(self) -> Iterator[tuple[str, Any]]:
        """Each value with its address, row by row."""
        for row, values in enumerate(self.rows, self.row):
            for column, value in enumerate(values, self.column):
                yield f"{get_column_letter(column)}{row}", value


def by_category() -> dict[str, list[WorksheetFunction]]:
    groups: dict[str, list[WorksheetFunction]] = {}
    for function in REGISTRY.values():
        groups.setdefault(function.declaration.category, []).append(function)
    return groups


def example_cells(declaration: Declaration) -> list[tuple[Argument, Any]]:
    """Every argument with its value in the example, which is None where the example omits it."""
    return list(zip_longest(declaration.arguments, declaration.example))


def example_output(declaration: Declaration) -> Output:
    """The output that the example shows."""
    shown = next((value for argument, value in example_cells(declaration) if argument is SHOW), None)
    return declaration.output(shown or "") or declaration.outputs[0]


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


def value_in_words(value: Any) -> str:
    """A default or a result, rounded for reading."""
    if isinstance(value, RcxlError):
        return value.code
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return "0" if abs(value) < _NOISE else f"{float(f'{value:.5g}'):.12g}"
    if isinstance(value, list | tuple):
        return "; ".join(map(value_in_words, value))
    return "" if value is None else str(value)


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
