"""A sheet uses its own code's symbols, and derives the design strengths as that code does."""

import pytest
from pytest import approx

from rcxl.document.basis import Basis
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import sheet


def built(concrete, steel, function="RC_MULT"):
    cells = {"section": "300x500", "bars": "3d20 bottom 50", "concrete": concrete, "steel": steel}
    return sheet(Call(function, cells, 100))


@pytest.mark.parametrize("function", ["RC_MULT", "RC_MULT_BLOCK"])
@pytest.mark.parametrize("materials", [("EC2 C30/37", "B500B"), ("fck=30", "fyk=500")])
def test_en_1992_derives_fcd_and_fyd(materials, function):
    document = built(*materials, function)
    assert [document.spelling[symbol] for symbol in ("Rb", "Rs", "M_ult", "h0")] == ["f_cd", "f_yd", "M_Rd", "d"]
    assert [document.quantities[each].expression for each in ("Rb", "Rs")] == [
        "alpha_cc * fck / gamma_c",
        "fyk / gamma_s",
    ]
    assert (document["Rb"], document["Rs"]) == approx((20, 500 / 1.15))
    assert not {"DSTU", "DBN"} & {reference.key for reference in Basis(document).references}


def test_dbn_shows_where_its_tabulated_fcd_comes_from():
    document = built("DBN C25/30", "A400C")
    assert (document.spelling["Rb"], document["Rb"], document["Rs"]) == ("f_cd", 17, approx(400 / 1.1))
    assert document["fcd_exact"] == approx(17, abs=0.25)


def test_sp_63_keeps_its_own_symbols():
    document = built("B30", "A500")
    assert [document.spelling.get(symbol, symbol) for symbol in ("Rb", "Rs", "h0")] == ["Rb", "Rs", "h0"]


def test_the_lever_arm_and_x_over_d_are_those_of_the_parabola_rectangle():
    """Its block is 17/21 full, and acts at 99/238 of its depth."""
    document, tension = built("EC2 C30/37", "B500B"), 942.478 * 500 / 1.15
    x = tension / (17 / 21 * 20 * 300)
    assert (document["xi"], document["z"]) == approx((x / 450, 450 - 99 / 238 * x), rel=1e-5)
