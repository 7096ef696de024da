"""The shear fatigue checks of SNiP 2.03.01-84 and EN 1992-1-1, each as a greatest stress against its limit."""

from collections.abc import Sequence
from itertools import pairwise

from rcxl.methods.fatigue.band import LOCAL, TIED
from rcxl.methods.fatigue.branches import ALWAYS, Branch, Condition, Guard, Method, Part, assumed, printed
from rcxl.methods.fatigue.model import SPAN

_SNIP = "SNiP 2.03.01-84"
_RECALLED = f"{_SNIP}, recalled"
_PLAIN = "tied == 0"
_SPAN = SPAN._replace(
    guards=(Guard(LOCAL, "The code checks are for a shear span above 0. For local compression use method=model."),)
)

_MODULAR_RATIOS = ((8.5, 25), (14.5, 20), (17, 15), (22, 10))
_RATIOS = (-1, -0.2, 0, 0.2, 0.4, 0.7, 0.8, 0.9, 1)
# The first row that fits. Stronger bars than A-III take its row, and its strength.
_STEEL_FACTORS = (
    ("A-I", "Rs_w <= 250", (0.41, 0.63, 0.7, 0.77, 0.9, 1, 1, 1, 1)),
    ("A-III of 6 to 8 mm", "0 < d_w <= 8", (0.33, 0.38, 0.42, 0.47, 0.57, 0.85, 0.95, 1, 1)),
    ("A-III of 10 to 40 mm", ALWAYS, (0.31, 0.36, 0.4, 0.45, 0.55, 0.81, 0.91, 0.95, 1)),
)


def _interpolated(
    symbol: str, of: str, points: Sequence[tuple[float, float]], title: str, when: str = ALWAYS
) -> list[Branch]:
    """A branch for each span of a table, so that a sheet shows the one in use."""
    prefix = "" if when == ALWAYS else f"{when} and "
    spans = [(f"{prefix}{of} <= {points[0][0]}", f"{points[0][1]}")]
    for (x1, y1), (x2, y2) in pairwise(points):
        offset = f"({of} {'-' if x1 > 0 else '+'} {abs(x1)})" if x1 else of
        line = f"{y1} + ({y2} - {y1})*{offset}/{x2 - x1:g}" if y1 != y2 else f"{y1}"
        spans.append((f"{prefix}{of} <= {x2}", line))
    return [assumed(symbol, line, "", title, _RECALLED, test) for test, line in [*spans, (when, f"{points[-1][1]}")]]


def _steel_factors() -> list[Branch]:
    return [
        branch
        for row, test, factors in _STEEL_FACTORS
        for branch in _interpolated(
            "gamma_s3",
            "rho",
            list(zip(_RATIOS, factors, strict=True)),
            f"Factor on the stirrups, as {row}",
            TIED if test == ALWAYS else f"{TIED} and {test}",
        )
    ]


def _limit(utilisation: str, symbol: str) -> Branch:
    return printed(symbol, f"V_max/{utilisation}", "kN", "Limit of the load at this ratio", "")


_SNIP_CHECK = Part(
    _SNIP,
    (
        printed("n_snip", "n_given", "", "Modular ratio", "input", "n_given > 0"),
        *_interpolated("n_snip", "Rb", _MODULAR_RATIOS, "Modular ratio, under repeated load"),
        printed("mu_snip", "n_snip*As/(b*h0)", "", "Steel ratio times the modular ratio", "elastic cracked section"),
        printed(
            "z_snip",
            "h0*(1 - (sqrt(mu_snip**2 + 2*mu_snip) - mu_snip)/3)",
            "mm",
            "Lever arm",
            "elastic cracked section",
        ),
        assumed("sigma_mt", "1000*V_max/(b*z_snip)", "MPa", "Principal tension at the centroid", _RECALLED),
        printed(
            "gamma_b1", "gamma_b1_given", "", "Factor on the concrete", "input", f"{_PLAIN} and gamma_b1_given > 0"
        ),
        assumed("gamma_b1", "0.75 + 0.5*min(0.5, max(0, rho - 0.1))", "", "Factor on the concrete", _RECALLED, _PLAIN),
        assumed("R_mt", "gamma_b1*Rbt", "MPa", "Its limit without stirrups", _RECALLED, _PLAIN),
        assumed("u_mt", "sigma_mt/R_mt", "", "Utilisation of the concrete", _RECALLED, _PLAIN),
        assumed("sigma_mw", "sigma_mt*b*s_w/A_sw", "MPa", "Stress in stirrups that carry all of it", _RECALLED, TIED),
        printed("gamma_s3", "gamma_s3_given", "", "Factor on the stirrups", "input", f"{TIED} and gamma_s3_given > 0"),
        *_steel_factors(),
        assumed("R_mw", "gamma_s3*gamma_s4*Rs_w", "MPa", "Its limit", _RECALLED, f"{TIED} and gamma_s3_given > 0"),
        assumed(
            "R_mw", "gamma_s3*gamma_s4*min(Rs_w, 365)", "MPa", "Its limit, no higher than A-III's", _RECALLED, TIED
        ),
        assumed("u_mw", "sigma_mw/R_mw", "", "Utilisation of the stirrups", _RECALLED, TIED),
        assumed("u_snip", "u_mw", "", "Governing utilisation", _RECALLED, TIED),
        assumed("u_snip", "u_mt", "", "Governing utilisation", _RECALLED),
        _limit("u_snip", "V_snip"),
    ),
)
SNIP = Method(
    "SNiP",
    (_SPAN, _SNIP_CHECK),
    (
        Condition("concrete", "sigma_mt", None, "rho", "R_mt", "u_mt"),
        Condition("stirrups", "sigma_mw", None, "rho", "R_mw", "u_mw"),
    ),
    "u_snip",
    "V_snip",
    0,
)


def _ec2(clause: str) -> str:
    """For the static terms, which agree with structuralcodes."""
    return f"EN 1992-1-1 {clause}"


def _recalled(clause: str) -> str:
    return f"EN 1992-1-1, recalled {clause}" if clause.startswith("(") else f"EN 1992-1-1 {clause}, recalled"


_EC2_CHECK = Part(
    "EN 1992-1-1, 6.8",
    (
        assumed(
            "k_top",
            "0.9 if f_ck <= 50 else 0.8",
            "",
            "Greatest share of the static strength",
            _recalled("(6.77, 6.78)"),
        ),
        assumed(
            "k_fat",
            "0.5/(1 - rho)",
            "",
            "Share of the static strength, under reversed shear",
            _recalled("(6.79)"),
            f"{_PLAIN} and rho < 0",
        ),
        assumed(
            "k_fat",
            "min(k_top, 0.5/(1 - 0.45*max(0, rho)))",
            "",
            "Share of the static strength, at this ratio",
            _recalled("(6.77, 6.78)"),
        ),
        printed("k_depth", "min(2, 1 + sqrt(200/h0))", "", "Size factor", _ec2("6.2.2"), _PLAIN),
        printed("rho_l", "min(0.02, As/(b*h0))", "", "Steel ratio", _ec2("6.2.2"), _PLAIN),
        printed(
            "v_Rdc",
            "max(0.18/gamma_c*k_depth*(100*rho_l*f_ck)**(1/3), 0.035*k_depth**1.5*sqrt(f_ck))",
            "MPa",
            "Static shear strength without stirrups",
            _ec2("(6.2, 6.3N)"),
            _PLAIN,
        ),
        printed("z_ec", "0.9*h0", "mm", "Lever arm", _ec2("6.2.3"), TIED),
        printed("nu", "0.6*(1 - f_ck/250)", "", "Factor for cracked concrete", _ec2("(6.6N)"), TIED),
        assumed(
            "f_cd_fat",
            "0.85*(f_ck/gamma_c)*(1 - f_ck/250)",
            "MPa",
            "Fatigue strength at 28 days",
            _recalled("(6.76)"),
            TIED,
        ),
        printed(
            "sigma_c",
            "1000*V_max*(cot_theta + 1/cot_theta)/(b*z_ec)",
            "MPa",
            "Stress in the concrete: in the struts",
            _ec2("(6.9)"),
            TIED,
        ),
        assumed("sigma_c", "1000*V_max/(b*h0)", "MPa", "Stress in the concrete: the mean shear", _recalled("(6.78)")),
        assumed("R_c_fat", "k_fat*nu*f_cd_fat", "MPa", "Its limit", _recalled("6.8.7 (3)"), TIED),
        assumed("R_c_fat", "k_fat*v_Rdc", "MPa", "Its limit", _recalled("(6.78, 6.79)")),
        assumed("u_c", "sigma_c/R_c_fat", "", "Utilisation of the concrete", _recalled("6.8.7")),
        assumed(
            "sigma_ew",
            "1000*V_max*s_w/(A_sw*z_ec*sqrt(cot_theta))",
            "MPa",
            "Greatest stress in the stirrups",
            _recalled("(6.8, 6.65)"),
            TIED,
        ),
        assumed(
            "S_Rd",
            "max(S_free, S_Rsk/gamma_fat*(10**6/N)**(1/(5 if N < 10**6 else 9)))",
            "MPa",
            "Stress range that they endure",
            _recalled("Table 6.3N, 6.8.6 (1)"),
            TIED,
        ),
        assumed(
            "R_ew",
            "min(Rs_w, S_Rd/(1 - max(0, rho))) if rho < 1 else Rs_w",
            "MPa",
            "Greatest stress with that range",
            _recalled("6.8.4"),
            TIED,
        ),
        assumed("u_ew", "sigma_ew/R_ew", "", "Utilisation of the stirrups", _recalled("(6.71)"), TIED),
        assumed("u_ec", "max(u_c, u_ew)", "", "Governing utilisation", _recalled("6.8"), TIED),
        assumed("u_ec", "u_c", "", "Governing utilisation", _recalled("6.8")),
        _limit("u_ec", "V_ec"),
    ),
)
EC2 = Method(
    "EN 1992",
    (_SPAN, _EC2_CHECK),
    (
        Condition("concrete", "sigma_c", None, "rho", "R_c_fat", "u_c"),
        Condition("stirrups", "sigma_ew", None, "rho", "R_ew", "u_ew"),
    ),
    "u_ec",
    "V_ec",
    30,
)
