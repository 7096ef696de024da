"""Arguments, options and units that several functions share."""

from rcxl.functions.cells import choice, number, read_yes_no
from rcxl.functions.declaration import Argument, Option, Options
from rcxl.methods import spans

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

LOADING = Option(
    "loading",
    "uniform (the load is in kN/m); point or two-point (the load is the total, in kN)",
    choice(spans.UNIFORM, spans.POINT, spans.TWO_POINT),
    spans.UNIFORM,
)
SHEAR_SPAN = Option(
    "shear_span",
    "From a support to the nearer of two point loads. Omitted: a third of the span",
    number(20, unit="mm"),
    unit="mm",
)
LOAD = Argument("load", "Downward load: kN/m if uniform, else the total in kN", number(-1e7, 1e7), "kN/m or kN")


def load_scale(span: spans.Span) -> float:
    """What turns the `load` of a cell into N/mm or N."""
    return 1.0 if span.loading == spans.UNIFORM else KN


def sense_of(options: Options) -> float:
    return -1.0 if options["hogging"] else 1.0
