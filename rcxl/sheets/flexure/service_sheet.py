"""The sheets below the limit state: strains and stresses under a load, and deflection."""

import numpy as np

from rcxl.document import Document
from rcxl.document.model import SOLVED, Column, TitleBlock
from rcxl.functions.arguments import KNM
from rcxl.methods import spans
from rcxl.methods.flexure.deflection import Deflection
from rcxl.section.biaxial_state import AnyState
from rcxl.section.path import state_under
from rcxl.sheets.beam.sheet import code_deflection_sheet
from rcxl.sheets.case import Call
from rcxl.sheets.flexure import parts
from rcxl.sheets.proof import Proof, checks, proof_of, section_drawing
from rcxl.sheets.proof.levers import has_axis, neutral_axis
from rcxl.sheets.span_loads import span_and_load
from rcxl.steps import Given, Step
from rcxl.verdicts import Scope

_SEGMENTS = 10


def state_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    state: AnyState = result.detail
    document = Document("Strains and stresses under a load", parts.method(state.section), block)
    document.verdict("'In equilibrium'", "chi", *["x"] * has_axis(state), "sigma_least")
    document.scope(Scope(not_checked=("the stresses against any limit", "strength", "crack width", "deflection")))
    document.heading("Load")
    document.inputs(checks.applied_moment(call.number("M")), checks.applied_force(call.number("N")))
    proof = proof_of(document, state.section)
    document.heading("State under the load")
    document.figures(section_drawing(state))
    document.page_break()
    document.heading("Proof of equilibrium")
    proof.state(state, N="N", M="M")
    document.heading("Result")
    least = Step("sigma_least", "min(sigma_s)", "MPa", "Stress of the most stretched bars", printed_as="sigma_s_min")
    document.steps(*neutral_axis(proof, state), least)
    checks.closing(document, state.section, result.warnings)
    return document


def deflection_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    if not isinstance(found := result.detail, Deflection):
        return code_deflection_sheet(call, block)
    state = found.state
    document = Document("Deflection", parts.method(state.section), block)
    document.spelling["deflection"] = "f"
    document.verdict("'Deflection only'", "deflection", "M_max")
    document.scope(Scope(not_checked=("the deflection against any limit", "strength", "crack width")))
    loads = span_and_load(document, found.span, found.load)
    proof = Proof(document, state.section)
    document.heading("State at the greatest moment")
    document.figures(section_drawing(state))
    document.page_break()
    document.heading("Proof of equilibrium")
    proof.state(state, M="M_max")
    _along_the_span(document, found)
    document.pin(*loads)
    proof.pin_all()
    checks.closing(document, state.section, result.warnings, "Self-weight and the deflection by shear are not added.")
    return document


def _along_the_span(document: Document, found: Deflection) -> None:
    span = found.span
    simple = span.support == spans.SIMPLE
    middles = (np.arange(_SEGMENTS) + 0.5) * span.reach / _SEGMENTS
    moments = [found.load * float(span.moment(middle)) for middle in middles]
    document.heading("Deflection")
    document.text(
        f"The solver integrates the curvature along the span. As a coarse check, {_SEGMENTS} lengths from "
        f"{'a support to mid-span' if simple else 'the tip to the support'} each take the curvature of their middle."
    )
    document.spelling.update({"M_z": "M", "chi_z": "chi", "f_z": "Delta_f"})
    reach = f"L / {2 * _SEGMENTS if simple else _SEGMENTS}"
    document.table(
        Column("z", middles.tolist(), "mm", "Middle"),
        Column("M_z", [moment / KNM for moment in moments], "kN·m"),
        Column("chi_z", [state_under(found.state.section, moment).curvature for moment in moments], "1/mm"),
        Step("f_z", f"{'' if simple else '-'}chi_z * z * {reach}", "mm", "Part of the deflection, by a unit load", ""),
        worked=_SEGMENTS,
    )
    document.steps(Step("f_sum", "sum(f_z)", "mm", "Coarse sum", ""))
    document.stored(Given("deflection", found.deflection, "mm", "Deflection, downward", SOLVED))
    document.formats["deflection"] = "0.00"
