"""Limit states of any mix of sections, each as a `State` or as the reason why it has none."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.capacity import Equilibrium, axial_limits, capacity, capacity_along
from rcxl.section.geometry import Section
from rcxl.section.kernel import Kernel, in_kernels
from rcxl.section.search import Values
from rcxl.section.state import State


def ultimate_planes(
    sections: Sequence[Section],
    N: Sequence[float],
    sense: Sequence[float],
    limit_state: Callable[[Kernel, Values, Values], Equilibrium] = capacity,
) -> Array:
    """Rows of top strain, curvature, N and M, with a column for each case; NaN where there is no limit state."""
    found, forces, senses = np.empty((4, len(sections))), np.array(N, dtype=float), np.array(sense, dtype=float)
    for index, kernel in in_kernels(sections):
        found[:, index] = limit_state(kernel, forces[index], senses[index])[:4]
    return found


def ultimate_states(
    sections: Sequence[Section], N: Sequence[float], sense: Sequence[float]
) -> list[State | NoSolutionError]:
    planes = ultimate_planes(sections, N, sense).T.tolist()
    return [
        no_limit_state(section, force) if math.isnan(plane[3]) else State(section, *plane)
        for section, force, plane in zip(sections, N, planes, strict=True)
    ]


def ultimate_state(section: Section, N: float = 0.0, sense: float = 1.0) -> State:
    [state] = ultimate_states([section], [N], [sense])
    if isinstance(state, NoSolutionError):
        raise state
    return state


def load_factors(sections: Sequence[Section], N: Sequence[float], M: Sequence[float]) -> Array:
    """Rows of the greatest factor on (N, M), then top strain, curvature, N and M at it; NaN where there is none."""
    found, forces, moments = np.empty((5, len(sections))), np.array(N, dtype=float), np.array(M, dtype=float)
    for index, kernel in in_kernels(sections):
        factor, state = capacity_along(kernel, forces[index], moments[index])
        found[:, index] = factor, *state[:4]
    return found


def no_limit_state(section: Section, N: float) -> NoSolutionError:
    tension, squash = axial_limits(Kernel(section))
    return beyond_axial_limits(N, tension.N, squash.N)


def beyond_axial_limits(N: float, tension: float, squash: float) -> NoSolutionError:
    if squash <= 0 and N >= squash:
        return NoSolutionError("The prestress alone crushes the section.")
    if N > squash:
        return NoSolutionError(f"N = {N / 1e3:.7g} kN exceeds the squash load of {squash / 1e3:.7g} kN.")
    if N < tension:
        return NoSolutionError(f"N = {N / 1e3:.7g} kN exceeds the capacity in tension, {tension / 1e3:.7g} kN.")
    return NoSolutionError(f"No strain plane within the limit strains balances N = {N / 1e3:.7g} kN.")
