"""A shaped section under one strain plane, bar by bar: what results and sheets report."""

import math
from typing import NamedTuple

from rcxl.section.geometry import Bar, Region, ShapedSection
from rcxl.section.limits import compression_rule
from rcxl.section.state import State, governing


class BarState(NamedTuple):
    """Compression is positive. The strain is the steel's own, so it includes the prestrain."""

    bar: Bar
    strain: float
    stress: float

    @property
    def force(self) -> float:
        return self.bar.area * self.stress


class BiaxialState(NamedTuple):
    """The strain at (x, y) is eps_0 + curvature_x·(y − yc) + curvature_y·(x − xc), where (xc, yc) is the centroid.

    N is in N. Mx compresses the top and My the right, in N·mm about the centroid.
    """

    section: ShapedSection
    eps_0: float
    curvature_x: float
    curvature_y: float
    N: float
    Mx: float
    My: float

    @property
    def M(self) -> float:
        """Mx, by the name that it has in `State`."""
        return self.Mx

    @property
    def eps_origin(self) -> float:
        """The strain of the plane at x = y = 0."""
        xc, yc = self.section.centroid
        return self.eps_0 - self.curvature_x * yc - self.curvature_y * xc

    def strain_at(self, x: float, y: float) -> float:
        return self.eps_origin + self.curvature_x * y + self.curvature_y * x

    @property
    def curvature(self) -> float:
        """At right angles to the neutral axis; never negative."""
        return math.hypot(self.curvature_x, self.curvature_y)

    @property
    def angle(self) -> float:
        """Of the neutral axis, in radians anticlockwise from x: 0 with the top compressed, π/2 with the left."""
        return math.atan2(0.0 - self.curvature_y, self.curvature_x)

    @property
    def eps_b(self) -> float:
        """The strain of the most compressed fibre."""
        return self.eps_origin + self.section.reach(self.curvature_y, self.curvature_x)

    @property
    def eps_least(self) -> float:
        """The strain of the least compressed, or most stretched, fibre."""
        return self.eps_origin - self.section.reach(-self.curvature_y, -self.curvature_x)

    @property
    def faces(self) -> tuple[float, float]:
        """The strains of the extreme fibres: that on the top side of the neutral axis, then that on the bottom side."""
        return (self.eps_b, self.eps_least) if self.curvature_x >= 0 else (self.eps_least, self.eps_b)

    def strain_range(self, region: Region) -> tuple[float, float]:
        """The least and the greatest strain of a region."""
        origin, reach = self.eps_origin, region.outline.reach
        return origin - reach(-self.curvature_y, -self.curvature_x), origin + reach(self.curvature_y, self.curvature_x)

    @property
    def x(self) -> float:
        """From the most compressed fibre to the neutral axis, which may lie outside the section or at infinity."""
        return self.eps_b / self.curvature if self.curvature else math.inf

    @property
    def bars(self) -> list[BarState]:
        origin, bars = self.eps_origin, self.section.bars
        strains = [origin + self.curvature_x * bar.y + self.curvature_y * bar.x - bar.prestrain for bar in bars]
        return [BarState(bar, e, bar.steel.diagram.stress(e)) for bar, e in zip(bars, strains, strict=True)]

    @property
    def farthest_bar(self) -> BarState:
        """The bar farthest from the most compressed fibre; of several there, the most stretched."""
        return min(self.bars, key=lambda each: (round(each.strain + each.bar.prestrain, 14), each.strain, each.stress))

    @property
    def concrete_share(self) -> float:
        """The greatest share of its limit strain that any concrete uses."""
        greatest = self.eps_b
        rho = max(self.eps_least, 0) / greatest if greatest > 0 else 0
        shares = []
        for region in self.section.regions:
            A, B, C = compression_rule(region.concrete)
            shares.append(self.strain_range(region)[1] * (1 + C * rho) / (A - B * rho))
        return max(shares)

    @property
    def steel_share(self) -> float:
        """The greatest share of its limit strain that any bar uses."""
        return max(max(e / bar.steel.eps_scu, -e / bar.steel.eps_su) for bar, e, _ in self.bars)

    @property
    def governs(self) -> str:
        return governing(self.concrete_share, self.steel_share)


AnyState = State | BiaxialState
