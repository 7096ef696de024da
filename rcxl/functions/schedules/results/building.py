"""A schedule checked against tables of forces, which join its members by name."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from rcxl.errors import InputError, RcxlError
from rcxl.functions.schedules.checks.section import in_both_senses
from rcxl.functions.schedules.forces.combinations import Choice
from rcxl.functions.schedules.forces.patterns import BY_ALIAS, IN_A_RANGE, Matches, Names
from rcxl.functions.schedules.forces.rows import Forces
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.schedules.members.schedule import Schedule
from rcxl.functions.schedules.results.schedule import (
    ERROR,
    LOAD_TITLES,
    Check,
    CheckedSchedule,
    Listing,
    Solver,
    finite,
    judged,
    refused,
    solved,
)
from rcxl.functions.schedules.tables.columns import refuse_unfound
from rcxl.functions.schedules.tables.headings import label, listed, titles_of
from rcxl.functions.schedules.tables.loads import Load
from rcxl.verdicts import INCOMPLETE

_RESULTS = ("verdict", "utilisation", "governs", "combination", "station", "message")
_SKELETON = ("name", "section", "bars", "concrete", "steel", "stirrups", "span, mm", "length, mm", "length_y, mm")
_ONLY_ENDS = "Its forces are given at two stations only. A greater moment between them is not checked."
_NO_SPAN_MOMENT = "Its shear changes sign between its only two stations, so its span moment is missing. Export more."


class _Joined(NamedTuple):
    at: int
    member: Member


class CheckedBuilding(CheckedSchedule):
    """`checks` has one for each member, in the schedule's order, and then one for each that no row claims."""

    def __init__(self, schedule: Schedule, forces: Forces, solver: Solver | None = None) -> None:
        found = schedule.layout.ignored.union(*(layout.ignored for layout in forces.layouts))
        headers = (titles_of(schedule.rows[schedule.layout.header]), *(each.header.titles for each in forces.layouts))
        refuse_unfound(schedule.reading.ignore, found, [title for titles in headers for title in titles.values()])
        self.forces, self._choice = forces, Choice(forces.rows, schedule.reading)
        self._names = cache(forces.names)
        self._places = _places_by_member(forces, schedule.reading.only)
        super().__init__(schedule, solver)

    def _result_names(self) -> Sequence[str]:
        return _RESULTS

    @property
    def notes(self) -> list[str]:
        others = len(self.forces.members) - len(self._places)
        unchosen = [f"{others:,} members of the forces were not chosen, and not checked."] if others else []
        return [*self.schedule.notes, *self.forces.notes, *self._choice.notes, *unchosen]

    def _check(self, solver: Solver | None) -> list[Check]:
        joined = list(self._joined())
        outcomes = solved((each.member for each in joined if isinstance(each, _Joined)), solver)
        return [
            self._placed(judged(each.member, next(outcomes), each.at)) if isinstance(each, _Joined) else each
            for each in joined
        ]

    def _joined(self) -> Iterator[_Joined | Check]:
        rows = [(at, member, self._claimed(at)) for at, member in self.schedule.members()]
        claims: dict[str, dict[int, list[int]]] = {}
        for at, _, matches in rows:
            for name, rank in matches.found.items():
                claims.setdefault(name, {}).setdefault(rank, []).append(at)
        owners = {name: ranks[min(ranks)] for name, ranks in claims.items()}
        for at, member, (found, missing) in rows:
            if not self.schedule.name(at):
                yield refused(InputError("The row has no name, so no forces can join it."), "", at)
                continue
            for name in (name for name in found if at in owners[name] and name in self._places):
                yield self._with_forces(at, member, name, owners[name])
            for name in () if self.schedule.reading.only and not self._is_chosen(missing) else missing:
                lack = member if isinstance(member, RcxlError) else InputError(f"No forces are named '{name}'.")
                yield refused(lack, name, at, ERROR if lack is member else INCOMPLETE)
        for name, places in self._places.items():
            if name not in owners:
                fault = self._fault(places)
                lack = fault or InputError("These forces have no member in the schedule.")
                yield refused(lack, name, None, ERROR if fault else INCOMPLETE)

    def _claimed(self, at: int) -> Matches:
        """A label with its storey beside it is a closer claim than the label alone."""
        storey = self.schedule.storey(at)
        found, missing = self._names(storey).match(self.schedule.name(at))
        if not storey or not any(known.storey for known in self.forces.members.values()):
            return Matches(found, missing)
        ranks = {name: IN_A_RANGE if rank == BY_ALIAS else rank for name, rank in found.items()}
        return Matches(ranks, [f"{storey}/{name}" for name in missing])

    def _is_chosen(self, names: Sequence[str]) -> bool:
        among = Names(dict.fromkeys(names, ()))
        return any(among.match(pattern).found for pattern in self.schedule.reading.only)

    def _fault(self, places: Sequence[int]) -> InputError | None:
        rows = (self.forces.rows[at] for at in places)
        return next((InputError(f"In {row.place}: {row.fault}") for row in rows if row.fault), None)

    def _with_forces(self, at: int, member: Member | RcxlError, name: str, owners: list[int]) -> _Joined | Check:
        places = self._places[name]
        if isinstance(member, RcxlError):
            return refused(member, name, at)
        if fault := self._fault(places):
            return refused(fault, name, at)
        loads = self._choice.loads(places)
        if not any(load.for_strength for load in loads):
            return refused(InputError("It has no forces in the combinations for strength."), name, at, INCOMPLETE)
        rows = [self.forces.rows[source] for source in dict.fromkeys(load.source for load in loads)]
        unchecked = dict.fromkeys(each for row in rows for each in row.unchecked)
        gaps = [each.gap for each in unchecked if member.is_whole or each.holds != "a shear"]
        if len(owners) > 1:
            gaps.append(f"Rows {' and '.join(str(each + 1) for each in owners)} both claim this member. Keep one.")
        layouts = {id(row.layout): row.layout for row in rows}.values()
        if any(not layout.header.program.My_sign for layout in layouts):
            loads = in_both_senses(member, loads)
        has_shear = any(load.V or load.Vx for load in loads) or any(each.holds == "a shear" for each in unchecked)
        per_metre = any(column.is_per_metre for layout in layouts for column in layout.columns.values())
        only_ends = not member.is_column and len({row.station for row in rows}) == 2
        if only_ends and self._choice.misses_the_span(places):
            gaps, only_ends = [*gaps, _NO_SPAN_MOMENT], False
        joined = member._replace(
            name=name,
            loads=[*loads, *member.loads],
            gaps=(*member.gaps, *gaps),
            cautions=(*self._choice.cautions(places), *[_ONLY_ENDS] * only_ends),
            has_shear=member.has_shear or has_shear,
            per_metre=member.per_metre or per_metre,
            exported=True,
        )
        return _Joined(at, joined)

    def _placed(self, check: Check) -> Check:
        """The check with its governing combination and station."""
        if not (check.member and check.outcome):
            return check
        source = check.member.loads[check.outcome.governing].source
        if source < 0:
            return check._replace(combination="the schedule's own load")
        return check._replace(combination=self.forces.rows[source].title, station=self.forces.rows[source].station)

    def origin(self, load: Load) -> str:
        if load.source < 0:
            return ""
        row = self.forces.rows[load.source]
        title = f"{row.kind} {row.title}" if row.title[:1].isdigit() else row.title
        return ", ".join(filter(None, (title, f"station {label(row.station)}" * (row.station != ""), row.place)))

    def place(self, check: Check) -> str:
        if check.at is None:
            return check.name or "Forces with no name"
        origin = check.member and check.outcome and self.origin(check.member.loads[check.outcome.governing])
        return super().place(check) + (f", {origin}" if origin else "")

    def table(self, title: str = "Members") -> Listing:
        """A row for each member: its row of the schedule, under its own name."""
        rows = []
        for check in self.checks:
            own = () if check.at is None else self.schedule.rows[check.at]
            rows.append(self.columns.beside(own, check.results(_RESULTS)))
            rows[-1][self.schedule.layout.columns["name"].at] = check.name
        return self._listing(title, rows)

    def every_row(self) -> Listing:
        """Each row of the forces, in our units and signs. One of an envelope shows the worst load made from it."""
        results: dict[int, tuple[float, Sequence[Any], tuple[Any, ...]]] = {}
        for check in self.checks:
            if check.member and check.outcome:
                for load, (share, governs) in zip(check.member.loads, check.outcome.shares, strict=True):
                    if load.source not in results or share > results[load.source][0]:
                        cells = (finite(share), check.outcome.verdict_at(share), governs) if governs else ()
                        results[load.source] = share, load[:6] if load.for_strength else (), cells
        unsolved = {check.name: check.verdict for check in self.checks if not check.outcome}
        header = ("member", "combination", "station", "file", "row", "checked for", *LOAD_TITLES)
        rows: list[Sequence[Any]] = [(*header, "utilisation", "verdict", "governs", "message")]
        for at, row in enumerate(self.forces.rows):
            use = self._choice.use(row) if row.member in self._places else ""
            _, forces, cells = results.get(at, (0, (), ()))
            forces = forces or (row.loads[0][:6] if row.loads else (None,) * 6)
            no_result = (None, unsolved.get(row.member, INCOMPLETE) if use or row.fault else None, None)
            place = (row.member, row.title, row.station, row.sheet, row.row)
            rows.append((*place, use or "nothing", *forces, *(cells or no_result), row.fault))
        roles = {name: rows[0].index(name) for name in ("station", "utilisation", "verdict", *LOAD_TITLES)}
        return Listing("Rows", rows, roles)


def _places_by_member(forces: Forces, only: Sequence[str]) -> dict[str, list[int]]:
    names = forces.names()
    chosen: set[str] = set()
    for pattern in only:
        found, missing = names.match(pattern)
        if missing:
            raise InputError(f"No member is named {listed(missing, 5)}. The forces have {listed(forces.members, 10)}.")
        chosen |= found.keys()
    places: dict[str, list[int]] = {}
    for at, row in enumerate(forces.rows):
        # A row with no name may belong to any member.
        if not only or row.member in chosen or not row.member:
            places.setdefault(row.member, []).append(at)
    return places


def skeleton(forces: Forces, only: Sequence[str] = ()) -> Listing:
    """The schedule of an export's members, for the user to fill in. A note tells beams from columns."""
    rows: list[Sequence[Any]] = [(*_SKELETON, "note")]
    for name, places in _places_by_member(forces, only).items():
        loads = [load for at in places for load in forces.rows[at].loads]
        if name and loads:
            N, M = [load.N for load in loads], [load.M for load in loads]
            note = f"N from {min(N):.0f} to {max(N):.0f} kN; M from {min(M):.0f} to {max(M):.0f} kN·m"
            rows.append((name, *[None] * (len(_SKELETON) - 1), note))
    return Listing("Members", rows)
