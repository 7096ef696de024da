"""The one declaration of a worksheet function, from which every host, help text and reference page is made."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from rcxl.errors import RcxlError
from rcxl.steps import Standing
from rcxl.verdicts import NO_SCOPE, Scope

Reader = Callable[[Any, str], Any]
Options = Mapping[str, Any]
Cell = float | str | RcxlError


class Shape(Enum):
    """What a range means when it is given for an argument."""

    VALUE = "a column is one case a row"
    TABLE = "a column is one case a row; two or more columns are one table"
    WHOLE = "any range is one value"


class Argument(NamedTuple):
    """`read(cell, name)` checks the cell and gives the value. Without it, the body reads the cell itself.

    `check(value, options)` refuses or doubts a value that does not suit the options.
    """

    name: str
    help: str
    read: Reader | None = None
    unit: str = ""
    shape: Shape = Shape.VALUE
    optional: bool = False
    default: Any = None
    check: Callable[[Any, Options], None] | None = None


class Option(NamedTuple):
    key: str
    help: str
    read: Reader
    default: Any = None
    unit: str = ""
    standing: Standing | None = None


class Output(NamedTuple):
    """A name for `show`. One that ends in `_i` stands for `_1`, `_2` and so on."""

    name: str
    unit: str
    help: str


class Table(NamedTuple):
    """A result that spills, under a header row."""

    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


@dataclass(slots=True)
class Result:
    """The outputs of one case by name; one that has no value holds the error that says why.

    `detail` is the method's own record of the case, from which a calculation sheet is drawn.
    """

    values: Mapping[str, Cell | Table]
    warnings: Sequence[str] = ()
    detail: Any = None
    scope: Scope = NO_SCOPE

    def __iter__(self) -> Iterator[Any]:
        """It unpacks as values, warnings and detail, which released scripts rely on."""
        return iter((self.values, self.warnings, self.detail))


SHOW = Argument(
    "show",
    'An output\'s name; "all" for a table of them; "why" for the error or the warnings. Omitted: the main result',
    optional=True,
)
OPTIONS = Argument("options", '"key=value; key=value", or rows of key and value', shape=Shape.TABLE, optional=True)

# Given the cases, and whether the main result alone is wanted (it may then be a bare number).
SolveAll = Callable[[list[Any], bool], Sequence[Result | Cell]]


class Declaration(NamedTuple):
    """`body` takes the read arguments in order, without `show`, and returns a `Result` or the main result alone.

    With `solve_all`, it returns a prepared case instead, and the cases are then solved together.
    The first output is the main result.
    """

    name: str
    category: str
    summary: str
    arguments: tuple[Argument, ...]
    outputs: tuple[Output, ...]
    options: tuple[Option, ...]
    example: tuple[Any, ...]
    body: Callable[..., Any]
    solve_all: SolveAll | None

    def output(self, name: str) -> Output | None:
        family = re.sub(r"_\d+$", "_i", name)
        return next((output for output in self.outputs if output.name in (name, family)), None)
