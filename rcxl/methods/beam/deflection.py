"""Deflection by the codes' simplified method: the curvature at the greatest moment, times a factor of the span.

The steps follow the cracking moment's. M_ser and M_long are the greatest moments, and are not negative.
"""

from functools import cache

from rcxl.methods import spans
from rcxl.methods.beam.elastic import Shape, cracked, uncracked
from rcxl.methods.beam.working import Caution, Cited, Part, Rule, corroborated, geometry, recalled, second_hand, statics
from rcxl.steps import Step

_UNIT_LOAD = Cited("unit-load method", None)
_FACTORS = {
    (spans.SIMPLE, spans.UNIFORM): "5 / 48",
    (spans.SIMPLE, spans.POINT): "1 / 12",
    (spans.SIMPLE, spans.TWO_POINT): "1 / 8 - (a_load / L)**2 / 6",
    (spans.CANTILEVER, spans.UNIFORM): "1 / 4",
    (spans.CANTILEVER, spans.POINT): "1 / 3",
}
_STOCKY = Caution(
    "L_eq < 10 * h", "The span is under 10 times the height. Shear adds to the deflection, and is not included."
)
_ONE_STIFFNESS = (
    "The whole span has the stiffness of this section under the greatest moment. "
    "The long-term load has the pattern of the whole load."
)
_ENDS = "The end moments are taken as given, and the deflection is that at mid-span."
_FIXED_ROOT = "The cantilever's support does not rotate."


@cache
def span_moments(support: str, loading: str, ends: bool) -> Part:
    """It gives M_max from the `load`, in kN/m or kN. With `ends` it takes M_left and M_right, and gives M_mid too."""
    free, title = spans.GREATEST_MOMENTS[support, loading].format(load="load", a="a_load"), "Moments in the span"
    if not ends:
        return Part(title, (statics("M_max", free, "kN·m", "Greatest moment"),))
    steps = [
        statics("M_0", free, "kN·m", "Greatest moment without the end moments"),
        statics("M_mid", "M_0 + (M_left + M_right) / 2", "kN·m", "Moment at mid-span"),
    ]
    greatest = "max(M_mid, M_left, M_right)"
    if loading == spans.UNIFORM:
        place = "min(max(1 / 2 + (M_right - M_left) / (8 * M_0), 0), 1) if M_0 > 0 else 1 / 2"
        steps.append(statics("xi_M", place, "", "Place of the greatest moment, over the span"))
        greatest = "4 * M_0 * xi_M * (1 - xi_M) + M_left + (M_right - M_left) * xi_M"
    elif loading == spans.TWO_POINT:
        greatest = "max(M_mid + abs(M_right - M_left) * (1 / 2 - a_load / L), M_left, M_right)"
    return Part(title, (*steps, statics("M_max", greatest, "kN·m", "Greatest sagging moment")))


@cache
def span_factor(support: str, loading: str, ends: bool) -> Part:
    """It gives S, and L_eq for the limit. With `ends` it takes M_mid, and M_left and M_right, sagging positive."""
    factor = _FACTORS[support, loading]
    # A span that sags nowhere is lifted by its end moments. The callers refuse an S that is not positive.
    restrained = "(S_load * M_mid + (1 / 8 - S_load) * (M_left + M_right) / 2) / M_ser if M_ser > 0 else 0"
    steps = (
        _UNIT_LOAD("S_load", factor, "", "Factor for the pattern of the load"),
        _UNIT_LOAD("S", restrained if ends else "S_load", "", "Factor on the curvature" + ", with end moments" * ends),
        _UNIT_LOAD("S_even", "1 / 8" if support == spans.SIMPLE else "1 / 2", "", "Factor for an even curvature"),
        geometry("L_eq", "2 * L", "mm", "Equivalent span: twice a cantilever's length")
        if support == spans.CANTILEVER
        else geometry("L_eq", "L", "mm", "Equivalent span"),
    )
    assumptions = (_ONE_STIFFNESS, *[_ENDS] * ends, *[_FIXED_ROOT] * (support == spans.CANTILEVER))
    return Part("Span", steps, cautions=(_STOCKY,), assumptions=assumptions)


def _sp_stiffness(shape: Shape, n: int, M: str, strain: str, whole: str, title: str) -> tuple[Step, ...]:
    clause = corroborated("SP 63 8.2.27")
    return (
        clause(f"E_red_{n}", f"Rb_ser / {strain}", "MPa", f"{title}: modulus of the concrete"),
        corroborated("SP 63 (8.138)")(f"psi_{n}", f"1 - 0.8 * M_crc / max({M}, M_crc)", "", "Mean over peak strain"),
        clause(f"alpha_c_{n}", f"Es / E_red_{n}", "", "Modular ratio of compression bars"),
        clause(f"alpha_t_{n}", f"alpha_c_{n} / psi_{n}", "", "Modular ratio of the tension bars"),
        *cracked(shape, f"_{n}", f"alpha_t_{n}", f"alpha_c_{n}"),
        clause(
            f"kappa_{n}",
            f"10**6 * {M} / (min(E_red_{n} * I_cr_{n}, {whole}) if cracked == 'yes' else {whole})",
            "1/mm",
            f"{title}: curvature",
        ),
    )


@cache
def curvature_sp(shape: Shape, short_part: bool) -> tuple[Part, ...]:
    """They give kappa and kappa_long. Without a `short_part`, all the load is long-term."""
    whole, total = corroborated("SP 63 8.2.26"), corroborated("SP 63 (8.140), (8.141)")
    long = (
        whole("E_long", "Eb / (1 + phi_cr)", "MPa", "Modulus of uncracked concrete, with creep"),
        *uncracked(shape, "_l", "Es / E_long"),
        *_sp_stiffness(shape, 3, "M_long", "eps_red_l", "E_long * I_red_l", "Long-term part, acting for long"),
        total("kappa_long", "kappa_3", "1/mm", "Curvature under the long-term load"),
    )
    short = (
        whole("E_short", "0.85 * Eb", "MPa", "Modulus of uncracked concrete, short term"),
        *uncracked(shape, "_s", "Es / E_short"),
        *_sp_stiffness(shape, 1, "M_ser", "eps_red", "E_short * I_red_s", "Whole load, acting briefly"),
        *_sp_stiffness(shape, 2, "M_long", "eps_red", "E_short * I_red_s", "Long-term part, acting briefly"),
    )
    kappa = "kappa_1 - kappa_2 + kappa_3" if short_part else "kappa_3"
    steps = (
        total("kappa", kappa, "1/mm", "Curvature under the whole load"),
        corroborated("SP 63 8.2.21")("f", "S * L**2 * kappa", "mm", "Deflection under the whole load"),
        corroborated("SP 63 8.2.21")("f_long", "S * L**2 * kappa_long", "mm", "Deflection under the long-term load"),
    )
    parts = (Part("Long-term curvature", long), *[Part("Short-term curvature", short)] * short_part)
    return (*parts, Part("Deflection", steps))


_CREEP = corroborated("EN 1992 Annex B (B.2)")
_SHRINKAGE = corroborated("EN 1992 3.1.4 (6)")


@cache
def notional_size(shape: Shape, slab: bool) -> Part:
    girth = "2 * (h + b" + " + b_f - b" * shape.upper + " + b_ft - b" * shape.lower + ")"
    size = "h" if slab else f"2 * A_c / ({girth})"
    return Part("Creep and shrinkage", (_CREEP("h_0", size, "mm", "Notional size, with every face drying"),))


CREEP = Part(
    "Creep and shrinkage",
    (
        _CREEP("alpha_m", "min(35 / fcm, 1)", "", "Factor for the strength"),
        _CREEP(
            "phi_RH",
            "(1 + (1 - RH / 100) / (0.1 * h_0**(1 / 3)) * alpha_m**0.7) * alpha_m**0.2",
            "",
            "Factor for the humidity",
        ),
        _CREEP("phi_cr", "phi_RH * 16.8 / sqrt(fcm) / (0.1 + t_0**0.2)", "", "Final creep coefficient"),
    ),
)
SHRINKAGE = Part(
    "Creep and shrinkage",
    (
        _SHRINKAGE(
            "k_sh",
            "max(min(1.15 - 0.0015 * h_0, 1), 1.05 - 0.001 * max(h_0, 200), 0.825 - 0.00025 * max(h_0, 300), 0.7)",
            "",
            "Factor for the size",
            "k_h",
        ),
        corroborated("EN 1992 Annex B (B.11)")(
            "eps_cd",
            "0.85 * 660 * exp(-0.012 * fcm) * 1.55 * (1 - (RH / 100)**3) / 10**6",
            "",
            "Basic drying shrinkage, with cement of class N",
        ),
        _SHRINKAGE("eps_cs", "k_sh * eps_cd + 2.5 * max(fck - 10, 0) / 10**6", "", "Final shrinkage"),
    ),
)


def _mixed(uncracked_value: str, cracked_value: str) -> str:
    return f"(zeta * {cracked_value} + (1 - zeta) * {uncracked_value})"


@cache
def curvature_en(shape: Shape, short_part: bool) -> tuple[Part, ...]:
    """They give kappa and kappa_long, without shrinkage, and the deflections with it."""
    mean, creep = corroborated("EN 1992 7.4.3 (7.18)"), corroborated("EN 1992 7.4.3 (7.20)")
    shrinkage = second_hand("EN 1992 7.4.3 (7.21)")
    moments = [f"As * (d - {y})" + f" - As_c * ({y} - d_c)" * shape.doubly for y in ("y_red_l", "x_3")]
    long = (
        corroborated("EN 1992 7.4.3 (7.19)")(
            "zeta",
            "1 - (0.5 if M_long > 0 else 1) * (M_crc / M_ser)**2 if cracked == 'yes' else 0",
            "",
            "Share of the cracked state, which the whole load sets",
        ),
        creep("E_long", "Ecm / (1 + phi_cr)", "MPa", "Effective modulus, with creep", "E_c_eff"),
        creep("alpha_l", "Es / E_long", "", "Modular ratio with creep"),
        *uncracked(shape, "_l", "alpha_l"),
        *cracked(shape, "_3", "alpha_l"),
        mean(
            "kappa_long",
            f"10**6 * M_long / E_long * {_mixed('1 / I_red_l', '1 / I_cr_3')}".replace("* 1 /", "/"),
            "1/mm",
            "Curvature under the quasi-permanent load",
        ),
        shrinkage("S_I", moments[0], "mm³", "Moment of the bars' area about the uncracked centroid"),
        shrinkage("S_II", moments[1], "mm³", "The same about the cracked one"),
        shrinkage(
            "kappa_cs",
            f"eps_cs * alpha_l * {_mixed('S_I / I_red_l', 'S_II / I_cr_3')}",
            "1/mm",
            "Curvature from shrinkage",
        ),
    )
    rest = f"10**6 * (M_ser - M_long) / Ecm * {_mixed('1 / I_red', '1 / I_cr_1')}".replace("* 1 /", "/")
    short = (*cracked(shape, "_1", "alpha_e"), mean("kappa_1", rest, "1/mm", "Curvature under the rest of the load"))
    shrunk = "S_even * S / S_load * L**2 * kappa_cs"
    steps = (
        mean("kappa", "kappa_long" + " + kappa_1" * short_part, "1/mm", "Curvature under the whole load"),
        _UNIT_LOAD("f_cs", shrunk, "mm", "Deflection from shrinkage"),
        _UNIT_LOAD("f", "S * L**2 * kappa + f_cs", "mm", "Deflection under the whole load"),
        _UNIT_LOAD("f_long", "S * L**2 * kappa_long + f_cs", "mm", "Deflection under the quasi-permanent load"),
    )
    parts = (Part("Long-term curvature", long), *[Part("Short-term curvature", short)] * short_part)
    return (*parts, Part("Deflection", steps))


def _limit(step: Step) -> Part:
    return Part("Deflection", (step,), (Rule("deflection", "max(f_long, 0)", "f_max", "mm", step.source),))


# L/120, L/150, L/200, L/250 and L/300 at 1, 3, 6, 12 and 24 m, with straight lines between.
_APPEARANCE = (
    "L_eq / 120 if L_eq <= 1000 else 25 / 3 + 35 / 3 * (L_eq - 1000) / 2000 if L_eq <= 3000 "
    "else 20 + 10 * (L_eq - 3000) / 3000 if L_eq <= 6000 else 30 + 18 * (L_eq - 6000) / 6000 if L_eq <= 12000 "
    "else 48 + 32 * (L_eq - 12000) / 12000 if L_eq <= 24000 else L_eq / 300"
)
LIMIT_SP = _limit(
    recalled("SP 20 Table D.1")("f_max", _APPEARANCE, "mm", "Limit for appearance, in a room up to 6 m high", "f_ult")
)
LIMIT_EN = _limit(recalled("EN 1992 7.4.1 (4)")("f_max", "L / 250", "mm", "Limit for appearance"))
OWN_LIMIT = _limit(Cited("input", None)("f_max", "L / n_lim", "mm", "Limit"))
