"""The concrete of a shape, cut into bands along the neutral axis, and the lines on which each band is summed.

u runs along the neutral axis and v across it, toward compression, both from the centroid. Within a band the sides are
straight, or arcs of one circle, and the stress is one part of the diagram.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.geometry import Circle, Point
from rcxl.sheets.proof.laws import CURVED, Law, Segment
from rcxl.sheets.proof.materials import MaterialInputs
from rcxl.sheets.proof.shape_inputs import Listed

# A band thinner than this share of the section carries nothing that shows.
_SLIVER = 1e-8
_CURVE_TOLERANCE = 2e-6
_MOST_PARTS = 16


class Level(NamedTuple):
    """A value of v, and the pattern that gives it."""

    value: float
    pattern: str


class Band(NamedTuple):
    """`sides` has the rows of the two corners that bound its left side, then its right; a circle's band has none.

    `lines` has the share of its depth at which each line stands, and the share that the line stands for.
    """

    of: Listed
    segment: Segment
    low: Level
    high: Level
    sides: tuple[tuple[int, int], ...]
    lines: tuple[tuple[float, float], ...]


def turned(state: BiaxialState) -> Callable[[Point], Point]:
    """From x and y to u and v."""
    (xc, yc), sine, cosine = state.section.centroid, math.sin(state.angle), math.cos(state.angle)
    return lambda at: ((at[0] - xc) * cosine + (at[1] - yc) * sine, (at[1] - yc) * cosine - (at[0] - xc) * sine)


def levels(state: BiaxialState, each: Listed) -> list[Level]:
    """Of the corners, or of the two ends of a circle, rising."""
    turn = turned(state)
    if isinstance(each.outline, Circle):
        centre, radius = turn(each.outline.centroid)[1], each.outline.diameter / 2
        pattern = f"at({{v_o}}, {each.row}) %s at(D_o, {each.row}) / 2"
        return [Level(centre - radius, pattern % "-"), Level(centre + radius, pattern % "+")]
    return sorted(
        Level(turn(point)[1], f"at({{v_k}}, {row})") for row, point in enumerate(each.outline.points, each.row)
    )


def bands(state: BiaxialState, each: Listed, part: MaterialInputs, law: Law) -> Iterator[Band]:
    """Those of one outline that carry stress, from the most compressed."""
    cuts = levels(state, each)
    sliver, (lowest, highest) = _SLIVER * (cuts[-1].value - cuts[0].value), (cuts[0].value, cuts[-1].value)
    spans = [(part.number(one.low), part.number(one.high) if one.high else math.inf, one) for one in law.segments]
    for strain in dict.fromkeys(end for one in law.segments for end in (one.low, one.high) if end and state.curvature):
        if lowest < (value := (part.number(strain) - state.eps_0) / state.curvature) < highest:
            cuts.append(Level(value, "-{eps_0} / {chi}" if strain == "0" else f"({strain} - {{eps_0}}) / {{chi}}"))
    for high, low in pairwise(sorted(cuts, reverse=True)):
        middle = (low.value + high.value) / 2
        strain_there = state.eps_0 + state.curvature * middle
        segment = next((one for start, end, one in spans if start < strain_there <= end * (1 + 1e-9) + 1e-15), None)
        if segment and high.value - low.value > sliver:
            lines = _lines(state, each, segment, low.value, high.value)
            yield from (Band(each, segment, low, high, sides, lines) for sides in _sides(state, each, middle))


def _sides(state: BiaxialState, each: Listed, v: float) -> list[tuple[tuple[int, int], ...]]:
    """For each stretch of the outline at this level."""
    if isinstance(each.outline, Circle):
        return [()]
    corners = [*enumerate(map(turned(state), each.outline.points), each.row)]
    crossings = sorted(
        (u1 + (u2 - u1) * (v - v1) / (v2 - v1), (first, second))
        for (first, (u1, v1)), (second, (u2, v2)) in pairwise([*corners, corners[0]])
        if (v1 > v) != (v2 > v)
    )
    return [(left, right) for (_, left), (_, right) in zip(crossings[::2], crossings[1::2], strict=True)]


@cache
def _gauss(points: int, parts: int = 1) -> tuple[tuple[float, float], ...]:
    """Gauss's rule in each of some equal parts, from the top."""
    places, weights = np.polynomial.legendre.leggauss(points)
    rule = [((float(place) + 1) / 2, float(weight) / 2) for place, weight in zip(places, weights, strict=True)]
    return tuple(((part + place) / parts, weight / parts) for part in range(parts) for place, weight in rule)[::-1]


def _lines(
    state: BiaxialState, each: Listed, segment: Segment, low: float, high: float
) -> tuple[tuple[float, float], ...]:
    if not isinstance(each.outline, Circle) and segment.degree != CURVED:
        # A moment's integrand is the stress times a quadratic, and n points are exact to the degree 2n − 1.
        return _gauss(segment.degree // 2 + 2)
    stress, radius = (
        each.region.concrete.diagram.stress,
        each.outline.diameter / 2 if isinstance(each.outline, Circle) else 0,
    )
    centre = turned(state)(each.outline.centroid)[1]
    ends = [math.asin(max(-1, min(1, (end - centre) / radius))) for end in (low, high)] if radius else [low, high]

    def sums(lines: tuple[tuple[float, float], ...]) -> list[float]:
        """The force, and its first and second moments about the band's foot, in shares of its depth."""
        along = np.array([ends[0] + place * (ends[1] - ends[0]) for place, _ in lines])
        v, widths = (centre + radius * np.sin(along), np.cos(along) ** 2) if radius else (along, 1.0)
        forces = (
            np.array(
                [
                    weight * stress(state.eps_0 + state.curvature * at)
                    for (_, weight), at in zip(lines, v.tolist(), strict=True)
                ]
            )
            * widths
        )
        return [float(np.sum(forces * ((v - low) / (high - low)) ** power)) for power in range(3)]

    exact = sums(_gauss(8, _MOST_PARTS))
    rules = [*(_gauss(points) for points in range(3, 9)), *(_gauss(8, parts) for parts in range(2, _MOST_PARTS + 1))]
    room = _CURVE_TOLERANCE * abs(exact[0])
    return next(rule for rule in rules if all(abs(a - b) <= room for a, b in zip(sums(rule), exact, strict=True)))
