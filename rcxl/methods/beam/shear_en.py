"""Shear to EN 1992-1-1, 6.2. V and N are in kN, and V is not negative."""

from functools import cache

from rcxl.methods.beam.working import Part, Rule, arithmetic, corroborated, ours
from rcxl.steps import Step

_CONCRETE = corroborated("EN 1992 6.2.2 (6.2)")
_STIRRUPS = corroborated("EN 1992 6.2.3 (6.8)")
_STRUTS = corroborated("EN 1992 6.2.3 (6.9)")
_ANGLE = corroborated("EN 1992 6.2.3 (6.7N)")

K_SIZE = _CONCRETE("k_size", "min(1 + sqrt(200 / d), 2)", "", "Size factor", "k")
RHO_L = _CONCRETE("rho_l", "min(As / (b * d), 0.02)", "", "Ratio of the tension bars")
V_MIN = corroborated("EN 1992 6.2.2 (6.3N)")(
    "v_min", "k_vmin * k_size**1.5 * sqrt(fck)", "MPa", "Least shear strength of the concrete"
)
SIGMA_CP = _CONCRETE("sigma_cp", "min(10**3 * N / A_c, 0.2 * fcd)", "MPa", "Mean axial stress")
NU = corroborated("EN 1992 6.2.2 (6.6N)")("nu", "k_nu * (1 - fck / 250)", "", "Strength factor for cracked concrete")
LEVER_ARM = corroborated("EN 1992 6.2.3 (1)")("z", "0.9 * d", "mm", "Lever arm")
BEST_ANGLE = _ANGLE(
    "cot_theta",
    "min(sqrt(max(alpha_cw * nu * fcd * b * s_w / (A_sw * fywd) - 1, cot_min**2)), cot_max)",
    "",
    "Cotangent of the strut angle that gives the greatest resistance",
    "cotθ",
)
V_RD_S = _STIRRUPS("V_Rd_s", "A_sw / s_w * z * fywd * cot_theta / 10**3", "kN", "Resistance of the stirrups")
V_RD_MAX = _STRUTS(
    "V_Rd_max", "alpha_cw * b * z * nu * fcd / (cot_theta + 1 / cot_theta) / 10**3", "kN", "Resistance of the struts"
)


def concrete_steps(axial: bool) -> tuple[Step, ...]:
    """They end in V_Rd_c."""
    stress = "max(C_Rdc * k_size * (100 * rho_l * fck)**(1 / 3), v_min)"
    stress = f"max({stress} + k_1 * sigma_cp, 0)" if axial else stress
    return (
        K_SIZE,
        RHO_L,
        V_MIN,
        *[SIGMA_CP] * axial,
        _CONCRETE("v_Rd_c", stress, "MPa", "Shear strength without stirrups"),
        _CONCRETE("V_Rd_c", "v_Rd_c * b * d / 10**3", "kN", "Resistance without stirrups"),
    )


_ANCHORED = "The tension bars are anchored beyond the section, and carry the further tension that shear causes."


@cache
def shear(stirrups: bool, axial: bool) -> Part:
    """It gives V_Rd, V_Rd_c and V_Rd_max; with stirrups also V_Rd_s and cot_theta."""
    if not stirrups:
        crushing = corroborated("EN 1992 6.2.2 (6.5)")
        steps = (
            *concrete_steps(axial),
            NU,
            crushing("V_Rd_max", "0.5 * b * d * nu * fcd / 10**3", "kN", "Limit set by crushing"),
            arithmetic("V_Rd", "min(V_Rd_c, V_Rd_max)", "kN", "Shear resistance"),
        )
        return Part("Shear", steps, (Rule("shear", "V", "V_Rd", "kN", _CONCRETE.source),), assumptions=(_ANCHORED,))
    either = corroborated("EN 1992 6.2.1")
    steps = (
        *concrete_steps(axial),
        NU,
        LEVER_ARM,
        BEST_ANGLE,
        V_RD_S,
        V_RD_MAX,
        either("V_Rd", "max(min(V_Rd_s, V_Rd_max), V_Rd_c)", "kN", "Shear resistance: the two are not added"),
    )
    rule = Rule("shear", "V", "V_Rd", "kN", "EN 1992 6.2.3 (6.8), (6.9)")
    return Part("Shear", steps, (rule,), assumptions=(_ANCHORED, "Stirrups are at right angles to the member."))


# It follows `shear`. Where the struts cannot carry V at any angle, no area suffices and `V_crush` is below V.
REQUIRED = Part(
    "Stirrups needed",
    (
        _STRUTS("V_strut", "alpha_cw * b * 0.9 * d * nu * fcd / 10**3", "kN", "Strength of the web"),
        _STRUTS("V_crush", "V_strut / (cot_min + 1 / cot_min)", "kN", "Most that the struts can carry"),
        ours(
            "cot_req",
            "min((V_strut + sqrt(max(V_strut**2 - 4 * V**2, 0))) / (2 * V), cot_max) if V > 0 else cot_max",
            "",
            "Cotangent of the flattest struts that carry V",
            "cotθ_req",
        ),
        _STIRRUPS(
            "a_sw_req",
            "10**3 * V / (0.9 * d * fywd * cot_req) if V > V_Rd_c else 0",
            "mm²/mm",
            "Stirrups that strength needs",
        ),
    ),
)
