"""A beam's whole check."""

from typing import Any

from rcxl.errors import RcxlError
from rcxl.functions.any_section import LEVEL
from rcxl.functions.arguments import MOMENT, SPAN
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.cracks import M_LONG, N_LONG
from rcxl.functions.beam.members import CATEGORY, EXAMPLE, SHEAR_FORCE, STIRRUPS, read_member
from rcxl.functions.beam.results import UTILISATION, VERDICT_OUTPUTS, checked_result
from rcxl.functions.beam.spans import SPAN_OPTIONS, end_moments
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result
from rcxl.functions.doubts import doubt_length
from rcxl.functions.quantities import read_force, read_moment
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.methods import spans
from rcxl.methods.beam.member import BeamLoad
from rcxl.methods.beam.whole import Beam, SpanRules

# The output, the working that holds it, and its symbol there.
_FOUND = (
    (Output("V_Rd", "kN", "Shear resistance"), "shear", "V_Rd"),
    (Output("w_long", "mm", "Long-term crack width"), "cracks", "w_long"),
    (Output("w_short", "mm", "Short-term crack width"), "cracks", "w_short"),
    (Output("deflection", "mm", "Deflection under the whole service load"), "deflection", "f"),
    (Output("deflection_long", "mm", "Deflection under the long-term load, which is checked"), "deflection", "f_long"),
)


def _beam(section: Any, bars: Any, concrete: Any, steel: Any, stirrups: Any, options: Options) -> Beam:
    between_loads = options["shear_span"] if options["loading"] == spans.TWO_POINT else None
    rules = SpanRules(options["support"], options["loading"], between_loads, end_moments(options))
    return Beam(read_member(section, bars, concrete, steel, stirrups, options), rules, options["N_long"])


def prepare_beam(section: Any, bars: Any, concrete: Any, steel: Any, stirrups: Any, options: Any = None) -> Beam:
    """A beam from what RC_CHECK_BEAM's cells hold, whose `check` takes any number of loads."""
    return _beam(section, bars, concrete, steel, stirrups, RC_CHECK_BEAM.read("options", options))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        MOMENT._replace(help="Design moment, sagging positive"),
        SHEAR_FORCE,
        STIRRUPS,
        Argument(
            "M_service",
            "Service moment from the whole load. Omitted: cracks and deflection are not checked",
            read_moment,
            "kN·m",
            optional=True,
        ),
        M_LONG,
        SPAN._replace(help="Span, or a cantilever's length. Omitted: deflection is not checked", optional=True),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        UTILISATION,
        *VERDICT_OUTPUTS,
        Output("M_ult", "kN·m", "Ultimate moment; with N, the moment at failure as both grow together"),
        *(output for output, _, _ in _FOUND),
    ),
    options=(
        Option("N", "Design axial force, compression positive", read_force, 0.0, "kN"),
        Option("T", "Design torque", read_moment, 0.0, "kN·m"),
        Option("N_service", "Service axial force. Omitted: N if it is tension, else 0", read_force, unit="kN"),
        N_LONG,
        settings.SLAB,
        LEVEL,
        *SPAN_OPTIONS,
        *settings.declared(settings.SETTINGS),
    ),
    example=(*EXAMPLE, 200, 140, "2d8@150", 150, 110, 6000, "checks"),
)
def RC_CHECK_BEAM(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    M: float,
    V: float,
    stirrups: Any,
    M_service: float | None,
    M_long: float | None,
    span: float | None,
    options: Options,
) -> Result:
    """Governing utilisation of a beam or slab strip to SP 63 or EN 1992: strength, cracks, deflection and detailing."""
    beam = _beam(section, bars, concrete, steel, stirrups, options)
    if span is not None and options["support"] == spans.SIMPLE:
        doubt_length(span, beam.member.profile.height, "span")
    [whole] = beam.work([BeamLoad(M, V, options["N"], options["T"], M_service, M_long, options["N_service"], span)])
    if isinstance(whole, RcxlError):
        raise whole
    assert whole.bending is not None
    values: dict[str, Cell] = {"M_ult": whole.bending.M_ult}
    values |= {out.name: whole.workings[of][0][symbol] for out, of, symbol in _FOUND if of in whole.workings}
    return checked_result(whole.checked, values, whole)
