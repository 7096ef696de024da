"""Checking a schedule, for RC_CHECK and `rcxl check` alike."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError, RcxlError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.schedule.headers import read_layout
from rcxl.functions.schedule.members import Faults, Member, MemberReader
from rcxl.functions.schedule.numbers import MARKS
from rcxl.functions.sections import read_section
from rcxl.functions.states import limit_state_warnings
from rcxl.methods.utilisation import FAIL, Utilisation, utilisations
from rcxl.section.geometry import Section
from rcxl.section.ultimate import no_limit_state

ERROR = "ERROR"
_ROWS_AT_ONCE = 2048


class Check(NamedTuple):
    """The outcome of one row. The first four fields are the result columns."""

    M_ult: float | RcxlError
    utilisation: float | RcxlError
    verdict: str
    message: str
    member: Member | None = None


def refused(error: RcxlError) -> Check:
    error = error.with_traceback(None)
    return Check(error, error, ERROR, str(error))


class Schedule:
    """A table of members. A fault of the whole table raises `InputError`; a fault of a row stays in that row.

    `faults` are those that a file's reader found, by row. `usual_mark` is as `Numbers` takes it.
    """

    def __init__(
        self,
        rows: Sequence[Sequence[Any]],
        *,
        deduct: bool = False,
        decimal: str | None = None,
        ignore: Collection[str] = (),
        faults: Mapping[int, Faults] | None = None,
        usual_mark: str | None = ".",
    ) -> None:
        self.rows = rows
        self.layout = read_layout(rows, ignore)
        self.reader = MemberReader(rows, self.layout, MARKS[decimal] if decimal else None, usual_mark)
        self._options = {"deduct": deduct}
        self._faults = faults or {}
        self.width = max(*self.layout.results, max(map(len, rows)) - 1) + 1

    @property
    def notes(self) -> list[str]:
        """How the table was read. Complete once the checks are."""
        return [*self.layout.notes, *self.reader.numbers.notes]

    def checks(self) -> Iterator[Check | None]:
        """The check of each row of the table in turn, or None where a row holds no member."""
        yield from [None] * self.layout.first_member
        found = False
        for start in range(self.layout.first_member, len(self.rows), _ROWS_AT_ONCE):
            checks = self._check(range(start, min(start + _ROWS_AT_ONCE, len(self.rows))))
            found = found or any(checks)
            yield from checks
        if not found:
            raise InputError("The schedule has a header and no members.")

    def results(self, at: int, check: Check | None) -> Sequence[Any]:
        """The four result cells of row `at`."""
        if at == self.layout.header:
            return self.layout.result_titles
        return (None,) * 4 if check is None else check[:4]

    def with_results(self, at: int, check: Check | None) -> list[Any]:
        """Row `at` with its results, which replace those of an earlier check."""
        row = [*self.rows[at], *[None] * (self.width - len(self.rows[at]))]
        if at >= self.layout.header:
            for place, cell in zip(self.layout.results, self.results(at, check), strict=True):
                row[place] = cell
        return row

    def _check(self, places: range) -> list[Check | None]:
        checks: list[Check | None] = [None] * len(places)
        sound: dict[int, Member] = {}
        sections: list[Section] = []
        for at in places:
            try:
                if member := self.reader.read(self.rows[at], self._faults.get(at)):
                    sections.append(read_section(*member[1:5], self._options))
                    sound[at - places.start] = member
            except RcxlError as error:
                if not self._repeats_header(at):
                    checks[at - places.start] = refused(error)
        if sound:
            N, M = [each.N * KN for each in sound.values()], [each.M * KNM for each in sound.values()]
            for (at, member), solved in zip(sound.items(), utilisations(sections, N, M), strict=True):
                checks[at] = refused(solved) if isinstance(solved, RcxlError) else _judge(member, solved)
        return checks

    def _repeats_header(self, at: int) -> bool:
        try:
            return self.reader.repeats_header(self.rows[at])
        except InputError as error:
            raise InputError(f"Row {at + 1}: {error}") from None


def _judge(member: Member, solved: Utilisation) -> Check:
    if math.isnan(solved.M_ult):
        beyond = no_limit_state(solved.state.section, member.N * KN)
        # A load without a capacity at its own N never passes.
        verdict = FAIL if solved.verdict == FAIL else ERROR
        return Check(beyond, solved.utilisation if verdict == FAIL else beyond, verdict, str(beyond), member)
    remarks = limit_state_warnings(solved.state)
    if solved.verdict == FAIL:
        load = "N and M together exceed" if member.N else "M exceeds" if member.M > 0 else "The hogging M exceeds"
        remarks.insert(0, f"{load} the capacity by {100 * (solved.utilisation - 1):.4g}%.")
    return Check(solved.M_ult / KNM, solved.utilisation, solved.verdict, " ".join(remarks), member)
