"""The options that say how a span is held and loaded."""

from rcxl.functions import cells
from rcxl.functions.arguments import LOADING
from rcxl.functions.declaration import Option, Options
from rcxl.functions.doubts import caution
from rcxl.functions.quantities import read_moment
from rcxl.methods import spans

SUPPORT = Option("support", "simple or cantilever", cells.choice(spans.SIMPLE, spans.CANTILEVER), spans.SIMPLE)
END_MOMENTS = tuple(
    Option(f"M_{end}", f"Service moment at the {end} support; hogging is negative", read_moment, 0.0, "kN·m")
    for end in ("left", "right")
)
SPAN_OPTIONS = (SUPPORT, LOADING._replace(help="Pattern of the load: uniform, point or two-point"), *END_MOMENTS)


def end_moments(options: Options) -> tuple[float, float]:
    ends = options["M_left"], options["M_right"]
    if max(ends) > 0:
        caution("An end moment is positive, so it sags and adds to the deflection. Give a hogging one as negative.")
    return ends
