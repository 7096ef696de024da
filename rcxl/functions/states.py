"""The outputs and warnings that every function with a strain plane shares."""

import math

from rcxl.errors import NoSolutionError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.declaration import Cell, Output, Table
from rcxl.functions.scopes import large_bar_cautions
from rcxl.methods.flexure.ductility import failure_cautions, levers
from rcxl.methods.spans import Span
from rcxl.section.biaxial_state import AnyState, BiaxialState
from rcxl.section.geometry import AnySection, Section, concretes_of
from rcxl.section.state import PEAK, State

VERDICT = Output("verdict", "", "PASS if the utilisation is at most 1, or FAIL; INCOMPLETE if an input is in doubt")
GOVERNS = Output(
    "governs", "", "concrete or steel, whichever is at its limit strain; peak if the load falls before that"
)
CURVATURE = Output("curvature", "1/mm", "Curvature, sagging positive")
FIBRE_OUTPUTS = (
    Output("x", "mm", "From the more compressed face to the neutral axis"),
    Output("eps_b", "", "Strain of the more compressed face"),
    Output("eps_s", "", "Strain of the row farthest from that face; tension is negative"),
    Output("sigma_b", "MPa", "Stress of the concrete at that face"),
    Output("sigma_s", "MPa", "Stress of that row"),
    Output("eps_top", "", "Strain of the top face"),
    Output("eps_bottom", "", "Strain of the bottom face"),
    Output("sigma_top", "MPa", "Stress of the concrete at the top face"),
    Output("sigma_bottom", "MPa", "Stress of the concrete at the bottom face"),
    Output("N_b", "kN", "Force in the concrete"),
    Output("eps_i", "", "Strain of row i, in the order given, prestrain included"),
    Output("sigma_i", "MPa", "Stress of row i"),
    Output("rows", "", "Table of each row's depth, area, strain, stress and force"),
)
STATE_OUTPUTS = (CURVATURE, *FIBRE_OUTPUTS)
ANGLE = Output("angle", "°", "Of the neutral axis, anticlockwise from x: 0 with the top compressed, 90 with the left")
# For the functions that bend any shape about x.
ANY_STATE_OUTPUTS = (
    *STATE_OUTPUTS,
    ANGLE._replace(help=f"{ANGLE.help}. Only for a shape, whose i and rows count single bars"),
    Output("My", "kN·m", "Only for a shape: the moment that holds the neutral axis level, with level=yes"),
)
LEVER_OUTPUTS = (
    Output("h0", "mm", "Effective depth d: from the compressed face to the resultant of the bars in tension"),
    Output("xi", "", "x/d, the relative depth of the neutral axis"),
    Output("z", "mm", "Lever arm between the resultants of tension and compression"),
)
BIAXIAL_OUTPUTS = (
    ANGLE,
    Output("x", "mm", "From the most compressed fibre to the neutral axis, at right angles to it"),
    Output("eps_0", "", "Strain at the centroid of the concrete"),
    Output("curvature_x", "1/mm", "Curvature about x, positive if it compresses the top"),
    Output("curvature_y", "1/mm", "Curvature about y, positive if it compresses the right"),
    Output("eps_b", "", "Strain of the most compressed fibre"),
    Output("eps_s", "", "Strain of the bar farthest from that fibre; tension is negative"),
    Output("sigma_b", "MPa", "Stress of the concrete at that fibre"),
    Output("sigma_s", "MPa", "Stress of that bar"),
    Output("N_b", "kN", "Force in the concrete"),
    Output("eps_i", "", "Strain of bar i, in the order of the table bars, prestrain included"),
    Output("sigma_i", "MPa", "Stress of bar i"),
    Output("bars", "", "Table of each bar's x, y, area, strain, stress and force"),
)
NO_NEUTRAL_AXIS = "The strain is even, so there is no neutral axis."


def state_values(state: AnyState) -> dict[str, Cell | Table]:
    """Of bending about x."""
    return _strip_values(state) if isinstance(state, State) else _shape_values(state)


def lever_values(state: AnyState) -> dict[str, Cell | Table]:
    if found := levers(state):
        return {"h0": found.h0, "xi": state.x / found.h0, "z": found.z}
    return {}


def biaxial_values(state: BiaxialState) -> dict[str, Cell | Table]:
    bars, farthest, even = state.bars, state.farthest_bar, NoSolutionError(NO_NEUTRAL_AXIS)
    values: dict[str, Cell | Table] = {
        "angle": math.degrees(state.angle) if state.curvature else even,
        "x": state.x if state.curvature else even,
        "eps_0": state.eps_0,
        "curvature_x": state.curvature_x,
        "curvature_y": state.curvature_y,
        "eps_b": state.eps_b,
        "eps_s": farthest.strain,
        "sigma_b": _extreme_stresses(state)[0],
        "sigma_s": farthest.stress,
        "N_b": (state.N - sum(bar.force for bar in bars)) / KN,
    }
    for i, bar in enumerate(bars, 1):
        values[f"eps_{i}"], values[f"sigma_{i}"] = bar.strain, bar.stress
    values["bars"] = Table(
        ("x, mm", "y, mm", "area, mm²", "strain", "stress, MPa", "force, kN"),
        [(*each.bar[:3], each.strain, each.stress, each.force / KN) for each in bars],
    )
    return values


def _extreme_stresses(state: BiaxialState) -> tuple[float, float]:
    """Of the concrete at the most compressed fibre, and at the least."""
    ranges = [(state.strain_range(region), region.concrete.diagram) for region in state.section.regions]
    most = max((strains[1], diagram.stress(strains[1])) for strains, diagram in ranges)
    least = min((strains[0], diagram.stress(strains[0])) for strains, diagram in ranges)
    return most[1], least[1]


def _shape_values(state: BiaxialState) -> dict[str, Cell | Table]:
    values = biaxial_values(state)
    del values["eps_0"], values["curvature_y"]
    curvature, angle, bars = values.pop("curvature_x"), values.pop("angle"), values.pop("bars")
    stresses = _extreme_stresses(state)[:: 1 if state.curvature_x >= 0 else -1]
    faces = dict(zip(("eps_top", "eps_bottom", "sigma_top", "sigma_bottom"), (*state.faces, *stresses), strict=True))
    return {"curvature": curvature, "angle": angle, "My": state.My / KNM, **values, **faces, "rows": bars}


def _strip_values(state: State) -> dict[str, Cell | Table]:
    rows, farthest, strips = state.rows, state.farthest_row, state.section.strips
    top, bottom = strips[0].concrete.diagram.stress(state.top), strips[-1].concrete.diagram.stress(state.bottom)
    values: dict[str, Cell | Table] = {
        "curvature": state.curvature,
        "x": state.x if state.curvature else NoSolutionError(NO_NEUTRAL_AXIS),
        "eps_b": state.eps_b,
        "eps_s": farthest.strain,
        "sigma_b": top if state.curvature >= 0 else bottom,
        "sigma_s": farthest.stress,
        "eps_top": state.top,
        "eps_bottom": state.bottom,
        "sigma_top": top,
        "sigma_bottom": bottom,
        "N_b": (state.N - sum(row.force for row in rows)) / KN,
    }
    for i, row in enumerate(rows, 1):
        values[f"eps_{i}"], values[f"sigma_{i}"] = row.strain, row.stress
    values["rows"] = Table(
        ("depth, mm", "area, mm²", "strain", "stress, MPa", "force, kN"),
        [(each.row.depth, each.row.area, each.strain, each.stress, each.force / KN) for each in rows],
    )
    return values


def section_warnings(section: AnySection) -> list[str]:
    warnings = [
        f"{' and '.join(keys)} of '{name}' does not shape its diagram, so its stiffness is unchanged. "
        "Use diagram=trilinear or sargin, and duration=long for creep."
        for name, keys in {each.name: each.unshaping for each in concretes_of(section)}.items()
        if keys
    ]
    return [*warnings, *large_bar_cautions(section)]


def limit_state_warnings(state: AnyState) -> list[str]:
    warnings = section_warnings(state.section)
    if state.governs == PEAK:
        warnings.append("The load peaks before any limit strain is reached, and the peak is the capacity.")
    return [*warnings, *failure_cautions(state)]


def span_warnings(section: Section, span: Span) -> list[str]:
    if 2 * span.reach >= 4 * section.height:
        return []
    return ["The member is deep for its span. Shear is not checked, and its deflection is not included."]
