"""The shear fatigue check of SNiP 2.03.01-84, as a greatest stress against its limit."""

from collections.abc import Sequence
from itertools import pairwise

from rcxl.methods.fatigue.band import TIED, UNTIED
from rcxl.methods.fatigue.branches import ALWAYS, Branch, Condition, Method, Part, printed, recalled
from rcxl.methods.fatigue.model import CODE_SPAN, limit_step

_SNIP = "SNiP"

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
    spans = [(f"{prefix}{of} <= {points[0][0]}", f"{points[0][1]}", title)]
    for (x1, y1), (x2, y2) in pairwise(points):
        offset = f"({of} {'-' if x1 > 0 else '+'} {abs(x1)})" if x1 else of
        line = f"{y1} + ({y2} - {y1})*{offset}/{x2 - x1:g}" if y1 != y2 else f"{y1}"
        spans.append((f"{prefix}{of} <= {x2}", line, f"{title}; the table has {y1} at ${of}$ = {x1}, and {y2} at {x2}"))
    spans.append((when, f"{points[-1][1]}", title))
    return [recalled(symbol, line, "", words, _SNIP, test) for test, line, words in spans]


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


_SNIP_CHECK = Part(
    "Check to SNiP 2.03.01-84",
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
        recalled("sigma_mt", "1000*V_max/(b*z_snip)", "MPa", "Principal tension at the centroid", _SNIP),
        printed(
            "gamma_b1", "gamma_b1_given", "", "Factor on the concrete", "input", f"{UNTIED} and gamma_b1_given > 0"
        ),
        recalled("gamma_b1", "0.75 + 0.5*min(0.5, max(0, rho - 0.1))", "", "Factor on the concrete", _SNIP, UNTIED),
        recalled("R_mt", "gamma_b1*Rbt", "MPa", "Limit of that tension, without stirrups", _SNIP, UNTIED),
        recalled("u_mt", "sigma_mt/R_mt", "", "Utilisation of the concrete", _SNIP, UNTIED),
        recalled("sigma_mw", "sigma_mt*b*s_w/A_sw", "MPa", "Stress in stirrups that carry all of it", _SNIP, TIED),
        printed("gamma_s3", "gamma_s3_given", "", "Factor on the stirrups", "input", f"{TIED} and gamma_s3_given > 0"),
        *_steel_factors(),
        recalled(
            "R_mw", "gamma_s3*gamma_s4*Rs_w", "MPa", "Limit of that stress", _SNIP, f"{TIED} and gamma_s3_given > 0"
        ),
        recalled(
            "R_mw",
            "gamma_s3*gamma_s4*min(Rs_w, 365)",
            "MPa",
            "Limit of that stress, no higher than for A-III",
            _SNIP,
            TIED,
        ),
        recalled("u_mw", "sigma_mw/R_mw", "", "Utilisation of the stirrups", _SNIP, TIED),
        recalled("u_snip", "u_mw", "", "Utilisation of the web by SNiP", _SNIP, TIED),
        recalled("u_snip", "u_mt", "", "Utilisation of the web by SNiP", _SNIP),
        limit_step("u_snip", "V_snip"),
    ),
)
SNIP = Method(
    "SNiP",
    (CODE_SPAN, _SNIP_CHECK),
    (
        Condition("concrete", "sigma_mt", None, "rho", "R_mt", "u_mt"),
        Condition("stirrups", "sigma_mw", None, "rho", "R_mw", "u_mw"),
    ),
    "u_snip",
    "V_snip",
    0,
)
