"""The calculation sheets of slender members: the section at mid-span proved, and its deflection summed again."""

from collections.abc import Sequence

import numpy as np

from rcxl.functions.arguments import KN, load_scale
from rcxl.methods import spans
from rcxl.methods.beam_column.bending import Bending
from rcxl.methods.beam_column.column import INSTABILITY, SQUASH
from rcxl.methods.beam_column.column import Column as SolvedColumn
from rcxl.methods.beam_column.member import Loaded, Point, integrate, stations
from rcxl.sheets.beam_column.coefficients import closed_forms
from rcxl.sheets.case import Call
from rcxl.sheets.document import Document
from rcxl.sheets.model import SOLVED, Chart, Column, Formula, Input, Series, TitleBlock
from rcxl.sheets.proof import Proof, checks, section_drawing
from rcxl.sheets.restating import by_rule
from rcxl.sheets.span_loads import shear_span
from rcxl.steps import Given, Step

METHOD = (
    "Deformation model, with capacity as in DSTU B V.2.6-156:2010: the peak of the load, or a limit strain. "
    "Compression and sagging are positive."
)
_SCOPE = (
    "The ends are pinned, and the member is straight before loading and bends in one plane. No accidental eccentricity "
    "is added. A fibre whose strain falls goes back along its diagram. Shear and detailing are not checked."
)
_STATIONS, _STRIDE = 128, 8
# The moment of the load {V} at the distance {x} from a support, in kN·m.
_MOMENTS = {
    spans.UNIFORM: "{V} * {x} * (L - {x}) / 2 / 10**6",
    spans.POINT: "{V} * {x} / 2 / 10**3",
    spans.TWO_POINT: "{V} * min({x}, a) / 2 / 10**3",
}


def force_against_capacity(doc: Document, capacity: float) -> None:
    """The banner, and a cell in which a checker may set a force against the capacity."""
    doc.verdict(f"({checks.checked('N_Ed / N_ult')}) if given(N_Ed) else {checks.UNCHECKED}", "N_ult", "governs")
    doc.heading("Load")
    bound = {"low": 0} if capacity > 0 else {"high": 0}
    doc.inputs(Input("N_Ed", None, "kN", "Applied force", "not given", optional=True, **bound))  # type: ignore[arg-type]


def _shape(
    doc: Document, bending: Bending, span: spans.Span, N: float, point: Point, sense: float, moment: str
) -> None:
    """The deflection `f` again, from the solver's curvatures. `moment` is the total at `x`, deflected by `w`."""
    s = stations(span, _STATIONS)
    moments, rises = integrate(bending, span, N, point.M, point.V, s)
    # The mean curvature of each length, which stays exact enough across a crack or a yielding bar.
    curvature = sense * np.interp(moments, *bending)
    turns = np.diff(s) * (curvature[1:] + curvature[:-1]) / 2
    edges = s[::_STRIDE]
    means = turns.reshape(-1, _STRIDE).sum(axis=1) / np.diff(edges)
    doc.heading("The deflection, summed again")
    doc.text(
        "The half span is cut into lengths, short where the curvature changes fast; each runs from $x_i$ to $x$ from "
        "the support. The solver gives the deflection $w$ at $x$, and the length's mean curvature $chi_m$ from the "
        "section's moment-curvature curve at this axial force."
    )
    doc.spelling |= {"M_x": "M", "f_x": "Delta_f", "dx": "Delta_x"}
    doc.table(
        Column("x_i", [Formula("prev(x, 0)")] * len(means), "mm", "From"),
        Column("x", (span.reach - edges[:-1])[::-1].tolist(), "mm", "To"),
        Column("w", (sense * (rises[-1] - rises[:-1:_STRIDE]))[::-1].tolist(), "mm", "Deflection"),
        Step("M_x", moment, "kN·m", "Total moment at $x$", ""),
        Column("chi_m", means[::-1].tolist(), "1/mm"),
        Step("dx", "x - x_i", "mm", "Length", ""),
        by_rule(Step("f_x", "chi_m * dx * (x - dx / 2)", "mm", "Part of the deflection", ""), "unit-load method"),
        worked=2,
    )
    doc.steps(Step("f_sum", "sum(f_x)", "mm", "Deflection from these lengths", ""))
    room = 0.02 * sum(map(abs, doc["f_x"])) + 0.01
    doc.guard(f"abs(f_sum - f) <= {room:.2g}", "The curvatures do not give the deflection.", "It is the solver's, mm")


def column_sheet(column: SolvedColumn, warnings: Sequence[str], block: TitleBlock) -> Document:
    state = column.state
    doc = Document("Capacity of a slender column", METHOD, block)
    force_against_capacity(doc, column.N)
    doc.inputs(
        Input("e0", column.e0, "mm", "Eccentricity toward the top face", "input"),
        Input("L", column.length, "mm", "Effective length", "input"),
    )
    proof = Proof(doc, state.section)
    doc.heading("At mid-height, under the greatest force")
    doc.stored(
        Given("N_section", column.N_section / KN, "kN", "Capacity with no deflection", SOLVED),
        Given("N_ult", column.N / KN, "kN", "Capacity of the column", SOLVED),
        Given("f", column.deflection, "mm", "Deflection", SOLVED),
        Given("governs", column.governs, "", "Governed by", SOLVED),
    )
    doc.steps(Step("M", "N_ult * (e0 + f) / 10**3", "kN·m", "Total moment", ""))
    doc.figures(section_drawing(state))
    doc.heading("Proof of equilibrium")
    proof.state(
        state, N="N_ult", M="M", limit=column.governs not in (INSTABILITY, SQUASH) and column.N < column.N_section
    )
    closed_forms(proof, state)
    if column.bending is not None and column.deflection:
        point, span = Point(0.0, state.M, column.deflection), spans.make_span(column.length)
        _shape(doc, column.bending, span, column.N, point, 1.0, "N_ult * (e0 + w) / 10**3")
    _close(doc, proof, column.governs, warnings, "e0", "L", "N_ult", "f")
    return doc


def _close(doc: Document, proof: Proof, governs: str, warnings: Sequence[str], *pinned: str) -> None:
    if governs == INSTABILITY:
        doc.note(
            "The solver found that no greater load has a deflected shape. The formulas prove equilibrium, not the peak."
        )
    doc.pin(*pinned)
    proof.pin_all()
    checks.closing(doc, proof.section, warnings, _SCOPE)


def member_sheet(call: Call, block: TitleBlock) -> Document:
    """It proves the state at the load if the member carries it, and otherwise the state at failure."""
    result = call.result()
    loaded: Loaded = result.detail
    member, sense, load, point = loaded
    span, scale = member.span, load_scale(member.span)
    unit = "kN/m" if span.loading == spans.UNIFORM else "kN"
    doc = Document("Slender member under axial and transverse load", METHOD, block)
    if load is None:
        doc.verdict(checks.UNCHECKED, "V_ult", "f", "M", "governs")
    else:
        doc.verdict(checks.checked(), "utilisation", "V_ult", *["f", "M"] * (point is not None), "governs")
    doc.heading(f"Member and loads: {span.loading} load")
    inputs = [
        checks.applied_force(member.N / KN),
        Input("e0", sense * member.e0, "mm", "Its eccentricity toward the top face", "input"),
        Input("L", span.length, "mm", "Length", "input"),
        *shear_span(span),
        *[Input("V", load, unit, "Transverse load" + ", in total" * (unit == "kN"), "input")] * (load is not None),
    ]
    doc.inputs(*inputs)
    doc.heading("Load path")
    doc.stored(
        Given("V_ult", sense * member.failure.V / scale, unit, "Failure load", SOLVED),
        Given("governs", member.governs, "", "Failure is governed by", SOLVED),
    )
    if load is not None:
        doc.steps(Step("utilisation", "V / V_ult", "", "Utilisation at this axial force", ""))
        doc.formats["utilisation"] = "0.000"
    V, shown = ("V", point) if point else ("V_ult", member.failure)
    series = [Series("Load path", "f_curve", "V_curve"), Series("Proved below", "f", V, "points")]
    doc.figures(Chart("Load against deflection", "Deflection, mm", f"Load, {unit}", series), height=55)
    state = loaded.upright(member.state_at(point) if point else member.state)
    proof = Proof(doc, state.section)
    doc.heading(f"At mid-span, under the {'load' if point else 'failure load'}")
    doc.stored(Given("f", sense * shown.deflection, "mm", "Deflection", SOLVED))
    doc.steps(
        Step("M_V", _MOMENTS[span.loading].format(V=V, x="(L / 2)"), "kN·m", "Moment of the transverse load", ""),
        Step("M", "M_V + N * (e0 + f) / 10**3", "kN·m", "Total moment", ""),
    )
    doc.figures(section_drawing(state))
    doc.heading("Proof of equilibrium")
    proof.state(state, N="N", M="M", limit=not point and member.governs != INSTABILITY)
    closed_forms(proof, state)
    moment = f"{_MOMENTS[span.loading].format(V=V, x='x')} + N * (e0 + w) / 10**3"
    _shape(doc, member.bending, span, member.N, shown, sense, moment)
    _close(doc, proof, member.governs, result.warnings, "V_ult", "f", *(each.symbol for each in inputs))
    doc.page("Chart data", printed=False)
    curve = member.curve()
    doc.table(
        Column("V_curve", [sense * each.V / scale for each in curve], unit),
        Column("f_curve", [sense * each.deflection for each in curve], "mm"),
    )
    return doc
