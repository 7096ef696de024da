"""Stress-strain diagrams as pieces of polynomial. Compression is positive."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from operator import mul
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Point = tuple[float, float]

DEGREE = 5
# Past its limit a diagram keeps its last stress up to this strain, so that a solver may look beyond the limit.
FAR = 1000.0
# How closely pieces follow a curve that is no polynomial, as a share of its strength.
FIT_TOLERANCE = 1e-6
_MIRROR = tuple(-((-1.0) ** k) for k in range(DEGREE + 1))


class Piece(NamedTuple):
    """From strain `low` to `high`, the stress is Σ coefficients[k]·(strain − origin)^k."""

    low: float
    high: float
    origin: float
    coefficients: tuple[float, ...]

    def stress(self, strain: float) -> float:
        stress = 0.0
        for coefficient in reversed(self.coefficients):
            stress = stress * (strain - self.origin) + coefficient
        return stress

    def scaled(self, strain: float, stress: float) -> "Piece":
        """The piece with its strains and stresses multiplied by positive factors."""
        coefficients = tuple(stress * c / strain**k for k, c in enumerate(self.coefficients))
        return Piece(self.low * strain, self.high * strain, self.origin * strain, coefficients)

    def mirrored(self) -> "Piece":
        """The piece with compression turned into tension."""
        return Piece(-self.high, -self.low, -self.origin, tuple(map(mul, self.coefficients, _MIRROR)))


class Diagram(NamedTuple):
    """Pieces in rising order of strain; the stress is zero outside them. `falls` says that it softens somewhere."""

    pieces: tuple[Piece, ...]
    falls: bool = False

    def stress(self, strain: float) -> float:
        for piece in self.pieces:
            if piece.low <= strain <= piece.high:
                return piece.stress(strain)
        return 0.0

    def mirrored(self) -> "Diagram":
        return Diagram(tuple(map(Piece.mirrored, reversed(self.pieces))), self.falls)

    def extended(self) -> "Diagram":
        """The diagram with its last stress kept far beyond its end."""
        *others, last = self.pieces
        if len(last.coefficients) == 1:
            return Diagram((*others, Piece(last.low, FAR, *last[2:])), self.falls)
        return Diagram((*self.pieces, Piece(last.high, FAR, last.high, (last.stress(last.high),))), self.falls)


def through(points: Sequence[Point]) -> Diagram:
    """Straight lines through points in rising order of strain. Two points at one strain are a jump."""
    pieces, falls = [], False
    for (e1, s1), (e2, s2) in pairwise(points):
        falls |= s2 < s1
        if e2 > e1 and (s1 or s2):
            pieces.append(Piece(e1, e2, e1, (s1,) if s1 == s2 else (s1, (s2 - s1) / (e2 - e1))))
    if points[-1][1] == 0 and pieces and pieces[-1].high < points[-1][0]:
        pieces.append(Piece(pieces[-1].high, points[-1][0], pieces[-1].high, (0.0,)))
    return Diagram(tuple(pieces), falls)


def cut_at(points: Iterable[Point], limit: float) -> list[Point]:
    """The origin and the points up to a limit strain, at which the line is cut or its last stress is kept."""
    kept = [(0.0, 0.0)]
    for strain, stress in points:
        e1, s1 = kept[-1]
        if strain >= limit:
            return [*kept, (limit, stress if strain == limit else s1 + (stress - s1) * (limit - e1) / (strain - e1))]
        kept.append((strain, stress))
    return [*kept, (limit, kept[-1][1])]


def two_sided(tension: Diagram, compression: Diagram) -> Diagram:
    """One diagram from two branches, both given with positive strains."""
    below, above = list(tension.mirrored().pieces), list(compression.pieces)
    if below[-1][2:] == above[0][2:] and below[-1].high == above[0].low:
        above[0] = Piece(below.pop().low, *above[0][1:])  # One elastic line is less to integrate than two.
    return Diagram((*below, *above), tension.falls or compression.falls)


def fitted(curve: Callable[[Array], Array], low: float, high: float, strength: float) -> tuple[Piece, ...]:
    """Pieces that meet end to end and follow a curve within `FIT_TOLERANCE` of its strength."""
    length = high - low
    nodes = (1 - np.cos(np.linspace(0, np.pi, DEGREE + 1))) / 2
    stresses = curve(low + length * nodes)
    coefficients = np.linalg.solve(np.vander(nodes, increasing=True), stresses)
    coefficients[0] = stresses[0]
    probes = np.linspace(0, 1, 41)
    error = np.abs(np.polyval(coefficients[::-1], probes) - curve(low + length * probes)).max()
    if error > 0.9 * FIT_TOLERANCE * strength:
        middle = low + length / 2
        return fitted(curve, low, middle, strength) + fitted(curve, middle, high, strength)
    return (Piece(low, high, low, tuple(float(c) / length**k for k, c in enumerate(coefficients))),)
