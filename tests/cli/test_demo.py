import re

import pytest

from rcxl.cli import PASSED, main
from rcxl.sheets.formula_text import parse_formula
from rcxl.sheets.recalc import recalculate
from tests.support.sheets import pdf_pages


def test_the_demo_twice(tmp_path, capsys):
    folder = tmp_path / "new folder"
    assert main(["demo", str(folder)]) == PASSED
    printed = capsys.readouterr().out
    M_ult = parse_formula(re.search(r"=RC_MULT.*", printed)[0]).evaluate()
    assert f"M_ult = {M_ult:.2f} kN·m" in printed
    assert recalculate((folder / "beam.xlsx").read_bytes()).value("M_ult") == pytest.approx(M_ult, rel=1e-3)
    first, _ = pdf_pages((folder / "beam.pdf").read_bytes())
    assert "PASS" in first
    assert "differs" not in first

    (folder / "beam.xlsx").write_text("mine")
    assert main(["demo", str(folder)]) == PASSED
    assert (folder / "beam.xlsx").read_text() == "mine"
    assert sorted(path.name for path in folder.iterdir()) == ["beam-2.pdf", "beam-2.xlsx", "beam.pdf", "beam.xlsx"]
