"""The anchorage and lap lengths of a straight bar.

The steps start from its diameter `phi`, `share` (the steel needed over the steel provided), `eta_1`, and `lapped`
(per cent). EN 1992's may have the cover `c_d`.
"""

from functools import cache

from rcxl.methods.beam.working import Caution, Part, corroborated, ours, recalled, second_hand

SP_SURFACES = {"plain": 1.5, "cold-worked": 2.0, "ribbed": 2.5}
EN_BOND = {"good": 1.0, "poor": 0.7}
_STRAIGHT = "The bar is straight and single. Hooks, welded bars and transverse steel or pressure are not counted."
_SIZE, _BASIC = "Factor for the bar's size", "Basic anchorage length"


def _stressed(compressed: bool) -> str:
    return "in compression" if compressed else "in tension"


@cache
def sp_lengths(compressed: bool, plain: bool) -> tuple[Part, Part]:
    anchorage = (
        corroborated("SP 63 10.3.24")("eta_2", "1 if phi <= 32 else 0.9", "", _SIZE),
        corroborated("SP 63 (10.2)")("f_bd", "eta_1 * eta_2 * Rbt", "MPa", "Bond strength", "R_bond"),
        corroborated("SP 63 (10.1)")("l_basic", "Rs * phi / (4 * f_bd)", "mm", _BASIC, "l_0_an"),
        corroborated("SP 63 10.3.25")(
            "alpha_an", "0.75" if compressed else "1", "", f"Factor for a bar {_stressed(compressed)}"
        ),
        second_hand("SP 63 10.3.25")(
            "l_an", "max(alpha_an * l_basic * share, 0.3 * l_basic, 15 * phi, 200)", "mm", "Anchorage length"
        ),
    )
    free = 25 if plain and not compressed else 50
    least, rise = (0.9, 0.3) if compressed else (1.2, 0.8)
    lap = (
        second_hand("SP 63 10.3.30")(
            "alpha_lap",
            f"{least} + {rise} * max(lapped - {free}, 0) / {100 - free}",
            "",
            f"Factor for a lap {_stressed(compressed)}",
        ),
        corroborated("SP 63 10.3.30")(
            "l_lap", "max(alpha_lap * l_basic * max(share, 0.4), 20 * phi, 250)", "mm", "Lap length", "l_l"
        ),
    )
    hooks = Caution(str(plain and not compressed), "A plain bar in tension must also end in a hook or a loop.")
    large = Caution("phi > 40", "SP 63 gives no bond for a bar over 40 mm, and does not let it be lapped.")
    return Part("Anchorage", anchorage, (), (hooks, large), (_STRAIGHT,)), Part("Lap", lap)


@cache
def en_lengths(compressed: bool, has_cover: bool) -> tuple[Part, Part]:
    table = corroborated("EN 1992 Table 8.2")
    if compressed:
        cover = table("alpha_2", "1", "", "Factor for the cover, in compression")
    elif has_cover:
        cover = table("alpha_2", "min(max(1 - 0.15 * (c_d - phi) / phi, 0.7), 1)", "", "Factor for the cover")
    else:
        cover = ours("alpha_2", "1", "", "Factor for the cover, at its greatest since no cover is given")
    anchorage = (
        corroborated("EN 1992 8.4.2")("eta_2", "min((132 - phi) / 100, 1)", "", _SIZE),
        recalled("EN 1992 8.4.2")(
            "f_ctd_b", "min(fctd, 3.05 / gamma_c)", "MPa", "Tensile strength for bond, at most that of C60/75"
        ),
        corroborated("EN 1992 8.4.2 (8.2)")("f_bd", "2.25 * eta_1 * eta_2 * f_ctd_b", "MPa", "Bond strength"),
        corroborated("EN 1992 8.4.3 (8.3)")("l_basic", "phi * share * fyd / (4 * f_bd)", "mm", _BASIC, "l_b_rqd"),
        cover,
        corroborated(f"EN 1992 8.4.4 {'(8.7)' if compressed else '(8.6)'}")(
            "l_b_min",
            f"max({0.6 if compressed else 0.3} * l_basic, 10 * phi, 100)",
            "mm",
            f"Least anchorage length {_stressed(compressed)}",
        ),
        corroborated("EN 1992 8.4.4 (8.4)")(
            "l_an", "max(alpha_2 * l_basic, l_b_min)", "mm", "Anchorage length", "l_bd"
        ),
    )
    lap = (
        corroborated("EN 1992 8.7.3")("alpha_6", "min(max(sqrt(lapped / 25), 1), 1.5)", "", "Factor for a lap"),
        corroborated("EN 1992 8.7.3 (8.11)")(
            "l_0_min", "max(0.3 * alpha_6 * l_basic, 15 * phi, 200)", "mm", "Least lap length"
        ),
        corroborated("EN 1992 8.7.3 (8.10)")(
            "l_lap", "max(alpha_2 * alpha_6 * l_basic, l_0_min)", "mm", "Lap length", "l_0"
        ),
    )
    large = Caution("phi > 32", "EN 1992 8.8 has further rules for a bar over 32 mm, and seldom lets it be lapped.")
    return Part("Anchorage", anchorage, (), (large,), (_STRAIGHT,)), Part("Lap", lap)
