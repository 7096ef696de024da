"""Writing a table of results as CSV. What the user typed stays text."""

import csv
import io
import re
import sys
from contextlib import suppress
from typing import Any

from rcxl.errors import RcxlError
from rcxl.functions.cells import is_number
from rcxl.functions.schedules.results.schedule import Listing

_STARTS_A_FORMULA = re.compile(r"\s*[=+@-].|[\t\r]", re.DOTALL)


def csv_marks(delimiter: str, mark: str | None) -> tuple[str, str]:
    """The delimiter and decimal mark of the source, so that the output opens where it did; else this computer's."""
    if delimiter:
        return delimiter, mark or ("," if delimiter == ";" else ".")
    return (";", ",") if mark == "," else system_marks()


def system_marks() -> tuple[str, str]:
    """The list separator and the decimal mark with which Excel opens a .csv on this computer."""
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Control Panel\International") as key:
            delimiter, mark = (winreg.QueryValueEx(key, name)[0] for name in ("sList", "sDecimal"))
            if mark in (".", ",") and delimiter in (",", ";", "\t") and delimiter != mark:
                return delimiter, mark
            if mark == ",":
                return ";", ","
    return ",", "."


def csv_bytes(listing: Listing, delimiter: str, mark: str) -> bytes:
    text = io.StringIO(newline="")
    csv.writer(text, delimiter=delimiter).writerows([_field(cell, mark) for cell in row] for row in listing.rows)
    content = text.getvalue()
    # Without a byte-order mark, Excel reads UTF-8 as the local code page.
    return content.encode("ascii" if content.isascii() else "utf-8-sig")


def _field(cell: Any, mark: str) -> str:
    if type(cell) is str:
        return f"'{cell}" if _STARTS_A_FORMULA.match(cell) and not _is_negative_number(cell) else cell
    if isinstance(cell, float):
        digits = f"{cell:.15g}"
        # A fourth decimal keeps 1.125 from looking like a thousand when the file is read again.
        return (f"{digits}0" if digits[-4:-3] == "." and "e" not in digits else digits).replace(".", mark)
    if isinstance(cell, RcxlError):
        return cell.code
    return "" if cell is None else str(cell)


def _is_negative_number(text: str) -> bool:
    return is_number(text) or re.fullmatch(r"\s*[+-][\d.,]+\s*", text) is not None
