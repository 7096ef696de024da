"""Crack width to EN 1992-1-1, 7.3. M_ser and M_long are in kN·m, and N_ser and N_long in kN."""

from functools import cache

from rcxl.methods.beam.elastic import Shape, cracked, stretched_area, uncracked
from rcxl.methods.beam.working import Cited, Part, Rule, corroborated, ours, recalled
from rcxl.steps import Step

_CRACKING = corroborated("EN 1992 7.1 (2)")
_STRAIN = corroborated("EN 1992 7.3.4 (7.9)")
_LEAST = corroborated("EN 1992 7.3.2 (7.1)")
_ELASTIC = Cited("elastic cracked section", None)


@cache
def cracking(shape: Shape, axial: bool) -> Part:
    """It gives M_crc, and `cracked`, which the whole load decides."""
    stress = "(fctm + 10**3 * N_ser / A_red)" if axial else "fctm"
    steps = (
        _STRAIN("alpha_e", "Es / Ecm", "", "Modular ratio"),
        *uncracked(shape, "", "alpha_e"),
        _CRACKING("M_crc", f"{stress} * I_red / (h - y_red) / 10**6", "kN·m", "Cracking moment", "M_cr"),
        _CRACKING("cracked", "'yes' if M_ser > M_crc else 'no'", "", "The whole service load cracks the section"),
    )
    return Part("Cracking moment", steps)


MODULAR_RATIO = Part(
    "Cracked section", (ours("alpha", "alpha_e", "", "Modular ratio for the stresses, without creep"),)
)


@cache
def stresses(shape: Shape) -> Part:
    """In bending alone."""
    steps = (
        *cracked(shape, "", "alpha"),
        _ELASTIC("sigma_s", "alpha * 10**6 * M_ser * (d - x) / I_cr", "MPa", "Stress in the bars under the whole load"),
        _ELASTIC(
            "sigma_s_l",
            "alpha * 10**6 * M_long * (d - x) / I_cr",
            "MPa",
            "Stress in the bars under the quasi-permanent load",
        ),
    )
    return Part("Cracked section", steps)


def _spacing(shape: Shape, tag: str, axial: float) -> tuple[Step, ...]:
    """Only tension can stretch the whole depth, and x is then 0."""
    x, depth, rho = f"x{tag}", f"h_c_ef{tag}", f"rho_p{tag}"
    effective = f"min(2.5 * (h - d), (h - {x}) / 3, h / 2)"
    steps, k_2 = [], "0.5"
    if axial < 0:
        effective, k_2 = f"{effective} if {x} > 0 else min(2.5 * (h - d), h / 2)", f"k_2{tag}"
        mean = f"-10**3 * {'N_long' if tag else 'N_ser'} / A_cr{tag}"
        near, far = f"{mean} + g{tag} * (h - y_cr{tag})", f"{mean} - g{tag} * y_cr{tag}"
        steps = [
            corroborated("EN 1992 7.3.4 (7.13)")(
                k_2,
                f"min((1 + max({far}, 0) / ({near})) / 2, 1) if sigma_s{tag} > 0 else 0.5",
                "",
                "Factor for the spread of strain",
            )
        ]
    close = f"k_3 * c_bar + k_4 * k_bond * {k_2} * phi / {rho}"
    ratio = f"As / ({stretched_area(shape, depth)})"
    return (
        *steps,
        corroborated("EN 1992 7.3.2 (3)")(depth, effective, "mm", "Depth of the effective tension area"),
        corroborated("EN 1992 7.3.4 (7.10)")(
            rho, f"{ratio} if {depth} > 0 else 1" if axial > 0 else ratio, "", "Ratio of the bars in it"
        ),
        corroborated("EN 1992 7.3.4 (7.11), (7.14)")(
            f"s_r_max{tag}",
            f"{close} if s_bar <= 5 * (c_bar + phi / 2) else 1.3 * (h - {x})",
            "mm",
            "Greatest crack spacing",
        ),
    )


def _strain(symbol: str, stress: str, k_t: float, rho: str, title: str) -> Step:
    stiffened = f"{stress} - {k_t} * fctm * (1 + alpha_e * {rho}) / {rho}"
    return _STRAIN(symbol, f"max({stiffened}, 0.6 * {stress}) / Es", "", title)


@cache
def widths(shape: Shape, axial: float) -> Part:
    """`axial` is the sign of N, under which the two loads have different neutral axes."""
    long = "_l" if axial else ""
    width = corroborated("EN 1992 7.3.4 (7.8)")
    stress = recalled("EN 1992 7.2 (5)")
    steps = (
        *_spacing(shape, "", axial),
        *(_spacing(shape, long, axial) if axial else ()),
        _strain("eps_long", "sigma_s_l", 0.4, f"rho_p{long}", "Mean strain of the bars less the concrete's, long term"),
        _strain("eps_short", "sigma_s", 0.6, "rho_p", "That strain under the whole load, short term"),
        width("w_long", f"s_r_max{long} * eps_long if cracked == 'yes' else 0", "mm", "Long-term width", "w_k_long"),
        width("w_short", "s_r_max * eps_short if cracked == 'yes' else 0", "mm", "Short-term width", "w_k_short"),
        stress("sigma_s_max", "k_stress * fyk", "MPa", "Limit of the stress in the bars"),
    )
    rules = (
        Rule("crack width: long term", "w_long", "w_max", "mm", "EN 1992 7.3.4 (7.8), Table 7.1N"),
        Rule("crack width: steel stress", "sigma_s", "sigma_s_max", "MPa", stress.source, "sigma_s > sigma_s_max"),
    )
    return Part("Crack width", steps, rules)


# EN 1992 sets no limit on the short-term width, but a user may.
SHORT_TERM_LIMIT = Part("Crack width", (), (Rule("crack width: short term", "w_short", "w_max_short", "mm", "input"),))


@cache
def least_steel(shape: Shape, axial: bool) -> Part:
    """The bars must not yield when the first crack forms. Compression is not credited."""
    k_c = "min(0.4 * (1 - 1.5 * 10**3 * min(N_ser, 0) / (A_c * fctm)), 1)" if axial else "0.4"
    flange = " + max(0.9 * (1 - h_ft / (2 * (h - y_c))), 0.5) * (b_ft - b) * min(h_ft, h - y_c)" * shape.lower
    steps = (
        _LEAST(
            "k_h", "min(max(1 - 0.35 * (h - 300) / 500, 0.65), 1)", "", "Factor for self-equilibrated stresses", "k"
        ),
        _LEAST(
            "As_crack", f"k_h * fctm * ({k_c} * b * (h - y_c){flange}) / fyk", "mm²", "Least steel for crack control"
        ),
    )
    rule = Rule("least steel: crack control", "As_crack", "As", "mm²", _LEAST.source, detailing=True)
    return Part("Least steel for crack control", steps, (rule,))
