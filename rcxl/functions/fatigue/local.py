"""Repeated local compression of a block."""

from typing import Any

from rcxl.errors import InputError
from rcxl.functions.calling import worksheet_function
from rcxl.functions.cells import quantity
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Options, Output, Result
from rcxl.functions.fatigue import checks, inputs
from rcxl.functions.fatigue import options as settings
from rcxl.functions.fatigue.verdicts import BLOCK_SCOPE
from rcxl.functions.materials import read_concrete
from rcxl.functions.quantities import read_size
from rcxl.functions.sections import CONCRETE
from rcxl.methods.fatigue.model import BLOCK
from rcxl.steps import Given, Standing


@worksheet_function(
    category=inputs.CATEGORY,
    arguments=[
        Argument("height", "Height of the block, along the load", read_size, "mm"),
        Argument("width", "Its width, in the direction of the plate's length", read_size, "mm"),
        Argument("thickness", "Its thickness, all of which the plate covers", read_size, "mm"),
        Argument("plate", "Length of the plate", quantity(settings.PLATE), "mm"),
        CONCRETE,
        inputs.greatest_load("P_max", "Greatest load of the cycle"),
        inputs.least_load("P_min", "Least load of the cycle"),
        inputs.CYCLES,
        Argument(
            "mesh",
            'The bars of one layer that run along the width, the spacing of layers, the steel: "4d8 every 100; A400"',
            unit="mm, mm²",
            optional=True,
        ),
        SHOW,
        OPTIONS,
    ],
    outputs=[
        Output("utilisation", "", "The stress under the plate over its endurance limit"),
        Output("verdict", "", "PASS, FAIL or INCOMPLETE"),
        Output("P_limit", "kN", "The greatest P_max at this ratio and number of cycles"),
        Output("governs", "", "splitting, mesh or bearing"),
        Output("stress", "MPa", "The greatest stress under the plate"),
        Output("ratio", "", "The cycle ratio"),
        Output("limit", "MPa", "The endurance limit of that stress"),
        Output("splitting_limit", "MPa", "The stress that splits the block without its mesh"),
        Output("mesh_limit", "MPa", "The stress that the mesh holds"),
        *checks.jump_outputs("plate", "P_limit"),
    ],
    options=settings.declared(settings.LOCAL),
    example=[600, 600, 300, 100, "B30", 120, 40, 2e6, "4d10 every 80; A400"],
)
def RC_FATIGUE_LOCAL(
    height: float,
    width: float,
    thickness: float,
    plate: float,
    concrete: Any,
    P_max: float,
    P_min: float,
    cycles: float,
    mesh: Any,
    options: Options,
) -> Result:
    """Utilisation of a block, plain or with mesh, under a repeated load on a narrow plate."""
    if plate > width:
        raise InputError(f"The plate, {plate:g} mm, is longer than the block is wide, {width:g} mm.")
    material = read_concrete(concrete)
    givens = [
        *inputs.load_givens(P_max, P_min, ("P_max", "P_min")),
        inputs.cycles_given(cycles),
        Given("b", thickness, "mm", "Thickness of the block"),
        Given("h", height, "mm", "Height of the block"),
        Given("L_block", width, "mm", "Width of the block"),
        Given("l_load", plate, "mm", "Length of the plate"),
        Given("l_sup", plate, "mm", "Length of the plate under the block", "rcxl", Standing.ASSUMED),
        *inputs.concrete_givens(material),
        *inputs.tie_givens(mesh, "mesh", material, None),
        *(
            each._replace(symbol="k_cw") if each.symbol == "k_c" else each
            for each in settings.givens(settings.LOCAL, options)
        ),
        Given("l_w", 0.0, "mm", "The mesh has no crack"),
    ]
    record = checks.check("model", givens, {"model": BLOCK})
    found = record.values
    held = found.get("R_ties", 0.0) > found["R_split"]
    values: dict[str, Cell] = {
        "utilisation": record.utilisation,
        "verdict": record.verdict,
        "P_limit": record.limit,
        "governs": "bearing" if found["V_bear"] < found["V_split"] else "mesh" if held else "splitting",
        "stress": found["sigma_b"],
        "ratio": found["rho"],
        "limit": found["R_band"],
        "splitting_limit": found["R_split"],
        "mesh_limit": found.get("R_ties", checks.NOT_APPLICABLE),
        **checks.jump_values(record, "P_limit"),
    }
    return Result(values, checks.warnings(record), record, BLOCK_SCOPE)
