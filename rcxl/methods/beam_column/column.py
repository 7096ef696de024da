"""Capacity under an eccentric force: of the section, and of a pin-ended column with equal end eccentricities.

Along the column M = N·(e0 + w), so M'' = −N·κ(M). With κ linear between the points of the moment-curvature curve this
has an exact solution: for each moment at mid-height, one length. The column stands while the longest of these
deflection curves is longer than it is.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.beam_column.bending import Bending, Samples, graded
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection
from rcxl.section.path import BendingPath
from rcxl.section.search import find_root
from rcxl.section.shape_path import path_type
from rcxl.section.state import PEAK
from rcxl.section.ultimate import failures_along

INSTABILITY, SQUASH = "instability", "squash"

# With unsymmetric steel a column may fail, yet stand at a greater load. The load path meets the lesser first.
_LOAD_STEPS = np.linspace(0, 1, 13)[1:] * (1 - 1e-6)
_COARSE, _FINE = 24, 96
# Closer points than this share of the limit curvature would differ by little more than rounding.
_CLOSEST = 1e-5


class Column(NamedTuple):
    """`N` is the capacity and `N_section` that with no deflection. `state` is the section's at mid-height.

    `bending` has the moments and curvatures between the ends and mid-height, sagging positive.
    """

    N: float
    N_section: float
    e0: float
    state: AnyState
    governs: str
    length: float = 0.0
    bending: Bending | None = None

    @property
    def deflection(self) -> float:
        return self.state.M / self.state.N - self.e0 if self.length and self.state.curvature else 0.0


def section_capacities(
    sections: Sequence[AnySection], e0: Sequence[float], sign: Sequence[float]
) -> list[Column | NoSolutionError]:
    """`sign` is 1 for compression and −1 for tension."""
    failures = failures_along(sections, sign, [s * e for s, e in zip(sign, e0, strict=True)])
    found: list[Column | NoSolutionError] = []
    for eccentricity, direction, (factor, state) in zip(e0, sign, failures, strict=True):
        if state is None:
            found.append(NoSolutionError("No strain plane within the limit strains has this eccentricity."))
            continue
        governs = SQUASH if factor < abs(state.N) * (1 - 1e-8) else state.governs
        found.append(Column(direction * factor, direction * factor, eccentricity, state, governs))
    return found


def what_governs(state: AnyState, at_capacity: bool) -> str:
    """Under N, a section at the peak of its curve has no stiffness left, so the member is already unstable."""
    return state.governs if at_capacity and state.governs != PEAK else INSTABILITY


def _from_ends(bending: Bending, end_moment: float) -> Bending:
    """The part of the curve that the column uses. It is one point if the ends themselves fail."""
    start = max(end_moment, bending.moment[0])
    beyond = bending.moment > start
    at_start = np.interp(start, bending.moment, bending.curvature)
    return Bending(np.append(start, bending.moment[beyond]), np.append(at_start, bending.curvature[beyond]))


def lengths(bending: Bending, N: float) -> Array:
    """For each point taken as mid-height, the length of the deflection curve whose ends are at the first point."""
    moment, push = bending.moment, N * bending.curvature
    rise = np.diff(moment)
    work = np.append(0, np.cumsum(rise * (push[1:] + push[:-1])))
    # |M'| at each point (columns) of each curve (rows). Between points M is a sine wave, whose phase is the distance.
    slope = np.sqrt(np.maximum(work[:, None] - work, 0))
    frequency = np.sqrt(np.maximum(np.diff(push), 1e-300) / rise)
    phase = np.arctan2(frequency * slope[:, :-1], push[:-1]) - np.arctan2(frequency * slope[:, 1:], push[1:])
    distances: Array = 2 * (phase / frequency).sum(axis=1)
    return distances


class _Curves(NamedTuple):
    path: BendingPath[AnyState]
    bending: Bending
    lengths: Array


def _deflection_curves(section: AnySection, N: float, e0: float, fine: bool) -> _Curves:
    path = path_type(section).towards(section, N, N * e0)
    samples, end_moment = Samples(path, _COARSE), path.sense * N * e0
    bending = _from_ends(samples.bending(), end_moment)
    found = lengths(bending, N)
    for zoom in range(3 if fine else 1):
        best, last = int(found.argmax()), len(found) - 1
        high = bending.curvature[min(best + 1, last)]
        if zoom < 2:
            below = samples.bending().curvature
            low = below[max(int(np.searchsorted(below, bending.curvature[0])) - 1, 0)]
            new = graded(low, high, _FINE if zoom else _COARSE)
        else:
            new = np.linspace(bending.curvature[max(best - 1, 0)], high, _COARSE)
        samples.add(np.round(new / (samples.end * _CLOSEST)) * (samples.end * _CLOSEST) if samples.end else new)
        bending = _from_ends(samples.bending(), end_moment)
        found = lengths(bending, N)
    return _Curves(path, bending, found)


def stands(short: Column, length: float, N: float) -> bool:
    """Roughly, and quickly, whether a column whose section has the capacity `short` carries N."""
    return N < short.N and _deflection_curves(short.state.section, N, short.e0, fine=False).lengths.max() >= length


def column_capacity(short: Column, length: float) -> Column:
    """The peak of the load path of a column whose section has the capacity `short`."""
    section, e0 = short.state.section, short.e0

    def overload(N: float, fine: bool = True) -> float:
        """Positive where the column falls. N·length² is a stiffness, which is nearer to linear in N than the length."""
        longest = float(_deflection_curves(section, N, e0, fine).lengths.max())
        return N * (1 - (longest / length) ** 2)

    loads, last = (short.N * _LOAD_STEPS).tolist(), len(_LOAD_STEPS) - 1
    step = 0
    while step < last and (spare := -overload(loads[step], fine=False) / loads[step]) >= 0:
        step = min(step + (1 if spare < 3 else 2 if spare < 15 else 4), last)
    while (above := overload(loads[step])) < 0 and step < last:
        step += 1
    if above < 0:
        return _at_load(short, length, loads[step])._replace(N=short.N, governs=short.governs)
    high = loads[step]
    for low in (*loads[:step][::-1], *(loads[0] / 4**k for k in range(1, 12))):
        if (below := overload(low)) <= 0:
            return _at_load(short, length, _last_standing(overload, low, high, below, above))
        high, above = low, below
    raise NoSolutionError("The column carries no load at this length.")


def _last_standing(overload: Callable[[float], float], low: float, high: float, below: float, above: float) -> float:
    """The root; at a jump, as where a perfect column's bars yield, a load just short of it."""
    tolerance = 1e-7 * low
    known = [low, high]

    def bracketed(N: float) -> float:
        if known[1] - known[0] < 1e-6 * low:
            return 0.0
        value = overload(N)
        known[int(value > tolerance)] = N
        return value

    find_root(bracketed, low, high, below, above, tolerance)
    return float(known[0] if above > tolerance else high)


def _at_load(short: Column, length: float, N: float) -> Column:
    path, bending, found = _deflection_curves(short.state.section, N, short.e0, fine=True)
    best = int(found.argmax())
    if found[best] > length * (1 + 1e-3):
        # The load stopped for another reason than the peak of these curves, so the column is on a lesser one.
        best = int((found >= length).argmax())
        curvature = float(np.interp(length**2, found[best - 1 : best + 1] ** 2, bending.curvature[best - 1 : best + 1]))
    else:
        curvature = bending.curvature[best]
    if curvature < 4 * _CLOSEST * abs(path.end.curvature) and bending.curvature[0] < 1e-3 * curvature:
        curvature = 0.0  # A perfect column is straight until it buckles.
    at_end = curvature >= abs(path.end.curvature)
    state = path.end_state if at_end else path.state_at(path.sense * curvature)
    signed = bending if path.sense > 0 else bending.mirrored()
    return Column(N, short.N, short.e0, state, what_governs(state, at_end), length, signed)
