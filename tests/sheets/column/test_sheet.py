"""The sheets of a column and of a choice of bars give the functions' results."""

import pytest

from rcxl.sheets import catalog
from rcxl.sheets.case import Call
from tests.support.column_cases import SHAPES, seeded_column


@pytest.mark.parametrize("seed", range(len(SHAPES)))
def test_a_columns_sheet_proves_the_functions_utilisation(seed):
    call = Call("RC_CHECK_COLUMN", seeded_column(seed))
    sheet, values = catalog.sheet(call), call.result().values
    assert (sheet["problem"], sheet["verdict"]) == ("", values["verdict"])
    assert sheet["utilisation"] == pytest.approx(values["utilisation"], rel=1e-6)


@pytest.mark.parametrize(("section", "N"), [("300x600", 0), ("1000x300", 0), ("D600", 1500)])
def test_the_sheet_of_a_choice_of_bars_proves_their_strength(section, N):
    cells = {"section": section, "concrete": "B25", "steel": "A500", "M": -200, "cover": 25, "N": N}
    call = Call("RC_PICK_BARS", cells)
    sheet = catalog.sheet(call)
    assert sheet["verdict"] == "PASS"
    assert sheet["check_utilisation"][0] == pytest.approx(call.result().values["utilisation"])
