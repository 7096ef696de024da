"""The parts of a document. `Document` puts them together, and the writers lay them out."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rcxl.sheets.drawing import Drawing
from rcxl.steps import Standing

# Raised when a release can no longer read the templates of the one before by their defined names.
FORMAT_VERSION = 1
NO_VERDICT = "NO VERDICT"
# The source of a stored value.
SOLVED = "found by the solver"
# What to do when a calculation sheet withdraws its verdict.
REDO = "Make the change in the template or formula that this calculation sheet came from, and report that again."
_LONGEST_FIELD = 200


class TitleBlock(NamedTuple):
    project: str = ""
    member: str = ""
    by: str = ""
    checked: str = ""
    date: str = ""
    revision: str = ""

    def shortened(self) -> "TitleBlock":
        """The block heads every page, and must leave room on it."""
        return TitleBlock(*(text if len(text) <= _LONGEST_FIELD else text[:_LONGEST_FIELD] + "…" for text in self))


class Input(NamedTuple):
    """A cell to fill in; in a table, a column of them, whose `value` lists the first rows.

    It holds a number unless it has `choices` or is `text`; with both, the choices only suggest. `choices` may be the
    symbol of a column. An input with `when` is checked only while that expression holds.
    """

    symbol: str
    value: Any
    unit: str
    title: str
    source: str = ""
    standing: Standing | None = None
    low: float | None = None
    above: float | None = None
    high: float | None = None
    whole: bool = False
    choices: Sequence[str | float] | str = ()
    text: bool = False
    optional: bool = False
    when: str = ""


class Formula(NamedTuple):
    """One cell's expression, as in a `Step`. One that starts with `=` is a cell formula with `{expressions}` in it."""

    expression: str


Content = float | str | Formula | None


class Column(NamedTuple):
    """A table column given cell by cell. `rule` says in words how its formulas go."""

    symbol: str
    cells: Sequence[Content]
    unit: str = ""
    title: str = ""
    rule: str = ""
    source: str = ""
    standing: Standing | None = None


@dataclass(eq=False)
class Quantity:
    """What a symbol stands for: one cell, or a column of a table. `expression` is the step as it was stated."""

    symbol: str
    cells: list[Content]
    unit: str = ""
    title: str = ""
    source: str = ""
    standing: Standing | None = None
    expression: str = ""
    rule: str = ""
    entry: Input | None = None
    table: "Table | None" = None

    @property
    def is_stored(self) -> bool:
        """Whether it is a solver's result or a constant."""
        constants = all(not isinstance(cell, Formula) for cell in self.cells)
        return self.entry is None and constants and any(cell is not None for cell in self.cells)

    @property
    def trace(self) -> str:
        """The source and the standing. Plain arithmetic has no source, and is not said to be printed."""
        assumed = self.standing is not Standing.PRINTED
        return "; ".join(part for part in (self.source, self.standing if self.source or assumed else "") if part)


@dataclass(eq=False)
class Table:
    """Tables of one `family` share their rows, so each may use the others' columns as its own."""

    symbol: str
    rows: int
    family: object
    spans: dict[str, int]
    array: str = ""
    legend: bool = True
    worked: int | None = None
    columns: list[Quantity] = field(default_factory=list)

    @property
    def stated(self) -> list[Quantity]:
        """The columns that the legend explains."""
        return [each for each in self.columns if self.legend and (each.expression or each.rule)]


class Place(NamedTuple):
    """Where an expression stands: in a row of a table, or outside any."""

    table: Table | None = None
    row: int = 0

    def owns(self, quantity: Quantity) -> bool:
        return self.table is not None and quantity.table is not None and quantity.table.family is self.table.family


class Check(NamedTuple):
    """A condition without which there is no verdict. `marks` is the input that it is about."""

    condition: str
    message: str
    place: Place = Place()
    marks: Quantity | None = None


class Series(NamedTuple):
    """`x` and `y` are symbols of columns, or of single values. `style` is line, dashed, points or both."""

    name: str
    x: str
    y: str
    style: str = "line"


class Chart(NamedTuple):
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    x_log: bool = False
    y_down: bool = False
    x_range: tuple[float | None, float | None] = (None, None)
    y_range: tuple[float | None, float | None] = (None, None)
    x_format: str = "General"
    y_format: str = "General"


class Heading(NamedTuple):
    text: str


class Text(NamedTuple):
    """`kind` is text, note, assumption or warning. A warning may quote the user, so it takes no `$symbols$`."""

    text: str
    kind: str = "text"


class Facts(NamedTuple):
    """Labelled text that nothing is calculated from."""

    pairs: Sequence[tuple[str, str]]


class Values(NamedTuple):
    """Inputs, stored values or steps, one a line."""

    quantities: list[Quantity]
    formulas: bool = False


class Rule(NamedTuple):
    """A relation that is shown but has no value of its own, such as a stress-strain diagram."""

    title: str
    symbol: str
    expression: str
    source: str = ""


class Guard(NamedTuple):
    title: str
    check: Check


class Figures(NamedTuple):
    """Charts and drawings side by side. `height` is that of the charts, in mm."""

    figures: Sequence[Chart | Drawing]
    height: float


class Verdict(NamedTuple):
    shown: Sequence[str]


class PageBreak(NamedTuple):
    pass


Block = Heading | Text | Facts | Values | Rule | Table | Guard | Figures | Verdict | PageBreak


@dataclass
class Page:
    """A worksheet; in a PDF, a run of pages. One that is not `printed` stays out of the PDF.

    With `most`, it is printed a little smaller if that brings it within so many pages.
    """

    name: str
    landscape: bool = False
    printed: bool = True
    most: int = 0
    blocks: list[Block] = field(default_factory=list)
