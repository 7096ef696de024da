"""What the fatigue functions read, refuse and warn about."""

import pytest
from pytest import approx

from rcxl.functions import (
    RC_FATIGUE_ANCHORAGE,
    RC_FATIGUE_CONCRETE,
    RC_FATIGUE_DAMAGE,
    RC_FATIGUE_LIFE,
    RC_FATIGUE_LIMIT,
    RC_FATIGUE_LOCAL,
    RC_FATIGUE_SHEAR,
    RC_FATIGUE_STEEL,
    InputError,
    NoSolutionError,
)
from rcxl.functions.fatigue import options

PLATES = "load_plate=150; support_plate=150"
MEMBER = {"section": "300x600", "bars": "4d25 bottom 50", "concrete": "B30", "steel": "A400", "shear_span": 900}
CASE = {**MEMBER, "V_max": 120, "V_min": 40, "cycles": 2e6, "stirrups": "2d8 every 150", "options": PLATES}


def shear(**changes):
    return RC_FATIGUE_SHEAR(**CASE | changes)


@pytest.mark.parametrize(
    "typed",
    [
        "2Ø8 EVERY 150",
        " 2 ф 8\u00a0every  150 mm",
        "2d8@150",
        "2x d8 at 150;",
        "100,5310 every 150",
        "100.531 mm² every 150; А400",
    ],
)
def test_stirrups_as_people_type_them(typed):
    assert shear(stirrups=typed) == approx(shear())


@pytest.mark.parametrize("typed", ["", " ", "none", 0, "0 every 150"])
def test_no_stirrups(typed):
    assert shear(stirrups=typed) == shear(stirrups=None) > shear()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"stirrups": "2d8"}, "the spacing"),
        ({"stirrups": 100}, "the spacing"),
        ({"stirrups": "2d8 every 0.15"}, "Give mm"),
        ({"stirrups": "2d8 every 150; Rz=400"}, "Rs"),
        ({"stirrups": "#REF!"}, "#REF!"),
        ({"shear_span": 0.9}, "not metres"),
        ({"shear_span": -900}, "at least 0"),
        ({"shear_span": None}, "empty"),
        ({"V_max": -120, "V_min": -40}, "as positive"),
        ({"V_max": 0, "V_min": 0}, "above 0"),
        ({"V_min": 130}, "larger load first"),
        ({"V_min": -130}, "larger load first"),
        ({"V_min": None}, "empty"),
        ({"cycles": 0.5}, "at least 1"),
        ({"cycles": "many"}, "must be a number"),
        ({"bars": "4d25 top 50"}, "lower half"),
        ({"options": "anchorage=0.7"}, "other units"),
        ({"options": "load_plat=100"}, "load_plate"),
        ({"options": "method=aci"}, "snip"),
        ({"options": "toughness=0.5"}, "both toughness and crack"),
        ({"options": "stirrup_crack=1"}, "both steel_toughness and"),
        ({"options": "dowel=yes", "bars": "1963 bottom 50"}, "diameter"),
    ],
)
def test_bad_input_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        shear(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"V_min": -40}, "method=ec2"),
        ({"options": f"{PLATES}; H_eps=0.0001"}, "divisor.*method=ec2"),
        ({"options": f"{PLATES}; phi=65; G_ratio=0.5; H_eps=0.00005"}, "divisor"),
        ({"shear_span": 0, "options": "load_plate=700"}, "RC_FATIGUE_CONCRETE"),
        ({"shear_span": 0, "options": "method=ec2"}, "method=model"),
        ({"bars": [[1000, 550, "K1400", 900]]}, "prestress"),
        ({"bars": [[1000, 550, "A400"], [500, 500, "A500"]]}, "one steel"),
        ({"section": [[300, 300, "B40"], [300, 300, "B25"]]}, "one concrete"),
    ],
)
def test_cases_outside_the_method_are_refused(changes, message):
    with pytest.raises(NoSolutionError, match=message):
        shear(**changes)


@pytest.mark.parametrize(
    ("function", "cells", "message"),
    [
        (RC_FATIGUE_LIMIT, [*MEMBER.values(), -0.2, 1e6], "method=ec2"),
        (RC_FATIGUE_LIMIT, [*MEMBER.values(), 30, 1e6], "at most 1"),
        (RC_FATIGUE_LIFE, [*MEMBER.values(), 100, 0, None, None, "method=snip"], "no curve"),
        (RC_FATIGUE_DAMAGE, [*MEMBER.values(), [[100, 0, 5]], None, None, "method=snip"], "no curve"),
        (RC_FATIGUE_DAMAGE, [*MEMBER.values(), [[100, 0, 5], [900, 0, 1]]], "Block 2: .*first cycle"),
        (RC_FATIGUE_DAMAGE, [*MEMBER.values(), [[100, 0, 5], [100, None, 1]]], "Block 2: V_min is empty"),
        (RC_FATIGUE_DAMAGE, [*MEMBER.values(), [[100, 0, -5]]], "Block 1: cycles"),
        (RC_FATIGUE_DAMAGE, [*MEMBER.values(), [[100, 5], [90, 5]]], "three columns"),
        (RC_FATIGUE_DAMAGE, [*MEMBER.values(), [[0, 0, 5]]], "no load"),
        (RC_FATIGUE_LOCAL, [600, 100, 300, 150, "B30", 100, 0, 1e6], "longer than"),
        (RC_FATIGUE_LOCAL, [600, 600, 300, 150, "B30", 100, -10, 1e6], "pulls"),
        (RC_FATIGUE_LOCAL, [600, 600, 300, 150, "B30", 100, 0, 1e6, "4d8 every 100"], "needs its steel"),
        (RC_FATIGUE_CONCRETE, ["B30", -0.5, 1e6], "one sign"),
        (RC_FATIGUE_ANCHORAGE, ["B30", 20, 0.5, 0, 1e6], "other units"),
        (RC_FATIGUE_STEEL, ["A400", 0, 1e6, None, "bar_crack=2"], "steel_toughness"),
    ],
)
def test_the_other_functions_refuse(function, cells, message):
    with pytest.raises(ValueError, match=message):
        function(*cells)


@pytest.mark.parametrize(
    ("span", "name"), [(0, "local"), (660, "short"), (660.1, "medium"), (1100, "medium"), (1101, "long")]
)
def test_a_boundary_belongs_to_the_class_below(span, name):
    assert shear(shear_span=span, bars="3d20 bottom 25; 3d20 bottom 75", show="class") == name


def test_the_anchorage_of_a_mixed_row_is_that_of_its_thickest_bars():
    case = {"V_min": 60, "stirrups": "2d10 every 125", "options": "anchorage=450"}
    for show in ("utilisation", "verdict"):
        apart = shear(bars="2d32 bottom 50; 3d12 bottom 50", show=show, **case)
        assert shear(bars="2d32+3d12 bottom 50", show=show, **case) == approx(apart)
    assert apart == "FAIL"


def test_an_anchorage_without_its_data_is_not_checked():
    assert shear(show="anchorage_utilisation") == "not checked"
    assert shear(V_max=50, show="verdict") == "INCOMPLETE: anchorage not checked"
    assert shear(V_max=400, show="verdict") == "FAIL"
    anchored = f"{PLATES}; anchorage=900; accept_model=yes"
    assert shear(options=anchored, show="verdict") == "PASS"
    assert "diameter" in shear(options=anchored, bars="1963 bottom 50", show="why")
    assert shear(options=f"{anchored}; bar_diameter=25", bars="1963 bottom 50", show="verdict") == "PASS"


@pytest.mark.parametrize(("below", "above"), [(660, 660.001), (1100, 1100.001)])
def test_both_sides_of_a_jump_between_classes(below, above):
    for here, there in ((below, above), (above, below)):
        other = shear(shear_span=there, show="V_limit")
        assert shear(shear_span=here, show="other_class_V_limit") == approx(other, rel=1e-5)
        assert f"{other:.4g} kN as for the" in shear(shear_span=here, show="why")
    assert "jumps" not in shear(show="why")


def test_a_very_short_span_shows_local_compression_too():
    assert shear(shear_span=40, show="other_class_utilisation") == approx(shear(shear_span=0))


@pytest.mark.parametrize("span", [0, 300])
def test_both_sides_of_the_jump_in_plate_ratio(span):
    def plates(length, show):
        return shear(shear_span=span, options=f"load_plate={length}; support_plate={length}; k_strut=10", show=show)

    assert plates(120, "V_limit") > 1.2 * plates(119.999, "V_limit")
    assert plates(120, "other_plate_V_limit") == approx(plates(119.999, "V_limit"), rel=1e-4)
    assert plates(119.999, "other_plate_V_limit") == approx(plates(120, "V_limit"), rel=1e-4)


def test_both_sides_of_the_jump_to_a_tall_block():
    def block(width, show):
        return RC_FATIGUE_LOCAL(600, width, 300, 150, "B30", 100, 0, 1e6, None, show)

    assert block(400, "other_plate_P_limit") == approx(block(399, "P_limit"))
    assert "taller block" in block(400, "why")


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"options": None}, "assumed to be 90 mm"),
        ({"options": "support_plate=200"}, "assumed to be 200 mm"),
        ({"concrete": 17}, "no Rbt: 1.16 MPa is assumed"),
        ({"steel": 400}, "no sigma_u: 500 MPa is assumed"),
        ({"steel": "A800"}, "give k0 from tests"),
        ({"stirrups": "2d8 every 600"}, "too far apart"),
        ({"shear_span": 0}, "lie along the band"),
        ({"section": "900x100; 300x500"}, "Only the web, 300 mm"),
        ({"options": "steel_toughness=60; bar_crack=0.5"}, "fracture form gives 340 MPa"),
        ({"options": "method=snip"}, "2 million cycles"),
        ({"options": "method=ec2"}, "web alone"),
    ],
)
def test_warnings(changes, warning):
    assert warning in shear(**changes, show="why")
    assert warning not in shear(show="why")


def test_a_method_that_does_not_apply_has_no_limit_to_compare_with():
    reversed_shear = {"V_min": -40, "options": "method=ec2"}
    assert shear(**reversed_shear, show="model_utilisation") == "not applicable"
    with pytest.raises(InputError, match="no model_V_limit"):
        shear(**reversed_shear, show="model_V_limit")


def test_a_column_of_cases():
    good, bad, unlimited = shear(V_min=[[40], [-40], [40]], cycles=[[2e6], [2e6], ["Unlimited"]])
    assert good == [shear()] and bad[0].code == "#NUM!" and unlimited == [shear(cycles=1e7)]


@pytest.mark.parametrize("setting", [each for each in options.SHEAR if each.standing], ids=lambda each: each.key)
def test_every_constant_can_be_overridden_and_is_then_the_users(setting):
    value = (
        "yes" if setting.default is False else (2 * setting.low + setting.high) / 3 if setting.key != "H_eps" else 1e-6
    )

    def records(extra):
        for span, stirrups in ((900, "2d8 every 150"), (3000, "2d8 every 150"), (3000, None)):
            cracks = "toughness=0.2; crack=50; steel_toughness=20; bar_crack=3;" if setting.key.startswith("Y") else ""
            cells = {**CASE, "shear_span": span, "stirrups": stirrups, "cycles": 1e9}
            yield RC_FATIGUE_SHEAR.result(**cells | {"options": f"anchorage=500; {cracks} {extra}"}).detail
        yield RC_FATIGUE_SHEAR.result(**CASE | {"options": f"load_plate=500; {extra}"}).detail
        strong = {"concrete": "Rb=70; Rbt=4", "shear_span": 3000, "cycles": 1e3}
        yield RC_FATIGUE_SHEAR.result(**CASE | strong | {"options": extra}).detail

    def results(record):
        steps = [
            (each, step.symbol) for each in record.calculations.values() for _, part in each.taken for step in part
        ]
        return [each.values[symbol] for each, symbol in steps]

    before, after = [*records("")], [*records(f"{setting.key}={value}")]
    assert [*map(results, before)] != [*map(results, after)]
    standings = [next(g.standing for g in each[0].givens if g.symbol == setting.symbol) for each in (before, after)]
    assert standings == [setting.standing, None]
