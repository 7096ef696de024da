"""The interaction diagram of a section."""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.capacity import Equilibrium, axial_limits, capacity
from rcxl.section.geometry import Section
from rcxl.section.kernel import Kernel
from rcxl.section.ultimate import beyond_axial_limits


class Interaction(NamedTuple):
    """A closed loop: sagging from the greatest tension to the squash load, hogging back, and the first point again."""

    section: Section
    N: Array
    M: Array
    top: Array
    curvature: Array
    tension: Equilibrium
    squash: Equilibrium


def interaction(section: Section, points: int) -> Interaction:
    """About `points` points, at even steps of N on each side of N = 0. Each is the capacity at its N."""
    kernel = Kernel(section)
    tension, squash = axial_limits(kernel)
    if squash.N <= 0:
        raise beyond_axial_limits(0.0, tension.N, squash.N)
    steps = points // 2 - 1
    below = min(max(round(steps * tension.N / (tension.N - squash.N)), 1), steps - 1)
    N = np.interp(np.arange(steps + 1), [0, below, steps], [tension.N, 0, squash.N])
    states = capacity(kernel, N, np.array([[1.0], [-1.0]]))
    if np.isnan(states.M).any():
        raise NoSolutionError("At some axial force no strain plane is in balance. Does a diagram jump or drop sharply?")

    def loop(sides: Array) -> Array:
        return np.concatenate([sides[0], sides[1, ::-1], sides[0, :1]])

    loops = loop(np.array([N, N])), loop(states.M), loop(states.top), loop(states.curvature)
    return Interaction(section, *loops, tension, squash)
