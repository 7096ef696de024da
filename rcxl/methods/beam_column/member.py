"""A pin-ended member under a constant axial force and a growing transverse load, symmetric about mid-span.

From a moment at mid-span, the curvatures are integrated out to the support, where the moment must be N·e0.
The mid-span moment keeps rising when the load has peaked, so it is what the load path is traced by.
"""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.beam_column.bending import Bending, Samples, graded
from rcxl.methods.beam_column.column import what_governs
from rcxl.methods.spans import Span
from rcxl.section.geometry import Section
from rcxl.section.path import Path
from rcxl.section.search import Values, find_root, first_root
from rcxl.section.state import State

_CURVE_STEPS, _SPAN_STEPS, _PATH_STEPS, _ZOOMS = 512, 64, 40, 3


def stations(span: Span, steps: int) -> Array:
    """Distances from mid-span. They crowd where the moment leaves its peak and the curvature changes fastest."""
    between = span.reach - span.shear_span
    if between <= 0:
        return graded(0, span.reach, steps)
    return np.append(graded(0, between, steps // 2)[:-1], graded(between, span.reach, steps - steps // 4))


def integrate(bending: Bending, span: Span, N: float, middle: Values, V: Values, s: Array) -> tuple[Array, Array]:
    """The moment at each station, and the station's rise above mid-span, by Nyström's method of the fourth order."""
    lost = span.greatest_moment - span.moment(span.reach - np.stack([s[:-1], (s[:-1] + s[1:]) / 2, s[1:]], axis=1))
    rise = slope = 0 * (middle + V)
    rises = [rise]
    for h, first_order in zip(np.diff(s).tolist(), middle - np.multiply.outer(lost, V + rise), strict=True):
        k1 = np.interp(first_order[0] - N * rise, *bending)
        k2 = np.interp(first_order[1] - N * (rise + h / 2 * slope + h * h / 8 * k1), *bending)
        straight = rise + h * slope
        k3 = np.interp(first_order[2] - N * (straight + h * h / 2 * k2), *bending)
        rise, slope = straight + h * h / 6 * (k1 + 2 * k2), slope + h / 6 * (k1 + 4 * k2 + k3)
        rises.append(rise)
    return middle - np.multiply.outer(np.append(0, lost[:, 2]), V + 0 * rise) - N * np.array(rises), np.array(rises)


class Point(NamedTuple):
    """On the load path: the transverse load in the span's unit, and the moment and deflection at mid-span."""

    V: float
    M: float
    deflection: float


class Member:
    """The load bends the member in the sagging sense. `failure` is the peak of `curve`, and its last point."""

    def __init__(self, section: Section, N: float, e0: float, span: Span) -> None:
        self.section, self.N, self.e0, self.span = section, N, e0, span
        self._sagging, self._hogging = Path(section, N), Path(section, N, -1.0)
        down = Samples(self._sagging, _CURVE_STEPS).bending()
        up = Samples(self._hogging, _CURVE_STEPS).bending().mirrored()
        self.bending = Bending(*(np.append(low[:-1], high) for low, high in zip(up, down, strict=True)))
        self._stations = stations(span, _SPAN_STEPS)
        self._tolerance = 1e-11 * self._sagging.moment_scale
        self._start = self._unloaded(straight=down.moment[0])
        self._trace()

    def _excess(self, bending: Bending, middle: Values, V: Values, end: float, floor: float) -> Values:
        """The moment at the support less `end`. A shape that dips below `floor` is a higher mode, and falls short."""
        moments = integrate(bending, self.span, self.N, middle, V, self._stations)[0]
        dip = moments.min(axis=0) - floor
        return np.where(dip < -self._tolerance * 100, np.minimum(moments[-1] - end, dip), moments[-1] - end)[()]

    def _unloaded(self, straight: float) -> float:
        """The mid-span moment under N alone."""
        sense = 1.0 if self.N * self.e0 >= straight else -1.0
        bending, end = self.bending if sense > 0 else self.bending.mirrored(), sense * self.N * self.e0
        nodes = np.append(end, bending.moment[bending.moment > end])
        middle = first_root(lambda M: self._excess(bending, M, 0.0, end, end), nodes, self._tolerance)
        if len(nodes) == 1 or np.isnan(middle):
            raise self._fails_unloaded()
        return sense * float(middle)

    def _fails_unloaded(self) -> NoSolutionError:
        return NoSolutionError(
            f"N = {self.N / 1e3:.6g} kN alone fails the member. RC_NULT gives the force it can carry."
        )

    def _sagging_excess(self, middle: Values, V: Values) -> Values:
        end = self.N * self.e0
        return self._excess(self.bending, middle, V, end, min(end, self._start))

    def _loads(self, middle: Array) -> Array:
        """The load that holds each mid-span moment; 0 where N alone is too much."""
        arch = self.N * max(-np.interp(self._start, *self.bending), 0) * self.span.length**2 / 8
        most = 1.01 * (np.maximum(middle - self.N * self.e0, 0) + arch) / self.span.greatest_moment + 1e-6
        at_none, at_most = self._sagging_excess(middle, np.stack([0 * most, most]))
        V = find_root(lambda V: self._sagging_excess(middle, V), 0 * most, most, at_none, at_most, self._tolerance)
        loads: Array = np.where(at_none <= self._tolerance, 0.0, V)
        if np.isnan(loads).any():
            raise NoSolutionError("No deflected shape balances the member at some load.")
        return loads

    def _moments(self, curvature: Array) -> Array:
        moments: Array = np.interp(curvature, self.bending.curvature, self.bending.moment)
        return moments

    def _trace(self) -> None:
        first, last = float(np.interp(self._start, *self.bending)), self.bending.curvature[-1]
        curvature = graded(first, last, 3 * _PATH_STEPS)
        if self._sagging.crack is not None and first < self._sagging.crack.curvature:
            curvature = np.sort(np.append(curvature, self._sagging.crack.curvature))
        loads = self._loads(self._moments(curvature))
        self._known = self._moments(curvature)
        for _ in range(_ZOOMS):
            best = int(loads.argmax())
            curvature = np.linspace(curvature[max(best - 1, 0)], curvature[min(best + 1, len(loads) - 1)], 33)
            loads = self._loads(self._moments(curvature))
        best = int(loads.argmax())
        if loads[best] * self.span.greatest_moment <= 1e4 * self._tolerance:
            raise self._fails_unloaded()
        self._curvatures = first, float(curvature[best])
        self.failure = self._point(float(self._moments(curvature)[best]), float(loads[best]))
        at_end = self.failure.M >= self.bending.moment[-1] - self._tolerance
        self.state = self._sagging.end_state if at_end else self.state_at(self.failure)
        self.governs = what_governs(self.state, at_end) if self.N else self.state.governs

    def _point(self, middle: float, V: float) -> Point:
        return Point(V, middle, float(integrate(self.bending, self.span, self.N, middle, V, self._stations)[1][-1]))

    def state_at(self, point: Point) -> State:
        """The section at mid-span."""
        curvature = float(np.interp(point.M, *self.bending))
        path = self._sagging if curvature >= 0 else self._hogging
        exact = path.curvature_at(point.M)
        return path.state_at(curvature if np.isnan(exact) else exact)

    def at_load(self, V: float) -> Point:
        """The state that a rising load first reaches at V, which is from 0 to the failure load."""
        if V >= self.failure.V * (1 - 1e-9):
            return self.failure
        nodes = np.append(self._known[self._known < self.failure.M], self.failure.M)
        middle = first_root(lambda M: self._sagging_excess(M, V), nodes, self._tolerance) if V else self._start
        if np.isnan(middle):
            middle = self._start if V < self.failure.V / 2 else self.failure.M
        return self._point(float(middle), V)

    def curve(self) -> list[Point]:
        middle = self._moments(graded(*self._curvatures, _PATH_STEPS)[:-1])
        loads = np.append(0, self._loads(middle[1:]))
        rises = integrate(self.bending, self.span, self.N, middle, loads, self._stations)[1][-1]
        return [*map(Point, loads.tolist(), middle.tolist(), rises.tolist()), self.failure]


class Loaded(NamedTuple):
    """A member with the user's load, if any, and its point if it carries it. With `sense` −1 it is upside down."""

    member: Member
    sense: float
    load: float | None
    point: Point | None

    def upright(self, state: State) -> State:
        """A state of the member's section, as the user has it."""
        if self.sense > 0:
            return state
        return State(state.section.flipped(), state.bottom, -state.curvature, state.N, -state.M)
