import math

import numpy as np
import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_CRACK_DEPTH, RC_CRACK_STRESS, RC_CRACK_WIDTH, RC_RELIABILITY, RC_RELIABILITY_K

BEAM = ("300x600", "4d22 bottom 50; 2d12 top 40", "B25", "A400")
AS = math.pi * 22**2


def snip_width(stress, mu, d, factors=1.0):
    return factors * stress / 200000 * 20 * (3.5 - 100 * mu) * d ** (1 / 3)


@pytest.mark.parametrize(
    ("options", "factors"),
    [(None, 1), ("delta=1.2; eta=1.3", 1.56), ("duration=long", 1.6 - 15 * AS / 165000), ("phi_l=1.75", 1.75)],
)
def test_width_and_its_inverse(options, factors):
    width = snip_width(250, AS / (300 * 550), 22, factors)
    assert RC_CRACK_WIDTH(*BEAM, 250, None, options) == pytest.approx(width)
    assert RC_CRACK_STRESS(*BEAM, width, None, options) == pytest.approx(250)


@pytest.mark.parametrize(
    ("section", "bars", "options", "mu", "d"),
    [
        ("200x400", "4d32 bottom 50", None, 0.02, 32),
        ("900x100; 300x500", "4d22 bottom 50", None, AS / 165000, 22),
        ("600x100; 200x380; 400x120", "4d22 bottom 50", None, AS / (200 * 550 + 200 * 70), 22),
        ("300x600", "4d22 top 50; 2d12 bottom 40", "hogging", AS / 165000, 22),
        ("300x600", "1500 bottom 50", "bar_diameter=20", 1500 / 165000, 20),
        ("300x600", "2d20 bottom 50; 2d10 bottom 100", None, 250 * math.pi / (300 * 540), 1000 / 60),
    ],
)
def test_the_ratio_and_the_diameter_come_from_the_section(section, bars, options, mu, d):
    assert RC_CRACK_WIDTH(section, bars, "B25", "A400", 250, None, options) == pytest.approx(snip_width(250, mu, d))


def test_the_materials_set_the_surface_and_the_duration():
    assert RC_CRACK_WIDTH(*BEAM[:3], "A240", 150) == pytest.approx(1.3 * RC_CRACK_WIDTH(*BEAM, 150))
    lasting = RC_CRACK_WIDTH(*BEAM[:2], "B25; duration=long", "A400", 150)
    assert lasting == RC_CRACK_WIDTH(*BEAM, 150, None, "duration=long")


def test_a_stress_beyond_yield_is_warned_of():
    assert RC_CRACK_STRESS(*BEAM, [0.2, 0.5], "state") == [["elastic"], ["beyond yield"]]
    assert "beyond yield" in RC_CRACK_STRESS(*BEAM, 0.5, "why")
    assert "beyond yield" in RC_CRACK_WIDTH(*BEAM, 400, "why")
    assert RC_CRACK_STRESS(*BEAM, 0.2, "why") == ""


def test_K_is_the_limit_at_which_the_stress_block_balances_the_bars():
    stress, x = 250, 120
    width, strength = snip_width(stress, AS / 165000, 22), stress * AS / (300 * x)
    K = RC_RELIABILITY_K(*BEAM)
    assert K == pytest.approx(width / (x * strength))
    around = np.array([0.9, 1.1])
    assert RC_RELIABILITY(width * around, x * around, strength * around, K, show="beta") == pytest.approx(0, abs=1e-9)


def test_a_flange_counts_only_when_asked():
    tee = ("900x100; 300x500", *BEAM[1:])
    assert RC_RELIABILITY_K(*tee) == pytest.approx(RC_RELIABILITY_K(*BEAM))
    assert "as wide as the web" in RC_RELIABILITY_K(*tee, "why")
    assert RC_RELIABILITY_K(*tee, None, "b=900") == pytest.approx(3 * RC_RELIABILITY_K(*BEAM))


@pytest.mark.parametrize(
    ("bars", "width", "options", "cause"),
    [
        ("1500 bottom 50", 0.2, None, "diameter"),
        ("4d22 top 50", 0.2, None, "hogging=yes"),
        ([["4d22", 550, "A800", 400]], 0.2, None, "prestress"),
        (BEAM[1], -0.2, None, "at least 0"),
        (BEAM[1], 0.0002, None, "other units"),
        (BEAM[1], 0.2, "duration=long; phi_l=1.2", "not both"),
    ],
)
def test_crack_refusals(bars, width, options, cause):
    with pytest.raises(InputError, match=cause):
        RC_CRACK_STRESS("300x600", bars, "B25", "A400", width, None, options)


def test_depth_from_two_gauges_in_any_unit():
    assert RC_CRACK_DEPTH([20, 120], [6e-4, 2e-4]) == pytest.approx(170)
    assert RC_CRACK_DEPTH([[20, None, 320]], [[600], [None], [-600]]) == pytest.approx(170)


def test_depth_from_many_gauges_is_the_least_squares_line():
    depths, strains = [20, 20, 80, 140, 300], [610, 570, 380, 100, -505]
    assert RC_CRACK_DEPTH(depths, strains) == pytest.approx(np.roots(np.polyfit(depths, strains, 1))[0])
    assert "off the straight line" in RC_CRACK_DEPTH([20, 70, 120], [600, 100, 200], show="why")


def test_a_known_moment_corrects_the_depth():
    M = 250 * AS * (550 - 150 / 2) / 1e6
    values = RC_CRACK_DEPTH.result([20, 120], [600, 200], M, 250, "4d22", 550).values
    assert [values[name] for name in ("x", "x_strain", "correction")] == pytest.approx([150, 170, -20])
    assert "smaller is the safer" in RC_CRACK_DEPTH([20, 120], [600, 200], M, 300, AS, 550, "why")
    for stress in (200, 500):
        with pytest.raises(NoSolutionError, match="lever arm"):
            RC_CRACK_DEPTH([20, 120], [600, 200], M, stress, AS, 550)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((20, 600), "two or more"),
        (([20, 20], [600, 500]), "two or more"),
        (([20, 120], [400, 400]), "must fall"),
        (([20, 120], [-600, -200]), "must fall"),
        (([20, 120], [-200, -300]), "no compressed zone"),
        (([20, 70, 120], [600, 200]), "3 depths and 2 strains"),
        (([20, None, 120], [600, 400, None]), "no strain beside it"),
        (([0.02, 0.12], [600, 200]), "other units"),
        (([-20, 120], [600, 200]), "negative"),
        (([20, 120], [600, 200], 180), "needs all of"),
    ],
)
def test_depth_refusals(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        RC_CRACK_DEPTH(*arguments)
