"""Checking a schedule, for RC_CHECK and `rcxl check` alike."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import NoSolutionError, RcxlError
from rcxl.functions.schedules.checks.findings import Outcome
from rcxl.functions.schedules.checks.member import solve
from rcxl.functions.schedules.members.layout import RESULTS, WHOLE_CHECK
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.schedules.members.schedule import ResultColumns, Schedule
from rcxl.functions.schedules.tables.headings import listed
from rcxl.functions.schedules.tables.loads import Load
from rcxl.verdicts import FAIL, INCOMPLETE, PASS, Scope

ERROR = "ERROR"
WORST_FIRST = (ERROR, FAIL, INCOMPLETE, PASS)
_LOADS_AT_ONCE = 1024

Solved = list[Outcome | RcxlError]
# Gives `solve` of each batch of members, in order. The command line uses every core, and shows progress.
Solver = Callable[[list[list[Member]]], Iterable[Solved]]


class Check(NamedTuple):
    """The verdict on one member. The first seven fields are the result columns.

    `at` is the place of its row in the schedule, and None for forces that no row claims.
    """

    M_ult: float | RcxlError
    utilisation: float | RcxlError
    verdict: str
    message: str
    governs: str = ""
    combination: str = ""
    station: Any = ""
    name: str = ""
    at: int | None = None
    member: Member | None = None
    outcome: Outcome | None = None

    @property
    def severity(self) -> tuple[int, float]:
        """Sorts the worst first."""
        share = math.inf if isinstance(self.utilisation, RcxlError) else self.utilisation
        return WORST_FIRST.index(self.verdict), -share

    @property
    def title(self) -> str:
        return self.name or ("No name" if self.at is None else f"Row {self.at + 1}")

    @property
    def cause(self) -> str:
        """Why it is no PASS."""
        return " ".join([self.outcome.failure, *self.outcome.scope.gaps]).strip() if self.outcome else self.message

    def results(self, names: Sequence[str]) -> list[Any]:
        return [getattr(self, name) for name in names]


class Listing(NamedTuple):
    """A table to write. `roles` has the places of result columns by name. `numeric` ones may hold numbers as text."""

    title: str
    rows: Sequence[Sequence[Any]]
    roles: Mapping[str, int] = {}
    header: int = 0
    first: int = 1
    numeric: Sequence[int] = ()


def refused(error: RcxlError, name: str, at: int | None, verdict: str = ERROR) -> Check:
    return Check(error, error, verdict, str(error), name=name, at=at)


def judged(member: Member, outcome: Outcome | RcxlError, at: int) -> Check:
    if isinstance(outcome, RcxlError):
        return refused(outcome, member.name, at)
    share, governs = outcome.shares[outcome.governing]
    sentences = [outcome.failure, *outcome.scope.gaps, *outcome.scope.cautions]
    # All the rows of a schedule of sections leave out the same checks, so its notes list them once.
    sentences += [_not_checked(outcome.scope)] * (member.is_whole or member.exported)
    message = " ".join(filter(None, dict.fromkeys(sentences)))
    cells = (outcome.M_ult, finite(share), outcome.verdict, message, governs, "", "")
    return Check(*cells, member.name, at, member, outcome)


def _not_checked(scope: Scope) -> str:
    return f"Not checked: {', '.join(scope.not_checked)}." if scope.not_checked else ""


def finite(utilisation: float) -> float | RcxlError:
    return utilisation if math.isfinite(utilisation) else NoSolutionError("Nothing resists this load.")


def solved(members: Iterable[Member], solver: Solver | None) -> Iterator[Outcome | RcxlError]:
    batches: list[list[Member]] = []
    loads = _LOADS_AT_ONCE
    for member in members:
        if loads >= _LOADS_AT_ONCE:
            batches.append([])
            loads = 0
        batches[-1].append(member)
        # A whole check costs as much as many loads of a section's.
        loads += len(member.loads) + 20 * member.is_whole
    for outcomes in solver(batches) if solver else map(solve, batches):
        yield from outcomes


class CheckedSchedule:
    """A schedule whose rows hold their own loads. `checks` are in its order."""

    def __init__(self, schedule: Schedule, solver: Solver | None = None) -> None:
        self.schedule = schedule
        self.columns = ResultColumns(schedule, self._result_names())
        self.checks = self._check(solver)

    def _result_names(self) -> Sequence[str]:
        return RESULTS[: 5 if self.schedule.layout.columns.keys() & WHOLE_CHECK else 4]

    def _check(self, solver: Solver | None) -> list[Check]:
        members = list(self.schedule.members())
        outcomes = solved((member for _, member in members if isinstance(member, Member)), solver)
        return [
            judged(member, next(outcomes), at)
            if isinstance(member, Member)
            else refused(member, self.schedule.name(at), at)
            for at, member in members
        ]

    @property
    def notes(self) -> list[str]:
        """How the tables were read."""
        return self.schedule.notes

    @property
    def counts(self) -> Counter[str]:
        return Counter(check.verdict for check in self.checks)

    @property
    def verdict(self) -> str:
        return min(self.counts, key=WORST_FIRST.index)

    @property
    def scope(self) -> Scope:
        """What was checked in every member, then in some, and what was checked in none."""
        scopes = dict.fromkeys(check.outcome.scope[:2] for check in self.checks if check.outcome)
        in_all = {name: all(name in each for each, _ in scopes) for names, _ in scopes for name in names}
        checked = [name for name in in_all if in_all[name]]
        if some := [name for name in in_all if not in_all[name]]:
            checked.append(f"{'and ' * bool(checked)}in some members {', '.join(some)}")
        others = dict.fromkeys(name for _, names in scopes for name in names if name not in in_all)
        return Scope(tuple(checked), tuple(others))

    def basis(self, notes: Sequence[str]) -> list[str]:
        """The notes on files, then how the tables were read and what was checked."""
        scope = self.scope
        covered = [f"Checked: {', '.join(scope.checked)}."] if scope.checked else []
        return [*notes, *self.notes, *covered, *filter(None, [_not_checked(scope)])]

    @property
    def tally(self) -> str:
        counts = self.counts
        incomplete = f" Incomplete: {counts[INCOMPLETE]:,}." * bool(counts[INCOMPLETE])
        sound = f"Pass: {counts[PASS]:,}. Fail: {counts[FAIL]:,}.{incomplete}"
        return f"Members: {counts.total():,}. {sound} Bad rows: {counts[ERROR]:,}."

    def cautions(self, most: int) -> list[str]:
        """Each caution once, with up to so many of the members that it is for."""
        cautioned: dict[str, list[str]] = {}
        for check in self.checks:
            for caution in check.outcome.scope.cautions if check.outcome else ():
                cautioned.setdefault(caution, []).append(check.title)
        return [
            f"{text} For {'every member' if len(names) == len(self.checks) > 1 else listed(names, most)}."
            for text, names in cautioned.items()
        ]

    def place(self, check: Check) -> str:
        """Where the user finds a member."""
        return f"Row {(check.at or 0) + 1}{check.name and f' ({check.name})'}"

    def origin(self, load: Load) -> str:
        """Where the user finds a load, unless it is in its member's own row."""
        return ""

    def results(self) -> list[Sequence[Any]]:
        """The result columns alone, row for row. A row that serves several members shows the worst."""
        names = self.columns.names
        rows: list[Sequence[Any]] = [[None] * len(names)] * len(self.schedule.rows)
        rows[self.schedule.layout.header] = self.columns.titles
        for check in sorted(self.checks, key=lambda check: check.severity, reverse=True):
            if check.at is not None:
                rows[check.at] = check.results(names)
        return rows

    def table(self, title: str = "Schedule") -> Listing:
        """The schedule with its results."""
        rows, results = self.schedule.rows, {check.at: check.results(self.columns.names) for check in self.checks}
        first = self.schedule.layout.first_member
        return self._listing(
            title, (self.columns.beside(rows[at], results.get(at, ())) for at in range(first, len(rows)))
        )

    def _listing(self, title: str, body: Iterable[list[Any]]) -> Listing:
        rows, layout, columns = self.schedule.rows, self.schedule.layout, self.columns
        head = [*map(columns.padded, rows[: layout.header]), columns.beside(rows[layout.header], columns.titles)]
        head += map(columns.beside, rows[layout.header + 1 : layout.first_member])
        roles = dict(zip(columns.names, columns.places, strict=True))
        return Listing(title, [*head, *body], roles, layout.header, layout.first_member, self.schedule.numeric)

    def every_row(self) -> Listing:
        """Each load that was checked, in our units and signs."""
        rows: list[Sequence[Any]] = [("member", *LOAD_TITLES, "utilisation", "verdict", "governs")]
        for check in self.checks:
            if check.member and check.outcome:
                for load, (share, governs) in zip(check.member.loads, check.outcome.shares, strict=True):
                    rows.append((check.name, *load[:6], finite(share), check.outcome.verdict_at(share), governs))
        return Listing("Loads", rows, {name: rows[0].index(name) for name in ("utilisation", "verdict")})


LOAD_TITLES = ("N, kN", "M, kN·m", "My, kN·m", "V, kN", "Vx, kN", "T, kN·m")
