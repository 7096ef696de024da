"""Stacks of strips as `balance` needs them, for diagrams that fall."""

from typing import NamedTuple

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.section.balance import Cases
from rcxl.section.limits import Limits
from rcxl.section.search import Values


class StripModel(NamedTuple):
    """Its planes are the strain at the centroid and the curvature times `lever`, and its moments are over `lever`."""

    limits: Limits

    @property
    def falls(self) -> bool:
        return self.limits.kernel.falls

    @property
    def lever(self) -> Values:
        """About the radius of gyration."""
        return 0.3 * self.limits.kernel.height

    def top_and_curvature(self, planes: Array) -> tuple[Array, Array]:
        curvature = planes[1] / self.lever
        return planes[0] + curvature * self.limits.kernel.centroid, curvature

    def scaled(self, N: Values, M: Values) -> Array:
        return np.array([N, M / self.lever]) / self.limits.kernel.force_scale  # type: ignore[no-any-return]

    def forces(self, planes: Array) -> Array:
        return self.scaled(*self.limits.kernel.forces(*self.top_and_curvature(planes)))

    def shares(self, planes: Array) -> Array:
        return self.limits.shares(*self.top_and_curvature(planes))

    def only(self, cases: Cases) -> "StripModel":
        return StripModel(self.limits.only(cases)) if self.limits.kernel.shape else self
