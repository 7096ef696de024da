"""The sheets below the limit state: strains and stresses under a load, and deflection."""

import numpy as np

from rcxl.functions.arguments import KNM
from rcxl.methods import spans
from rcxl.methods.flexure.deflection import Deflection
from rcxl.section.path import state_under
from rcxl.section.state import State
from rcxl.sheets.case import Call
from rcxl.sheets.document import Document
from rcxl.sheets.flexure import parts
from rcxl.sheets.model import Column, TitleBlock
from rcxl.sheets.proof import Proof, checks, section_drawing
from rcxl.sheets.span_loads import span_and_load
from rcxl.steps import Given, Step

_NO_CHECK = "This sheet sets no limit, so it gives neither a pass nor a fail."
_SEGMENTS = 10


def state_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    state: State = result.detail
    document = Document("Strains and stresses under a load", parts.METHOD, block)
    axis = parts.neutral_axis(state)
    document.verdict("'In equilibrium'", "chi", *(step.symbol for step in axis), "sigma_least")
    document.heading("Load")
    document.inputs(checks.applied_moment(call.number("M")), checks.applied_force(call.number("N")))
    proof = Proof(document, state.section)
    document.heading("State under the load")
    document.figures(section_drawing(state))
    document.heading("Proof of equilibrium")
    proof.state(state, N="N", M="M")
    document.heading("Result")
    document.spelling["sigma_least"] = "sigma_s_min"
    document.steps(*axis, Step("sigma_least", "min(sigma_s)", "MPa", "Least stress of a row", ""))
    checks.closing(document, state.section, result.warnings, _NO_CHECK)
    return document


def deflection_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    found: Deflection = result.detail
    state = found.state
    document = Document("Deflection", parts.METHOD, block)
    document.spelling["deflection"] = "f"
    document.verdict("'Deflection only'", "deflection", "M_max")
    loads = span_and_load(document, found.span, found.load)
    proof = Proof(document, state.section)
    document.heading("State at the greatest moment")
    document.figures(section_drawing(state))
    document.heading("Proof of equilibrium")
    proof.state(state, M="M_max")
    _along_the_span(document, found)
    document.pin(*loads)
    proof.pin_all()
    checks.closing(document, state.section, result.warnings, f"Self-weight and shear are not added. {_NO_CHECK}")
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
    document.stored(Given("deflection", found.deflection, "mm", "Deflection, downward", "integrated by the solver"))
    document.formats["deflection"] = "0.00"
