"""Formulas entered again when a workbook opens. pyOpenVBA's Excel binds no RC_ name, which is the fault to be met."""

import openpyxl
import pytest
from pyopenvba.apps.excel._model import Range

from rcxl.files import shipped
from rcxl.sheets import catalog
from tests.support.vba import Addin


@pytest.fixture
def opened(monkeypatch):
    """Runs the add-in's part of an opening. Returns the first cell of each formula that it entered."""

    def run(addin):
        entered, set_property = set(), Range.vba_set

        def noted(area, name, *arguments, **options):
            set_property(area, name, *arguments, **options)
            sheet, address = area.vba_get("Worksheet").vba_get("Name"), area.vba_get("Address", [False, False])
            entered.add(f"{sheet}!{address.partition(':')[0]}")

        with monkeypatch.context() as patch:
            patch.setattr(Range, "vba_set", noted)
            addin.do("RcxlBindNames ActiveWorkbook")
        return entered

    return run


def with_calls():
    addin = Addin()
    addin.do(
        'Range("A1").Formula = "=RC_RECT(300,500)"',
        'Range("A2:A3").FormulaArray = "=RC_RECT({300;400},500)"',
        'Range("A4").Formula = "=IFERROR(RC_RECT(300,500),0)"',
        'Range("A5").Value = "RC_RECT"',
        'Range("A6").Formula = "=Unknown(1)"',
    )
    return addin


def test_only_calls_are_entered_again_and_all_stays_as_it_was(opened):
    addin = with_calls()
    addin.do("ActiveSheet.Protect AllowSorting:=True", "ActiveWorkbook.Saved = True")
    before = addin.value('Range("A1:A6").Formula')
    assert opened(addin) == {"Sheet1!A1", "Sheet1!A2", "Sheet1!A4"}
    assert addin.value('Range("A1:A6").Formula') == before
    assert addin.value('Range("A3").CurrentArray.Address') == "$A$2:$A$3"
    kept = ("ActiveSheet.ProtectContents", "ActiveSheet.Protection.AllowSorting", "ActiveWorkbook.Saved")
    assert [addin.value(each) for each in kept] == [True] * 3
    assert addin.value("ActiveSheet.Protection.AllowDeletingRows") is False


def test_a_worksheet_with_a_password_is_left_alone(opened):
    addin = with_calls()
    addin.do('ActiveSheet.Protect "secret"')
    assert opened(addin) == set()


def test_formulas_without_a_name_error_are_left_alone(opened):
    addin = Addin()
    addin.do('Range("A1").Formula = "=LEN(""RC_MULT"")"')
    assert opened(addin) == set()


@pytest.mark.parametrize("name", [name for name in catalog.template_names() if name != "functions"])
def test_every_call_in_a_template_is_entered_again(opened, name):
    path = shipped("workbooks") / f"{name}.xlsx"
    calls = {
        f"{sheet.title}!{cell.coordinate}"
        for sheet in openpyxl.load_workbook(path, read_only=True)
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f" and "RC_" in getattr(cell.value, "text", cell.value)
    }
    if calls:
        addin = Addin()
        addin.do(f'Workbooks.Open "{path}"')
        assert opened(addin) >= calls
