"""The flexure template: the paper's successive approximation in ordinary cell formulas."""

from rcxl.document import Document
from rcxl.functions.scopes import section_scope
from rcxl.methods.flexure.ductility import BELOW_CRACKING, BRITTLE
from rcxl.sheets.catalog import Template
from rcxl.sheets.flexure.template import charts, diagrams, inputs, results, section
from rcxl.sheets.flexure.template.call import as_call
from rcxl.sheets.flexure.template.classes import MEASURED, POINTS, VALUES, add_classes
from rcxl.sheets.flexure.template.peak import add_peak_search
from rcxl.sheets.flexure.template.steps import add_steps
from rcxl.verdicts import unfactored

_METHOD = "Deformation model by successive approximation, after Eryshev. No add-in or macro is needed."
_ASSUMPTIONS = (
    "Plane sections stay plane, and the bars are fully bonded. Compression is positive.",
    "There is no axial force, and the concrete takes no tension. Bars do not displace concrete.",
    "Measured materials open with SP 63's limit strains and modulus of steel, which the paper does not give.",
)


def build() -> Document:
    """The first check that fails is the one shown, so the parts are added from the inputs onward."""
    doc = Document("Ultimate moment of a section", _METHOD, template="flexure")
    _add_front(doc)

    # Made now for their places among the worksheets; their checks come after those of the materials.
    doc.page("Steps")
    doc.page("Working")
    doc.page("Diagrams")
    inputs.add_points(doc)
    doc.heading("Diagrams in use; the catalogue is on the hidden worksheet Classes")
    charts.add_diagram_charts(doc)
    doc.basis((), *_ASSUMPTIONS)

    doc.page("Working")
    section.add_section(doc)
    section.add_cracking(doc)
    section.add_limit_forces(doc)

    doc.page("Terms", printed=False)
    diagrams.add_concrete_terms(doc)
    diagrams.add_steel_terms(doc)
    doc.page("Classes", printed=False)
    diagrams.add_lookups(doc)
    add_classes(doc)

    doc.page("Steps")
    add_steps(doc)

    doc.page("Peak", printed=False)
    add_peak_search(doc)
    doc.page("Charts", printed=False)
    charts.add_chart_data(doc)
    return doc


def _add_front(doc: Document) -> None:
    """The first printed page stands alone."""
    doc.page("Flexure")
    _add_banner(doc)
    sketch = charts.section_sketch(doc)
    doc.beside(sketch)
    inputs.add_main_inputs(doc)
    doc.heading("Results at the limit state")
    results.add_main_results(doc)
    charts.add_limit_state(doc, sketch)
    doc.page_break()
    inputs.add_further_inputs(doc)
    doc.heading("Values in use")
    diagrams.add_strengths(doc)
    diagrams.add_values_in_use(doc)
    doc.heading("The limit state")
    results.add_limit_state(doc)
    results.add_comparison(doc)
    charts.add_convergence(doc)


def _add_banner(doc: Document) -> None:
    verdict = "'GIVE M' if not given(M) else 'PASS' if utilisation <= 1 else 'FAIL'"
    doc.verdict(verdict, "M_ult", "utilisation")
    doc.scope(section_scope(N=0))
    doc.caution(BRITTLE, when="failure == 'brittle'")
    doc.caution(BELOW_CRACKING, when="isnumber(M_crc) and abs(M_ult) < M_crc")
    for name in ("concrete", "steel"):
        doc.caution(unfactored(name), when=f"{name} == {MEASURED!r} or {name} == {POINTS!r} or values != {VALUES[0]!r}")
    doc.caution("These are the inputs of the paper's specimen. Type yours in the shaded cells.", inputs.IS_SPECIMEN)


TEMPLATE = Template(
    "Ultimate moment of a rectangle, T or I, by successive approximation in ordinary formulas",
    build,
    as_call,
    {"M_ult": "M_ult"},
)
