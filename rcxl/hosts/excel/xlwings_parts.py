"""What the add-in takes from the installed xlwings, read without importing it."""

import re
from importlib import metadata
from pathlib import Path

from rcxl.errors import RcxlError

_PROCEDURE = r"^(?:Public |Private )?(?:Function|Sub) "


def version() -> str:
    return metadata.version("xlwings")


def dll_names() -> list[str]:
    """One for 32-bit Excel and one for 64-bit, whatever Python is."""
    return [f"xlwings{bits}-{version()}.dll" for bits in (32, 64)]


def dll_folder() -> Path | None:
    """Where pip put the DLLs: beside Python, above it in a venv, or far from it after `pip install --user`."""
    for file in metadata.files("xlwings") or ():
        if file.name in dll_names():
            return Path(str(file.locate())).resolve().parent
    return None


def connection_module() -> str:
    """xlwings' licence, its declarations of its DLL, and `XLPy`, which starts Python or finds it running.

    The rest is left out. Any cell could call `RunPython`, and so any workbook could run a program.
    """
    path = metadata.distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas")
    source = Path(str(path)).read_text("cp1252")
    name_line, _, declarations = re.split(_PROCEDURE, source, maxsplit=1, flags=re.MULTILINE)[0].partition("\n")
    xlpy = re.search(_PROCEDURE + r"XLPy\(\).*?^End Function", source, re.MULTILINE | re.DOTALL)
    if xlpy is None or not all(name in declarations for name in [*dll_names(), "XLWINGS_VERSION"]):
        raise RcxlError(f"The VBA of xlwings {version()} is not as rcxl expects. Run: pip install xlwings==0.37.8")
    declarations = re.sub(r"#Const App .*\n", "", declarations).replace('"myaddin"', '"rcxl"')
    return f"{name_line}\nOption Private Module\n{declarations}{xlpy[0]}\n".replace("\n", "\r\n")
