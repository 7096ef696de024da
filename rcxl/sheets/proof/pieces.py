"""The concrete of a state, cut into pieces that each lie in one strip and on one part of the diagram."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from rcxl.materials.diagram import Diagram
from rcxl.section.state import State
from rcxl.sheets.proof.laws import CURVED, Law, Segment
from rcxl.sheets.proof.materials import MaterialInputs


class Quadrature(NamedTuple):
    """Where a piece's stresses are taken, as shares of its depth; and patterns for its force and moment.

    Each pattern goes on from the width times the depth, or its square, and gives kN, or kN·m about the piece's top.
    """

    name: str
    points: dict[str, float]
    force: str
    moment: str
    source: str = ""


_TRAPEZIUM = Quadrature(
    "from the diagram at its top and bottom",
    {"i": 0, "j": 1},
    "({sigma_i} + {sigma_j}) / (2 * 10**3)",
    "({sigma_i} + 2 * {sigma_j}) / (6 * 10**6)",
)
_SIMPSON = Quadrature(
    "from the diagram at its top, middle and bottom (Simpson's rule, exact for a parabola)",
    {"i": 0, "m": 0.5, "j": 1},
    "({sigma_i} + 4 * {sigma_m} + {sigma_j}) / (6 * 10**3)",
    "(2 * {sigma_m} + {sigma_j}) / (6 * 10**6)",
    "Simpson's rule",
)
_POINTS, _WEIGHTS = (0.06943184, 0.33000948, 0.66999052, 0.93056816), (0.17392742, 0.32607258, 0.32607258, 0.17392742)
_GAUSS = Quadrature(
    "from the diagram at 0.0694, 0.3300, 0.6700 and 0.9306 of its depth (Gauss's rule, exact to the fifth degree)",
    dict(zip("klmn", _POINTS, strict=True)),
    "(0.173927 * ({sigma_k} + {sigma_n}) + 0.326073 * ({sigma_l} + {sigma_m})) / 10**3",
    "(0.012076 * {sigma_k} + 0.107607 * {sigma_l} + 0.218466 * {sigma_m} + 0.161851 * {sigma_n}) / 10**6",
    "Gauss's four-point rule",
)
# Two face strains that agree this closely are one even strain.
_EVEN = 1e-9
_CURVE_TOLERANCE = 3e-6


class Piece(NamedTuple):
    """Expressions for the width and the two depths, and for the stress at the strain `{e}`."""

    name: str
    width: str
    top: str
    bottom: str
    segment: Segment


def quadrature(pieces: list[Piece]) -> Quadrature:
    degree = max((piece.segment.degree for piece in pieces), default=0)
    return _TRAPEZIUM if degree <= 1 else _SIMPSON if degree == 2 else _GAUSS


def is_even(state: State) -> bool:
    return abs(state.top - state.bottom) <= _EVEN * abs(state.top)


def cut(
    state: State, index: int, sizes: tuple[str, str, str], part: MaterialInputs, law: Law, name: Callable[[str], str]
) -> Iterator[Piece]:
    """The pieces of one strip that carry stress. `name` gives the state's symbols."""
    upper, lower, strip = state.section.layers[index]
    width, top, bottom = sizes
    least, most = sorted((state.strain_at(upper), state.strain_at(lower)))
    face, chi = name("eps_top"), name("chi")

    def depth(strain: str, otherwise: str) -> str:
        return f"min(max(({face} - ({strain})) / {chi}, {top}), {bottom})" if strain else otherwise

    for segment in law.segments:
        low, high = part.number(segment.low), part.number(segment.high) if segment.high else math.inf
        if is_even(state):
            if low < state.top <= high:
                within = f"{face} >= {segment.low} - 1e-12" + f" and {face} <= {segment.high} + 1e-12" * bool(
                    segment.high
                )
                yield Piece(segment.name, width, top, f"{bottom} if {within} else {top}", segment)
            continue
        start, end = max(low, least), min(high, most)
        if end - start <= _EVEN * (most - least):
            continue
        inner = _splits(strip.concrete.diagram, start, end, end - start) if segment.degree == CURVED else []
        for below, above in pairwise([segment.low, *map(repr, inner), segment.high]):
            ends = (above, below) if state.curvature > 0 else (below, above)
            yield Piece(segment.name, width, depth(ends[0], top), depth(ends[1], bottom), segment)


def _splits(diagram: Diagram, low: float, high: float, whole: float) -> list[float]:
    """Strains that part a curve into lengths over which Gauss's rule is as good as exact."""

    def integral(start: float, end: float) -> float:
        stresses = (diagram.stress(start + point * (end - start)) for point in _POINTS)
        return (end - start) * sum(weight * stress for weight, stress in zip(_WEIGHTS, stresses, strict=True))

    middle = (low + high) / 2
    halves = integral(low, middle) + integral(middle, high)
    if abs(integral(low, high) - halves) <= _CURVE_TOLERANCE * abs(halves) * whole / (high - low):
        return []
    return [*_splits(diagram, low, middle, whole), middle, *_splits(diagram, middle, high, whole)]
