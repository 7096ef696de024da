"""The plausible range of each kind of quantity, for keys, bare numbers, tables, schedules and template cells alike."""

from math import inf
from typing import NamedTuple


class Range(NamedTuple):
    """A value outside `least` to `most` is impossible, and is refused.

    One outside `low` to `high` is more likely a slip, and is in doubt unless its unit is typed.
    `slip` names the units that it is then likely to be in.
    """

    unit: str
    least: float = -inf
    most: float = inf
    low: float = -inf
    high: float = inf
    slip: str = "other units"

    def is_possible(self, value: float) -> bool:
        return self.least <= value <= self.most

    def is_usual(self, value: float) -> bool:
        """Zero, where it is possible, is the same in any unit."""
        return value == 0 or self.low <= abs(value) <= self.high


# Sizes. The impossible bounds lie well outside real members, and inside what the same members measure in metres.
SECTION_SIZE = Range("mm", 20, 1e5, low=50, slip="cm or inches")
THICKNESS = Range("mm", 1, 1e5, low=20, slip="cm or inches")
COVER = Range("mm", 2, 1e5, low=10, slip="cm or inches")
MEMBER_LENGTH = Range("mm", 100, 2e5, low=1000, slip="cm or inches")
SHEAR_SPAN = Range("mm", 20, 2e5, low=200, slip="cm or inches")
ECCENTRICITY = Range("mm", -1e9, 1e9, low=3, slip="m or cm")
BAR_DIAMETER = Range("mm", 2, 100, low=4, high=60, slip="cm or inches")
BAR_AREA = Range("mm²", 1, low=12, slip="cm² or in²")
BAR_SPACING = Range("mm", 20, 1e4, low=45, slip="cm or inches")
GAP_ALLOWANCE = Range("mm", 0, 20, low=2.5, slip="cm or inches")
EMBEDMENT = Range("mm", 10, 2e4, low=50, slip="cm or inches")
COMPRESSED_DEPTH = Range("mm", 5, 5000, low=15, slip="cm or inches")
CRACK_WIDTH = Range("mm", 0.005, 10, low=0.08, high=3, slip="cm or inches")

# Loads. Any size is usual, so no slip of their unit shows.
FORCE = Range("kN", -1e8, 1e8)
MOMENT = Range("kN·m", -1e9, 1e9)
LINE_LOAD = Range("kN/m", -1e7, 1e7)
# A load that lessens the shear on an inclined section. In kgf/m, even a small beam's own weight is above `high`.
RELIEVING_LOAD = Range("kN/m", 0, 1e5, high=150, slip="kgf/m or N/m")

# Materials.
CONCRETE_STRENGTH = Range("MPa", 1, 250, high=80, slip="kgf/cm², or a grade")
CYLINDER_STRENGTH = Range("MPa", 12, 90)  # The classes of EN 1992.
CONCRETE_TENSILE_STRENGTH = Range("MPa", 0.01, 25, high=7, slip="kgf/cm²")
CONCRETE_MODULUS = Range("MPa", 500, 1e5, high=6e4, slip="kgf/cm²")
CONCRETE_PEAK_STRAIN = Range("", 1e-4, 0.03, high=0.012, slip="per cent")
CONCRETE_LIMIT_STRAIN = Range("", 1e-4, 0.05, high=0.02, slip="per cent")
CONCRETE_TENSILE_STRAIN = Range("", 1e-6, 0.005, high=0.002, slip="per cent")
DENSITY = Range("kg/m³", 200, 6000)
STEEL_STRENGTH = Range("MPa", 50, 3000, low=140, high=1900, slip="kgf/cm² or ksi")
CHARACTERISTIC_YIELD = Range("MPa", 200, 800)
STEEL_TENSILE_STRENGTH = Range("MPa", 50, 3500, low=140, high=2300, slip="kgf/cm² or ksi")
STEEL_STRESS = Range("MPa", 0, 3000, high=1900, slip="kgf/cm²")
STEEL_MODULUS = Range("MPa", 1e4, 4e5, low=35000, slip="kN/cm² or ksi")
STEEL_LIMIT_STRAIN = Range("", 5e-4, 0.3)

# Ranges that depend on another value.
# The least usual distance from a face to the centre of bars, in a section `h` high. It is also a cell's expression.
USUAL_COVER = "min(max(h / 25, 10), 20)"
# The least usual length of a member over the height of its section.
USUAL_SLENDERNESS = 2.5
# The least usual shear span of two point loads over the span, and embedment of a bar over its diameter.
USUAL_SHEAR_SPAN_SHARE, USUAL_EMBEDMENT = 1 / 15, 4.0
# The greatest usual tensile strength of a concrete over its compressive strength.
USUAL_TENSILE_SHARE = 0.25
# A strength given beside a class, over that class's characteristic strength: the greatest usual, and possible.
USUAL_OVER_CLASS, MOST_OVER_CLASS = {"concrete": 2.0, "steel": 1.5}, 5.0


def usual_cover(h: float) -> float:
    """The value of `USUAL_COVER`."""
    return min(max(h / 25, COVER.low), 20)
