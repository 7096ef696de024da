"""Curvature as a function of moment at one axial force: all that a member needs to know of its section."""

from typing import NamedTuple

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.section.biaxial_state import AnyState
from rcxl.section.path import BendingPath


class Bending(NamedTuple):
    """Points of rising moment, joined by straight lines."""

    moment: Array
    curvature: Array

    def mirrored(self) -> "Bending":
        return Bending(-self.moment[::-1], -self.curvature[::-1])


def graded(low: float, high: float, steps: int) -> Array:
    """Points that crowd towards `low`, where a section decompresses and cracks."""
    return low + (high - low) * np.linspace(0, 1, steps + 1) ** 2


class Samples:
    """Points of one path, to which more can be added. Moments and curvatures are positive in the path's sense."""

    def __init__(self, path: BendingPath[AnyState], steps: int) -> None:
        self.path = path
        self.end = abs(float(path.end.curvature))
        self._curvature, self._moment = np.array([self.end]), np.array([path.sense * path.end.M])
        first = graded(0, self.end, steps)
        if path.crack is not None:
            crack = abs(float(path.crack.curvature))
            first = np.concatenate([graded(0, crack, steps // 4), graded(crack, self.end, steps)])
        self.add(first)

    def add(self, curvature: Array) -> None:
        new = curvature[curvature < self.end * (1 - 1e-9)]
        if new.size:
            moment = self.path.sense * self.path.moments(self.path.sense * new)
            self._curvature, first = np.unique(np.concatenate([self._curvature, new]), return_index=True)
            self._moment = np.concatenate([self._moment, moment])[first]

    def bending(self) -> Bending:
        """Where cracking makes the moment dip, a rising moment jumps across the dip."""
        moment, curvature = self._moment, self._curvature
        # A smaller rise is the solver's rounding.
        least_rise = 1e-12 * self.path.moment_scale
        before = np.concatenate([[-np.inf], np.maximum.accumulate(moment)[:-1]])
        rises = moment > before + least_rise
        out = np.flatnonzero(rises[1:] & (moment[:-1] < before[:-1] - least_rise)) + 1
        level = before[out] + least_rise / 2
        share = (level - moment[out - 1]) / (moment[out] - moment[out - 1])
        landing = curvature[out - 1] + share * (curvature[out] - curvature[out - 1])
        return Bending(np.sort(np.append(moment[rises], level)), np.sort(np.append(curvature[rises], landing)))
