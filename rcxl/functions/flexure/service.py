"""Bending below the limit state: the state under a load, the moment-curvature curve, and deflection."""

from typing import Any

import numpy as np

from rcxl.functions import cells
from rcxl.functions.any_section import LEVEL, read_strips_or_shape
from rcxl.functions.arguments import (
    AXIAL,
    DEDUCT,
    HOGGING,
    KN,
    KNM,
    LOAD,
    LOADING,
    MOMENT,
    SHEAR_SPAN,
    SPAN,
    TENSION,
    load_scale,
    sense_of,
)
from rcxl.functions.beam.deflection import (
    BY_CODE,
    CODE_OPTIONS,
    CODE_OUTPUTS,
    METHOD,
    code_deflection,
    refuse_code_options,
)
from rcxl.functions.beam.spans import SUPPORT
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Option, Options, Output, Result, Table
from rcxl.functions.flexure.capacity import CATEGORY, EXAMPLE, M_ULT
from rcxl.functions.sections import SECTION_ARGUMENTS, read_section
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.functions.states import ANY_STATE_OUTPUTS, STATE_OUTPUTS, section_warnings, span_warnings, state_values
from rcxl.methods import spans
from rcxl.methods.flexure.deflection import deflection
from rcxl.section.shape_path import path_type


@worksheet_function(
    category=CATEGORY,
    arguments=(*SHAPED_ARGUMENTS, MOMENT, AXIAL, SHOW, OPTIONS),
    outputs=ANY_STATE_OUTPUTS,
    options=(TENSION, DEDUCT, LEVEL),
    example=(*EXAMPLE, 150, None, "all"),
)
def RC_STATE(section: Any, bars: Any, concrete: Any, steel: Any, M: float, N: float, options: Options) -> Result:
    """Curvature in 1/mm under a given M and N; show gives the strains and stresses."""
    read = read_strips_or_shape(section, bars, concrete, steel, options)
    state = path_type(read).towards(read, N * KN, M * KNM).state_under(M * KNM)
    return Result(state_values(state), section_warnings(state.section), state)


@worksheet_function(
    category=CATEGORY,
    arguments=(*SHAPED_ARGUMENTS, AXIAL, SHOW, OPTIONS),
    outputs=(
        Output("curve", "", "Table of curvature, moment and the strains of both faces"),
        M_ULT,
        Output("curvature", "1/mm", "Curvature at M_ult"),
    ),
    options=(
        Option("points", "Number of points up to the limit state", cells.whole_number(2, 10000), 50),
        Option("beyond_peak", "Where M peaks before the limit strain, go on to that strain", cells.read_yes_no, False),
        HOGGING,
        TENSION,
        DEDUCT,
        LEVEL,
    ),
    example=(*EXAMPLE, None, None, "points=12"),
)
def RC_MCURVE(section: Any, bars: Any, concrete: Any, steel: Any, N: float, options: Options) -> Result:
    """Moment against curvature at a fixed N, from zero curvature exactly to the limit state."""
    read, points = read_strips_or_shape(section, bars, concrete, steel, options), options["points"]
    path = path_type(read)(read, N * KN, sense_of(options))
    curvature, M, top, bottom = path.table(points, points // 4 + 1 if options["beyond_peak"] else 0)
    rows = np.array([curvature, M / KNM, top, bottom]).T.tolist()
    curve = Table(("curvature, 1/mm", "M, kN·m", "eps_top", "eps_bottom"), rows)
    values = {"curve": curve, "M_ult": path.end.M / KNM, "curvature": path.end.curvature}
    return Result(values, section_warnings(read), path)


@worksheet_function(
    category=CATEGORY,
    arguments=(*SECTION_ARGUMENTS, SPAN, LOAD, SHOW, OPTIONS),
    outputs=(
        Output("deflection", "mm", "At mid-span or at the tip, downward positive, camber included"),
        Output("M_max", "kN·m", "Greatest moment; the outputs below are at its section"),
        *STATE_OUTPUTS,
        *CODE_OUTPUTS,
    ),
    options=(SUPPORT, LOADING, SHEAR_SPAN, TENSION, DEDUCT, METHOD, *CODE_OPTIONS),
    example=(*EXAMPLE[:2], "B30; values=characteristic", "A500; values=characteristic", 6000, 30),
)
def RC_DEFLECTION(
    section: Any, bars: Any, concrete: Any, steel: Any, length: float, load: float, options: Options
) -> Result:
    """Deflection in mm of a simple span or a cantilever, by curvature or by the code. Self-weight is not added."""
    span = spans.make_span(length, options["loading"], options["shear_span"], options["support"])
    if options["method"] == BY_CODE:
        return code_deflection(section, bars, concrete, steel, span, load, options)
    refuse_code_options(options)
    found = deflection(read_section(section, bars, concrete, steel, options), span, load * load_scale(span))
    values = {"deflection": found.deflection, "M_max": found.state.M / KNM, **state_values(found.state)}
    return Result(values, section_warnings(found.state.section) + span_warnings(found.state.section, span), found)
