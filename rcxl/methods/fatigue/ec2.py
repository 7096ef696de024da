"""The shear fatigue check of EN 1992-1-1, 6.8, as a greatest stress against its limit."""

from rcxl.methods.beam import shear_en
from rcxl.methods.fatigue.band import TIED, UNTIED
from rcxl.methods.fatigue.branches import Branch, Condition, Method, Part, printed, recalled, second_hand
from rcxl.methods.fatigue.model import CODE_SPAN, limit_step
from rcxl.steps import Step, restated

# The symbols of the static check here, and the recommended values of its national parameters.
_STATIC_NAMES = {
    "d": "h0",
    "fck": "f_ck",
    "k_size": "k_depth",
    "z": "z_ec",
    "C_Rdc": "C_Rd_c",
    "k_vmin": "0.035",
    "k_nu": "0.6",
}
_SHARE = "Share of the static strength that is allowed"
_IN_CONCRETE, _CONCRETE_LIMIT = "Stress in the concrete", "Limit of that stress"


def _static(step: Step, when: str) -> Branch:
    """A step of RC_SHEAR."""
    return Branch(restated(step, _STATIC_NAMES), when)


def _en(clause: str) -> str:
    return f"EN 1992 {clause}"


_CHECK = Part(
    "Check to EN 1992-1-1, 6.8",
    (
        second_hand(
            "k_top",
            "0.9 if f_ck <= 50 else 0.8",
            "",
            "Upper limit of the greatest stress over the strength",
            _en("(6.77, 6.78)"),
        ),
        second_hand("k_fat", "0.5/(1 - rho)", "", f"{_SHARE}: reversed shear", _en("(6.79)"), f"{UNTIED} and rho < 0"),
        second_hand("k_fat", "min(k_top, 0.5/(1 - 0.45*max(0, rho)))", "", _SHARE, _en("(6.77, 6.78)")),
        second_hand("C_Rd_c", "0.18/gamma_c", "", "Coefficient of the shear strength", _en("6.2.2"), UNTIED),
        *(_static(step, UNTIED) for step in shear_en.concrete_steps(axial=False) if step.unit != "kN"),
        _static(shear_en.LEVER_ARM, TIED),
        _static(shear_en.NU, TIED),
        second_hand(
            "f_cd_fat", "0.85*(f_ck/gamma_c)*(1 - f_ck/250)", "MPa", "Fatigue strength at 28 days", _en("(6.76)"), TIED
        ),
        second_hand(
            "sigma_c",
            "1000*V_max*(cot_theta + 1/cot_theta)/(b*z_ec)",
            "MPa",
            f"{_IN_CONCRETE}: in the struts",
            _en("(6.9)"),
            TIED,
        ),
        second_hand("sigma_c", "1000*V_max/(b*h0)", "MPa", f"{_IN_CONCRETE}: the mean shear", _en("(6.78)")),
        recalled("R_c_fat", "k_fat*nu*f_cd_fat", "MPa", _CONCRETE_LIMIT, _en("6.8.7 (3)"), TIED),
        second_hand("R_c_fat", "k_fat*v_Rd_c", "MPa", _CONCRETE_LIMIT, _en("(6.78, 6.79)")),
        printed("u_c", "sigma_c/R_c_fat", "", "Utilisation of the concrete", ""),
        second_hand("cot_fat", "sqrt(cot_theta)", "", "Cotangent of the strut angle in fatigue", _en("(6.65)"), TIED),
        second_hand(
            "sigma_ew",
            "1000*V_max*s_w/(A_sw*z_ec*cot_fat)",
            "MPa",
            "Greatest stress in the stirrups",
            _en("(6.8)"),
            TIED,
        ),
        printed("r_bend", "D_m/d_w", "", "Mandrel diameter over the stirrup diameter", "", f"{TIED} and D_m > 0"),
        recalled(
            "r_bend",
            "4 if d_w <= 16 else 7",
            "",
            "Mandrel diameter over the stirrup diameter: the least allowed",
            _en("Table 8.1N"),
            TIED,
        ),
        recalled("zeta", "min(1, 0.35 + 0.026*r_bend)", "", "Factor for bent bars", _en("Table 6.3N"), TIED),
        recalled("k_SN", "5 if N < 10**6 else 9", "", "Slope of the S-N curve", _en("Table 6.3N"), TIED),
        recalled(
            "S_N",
            "zeta*S_Rsk/gamma_fat*(10**6/N)**(1/k_SN)",
            "MPa",
            "Stress range by the S-N curve",
            _en("Table 6.3N"),
            TIED,
        ),
        recalled(
            "S_Rd",
            "max(S_free, S_N)",
            "MPa",
            "Range that the stirrups endure: that, or the one that needs no check",
            _en("6.8.6 (1)"),
            TIED,
        ),
        recalled(
            "R_ew",
            "min(Rs_w, S_Rd/(1 - max(0, rho))) if rho < 1 else Rs_w",
            "MPa",
            "Greatest stress with that range",
            _en("6.8.4"),
            TIED,
        ),
        printed("u_ew", "sigma_ew/R_ew", "", "Utilisation of the stirrups", "", TIED),
        printed("u_ec", "max(u_c, u_ew)", "", "Utilisation of the web by EN 1992", "", TIED),
        printed("u_ec", "u_c", "", "Utilisation of the web by EN 1992", ""),
        limit_step("u_ec", "V_ec"),
    ),
)
EC2 = Method(
    "EN 1992",
    (CODE_SPAN, _CHECK),
    (
        Condition("concrete", "sigma_c", None, "rho", "R_c_fat", "u_c"),
        Condition("stirrups", "sigma_ew", None, "rho", "R_ew", "u_ew"),
    ),
    "u_ec",
    "V_ec",
    30,
)
