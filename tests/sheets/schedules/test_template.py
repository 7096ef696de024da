import io
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from rcxl.cli import main
from rcxl.functions import RC_CHECK_BEAM, RC_MULT
from rcxl.sheets.schedules.template import MEMBERS, build

RESULTS = ("M_ult", "utilisation", "verdict", "message", "governs")
VERDICTS = ["FAIL", "PASS", "PASS", "PASS", "FAIL", "PASS", "PASS", "PASS"]


def test_it_opens_with_stored_results():
    sheet = load_workbook(io.BytesIO(build()), data_only=True)["Schedule"]
    assert tuple(cell.value for cell in sheet[4][16:21]) == RESULTS
    assert sheet["Q5"].value == pytest.approx(RC_MULT(*MEMBERS[0][1:5]))
    assert [sheet[f"S{row}"].value for row in (1, *range(5, 12))] == VERDICTS
    assert sheet["R10"].value == pytest.approx(RC_CHECK_BEAM(*MEMBERS[5][1:5], 180, 120, "2d8@150", 140, 100, 6000))


def test_a_schedule_of_the_first_format_gives_the_numbers_that_it_stored(tmp_path):
    earlier = Path(__file__).parents[2] / "data" / "format_1" / "schedule.xlsx"
    main(["check", str(earlier), "-o", str(tmp_path / "b.xlsx")])
    stored, now = (load_workbook(path, data_only=True).worksheets[0] for path in (earlier, tmp_path / "b.xlsx"))
    for row in range(5, 10):
        assert [cell.value for cell in now[row][7:10]] == pytest.approx([cell.value for cell in stored[row][7:10]])


def test_the_command_reads_it_and_keeps_no_stale_result(tmp_path):
    book = load_workbook(io.BytesIO(build()))
    book["Schedule"]["F8"] = 50
    book.save(tmp_path / "a.xlsx")
    assert main(["check", str(tmp_path / "a.xlsx"), "-o", str(tmp_path / "b.xlsx")]) == 0
    rows = list(load_workbook(tmp_path / "b.xlsx").active.values)
    assert rows[3][16:] == RESULTS and not any("FAIL" in row for row in rows)


def test_it_follows_its_inputs_with_the_add_in(office_with_addin):
    with office_with_addin.open(build()) as book:
        assert book.errors() == {} and book["verdict"] == "FAIL"
        book.set({"F8": 50})
        assert book["verdict"] == "PASS"
        book.set({"D5": "B31"})
        assert book["verdict"] == book["S5"] == "ERROR" and book["S6"] == "PASS" and "B31" in book["T5"]
        book.set({"D5": "B30", "A90": "B9"})
        assert book["verdict"] == "ERROR"


def test_its_formulas_are_protected_and_its_empty_rows_print_no_page(office_with_addin, tmp_path):
    sheet = load_workbook(io.BytesIO(build()))["Schedule"]
    assert (sheet.protection.sheet, sheet["S5"].protection.locked, sheet["F5"].protection.locked) == (True, True, False)
    with office_with_addin.open(build()) as book:
        assert len(PdfReader(book.save(tmp_path / "a.pdf")).pages) == 2  # The schedule, and the notes.
