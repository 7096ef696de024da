"""No cell of a calculation sheet can be changed to no effect while its verdict stands."""

import pytest

from rcxl.document.expressions import symbols_in
from rcxl.document.model import NO_VERDICT, Formula
from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.errors import InputError
from rcxl.sheets import catalog, report
from rcxl.sheets.case import Call
from tests.support.sheets import example, opening_case, pdf_pages

PACKAGES = ("flexure", "beam_column", "slab")
TEMPLATES = ("flexure", "beam_column", "layered_slab")
SECTIONS = [name for name, builder in catalog.sheet_builders().items() if builder.__module__.split(".")[2] in PACKAGES]
COLUMN = {"section": "400x400", "bars": "3d20 bottom 50; 3d20 top 50", "concrete": "DBN C25/30", "steel": "A500C"}


CASES = {
    **{name: (example, name) for name in SECTIONS},
    **{name: (opening_case, name) for name in TEMPLATES},
    "slender": (Call, "RC_NULT", COLUMN | {"e0": 60, "length": 8000}),
    "block of a T": (Call, "RC_MULT_BLOCK", COLUMN | {"section": "600x60; 250x440", "concrete": "B30"}, 100),
}


def built(case):
    make, *arguments = CASES[case]
    return catalog.sheet(make(*arguments))


def read_by_formulas(document):
    cells = (cell for quantity in document.quantities.values() for cell in quantity.cells if isinstance(cell, Formula))
    return {symbol for cell in set(cells) for symbol in symbols_in(cell.expression)}


def withdrawn(document, symbol, row):
    cells = [*document.quantities[symbol].cells]
    value = cells[row]
    changed = [*cells[:row], value + "x" if isinstance(value, str) else 1.02 * value or 1, *cells[row + 1 :]]
    is_column = document.quantities[symbol].table is not None
    verdict = document.fill({symbol: changed if is_column else changed[0]})["verdict"]
    document.fill({symbol: cells if is_column else value})
    return verdict == NO_VERDICT


@pytest.mark.parametrize("case", CASES)
def test_a_change_flows_through_or_withdraws_the_verdict(case):
    document = built(case)
    assert document["problem"] == ""
    typed = {
        symbol: [row for row, cell in enumerate(quantity.cells) if not (cell is None or isinstance(cell, Formula))]
        for symbol, quantity in document.quantities.items()
    }
    kept = {
        symbol
        for symbol, rows in typed.items()
        for row in {*rows[:1], *rows[-1:]}
        if not withdrawn(document, symbol, row)
    }
    assert [symbol for symbol in kept if not document.quantities[symbol].entry] == []
    assert kept <= read_by_formulas(document)
    # A stored table or curve cannot follow the section, so only a load to set against it may change.
    if any(len(typed[symbol]) > 9 for symbol in typed):
        assert kept <= {"M", "N_Ed"}
    assert "previous" not in "".join(pdf_pages(to_pdf(document)))


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        ("beam_column", [{"M_each": [30, -900, 190, -140]}, {"u_each": [0.1] * 4}, {"N_outline": [1]}]),
        ("layered_slab", [{"p": 5}, {"d_s": 20}, {"h_crc": [1]}, {"section_M": [1]}]),
    ],
)
def test_in_libreoffice_a_changed_stored_value_says_what_to_change(office, case, changes):
    with office.open(to_xlsx(built(case))) as book:
        assert book["verdict"] == "PASS"
        for found in book.variants(changes, ["verdict", "problem"]):
            assert found["verdict"] == NO_VERDICT
            assert "template or formula that this calculation sheet came from" in found["problem"]


@pytest.mark.parametrize("count", [1, 2])
def test_a_calculation_sheet_is_no_source_of_a_report(count):
    with pytest.raises(InputError, match=r"is a calculation sheet.*template or formula that it came from"):
        report.of_workbook(to_xlsx(*[built("RC_MULT")] * count), {})
