"""A column's whole check: every check that its combinations call for."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcxl.errors import RcxlError
from rcxl.methods.beam.checks import Check, Checked, NotChecked
from rcxl.methods.beam.whole import LONG_TERM
from rcxl.methods.beam.working import Working
from rcxl.methods.column.cases import Cases, design_cases
from rcxl.methods.column.detailing import Ruled, Rules
from rcxl.methods.column.geometry import PLANES
from rcxl.methods.column.member import Column, Loads
from rcxl.methods.column.shear import Shear, shear_checks
from rcxl.methods.utilisation import FULL

STRENGTH, STABILITY = "strength", "stability"
BEYOND = ("torsion", "crack width", "laps and anchorage", "cover", "fire")
_NO_SHEAR = NotChecked("shear", "No V was given.")
_NO_LONG_TERM = NotChecked(LONG_TERM, "No N_long was given. SP 63 checks it too, with 0.9·Rb.")
_LONG_TERM_MAY_GOVERN = "If most of the load is long term, the column may fail with 0.9·Rb. Give its long-term part."
_NO_RESISTANCE = NotChecked("shear", "The axial force leaves the section no resistance to it.", gap=True)
_SKEW = "The principal axes are not x and y, so both planes take the least stiffness and the greater length."
_WALL = "One side is over 4 times the other, so EN 1992 calls this a wall. It is checked by the rules for columns."


class Combination(NamedTuple):
    """One combination's checks. `case` is its worst for strength or stability, and `shear` is by direction."""

    checked: Checked
    case: int
    least_stable: int
    ruled: Ruled
    shear: dict[str, Working]


class ColumnCheck:
    """Every combination's checks."""

    def __init__(self, checker: "Checker", loads: Loads, cases: Cases, combinations: Sequence[Combination]) -> None:
        self.checker, self.column, self.loads = checker, checker.column, loads
        self.cases, self.combinations = cases, combinations

    @cached_property
    def worst(self) -> dict[str, tuple[Check, int]]:
        """Each check at its greatest, with that combination."""
        worst: dict[str, tuple[Check, int]] = {}
        for row, combination in enumerate(self.combinations):
            for check in combination.checked.checks:
                if check.name not in worst or check.utilisation > worst[check.name][0].utilisation:
                    worst[check.name] = check, row
        return dict(sorted(worst.items(), key=lambda pair: pair[1][0].detailing))

    @cached_property
    def checked(self) -> Checked:
        """Of the whole column. What only some combinations lack is listed with the first of them."""
        lacking: dict[tuple[str, bool], list[tuple[str, NotChecked]]] = {}
        for name, combination in zip(self.loads.names, self.combinations, strict=True):
            for each in combination.checked.not_checked:
                lacking.setdefault((each.name, each.gap), []).append((name, each))
        not_checked = [_of_some(rows, len(self.combinations)) for rows in lacking.values()]
        cautions = dict.fromkeys(text for each in self.combinations for text in each.checked.cautions)
        return Checked([check for check, _ in self.worst.values()], not_checked, list(cautions), BEYOND)

    @cached_property
    def weakest(self) -> int:
        """The combination that is worst for strength, or in which the column buckles."""
        return int(np.argmax(_severity(self.cases)[[each.case for each in self.combinations]]))

    @property
    def case(self) -> int:
        return self.combinations[self.weakest].case

    @property
    def governing_row(self) -> int:
        """That of the governing check. Where it is the same for every load, the worst for strength."""
        check, row = self.worst[self.checked.governs]
        return self.weakest if check in self.combinations[self.weakest].checked.checks else row


def _of_some(rows: Sequence[tuple[str, NotChecked]], count: int) -> NotChecked:
    name, first = rows[0]
    if len(rows) == count:
        return first
    others = f" and {len(rows) - 1} more" * (len(rows) > 1)
    return first._replace(
        name=f"{first.name} in some combinations", reason=f"Combination {name}{others}: {first.reason}"
    )


def _severity(cases: Cases) -> np.ndarray:
    """Buckling is worse than any utilisation, and no solution is next."""
    return np.where(cases.stability >= 1, 1e200 * cases.stability, np.nan_to_num(cases.utilisation, nan=1e100))


class Checker:
    """What does not depend on the load is worked out once."""

    def __init__(self, column: Column) -> None:
        self.column, self._rules = column, Rules(column)
        self.properties, self.data = self._rules.properties, self._rules.data
        self._shear = Shear(column, self.properties)
        sizes = column.section.width, column.section.height
        self._cautions = [_SKEW] * self.properties.skew + [_WALL] * (max(sizes) > 4 * min(sizes) and not column.to_sp63)

    def check(self, loads: Loads) -> list[Checked]:
        """Each combination by itself."""
        return [each.checked for each in self.work(loads).combinations]

    def work(self, loads: Loads) -> ColumnCheck:
        cases = design_cases(self.column, self.properties, self.data, loads)
        columns = (
            cases.greatest(_severity(cases)),
            cases.greatest(np.nan_to_num(cases.stability)),
            loads.N,
            *loads.shears.values(),
            loads.long_given,
            loads.all_long,
            self._bent_about(loads),
        )
        rows = zip(*(each.tolist() for each in columns), strict=True)
        return ColumnCheck(self, loads, cases, [self._combination(cases, *row) for row in rows])

    def _bent_about(self, loads: Loads) -> np.ndarray:
        x, y = (1e3 * abs(loads.moments[p].greater) > abs(loads.N) * self.properties.planes[p].h / 30 for p in PLANES)
        return np.where((x == y) | (not self.column.to_sp63), "", np.where(x, "x", "y"))

    def _combination(
        self,
        cases: Cases,
        case: int,
        least_stable: int,
        N: float,
        V: float,
        Vx: float,
        long_given: bool,
        all_long: bool,
        bent_about: str,
    ) -> Combination:
        checks, not_checked = self._strength(cases, case, least_stable)
        ruled = self._rules.under(N, bent_about)
        shear: dict[str, Working] = {}
        try:
            shear = self._shear.under(V, Vx, N, all_long)
            not_checked += [_NO_SHEAR] * (not shear)
        except RcxlError as error:
            not_checked.append(NotChecked("shear", str(error), gap=True))
        strength = max((each.utilisation for each in checks if each.name == STRENGTH), default=0.0)
        if strength > FULL and any(math.isinf(each.utilisation) for each in shear_checks(shear)):
            shear = {}  # Its infinite utilisation would hide by how much the section fails.
            not_checked.append(_NO_RESISTANCE)
        checks += shear_checks(shear)
        cautions = [*self._cautions, *ruled.cautions, *(text for each in shear.values() for text in each.cautions)]
        if self.column.long_term and not long_given:
            not_checked.append(_NO_LONG_TERM)
            cautions += [_LONG_TERM_MAY_GOVERN] * (0.9 < strength <= FULL)
        checked = Checked(checks + ruled.checks, not_checked + self._rules.not_checked, cautions, BEYOND)
        return Combination(checked, case, least_stable, ruled, shear)

    def _strength(self, cases: Cases, case: int, least_stable: int) -> tuple[list[Check], list[NotChecked]]:
        checks, utilisation, stability = [], cases.utilisation.item(case), cases.stability.item(least_stable)
        if not math.isnan(stability):
            N = cases.N.item(least_stable)
            # The critical force itself fails, unlike any other limit.
            share = max(stability, FULL + 1e-9) if stability >= 1 else stability
            checks.append(Check(STABILITY, N, N / stability, "kN", share, "SP 63 (8.14), (8.15)"))
        if math.isnan(utilisation):
            buckles = "The column buckles, so it has no design moment."
            reason = buckles if stability >= 1 else cases.solved[bool(cases.long_term[case])][1].reason
            return checks, [NotChecked(STRENGTH, reason, gap=True)]
        N, M = abs(cases.N.item(case)), math.hypot(cases.M["x"].item(case), cases.M["y"].item(case))
        demand, unit = (M, "kN·m") if 1e3 * M > 0.1 * N * self.data["x"].values["h"] else (N, "kN")
        limit = demand / utilisation if utilisation else cases.section_check(case).state.Mx / 1e6
        clause = "SP 63 8.1.14, 8.1.20" if self.column.to_sp63 else "EN 1992 5.8.8, 6.1"
        return [Check(STRENGTH, demand, limit, unit if utilisation else "kN·m", utilisation, clause), *checks], []
