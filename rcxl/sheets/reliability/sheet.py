"""The calculation sheets of the reliability functions. Every number on them is a live formula."""

from collections.abc import Mapping
from typing import Any

from rcxl.document import Document
from rcxl.document.model import Input, TitleBlock
from rcxl.functions.reliability.intervals import KINDS
from rcxl.methods.reliability import cracks
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.ranged import ranged
from rcxl.sheets.reliability import blocks
from rcxl.sheets.reliability.form import site_form
from rcxl.steps import Step, evaluate
from rcxl.verdicts import Scope


def _constant(step: Step, found: Mapping[str, Any]) -> Input:
    return ranged(step.symbol, found[step.symbol], KINDS[step.symbol], step.title)


def interval_sheet(call: Call, block: TitleBlock) -> Document:
    if call.form:  # The site form's inputs, from which the sheet shows how K and the depths came.
        return site_form(call.form, block)
    result = call.result()
    found = result.detail
    doc = Document(blocks.TITLE, blocks.METHOD, block)
    limited = "N_req" in found
    verdict = f"({blocks.verdict('XYZ' if 'Y' in found else 'X')}) if given(N_req) else 'NO REQUIRED N GIVEN'"
    doc.verdict(verdict, "N", "R", *["a_lim"] * limited)
    doc.heading("Readings")
    doc.table(*(blocks.sample(symbol, found[symbol]) for symbol in blocks.SAMPLES if symbol in found))
    doc.inputs(*(_constant(step, found) for step in (cracks.CONSTANT, cracks.WIDTH_PER_STRESS) if step.symbol in found))
    doc.inputs(*blocks.settings(found["alpha"], found.get("N_req"), optional=not limited))
    blocks.guard_samples(doc)
    doc.figures(*blocks.charts("Y" in found, "W" in found), height=50)
    doc.warnings(*result.warnings)
    blocks.meaning(doc)
    doc.page_break()
    blocks.criteria(doc)
    if limited:
        blocks.widest_crack(doc)
    blocks.assumptions(doc, "Y" in found)
    blocks.chart_data(doc)
    return doc


_SECTION = (
    ("As", "mm²", "Area of the tension bars"),
    ("d", "mm", "Their diameter"),
    ("Es", "MPa", "Their modulus"),
    ("A_0", "mm²", "Concrete above them, without the overhangs of a compressed flange"),
    ("eta", "", "1 for ribbed bars, 1.3 for plain"),
    ("delta", "", "1 in bending, 1.2 in tension"),
)
# By function: its title, its last step, and the step whose result it is given instead.
_CRACKS = {
    "RC_CRACK_WIDTH": ("Width of a crack", cracks.CRACK_WIDTH._replace(number_format="0.000"), cracks.CRACK_STRESS),
    "RC_CRACK_STRESS": ("Stress in the bars from a crack", cracks.CRACK_STRESS, cracks.CRACK_WIDTH),
    "RC_RELIABILITY_K": (
        "Constant of a cracked beam",
        cracks.CONSTANT,
        Step(symbol="b", title="Compressed width", expression="", unit="mm"),
    ),
}


def crack_sheet(call: Call, block: TitleBlock) -> Document:
    _, warnings, found = call.result()
    title, last, given = _CRACKS[call.function]
    doc = Document(title, cracks.SNIP, block)
    stressed = "sigma_s" in found
    doc.verdict("'ELASTIC' if sigma_s <= Rs else 'BEYOND YIELD'" if stressed else "'CALCULATED'", last.symbol)
    doc.scope(Scope(not_checked=("strength", "any limit on the crack width")))
    doc.warnings(*warnings)
    doc.heading("Inputs")
    doc.inputs(Input(given.symbol, found[given.symbol], given.unit, given.title, low=0))
    doc.inputs(*(Input(symbol, found[symbol], unit, what, above=0) for symbol, unit, what in _SECTION))
    if stressed:
        doc.inputs(Input("Rs", found["Rs"], "MPa", "Yield stress, up to which the formula holds", above=0))
    own_factor = found["phi_l"] != evaluate([cracks.DURATION], found)["phi_l"]
    if own_factor:
        doc.inputs(Input("phi_l", found["phi_l"], "", cracks.DURATION.title, low=1))
    else:
        doc.inputs(Input("duration", found["duration"], "", "Duration of the load", choices=("short", "long")))
    doc.heading("Calculation")
    doc.steps(cracks.RATIO, *[cracks.DURATION] * (not own_factor), cracks.WIDTH_PER_STRESS, last)
    return doc


SHEETS: dict[str, SheetBuilder] = {
    **dict.fromkeys(
        ("RC_RELIABILITY", "RC_RELIABILITY_STEEL", "RC_RELIABILITY_BOTH", "RC_CRACK_LIMIT"), interval_sheet
    ),
    **dict.fromkeys(_CRACKS, crack_sheet),
}
