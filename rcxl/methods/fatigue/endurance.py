"""Endurance limits of concrete, steel and anchorage. Stresses are in MPa, toughness in MPa·√m, lengths in mm."""

from rcxl.methods.fatigue.branches import ALWAYS, Branch, Part, adapted, assumed, corrected, paper, printed

CONCRETE_BASE, STEEL_BASE = 7, 6.3
# Stands for an unlimited number of cycles. It is a number, so that cells can compare it and divide by it.
UNLIMITED = 1e99

CONCRETE_PROGRESS = printed(
    "n_b", f"min(1, lg(N)/{CONCRETE_BASE})", "", "Cycles on a log scale, over the concrete's base of 10⁷", paper("(26)")
)
STEEL_PROGRESS = printed(
    "n_s", f"min(1, lg(N)/{STEEL_BASE})", "", "Cycles on a log scale, over the steel's base of 2·10⁶", paper("(28)")
)


def _curve(start: str, floor: str, ratio: str, progress: str) -> str:
    return f"{start} - ({start} - {floor}/(1 - {ratio}*(1 - {floor}/{start})))*{progress}"


def concrete_factor(symbol: str, ratio: str, title: str, when: str = ALWAYS) -> Branch:
    return printed(symbol, _curve("k_db", "k_b", ratio, "n_b"), "", title, paper("(26, 27)"), when)


def steel_floor(symbol: str, weld: str, title: str, when: str = ALWAYS) -> Branch:
    return printed(symbol, f"k_0*{weld}*k_r", "", title, paper("(28)"), when)


def steel_factor(symbol: str, floor: str, ratio: str, title: str, when: str = ALWAYS) -> Branch:
    """The scan lacks the inner "1 −", without which a constant load would not give the static strength."""
    return corrected(symbol, _curve("k_ds", floor, ratio, "n_s"), "", title, paper("(28)"), when)


def cracked_steel(strength: str, crack: str) -> str:
    """Equation (9), for a bar whose strength without the crack is `strength`."""
    return f"{strength}*K_Is/sqrt((Y_s*{strength})**2*{crack}/1000 + K_Is**2)"


def bar_limit(ratio: str, when: str = ALWAYS) -> tuple[Branch, ...]:
    return (
        steel_floor("k_s", "k_c", "Endurance of the bar at a ratio of 0, over its tensile strength", when),
        steel_factor("f_s", "k_s", ratio, "Endurance factor of the bar", when),
        printed("sigma_sc", "sigma_u/sqrt(1 + 3*r_tau**2)", "MPa", "Tensile strength with shear", paper("(24)"), when),
        assumed(
            "R_s_rep",
            f"min(Rs, {cracked_steel('sigma_sc', 'l_s')})",
            "MPa",
            "Endurance limit of the bar, with its crack, taken no higher than $Rs$",
            adapted("(9)"),
            f"({when}) and l_s > 0",
        ),
        assumed(
            "R_s_rep",
            "min(Rs, sigma_sc*f_s)",
            "MPa",
            "Endurance limit of the bar, taken no higher than $Rs$",
            adapted("(24, 28)"),
            when,
        ),
    )


def stirrup_limit(symbol: str, factor: str, title: str, when: str) -> tuple[Branch, ...]:
    cracked = f"min(Rs_w, {cracked_steel('sigma_uw', 'l_w')})"
    return (
        assumed(symbol, cracked, "MPa", f"{title}, with a crack", adapted("(9)"), f"({when}) and l_w > 0"),
        assumed(symbol, f"min(Rs_w, sigma_uw*{factor})", "MPa", title, adapted("(28)"), when),
    )


def anchorage_limit(ratio: str, when: str = ALWAYS) -> tuple[Branch, ...]:
    return (
        concrete_factor("f_an", ratio, "Endurance factor of the concrete at the ribs", when),
        printed("B_an", "B_0", "MPa", "Bond parameter", "input", f"({when}) and B_0 > 0"),
        assumed("B_an", "10*Rbt", "MPa", "Bond parameter: four times a bond strength of 2.5·$Rbt$", "as SP 63", when),
        printed(
            "R_an_rep",
            "f_an*B_an*(d_s + 2*c_r)*L_an/d_s**2",
            "MPa",
            "Endurance limit of the anchorage, as a stress in the bar",
            paper("(25)"),
            when,
        ),
    )


CONCRETE = Part(
    "Endurance of the concrete",
    (
        CONCRETE_PROGRESS,
        concrete_factor("f_b", "rho", "Endurance factor of the concrete"),
        printed("R_b_rep", "Rb*f_b", "MPa", "Endurance limit in compression", paper("(26)")),
        assumed(
            "R_bt_rep",
            "min(k_db*Rbt, K_Ib/(Y_b*sqrt(pi*l_b/1000)))",
            "MPa",
            "Endurance limit in tension: what extends the crack, at most the first cycle's",
            adapted("(4, 8, 15, 17)"),
            "l_b > 0",
        ),
        printed("R_bt_rep", "Rbt*f_b", "MPa", "Endurance limit in tension", paper("(27)")),
    ),
)
STEEL = Part("Endurance of the steel", (STEEL_PROGRESS, *bar_limit("rho")))
ANCHORAGE = Part("Endurance of the anchorage", (CONCRETE_PROGRESS, *anchorage_limit("rho")))
