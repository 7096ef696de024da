"""A column and its loads, as the checks take them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcxl.materials.concrete import Code
from rcxl.materials.diagram import Array
from rcxl.methods.beam.stirrups import Stirrups
from rcxl.methods.beam.working import Data
from rcxl.section.geometry import ShapedSection

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


class Moments(NamedTuple):
    """In one plane, in kN·m: at one end, its long-term part, and at the other end."""

    M: Array
    long: Array
    other: Array

    @property
    def other_long(self) -> Array:
        """The other end has the same share of long-term load, or all of it if this end has no moment."""
        share = np.divide(self.long, self.M, out=np.ones_like(self.M), where=self.M != 0)
        part: Array = self.other * np.clip(share, 0, 1)
        return part

    @property
    def greater(self) -> Array:
        return np.where(abs(self.other) > abs(self.M), self.other, self.M)


class Loads(NamedTuple):
    """One combination in each place of the arrays, in kN. A shear force that is not given is NaN.

    `shears` are by the plane of the moment that they go with. `long_given` says that a long-term part was stated.
    """

    names: Sequence[str]
    N: Array
    N_long: Array
    moments: Mapping[str, Moments]
    shears: Mapping[str, Array]
    long_given: Flags

    @property
    def all_long(self) -> Flags:
        """Whether the whole of each combination is stated to be long-term."""
        whole: Flags = self.long_given & (self.N_long == self.N)
        for each in self.moments.values():
            whole &= each.long == each.M
        return whole


def loads_of(names: Sequence[str], given: Mapping[str, Array]) -> Loads:
    """From N, and any of Mx, My, V, Vx, N_long, Mx_long, My_long, Mx_other and My_other. NaN is an omission.

    An omitted moment is 0, a long-term part is the whole, and the other end is as this one.
    """
    N = given["N"]
    omitted = np.full(N.size, np.nan)

    def filled(heading: str, default: Array) -> Array:
        values = given.get(heading, omitted)
        return np.where(np.isnan(values), default, values)

    moments = {}
    for plane in "xy":
        M = filled(f"M{plane}", np.zeros(N.size))
        moments[plane] = Moments(M, filled(f"M{plane}_long", M), filled(f"M{plane}_other", M))
    shears = {"x": given.get("V", omitted), "y": given.get("Vx", omitted)}
    long_given = np.isfinite([given.get(f"{load}_long", omitted) for load in ("N", "Mx", "My")]).sum(axis=0) > 0
    return Loads(names, N, filled("N_long", N), moments, shears, long_given)


class Materials(NamedTuple):
    """A section, and the values of its materials and its code by their symbols in the steps."""

    section: ShapedSection
    data: Data


class Column(NamedTuple):
    """`lengths` are the effective ones by plane, and `actual_length` is None where they stand for it. A column with
    no lengths has only its rules of detailing.

    `long_term` has SP 63's weaker concrete for long-term loads alone. It is None where the concrete is already that,
    or its values are the user's own. `stirrups` are by the plane whose shear they carry, and empty if not given.
    """

    materials: Materials
    code: Code
    lengths: Mapping[str, float]
    stirrups: Mapping[str, Stirrups]
    actual_length: float | None = None
    determinate: bool = False
    sway: bool = False
    precast: bool = False
    long_term: Materials | None = None
    pile: bool = False

    @property
    def section(self) -> ShapedSection:
        return self.materials.section

    @property
    def to_sp63(self) -> bool:
        """Otherwise the formulas are those of EN 1992, which DBN follows."""
        return self.code is Code.SP63

    def under(self, long_term: bool) -> Materials:
        return self.long_term if long_term and self.long_term else self.materials
