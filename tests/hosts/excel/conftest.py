from types import SimpleNamespace

import pytest

from rcxl.hosts.excel import windows, xlwings_parts
from tests.support.xlwings_server import XlwingsServer


@pytest.fixture(scope="session")
def server():
    with XlwingsServer() as running:
        yield running


@pytest.fixture
def computer(tmp_path, monkeypatch):
    """A Windows user's folders and registry, with Excel and xlwings' DLLs in place."""
    home, dlls = tmp_path / "user", tmp_path / "env"
    (home / "AppData/Roaming/Microsoft").mkdir(parents=True)
    dlls.mkdir()
    for name in xlwings_parts.dll_names():
        (dlls / name).touch()
    folders = {"USERPROFILE": home, "APPDATA": home / "AppData/Roaming", "LOCALAPPDATA": home / "AppData/Local"}
    for variable, folder in folders.items():
        monkeypatch.setenv(variable, str(folder))
    excel_key = r"HKEY_LOCAL_MACHINE\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    registry = {(excel_key, ""): r"C:\Program Files\Microsoft Office\Root\Office16\EXCEL.EXE"}
    monkeypatch.setattr(windows, "is_windows", lambda: True)
    monkeypatch.setattr(windows, "registry_value", lambda key, name="": registry.get((key, name)))
    monkeypatch.setattr(xlwings_parts, "dll_folder", lambda: dlls)
    return SimpleNamespace(
        home=home,
        dlls=dlls,
        registry=registry,
        excel_key=excel_key,
        addin=home / "AppData/Roaming/Microsoft/Excel/XLSTART/rcxl.xlam",
        conf=home / ".rcxl/rcxl.conf",
    )
