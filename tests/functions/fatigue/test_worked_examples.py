"""One example a class, and one a code, each in plain arithmetic that shares nothing with rcxl.

All have B30 (Rb 17, Rbt 1.15, Eb 32500, creep 2.3) and A400 (Rs 340, sigma_u 590), a ratio of 0.3 and 2 million cycles.
The beams are 300x600 with 4d25 at a depth of 550, 2d10 every 150, plates of 150 and an anchorage of 700.
With wedges at 45 degrees cot(phi) = 1, and cos(phi)**2 = sin(phi)*cos(phi) = 0.5.
"""

from math import atan, cos, hypot, log10, pi, sin, sqrt, tan

import pytest
from pytest import approx

from rcxl.functions import (
    RC_FATIGUE_ANCHORAGE,
    RC_FATIGUE_CONCRETE,
    RC_FATIGUE_DAMAGE,
    RC_FATIGUE_LIMIT,
    RC_FATIGUE_LOCAL,
    RC_FATIGUE_SHEAR,
    RC_FATIGUE_STEEL,
)

BEAM = ("300x600", "4d25 bottom 50", "B30", "A400")
OPTIONS = "load_plate=150; support_plate=150; anchorage=700"
As, Asw = pi * 25**2, pi * 10**2 / 2
PROGRESS = log10(2e6) / 7


def concrete(ratio):
    return 1 - PROGRESS + PROGRESS * 0.5 / (1 - 0.5 * ratio)


def steel(ratio):
    return 590 * 0.25 / (1 - 0.75 * ratio)


def slip(length_over_width):
    """The source's own form: angles, not our F(t)."""
    far, near = atan(length_over_width), atan(0.5)
    return ((2 * near - pi) * tan(near) - (2 * far - pi) * tan(far)) / pi


def neutral_axis(modular_ratio):
    """The root of b·x²/2 = n·As·(h0 − x)."""
    steel_area = modular_ratio * As
    return (sqrt(steel_area**2 + 2 * 300 * steel_area * 550) - steel_area) / 300


X = neutral_axis(200000 / 32500)
Z = 550 - X / 3
BAR_GROWTH = Z / (550 - neutral_axis(200000 / 32500 * (1 + 2.3 * PROGRESS)) / 3)
SIZE = (500 / 550) ** 0.25


def row(stress, growth, limit_at):
    ratio = 1 - 0.7 / growth
    return [stress, growth, ratio, limit_at(ratio), stress * growth / limit_at(ratio)]


def tie_rows(V, span, growth, at_anchorage=1.0):
    stress, shear = V * span / (Z * As), 0.15 * min(1, 495 / span)
    bar = row(stress, growth, lambda ratio: steel(ratio) / sqrt(1 + 3 * shear**2))
    return bar, row(stress * at_anchorage, growth, lambda ratio: concrete(ratio) * 4 * 2.5 * 1.15 * 700 / 25)


def stirrup_row(V, static_concrete, area):
    stirrups = 150 * area
    growth = (stirrups + static_concrete) / (stirrups + concrete(0.3) * static_concrete)
    return row(V * stirrups / (stirrups + static_concrete) / area, growth, steel)


def strut(span):
    """Its area times sin(alpha), and its static shear."""
    alpha = atan(495 / span)
    width, length = 150 * sin(alpha), 600 / sin(alpha)
    splitting = 1.15 * (length / width - 1 / tan(alpha) - 0.5) / (0.5 - 0.4 * slip(length / width))
    crushing = 1.5 * SIZE * sqrt(17 * 1.15) * 300 * hypot(neutral_axis(7), 150)
    return 300 * width * sin(alpha), min(splitting * 300 * width, crushing) * sin(alpha)


def assert_conditions(span, V, expected, span_class, governs, limit):
    cells = (*BEAM, span, V / 1000, 0.3 * V / 1000, 2e6, "2d10 every 150")
    found = RC_FATIGUE_SHEAR.result(*cells, options=OPTIONS).values
    for (_, *numbers), wanted in zip(found["conditions"].rows, expected, strict=True):
        assert numbers == (approx(wanted, rel=1e-9) if wanted else ["not applicable"] * 5)
    utilisation = max(each[-1] for each in expected if each)
    assert (found["class"], found["governs"], found["utilisation"]) == (span_class, governs, approx(utilisation))
    assert V / 1000 / utilisation == approx(limit, abs=0.05)
    assert RC_FATIGUE_LIMIT(*BEAM, span, 0.3, 2e6, "2d10 every 150", None, OPTIONS) == approx(limit, abs=0.05)


def test_local():
    strength = 1.15 * concrete(0.3) * (600 / 150 - 0.5) / (0.5 - 0.4 * slip(4))
    assert_conditions(
        0, 200e3, [row(200e3 / 45000, 1, lambda _: strength), None, None, None], "local", "concrete", 291.2
    )
    assert RC_FATIGUE_LOCAL(600, 600, 300, 150, "B30", 200, 60, 2e6, None, "limit") == approx(strength)


def test_short():
    area, static = strut(550)
    endured = concrete(0.3) * static + 0.5 * Asw * 495 / 150 * min(steel(0.3), concrete(0.3) * 340)
    expected = [row(200e3 / area, 1, lambda _: endured / area), None, *tie_rows(200e3, 550, 1)]
    assert_conditions(550, 200e3, expected, "short", "concrete", 243.1)


def test_medium():
    area, static = strut(900)
    stirrups = 0.5 * Asw * 495 / 150
    endured = concrete(0.3) * (static + stirrups * 340)
    expected = [row(150e3 / area, 1, lambda _: endured / area), stirrup_row(150e3, static, stirrups)]
    assert_conditions(900, 150e3, [*expected, *tie_rows(150e3, 900, BAR_GROWTH)], "medium", "concrete", 195.0)


def test_long():
    x, gamma = neutral_axis(7), atan(495 / 1500)
    area, stirrups = 300 * x / cos(gamma) * sin(gamma), 0.5 * Asw * 1100 / 150
    splitting = area * 1.15 * (450 / x - 0.25) / (1 - 0.4 * 2 * slip(450 / x))
    static = 4.5 * x / 600 * sqrt(2 / (1 + 550 / 250)) * splitting
    endured = concrete(0.3) * (static + stirrups * 340)
    expected = [row(100e3 / area, 1, lambda _: endured / area), stirrup_row(100e3, static, stirrups)]
    assert_conditions(1500, 100e3, [*expected, *tie_rows(100e3, 1500, BAR_GROWTH, 1100 / 1500)], "long", "bar", 119.6)
    assert RC_FATIGUE_LIMIT(*BEAM, 1500, 0.3, 2e6, None, None, OPTIONS) == approx(concrete(0.3) * static / 1000)


def test_heavy_stirrups_carry_no_more_in_a_long_span_than_in_the_longest_medium_one():
    found = RC_FATIGUE_LIMIT.result(*BEAM, 1500, 0, 1, "4d10 every 150", options=OPTIONS).values
    assert 1000 * found["V_limit"] / found["concrete_utilisation"] == approx(strut(1100)[1] + Asw * 495 / 150 * 340)


def test_strong_concrete_gains_only_the_root_of_its_tensile_strength_in_a_long_span():
    limits = [RC_FATIGUE_LIMIT(*BEAM[:2], f"Rb=60; Rbt={Rbt}", 1500, 2000, 0, 1) for Rbt in (1.25, 2.5, 5)]
    assert limits == approx([limits[1] / 2, limits[1], limits[1] * sqrt(2)])


@pytest.mark.parametrize(("height", "width", "plate"), [(600, 600, 100), (600, 300, 150)], ids=["narrow", "tall"])
def test_a_narrow_plate_or_a_tall_block_takes_the_weaker_form(height, width, plate):
    strength = 1.15 * concrete(0.3) * (height / plate - 0.5) / (1 - 0.8 * slip(height / plate))
    assert RC_FATIGUE_LOCAL(height, width, 300, plate, "B30", 100, 30, 2e6) == approx(100e3 / (300 * plate) / strength)


def test_mesh_replaces_the_tension_of_the_concrete_up_to_the_bearing_limit():
    def block(mesh):
        return RC_FATIGUE_LOCAL.result(600, 600, 300, 100, "B30", 100, 30, 2e6, mesh).values

    force = steel(0.3) * Asw * (600 - 50) / 80
    assert block("2d10 every 80; A400")["limit"] == approx(force / (300 * 100) / (1 - 0.8 * slip(6)))
    assert block("8d12 every 50; A400")["limit"] == approx(17 * concrete(0.3) * 6 ** (1 / 3))
    meshes = ("1d4 every 200; A400", "2d10 every 80; A400", "8d12 every 50; A400")
    assert [block(mesh)["governs"] for mesh in meshes] == ["splitting", "mesh", "bearing"]


@pytest.mark.parametrize("span", [550, 900, 1500])
def test_stirrups_that_tie_the_band(span):
    """Equations (22), (33) and (30), with half of the stirrups' force. A medium span splits as its shortest."""
    alpha, force = atan(495 / (660 if span == 900 else span)), 0.5 * steel(0.3) * Asw / 150
    slender = 450 / neutral_axis(7) if span == 1500 else 600 / (150 * sin(alpha) ** 2)
    expected = {
        550: force * span * cos(alpha) / (300 * 150 * sin(alpha)) / (0.5 - 0.4 * slip(slender)),
        900: force * cos(alpha) / 300 * (slender - 1 / tan(alpha) - 0.5) / (0.5 - 0.4 * slip(slender)),
        1500: force * cos(alpha) / 300 * (slender - 0.25) / (1 - 0.8 * slip(slender)),
    }
    record = RC_FATIGUE_LIMIT.result(*BEAM, span, 0.3, 2e6, "2d10 every 150", options=OPTIONS).detail
    assert record.values["R_ties"] == approx(expected[span])


def test_dowels_and_creep_lower_the_divisor():
    alpha = atan(495 / 550)
    slipping = slip(600 / (150 * sin(alpha) ** 2))
    bent = 25 * (200000 / 32500) ** 0.25 * (1.4 + 1.25 * 2**0.25)
    dowels = (
        6 * 200000 * pi * 25**4 / 64 * slipping * 4 * cos(pi / 4 - alpha) * sin(alpha) / (300 * bent**3 * sqrt(0.5))
    )
    record = RC_FATIGUE_LIMIT.result(*BEAM, 550, 0.3, 2e6, options=f"{OPTIONS}; dowel=yes; H_eps=1e-5").detail
    assert record.values["Delta"] == approx(0.5 - (13000 * slipping + dowels) * (1 / 32500 + 1e-5))


def test_the_lowest_row_of_bars_is_checked():
    bars = "2d25 bottom 25; 2d25 bottom 75; 2d16 top 40"
    stress = RC_FATIGUE_SHEAR("300x600", bars, "B30", "A400", 1500, 100, 30, 1, None, "bar_stress")
    assert stress == approx(100e3 * 1500 / (Z * As) * (575 - X) / (550 - X))


def test_endurance_limits():
    assert RC_FATIGUE_CONCRETE("B30", 0.3, 2e6) == approx(17 * concrete(0.3))
    assert RC_FATIGUE_CONCRETE("B30", 0, "unlimited", "Rbt_rep") == approx(1.15 / 2)
    assert RC_FATIGUE_CONCRETE("B30", 0, 1000, None, "kdb=1.08; kb=0.58") == approx(17 * (1.08 - 0.5 * 3 / 7))
    assert RC_FATIGUE_STEEL("A400", 0, 2e6) == approx(147.5)
    assert RC_FATIGUE_STEEL("A400", -1, 2e6) == approx(147.5 / 1.75)
    assert RC_FATIGUE_STEEL("A400", 0, 1e5) == approx(590 * (1 - 0.75 * 5 / 6.3))
    assert RC_FATIGUE_STEEL("A400", 0, 2e6, None, "kc=0.8; kr=0.9; tau_ratio=1") == approx(147.5 * 0.72 / 2)
    assert RC_FATIGUE_STEEL(400, 0, 2e6) == approx(125)
    assert RC_FATIGUE_ANCHORAGE("B30", 25, 700, 0.3, 2e6) == approx(concrete(0.3) * 322)
    assert RC_FATIGUE_ANCHORAGE("B30", 20, 500, 0, 1e7, None, "B0=12; cr=1") == approx(0.5 * 12 * 22 * 500 / 400)


@pytest.mark.parametrize(("ratio", "cycles"), [(0, 1), (1, 1e7)])
def test_one_cycle_or_a_constant_load_gives_the_static_strength(ratio, cycles):
    assert RC_FATIGUE_CONCRETE("B30", ratio, cycles) == approx(17)
    assert RC_FATIGUE_STEEL("A400", ratio, cycles) == approx(340)


def test_fracture_forms():
    tension = 0.3 / (1.2 * sqrt(pi * 0.08))
    crack = "toughness=0.3; crack=80; Y=1.2"
    assert RC_FATIGUE_CONCRETE("B30", 0.3, 2e6, "Rbt_rep", crack) == approx(tension)
    assert RC_FATIGUE_CONCRETE("B30", 0.3, 2e6, "Rbt_rep", "toughness=1; crack=1") == approx(1.15)
    strength = tension * 3.5 / (0.5 - 0.4 * slip(4))
    assert RC_FATIGUE_LOCAL(600, 600, 300, 150, "B30", 200, 60, 2e6, None, "limit", crack) == approx(strength)
    cracked = 590 * 20 / sqrt((2 * 590) ** 2 * 0.005 + 20**2)
    assert RC_FATIGUE_STEEL("A400", 0.3, 2e6, None, "steel_toughness=20; bar_crack=5") == approx(cracked)
    cells = (*BEAM, 1500, 100, 30, 2e6, "2d10 every 150")
    assert RC_FATIGUE_SHEAR(*cells, "bar_limit", "steel_toughness=20; bar_crack=5; k_dowel=0") == approx(cracked)
    assert RC_FATIGUE_SHEAR(*cells, "stirrups_limit", "steel_toughness=20; stirrup_crack=5") == approx(cracked)


def test_damage_is_miners_sum():
    """Without stirrups the local class follows the straight line of the concrete."""
    static = 1.15 * 3.5 / (0.5 - 0.4 * slip(4)) * 45

    def life(V_max, ratio):
        return 10 ** (7 * (1 - V_max / static) / (1 - 0.5 / (1 - 0.5 * ratio)))

    blocks = [["V_max", "V_min", "cycles"], [350, 0, 100], [300, 60, 20000], [100, 0, 1e9], [None] * 3, [0, 0, 5]]
    found = RC_FATIGUE_DAMAGE.result(*BEAM, 0, blocks, options=OPTIONS)
    assert found.values["damage"] == approx(100 / life(350, 0) + 20000 / life(300, 0.2), rel=1e-8)
    assert (found.values["life_3"], found.values["damage_3"], found.values["verdict"]) == (1e99, 0, "PASS")
    assert "extension" in found.warnings[0] and "below the endurance limit" in found.warnings[1]
