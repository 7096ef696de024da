import pytest

from rcxl.document.model import NO_VERDICT, TitleBlock
from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.errors import InputError
from rcxl.functions import RC_MULT, RC_MULT_BLOCK, RC_UTILISATION
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import sheet
from tests.support.sheets import assert_cells_agree, pdf_pages

BEAM = {"section": "300x500", "bars": "3d25 bottom 50; 2d12 top 40", "concrete": "B30", "steel": "A500"}
TEE = {**BEAM, "section": "600x60; 250x440"}
I_BEAM = {**BEAM, "section": "500x60; 200x400; 400x140", "bars": "4d25 bottom 50; 3d25 bottom 110; 2d12 top 30"}
PAPER = {"section": "120x180", "bars": "2d8 bottom 20; 2d8 top 20", "concrete": "Rb=30.6; Eb=30700", "steel": 478}
CASES = {
    "moment": (Call("RC_MULT", BEAM, 220), "M_ult", "PASS"),
    "too great a moment": (Call("RC_MULT", TEE, 300), "M_ult", "FAIL"),
    "capacity": (Call("RC_MULT", PAPER), "M_ult", "Capacity only"),
    "with N": (Call("RC_MULT", {**BEAM, "N": 600}, 200), "M_ult", "PASS"),
    "capacity with N": (Call("RC_MULT", {**BEAM, "N": "600"}), "M_ult", "Capacity only"),
    "peak": (Call("RC_MULT", {**BEAM, "concrete": "DBN C25/30", "N": 1500}), "M_ult", "Capacity only"),
    "steps": (Call("RC_MULT_STEPS", {**PAPER, "options": "tolerance=1e-7"}, 7), "M_ult", "PASS"),
    "curve": (Call("RC_MCURVE", {**BEAM, "options": "points=12; tension"}), "M_ult", "Capacity only"),
    "block": (Call("RC_MULT_BLOCK", BEAM, 220), "M_ult", "PASS"),
    "block of a T": (Call("RC_MULT_BLOCK", I_BEAM), "M_ult", "Capacity only"),
    "block, capped": (
        Call("RC_MULT_BLOCK", {**BEAM, "bars": "6000 bottom 70", "options": "xi_R=0.5"}, 500),
        "M_ult",
        "FAIL",
    ),
    "block, hogging": (Call("RC_MULT_BLOCK", {**TEE, "options": "hogging"}, -30), "M_ult", "PASS"),
    "block with N": (Call("RC_MULT_BLOCK", {**BEAM, "N": 200}), "M_ult", "Capacity only"),
    "steel": (Call("RC_AS_REQ", {**BEAM, "bars": "? bottom 50", "M": 200}), "As_req", "PASS"),
    "steel with N": (
        Call("RC_AS_REQ", {**BEAM, "bars": "? bottom 50; ? top 50", "M": -200, "N": 900}),
        "As_req",
        "PASS",
    ),
    "state": (Call("RC_STATE", {**TEE, "M": 150, "N": 100}), "chi", "In equilibrium"),
    "deflection": (Call("RC_DEFLECTION", {**BEAM, "span": 6000, "load": 30}), "deflection", "Deflection only"),
}


@pytest.mark.parametrize(("call", "symbol", "verdict"), CASES.values(), ids=CASES)
def test_the_sheet_gives_the_functions_result_in_libreoffice(call, symbol, verdict, office):
    document = sheet(call)
    values = call.result().values
    expected = values.get(symbol, next(iter(values.values())))
    with office.open(to_xlsx(document)) as book:
        assert book["verdict"] == verdict
        assert book[symbol] == pytest.approx(expected, rel=1e-5)
        assert_cells_agree(book, document)
    assert verdict in pdf_pages(to_pdf(document))[0]


def test_the_papers_specimen():
    document = sheet(Call("RC_MULT", PAPER))
    assert (document["M_ult"], document["x"]) == pytest.approx((7.413, 17.92), abs=0.005)
    assert document["governs"] == "steel"


@pytest.mark.parametrize(
    "cells",
    [
        PAPER,
        {**TEE, "concrete": "B30; diagram=trilinear", "steel": "A800", "N": 600},
        {**I_BEAM, "concrete": "DBN C25/30", "N": 2000},
    ],
)
def test_page_1_has_the_verdict_the_inputs_the_drawing_and_the_results(cells, office, tmp_path):
    document = sheet(Call("RC_MULT", cells, 20 if "N" in cells else 5))
    with office.open(to_xlsx(document)) as book:
        printed = pdf_pages(book.save(tmp_path / "printed.pdf").read_bytes())
    assert "###" not in "".join(printed)
    typeset = pdf_pages(to_pdf(document))
    assert "Strains, ‰" in typeset[0]
    for pages in (printed, typeset):
        wanted = ("PASS", "Not checked", "Applied moment", "Concrete", "Steel", "Depth of the neutral axis")
        assert [text for text in wanted if text not in pages[0]] == []
        assert "Centroid of the concrete" in pages[1]


def test_the_pdf_has_its_title_block_on_every_page_and_its_sources():
    block = TitleBlock("Мост через Дніпро", "Δοκός Б-1", "AB", "CD", "2026-01-31", "R2", "Firm & Co", "The town", "J-7")
    pages = pdf_pages(to_pdf(sheet(Call("RC_MULT", BEAM, 220), block)))
    for number, page in enumerate(pages, 1):
        assert all(text in page for text in (*block[:-1], f"{number} of {len(pages)}", "Signed"))
    assert all(text in "".join(pages) for text in ("SP 63.13330", "printed", "corrected", "Assumptions", "0.865"))


def test_a_checker_who_changes_an_input_loses_the_verdict(office):
    changes = [{"Rb": 20}, {"b": 350}, {"As": [1500, 226]}, {"Rs": 400}, {"h": 520}, {"N": 50}, {"eps_top": 0.003}]
    senseless = [{"M": None}, {"M": "220 kNm"}, {"M": -220}, {"Rb": None}, {"b": -300}, {"d": [550, 40]}]
    with office.open(to_xlsx(sheet(Call("RC_MULT", BEAM, 220)))) as book:
        found = book.variants([*changes, *senseless, {"M": 260}], ["verdict", "problem"])
    assert [each["verdict"] for each in found] == [NO_VERDICT] * (len(found) - 1) + ["FAIL"]
    assert all(each["problem"].startswith("Equilibrium is lost") for each in found[: len(changes)])


def test_a_checker_may_enter_the_moment_that_was_not_given(office):
    with office.open(to_xlsx(sheet(Call("RC_MULT", BEAM)))) as book:
        found = book.variants([{"M": 250}, {"M": 255}, {"M": "x"}], ["verdict"])
    assert [each["verdict"] for each in found] == ["PASS", "FAIL", NO_VERDICT]


def test_a_negative_moment_is_hogging():
    document = sheet(Call("RC_MULT", TEE, -60))
    assert document["M_ult"] == pytest.approx(RC_MULT(**TEE, options="hogging"))
    assert document["verdict"] == "FAIL"
    with pytest.raises(InputError, match="negative applied moment"):
        sheet(Call("RC_MULT", {**TEE, "options": "hogging"}, 60))


@pytest.mark.parametrize(("N", "M"), [(600, 200), (5000, 10), (-700, 0), (-200, 100), (2900, 0)])
def test_with_axial_force_the_utilisation_is_that_of_a_schedule(N, M):
    document = sheet(Call("RC_MULT", {**BEAM, "N": N}, M))
    expected = RC_UTILISATION(**BEAM, N=N, M=M)
    assert document["utilisation"] == pytest.approx(expected)
    assert document["verdict"] == ("PASS" if expected <= 1 else "FAIL")
    assert document.fill({"M": M + 20})["verdict"] == NO_VERDICT


def test_the_squash_load_caps_the_factor():
    """With one row far stronger, a slightly bent plane carries more than an even strain does."""
    cells = {**BEAM, "bars": "4000 top 50; 200 bottom 50", "steel": "Rs=600"}
    document = sheet(Call("RC_MULT", {**cells, "N": 4000}, 290))
    assert (document["verdict"], document["N_max"]) == ("PASS", pytest.approx(17 * 150 + 4200 * 0.4))
    assert document["utilisation"] == pytest.approx(4000 / document["N_max"])


def test_the_limit_force_sheet_follows_a_change_of_strength():
    document = sheet(Call("RC_MULT_BLOCK", TEE, 200)).fill({"Rb": 11, "Rs": 400})
    expected = RC_MULT_BLOCK(**{**TEE, "concrete": "B30; Rb=11", "steel": "A500; Rs=400"})
    assert (document["M_ult"], document["verdict"]) == (pytest.approx(expected), "PASS")


@pytest.mark.parametrize(
    "options", [None, "loading=point", "loading=two-point", "support=cantilever", "support=cantilever; loading=point"]
)
def test_the_coarse_sum_is_near_the_deflection(options):
    cells = {**BEAM, "bars": "3d25 bottom 50; 3d25 top 50", "span": 3000, "load": 30, "options": options}
    document = sheet(Call("RC_DEFLECTION", cells))
    assert document["problem"] == ""
    assert document["f_sum"] == pytest.approx(document["deflection"], rel=0.01)
    assert document.fill({"L": 3000.01})["verdict"] == NO_VERDICT


def test_two_hundred_rows_of_bars():
    cells = {**BEAM, "bars": [[15, 20 + 2.3 * row] for row in range(200)]}
    document = sheet(Call("RC_MULT", cells, 100))
    assert document["M_ult"] == pytest.approx(RC_MULT(**cells))
    assert "PASS" in pdf_pages(to_pdf(document))[0]
