"""The paper's successive approximation, its equations (12) to (15)."""

from typing import NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.section.geometry import Section
from rcxl.section.kernel import Kernel
from rcxl.section.state import State
from rcxl.section.ultimate import ultimate_state

DEFAULT_TOLERANCE = 1e-6
_MOST_TRIALS = 1000


class Trial(NamedTuple):
    """`state` holds the trial's own N. `M` is the paper's (18): the residual is taken to act at the neutral axis."""

    state: State
    residual: float
    M: float


class Approximation(NamedTuple):
    """`borrowed` says that the held strain is that of `exact`, because neither of the paper's two limits governs."""

    trials: list[Trial]
    exact: State
    borrowed: bool


def approximate(section: Section, N: float, sense: float, tolerance: float = DEFAULT_TOLERANCE) -> Approximation:
    """Hold one strain at its limit and step the other by tenths, turning back with a finer step at each change of sign.

    It ends at the first change of sign with a step of at most `tolerance` times the starting strain.
    """
    exact = ultimate_state(section, N, sense)
    kernel, height = Kernel(section), section.height
    face = 0.0 if sense > 0 else height
    row = max(section.rows, key=lambda row: (sense * row.depth, row.prestrain - row.steel.eps_su))
    h0 = abs(row.depth - face)

    def trial(eps_b: float, eps_s: float) -> Trial:
        curvature = sense * max(eps_b + eps_s, 0.0) / h0
        top = eps_b + curvature * face
        axial, moment = map(float, kernel.forces(top, curvature))
        axis = min(max(top / curvature, 0.0), height) if curvature else section.centroid
        M = moment + (axial - N) * (axis - section.centroid)
        return Trial(State(section, top, curvature, axial, moment), axial - N, M)

    # As in the paper, the strain of the face is positive in compression and that of the row in tension.
    start = [section.strip_at(face).concrete.eps_bu, row.steel.eps_su - row.prestrain]
    reached = [exact.strain_at(face), -exact.strain_at(row.depth)]
    borrowed = not any(abs(strain / limit - 1) < 1e-9 for strain, limit in zip(reached, start, strict=True))
    if borrowed:
        held = int(exact.steel_share > exact.concrete_share)
        start[held] = reached[held]
    trials = [trial(*start)]
    moved = 0 if trials[0].residual > 0 else 1
    strains, share, step = list(start), 1.0, -0.1
    while trials[-1].residual and len(trials) < _MOST_TRIALS:
        share += step
        strains[moved] = start[moved] * share
        trials.append(trial(*strains))
        if (trials[-1].residual > 0) != (trials[-2].residual > 0):
            if abs(step) <= tolerance * (1 + 1e-9):
                break
            step /= -10
    found = [trials[-1].state.strain_at(face), -trials[-1].state.strain_at(row.depth)]
    settled = abs(found[moved] - reached[moved]) <= 2 * tolerance * abs(start[moved])
    if len(trials) == _MOST_TRIALS or not (settled or abs(trials[-1].M - exact.M) <= 1e-6 * abs(exact.M)):
        raise NoSolutionError("The paper's procedure does not reach the limit state of this section. RC_MULT does.")
    return Approximation(trials, exact, borrowed)
