"""Deflection as the integral of curvature along a span."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.methods.spans import Span
from rcxl.section.geometry import Section
from rcxl.section.path import Path, state_under
from rcxl.section.state import State

_PANELS = 128
_GAUSS_POINTS, _GAUSS_WEIGHTS = 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1]), np.array([5, 8, 5]) / 18


class Deflection(NamedTuple):
    """Downward is positive. `unloaded` is the part that prestress causes; `state` is at the greatest moment."""

    span: Span
    load: float
    deflection: float
    unloaded: float
    state: State


def deflection(section: Section, span: Span, load: float) -> Deflection:
    """At mid-span or at the tip.

    Near failure the curvature along the span is all but a spike. Integrating by parts, over the curvature rather
    than the length, leaves a bounded integrand: the influence of the stretch that has reached each curvature.
    """
    M = load * span.greatest_moment
    state = state_under(section, M)
    first = state_under(section, 0.0).curvature if any(row.prestress for row in section.rows) else 0.0
    unloaded = total = first * span.influence_beyond(0.0)
    last = state.curvature
    paths = {sense: Path(section, 0.0, sense) for sense in (1.0, -1.0) if max(sense * first, sense * last) > 0}
    cracks = [float(path.crack.curvature) for path in paths.values() if path.crack is not None]
    breaks = [each for each in (0.0, *cracks) if min(first, last) < each < max(first, last)]
    for start, end in pairwise(sorted({first, last, *breaks}, reverse=last < first) if M else []):
        curvature, weights = _nodes(start, end)
        shares = np.clip(_moments_reached(paths[np.sign(start + end)], curvature) / M, 0, 1)
        total += weights @ span.influence_beyond(span.position_of(shares))
    return Deflection(span, load, float(total), float(unloaded), state)


def _nodes(start: float, end: float) -> tuple[Array, Array]:
    """Gauss points crowded at both ends: yield is near the first, and a uniform load has a square root at the last."""
    u = ((np.arange(_PANELS)[:, None] + _GAUSS_POINTS) / _PANELS).ravel()
    weights = np.tile(_GAUSS_WEIGHTS, _PANELS) / _PANELS
    return start + (end - start) * u * u * (3 - 2 * u), (end - start) * 6 * u * (1 - u) * weights


def _moments_reached(path: Path, curvature: Array) -> Array:
    """The greatest moment on the way to each curvature: under a rising load, a section jumps across any dip."""
    moments = path.sense * path.at_curvature(curvature)[1]
    if path.crack is not None and abs(curvature[0]) > abs(path.crack.curvature):
        moments = np.maximum(moments, path.sense * path.crack.M)
    outward = slice(None, None, 1 if abs(curvature[-1]) > abs(curvature[0]) else -1)
    return path.sense * np.maximum.accumulate(moments[outward])[outward]
