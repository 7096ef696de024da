"""Shear to SP 63.13330, 8.1.31 to 8.1.35. V and N are in kN, and V is not negative.

The resistance of an inclined section has a kink at c = 2·h0, where the stirrups stop adding. So there are two
candidates for the worst projection c, one on each side of it, and each is in closed form.
"""

from functools import cache

from rcxl.methods.beam.working import Caution, Part, Rule, arithmetic, corroborated, second_hand, statics
from rcxl.steps import Step

_STRUT = corroborated("SP 63 (8.55)")
_SECTION = corroborated("SP 63 (8.56)")
_CONCRETE = corroborated("SP 63 (8.57)")
_COUNTED = corroborated("SP 63 8.1.33")
_AXIAL = second_hand("SP 63 8.1.34")

NO_SIZE_EFFECT = (
    "SP 63 has no size effect in shear: tests of beams over 600 mm deep without stirrups failed at 0.66 of its "
    "resistance on average. Add stirrups, or check to EN 1992 as well."
)
_AXIAL_STEPS = (
    _AXIAL("sigma_cp", "10**3 * N / A_c", "MPa", "Mean axial stress"),
    _AXIAL(
        "phi_n",
        "max(min(1 + sigma_cp / Rb, 1.25, 2.5 * (1 - sigma_cp / Rb)), 0) if N >= 0 "
        "else max(1 + sigma_cp / (2 * Rbt), 0)",
        "",
        "Factor for the axial force",
    ),
)


def _concrete_share(moment: str, c: str) -> str:
    """Qb, which may not exceed 2.5·Rbt·b·h0: its value at c = 0.6·h0. At 3·h0 it reaches its least."""
    return f"10**3 * {moment} / max({c}, 0.6 * d)"


def _within(c: str, low: str, high: str) -> str:
    return f"min(max({c}, {low}), {high})"


def _without_stirrups(factor: str, loaded: bool) -> list[Step]:
    """V_Rd_c, and the demand Q_0 against the resistance Q_b_0 of the worst section."""
    moment = _CONCRETE(
        "M_b_0", f"1.5 * {factor}Rbt * b * d**2 / 10**6", "kN·m", "Concrete's share times the projection"
    )
    title = "Resistance without stirrups"
    if not loaded:
        return [moment, _CONCRETE("V_Rd_c", _concrete_share("M_b_0", "c_max"), "kN", title, "Q_b_0")]
    return [
        moment,
        _SECTION(
            "c_0",
            f"{_within('10**3 * V / (2 * q)', '0.6 * d', 'c_max')} if q > 0 else c_max",
            "mm",
            "Worst projection without stirrups",
        ),
        statics("Q_0", "max(V - q * c_0 / 10**3, 0)", "kN", "Shear at its far end"),
        _CONCRETE("Q_b_0", _concrete_share("M_b_0", "c_0"), "kN", "Its resistance"),
        _SECTION(
            "c_R_0",
            f"{_within('10**3 * sqrt(M_b_0 / q)', '0.6 * d', 'c_max')} if q > 0 else c_max",
            "mm",
            "Projection that limits the shear at the support",
        ),
        _SECTION(
            "V_Rd_c",
            f"{_concrete_share('M_b_0', 'c_R_0')} + q * c_R_0 / 10**3",
            "kN",
            "Greatest shear at the support without stirrups",
            "Q_Rd_0",
        ),
    ]


def _resistance(c: str) -> str:
    return f"{_concrete_share('M_b', c)} + 0.75 * q_sw * min({c}, 2 * d) / 10**3"


def _with_stirrups(factor: str, loaded: bool) -> list[Step]:
    """V_Rd_s, and the demand Q_c against the resistance Q_b + Q_sw of the worst section."""
    short = "min(2 * d, c_max)"
    steps = [
        corroborated("SP 63 (8.59)")("q_sw", "Rsw * A_sw / s_w", "N/mm", "Force in the stirrups per length"),
        _COUNTED(
            "M_b",
            f"1.5 * {factor}min(Rbt * b, 4 * q_sw) * d**2 / 10**6",
            "kN·m",
            "Concrete's share times the projection, less if the stirrups are light",
        ),
    ]
    if loaded:
        near = "10**3 * V / (q + sqrt(q**2 + 0.75 * q_sw * V**2 / M_b)) if V * M_b > 0 else 0"
        far = "10**3 * V / (q + sqrt(q**2 + 1.5 * q_sw * d * q * V / (10**3 * M_b))) if q * V * M_b > 0 else c_max"
    else:
        near, far = "10**3 * sqrt(M_b / (0.75 * q_sw))", ""
    steps += [
        _SECTION("c_1", _within(near, "0.6 * d", short), "mm", "Worst projection up to 2·$d$"),
        _SECTION("Q_1", _resistance("c_1"), "kN", "Its resistance"),
        _SECTION("c_2", _within(far, "2 * d", "c_max") if loaded else "c_max", "mm", "Worst longer projection"),
        _SECTION("Q_2", _resistance("c_2"), "kN", "Its resistance"),
    ]
    worse = "(V - q * c_1 / 10**3) * Q_2 >= (V - q * c_2 / 10**3) * Q_1" if loaded else "Q_1 <= Q_2"
    steps += [
        arithmetic("c", f"c_1 if {worse} else c_2", "mm", "The worse of the two"),
        _CONCRETE("Q_b", _concrete_share("M_b", "c"), "kN", "Concrete's share"),
        corroborated("SP 63 (8.58)")("Q_sw", "0.75 * q_sw * min(c, 2 * d) / 10**3", "kN", "Stirrups' share"),
    ]
    if not loaded:
        return [*steps, _SECTION("V_Rd_s", "Q_b + Q_sw", "kN", "Resistance with the stirrups", "Q_Rd_sw")]
    least = [f"{_resistance(c)} + q * {c} / 10**3" for c in ("c_R_1", "c_R_2")]
    longer = f"{_within('10**3 * sqrt(M_b / q)', '2 * d', 'c_max')} if q > 0 else c_max"
    return [
        *steps,
        statics("Q_c", "max(V - q * c / 10**3, 0)", "kN", "Shear at the far end of that section"),
        _SECTION(
            "c_R_1",
            _within("10**3 * sqrt(M_b / (0.75 * q_sw + q))", "0.6 * d", short),
            "mm",
            "Short projection that limits the shear at the support",
        ),
        _SECTION("c_R_2", longer, "mm", "Long projection that limits it"),
        _SECTION("V_Rd_s", f"min({', '.join(least)})", "kN", "Greatest shear at the support", "Q_Rd_sw"),
    ]


@cache
def shear(stirrups: bool, axial: bool, loaded: bool = False, point_load: bool = False) -> Part:
    """It gives V_Rd, V_Rd_c and V_Rd_max; with stirrups also V_Rd_s. `Q` and `Q_ult` are of the worst section.

    With `loaded`, a distributed load `q` lessens the shear along the section. With `point_load`, it ends by `a`.
    """
    factor = "phi_n * " * axial
    strut = f"0.3 * {'(phi_n if N > 0 else 1) * ' * axial}Rb * b * d / 10**3"
    steps = [
        *_AXIAL_STEPS * axial,
        _STRUT("V_Rd_max", strut, "kN", "Resistance of the strut", "Q_max"),
        _COUNTED("c_max", "min(3 * d, a)" if point_load else "3 * d", "mm", "Longest inclined section"),
        *_without_stirrups(factor, loaded),
    ]
    plain = ("Q_0", "Q_b_0") if loaded else ("V", "V_Rd_c")
    (demand, limit), capacity, bare = plain, "V_Rd_c", "True"
    if stirrups:
        tied = ("Q_c", "(Q_b + Q_sw)") if loaded else ("V", "V_Rd_s")
        better = f"{tied[0]} * Q_b_0 <= Q_0 * {tied[1]}" if loaded else "V_Rd_s >= V_Rd_c"
        steps += [
            *_with_stirrups(factor, loaded),
            _COUNTED("V_s_max", "Rbt * b * d**2 / (10**3 * s_w)", "kN", "Greatest shear for this spacing", "Q_s_max"),
            _COUNTED("counted", f"'yes' if V <= V_s_max and {better} else 'no'", "", "The stirrups count"),
        ]
        demand = f"{tied[0]} if counted == 'yes' else {demand}" if loaded else demand
        limit = f"{tied[1]} if counted == 'yes' else {limit}"
        capacity, bare = "max(min(V_Rd_s, V_s_max), V_Rd_c) if V <= V_s_max else V_Rd_c", "counted == 'no'"
    steps += [
        arithmetic("Q", demand, "kN", "Shear on the inclined section", "Q_incl"),
        _SECTION("Q_ult", limit, "kN", "Resistance of the inclined section"),
        arithmetic("V_Rd", f"min({capacity}, V_Rd_max)", "kN", "Shear resistance", "Q_Rd"),
    ]
    rules = (
        Rule("shear: inclined section", "Q", "Q_ult", "kN", _SECTION.source),
        Rule("shear: strut", "V", "V_Rd_max", "kN", _STRUT.source),
    )
    wide = Caution(
        "V > V_s_max", "The stirrups are too far apart to count in shear: their spacing exceeds Rbt·b·h0²/Q."
    )
    cautions = (Caution(f"h > 600 and {bare}", NO_SIZE_EFFECT), *[wide] * stirrups)
    assumptions = (
        "The shear is constant along the inclined section." if not loaded else "The load $q$ acts on the top face.",
        "Inclined sections from 0.6·$d$ to 3·$d$ long are searched. Stirrups count over their true length, "
        "even if that is under $d$.",
        "The tension bars are anchored beyond the section, so the moment on the inclined section is not checked.",
    )
    return Part("Shear", tuple(steps), rules, cautions, assumptions)
