"""Bending about both axes: the utilisation of a load, and the Mx-My curve."""

import math
from typing import Any

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.functions import cells
from rcxl.functions.any_section import read_shape
from rcxl.functions.arguments import AXIAL, DEDUCT, KN, KNM, MOMENT, REQUIRED_AXIAL
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Cell, Option, Options, Output, Result, Table
from rcxl.functions.scopes import strength_scope
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.functions.states import (
    BIAXIAL_OUTPUTS,
    GOVERNS,
    NO_NEUTRAL_AXIS,
    VERDICT,
    biaxial_values,
    limit_state_warnings,
    section_warnings,
)
from rcxl.methods.biaxial.curve import mx_my_curve
from rcxl.methods.biaxial.utilisation import BiaxialCheck, biaxial_utilisations
from rcxl.methods.utilisation import verdict
from rcxl.section.geometry import ShapedSection
from rcxl.section.ultimate import cases_by_shape

CATEGORY = "Any shape"
EXAMPLE = ("400x600", "8d25 around 50", "B30", "A500")

LoadCase = tuple[ShapedSection, float, float, float]


def _utilisations(cases: list[LoadCase], main_only: bool) -> list[Result | Cell]:
    results: dict[int, Result | Cell] = {}
    for section, own in cases_by_shape([case[0] for case in cases]):
        found = biaxial_utilisations(section, *np.array([cases[case][1:] for case in own]).T)
        for place, (case, utilisation) in enumerate(zip(own, found.utilisation.tolist(), strict=True)):
            if math.isnan(utilisation):
                results[case] = NoSolutionError(found.reason)
            else:
                results[case] = utilisation if main_only else _utilisation_result(found.check(place))
    return [results[case] for case in range(len(cases))]


def _utilisation_result(check: BiaxialCheck) -> Result:
    _, N, Mx, My, utilisation, state = check
    values: dict[str, Cell | Table] = {"utilisation": utilisation, "verdict": verdict(utilisation)}
    for name, load in (("N_limit", N / KN), ("Mx_limit", Mx / KNM), ("My_limit", My / KNM)):
        values[name] = load / utilisation if utilisation else NoSolutionError("There is no load, so no ratio of loads.")
    values |= {"governs": state.governs, **biaxial_values(state)}
    return Result(values, limit_state_warnings(state), check, strength_scope(state, N, "bending about both axes"))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        REQUIRED_AXIAL,
        MOMENT._replace(name="Mx", help="Moment about the centroid of the concrete, positive if it compresses the top"),
        MOMENT._replace(name="My", help="Moment about that centroid, positive if it compresses the right"),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("utilisation", "", "The load over the greatest load in the same ratio of N, Mx and My"),
        VERDICT,
        Output("N_limit", "kN", "N of that greatest load; the strains below are under it"),
        Output("Mx_limit", "kN·m", "Mx of that greatest load"),
        Output("My_limit", "kN·m", "My of that greatest load"),
        GOVERNS,
        *BIAXIAL_OUTPUTS,
    ),
    options=(DEDUCT,),
    example=(*EXAMPLE, 1500, 250, 120),
    solve_all=_utilisations,
)
def RC_BIAXIAL(
    section: Any, bars: Any, concrete: Any, steel: Any, N: float, Mx: float, My: float, options: Options
) -> LoadCase:
    """How much of the capacity N, Mx and My use as they grow together; over 1 fails. The moments include any N·f."""
    return read_shape(section, bars, concrete, steel, options), N * KN, Mx * KNM, My * KNM


@worksheet_function(
    category=CATEGORY,
    arguments=(*SHAPED_ARGUMENTS, AXIAL, SHOW, OPTIONS),
    outputs=(
        Output("curve", "", "Table of Mx and My, from sagging toward a positive My, and the first point again"),
        Output("states", "", "The same with the angle and the depth of the neutral axis at each point"),
    ),
    options=(Option("points", "Number of points", cells.whole_number(4, 2000), 48), DEDUCT),
    example=(*EXAMPLE, 1500, None, "points=12"),
)
def RC_MXMY(section: Any, bars: Any, concrete: Any, steel: Any, N: float, options: Options) -> Result:
    """The closed curve of the moments Mx and My, in kN·m, at which the section fails under the axial force N."""
    curve = mx_my_curve(read_shape(section, bars, concrete, steel, options), N * KN, options["points"])
    moments = np.array([curve.Mx / KNM, curve.My / KNM]).T.tolist()
    even = NoSolutionError(NO_NEUTRAL_AXIS)
    states = [
        [*pair, *((math.degrees(state.angle), state.x) if state.curvature else (even, even))]
        for pair, state in zip(moments, map(curve.state, range(len(moments))), strict=True)
    ]
    header = ("Mx, kN·m", "My, kN·m")
    values = {"curve": Table(header, moments), "states": Table((*header, "angle, °", "x, mm"), states)}
    return Result(values, section_warnings(curve.section), curve)
