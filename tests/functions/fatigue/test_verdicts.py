"""A pass in shear is no PASS if something else is amiss."""

import pytest
from pytest import approx

from rcxl.errors import NoSolutionError
from rcxl.functions import (
    RC_FATIGUE_ANCHORAGE,
    RC_FATIGUE_CONCRETE,
    RC_FATIGUE_DAMAGE,
    RC_FATIGUE_LIMIT,
    RC_FATIGUE_LOCAL,
    RC_FATIGUE_SHEAR,
    InputError,
)

# By limit forces it carries 0.39·11.5·300·540² = 392 kN·m, or about 130 kN at this span.
BEAM = ("300x600", "6d28 bottom 60", "B20", "A500", 3000)
STIRRUPS = "2d12 every 100"
ANCHORED = "anchorage=900"
WEAK_BARS = "INCOMPLETE: bars fail by the model"


def test_a_load_beyond_the_static_strength_in_bending_is_reported():
    assert "fails in bending first: 160 kN gives M = 480" in RC_FATIGUE_SHEAR(*BEAM, 160, 112, 2e6, STIRRUPS, "why")
    assert "bending" in RC_FATIGUE_LIMIT(*BEAM, 0, 1, STIRRUPS, "why")
    assert "bending" in RC_FATIGUE_DAMAGE(*BEAM, [[100, 0, 1e6], [160, 150, 1]], STIRRUPS, "why")
    assert "bending" not in RC_FATIGUE_SHEAR(*BEAM, 120, 84, 2e6, STIRRUPS, "why")


@pytest.mark.parametrize("method", ["model", "snip", "ec2"])
def test_bending_fails_a_beam_that_passes_in_shear(method):
    beam, options = ("200x400", "4d32 bottom 50", "B15", "A400", 2500), f"{ANCHORED}; method={method}"
    heavy, light = (
        RC_FATIGUE_SHEAR.result(*beam, V, 0.75 * V, 2e6, STIRRUPS, options=options).values for V in (60, 30)
    )
    assert (heavy["verdict"], light["verdict"]) == ("FAIL", "PASS")
    assert 1 > heavy["utilisation"] == approx(2 * light["utilisation"])
    if method != "snip":
        damage = RC_FATIGUE_DAMAGE.result(*beam, [[30, 0, 1e3], [60, 45, 1]], STIRRUPS, options=options).values
        assert (damage["verdict"], damage["damage"] < 1) == ("FAIL", True)


@pytest.mark.parametrize("method", ["snip", "ec2"])
@pytest.mark.parametrize(
    ("bars", "V_min", "options", "verdict", "why"),
    [
        ("4d25", 0, ANCHORED, "PASS", "web alone"),
        ("1d10", 0, ANCHORED, "FAIL", "fails in bending"),
        ("2d16", 0, ANCHORED, WEAK_BARS, "The bar fails by the model"),
        ("4d25", 0, "anchorage=100", WEAK_BARS, "The anchorage fails by the model"),
        ("4d25", 0, "", "INCOMPLETE: anchorage not checked", "give anchorage"),
        ("4d25", -5, ANCHORED, "INCOMPLETE: bars not checked", "model does not apply"),
    ],
)
def test_a_code_passes_only_a_beam_whose_bars_hold(method, bars, V_min, options, verdict, why):
    beam, options = ("300x600", f"{bars} bottom 50", "B30", "A400", 900), f"{options}; method={method}"
    results = [RC_FATIGUE_SHEAR.result(*beam, 60, V_min, 2e6, STIRRUPS, options=options)]
    if method == "ec2":
        results.append(RC_FATIGUE_DAMAGE.result(*beam, [[20, 0, 1e6], [60, V_min, 2e6]], STIRRUPS, options=options))
    for result in results:
        assert result.values["verdict"] == verdict
        assert why in " ".join(result.warnings)


def test_under_a_code_the_bars_take_their_own_sum_of_damage():
    beam = ("300x600", "2d16 bottom 50", "B30", "A400", 900)
    life = RC_FATIGUE_DAMAGE(*beam, [[60, 0, 1]], STIRRUPS, "life_1", ANCHORED)
    assert RC_FATIGUE_DAMAGE(*beam, [[60, 0, 1]], STIRRUPS, "governs", ANCHORED) == "bar"
    for share, verdict in ((0.49, "PASS"), (0.51, WEAK_BARS)):
        blocks = [[60, 0, share * life]] * 2
        assert RC_FATIGUE_DAMAGE(*beam, blocks, STIRRUPS, "verdict", f"{ANCHORED}; method=ec2") == verdict


CRANE_BEAM = ("350x900", "4d28 bottom 55; 2d28 bottom 115", "B30", "A400", 1500)
CRANE_OPTIONS = "load_plate=200; support_plate=250; anchorage=600"


def crane(V_max=210, options=""):
    return RC_FATIGUE_SHEAR.result(*CRANE_BEAM, V_max, V_max / 6, 2e6, "2d8 every 200", None, CRANE_OPTIONS + options)


def test_the_model_alone_does_not_pass_a_beam_that_both_codes_fail():
    straight = crane(options="; mandrel=400")
    assert straight.values["utilisation"] < 1
    assert straight.values["verdict"] == "INCOMPLETE: both codes fail (SNiP 3.81, EN 1992 2.27)"
    assert "accept_model=yes" in straight.warnings[0]
    # One code that passes is enough: SNiP's 3.81 is below 1 at a quarter of the load.
    assert crane(52).values["ec2_utilisation"] > 1
    assert crane(52).values["verdict"] == "PASS"


def test_the_engineer_may_accept_the_model_and_the_scope_says_so():
    accepted = crane(options="; accept_model=yes")
    assert accepted.values["verdict"] == "PASS"
    assert "has accepted the model" in " ".join(accepted.scope.cautions)
    assert crane(240, "; accept_model=yes").values["verdict"] == "FAIL"
    assert "accepted" not in " ".join(crane(52, "; accept_model=yes").scope.cautions)


def test_blocks_of_load_that_both_codes_fail():
    def verdict(cycles, options=""):
        blocks = [[210, 35, cycles], [30, 5, 1e6]]
        return RC_FATIGUE_DAMAGE(*CRANE_BEAM, blocks, "2d8 every 200", "verdict", CRANE_OPTIONS + options)

    assert verdict(1e5).startswith("INCOMPLETE: both codes fail (SNiP 3.81")
    assert verdict(1e5, "; accept_model=yes") == "PASS"


@pytest.mark.parametrize(
    ("span", "options", "settled"), [(150, "anchorage=900", ("150 mm", "")), (900, "anchorage=90", (900, " mm"))]
)
def test_a_length_in_cm_is_in_doubt(span, options, settled):
    def verdict(span, unit=""):
        beam = ("300x600", "4d25 bottom 50", "B30", "A400")
        return RC_FATIGUE_SHEAR(*beam, span, 10, 5, 2e6, STIRRUPS, "verdict", options + unit)

    assert (verdict(span), verdict(*settled)) == ("INCOMPLETE", "PASS")


def test_bars_that_do_not_fit_are_reported():
    def why(bars, stirrups, concrete="B30"):
        return RC_FATIGUE_SHEAR("300x600", f"{bars} bottom 50", concrete, "A400", 900, 60, 0, 2e6, stirrups, "why")

    assert "'40d25' do not fit" in why("40d25", STIRRUPS)
    assert "stirrups do not fit" in why("4d25", "40d10 every 100")
    assert "mesh do not fit" in RC_FATIGUE_LOCAL(600, 600, 300, 100, "B30", 120, 40, 2e6, "40d10 every 80; A400", "why")
    sound = why("4d25", STIRRUPS, "B30; Eb=30000")
    assert "fit" not in sound and "stiffness" not in sound


@pytest.mark.parametrize(
    "call",
    [
        lambda concrete: RC_FATIGUE_SHEAR.result(*BEAM[:2], concrete, *BEAM[3:], 60, 0, 2e6),
        lambda concrete: RC_FATIGUE_LOCAL.result(600, 600, 300, 100, concrete, 120, 40, 2e6),
        lambda concrete: RC_FATIGUE_CONCRETE.result(concrete, 0, 2e6),
        lambda concrete: RC_FATIGUE_ANCHORAGE.result(concrete, 25, 500, 0, 2e6),
    ],
)
def test_a_slip_in_the_tensile_strength_is_refused(call):
    assert call("B30; Rbt=1.15").values
    with pytest.raises(InputError, match="over a quarter of Rb"):
        call("B30; Rbt=11.5")


def test_a_limit_that_was_not_found_is_an_error_in_its_own_cell_and_words_in_a_table():
    beam = ("300x600", "4d25 bottom 50", "B30", "A400", 900, 120, 40, 2e6, None)
    for name, words in (("anchorage_limit", "not checked"), ("stirrups_limit", "not applicable")):
        with pytest.raises(NoSolutionError, match=words):
            RC_FATIGUE_SHEAR(*beam, name)
        assert [name, words, "MPa"] in RC_FATIGUE_SHEAR(*beam, "all")
