"""The anchorage and lap lengths of a bar."""

from typing import Any, NamedTuple

from rcxl import ranges
from rcxl.errors import NoSolutionError
from rcxl.functions import cells
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.codes import code_data, pick_code
from rcxl.functions.beam.members import with_options
from rcxl.functions.beam.options import EN, SP, Setting
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Option, Options, Output, Result
from rcxl.functions.doubts import caution
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.functions.quantities import read_cover, read_diameter
from rcxl.functions.sections import CONCRETE, STEEL
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.steel import Steel
from rcxl.methods.beam.working import Working
from rcxl.methods.detailing.anchorage import EN_BOND, SP_SURFACES, en_lengths, sp_lengths
from rcxl.steps import Given, Standing
from rcxl.verdicts import Scope

CATEGORY = "Detailing"
_NOT_CHECKED = ("the length provided", "cover", "transverse steel at the lap", "staggering of laps")


class Anchored(NamedTuple):
    code: Code
    concrete: Concrete
    steel: Steel
    compressed: bool
    working: Working


def _read_size(cell: Any, name: str) -> float:
    """A number, or one bar as it is written elsewhere: d20 or Ø20."""
    if isinstance(cell, str) and cells.fold(cell)[:1] in "dдø⌀∅фφϕ" and cells.is_number(cell.strip()[1:]):
        cell = cell.strip()[1:]
    return read_diameter(cell, name)


def _read_lapped(cell: Any, name: str) -> float:
    """A cell that shows 50% holds 0.5. Nobody laps under 1% of the bars."""
    lapped = cells.read_number(cell, name, "")
    return cells.number(1, 100)(100 * lapped if 0 < lapped <= 1 else lapped, f"{name}, in per cent,")


_SETTINGS = (
    Setting(
        "share",
        "share",
        "Steel needed over steel provided",
        cells.number(0.05, 1),
        1,
        source="rcxl",
        standing=Standing.ASSUMED,
    ),
    Setting(
        "lapped",
        "lapped",
        "Share of the bars lapped at one place",
        _read_lapped,
        100,
        "%",
        "",
        "rcxl",
        Standing.ASSUMED,
    ),
    Setting(
        "cover",
        "c_d",
        "The least of the cover, the side cover and half the clear gap",
        read_cover,
        unit="mm",
        code=EN,
        omitted="it does not shorten the length",
    ),
)
_OUTPUTS = {
    "l_an": Output("anchorage", "mm", "Anchorage length"),
    "l_lap": Output("lap", "mm", "Lap length, with all the bars lapped at one place unless the option lapped is given"),
    "l_basic": Output("basic", "mm", "Basic length: l0,an to SP 63, and lb,rqd to EN 1992"),
    "f_bd": Output("bond", "MPa", "Bond strength"),
}


@worksheet_function(
    category=CATEGORY,
    arguments=(
        Argument("diameter", "Diameter of the bar", _read_size, ranges.BAR_DIAMETER.unit),
        CONCRETE,
        STEEL,
        SHOW,
        OPTIONS,
    ),
    outputs=tuple(_OUTPUTS.values()),
    options=(
        Option("compression", "The bar is in compression", cells.read_yes_no, False),
        Option(
            "bond",
            "EN 1992: good, or poor, as for the top bars of a member over 250 mm deep. Omitted: good",
            cells.choice(*EN_BOND),
        ),
        *settings.declared(_SETTINGS),
    ),
    example=(20, "B30", "A500"),
)
def RC_ANCHORAGE(diameter: float, concrete: Any, steel: Any, options: Options) -> Result:
    """Anchorage length in mm of a straight bar, and its lap, to SP 63 or EN 1992."""
    concrete, steel = with_options(concrete, steel, options)
    around = read_concrete(concrete)
    bar = read_steel(steel, around)
    code, surface = pick_code(around, options), bar.surface
    to_sp63, compressed = code is Code.SP63, options["compression"]
    if surface == "strand" or (surface == "plain" and not to_sp63):
        named = "strand" if surface == "strand" else "plain bars"
        raise NoSolutionError(f"The steel '{bar.name}' is {named}, and this rule of bond is not for {named}.")
    if to_sp63:
        if options["bond"]:
            caution(f"The option bond is for {EN}, and has no effect on this check.")
        factor = SP_SURFACES[surface], "", f"Factor for {surface} bars", "SP 63 10.3.24", Standing.CORROBORATED
        parts = sp_lengths(compressed, surface == "plain")
    else:
        bond = options["bond"] or "good"
        standing = Standing.CORROBORATED if options["bond"] else Standing.ASSUMED
        factor = EN_BOND[bond], "", f"Factor for {bond} bond", "EN 1992 8.4.2", standing
        parts = en_lengths(compressed, options["cover"] is not None)
    givens = [
        Given("phi", diameter, "mm", "Diameter of the bar"),
        Given("eta_1", *factor),
        *settings.setting_givens(options, SP if to_sp63 else EN, _SETTINGS),
    ]
    working = Working(code_data(code, around, bar, bar, {"gamma_c": options["gamma_c"]}).plus(givens)).run(*parts)
    scope = Scope(not_checked=_NOT_CHECKED, cautions=tuple(working.cautions))
    values = {output.name: working[symbol] for symbol, output in _OUTPUTS.items()}
    return Result(values, working.cautions, Anchored(code, around, bar, compressed, working), scope)
