"""Statically determinate spans: their moments under a load of one pattern."""

from typing import NamedTuple

import numpy as np

from rcxl.errors import InputError
from rcxl.section.search import Values

SIMPLE, CANTILEVER = "simple", "cantilever"
UNIFORM, POINT, TWO_POINT = "uniform", "point", "two-point"
# The greatest moment in kN·m, under a {load} in kN/m or kN. L is the span and {a} the shear span, in mm.
GREATEST_MOMENTS = {
    (SIMPLE, UNIFORM): "{load} * L**2 / 8 / 10**6",
    (SIMPLE, POINT): "{load} * L / 4 / 10**3",
    (SIMPLE, TWO_POINT): "{load} * {a} / 2 / 10**3",
    (CANTILEVER, UNIFORM): "-{load} * L**2 / 2 / 10**6",
    (CANTILEVER, POINT): "-{load} * L / 10**3",
}


class Span(NamedTuple):
    """A downward load is positive: N/mm if uniform, else the total in N. A point load is at mid-span or at the tip.

    Positions run from a simple support, or from the tip of a cantilever, to the section of greatest moment at
    `reach`. `shear_span` is the distance to the first load.
    """

    length: float
    support: str
    loading: str
    shear_span: float

    @property
    def reach(self) -> float:
        return self.length / 2 if self.support == SIMPLE else self.length

    def moment(self, position: Values) -> Values:
        """The moment of a unit load, sagging positive."""
        if self.support == CANTILEVER:
            return -(position**2) / 2 if self.loading == UNIFORM else -position
        if self.loading == UNIFORM:
            return position * (self.length - position) / 2
        return np.minimum(position, self.shear_span) / 2

    @property
    def greatest_moment(self) -> float:
        return float(self.moment(self.reach))

    def position_of(self, share: Values) -> Values:
        """Where the moment first reaches this share of the greatest."""
        if self.loading != UNIFORM:
            return share * self.shear_span
        return self.reach * (np.sqrt(share) if self.support == CANTILEVER else 1 - np.sqrt(1 - share))

    def influence_beyond(self, position: Values) -> Values:
        """The deflection from a unit curvature of all the span where the moment is greater than at this position."""
        return (self.reach**2 - position**2) / (2 if self.support == SIMPLE else -2)


def make_span(length: float, loading: str = UNIFORM, shear_span: float | None = None, support: str = SIMPLE) -> Span:
    if loading != TWO_POINT:
        if shear_span is not None:
            raise InputError("shear_span is for loading=two-point only.")
        return Span(length, support, loading, length / 2 if support == SIMPLE else length)
    if support != SIMPLE:
        raise InputError("loading=two-point is for a simple span only.")
    if shear_span is not None and shear_span > length / 2:
        raise InputError(f"shear_span = {shear_span:g} mm is more than half of the span, {length:g} mm.")
    return Span(length, support, loading, length / 3 if shear_span is None else shear_span)
