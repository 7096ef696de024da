"""The ultimate moment, by the deformation model and by limit forces, and the steel that a moment needs."""

import math
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.functions import cells
from rcxl.functions.any_section import LEVEL, read_strips_or_shape
from rcxl.functions.arguments import AXIAL, DEDUCT, HOGGING, KN, KNM, MOMENT, sense_of
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Cell, Option, Options, Output, Result, Table
from rcxl.functions.scopes import section_scope, strength_scope
from rcxl.functions.sections import CONCRETE, SECTION_ARGUMENTS, STEEL, read_section
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS, SHAPED_BARS, SHAPED_SECTION
from rcxl.functions.states import (
    ANY_STATE_OUTPUTS,
    GOVERNS,
    LEVER_OUTPUTS,
    lever_values,
    limit_state_warnings,
    section_warnings,
    state_values,
)
from rcxl.methods.flexure.approximation import DEFAULT_TOLERANCE, approximate
from rcxl.methods.flexure.block import limit_forces
from rcxl.methods.flexure.ductility import BELOW_CRACKING, BRITTLE, is_weaker_cracked
from rcxl.methods.flexure.required_steel import Demand, Required, required_steel
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection
from rcxl.section.state import State
from rcxl.section.ultimate import no_limit_state, ultimate_moments, ultimate_states
from rcxl.steps import Standing

CATEGORY = "Flexure"
EXAMPLE = ("300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500")
M_ULT = Output("M_ult", "kN·m", "Ultimate moment about the centroid of the concrete outline")

Case = tuple[AnySection, float, float]


def _ultimate_moments(cases: list[Case], main_only: bool) -> list[Result | Cell]:
    sections, forces, senses = zip(*cases, strict=True)
    if main_only:
        moments = zip(ultimate_moments(sections, forces, senses), cases, strict=True)
        return [no_limit_state(*case[:2]) if math.isnan(M) else M / KNM for M, case in moments]
    states = zip(ultimate_states(sections, forces, senses), cases, strict=True)
    return [state if isinstance(state, RcxlError) else _ultimate_result(state, *case[1:]) for state, case in states]


def _ultimate_result(state: AnyState, N: float, sense: float) -> Result:
    values = {"M_ult": state.M / KNM, "governs": state.governs, **state_values(state), "residual": (state.N - N) / KN}
    warnings = limit_state_warnings(state)
    if sense * state.M < -1:
        warnings.append("At this N the section needs at least this moment of the other sign, and fails without it.")
    return Result(values | lever_values(state), warnings, state, strength_scope(state, N))


@worksheet_function(
    category=CATEGORY,
    arguments=(*SHAPED_ARGUMENTS, AXIAL, SHOW, OPTIONS),
    outputs=(M_ULT, GOVERNS, *ANY_STATE_OUTPUTS, Output("residual", "kN", "Internal forces less N"), *LEVER_OUTPUTS),
    options=(HOGGING, DEDUCT, LEVEL),
    example=EXAMPLE,
    solve_all=_ultimate_moments,
)
def RC_MULT(section: Any, bars: Any, concrete: Any, steel: Any, N: float, options: Options) -> Case:
    """Ultimate moment in kN·m by the deformation model: plane sections, full stress-strain diagrams, limit strains."""
    return read_strips_or_shape(section, bars, concrete, steel, options), N * KN, sense_of(options)


@worksheet_function(
    category=CATEGORY,
    arguments=(*SECTION_ARGUMENTS, AXIAL, SHOW, OPTIONS),
    outputs=(
        Output("steps", "", "Table of each trial's strains, forces, residual and moment"),
        Output("M_ult", "kN·m", "Moment of the last trial"),
        Output("count", "", "Number of trials"),
    ),
    options=(
        Option(
            "tolerance",
            "Last step, as a share of the starting strain. The paper has 0.01",
            cells.number(1e-12, 0.1),
            DEFAULT_TOLERANCE,
            standing=Standing.ASSUMED,
        ),
        HOGGING,
        DEDUCT,
    ),
    example=("120x180", "2d8 bottom 20; 2d8 top 20", "Rb=30.6; Eb=30700", 478, None, None, "tolerance=0.001"),
)
def RC_MULT_STEPS(section: Any, bars: Any, concrete: Any, steel: Any, N: float, options: Options) -> Result:
    """The successive approximation of the ultimate moment, one row for each step."""
    read = read_section(section, bars, concrete, steel, options)
    found = approximate(read, N * KN, sense_of(options), options["tolerance"])
    rows: list[list[Any]] = []
    for step, (state, residual, M) in enumerate(found.trials, 1):
        values = state_values(state)
        plane = [values[name] for name in ("eps_b", "eps_s", "curvature", "x", "N_b")]
        rows.append([step, *plane, sum(row.force for row in state.rows) / KN, residual / KN, M / KNM])
    header = ("step", "eps_b", "eps_s", "curvature, 1/mm", "x, mm", "N_b, kN", "N_s, kN", "residual, kN", "M, kN·m")
    warnings = limit_state_warnings(found.exact)
    if found.borrowed:
        warnings.append("Neither limit strain of the paper governs, so the held strain is the one that RC_MULT finds.")
    outputs: dict[str, Cell | Table] = {"steps": Table(header, rows), "M_ult": found.trials[-1].M / KNM}
    return Result(outputs | {"count": len(rows)}, warnings, found, strength_scope(found.exact, N))


@worksheet_function(
    category=CATEGORY,
    arguments=(*SECTION_ARGUMENTS, AXIAL, SHOW, OPTIONS),
    outputs=(
        M_ULT,
        Output("x", "mm", "Depth of the stress block, at most xi_R·h0"),
        Output("h0", "mm", "Depth of the resultant of the tension bars"),
        Output("xi", "", "x/h0"),
        Output("xi_R", "", "Limit of x/h0"),
    ),
    options=(Option("xi_R", "Limit of x/h0. Omitted: SP 63 (8.1)", cells.number(0.1, 1)), HOGGING),
    example=EXAMPLE,
)
def RC_MULT_BLOCK(section: Any, bars: Any, concrete: Any, steel: Any, N: float, options: Options) -> Result:
    """Ultimate moment in kN·m by the limit-force method of SP 63: a rectangular stress block and yielded bars."""
    sense = sense_of(options)
    block = limit_forces(read_section(section, bars, concrete, steel), N * KN, sense, options["xi_R"])
    warnings = section_warnings(block.section)
    if block.capped:
        warnings.append("The section is over-reinforced, so x is limited to xi_R·h0.")
    idle = [str(i) for i, force in enumerate(block.forces, 1) if not force]
    if idle:
        warnings.append(f"Not counted, as too near the neutral axis: row {', '.join(idle)}.")
    depths = {"x": block.x, "h0": block.h0, "xi": block.x / block.h0, "xi_R": block.xi_R}
    sagging = State(block.section, 0.0, 1.0, block.N, block.M)  # Only the sense of its curvature matters here.
    cautions = (BRITTLE,) * block.capped + (BELOW_CRACKING,) * is_weaker_cracked(sagging)
    return Result({"M_ult": sense * block.M / KNM, **depths}, warnings, block, section_scope(N, cautions))


def _required_areas(demands: list[Demand], main_only: bool) -> list[Result | Cell]:
    return [
        found if isinstance(found, RcxlError) else found.area if main_only else _required_result(found)
        for found in required_steel(demands)
    ]


def _required_result(found: Required) -> Result:
    demand, area, state = found
    values: dict[str, Cell | Table] = {"As": area, "As_total": area * demand.open_rows}
    if not area:
        no_steel = "Strength needs no steel in these rows. The code's least amount still applies."
        return Result(values, [no_steel], found, section_scope(demand.N))
    warnings = limit_state_warnings(state)
    if area < 0.001 * demand.section.area:
        warnings.append("This is under 0.1% of the concrete. The code's least amount may govern.")
    values |= {"governs": state.governs, **state_values(state), **lever_values(state)}
    return Result(values, warnings, found, strength_scope(state, demand.N))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        SHAPED_SECTION,
        SHAPED_BARS._replace(
            help='As for RC_MULT, with ? for each area to find: "? bottom 50; 2d12 top 40" or "12d? around 60". '
            "A number alone is the distance of one row from the stretched face"
        ),
        CONCRETE,
        STEEL,
        MOMENT,
        AXIAL,
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("As", "mm²", "Area needed in each row marked ?"),
        Output("As_total", "mm²", "Area needed in all the rows marked ?"),
        GOVERNS,
        *ANY_STATE_OUTPUTS,
        *LEVER_OUTPUTS,
    ),
    options=(DEDUCT, LEVEL),
    example=("300x500", "? bottom 50", "B30", "A500", 200),
    solve_all=_required_areas,
)
def RC_AS_REQ(section: Any, bars: Any, concrete: Any, steel: Any, M: float, N: float, options: Options) -> Demand:
    """The least steel area in mm² that carries M and N by the deformation model. It leaves minimum steel to you."""
    if cells.is_quantity(bars, "mm"):
        bars = f"? {'top' if M < 0 else 'bottom'} {cells.as_text(cells.read_number(bars, 'bars', 'mm'))}"
    demand = Demand(read_strips_or_shape(section, bars, concrete, steel, options, open_area=True), N * KN, M * KNM)
    if not demand.open_rows:
        raise InputError("Mark the row to size with ?, as in '? bottom 50; 2d12 top 40'.")
    return demand
