"""The N-M interaction diagram of a shaped section about x."""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.interaction import NO_BALANCE, axial_steps, loop
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.geometry import ShapedSection
from rcxl.section.search import find_peak
from rcxl.section.shape_capacity import ShapeSolver, solver_of


class ShapeInteraction(NamedTuple):
    """A closed loop, as in `Interaction`. With `has_tips` it reaches the two states of even strain.

    Where those states need a moment My, the loop for My = 0 stops short of them.
    """

    section: ShapedSection
    N: Array
    M: Array
    tension: BiaxialState
    squash: BiaxialState
    has_tips: bool


def shape_interaction(section: ShapedSection, points: int) -> ShapeInteraction:
    solver = solver_of(section)
    tension, squash = solver.axial_limits.state(0), solver.axial_limits.state(1)
    steps = axial_steps(tension.N, squash.N, points)
    has_tips = section.level or tension.My == squash.My == 0
    if has_tips:
        sides = solver.bending_about_x(np.tile(steps, 2), np.repeat([1.0, -1.0], steps.size)).forces
    if not has_tips or np.isnan(sides).any():
        sides = _by_load_ratio(solver, steps)
    if np.isnan(sides).any():
        raise NoSolutionError(NO_BALANCE)
    N, M = (loop(each.reshape(2, -1)) for each in sides[:2])
    N[np.abs(N) < 1e-11 * squash.N] = 0.0
    return ShapeInteraction(section, N, M, tension, squash, has_tips)


def _by_load_ratio(solver: ShapeSolver, steps: Array) -> Array:
    """The forces of both sides, as many as `steps`, by loads that fan out from the least N to the greatest."""
    moments = solver.bending_about_x(np.array([0, 0, 0.3, 0.3]) * steps[-1], np.array([1.0, -1, 1, -1])).forces[1]
    size = np.nanmax(np.abs(np.append(moments, 1.0)))

    def forces(angle: Array) -> Array:
        """An angle of 0 is a pull, and π a push; a positive one has a sagging moment."""
        cosine = np.cos(angle.ravel()).round(15)
        N = cosine * np.where(cosine > 0, steps[0], -steps[-1])
        loads = np.array([N, size * np.sin(angle.ravel()), 0 * N])
        return (loads * solver.along(loads).factor).reshape(3, *angle.shape)  # type: ignore[no-any-return]

    middles = np.array([0.0, np.pi])
    (pull, push), _ = find_peak(lambda angle: np.abs(forces(angle)[0]), middles - np.pi / 2, middles + np.pi / 2)
    places = np.arange(steps.size)
    corners = [0, int(np.abs(steps).argmin()), places[-1]]
    sagging = np.interp(places, corners, [pull, np.pi / 2, push])
    hogging = np.interp(places, corners, [pull, -np.pi / 2, push - 2 * np.pi])
    return forces(np.append(sagging, hogging))
