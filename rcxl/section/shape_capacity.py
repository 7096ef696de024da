"""Limit states of a shaped section: under a load that grows in a fixed ratio, or a moment that grows at a fixed N.

Loads and forces have N, Mx and My down the first axis, and planes have eps_0, curvature_x and curvature_y. The second
axis is the cases. A case without a solution, or whose residual is too great, is NaN throughout.
"""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.balance import Cases, LoadLine, size_of
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.capacity import (
    MOST_RESIDUAL,
    TOLERANCE,
    beyond_axial_limits,
    even_forces,
    even_strain,
    is_at_axial_limit,
    within_axial_limits,
)
from rcxl.section.failure import at_capacity, confirmed, failure
from rcxl.section.geometry import ShapedSection
from rcxl.section.layout import is_symmetric
from rcxl.section.limits import earlier_limit_kinds
from rcxl.section.search import Values, find_peak
from rcxl.section.shape_kernel import ShapeKernel
from rcxl.section.shape_model import ShapeModel

_CASES_AT_ONCE = 2048
# A load within this share of its capacity is checked again by `confirmed`.
_NEAR_CAPACITY = 0.002


class LimitStates(NamedTuple):
    """`factor` is that on the growing load."""

    section: ShapedSection
    factor: Array
    planes: Array
    forces: Array

    def state(self, case: int) -> BiaxialState:
        return BiaxialState(self.section, *self.planes[:, case].tolist(), *self.forces[:, case].tolist())

    def only(self, cases: Values) -> "LimitStates":
        return LimitStates(self.section, self.factor[cases], self.planes[:, cases], self.forces[:, cases])

    def update(self, cases: Cases, others: "LimitStates") -> None:
        self.factor[cases], self.planes[:, cases], self.forces[:, cases] = others[1:]


class ShapeSolver:
    """Get one from `solver_of`, which keeps those last used."""

    def __init__(self, section: ShapedSection) -> None:
        self.section = section
        self.kernel = ShapeKernel(section)
        self.model = ShapeModel(self.kernel)
        materials = [bar.steel for bar in section.bars]
        kinds = earlier_limit_kinds(materials, self.kernel.takes_tension) if self.kernel.falls else []
        self._models = [self.model, *(ShapeModel(self.kernel, *kind) for kind in kinds)]

    @cached_property
    def uncracked(self) -> ShapeModel:
        return ShapeModel(self.kernel, uncracked=True)

    def even_forces(self, strain: Values) -> Array:
        return self.kernel.forces(even_planes(strain))

    @cached_property
    def axial_limits(self) -> LimitStates:
        """Two cases: the greatest tension and the squash load, which are the greatest forces at an even strain."""
        signs = np.array([-1.0, 1.0])
        strains = signs / self.model.shares(self.model.from_plane @ even_planes(signs)).max(axis=0)
        if self.kernel.falls:
            strains *= find_peak(lambda share: signs * self.even_forces(share * strains)[0], 0.0, np.ones(2))[0]
        return self._states(np.ones(2), even_planes(strains), self.even_forces(strains))

    def even_states(self, N: Array) -> LimitStates:
        """The states of even strain under axial forces."""
        limits, tolerance = self.axial_limits, TOLERANCE * self.kernel.force_scale
        N = within_axial_limits(N, *limits.forces[0])
        in_tension, at_squash = limits.planes[0]
        strains = even_strain(lambda strain: self.even_forces(strain)[0], N, in_tension, at_squash, tolerance)
        return self._states(0 * strains, even_planes(strains), even_forces(self.even_forces, strains, N))

    def along(self, loads: Array) -> LimitStates:
        """The greatest factor on each load, none of which is nil. As for strips, it stops at the squash load."""
        found = self._failures(0 * loads, loads, 0 * loads, self._models)
        margin = np.abs(found.factor - 1)
        if not self.kernel.falls and (near := ((margin > 1e-8) & (margin < _NEAR_CAPACITY)).nonzero()[0]).size:
            self._confirm(found, loads[:, near], near)
        limits, side = self.axial_limits, (loads[0] > 0).astype(int)
        with np.errstate(all="ignore"):
            most = np.abs(limits.forces[0, side] / loads[0])
            is_axial = size_of(self.model.from_forces @ (most * loads - limits.forces[:, side])) <= MOST_RESIDUAL
        factor = np.where(found.factor > 0, np.minimum(found.factor, most), np.nan)
        planes = np.where(is_axial, limits.planes[:, side], found.planes)
        forces = np.where(is_axial, limits.forces[:, side], found.forces)
        return LimitStates(self.section, at_capacity(np.where(is_axial, most, factor)), planes, forces)

    def at_force(self, fixed: Array, moments: Array, cracking: bool = False) -> LimitStates:
        """The greatest factor on the moments that can be added to a fixed load; with `cracking`, before it cracks."""
        even = self.even_states(fixed[0])
        fixed = np.concatenate([even.forces[:1], fixed[1:]])
        if cracking:
            return self._failures(fixed, moments, even.planes, [self.uncracked])
        is_at_limit = is_at_axial_limit(fixed[0], *self.axial_limits.forces[0])
        found = self._failures(fixed, moments, np.where(is_at_limit, np.nan, even.planes), self._models)
        if is_at_limit.any():
            # The even strain is then the only state, and it will do if it lies on the line of the load.
            offset, step = self.model.from_forces @ (even.forces - fixed), self.model.from_forces @ moments
            factor = (offset * step).sum(axis=0) / (step * step).sum(axis=0)
            is_even = is_at_limit & (size_of(offset - factor * step) <= MOST_RESIDUAL)
            found.update(np.flatnonzero(is_even), even._replace(factor=factor).only(is_even))
        return found

    def bending_about_x(self, N: Array, sense: Array, cracking: bool = False) -> LimitStates:
        """The greatest sagging (`sense` 1) or hogging (−1) moment at each N, with My = 0 unless the axis is level."""
        return self.at_force(np.array([N, 0 * N, 0 * N]), np.array([0 * N, sense + 0 * N, 0 * N]), cracking)

    def no_limit_state(self, N: float) -> NoSolutionError:
        tension, squash = self.axial_limits.forces[0]
        if tension <= N <= squash and not self.section.level:
            return NoSolutionError(
                f"At N = {N / 1e3:.7g} kN no strain plane within the limit strains was found with My = 0. "
                "RC_MXMY shows the moments that the section can carry with this force."
            )
        return beyond_axial_limits(N, tension, squash)

    def _failures(self, fixed: Array, growing: Array, start: Array, models: list[ShapeModel]) -> LimitStates:
        """Of the loads `fixed + factor·growing`, from the planes `start`: the greatest under any of the models."""
        in_plane = (fixed[2] == 0) & (growing[2] == 0)
        if not (self.kernel.falls and in_plane.any() and self._is_symmetric):
            return self._followed(fixed, growing, start, models)
        # Softening concrete could let a symmetric section sway sideways. As with strips, it is taken not to.
        found = self._followed(fixed, growing, np.where(in_plane, np.nan, start), models)
        level = [model.held_level() for model in models]
        cases = np.flatnonzero(in_plane)
        found.update(cases, self._followed(fixed[:, cases], growing[:, cases], start[:, cases], level))
        return found

    @cached_property
    def _is_symmetric(self) -> bool:
        return not self.section.level and is_symmetric(self.section)

    def _followed(self, fixed: Array, growing: Array, start: Array, models: list[ShapeModel]) -> LimitStates:
        factor, planes = np.full(growing.shape[1], np.nan), np.full(growing.shape, np.nan)
        scale = models[0].from_forces
        fixed, growing, start = scale @ fixed, scale @ growing, models[0].from_plane @ start
        size = size_of(growing)
        direction = growing / size
        for first in range(0, size.size, _CASES_AT_ONCE):
            cases = slice(first, first + _CASES_AT_ONCE)
            for model in models:
                line = LoadLine.towards(model, fixed[:, cases], direction[:, cases])
                point = failure(line, start[:, cases])
                is_greater = (point.factor > factor[cases] + MOST_RESIDUAL) | np.isnan(factor[cases])
                factor[cases] = np.where(is_greater, point.factor, factor[cases])
                planes[:, cases] = np.where(is_greater, model.to_plane @ line.plane(point.place), planes[:, cases])
        forces = self.kernel.forces(planes)
        sound = np.where(size_of(scale @ forces - fixed - factor * direction) <= MOST_RESIDUAL, 1.0, np.nan)
        return self._states(factor / size * sound, planes * sound, forces * sound)

    def _confirm(self, found: LimitStates, loads: Array, cases: Cases) -> None:
        """Correct these cases of `found`, whose loads are near to failure, by their own states."""
        scaled = self.model.from_forces @ loads
        size = size_of(scaled)
        line = LoadLine.towards(self.model, 0 * scaled, scaled / size)
        guess = line.along_axes(self.model.from_plane @ found.planes[:, cases])
        point, is_changed = confirmed(line, guess, found.factor[cases] * size, size)
        planes = self.model.to_plane @ line.plane(point.place)
        found.update(
            cases[is_changed], self._states(point.factor / size, planes, self.kernel.forces(planes)).only(is_changed)
        )

    def _states(self, factor: Array, planes: Array, forces: Array) -> LimitStates:
        return LimitStates(self.section, factor, *self.without_rounding(planes, forces))

    def without_rounding(self, planes: Array, forces: Array) -> tuple[Array, Array]:
        """A curvature or a moment that symmetry makes nil is shown as 0, not as what is left of its terms."""
        radii = size_of(self.model.from_plane[:, 1:])[:, None].clip(1.0)
        strains = np.abs(planes[1:]) * radii
        planes[1:] *= strains > 1e-11 * (strains.sum(axis=0) + np.abs(planes[0]))
        forces[1:] *= np.abs(forces[1:]) > 1e-12 * self.kernel.force_scale * radii
        return planes + 0.0, forces + 0.0


def even_planes(strain: Values) -> Array:
    return np.array([strain, 0 * strain, 0 * strain])


@lru_cache(maxsize=64)
def solver_of(section: ShapedSection) -> ShapeSolver:
    return ShapeSolver(section)
