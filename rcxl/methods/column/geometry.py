"""What a column's rules need to know of its section, in each plane of bending."""

import math
from typing import NamedTuple

import numpy as np

from rcxl.methods.beam.profile import measured
from rcxl.section.geometry import Bar, Circle, Polygon, Region, ShapedSection
from rcxl.section.layout import is_symmetric
from rcxl.steps import Given

# Each plane is named after its moment. Mx bends the section along y, and My along x.
PLANES = ("x", "y")


class Plane(NamedTuple):
    """`h` is the section's depth in the plane. `levels` are the bars' distances from the centroid along it."""

    h: float
    I_c: float
    I_s: float
    levels: tuple[float, ...]
    symmetric: bool

    def arm(self, sense: float) -> float:
        """From the centroid to the least compressed bars, or to the face if that half has none."""
        arm = max(-sense * level for level in self.levels)
        return arm if arm > self.h / 100 else self.h / 2


class Properties(NamedTuple):
    """Where the concrete's principal axes are `skew` to x and y, both planes have the least second moments."""

    A_c: float
    A_s: float
    planes: dict[str, Plane]
    skew: bool

    @property
    def givens(self) -> list[Given]:
        return [
            measured("A_c", self.A_c, "mm²", "Area of the concrete"),
            measured("A_s", self.A_s, "mm²", "Area of all the bars"),
        ]


def properties_of(section: ShapedSection) -> Properties:
    centre = section.centroid
    I_x, I_y, I_xy = section.second_moments
    concrete = np.array([[I_y, I_xy], [I_xy, I_x]])
    offsets = np.array([bar[:2] for bar in section.bars]) - centre
    steel = offsets.T * [bar.area for bar in section.bars] @ offsets
    skew = bool(abs(concrete[0, 1]) > 1e-3 * math.sqrt(concrete[0, 0] * concrete[1, 1]))
    planes = {}
    for name, axis, h in (("x", 1, section.height), ("y", 0, section.width)):
        I_c, I_s = (max(np.linalg.eigvalsh(each)[0], 0) if skew else each[axis, axis] for each in (concrete, steel))
        levels = tuple(offsets[:, axis].tolist())
        planes[name] = Plane(h, float(I_c), float(I_s), levels, is_symmetric(transposed(section) if axis else section))
    return Properties(section.area, sum(bar.area for bar in section.bars), planes, skew)


def transposed(section: ShapedSection) -> ShapedSection:
    """With x and y exchanged. Unlike a turn, that leaves upright sides exactly upright."""

    def outline(each: Polygon | Circle) -> Polygon | Circle:
        if isinstance(each, Circle):
            return Circle(each.y, each.x, each.diameter)
        return Polygon(tuple((y, x) for x, y in each.points))

    regions = (Region(outline(r.outline), r.concrete, tuple(map(outline, r.voids))) for r in section.regions)
    return section._replace(regions=tuple(regions), bars=tuple(Bar(bar.y, bar.x, *bar[2:]) for bar in section.bars))


def is_round(section: ShapedSection) -> bool:
    return isinstance(section.regions[0].outline, Circle)


def is_rectangle(section: ShapedSection) -> bool:
    """Whether it is solid, with its sides along x and y."""
    outline = section.regions[0].outline
    return isinstance(outline, Polygon) and math.isclose(section.area, section.width * section.height, rel_tol=1e-9)
