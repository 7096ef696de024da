"""What the sheets of sections and of slender members share."""

from typing import Any

from rcxl.document import Document
from rcxl.document.model import SOLVED, Input, TitleBlock
from rcxl.methods.beam_column.column import INSTABILITY, SQUASH
from rcxl.section.geometry import AnySection
from rcxl.section.state import PEAK
from rcxl.sheets.proof import checks, proof_of
from rcxl.steps import Given

_FAILURES = {
    "concrete": "the concrete's limit strain",
    "steel": "the steel's limit strain",
    PEAK: "the peak of the load",
    SQUASH: "the squash load",
    INSTABILITY: "instability of the member",
}


def new_sheet(title: str, section: AnySection, block: TitleBlock) -> Document:
    method = (
        f"{checks.model_of(section)}. The capacity is the greatest load that passes no limit strain. "
        "Compression and sagging are positive."
    )
    return Document(title, method, block)


def section_and_materials(doc: Document, section: AnySection) -> Any:
    """Gives the proof, of strips or of a shape."""
    checks.name_loads(doc, section)
    return proof_of(doc, section)


def eccentricity(e0: float) -> Input:
    return Input("e0", e0, "mm", "Eccentricity toward the top face", "input")


def force_against_capacity(doc: Document, capacity: float) -> None:
    """The banner, and a cell in which a checker may set a force against the capacity."""
    doc.verdict(f"({checks.checked('N_Ed / N_ult')}) if given(N_Ed) else {checks.UNCHECKED}", "N_ult", "governs")
    doc.heading("Load")
    bound: dict[str, Any] = {"low": 0} if capacity > 0 else {"high": 0}
    doc.inputs(Input("N_Ed", None, "kN", "Applied force", "not given", optional=True, **bound))


def failure(governs: str) -> Given:
    """What ends the load, where only the solver can tell."""
    return Given("governs", _FAILURES[governs], "", "Capacity is set by", SOLVED)
