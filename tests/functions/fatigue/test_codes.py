"""The two code checks, against the codes' inequalities as they are printed, and against structuralcodes."""

from math import atan, degrees, pi, sqrt
from random import Random

import pytest
from pytest import approx

from rcxl.functions import RC_FATIGUE_LIFE, RC_FATIGUE_LIMIT, RC_FATIGUE_SHEAR, RC_SHEAR, InputError

BEAM = ("300x600", "4d25 bottom 50", "EC2 C30/37", "B500B", 1500)
# So large a mandrel that the stirrups count as straight bars.
STRAIGHT = "mandrel=400"
As, Asw = pi * 25**2, pi * 10**2 / 2
V_RDC = 0.12 * (1 + sqrt(200 / 550)) * (100 * As / 165000 * 30) ** (1 / 3) * 165


def ec2(ratio, cycles=2e6, stirrups=None, options="", beam=BEAM, show=None):
    return RC_FATIGUE_LIMIT(*beam, ratio, cycles, stirrups, show, f"method=ec2; {options}")


@pytest.mark.parametrize("ratio", [0, 0.3, 0.9])
def test_ec2_without_stirrups(ratio):
    V = ec2(ratio)
    assert V / V_RDC == approx(0.5 + 0.45 * ratio * V / V_RDC)


def test_ec2_reversed_shear_and_the_ceilings():
    V = ec2(-0.4)
    assert V / V_RDC == approx(0.5 - 0.4 * V / V_RDC)
    assert ec2(1) == approx(0.9 * V_RDC)
    assert ec2(1, options="fck=60") == approx(0.8 * V_RDC * 2 ** (1 / 3))


@pytest.mark.parametrize(
    ("cycles", "stress_range"),
    [(1e5, 162.5 / 1.15 * 10**0.2), (1e6, 162.5 / 1.15), (1e7, 162.5 / 1.15 / 10 ** (1 / 9)), ("unlimited", 70)],
)
def test_ec2_stirrups(cycles, stress_range):
    shear_range = stress_range * Asw / 200 * 495 / sqrt(1 / 2.5) / 1000
    assert ec2(0.2, cycles, "2d10 every 200", STRAIGHT) == approx(shear_range / 0.8)
    # Stirrups are in tension under shear of either sense.
    assert ec2(-0.5, cycles, "2d10 every 200", STRAIGHT) == approx(shear_range)


@pytest.mark.parametrize(
    ("size", "options", "cycles", "stress_range"),
    [
        (10, "", 1e4, 0.454 * 162.5 / 1.15 * 100**0.2),
        (20, "", 1e6, 0.532 * 162.5 / 1.15),
        (10, "mandrel=10 cm", 1e6, 0.61 * 162.5 / 1.15),
        (10, "", 2e6, 70),
    ],
)
def test_ec2_stirrups_are_bent_bars(size, options, cycles, stress_range):
    assert ec2(0, cycles, f"2d{size} every 400", options, show="stirrups_limit") == approx(stress_range)


@pytest.mark.parametrize(("stirrups", "message"), [("2d10 every 200", "under twice"), ("157 every 200", "diameter")])
def test_a_mandrel_is_a_diameter_in_mm(stirrups, message):
    with pytest.raises(InputError, match=message):
        ec2(0, 1e6, stirrups, "mandrel=7")


def test_ec2_at_one_cycle_is_not_called_the_static_strength_and_shares_its_formulas():
    assert ec2(0, 1) == approx(0.5 * RC_SHEAR(*BEAM[:4], 100, show="V_Rd"))
    assert ec2(0, 1, "2d10 every 200") < RC_SHEAR(*BEAM[:4], 100, "2d10 every 200", show="V_Rd") == approx(423, abs=0.5)
    assert "static resistance, use RC_SHEAR" in ec2(0, 1, "2d10 every 200", show="why")
    assert "static strength" not in RC_FATIGUE_LIMIT.__doc__


def test_ec2_stirrups_never_pass_their_yield_stress():
    assert ec2(0.95, 2e6, "2d10 every 400") == approx(500 / 1.15 * Asw / 400 * 495 * sqrt(2.5) / 1000)


def test_ec2_struts():
    V = ec2(0.3, 2e6, "4d16 every 100", f"cot_theta=2; {STRAIGHT}")
    level = V * 1000 * (2 + 1 / 2) / (300 * 495) / (0.6 * 0.88 * 0.85 * 20 * 0.88)
    assert level == approx(0.5 + 0.45 * 0.3 * level)
    assert ec2(0.3, 2e6, "4d16 every 100", STRAIGHT, show="governs") == "concrete"


def test_ec2_life_is_that_of_the_s_n_curve():
    stress_range = 80e3 * 200 / (Asw * 495 * sqrt(2.5))
    life = RC_FATIGUE_LIFE(*BEAM, 100, 20, "2d10 every 200", None, f"method=ec2; {STRAIGHT}")
    assert life == approx(1e6 * (162.5 / 1.15 / stress_range) ** 9)


def test_ec2_static_terms_agree_with_structuralcodes():
    peer = pytest.importorskip("structuralcodes.codes.ec2_2004")
    random = Random(6)
    for _ in range(100):
        b, d, (fck, cube) = random.uniform(150, 800), random.uniform(150, 1500), random.choice([(20, 25), (45, 55)])
        area, cot_theta = random.uniform(0.001, 0.03) * b * d, random.uniform(1, 2.5)
        beam = (f"{b}x{d + 50}", [[area, d]], f"EC2 C{fck}/{cube}", "B500B", 3 * d)
        assert ec2(0, beam=beam) == approx(0.5 * peer.VRdc(fck, d, area, b, 0, b * d, fck / 1.5) / 1000)
        options = f"method=ec2; cot_theta={cot_theta}; safe_range=5"
        found = RC_FATIGUE_LIMIT.result(*beam, 0, 1e6, "100 every 100", options=options)
        limits = {
            name: found.values["V_limit"] / found.values[f"{name}_utilisation"] for name in ("concrete", "stirrups")
        }
        struts = peer.VRdmax(b, 0.9 * d, fck, degrees(atan(1 / cot_theta)), 0, b * d, fck / 1.5)
        assert limits["concrete"] == approx(0.5 * 0.85 * (1 - fck / 250) * struts / 1000)
        assert limits["stirrups"] == approx(
            peer.VRds(100, 100, 0.9 * d, degrees(atan(sqrt(1 / cot_theta))), 0.454 * 162.5) / 1000
        )


def snip(ratio, stirrups=None, options="", concrete="B30", steel="A400"):
    return RC_FATIGUE_LIMIT(
        "300x600", "4d25 bottom 50", concrete, steel, 1500, ratio, 2e6, stirrups, None, f"method=snip; {options}"
    )


def lever_arm(modular_ratio):
    steel = modular_ratio * As
    return 550 - (sqrt(steel**2 + 600 * steel * 550) - steel) / 900


@pytest.mark.parametrize(("ratio", "gamma_b1"), [(-0.5, 0.75), (0.1, 0.75), (0.2, 0.8), (0.45, 0.925), (0.8, 1)])
@pytest.mark.parametrize(("concrete", "Rbt", "modular_ratio"), [("B15", 0.75, 25), ("B25", 1.05, 20), ("B50", 1.6, 10)])
def test_snip_without_stirrups(ratio, gamma_b1, concrete, Rbt, modular_ratio):
    assert snip(ratio, concrete=concrete) == approx(gamma_b1 * Rbt * 300 * lever_arm(modular_ratio) / 1000)


@pytest.mark.parametrize(
    ("stirrups", "area", "ratio", "stress"),
    [
        ("2d10 every 150", Asw, -1, 0.31 * 340),
        ("2d10 every 150", Asw, -0.1, 0.38 * 340),
        ("2d10 every 150", Asw, 0.3, 0.5 * 340),
        ("2d10 every 150", Asw, 0.8, 0.91 * 340),
        ("2d8 every 150", 32 * pi, 0.4, 0.57 * 340),
        ("100 every 150", 100, 0.4, 0.55 * 340),
        ("2d8 every 150; A240", 32 * pi, 0.2, 0.77 * 210),
        ("2d10 every 150; A500", Asw, 0, 0.4 * 365),
    ],
)
def test_snip_with_stirrups(stirrups, area, ratio, stress):
    assert snip(ratio, stirrups) == approx(stress * area / 150 * lever_arm(15) / 1000)


def test_snip_factors_can_be_given():
    options = "gamma_s3=0.5; gamma_s4=0.8; modular_ratio=8"
    assert snip(0, "2d10 every 150; A500", options) == approx(0.4 * 435 * Asw / 150 * lever_arm(8) / 1000)
    assert snip(0, None, "gamma_b1=0.6") == approx(0.6 * 1.15 * 0.3 * lever_arm(15))


def test_all_three_stand_side_by_side_and_a_stricter_code_is_named():
    cells = ("300x600", "4d25 bottom 50", "B30", "A400", 550, 100, 30, 2e6, "2d10 every 150")
    table = RC_FATIGUE_SHEAR(*cells, "all")
    shown = {name: value for name, value, _ in table}
    for method in ("model", "snip", "ec2"):
        assert shown[f"{method}_utilisation"] == RC_FATIGUE_SHEAR(*cells, None, f"method={method}")
    warnings = " ".join(value for name, value, _ in table if name == "warning")
    assert "SNiP is stricter" in warnings and "EN 1992 is stricter" in warnings
    assert "stricter" not in RC_FATIGUE_SHEAR(*cells[:4], 5000, *cells[5:], "why")
