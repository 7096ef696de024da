"""Reading a schedule from a file, which is told apart by its content and not by its name."""

from collections.abc import Callable
from pathlib import Path

from rcxl.errors import InputError
from rcxl.sheets.schedule.read_csv import read_csv
from rcxl.sheets.schedule.read_xlsx import read_xlsx
from rcxl.sheets.schedule.source import MOST_FILE_BYTES, Source, refuse_beyond

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_source(
    path: Path, worksheet: str | None = None, encoding: str | None = None, progress: Callable[[int], None] | None = None
) -> Source:
    """`progress` is told how many rows of a workbook have been read."""
    try:
        with path.open("rb") as file:
            content = file.read(MOST_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    refuse_beyond(len(content), MOST_FILE_BYTES, "bytes")
    if not content.strip():
        raise InputError(f"{path} is empty.")
    if content.startswith(_COMPOUND):
        raise InputError(f"{path} is an old .xls workbook, or has a password. Save it as .xlsx without one.")
    if content.startswith(_ZIP):
        return read_xlsx(content, worksheet, progress)
    if worksheet is not None:
        raise InputError(f"{path} is text, and has no worksheets.")
    return read_csv(content, encoding)
