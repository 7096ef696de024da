"""A workbook after recalculation: its values, its RC_ calls, its errors with their reasons, and the file."""

from collections import defaultdict
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from rcxl.errors import InputError, RcxlError, unknown
from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.recalc.engine import element, from_engine
from rcxl.recalc.evaluation import Evaluation, Site
from rcxl.recalc.model import (
    LARGEST_ARRAY,
    LAST_COLUMN,
    LAST_ROW,
    Area,
    CellError,
    CellFormula,
    NotCalculatedError,
    Place,
    Position,
    Progress,
    Sheet,
    Value,
    Workbook,
    address_of,
    as_table,
    cell_name,
    position_of,
)
from rcxl.recalc.package import Package
from rcxl.recalc.references import shifted_area, split_sheet
from rcxl.recalc.sheet_writer import with_values

# Names that hold a formula are calculated on a sheet whose name no real one can have.
_NAMES = "*names*"
_MEANINGS = {
    "#DIV/0!": "The formula divides by zero.",
    "#N/A": "A lookup found nothing, or the formula gives NA().",
    "#NUM!": "A number is outside the range of a function.",
    "#REF!": "The formula refers to a cell that does not exist.",
    "#CALC!": "The resulting array is empty.",
}


class Call(NamedTuple):
    """A call of an RC_ function, with its evaluated arguments. One inside another's arguments is not `outermost`."""

    sheet: str
    address: str
    function: WorksheetFunction
    arguments: tuple[Any, ...]
    outermost: bool


class Problem(NamedTuple):
    """A cell that ended in an error. If it was not `calculated`, a spreadsheet program may find a value for it."""

    sheet: str
    address: str
    code: str
    reason: str
    calculated: bool

    def __str__(self) -> str:
        reason = self.reason if self.calculated else f"Not calculated. {self.reason}"
        return f"{cell_name(self.sheet, self.address)}  {self.code}  {reason}"


class Recalculated:
    """`prepare` may change the workbook once it is read."""

    def __init__(
        self, xlsx: bytes, progress: Progress = lambda _: None, prepare: Callable[[Workbook], None] = lambda _: None
    ) -> None:
        self._package = Package(xlsx, progress)
        self._book = book = self._package.workbook
        prepare(book)
        self.sheet_names = [sheet.name for sheet in book.sheets.values() if not sheet.linked_file]
        self.names = list(dict.fromkeys(self._package.spelled_names))
        self._named = self._locate_names()
        self._evaluation = Evaluation(book, progress)
        self._sites = [site for site in self._evaluation.sites if site.place.sheet != _NAMES]
        self._values = {**self._evaluation.constants, **self._evaluation.values}
        self.formula_count = len(self._sites)
        self._explain_errors()

    def cell(self, sheet: str, address: str) -> Value:
        return self._values.get(Place(self._sheet_name(sheet), *position_of(address)))

    def rows(self, sheet: str) -> list[list[Value]]:
        """The values of a sheet, from A1 to its last filled cell."""
        name = self._sheet_name(sheet)
        filled = [place for place in self._values if place.sheet == name]
        if not filled:
            return []
        return self._rows(Area(name, 1, 1, max(each.row for each in filled), max(each.column for each in filled)))

    def value(self, name: str) -> Any:
        """What a defined name holds: one value, or rows of them."""
        if name.casefold() not in self._named:
            raise unknown("defined name", name, self.names)
        area = self._named[name.casefold()]
        rows = self._rows(area)
        if area.sheet == _NAMES and not isinstance(rows[0][0], NotCalculatedError):
            kept = self._evaluation.helpers.arrays.get(self.formula_count + area.top - 1, [])
            rows = [[from_engine(cell) for cell in row] for row in kept] or rows
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    def stored_value(self, name: str) -> Value:
        """The result that the file held for a name's one formula, before it was calculated again."""
        area = self._named.get(name.casefold())
        return self._book.sheet(area.sheet).stored.get((area.top, area.left)) if area and area.size == 1 else None

    @cached_property
    def calls(self) -> list[Call]:
        """The calls that were made, by sheet, row and column. Those in cells that were not calculated are left out."""
        made = self._evaluation.helpers.calls
        return [
            Call(site.place.sheet, site.place.area.address, REGISTRY[call.name], call.arguments, call.outermost)
            for number, site in enumerate(self._sites)
            if number in made and site.doubt is None
            for _, call in sorted(made[number].items())
        ]

    @cached_property
    def problems(self) -> list[Problem]:
        return [
            Problem(place.sheet, address_of(*place[1:]), value.code, str(value), site.doubt is None)
            for site in self._sites
            for place in site.places()
            if isinstance(value := self._values[place], RcxlError)
        ]

    @cached_property
    def cut_short(self) -> list[str]:
        """A sentence for each formula whose RC_ table has more cells than the formula was entered in."""
        found = []
        for number, site in enumerate(self._sites):
            result = self._evaluation.helpers.arrays.get(number)
            if result and number in self._evaluation.helpers.calls and not (site.doubt or site.blocked):
                rows, columns = site.area.shape
                if len(result) > rows or len(result[0]) > columns:
                    found.append(
                        f"{site.place} shows {rows} × {columns} of a result of {len(result)} × {len(result[0])} cells."
                        " Enter it as an array formula of that size."
                    )
        return found

    @cached_property
    def link_notes(self) -> list[str]:
        """A sentence for each other workbook whose stored values were used."""
        read = {area.sheet for site in self._evaluation.sites for area in site.reads}
        files = sorted({self._book.sheet(sheet).linked_file for sheet in read} - {""})
        return [f"Values linked from {file} are those saved here, and may be out of date." for file in files]

    def to_bytes(self) -> bytes:
        """The file with these values stored."""
        values: dict[str, dict[Position, Value]] = defaultdict(dict)
        for place, value in {**dict.fromkeys(self._evaluation.stale), **self._evaluation.values}.items():
            values[place.sheet][place.row, place.column] = value
        spills: dict[str, dict[Position, Area]] = defaultdict(dict)
        for site in self._sites:
            if site.formula.spills:
                spills[site.place.sheet][site.place.row, site.place.column] = site.area
        layouts = self._package.layouts
        sheets = {name: with_values(layout, values[name], spills[name]) for name, layout in layouts.items()}
        complete = all(site.doubt is None for site in self._sites)
        return self._package.with_sheets(sheets, keep_on_opening=complete and bool(self._evaluation.helpers.calls))

    def _sheet_name(self, name: str) -> str:
        if name.casefold() not in self._book.sheets:
            raise unknown("sheet", name, self.sheet_names)
        return self._book.sheet(name).name

    def _rows(self, area: Area) -> list[list[Value]]:
        if area.size > 2 * LARGEST_ARRAY:
            raise InputError(f"{cell_name(area.sheet, area.address)} has too many cells to read.")
        columns = range(area.left, area.right + 1)
        return [[self._values.get(Place(area.sheet, r, c)) for c in columns] for r in range(area.top, area.bottom + 1)]

    def _locate_names(self) -> dict[str, Area]:
        """The cells of each name. The workbook's own name goes before a sheet's."""
        computed = Sheet(_NAMES)
        named: dict[str, Area] = {}
        own = {name.casefold() for name in self.names}
        for (_, name), text in sorted(self._book.names.items(), key=lambda item: item[0][0] != ""):
            if name in named or name not in own:
                continue
            try:
                sheet, address = split_sheet(self._book, text)
            except CellError:
                sheet, address = None, ""
            area = shifted_area(sheet, address, (0, 0)) if sheet else None
            if area is None and len(computed.formulas) < LAST_ROW:
                position = (len(computed.formulas) + 1, 1)
                area = Place(_NAMES, *position).area
                computed.formulas[position] = CellFormula(text, position, area)
            if area:
                named[name] = area
        self._book.sheets[_NAMES] = computed
        return named

    def _explain_errors(self) -> None:
        failed: dict[str, dict[Position, str]] = defaultdict(dict)
        for place, value in self._values.items():
            if isinstance(value, RcxlError):
                failed[place.sheet][place.row, place.column] = value.code
        for number, site in enumerate(self._sites):
            for place in site.places():
                value = self._values[place]
                if isinstance(value, RcxlError) and not str(value):
                    reason = self._own_reason(number, site, place) or _inherited_reason(site, value.code, failed)
                    meaning = _MEANINGS.get(value.code, "An argument is of the wrong kind, such as text for a number.")
                    self._values[place] = CellError(value.code, reason or meaning)

    def _own_reason(self, number: int, site: Site, place: Place) -> str:
        row, column = place.row - site.place.row, place.column - site.place.column
        helpers = self._evaluation.helpers
        kept = helpers.arrays.get(number, [[None]])
        if 1 < len(kept) <= row or 1 < len(kept[0]) <= column:
            return f"The array formula fills more cells than its result of {len(kept)} × {len(kept[0])}."
        if site.reason:
            return site.reason
        # An inner call comes first, since its error is the cause of the outer one's.
        for call in helpers.calls.get(number, {}).values():
            table = as_table(call.result)
            cells = [element(table, row, column)] if site.area.size > 1 else [cell for each in table for cell in each]
            if error := next((cell for cell in cells if isinstance(cell, RcxlError)), None):
                return f"{call.name}: {error}"
        return ""


def _inherited_reason(site: Site, code: str, failed: dict[str, dict[Position, str]]) -> str:
    # A whole sheet stands for a computed reference, which may not reach the error.
    for area in (each for each in site.reads if each.shape != (LAST_ROW, LAST_COLUMN)):
        errors = failed[area.sheet]
        for position in area.positions() if area.size < len(errors) else errors:
            if errors.get(position) == code and area.holds(*position):
                return f"It takes the error from {Place(area.sheet, *position)}."
    return ""
