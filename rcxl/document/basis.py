"""What a document rests on, gathered from all its parts: the table of assumptions, and the references."""

from collections.abc import Iterator
from typing import NamedTuple

from rcxl import sources
from rcxl.document import Document, model
from rcxl.document.model import Page, Quantity
from rcxl.steps import Standing

ASSUMED_MARKS = "A line marked [A1], [A2] and so on is assumed: its source is silent or could not be checked."
_MEANINGS = {
    Standing.PRINTED: "as in the paper",
    Standing.CORROBORATED: "two independent programs or digests of the code agree",
    Standing.SECOND_HAND: "taken from another's program or digest of the code",
    Standing.RECALLED: "from memory, and not confirmed",
    Standing.CORRECTED: "a misprint is mended",
    Standing.RECONSTRUCTED: "recovered from damaged text",
}


class Assumption(NamedTuple):
    """A row of the table. `quantity` is the assumed value or formula, where the row is about one."""

    mark: str
    text: str
    quantity: Quantity | None = None

    @property
    def has_value(self) -> bool:
        return self.quantity is not None and self.quantity.table is None and not self.quantity.expression

    @property
    def basis(self) -> str:
        source = self.quantity.source if self.quantity else ""
        return "our choice" if source == sources.OURS else source


class Basis:
    def __init__(self, document: Document) -> None:
        self._document = document
        self.assumptions: list[Assumption] = []
        self._marks: dict[str, str] = {}
        for text, symbols in document.assumed.items():
            self._marks |= dict.fromkeys(symbols, self._add(text))
        rows: dict[object, str] = {}
        for symbol, quantity in document.quantities.items():
            if quantity.standing is Standing.ASSUMED and symbol not in self._marks:
                value = None if quantity.expression or quantity.table else quantity.cells[0]
                same = (quantity.title or symbol, quantity.source, value)
                if same not in rows:
                    rows[same] = self._add(f"{quantity.title} ${symbol}$".strip(), quantity)
                self._marks[symbol] = rows[same]
        found = {reference for text in self._citing() for reference in sources.cited(text)}
        self.references = [reference for reference in sources.REFERENCES if reference in found]

    @property
    def has_marks(self) -> bool:
        return bool(self._marks)

    def trace(self, quantity: Quantity) -> str:
        """What is printed beside a line: its source, and its standing or the number of its assumption."""
        mark = self._marks.get(quantity.symbol)
        if mark is None:
            return quantity.trace
        trace = quantity.source if quantity.standing is Standing.ASSUMED else quantity.trace
        return f"[{mark}]" if trace in ("", sources.OURS) else f"{trace} [{mark}]"

    def standings(self) -> str:
        """The meaning of each standing that the document shows."""
        shown = {quantity.shown_standing for quantity in self._document.quantities.values()}
        meanings = [f"{standing.capitalize()}: {words}." for standing, words in _MEANINGS.items() if standing in shown]
        codes = any(reference.is_code for reference in self.references)
        return " ".join(["No code was checked against its official text."] * codes + meanings)

    def pages(self) -> list[Page]:
        """The document's pages, with the assumptions where they were asked for, and the references at the end."""
        pages = [page.copy() for page in self._document.pages]
        last = ([page for page in pages if page.printed] or pages)[-1].blocks
        if self.assumptions and not any(isinstance(each, model.Assumptions) for page in pages for each in page.blocks):
            last += [model.Heading("Assumptions"), model.Assumptions()]
        if self.references:
            last += [model.Heading("References"), model.References()]
        # A warning that the banner carries is not given twice.
        banner = self._document.banner
        given = {model.Text(each.message, "warning") for each in (*banner.gaps, *banner.cautions)}  # type: ignore[arg-type]
        for page in pages:
            page.blocks = [each for each in page.blocks if not (isinstance(each, model.Text) and each in given)]
        return pages

    def _add(self, text: str, quantity: Quantity | None = None) -> str:
        self.assumptions.append(Assumption(f"A{len(self.assumptions) + 1}", text, quantity))
        return self.assumptions[-1].mark

    def _citing(self) -> Iterator[str]:
        document = self._document
        yield from (document.method, *document.assumed, *(each.source for each in document.quantities.values()))
        for block in (block for page in document.pages for block in page.blocks):
            if isinstance(block, model.Rule):
                yield block.source
            elif isinstance(block, model.Text) and block.kind != "warning":
                yield block.text
