import io

import pytest

from rcxl.cli import main
from rcxl.functions import RC_MULT, REGISTRY
from rcxl.sheets.reference.examples import grid, typed_example

BEAM = '"300x500","3d25 bottom 50","B30","A500"'
M_ULT = RC_MULT("300x500", "3d25 bottom 50", "B30", "A500")


@pytest.mark.parametrize("name", REGISTRY)
def test_prints_every_example(name, capsys):
    function = REGISTRY[name]
    expected = grid(function(*function.declaration.example))
    assert main(["eval", typed_example(function.declaration), "--digits", "6"]) == 0
    for line, row in zip(capsys.readouterr().out.splitlines(), expected, strict=True):
        assert line.split() == " ".join(cell if isinstance(cell, str) else f"{cell:.6g}" for cell in row).split()


def test_a_number_stands_alone(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(f"=RC_MULT({BEAM})\r\n"))
    assert main(["eval", "-"]) == 0
    assert float(capsys.readouterr().out) == pytest.approx(M_ULT, rel=1e-9)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_piped_formula_is_read_whatever_the_code_page(encoding, capsys, monkeypatch):
    typed = '=RC_MULT("300х500","3d25 bottom 50","В30","А500")\r\n'  # With Cyrillic letters.
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(typed.encode(encoding)), "cp1251"))
    assert main(["eval", "-"]) == 0
    assert float(capsys.readouterr().out) == pytest.approx(M_ULT, rel=1e-9)


def test_columns_line_up(capsys):
    assert main(["eval", f'=RC_MCURVE({BEAM},,,"points=5")']) == 0
    assert len(set(map(len, capsys.readouterr().out.splitlines()))) == 1


def test_an_error_gives_its_reason_and_no_number(capsys):
    assert main(["eval", f"=RC_MULT({BEAM},100000)"]) == 2
    out, err = capsys.readouterr()
    assert out == ""
    assert err.startswith("rcxl: #NUM! N")


def test_a_bad_row_fails_the_command(capsys):
    assert main(["eval", f'=RC_MULT({BEAM},{{0;"x"}})', "--digits", "4"]) == 2
    out, err = capsys.readouterr()
    assert out.split() == [f"{M_ULT:.4g}", "#VALUE!"]
    assert err == "rcxl: row 2: #VALUE! N must be a number, not 'x'.\n"
