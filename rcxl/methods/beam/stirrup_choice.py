"""The stirrups that a shear force needs: the least area, and real ones that also meet the code's rules."""

import math
from functools import cache

from rcxl.materials.steel import Steel
from rcxl.methods.beam import shear_en
from rcxl.methods.beam.detailing import add_stirrup_rules
from rcxl.methods.beam.member import Member, shear_working
from rcxl.methods.beam.stirrups import Stirrups
from rcxl.methods.beam.working import Data, Working
from rcxl.methods.utilisation import FULL
from rcxl.steps import Given

_HALVINGS = 40


def _with(data: Data, givens: list[Given]) -> Data:
    """The data with these stirrups in place of its own."""
    own = ("A_sw", "s_w", "n_w", "phi_w")
    return Data([*(each for each in data.givens.values() if each.symbol not in own), *givens], data.lacking)


def required_area(member: Member, shear: Working) -> float | None:
    """In mm²/mm, by strength alone. None if the web would crush whatever the stirrups."""
    V, N = shear["V"], shear["N"]
    if not member.to_sp63:
        if V <= min(shear["V_Rd_c"], shear["V_Rd"]):
            return 0.0
        shear.run(shear_en.REQUIRED)
        return float(shear["a_sw_req"]) if V <= shear["V_crush"] else None
    if V > shear["V_Rd_max"]:
        return None
    if V <= shear["V_Rd_c"]:
        return 0.0
    # A spacing of 1 mm always counts, and the resistance rises with the area.
    data = _with(shear.data, [Given("A_sw", 1.0, "mm²", ""), Given("s_w", 1.0, "mm", "")])
    low, high = 0.0, float(1e3 * V / (0.75 * data.values["Rsw"] * min(0.6 * shear["d"], shear["c_max"])))
    for _ in range(_HALVINGS):
        data.values["A_sw"] = middle = (low + high) / 2
        low, high = (low, middle) if V <= shear_working(member.code, data, V, N)["V_Rd_s"] else (middle, high)
    return high


@cache
def _candidates(thinnest: int, hoop: bool) -> list[tuple[int, int, int]]:
    """Legs, diameter and spacing: those that are easy to build first, and then the fewest legs and the least steel."""
    sets = [
        (legs, diameter, spacing)
        for legs in ((2,) if hoop else (2, 3, 4, 5, 6, 8, 10))
        for diameter in range(thinnest, 17, 2)
        for spacing in (500, 400, 350, 300, 250, 200, 175, 150, 125, 100, 75, 50)
    ]
    return sorted(sets, key=lambda each: (each[1] > 12 or each[2] < 100, each[0], each[1] ** 2 / each[2]))


def suggested_stirrups(member: Member, shear: Working, needed: float, steel: Steel) -> Stirrups | None:
    """The first candidate that passes in shear and meets the rules for stirrups. `needed` is `required_area`'s."""
    circular, widest = member.profile.circular, math.inf
    for legs, diameter, spacing in _candidates(6 if member.to_sp63 else 8, circular):
        area = legs * math.pi * diameter**2 / 4
        if area < needed * spacing or spacing > widest or (legs > 2 and shear["b"] < 50 * legs):
            continue
        stirrups = Stirrups(area, spacing, legs, diameter, steel)
        trial = shear_working(member.code, _with(shear.data, stirrups.givens(circular)), shear["V"], shear["N"])
        add_stirrup_rules(member, trial)
        if trial.utilisation <= FULL:
            return stirrups
        widest = max(trial["s_w_max"], 50)
    return None
