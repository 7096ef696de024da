"""The template's ordinary formulas, in LibreOffice, against the functions."""

from io import BytesIO
from zipfile import ZipFile

import numpy as np
import pytest

from rcxl.cli import FAILED, main
from rcxl.document.xlsx import to_xlsx
from rcxl.functions import RC_BETA, RC_FORCES, RC_MULT, RC_NM, RC_NULT, RC_OMEGA, RC_UTILISATION
from rcxl.materials import dbn
from rcxl.recalc import Recalculated
from rcxl.sheets import catalog, filled, report
from rcxl.sheets.beam_column.template import TEMPLATE

EXAMPLE = ("400x400", "628 top 50; 1473 bottom 50", "DBN C25/30", "A500C")


@pytest.fixture(scope="module")
def workbook():
    return to_xlsx(TEMPLATE.build(), cached=False)


@pytest.fixture(scope="module")
def book(office, workbook):
    with office.open(workbook) as opened:
        yield opened


def test_the_example_passes_without_the_add_in(book):
    assert (book["verdict"], book.errors()) == ("PASS", {})
    assert book["N_squash"] == pytest.approx(RC_NM(*EXAMPLE, "N_squash"), rel=1e-6)
    assert book["N_ult"] == pytest.approx(RC_NULT(*EXAMPLE, 60), rel=0.005)


def test_the_tables_hold_omega_and_beta_of_every_class(book):
    for name, values in dbn.CONCRETES.items():
        for symbol, function in (("omega", RC_OMEGA), ("beta", RC_BETA)):
            table = [row[0] for row in book[f"{symbol}_{name.replace('/', '_')}"] if row[0] != ""]
            etas = np.arange(1, int(10 * values.eps_cu1 / values.eps_c1) + 1) / 10
            assert table == pytest.approx(np.ravel(function(f"DBN {name}", etas)), rel=1e-12)


def test_the_chart_is_the_closed_interaction_diagram(book):
    N, M = np.ravel(book["N_outline"]), np.ravel(book["M_outline"])
    senses = [["hogging=no" if k < len(N) / 2 else "hogging=yes"] for k in range(len(N))]
    assert M == pytest.approx(np.ravel(RC_MULT(*EXAMPLE, N, None, senses)), abs=0.02 * M.max())
    assert (N[0], M[0]) == pytest.approx((N[-1], M[-1]), abs=0.01)


@pytest.mark.parametrize(
    ("e0", "eps_c", "form"), [(5, 0.0018, "first"), (60, 0.0022, "second"), (900, 0.003, "second")]
)
def test_the_procedure_balances_in_both_forms(book, e0, eps_c, form):
    [found] = book.variants([{"e_0": e0, "eps_c": eps_c}], ["z_", "N_int", "form", "state"])
    exact = RC_FORCES.result(*EXAMPLE, eps_c, eps_c * (1 - 400 / found["z_"])).values
    assert (found["form"], found["state"]) == (form, "balanced")
    assert (exact["N"], exact["e"]) == pytest.approx((found["N_int"], e0), rel=1e-6)


def test_the_procedure_says_when_its_point_is_no_solution(book):
    found = book.variants([{"e_0": -100}, {"eps_c": 0.004}, {"z_own": 500}], ["state", "verdict"])
    assert [each["state"] for each in found] == ["bottom face governs", "past the limit strain", "from your z"]
    assert {each["verdict"] for each in found} == {"PASS"}


def test_utilisation_is_near_the_functions_all_round_the_diagram(book):
    rng, variants, expected = np.random.default_rng(3), [], []
    for name in dbn.CONCRETES:
        b, h, steel = rng.uniform(200, 600), rng.uniform(200, 900), rng.choice([*dbn.STEELS]).item()
        A_s1, A_s2 = b * h * np.exp(rng.uniform(np.log(0.001), np.log(0.03), 2))
        c_1, c_2 = rng.uniform(25, 60, 2)
        section = ([[b, h]], [[A_s1, c_1], [A_s2, h - c_2]], f"DBN {name}", steel)
        outline = np.array(RC_NM(*section, None, "points=80")[1:])
        loads = 0.9 * outline[rng.choice(len(outline), 10, replace=False)]
        inputs = {"b": b, "h": h, "A_s1": A_s1, "A_s2": A_s2, "c_1": c_1, "c_2": c_2, "concrete": name, "steel": steel}
        variants.append(inputs | {"N": loads[:, :1].tolist(), "M": loads[:, 1:].tolist()})
        expected.append(np.ravel(RC_UTILISATION(*section, *loads.T)))
    ratios = np.array([np.ravel(found["u"]) for found in book.variants(variants, ["u"])]) / expected
    assert 0.997 < ratios.min() <= ratios.max() < 1.02


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"N": [[5000]], "M": [[0]]}, "FAIL"),
        ({"N": [[0]], "M": [[RC_MULT(*EXAMPLE)]]}, "BORDERLINE"),
        ({"N": [[0]], "M": [[0]]}, "PASS"),
        ({"N": [[100], [200]], "M": [[10]]}, "NO VERDICT"),
        ({"N": None, "M": None}, "NO VERDICT"),
        ({"b": 0.4}, "NO VERDICT"),
        ({"c_2": 350}, "NO VERDICT"),
        ({"concrete": "B30"}, "NO VERDICT"),
        ({"A_s1": None}, "NO VERDICT"),
    ],
)
def test_verdicts(book, inputs, verdict):
    assert book.variants([inputs], ["verdict"]) == [{"verdict": verdict}]


def test_a_filled_template_is_reported_by_its_worst_load():
    inputs = {"b": 400, "h": 400, "A_s1": 628, "c_1": 50, "A_s2": 1473, "c_2": 50, "Rb_own": 20, "Rs_own": None}
    loads = [[1000, 50], [None, None], [1200, -260], [0, 100]]
    sheet = catalog.sheet(TEMPLATE.call(inputs | {"concrete": "C25/30", "steel": "A500C", "loads": loads}))
    expected = RC_UTILISATION(*EXAMPLE[:2], "DBN C25/30; Rb=20", "A500C", 1200, -260)
    assert (sheet["utilisation"], sheet["verdict"]) == (pytest.approx(expected), "FAIL")
    assert sheet["N_each"] == [1000, 1200, 0]


def test_a_wildcard_is_no_class(book):
    typed = [{"concrete": "C2*"}, {"concrete": "C2?/30"}, {"concrete": "*"}, {"steel": "A5*"}, {"concrete": "c25/30"}]
    assert [each["verdict"] for each in book.variants(typed, ["verdict"])] == ["NO VERDICT"] * 4 + ["PASS"]


def test_the_report_decides_a_borderline_load_without_a_notice():
    xlsx = catalog.template_xlsx("beam_column", {"N": [0], "M": [0.999 * RC_MULT(*EXAMPLE)]})
    [sheet] = report.of_workbook(xlsx, {}).sheets
    stored = Recalculated(xlsx, prepare=filled.keep_hidden_results)
    assert (stored.value("verdict"), sheet["verdict"], sheet.notices) == ("BORDERLINE", "PASS", [])


def test_the_report_follows_an_input_that_the_stored_working_does_not(tmp_path, capsys):
    """A program that edits the file leaves every stored result as it was."""
    with ZipFile(BytesIO(catalog.blank_xlsx("beam_column"))) as saved, ZipFile(tmp_path / "stale.xlsx", "w") as stale:
        for name in saved.namelist():
            is_first = name.endswith("/sheet1.xml")
            stale.writestr(name, saved.read(name).replace(b"<v>1473</v>", b"<v>400</v>", int(is_first)))
    assert main(["report", str(tmp_path / "stale.xlsx"), "-o", str(tmp_path / "sheet.pdf")]) == FAILED
    printed = capsys.readouterr().out
    assert "FAIL: utilisation" in printed and "differs" in printed
