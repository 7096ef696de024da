"""RC_MCRC for a shaped section."""

from rcxl.errors import InputError
from rcxl.functions.arguments import KNM
from rcxl.functions.declaration import Result
from rcxl.functions.states import section_warnings, state_values
from rcxl.methods.biaxial.cracking import cracking_state, tension_share
from rcxl.methods.slab.cracking import PEAK, STRAIN
from rcxl.methods.slab.transfer import Factors
from rcxl.section.geometry import ShapedSection


def shape_cracking(section: ShapedSection, N: float, sense: float, factors: Factors) -> Result:
    if factors[:2] != Factors()[:2]:
        raise InputError("The factors K and gamma are for layers. Give the section as strips, or leave them out.")
    state = cracking_state(section, N, sense)
    governs = STRAIN if tension_share(state) > 1 - 1e-6 else PEAK
    return Result({"M_crc": state.M / KNM, "governs": governs, **state_values(state)}, section_warnings(section), state)
