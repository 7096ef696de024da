import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.functions import RC_BETA, RC_OMEGA
from rcxl.sheets import catalog
from rcxl.sheets.case import Call

EVEN = {"section": "400x400", "bars": "3d20 bottom 50; 3d20 top 50", "concrete": "DBN C25/30", "steel": "A500C"}
UNEVEN = {"section": "400x400", "bars": "4d28 bottom 50; 2d12 top 40", "concrete": "EC2 C30/37", "steel": "B500B"}
TEE = {"section": "800x100; 250x400", "bars": "4d25 bottom 50; 2d16 top 40", "concrete": "B25", "steel": "A400"}
CASES = [
    ("RC_UTILISATION", EVEN | {"N": 1500, "M": 120}, "utilisation", "utilisation", "PASS"),
    ("RC_UTILISATION", TEE | {"N": 0, "M": -120}, "utilisation", "utilisation", "FAIL"),
    ("RC_UTILISATION", TEE | {"N": -200, "M": 100}, "utilisation", "utilisation", "PASS"),
    ("RC_UTILISATION", UNEVEN | {"N": 4000, "M": -130}, "utilisation", "utilisation", "PASS"),
    ("RC_NULT", EVEN | {"e0": 60}, "N_ult", "N_ult", "Capacity only"),
    ("RC_NULT", EVEN | {"e0": 0}, "N_ult", "N_ult", "Capacity only"),
    ("RC_NULT", UNEVEN | {"e0": -32.5}, "N_ult", "N_ult", "Capacity only"),
    ("RC_NULT", TEE | {"e0": 100, "options": "pull"}, "N_ult", "N_ult", "Capacity only"),
    ("RC_NULT", EVEN | {"e0": 60, "length": 8000}, "M", "M", "Capacity only"),
    ("RC_NULT", EVEN | {"e0": 0, "length": 8000}, "N_int", "N_ult", "Capacity only"),
    ("RC_NULT", EVEN | {"e0": 0, "length": 500}, "N_int", "N_ult", "Capacity only"),
    ("RC_NULT", UNEVEN | {"e0": -80, "length": 2000, "options": "deduct"}, "M_int", "M", "Capacity only"),
    ("RC_NULT", TEE | {"e0": 400, "length": 14000, "options": "tension"}, "M_int", "M", "Capacity only"),
    ("RC_FORCES", EVEN | {"eps_top": 0.002, "eps_bottom": 0.0003}, "N_int", "N", "Forces only"),
    ("RC_BEAM_COLUMN", EVEN | {"N": 1000, "length": 6000, "load": 25, "e0": 20}, "M_int", "M", "PASS"),
    ("RC_BEAM_COLUMN", EVEN | {"N": 1000, "length": 6000, "load": 90}, "M_int", "M_failure", "FAIL"),
    ("RC_BEAM_COLUMN", TEE | {"N": 0, "length": 6000, "options": "loading=point"}, "M", "M_failure", "Capacity only"),
    ("RC_BEAM_COLUMN", TEE | {"N": 400, "length": 6000, "load": -60, "options": "loading=two-point"}, "M", "M", "PASS"),
    ("RC_NM", UNEVEN, "N_int", "N_squash", "Capacity only"),
]


@pytest.mark.parametrize(("function", "cells", "symbol", "output", "verdict"), CASES)
def test_the_sheet_proves_the_functions_result(function, cells, symbol, output, verdict):
    call = Call(function, cells)
    sheet = catalog.sheet(call)
    assert (sheet["problem"], sheet["verdict"]) == ("", verdict)
    assert sheet[symbol] == pytest.approx(call.result().values[output], rel=1e-5)


@pytest.mark.parametrize("case", [0, 6, 8, 14])
def test_in_libreoffice_it_agrees_and_a_changed_input_withdraws_the_verdict(office, case):
    function, cells, symbol, _, verdict = CASES[case]
    sheet = catalog.sheet(Call(function, cells))
    name = defined_names(sheet)[symbol]
    with office.open(to_xlsx(sheet, cached=False)) as book:
        assert (book["verdict"], book[name], book.errors()) == (verdict, pytest.approx(sheet[symbol]), {})
        changes = [{"b": 380}, {"Rb": 15}, *[{"L_": 9000}] * ("L" in sheet)]
        assert {found["verdict"] for found in book.variants(changes, ["verdict"])} == {"NO VERDICT"}
        if function == "RC_NULT":
            loads = [{"N_Ed": share * sheet["N_ult"]} for share in (0.99, 1.01)]
            assert book.variants(loads, ["verdict"]) == [{"verdict": "PASS"}, {"verdict": "FAIL"}]


def test_the_pdf_says_what_it_proves():
    pages = PdfReader(io.BytesIO(to_pdf(catalog.sheet(Call(*CASES[8][:2]))))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert "instability" in text
    assert "That no greater load stands was found by the solver" in text


@pytest.mark.parametrize(("top", "bottom"), [(0.002, -0.003), (-0.001, 0.003)])
def test_a_rectangle_with_the_polynomial_shows_omega_and_beta(top, bottom):
    sheet = catalog.sheet(Call("RC_FORCES", EVEN | {"eps_top": top, "eps_bottom": bottom}))
    eta = max(top, bottom) / sheet["eps_b0"]
    expected = [function(EVEN["concrete"], eta) for function in (RC_OMEGA, RC_BETA)]
    assert (sheet["problem"], [sheet["omega"], sheet["beta"]]) == ("", pytest.approx(expected))
    assert sheet.quantities["F_b"].trace == "Gauss's four-point rule"
    assert not [quantity for quantity in sheet.quantities.values() if "Eryshev" in quantity.trace]


@pytest.mark.parametrize(("cells", "shown"), [(EVEN, True), (UNEVEN, False), (TEE | {"concrete": "DBN C25/30"}, False)])
def test_the_first_form_of_equilibrium_is_shown_where_it_applies(cells, shown):
    sheet = catalog.sheet(Call("RC_FORCES", cells | {"eps_top": 0.002, "eps_bottom": 0.0003}))
    assert (sheet["problem"], "omega_h" in sheet) == ("", shown)


@pytest.mark.parametrize("case", [0, 1, 4, 8, 14])
def test_the_verdict_names_what_governs(case):
    call = Call(*CASES[case][:2])
    assert call.result().values["governs"] in catalog.sheet(call).summary().partition("governs = ")[2]


def test_the_worked_row_has_its_results_and_units_in_the_workbook():
    sheet = catalog.sheet(Call(*CASES[0][:2]))
    rows = load_workbook(io.BytesIO(to_xlsx(sheet)), data_only=True).worksheets[0].iter_rows(values_only=True)
    [row] = [row for row in rows if row[0] == "Force of a piece"]
    assert row[8:10] == (pytest.approx(sheet["F_b"][0]), " kN")
