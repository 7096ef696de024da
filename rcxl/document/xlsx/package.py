"""From an empty workbook to a finished file. The same content always gives the same bytes."""

from collections.abc import Callable
from datetime import datetime
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.writer.excel import ExcelWriter

from rcxl.document.xlsx.grid import FONT

_EPOCH = (2000, 1, 1, 0, 0, 0)
# The schema fixes the order of a font's parts, and openpyxl writes them in another.
_FONT_PARTS = ("b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign", "sz", "color")
Font.__elements__ = (*_FONT_PARTS, "name", "family", "charset", "scheme")
InlineFont.__elements__ = (*_FONT_PARTS, "rFont", "family", "charset", "scheme")


def new_workbook() -> Workbook:
    """One without worksheets."""
    book: Any = Workbook()
    book.remove(book.worksheets[0])
    # Column widths are counted in digits of the default font, so it must be one that every system has.
    book._fonts = IndexedList([Font(name=FONT, size=10)])
    book._named_styles["Normal"].font = Font(name=FONT, size=10)
    return book  # type: ignore[no-any-return]


def finished(
    book: Workbook, title: str, *, cached: bool = True, amend: Callable[[bytes], bytes] | None = None
) -> bytes:
    """With `cached`, every formula's value is stored. `amend` first adds what openpyxl cannot write."""
    book.properties.creator, book.properties.title = "rcxl", title
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    draft = BytesIO()
    ExcelWriter(book, ZipFile(draft, "w")).save()
    xlsx = amend(draft.getvalue()) if amend else draft.getvalue()
    if cached:
        from rcxl.recalc import with_cached_values

        xlsx = with_cached_values(xlsx)
    return _repacked(xlsx)


def _repacked(xlsx: bytes) -> bytes:
    """The workbook without the time and the system of its making."""
    packed = BytesIO()
    with ZipFile(BytesIO(xlsx)) as source, ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name, _EPOCH)
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return packed.getvalue()
