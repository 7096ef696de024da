"""A section as the user describes it: strips of concrete from the top, and rows of bars."""

from typing import NamedTuple

from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel


class Strip(NamedTuple):
    width: float
    height: float
    concrete: Concrete


class BarRow(NamedTuple):
    """`prestress` is tensile, after losses, at zero strain of the concrete beside the row.

    `diameter` is 0 where only the area was given.
    """

    area: float
    depth: float
    steel: Steel
    prestress: float = 0.0
    diameter: float = 0.0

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
