"""Reading a schedule or forces from a file, which is told apart by its content and not by its name."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcxl.errors import InputError
from rcxl.functions.cells import match_name
from rcxl.functions.schedules.forces.rows import has_forces
from rcxl.functions.schedules.members.layout import find_header, known_columns
from rcxl.functions.schedules.options import Reading
from rcxl.schedules.read_csv import read_csv, split_values
from rcxl.schedules.source import MOST_FILE_BYTES, Source, refuse_beyond

if TYPE_CHECKING:
    from rcxl.schedules.read_xlsx import Book

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_EXPORTED, _OWN = 2, 1


def read_source(
    path: Path, worksheet: str | None = None, encoding: str | None = None, progress: Callable[[int], None] | None = None
) -> Source:
    """The schedule in a file. `progress` is told how many rows of a workbook have been read."""
    content = _content(path, bool(worksheet))
    if not content.startswith(_ZIP):
        source = read_csv(content, _columns_found, encoding)
        return source._replace(faults=split_values(source.rows, source.delimiter))
    book = _book(content)
    if worksheet is not None:
        return book.read(match_name(worksheet, book.titles, "worksheet"), progress)
    if book.is_one_members_template:
        raise InputError("This is the template of one member, not a schedule. Use rcxl report on it.")
    found = {title: _columns_found(book.first_rows(title)) for title in book.titles}
    shown = book.shown([title for title, count in found.items() if count >= 4])
    if len(shown) > 1:
        raise InputError(f"Several worksheets hold a schedule: {', '.join(shown)}. Choose one with --worksheet.")
    chosen = shown[0] if shown else max(found, key=found.__getitem__)
    others = ", ".join(title for title in book.titles if title != chosen)
    notes = [f"The worksheet '{chosen}' was checked, and not: {others}."] if others else []
    return book.read(chosen, progress)._replace(notes=notes)


def read_forces(
    path: Path,
    reading: Reading,
    worksheets: Sequence[str] = (),
    encoding: str | None = None,
    progress: Callable[[int], None] | None = None,
) -> list[Source]:
    """Each worksheet that holds forces, titled so that the user finds it. If none does, the first."""
    content, fit = _content(path, False), partial(_forces_found, reading=reading)
    if not content.startswith(_ZIP):
        return [read_csv(content, fit, encoding)._replace(title=path.name)]
    book = _book(content)
    chosen = [match_name(name, book.titles, "worksheet") for name in worksheets]
    if not chosen:
        fits = {title: fit(book.first_rows(title)) for title in book.titles}
        chosen = [title for title in fits if fits[title] == max(fits.values()) > 0] or book.titles[:1]
    sources = [book.read(title, progress) for title in chosen]
    if others := [title for title in book.titles if title not in chosen]:
        sources[0].notes.append(f"No forces were read from these worksheets of {path.name}: {', '.join(others)}.")
    return [each._replace(title=path.name + f", '{each.title}'" * (len(book.titles) > 1)) for each in sources]


def is_export(path: Path, encoding: str | None = None) -> bool:
    """Whether the file holds an analysis program's forces."""
    content, fit = _content(path, False), partial(has_forces, reading=Reading(), own=False)
    if not content.startswith(_ZIP):
        return fit(read_csv(content, fit, encoding).rows)
    book = _book(content)
    starts = [book.first_rows(title) for title in book.titles]
    return any(map(fit, starts)) and all(_columns_found(rows) < 4 for rows in starts)


def _book(content: bytes) -> "Book":
    from rcxl.schedules.read_xlsx import Book  # Text files do not wait for openpyxl to load.

    return Book(content)


def _content(path: Path, has_worksheets: bool) -> bytes:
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
    if has_worksheets and not content.startswith(_ZIP):
        raise InputError(f"{path} is text, and has no worksheets.")
    return content


def _columns_found(rows: Sequence[Sequence[Any]]) -> int:
    header = find_header(rows)
    return 0 if header is None else known_columns(rows[header])


def _forces_found(rows: Sequence[Sequence[Any]], reading: Reading) -> int:
    if has_forces(rows, reading, own=False):
        return _EXPORTED
    try:
        return _OWN if has_forces(rows, reading, own=True) else 0
    except InputError:
        return _OWN  # If no better table is found, reading this one gives the cause.
