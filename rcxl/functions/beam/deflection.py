"""RC_DEFLECTION by the code: with tension stiffening and creep, against its limit."""

from typing import Any

from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.arguments import LOAD
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.members import read_member
from rcxl.functions.beam.results import VERDICT_OUTPUTS, checked_result
from rcxl.functions.beam.spans import END_MOMENTS, end_moments
from rcxl.functions.declaration import Option, Options, Output, Result
from rcxl.functions.doubts import caution, doubt_length
from rcxl.functions.quantities import read_moment
from rcxl.methods import spans
from rcxl.methods.beam.checks import Checked
from rcxl.methods.beam.deflection import span_moments
from rcxl.methods.beam.member import BeamLoad
from rcxl.methods.beam.service import deflection_working, service_load
from rcxl.methods.beam.whole import WholeCheck
from rcxl.methods.beam.working import Working

BY_CODE, BY_CURVATURE = "code", "curvature"
METHOD = Option(
    "method",
    "curvature: from the diagrams as given. code: to SP 63 or EN 1992, with tension stiffening and creep. "
    "The options below need it",
    cells.choice(BY_CURVATURE, BY_CODE),
    BY_CURVATURE,
)
assert LOAD.read is not None
CODE_OPTIONS = (
    Option("load_long", "The sustained or quasi-permanent part of the load. Omitted: all of it", LOAD.read),
    Option("M_long", "Or that part of the greatest moment in the span", read_moment, unit="kN·m"),
    *END_MOMENTS,
    settings.SLAB,
    *settings.declared(settings.DEFLECTION),
)
CODE_OUTPUTS = (
    Output("deflection_long", "mm", "By the code: deflection under the long-term load, which is checked"),
    Output("limit", "mm", "By the code: its limit"),
    Output("utilisation", "", "By the code: the long-term deflection over its limit"),
    Output("M_crc", "kN·m", "By the code: cracking moment"),
    Output("curvature_long", "1/mm", "By the code: curvature under the long-term load, without shrinkage"),
    Output("creep", "", "By the code: creep coefficient"),
    Output("shrinkage", "", "By the code, EN 1992: final shrinkage strain"),
    *VERDICT_OUTPUTS,
)


def refuse_code_options(options: Options) -> None:
    """The method of curvatures would ignore them."""
    for option in CODE_OPTIONS:
        if options[option.key] != option.default:
            raise InputError(f"The option {option.key} needs method=code.")


def _long_term_moment(M: float, load: float, options: Options) -> float | None:
    part, moment = options["load_long"], options["M_long"]
    if part is None:
        return None if moment is None else float(moment)
    if moment is not None:
        raise InputError("Give load_long or M_long, not both.")
    assert LOAD.check is not None
    LOAD.check(part, options)
    if not 0 <= part <= load:
        raise InputError(f"load_long = {part:g} is no part of the load {load:g}. It must lie from 0 to that.")
    return float(M * part / load) if load else 0.0


def code_deflection(
    section: Any, bars: Any, concrete: Any, steel: Any, span: spans.Span, load: float, options: Options
) -> Result:
    """`load` is the whole service load, in kN/m or kN."""
    if load < 0:
        raise InputError("By the code the load must act downward, so it cannot be negative.")
    for key in ("tension", "deduct"):
        if options[key]:
            caution(f"The option {key} has no effect with method=code.")
    member = read_member(section, bars, concrete, steel, None, {**options, "tension": False, "deduct": False})
    if span.support == spans.SIMPLE:
        doubt_length(span.length, member.profile.height, "span")
    ends = end_moments(options)
    moments = Working(member.data, load=load, L=span.length, a_load=span.shear_span, M_left=ends[0], M_right=ends[1])
    M = moments.run(span_moments(span.support, span.loading, any(ends)))["M_max"]
    loads = service_load(M, _long_term_moment(M, load, options))
    working, sense = deflection_working(member, span, loads, ends, moments.values.get("M_mid"))
    values = {
        "deflection": working["f"],
        "deflection_long": working["f_long"],
        "limit": working["f_max"],
        "M_max": M,
        "M_crc": sense * working["M_crc"],
        "curvature": sense * working["kappa"],
        "curvature_long": sense * working["kappa_long"],
        "creep": working["phi_cr"],
        **({} if member.to_sp63 else {"shrinkage": working["eps_cs"]}),
    }
    checked = Checked(working.checks, (), working.cautions, ("strength", "crack width"))
    workings = {"moments": (moments, sense), "deflection": (working, sense)}
    detail = WholeCheck(member, BeamLoad(), None, workings, span=span)
    return checked_result(checked, values, detail)
