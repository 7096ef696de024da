"""What a capacity says beside its number: the lever arm, what was checked, and failures without warning."""

import math

import pytest
from pytest import approx

from rcxl.functions import RC_AS_REQ, RC_BEAM_COLUMN, RC_MCURVE, RC_MULT, RC_MULT_BLOCK, RC_NULT, RC_UTILISATION
from rcxl.methods.flexure.ductility import BELOW_CRACKING, BRITTLE
from tests.support.shapes import BLOCK

WALL = ("250x600", "3d20 bottom 50; 3d20 top 50", "EC2 C30/37", "B500B")


def test_the_lever_arm_and_relative_depth_of_a_stress_block():
    values = RC_MULT.result("400x600", "1200 bottom 74", BLOCK, 500).values
    block = 1200 * 500 / (34 * 400)
    assert [values[name] for name in ("h0", "xi", "z")] == approx([526, block / 0.77 / 526, 526 - block / 2])
    assert RC_MULT("400x600", "1200 top 74", BLOCK, 500, 0, "z", "hogging") == approx(526 - block / 2)


@pytest.mark.parametrize("section", [("400x600", "1200 bottom 74; 1200 top 74"), ("D600", "12d25 around 60")])
def test_the_curve_of_a_stress_block_starts_within_its_jump(section):
    _, first, *_, last = RC_MCURVE(*section, BLOCK, 500, 1000)
    assert first == approx([0, 0, 0.00069, 0.00069])
    assert last[1] == RC_MULT(*section, BLOCK, 500, 1000)
    if section[0] == "400x600":
        assert last[1] == approx(531.1, abs=0.05)


@pytest.mark.parametrize("function", [RC_MULT, RC_MULT_BLOCK])
@pytest.mark.parametrize(
    ("bars", "cautions"), [("2d8 bottom 40", (BELOW_CRACKING,)), ("3d20 bottom 40", ()), ("7d36 bottom 60", (BRITTLE,))]
)
def test_a_failure_without_warning_is_a_caution(function, bars, cautions):
    result = function.result("300x600", bars, "B30", "A500")
    assert result.scope.cautions == cautions
    assert set(cautions) <= set(result.warnings)
    assert result.scope.checked == ("bending",)
    assert "shear" in result.scope.not_checked


@pytest.mark.parametrize(("concrete", "strength"), [("B30", 1.3 * 1.75), ("EC2 C30/37", 0.3 * 30 ** (2 / 3))])
@pytest.mark.parametrize("section", ["300x600", "POLYGON ((0 0, 300 0, 300 600, 0 600))"])
def test_the_cracking_moment_is_that_of_the_gross_section(section, concrete, strength):
    cracking = strength * 300 * 600**2 / 6e6
    for share, cautions in ((0.97, (BELOW_CRACKING,)), (1.03, ())):
        assert RC_AS_REQ.result(section, 40, concrete, "A500", -share * cracking).scope.cautions == cautions


def test_a_small_axial_force_does_not_hide_a_caution():
    assert BELOW_CRACKING in RC_UTILISATION(*("300x600", "2d8 bottom 40", "B30", "A500"), 2, 20, "why")


def test_a_column_that_fails_sooner_about_its_weak_axis_says_so():
    turned = RC_NULT("600x250", "2d20 top 50; 2d20 top 125; 2d20 bottom 50", *WALL[2:], 20, 6000)
    assert turned < 0.6 * RC_NULT(*WALL, 30, 6000)
    [gap] = RC_NULT.result(*WALL, 30, 6000).scope.gaps
    assert f"weak axis: at {turned:.0f} kN" in gap
    assert RC_NULT(*WALL, 30, 6000, "why", "braced") == RC_NULT(*WALL, 600, 6000, "why") == ""


def test_a_beam_column_does_not_pass_if_it_buckles_sideways():
    assert RC_BEAM_COLUMN(*WALL, 2000, 6000, 5, 30, "verdict") == "INCOMPLETE"
    assert RC_BEAM_COLUMN(*WALL, 2000, 6000, 5, 30, "verdict", "braced") == "PASS"
    assert RC_BEAM_COLUMN(*WALL, 1000, 6000, 5, 30, "verdict") == "PASS"


def test_a_cover_in_centimetres_is_doubted_until_its_unit_is_typed():
    beam = ("B30", "A500", 200)
    assert RC_AS_REQ.result("300x500", 5, *beam).scope.gaps
    assert RC_AS_REQ("300x500", "5 cm", *beam) == RC_AS_REQ("300x500", 50, *beam)


def test_the_limit_depth_of_a_high_strength_class():
    values, _, block = RC_MULT_BLOCK.result("300x500", "3d25 bottom 50", "B80", "A500")
    assert math.isclose(values["xi_R"], 0.7 / (1 + 435 / 200000 / block.section.strips[0].concrete.eps_bu))
