"""The stress integration for any shape: N, Mx and My of many strain planes at once.

Each plane turns the section so that the strain varies with one coordinate, v, alone; u runs along the neutral axis.
By Green's theorem each edge of a polygon is then a strip of width u, added or taken away by its direction. As in
`kernel`, which is the quick form for level strips, a strip is cut where its diagram changes, and Gauss points
integrate each cut exactly. A circle is integrated over its angle, to better than 1e-9.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rcxl.materials.diagram import Array, Diagram
from rcxl.section.geometry import Circle, ShapedSection
from rcxl.section.kernel import NO_CURVATURE, gauss

# More Gauss points than this at a time would leave the processor's cache.
_POINTS_AT_ONCE = 40000


class _Pieces(NamedTuple):
    """A diagram's pieces down the first axis. The coefficients start with the highest power."""

    bounds: Array
    origin: Array
    coefficients: Array

    @classmethod
    def of(cls, diagram: Diagram) -> "_Pieces":
        terms = max(len(piece.coefficients) for piece in diagram.pieces)
        table = np.array([(*p[:3], *p.coefficients, *[0.0] * (terms - len(p.coefficients))) for p in diagram.pieces])
        columns = table.T[:, :, None, None]
        return cls(columns[:2], columns[2], columns[:2:-1])

    @property
    def degree(self) -> int:
        return len(self.coefficients) - 1

    def stress(self, from_origin: Array) -> Array:
        """Of each piece, at strains that are measured from its origin."""
        stress: Array = 0 * from_origin if not self.degree else self.coefficients[0] * from_origin
        for coefficient in self.coefficients[1:-1]:
            stress += coefficient
            stress *= from_origin
        stress += self.coefficients[-1]
        return stress


class _Planes(NamedTuple):
    """strain = eps_0 + curvature·v, where v = sine·x + cosine·y and u = cosine·x − sine·y."""

    eps_0: Array
    curvature: Array
    cosine: Array
    sine: Array

    def turned(self, x: Array, y: Array) -> tuple[Array, Array]:
        return self.cosine * x - self.sine * y, self.sine * x + self.cosine * y

    def cuts(self, pieces: _Pieces) -> Array:
        """The v at which each piece of the diagram starts and ends."""
        return (pieces.bounds - self.eps_0) / (self.curvature + NO_CURVATURE)

    def stress(self, pieces: _Pieces, v: Array) -> Array:
        strain = v * self.curvature
        strain += self.eps_0 - pieces.origin
        return pieces.stress(strain)


def _total(values: Array) -> Array:
    """The sum over all but the last axis, which is the planes."""
    total: Array = np.add.reduce(values.reshape(-1, values.shape[-1]))
    return total


class _Edges:
    """The edges of the polygons of one concrete: anticlockwise round an outline, and clockwise round a void."""

    def __init__(self, diagram: Diagram, edges: list[tuple[float, ...]]) -> None:
        self._pieces = _Pieces.of(diagram)
        ends = np.array(edges).T[:, :, None]
        self._x, self._y = ends[::2], ends[1::2]
        # The moment across the section has u² in it, one degree more than that along it.
        self._points, self._weights = (each[:, None, None, None] for each in gauss(self._pieces.degree + 1))
        self.size = len(edges) * len(diagram.pieces) * len(self._points)

    def forces(self, planes: _Planes) -> tuple[Array, Array, Array]:
        """The integrals of stress, stress·v and stress·u."""
        (u1, u2), (v1, v2) = planes.turned(self._x, self._y)
        rise = v2 - v1
        low, high = np.minimum(np.maximum(planes.cuts(self._pieces), np.minimum(v1, v2)), np.maximum(v1, v2))
        length = high - low
        v = self._points * length
        v += low
        u = v - v1
        u *= (u2 - u1) / (rise + (rise == 0))
        u += u1
        force = planes.stress(self._pieces, v)
        force *= u
        force *= self._weights
        length *= np.sign(rise)
        force *= length
        v *= force
        u *= force
        return _total(force), _total(v), _total(u) / 2


class _Circles:
    """The circles of one concrete, as x, y, radius and 1, or −1 for a void."""

    def __init__(self, diagram: Diagram, circles: list[tuple[float, ...]]) -> None:
        self._pieces = _Pieces.of(diagram)
        self._x, self._y, self._radius, self._sign = np.array(circles).T[:, :, None]
        self._points, self._weights = (each[:, None, None, None] for each in gauss(20 + 2 * self._pieces.degree))
        self.size = len(circles) * len(diagram.pieces) * len(self._points)

    def forces(self, planes: _Planes) -> tuple[Array, Array, Array]:
        """The integrals of stress, stress·v and stress·u. A chord at the angle φ has the area 2·r²·cos²φ·dφ."""
        u, centre = planes.turned(self._x, self._y)
        low, high = np.arcsin(np.clip((planes.cuts(self._pieces) - centre) / self._radius, -1, 1))
        sine = np.sin(low + self._points * (high - low))
        v = centre + self._radius * sine
        force = planes.stress(self._pieces, v)
        force *= 1 - sine * sine
        force *= self._weights * (2 * self._sign * self._radius**2 * (high - low))
        return _total(force), _total(force * v), _total(force * u)


class _Bars:
    """The bars of one steel, or the concrete that they displace, as area, x, y and prestrain."""

    def __init__(self, diagram: Diagram, bars: list[tuple[float, ...]]) -> None:
        area, x, y, prestrain = np.array(bars).T
        self._levers = np.array([np.ones_like(x), y, x]).T
        self._areas_and_moments = self._levers.T * area
        self._prestrain = prestrain[:, None]
        self._stress = _stress_function(diagram)
        self.size = len(bars)

    def forces(self, planes: Array) -> Array:
        forces: Array = self._areas_and_moments @ self._stress(self._levers @ planes - self._prestrain)
        return forces


def _stress_function(diagram: Diagram) -> Callable[[Array], Array]:
    if all(len(piece.coefficients) <= 2 for piece in diagram.pieces) and diagram.pieces[0].low < -1:
        corners = [(strain, piece.stress(strain)) for piece in diagram.pieces for strain in piece[:2]]
        if all(end[0] == start[0] for end, start in zip(corners[1::2], corners[2::2], strict=False)):
            strains, stresses = np.array(corners).T.copy()
            return lambda strain: np.interp(strain, strains, stresses)
    pieces = _Pieces.of(diagram)
    low, high = pieces.bounds
    return lambda strain: (pieces.stress(strain - pieces.origin) * ((low < strain) & (strain <= high))).sum(axis=0)


class ShapeKernel:
    """A plane is the strain at the centroid and the curvatures about x and y, as in `BiaxialState`."""

    def __init__(self, section: ShapedSection) -> None:
        self.section = section
        xc, yc = section.centroid
        edges: dict[Diagram, list[tuple[float, ...]]] = {}
        circles: dict[Diagram, list[tuple[float, ...]]] = {}
        for region in section.regions:
            for sign, outline in region.signed_outlines:
                if isinstance(outline, Circle):
                    circle = (outline.x - xc, outline.y - yc, outline.diameter / 2, sign)
                    circles.setdefault(region.concrete.diagram, []).append(circle)
                    continue
                step = 1 if sign * outline.signed_area > 0 else -1
                edges.setdefault(region.concrete.diagram, []).extend(
                    (x1 - xc, y1 - yc, x2 - xc, y2 - yc) for (x1, y1), (x2, y2) in (e[::step] for e in outline.edges)
                )
        bars: dict[Diagram, list[tuple[float, ...]]] = {}
        for bar in section.bars:
            bars.setdefault(bar.steel.diagram, []).append((bar.area, bar.x - xc, bar.y - yc, bar.prestrain))
            if section.deduct:
                displaced = section.concrete_at(bar.x, bar.y).diagram
                bars.setdefault(displaced, []).append((-bar.area, bar.x - xc, bar.y - yc, 0.0))
        self._concrete: list[_Edges | _Circles] = [_Edges(*each) for each in edges.items()]
        self._concrete += [_Circles(*each) for each in circles.items()]
        self._bars = [_Bars(*each) for each in bars.items()]
        self._planes_at_once = max(_POINTS_AT_ONCE // max(part.size for part in self._concrete + self._bars), 16)
        self.falls = any(diagram.falls for diagram in (*edges, *circles, *bars))
        self.takes_tension = all(region.concrete.takes_tension for region in section.regions)
        self.force_scale = sum(region.area * region.concrete.Rb for region in section.regions) + sum(
            bar.area * bar.steel.Rs for bar in section.bars
        )

    def forces(self, planes: Array) -> Array:
        """N, Mx and My down the first axis, which in `planes` holds eps_0, curvature_x and curvature_y."""
        flat, step = planes.reshape(3, -1), self._planes_at_once
        if flat.shape[1] <= step:
            return self._forces(flat).reshape(planes.shape) if flat.size else planes
        chunks = [self._forces(flat[:, start : start + step]) for start in range(0, flat.shape[1], step)]
        return np.concatenate(chunks, axis=1).reshape(planes.shape)

    def _forces(self, planes: Array) -> Array:
        eps_0, curvature_x, curvature_y = planes
        angle = np.arctan2(curvature_y, curvature_x)
        turned = _Planes(eps_0, np.hypot(curvature_x, curvature_y), np.cos(angle), np.sin(angle))
        total = self._bars[0].forces(planes)
        for bars in self._bars[1:]:
            total += bars.forces(planes)
        for part in self._concrete:
            N, along, across = part.forces(turned)
            total[0] += N
            total[1] += turned.cosine * along - turned.sine * across
            total[2] += turned.sine * along + turned.cosine * across
        return total
