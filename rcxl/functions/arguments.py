"""Arguments, options and units that several functions share."""

from rcxl.functions.cells import number, read_yes_no
from rcxl.functions.declaration import Argument, Option

# The methods work in N and mm; cells hold kN and kN·m.
KN = 1e3
KNM = 1e6

AXIAL = Argument(
    "N", "Axial force, compression positive. Omitted: 0", number(-1e8, 1e8, "kN"), "kN", optional=True, default=0.0
)
MOMENT = Argument(
    "M", "Moment about the centroid of the concrete outline, sagging positive", number(-1e9, 1e9, "kN·m"), "kN·m"
)
SPAN = Argument("span", "Span", number(200, 200000, "mm"), "mm")

DEDUCT = Option("deduct", "Bars displace the concrete around them", read_yes_no, False)
TENSION = Option("tension", "Concrete works in tension until it cracks", read_yes_no, False)
HOGGING = Option("hogging", "Bend with the bottom face compressed; the moment is then negative", read_yes_no, False)
