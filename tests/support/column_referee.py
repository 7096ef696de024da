"""A column's design moments to SP 63 and EN 1992, in N and mm, written apart from the product's steps.

The section is a rectangle, with the same bars on both sides of each axis.
"""

import math
from typing import NamedTuple

ES = 200000


class Plane(NamedTuple):
    """`bars` are pairs of an area and its distance from the centroid along the depth `h`."""

    b: float
    h: float
    bars: list
    l0: float

    @property
    def steel(self):
        return sum(area for area, _ in self.bars)

    @property
    def steel_inertia(self):
        return sum(area * distance**2 for area, distance in self.bars)

    @property
    def slenderness(self):
        return self.l0 * math.sqrt(12) / self.h


def sp_moment(plane, Eb, length, N, M, N_long, M_long, determinate):
    """The design moment and η, or None if the column buckles. M is positive."""
    accidental = max(length / 600, plane.h / 30, 10)
    e0 = M / N + accidental if determinate else max(M / N, accidental)
    if plane.slenderness <= 14:
        return N * e0, 1
    arm = max(distance for _, distance in plane.bars)
    creep = min(2, 1 + (M_long + N_long * arm) / (M + N * arm))
    kb = 0.15 / (creep * (0.3 + min(1.5, max(0.15, e0 / plane.h))))
    stiffness = kb * Eb * plane.b * plane.h**3 / 12 + 0.7 * ES * plane.steel_inertia
    critical = math.pi**2 * stiffness / plane.l0**2
    return None if critical <= N else (N * e0 / (1 - N / critical), 1 / (1 - N / critical))


def en_moment(plane, fck, creep, length, N, M02, M01, long_share, imperfect, sway):
    """The design moment by nominal curvature, with fyk = 500. M02 is positive, and the greater end moment."""
    fcd, fyd, area = fck / 1.5, 500 / 1.15, plane.b * plane.h
    ei = min(1, max(2 / 3, 2 / math.sqrt(length / 1000))) / 200 * plane.l0 / 2
    n, omega, effective_creep = N / (area * fcd), plane.steel * fyd / (area * fcd), creep * long_share
    # Where the imperfection makes most of the moment, the ratio of the end moments is 1.
    C = 0.7 if sway or N * ei >= M02 else 1.7 - (M01 + N * ei) / (M02 + N * ei)
    limit = 20 / (1 + 0.2 * effective_creep) * math.sqrt(1 + 2 * omega) * C / math.sqrt(n)
    e2 = 0
    if plane.slenderness > limit:
        Kr = min(1, (1 + omega - n) / (1 + omega - 0.4))
        Kphi = max(1, 1 + (0.35 + fck / 200 - plane.slenderness / 150) * effective_creep)
        d = plane.h / 2 + math.sqrt(plane.steel_inertia / plane.steel)
        e2 = Kr * Kphi * fyd / ES / (0.45 * d) * plane.l0**2 / 10
    equivalent = M02 if sway else max(0.6 * M02 + 0.4 * M01, 0.4 * M02)
    if not imperfect:
        return max(M02, equivalent + N * e2)
    return max(M02 + N * ei, equivalent + N * (ei + e2), N * max(plane.h / 30, 20))
