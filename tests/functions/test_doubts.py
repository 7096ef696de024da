"""Inputs that are sound, in doubt or impossible, and what each does to a result."""

import pytest
from pytest import approx

from rcxl import ranges
from rcxl.functions import (
    RC_AS_REQ,
    RC_BARS,
    RC_CONCRETE,
    RC_CRACK_LIMIT,
    RC_CRACK_STRESS,
    RC_CRACK_WIDTH,
    RC_DEFLECTION,
    RC_FATIGUE_ANCHORAGE,
    RC_MCRC,
    RC_MULT,
    RC_NULT,
    RC_RELIABILITY,
    RC_RELIABILITY_STEEL,
    RC_SLAB,
    RC_UTILISATION,
    InputError,
)
from rcxl.functions.declaration import Result, Table
from rcxl.functions.doubts import Remark, Remarks, cached, doubt
from rcxl.functions.judging import judged
from rcxl.functions.sections import read_section
from rcxl.steps import Step, evaluate
from rcxl.verdicts import ONLY_AS_MEASURED

COLUMN = ("400x400", "3d20 bottom 50; 3d20 top 50")
BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")
READINGS = ("0.30; 0.35; 0.40", "500; 550; 600", "18; 20; 22", 5e-5)


def check(*cells):
    values = RC_UTILISATION.result(*cells).values
    return approx(values["utilisation"], abs=6e-4), values["verdict"]


def test_characteristic_strengths_are_factored():
    assert check(*COLUMN, "fck=30", "fyk=500", 4000, 60) == (1.097, "FAIL")
    assert RC_MULT(*COLUMN, "fck=30", "fyk=500") == RC_MULT(*COLUMN, "EC2 C30/37", "B500B")


def test_a_bare_strength_that_looks_like_kgf_is_in_doubt_until_its_unit_is_typed():
    assert check(*COLUMN, 210, 420, 4000, 60) == (0.127, "INCOMPLETE")
    assert "kgf/cm²" in RC_UTILISATION(*COLUMN, 210, 420, 4000, 60, "why")
    assert check(*COLUMN, "210 MPa", 420, 4000, 60) == (0.127, "PASS")
    assert check(*COLUMN, RC_CONCRETE("210 MPa"), 420, 4000, 60) == (0.127, "PASS")
    assert check(*COLUMN, "210 kgf/cm2", 420, 4000, 60) == (1.072, "FAIL")


def test_a_failure_stays_one_whatever_the_doubt():
    assert RC_UTILISATION(*COLUMN, 210, 420, 40000, 60, "verdict") == "FAIL"


@pytest.mark.parametrize(
    ("concrete", "steel"),
    [("B30; Rb=173", "A500"), ("B30; Rb=173 MPa", "A500"), ("B30", "A240; Rs=2100"), ("EC2 C25/30; fcd=170", "A500")],
)
def test_many_times_the_strength_of_the_class_beside_it_is_refused(concrete, steel):
    with pytest.raises(InputError, match="impossible for"):
        RC_MULT("300x500", "6d32 bottom 60", concrete, steel)


def test_the_same_with_its_unit():
    assert RC_MULT("300x500", "6d32 bottom 60", "B30; Rb=173 kgf/cm2", "A500") == approx(398, abs=1)


@pytest.mark.parametrize(
    "points",
    [
        [[0.2, 4000], [0.35, 4000]],
        [[0.15, 173], [0.35, 173]],
        [[0.0015, 17], [0.35, 17]],
        [[0.003, 280], [0.0035, 280]],
    ],
    ids=str,
)
def test_a_table_is_refused_as_its_values_are_by_key(points):
    with pytest.raises(InputError):
        RC_NULT(*COLUMN, points, "A500", 80)


def test_a_table_is_doubted_and_settled_as_its_values_are_by_key():
    assert RC_NULT(*COLUMN, [["0.2%", "4000 psi"], ["0.35%", "4000 psi"]], "A500", 80) == approx(
        RC_NULT(*COLUMN, [[0.002, 27.579], [0.0035, 27.579]], "A500", 80), rel=1e-5
    )
    assert RC_NULT(*COLUMN, [["0.2%", "4000 psi"], ["0.35%", "4000 psi"]], "A500", 80) == approx(3099, rel=2e-3)
    assert check(*COLUMN, [[0.002, 173], [0.0035, 173]], "A500", 1000, 60)[1] == "INCOMPLETE"
    assert check(*COLUMN, [[0.002, "173 MPa"], [0.0035, "173 MPa"]], "A500", 1000, 60)[1] == "PASS"


def test_cover_in_cm():
    for bars in ("1473 bottom 5", [[1473, 495]], "1473 bottom 15"):
        assert check("300x500", bars, "B30", "A500", 0, 250)[1] == "INCOMPLETE"
    assert check("300x500", "1473 bottom 5", "B30", "A500", 0, 265) == (0.960, "INCOMPLETE")
    assert check("300x500", "1473 bottom 5 mm", "B30", "A500", 0, 265) == (0.960, "PASS")
    assert check("300x500", "1473 bottom 5 cm", "B30", "A500", 0, 265) == (1.072, "FAIL")
    assert check("300x500", RC_BARS(9, 8, "bottom", "5 mm"), "B30", "A500", 0, 50)[1] == "PASS"
    assert check("1000x100", "300 bottom 15", "B30", "A500", 0, 5)[1] == "PASS"
    assert "Is it in cm" in RC_AS_REQ("300x500", 5, "B30", "A500", 265, 0, "why")
    assert RC_AS_REQ("300x500", "5 cm", "B30", "A500", 265) == RC_AS_REQ("300x500", 50, "B30", "A500", 265)


@pytest.mark.parametrize(
    ("function", "cells", "words"),
    [
        (RC_NULT, (*COLUMN, "B30", "A500", 80, 600), "length is 600 mm"),
        (RC_NULT, ("600x600", *BEAM[1:], 80, 1200), "length is 1200 mm"),
        (RC_NULT, (*COLUMN, "B30", "A500", 0.08), "e0 is 0.08 mm"),
        (RC_DEFLECTION, (*BEAM, 6000, 50, None, "loading=two-point; shear_span=200"), "shear_span is 200 mm"),
        (RC_SLAB, ("1000x200", "5d12 bottom 30", "B30", "A500", 600, 5), "span is 600 mm"),
        (RC_FATIGUE_ANCHORAGE, ("B30", 2.5, 500, 0.3, 2e6), "diameter is 2.5 mm"),
        (RC_MCRC, (*BEAM[:2], "Rb=17; Rbt=11.7; Eb=32500", "A500"), "Rbt is 11.7 MPa"),
        (RC_MCRC, (*BEAM[:2], "Rb=6; Rbt=5.7; Eb=19000", "A500"), "Rbt is 5.7 MPa"),
        (RC_MULT, (*BEAM[:3], [[0.001, 2100], [0.025, 2100]]), "table is 2100 MPa"),
        (RC_MULT, (*BEAM[:3], "Rs=210; Rsw=1730"), "Rsw is 1730 MPa"),
        (RC_MULT, (*BEAM[:3], "A240; Rs=435"), "Beside A240"),
        (RC_MULT, (*BEAM[:2], "EC2 C25/30; fck=30", "B500B"), "that of C25/30 is 25"),
        (RC_MULT, (*BEAM[:2], "EC2 C37", "B500B"), "the class C30/37"),
        (RC_MULT, ("30x50", "15 bottom 12", "B30", "A500"), "section is 30 mm"),
        (RC_RELIABILITY, ("0.03; 0.035; 0.04", *READINGS[1:]), "widths is 0.04 mm"),
        (RC_RELIABILITY, (*READINGS[:2], "115; 130; 145", 5e-5), "strengths is 145 MPa"),
        (RC_RELIABILITY_STEEL, (READINGS[0], 2400, 9e-4), "steel_strengths is 2400 MPa"),
        (RC_CRACK_STRESS, (*BEAM, 0.03), "width is 0.03 mm"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_slips_are_doubted(function, cells, words):
    result = function.result(*cells)
    assert any(words in gap for gap in result.scope.gaps)
    assert set(result.scope.gaps) <= set(result.warnings)


def test_site_readings_in_doubt_do_not_pass():
    assert RC_CRACK_LIMIT("0.03; 0.04", *READINGS[1:], 0.9, show="verdict") == "INCOMPLETE"
    assert RC_CRACK_LIMIT("0.03 mm; 0.04 mm", *READINGS[1:], 0.9, show="verdict") == "PASS"
    assert RC_RELIABILITY("0.03 cm; 0.035 cm; 0.04 cm", *READINGS[1:]) == approx(RC_RELIABILITY(*READINGS))


def test_each_case_of_a_column_has_its_own_doubts_also_from_the_cache():
    concretes = [[200], ["B30"], ["junk"], [200]] * 150
    verdicts = [row[0] for row in RC_UTILISATION(*COLUMN, concretes, "A500", 1000, 60, "verdict")]
    assert [each if isinstance(each, str) else None for each in verdicts] == [
        "INCOMPLETE",
        "PASS",
        None,
        "INCOMPLETE",
    ] * 150
    shared = RC_CRACK_STRESS.results(*BEAM[:2], [["B30"], ["B25"]], "A500", 0.03)
    assert [len(each.scope.gaps) for each in shared] == [1, 1]
    own = RC_CRACK_STRESS.results(*BEAM, [[0.2], [0.03], [0.2]])
    assert [len(each.scope.gaps) for each in own] == [0, 1, 0]


def test_doubts_reach_whoever_collects_them():
    @cached
    def read(text):
        doubt(f"{text}?")
        return text

    for _ in range(2):
        with Remarks() as remarks:
            read("Really")
            read_section(*COLUMN, 200, "A500")
            RC_CRACK_STRESS(*BEAM, 0.03)
            RC_UTILISATION.result("300x500", "1473 bottom 5", "B30", "A500", 0, 100)
        assert [text.split()[0] for text in remarks.doubts] == ["Really?", "Rb", "width", "The"]


def test_a_doubt_withholds_the_passes_in_a_table_too():
    table = Table(("check", "verdict"), [["PASS", "PASS"], ["shear", "FAIL"]])
    values = judged(Result({"checks": table}), Remarks([Remark("Why?", is_doubt=True)])).values
    assert values["checks"].rows == [["PASS", "INCOMPLETE"], ["shear", "FAIL"]]


@pytest.mark.parametrize(
    ("concrete", "steel", "unfactored"),
    [
        ("B30", "A500", []),
        ("fck=30", "fyk=500", []),
        ("fcd=20", "fyd=435", []),
        ("B30; Rb=15", "DBN A400C", []),
        ("fck=30; fcd=30", "B500B; fyd=500", ["concrete", "steel"]),
        ("B30", 478, ["steel"]),
        ("B30; Rb=22", "A500; values=characteristic", ["concrete", "steel"]),
        ("EC2 C30/37; values=mean", "B500B; gamma_s=1", ["concrete", "steel"]),
        ("fck=30; gamma_c=1; alpha_cc=0.85", "A500", ["concrete"]),
        ("fc=30", [[0.0025, 500], [0.02, 500]], ["concrete", "steel"]),
    ],
    ids=str,
)
def test_a_strength_with_no_factor_is_a_caution(concrete, steel, unfactored):
    result = RC_UTILISATION.result(*COLUMN, concrete, steel, 500, 60)
    cautions = [text for text in result.scope.cautions if "no partial factor" in text]
    assert [text.split()[1].removesuffix("'s") for text in cautions] == unfactored
    assert set(cautions) <= set(result.warnings)
    assert result.values["verdict"] == "PASS"
    assert set(cautions) <= set(RC_MULT.result(*COLUMN, concrete, steel).scope.cautions)


def test_gamma_b_taken_for_a_partial_factor_is_warned_of():
    assert "multiplies" in RC_MULT(*BEAM[:2], "B30; gamma_b=1.2", "A500", 0, "why")


@pytest.mark.parametrize("bars", ["3d25 bottom 50", "1d25+2d16 bottom 50", "4d25+4d16 around 50"])
def test_dbns_factor_for_large_bars_is_on_the_banner_until_it_is_given(bars):
    cells = ("300x700", bars, "DBN C25/30")
    assert ["over 22 mm" in text for text in RC_MULT.result(*cells, "A500C").scope.cautions] == [True]
    assert RC_MULT.result(*cells, "A500C; γs = 1.2").scope.cautions == ()


def test_the_crack_formula_warns_beside_another_codes_class():
    slab = ("1000x250", "5d16 bottom 83")
    assert "SNiP" in RC_CRACK_WIDTH(*slab, "EC2 C30/37", "B500B", 280, "why")
    assert "SNiP" in RC_CRACK_STRESS(*slab, "DBN C25/30", "A500C", 0.2, "why")
    assert RC_CRACK_WIDTH(*slab, "B30", "A500", 280, "why") == ""


def test_a_slab_says_what_it_checked():
    section, bars = RC_SLAB.declaration.example[:2]
    result = RC_SLAB.result(section, bars, None, None, 6000, 18)
    assert (result.values["verdict"], result.scope.checked) == ("PASS", ("bending",))
    assert {"shear", "the limit of deflection"} <= set(result.scope.not_checked)
    assert any(f"span/{6000 / result.values['deflection']:.0f}" in text for text in result.scope.cautions)


def test_site_readings_say_what_they_checked():
    scope = RC_CRACK_LIMIT.result(*READINGS, 0.9).scope
    assert ONLY_AS_MEASURED in scope.cautions
    assert {"the bars at the crack", "shear"} <= set(scope.not_checked)


@pytest.mark.parametrize("h", [100, 250, 400, 500, 2000])
def test_a_cell_and_a_function_have_the_same_usual_cover(h):
    assert evaluate([Step("a", ranges.USUAL_COVER)], {"h": h})["a"] == ranges.usual_cover(h)
