"""A column's shear, its rules of detailing, its verdict, and the reading of its loads."""

import math

import pytest
from pytest import approx

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_BIAXIAL, RC_CHECK_COLUMN, RC_SHEAR

SP = {"section": "400x400", "bars": "8d20 around 50", "concrete": "B30", "steel": "A500", "length": 3000}
SP |= {"loads": "N=1500; Mx=50", "stirrups": "d8@200"}
EN = SP | {"concrete": "EC2 C30/37", "steel": "B500B"}


def checks(cells, **changes):
    """The demand, the limit and the utilisation of each."""
    return {row[0]: tuple(row[1:4]) for row in RC_CHECK_COLUMN(**cells | changes, show="checks")[1:]}


@pytest.mark.parametrize(
    ("cells", "changes", "name", "demand", "limit"),
    [
        (SP, {"length": 1500}, "least steel", 2 * 0.001 * 400**2, 800 * math.pi),
        (SP, {"length": 11000, "loads": "N=100"}, "least steel", 2 * 0.0025 * 400**2, 800 * math.pi),
        (SP, {"length": 1500, "bars": "2d12 bottom 50; 2d20 top 50"}, "least steel", 0.001 * 400 * 350, 72 * math.pi),
        (SP, {"length": 15000, "loads": "N=100"}, "slenderness: greatest", 15000 * 12**0.5 / 400, 120),
        (SP, {"bars": "20d25 around 50"}, "bar gaps: least", 50, 300 / 5 - 25),
        (SP, {"bars": "20d25 around 50", "options": "precast"}, "bar gaps: least", 30, 35),
        (SP, {"section": "600x600", "bars": "4d25 around 50"}, "bar gaps: greatest", 500, 400),
        (SP, {}, "ties: spacing", 200, 15 * 20),
        (SP, {"bars": "12d32 around 50"}, "ties: spacing", 200, 300),
        (SP, {"bars": "8d32 around 50", "stirrups": "d6@200"}, "ties: diameter", 8, 6),
        (EN, {}, "least steel", 0.1 * 1500e3 * 1.15 / 500, 800 * math.pi),
        (EN, {"loads": "N=100"}, "least steel", 0.002 * 400**2, 800 * math.pi),
        (EN, {"options": "rho_max=0.01"}, "greatest steel", 800 * math.pi, 1600),
        (EN, {"bars": "8d12 around 50"}, "ties: spacing", 200, 20 * 12),
        (EN, {"section": "250x400", "bars": "4d20 around 50"}, "ties: spacing", 200, 250),
        (EN, {"options": "aggregate=32"}, "bar gaps: least", 37, 130),
        (EN, {"bars": "2d20 bottom 50"}, "bars: one in each corner", 4, 2),
        (
            EN,
            {"section": "D600", "options": "pile"},
            "least steel: bored pile",
            0.005 * math.pi * 300**2,
            800 * math.pi,
        ),
        (
            EN,
            {"section": "D1200", "options": "pile"},
            "least steel: bored pile",
            0.0025 * math.pi * 600**2,
            800 * math.pi,
        ),
    ],
)
def test_a_rule(cells, changes, name, demand, limit):
    assert checks(cells, **changes)[name][:2] == approx((demand, limit))


@pytest.mark.parametrize("cells", [SP, EN])
@pytest.mark.parametrize("N", [-200, 0, 900])
def test_shear_is_a_beams_with_the_axial_force(cells, N):
    found = checks(cells, loads=f"N={N}; V=-150")
    beam = RC_SHEAR(*(cells[name] for name in ("section", "bars", "concrete", "steel")), 150, "2d8@200", N)
    assert max(each[2] for name, each in found.items() if name.startswith("shear")) == approx(beam)


def test_two_shears_are_combined():
    square, alone = checks(EN, loads="N=900; V=90; Vx=120"), checks(EN, loads="N=900; V=150")
    assert square["shear: both directions"][2] == approx(alone["shear: along y"][2])
    round_ones = [checks(EN, section="D500", loads=f"N=900; {V}") for V in ("V=90; Vx=120", "V=150")]
    assert round_ones[0]["shear"][0] == round_ones[1]["shear"][0] == approx(150)


def test_what_is_missing_is_listed_and_not_claimed():
    result = RC_CHECK_COLUMN.result(**SP | {"stirrups": None, "bars": "1000 bottom 50; 1000 top 50"})
    assert {"shear", "ties", "bar gaps", "torsion"} <= set(result.scope.not_checked)
    assert not {"shear", "ties", "bar gaps"} & set(result.scope.checked)


def test_a_shear_that_cannot_be_checked_bars_a_pass():
    assert (
        RC_CHECK_COLUMN(**SP | {"section": "D500", "bars": "4d25 bottom 100", "loads": "N=500; V=20"}, show="verdict")
        != "PASS"
    )


@pytest.mark.parametrize("changes", [{"length": 300}, {"options": "length_y=300"}, {"options": "actual_length=300"}])
def test_a_length_that_may_be_in_centimetres_bars_a_pass(changes):
    assert RC_CHECK_COLUMN(**SP, show="verdict") == "PASS"
    assert RC_CHECK_COLUMN(**SP | changes, show="verdict") == "INCOMPLETE"


@pytest.mark.parametrize("section", ["400x400", "D450"])
@pytest.mark.parametrize(("distance", "verdict"), [(20, "INCOMPLETE"), (21, "PASS")])
def test_ties_must_lie_within_the_concrete(section, distance, verdict):
    cells = {"section": section, "bars": f"8d20 around {distance} mm", "stirrups": "d10@200"}
    assert RC_CHECK_COLUMN(**SP | cells, show="verdict") == verdict


def test_a_long_term_force_of_the_other_sign_is_questioned():
    result = RC_CHECK_COLUMN.result(**EN | {"loads": "N=1500; N_long=-1200"})
    assert any("sign of N_long" in each for each in result.scope.cautions)


def test_the_governing_combination_is_named_and_blank_rows_are_skipped():
    loads = [["Comb", "N, tf", "M, tf·m", None], ["a", 100, 5, None], [None] * 4, ["b", "1500 kN", -16, None]]
    found = RC_CHECK_COLUMN.result(**SP | {"loads": loads}).values
    assert found["combination"] == "b"
    assert [row[:2] for row in found["combinations"].rows] == [("a", approx(980.665)), ("b", 1500)]
    assert found["Mx_Ed"] == approx(-16 * 9.80665 * found["eta_x"])


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ([["N", "T"], [100, 5]], "'T' that cannot be checked"),
        ([["N", "M3"], [100, 5]], "'M3' that cannot be checked"),
        ([["P", "Mx"], [-100, 5]], "sign"),
        ([["Mx", "My"], [100, 5]], "needs a column N"),
        ([["N", "Mx"], [None, 5]], "has no N"),
        ([["N", "M", "Mx"], [1, 2, 3]], "two columns for Mx"),
        ([[1500, 50], [100, 5]], "no heading"),
        ([["N", None], [100, 5]], "no heading"),
        ([["N", "Mx"], [100, "abc"]], "Mx in row 1"),
        ([["N", "Mx"]], "at least one combination"),
        (1500, "a range with a header"),
    ],
)
def test_loads_that_cannot_all_be_checked_are_refused(loads, words):
    with pytest.raises(InputError, match=words):
        RC_CHECK_COLUMN(**SP | {"loads": loads})


def test_measured_values_need_a_code_and_prestress_is_refused():
    with pytest.raises(InputError, match="code="):
        RC_CHECK_COLUMN(**SP | {"concrete": "Rb=17; Eb=32500"})
    with pytest.raises(NoSolutionError, match="prestress"):
        RC_CHECK_COLUMN(**SP | {"bars": [[500, 50, "K1400", 900], [500, 350, "K1400", 900]]})


def test_every_point_of_the_diagrams_is_a_limit_state():
    cells = SP | {"section": "300x500", "bars": "3d25 bottom 50; 2d16 top 50"}
    member = [cells[name] for name in ("section", "bars", "concrete", "steel")]
    loads = [(N, M, 0) for N, M in RC_CHECK_COLUMN(**cells, show="diagram_x")[3::7]]
    loads += [(N, 0, M) for N, M in RC_CHECK_COLUMN(**cells, show="diagram_y")[3::7]]
    loads += [(1500, Mx, My) for Mx, My in RC_CHECK_COLUMN(**cells, show="curve")[3::7]]
    assert [RC_BIAXIAL(*member, *load) for load in loads] == approx([1] * len(loads))


def test_the_drawing_and_a_padded_table():
    rows = RC_CHECK_COLUMN(**SP | {"options": "pad=20"}, show="drawing")[1:]
    assert [row[0] for row in rows] == ["outline"] * 5 + ["bar"] * 8 + [""] * 7
    assert {(x, y) for part, x, y in rows if part == "bar"} == {
        (x, y) for x in (-150, 0, 150) for y in (-150, 0, 150) if x or y
    }


def test_a_crushed_column_gives_its_utilisation_in_strength_with_a_shear_too():
    alone, sheared = (RC_CHECK_COLUMN.result(**SP | {"loads": loads}).values for loads in ("N=4500", "N=4500; V=30"))
    assert (sheared["utilisation"], sheared["verdict"]) == (alone["utilisation"], "FAIL")


def test_a_pass_that_the_long_term_load_would_undo_is_warned_of():
    assert RC_CHECK_COLUMN(**SP | {"loads": "N=3150; N_long=3150"}, show="verdict") == "FAIL"
    assert "long-term part" in RC_CHECK_COLUMN(**SP | {"loads": "N=3150"}, show="why")
