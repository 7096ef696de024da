"""The flexure template: the paper's successive approximation in ordinary cell formulas."""

from rcxl.sheets.catalog import Template
from rcxl.sheets.document import Document
from rcxl.sheets.flexure.template import diagrams, results
from rcxl.sheets.flexure.template.call import as_call
from rcxl.sheets.flexure.template.classes import add_classes
from rcxl.sheets.flexure.template.inputs import add_inputs, add_points
from rcxl.sheets.flexure.template.section import add_limit_forces, add_section
from rcxl.sheets.flexure.template.steps import add_halving, add_peak_search, add_steps

_METHOD = (
    "Deformation model by successive approximation, after V. A. Eryshev, Systems. Methods. Technologies, 2018, no. 1. "
    "Fill in the shaded cells. No add-in or macro is needed."
)
_ASSUMPTIONS = (
    "Plane sections, full bond, no axial force and no tension in the concrete. Bars do not displace concrete. "
    "Compression is positive."
)


def build() -> Document:
    """The first check that fails is the one shown, so the parts are added from the inputs onward."""
    doc = Document("Ultimate moment of a section", _METHOD, template="flexure")
    doc.page("Flexure")
    doc.note(_ASSUMPTIONS)
    verdict = "'GIVE M' if not given(M) else 'PASS' if utilisation <= 1 else 'FAIL'"
    doc.verdict(verdict, "M_ult", "utilisation", "governs")
    add_inputs(doc)
    doc.heading("Values in use")
    diagrams.add_values_in_use(doc)
    doc.page_break()
    doc.heading("Results at the limit state")
    results.add_results(doc)
    results.add_comparison(doc)
    results.add_charts(doc)

    doc.page("Steps")  # Made now for its place among the worksheets; its checks come after those of the materials.
    doc.page("Diagrams")
    add_points(doc)
    doc.heading("Diagrams in use; the catalogue is on the hidden worksheet Classes")
    diagrams.add_sources(doc)
    results.add_diagram_charts(doc)
    doc.page_break()
    diagrams.add_concrete_terms(doc)
    diagrams.add_steel_terms(doc)

    doc.page("Working")
    add_section(doc)
    add_limit_forces(doc)

    doc.page("Classes", printed=False)
    diagrams.add_lookups(doc)
    add_classes(doc)

    doc.page("Steps")
    add_steps(doc)

    doc.page("Peak", printed=False)
    add_peak_search(doc)
    add_halving(doc)
    doc.page("Charts", printed=False)
    results.add_chart_data(doc)
    return doc


TEMPLATE = Template(
    "Ultimate moment of a rectangle, T or I, by successive approximation in ordinary formulas",
    build,
    as_call,
    {"M_ult": "M_ult"},
)
