"""Starts Python through xlwings' DLL as the add-in does, and makes one call: `python -m rcxl.hosts.excel.probe`.

The doctor runs this in a process of its own, since the DLL ends its Python only when that process ends.
"""

import ctypes
import os
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from rcxl.hosts.excel import settings, setup, windows, xlwings_parts

ARGUMENTS = "-P -m rcxl.hosts.excel.server $(CLSID)"  # As in rcxl_python.bas.


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("rest", ctypes.c_void_p))


def activate(dll: Path, command: str) -> Any:
    """The COM server that the DLL starts with this command line, or has started before."""
    answer = _Variant()
    if ctypes.CDLL(str(dll)).XLPyDLLActivateAuto(ctypes.byref(answer), command.encode(windows.code_page()), 1):
        raise OSError(ctypes.wstring_at(answer.pointer))
    com = import_module("pythoncom")
    return com.ObjectFromAddress(answer.pointer, com.IID_IDispatch)


def call_udf(server: Any, module: str, name: str, arguments: Any) -> Any:
    return server.Invoke(server.GetIDsOfNames("CallUDF"), 0, 3, True, module, name, arguments)


def leave(status: int) -> None:
    """End this process without unloading the DLL, which would then call the server and may wait for it forever."""
    if sys.platform == "win32":
        ctypes.windll.kernel32.TerminateProcess(ctypes.c_void_p(-1), status)
    os._exit(status)


def _answer() -> str:
    import_module("pythoncom")  # This starts COM.
    found = settings.read(setup.settings_path())
    dll = Path(found[settings.DLL_FOLDER], xlwings_parts.dll_names()[1])
    server = activate(dll, f'"{found[settings.INTERPRETER]}" {ARGUMENTS}')
    return str(call_udf(server, "rcxl.hosts.excel.udfs", "RC_RECT", (300.0, 500.0)))


if __name__ == "__main__":
    try:
        print(_answer(), flush=True)
    except Exception as error:  # COM has errors of its own.
        print(error, file=sys.stderr, flush=True)
    leave(0)
