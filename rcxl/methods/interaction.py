"""The interaction diagram of a section."""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.capacity import Equilibrium, axial_limits, beyond_axial_limits, capacity
from rcxl.section.geometry import Section
from rcxl.section.kernel import Kernel

NO_BALANCE = "At some axial force no strain plane is in balance. Does a diagram jump or drop sharply?"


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
    N = axial_steps(tension.N, squash.N, points)
    senses = np.array([[1.0], [-1.0]])
    parts = [np.array(capacity(kernel, N[chunk], senses)) for chunk in kernel.chunks(N.size)]
    states = Equilibrium(*np.concatenate(parts, axis=-1))
    if np.isnan(states.M).any():
        raise NoSolutionError(NO_BALANCE)
    loops = loop(np.array([N, N])), loop(states.M), loop(states.top), loop(states.curvature)
    return Interaction(section, *loops, tension, squash)


def axial_steps(tension: float, squash: float, points: int) -> Array:
    """The axial forces of one side of a diagram of about `points` points."""
    if squash <= 0:
        raise beyond_axial_limits(0.0, tension, squash)
    steps = points // 2 - 1
    below = min(max(round(steps * tension / (tension - squash)), 1), steps - 1)
    return np.interp(np.arange(steps + 1), [0, below, steps], [tension, 0, squash])


def loop(sides: Array) -> Array:
    """The sagging side, the hogging side backward, and the first point again."""
    return np.concatenate([sides[0], sides[1, ::-1], sides[0, :1]])
