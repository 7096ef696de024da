"""Each command of the rcxl menu in real LibreOffice, found by its label in the menu bar."""

import os
import time
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
from pypdf import PdfReader

from rcxl.functions import RC_MULT, REGISTRY
from tests.support.libreoffice import Office

pytestmark = pytest.mark.libreoffice
EXAMPLE = ("rcxl", "Insert example", RC_MULT.declaration.category)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("Олена")


@pytest.fixture(scope="module")
def desktop(home):
    """Its viewer of PDFs and pages only notes what it is handed."""
    viewer = home / "xdg-open"
    viewer.write_text('#!/bin/sh\necho "$1" >"$HOME/draft" && mv "$HOME/draft" "$HOME/viewed"\n')
    viewer.chmod(0o755)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HOME", str(home))
        patch.setenv("PATH", str(home), prepend=os.pathsep)
        running = Office(addin=True, windows=True)
    with running:
        yield running


@pytest.fixture
def book(desktop):
    with desktop.open() as new:
        yield new


def viewed(home):
    deadline = time.monotonic() + 60
    while not (home / "viewed").exists() and time.monotonic() < deadline:
        time.sleep(0.05)
    url = (home / "viewed").read_text("utf-8").strip()
    (home / "viewed").unlink()
    return Path(unquote(urlparse(url).path))


def test_an_example_then_its_sheets_and_why_with_unsaved_changes(desktop, book, home):
    book.select("C3")
    assert book.click(*EXAMPLE, "RC_MULT") == []
    assert book["D11"] == pytest.approx(RC_MULT(*RC_MULT.declaration.example))
    book.set({"D4": "300x600"})
    book.select("D11")
    before, capacity = book.sheets(), RC_MULT("300x600", *RC_MULT.declaration.example[1:])

    assert book.click("rcxl", "Calculation sheet (PDF)") == []
    assert f"{capacity:.1f}" in PdfReader(viewed(home)).pages[0].extract_text()
    assert book.click("rcxl", "Calculation sheet (workbook)") == []
    with desktop.active() as sheet:
        assert sheet.title() == f"{book.title()} sheet.xlsx"
        assert sheet["M_ult"] == pytest.approx(capacity)
    assert book.sheets() == before

    book.set({"D6": "Ж30"})
    [text] = book.click("rcxl", "Why")
    assert "D11 gives #VALUE!" in text and "Ж30" in text


def test_an_example_spares_cells_in_use_and_a_table_is_entered_whole(book):
    book.set({"B5": 7})
    before = book.sheets()["Sheet1"]
    assert book.click(*EXAMPLE, "RC_MCURVE") == []
    sheets = book.sheets()
    assert sheets["Sheet1"] == before
    table = REGISTRY["RC_MCURVE"](*REGISTRY["RC_MCURVE"].declaration.example)
    assert sheets["Example 1"][-1][1 : 1 + len(table[0])] == pytest.approx(table[-1])


def test_a_new_schedule_is_checked_into_another_workbook(desktop, book):
    assert book.click("rcxl", "New from template", "Schedule") == []
    with desktop.active() as schedule:
        assert schedule.title().startswith("Untitled")
        [text] = schedule.click("rcxl", "Check schedule")
        assert "Checked the worksheet Schedule" in text
        with desktop.active() as checked:
            assert checked.title() == f"{schedule.title()} checked.xlsx"
            assert any("PASS" in row for rows in checked.sheets().values() for row in rows)


def test_a_template_gets_its_sheet_from_what_was_typed_in_it(desktop, book, home):
    assert book.click("rcxl", "New from template", "Flexure") == []
    with desktop.active() as template:
        template.set({"h": 650})
        template.click("rcxl", "Calculation sheet (PDF)")
        assert f"{template['M_ult']:.1f}" in PdfReader(viewed(home)).pages[0].extract_text()


def test_doctor_help_and_a_refusal(book, home):
    [text] = book.click("rcxl", "Doctor")
    assert "LibreOffice is ready" in text
    assert book.click("rcxl", "Help") == []
    assert "RC_MULT" in viewed(home).read_text("utf-8")
    [text] = book.click("rcxl", "Calculation sheet (PDF)")
    assert "Select a cell whose formula" in text
