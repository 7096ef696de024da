"""The generated VBA: current, within VBA's limits, and accepted by two static checkers."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from pyopenvba.interpreter import Interpreter

from rcxl.functions import REGISTRY
from rcxl.functions.declaration import Argument
from rcxl.hosts.excel import macro_workbook, vba

STUB_FOLDER = Path(__file__).parents[3] / "vba_stub"


def declared(*arguments):
    return REGISTRY["RC_MULT"].declaration._replace(name="RC_NEW", arguments=arguments)


def checker(name, *arguments):
    command = [Path(sys.executable).with_name(name), *arguments]
    return subprocess.run(command, capture_output=True, text=True)


def test_vba_stub_is_current():
    committed = {path.name: path.read_bytes() for path in STUB_FOLDER.iterdir() if path.suffix in (".bas", ".cls")}
    assert committed == vba.vba_files(), "Run: python -m tests.regenerate"


def test_pyvbaanalysis_finds_no_fault_in_the_built_addin(tmp_path):
    (tmp_path / "rcxl.xlam").write_bytes(macro_workbook.addin())
    checked = checker("pyvbaanalysis", "--ignore", "option-explicit-missing", tmp_path / "rcxl.xlam")
    assert checked.returncode == 0, checked.stdout + checked.stderr


def test_vbalidator_finds_no_error(tmp_path):
    for name, source in macro_workbook.modules().items():
        if name != "ThisWorkbook":  # A loose file cannot say that it is the workbook's own module.
            # vbalidator rejects xlwings' `Declare` without a scope, which to VBA means Public.
            (tmp_path / f"{name}.bas").write_bytes(source.replace("  Declare ", "  Public Declare ").encode())
    report = tmp_path / "report.json"
    checker("vbalidator", tmp_path, "--host", "excel", "--define", "WIN64=True,VBA7=True", "--output", report)
    found = json.loads(report.read_text())
    assert found["summary"]["files_scanned"] == len(macro_workbook.modules()) - 1
    assert [issue for issue in found["issues"] if issue["severity"] == "error"] == []


def test_no_line_is_too_long_for_vba():
    assert max(len(line) for source in vba.sources().values() for line in source.splitlines()) <= 1023


@pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)
def test_the_wizard_can_list_the_arguments(function):
    names = vba.parameter_names(function.declaration)
    assert 0 < len(names) <= 60
    assert len(",".join(names)) < 254


def test_reserved_words_and_names_that_differ_by_case_get_their_own_parameters():
    arguments = [Argument(name, "") for name in ("As", "type", "d", "D", "step")]
    assert vba.parameter_names(declared(*arguments)) == ["As_", "type_", "d", "D_", "step"]


def test_a_required_argument_after_an_optional_one_is_optional_to_vba():
    stub = vba.stubs([declared(Argument("a", ""), Argument("b", "", optional=True), Argument("c", ""))])
    assert "Public Function RC_NEW(a, Optional b, Optional c)" in stub


@pytest.mark.parametrize("text", ["", 'say "300x500"', "φ ≤ 1 kN·m", "two\nlines", '" & Beep() & "'])
def test_any_text_survives_as_an_ascii_literal(text):
    source = f"Function Said()\nSaid = {vba.literal(text)}\nEnd Function"
    interpreter = Interpreter()
    interpreter.add_module(source)
    assert source.isascii()
    assert interpreter.run("Said") == text


def test_long_help_is_shortened_and_keeps_its_unit():
    argument = Argument("q", "load " * 100, unit="kN/m")
    text = vba.argument_help(argument, declared(argument))
    assert len(text) <= 255
    assert text.startswith("(kN/m) load") and text.endswith("load …")
