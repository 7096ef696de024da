"""How install, uninstall and doctor share their work between the hosts. Each host's own work is tested with it."""

from pathlib import Path

import pytest

from rcxl.cli import main
from rcxl.errors import InputError
from rcxl.hosts.excel import diagnosis, windows
from rcxl.hosts.excel import setup as excel
from rcxl.hosts.findings import Finding
from rcxl.hosts.libreoffice import setup as libreoffice

SOUND, BROKEN = Finding(True, "Part", "It works."), Finding(False, "Other part", "It is missing.", "Fetch it.")


def test_install_passes_its_flags_on(monkeypatch, capsys):
    monkeypatch.setattr(libreoffice, "install", lambda to, overwrite: [f"{to!r} {overwrite}"])
    assert main(["install", "LibreOffice"]) == main(["install", "libreoffice", "--to", "out", "--force"]) == 0
    assert capsys.readouterr().out.splitlines() == ["None False", f"{Path('out')!r} True"]


def test_uninstall_goes_on_past_a_host_that_refuses(monkeypatch, capsys):
    def refuse():
        raise InputError("Close Excel.")

    monkeypatch.setattr(excel, "uninstall", refuse)
    monkeypatch.setattr(libreoffice, "uninstall", lambda: ["Removed."])
    assert main(["uninstall"]) == 2
    assert capsys.readouterr() == ("Removed.\n", "rcxl: Close Excel.\n")
    assert main(["uninstall", "libreoffice"]) == 0


@pytest.mark.parametrize(
    ("on_windows", "host", "in_excel", "in_libreoffice", "status"),
    [
        (True, [], SOUND, BROKEN, 0),
        (True, [], BROKEN, SOUND, 0),
        (True, [], BROKEN, BROKEN, 1),
        (True, ["excel"], BROKEN, SOUND, 1),
        (False, [], SOUND, BROKEN, 1),
        (False, [], BROKEN, SOUND, 0),
    ],
)
def test_doctor_passes_when_a_wanted_host_is_ready(on_windows, host, in_excel, in_libreoffice, status, monkeypatch):
    monkeypatch.setattr(windows, "is_windows", lambda: on_windows)
    monkeypatch.setattr(diagnosis, "diagnose", lambda open_excel: [in_excel, SOUND])
    monkeypatch.setattr(libreoffice, "diagnose", lambda: [in_libreoffice, SOUND])
    assert main(["doctor", *host]) == status


def test_doctor_prints_the_remedy(monkeypatch, capsys):
    monkeypatch.setattr(libreoffice, "diagnose", lambda: [SOUND, BROKEN])
    main(["doctor", "libreoffice"])
    assert [line.split() for line in capsys.readouterr().out.splitlines()[-4:]] == [
        line.split()
        for line in ("ok Part: It works.", "MEND Other part: It is missing.", "Fetch it.", "LibreOffice is not ready.")
    ]
