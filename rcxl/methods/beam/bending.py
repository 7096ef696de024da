"""The check of a beam's section in bending, by the deformation model, for many loads at once."""

from collections.abc import Sequence
from typing import NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.methods.beam.checks import Check, check
from rcxl.methods.beam.member import HOGGING, SAGGING, Member
from rcxl.methods.flexure.ductility import failure_cautions
from rcxl.section.biaxial_state import AnyState
from rcxl.section.ultimate import failures_along, ultimate_states

CLAUSE_SP, CLAUSE_EN = "SP 63 8.1.20", "EN 1992 6.1"


class Bending(NamedTuple):
    """`state` is the limit state that M and N reach as they grow together, by `factor` if there is an N."""

    check: Check
    state: AnyState
    cautions: tuple[str, ...] = ()
    factor: float = 1.0

    @property
    def M_ult(self) -> float:
        return self.state.M / 1e6


class Flexure:
    def __init__(self, member: Member) -> None:
        self._section = member.section
        self._clause = CLAUSE_SP if member.to_sp63 else CLAUSE_EN
        self._limits: dict[float, tuple[AnyState, tuple[str, ...]] | NoSolutionError] = {}

    def under(self, moments: Sequence[float], forces: Sequence[float]) -> list[Bending | NoSolutionError]:
        """In kN·m and kN."""
        loads = list(zip(moments, forces, strict=True))
        eccentric = [(1e3 * N, 1e6 * M) for M, N in loads if N]
        failures = iter(
            failures_along([self._section] * len(eccentric), [N for N, _ in eccentric], [M for _, M in eccentric])
        )
        return [self._eccentric(M, N, *next(failures)) if N else self._pure(M) for M, N in loads]

    def _pure(self, M: float) -> Bending | NoSolutionError:
        sense = HOGGING if M < 0 else SAGGING
        if sense not in self._limits:
            [found] = ultimate_states([self._section], [0.0], [sense])
            self._limits[sense] = found if isinstance(found, NoSolutionError) else (found, failure_cautions(found))
        limit = self._limits[sense]
        if isinstance(limit, NoSolutionError):
            return limit
        state, cautions = limit
        return Bending(check("bending", abs(M), abs(state.M) / 1e6, "kN·m", self._clause), state, cautions * bool(M))

    def _eccentric(self, M: float, N: float, factor: float, state: AnyState | None) -> Bending | NoSolutionError:
        if state is None:
            return NoSolutionError("No strain plane within the limit strains has this ratio of N to M.")
        demand, unit = (abs(M), "kN·m") if M else (abs(N), "kN")
        return Bending(check("bending: with N", demand, factor * demand, unit, self._clause), state, factor=factor)
