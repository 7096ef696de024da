"""`rcxl doctor excel` on a mocked Windows, with a mocked Excel that runs the real stubs."""

import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from openpyxl.utils import range_boundaries
from pyopenvba.interpreter import VBAErrorValue

from rcxl import __version__
from rcxl.cli import main
from rcxl.files import shipped
from rcxl.functions import REGISTRY
from rcxl.hosts.excel import diagnosis, setup, trial, windows, xlwings_parts
from rcxl.sheets.reference.examples import grid
from tests.support.vba import Addin

OFFICE = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0"
POLICY = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0"


class Excel:
    """The application, its one workbook and its one sheet, as pywin32 shows them."""

    Version = "16.0"

    def __init__(self, addin, startup, spills=True, macros=True):
        self.addin, self.StartupPath, self.spills, self.macros = addin, str(startup), spills, macros
        self.values, self.opened, self.has_quit = {}, [], False
        book = SimpleNamespace(Worksheets=lambda _: self)
        self.Workbooks = SimpleNamespace(Add=lambda: book, Open=self.open)
        self.shipped_result = 254.24
        self.Cells = SimpleNamespace(Clear=self.values.clear)

    def open(self, path, *_):
        self.opened.append(path)
        sheet = SimpleNamespace(UsedRange=SimpleNamespace(Calculate=lambda: None, Value2=(("M", self.shipped_result),)))
        return SimpleNamespace(Worksheets=lambda _: sheet, Close=lambda _: None)

    def Range(self, address):
        return Range(self, address)

    def Calculate(self):
        pass

    def Quit(self):
        self.has_quit = True

    def evaluate(self, formula):
        if not (self.opened and self.macros):
            return VBAErrorValue(2029)
        if test := re.fullmatch(r'=IF\(ISERROR\((.*)\),"(.*)","(.*)"\)', formula):
            return test[2] if isinstance(self.evaluate(f"={test[1]}"), VBAErrorValue) else test[3]
        name, arguments = re.fullmatch(r"=(\w+)\((.*)\)", formula).groups()
        return self.addin.call(name, *map(self._argument, arguments.split(",")))

    def _argument(self, text):
        if not text or text.startswith('"'):
            return text.strip('"') or None
        return self.addin.cells(grid(self.Range(text).Value2))


class Range:
    def __init__(self, excel, address):
        left, top, right, bottom = range_boundaries(address)
        vars(self).update(excel=excel, rows=range(top, bottom + 1), columns=range(left, right + 1))

    @property
    def HasFormula(self):
        return (self.rows[0], self.columns[0]) in self.excel.values

    @property
    def Value2(self):
        rows = tuple(tuple(self.excel.values.get((i, j)) for j in self.columns) for i in self.rows)
        return rows[0][0] if len(self.rows) == len(self.columns) == 1 else rows

    def __setattr__(self, name, given):
        if name == "Formula2" and not self.excel.spills:
            raise AttributeError(name)
        assert name != "FormulaArray" or len(given) <= 255
        if name == "Value2":
            value = given.removeprefix("'") if isinstance(given, str) else float(given)
        else:
            value = self.excel.evaluate(given)
        for i, row in enumerate(grid(value), self.rows[0]):
            for j, cell in enumerate(row, self.columns[0]):
                if name == "Formula2" or (i in self.rows and j in self.columns):
                    self.excel.values[i, j] = -2146828288 + cell.number if isinstance(cell, VBAErrorValue) else cell


@pytest.fixture
def installed(computer, monkeypatch):
    """The probe's own imports need pywin32, so it only prints what they would."""
    monkeypatch.setattr(diagnosis, "_PROBE", f"print('{__version__} {xlwings_parts.version()}')")
    monkeypatch.setattr(diagnosis, "_DLL_PROBE", ("-c", "print('300x500')"))
    setup.install(None, overwrite=False)
    return computer


@pytest.fixture
def start_excel(installed, server, monkeypatch):
    def start(call_udf=server.call_udf, startup=installed.addin.parent, **traits):
        excel = Excel(Addin(call_udf), startup, **traits)
        monkeypatch.setattr(windows, "new_excel", lambda: excel)
        return excel

    return start


def troubles(findings=None):
    findings = diagnosis.diagnose(open_excel=False) if findings is None else findings
    return {each.subject: f"{each.detail} {each.remedy}" for each in findings if not each.ok}


@pytest.mark.parametrize("spills", [True, False], ids=["Excel 365", "Excel 2016"])
def test_a_sound_install_is_proved_by_every_example(start_excel, installed, spills, capsys):
    excel = start_excel(spills=spills)
    status = main(["doctor", "excel"])
    printed = capsys.readouterr().out
    assert status == 0, printed
    assert f"{len(REGISTRY)} of {len(REGISTRY)} functions" in printed
    assert excel.opened == [str(installed.addin), str(shipped("workbooks") / "functions.xlsx")]
    assert excel.has_quit


def test_a_wrong_answer_is_named(start_excel, server, capsys):
    def slightly_wrong(module, name, arguments):
        answer = server.call_udf(module, name, arguments)
        if name == "RC_MCURVE":
            answer[-1][0] *= 1 + 1e-6
        return answer

    start_excel(slightly_wrong)
    assert main(["doctor", "excel"]) == 1
    assert re.findall(r"MEND +(\w+)", capsys.readouterr().out) == ["RC_MCURVE", "Examples"]


def test_a_python_that_excel_cannot_start_is_reported_with_vbas_reason(start_excel, installed):
    start_excel().addin.machine.python_starts = False
    assert "Could not activate Python COM server" in troubles(trial.try_in_excel(installed.addin))["Connection"]


def test_blocked_macros_and_another_startup_folder_are_reported(start_excel, installed):
    start_excel(macros=False, startup=r"D:\XLSTART")
    found = troubles(trial.try_in_excel(installed.addin))
    assert "Trust Center" in found["Connection"]
    assert r"D:\XLSTART" in found["Start-up folder"]


def test_a_shipped_workbook_whose_names_do_not_find_the_addin_is_reported(start_excel, installed, monkeypatch):
    monkeypatch.setattr(trial, "REGISTRY", {})
    start_excel().shipped_result = -2146826259
    assert "#NAME?" in troubles(trial.try_in_excel(installed.addin))["Workbooks"]


def test_a_python_that_runs_but_that_the_dll_cannot_start_is_not_ready(installed, monkeypatch):
    monkeypatch.setattr(diagnosis, "_DLL_PROBE", ("-c", "raise SystemExit('Python process exited')"))
    assert "Python process exited" in troubles()["Start"]


@pytest.mark.parametrize("kind", ["win32", "win-arm64"])
def test_python_must_be_for_x64(installed, monkeypatch, kind):
    monkeypatch.setattr(windows, "python_platform", lambda: kind)
    assert "even with 32-bit Excel" in troubles()["Python"]


def test_excel_is_closed_when_it_stops_answering(start_excel, installed):
    def rejected(*_):
        raise OSError("Call was rejected by callee.")

    excel = start_excel()
    excel.Workbooks.Open = rejected
    assert "rejected by callee" in troubles(trial.try_in_excel(installed.addin))["Trial in Excel"]
    assert excel.has_quit


def test_excel_stays_closed_with_quick_or_while_something_needs_mending(start_excel, installed):
    excel = start_excel()
    assert main(["doctor", "excel", "--quick"]) == 0
    installed.conf.unlink()
    assert main(["doctor", "excel"]) == 1
    assert not excel.opened


def test_nothing_installed(computer):
    assert {subject: "rcxl install excel" in text for subject, text in troubles().items()} == {
        "Add-in": True,
        "Settings": True,
    }


def test_a_damaged_addin_and_a_second_copy(installed):
    twin = installed.home / "AppData/Roaming/Microsoft/AddIns/rcxl.xlam"
    twin.parent.mkdir()
    twin.touch()
    assert "second copy" in troubles()["Add-in"]
    installed.addin.write_bytes(b"PK")
    assert "damaged" in troubles()["Add-in"]


def test_a_dll_of_another_version(installed):
    (installed.dlls / xlwings_parts.dll_names()[1]).rename(installed.dlls / "xlwings64-0.30.0.dll")
    [(subject, text)] = troubles().items()
    assert subject == "xlwings DLL"
    assert "xlwings64-0.30.0.dll" in text and "--force-reinstall" in text


def test_office_from_the_store_or_none(installed):
    installed.registry[installed.excel_key, ""] = r"C:\Program Files\WindowsApps\Microsoft.Office.Desktop\EXCEL.EXE"
    assert "Microsoft Store" in troubles()["Excel"]
    installed.registry.clear()
    assert "Not found" in troubles()["Excel"]
    (installed.home / "AppData/Local/Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe").mkdir(parents=True)
    assert "Microsoft Store" in troubles()["Excel"]


@pytest.mark.parametrize(
    ("key", "name"),
    [(rf"{OFFICE}\Excel\Security", "RequireAddinSig"), (rf"{POLICY}\Common", "VBAOff")],
)
def test_trust_center_settings(installed, key, name):
    installed.registry[key, name] = 0
    assert not troubles()
    installed.registry[key, name] = 1
    assert list(troubles()) == ["Trust Center"]


def test_python_inside_onedrive(installed, monkeypatch):
    monkeypatch.setenv("OneDrive", sys.prefix)
    assert list(troubles()) == ["OneDrive"]


def test_another_or_a_missing_python(installed, tmp_path):
    other = tmp_path / "python.exe"
    installed.conf.write_text(installed.conf.read_text().replace(sys.executable, str(other)))
    assert "missing" in troubles()["Python"]
    other.touch()
    assert f"but this is {sys.executable}" in troubles()["Python"]


@pytest.mark.skipif(sys.platform == "win32", reason="pywin32 is there")
def test_a_python_without_pywin32(computer):
    setup.install(None, overwrite=False)
    assert "Couldn't find 'pywin32'" in troubles()["Python"]


def test_no_command_imports_xlwings():
    """On Windows, xlwings' exit handler ends every Excel that has no window."""
    code = "import sys, rcxl.hosts.excel.diagnosis as d; d.macro_workbook.addin(); sys.exit('xlwings' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_process_that_outlives_the_probe_does_not_hold_up_the_doctor(tmp_path):
    """The lingering one ends only when the test tells it to, or after a minute."""
    wait = f"import os, time; [time.sleep(0.05) for _ in range(1200) if not os.path.exists({str(tmp_path / 'go')!r})]"
    linger = f"{wait}; open({str(tmp_path / 'ended')!r}, 'w')"
    start = f"import subprocess, sys; subprocess.Popen([sys.executable, '-c', {linger!r}]); print('started')"
    done = diagnosis._run(Path(sys.executable), "-c", start)
    has_ended = (tmp_path / "ended").exists()
    (tmp_path / "go").touch()
    assert (done.stdout.strip(), has_ended) == ("started", False)
