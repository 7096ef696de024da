"""Members under compression and bending: capacity at an eccentricity, utilisation, and slender members."""

import math
from typing import Any

from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.functions import cells
from rcxl.functions.any_section import LEVEL, read_strips_or_shape
from rcxl.functions.arguments import (
    DEDUCT,
    KN,
    KNM,
    LOAD,
    LOADING,
    MOMENT,
    REQUIRED_AXIAL,
    SHEAR_SPAN,
    TENSION,
    check_shear_span,
    load_scale,
    load_unit,
)
from rcxl.functions.beam_column.strains import CATEGORY, EXAMPLE
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result, Table
from rcxl.functions.doubts import doubt_length
from rcxl.functions.quantities import read_eccentricity, read_length
from rcxl.functions.scopes import member_scope, strength_scope
from rcxl.functions.sections import SECTION_ARGUMENTS, read_section
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.functions.states import (
    ANY_STATE_OUTPUTS,
    GOVERNS,
    STATE_OUTPUTS,
    VERDICT,
    limit_state_warnings,
    section_warnings,
    span_warnings,
    state_values,
)
from rcxl.methods import spans
from rcxl.methods.beam_column.column import SQUASH, Column, column_capacity, section_capacities
from rcxl.methods.beam_column.member import Loaded, Member, Point
from rcxl.methods.beam_column.weak_axis import accidental_eccentricity
from rcxl.methods.flexure.ductility import failure_cautions
from rcxl.methods.utilisation import PASS, Utilisation, bare_utilisations, utilisations, verdict
from rcxl.section.geometry import AnySection
from rcxl.section.ultimate import no_limit_state

_MEMBER_GOVERNS = GOVERNS._replace(help=f"{GOVERNS.help}; instability if the member's deflection ends the load")
_BRACED = Option("braced", "The member is held sideways, so its weak axis is not checked", cells.read_yes_no, False)
_E0 = Argument(
    "e0",
    "Eccentricity from the centroid of the concrete outline, positive toward the top face",
    read_eccentricity,
    "mm",
)


def _imperfection_warnings(section: AnySection, e0: float, length: float) -> list[str]:
    accidental = accidental_eccentricity(length, section.height)
    if abs(e0) >= accidental:
        return []
    return [f"No accidental eccentricity is added. SP 63 asks for at least {accidental:.3g} mm here; e0 is in mm."]


ColumnCase = tuple[AnySection, float, float, float | None, bool]


def _column_capacities(cases: list[ColumnCase], main_only: bool) -> list[Result | Cell]:
    sections, eccentricities, signs, _, _ = zip(*cases, strict=True)
    found: list[Result | Cell] = []
    for short, (*_, length, is_braced) in zip(section_capacities(sections, eccentricities, signs), cases, strict=True):
        if isinstance(short, RcxlError):
            found.append(short)
            continue
        try:
            column = column_capacity(short, length) if length else short
            found.append(column.N / KN if main_only else _column_result(column, is_braced))
        except RcxlError as error:
            found.append(error)
    return found


def _column_result(column: Column, is_braced: bool) -> Result:
    state = column.state
    values = {
        "N_ult": column.N / KN,
        "governs": column.governs,
        "M": column.N * (column.e0 + column.deflection) / KNM,
        "deflection": column.deflection,
        "N_section": column.N_section / KN,
        **state_values(state),
    }
    warnings = section_warnings(state.section) if column.length else limit_state_warnings(state)
    if column.governs == SQUASH:
        warnings.append(
            "The capacity stops at the squash load. The strains are those of a limit state a little beyond it."
        )
    if column.N > 0:
        warnings += _imperfection_warnings(state.section, column.e0, column.length)
    if column.length:
        return Result(values, warnings, column, member_scope(state.section, column.length, column.N, is_braced))
    return Result(values, warnings, column, strength_scope(state, column.N))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        _E0,
        Argument("length", "Effective length. Omitted: the section's capacity", read_length, "mm", optional=True),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("N_ult", "kN", "Greatest force at this eccentricity"),
        _MEMBER_GOVERNS._replace(help=f"{_MEMBER_GOVERNS.help}; squash at the squash load"),
        Output("M", "kN·m", "Total moment at mid-height, N_ult·(e0 + deflection); the strains below are there"),
        Output("deflection", "mm", "At mid-height under N_ult, positive in the sagging sense"),
        Output("N_section", "kN", "Capacity of the section at e0, with no deflection"),
        *ANY_STATE_OUTPUTS,
    ),
    options=(
        Option("pull", "The force is a tension; N_ult is then negative", cells.read_yes_no, False),
        TENSION,
        DEDUCT,
        LEVEL,
        _BRACED,
    ),
    example=(*EXAMPLE, 80, 6000),
    solve_all=_column_capacities,
)
def RC_NULT(
    section: Any, bars: Any, concrete: Any, steel: Any, e0: float, length: float | None, options: Options
) -> ColumnCase:
    """Capacity in kN at the eccentricity e0. With an effective length it includes deflection and instability."""
    if options["pull"] and length:
        raise InputError("A member in tension does not buckle. Leave length out with pull=yes.")
    read = read_strips_or_shape(section, bars, concrete, steel, options)
    if length:
        doubt_length(length, read.height, "length")
    return read, e0, -1.0 if options["pull"] else 1.0, length, options["braced"]


LoadCase = tuple[AnySection, float, float]


def _utilisations(cases: list[LoadCase], main_only: bool) -> list[Result | Cell]:
    sections, N, M = zip(*cases, strict=True)
    if main_only:
        return [*bare_utilisations(sections, N, M)]
    return [
        found if isinstance(found, RcxlError) else _utilisation_result(found, *case)
        for case, found in zip(cases, utilisations(sections, N, M), strict=True)
    ]


def _utilisation_result(found: Utilisation, section: AnySection, N: float, M: float) -> Result:
    no_ray = NoSolutionError("There is no load, so no ratio of N to M.")
    values: dict[str, Cell | Table] = {
        "utilisation": found.utilisation,
        "verdict": found.verdict,
        "N_limit": N / found.utilisation / KN if found.utilisation else no_ray,
        "M_limit": M / found.utilisation / KNM if found.utilisation else no_ray,
        "M_ult": no_limit_state(section, N) if math.isnan(found.M_ult) else found.M_ult / KNM,
        "governs": found.state.governs,
    }
    values |= state_values(found.state)
    return Result(values, limit_state_warnings(found.state), found, strength_scope(found.state, N))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        REQUIRED_AXIAL,
        MOMENT,
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("utilisation", "", "The load over the greatest load in the same ratio of N to M"),
        VERDICT,
        Output("N_limit", "kN", "N of that greatest load; the strains below are under it"),
        Output("M_limit", "kN·m", "M of that greatest load"),
        Output("M_ult", "kN·m", "Ultimate moment at the given N, in the sense of M"),
        GOVERNS,
        *ANY_STATE_OUTPUTS,
    ),
    options=(DEDUCT, LEVEL),
    example=(*EXAMPLE, 1500, 120),
    solve_all=_utilisations,
)
def RC_UTILISATION(
    section: Any, bars: Any, concrete: Any, steel: Any, N: float, M: float, options: Options
) -> LoadCase:
    """How much of the section's capacity N and M use as they grow together; over 1 fails. M includes any N·f."""
    return read_strips_or_shape(section, bars, concrete, steel, options), N * KN, M * KNM


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SECTION_ARGUMENTS,
        Argument("N", "Axial compression, which stays the same as the load grows", cells.number(0, 1e8, "kN"), "kN"),
        Argument("length", "Distance between the pinned ends", read_length, "mm", check=check_shear_span),
        LOAD._replace(help="Transverse load, sagging positive: kN/m if uniform, else the total in kN", optional=True),
        _E0._replace(help=f"{_E0.help}. Omitted: 0", optional=True, default=0.0),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("deflection", "mm", "At mid-span under N and the load, positive in the sagging sense"),
        Output("M", "kN·m", "Total moment there: M_first + N·deflection"),
        Output("M_first", "kN·m", "First-order moment there, N·e0 included"),
        Output("load_ult", "kN/m or kN", "Failure load: the peak of the load-deflection curve"),
        Output("deflection_ult", "mm", "Deflection at the failure load"),
        Output("M_failure", "kN·m", "Total moment at the failure load"),
        _MEMBER_GOVERNS,
        Output("utilisation", "", "load/load_ult, at this N"),
        VERDICT,
        Output("curve", "", "Table of load, deflection and total moment, up to the failure load"),
        *STATE_OUTPUTS,
    ),
    options=(LOADING, SHEAR_SPAN, TENSION, DEDUCT, _BRACED),
    example=(*EXAMPLE, 1000, 6000, 25, 20, "all"),
)
def RC_BEAM_COLUMN(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    N: float,
    length: float,
    load: float | None,
    e0: float,
    options: Options,
) -> Result:
    """Deflection in mm of a pin-ended member under N and a transverse load; show gives the failure load and curve."""
    read = read_section(section, bars, concrete, steel, options)
    doubt_length(length, read.height, "length")
    span = spans.make_span(length, options["loading"], options["shear_span"])
    # A load of the other sign is the same problem upside down.
    sense, scale = -1.0 if load and load < 0 else 1.0, load_scale(span)
    member = Member(read if sense > 0 else read.flipped(), N * KN, sense * e0, span)
    unit = load_unit(span.loading)

    def in_cells(point: Point) -> tuple[float, float, float]:
        return sense * point.V / scale, sense * point.deflection, sense * point.M / KNM

    load_ult, deflection_ult, M_failure = in_cells(member.failure)
    loaded, at_load = None, {}
    unsolved: Cell = InputError('No load is given. Give one, or ask for "load_ult" or "curve" in show.')
    values: dict[str, Cell | Table] = dict.fromkeys(("deflection", "M", "M_first"), unsolved)
    values |= {"load_ult": load_ult, "deflection_ult": deflection_ult, "M_failure": M_failure}
    values |= {"governs": member.governs, "utilisation": unsolved, "verdict": unsolved}
    if load is not None:
        values["M_first"] = (N * KN * e0 + load * scale * span.greatest_moment) / KNM
        values["utilisation"], values["verdict"] = load / load_ult, verdict(load / load_ult)
        if values["verdict"] == PASS:
            loaded = member.at_load(abs(load) * scale)
            _, values["deflection"], values["M"] = in_cells(loaded)
            at_load = state_values(Loaded(member, sense, load, loaded).upright(member.state_at(loaded)))
        else:
            beyond = NoSolutionError(f"The load of {load:g} {unit} is beyond the failure load, {load_ult:.6g} {unit}.")
            values["deflection"] = values["M"] = beyond
    values["curve"] = Table((f"load, {unit}", "deflection, mm", "M, kN·m"), list(map(in_cells, member.curve())))
    warnings = section_warnings(read) + span_warnings(read, span)
    scope = member_scope(read, length, N * KN, options["braced"])
    if not N:
        scope = scope._replace(cautions=failure_cautions(member.state))
    return Result(values | at_load, warnings, Loaded(member, sense, load, loaded), scope)
