"""The ribbon's XML, and its callback in the VBA interpreter, through xlwings to the real commands."""

import io
import re
import zipfile
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from rcxl.functions import RC_MULT, REGISTRY
from rcxl.hosts.excel import macro_workbook, ribbon
from rcxl.sheets import catalog
from tests.support.vba import Addin
from tests.support.xlwings_server import XlwingsServer


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("Олена")


@pytest.fixture(scope="module")
def commands(home):
    with pytest.MonkeyPatch.context() as patch:
        for variable in ("HOME", "USERPROFILE"):
            patch.setenv(variable, str(home))
        server = XlwingsServer().__enter__()
    yield server
    server.__exit__()


@pytest.fixture
def addin(commands):
    return Addin(commands.call_udf)


def formulas(addin, address="A1:H20"):
    return addin.value(f'Range("{address}").Formula')


def test_the_addin_holds_a_ribbon_whose_buttons_all_reach_the_callback():
    package = zipfile.ZipFile(io.BytesIO(macro_workbook.addin()))
    [target] = [
        each.get("Target") for each in ElementTree.fromstring(package.read("_rels/.rels")) if "/ui/" in each.get("Type")
    ]
    root = ElementTree.fromstring(package.read(target))
    ids = [each.get("id") for each in root.iter() if each.get("id")]
    buttons = root.findall(".//{*}button")
    assert [tab.get("label") for tab in root.findall(".//{*}tab")] == ["rcxl"]
    assert len(ids) == len(set(ids))
    assert {each.get("tag") for each in buttons} == {
        *("sheet:pdf", "sheet:xlsx", "why", "check", "doctor", "help"),
        *(f"new:{name}" for name in catalog.template_names()),
        *(f"example:{name}" for name in REGISTRY),
    }
    [callback] = {each.get("onAction") for each in buttons}
    assert re.search(rf"Public Sub {callback}\(ByVal control As Object\)", macro_workbook.modules()["rcxl_ribbon"])


def test_an_addin_with_another_ribbon_is_not_current(tmp_path, monkeypatch):
    (tmp_path / "rcxl.xlam").write_bytes(macro_workbook.addin())
    monkeypatch.setattr(ribbon, "ribbon_xml", lambda: b"<customUI/>")
    assert not macro_workbook.is_current(tmp_path / "rcxl.xlam")


def test_an_example_then_its_sheets_and_why_with_unsaved_changes(addin, tmp_path):
    addin.do(f'ActiveWorkbook.SaveAs "{tmp_path / "beam.xlsx"}"', 'Range("C3").Select')
    saved = (tmp_path / "beam.xlsx").read_bytes()
    assert addin.click("example:RC_MULT") == []
    assert addin.value('Range("D11").Formula') == "=RC_MULT(D4,D5,D6,D7,D8,D9,D10)"
    addin.do('Range("D4").Value = "300x600"', 'Range("D11").Select')
    before = formulas(addin)

    assert addin.click("sheet:pdf") == []
    [pdf] = addin.machine.viewed
    assert f"{RC_MULT('300x600', *RC_MULT.declaration.example[1:]):.1f}" in PdfReader(pdf).pages[0].extract_text()
    assert addin.click("sheet:xlsx") == []
    assert addin.value("ActiveWorkbook.Name") == "beam sheet.xlsx"
    addin.do("ActiveWorkbook.Close False")
    assert (formulas(addin), (tmp_path / "beam.xlsx").read_bytes()) == (before, saved)

    addin.do('Range("D6").Value = "Ж30"')
    [(kind, text)] = addin.click("why")
    assert kind == "warn" and "Ж30" in text
    assert [addin.value(f"Application.{name}") for name in ("StatusBar", "DisplayAlerts")] == [False, True]


@pytest.mark.parametrize("obstacle", ['Range("B5").Value = 7', 'Range("B5:C5").Merge', "ActiveSheet.Protect"])
def test_an_example_goes_on_a_new_worksheet_where_cells_are_in_use(addin, obstacle):
    addin.do(obstacle)
    before = formulas(addin)
    assert addin.click("example:RC_MULT") == []
    assert addin.value('Worksheets(2).Range("A1").Value') == "RC_MULT"
    assert addin.value('Worksheets(1).Range("A1:H20").Formula') == before


def test_a_new_schedule_is_checked_into_another_workbook(addin, home):
    assert addin.click("new:schedule") == []
    assert (addin.value("ActiveWorkbook.Path"), addin.value("ActiveSheet.Name")) == ("", "Schedule")
    [(_, text)] = addin.click("check")
    assert addin.value("ActiveWorkbook.FullName") == str(home / "Documents/rcxl/schedule1 checked.xlsx")
    assert "Checked the worksheet Schedule" in text


def test_help_and_doctor_need_no_workbook(addin, home):
    addin.do("ActiveWorkbook.Close False")
    assert addin.click("help") == []
    assert addin.machine.viewed == [home / ".rcxl/help.html"]
    addin.machine.has_viewer = False
    assert "help.html" in addin.click("help")[0][1]
    assert addin.click("doctor")[0][0] == "warn"  # Nothing is installed here.
    assert "Open a workbook" in addin.click("why")[0][1]


def test_without_python_a_click_is_a_message():
    addin = Addin()
    addin.machine.python_starts = False
    [(kind, text)] = addin.click("why")
    assert kind == "warn" and "rcxl doctor" in text and "Could not activate" in text
    assert addin.value("Application.DisplayAlerts") is True
