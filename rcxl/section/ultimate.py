"""Limit states of any mix of sections, each as a `State` or as the reason why it has none."""

import math
from collections.abc import Callable, Sequence
from typing import cast

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.biaxial_state import AnyState
from rcxl.section.capacity import Equilibrium, axial_limits, beyond_axial_limits, capacity, capacity_along
from rcxl.section.geometry import AnySection, Section, ShapedSection
from rcxl.section.kernel import Kernel, in_kernels
from rcxl.section.search import Values
from rcxl.section.shape_capacity import LimitStates, ShapeSolver, solver_of
from rcxl.section.single import single_capacity
from rcxl.section.state import State


def ultimate_planes(
    sections: Sequence[Section],
    N: Sequence[float],
    sense: Sequence[float],
    limit_state: Callable[[Kernel, Values, Values], Equilibrium] = capacity,
) -> Array:
    """Rows of top strain, curvature, N and M, with a column for each case; NaN where there is no limit state."""
    if len(sections) == 1 and limit_state is capacity and (plane := single_capacity(sections[0], N[0], sense[0])):
        return np.array([plane]).T
    found, forces, senses = np.empty((4, len(sections))), np.array(N, dtype=float), np.array(sense, dtype=float)
    for index, kernel in in_kernels(sections):
        found[:, index] = limit_state(kernel, forces[index], senses[index])[:4]
    return found


def ultimate_moments(sections: Sequence[AnySection], N: Sequence[float], sense: Sequence[float]) -> list[float]:
    """The moments of `ultimate_states`, or NaN. For many strips this is much quicker."""
    if ShapedSection in map(type, sections):
        return [math.nan if isinstance(each, Exception) else each.M for each in ultimate_states(sections, N, sense)]
    moments: list[float] = ultimate_planes(cast(Sequence[Section], sections), N, sense)[3].tolist()
    return moments


def ultimate_states(
    sections: Sequence[AnySection], N: Sequence[float], sense: Sequence[float]
) -> list[AnyState | NoSolutionError]:
    """The greatest sagging (`sense` 1) or hogging (−1) moment of each section at its N."""
    found = _solved(sections, N, sense, ultimate_planes, ShapeSolver.bending_about_x)
    cases = zip(found, sections, N, strict=True)
    return [state or no_limit_state(section, force) for (_, state), section, force in cases]


def ultimate_state(section: Section, N: float = 0.0, sense: float = 1.0) -> State:
    plane = ultimate_planes([section], [N], [sense])[:, 0].tolist()
    if math.isnan(plane[3]):
        raise no_limit_state(section, N)
    return State(section, *plane)


def failures_along(
    sections: Sequence[AnySection], N: Sequence[float], M: Sequence[float]
) -> list[tuple[float, AnyState | None]]:
    """The greatest factor on each load (N, M) and the limit state at it, or NaN and None."""
    return _solved(sections, N, M, load_factors, lambda solver, N, M: solver.along(np.array([N, M, 0 * N])))


def _solved(
    sections: Sequence[AnySection],
    first: Sequence[float],
    second: Sequence[float],
    solve_strips: Callable[[Sequence[Section], Sequence[float], Sequence[float]], Array],
    solve_shape: Callable[[ShapeSolver, Array, Array], LimitStates],
) -> list[tuple[float, AnyState | None]]:
    """Solve all the stacks of strips together, and the cases of each shape together. Each case has two numbers."""
    found: list[tuple[float, AnyState | None]] = [(math.nan, None)] * len(sections)
    stacks = {case: section for case, section in enumerate(sections) if isinstance(section, Section)}
    if stacks:
        columns = solve_strips(list(stacks.values()), [first[k] for k in stacks], [second[k] for k in stacks])
        for (case, section), column in zip(stacks.items(), columns.T.tolist(), strict=True):
            if not math.isnan(column[0]):
                found[case] = column[0], State(section, *column[-4:])
    for shape, cases in cases_by_shape(sections) if len(stacks) < len(sections) else ():
        limits = solve_shape(solver_of(shape), np.array(first, float)[cases], np.array(second, float)[cases])
        for place, (case, factor) in enumerate(zip(cases, limits.factor.tolist(), strict=True)):
            if not math.isnan(factor):
                found[case] = factor, limits.state(place)
    return found


def cases_by_shape(sections: Sequence[AnySection]) -> list[tuple[ShapedSection, list[int]]]:
    """Each shape among the sections, with the cases that have it."""
    # A shape is slow to hash, and most cases share the very same object.
    by_identity: dict[int, list[int]] = {}
    by_value: dict[ShapedSection, list[int]] = {}
    for case, section in enumerate(sections):
        if isinstance(section, ShapedSection):
            if id(section) not in by_identity:
                by_identity[id(section)] = by_value.setdefault(section, [])
            by_identity[id(section)].append(case)
    return list(by_value.items())


def load_factors(sections: Sequence[Section], N: Sequence[float], M: Sequence[float]) -> Array:
    """Rows of the greatest factor on (N, M), then top strain, curvature, N and M at it; NaN where there is none."""
    found, forces, moments = np.empty((5, len(sections))), np.array(N, dtype=float), np.array(M, dtype=float)
    for index, kernel in in_kernels(sections):
        factor, state = capacity_along(kernel, forces[index], moments[index])
        found[:, index] = factor, *state[:4]
    return found


def no_limit_state(section: AnySection, N: float) -> NoSolutionError:
    if isinstance(section, ShapedSection):
        return solver_of(section).no_limit_state(N)
    tension, squash = axial_limits(Kernel(section))
    return beyond_axial_limits(N, tension.N, squash.N)
