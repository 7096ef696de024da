"""Many documents as one PDF. Typst's memory grows with the pages, so parts are typeset apart, and then bound."""

from collections.abc import Iterable
from io import BytesIO
from itertools import pairwise
from typing import Any, NamedTuple

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

from rcxl.document import Document
from rcxl.document.pdf.compiler import compiled
from rcxl.document.pdf.writer import typeset_pdf


class Part(NamedTuple):
    """Typeset documents, with the bookmark and the number of pages of each. It can pass between processes."""

    pdf: bytes
    bookmarks: tuple[str, ...]
    pages: tuple[int, ...]


def typeset(*documents: Document) -> Part:
    pdf = typeset_pdf(documents, "Sheet page")
    reader: Any = PdfReader(BytesIO(pdf))
    starts = [*map(reader.get_destination_page_number, reader.outline), len(reader.pages)]
    return Part(
        pdf, tuple(each.title for each in reader.outline), tuple(end - start for start, end in pairwise(starts))
    )


def bind(parts: Iterable[Part], title: str) -> bytes:
    """The parts in order, with their bookmarks, and with pages numbered throughout at the foot."""
    writer: Any = PdfWriter()
    for part in parts:
        start = len(writer.pages)
        for page in PdfReader(BytesIO(part.pdf)).pages:
            writer.add_page(page)
        for bookmark, pages in zip(part.bookmarks, part.pages, strict=True):
            writer.add_outline_item(title=bookmark, page_number=start)
            start += pages
    numbers = PdfReader(BytesIO(compiled(f"#page-numbers({len(writer.pages)})", format="pdf")))
    for page, number in zip(writer.pages, numbers.pages, strict=True):
        _stamp(writer, page, number)
    writer.add_metadata({"/Title": title, "/Creator": "rcxl"})
    writer.page_mode = "/UseOutlines"
    bound = BytesIO()
    writer.write(bound)
    return bound.getvalue()


def _stamp(writer: Any, page: Any, number: Any) -> None:
    """Draw the number in the page's bottom right corner. `merge_page` would parse every page, which is slow."""

    def stream(data: bytes, **entries: Any) -> Any:
        made = DecodedStreamObject()
        made.set_data(data)
        made.update({NameObject(f"/{key}"): value for key, value in entries.items()})
        return writer._add_object(made)

    resources = number["/Resources"].clone(writer)
    form = stream(
        number.get_contents().get_data(), Subtype=NameObject("/Form"), BBox=number.mediabox, Resources=resources
    )
    own = DictionaryObject(page["/Resources"])
    own[NameObject("/XObject")] = DictionaryObject(
        {**own.get("/XObject", DictionaryObject()).get_object(), NameObject("/Number"): form}
    )
    page[NameObject("/Resources")] = own
    shift = page.mediabox.width - number.mediabox.width
    drawn = stream(f"\nQ q 1 0 0 1 {shift:.2f} 0 cm /Number Do Q".encode())
    page[NameObject("/Contents")] = ArrayObject([stream(b"q\n"), page.raw_get("/Contents"), drawn])
