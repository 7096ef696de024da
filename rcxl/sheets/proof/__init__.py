"""The solver finds, the sheet proves: from a stored plane of strain, live formulas rebuild the forces in a section."""

from typing import Any

from rcxl.document import Document
from rcxl.document.drawing import Drawing
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, Section
from rcxl.section.state import State
from rcxl.sheets.proof.inputs import SectionInputs
from rcxl.sheets.proof.shape_sketch import shape_with_profiles
from rcxl.sheets.proof.shape_state import ShapeProof
from rcxl.sheets.proof.sketch import strips_drawing
from rcxl.sheets.proof.state import Proof

__all__ = ["Proof", "SectionInputs", "ShapeProof", "proof_of", "section_drawing"]


def proof_of(document: Document, section: AnySection, tension: bool = False) -> Any:
    """A `Proof` or a `ShapeProof`, whichever takes the states of this section."""
    return Proof(document, section, tension) if isinstance(section, Section) else ShapeProof(document, section, tension)


def section_drawing(state: AnyState) -> Drawing:
    """The section with its bars, its strains and its stresses."""
    return strips_drawing(state) if isinstance(state, State) else shape_with_profiles(state)
