"""From strains to forces: the paper's coefficients, and N and M from the strains of both faces."""

from typing import Any

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import cells
from rcxl.functions.arguments import DEDUCT, KN, KNM, TENSION
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Options, Output, Result, Table
from rcxl.functions.materials import read_concrete
from rcxl.functions.sections import CONCRETE, SECTION_ARGUMENTS, read_section
from rcxl.functions.states import STATE_OUTPUTS, section_warnings, state_values
from rcxl.materials.concrete import Concrete
from rcxl.methods.beam_column import closed_forms
from rcxl.section.kernel import Kernel
from rcxl.section.state import State

CATEGORY = "Beam-columns"
EXAMPLE = ("400x400", "3d20 bottom 50; 3d20 top 50", "DBN C25/30", "A500C")
_ROUNDING = 1 + 1e-9

_COEFFICIENT_ARGUMENTS = (
    CONCRETE._replace(help='A concrete with the polynomial diagram, such as "DBN C25/30"', read=read_concrete),
    Argument("eta", "Strain of the compressed face over eps_c1", cells.number(0)),
    SHOW,
)


@worksheet_function(
    category=CATEGORY,
    arguments=_COEFFICIENT_ARGUMENTS,
    outputs=(Output("omega", "", "Force of the compressed zone over fcd·b·z"),),
    example=("DBN C25/30", 1),
)
def RC_OMEGA(concrete: Concrete, eta: float) -> float:
    """The fullness of the polynomial stress block: a compressed zone of depth z carries fcd·b·z·omega."""
    return closed_forms.coefficient(closed_forms.OMEGA, concrete, eta)


@worksheet_function(
    category=CATEGORY,
    arguments=_COEFFICIENT_ARGUMENTS,
    outputs=(Output("beta", "", "Moment of the compressed zone about the neutral axis over fcd·b·z²"),),
    example=("DBN C25/30", 1),
)
def RC_BETA(concrete: Concrete, eta: float) -> float:
    """The moment coefficient of the polynomial stress block: it gives fcd·b·z²·beta about the neutral axis."""
    return closed_forms.coefficient(closed_forms.BETA, concrete, eta)


def _read_strain(cell: Any, name: str) -> float:
    strain = cells.read_number(cell, name, "")
    if abs(strain) > 0.4:
        raise InputError(f"{name} = {strain:g} looks like ‰ or microstrain. Give a plain strain, such as 0.0015.")
    return strain


def _refuse_failed(state: State) -> None:
    """The diagrams end at their limit strains, so a force beyond them would be invented."""
    for top, bottom, strip in state.section.layers:
        strain, limit = max(state.strain_at(top), state.strain_at(bottom)), strip.concrete.eps_bu
        if strain > limit * _ROUNDING:
            raise NoSolutionError(f"The concrete's strain of {strain:.5g} is beyond its limit, {limit:g}.")
    if state.steel_share > _ROUNDING:
        raise NoSolutionError(f"A row of bars is at {state.steel_share:.4g} times its limit strain.")


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SECTION_ARGUMENTS,
        Argument("eps_top", "Strain of the top face, compression positive", _read_strain),
        Argument("eps_bottom", "Strain of the bottom face, compression positive", _read_strain),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("N", "kN", "Axial force, compression positive"),
        Output("M", "kN·m", "Moment about the centroid of the concrete outline, sagging positive"),
        Output("e", "mm", "M/N: the eccentricity, any deflection included"),
        Output("form", "", "first: all of the section is compressed; second: part of it; tension: none"),
        *STATE_OUTPUTS,
    ),
    options=(TENSION, DEDUCT),
    example=(*EXAMPLE, 0.0015, -0.0004, "all"),
)
def RC_FORCES(
    section: Any, bars: Any, concrete: Any, steel: Any, eps_top: float, eps_bottom: float, options: Options
) -> Result:
    """The axial force in kN that goes with the strains of both faces; show "M" gives the moment."""
    read = read_section(section, bars, concrete, steel, options)
    curvature = (eps_top - eps_bottom) / read.height
    state = State(read, eps_top, curvature, *map(float, Kernel(read).forces(eps_top, curvature)))
    _refuse_failed(state)
    values: dict[str, Cell | Table] = {
        "N": state.N / KN,
        "M": state.M / KNM,
        "e": state.M / state.N if abs(state.N) > 1e-3 else NoSolutionError("There is no axial force."),
        "form": "tension" if state.eps_b <= 0 else "first" if min(eps_top, eps_bottom) > 0 else "second",
    }
    warnings = section_warnings(read)
    if state.concrete_share > _ROUNDING:
        warnings.append("The strain is beyond the code's lower limit for a section that is all in compression.")
    return Result(values | state_values(state), warnings, state)
