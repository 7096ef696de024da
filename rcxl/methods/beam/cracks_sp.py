"""Crack width to SP 63.13330, 8.2.4 to 8.2.18. M_ser and M_long are in kN·m, and N_ser and N_long in kN."""

from functools import cache

from rcxl.methods.beam.elastic import Shape, cracked, stretched_area, uncracked
from rcxl.methods.beam.working import Part, Rule, corroborated, ours, second_hand

_CRACKING = corroborated("SP 63 8.2.11")
_STRESS = corroborated("SP 63 8.2.16")
_SPACING = corroborated("SP 63 (8.136)")
_WIDTH = corroborated("SP 63 (8.128)")
_TOTAL = corroborated("SP 63 8.2.7")


@cache
def cracking(shape: Shape, axial: bool) -> Part:
    """It gives M_crc, and `cracked`, which the whole load decides."""
    plastic = second_hand("SP 63 8.2.11") if shape.lower else _CRACKING
    factor = "(1.2 if h_ft > 0 else 1.3)" if shape.lower else "1.3"
    cracks = "M_ser > M_crc" + " or -10**3 * N_ser > A_red * Rbt_ser" * axial
    steps = (
        _CRACKING("alpha_0", "Es / Eb", "", "Modular ratio before cracking"),
        *uncracked(shape, "", "alpha_0"),
        _CRACKING("W_red", "I_red / (h - y_red)", "mm³", "Section modulus for the stretched face"),
        plastic("W_pl", f"{factor} * W_red", "mm³", "The same, with the concrete's plasticity"),
        *[second_hand("SP 63 8.2.11")("e_x", "W_red / A_red", "mm", "Kern distance")] * axial,
        _CRACKING("M_crc", "Rbt_ser * W_pl / 10**6" + " + N_ser * e_x / 10**3" * axial, "kN·m", "Cracking moment"),
        _CRACKING("cracked", f"'yes' if {cracks} else 'no'", "", "The whole service load cracks the section"),
    )
    return Part("Cracking moment", steps)


MODULAR_RATIO = Part(
    "Cracked section", (_STRESS("alpha", "Es * 0.0015 / Rb_ser", "", "Modular ratio after cracking", "alpha_s1"),)
)


@cache
def stresses(shape: Shape) -> Part:
    """In bending alone."""
    steps = (
        *cracked(shape, "", "alpha"),
        _STRESS("sigma_s", "alpha * 10**6 * M_ser * (d - x) / I_cr", "MPa", "Stress in the bars under the whole load"),
        _STRESS(
            "sigma_s_l", "alpha * 10**6 * M_long * (d - x) / I_cr", "MPa", "Stress in the bars under the long-term load"
        ),
    )
    return Part("Cracked section", steps)


def _uneven_strain(symbol: str, M: str, N: str, stress: str, axial: float, title: str) -> tuple[str, str, str, str]:
    """ψs, which is 0.2 at cracking and stays so below it."""
    if axial > 0:
        share = f"min(sigma_s_crc / {stress}, 1) if {stress} > 0 else 1"
    elif axial < 0:
        # σs,crc/σs is the share of M and N together at which the section cracks.
        share = f"1 / max((10**6 * {M} - 10**3 * {N} * e_x) / (Rbt_ser * W_pl), -10**3 * {N} / (Rbt_ser * A_red), 1)"
    else:
        share = f"M_crc / max({M}, M_crc)"
    return symbol, f"1 - 0.8 * ({share})", "", title


@cache
def widths(shape: Shape, axial: float) -> Part:
    """`axial` is the sign of N. Under compression it needs sigma_s_crc, the stress under M_crc and N."""
    uneven = ours if axial < 0 else corroborated("SP 63 (8.137)" if axial else "SP 63 (8.138)")
    factors = "phi_2 * " + "1.2 * " * (axial < 0)
    steps = (
        _SPACING("y_t", "min(max(h - y_red, 2 * (h - d)), 0.5 * h)", "mm", "Depth of the stretched concrete"),
        _SPACING("A_bt", stretched_area(shape, "y_t"), "mm²", "Its area"),
        _SPACING(
            "l_s", "min(max(0.5 * A_bt / As * phi, 10 * phi, 100), 40 * phi, 400)", "mm", "Base spacing of the cracks"
        ),
        uneven(*_uneven_strain("psi_s", "M_ser", "N_ser", "sigma_s", axial, "Mean over peak strain, whole load")),
        uneven(
            *_uneven_strain("psi_s_l", "M_long", "N_long", "sigma_s_l", axial, "Mean over peak strain, long-term load")
        ),
        _WIDTH("a_1", f"1.4 * {factors}psi_s_l * sigma_s_l / Es * l_s", "mm", "Long-term part, acting for long"),
        _WIDTH("a_2", f"{factors}psi_s * sigma_s / Es * l_s", "mm", "Whole load, acting briefly"),
        _WIDTH("a_3", f"{factors}psi_s_l * sigma_s_l / Es * l_s", "mm", "Long-term part, acting briefly"),
        _TOTAL("w_long", "a_1 if cracked == 'yes' else 0", "mm", "Long-term crack width", "a_crc_long"),
        _TOTAL("w_short", "a_1 + a_2 - a_3 if cracked == 'yes' else 0", "mm", "Short-term crack width", "a_crc_short"),
    )
    rules = (
        Rule("crack width: long term", "w_long", "w_max", "mm", "SP 63 (8.118)"),
        Rule("crack width: short term", "w_short", "w_max_short", "mm", "SP 63 (8.118)"),
        Rule("crack width: steel stress", "sigma_s", "Rs_ser", "MPa", _STRESS.source, "sigma_s > Rs_ser"),
    )
    floor = "Where the long-term load alone would not crack the section, $psi_s_l$ keeps its value at cracking, 0.2."
    return Part("Crack width", steps, rules, assumptions=(floor,))
