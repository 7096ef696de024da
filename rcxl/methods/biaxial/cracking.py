"""The cracking moment of a shaped section about x."""

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.geometry import ShapedSection, is_prestressed
from rcxl.section.shape_capacity import solver_of


def cracking_state(section: ShapedSection, N: float, sense: float) -> BiaxialState:
    """The state of the greatest moment that leaves the section uncracked."""
    solver, force = solver_of(section.with_tension()), f"N = {N / 1e3:.6g} kN"
    found = solver.bending_about_x(np.array([N, 0.0, 0.0]), np.array([sense, 1.0, -1.0]), cracking=True)
    if is_prestressed(section) and not (found.factor[1:] > 0).all():
        raise NoSolutionError("The prestress alone cracks or crushes the section. Lower it or its eccentricity.")
    state = found.state(0)
    if np.isnan(state.M):
        raise NoSolutionError(f"{force} alone {'cracks' if N < 0 else 'crushes'} the section.")
    if tension_share(state) < 1 - 1e-6 and (tension_share(state) <= 0 or _is_failing(state)):
        raise NoSolutionError(
            f"The section fails at M = {state.M / 1e6:.6g} kN·m before it cracks, so it has no cracking moment."
        )
    if sense * state.M <= 0:
        raise NoSolutionError(f"{force} cracks the section with no moment at all.")
    return state


def tension_share(state: BiaxialState) -> float:
    """The greatest share of its cracking strain that any concrete uses."""
    return max(-state.strain_range(region)[0] / region.concrete.eps_btu for region in state.section.regions)


def _is_failing(state: BiaxialState) -> bool:
    """Whether a material is at its limit, or some concrete is so compressed that more strain brings no more stress."""
    for region in state.section.regions:
        strain, stress = state.strain_range(region)[1], region.concrete.compression.stress
        if strain > 0 and stress(1.001 * strain) <= stress(strain):
            return True
    return max(state.concrete_share, state.steel_share) > 0.999
