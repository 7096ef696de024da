"""Torsion of a solid rectangle, with shear and bending.

The steps follow those of shear. T and M are in kN·m and not negative, and u_M is the utilisation in bending.
"""

from functools import cache

from rcxl.errors import InputError, NoSolutionError
from rcxl.methods.beam.member import Member
from rcxl.methods.beam.working import Part, Rule, Working, arithmetic, corroborated, ours, recalled, second_hand
from rcxl.steps import Step

_CLOSED = "The stirrups are closed, and only their outer legs resist torsion. The bars are anchored beyond the section."
_LEG = arithmetic("A_sw_1", "A_sw / n_w", "mm²", "Area of one leg")
_SPATIAL = second_hand("SP 63 8.1.38")


def _spatial_section(tag: str, along: str, across: str, bars: str, face: str) -> tuple[Step, ...]:
    """Whichever of the stirrups and the bars is too strong for the other is discounted."""
    q, force, delta, c = (f"{symbol}_{tag}" for symbol in ("q", "N_s", "delta", "c"))
    longest = f"2 * {across} + {along}, {along} * sqrt(2 / {delta})"
    return (
        _SPATIAL(force, f"min(Rs * {bars}, 2 * q_sw_1 * {along})", "N", f"{face}: force in its bars that counts"),
        _SPATIAL(q, f"min(q_sw_1, 1.5 * {force} / {along})", "N/mm", "Force in the stirrups that counts"),
        _SPATIAL(delta, f"{along} / (2 * {across} + {along})", "", "Its share of the spiral crack"),
        _SPATIAL(c, f"min(sqrt({force} * {along} / ({q} * {delta})), {longest})", "mm", "Worst projection"),
        _SPATIAL(
            f"T_0_{tag}",
            f"0.9 * {across} * ({q} * {delta} * {c} + {force} * {along} / {c}) / 10**6",
            "kN·m",
            f"{face}: resistance",
        ),
    )


_WITH_BENDING, _WITH_SHEAR = second_hand("SP 63 8.1.40"), second_hand("SP 63 8.1.42")
SP63 = Part(
    "Torsion",
    (
        corroborated("SP 63 8.1.37")(
            "T_Rd_max", "0.1 * Rb * min(b, h)**2 * max(b, h) / 10**6", "kN·m", "Resistance of the struts", "T_max"
        ),
        _LEG,
        _SPATIAL("q_sw_1", "Rsw * A_sw_1 / s_w", "N/mm", "Force in one leg per length"),
        *_spatial_section("t", "b", "h", "As", "Stretched face"),
        *_spatial_section("c", "b", "h", "As_c", "Compressed face"),
        *_spatial_section("s", "h", "b", "As_side", "Side"),
        arithmetic("T_Rd", "min(T_0_t, T_0_c, T_0_s, T_Rd_max)", "kN·m", "Resistance to torsion alone"),
        second_hand("SP 63 8.1.41")("u_strut", "T / T_Rd_max + V / V_Rd_max", "", "Struts, with shear"),
        _WITH_BENDING("u_bent", "sqrt((T / T_0_t)**2 + u_M**2)", "", "Stretched face, with bending"),
        _WITH_SHEAR("u_side", "T / T_0_s + Q / Q_ult", "", "Side, with shear"),
    ),
    (
        Rule("torsion: struts", "u_strut", "1", "", "SP 63 8.1.37, 8.1.41"),
        Rule("torsion: with bending", "u_bent", "1", "", _WITH_BENDING.source),
        Rule("torsion: with shear", "u_side", "1", "", _WITH_SHEAR.source),
        Rule("torsion: compressed face", "T", "T_0_c", "kN·m", _SPATIAL.source),
    ),
    assumptions=(_CLOSED,),
)

_WALL = corroborated("EN 1992 6.3.2 (1)")
_STRUTS = corroborated("EN 1992 6.3.2 (6.29), (6.30)")
_STIRRUPS = corroborated("EN 1992 6.3.2 (6.26), (6.27)")
_BARS = corroborated("EN 1992 6.3.2 (6.28)")
_UNCRACKED = corroborated("EN 1992 6.3.2 (6.31)")
_THICKNESS = recalled("EN 1992 6.3.2 (1)")(
    "t_ef",
    "min(max(b * h / (2 * (b + h)), 2 * a_side), min(b, h) / 2)",
    "mm",
    "Thickness of the wall: area over perimeter, but enough to hold the bars",
)


@cache
def en1992(own_wall: bool, stirrups: bool) -> Part:
    """Without stirrups only the uncracked concrete resists."""
    plain = (
        *[_THICKNESS] * (not own_wall),
        _WALL("A_k", "(b - t_ef) * (h - t_ef)", "mm²", "Area inside the wall's centre line"),
        _UNCRACKED("T_Rd_c", "2 * A_k * t_ef * fctd / 10**6", "kN·m", "Cracking torque"),
        _UNCRACKED("u_plain", "T / T_Rd_c + V / max(V_Rd_c, 10**-9)", "", "Concrete alone, with shear"),
    )
    if not stirrups:
        return Part("Torsion", plain, (Rule("torsion: concrete alone", "u_plain", "1", "", _UNCRACKED.source),))
    half = "(As_tot + As - As_c) / 2 * fyd", "(As_tot - As + As_c) / 2 * fyd"
    crossings = (
        "sqrt(max(k_w / k_c - 1, 0))",
        "2 * k_w / (u_M + sqrt(u_M**2 + 4 * k_t * k_w))",
        "(u_relief + sqrt(u_relief**2 + 4 * k_o * k_w)) / (2 * k_o)",
    )
    steps = (
        *plain,
        _WALL("u_k", "2 * (b + h - 2 * t_ef)", "mm", "Length of the centre line"),
        _WALL("q_T", "10**6 * T / (2 * A_k)", "N/mm", "Shear flow in the wall"),
        _LEG,
        _STRUTS(
            "k_c", "(q_T / t_ef + 10**3 * V / (b * z)) / (alpha_cw * nu * fcd)", "", "Struts' use, over cotθ + tanθ"
        ),
        _STIRRUPS("k_w", "(q_T + 10**3 * V / (n_w * z)) * s_w / (A_sw_1 * fywd)", "", "Outer leg's use, times cotθ"),
        _BARS("k_t", f"q_T * u_k / 2 / ({half[0]})", "", "Use of the bars in the stretched half, over cotθ"),
        _BARS("k_o", f"q_T * u_k / 2 / ({half[1]})", "", "The same in the compressed half"),
        recalled("EN 1992 6.3.2 (3)")(
            "u_relief", f"(10**6 * M / z + 10**3 * N / 2) / ({half[1]})", "", "What compression takes off the latter"
        ),
        ours(
            "cot_T",
            f"min(max(min({', '.join(crossings)}), cot_min), cot_max)",
            "",
            "Cotangent of the strut angle that gives the least utilisation",
            "cotθ_T",
        ),
        _STRUTS(
            "T_Rd_max",
            "2 * nu * alpha_cw * fcd * A_k * t_ef / (cot_T + 1 / cot_T) / 10**6",
            "kN·m",
            "Resistance of the struts",
        ),
        _STIRRUPS("a_sw_T", "q_T / (fywd * cot_T)", "mm²/mm", "One leg, as torsion needs"),
        _BARS("As_T", "q_T * u_k * cot_T / fyd", "mm²", "Bars that torsion needs, all round"),
        _STRUTS("u_strut", "k_c * (cot_T + 1 / cot_T)", "", "Struts, with shear"),
        _STIRRUPS("u_leg", "k_w / cot_T", "", "Stirrups, with shear"),
        _BARS("u_bent", "max(u_M + k_t * cot_T, k_o * cot_T - u_relief)", "", "Bars, with bending"),
        _UNCRACKED(
            "plain", "'yes' if u_plain <= min(max(u_leg, u_bent), 1) else 'no'", "", "The concrete alone serves"
        ),
        recalled("EN 1992 9.2.3 (3)")("s_T", "min((b + h) / 4, b, h)", "mm", "Greatest spacing of torsion stirrups"),
    )
    steel = "plain == 'no'"
    rules = (
        Rule("torsion: struts", "u_strut", "1", "", _STRUTS.source),
        Rule("torsion: concrete alone", "u_plain", "1", "", _UNCRACKED.source, "plain == 'yes'"),
        Rule("torsion: stirrups", "u_leg", "1", "", _STIRRUPS.source, steel),
        Rule("torsion: bars", "u_bent", "1", "", _BARS.source, steel),
        Rule("stirrups: spacing for torsion", "s_w", "s_T", "mm", "EN 1992 9.2.3 (3)", "u_plain > 1", detailing=True),
    )
    return Part("Torsion", steps, rules, assumptions=(_CLOSED,))


def add_torsion(member: Member, shear: Working, T: float, M: float, u_M: float) -> None:
    """Go on from the working of shear. It refuses what cannot be checked before it adds anything."""
    stirrups = member.stirrups
    if not member.profile.is_rectangle:
        raise NoSolutionError("Torsion is checked for solid rectangles only.")
    if stirrups is None and member.to_sp63:
        raise InputError("Torsion needs closed stirrups.")
    if stirrups and stirrups.legs < 2:
        raise InputError("Torsion needs closed stirrups with their legs counted, as in 2d8@150.")
    if stirrups and not (shear["As_c"] and shear["As_side"]):
        raise InputError("Torsion needs a bar in each corner of the stirrups.")
    # The best angle is a ratio in which no torque at all would be 0/0.
    shear.load(T=max(abs(T), 1e-12), M=abs(M), u_M=u_M)
    shear.run(SP63 if member.to_sp63 else en1992("t_ef" in member.data.values, stirrups is not None))
