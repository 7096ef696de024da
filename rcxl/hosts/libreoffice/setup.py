"""Installing, removing and checking the extension, through LibreOffice's own `unopkg`."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from rcxl.errors import InputError, RcxlError
from rcxl.files import write_file
from rcxl.hosts.findings import Finding
from rcxl.hosts.libreoffice.extension import IDENTIFIER, build_extension, extension_version, worker_command

FILE_NAME = "rcxl.oxt"
_TESTED_VERSION = (25, 2)
_GET_IT = "Install LibreOffice, or put the folder that holds soffice on PATH."
_INSTALL = "Close LibreOffice and run 'rcxl install libreoffice'."
_PACKAGES = "On Debian and Ubuntu, install libreoffice-calc, python3-uno and libreoffice-script-provider-python."


def install(to: Path | None, overwrite: bool) -> list[str]:
    """Replace an earlier install. With `to`, only build the extension in that folder."""
    extension = build_extension(sys.executable)
    if to is not None:
        write_file(to / FILE_NAME, extension, overwrite)
        return [
            f"Wrote {to / FILE_NAME}, which runs {sys.executable}.",
            "Add it in LibreOffice under Tools > Extensions, and restart LibreOffice.",
        ]
    if _program("unopkg") is None:
        raise InputError(f"LibreOffice was not found. {_GET_IT} Or build the extension alone with --to DIR.")
    with tempfile.TemporaryDirectory() as folder:
        write_file(Path(folder, FILE_NAME), extension)
        _change("add", "--force", str(Path(folder, FILE_NAME)))
    whom = "all users" if _is_root() else "you"
    return [
        f"Installed the RC_ functions in LibreOffice for {whom}. They run in {sys.executable}.",
        'Restart LibreOffice, and try =RC_MULT("300x500"; "3d25 bottom 50"; "B30"; "A500").',
        *(f"{finding.detail} {finding.remedy}" for finding in (_version(), _python_support()) if finding.remedy),
    ]


def uninstall() -> list[str]:
    if _program("unopkg") is None or _listing() is None:
        return ["LibreOffice has no rcxl extension to remove."]
    _change("remove", IDENTIFIER)
    return ["Removed the rcxl extension from LibreOffice."]


def diagnose() -> list[Finding]:
    if _program("unopkg") is None:
        return [Finding(False, "LibreOffice", "It was not found.", _GET_IT)]
    try:
        return [_version(), _python_support(), _extension(), _worker()]
    except RcxlError as error:
        return [Finding(False, "LibreOffice", str(error), "Close LibreOffice and try again.")]


def _version() -> Finding:
    found = re.search(r"(\d+)\.(\d+)[.\d]*", _run([_program("soffice") or "soffice", "--version"]).stdout)
    if found is None:
        return Finding(False, "LibreOffice", "It does not start.", "Install LibreOffice again.")
    version = (int(found[1]), int(found[2]))
    if version >= _TESTED_VERSION:
        return Finding(True, "LibreOffice", f"Version {found[0]} keeps plain RC_ names in .xlsx files.")
    is_known_to_fail = version <= (7, 4)
    return Finding(
        not is_known_to_fail,
        "LibreOffice",
        f"Version {found[0]} {'cannot' if is_known_to_fail else 'may not'} keep plain RC_ names in .xlsx files.",
        "Use 25.2 or later. Until then save as .ods, and enter again any formula that shows #NAME?.",
    )


def _python_support() -> Finding:
    program = Path(_program("unopkg") or "").parent
    if not any((folder / "pythonloader.py").is_file() for folder in (program, program.parent / "Resources")):
        return Finding(False, "Python support", "This LibreOffice cannot load extensions in Python.", _PACKAGES)
    # A LibreOffice without a Python of its own adopts the environment that is first on PATH, which lacks `uno`.
    first = shutil.which("python3")
    if first and (Path(first).parents[1] / "pyvenv.cfg").is_file() and not (program / "python").exists():
        return Finding(
            True,
            "Python support",
            "Started from this terminal, LibreOffice may load no Python extension: a virtual environment is active.",
            "Start it from the desktop, or run 'deactivate' first.",
        )
    return Finding(True, "Python support", "LibreOffice can load the extension.")


def _extension() -> Finding:
    listing = _listing() or _listing(shared=True)
    if listing is None:
        return Finding(False, "Extension", "It is not installed.", _INSTALL)
    if extension_version(sys.executable) not in listing.split():
        return Finding(False, "Extension", "It was built for another Python or another version of rcxl.", _INSTALL)
    if re.search(r"is registered: (?!yes)", listing):
        return Finding(False, "Extension", "It is disabled.", "Enable it under Tools > Extensions.")
    return Finding(True, "Extension", "It is installed and up to date.")


def _worker() -> Finding:
    answer = _run(worker_command(sys.executable), json.dumps(["RC_RECT", [300, 500], False]) + "\n")
    if "300x500" in answer.stdout:
        return Finding(True, "Worker", f"It answers in {sys.executable}.")
    cause = answer.stderr.strip().rpartition("\n")[2]
    return Finding(False, "Worker", f"It does not start. {cause}", "Install rcxl with pip, not through PYTHONPATH.")


def _listing(shared: bool = False) -> str | None:
    """What unopkg says of our extension, or None where it is not installed."""
    answer = _unopkg("list", IDENTIFIER, shared=shared)
    return answer.stdout if f"Identifier: {IDENTIFIER}" in answer.stdout else None


def _change(command: str, *arguments: str) -> None:
    answer = _unopkg(command, *arguments)
    if answer.returncode != 0:
        said = " ".join((answer.stderr + answer.stdout).split())
        raise InputError(f"unopkg could not {command} the extension. Close LibreOffice first. It said: {said}")


def _unopkg(command: str, *arguments: str, shared: bool = False) -> subprocess.CompletedProcess[str]:
    # For root, unopkg manages only the extensions of all users.
    scope = ["--shared"] if shared or _is_root() else []
    return _run([_program("unopkg") or "unopkg", command, *scope, *arguments])


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _run(command: list[str], given: str = "") -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(command, input=given, capture_output=True, text=True, errors="replace", timeout=300)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(f"{command[0]} does not answer: {error}") from error


def _program(name: str) -> str | None:
    """One of LibreOffice's programs: beside the soffice on PATH, or else in a usual folder."""
    folders = [Path(found).resolve().parent for found in map(shutil.which, ("soffice", "libreoffice")) if found]
    folders += [
        Path(os.environ[key], "LibreOffice/program") for key in ("PROGRAMFILES", "PROGRAMW6432") if key in os.environ
    ]
    folders += [Path("/Applications/LibreOffice.app/Contents/MacOS")]
    folders += sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    # On Windows the .com is the one that writes to a console.
    return next((str(path) for each in folders for path in (each / f"{name}.com", each / name) if path.is_file()), None)
