"""How much of a section's capacity a load uses, when N and M grow together."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.section.ultimate import load_factors, ultimate_planes

PASS, FAIL = "PASS", "FAIL"
# A capacity that is fed back as the load must pass, whichever way it was rounded.
FULL = 1 + 1e-12


class Utilisation(NamedTuple):
    """`utilisation` is the load over the greatest load in the same ratio of N to M, and `state` is that limit state.

    `M_ult` is the capacity at the load's own N in the sense of M, and NaN where N is beyond the axial limits.
    """

    utilisation: float
    M_ult: float
    state: State

    @property
    def verdict(self) -> str:
        return verdict(self.utilisation)


def verdict(utilisation: float) -> str:
    return PASS if utilisation <= FULL else FAIL


def utilisations(
    sections: Sequence[Section], N: Sequence[float], M: Sequence[float]
) -> list[Utilisation | NoSolutionError]:
    """In N and N·mm."""
    planes = ultimate_planes(sections, N, [-1.0 if moment < 0 else 1.0 for moment in M]).T.tolist()
    inclined = [case for case, force in enumerate(N) if force]
    rays = load_factors([sections[i] for i in inclined], [N[i] for i in inclined], [M[i] for i in inclined])
    ray_of = dict(zip(inclined, rays.T.tolist(), strict=True))
    crushed = _crushed_unloaded(sections)
    found: list[Utilisation | NoSolutionError] = []
    for case, (section, plane) in enumerate(zip(sections, planes, strict=True)):
        if case in crushed:
            found.append(NoSolutionError("The section fails under its prestress alone, so no load has a utilisation."))
            continue
        factor, *limit = ray_of.get(case) or [math.nan, *plane]
        utilisation = 1 / factor if case in ray_of else M[case] / plane[3]
        if math.isnan(utilisation):
            found.append(NoSolutionError("No strain plane within the limit strains has this ratio of N to M."))
        else:
            found.append(Utilisation(utilisation, plane[3], State(section, *limit)))
    return found


def _crushed_unloaded(sections: Sequence[Section]) -> set[int]:
    """The cases whose interaction diagram does not go round the unloaded state."""
    cases = [case for case, section in enumerate(sections) if any(row.prestress for row in section.rows)]
    both = [sections[case] for case in cases] * 2
    moments = ultimate_planes(both, [0.0] * len(both), [1.0] * len(cases) + [-1.0] * len(cases))[3]
    return {case for k, case in enumerate(cases) if not moments[k] > 0 > moments[k + len(cases)]}
