"""One section under one strain plane, fibre by fibre: what results and sheets report."""

import math
from typing import NamedTuple

from rcxl.section.geometry import BarRow, Section
from rcxl.section.limits import compression_rule

CONCRETE, STEEL, PEAK = "concrete", "steel", "peak"


class RowState(NamedTuple):
    """Compression is positive. The strain is the steel's own, so it includes the prestrain."""

    row: BarRow
    strain: float
    stress: float

    @property
    def force(self) -> float:
        return self.row.area * self.stress


class State(NamedTuple):
    """The strain at a depth is top − curvature·depth. N is in N, and M in N·mm about the gross centroid."""

    section: Section
    top: float
    curvature: float
    N: float
    M: float

    def strain_at(self, depth: float) -> float:
        return self.top - self.curvature * depth

    @property
    def bottom(self) -> float:
        return self.strain_at(self.section.height)

    @property
    def eps_b(self) -> float:
        """The strain of the more compressed face."""
        return max(self.top, self.bottom)

    @property
    def x(self) -> float:
        """From the more compressed face to the neutral axis, which may lie outside the section or at infinity."""
        return self.eps_b / abs(self.curvature) if self.curvature else math.inf

    @property
    def rows(self) -> list[RowState]:
        strains = [self.strain_at(row.depth) - row.prestrain for row in self.section.rows]
        return [
            RowState(row, e, row.steel.diagram.stress(e)) for row, e in zip(self.section.rows, strains, strict=True)
        ]

    @property
    def farthest_row(self) -> RowState:
        """The row farthest from the more compressed face; of several there, the most stretched."""
        side = 1 if self.curvature >= 0 else -1
        return max(self.rows, key=lambda each: (side * each.row.depth, -each.strain, -each.stress))

    @property
    def concrete_share(self) -> float:
        """The greatest share of its limit strain that any concrete uses."""
        rho = max(min(self.top, self.bottom), 0) / self.eps_b if self.eps_b > 0 else 0
        shares = []
        for top, bottom, strip in self.section.layers:
            A, B, C = compression_rule(strip.concrete)
            shares.append(max(self.strain_at(top), self.strain_at(bottom)) * (1 + C * rho) / (A - B * rho))
        return max(shares)

    @property
    def steel_share(self) -> float:
        """The greatest share of its limit strain that any row uses."""
        return max(max(e / row.steel.eps_scu, -e / row.steel.eps_su) for row, e, _ in self.rows)

    @property
    def governs(self) -> str:
        return governing(self.concrete_share, self.steel_share)


def governing(concrete_share: float, steel_share: float) -> str:
    """Of a limit state: the material at its limit strain, or `peak` if the load falls before either is."""
    if max(concrete_share, steel_share) < 1 - 1e-6:
        return PEAK
    return CONCRETE if concrete_share >= steel_share - 1e-9 else STEEL
