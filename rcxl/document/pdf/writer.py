"""The blocks of a document as calls of the functions in sheet.typ."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from rcxl import __version__
from rcxl.document import Document, model
from rcxl.document.basis import ASSUMED_MARKS, Basis
from rcxl.document.drawing import FULL_WIDTH, Drawing
from rcxl.document.expressions import is_number, is_raw
from rcxl.document.metrics import SMALLEST, width
from rcxl.document.model import TITLE_FIELDS, Place, Quantity, Table
from rcxl.document.notation import DIGITS, column_decimals, spell, wording
from rcxl.document.pdf import maths
from rcxl.document.pdf.canvas import canvas
from rcxl.document.pdf.compiler import compiled, image_bytes
from rcxl.document.pdf.markup import call, content, digits_of, figure, literal, string
from rcxl.document.pdf.maths import EQUALS, LEADS_TO, Maths, Run, Runs
from rcxl.document.pdf.plot import plot
from rcxl.document.pdf.tables import Digits, Printed, tables

_INPUT_DIGITS = 6
_LANDSCAPE_WIDTH = 267.0
# In mm: what a step's line leaves to its formula beside the result, and the width of its source.
_BESIDE_RESULT, _SOURCE = 74.0, 33.0
_EMPTY = '""'


def to_pdf(*documents: Document) -> bytes:
    """The documents in one file, each with a bookmark and its own page numbers."""
    return typeset_pdf(documents, "Page")


def typeset_pdf(documents: Sequence[Document], page_label: str) -> bytes:
    logos = [*dict.fromkeys(document.block.logo for document in documents)]
    source = [f"#set document(title: {string(documents[0].title)}, date: none)"]
    source += [f"#let logo-{index} = {image_bytes(logo) if logo else 'none'}" for index, logo in enumerate(logos)]
    for index, document in enumerate(documents):
        source += _Writer(document, index).pages(page_label, f"logo-{logos.index(document.block.logo)}")
    return compiled("\n".join(source), format="pdf")


class _Writer:
    def __init__(self, document: Document, index: int) -> None:
        self._document, self._index, self._basis = document, index, Basis(document)
        self._width = FULL_WIDTH

    def pages(self, page_label: str, logo: str) -> Iterator[str]:
        document, index, block = self._document, self._index, self._document.block.shortened()
        fields = call("", (f"{field}: {string(getattr(block, field))}" for field in TITLE_FIELDS))
        texts = map(string, (document.title, __version__, page_label, str(index)))
        head = call("title-block", [*texts, fields, logo])
        printed = [page for page in self._basis.pages() if page.printed]
        for page in printed:
            self._width = _LANDSCAPE_WIDTH if page.landscape else FULL_WIDTH
            yield f"#pages({head}, {literal(page.landscape)})["
            if page is printed[0]:
                yield f"#heading({string(block.member.strip() or document.title)}) <start-{index}>"
                yield f"#note({string(document.method)})"
            yield from (f"#{line}" for each in page.blocks for line in self._block(each))
            yield f"#metadata(none) <end-{index}>]" if page is printed[-1] else "]"

    def _prose(self, text: str) -> str:
        return content(text, self._document.spelling)

    def _symbol(self, quantity: Quantity) -> Run:
        return maths.symbol(spell(quantity.symbol, self._document.spelling))

    def _is_letter(self, quantity: Quantity) -> bool:
        return spell(quantity.symbol, self._document.spelling).is_letter

    def _places(self, quantity: Quantity) -> int | None:
        """The decimal places that the document asks for."""
        fixed = re.fullmatch(r"0(?:\.(0+))?", self._document.formats.get(quantity.symbol, ""))
        return len(fixed[1] or "") if fixed else None

    def _result(self, quantity: Quantity) -> str:
        value = self._document[quantity.symbol]
        digits = DIGITS + (is_number(value) and abs(value) >= 100) if quantity.expression else _INPUT_DIGITS
        return figure(*digits_of(value, self._places(quantity), digits))

    def _block(self, block: model.Block) -> Iterable[str]:
        quantities = self._document.quantities
        match block:
            case model.Heading(text):
                return [f"part({self._prose(text)})"]
            case model.Text(text, kind):
                body = string(text) if kind == "warning" else self._prose(text)
                return [f"{'words' if kind == 'text' else kind}({body})"]
            case model.Facts(pairs):
                return [call("fact", [self._prose(label), string(text)]) for label, text in pairs]
            case model.Values(values, formulas=True):
                return [self._step(each, Place(), self._result(each)) for each in values]
            case model.Values(values, across=2):
                return self._two_a_line(values)
            case model.Values(values):
                return [self._value(each, self._basis.trace(each), bool(each.entry)) for each in values]
            case model.Results(symbols):
                return [self._value(quantities[each], "", apart=True) for each in symbols]
            case model.Rule(title, name, expression, source):
                lead = maths.whole([maths.symbol(spell(name, self._document.spelling)), EQUALS])
                return [self._line(title, self._statement(lead, expression, None), _EMPTY, "", source)]
            case model.Guard(title, check):
                state = "holds" if self._document.holds(check) else "FAILS"
                statement = self._statement(None, check.condition, check.place, LEADS_TO)
                return [self._line(title, statement, f'strong("{state}")', "", "")]
            case Table():
                return self._table(block)
            case model.Figures(figures, height):
                return [self._figures(figures, height)]
            case model.Verdict(shown):
                return [self._verdict([quantities[each] for each in shown])]
            case model.Assumptions():
                return self._assumptions()
            case model.References():
                lines = [call("fact", map(string, (each.key, str(each)))) for each in self._basis.references]
                return [*lines, f"footnote-line({string(self._basis.standings())})"]
            case model.PageBreak():
                return [f"end-of-first-page({string(str(self._index))})"]
        return []

    def _figures(self, figures: Sequence[model.Chart | Drawing], height: float) -> str:
        widths = [each.width for each in figures if isinstance(each, Drawing)]
        share = (FULL_WIDTH - sum(widths)) / max(1, len(figures) - len(widths))
        drawn = [each if isinstance(each, Drawing) else plot(each, self._document, share, height) for each in figures]
        return call("figures", (canvas(drawing, self._document.spelling) for drawing in drawn))

    def _value(self, quantity: Quantity, trace: str, apart: bool) -> str:
        """Inputs and results stand `apart` from the working, and leave more room for a source."""
        shown = self._shown_symbol(quantity, "none")
        long = apart or width(trace, SMALLEST) > 2 * _SOURCE
        described = [string(quantity.unit), string(trace)]
        return call("value", [literal(long), self._prose(quantity.title), shown, self._result(quantity), *described])

    def _two_a_line(self, values: Sequence[Quantity]) -> Iterator[str]:
        """Read down the left half, then the right. A value that has a source keeps a line of its own."""
        plain = [each for each in values if self._basis.trace(each) in ("", "input")]
        halves = [
            [self._prose(each.title), self._shown_symbol(each, _EMPTY), self._result(each), string(each.unit)]
            for each in plain
        ]
        lines = (len(halves) + 1) // 2
        for left, right in zip_longest(halves[:lines], halves[lines:], fillvalue=[_EMPTY] * 4):
            yield call("two-values", [*left, *right])
        yield from (self._value(each, self._basis.trace(each), True) for each in values if each not in plain)

    def _shown_symbol(self, quantity: Quantity, beside_words: str) -> str:
        if isinstance(self._document[quantity.symbol], str):
            return beside_words
        # A symbol that is a word would only repeat the title.
        lettered = self._is_letter(quantity) or quantity.symbol not in quantity.title.lower()
        return f"${self._symbol(quantity).code}$" if lettered else _EMPTY

    def _step(self, quantity: Quantity, place: Place | None, value: str) -> str:
        unit, trace = quantity.unit if place else "", self._basis.trace(quantity)
        if quantity.expression and not is_raw(quantity.expression):
            statement = self._statement(maths.whole([self._symbol(quantity), EQUALS]), quantity.expression, place)
            return self._line(quantity.title, statement, value, unit, trace)
        rule = f'#": "#({self._prose(quantity.rule)})' if quantity.rule else ""
        body = f"[${self._symbol(quantity).code}${rule}]"
        return call("step", [self._prose(quantity.title), "none", body, value, string(unit), string(trace)])

    def _statement(self, lead: Run | None, expression: str, place: Place | None, link: Run = EQUALS) -> list[Runs]:
        """The formula in symbols and, given a place, in numbers."""
        stated = Maths(self._document, place or Place(), numbers=False)(expression)
        parts = [maths.led(lead, stated) if lead else stated]
        if place is not None:
            numbers = Maths(self._document, place, numbers=True)
            if (substituted := numbers(expression)) != stated and not numbers.is_one_value(expression):
                parts.append(maths.led(link, substituted))
        return parts

    def _line(self, title: str, parts: list[Runs], value: str, unit: str, trace: str) -> str:
        """The parts stand beside the result if they fit there; otherwise they take the width above it."""
        room = _BESIDE_RESULT + self._width - FULL_WIDTH
        together = maths.whole(run for part in parts for run in part)
        lines = (
            [together]
            if together.width <= room
            else [each for part in parts for each in maths.lines(part, maths.WIDEST)]
        )
        split = max((index + 1 for index, line in enumerate(lines) if line.width > room), default=0)
        above, beside = (
            call("formulas", (f"$display({each.code})$" for each in some)) if some else "none"
            for some in (lines[:split], lines[split:])
        )
        return call("step", [self._prose(title), above, beside, value, string(unit), string(trace)])

    def _table(self, table: Table) -> list[str]:
        cells = {quantity: self._cells(quantity) for quantity in table.columns}
        filled = [row for row in range(table.rows) if any(column[row][0] for column in cells.values())]
        columns = [
            Printed(self._heading(each, each in table.stated), [column[row] for row in filled], self._is_words(each))
            for each, column in cells.items()
        ]
        place = Place(table, table.worked - 1) if table.worked else None
        legend = [
            self._step(each, place, figure(*cells[each][place.row]) if place else _EMPTY) for each in table.stated
        ]
        lead = [f'lead("With the numbers of row {table.worked}:")'] if legend and place and len(filled) > 1 else []
        return [*tables(columns, self._width, self._document.spelling), *lead, *legend]

    def _is_words(self, column: Quantity) -> bool:
        return any(isinstance(cell, str) and cell for cell in self._document[column.symbol])

    def _heading(self, quantity: Quantity, explained: bool) -> str:
        letter = self._is_letter(quantity)
        title = "" if explained and letter else quantity.title
        named = f"${quantity.symbol}$" if letter or not title else ""
        return f"{title} {named}".strip() + (f", {quantity.unit}" if quantity.unit else "")

    def _cells(self, quantity: Quantity) -> list[Digits]:
        values = self._document[quantity.symbol]
        places = self._places(quantity)
        # The format General is for a column of unlike quantities, each of which keeps its own digits.
        if places is None and not quantity.entry and self._document.formats.get(quantity.symbol) != "General":
            places = column_decimals(values)
        digits = _INPUT_DIGITS if quantity.entry else DIGITS
        return [("", "") if value is None else digits_of(value, places, digits) for value in values]

    def _verdict(self, shown: list[Quantity]) -> str:
        document, lines = self._document, []
        for quantity in shown:
            lines.append(self._prose(quantity.title + f" ${quantity.symbol}$" * self._is_letter(quantity)))
            lines.append(f"strong[#({self._result(quantity)}) #{string(quantity.unit)}]")
        remarks = [
            *document.banner.scope,
            *(("Not complete", text) for text in document.banner.texts(document.evaluator, gaps=True)),
            *(("Caution", text) for text in document.banner.texts(document.evaluator, gaps=False)),
        ]
        texts = [string(wording(document["verdict"])), string(document["problem"])]
        return call("verdict", [*texts, call("", (string(text) for pair in remarks for text in pair)), *lines])

    def _assumptions(self) -> Iterator[str]:
        if self._basis.has_marks:
            yield f"lead({string(ASSUMED_MARKS)})"
        for each in self._basis.assumptions:
            cells = [string(each.mark), self._prose(each.text)]
            if each.quantity and each.has_value:
                cells += [self._result(each.quantity), string(each.quantity.unit), string(each.basis)]
            elif each.quantity:
                cells += [string("as shown"), _EMPTY, string(each.basis)]
            yield call("assumption", cells)
