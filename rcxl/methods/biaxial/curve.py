"""The Mx-My interaction curve of a section at one axial force."""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.capacity import beyond_axial_limits
from rcxl.section.geometry import AnySection, ShapedSection
from rcxl.section.layout import as_shaped
from rcxl.section.shape_capacity import LimitStates, solver_of


class MxMyCurve(NamedTuple):
    """A closed loop in N·mm, from a sagging Mx toward a positive My. Its last point is its first."""

    section: ShapedSection
    N: float
    Mx: Array
    My: Array
    limits: LimitStates

    def state(self, point: int) -> BiaxialState:
        return self.limits.state(point % self.limits.factor.size)


def mx_my_curve(section: AnySection, N: float, points: int) -> MxMyCurve:
    """`points` limit states, each reached by a moment that grows in its own direction from the state of even strain.

    The directions are spread by the section's radii of gyration, so that a thin wall gets an evenly drawn curve.
    """
    solver = solver_of(as_shaped(section))
    centre = solver.even_states(np.array([N], dtype=float)).forces
    if np.isnan(centre).any():
        raise beyond_axial_limits(N, *solver.axial_limits.forces[0])
    turn = np.arange(points) * (2 * np.pi / points)
    moments = solver.model.from_plane.T @ np.array([0 * turn, np.cos(turn), np.sin(turn)]).round(15)
    limits = solver.at_force(np.repeat(centre, points, axis=1), moments)
    if np.isnan(limits.factor).any():
        raise NoSolutionError("In some direction no strain plane is in balance. Does a diagram jump or drop sharply?")
    Mx, My = np.append(limits.forces[1:], limits.forces[1:, :1], axis=1)
    return MxMyCurve(solver.section, N, Mx, My, limits)
