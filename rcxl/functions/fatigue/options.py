"""The options of the fatigue functions: the user's data, and every constant that the source does not give."""

from collections.abc import Iterable
from typing import NamedTuple

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions.cells import choice, quantity, read_yes_no
from rcxl.functions.declaration import Option, Options
from rcxl.steps import Given, Standing


class Setting(NamedTuple):
    """An option, and its symbol in the steps. One without a default is 0 there until it is given."""

    key: str
    symbol: str
    title: str
    default: float | None
    low: float
    high: float
    unit: str = ""
    standing: Standing | None = Standing.ASSUMED
    source: str = "rcxl"
    usual: ranges.Range | None = None

    @property
    def kind(self) -> ranges.Range:
        return self.usual or ranges.Range(self.unit, self.low, self.high)

    @property
    def option(self) -> Option:
        if self.default is False:
            return Option(self.key, self.title, read_yes_no, False, standing=self.standing)
        return Option(self.key, self.title, quantity(self.kind), self.default, self.unit, self.standing)

    def given(self, options: Options) -> Given:
        value = options[self.key]
        if value is None:
            return Given(self.symbol, 0.0, self.unit, f"{self.title}: not given", "", self.standing)
        if value == self.default:
            return Given(self.symbol, float(value), self.unit, self.title, self.source, self.standing)
        return Given(self.symbol, float(value), self.unit, self.title)


def _data(key: str, symbol: str, title: str, low: float, high: float, unit: str = "") -> Setting:
    return Setting(key, symbol, title, None, low, high, unit, None)


def _length(key: str, symbol: str, title: str, kind: ranges.Range) -> Setting:
    return Setting(key, symbol, title, None, kind.least, kind.most, kind.unit, None, usual=kind)


PLATE = ranges.THICKNESS._replace(least=5, most=20000)
_TOUGHNESS = "MPa·√m"

PLATES = (
    _length("load_plate", "l_load", "Length of the load plate along the span", PLATE),
    _length("support_plate", "l_sup", "Length of the support plate along the span", PLATE),
)
EMBEDMENT = _length("anchorage", "L_an", "Embedment of the bars beyond the inner edge of the support", ranges.EMBEDMENT)
DIAMETER = _length("bar_diameter", "d_s", "Diameter of the bars, where only their area is given", ranges.BAR_DIAMETER)

CONCRETE_CURVE = (
    Setting("kdb", "k_db", "Strength of concrete at one cycle, over its static strength", 1.0, 1, 1.5),
    Setting("kb", "k_b", "Endurance of concrete at a ratio of 0, over its static strength", 0.5, 0.1, 1),
)
CONCRETE_CRACK = (
    _data("toughness", "K_Ib", "Toughness of the concrete after the cycles", 0.01, 5, _TOUGHNESS),
    _data("crack", "l_b", "Length of the splitting crack after the cycles", 0.1, 20000, "mm"),
    Setting("Y", "Y_b", "Shape factor of that crack", 1.0, 0.1, 10),
)
STEEL_CURVE = (
    Setting("kds", "k_ds", "Strength of steel at one cycle, over its tensile strength", 1.0, 1, 1.5),
    Setting("k0", "k_0", "Endurance of steel at a ratio of 0, over its tensile strength", 0.25, 0.05, 0.8),
    Setting("kc", "k_c", "Factor for welds or other notches", 1.0, 0.1, 1),
    Setting("kr", "k_r", "Factor for the diameter", 1.0, 0.3, 1.25),
)
STEEL_CRACK = (
    _data("steel_toughness", "K_Is", "Toughness of the steel after the cycles", 1, 300, _TOUGHNESS),
    _data("bar_crack", "l_s", "Depth of a crack in the bar after the cycles", 0.01, 50, "mm"),
    Setting("Y_steel", "Y_s", "Shape factor of a crack in steel, √π included", 2.0, 0.1, 10),
)
STIRRUP_CRACK = _data("stirrup_crack", "l_w", "Depth of a crack in a stirrup after the cycles", 0.01, 50, "mm")
STIRRUP_WELD = Setting("kc_stirrups", "k_cw", "Factor for welds in the stirrups, if it is not kc", None, 0.1, 1)
BAR_SHEAR = _data("tau_ratio", "r_tau", "Shear stress in the bar over its tension", 0, 10)
BOND = (
    Setting("B0", "B_0", "Bond parameter, if it is not 10·Rbt", None, 0.5, 200, "MPa"),
    Setting("cr", "c_r", "Height of the ribs", 0.0, 0, 10, "mm"),
)
WEDGES = (
    Setting("phi", "phi_deg", "Angle of the wedges under a plate", 45.0, 25, 65, "°"),
    Setting("G_ratio", "k_G", "Shear modulus over the initial modulus", 0.4, 0, 0.5),
    Setting("H_eps", "H_eps", "Cyclic creep strain per unit stress; 0 leaves it out", 0.0, 0, 0.001, "1/MPa"),
    Setting("k_bearing", "k_bear", "Greatest bearing stress over the concrete's endurance limit", 1.0, 0.3, 5),
)
BEAM = (
    Setting("k_plate", "k_plate", "Plates over the height, where neither is given", 0.15, 0.01, 1),
    Setting("k_wide", "k_wide", "Greatest effective length of a plate, over the height", 0.33, 0.25, 1),
    Setting("k_z", "k_z", "Rise of the strut over the effective depth", 0.9, 0.5, 1),
    Setting(
        "k_strut",
        "k_strut",
        "Crushing stress of the strut over the root of the two strengths' product; fitted",
        1.5,
        0.5,
        10,
    ),
    Setting("n_node", "n_node", "Modular ratio for the depth of the node", 7.0, 3, 30),
    Setting("h_size", "h_size", "Reference depth of the size effect", 500.0, 100, 100000, "mm"),
    Setting("k_sw", "k_sw", "Share of the stirrups' force that carries shear directly; fitted", 0.5, 0.01, 1),
    Setting(
        "sigma_ref",
        "sigma_ref",
        "Reference stress in the stirrups, when the concrete is at its strength",
        150.0,
        20,
        500,
        "MPa",
    ),
    Setting("k_long", "k_long", "Length of the band over the crack, over the height", 0.75, 0.5, 1),
    Setting("k_slender", "k_slender", "Factor on the strength of that band; fitted", 4.5, 1, 10),
    Setting("Rbt_rough", "R_rough", "Tensile strength above which cracks are smooth; fitted", 2.5, 0.5, 10, "MPa"),
    Setting("k_far", "k_far", "Shear span over effective depth at which that band is flattest", 3.0, 2, 100),
    Setting(
        "k_crack", "k_crack", "Length of a long span's crack along the beam, over the effective depth", 2.0, 0.5, 2
    ),
    Setting("k_web", "k_web", "Greatest shear stress of a long span, over the endurance limit", 0.3, 0.1, 0.5),
    Setting("k_dowel", "k_dowel", "Share of the shear that stresses the bars as dowels", 0.15, 0, 1),
    Setting("dowel", "dowel", "Credit dowel action in the strength of the band", False, 0, 1),
)
SNIP = (
    Setting("modular_ratio", "n_given", "SNiP: modular ratio, if not from Rb", None, 3, 60),
    Setting("gamma_b1", "gamma_b1_given", "SNiP: factor on the concrete, if not from the ratio", None, 0.1, 1),
    Setting("gamma_s3", "gamma_s3_given", "SNiP: factor on the stirrups, if not from the ratio", None, 0.1, 1),
    Setting("gamma_s4", "gamma_s4", "SNiP: factor for welds in the stirrups", 1.0, 0.1, 1),
)
FCK = Setting("fck", "f_ck", "EN 1992: cylinder strength, if not from the concrete", None, 5, 90, "MPa")
_RECALLED, _AGREED = Standing.RECALLED, Standing.CORROBORATED
EC2 = (
    Setting("cot_theta", "cot_theta", "EN 1992: cot θ of the static design", 2.5, 1, 2.5),
    Setting("gamma_c", "gamma_c", "EN 1992: partial factor for concrete", 1.5, 1, 2, "", _AGREED, "EN 1992 2.4.2.4"),
    Setting(
        "gamma_s_fat",
        "gamma_fat",
        "EN 1992: partial factor for steel in fatigue",
        1.15,
        1,
        2,
        "",
        Standing.SECOND_HAND,
        "EN 1992 2.4.2.4",
    ),
    Setting(
        "stress_range",
        "S_Rsk",
        "EN 1992: range for straight bars at 10⁶ cycles; less if welded",
        162.5,
        20,
        300,
        "MPa",
        Standing.SECOND_HAND,
        "EN 1992 Table 6.3N",
    ),
    Setting(
        "safe_range",
        "S_free",
        "EN 1992: range that needs no check; 35 if welded",
        70.0,
        5,
        100,
        "MPa",
        _RECALLED,
        "EN 1992 6.8.6",
    ),
    _data("mandrel", "D_m", "EN 1992: diameter of the stirrups' mandrel, if above the code's least", 4, 2000, "mm"),
)

METHOD = Option("method", "model, or a code's check: snip or ec2", choice("model", "snip", "ec2"), "model")
ACCEPT = Option("accept_model", "Accept the model's pass even where SNiP and EN 1992 both fail", read_yes_no, False)
DATA = (*PLATES, EMBEDMENT)
CRACKS = (*CONCRETE_CRACK, *STEEL_CRACK, STIRRUP_CRACK)
CONSTANTS = (*CONCRETE_CURVE, *STEEL_CURVE, STIRRUP_WELD, *BOND, *WEDGES, *BEAM)
SHEAR = (*DATA, DIAMETER, *CONSTANTS, *CRACKS, *SNIP, FCK, *EC2)
LOCAL = (*CONCRETE_CURVE, *STEEL_CURVE, *WEDGES, *CONCRETE_CRACK)


def declared(settings: Iterable[Setting]) -> list[Option]:
    return [setting.option for setting in settings]


def givens(settings: Iterable[Setting], options: Options) -> list[Given]:
    for toughness, cracks in (("toughness", ["crack"]), ("steel_toughness", ["bar_crack", "stirrup_crack"])):
        if bool(options.get(toughness)) != any(options.get(crack) for crack in cracks):
            needed = " or ".join(crack for crack in cracks if crack in options)
            raise InputError(f"The fracture form needs both {toughness} and {needed}.")
    return [setting.given(options) for setting in settings]
