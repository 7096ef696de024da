"""The calculation sheets of a section under N and M. Those of slender members are in `member_sheet`."""

from collections.abc import Sequence
from typing import Any

from rcxl.document import Document
from rcxl.document.model import SOLVED, Chart, Column, Series, TitleBlock
from rcxl.errors import InputError, NoSolutionError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.scopes import section_scope
from rcxl.methods.beam_column.column import SQUASH
from rcxl.methods.biaxial.interaction import shape_interaction
from rcxl.methods.interaction import Interaction, interaction
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, Section
from rcxl.section.state import State
from rcxl.sheets.beam_column import parts
from rcxl.sheets.beam_column.coefficients import closed_forms
from rcxl.sheets.beam_column.member_sheet import column_sheet, member_sheet
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.proof import checks, section_drawing
from rcxl.steps import Given, Step
from rcxl.verdicts import Scope

_ONE_SECTION = "This is the strength of one section. No accidental eccentricity or deflection is added to the load."
_OTHER_AXIS = Scope(not_checked=("bending about the other axis",))


def _chart(*series: Series) -> Chart:
    return Chart("Interaction diagram", "$M$, kN·m", "$N$, kN", series)


def _diagram(doc: Document, section: AnySection, *points: Series) -> None:
    """The diagram only illustrates the result, so a sheet can do without it."""
    try:
        found = interaction(section, 120) if isinstance(section, Section) else shape_interaction(section, 48)
    except NoSolutionError:
        doc.note("No interaction diagram is drawn, as the solver did not find all of its points.")
        return
    doc.figures(_chart(Series("Capacity", "M_outline", "N_outline"), *points), height=62)
    with doc.on_page("Chart data", printed=False):
        doc.table(
            Column(symbol="N_outline", cells=list(found.N / KN), unit="kN"),
            Column(symbol="M_outline", cells=list(found.M / KNM), unit="kN·m"),
        )


def _prove_limit_state(doc: Document, proof: Any, state: AnyState, N: str, M: str) -> None:
    proof.state(state, N=N, M=M, limit=True)
    closed_forms(proof, state)
    doc.heading("Result")
    # The stored diagram rests on inputs that this one state may not feel.
    proof.pin_all()


def _close(doc: Document, state: AnyState, warnings: Sequence[str]) -> None:
    if "N_max" in doc:
        doc.stored(parts.failure(SQUASH))
    else:
        checks.governs(doc, state)
    checks.closing(doc, state.section, warnings, _ONE_SECTION)
    doc.scope(_OTHER_AXIS)


def _all_loads(doc: Document, loads: Sequence[tuple[float, float, float]]) -> None:
    forces, moments, utilisations = zip(*loads, strict=True)
    doc.heading("All the loads")
    doc.text("The solver finds the utilisation of each. The greatest is proved on this sheet.")
    doc.table(
        Column(symbol="load_number", title="Load", cells=range(1, len(loads) + 1)),
        Column(symbol="N_each", printed_as=doc.spelling.get("N", "N"), cells=forces, unit="kN"),
        Column(symbol="M_each", printed_as=doc.spelling.get("M", "M"), cells=moments, unit="kN·m"),
        Column(symbol="u_each", title="Utilisation", printed_as="_", cells=utilisations, number_format="0.000"),
    )
    worst = 1 + utilisations.index(max(utilisations))
    doc.stored(Given("worst", worst, "", "Load that governs", SOLVED, printed_as="number"))
    doc.pin("N", "M")


def utilisation_sheet(call: Call, block: TitleBlock) -> Document:
    """From a template, `call.form` has N, M and the utilisation of each of its loads, and the case is the worst."""
    result = call.result()
    found, N, M = result.detail, call.number("N"), call.number("M")
    if not found.utilisation:
        raise InputError("There is no load to check.")
    state, several = found.state, len(call.form or ()) > 1
    doc = parts.new_sheet("Section under axial force and bending", state.section, block)
    doc.verdict(checks.checked(), "utilisation", "N_limit", "M_limit", "governs", *["worst"] * several)
    doc.heading("Load that governs" if several else "Load")
    doc.inputs(checks.applied_force(N), checks.applied_moment(M))
    proof = parts.section_and_materials(doc, state.section)
    doc.heading("Limit state, when $N$ and $M$ grow together")
    doc.figures(section_drawing(state))
    doc.page_break()
    if several:
        _all_loads(doc, call.form)
    doc.heading("Proof of the limit state")
    load = Series("Loads", "M_each", "N_each", "points") if several else Series("Load", "M", "N", "points")
    _diagram(doc, state.section, load)
    checks.load_factor(doc, found, N, M)
    _prove_limit_state(doc, proof, state, "k * N", "k * M")
    checks.utilisation_from_factor(proof, found)
    doc.steps(
        Step(symbol="N_limit", title="Greatest force in this ratio", expression="N / utilisation", unit="kN"),
        Step(symbol="M_limit", title="Greatest moment in this ratio", expression="M / utilisation", unit="kN·m"),
    )
    _close(doc, state, result.warnings)
    return doc


def capacity_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    column = result.detail
    if column.length:
        return column_sheet(column, result.warnings, block)
    state, capped = column.state, column.governs == SQUASH
    doc = parts.new_sheet("Capacity under an eccentric force", state.section, block)
    parts.force_against_capacity(doc, column.N)
    doc.inputs(parts.eccentricity(column.e0))
    proof = parts.section_and_materials(doc, state.section)
    doc.heading("Limit state")
    doc.figures(section_drawing(state))
    doc.page_break()
    doc.heading("Proof of the limit state")
    _diagram(doc, state.section, Series("At this eccentricity", "M_int", "N_int", "points"))
    doc.stored(Given("N_lim", state.N / KN, "kN", "Force at the limit state", SOLVED))
    _prove_limit_state(doc, proof, state, "N_lim", "N_lim * e0 / 10**3")
    if capped:
        checks.axial_cap(proof, column.N / KN)
    doc.steps(Step(symbol="N_ult", title="Capacity", expression="N_max" if capped else "N_int", unit="kN"))
    _close(doc, state, result.warnings)
    return doc


def diagram_sheet(call: Call, block: TitleBlock) -> Document:
    """The formulas prove the squash load. The other points are the solver's record."""
    result = call.result()
    found = result.detail
    section, of_strips = found.section, isinstance(found, Interaction)
    squash = State(section, *map(float, found.squash[:4])) if of_strips else found.squash
    doc = parts.new_sheet("Interaction diagram", section, block)
    doc.verdict(checks.UNCHECKED, "N_squash")
    doc.scope(Scope(not_checked=("any load against this diagram", *section_scope(N=1).not_checked)))
    doc.scope(_OTHER_AXIS)
    if not of_strips and not found.has_tips:
        doc.caution("The squash load needs a moment about y. Without one, the capacity is the diagram's, and less.")
    proof = parts.section_and_materials(doc, section)
    doc.heading("The diagram")
    doc.figures(_chart(Series("Capacity", "M_each", "N_each", "both")), height=80)
    doc.page_break()
    doc.heading("Proof of the squash load")
    doc.figures(section_drawing(squash))
    doc.stored(Given("N_squash", squash.N / KN, "kN", "Squash load", SOLVED))
    proof.state(squash, N="N_squash", limit=True, **({} if of_strips else {"My": ""}))
    proof.pin_all()
    doc.heading("Points of the diagram")
    doc.text("The solver found these. They are a record, and are not proved here.")
    columns = [
        Column(symbol="N_each", printed_as="N", cells=list(found.N / KN), unit="kN"),
        Column(symbol="M_each", printed_as="M", cells=list(found.M / KNM), unit="kN·m"),
    ]
    if of_strips:
        columns += [
            Column(symbol="top_each", printed_as="eps_top", cells=list(found.top)),
            Column(
                symbol="bottom_each", printed_as="eps_bottom", cells=list(found.top - found.curvature * section.height)
            ),
        ]
    doc.table(*columns)
    checks.closing(doc, section, result.warnings, _ONE_SECTION)
    return doc


def forces_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    state = result.detail
    method = f"{checks.model_of(state.section)}. Compression and sagging are positive."
    doc = Document("Forces from the strains of both faces", method, block)
    doc.verdict("'Forces only'", "N_int", "M_int")
    doc.scope(Scope(not_checked=("strength",)))
    proof = parts.section_and_materials(doc, state.section)
    doc.heading("Strains and stresses")
    doc.results("eps_top", "eps_bottom")
    doc.figures(section_drawing(state))
    doc.page_break()
    doc.heading("Forces")
    proof.state(state, N="")
    closed_forms(proof, state)
    # With no equilibrium to check, nothing else would show that a piece has left its part of the diagram.
    doc.pin("eps_top", "eps_bottom")
    proof.pin_all()
    checks.closing(
        doc, state.section, result.warnings, "The strains are those of the load alone, without shrinkage or creep."
    )
    return doc


SHEETS: dict[str, SheetBuilder] = {
    "RC_UTILISATION": utilisation_sheet,
    "RC_NULT": capacity_sheet,
    "RC_NM": diagram_sheet,
    "RC_FORCES": forces_sheet,
    "RC_BEAM_COLUMN": member_sheet,
}
