"""A schedule's table: its members, and its rows with results beside them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.functions.schedules.members.layout import OURS, read_layout
from rcxl.functions.schedules.members.rows import Faults, Member, MemberReader
from rcxl.functions.schedules.options import USUAL_READING, Reading
from rcxl.functions.schedules.tables.headings import label, spelling, split_heading, titles_of
from rcxl.functions.schedules.tables.lines_above import LinesAbove
from rcxl.functions.schedules.tables.numbers import MARKS, Numbers, usual_mark
from rcxl.functions.schedules.tables.vocabulary import LOADS, NUMERIC_COLUMNS


class Schedule:
    """A table of members. A fault of the whole table raises `InputError`; a fault of a row stays in that row.

    `faults` are those that a file's reader found, by row. `delimiter` is that of a text file.
    """

    def __init__(
        self,
        rows: Sequence[Sequence[Any]],
        reading: Reading = USUAL_READING,
        *,
        has_forces: bool = False,
        faults: Mapping[int, Faults] | None = None,
        delimiter: str = "",
    ) -> None:
        self.rows, self.reading = rows, reading
        self.layout = layout = read_layout(rows, reading, has_forces)
        self.numeric = [layout.columns[key].at for key in NUMERIC_COLUMNS if key in layout.columns]
        cells = (row[at] for row in rows[layout.first_member :] for at in self.numeric if at < len(row))
        self.numbers = Numbers(cells, MARKS.get(reading.decimal or ""), usual_mark(delimiter))
        self._reader = MemberReader(rows, layout, self.numbers, has_forces, reading.deduct)
        self._faults = faults or {}

    @property
    def notes(self) -> list[str]:
        """How the table was read. Complete once the members are."""
        return [*self.layout.notes, *self.numbers.notes]

    def name(self, at: int) -> str:
        return self._reader.name(self.rows[at])

    def storey(self, at: int) -> str:
        row, place = self.rows[at], self.layout.storey
        return label(row[place]) if place is not None and place < len(row) else ""

    def members(self) -> Iterator[tuple[int, Member | RcxlError]]:
        """Each member, or what is wrong with it, after the place of its row."""
        found = False
        for at in range(self.layout.first_member, len(self.rows)):
            member: Member | RcxlError | None
            try:
                member = self._reader.read(self.rows[at], self._faults.get(at))
            except RcxlError as error:
                member = None if self._repeats_header(at) else error.with_traceback(None)
            if member is None:
                self._refuse_units_in_a_note(at)
            else:
                found = True
                yield at, member
        if not found:
            raise InputError("The schedule has a header and no members.")

    def _repeats_header(self, at: int) -> bool:
        try:
            return self._reader.repeats_header(self.rows[at])
        except InputError as error:
            raise InputError(f"Row {at + 1}: {error}") from None

    def _refuse_units_in_a_note(self, at: int) -> None:
        bare = [column.title for key, column in self.layout.columns.items() if key in LOADS and not column.unit]
        if bare and any(self.rows[at]) and (stated := LinesAbove([self.rows[at]]).names_other_units()):
            raise stated.refusal(bare, f"in row {at + 1}")


class ResultColumns:
    """Where results go in a schedule's table: in place of those of an earlier check, or else after its last column."""

    def __init__(self, schedule: Schedule, names: Sequence[str]) -> None:
        layout = schedule.layout
        self.names, self._earlier = names, layout.earlier
        end = max(map(len, schedule.rows[layout.header :]))
        new = [name for name in names if name not in layout.earlier]
        self.places = [layout.earlier[name] if name in layout.earlier else end + new.index(name) for name in names]
        self.width = max(*self.places, max(map(len, schedule.rows)) - 1) + 1
        titles = titles_of(schedule.rows[layout.header])
        others = {split_heading(title).name for at, title in titles.items() if at not in layout.earlier.values()}
        suffix = OURS if others & set(map(spelling, names)) else ""
        is_converted = any(column.scale != 1 for key, column in layout.columns.items() if key.startswith("M"))
        self.titles = [name + ", kN·m" * (name == "M_ult" and is_converted) + suffix for name in names]

    def padded(self, row: Sequence[Any]) -> list[Any]:
        return [*row, *[None] * (self.width - len(row))]

    def beside(self, row: Sequence[Any], results: Sequence[Any] = ()) -> list[Any]:
        """The row with these results, and with none of an earlier check."""
        cells = self.padded(row)
        for at in self._earlier.values():
            cells[at] = None
        for at, cell in zip(self.places, results, strict=False):
            cells[at] = cell
        return cells
