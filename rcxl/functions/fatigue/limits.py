"""The endurance limits of concrete, steel and anchorage by themselves."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Options, Output, Result
from rcxl.functions.fatigue import inputs
from rcxl.functions.fatigue import options as settings
from rcxl.functions.fatigue.checks import material_warnings
from rcxl.functions.fatigue.inputs import CATEGORY, CYCLES, RATIO
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.functions.quantities import read_diameter, read_embedment
from rcxl.functions.sections import CONCRETE, STEEL
from rcxl.methods.fatigue import endurance
from rcxl.methods.fatigue.branches import Calculation, Part, calculate
from rcxl.steps import Given
from rcxl.verdicts import Scope

_CONCRETE = (*settings.CONCRETE_CURVE, *settings.CONCRETE_CRACK)
_STEEL = (*settings.STEEL_CURVE, settings.BAR_SHEAR, *settings.STEEL_CRACK)
_ANCHORAGE = (*settings.CONCRETE_CURVE, *settings.BOND)
_SCOPE = Scope(
    not_checked=("any stress against this limit",),
    cautions=("Of the curves against cycles, only that of concrete in compression is checked against tests.",),
)


class Endurance(NamedTuple):
    """`symbol` is that of the main result."""

    part: Part
    symbol: str
    givens: Sequence[Given]
    calculation: Calculation


def _limit(
    part: Part, givens: Sequence[Given], ratio: float, cycles: float, outputs: Mapping[str, str], strength: str
) -> Result:
    if ratio < 0 and part is not endurance.STEEL:
        raise NoSolutionError(
            "The curve for concrete is for a load of one sign: a ratio from 0 to 1. "
            "For reversed shear use RC_FATIGUE_SHEAR with method=ec2."
        )
    givens = [Given("rho", ratio, "", "Cycle ratio"), inputs.cycles_given(cycles), *givens]
    calculation = calculate([part], inputs.values_of(givens))
    values = {name: calculation.values[symbol] for name, symbol in outputs.items()}
    record = Endurance(part, next(iter(outputs.values())), givens, calculation)
    return Result(values, material_warnings(givens, calculation.values, [strength]), record, _SCOPE)


@worksheet_function(
    category=CATEGORY,
    arguments=[CONCRETE, RATIO, CYCLES, SHOW, OPTIONS],
    outputs=[
        Output("Rb_rep", "MPa", "The endurance limit in compression"),
        Output(
            "Rbt_rep", "MPa", "The endurance limit in tension; with a toughness, the tension that extends the crack"
        ),
        Output("factor", "", "The endurance limit over the static strength"),
    ],
    options=settings.declared(_CONCRETE),
    example=["B30", 0.3, 2e6],
)
def RC_FATIGUE_CONCRETE(concrete: Any, ratio: float, cycles: float, options: Options) -> Result:
    """The greatest stress, in MPa, that concrete endures for a number of cycles."""
    givens = [*inputs.concrete_givens(read_concrete(concrete)), *settings.givens(_CONCRETE, options)]
    outputs = {"Rb_rep": "R_b_rep", "Rbt_rep": "R_bt_rep", "factor": "f_b"}
    return _limit(endurance.CONCRETE, givens, ratio, cycles, outputs, "Rbt")


@worksheet_function(
    category=CATEGORY,
    arguments=[STEEL, RATIO, CYCLES, SHOW, OPTIONS],
    outputs=[
        Output("Rs_rep", "MPa", "The endurance limit, no higher than Rs"),
        Output("factor", "", "The curve against cycles, as a share of the tensile strength"),
    ],
    options=settings.declared(_STEEL),
    example=["A400", 0.3, 2e6],
)
def RC_FATIGUE_STEEL(steel: Any, ratio: float, cycles: float, options: Options) -> Result:
    """The greatest stress, in MPa, that a bar endures for a number of cycles."""
    givens = [*inputs.steel_givens(read_steel(steel)), *settings.givens(_STEEL, options)]
    return _limit(endurance.STEEL, givens, ratio, cycles, {"Rs_rep": "R_s_rep", "factor": "f_s"}, "sigma_u")


@worksheet_function(
    category=CATEGORY,
    arguments=[
        CONCRETE,
        Argument("diameter", "Diameter of the bar", read_diameter, "mm"),
        Argument("length", "Its embedment", read_embedment, "mm"),
        RATIO,
        CYCLES,
        SHOW,
        OPTIONS,
    ],
    outputs=[
        Output(
            "Ran_rep", "MPa", "The greatest stress in the bar that the bond endures; the bar itself may endure less"
        ),
        Output("factor", "", "That stress over its static value"),
    ],
    options=settings.declared(_ANCHORAGE),
    example=["B30", 25, 500, 0.3, 2e6],
)
def RC_FATIGUE_ANCHORAGE(
    concrete: Any, diameter: float, length: float, ratio: float, cycles: float, options: Options
) -> Result:
    """The greatest stress in a bar, in MPa, that its straight anchorage endures for a number of cycles."""
    givens = [
        Given("d_s", diameter, "mm", "Diameter of the bar"),
        Given("L_an", length, "mm", "Embedment of the bar"),
        *inputs.concrete_givens(read_concrete(concrete)),
        *settings.givens(_ANCHORAGE, options),
    ]
    inputs.doubt_bond(inputs.values_of(givens)["Rbt"], diameter, length, "length", options)
    return _limit(endurance.ANCHORAGE, givens, ratio, cycles, {"Ran_rep": "R_an_rep", "factor": "f_an"}, "Rbt")
