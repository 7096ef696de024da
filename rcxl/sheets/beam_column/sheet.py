"""The calculation sheets of a section under N and M. Those of slender members are in `member_sheet`."""

from rcxl.errors import InputError
from rcxl.functions.arguments import KN, KNM
from rcxl.methods.beam_column.column import SQUASH
from rcxl.methods.interaction import interaction
from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.sheets.beam_column.coefficients import closed_forms
from rcxl.sheets.beam_column.member_sheet import METHOD, column_sheet, force_against_capacity, member_sheet
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.document import Document
from rcxl.sheets.model import SOLVED, Chart, Column, Input, Series, TitleBlock
from rcxl.sheets.proof import Proof, checks, section_drawing
from rcxl.steps import Given, Step

_SCOPE = (
    "Moments are about the centroid of the concrete outline. This is the strength of one section: no accidental "
    "eccentricity or deflection is added, and shear and detailing are not checked."
)


def _diagram(doc: Document, section: Section, *points: Series) -> None:
    series = [Series("Capacity", "M_outline", "N_outline"), *points]
    doc.figures(Chart("Interaction diagram", "$M$, kN·m", "$N$, kN", series), height=70)
    found = interaction(section, 120)
    doc.page("Chart data", printed=False)
    doc.table(Column("N_outline", list(found.N / KN), "kN"), Column("M_outline", list(found.M / KNM), "kN·m"))
    doc.page("Calculation")


def _limit_state(doc: Document, proof: Proof, state: State, N: str, M: str) -> None:
    doc.heading("Limit state")
    doc.figures(section_drawing(state))
    doc.heading("Proof of the limit state")
    proof.state(state, N=N, M=M, limit=True)
    closed_forms(proof, state)
    doc.heading("Result")
    # The stored diagram rests on inputs that this one state may not feel.
    proof.pin_all()


def _governs(proof: Proof, state: State) -> None:
    if "N_max" in proof.document:
        proof.document.stored(Given("governs", SQUASH, "", "Governed by", SOLVED))
    else:
        checks.governs(proof.document, state)


def utilisation_sheet(call: Call, block: TitleBlock) -> Document:
    """From a template, `call.form` has N, M and the utilisation of each of its loads, and the case is the worst."""
    _, warnings, found = call.result()
    state, N, M = found.state, call.number("N"), call.number("M")
    if not found.utilisation:
        raise InputError("There is no load to check.")
    doc = Document("Section under compression and bending", METHOD, block)
    loads = call.form or ()
    several = len(loads) > 1
    doc.verdict(checks.checked(), "utilisation", "N_limit", "M_limit", "governs", *["worst"] * several)
    doc.heading("Load")
    points = [Series("Load", "M", "N", "points")]
    if several:
        doc.text("The solver's utilisation of each load. The greatest is proved below.")
        doc.spelling |= {"N_each": "N", "M_each": "M", "u_each": "utilisation"}
        listed = zip(("N_each", "M_each", "u_each"), zip(*loads, strict=True), ("kN", "kN·m", ""), strict=True)
        numbers = Column("load_number", range(1, len(loads) + 1), title="Load")
        doc.table(numbers, *(Column(symbol, cells, unit) for symbol, cells, unit in listed))
        worst = 1 + max(range(len(loads)), key=lambda index: loads[index][2])
        doc.stored(Given("worst", worst, "", "Load that governs", SOLVED))
        doc.spelling["worst"] = "number"
        doc.formats["u_each"] = "0.000"
        points = [Series("Loads", "M_each", "N_each", "points")]
    doc.inputs(checks.applied_force(N), checks.applied_moment(M))
    _diagram(doc, state.section, *points)
    proof = Proof(doc, state.section)
    doc.heading("The greatest load in this ratio of $N$ to $M$")
    checks.load_factor(doc, found, N, M)
    _limit_state(doc, proof, state, "k * N", "k * M")
    checks.utilisation_from_factor(proof, found)
    doc.steps(
        Step("N_limit", "N / utilisation", "kN", "Greatest force in this ratio", ""),
        Step("M_limit", "M / utilisation", "kN·m", "Greatest moment in this ratio", ""),
    )
    _governs(proof, state)
    if several:
        doc.pin("N", "M")
    checks.closing(doc, state.section, warnings, _SCOPE)
    return doc


def capacity_sheet(call: Call, block: TitleBlock) -> Document:
    _, warnings, column = call.result()
    if column.length:
        return column_sheet(column, warnings, block)
    state = column.state
    doc = Document("Capacity under an eccentric force", METHOD, block)
    force_against_capacity(doc, column.N)
    doc.inputs(Input("e0", column.e0, "mm", "Eccentricity toward the top face", "input"))
    _diagram(doc, state.section, Series("At this eccentricity", "M_int", "N_int", "points"))
    proof = Proof(doc, state.section)
    doc.heading("The greatest force at this eccentricity")
    doc.stored(Given("N_lim", state.N / KN, "kN", "Force at the limit state", SOLVED))
    _limit_state(doc, proof, state, "N_lim", "N_lim * e0 / 10**3")
    capped = column.governs == SQUASH
    if capped:
        checks.axial_cap(proof, column.N / KN)
    doc.steps(Step("N_ult", "N_max" if capped else "N_int", "kN", "Capacity", "DSTU B V.2.6-156"))
    _governs(proof, state)
    checks.closing(doc, state.section, warnings, _SCOPE)
    return doc


def diagram_sheet(call: Call, block: TitleBlock) -> Document:
    _, warnings, found = call.result()
    squash = State(found.section, *map(float, found.squash[:4]))
    doc = Document("Interaction diagram", METHOD, block)
    doc.verdict(checks.UNCHECKED, "N_squash")
    series = [Series("Capacity", "M_each", "N_each", "both")]
    doc.figures(Chart("Interaction diagram", "$M$, kN·m", "$N$, kN", series), height=80)
    proof = Proof(doc, found.section)
    doc.heading("Proof of the squash load")
    doc.stored(Given("N_squash", squash.N / KN, "kN", "Squash load", SOLVED))
    proof.state(squash, N="N_squash", limit=True)
    proof.pin_all()
    doc.heading("The solver's points, as a record")
    doc.spelling |= {"N_each": "N", "M_each": "M", "top_each": "eps_top", "bottom_each": "eps_bottom"}
    doc.table(
        Column("N_each", list(found.N / KN), "kN"),
        Column("M_each", list(found.M / KNM), "kN·m"),
        Column("top_each", list(found.top)),
        Column("bottom_each", list(found.top - found.curvature * found.section.height)),
    )
    checks.closing(doc, found.section, warnings, _SCOPE)
    return doc


def forces_sheet(call: Call, block: TitleBlock) -> Document:
    _, warnings, state = call.result()
    doc = Document("Forces from the strains of both faces", METHOD, block)
    doc.verdict("'Forces only'", "N_int", "M_int")
    proof = Proof(doc, state.section)
    doc.heading("Strains and stresses")
    doc.figures(section_drawing(state))
    doc.heading("Forces")
    proof.state(state, N="")
    closed_forms(proof, state)
    # With no equilibrium to check, nothing else would show that a piece has left its part of the diagram.
    doc.pin("eps_top", "eps_bottom")
    proof.pin_all()
    checks.closing(doc, state.section, warnings, "The strains are those of the load alone, without shrinkage or creep.")
    return doc


SHEETS: dict[str, SheetBuilder] = {
    "RC_UTILISATION": utilisation_sheet,
    "RC_NULT": capacity_sheet,
    "RC_NM": diagram_sheet,
    "RC_FORCES": forces_sheet,
    "RC_BEAM_COLUMN": member_sheet,
}
