import re

import pytest
from openpyxl import load_workbook

from rcxl.cli import PASSED, main
from rcxl.recalc import recalculate
from rcxl.recalc.formula_text import parse_formula
from tests.support.sheets import pdf_pages


def test_the_demo_twice(tmp_path, capsys):
    folder = tmp_path / "new folder"
    assert main(["demo", str(folder)]) == PASSED
    printed = capsys.readouterr().out
    M_ult = parse_formula(re.search(r"=RC_MULT.*", printed)[0]).evaluate()
    assert f"M_ult = {M_ult:.2f} kN·m" in printed
    assert recalculate((folder / "beam.xlsx").read_bytes()).value("M_ult") == pytest.approx(M_ult, rel=1e-3)
    first, *_ = pdf_pages((folder / "beam.pdf").read_bytes())
    assert "PASS" in first
    pages = pdf_pages((folder / "beam-check.pdf").read_bytes())
    fronts = [page for page in pages if "Governing check" in page and "Checks" in page]
    assert ["PASS" in page and "FAIL" not in page for page in fronts] == [True] * 3
    check = load_workbook(folder / "beam-check.xlsx", read_only=True, data_only=True)
    [(sheet, cell)] = check.defined_names["utilisation"].destinations
    assert max(re.findall(r"utilisation is ([\d.]+) \(", printed)) == f"{check[sheet][cell.replace('$', '')].value:.3f}"
    check.close()

    (folder / "beam.xlsx").write_text("mine")
    assert main(["demo", str(folder)]) == PASSED
    assert (folder / "beam.xlsx").read_text() == "mine"
    stems = ("beam", "beam-check", "beam-2", "beam-2-check")
    assert {path.name for path in folder.iterdir()} == {stem + suffix for stem in stems for suffix in (".pdf", ".xlsx")}
