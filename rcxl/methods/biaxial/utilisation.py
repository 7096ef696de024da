"""How much of a section's capacity N, Mx and My use, when all three grow together."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.utilisation import CRUSHED_UNLOADED
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.geometry import AnySection, ShapedSection, is_prestressed
from rcxl.section.layout import as_shaped
from rcxl.section.shape_capacity import LimitStates, ShapeSolver, solver_of

_NO_PLANE = "No strain plane within the limit strains was found with this ratio of N, Mx and My."


class BiaxialCheck(NamedTuple):
    """A load in N and N·mm, and the limit state under that load divided by its utilisation."""

    section: ShapedSection
    N: float
    Mx: float
    My: float
    utilisation: float
    state: BiaxialState


class BiaxialUtilisations(NamedTuple):
    """Of many loads on one section. A `utilisation` that is NaN has no solution, for the `reason` given."""

    loads: Array
    utilisation: Array
    limits: LimitStates
    reason: str

    def state(self, case: int) -> BiaxialState:
        """The limit state. With no load it is that of a sagging Mx."""
        if math.isnan(self.utilisation[case]):
            raise NoSolutionError(self.reason)
        return self.limits.state(case)

    def check(self, case: int) -> BiaxialCheck:
        N, Mx, My = self.loads[:, case].tolist()
        return BiaxialCheck(self.limits.section, N, Mx, My, float(self.utilisation[case]), self.state(case))


def biaxial_utilisations(section: AnySection, N: ArrayLike, Mx: ArrayLike, My: ArrayLike) -> BiaxialUtilisations:
    """In N and N·mm. Many loads in one call cost little more than one."""
    solver = solver_of(as_shaped(section))
    loads = np.array(np.broadcast_arrays(N, Mx, My), dtype=float).reshape(3, -1)
    # A load of under 1 N is solved at that size, and no load as a sagging Mx.
    size = np.minimum(np.abs(loads).max(axis=0), 1.0)
    limits = solver.along(np.where(size > 0, loads / (size + (size == 0)), [[0.0], [1.0], [0.0]]))
    if _is_crushed_unloaded(solver):
        return BiaxialUtilisations(loads, size * np.nan, limits, CRUSHED_UNLOADED)
    return BiaxialUtilisations(loads, size / limits.factor, limits, _NO_PLANE)


def _is_crushed_unloaded(solver: ShapeSolver) -> bool:
    """Whether the interaction surface does not go round the unloaded state."""
    if not is_prestressed(solver.section):
        return False
    return not (solver.bending_about_x(np.zeros(2), np.array([1.0, -1.0])).factor > 0).all()
