import io

import pytest
from openpyxl import load_workbook

from rcxl.cli import main
from rcxl.functions import RC_MULT
from rcxl.sheets.schedule.template import MEMBERS, build

RESULTS = ("M_ult", "utilisation", "verdict", "message")


def test_it_opens_with_stored_results():
    sheet = load_workbook(io.BytesIO(build()), data_only=True)["Schedule"]
    assert tuple(cell.value for cell in sheet[4][7:]) == RESULTS
    assert sheet["H5"].value == pytest.approx(RC_MULT(*MEMBERS[0][1:5]))
    assert [sheet[f"J{row}"].value for row in (1, *range(5, 10))] == ["FAIL", "PASS", "PASS", "PASS", "FAIL", "PASS"]


def test_the_command_reads_it_and_keeps_no_stale_result(tmp_path):
    book = load_workbook(io.BytesIO(build()))
    book["Schedule"]["F8"] = 50
    book.save(tmp_path / "a.xlsx")
    assert main(["check", str(tmp_path / "a.xlsx"), "-o", str(tmp_path / "b.xlsx")]) == 0
    rows = list(load_workbook(tmp_path / "b.xlsx").active.values)
    assert rows[3][7:] == RESULTS and not any("FAIL" in row for row in rows)


def test_it_follows_its_inputs_with_the_add_in(office_with_addin):
    with office_with_addin.open(build()) as book:
        assert book.errors() == {} and book["verdict"] == "FAIL"
        book.set({"F8": 50})
        assert book["verdict"] == "PASS"
        book.set({"D5": "B31"})
        assert book["verdict"] == book["J5"] == "ERROR" and book["J6"] == "PASS" and "B31" in book["K5"]
        book.set({"D5": "B30", "A90": "B9"})
        assert book["verdict"] == "ERROR"
