"""Calculating every formula of a workbook, and withholding whatever rests on a value that we cannot vouch for."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from rcxl.errors import InputError
from rcxl.recalc.engine import from_engine, new_engine, to_engine
from rcxl.recalc.helpers import Helpers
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
    Value,
    Workbook,
    quoted,
)
from rcxl.recalc.translation import Translator

# A pass lets each dynamic array take its new size, which may change the size of the next.
_MOST_PASSES = 20
# The engine sets memory aside for each sheet from A1 to its last row and column, about 1 byte a cell.
_MOST_SPANNED = 500_000_000


@dataclass
class Site:
    """A formula in its cell. `area` is what it fills, and `reason` explains an error that its text alone causes."""

    place: Place
    formula: CellFormula
    area: Area
    reads: list[Area] = field(default_factory=list)
    reads_any_cell: bool = False
    reason: str = ""
    blocked: str = ""
    doubt: NotCalculatedError | None = None

    def places(self) -> Iterator[Place]:
        return (Place(self.place.sheet, *position) for position in self.area.positions())


class Evaluation:
    def __init__(self, book: Workbook, progress: Progress) -> None:
        self._book, self._progress = book, progress
        self.sites = [
            Site(place, formula, formula.area or place.area)
            for sheet in book.sheets.values()
            for position, formula in sorted(sheet.formulas.items())
            for place in [Place(sheet.name, *position)]
        ]
        # What the file holds inside an array's area is an old result, not an input.
        self.stale = {place for site in self.sites if site.formula.area for place in site.places()}
        self.constants: dict[Place, Value] = {
            place: value
            for sheet in book.sheets.values()
            for position, value in sheet.constants.items()
            if value is not None and (place := Place(sheet.name, *position)) not in self.stale
        }
        self.values: dict[Place, Value] = {}
        for _ in range(_MOST_PASSES):
            self._calculate()
            if not self._resize():
                break
        else:
            raise InputError("The sizes of the workbook's dynamic arrays do not settle.")
        self._withhold()

    def _calculate(self) -> None:
        engine = new_engine(self._book.dates_from_1904)
        self.helpers = Helpers(engine, self._book.dates_from_1904, self._progress)
        for sheet in self._book.sheets.values():
            engine.add_sheet(sheet.name)
        corners = [*(place[1:] for place in self.constants), *(site.area[3:] for site in self.sites), (2, 2)]
        extent = (max(row for row, _ in corners), max(column for _, column in corners))
        translator = Translator(self._book, {site.place: site.area for site in self.sites if site.formula.area}, extent)
        formulas: list[tuple[Site, list[tuple[Place, str]]]] = []
        for number, site in enumerate(self.sites):
            self._progress(f"Reading formula {number + 1:,} of {len(self.sites):,}")
            site.doubt = None
            try:
                formulas.append((site, [*self._translated(translator, number, site)]))
            except NotCalculatedError as error:
                site.doubt = error
        for place in self._places_to_load():
            engine.set_value(*place, to_engine(self.constants[place]))
        for site, cells in formulas:
            try:
                for place, text in cells:
                    engine.set_formula(*place, text)
            except Exception as error:  # The engine raises several unrelated classes.
                site.doubt = NotCalculatedError(f"The formula engine refuses it: {error}")
        try:
            engine.evaluate_all()
        except Exception as error:
            raise InputError(f"The formula engine failed on this workbook: {error}") from error
        if self.helpers.stop:
            raise self.helpers.stop
        self.values = {}
        for number, site in enumerate(self.sites):
            site.doubt = site.doubt or self.helpers.doubts.get(number)
            for place in site.places():
                value = self.values[place] = from_engine(engine.get_value(*place))
                if isinstance(value, NotCalculatedError):
                    site.doubt = site.doubt or value
                elif value is None:
                    self.values[place] = 0.0

    def _places_to_load(self) -> list[Place]:
        """Those of all the constants; but if they lie too far apart for the engine, only those that a formula reads."""
        places, formulas = list(self.constants), [site.area for site in self.sites]
        if _oversized([*(place.area for place in places), *formulas]):
            readers = _Readers(self.sites)
            places = [place for place in places if readers.any_read(place)]
            if span := _oversized([*(place.area for place in places), *formulas]):
                raise InputError(
                    f"The sheet {span.sheet} spans {span.address}, which is too large to calculate. "
                    "Is there a stray cell in its last row or column?"
                )
        return places

    def _translated(self, translator: Translator, number: int, site: Site) -> Iterator[tuple[Place, str]]:
        formula, place = site.formula, site.place
        if formula.is_data_table:
            raise NotCalculatedError("It is a what-if data table.")
        term = translator.translate(formula.text, formula.origin, place, number, formula.area is not None)
        site.reads, site.reads_any_cell, site.reason = translator.reads, translator.reads_any_cell, translator.reason
        text = f"RCXL.keep({number},{term.text})" if formula.area or term.may_be_array else term.text
        yield place, f"=IF(ISERROR({text}),#SPILL!,#SPILL!)" if site.blocked else f"={text}"
        anchor = f"{quoted(place.sheet)}!{place.area.address}"
        for other in site.places():
            if other != place:
                yield other, f"=RCXL.part({number},{other.row - place.row},{other.column - place.column},{anchor})"

    def _resize(self) -> bool:
        """Give each dynamic array the area that its result needs. Tells whether any changed."""
        taken = {place for site in self.sites for place in ([site.place] if site.formula.spills else site.places())}
        changed = False
        for number, site in enumerate(self.sites):
            if not site.formula.spills:
                continue
            area, blocked = site.area, site.blocked
            if site.doubt is None and (result := self.helpers.arrays.get(number)):
                _, row, column = site.place
                area = Area(*site.place, row + len(result) - 1, column + len(result[0]) - 1)
                blocked = self._obstacle(area, taken)
            area = site.place.area if blocked else area
            changed |= (area, blocked) != (site.area, site.blocked)
            site.area, site.blocked = area, blocked
            taken.update(site.places())
        return changed

    def _obstacle(self, area: Area, taken: set[Place]) -> str:
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN or area.size > LARGEST_ARRAY:
            return "The result is too large for the sheet."
        fixed = [*self._book.sheet(area.sheet).merged, *(table.area for table in self._book.tables.values())]
        for place in [Place(area.sheet, *position) for position in area.positions()][1:]:
            if place in taken or place in self.constants:
                return f"The result needs {area.address}, but {place.area.address} is not empty."
            if any(each.sheet == area.sheet and each.holds(*place[1:]) for each in fixed):
                return f"The result needs {area.address}, which meets a merged cell or a table."
        return ""

    def _withhold(self) -> None:
        """Pass each doubt on to all that reads its cell, however IFERROR and its like may hide it."""
        causes = [site for site in self.sites if site.doubt]
        readers = _Readers(self.sites if causes else [])
        for cause in causes:
            assert cause.doubt is not None
            inherited = NotCalculatedError(f"It depends on {cause.place}.", cause.doubt.code)
            queue = [cause]
            while queue:
                site = queue.pop()
                self.values.update(dict.fromkeys(site.places(), site.doubt))
                for reader in readers.take(site.area):
                    if reader.doubt is None:
                        reader.doubt = inherited
                        queue.append(reader)
        for site in self.sites:
            if site.blocked and not site.doubt:
                self.values[site.place] = CellError("#SPILL!", site.blocked)


def _oversized(filled: list[Area]) -> Area | None:
    """The largest sheet from A1 to its last filled cell, if all of them together are too much for the engine."""
    corners: dict[str, Position] = {}
    for sheet, _, _, bottom, right in filled:
        row, column = corners.get(sheet, (1, 1))
        corners[sheet] = max(row, bottom), max(column, right)
    spans = [Area(sheet, 1, 1, *corner) for sheet, corner in corners.items()]
    return max(spans, key=lambda span: span.size) if sum(span.size for span in spans) > _MOST_SPANNED else None


class _Readers:
    """Finds the formulas that read an area. Each is given once."""

    def __init__(self, sites: list[Site]) -> None:
        self._anywhere = [site for site in sites if site.reads_any_cell]
        self._by_area: dict[Area, list[Site]] = defaultdict(list)
        for site in sites:
            for area in site.reads:
                self._by_area[area].append(site)
        self._ranges: dict[str, list[Area]] = defaultdict(list)
        for area in self._by_area:
            if area.size > 1:
                self._ranges[area.sheet].append(area)
        self._edges = {sheet: np.array([area[1:] for area in areas]).T for sheet, areas in self._ranges.items()}

    def any_read(self, place: Place) -> bool:
        ranges = self._ranges[place.sheet]
        return bool(self._anywhere) or place.area in self._by_area or any(each.holds(*place[1:]) for each in ranges)

    def take(self, area: Area) -> list[Site]:
        read = [Place(area.sheet, *position).area for position in area.positions()]
        if area.sheet in self._edges:
            top, left, bottom, right = self._edges[area.sheet]
            meets = (top <= area.bottom) & (bottom >= area.top) & (left <= area.right) & (right >= area.left)
            bottom[meets] = 0
            read += [self._ranges[area.sheet][index] for index in np.flatnonzero(meets)]
        found, self._anywhere = self._anywhere, []
        return found + [site for each in read for site in self._by_area.pop(each, ())]
