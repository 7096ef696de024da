"""The possibility method: a few readings become fuzzy variables, and a limit state becomes an interval [N, R].

X is the crack width, Y the compressed depth, Z the strength of the concrete and W that of the bars.
"""

from collections.abc import Sequence

from rcxl.errors import InputError
from rcxl.steps import Standing, Step, evaluate

PAPER = "Anon. reliability"
DEFAULT_ALPHA = 0.05
# Readings closer than this share of the largest differ by rounding alone.
NO_SPREAD = 1e-6
# No site instrument is this good, so such readings understate what is unknown.
NARROW_SPREAD = 0.02
TOO_NARROW = "INCOMPLETE: narrow spread"

CUT = Step("beta_0", "sqrt(-ln(alpha))", "", "Distance of the extreme readings from the centre", f"{PAPER} (5)")


def _fuzzy(letter: str, what: str, unit: str) -> tuple[Step, Step]:
    extremes = f"max({letter})", f"min({letter})"
    return (
        Step(f"a_{letter}", f"({' + '.join(extremes)}) / 2", unit, f"Centre of the {what}", f"{PAPER} (5)"),
        Step(f"b_{letter}", f"({' - '.join(extremes)}) / (2 * beta_0)", unit, f"Spread of the {what}", f"{PAPER} (5)"),
    )


WIDTH = _fuzzy("X", "crack widths", "mm")
DEPTH = _fuzzy("Y", "compressed depths", "mm")
STRENGTH = _fuzzy("Z", "concrete strengths", "MPa")
STEEL_STRENGTH = _fuzzy("W", "bar strengths", "MPa")

# Either branch of (7), set equal to K, is c_2·β² ∓ c_1·β + c_0 = 0. One expression gives the least root of both.
CONCRETE = (
    Step("a_T", "a_X / (a_Y * a_Z)", "1/MPa", "Most possible value of T = X/(Y·Z)", f"{PAPER} (6)"),
    Step("c_0", "K * a_Y * a_Z - a_X", "mm", "Margin at the centres", f"{PAPER} (7)"),
    Step("c_1", "b_X + K * (a_Y * b_Z + a_Z * b_Y)", "mm", "Linear coefficient", f"{PAPER} (7)"),
    Step("c_2", "K * b_Y * b_Z", "mm", "Quadratic coefficient", f"{PAPER} (7)"),
    Step(
        "beta_b",
        "2 * abs(c_0) / (c_1 + sqrt(c_1**2 - 4 * c_2 * c_0))",
        "",
        "Least root: the cut at which T reaches K",
        f"{PAPER} (7)",
    ),
    Step("Q_b", "exp(-(beta_b**2)) if c_0 >= 0 else 1", "", "Possibility that the concrete fails", PAPER),
    Step("N_b", "1 - Q_b", "", "Necessity that the concrete holds", PAPER),
    Step(
        "R_b",
        "1 if c_0 >= 0 else exp(-(beta_b**2))",
        "",
        "Possibility that the concrete holds",
        f"{PAPER} (7), other branch",
        Standing.RECONSTRUCTED,
    ),
)

_ALIKE = (f"adapted from {PAPER} (7)", Standing.RECONSTRUCTED)
STEEL = (
    Step("sigma_c", "a_X / K_s", "MPa", "Most possible stress in the bars", f"{PAPER} (2)"),
    Step("beta_s", "abs(a_W - sigma_c) / (b_W + b_X / K_s)", "", "The cut at which stress meets strength", *_ALIKE),
    Step("Q_s", "exp(-(beta_s**2)) if sigma_c <= a_W else 1", "", "Possibility that the bars fail", *_ALIKE),
    Step("N_s", "1 - Q_s", "", "Necessity that the bars hold", *_ALIKE),
    Step("R_s", "1 if sigma_c <= a_W else exp(-(beta_s**2))", "", "Possibility that the bars hold", *_ALIKE),
)

_WEAKER = ("rcxl, the weaker criterion decides", Standing.ASSUMED)
BOTH = (
    Step("N", "min(N_b, N_s)", "", "Necessity that the beam holds", *_WEAKER),
    Step("R", "min(R_b, R_s)", "", "Possibility that the beam holds", *_WEAKER),
)

# Width is proportional to the stress in the bars, so a crack that grows multiplies every reading by one factor.
_IN_PROPORTION = ("rcxl, all widths grow in proportion", Standing.ASSUMED)
REQUIRED = Step("beta_req", "sqrt(-ln(1 - N_req))", "", "The cut that the required necessity calls for", PAPER)
CONCRETE_FACTOR = Step(
    "k_b",
    "K * max(a_Y - b_Y * beta_req, 0) * max(a_Z - b_Z * beta_req, 0) / (a_X + b_X * beta_req)",
    "",
    "Factor on the widths that the concrete allows",
    *_IN_PROPORTION,
)
STEEL_FACTOR = Step(
    "k_w",
    "K_s * max(a_W - b_W * beta_req, 0) / (a_X + b_X * beta_req)",
    "",
    "Factor on the widths that the bars allow",
    *_IN_PROPORTION,
)


def widest_crack_step(with_steel: bool) -> Step:
    factor = "min(k_b, k_w)" if with_steel else "k_b"
    return Step("a_lim", f"{factor} * max(X)", "mm", "Widest reading that still meets the requirement", *_IN_PROPORTION)


def spread_warnings(readings: Sequence[float], name: str) -> list[str]:
    """Refuse a sample with no spread, which the method would take for certain knowledge, and warn of a narrow one."""
    spread = max(readings) - min(readings)
    if spread <= NO_SPREAD * max(readings):
        found = "has a single reading" if len(readings) == 1 else "has identical readings"
        raise InputError(
            f"{name} {found}, so it has no spread and would count as certain. "
            "Take more readings, or give the least and greatest values that the instrument's accuracy allows."
        )
    if spread < NARROW_SPREAD * max(readings):
        return [f"The {name} differ by under {NARROW_SPREAD:.0%}, less than site instruments err: N is overstated."]
    return []


def concrete_criterion(
    widths: Sequence[float], depths: Sequence[float], strengths: Sequence[float], K: float, alpha: float
) -> dict[str, float]:
    known = {"X": widths, "Y": depths, "Z": strengths, "K": K, "alpha": alpha}
    return evaluate((CUT, *WIDTH, *DEPTH, *STRENGTH, *CONCRETE), known)


def steel_criterion(widths: Sequence[float], strengths: Sequence[float], K_s: float, alpha: float) -> dict[str, float]:
    return evaluate((CUT, *WIDTH, *STEEL_STRENGTH, *STEEL), {"X": widths, "W": strengths, "K_s": K_s, "alpha": alpha})


def widest_crack(criteria: dict[str, float], required: float) -> dict[str, float]:
    """The limit on the widths, after the values of the concrete's criterion and perhaps of the bars'."""
    with_steel = "K_s" in criteria
    factors = (CONCRETE_FACTOR, STEEL_FACTOR) if with_steel else (CONCRETE_FACTOR,)
    return evaluate((REQUIRED, *factors, widest_crack_step(with_steel)), {**criteria, "N_req": required})
