"""The parts of a document. `Document` puts them together, and the writers lay them out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from rcxl import sources
from rcxl.steps import Standing

if TYPE_CHECKING:
    from rcxl.document.drawing import Drawing

# Raised when templates gain inputs or their defined names change. Each `Template` says how to read the older ones.
FORMAT_VERSION = 2
NO_VERDICT = "NO VERDICT"
# The source of a stored value.
SOLVED = "found by the solver"
# What to do when a calculation sheet withdraws its verdict.
REDO = "Make the change in the template or formula that this calculation sheet came from, and report that again."
_LONGEST_FIELD = 200


class TitleBlock(NamedTuple):
    """`logo` is the content of a PNG, JPEG or SVG file."""

    project: str = ""
    member: str = ""
    by: str = ""
    checked: str = ""
    date: str = ""
    revision: str = ""
    firm: str = ""
    client: str = ""
    job: str = ""
    logo: bytes = b""

    def shortened(self) -> "TitleBlock":
        """The block heads every page, and must leave room on it."""
        long = {name: getattr(self, name) for name in TITLE_FIELDS if len(getattr(self, name)) > _LONGEST_FIELD}
        return self._replace(**{name: text[:_LONGEST_FIELD] + "…" for name, text in long.items()})


TITLE_FIELDS = tuple(name for name in TitleBlock._fields if name != "logo")


class Input(NamedTuple):
    """A cell to fill in; in a table, a column of them, whose `value` lists the first rows.

    It holds a number unless it has `choices` or is `text`; with both, the choices only suggest. `choices` may be the
    symbol of a column. An input with `when` is checked only while that expression holds. In a template, a number
    outside `usual`, whose two ends are numbers or expressions, is in doubt until its unit is typed after it.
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
    number_format: str = ""
    printed_as: str = ""
    usual: tuple[float | str | None, float | str | None] = (None, None)
    defined_name: str = ""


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
    number_format: str = ""
    printed_as: str = ""


@dataclass(eq=False)
class Quantity:
    """What a symbol stands for: one cell, or a column of a table. `expression` is the step as it was stated.

    `units` are those that may be typed after a template's input, with their factors.
    """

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
    units: Mapping[str, float] = field(default_factory=dict)

    @property
    def is_stored(self) -> bool:
        """Whether it is a solver's result or a constant."""
        constants = all(not isinstance(cell, Formula) for cell in self.cells)
        return self.entry is None and constants and any(cell is not None for cell in self.cells)

    @property
    def shown_standing(self) -> Standing | None:
        """Only a paper's own words are said to be printed: not arithmetic or a common rule, and never a code."""
        if self.standing is not Standing.PRINTED:
            return self.standing
        references = sources.cited(self.source)
        if any(reference.is_code for reference in references):
            return Standing.SECOND_HAND
        return self.standing if references else None

    @property
    def trace(self) -> str:
        """The source and the standing."""
        return "; ".join(part for part in (self.source, self.shown_standing) if part)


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
    when: str = ""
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
    """`x` and `y` are symbols of columns, or of single values. `style` is line, dashed, points, both or hidden.

    `size` is that of the points or the width of the line, in pt.
    """

    name: str
    x: str
    y: str
    style: str = "line"
    colour: str = ""
    size: float = 0


class Chart(NamedTuple):
    """A `sketch` is square, and has no axes or legend."""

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
    sketch: bool = False


class Heading(NamedTuple):
    text: str


class Text(NamedTuple):
    """`kind` is text, note or warning. A warning may quote the user, so it takes no `$symbols$`."""

    text: str
    kind: str = "text"


class Facts(NamedTuple):
    """Labelled text that nothing is calculated from."""

    pairs: Sequence[tuple[str, str]]


class Values(NamedTuple):
    """Inputs, stored values or steps, `across` to a line."""

    quantities: list[Quantity]
    formulas: bool = False
    across: int = 1


class Results(NamedTuple):
    """The values of symbols that are worked out elsewhere."""

    symbols: Sequence[str]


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

    figures: Sequence["Chart | Drawing"]
    height: float


class Beside(NamedTuple):
    """A chart to the right of a worksheet's printed columns."""

    chart: Chart


class Verdict(NamedTuple):
    shown: Sequence[str]


class PageBreak(NamedTuple):
    pass


class Assumptions(NamedTuple):
    """The place of the table of all the document's assumptions."""


class References(NamedTuple):
    pass


Prose = Heading | Text | Facts | Assumptions | References
Block = Prose | Values | Results | Rule | Table | Guard | Figures | Beside | Verdict | PageBreak


@dataclass
class Page:
    """A worksheet; in a PDF, a run of pages.

    One that is not `printed` stays out of the PDF, and is hidden in a workbook unless it is `shown` or has inputs.
    A template's worksheet that is in use only `when` an expression holds repeats the verdict only then.
    """

    name: str
    landscape: bool = False
    printed: bool = True
    shown: bool = False
    when: str = ""
    blocks: list[Block] = field(default_factory=list)

    def copy(self) -> "Page":
        return replace(self, blocks=list(self.blocks))
