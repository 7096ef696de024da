"""rcxl.conf, which tells the add-in where Python and xlwings' DLL are. Its form is that of xlwings.conf."""

import sys
from pathlib import Path

from rcxl.errors import RcxlError
from rcxl.hosts.excel import windows, xlwings_parts

INTERPRETER, DLL_FOLDER = "INTERPRETER_WIN", "DLL FOLDER"


def for_this_python() -> bytes:
    python = Path(sys.executable)  # Not resolved: a venv's Python may be a link out of the venv.
    if (windowless := python.parent / "pythonw.exe").is_file():  # Excel would open a console for python.exe.
        python = windowless
    settings = {INTERPRETER: python, DLL_FOLDER: xlwings_parts.dll_folder() or Path(sys.prefix)}
    return b"".join(b'"%s","%s"\r\n' % (key.encode(), _encoded(path)) for key, path in settings.items())


def read(path: Path) -> dict[str, str]:
    """The settings as the add-in reads them."""
    lines = [line.split('"') for line in path.read_text(windows.code_page(), "replace").splitlines()]
    return {fields[1].upper(): fields[3] for fields in lines if len(fields) >= 5}


def _encoded(path: Path) -> bytes:
    for form in (path, windows.short_path(path)):
        try:
            return str(form).encode(windows.code_page())
        except UnicodeEncodeError:
            continue
    if not windows.is_windows():
        return bytes(path)  # Excel cannot use this system's paths in any encoding.
    raise RcxlError(
        f"Excel cannot start a Python in {path}: the name has letters outside the system's code page. "
        r"Make an environment in a plainly named folder, such as C:\rcxl, and install rcxl there."
    )
