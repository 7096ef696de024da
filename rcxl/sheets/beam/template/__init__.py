"""The beam template: RC_CHECK_BEAM at both supports and in the span, in ordinary cell formulas."""

from rcxl.document import Document
from rcxl.functions.beam.options import EN, SP
from rcxl.sheets.beam.template import bending, inputs, materials, results, section
from rcxl.sheets.beam.template.call import as_call, as_calls
from rcxl.sheets.beam.template.codes import add_code
from rcxl.sheets.catalog import Template
from rcxl.sheets.live_sketch import LiveRow, LiveStrip, live_sketch
from rcxl.sheets.proof.checks import checked
from rcxl.verdicts import Scope

_METHOD = "To SP 63, EN 1992 or DBN, as the concrete's class says. No add-in or macro is needed."
_FRONT = "Beam"
_SCOPE = Scope(
    ("bending", "shear", "crack width", "deflection", "amount and spacing of bars and stirrups"),
    ("torsion", "axial force", "anchorage", "cover", "side and distribution bars", "sections between these places"),
)
_ASSUMPTIONS = (
    "In bending, plane sections stay plane, the concrete takes no tension, and bars do not displace it.",
    "SP 63's concretes are heavy, and in air of normal humidity.",
    "A row of bars is spread over the width at its depth.",
)


def build() -> Document:
    """The first check that fails is the one shown, so the parts are added from the inputs onward."""
    doc = Document("Check of a beam", _METHOD, template="beam")
    doc.page(_FRONT)
    doc.verdict(checked(), "utilisation", "governs")
    doc.scope(_SCOPE)
    _add_sketch(doc)
    inputs.add_member(doc)
    inputs.add_loads_and_stirrups(doc)
    inputs.add_bars(doc)
    doc.page("Settings")
    inputs.add_settings(doc)
    with doc.on_page("Classes", printed=False):
        materials.add_classes(doc)
    doc.page("Sections")
    section.add_section(doc)
    doc.page("Bending")
    bending.add_bending(doc)
    sheets = []
    for code in (SP, EN):
        doc.page(code, when=inputs.OF_CODE[code])
        sheets.append(add_code(doc, code))
    doc.page("Basis")
    doc.basis((), *_ASSUMPTIONS)
    doc.page(_FRONT)
    results.add_checks(doc, *sheets)
    doc.page("Solver", printed=False)
    bending.add_solver(doc)
    doc.page("Banner", printed=False)
    results.add_summary(doc)
    results.add_remarks(doc, *sheets)
    doc.caution("These are the inputs of an example. Type yours in the shaded cells.", inputs.IS_EXAMPLE)
    return doc


def _add_sketch(doc: Document) -> None:
    """Of the span, or of a cantilever's root."""
    strips = [LiveStrip("w_top", "t_top"), LiveStrip("b", "h - t_top - t_bottom"), LiveStrip("w_bottom", "t_bottom")]
    row = f"(1 if {inputs.IS_CANTILEVER} else 2)"
    second = f"at(second_distance, {row})"
    depths = {
        "bottom": f"h - at(bottom_distance, {row})",
        "top": f"at(top_distance, {row})",
        "second": f"{second} if at(M_Ed, {row}) < 0 else h - {second}",
    }
    rows = [LiveRow(depth, f"round(at({name}_count, {row}), 0)") for name, depth in depths.items()]
    doc.beside(live_sketch(doc, strips, rows)._replace(title="Span, or a cantilever's root"))


TEMPLATE = Template(
    "A beam's or slab strip's whole check at both supports and in the span, in ordinary formulas",
    build,
    as_call,
    {"utilisation": "utilisation"},
    places=as_calls,
)
