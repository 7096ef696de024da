"""The calculation sheets of slender members: the section at mid-span proved, and its deflection summed again."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rcxl.document import Document
from rcxl.document.model import SOLVED, Chart, Column, Formula, Input, Series, TitleBlock
from rcxl.functions.arguments import KN, load_scale, load_unit
from rcxl.methods import spans
from rcxl.methods.beam_column.bending import Bending
from rcxl.methods.beam_column.column import INSTABILITY, SQUASH
from rcxl.methods.beam_column.column import Column as SolvedColumn
from rcxl.methods.beam_column.member import Loaded, Point, integrate, stations
from rcxl.sheets.beam_column import parts
from rcxl.sheets.beam_column.coefficients import closed_forms
from rcxl.sheets.case import Call
from rcxl.sheets.proof import checks, section_drawing
from rcxl.sheets.span_loads import load_symbol, shear_span
from rcxl.steps import Given, Step

_ASSUMPTIONS = (
    "The ends are pinned. The member is straight before it is loaded, and bends in one plane.",
    "No accidental eccentricity is added. A fibre whose strain falls goes back along its diagram.",
)
_STATIONS, _STRIDE = 128, 8
# The moment of the load {V} at the distance {x} from a support, in kN·m.
_MOMENTS = {
    spans.UNIFORM: "{V} * {x} * (L - {x}) / 2 / 10**6",
    spans.POINT: "{V} * {x} / 2 / 10**3",
    spans.TWO_POINT: "{V} * min({x}, a) / 2 / 10**3",
}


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
    doc.table(
        Column(symbol="x_i", title="From", cells=[Formula("prev(x, 0)")] * len(means), unit="mm"),
        Column(symbol="x", title="To", cells=(span.reach - edges[:-1])[::-1].tolist(), unit="mm"),
        Column(
            symbol="w",
            title="Deflection",
            cells=(sense * (rises[-1] - rises[:-1:_STRIDE]))[::-1].tolist(),
            unit="mm",
        ),
        Step(symbol="M_x", printed_as="M", title="Total moment at $x$", expression=moment, unit="kN·m"),
        Column(symbol="chi_m", cells=means[::-1].tolist(), unit="1/mm"),
        Step(symbol="dx", printed_as="Delta_x", title="Length", expression="x - x_i", unit="mm"),
        Step(
            symbol="f_x",
            printed_as="Delta_f",
            title="Part of the deflection",
            expression="chi_m * dx * (x - dx / 2)",
            unit="mm",
            source="unit-load method",
            standing=None,
        ),
        worked=2,
    )
    doc.steps(Step(symbol="f_sum", title="Deflection from these lengths", expression="sum(f_x)", unit="mm"))
    room = 0.02 * sum(map(abs, doc["f_x"])) + 0.01
    doc.guard(
        f"abs(f_sum - f) <= {room:.2g}",
        "The curvatures do not give the deflection.",
        "The sum agrees with the deflection $f$, mm",
    )


def column_sheet(column: SolvedColumn, warnings: Sequence[str], block: TitleBlock) -> Document:
    state = column.state
    doc = parts.new_sheet("Capacity of a slender column", state.section, block)
    parts.force_against_capacity(doc, column.N)
    doc.inputs(parts.eccentricity(column.e0), Input("L", column.length, "mm", "Effective length", "input"))
    proof = parts.section_and_materials(doc, state.section)
    doc.heading("At mid-height, under the greatest force")
    doc.figures(section_drawing(state))
    doc.results("f", "M")
    doc.page_break()
    doc.heading("Proof of equilibrium at mid-height")
    doc.stored(
        Given("N_section", column.N_section / KN, "kN", "Capacity with no deflection", SOLVED),
        Given("N_ult", column.N / KN, "kN", "Capacity of the column", SOLVED),
        Given("f", column.deflection, "mm", "Deflection", SOLVED),
        parts.failure(column.governs),
    )
    doc.steps(Step(symbol="M", title="Total moment", expression="N_ult * (e0 + f) / 10**3", unit="kN·m"))
    proof.state(
        state, N="N_ult", M="M", limit=column.governs not in (INSTABILITY, SQUASH) and column.N < column.N_section
    )
    closed_forms(proof, state)
    if column.bending is not None and column.deflection:
        point, span = Point(0.0, state.M, column.deflection), spans.make_span(column.length)
        _shape(doc, column.bending, span, column.N, point, 1.0, "N_ult * (e0 + w) / 10**3")
    _close(doc, proof, column.governs, warnings, "e0", "L", "N_ult", "f")
    return doc


def _close(doc: Document, proof: Any, governs: str, warnings: Sequence[str], *pinned: str) -> None:
    if governs == INSTABILITY:
        doc.note("The formulas prove equilibrium at this load. That no greater load stands was found by the solver.")
    doc.pin(*pinned)
    proof.pin_all()
    checks.closing(doc, proof.section, warnings, *_ASSUMPTIONS)


def member_sheet(call: Call, block: TitleBlock) -> Document:
    """It proves the state at the load if the member carries it, and otherwise the state at failure."""
    result = call.result()
    loaded: Loaded = result.detail
    member, sense, load, point = loaded
    span, state = member.span, loaded.upright(member.state_at(point) if point else member.state)
    doc = parts.new_sheet("Slender member under axial and transverse load", state.section, block)
    if load is None:
        doc.verdict(checks.UNCHECKED, "V_ult", "f", "M", "governs")
    else:
        doc.verdict(checks.checked(), "utilisation", "V_ult", *["f", "M"] * (point is not None), "governs")
    doc.heading(f"Member and loads: {span.loading} load")
    letter, unit = load_symbol(span.loading), load_unit(span.loading)
    doc.spelling |= {"V": letter, "V_ult": f"{letter}_ult"}
    inputs = [
        checks.applied_force(member.N / KN),
        parts.eccentricity(sense * member.e0),
        Input("L", span.length, "mm", "Length", "input"),
        *shear_span(span),
        *[Input("V", load, unit, "Transverse load" + ", in total" * (unit == "kN"), "input")] * (load is not None),
    ]
    doc.inputs(*inputs)
    proof = parts.section_and_materials(doc, state.section)
    doc.heading(f"At mid-span, under the {'load' if point else 'failure load'}")
    doc.figures(section_drawing(state))
    doc.page_break()
    V, shown = ("V", point) if point else ("V_ult", member.failure)
    _load_path(doc, loaded, V, unit)
    doc.heading("Proof of equilibrium at mid-span")
    doc.stored(Given("f", sense * shown.deflection, "mm", "Deflection", SOLVED))
    doc.steps(
        Step(
            symbol="M_V",
            printed_as=f"M_{letter}",
            title="Moment of the transverse load",
            expression=_MOMENTS[span.loading].format(V=V, x="(L / 2)"),
            unit="kN·m",
        ),
        Step(symbol="M", title="Total moment", expression="M_V + N * (e0 + f) / 10**3", unit="kN·m"),
    )
    proof.state(state, N="N", M="M", limit=not point and member.governs != INSTABILITY)
    closed_forms(proof, state)
    moment = f"{_MOMENTS[span.loading].format(V=V, x='x')} + N * (e0 + w) / 10**3"
    _shape(doc, member.bending, span, member.N, shown, sense, moment)
    _close(doc, proof, member.governs, result.warnings, "V_ult", "f", *(each.symbol for each in inputs))
    return doc


def _load_path(doc: Document, loaded: Loaded, proved: str, unit: str) -> None:
    """`proved` is the symbol of the load whose state the sheet proves."""
    member, sense, scale = loaded.member, loaded.sense, load_scale(loaded.member.span)
    doc.heading("Load path")
    doc.stored(
        Given("V_ult", sense * member.failure.V / scale, unit, "Failure load", SOLVED), parts.failure(member.governs)
    )
    if loaded.load is not None:
        title = "Utilisation at this axial force"
        doc.steps(Step(symbol="utilisation", title=title, expression="V / V_ult", number_format="0.000"))
    series = [Series("Load path", "f_curve", "V_curve"), Series("Proved below", "f", proved, "points")]
    doc.figures(Chart("Load against deflection", "Deflection, mm", f"Load, {unit}", series), height=55)
    curve = member.curve()
    with doc.on_page("Chart data", printed=False):
        doc.table(
            Column(symbol="V_curve", cells=[sense * each.V / scale for each in curve], unit=unit),
            Column(symbol="f_curve", cells=[sense * each.deflection for each in curve], unit="mm"),
        )
