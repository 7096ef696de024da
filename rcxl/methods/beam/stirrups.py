"""Stirrups at right angles to a member."""

import math
from typing import NamedTuple

from rcxl.materials.steel import Steel
from rcxl.steps import Given, Standing

# The mean share of a circular hoop's force that acts along the shear.
HOOP_SHARE = math.pi / 4


class Stirrups(NamedTuple):
    """`area` is that of all the legs of one set. `legs` and `diameter` are 0 where only the area was given."""

    area: float
    spacing: float
    legs: float
    diameter: float
    steel: Steel

    @property
    def text(self) -> str:
        size = f"{self.legs:g}d{self.diameter:g}" if self.diameter else f"{self.area:g}"
        return f"{size} every {self.spacing:g}"

    def givens(self, circular: bool = False) -> list[Given]:
        area = Given("A_sw", self.area, "mm²", "Area of all the legs of one set of stirrups")
        if circular:
            title = "Area of the legs of a hoop, times π/4 for their slope to the shear"
            area = Given("A_sw", self.area * HOOP_SHARE, "mm²", title, "rcxl", Standing.ASSUMED)
        givens = [area, Given("s_w", self.spacing, "mm", "Spacing of the stirrups")]
        if self.diameter:
            givens += [
                Given("n_w", self.legs, "", "Number of legs"),
                Given("phi_w", self.diameter, "mm", "Diameter of the stirrups"),
            ]
        return givens
