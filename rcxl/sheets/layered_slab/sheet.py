"""The calculation sheets of RC_SLAB and RC_MCRC. They call no RC_ function."""

import numpy as np

from rcxl.functions.arguments import KN
from rcxl.functions.declaration import Result, Table
from rcxl.functions.slab.members import Cracking
from rcxl.functions.slab.results import Loaded
from rcxl.methods import spans
from rcxl.section.state import PEAK
from rcxl.sheets.case import Call
from rcxl.sheets.document import Document
from rcxl.sheets.layered_slab import along_span
from rcxl.sheets.layered_slab.proof import SlabProof
from rcxl.sheets.layered_slab.wording import METHOD, NO_TESTS, OWN_WEIGHT, PAPER, SCOPE
from rcxl.sheets.model import Chart, Column, Series, TitleBlock
from rcxl.sheets.proof import checks, section_drawing
from rcxl.sheets.span_loads import span_and_load
from rcxl.steps import Given, Step

_LOAD_AT = {
    spans.UNIFORM: "8 * {} * 10**6 / L**2",
    spans.POINT: "4 * {} * 10**3 / L",
    spans.TWO_POINT: "2 * {} * 10**3 / a",
}
_PLANE_SECTIONS = (
    "Depths run from the top face. Plane sections stay plane, and concrete works in tension until it cracks. "
    "Prestress is the stress after losses, at zero strain of the concrete beside the tendon; transfer is checked with "
    "that stress and these strengths, not those on the day of release."
)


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
    loads = span_and_load(document, slab.span, loaded.load)
    _summary(document, loaded, result)
    document.basis(
        result.warnings,
        _PLANE_SECTIONS,
        "Between cracks, the paper's (9) to (11) are reconstructed: below the tip of a crack, the concrete's strain "
        "runs straight to that of (8) at the steel. At failure, the tensile strength of the concrete is left out "
        "unless its diagram was given as a table with tension.",
        SCOPE,
        NO_TESTS,
    )
    proof = SlabProof(document, slab.given, slab.transfer)
    proof.at_transfer()
    if slab.cracks:
        document.heading("Cracking")
        proof.at_cracking(slab.last_uncracked)
    if loaded.state and loaded.load:
        document.heading("In service: the section at mid-span")
        document.figures(section_drawing(loaded.state))
        proof.state(loaded.state, "s", N="0", M="M_max")
    if loaded.state:
        along_span.cracks(document, loaded)
        along_span.deflection(document, loaded, result)
        along_span.shear_between_layers(document, loaded)
    document.heading("Failure")
    document.figures(section_drawing(slab.failure))
    proof.state(slab.failure, "u", N="0", limit=True)
    document.steps(Step("M_ult", "M_int_u", "kN·m", "Ultimate moment", PAPER))
    checks.governs(document, slab.failure, "u")
    # The curvatures along the span are stored, and no formula would notice that they no longer fit.
    document.pin(*loads)
    proof.pin_all()
    return document


def _summary(document: Document, loaded: Loaded, result: Result) -> None:
    slab, loading = loaded.slab, loaded.slab.span.loading
    letter, unit = ("q", "kN/m") if loading == spans.UNIFORM else ("P", "kN")
    document.heading("Results, from the states proved below")
    document.spelling.update(camber="f_p", cracking_load=f"{letter}_crc", failure_load=f"{letter}_ult")
    camber = Step("camber", "chi_t * L**2 / 8", "mm", "Camber; upward is negative", PAPER)
    document.steps(
        *[camber] * any(row.prestress for row in slab.given.rows),
        *[Step("cracking_load", _LOAD_AT[loading].format("M_crc"), unit, "Cracking load", "")] * slab.cracks,
        Step("failure_load", _LOAD_AT[loading].format("M_ult"), unit, "Failure load", ""),
        Step("utilisation", "M_max / M_ult", "", "Utilisation", ""),
    )
    document.stored(Given("weight", slab.weight, "kN/m", "Self-weight", "from the layers and bars"))
    document.steps(Step("u_weight", "weight * L**2 / 8 / 10**6 / M_ult", "", OWN_WEIGHT, ""))
    document.spelling.update(weight="g", u_weight="u_g")
    document.formats.update(utilisation="0.000", u_weight="0.000", camber="0.00")
    if not loaded.state:
        document.warnings(f"{result.values['deflection']} The slab has no deflection under it.")
    curve = result.values["curve"]
    assert isinstance(curve, Table)
    symbols = ("curve_q", "curve_f", "curve_en", "curve_stiff", "curve_soft")
    tabled = zip(symbols, np.array(list(curve.rows)).T, curve.header, strict=True)
    columns = [
        Column(symbol, cells.tolist(), title=title) for symbol, cells, title in tabled if np.isfinite(cells).all()
    ]
    names = {"curve_en": "EN 1992", "curve_stiff": "Uncracked", "curve_soft": "Fully cracked"}
    series = [Series("Discrete cracks" if slab.settings.discrete else "All as at a crack", "curve_f", "curve_q")]
    series += [Series(names[each.symbol], each.symbol, "curve_q", "dashed") for each in columns[2:]]
    series += [Series("This load", "deflection", letter, "points")] * bool(loaded.state)
    document.figures(Chart("Load against deflection", "Deflection, mm", f"Load, {unit}", series), height=70)
    document.page("Curve", printed=False)
    document.table(*columns)
    document.page("Calculation")


def cracking_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    found: Cracking = result.detail
    case = found.case
    document = Document("Cracking moment", METHOD, block)
    document.verdict("'Cracking moment only'", "M_crc")
    document.heading("Load")
    document.inputs(checks.applied_force(case.N / KN))
    proof = SlabProof(document, case.section, case.transfer)
    if proof.is_prestressed or case.transfer.fibres:
        proof.at_transfer()
    document.heading("Cracking")
    document.figures(section_drawing(found.state))
    proof.at_cracking(found.state, N="N")
    if case.transfer.fibres or result.values["governs"] == PEAK:
        proof.pin_all()
    document.basis(result.warnings, _PLANE_SECTIONS, "This sheet sets no limit, so it gives neither a pass nor a fail.")
    return document


SHEETS = {"RC_SLAB": slab_sheet, "RC_MCRC": cracking_sheet}
