"""The sheets of a beam's checks give the functions' results, from live formulas that cite their sources."""

import pytest

from rcxl import sources
from rcxl.document.model import NO_VERDICT
from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.sheets import catalog
from rcxl.sheets.case import Call
from tests.support.sheets import assert_cells_agree, pdf_pages

MATERIALS = {"SP": ("B30", "A500"), "EN": ("EC2 C30/37", "B500B"), "DBN": ("DBN C25/30", "A500C")}
BEAM = {"section": "300x500", "bars": "3d25 bottom 50; 2d16 top 50"}
TEE = {"section": "900x100; 300x400", "bars": "3d20 bottom 50; 2d20 bottom 95; 6d16 top 40"}
CIRCLE = {"section": "D600", "bars": "12d25 around 60"}
WHOLE = {"M": 180, "V": 140, "stirrups": "2d8@150", "M_service": 135, "M_long": 90, "span": 6000}
CASES = {
    "shear": ("RC_SHEAR", BEAM | {"V": 150, "stirrups": "2d8@150"}),
    "shear with q and N": ("RC_SHEAR", TEE | {"V": -90, "N": 100, "options": "q=30; hogging"}),
    "shear of a circle": ("RC_SHEAR", CIRCLE | {"V": 250, "stirrups": "d10@150", "N": 500}),
    "crushed web": ("RC_SHEAR", BEAM | {"V": 900, "stirrups": "2d8@150"}),
    "torsion": ("RC_TORSION", BEAM | {"T": -15, "stirrups": "2d10@100", "V": 80, "M": 120}),
    "torsion alone": ("RC_TORSION", BEAM | {"T": 15, "stirrups": "2d10@100"}),
    "cracks": ("RC_CRACK", TEE | {"M": -100, "M_long": -70}),
    "cracks with compression": ("RC_CRACK", BEAM | {"M": 150, "M_long": 100, "N": 200}),
    "tie": ("RC_CRACK", BEAM | {"M": 30, "N": -400}),
    "deflection": ("RC_DEFLECTION", TEE | {"span": 6000, "load": 40, "options": "method=code; M_left=-60"}),
    "cantilever": (
        "RC_DEFLECTION",
        TEE | {"span": 2500, "load": 30, "options": "method=code; support=cantilever; load_long=20"},
    ),
    "whole": ("RC_CHECK_BEAM", BEAM | WHOLE),
    "whole with N and T": ("RC_CHECK_BEAM", BEAM | WHOLE | {"span": 7500, "options": "N=-30; T=6"}),
    "whole without stirrups": ("RC_CHECK_BEAM", TEE | {"M": -100, "V": 30}),
    "whole circle": ("RC_CHECK_BEAM", CIRCLE | WHOLE),
    "slab": ("RC_CHECK_BEAM", {"section": "1000x200", "bars": "d12@150 bottom 30", "M": 30, "V": 50, "M_service": 22}),
}


def call_of(case, code, **changes):
    function, cells = CASES[case]
    concrete, steel = MATERIALS[code]
    return Call(function, cells | {"concrete": concrete, "steel": steel} | changes)


@pytest.mark.parametrize("code", MATERIALS)
@pytest.mark.parametrize("case", CASES)
def test_the_sheet_gives_the_functions_checks(case, code):
    call = call_of(case, code)
    sheet, values = catalog.sheet(call), call.result().values
    assert (sheet["problem"], sheet["verdict"]) == ("", values["verdict"])
    ours = dict(zip(map(str.lower, sheet["check_name"]), sheet["check_utilisation"], strict=True))
    theirs = {row[0].lower(): row[3] for row in values["checks"].rows if row[3] != "not checked"}
    assert ours == pytest.approx(theirs)
    assert [each.source for each in sheet.quantities.values() if not is_traced(each.source)] == []
    load = next(symbol for symbol in ("V", "M_ser", "load") if symbol in sheet and sheet.quantities[symbol].entry)
    assert sheet.fill({load: sheet[load] + 1})["verdict"] == NO_VERDICT


def is_traced(source):
    return sources.resolves(source) or source == "found by the solver"


@pytest.mark.parametrize(("case", "code"), [("whole with N and T", "EN"), ("cracks with compression", "SP")])
def test_libreoffice_gives_the_same_numbers(office, case, code):
    sheet = catalog.sheet(call_of(case, code))
    with office.open(to_xlsx(sheet, cached=False)) as book:
        assert_cells_agree(book, sheet)


def test_page_1_stands_alone_and_the_working_prints_the_national_values():
    first, *working = pdf_pages(to_pdf(catalog.sheet(call_of("whole", "EN", options="cot_max=2"))))
    for words in ("PASS", "Not checked", "anchorage", "3Ø25", "C30/37", "Bending", "Deflection", "Bar gaps: least"):
        assert words in first
    text = " ".join(" ".join(working).split())
    for words in ("option cot_max", "Factor of the least steel", "recommended", "References"):
        assert words in text
