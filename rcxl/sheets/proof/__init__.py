"""The solver finds, the sheet proves: from two stored strains, live formulas rebuild the forces in a section."""

from rcxl.sheets.proof.inputs import SectionInputs
from rcxl.sheets.proof.sketch import section_drawing
from rcxl.sheets.proof.state import Proof

__all__ = ["Proof", "SectionInputs", "section_drawing"]
