"""Reading the arguments of the fatigue functions into the values that the steps start from."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import cells
from rcxl.functions.bar_notation import read_stirrups
from rcxl.functions.declaration import Argument, Options
from rcxl.functions.doubts import doubt_below, doubt_unusual
from rcxl.functions.fatigue import options as settings
from rcxl.functions.materials import read_steel
from rcxl.functions.quantities import read_force
from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.section.geometry import BarRow, Section
from rcxl.steps import Given, Standing, Step, evaluate

CATEGORY = "Fatigue"
# A shear span under this share of the height is more likely in cm.
USUAL_SPAN = 0.5
# The greatest usual bond parameter over Rbt, and the least possible mandrel over the diameter of its bar.
USUAL_BOND, LEAST_MANDREL = 25, 2

# For a material that is given without them. The rule for Rbt follows SP 63's design values, below measured ones.
FALLBACKS = {
    step.symbol: step
    for step in (
        Step("Rbt", "0.175*Rb**(2/3)", "MPa", "Tensile strength", "rcxl: 0.175·Rb^⅔", Standing.ASSUMED),
        Step("Eb", "22000*(Rb/10)**0.3", "MPa", "Initial modulus", "rcxl: 22000·(Rb/10)^0.3", Standing.ASSUMED),
        Step("phi_cr", "3.9 if Rb < 8 else 2.0", "", "Creep coefficient", "rcxl", Standing.ASSUMED),
        Step("sigma_u", "1.25*Rs", "MPa", "Tensile strength of the steel", "rcxl: 1.25·Rs", Standing.ASSUMED),
    )
}
FCK_OVER_RB, MOST_FCK = 1.5, 90.0
# No class has above 0.16, and the strength in shear is in proportion to Rbt.
MOST_RBT_OVER_RB = 0.25


def read_cycles(cell: Any, name: str) -> float:
    if isinstance(cell, str) and cells.fold(cell) in ("unlimited", "infinite", "infinity", "inf", "∞"):
        return UNLIMITED
    if isinstance(cell, float) and cell > UNLIMITED:
        return UNLIMITED
    return cells.number(1)(cell, name)


def _read_span(cell: Any, name: str) -> float:
    span = cells.number(0, ranges.SHEAR_SPAN.most, "mm")(cell, name)
    if 0 < span < ranges.SHEAR_SPAN.least:
        raise InputError(f"{name} is {span:g} mm. Give mm, not metres or a ratio to the depth; 0 is local compression.")
    return span


def read_greatest_load(cell: Any, name: str) -> float:
    load = read_force(cell, name)
    if load < 1e-9:
        raise InputError(f"{name} must be above 0. Take the sense of the larger load as positive.")
    return load


def greatest_load(name: str, help_text: str) -> Argument:
    return Argument(name, help_text, read_greatest_load, "kN")


def least_load(name: str, help_text: str) -> Argument:
    return Argument(name, help_text, read_force, "kN")


CYCLES = Argument("cycles", 'Number of cycles, from 1; or "unlimited"', read_cycles)
RATIO = Argument("ratio", "Cycle ratio: the least load over the greatest", cells.number(-1, 1))
SHEAR_SPAN = Argument(
    "shear_span", "From the centre of the support to the centre of the load; 0 is local compression", _read_span, "mm"
)
V_MAX = greatest_load("V_max", "Greatest shear of the cycle")
V_MIN = least_load("V_min", "Least shear of the cycle")
STIRRUPS = Argument(
    "stirrups",
    'All the legs of a set, the spacing, and a steel if it differs: "2d8 every 150", "100.5 every 150; Rs=400"',
    unit="mm, mm²",
    optional=True,
)


def load_givens(greatest: float, least: float, names: Sequence[str] = ("V_max", "V_min")) -> list[Given]:
    if abs(least) > greatest:
        raise InputError(
            f"{names[1]} = {least:g} is larger than {names[0]} = {greatest:g}. Give the larger load first."
        )
    kind = "load" if names[0].startswith("P") else "shear"
    return [
        Given("V_max", greatest, "kN", f"Greatest {kind} of the cycle"),
        Given("V_min", least, "kN", f"Least {kind} of the cycle"),
    ]


def cycles_given(cycles: float) -> Given:
    return Given("N", cycles, "", "Number of cycles" + (" (unlimited)" if cycles >= UNLIMITED else ""))


def _property(material: Concrete | Steel, key: str, symbol: str, title: str, **strength: float) -> Given:
    value = getattr(material, key)
    if value is None:
        step = FALLBACKS[key if key in FALLBACKS else symbol]
        return Given(symbol, evaluate([step], strength)[step.symbol], step.unit, title, step.source, step.standing)
    listed = next((given for given in material.properties if given.symbol == key), Given(key, value, "MPa", title))
    if key == "sigma_u":
        title += ", with no partial factor"
    elif key in ("Rb", "Rbt", "Rs") and material.grade is not None:
        title += f", {material.value('values') or 'design'} value"
    return listed._replace(symbol=symbol, title=title)


def concrete_givens(concrete: Concrete) -> list[Given]:
    if concrete.Rbt and concrete.Rbt > MOST_RBT_OVER_RB * concrete.Rb:
        raise InputError(
            f"Rbt = {concrete.Rbt:g} is over a quarter of Rb = {concrete.Rb:g}. Concrete has about a tenth: check both."
        )
    return [
        _property(concrete, "Rb", "Rb", "Compressive strength of the concrete"),
        _property(concrete, "Rbt", "Rbt", "Tensile strength of the concrete", Rb=concrete.Rb),
        _property(concrete, "Eb", "Eb", "Initial modulus of the concrete", Rb=concrete.Rb),
        _property(concrete, "creep", "phi_cr", "Creep coefficient", Rb=concrete.Rb),
    ]


def steel_givens(steel: Steel) -> list[Given]:
    return [
        _property(steel, "Rs", "Rs", "Yield stress of the bars"),
        _property(steel, "sigma_u", "sigma_u", "Tensile strength of the bars", Rs=steel.Rs),
        _property(steel, "Es", "Es", "Modulus of the bars"),
    ]


# A bare number before the spacing is an area. If it was meant as a diameter, that is on the safe side.
_BARE_AREA = re.compile(r"([\d.,e+-]+) ?((?:every|@|at\b).*)")


def tie_givens(cell: Any, name: str, concrete: Concrete, steel: Steel | None) -> list[Given]:
    """Stirrups or mesh. They are of `steel` unless they name their own."""
    cells.refuse_error(cell, name)
    if cells.is_blank(cell) or cell == 0 or (isinstance(cell, str) and cells.fold(cell) in ("none", "no", "0", "-")):
        return [Given("A_sw", 0.0, "mm²", f"Area of the {name}: there are none")]
    layout, _, own = str(cell).partition(";")
    if (bare := _BARE_AREA.fullmatch(cells.fold(layout))) and cells.is_number(bare[1]):
        if cells.read_number(bare[1], name) == 0:
            return tie_givens(None, name, concrete, steel)
        layout = f"{bare[1]} mm2 {bare[2]}"
    area, spacing, legs, diameter, named = read_stirrups(layout, name)
    if diameter and not legs:
        raise InputError(f"Give the number of bars in one set of the {name}, as in '2d{diameter:g} every {spacing:g}'.")
    if own := "; ".join(filter(None, (named, own.strip()))):
        steel = read_steel(own, concrete, f"the steel of the {name}")
    if steel is None:
        raise InputError(f"The {name} needs its steel, as in '4d8 every 100; A400'.")
    return [
        Given("A_sw", area, "mm²", f"Area of one set of {name}"),
        Given("s_w", spacing, "mm", f"Spacing of the {name}"),
        Given("d_w", diameter, "mm", f"Diameter of the {name}; 0 if unknown"),
        _property(steel, "Rs", "Rs_w", f"Yield stress of the {name}"),
        _property(steel, "sigma_u", "sigma_uw", f"Tensile strength of the {name}", Rs=steel.Rs),
    ]


def _tension_rows(section: Section) -> list[BarRow]:
    if any(row.prestress for row in section.rows):
        raise NoSolutionError(
            "The fatigue functions do not cover prestress. Take the stress range from RC_STATE, "
            "and check it to EN 1992-1-1, 6.8."
        )
    rows = [row for row in section.rows if row.depth > section.height / 2]
    if not rows:
        raise InputError(
            "There are no bars in the lower half. Describe the section with its tension face at the bottom."
        )
    if len({(row.steel.Rs, row.steel.sigma_u, row.steel.Es) for row in rows}) > 1:
        raise NoSolutionError(
            "The fatigue functions take one steel for the tension bars. Give all of them the weakest."
        )
    return rows


def _cylinder_strength(concrete: Concrete, options: Options) -> Given:
    title = "EN 1992: cylinder strength"
    if options["fck"]:
        return Given("f_ck", options["fck"], "MPa", title, "input")
    gamma_c, alpha_cc, kind = map(concrete.value, ("gamma_c", "alpha_cc", "values"))
    if isinstance(gamma_c, float) and isinstance(alpha_cc, float):
        return Given("f_ck", min(MOST_FCK, round(concrete.Rb * gamma_c / alpha_cc, 9)), "MPa", title, "input")
    rules = {"mean": (concrete.Rb - 8, "Rb − 8"), "characteristic": (concrete.Rb, "Rb")}
    strength, rule = rules.get(str(kind), (FCK_OVER_RB * concrete.Rb, f"{FCK_OVER_RB}·Rb"))
    return Given("f_ck", min(MOST_FCK, max(1.0, strength)), "MPa", title, f"rcxl: {rule}", Standing.ASSUMED)


def doubt_bond(Rbt: float, diameter: float, embedment: float | None, name: str, options: Options) -> None:
    if embedment:
        doubt_below(embedment, ranges.USUAL_EMBEDMENT * diameter, name, ranges.EMBEDMENT)
    if options["B0"]:
        doubt_unusual(options["B0"], "B0", ranges.Range("MPa", high=USUAL_BOND * Rbt, slip="kgf/cm²"))


def _check_mandrel(mandrel: float | None, stirrups: Mapping[str, Any]) -> None:
    if mandrel and stirrups["A_sw"] and not stirrups["d_w"]:
        raise InputError("mandrel needs the diameter of the stirrups. Write them as in '2d8 every 150'.")
    if mandrel and stirrups["A_sw"] and mandrel < LEAST_MANDREL * stirrups["d_w"]:
        raise InputError(f"mandrel is {mandrel:g} mm, under twice the stirrups' diameter. Give its diameter in mm.")


def member_givens(section: Section, shear_span: float, stirrups: Any, options: Options) -> list[Given]:
    """A flanged section counts as its web, and the bars in its lower half as one tie."""
    concrete = section.strips[0].concrete
    if len({(each.Rb, each.Rbt, each.Eb) for _, _, each in section.strips}) > 1:
        raise NoSolutionError("The fatigue functions take one concrete. Give the whole section the weakest.")
    rows = _tension_rows(section)
    area = sum(row.area for row in rows)
    # Rounded, so that a shear span on the boundary of a class stays on it.
    h0 = round(sum(row.area * row.depth for row in rows) / area, 9)
    lowest = max(row.depth for row in rows)
    # The thickest bar is the hardest to anchor.
    diameters = [row.thickest or options["bar_diameter"] or 0.0 for row in rows]
    diameter = max(diameters) if all(diameters) else 0.0
    if options["dowel"] and not diameter:
        raise InputError("dowel=yes needs the diameter of the bars. Write them as in 3d25, or give bar_diameter.")
    of_concrete = concrete_givens(concrete)
    ties = tie_givens(stirrups, "stirrups", concrete, rows[0].steel)
    _check_mandrel(options["mandrel"], values_of(ties))
    if shear_span:
        usual = ranges.SHEAR_SPAN._replace(low=max(ranges.SHEAR_SPAN.low, USUAL_SPAN * section.height))
        doubt_unusual(shear_span, "shear_span", usual)
    doubt_bond(values_of(of_concrete)["Rbt"], diameter, options["anchorage"], "anchorage", options)
    own = {
        "d_s": Given("d_s", diameter, "mm", "Diameter of the thickest bars; 0 if unknown"),
        "f_ck": _cylinder_strength(concrete, options),
    }
    if options["kc_stirrups"] is None:
        own["k_cw"] = Given("k_cw", options["kc"], "", "Factor for welds in the stirrups", "rcxl", Standing.ASSUMED)
    return [
        Given("b", min(strip.width for strip in section.strips), "mm", "Width of the web"),
        Given("h", section.height, "mm", "Height"),
        Given("As", area, "mm²", "Area of the bars in the lower half"),
        Given("h0", h0, "mm", "Depth of the bars' centroid"),
        Given("h_out", max(lowest, h0), "mm", "Depth of the lowest row"),
        own.pop("d_s"),
        Given("c0", shear_span, "mm", "Shear span"),
        Given("L_block", section.height, "mm", "Width of the block under the plate", "rcxl", Standing.ASSUMED),
        *of_concrete,
        *steel_givens(rows[0].steel),
        *ties,
        *(own.get(each.symbol, each) for each in settings.givens(settings.SHEAR, options) if each.symbol != "d_s"),
    ]


def values_of(givens: Sequence[Given]) -> dict[str, Any]:
    return {given.symbol: given.value for given in givens}
