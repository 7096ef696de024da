"""The outputs and warnings that every function with a strain plane shares."""

import math

from rcxl.errors import NoSolutionError
from rcxl.functions.arguments import KN
from rcxl.functions.declaration import Cell, Output, Table
from rcxl.methods.spans import Span
from rcxl.section.geometry import Section
from rcxl.section.state import PEAK, State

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


def state_values(state: State) -> dict[str, Cell | Table]:
    rows, farthest, strips = state.rows, state.farthest_row, state.section.strips
    top, bottom = strips[0].concrete.diagram.stress(state.top), strips[-1].concrete.diagram.stress(state.bottom)
    values: dict[str, Cell | Table] = {
        "curvature": state.curvature,
        "x": state.x if state.curvature else NoSolutionError("The strain is even, so there is no neutral axis."),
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


def section_warnings(section: Section) -> list[str]:
    warnings = [
        f"{' and '.join(keys)} of '{name}' does not shape its diagram, so its stiffness is unchanged. "
        "Use diagram=trilinear or sargin, and duration=long for creep."
        for name, keys in {each.name: each.unshaping for _, _, each in section.strips}.items()
        if keys
    ]
    for i, row in enumerate(section.rows, 1):
        if row.diameter and 4 * row.area / (math.pi * row.diameter) > section.strip_at(row.depth).width:
            warnings.append(f"The bars of row {i} do not fit side by side in the width there.")
        gamma_s = next((given for given in row.steel.properties if given.symbol == "gamma_s"), None)
        if row.diameter > 22 and gamma_s and gamma_s.source.startswith("DBN") and gamma_s.value == 1.15:
            warnings.append(f"DBN has gamma_s=1.2 for large A500C bars, such as those of row {i}; 1.15 is used.")
    return warnings


def limit_state_warnings(state: State) -> list[str]:
    warnings = section_warnings(state.section)
    row, _, stress = state.farthest_row
    if state.governs == PEAK:
        warnings.append("The load peaks before any limit strain is reached, and the peak is the capacity.")
    if abs(state.N) < 1 and -stress < 0.999 * row.steel.Rs:
        warnings.append("The tension bars do not yield, so failure is brittle.")
    return warnings


def span_warnings(section: Section, span: Span) -> list[str]:
    if 2 * span.reach >= 4 * section.height:
        return []
    return ["The member is deep for its span. Shear is not checked, and its deflection is not included."]
