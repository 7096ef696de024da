"""Arguments, options and units that several functions share."""

from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions.cells import choice, is_quantity, quantity, read_yes_no
from rcxl.functions.declaration import Argument, Option, Options
from rcxl.functions.doubts import doubt_below
from rcxl.functions.quantities import read_force, read_line_load, read_moment, read_shear_span
from rcxl.functions.units import Stated
from rcxl.methods import spans

# The methods work in N and mm; cells hold kN and kN·m.
KN = 1e3
KNM = 1e6

AXIAL = Argument("N", "Axial force, compression positive. Omitted: 0", read_force, "kN", optional=True, default=0.0)
REQUIRED_AXIAL = Argument("N", "Axial force, compression positive", read_force, "kN")
MOMENT = Argument("M", "Moment about the centroid of the concrete outline, sagging positive", read_moment, "kN·m")


def check_shear_span(span: float, options: Options) -> None:
    if span and (shear_span := options.get("shear_span")) and "loading" in options:
        doubt_below(shear_span, ranges.USUAL_SHEAR_SPAN_SHARE * span, "shear_span", ranges.SHEAR_SPAN)


SPAN = Argument("span", "Span", quantity(ranges.MEMBER_LENGTH._replace(least=200)), "mm", check=check_shear_span)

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
    read_shear_span,
    unit="mm",
)


def _read_load(cell: Any, name: str) -> float:
    return read_line_load(cell, name) if is_quantity(cell, "kN/m") else read_force(cell, name)


def _check_load(load: float | None, options: Options) -> None:
    loading = options.get("loading", spans.UNIFORM)
    wanted = load_unit(loading)
    if isinstance(load, Stated) and load.unit != wanted:
        raise InputError(f"load is {load:g} {load.unit}, but loading={loading} takes {wanted}. Change one of them.")


LOAD = Argument(
    "load", "Downward load: kN/m if uniform, else the total in kN", _read_load, "kN/m or kN", check=_check_load
)


def load_unit(loading: str) -> str:
    return "kN/m" if loading == spans.UNIFORM else "kN"


def load_scale(span: spans.Span) -> float:
    """What turns the `load` of a cell into N/mm or N."""
    return 1.0 if span.loading == spans.UNIFORM else KN


def sense_of(options: Options) -> float:
    return -1.0 if options["hogging"] else 1.0
