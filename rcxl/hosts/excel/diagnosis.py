"""The set-up, checked against what commonly goes wrong with xlwings."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryFile

from rcxl import __version__
from rcxl.hosts.excel import macro_workbook, settings, setup, windows, xlwings_parts
from rcxl.hosts.excel.trial import try_in_excel
from rcxl.hosts.findings import Finding

_REINSTALL = "Close Excel and run: rcxl install excel --force"
_EXCEL_KEY = r"HKEY_LOCAL_MACHINE\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_STORE_OFFICE = "Packages/Microsoft.Office.Desktop_8wekyb3d8bbwe"

# Each stops an add-in in XLSTART: its key under Office's version, its name, and its words in the Trust Center.
_BLOCKING_SETTINGS = (
    (r"Excel\Security", "DisableAllAddins", "Add-ins > Disable all Application Add-ins"),
    (r"Excel\Security", "RequireAddinSig", "Add-ins > Require Application Add-ins to be signed"),
    (r"Excel\Security\Trusted Locations", "AllLocationsDisabled", "Trusted Locations > Disable all Trusted Locations"),
    ("Common", "VBAOff", "the policy Disable VBA for Office applications"),
)

# It leaves by os._exit, because xlwings' exit handler would end the user's windowless Excels.
_PROBE = (
    "import os, rcxl, xlwings.com_server, rcxl.hosts.excel.udfs; "
    "print(rcxl.__version__, xlwings.__version__, flush=True); os._exit(0)"
)
_DLL_PROBE = ("-m", "rcxl.hosts.excel.probe")


def diagnose(open_excel: bool = True) -> Iterator[Finding]:
    if not windows.is_windows():
        remedy = "Use LibreOffice or 'rcxl calc' for formulas. The templates work in any Excel."
        yield Finding(False, "System", "xlwings' formulas need Excel on Windows.", remedy)
        return
    python = _python()
    if all(finding.ok for finding in python):
        python.append(_start_through_dll())
    findings = [_excel(), _trust(), _addin(), *python]
    yield from findings
    if open_excel and all(finding.ok for finding in findings):
        yield from try_in_excel(setup.addin_path())


def diagnose_from_inside() -> list[Finding]:
    """For the ribbon. Excel runs the add-in and reaches Python, or this would not be asked."""
    return [Finding(True, "Connection", "Excel reaches Python."), _addin(), *_python()]


def _excel_path() -> str | None:
    path = windows.registry_value(_EXCEL_KEY)
    return str(path) if path else None


def _has_store_office() -> bool:
    return (windows.folder("LOCALAPPDATA") / _STORE_OFFICE).exists()


def _excel() -> Finding:
    path = _excel_path()
    if path is not None and "windowsapps" not in path.lower():
        return Finding(True, "Excel", path)
    if path is not None or _has_store_office():
        detail = "Office is from the Microsoft Store, under which xlwings' COM server cannot start."
        return Finding(False, "Excel", detail, "Remove it, and install Office from your Microsoft account's page.")
    return Finding(False, "Excel", "Not found.", "Install desktop Excel, or use LibreOffice or 'rcxl calc'.")


def _trust() -> Finding:
    blocking = [
        words
        for key, name, words in _BLOCKING_SETTINGS
        if any(
            windows.registry_value(rf"HKEY_CURRENT_USER\Software\{root}\Office\16.0\{key}", name) == 1
            for root in ("Microsoft", r"Policies\Microsoft")
        )
    ]
    if blocking:
        remedy = "Clear it in File > Options > Trust Center, or ask your administrator to."
        return Finding(False, "Trust Center", f"Switched on: {'; '.join(blocking)}.", remedy)
    return Finding(True, "Trust Center", "No setting blocks the add-in.")


def _addin() -> Finding:
    path = setup.addin_path()
    twin = windows.folder("APPDATA") / "Microsoft" / "AddIns" / path.name
    if not path.is_file():
        return Finding(False, "Add-in", f"{path} is missing.", "Run: rcxl install excel")
    if not macro_workbook.is_current(path):
        detail = f"{path} is damaged, or was built from another version of rcxl or xlwings."
        return Finding(False, "Add-in", detail, _REINSTALL)
    if twin.exists():
        detail = f"There is a second copy, {twin}. Excel opens only one of a name, and formulas may link to the other."
        return Finding(False, "Add-in", detail, "Untick it in File > Options > Add-ins, and delete it.")
    return Finding(True, "Add-in", f"{path} is current. It needs no VBA reference to xlwings.")


def _python() -> list[Finding]:
    if (kind := windows.python_platform()) in ("win32", "win-arm64"):
        detail = f"This Python is for {kind}, which lacks the packages that recalculate workbooks and write PDF."
        return [
            Finding(False, "Python", detail, "Install 64-bit (x64) Python from python.org, even with 32-bit Excel.")
        ]
    path = setup.settings_path()
    found = settings.read(path) if path.is_file() else {}
    if missing := [key for key in (settings.INTERPRETER, settings.DLL_FOLDER) if not found.get(key)]:
        return [Finding(False, "Settings", f"{path} does not give {' or '.join(missing)}.", _REINSTALL)]
    python = Path(found[settings.INTERPRETER])
    return [_interpreter(python), _location(python), _dlls(Path(found[settings.DLL_FOLDER]))]


def _interpreter(python: Path) -> Finding:
    if setup.is_store_python():
        return Finding(False, "Python", "It is from the Microsoft Store.", setup.STORE_PYTHON_REMEDY)
    if not python.is_file():
        return Finding(False, "Python", f"The add-in runs {python}, which is missing.", _REINSTALL)
    if not python.parent.samefile(Path(sys.executable).parent):
        return Finding(False, "Python", f"The add-in runs {python}, but this is {sys.executable}.", _REINSTALL)
    try:
        probe = _run(python, "-c", _PROBE)
    except (OSError, subprocess.TimeoutExpired) as error:
        return Finding(False, "Python", f"{python} did not answer: {error}", "Ask whether an antivirus blocks it.")
    if probe.stdout.split()[-2:] != [__version__, xlwings_parts.version()]:
        reason = (probe.stderr.strip() or f"it has other versions, {probe.stdout.strip()}").splitlines()[-1]
        remedy = f'Run: "{python}" -m pip install --force-reinstall pywin32, and install rcxl again with that pip.'
        return Finding(False, "Python", f"{python} cannot load the functions: {reason}", remedy)
    return Finding(True, "Python", f"{python} loads rcxl {__version__} and xlwings {xlwings_parts.version()}.")


def _start_through_dll() -> Finding:
    try:
        probe = _run(Path(sys.executable), *_DLL_PROBE)
        answer, reason = probe.stdout.strip(), " ".join(probe.stderr.split())
    except (OSError, subprocess.TimeoutExpired) as error:
        answer, reason = "", str(error)
    if answer == "300x500":
        return Finding(True, "Start", "xlwings' DLL starts Python, and a function answers.")
    remedy = r"Install rcxl in a plainly named folder, such as C:\rcxl. Ask whether an antivirus blocks it."
    return Finding(False, "Start", f"xlwings' DLL does not start Python as Excel would need. {reason}", remedy)


def _run(python: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    """The output goes to files. A server that outlived the probe would hold a pipe open, even past the timeout."""
    command = [str(python), "-P", "-X", "utf8", *arguments]
    with TemporaryFile() as output, TemporaryFile() as errors:
        done = subprocess.run(command, input=b"", stdout=output, stderr=errors, timeout=180)
        output.seek(0)
        errors.seek(0)
        texts = [each.read().decode(errors="replace") for each in (output, errors)]
    return subprocess.CompletedProcess(command, done.returncode, *texts)


def _location(python: Path) -> Finding:
    for variable in ("OneDrive", "OneDriveConsumer", "OneDriveCommercial"):
        if (folder := os.environ.get(variable)) and python.is_relative_to(folder):
            detail = f"Python is inside {folder}, whose files may be offline or locked when Excel imports them."
            return Finding(False, "OneDrive", detail, r"Install rcxl in an environment outside it, such as C:\rcxl.")
    return Finding(True, "OneDrive", "Python is outside it. Workbooks may be anywhere.")


def _dlls(folder: Path) -> Finding:
    missing = [name for name in xlwings_parts.dll_names() if not (folder / name).is_file()]
    if not missing:
        return Finding(True, "xlwings DLL", f"Version {xlwings_parts.version()} is in {folder}.")
    others = sorted(path.name for path in folder.glob("xlwings*.dll"))
    detail = f"{folder} lacks {' and '.join(missing)}." + (f" It has {', '.join(others)}." if others else "")
    remedy = f"Close Excel. Run: pip install --force-reinstall --no-deps xlwings=={xlwings_parts.version()}"
    return Finding(False, "xlwings DLL", detail, f"{remedy}, then: rcxl install excel --force")
