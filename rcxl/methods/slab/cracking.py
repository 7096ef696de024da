"""When a section cracks, and how high. The concrete of these sections takes tension."""

from collections.abc import Sequence

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.capacity import cracking
from rcxl.section.geometry import Section
from rcxl.section.search import Values
from rcxl.section.state import State
from rcxl.section.ultimate import ultimate_planes

STRAIN, PEAK = "strain", "peak"


def cracking_states(
    sections: Sequence[Section], N: Sequence[float], sense: Sequence[float]
) -> list[State | NoSolutionError]:
    """The state of the greatest moment that leaves each section uncracked, or why it has none."""
    planes = ultimate_planes(sections, N, sense, cracking)
    return [
        _checked(State(section, *plane), force, side)
        for section, plane, force, side in zip(sections, planes.T.tolist(), N, sense, strict=True)
    ]


def _checked(state: State, N: float, sense: float) -> State | NoSolutionError:
    force = f"N = {N / 1e3:.6g} kN"
    if np.isnan(state.M):
        return NoSolutionError(f"{force} alone {'cracks' if N < 0 else 'crushes'} the section.")
    if not ends_by_cracking(state):
        return NoSolutionError(
            f"The section fails at M = {state.M / 1e6:.6g} kN·m before it cracks, so it has no cracking moment."
        )
    if sense * state.M <= 0:
        return NoSolutionError(f"{force} cracks the section with no moment at all.")
    return state


def tension_share(state: State) -> float:
    """The greatest share of its cracking strain that any concrete uses."""
    return max(
        -min(state.strain_at(top), state.strain_at(bottom)) / strip.concrete.eps_btu
        for top, bottom, strip in state.section.layers
    )


def is_crushing(state: State) -> bool:
    """Whether some concrete is at its limit strain, or so compressed that more strain brings no more stress."""
    for top, bottom, strip in state.section.layers:
        strain, stress = max(state.strain_at(top), state.strain_at(bottom)), strip.concrete.compression.stress
        if strain > 0 and stress(1.001 * strain) <= stress(strain):
            return True
    return state.concrete_share > 1 - 1e-6


def criterion(state: State) -> str:
    """What ends the uncracked stage: the cracking strain, or a peak of the moment before it."""
    return STRAIN if tension_share(state) > 1 - 1e-6 else PEAK


def ends_by_cracking(state: State) -> bool:
    """Whether the last uncracked state is the onset of a crack, rather than a failure of the section."""
    return criterion(state) == STRAIN or (
        tension_share(state) > 0 and not is_crushing(state) and state.steel_share < 0.999
    )


def crack_tip(section: Section, top: Values, curvature: Values) -> Array:
    """The depth of the highest fibre past its cracking strain under sagging planes; the height if there is none."""
    tip = np.full(np.shape(top), section.height)
    for upper, lower, strip in section.layers:
        depth = (top + strip.concrete.eps_btu) / np.maximum(curvature, 1e-30)
        tip = np.where(depth < lower, np.minimum(tip, np.maximum(depth, upper)), tip)
    return tip
