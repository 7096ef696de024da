"""The options of the code checks. Most set one value that the steps start from."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from rcxl import ranges
from rcxl.errors import unknown
from rcxl.functions import cells
from rcxl.functions.declaration import Option, Options, Reader
from rcxl.functions.doubts import caution
from rcxl.functions.quantities import read_diameter, read_shear_span, read_thickness
from rcxl.materials.concrete import Code
from rcxl.ranges import Range
from rcxl.steps import Given, Standing

SP, EN = "SP 63", "EN 1992"
# The least and the most, or a range that also says what is usual.
Bounds = tuple[float, float] | Range
_CODES = {"sp": Code.SP63, "cп": Code.SP63, "ec2": Code.EC2, "en": Code.EC2, "dbn": Code.DBN, "dstu": Code.DBN}
_CODE_NAME = re.compile(r"(sp|cп)63(?:\.13330.*)?|(ec2)|(en)(?:1992.*)?|(dbn|dstu)")


def read_code(cell: Any, name: str) -> Code:
    typed = cells.read_text(cell, name)
    named = _CODE_NAME.fullmatch(cells.fold(typed).replace(" ", ""))
    if named is None:
        raise unknown("code", typed, Code)
    return _CODES[next(filter(None, named.groups()))]


CODE = Option("code", "SP63, EC2 or DBN. A concrete class sets it, and measured values need it", read_code)
SLAB = Option(
    "slab", "Take the rules for slabs. Omitted: yes for a rectangle 1000 wide and less deep", cells.read_yes_no
)
FACTORS = (
    Option("gamma_c", "EN 1992: partial factor of the concrete. Omitted: its own, 1.5", cells.number(1, 2)),
    Option("alpha_cc", "EN 1992: long-term factor on its strength. Omitted: its own, 1", cells.number(0.5, 1)),
    Option("gamma_s", "EN 1992: partial factor of the steel. Omitted: its own, 1.15", cells.number(1, 2)),
)


class Setting(NamedTuple):
    """An option that gives the value of `symbol`. It is for one `code`, or for both if that is empty.

    Where `default` is None, `omitted` says what happens instead. One with a `kind` is a number in that range,
    and has a cell in the template.
    """

    key: str
    symbol: str
    title: str
    read: Reader
    default: float | None = None
    unit: str = ""
    code: str = ""
    source: str = ""
    standing: Standing | None = None
    omitted: str = ""
    kind: Range | None = None

    @property
    def option(self) -> Option:
        omitted = self.omitted if self.default is None else f"{self.default:g}"
        words = f"{self.code}: {self.title[0].lower()}{self.title[1:]}" if self.code else self.title
        return Option(self.key, words + f". Omitted: {omitted}" * bool(omitted), self.read, None, self.unit)

    def given(self, value: float | None = None) -> Given:
        if value is not None:
            return Given(self.symbol, value, self.unit, self.title, f"option {self.key}")
        assert self.default is not None
        return Given(self.symbol, self.default, self.unit, self.title, self.source, self.standing)


def bounded(key: str, symbol: str, title: str, bounds: Bounds, unit: str = "", **rest: Any) -> Setting:
    kind = bounds if isinstance(bounds, Range) else Range(unit, *bounds)
    return Setting(key, symbol, title, cells.quantity(kind), unit=kind.unit, kind=kind, **rest)


def assumed(key: str, symbol: str, title: str, default: float, bounds: Bounds, unit: str) -> Setting:
    """A value that EN 1992 leaves to the designer, with our default."""
    return bounded(key, symbol, title, bounds, unit, default=default, code=EN, source="rcxl", standing=Standing.ASSUMED)


def national(
    key: str, title: str, default: float, bounds: Bounds, clause: str, unit: str = "", symbol: str = ""
) -> Setting:
    """A nationally determined value, with the recommended one as its default."""
    standing = Standing.RECALLED if key in _RECALLED else Standing.CORROBORATED
    source = f"EN 1992 {clause}, recommended"
    return bounded(key, symbol or key, title, bounds, unit, default=default, code=EN, source=source, standing=standing)


_RECALLED = ("alpha_cw", "k_stress", "k_slab", "s_slab")
SHEAR = (
    bounded(
        "q",
        "q",
        "Distributed load on the top face that is sure to act: the permanent and half the variable",
        ranges.RELIEVING_LOAD,
        code=SP,
        omitted="the shear is constant",
    ),
    Setting("shear_span", "a", "From the support to the first point load", read_shear_span, unit="mm", code=SP),
    bounded("C_Rdc", "C_Rdc", "Factor on the shear strength", (0.05, 0.25), code=EN, omitted="0.18/γc"),
    national("k1", "Factor on the axial stress", 0.15, (0, 0.25), "6.2.2 (1)", symbol="k_1"),
    national("k_vmin", "Factor of the least shear strength", 0.035, (0, 0.08), "(6.3N)"),
    national("k_nu", "Factor of the strength of cracked concrete", 0.6, (0.3, 1), "(6.6N)"),
    Setting(
        "nu", "nu_given", "Strength factor of cracked concrete", cells.number(0.2, 0.9), code=EN, omitted="by k_nu"
    ),
    national("alpha_cw", "Factor on the struts for axial stress", 1, (0.1, 1.25), "6.2.3 (3)"),
    national("cot_min", "Least cotangent of the strut angle", 1, (1, 3), "(6.7N)"),
    national("cot_max", "Greatest cotangent of the strut angle", 2.5, (1, 3), "(6.7N)"),
    Setting("cot_theta", "cot_given", "Cotangent of the strut angle", cells.number(1, 3), code=EN, omitted="the best"),
    national("k_rho_w", "Factor of the least ratio of stirrups", 0.08, (0.04, 0.2), "(9.5N)"),
    national("k_s_max", "Greatest spacing of stirrups over the effective depth", 0.75, (0.25, 1), "(9.6N)"),
)
TORSION = (
    Setting("t_ef", "t_ef", "Thickness of the wall in torsion", read_thickness, unit="mm", code=EN, omitted="by 6.3.2"),
)
CRACKS = (
    bounded("w_max", "w_max", "Limit of the long-term crack width", ranges.CRACK_WIDTH, omitted="0.3"),
    bounded(
        "w_max_short",
        "w_max_short",
        "Limit of the short-term crack width",
        ranges.CRACK_WIDTH,
        omitted="0.4 to SP 63, and none to EN 1992",
    ),
    Setting("diameter", "phi_given", "Diameter of tension bars given as an area", read_diameter, unit="mm"),
    Setting("modular_ratio", "alpha", "Modular ratio for the stresses", cells.number(3, 50), code=EN, omitted="Es/Ecm"),
    national("k3", "Factor on the cover, in the crack spacing", 3.4, (0, 5), "(7.11)", symbol="k_3"),
    national("k4", "Factor on the bond, in the crack spacing", 0.425, (0.2, 1), "(7.11)", symbol="k_4"),
    national("k_stress", "Greatest service stress of the bars over fyk", 0.8, (0.5, 1), "7.2 (5)"),
)
DEFLECTION = (
    bounded("limit", "n_lim", "Least span over deflection", (50, 2000), omitted="the code's"),
    bounded("creep", "phi_cr", "Creep coefficient", (0, 10), omitted="the concrete's, or Annex B's"),
    bounded("shrinkage", "eps_cs", "Final shrinkage strain", (0, 0.002), code=EN, omitted="by 3.1.4"),
    assumed("RH", "RH", "Relative humidity of the air", 50, (20, 100), "%"),
    assumed("t0", "t_0", "Age at loading", 28, (1, 1e4), "days"),
)
DETAILING = (
    national("k_As_min", "Factor of the least steel", 0.26, (0.1, 0.6), "(9.1N)"),
    national("rho_min", "Least ratio of the tension bars", 0.0013, (0, 0.005), "(9.1N)"),
    national("rho_max", "Greatest ratio of the bars at a face", 0.04, (0.01, 0.1), "9.2.1.1 (3)"),
    national("k_gap", "Least gap over the bars' diameter", 1, (1, 3), "8.2 (2)"),
    national("gap_extra", "Least gap beyond the aggregate's size", 5, ranges.GAP_ALLOWANCE, "8.2 (2)"),
    assumed("aggregate", "d_g", "Size of the aggregate", 20, (4, 80), "mm"),
    national("k_slab", "Greatest spacing of a slab's bars over its height", 2, (1, 3.5), "9.3.1.1 (3)"),
    national("s_slab", "Greatest spacing of a slab's bars", 250, (100, 450), "9.3.1.1 (3)", "mm"),
)
SETTINGS = (*SHEAR, *TORSION, *CRACKS, *DEFLECTION, *DETAILING)


def declared(*groups: Iterable[Setting]) -> tuple[Option, ...]:
    """The options of a function that takes these settings."""
    return (CODE, *(setting.option for group in groups for setting in group), *FACTORS)


def setting_givens(options: Options, code: str, among: Iterable[Setting] = SETTINGS) -> list[Given]:
    """The values that the options set for this code, and the defaults of the rest."""
    givens = []
    for setting in among:
        value = options.get(setting.key)
        if setting.code not in ("", code):
            if value is not None:
                caution(f"The option {setting.key} is for {setting.code}, and has no effect on this check.")
        elif value is not None or setting.default is not None:
            givens.append(setting.given(value))
    return givens
