"""Which rows of forces are checked for strength and for service, and the loads that they give a member."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from rcxl.errors import InputError
from rcxl.functions.schedules.forces.patterns import Names
from rcxl.functions.schedules.forces.places import LOAD_CASE, MAX, MIN, MODE, robots_other_names
from rcxl.functions.schedules.forces.rows import ForceRow
from rcxl.functions.schedules.options import Reading
from rcxl.functions.schedules.tables.headings import listed
from rcxl.functions.schedules.tables.loads import Load

ENVELOPE = "The Max and Min rows of an envelope do not act together, so each moment was checked with each extreme of N."
# Every beam of a frame has a little My. Up to this share of M, it goes without saying that cracks leave it out.
_SMALL_MY = 0.02
# In kN. A smaller shear may change its sign by rounding alone.
_SMALL_V = 1.0


class Choice:
    """Unless the user chooses, all that is not a mode, nor chosen for service, is checked for strength."""

    def __init__(self, rows: Sequence[ForceRow], reading: Reading) -> None:
        self._rows = rows
        is_robots = {row.combination: "path" in row.layout.header.places for row in rows if row.kind != MODE}
        sound = {row.combination for row in rows if not row.fault}
        names = {name: robots_other_names(name) * is_robots[name] for name in is_robots if name in sound}
        self.service, self.sustained, self.strength = (
            _chosen(names, patterns, use)
            for use, patterns in (
                ("service", reading.service),
                ("sustained", reading.sustained),
                ("strength", reading.strength),
            )
        )
        self._is_the_users = bool(reading.strength)
        if not self._is_the_users:
            self.strength = {name: () for name in names if name not in self.service and name not in self.sustained}
        self._left_out = [name for name in names if name not in self.strength | self.service | self.sustained]

    def use(self, row: ForceRow) -> str:
        """What a row is checked for; nothing if it is left out."""
        uses = {"strength": self.strength, "service": self.service, "sustained": self.sustained}
        return "" if row.kind == MODE else ", ".join(use for use, names in uses.items() if row.combination in names)

    @property
    def notes(self) -> list[str]:
        rows = self._rows
        cases = {row.combination: () for row in rows if row.kind == LOAD_CASE and row.combination in self.strength}
        groups = {
            "Checked for strength": self.strength,
            "Checked for service": self.service,
            "Taken as the sustained part of the service loads": self.sustained,
            "Not chosen, and not checked": self._left_out,
            "Modes, not checked": {row.combination: () for row in rows if row.kind == MODE},
        }
        notes = [f"{title}: {listed(names, 60)}." for title, names in groups.items() if any(names)]
        if cases and not self._is_the_users:
            notes.append(f"Load cases, which may be unfactored: {listed(cases)}. The option strength chooses others.")
        if any(row.step in (MAX, MIN) and row.combination in self.strength for row in rows):
            notes.append(ENVELOPE)
        return notes

    def cautions(self, places: Sequence[int]) -> Iterator[str]:
        """About the member whose rows these are."""
        rows = [row for at in places if (row := self._rows[at]).kind != MODE]
        strength = [row for row in rows if row.combination in self.strength]
        own = {row.combination for row in rows}
        if not self._is_the_users and all(row.kind == LOAD_CASE for row in strength):
            yield "Its forces are those of load cases, not combinations, and may be unfactored."
        chosen = (*(self.strength if self._is_the_users else ()), *self.service, *self.sustained)
        if absent := [name for name in dict.fromkeys(chosen) if name not in own]:
            yield f"It has no forces in {listed(absent, 5)}."
        sides = {(row.combination, row.step) for row in strength if row.step in (MAX, MIN)}
        if halves := sorted(name for name, _ in sides if not {(name, MAX), (name, MIN)} <= sides):
            yield f"Only one side of the envelope {listed(halves, 5)} is given, and the other is not checked."
        in_service = self.service | self.sustained
        served = [load for row in rows if row.combination in in_service for load in row.loads]
        if served and max(abs(load.My) for load in served) > _SMALL_MY * max(abs(load.M) for load in served):
            yield "Cracks and deflection are checked without the service My."

    def misses_the_span(self, places: Sequence[int]) -> bool:
        """Whether, under some combination, the shear changes sign between two ends of which neither sags."""
        ends: dict[str, list[Load]] = {}
        for row in (self._rows[at] for at in places):
            if row.combination in self.strength and row.kind != MODE:
                ends.setdefault(row.title, []).extend(row.loads)
        return any(
            len(loads) == 2 and loads[0].V * loads[1].V < -(_SMALL_V**2) and max(load.M for load in loads) <= 0
            for loads in ends.values()
        )

    def loads(self, places: Sequence[int]) -> list[Load]:
        """Those of the member whose rows these are."""
        rows = [(at, row) for at in places if (row := self._rows[at]).kind != MODE]
        strength = _for_strength([(at, row) for at, row in rows if row.combination in self.strength])
        sustained = [(at, row) for at, row in rows if row.combination in self.sustained]
        service = [(at, row) for at, row in rows if row.combination in self.service]
        return [*strength, *_for_service(service, sustained)]


def _chosen(names: Mapping[str, Sequence[str]], patterns: Iterable[str], use: str) -> dict[str, tuple[()]]:
    known = Names(names)
    chosen: set[str] = set()
    for pattern in patterns:
        found, missing = known.match(pattern)
        if missing:
            raise InputError(f"No combination is named {listed(missing, 5)}, for {use}. There are {listed(names, 60)}.")
        chosen |= found.keys()
    return {name: () for name in names if name in chosen}


def _for_strength(rows: Sequence[tuple[int, ForceRow]]) -> Iterator[Load]:
    envelopes: dict[tuple[str, object], list[Load]] = {}
    for _, row in rows:
        if row.step in (MAX, MIN):
            envelopes.setdefault((row.combination, row.station), []).extend(row.loads)
    for at, row in rows:
        for load in row.loads:
            if row.step not in (MAX, MIN):
                yield Load(*load[:-1], at)
                continue
            N, _, My, *others = zip(*(each[:6] for each in envelopes[row.combination, row.station]), strict=True)
            V, Vx, T = (max(values, key=abs) for values in others)
            for axial in dict.fromkeys((load.N, min(N), max(N))):
                for minor in dict.fromkeys((load.My, min(My), max(My))):
                    yield load._replace(N=axial, My=minor, V=V, Vx=Vx, T=T, source=at)


def _for_service(service: Sequence[tuple[int, ForceRow]], sustained: Sequence[tuple[int, ForceRow]]) -> Iterator[Load]:
    """The sustained part of a moment is the greatest sustained one at its station, or all of it if there is none."""
    lasting: dict[object, list[float]] = {}
    for at, row in sustained:
        for load in row.loads:
            lasting.setdefault(row.station, []).append(load.M)
            yield Load(M_service=load.M, N_service=load.N, for_strength=False, source=at)
    for at, row in service:
        for load in row.loads:
            sense = -1.0 if load.M < 0 else 1.0
            parts = [min(max(sense * moment, 0), abs(load.M)) for moment in lasting.get(row.station, ())]
            M_long = sense * max(parts) + 0.0 if parts else None
            yield Load(M_service=load.M, M_long=M_long, N_service=load.N, for_strength=False, source=at)
