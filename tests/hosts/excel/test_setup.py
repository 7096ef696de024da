"""`rcxl install excel` and `rcxl uninstall`, with temporary folders for Windows' own."""

import sys
from importlib import metadata
from pathlib import Path

import pytest

from rcxl.cli import main
from rcxl.functions import REGISTRY
from rcxl.hosts.excel import macro_workbook, settings, vba, windows, xlwings_parts
from tests.support.vba import Addin

INSTALL, UNINSTALL = ["install", "excel"], ["uninstall", "excel"]
PYTHON = sys.executable.replace("python.exe", "pythonw.exe")


def tree(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def put(path, content=b"the user's own"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def locked(monkeypatch, action, name):
    """Windows refuses to replace or delete a file that Excel has open."""
    original = getattr(Path, action)

    def guarded(path, *others, **named):
        if name in (path.name, *(other.name for other in others)):
            raise PermissionError(13, "Access is denied")
        return original(path, *others, **named)

    monkeypatch.setattr(Path, action, guarded)


def test_install_puts_the_addin_in_xlstart_and_points_it_at_this_python(computer, capsys):
    assert main(INSTALL) == 0
    assert macro_workbook.is_current(computer.addin)
    assert computer.conf.read_bytes().decode(windows.code_page()) == (
        f'"INTERPRETER_WIN","{PYTHON}"\r\n"DLL FOLDER","{computer.dlls}"\r\n'
    )
    assert "Restart Excel" in capsys.readouterr().out


def test_the_vba_reads_the_settings_that_install_wrote(computer):
    main(INSTALL)
    addin = Addin(lambda *_: 1.0)
    addin.machine.settings = computer.conf.read_text(windows.code_page()).splitlines()
    addin.machine.dlls = [rf"{computer.dlls}\{name}" for name in xlwings_parts.dll_names()]
    assert addin.call("RC_RECT", 300, 500) == 1.0
    assert addin.machine.commands[0].startswith(f'"{PYTHON}" ')


@pytest.mark.parametrize("others", [[], ["AppData/Roaming/Microsoft/Excel/XLSTART/PERSONAL.XLSB", ".rcxl/notes.txt"]])
def test_uninstall_leaves_the_computer_as_it_was(computer, others):
    for name in others:
        put(computer.home / name)
    before = tree(computer.home)
    assert [main(INSTALL), main(INSTALL), main(UNINSTALL)] == [0, 0, 0]
    assert tree(computer.home) == before


def test_uninstall_keeps_what_came_later_or_was_changed(computer, capsys):
    main(INSTALL)
    put(computer.addin.with_name("other.xlam"))
    put(computer.conf)
    assert main(UNINSTALL) == 0
    assert {path.name for path, content in tree(computer.home).items() if content} == {"other.xlam", "rcxl.conf"}
    assert f"Left {computer.conf}" in capsys.readouterr().out


@pytest.mark.parametrize("record", [None, b"{", b"[]", b'{"files": 1}'])
def test_uninstall_removes_nothing_that_it_has_no_record_of(computer, record):
    put(computer.addin)
    if record:
        put(computer.conf.with_name("excel-install.json"), record)
    assert main(UNINSTALL) == 0
    assert computer.addin.read_bytes() == b"the user's own"


def test_an_upgrade_replaces_our_own_files_unasked(computer, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(vba, "REGISTRY", {"RC_MULT": REGISTRY["RC_MULT"]})
        older.setattr(sys, "executable", "older-python")
        main(INSTALL)
    assert main(INSTALL) == 0
    assert macro_workbook.is_current(computer.addin)
    assert settings.read(computer.conf)["INTERPRETER_WIN"] == PYTHON


@pytest.mark.parametrize("file", ["addin", "conf"])
def test_another_file_of_the_name_is_replaced_only_by_force(computer, file, capsys):
    put(getattr(computer, file))
    before = tree(computer.home)
    assert main(INSTALL) == 2
    assert "--force" in capsys.readouterr().err
    assert tree(computer.home) == before
    assert main([*INSTALL, "--force"]) == 0
    assert getattr(computer, file).read_bytes() != b"the user's own"


def test_an_addin_that_excel_has_open_stays_whole(computer, monkeypatch, capsys):
    put(computer.addin)
    locked(monkeypatch, "replace", "rcxl.xlam")
    assert main([*INSTALL, "--force"]) == 2
    assert "open in another program" in capsys.readouterr().err
    assert list(computer.addin.parent.iterdir()) == [computer.addin]
    assert not computer.conf.exists()


def test_uninstall_can_be_tried_again_once_excel_is_closed(computer, monkeypatch, capsys):
    before = tree(computer.home)
    main(INSTALL)
    with monkeypatch.context() as excel_open:
        locked(excel_open, "unlink", "rcxl.xlam")
        assert main(UNINSTALL) == 2
    assert "Close Excel" in capsys.readouterr().err
    assert main(UNINSTALL) == 0
    assert tree(computer.home) == before


def test_paths_are_written_in_the_code_page_that_vba_reads(computer, monkeypatch):
    monkeypatch.setattr(sys, "executable", r"C:\Users\Олена\env\python.exe")
    monkeypatch.setattr(windows, "code_page", lambda: "cp1251")
    main(INSTALL)
    assert b"\\\xce\xeb\xe5\xed\xe0\\" in computer.conf.read_bytes()


def test_a_path_outside_the_code_page_is_shortened_or_refused(computer, monkeypatch, capsys):
    monkeypatch.setattr(sys, "executable", r"C:\Users\Олена\env\python.exe")
    monkeypatch.setattr(windows, "code_page", lambda: "cp1252")
    assert main(INSTALL) == 2
    assert "code page" in capsys.readouterr().err
    assert not computer.addin.exists()
    monkeypatch.setattr(windows, "short_path", lambda path: Path(str(path).replace("Олена", "A1B2~1")))
    assert main(INSTALL) == 0
    assert settings.read(computer.conf)["INTERPRETER_WIN"] == r"C:\Users\A1B2~1\env\python.exe"


def test_excel_runs_the_python_that_opens_no_console(computer, monkeypatch):
    put(computer.dlls / "pythonw.exe")
    monkeypatch.setattr(sys, "executable", str(computer.dlls / "python.exe"))
    main(INSTALL)
    assert settings.read(computer.conf)["INTERPRETER_WIN"] == str(computer.dlls / "pythonw.exe")


def test_python_from_the_store_is_refused(computer, monkeypatch, capsys):
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12")
    assert main(INSTALL) == 2
    assert "python.org" in capsys.readouterr().err


def test_the_dlls_are_found_where_pip_put_them(tmp_path, monkeypatch):
    """As after `pip install --user`, with the entries of xlwings' Windows wheel."""
    version = metadata.version("xlwings")
    info = tmp_path / "Python/Python312/site-packages" / f"xlwings-{version}.dist-info"
    put(info / "METADATA", f"Name: xlwings\nVersion: {version}\n".encode())
    put(info / "RECORD", f"../../xlwings64-{version}.dll,,\n".encode())
    put(tmp_path / f"Python/xlwings64-{version}.dll")
    monkeypatch.syspath_prepend(info.parent)
    assert xlwings_parts.dll_folder() == tmp_path / "Python"


def test_off_windows_only_building_works(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(windows, "is_windows", lambda: False)
    assert [main(INSTALL), main(UNINSTALL)] == [2, 0]
    assert "--to DIR" in capsys.readouterr().err
    build = [*INSTALL, "--to", str(tmp_path / "new folder")]
    assert [main(build), main(build), main([*build, "--force"])] == [0, 2, 0]
    assert sorted(path.name for path in (tmp_path / "new folder").iterdir()) == ["rcxl.conf", "rcxl.xlam"]
    assert main([*INSTALL, "--to", str(tmp_path / "new folder/rcxl.conf")]) == 2
