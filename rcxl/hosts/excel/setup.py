"""Putting the add-in where Excel loads it, and taking away just that."""

import hashlib
import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from rcxl.errors import InputError, RcxlError
from rcxl.files import check_free, write_file
from rcxl.hosts.excel import macro_workbook, settings, windows

STORE_PYTHON_REMEDY = "Install Python from python.org, and install rcxl with that Python."


class Record(NamedTuple):
    """What installing made: the files with their digests, and the folders."""

    files: dict[str, str]
    folders: list[str]

    def made(self, path: Path) -> bool:
        return path.is_file() and self.files.get(str(path)) == _digest(path.read_bytes())


def addin_path() -> Path:
    """Excel opens all that is in XLSTART and trusts it, so no registry key is needed."""
    return windows.folder("APPDATA") / "Microsoft" / "Excel" / "XLSTART" / "rcxl.xlam"


def settings_path() -> Path:
    return windows.folder("USERPROFILE") / ".rcxl" / "rcxl.conf"


def is_store_python() -> bool:
    """Windows keeps what such a Python writes under AppData in a private copy, which Excel never sees."""
    return "windowsapps" in sys.base_prefix.lower()


def install(to: Path | None, overwrite: bool) -> list[str]:
    """Install for this user, or only build in the folder `to`. Returns what to tell the user."""
    if to is not None:
        return _build(to, overwrite)
    if not windows.is_windows():
        raise InputError(
            "Formulas in Excel need Windows. Here, use 'rcxl install libreoffice', 'rcxl calc' or the templates, "
            "or build the add-in with 'rcxl install excel --to DIR'."
        )
    if is_store_python():
        raise RcxlError(f"Excel cannot see what a Python from the Microsoft Store installs. {STORE_PYTHON_REMEDY}")

    # The add-in goes first: it is the one that a running Excel locks.
    contents = {addin_path(): macro_workbook.addin(), settings_path(): settings.for_this_python()}
    record = _read_record()
    changed = {path: content for path, content in contents.items() if not _holds(path, content)}
    for path in changed:
        check_free(path, overwrite or record.made(path))
    record.folders.extend(sorted({str(folder) for path in contents for folder in path.parents if not folder.exists()}))
    try:
        for path, content in contents.items():
            if path in changed:
                write_file(path, content, overwrite=True)
            record.files[str(path)] = _digest(content)
    finally:
        write_file(_record_path(), json.dumps(record._asdict(), indent=1).encode(), overwrite=True)
    return [
        f"Installed {addin_path()}",
        f"It runs {sys.executable}, as set in {settings_path()}",
        "Restart Excel. 'rcxl doctor' then proves the install.",
    ]


def uninstall() -> list[str]:
    if not windows.is_windows() or not _record_path().exists():
        return ["rcxl has installed no Excel add-in here."]
    record = _read_record()
    lines = []
    for path in map(Path, record.files):
        if record.made(path):
            try:
                path.unlink()
            except PermissionError as error:
                raise RcxlError(f"Cannot remove {path}: {error.strerror}. Close Excel and try again.") from error
            lines.append(f"Removed {path}")
        elif path.exists():
            lines.append(f"Left {path}: it has changed since it was installed. Delete it if you do not need it.")
    _record_path().unlink()
    for folder in sorted(record.folders, key=len, reverse=True):
        with suppress(OSError):  # Something else lives there now.
            Path(folder).rmdir()
    return lines or ["No file of the Excel add-in was left to remove."]


def _build(folder: Path, overwrite: bool) -> list[str]:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder.")
    addin, conf = folder / "rcxl.xlam", folder / "rcxl.conf"
    contents = {addin: macro_workbook.addin(), conf: settings.for_this_python()}
    for path in contents:
        check_free(path, overwrite)
    for path, content in contents.items():
        write_file(path, content, overwrite)
    return [
        rf"Wrote {addin}. Excel loads it from %APPDATA%\Microsoft\Excel\XLSTART",
        rf"Wrote {conf}. The add-in reads it from %USERPROFILE%\.rcxl; its paths are this computer's",
    ]


def _record_path() -> Path:
    return settings_path().with_name("excel-install.json")


def _read_record() -> Record:
    """Without a readable record nothing counts as ours, and so nothing is replaced or removed unasked."""
    try:
        stored = json.loads(_record_path().read_bytes())
        return Record(dict(stored["files"]), list(stored["folders"]))
    except (OSError, ValueError, KeyError, TypeError):
        return Record({}, [])


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
