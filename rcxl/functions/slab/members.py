"""Layered and prestressed slabs: the cracking moment, and a span from transfer to failure."""

from functools import lru_cache
from typing import Any, NamedTuple

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import cells
from rcxl.functions.any_section import LEVEL, read_shape
from rcxl.functions.arguments import (
    AXIAL,
    DEDUCT,
    HOGGING,
    KN,
    KNM,
    LOAD,
    LOADING,
    SHEAR_SPAN,
    SPAN,
    load_scale,
    sense_of,
)
from rcxl.functions.biaxial.cracking import shape_cracking
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Cell, Option, Options, Output, Result
from rcxl.functions.doubts import doubt_length
from rcxl.functions.shapes.forms import needs_shape
from rcxl.functions.shapes.reading import SHAPED_BARS, SHAPED_SECTION
from rcxl.functions.slab.options import ARGUMENTS, CRACKS, FACTORS, factors_of, read_layered, settings_of
from rcxl.functions.slab.results import (
    M_CRC,
    OUTPUTS,
    TRANSFER_OUTPUTS,
    diagram_warnings,
    slab_result,
    transfer_values,
)
from rcxl.functions.states import ANY_STATE_OUTPUTS, section_warnings, state_values
from rcxl.methods.slab.cracking import cracking_states, criterion
from rcxl.methods.slab.member import Slab
from rcxl.methods.slab.transfer import Transfer, transfer
from rcxl.methods.spans import make_span
from rcxl.section.geometry import Section
from rcxl.section.state import State

CATEGORY = "Layered slabs"
EXAMPLE = (
    [[1000, 40, "B30"], [1000, 120, "B10 D1200"], [1000, 40, "B30"]],
    [[400, 180, "K1400", 700], ["5d6", 20, "A500", 0]],
    "B30",
    "A500",
)

# A sheet asks one slab for many outputs and loads.
_prepared = lru_cache(maxsize=8)(Slab)


class CrackingCase(NamedTuple):
    """The section as given and after transfer, N in N, and the sense of the moment."""

    section: Section
    transfer: Transfer
    N: float
    sense: float


class Cracking(NamedTuple):
    case: CrackingCase
    state: State


def _cracking_moments(cases: list[CrackingCase | Result], main_only: bool) -> list[Result | Cell]:
    """A shape comes already solved."""
    layered = [case for case in cases if isinstance(case, CrackingCase)]
    solved = iter(_layered_moments(layered, main_only) if layered else ())
    return [case if isinstance(case, Result) else next(solved) for case in cases]


def _layered_moments(cases: list[CrackingCase], main_only: bool) -> list[Result | Cell]:
    _, transfers, forces, senses = zip(*cases, strict=True)
    states = cracking_states([each.state.section for each in transfers], forces, senses)
    return [
        state if isinstance(state, NoSolutionError) else state.M / KNM if main_only else _cracking_result(case, state)
        for case, state in zip(cases, states, strict=True)
    ]


def _cracking_result(case: CrackingCase, state: State) -> Result:
    values = {
        "M_crc": state.M / KNM,
        "governs": criterion(state),
        **state_values(state),
        **transfer_values(case.section, case.transfer),
    }
    return Result(values, section_warnings(case.section) + diagram_warnings(case.section), Cracking(case, state))


@worksheet_function(
    category=CATEGORY,
    arguments=(SHAPED_SECTION, SHAPED_BARS, *ARGUMENTS[2:], AXIAL, SHOW, OPTIONS),
    outputs=(
        M_CRC,
        Output("governs", "", "strain if a fibre is at its cracking strain; peak if the moment falls before that"),
        *ANY_STATE_OUTPUTS,
        *TRANSFER_OUTPUTS,
    ),
    options=(HOGGING, DEDUCT, *FACTORS, LEVEL),
    example=("300x500", "3d25 bottom 50; 2d12 top 40", "B30; values=characteristic", "A500"),
    solve_all=_cracking_moments,
)
def RC_MCRC(section: Any, bars: Any, concrete: Any, steel: Any, N: float, options: Options) -> CrackingCase | Result:
    """Cracking moment in kN·m, with prestress and N. A bare SP 63 class takes Sargin's diagram and design values."""
    if needs_shape(section, bars):
        shape = read_shape(section, bars, concrete, steel, options, "sargin")
        return shape_cracking(shape, N * KN, sense_of(options), factors_of(options))
    read = read_layered(section, bars, concrete, steel, options)
    return CrackingCase(read, transfer(read, factors_of(options)), N * KN, sense_of(options))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *ARGUMENTS,
        SPAN,
        LOAD._replace(help="Whole downward load, self-weight included: kN/m if uniform, else the total in kN"),
        SHOW,
        OPTIONS,
    ),
    outputs=OUTPUTS,
    options=(
        LOADING,
        SHEAR_SPAN,
        *CRACKS,
        Option("points", "Number of points of the curve", cells.whole_number(5, 1000), 40),
        DEDUCT,
        *FACTORS,
    ),
    example=(*EXAMPLE, 6000, 13),
)
def RC_SLAB(section: Any, bars: Any, concrete: Any, steel: Any, length: float, load: float, options: Options) -> Result:
    """Mid-span deflection in mm of a layered, prestressed simple span, downward positive, camber included.
    A bare SP 63 class takes Sargin's diagram and design values.
    """
    if load < 0:
        raise InputError(f"load must be at least 0, not {load:g}. It acts downward, and the slab is not lifted.")
    span = make_span(length, options["loading"], options["shear_span"])
    read = read_layered(section, bars, concrete, steel, options)
    doubt_length(length, read.height, "span")
    slab = _prepared(read, span, settings_of(options))
    return slab_result(slab, load * load_scale(span), options["points"])
