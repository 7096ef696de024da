"""The strain planes that carry many moments at no axial force, by Newton's method from a fair guess."""

from collections.abc import Callable

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.section.kernel import Kernel
from rcxl.section.search import Values

# N and M of planes (top strain, curvature), whose last axis is the cases with the given indices.
Forces = Callable[[Array, Array, Values], tuple[Array, Array]]

_MOST_STEPS = 14
_NUDGE = 1e-10
_GREATEST_STEP = 2e-3
_NUDGE_TOP, _NUDGE_CURVATURE = np.array([[0.0], [1.0], [0.0]]), np.array([[0.0], [0.0], [1.0]])


def balance(
    forces: Forces, kernel: Kernel, M: Array, top: Array, curvature: Array, tolerance: float
) -> tuple[Array, Array]:
    """Top strains and curvatures; NaN where the method does not settle, or settles on an unstable plane.

    `kernel` gives the scale of the section, and `tolerance` is the share of its strength that the residual is within
    before the last step.
    """
    height, limit = kernel.height, tolerance * kernel.force_scale
    found = np.full((2, len(M)), np.nan)
    cases = np.arange(len(M))
    for _ in range(_MOST_STEPS):
        axial, moment = forces(top + _NUDGE * _NUDGE_TOP, curvature + _NUDGE / height * _NUDGE_CURVATURE, cases)
        moment = (moment - M[cases]) / height
        (a, b), (c, d) = axial[1:] - axial[0], moment[1:] - moment[0]
        determinant = a * d - b * c
        stable = (determinant > 0) & (a > 0)
        settled = (np.abs(axial[0]) <= limit) & (np.abs(moment[0]) <= limit)
        steps = np.array([b * moment[0] - d * axial[0], c * axial[0] - a * moment[0]])
        steps *= _NUDGE / np.where(stable, determinant, np.inf)
        steps /= np.maximum(np.abs(steps).max(axis=0) / _GREATEST_STEP, 1)
        top, curvature = top + steps[0], curvature + steps[1] / height
        found[:, cases[stable & settled]] = top[stable & settled], curvature[stable & settled]
        going = stable & ~settled
        if not going.any():
            break
        top, curvature, cases = top[going], curvature[going], cases[going]
    return found[0], found[1]


def balance_section(kernel: Kernel, M: Array, top: Array, curvature: Array) -> tuple[Array, Array]:
    """`balance` for a whole section, to the rounding of its forces."""
    return balance(lambda top, curvature, _: kernel.forces(top, curvature), kernel, M, top, curvature, 1e-13)
