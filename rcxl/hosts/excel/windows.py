"""What the installer and the doctor ask of Windows. Tests replace these functions."""

import os
import sys
import sysconfig
from pathlib import Path
from typing import Any

from rcxl.errors import RcxlError


def is_windows() -> bool:
    return sys.platform == "win32"


def folder(variable: str) -> Path:
    if not os.environ.get(variable):
        raise RcxlError(f"The environment variable {variable} is not set, so Excel's folders cannot be found.")
    return Path(os.environ[variable])


def code_page() -> str:
    """The encoding in which VBA reads a text file and xlwings' DLL takes a path."""
    return "mbcs" if sys.platform == "win32" else "cp1252"


def short_path(path: Path) -> Path:
    """The 8.3 form, which is plain ASCII, where the drive keeps one."""
    if sys.platform == "win32":
        import ctypes

        buffer = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), buffer, len(buffer)):
            return Path(buffer.value)
    return path


def user_environment() -> dict[str, str]:
    """The variables with which Windows starts this user's programs, in Unicode, whatever this process was given."""
    entries: list[str] = []
    if sys.platform == "win32":
        import ctypes

        token, block = ctypes.c_void_p(), ctypes.c_void_p()
        this_process, query_and_duplicate = ctypes.c_void_p(-1), 0x000A
        ctypes.windll.advapi32.OpenProcessToken(this_process, query_and_duplicate, ctypes.byref(token))
        if ctypes.windll.userenv.CreateEnvironmentBlock(ctypes.byref(block), token, False):
            address = block.value or 0
            while entry := ctypes.wstring_at(address):
                entries.append(entry)
                address += len(entry.encode("utf-16-le", "surrogatepass")) + 2
            ctypes.windll.userenv.DestroyEnvironmentBlock(block)
        ctypes.windll.kernel32.CloseHandle(token)
    return {name: value for name, _, value in (entry.partition("=") for entry in entries) if name}


def python_platform() -> str:
    """`win-amd64`, `win32` or `win-arm64`."""
    return sysconfig.get_platform()


def registry_value(key: str, name: str = "") -> Any:
    """The value under a key such as `HKEY_CURRENT_USER\\Software`, in the 64-bit or the 32-bit view, or None."""
    if sys.platform == "win32":
        import winreg

        hive, _, path = key.partition("\\")
        for view in (winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY):
            try:
                with winreg.OpenKey(getattr(winreg, hive), path, 0, winreg.KEY_READ | view) as opened:
                    return winreg.QueryValueEx(opened, name)[0]
            except OSError:
                continue
    return None


def new_excel() -> Any:
    """An Excel of our own, apart from any that the user has open."""
    from importlib import import_module

    return import_module("win32com.client").DispatchEx("Excel.Application")
