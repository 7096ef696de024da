"""Reading a table from delimited text, whatever its encoding and delimiter."""

import codecs
import csv
import io
import re
from contextlib import suppress
from itertools import islice
from typing import Any

from rcxl.errors import InputError
from rcxl.functions.schedules.members.layout import find_header
from rcxl.functions.schedules.tables.headings import HEADER_WITHIN
from rcxl.schedules.source import MOST_CELLS, MOST_ROWS, Fit, Source, refuse_beyond

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Cyrillic fills whole words with high bytes, or starts a mark (Б1, В30), or stands as х or ф between digits.
_CYRILLIC = re.compile(rb"[\xc0-\xff]{3,}|(?<![A-Za-z0-9])[\xc0-\xd6\xd9-\xdf]+-?\d|\d[\xf5\xf4\xd4]\d")
# Western text has them singly among plain letters, or as × and Ø before a digit, or as ².
_WESTERN = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]|(?<![\xc0-\xff])[\xd7\xd8\xf8] ?\d|m\xb2")


def read_csv(content: bytes, fit: Fit, encoding: str | None = None) -> Source:
    text, guessed = _decode(content, encoding)
    text = text.replace("\0", "")
    notes = [f"The file is not UTF-8, and was read as {guessed}. If names look wrong, give --encoding."] * bool(guessed)
    refuse_beyond(max(text.count("\n"), text.count("\r")) - HEADER_WITHIN, MOST_ROWS, "rows")
    stated = re.match(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', text, re.IGNORECASE)
    text = text[stated.end() :] if stated else text
    delimiter = stated[1] if stated else max(",;\t", key=lambda each: _fit_of(each, text, fit))
    refuse_beyond(text.count(delimiter), MOST_CELLS, "cells")

    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[list[Any]] = []
    line = 1
    try:
        for row in reader:
            rows.append(row)
            line = reader.line_num + 1
    except csv.Error as error:
        where = line + bool(stated)
        raise InputError(f"Line {where} cannot be read ({error}). Is a quotation mark out of place?") from error
    while rows and not "".join(rows[-1]).strip():
        rows.pop()
    refuse_beyond(len(rows) * max(map(len, rows), default=0), MOST_CELLS, "cells")
    return Source(rows, {}, notes, delimiter, guessed=guessed)


def _decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and its code page if that had to be guessed."""
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_utf16(content[:2000])
    try:
        return content.decode(encoding or "utf-8"), ""
    except LookupError as error:
        raise InputError(f"Unknown encoding '{encoding}'. Try utf-8, utf-16, cp1251 or cp1252.") from error
    except UnicodeDecodeError as error:
        loose = content[:1_000_000].decode("utf-8", "replace")
        bad = loose.count("\ufffd")
        if encoding or len(re.findall(r"[^\0-\x7f]", loose)) - bad >= bad:
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(
                f"Line {line} is not valid {encoding or 'UTF-8'}. Save the file as UTF-8, or give --encoding."
            ) from error
    sample = content[:1_000_000]
    encoding = "cp1251" if len(_CYRILLIC.findall(sample)) > len(_WESTERN.findall(sample)) else "cp1252"
    return _decode(content, encoding)[0], encoding


def _unmarked_utf16(start: bytes) -> str | None:
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) * 8 <= len(start):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _fit_of(delimiter: str, text: str, fit: Fit) -> tuple[int, int]:
    """Where no delimiter fits, the best is the one that splits a row into the most words."""
    reader = csv.reader(io.StringIO(text[:200_000], newline=""), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows += islice(reader, HEADER_WITHIN)
    return fit(rows), max((sum(cell[:1].isalpha() for cell in row) for row in rows), default=0)


def split_values(rows: list[list[Any]], delimiter: str) -> dict[int, dict[int | None, str]]:
    """Rows longer than the header. A delimiter inside a value has moved their values to the wrong columns."""
    header = find_header(rows)
    if header is None:
        return {}
    width = len(rows[header])
    # A spare comma may be a decimal one that pushed an empty last value out. Semicolons and tabs are in no number.
    spare_is_harmless = delimiter != ","
    faults: dict[int, dict[int | None, str]] = {}
    for at, row in enumerate(rows):
        if at > header and len(row) > width and "".join(row[width if spare_is_harmless else 0 :]).strip():
            cause = f"The row has {len(row)} values and the header {width}."
            faults[at] = {None: f"{cause} Put a value that contains {delimiter!r} in quotes."}
    return faults
