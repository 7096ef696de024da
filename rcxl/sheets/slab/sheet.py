"""The calculation sheets of RC_SLAB and RC_MCRC. They call no RC_ function."""

from typing import Any

import numpy as np

from rcxl.document import Document
from rcxl.document.model import Chart, Column, Series, TitleBlock
from rcxl.functions.arguments import KN, load_unit
from rcxl.functions.declaration import Result, Table
from rcxl.functions.slab.members import Cracking
from rcxl.functions.slab.results import Loaded
from rcxl.methods import spans
from rcxl.methods.slab.member import HEAVY_DENSITY, STEEL_DENSITY, Slab
from rcxl.section.state import PEAK
from rcxl.sheets.case import Call
from rcxl.sheets.proof import checks, section_drawing
from rcxl.sheets.slab import along_span
from rcxl.sheets.slab.proof import SlabProof
from rcxl.sheets.slab.wording import ASSUMPTIONS, METHOD, OWN_WEIGHT, PAPER, SECTION_ASSUMPTIONS, UNTESTED
from rcxl.sheets.span_loads import load_symbol, span_and_load
from rcxl.sources import OURS
from rcxl.steps import Given, Standing, Step
from rcxl.verdicts import Scope

# Of a sum that is printed in full.
_MOST_TERMS = 12
_LOAD_AT = {
    spans.UNIFORM: "8 * {} * 10**6 / L**2",
    spans.POINT: "4 * {} * 10**3 / L",
    spans.TWO_POINT: "2 * {} * 10**3 / a",
}


def slab_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    loaded: Loaded = result.detail
    slab = loaded.slab
    document = Document("Layered slab: camber, cracking, deflection and failure", METHOD, block)
    # The cells integrate the curves more coarsely than the solver, whose verdict holds within that difference.
    limit = 1.00001 if loaded.state else 0.99999
    falls = slab.weight * slab.span.length**2 / 8 > slab.failure.M
    document.verdict(
        f"'PASS' if utilisation <= {limit} and u_weight <= 1 else 'FAIL'",
        "utilisation",
        *["u_weight"] * falls,
        *["deflection"] * bool(loaded.state),
    )
    document.caution(UNTESTED)
    loads = span_and_load(document, slab.span, loaded.load)
    proof = SlabProof(document, slab.given, slab.transfer)
    document.heading("Results, and the section at mid-span " + ("under this load" if loaded.state else "at failure"))
    document.results(*["camber"] * proof.is_prestressed, *["cracking_load"] * slab.cracks, "failure_load", "weight")
    document.figures(section_drawing(loaded.state or slab.failure))
    document.page_break()
    proof.at_transfer()
    if slab.cracks:
        document.heading("Cracking")
        proof.at_cracking(slab.last_uncracked)
    if loaded.state and loaded.load:
        document.heading("In service: the section at mid-span")
        proof.state(loaded.state, "s", N="0", M="M_max")
    if loaded.state:
        along_span.cracks(document, loaded)
        along_span.deflection(document, loaded, result)
        along_span.shear_between_layers(document, loaded)
    document.heading("Failure")
    if not any(strip.concrete.takes_tension for strip in slab.failure.section.strips):
        document.text("At failure, the concrete's tension is left out.")
    if loaded.state:
        document.figures(section_drawing(slab.failure))
    proof.state(slab.failure, "u", N="0", limit=True)
    document.steps(Step(symbol="M_ult", title="Ultimate moment", expression="M_int_u", unit="kN·m", source=PAPER))
    checks.governs(document, slab.failure, "u")
    _summary(document, loaded, result)
    document.basis(result.warnings, *ASSUMPTIONS)
    # The curvatures along the span are stored, and no formula would notice that they no longer fit.
    document.pin(*loads)
    proof.pin_all()
    return document


def _summary(document: Document, loaded: Loaded, result: Result) -> None:
    slab, loading = loaded.slab, loaded.slab.span.loading
    letter, unit = load_symbol(loading), load_unit(loading)
    document.heading("Results, from the states proved above")
    camber = Step(
        symbol="camber",
        printed_as="f_p",
        title="Camber; upward is negative",
        expression="chi_t * L**2 / 8",
        unit="mm",
        number_format="0.00",
        source=PAPER,
    )
    document.steps(
        *[camber] * any(row.prestress for row in slab.given.rows),
        *[
            Step(
                symbol="cracking_load",
                printed_as=f"{letter}_crc",
                title="Cracking load",
                expression=_LOAD_AT[loading].format("M_crc"),
                unit=unit,
            )
        ]
        * slab.cracks,
        Step(
            symbol="failure_load",
            printed_as=f"{letter}_ult",
            title="Failure load",
            expression=_LOAD_AT[loading].format("M_ult"),
            unit=unit,
        ),
        Step(symbol="utilisation", title="Utilisation", expression="M_max / M_ult", number_format="0.000"),
    )
    _self_weight(document, slab)
    document.steps(
        Step(
            symbol="u_weight",
            printed_as="u_g",
            title=OWN_WEIGHT,
            expression="weight * L**2 / 8 / 10**6 / M_ult",
            number_format="0.000",
        )
    )
    if not loaded.state:
        document.warnings(f"{result.values['deflection']} The slab has no deflection under it.")
    curve = result.values["curve"]
    assert isinstance(curve, Table)
    symbols = ("curve_q", "curve_f", "curve_en", "curve_stiff", "curve_soft")
    tabled = zip(symbols, np.array(list(curve.rows)).T, curve.header, strict=True)
    columns = [
        Column(symbol=symbol, title=title, cells=cells.tolist())
        for symbol, cells, title in tabled
        if np.isfinite(cells).all()
    ]
    names = {"curve_en": "EN 1992", "curve_stiff": "Uncracked", "curve_soft": "Fully cracked"}
    series = [Series("Discrete cracks" if slab.settings.discrete else "All as at a crack", "curve_f", "curve_q")]
    series += [Series(names[each.symbol], each.symbol, "curve_q", "dashed") for each in columns[2:]]
    series += [Series("This load", "deflection", letter, "points")] * bool(loaded.state)
    document.figures(Chart("Load against deflection", "Deflection, mm", f"Load, {unit}", series), height=70)
    with document.on_page("Curve", printed=False):
        document.table(*columns)


def _self_weight(document: Document, slab: Slab) -> None:
    strips, rows = slab.given.strips, slab.given.rows
    densities = [strip.concrete.density or HEAVY_DENSITY for strip in strips]
    displaced = [slab.given.strip_at(row.depth).concrete.density or HEAVY_DENSITY for row in rows]
    masses = [f"at(b, {i}) * at(t, {i}) * {each:g}" for i, each in enumerate(densities, 1)]
    masses = masses if len(strips) > 1 else [f"b * h * {densities[0]:g}"]
    masses += [f"at(As, {i}) * ({STEEL_DENSITY:g} - {each:g})" for i, each in enumerate(displaced, 1)]
    described: dict[str, Any] = {"source": OURS, "standing": Standing.ASSUMED, "printed_as": "g"}
    if len(masses) > _MOST_TERMS:
        document.stored(Given("weight", slab.weight, "kN/m", "Self-weight", **described))
    else:
        document.steps(Step("weight", f"9.81 * ({' + '.join(masses)}) / 10**9", "kN/m", "Self-weight", **described))
    document.assume(
        f"Concrete weighs {HEAVY_DENSITY:g} kg/m³ unless it has a density of its own, and steel {STEEL_DENSITY:g}.",
        "weight",
    )


def cracking_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    found: Cracking = result.detail
    case = found.case
    document = Document("Cracking moment", METHOD, block)
    document.verdict("'Cracking moment only'", "M_crc")
    document.scope(Scope(not_checked=("strength", "crack width")))
    document.heading("Load")
    document.inputs(checks.applied_force(case.N / KN))
    proof = SlabProof(document, case.section, case.transfer)
    document.heading("The section as it cracks")
    document.figures(section_drawing(found.state))
    document.page_break()
    if proof.is_prestressed or case.transfer.fibres:
        proof.at_transfer()
    document.heading("Cracking")
    proof.at_cracking(found.state, N="N")
    if case.transfer.fibres or result.values["governs"] == PEAK:
        proof.pin_all()
    document.basis(result.warnings, *SECTION_ASSUMPTIONS)
    return document


SHEETS = {"RC_SLAB": slab_sheet, "RC_MCRC": cracking_sheet}
