"""The calculation sheets of a section bent about both axes."""

from rcxl.document import Document
from rcxl.document.model import Column, Input, Series, TitleBlock
from rcxl.errors import InputError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.scopes import section_scope
from rcxl.methods.biaxial.curve import MxMyCurve
from rcxl.methods.biaxial.utilisation import BiaxialCheck
from rcxl.sheets.biaxial import parts
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.proof import ShapeProof, checks
from rcxl.sheets.proof.levers import neutral_axis
from rcxl.sheets.proof.shape_sketch import shape_drawing
from rcxl.steps import Step
from rcxl.verdicts import Scope

_SIGNS = "Compression is positive; Mx compresses the top, and My the right."


def biaxial_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    check: BiaxialCheck = result.detail
    if not check.utilisation:
        raise InputError("There is no load to check.")
    document = Document("Section bent about both axes", f"{checks.model_of(check.section)}. {_SIGNS}", block)
    document.verdict(checks.checked(), "utilisation", "governs")
    document.heading("Load")
    document.inputs(
        checks.applied_force(check.N / KN),
        Input("Mx", check.Mx / KNM, "kN·m", "Moment about x", "input"),
        Input("My", check.My / KNM, "kN·m", "Moment about y", "input"),
    )
    checks.name_loads(document, check.section)
    proof = ShapeProof(document, check.section)
    document.heading("Limit state, when the three loads grow together")
    parts.figures(document, check)
    document.results("N_limit", "Mx_limit", "My_limit")
    document.page_break()
    document.heading("Proof of the limit state")
    parts.prove(proof, check)
    document.heading("Result")
    document.steps(
        *neutral_axis(proof, check.state),
        Step("N_limit", "k * N", "kN", "Greatest axial force in this ratio"),
        Step("Mx_limit", "k * Mx", "kN·m", "Greatest moment about x in this ratio"),
        Step("My_limit", "k * My", "kN·m", "Greatest moment about y in this ratio"),
        Step("utilisation", "1 / k", "", "Utilisation", number_format="0.000"),
    )
    document.pin("N", "Mx", "My")
    checks.closing(
        document, check.section, result.warnings, "The moments are taken to include any second-order effect."
    )
    return document


def curve_sheet(call: Call, block: TitleBlock) -> Document:
    """The formulas prove the first point of the curve. The others are the solver's record."""
    result = call.result()
    curve: MxMyCurve = result.detail
    state = curve.state(0)
    document = Document("Moments about both axes at failure", f"{checks.model_of(curve.section)}. {_SIGNS}", block)
    document.verdict(checks.UNCHECKED, "M_int", "My_int", "governs")
    document.scope(Scope(not_checked=("any load against this curve", *section_scope(curve.N).not_checked)))
    document.heading("Load")
    document.inputs(checks.applied_force(curve.N / KN))
    checks.name_loads(document, curve.section)
    proof = ShapeProof(document, curve.section)
    document.heading("The curve, and the limit state at its first point")
    chart = parts.curve_chart(curve.N, Series("First point", "My_int", "M_int", "points"))
    document.figures(shape_drawing(state), chart, height=parts.HEIGHT)
    document.page_break()
    document.heading("Proof of the first point")
    proof.state(state, N="N", My="", limit=True)
    document.quantities["M_int"].title, document.quantities["My_int"].title = (
        f"First point: moment about {axis}" for axis in "xy"
    )
    checks.governs(document, state)
    proof.pin_all()
    document.pin("N")
    document.heading("Points of the curve")
    document.text("The solver found each as it found the first. They are a record, and are not proved here.")
    document.table(Column("point", range(1, len(curve.Mx) + 1), title="Point"), *parts.curve_columns(curve))
    checks.closing(document, curve.section, result.warnings)
    return document


SHEETS: dict[str, SheetBuilder] = {"RC_BIAXIAL": biaxial_sheet, "RC_MXMY": curve_sheet}
