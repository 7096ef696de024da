"""A section as the user describes it.

A `Section` is strips of concrete from the top and rows of bars, bent about its horizontal axis. A `ShapedSection`
has any outline and each bar at its coordinates, with x to the right and y upward.
"""

import math
from typing import NamedTuple

from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel

Point = tuple[float, float]


class Strip(NamedTuple):
    width: float
    height: float
    concrete: Concrete


class BarGroup(NamedTuple):
    """Bars of one diameter. Where they were given by their spacing, the count need not be whole."""

    number: float
    diameter: float


class BarRow(NamedTuple):
    """`prestress` is tensile, after losses, at zero strain of the concrete beside the row.

    `diameter` is 0 where only the area was given. For a row of `mixed` sizes it is their mean for bond.
    """

    area: float
    depth: float
    steel: Steel
    prestress: float = 0.0
    diameter: float = 0.0
    mixed: tuple[BarGroup, ...] = ()

    @property
    def groups(self) -> tuple[BarGroup, ...]:
        """The row's bars by diameter; none where only the area was given."""
        if self.mixed:
            return self.mixed
        if not self.diameter:
            return ()
        return (BarGroup(round(4 * self.area / (math.pi * self.diameter**2), 9), self.diameter),)

    @property
    def thickest(self) -> float:
        """The greatest diameter; 0 where only the area was given."""
        return max(group.diameter for group in self.mixed) if self.mixed else self.diameter

    @property
    def bar_count(self) -> float:
        """0 where only the area was given."""
        return sum(group.number for group in self.groups)

    @property
    def prestrain(self) -> float:
        """The tensile strain that gives the prestress, as a positive number."""
        return self.steel.strain_at(self.prestress) if self.prestress else 0.0


class Section(NamedTuple):
    """With `deduct`, the bars displace the concrete around them."""

    strips: tuple[Strip, ...]
    rows: tuple[BarRow, ...]
    deduct: bool = False

    @property
    def height(self) -> float:
        return sum(strip.height for strip in self.strips)

    @property
    def area(self) -> float:
        return sum(strip.width * strip.height for strip in self.strips)

    @property
    def centroid(self) -> float:
        """The depth of the centroid of the gross outline, about which moments are taken."""
        return sum(strip.width * strip.height * (top + bottom) / 2 for top, bottom, strip in self.layers) / self.area

    @property
    def layers(self) -> list[tuple[float, float, Strip]]:
        """Each strip, after the depths of its top and bottom."""
        layers, top = [], 0.0
        for strip in self.strips:
            layers.append((top, top + strip.height, strip))
            top += strip.height
        return layers

    def strip_at(self, depth: float) -> Strip:
        return next((strip for _, bottom, strip in self.layers if depth <= bottom), self.strips[-1])

    def flipped(self) -> "Section":
        """The section upside down, with its rows in the same order."""
        height = self.height
        rows = tuple(row._replace(depth=height - row.depth) for row in self.rows)
        return Section(self.strips[::-1], rows, self.deduct)

    def with_tension(self) -> "Section":
        """The section with its concrete working in tension."""
        return self._replace(strips=tuple(s._replace(concrete=s.concrete.with_tension()) for s in self.strips))


class Polygon(NamedTuple):
    """Its corners in either winding, without the closing point."""

    points: tuple[Point, ...]

    @property
    def edges(self) -> list[tuple[Point, Point]]:
        return list(zip(self.points, self.points[1:] + self.points[:1], strict=True))

    @property
    def signed_area(self) -> float:
        """Positive if the corners run anticlockwise."""
        x0, y0 = self.points[0]
        return sum((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0) for (x1, y1), (x2, y2) in self.edges) / 2

    @property
    def area(self) -> float:
        return abs(self.signed_area)

    @property
    def centroid(self) -> Point:
        # Triangles from the first corner, so that coordinates far from the origin lose no digits.
        x0, y0 = self.points[0]
        x = y = 0.0
        for (x1, y1), (x2, y2) in self.edges:
            twice_area = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)
            x, y = x + twice_area * (x1 + x2 - 2 * x0), y + twice_area * (y1 + y2 - 2 * y0)
        six_areas = 6 * self.signed_area
        return x0 + x / six_areas, y0 + y / six_areas

    def second_moments(self, x0: float, y0: float) -> tuple[float, float, float]:
        """The integrals of y², x² and x·y over the area, with x and y measured from (x0, y0)."""
        yy = xx = xy = 0.0
        for (x1, y1), (x2, y2) in self.edges:
            x1, y1, x2, y2 = x1 - x0, y1 - y0, x2 - x0, y2 - y0
            twice_area = x1 * y2 - x2 * y1
            yy += twice_area * (y1 * y1 + y1 * y2 + y2 * y2) / 12
            xx += twice_area * (x1 * x1 + x1 * x2 + x2 * x2) / 12
            xy += twice_area * (2 * x1 * y1 + x1 * y2 + x2 * y1 + 2 * x2 * y2) / 24
        return (yy, xx, xy) if yy > 0 else (-yy, -xx, -xy)

    def reach(self, along_x: float, along_y: float) -> float:
        """The greatest of along_x·x + along_y·y over the outline."""
        return max(along_x * x + along_y * y for x, y in self.points)

    def crossings(self, y: float) -> list[float]:
        """Each x at which the outline crosses the level just above y."""
        return [x1 + (x2 - x1) * (y - y1) / (y2 - y1) for (x1, y1), (x2, y2) in self.edges if (y1 > y) != (y2 > y)]


class Circle(NamedTuple):
    x: float
    y: float
    diameter: float

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4

    @property
    def centroid(self) -> Point:
        return self.x, self.y

    def second_moments(self, x0: float, y0: float) -> tuple[float, float, float]:
        """The integrals of y², x² and x·y over the area, with x and y measured from (x0, y0)."""
        x, y, own = self.x - x0, self.y - y0, self.diameter**2 / 16
        return self.area * (own + y * y), self.area * (own + x * x), self.area * x * y

    def reach(self, along_x: float, along_y: float) -> float:
        """The greatest of along_x·x + along_y·y over the outline."""
        return along_x * self.x + along_y * self.y + math.hypot(along_x, along_y) * self.diameter / 2

    def crossings(self, y: float) -> list[float]:
        """Each x at which the outline crosses the level y."""
        square = self.diameter**2 / 4 - (y - self.y) ** 2
        return [self.x - math.sqrt(square), self.x + math.sqrt(square)] if square > 0 else []


Outline = Polygon | Circle


class Region(NamedTuple):
    """One concrete inside an outline. Its voids lie within the outline, and apart from each other."""

    outline: Outline
    concrete: Concrete
    voids: tuple[Outline, ...] = ()

    @property
    def signed_outlines(self) -> list[tuple[float, Outline]]:
        """The outline after 1, and each void after −1."""
        return [(1.0, self.outline), *((-1.0, void) for void in self.voids)]

    @property
    def area(self) -> float:
        return sum(sign * outline.area for sign, outline in self.signed_outlines)

    def chords(self, y: float) -> list[tuple[float, float]]:
        """From left to right, the least and greatest x of each stretch of concrete at the level y."""
        crossings = sorted(x for _, outline in self.signed_outlines for x in outline.crossings(y))
        return list(zip(crossings[::2], crossings[1::2], strict=True))


class Bar(NamedTuple):
    """One bar. `prestress` and `diameter` are as in `BarRow`. `row` counts the rows of `bars` as typed, from 0."""

    x: float
    y: float
    area: float
    steel: Steel
    prestress: float = 0.0
    diameter: float = 0.0
    row: int = 0

    @property
    def thickest(self) -> float:
        """Its diameter, by the name that it has in `BarRow`."""
        return self.diameter

    @property
    def prestrain(self) -> float:
        """The tensile strain that gives the prestress, as a positive number."""
        return self.steel.strain_at(self.prestress) if self.prestress else 0.0


class ShapedSection(NamedTuple):
    """Regions that do not overlap, and at least one bar. With `deduct`, the bars displace the concrete around them.

    With `level`, something else, such as a slab, holds the neutral axis level and takes the My that this needs.
    """

    regions: tuple[Region, ...]
    bars: tuple[Bar, ...]
    deduct: bool = False
    level: bool = False

    @property
    def area(self) -> float:
        return sum(region.area for region in self.regions)

    @property
    def centroid(self) -> Point:
        """Of the gross concrete. Moments are taken about it."""
        parts = [(sign * each.area, each.centroid) for region in self.regions for sign, each in region.signed_outlines]
        area = sum(part for part, _ in parts)
        return sum(part * x for part, (x, _) in parts) / area, sum(part * y for part, (_, y) in parts) / area

    @property
    def second_moments(self) -> tuple[float, float, float]:
        """Ix, Iy and Ixy of the gross concrete about its centroid: the integrals of y², x² and x·y."""
        centroid = self.centroid
        parts = [(sign, each.second_moments(*centroid)) for r in self.regions for sign, each in r.signed_outlines]
        about_x, about_y, product = (sum(sign * moments[k] for sign, moments in parts) for k in range(3))
        return about_x, about_y, product

    def reach(self, along_x: float, along_y: float) -> float:
        """The greatest of along_x·x + along_y·y over the concrete."""
        return max(region.outline.reach(along_x, along_y) for region in self.regions)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        return -self.reach(-1, 0), -self.reach(0, -1), self.reach(1, 0), self.reach(0, 1)

    @property
    def width(self) -> float:
        return self.reach(1, 0) + self.reach(-1, 0)

    @property
    def height(self) -> float:
        return self.reach(0, 1) + self.reach(0, -1)

    def concrete_at(self, x: float, y: float) -> Concrete:
        """Of the region that holds the point; of the first region if none does."""
        for region in self.regions[1:]:
            if any(left <= x <= right for left, right in region.chords(y)):
                return region.concrete
        return self.regions[0].concrete

    def with_tension(self) -> "ShapedSection":
        """The section with its concrete working in tension."""
        return self._replace(regions=tuple(r._replace(concrete=r.concrete.with_tension()) for r in self.regions))


AnySection = Section | ShapedSection


def steel_of(section: AnySection) -> tuple[BarRow, ...] | tuple[Bar, ...]:
    return section.rows if isinstance(section, Section) else section.bars


def concretes_of(section: AnySection) -> list[Concrete]:
    return [part.concrete for part in (section.strips if isinstance(section, Section) else section.regions)]


def is_prestressed(section: AnySection) -> bool:
    return any(each.prestress for each in steel_of(section))
