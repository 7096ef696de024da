"""The rows of tables of forces, as an analysis program saves them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError, RcxlError
from rcxl.functions.cells import is_blank
from rcxl.functions.schedules.forces.layout import (
    NAME_THE_COLUMNS,
    OWN_TABLE,
    ForceLayout,
    Header,
    header_at,
    read_force_layout,
    units_under,
)
from rcxl.functions.schedules.forces.patterns import Names
from rcxl.functions.schedules.forces.places import Place, place_of, robots_place
from rcxl.functions.schedules.members.rows import Faults
from rcxl.functions.schedules.options import Reading
from rcxl.functions.schedules.tables.columns import likeliest_header
from rcxl.functions.schedules.tables.headings import HEADER_WITHIN, label, listed, titles_of
from rcxl.functions.schedules.tables.lines_above import LinesAbove
from rcxl.functions.schedules.tables.loads import Load, LoadReader, Unchecked
from rcxl.functions.schedules.tables.numbers import MARKS, Numbers, usual_mark


class ForceSheet(NamedTuple):
    """The cells of one worksheet or text file. `name` finds it for the user, and `delimiter` is a text file's."""

    rows: Sequence[Sequence[Any]]
    name: str = ""
    faults: Mapping[int, Faults] = {}
    delimiter: str = ""


class ForceRow(NamedTuple):
    """`step` is MAX or MIN in an envelope. A row that cannot be read has a `fault`, and no loads."""

    sheet: str
    row: int
    layout: ForceLayout
    member: str
    combination: str
    station: Any
    step: str
    kind: str
    loads: tuple[Load, ...]
    fault: str = ""
    unchecked: tuple[Unchecked, ...] = ()

    @property
    def title(self) -> str:
        return f"{self.combination} {self.step}".strip()

    @property
    def place(self) -> str:
        return f"row {self.row} of {self.sheet or 'the forces'}"


class KnownAs(NamedTuple):
    """A member's storey, if the table has storeys, and its other names."""

    storey: str = ""
    aliases: tuple[str, ...] = ()


def _known_as(texts: Mapping[str, str]) -> KnownAs:
    own, storey = texts.get("member"), texts.get("storey")
    if not (own and storey):
        return KnownAs()
    return KnownAs(storey, (own, f"{own}/{storey}", f"{storey}-{own}", texts.get("unique") or own))


class Forces:
    """`progress` is told how many rows have been read."""

    def __init__(
        self, sheets: Sequence[ForceSheet], reading: Reading, progress: Callable[[int], None] | None = None
    ) -> None:
        self.rows: list[ForceRow] = []
        self.members: dict[str, KnownAs] = {}
        self.layouts: list[ForceLayout] = []
        self.notes: list[str] = []
        self._reading, self._progress = reading, progress
        self._lines = LinesAbove([])
        exported = [has_forces(sheet.rows, reading, own=False) for sheet in sheets]
        for sheet, is_exported in zip(sheets, exported, strict=True):
            if not is_exported and not has_forces(sheet.rows, reading, own=True):
                raise _unrecognised(sheet, reading)
            for part in _side_by_side(sheet, reading, own=not is_exported):
                self._read(part, own=not is_exported)
        if not self.rows:
            raise InputError("The table of forces has a header and no rows.")

    def names(self, storeys: str = "") -> Names:
        """Those of all the members, or of those on a list or pattern of storeys. One with no storey is on any."""
        members = self.members
        if storeys:
            chosen = Names({known.storey: () for known in members.values()}).match(storeys).found
            members = {name: known for name, known in members.items() if known.storey in chosen or not known.storey}
        return Names({name: known.aliases for name, known in members.items()})

    def _read(self, sheet: ForceSheet, own: bool) -> None:
        """A worksheet may hold several tables, each under its own lines and header."""
        table: _Table | None = None
        last: _Table | None = None
        lines: list[Sequence[Any]] = []
        at = skipped = 0
        while at < len(sheet.rows):
            cells = sheet.rows[at]
            row = table.read(at) if table else None
            header = None if row and not row.fault else header_at(sheet.rows, at, self._reading, own)
            if header:
                table = last = self._open(sheet, at, header, lines, last)
                at, lines = table.first - 1, []
            elif table and table.ends_at(cells):
                table, lines = None, [cells]
            elif row:
                if lines:
                    _refuse_new_units(lines, row)
                self.rows.append(row)
                lines = []
                if self._progress:
                    self._progress(len(self.rows))
            elif sum(any(map(str.isdigit, text)) for text in titles_of(cells).values()) > 3:
                skipped, lines = skipped + 1, []
            else:
                lines.append(cells)
            at += 1
        bare = [column.title for column in table.layout.columns.values() if not column.unit] if table else []
        if bare and (stated := LinesAbove(lines).names_other_units()):
            raise stated.refusal(bare, "under the table")
        if skipped:
            self.notes.append(
                f"{skipped:,} rows of {sheet.name or 'the forces'} are in other tables, and were not read."
            )

    def _open(
        self, sheet: ForceSheet, at: int, header: Header, lines: list[Sequence[Any]], last: "_Table | None"
    ) -> "_Table":
        first = at + header.height
        below = units_under(header, sheet.rows[first]) if first < len(sheet.rows) else {}
        if not last or LinesAbove(lines).names_units:
            # These hold for the tables below too, until other lines name units.
            self._lines = LinesAbove(lines[-HEADER_WITHIN:], self._reading.units)
        elif header == last.layout.header and not below:
            return last.continued(first)
        layout = read_force_layout(header, below, self._lines, self._reading)
        is_new = not any(layout.notes == each.notes for each in self.layouts)
        if is_new or not last:
            self.notes.append(f"{sheet.name or 'The forces'}: {_recognised(header)}.")
        if is_new:
            self.notes += layout.notes
        self.layouts.append(layout)
        first += bool(below)
        if last and last.layout.columns == layout.columns:
            numbers = last.numbers
        else:
            cells = (row[place] for row in sheet.rows[first:] for place in header.forces if place < len(row))
            numbers = Numbers(cells, MARKS.get(self._reading.decimal or ""), usual_mark(sheet.delimiter))
        return _Table(sheet, first, layout, numbers, self.members)


def has_forces(rows: Sequence[Sequence[Any]], reading: Reading, own: bool) -> bool:
    """Whether a program's table is here or, with `own`, one of the user's."""
    return _first_header(rows, reading, own) is not None


def _first_header(rows: Sequence[Sequence[Any]], reading: Reading, own: bool) -> Header | None:
    # CSI's programs save all the tables that were asked for in one text file.
    titled = (at + 1 for at, row in enumerate(rows[:-1]) if _is_a_title(row))
    places = (at for group in (range(min(len(rows), HEADER_WITHIN)), titled) for at in group)
    return next(filter(None, (header_at(rows, at, reading, own) for at in places)), None)


def _is_a_title(row: Sequence[Any]) -> bool:
    return bool(row) and isinstance(row[0], str) and row[0].upper().startswith("TABLE:")


def _recognised(header: Header) -> str:
    return "read by its headings" if header.program is OWN_TABLE else f"recognised as {header.program.name}"


def _unrecognised(sheet: ForceSheet, reading: Reading) -> InputError:
    found = f"Its header has {listed(likeliest_header(sheet.rows).values())}."
    if reading.columns:
        wanted = listed(reading.columns.values())
        return InputError(
            f"{sheet.name or 'The forces'} has no row with the headings {wanted}, a member and a moment. {found}"
        )
    return InputError(
        f"{sheet.name or 'The table of forces'} is in no layout of SAP2000, ETABS, SAF, SCAD, LIRA or Robot. "
        f"{found} {NAME_THE_COLUMNS}"
    )


def _side_by_side(sheet: ForceSheet, reading: Reading, own: bool) -> Iterator[ForceSheet]:
    """SAF goes on in a second table to the right when the first is too long."""
    header = _first_header(sheet.rows, reading, own)
    assert header
    starts = [at for at, title in header.titles.items() if title == header.titles[min(header.titles)]]
    if len(starts) == 1:
        yield sheet
        return
    for start, end in zip(starts, [*starts[1:], max(header.titles) + 1], strict=True):
        faults = {
            at: {place and place - start: cause for place, cause in causes.items()}
            for at, causes in sheet.faults.items()
        }
        yield sheet._replace(rows=[row[start:end] for row in sheet.rows], faults=faults)


def _refuse_new_units(lines: list[Sequence[Any]], row: ForceRow) -> None:
    if LinesAbove(lines).names_units:
        raise InputError(f"The units may change above {row.place}. Put the header under the line that names them.")


def _unmarked(cells: Sequence[Any]) -> list[Any]:
    """Robot marks the extremes in a table of envelopes with >> and <<."""
    return [cell.rstrip("<> ") if isinstance(cell, str) else cell for cell in cells]


class _Table:
    """Reads the rows under one header."""

    def __init__(
        self, sheet: ForceSheet, first: int, layout: ForceLayout, numbers: Numbers, members: dict[str, KnownAs]
    ) -> None:
        self.first, self.layout, self.numbers = first, layout, numbers
        self._sheet, self._members = sheet, members
        self._program, self._places = layout.header.program, layout.header.places
        self._loads = LoadReader(layout.columns, numbers, complete=self._program is not OWN_TABLE)
        self._used = [None, *self._places.values(), *(column.at for column in layout.columns.values())]
        self._width = max(map(len, sheet.rows[max(first - 3, 0) : first]))
        self._above: dict[str, str] = {}
        self._member_above = ""

    def continued(self, first: int) -> "_Table":
        self.first = first
        return self

    def ends_at(self, cells: Sequence[Any]) -> bool:
        """Whether another kind of table starts in this row."""
        at = self._places.get("member", -1)
        return _is_a_title(cells) or (0 <= at < len(cells) and cells[at] == self.layout.header.titles[at])

    def read(self, at: int) -> ForceRow | None:
        """None for a row with no forces and no place for them."""
        cells, faults = self._sheet.rows[at], self._sheet.faults.get(at, {})
        size = len(cells)
        texts = {key: label(cells[place]) for key, place in self._places.items() if place < size}
        fault = next((faults[place] for place in self._used if place in faults), "") if faults else ""
        if size > self._width and self._sheet.delimiter and "".join(cells[self._width :]).strip():
            fault = f"The row has {size} values and the header {self._width}. Is a delimiter out of place?"
        loads: tuple[Load, ...] = ()
        try:
            loads = self._loads.read(_unmarked(cells) if "path" in texts else cells)
        except RcxlError as error:
            has_force = any(place < size and not is_blank(cells[place]) for place in self.layout.header.forces)
            if not has_force and not self._names_a_place(texts):
                return None
            fault = fault or str(error)
        if self._program.fills_down and not fault and not texts.get("member"):
            texts["member"] = self._above.get("member", "")
            texts["station"] = texts.get("station") or self._above.get("station", "")
        place = self._place(texts)
        if lacking := self._lacks(place.member):
            # It most likely belongs to the member above, which must not pass without it.
            fault, place = fault or f"The row names no {lacking}.", place._replace(member=self._member_above)
        else:
            self._above, self._member_above = texts, place.member
        if place.member not in self._members:
            self._members[place.member] = _known_as(texts)
        unchecked = tuple([each for each in self.layout.unchecked if each.has_value(cells)])
        return ForceRow(self._sheet.name, at + 1, self.layout, *place, () if fault else loads, fault, unchecked)

    def _names_a_place(self, texts: Mapping[str, str]) -> bool:
        """Whether a row without forces is one that lost them, and no subheading."""
        named = sum(map(bool, texts.values()))
        return named > 1 or "/" in texts.get("path", "") or (texts.get("member") or None) in self._members

    def _place(self, texts: Mapping[str, str]) -> Place:
        if "path" not in texts:
            return place_of(texts)
        has_modes = "mod" in self.layout.header.titles[self._places["path"]].lower()
        return robots_place(texts["path"], texts.get("combination", ""), has_modes)

    def _lacks(self, member: str) -> str:
        """What the row leaves out of its member's name, as if it went on from the row above."""
        if not member:
            return "member"
        return "storey" if self._member_above == f"{self._above.get('storey')}/{member}" else ""
