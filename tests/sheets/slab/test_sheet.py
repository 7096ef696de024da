from io import BytesIO

import pytest
from openpyxl import load_workbook
from pytest import approx

from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.functions import NoSolutionError
from rcxl.sheets import catalog
from rcxl.sheets.case import Call
from tests.support.slabs import STRANDS, THREE_LAYERS, random_slab

CELLS = {"section": THREE_LAYERS, "bars": STRANDS, "span": 6000, "load": 13}
FACTORS = "K_Rb=1.1; K_eps_b=1.15; K_Rbt=1.2; gamma_Rb=0.4:1.2 0.9:0.9; gamma_eps_bt=0.5:0.9; fibres=5"
TABLE = [[-0.0002, -1], [-0.00007, -2], [0, 0], [0.0007, 20], [0.0035, 22]]
SOLID = {"section": "1000x200", "bars": "5d12 bottom 25", "concrete": "B30", "steel": "A500"}
CASES = {
    "cracked": {},
    "uncracked": {"load": 8},
    "unloaded": {"load": 0},
    "beyond failure": {"load": 25},
    "transformed": {"load": 60, "options": f"loading=two-point; deduct; {FACTORS}"},
    "gradient alone": {"load": 45, "options": "loading=point; K_Rb=1.2; K_eps_b=0.8; K_eps_bt=1.3; bond_length=150"},
    "no discrete cracks": {"options": "discrete=no"},
    "solid": {**SOLID, "load": 7},
    "table": {"section": "1000x200", "concrete": TABLE},
    "transformed table": {"section": "1000x200", "concrete": TABLE, "options": "K_Rb=1.1"},
    "brittle table": {**SOLID, "bars": "3d6 bottom 25", "concrete": TABLE, "load": 3},
    "DBN": {**SOLID, "concrete": "DBN C25/30", "load": 7},
    "brittle": {**SOLID, "bars": "3d6 bottom 25", "load": 1},
    "never cracks": {"bars": [[3000, 100, "K1400", 900]], "load": 4},
}
RESULTS = ("camber", "deflection", "cracking_load", "failure_load", "utilisation", "M_crc", "M_ult")


def assert_sheet_agrees(call):
    document, values = catalog.sheet(call), call.result().values
    carries_itself = values["weight"] * call.number("span") ** 2 / 8e6 <= values["M_ult"]
    assert (document["problem"], document["verdict"]) == ("", values["verdict"])
    assert carries_itself or values["verdict"] == "FAIL"
    for name in RESULTS:
        if isinstance(values[name], float) and values[name]:
            assert document[name] == approx(values[name], rel=3e-5), name
    if "l_a" in document:
        assert document["l_a"] == approx(values["bond_length"], rel=1e-9)
    if "A_bt" in document:
        givens = call.result().detail.slab.bond_givens
        assert {symbol: document[symbol] for symbol in givens} == approx(givens, rel=1e-9)
    if "tau" in document:
        assert max(document["tau"]) == approx(values["tau_max"])


@pytest.mark.parametrize("case", CASES)
def test_the_sheet_gives_the_functions_results(case):
    assert_sheet_agrees(Call("RC_SLAB", CELLS | CASES[case]))


@pytest.mark.parametrize("seed", range(33, 39))
def test_sheets_of_a_variety_of_slabs_at_their_cracking_and_failure_loads(seed):
    (section, bars, _, _, span), options = random_slab(seed)
    cells = {"section": section, "bars": bars, "span": span, "load": 0, "options": options + "; points=6"}
    values = Call("RC_SLAB", cells).result().values
    for name in ("cracking_load", "failure_load"):
        assert_sheet_agrees(Call("RC_SLAB", cells | {"load": values[name]}))


@pytest.mark.parametrize("share", [1, 1 + 1e-8])
def test_the_verdict_turns_where_the_functions_does(share):
    cells = {"section": "300x500", "bars": "12d32 bottom 60", "concrete": "B15", "steel": "A500", "span": 8000}
    load = Call("RC_SLAB", cells | {"load": 0}).result().values["failure_load"]
    assert catalog.sheet(Call("RC_SLAB", cells | {"load": share * load}))["verdict"] == ("PASS", "FAIL")[share > 1]


@pytest.mark.parametrize("more", [{}, {"N": 300}, {"options": "hogging"}, {"options": FACTORS}, SOLID])
def test_the_sheet_of_the_cracking_moment(more):
    call = Call("RC_MCRC", {"section": THREE_LAYERS, "bars": STRANDS} | more)
    document = catalog.sheet(call)
    assert document["verdict"] == "Cracking moment only"
    assert document["M_crc"] == approx(call.result().values["M_crc"], rel=3e-5)
    assert document.fill({"Rbt": 1.3})["verdict"] == "NO VERDICT"


def test_damage_at_transfer_gets_no_sheet():
    with pytest.raises(NoSolutionError, match="at transfer"):
        catalog.sheet(Call("RC_SLAB", CELLS | {"bars": [[700, 180, "K1400", 1200]]}))


def test_the_pdf_is_made():
    assert to_pdf(catalog.sheet(Call("RC_SLAB", CELLS | CASES["transformed"]))).startswith(b"%PDF")


@pytest.mark.parametrize("case", ["cracked", "transformed"])
def test_a_checker_needs_no_add_in_and_a_change_withdraws_the_verdict(office, case):
    call = Call("RC_SLAB", CELLS | CASES[case])
    document, values = catalog.sheet(call), call.result().values
    xlsx, names = to_xlsx(document), defined_names(document)
    cells = (cell.value for sheet in load_workbook(BytesIO(xlsx)) for row in sheet.iter_rows() for cell in row)
    assert not [cell for cell in cells if "RC_" in str(cell)]
    with office.open(xlsx) as book:
        assert book.errors() == {}
        assert book["verdict"] == "PASS"
        assert [book[names[name]] for name in RESULTS] == approx([values[name] for name in RESULTS], rel=3e-5)
        assert [book[f"N_int_{tag}"] for tag in "tcsu"] == approx([0] * 4, abs=0.01)
        assert [book["M_int_t"], book["M_int_s"]] == approx([0, values["M_max"]], abs=0.001)
        changes = [{"L": 6100}, {"Rb": 18}, {"Rbt_2": 0.6}, {"sigma_p": [650, 0]}, {"eps_top_s": 0.001}]
        found = book.variants([{names[key]: each[key] for key in each} for each in changes], ["verdict"])
        assert found == [{"verdict": "NO VERDICT"}] * len(changes)


def test_the_worked_row_is_the_tendon_with_its_prestrain():
    document = catalog.sheet(Call("RC_SLAB", CELLS))
    prestrain = document.quantities["eps_p_t"]
    assert prestrain.table.worked == 1
    assert "sigma_p / Es" in prestrain.expression
    assert document["eps_p_t"][0] == approx(700 / document["Es"])
