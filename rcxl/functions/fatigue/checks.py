"""One fatigue check, run by every method that applies, as the outputs and warnings that a cell shows."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.functions.declaration import Cell, Output, Table
from rcxl.functions.fatigue import verdicts
from rcxl.functions.fatigue.inputs import values_of
from rcxl.functions.fatigue.verdicts import NO_ANCHORAGE, NO_BARS, NOT_CHECKED, WEAK_BARS, Bending, Codes, verdict_on
from rcxl.methods.fatigue import band, ec2, model, search, snip
from rcxl.methods.fatigue.branches import Calculation, Condition, Method, calculate
from rcxl.methods.utilisation import FULL
from rcxl.steps import Given, Standing
from rcxl.verdicts import Scope

METHODS = {"model": model.MODEL, "snip": snip.SNIP, "ec2": ec2.EC2}
NOT_APPLICABLE = "not applicable"
NOT_STATIC = "EN 1992's fatigue rules apply even at one cycle. For its static resistance, use RC_SHEAR."
# The model's conditions that the codes' checks of the web leave out.
BAR_CONDITIONS = model.CONDITIONS[2:]
# Ribbed bars of any grade endure about this range, so k0·sigma_u above it overrates a strong steel.
USUAL_ENDURANCE = 180.0

_QUANTITIES = (
    ("stress", "MPa", "greatest stress at the first cycle"),
    ("growth", "", "growth of that stress over the cycles"),
    ("ratio", "", "cycle ratio of the stress"),
    ("limit", "MPa", "limit of that stress"),
    ("utilisation", "", "stress times growth, over the limit"),
)


_NOMINAL = ". It is nominal, and can exceed Rb: all the shear that is endured, over the area of the band"


def condition_outputs(conditions: Sequence[Condition]) -> list[Output]:
    return [
        Output(
            f"{condition.name}_{quantity}",
            unit,
            f"{condition.name.capitalize()}: {meaning}"
            + _NOMINAL * ((condition.name, quantity) == ("concrete", "limit")),
        )
        for condition in conditions
        for quantity, unit, meaning in _QUANTITIES
    ]


def jump_outputs(kind: str, limit: str) -> list[Output]:
    where = f"Near a jump of {'class' if kind == 'class' else 'plate ratio'}"
    return [
        Output(f"other_{kind}_utilisation", "", f"{where}: the utilisation on its other side"),
        Output(f"other_{kind}_{limit}", "kN", f"{where}: the limit on its other side"),
    ]


class Check(NamedTuple):
    """The record of one case. `calculations` holds, for a method that does not apply, the reason."""

    key: str
    methods: Mapping[str, Method]
    givens: Sequence[Given]
    calculations: Mapping[str, Calculation | NoSolutionError]
    chosen: Calculation
    jumps: Sequence[search.Jump]
    bending: Bending | None = None
    model_accepted: bool = False

    @property
    def method(self) -> Method:
        return self.methods[self.key]

    @property
    def values(self) -> Mapping[str, Any]:
        return self.chosen.values

    @property
    def utilisation(self) -> float:
        return float(self.values[self.method.utilisation])

    @property
    def limit(self) -> float:
        return float(self.values[self.method.V_limit])

    @property
    def by_model(self) -> Mapping[str, Any]:
        """Empty where the model does not apply."""
        calculation = self.calculations["model"]
        return calculation.values if isinstance(calculation, Calculation) else {}

    @property
    def bars(self) -> dict[str, float]:
        """The model's utilisation of the bar and of its anchorage, where it checks them."""
        found = self.by_model
        return {each.name: found[each.utilisation] for each in BAR_CONDITIONS if each.utilisation in found}

    @property
    def lacks_anchorage(self) -> bool:
        return list(self.bars) == ["bar"]

    @property
    def codes(self) -> Codes:
        found = ((self.calculations.get(key), METHODS[key].utilisation) for key in Codes._fields)
        return Codes(*(each.values[symbol] if isinstance(each, Calculation) else 0.0 for each, symbol in found))

    def reservations(self, bars: Mapping[str, float], codes: Codes) -> list[str]:
        """What keeps the beam from passing, if its bars and the codes give these utilisations or damages."""
        if self.key != "model" and not bars:
            return [NO_BARS]
        if self.key != "model" and max(bars.values()) > FULL:
            return [WEAK_BARS]
        overruled = self.key == "model" and codes.fail and not self.model_accepted
        return [NO_ANCHORAGE] * self.lacks_anchorage + [codes.reservation] * overruled

    def scope(self, codes: Codes) -> Scope:
        """It has no gaps, since the verdict itself gives the reservations."""
        web = [each.name for each in self.method.conditions[:2] if each.utilisation in self.values]
        checked = [f"fatigue of the {' and '.join(web)} in shear by {self.method.title}"]
        checked += [f"{'bars' if name == 'bar' else name} by the model" for name in self.bars]
        unchecked = ["bars", "anchorage"][len(self.bars) :] if self.values["span_class"] else []
        cautions = [verdicts.UNTESTED] * (self.key == "model")
        cautions += [verdicts.ACCEPTED] * (self.key == "model" and codes.fail and self.model_accepted)
        return Scope((*checked, "static bending"), (*unchecked, *verdicts.BEAM_NOT_CHECKED), cautions=tuple(cautions))

    @property
    def verdict(self) -> str:
        return verdict_on(self.utilisation, self.reservations(self.bars, self.codes), self.bending)

    @property
    def governs(self) -> str:
        return max(self.method.conditions, key=lambda condition: self.values.get(condition.utilisation, 0.0)).name


def check(key: str, givens: Sequence[Given], methods: Mapping[str, Method] = METHODS) -> Check:
    known = values_of(givens)
    chosen = calculate(methods[key].parts, known)
    calculations: dict[str, Calculation | NoSolutionError] = {}
    for each, method in methods.items():
        try:
            calculations[each] = chosen if each == key else calculate(method.parts, known)
        except NoSolutionError as error:
            calculations[each] = error.with_traceback(None)
    jumps = search.jumps(methods[key], known, chosen.values) if key == "model" else []
    return Check(key, methods, givens, calculations, chosen, jumps)


def condition_values(record: Check, listed: Sequence[Condition]) -> dict[str, Cell]:
    own = {condition.name: condition for condition in record.method.conditions}
    shown: dict[str, Cell] = {}
    for name, *_ in listed:
        cells: list[Cell] = [
            NOT_CHECKED if name in own and name == "anchorage" and record.lacks_anchorage else NOT_APPLICABLE
        ] * 5
        if name in own and own[name].utilisation in record.values:
            cells = [record.values[symbol] if symbol else 1.0 for symbol in own[name][1:]]
        shown |= {f"{name}_{quantity}": cell for (quantity, _, _), cell in zip(_QUANTITIES, cells, strict=True)}
    return shown


def conditions_table(shown: Mapping[str, Cell]) -> Table:
    names = [quantity for quantity, _, _ in _QUANTITIES]
    rows = [[each.name, *(shown[f"{each.name}_{name}"] for name in names)] for each in model.CONDITIONS]
    return Table(("condition", *(f"{name}, {unit}" if unit else name for name, unit, _ in _QUANTITIES)), rows)


def method_values(record: Check) -> dict[str, Cell]:
    """A method that does not apply has no limit, since any load would pass a comparison with text."""
    shown: dict[str, Cell] = {}
    for key, calculation in record.calculations.items():
        shown[f"{key}_utilisation"] = NOT_APPLICABLE
        if isinstance(calculation, Calculation):
            shown[f"{key}_utilisation"] = calculation.values[record.methods[key].utilisation]
            shown[f"{key}_V_limit"] = calculation.values[record.methods[key].V_limit]
    return shown


def jump_values(record: Check, limit: str) -> dict[str, Cell]:
    return {
        f"other_{jump.kind}_{name}": jump.other.values[symbol]
        for jump in record.jumps
        for name, symbol in (("utilisation", record.method.utilisation), (limit, record.method.V_limit))
    }


def material_warnings(givens: Sequence[Given], values: Mapping[str, Any], used: Sequence[str]) -> list[str]:
    """For the assumed strengths among `used`, and for fracture forms that credit more than the curves do."""
    names = {
        "Rbt": "concrete has no Rbt",
        "sigma_u": "steel has no sigma_u",
        "sigma_uw": "transverse steel has no sigma_u",
    }
    found = [
        f"The {names[given.symbol]}: {given.value:.3g} MPa is assumed ({given.source.removeprefix('rcxl: ')})."
        for given in givens
        if given.symbol in used and given.standing is Standing.ASSUMED and given.source.startswith("rcxl: ")
    ]
    for strength in ("sigma_u", "sigma_uw"):
        if strength in used and values[strength] * values["k_0"] > USUAL_ENDURANCE and values["k_0"] <= 0.25:
            found.append(
                f"k0·sigma_u is {values[strength] * values['k_0']:.0f} MPa. Strong bars seldom endure more than "
                "ordinary ones, about 150 MPa: give k0 from tests."
            )
            break
    for limit, crack, strength, factor in (
        ("R_bt_rep", "l_b", "Rbt", "f_b"),
        ("R_s_rep", "l_s", "sigma_sc", "f_s"),
        ("R_t_rep", "l_w", "sigma_uw", "f_t"),
    ):
        if values.get(crack) and limit in values and values[limit] > FULL * values[strength] * values[factor]:
            found.append(
                f"The fracture form gives {values[limit]:.3g} MPa, above the {values[strength] * values[factor]:.3g} "
                "MPa of the curve against cycles. Its toughness and crack must be those after the cycles."
            )
    return found


def _at_ceiling(values: Mapping[str, Any]) -> bool:
    return bool(values["V_b"] in (values["V_bear"], values.get("V_most")) or values["V_band"] == values["V_strut"])


def _model_warnings(record: Check) -> list[str]:
    values, found = record.values, []
    # In a long span the plates matter only where bearing or the strut sets a ceiling.
    plates_matter = values["span_class"] < 3 or _at_ceiling(values)
    if plates_matter and not values["l_load"] + values["l_sup"]:
        found.append(f"Both plates are assumed to be {values['l_min']:.0f} mm long: give load_plate and support_plate.")
    elif plates_matter and values["span_class"] and not values["l_load"] * values["l_sup"]:
        found.append(f"Only one plate is given, so both are assumed to be {values['l_min']:g} mm long.")
    for jump in record.jumps:
        other = jump.other.values
        found.append(
            f"The strength jumps at {jump.boundary}, which is near: the limit is {record.limit:.4g} kN here "
            f"(utilisation {record.utilisation:.3f}), and {other['V_model']:.4g} kN as for {jump.side} "
            f"({other['u_model']:.3f})."
        )
    return found


def bar_warnings(record: Check, bars: Mapping[str, float], measure: str = "utilisation") -> list[str]:
    """The reasons for a reservation."""
    found = []
    if record.key != "model":
        found.append(f"The {record.method.title} check covers the web alone, not the longitudinal bars or anchorage.")
        if not bars:
            found.append(f"The bars are {NOT_CHECKED}, as the model does not apply. Check their stress range.")
        for name, value in bars.items():
            if value > FULL:
                how = f": its {measure} is {value:.4g}" if math.isfinite(value) else " at the first cycle"
                found.append(f"The {name} fails by the model{how}.")
    if record.lacks_anchorage:
        need = "the diameter of the bars, as in 3d25 or by bar_diameter" if record.values["L_an"] else "anchorage (mm)"
        found.append(f"The anchorage is {NOT_CHECKED}: give {need}.")
    return found


def warnings(record: Check) -> list[str]:
    values = record.values
    found = _model_warnings(record) if record.key == "model" else []
    if values["A_sw"] and values["d_w"] and 4 * values["A_sw"] / (math.pi * values["d_w"]) > values["b"]:
        found.append(f"The {'legs of the stirrups' if 'c0' in values else 'bars of the mesh'} do not fit side by side.")
    for key, other in record.calculations.items():
        method = record.methods[key]
        if key != "model" and isinstance(other, Calculation) and other.values[method.V_limit] < record.limit:
            found.append(
                f"{method.title} is stricter: it allows {other.values[method.V_limit]:.4g} kN "
                f"(utilisation {other.values[method.utilisation]:.3f})."
            )
    if values["A_sw"] and not values["tied"]:
        beam = "c0" in values
        reason = "lie along the band" if beam and not values["span_class"] else "are too far apart to cross every crack"
        found.append(f"The {'stirrups' if beam else 'layers of mesh'} {reason}, and are left out.")
    if record.key != "model":
        if record.key == "ec2" and values["N"] == 1:
            found.append(NOT_STATIC)
        if record.key == "snip":
            found.append("SNiP's factors are for 2 million cycles, whatever the number given.")
        return found + material_warnings(record.givens, values, ["Rbt"] if "R_mt" in values else [])
    # At one cycle the yield stress governs, whatever the tensile strength.
    steels = [name for name, step in (("sigma_u", "u_s"), ("sigma_uw", "f_t")) if step in values and values["N"] > 1]
    return found + material_warnings(record.givens, values, ["Rbt", *steels])


def class_name(record: Check) -> str:
    return band.CLASSES[int(record.values["span_class"])]
