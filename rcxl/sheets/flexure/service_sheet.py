"""The sheets below the limit state: strains and stresses under a load, and deflection."""

import numpy as np

from rcxl.functions.arguments import KNM, load_scale
from rcxl.methods import spans
from rcxl.methods.flexure.deflection import Deflection
from rcxl.section.path import state_under
from rcxl.section.state import State
from rcxl.sheets.catalog import Call
from rcxl.sheets.document import Document
from rcxl.sheets.flexure import parts
from rcxl.sheets.model import Column, Input, TitleBlock
from rcxl.sheets.proof import Proof, section_drawing
from rcxl.steps import Given, Step

_NO_CHECK = "This sheet sets no limit, so it gives neither a pass nor a fail."
_SEGMENTS = 10
_GREATEST_MOMENT = {
    (spans.SIMPLE, spans.UNIFORM): "q * L**2 / 8 / 10**6",
    (spans.SIMPLE, spans.POINT): "P * L / 4 / 10**3",
    (spans.SIMPLE, spans.TWO_POINT): "P * a / 2 / 10**3",
    (spans.CANTILEVER, spans.UNIFORM): "-q * L**2 / 2 / 10**6",
    (spans.CANTILEVER, spans.POINT): "-P * L / 10**3",
}


def state_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    state: State = result.detail
    document = Document("Strains and stresses under a load", parts.METHOD, block)
    axis = parts.neutral_axis(state)
    document.verdict("'In equilibrium'", "chi", *(step.symbol for step in axis), "sigma_least")
    document.heading("Load")
    document.inputs(parts.applied_moment(parts.number_in(call, "M")), parts.applied_force(parts.number_in(call, "N")))
    proof = Proof(document, state.section)
    document.heading("State under the load")
    document.figures(section_drawing(state))
    document.heading("Proof of equilibrium")
    proof.state(state, N="N", M="M")
    document.heading("Result")
    document.spelling["sigma_least"] = "sigma_s_min"
    document.steps(*axis, Step("sigma_least", "min(sigma_s)", "MPa", "Least stress of a row", ""))
    parts.closing(document, state.section, result.warnings, _NO_CHECK)
    return document


def deflection_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    found: Deflection = result.detail
    span, state = found.span, found.state
    document = Document("Deflection", parts.METHOD, block)
    document.spelling["deflection"] = "f"
    document.verdict("'Deflection only'", "deflection", "M_max")
    document.heading("Span and load")
    document.facts(
        ("Scheme", f"{'simple span' if span.support == spans.SIMPLE else span.support}, {span.loading} load")
    )
    load = found.load / load_scale(span)
    inputs = [
        Input("L", span.length, "mm", "Span", "input"),
        Input("q", load, "kN/m", "Load", "input")
        if span.loading == spans.UNIFORM
        else Input("P", load, "kN", "Total load", "input"),
        *[Input("a", span.shear_span, "mm", "From a support to a load", "input")] * (span.loading == spans.TWO_POINT),
    ]
    document.inputs(*inputs)
    document.steps(Step("M_max", _GREATEST_MOMENT[span.support, span.loading], "kN·m", "Greatest moment", ""))
    proof = Proof(document, state.section)
    document.heading("State at the greatest moment")
    document.figures(section_drawing(state))
    document.heading("Proof of equilibrium")
    proof.state(state, M="M_max")
    _along_the_span(document, found)
    document.pin(*(each.symbol for each in inputs))
    proof.pin_all()
    parts.closing(document, state.section, result.warnings, f"Self-weight and shear are not added. {_NO_CHECK}")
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
