import io
import unicodedata

import pytest
from pypdf import PdfReader

from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.sheets import catalog
from rcxl.sheets.case import Call

WIDTHS = {"widths": [0.3, 0.35, 0.4]}
PAPER = WIDTHS | {"depths": [500, 550, 600], "strengths": [18, 20, 22], "K": 5e-5}
BARS = {"steel_strengths": 440, "K_s": 9e-4}
BEAM = {"section": "300x600", "bars": "4d22 bottom 50", "concrete": "B25", "steel": "A400"}
OPEN = "NO REQUIRED N GIVEN"


@pytest.mark.parametrize(
    ("function", "cells", "symbol", "output", "verdict"),
    [
        ("RC_RELIABILITY", PAPER, "N", "N", OPEN),
        ("RC_RELIABILITY", PAPER | {"K": 2.5e-5}, "R_b", "R", OPEN),
        ("RC_RELIABILITY_STEEL", WIDTHS | BARS, "N", "N", OPEN),
        ("RC_RELIABILITY_BOTH", PAPER | BARS, "N", "N", OPEN),
        ("RC_CRACK_LIMIT", PAPER | {"N_required": 0.99}, "a_lim", "width", "PASS"),
        ("RC_CRACK_LIMIT", PAPER | BARS | {"N_required": 0.99}, "a_lim", "width", "FAIL"),
        ("RC_CRACK_WIDTH", BEAM | {"stress": 250, "options": "phi_l=1.7"}, "a_crc", "width", "ELASTIC"),
        ("RC_CRACK_STRESS", BEAM | {"width": 0.5, "options": "duration=long"}, "sigma_s", "stress", "BEYOND YIELD"),
        ("RC_RELIABILITY_K", BEAM, "K_", "K", "CALCULATED"),
    ],
)
def test_the_sheet_agrees_with_its_function_in_libreoffice(office, function, cells, symbol, output, verdict):
    call = Call(function, cells)
    with office.open(to_xlsx(catalog.sheet(call), cached=False)) as book:
        assert (book["verdict"], book.errors()) == (verdict, {})
        assert book[symbol] == pytest.approx(call.result().values[output], rel=1e-12)


def test_readings_edited_to_have_no_spread_withdraw_the_verdict():
    sheet = catalog.sheet(Call("RC_RELIABILITY", PAPER))
    assert sheet.fill({"N_req": 0.99})["verdict"] == "PASS"
    assert sheet.fill({"Z": [20, 20]})["verdict"] == "NO VERDICT"


def test_the_pdf_says_that_the_interval_is_no_probability():
    first = PdfReader(io.BytesIO(to_pdf(catalog.sheet(Call("RC_RELIABILITY", PAPER))))).pages[0]
    text = " ".join(unicodedata.normalize("NFKC", first.extract_text()).split())
    assert "0.99571" in text
    assert "It is not a probability" in text


def test_a_sheet_names_the_criterion_that_it_leaves_out():
    def left_out(document):
        return [each for each in document.banner.not_checked if each.endswith("the crack")]

    assert left_out(catalog.sheet(Call("RC_RELIABILITY", PAPER))) == ["the bars at the crack"]
    assert left_out(catalog.sheet(Call("RC_RELIABILITY_STEEL", WIDTHS | BARS))) == ["the concrete above the crack"]
    assert left_out(catalog.template("reliability").build()) == []


def test_a_narrow_spread_stands_on_the_banner():
    sheet = catalog.sheet(Call("RC_RELIABILITY", PAPER | {"widths": "0.3; 0.302"}))
    assert any("overstate" in text for text in sheet.banner.texts(sheet.evaluator, gaps=False))
