"""A column's design moment in one plane, with accidental eccentricity and slenderness.

Forces are in kN and moments in kN·m. Moments count positive in the sense that is being checked: `M_02` is the greater
end moment, `M_01` the other, and `M_l` the long-term part of `M_02`. The steps give `M_Ed` in that sense, and `eta`.
"""

from functools import cache

from rcxl.methods.beam.working import Cited, Part, arithmetic, corroborated, geometry, recalled, second_hand
from rcxl.steps import Standing, Step

# At or below this slenderness, SP 63 ignores deflection.
STOCKY = 14
SLENDERNESS = (
    geometry("i_c", "sqrt(I_c / A_c)", "mm", "Radius of gyration", "i"),
    arithmetic("lam", "l_0 / i_c", "", "Slenderness")._replace(number_format="0.0"),
)
_ACCIDENTAL, _STIFFNESS = corroborated("SP 63 8.1.7"), corroborated("SP 63 8.1.15")


def _relative_eccentricity(is_round: bool) -> Step:
    if not is_round:
        return _STIFFNESS("delta_e", "min(max(e_0 / h, 0.15), 1.5)", "", "Relative eccentricity")
    # A round section bends in the direction of the whole moment, which is what cracks it.
    return Cited("adapted from SP 63 8.1.15", Standing.ASSUMED)(
        "delta_e",
        "min(max(sqrt(e_0**2 + (10**3 * M_across / N) ** 2) / h, 0.15), 1.5) if N > 0 else 0.15",
        "",
        "Relative eccentricity, with the moment in the other plane",
    )


@cache
def sp_moment(determinate: bool, is_round: bool) -> Part:
    eccentricity = "10**3 * M_02 / N + e_a" if determinate else "max(10**3 * M_02 / N, e_a)"
    structure = f"statically {'determinate' if determinate else 'indeterminate'}"
    steps = (
        *SLENDERNESS,
        _ACCIDENTAL("e_a", "max(l_c / 600, h / 30, 10)", "mm", "Accidental eccentricity"),
        _ACCIDENTAL("e_0", f"{eccentricity} if N > 0 else 0", "mm", f"Eccentricity in a {structure} structure"),
        _STIFFNESS(
            "M_1", "max(M_02, 0) + N * y_s / 10**3", "kN·m", "Moment of all the load about the least compressed bars"
        ),
        _STIFFNESS("M_1l", "M_l + N_l * y_s / 10**3", "kN·m", "The same of the long-term load"),
        _STIFFNESS("phi_l", "min(max(1 + M_1l / M_1, 1), 2) if N > 0 else 1", "", "Factor for long-term load"),
        _relative_eccentricity(is_round),
        _STIFFNESS("k_b", "0.15 / (phi_l * (0.3 + delta_e))", "", "Factor on the concrete's stiffness"),
        _STIFFNESS("D", "(k_b * Eb * I_c + 0.7 * Es * I_s) / 10**9", "kN·m²", "Stiffness"),
        corroborated("SP 63 (8.15)")("N_cr", "pi**2 * D / (l_0 / 10**3) ** 2", "kN", "Critical force"),
        corroborated("SP 63 (8.14)")(
            "eta", f"1 / (1 - N / N_cr) if lam > {STOCKY} and N > 0 else 1", "", "Factor for deflection"
        )._replace(number_format="0.000"),
        corroborated("SP 63 8.1.14")("M_Ed", "eta * N * e_0 / 10**3 if N > 0 else M_02", "kN·m", "Design moment"),
    )
    assumptions = (
        f"The structure is {structure}.",
        "The accidental eccentricity acts in both planes at once, and the greater end moment is magnified.",
    )
    return Part("Design moment", steps, assumptions=assumptions)


_IMPERFECTION, _LIMIT = corroborated("EN 1992 5.2 (5.1), (5.2)"), corroborated("EN 1992 5.8.3.1 (5.13N)")
_EN_IMPERFECTION = (
    _IMPERFECTION("alpha_h", "min(max(2 / sqrt(l_c / 10**3), 2 / 3), 1)", "", "Factor for the height"),
    _IMPERFECTION("e_i", "theta_0 * alpha_h * l_0 / 2", "mm", "Imperfection"),
    corroborated("EN 1992 6.1 (4)")("e_min", "max(h / 30, 20)", "mm", "Least eccentricity"),
    _IMPERFECTION("M_i", "max(N, 0) * e_i / 10**3", "kN·m", "Moment of the imperfection"),
)


def _en_limit(sway: bool) -> tuple[Step, ...]:
    return (
        corroborated("EN 1992 5.8.4 (5.19)")(
            "phi_ef",
            "phi_cr * min(max((M_l + N_l * e_i / 10**3) / (max(M_02, 0) + M_i), 0), 1) if N > 0 else 0",
            "",
            "Effective creep ratio",
        ),
        _LIMIT("n", "10**3 * N / (A_c * fcd)", "", "Relative axial force"),
        _LIMIT("omega", "A_s * fyd / (A_c * fcd)", "", "Mechanical steel ratio"),
        recalled("EN 1992 5.8.3.1")(
            "r_m",
            "1" if sway else "max((M_01 + M_i) / (M_02 + M_i), -1) if M_02 > M_i else 1",
            "",
            "Ratio of the end moments" + ", taken as 1 in a sway frame" * sway,
        ),
        _LIMIT(
            "lam_lim",
            "k_lam * sqrt(1 + 2 * omega) * (1.7 - r_m) / ((1 + 0.2 * phi_ef) * sqrt(n)) if N > 0 else lam",
            "",
            "Slenderness below which deflection is ignored",
        )._replace(number_format="0.0"),
    )


_EN_CURVATURE = (
    corroborated("EN 1992 5.8.8.3 (5.35)")("d_e", "h / 2 + sqrt(I_s / A_s)", "mm", "Effective depth", "d"),
    corroborated("EN 1992 5.8.8.3 (5.36)")(
        "K_r", "min(max((1 + omega - n) / (0.6 + omega), 0), 1)", "", "Factor for the axial force"
    ),
    second_hand("EN 1992 5.8.8.3 (5.37)")(
        "K_phi", "max(1 + (0.35 + fck / 200 - lam / 150) * phi_ef, 1)", "", "Factor for creep"
    ),
    corroborated("EN 1992 5.8.8.2 (5.33), (5.34)")(
        "e_2", "K_r * K_phi * fyd / (Es * 0.45 * d_e) * l_0**2 / c_2 if lam > lam_lim else 0", "mm", "Deflection"
    ),
)


@cache
def en_moment(sway: bool) -> Part:
    """By nominal curvature. `k_i` is 1 in the one plane that has the imperfection, and 0 in the other."""
    steps = (
        *SLENDERNESS,
        *_EN_IMPERFECTION,
        *_en_limit(sway),
        *_EN_CURVATURE,
        second_hand("EN 1992 5.8.8.2 (5.32)")(
            "M_0e",
            "M_02" if sway else "max(0.6 * M_02 + 0.4 * M_01, 0.4 * M_02)",
            "kN·m",
            "Moment where the deflection is greatest",
        ),
        recalled("EN 1992 5.8.9; EN 1992 6.1")(
            "M_0Ed", "max(M_02 + k_i * M_i, k_i * N * e_min / 10**3, 0)", "kN·m", "First-order moment at the end"
        ),
        corroborated("EN 1992 5.8.8.2 (5.31)")(
            "M_Ed", "max(M_0e + k_i * M_i + N * e_2 / 10**3, M_0Ed)", "kN·m", "Design moment"
        ),
        arithmetic(
            "eta",
            "max((M_0e + M_i + N * e_2 / 10**3) / max(M_02 + M_i, N * e_min / 10**3), 1) if N > 0 else 1",
            "",
            "Growth of the moment with deflection, when the imperfection is in this plane",
        )._replace(number_format="0.000"),
    )
    assumptions = (
        "The frame can sway." if sway else "The column is braced, and has no load between its ends.",
        "The imperfection acts in each plane in turn. The deflections of both planes act together.",
    )
    return Part("Design moment", steps, assumptions=assumptions)
