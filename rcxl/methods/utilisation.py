"""How much of a section's capacity a load uses, when N and M grow together."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, is_prestressed
from rcxl.section.ultimate import failures_along, ultimate_moments, ultimate_states

PASS, FAIL = "PASS", "FAIL"
CRUSHED_UNLOADED = "The section fails under its prestress alone, so no load has a utilisation."
# A capacity that is fed back as the load must pass, whichever way it was rounded.
FULL = 1 + 1e-12


class Utilisation(NamedTuple):
    """`utilisation` is the load over the greatest load in the same ratio of N to M, and `state` is that limit state.

    `M_ult` is the capacity at the load's own N in the sense of M, and NaN where N is beyond the axial limits.
    """

    utilisation: float
    M_ult: float
    state: AnyState

    @property
    def verdict(self) -> str:
        return verdict(self.utilisation)


def verdict(utilisation: float) -> str:
    return PASS if utilisation <= FULL else FAIL


def utilisations(
    sections: Sequence[AnySection], N: Sequence[float], M: Sequence[float]
) -> list[Utilisation | NoSolutionError]:
    """In N and N·mm."""
    failures = _failures(sections, N, M)
    inclined = [case for case, force in enumerate(N) if force]
    moments = ultimate_moments(*_chosen(inclined, sections, N, _senses(M)))
    M_ult = dict(zip(inclined, moments, strict=True))
    return [
        each if isinstance(each, NoSolutionError) else Utilisation(each[0], M_ult.get(case, each[1].M), each[1])
        for case, each in enumerate(failures)
    ]


def bare_utilisations(
    sections: Sequence[AnySection], N: Sequence[float], M: Sequence[float]
) -> list[float | NoSolutionError]:
    """The utilisations alone, in half the time, since no `M_ult` is sought."""
    return [each if isinstance(each, NoSolutionError) else each[0] for each in _failures(sections, N, M)]


def _failures(
    sections: Sequence[AnySection], N: Sequence[float], M: Sequence[float]
) -> list[tuple[float, AnyState] | NoSolutionError]:
    """Each utilisation with its limit state. Without N, that is the state of the ultimate moment."""
    no_plane = NoSolutionError("No strain plane within the limit strains has this ratio of N to M.")
    found: list[tuple[float, AnyState] | NoSolutionError] = [no_plane] * len(sections)
    bent = [case for case, force in enumerate(N) if not force]
    for case, limit in zip(bent, ultimate_states(*_chosen(bent, sections, N, _senses(M))), strict=True):
        if not isinstance(limit, NoSolutionError):
            found[case] = M[case] / limit.M if limit.M else math.inf, limit
    inclined = [case for case, force in enumerate(N) if force]
    for case, (factor, state) in zip(inclined, failures_along(*_chosen(inclined, sections, N, M)), strict=True):
        if state is not None:
            found[case] = 1 / factor, state
    for case in _crushed_unloaded(sections):
        found[case] = NoSolutionError(CRUSHED_UNLOADED)
    return found


def _senses(M: Sequence[float]) -> list[float]:
    return [-1.0 if moment < 0 else 1.0 for moment in M]


def _chosen(
    cases: list[int], sections: Sequence[AnySection], first: Sequence[float], second: Sequence[float]
) -> tuple[list[AnySection], list[float], list[float]]:
    return [sections[k] for k in cases], [first[k] for k in cases], [second[k] for k in cases]


def _crushed_unloaded(sections: Sequence[AnySection]) -> list[int]:
    """The cases whose interaction diagram does not go round the unloaded state."""
    cases = [case for case, section in enumerate(sections) if is_prestressed(section)]
    both = [sections[case] for case in cases] * 2
    moments = ultimate_moments(both, [0.0] * len(both), [1.0] * len(cases) + [-1.0] * len(cases))
    return [case for k, case in enumerate(cases) if not moments[k] > 0 > moments[k + len(cases)]]
