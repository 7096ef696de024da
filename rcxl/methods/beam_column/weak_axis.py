"""Whether a column that is checked in one plane would fail sooner in the other."""

import math
from typing import NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.materials.concrete import Code
from rcxl.methods.beam_column.column import Column, column_capacity, section_capacities, stands
from rcxl.section.geometry import AnySection, ShapedSection
from rcxl.section.layout import as_shaped, turned

# About the ratio of the moduli of steel and concrete. It only picks the axis.
_MODULAR_RATIO = 10.0


class Sideways(NamedTuple):
    """The capacity in N about the weak axis, at the accidental eccentricity `e0`."""

    N: float
    e0: float


def accidental_eccentricity(length: float, depth: float) -> float:
    """SP 63 8.1.7."""
    return max(length / 600, depth / 30, 10)


def sideways_failure(section: AnySection, length: float, N: float) -> Sideways | None:
    """The capacity about the weak axis, if that is not x and it is less than N. The effective length is the same."""
    shaped = as_shaped(section)
    angle = _weak_axis(shaped)
    if angle is None or shaped.level:
        return None
    sideways = turned(shaped, -angle)
    e0 = accidental_eccentricity(length, sideways.height)
    if shaped.regions[0].concrete.code is not Code.SP63:
        e0 = max(length / 400, sideways.height / 30, 20)  # EN 1992 5.2 (7) and 6.1 (4).
    least = N
    for short in section_capacities([sideways] * 2, [e0, -e0], [1.0, 1.0]):
        try:
            if isinstance(short, Column) and not stands(short, length, least * (1 - 1e-3)):
                least = min(least, column_capacity(short, length).N)
        except NoSolutionError:
            least = 0.0
    return Sideways(least, e0) if least < N else None


def _weak_axis(section: ShapedSection) -> float | None:
    """The angle from x of the principal axis with the least second moment, bars included; None if x is as weak."""
    about_x, about_y, product = section.second_moments
    xc, yc = section.centroid
    for bar in section.bars:
        area, x, y = _MODULAR_RATIO * bar.area, bar.x - xc, bar.y - yc
        about_x, about_y, product = about_x + area * y * y, about_y + area * x * x, product + area * x * y
    least = (about_x + about_y) / 2 - math.hypot((about_x - about_y) / 2, product)
    return None if least > 0.999 * about_x else math.atan2(2 * product, about_y - about_x) / 2
