from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from rcxl.cli import BAD_INPUT, PASSED, main


def test_a_template_comes_with_its_results_and_is_not_overwritten(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["new", "flexure"]) == PASSED
    book = load_workbook("flexure.xlsx", data_only=True)
    ((sheet, cell),) = book.defined_names["M_ult"].destinations
    assert book[sheet][cell].value == pytest.approx(7.413, abs=0.001)
    assert main(["new", "flexure", "flexure.xlsx"]) == BAD_INPUT
    assert "--force" in capsys.readouterr().err


def test_a_macro_workbook_holds_the_functions(tmp_path):
    assert main(["new", "reliability", str(tmp_path / "a.xlsm")]) == PASSED
    assert "xl/vbaProject.bin" in ZipFile(tmp_path / "a.xlsm").namelist()


def test_the_list_and_the_refusals(tmp_path, capsys):
    assert main(["new"]) == PASSED
    assert "flexure" in capsys.readouterr().out
    assert main(["new", "flexur", str(tmp_path / "a.xlsx")]) == BAD_INPUT
    assert "Nearest: flexure" in capsys.readouterr().err
    assert main(["new", "flexure", str(tmp_path / "a.csv")]) == BAD_INPUT
    assert not list(tmp_path.iterdir())
