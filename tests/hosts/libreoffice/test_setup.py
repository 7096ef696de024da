import io
import json
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from rcxl.cli import main
from rcxl.errors import InputError
from rcxl.functions import REGISTRY
from rcxl.hosts.libreoffice import setup
from rcxl.hosts.libreoffice.extension import build_extension
from tests.support.libreoffice import Office, private_environment


@pytest.fixture
def profile(tmp_path, monkeypatch):
    for name, value in private_environment(tmp_path).items():
        monkeypatch.setenv(name, value)
    return tmp_path


def to_mend():
    return {finding.subject: finding.detail for finding in setup.diagnose() if not finding.ok}


def test_builds_anywhere_and_never_overwrites_unasked(tmp_path):
    command = ["install", "libreoffice", "--to", str(tmp_path / "new")]
    assert [main(command), main(command), main([*command, "--force"])] == [0, 2, 0]
    with zipfile.ZipFile(tmp_path / "new/rcxl.oxt") as oxt:
        settings = json.loads(oxt.read("settings.json"))
        for part in ("CalcAddIns.xcu", "description.xml", "META-INF/manifest.xml", "rcxl.components"):
            ElementTree.parse(io.BytesIO(oxt.read(part)))
    assert (settings["command"][0], settings["functions"]) == (sys.executable, list(REGISTRY))


def test_the_build_is_reproducible():
    assert build_extension("python") == build_extension("python")


def test_without_libreoffice(monkeypatch):
    monkeypatch.setattr(setup, "_program", lambda name: None)
    with pytest.raises(InputError, match="not found"):
        setup.install(None, False)
    assert to_mend() == {"LibreOffice": "It was not found."}
    assert "no rcxl extension" in setup.uninstall()[0]


@pytest.mark.parametrize(
    ("version", "ok", "words"),
    [("7.4.7.2", False, "cannot keep"), ("24.2.7", True, "may not keep"), ("26.2.0", True, "keeps")],
)
def test_says_where_an_old_version_loses_the_names(monkeypatch, version, ok, words):
    monkeypatch.setattr(setup, "_program", lambda name: name)
    monkeypatch.setattr(
        setup, "_run", lambda *_: subprocess.CompletedProcess([], 0, f"LibreOffice {version} 40(Build:2)", "")
    )
    finding = setup.diagnose()[0]
    assert finding.ok == ok
    assert words in finding.detail


@pytest.mark.libreoffice
def test_install_over_a_stale_one_and_uninstall(profile, monkeypatch):
    assert to_mend()["Extension"] == "It is not installed."
    with monkeypatch.context() as patch:
        patch.setattr(sys, "executable", str(profile / "removed environment" / "python"))
        setup.install(None, False)
    assert "another Python" in to_mend()["Extension"]
    with Office(profile) as office, office.open() as book:
        book.enter("A1", "=RC_RECT(300;500)")
        book.recalculate()
        assert book["A1"] == "#N/A"
    setup.install(None, False)
    assert "Extension" not in to_mend()
    with Office(profile) as office, office.open() as book:
        book.enter("A1", "=RC_RECT(300;500)")
        book.recalculate()
        assert book["A1"] == "300x500"
    assert "Removed" in setup.uninstall()[0]
    assert "no rcxl extension" in setup.uninstall()[0]


def test_the_worker_ignores_the_folder_that_it_starts_in(tmp_path, monkeypatch):
    (tmp_path / "numpy.py").write_text("raise SystemExit('shadowed')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(setup, "_program", lambda name: shutil.which("true") or sys.executable)
    assert "Worker" not in to_mend()


def test_warns_that_an_active_environment_hides_uno(tmp_path, monkeypatch):
    for name in ("office/soffice", "office/unopkg", "office/pythonloader.py", "env/bin/python3"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch(mode=0o755)
    monkeypatch.setenv("PATH", f"{tmp_path / 'env/bin'}:{tmp_path / 'office'}")
    assert not setup._python_support().remedy
    (tmp_path / "env/pyvenv.cfg").touch()
    assert "deactivate" in setup._python_support().remedy
