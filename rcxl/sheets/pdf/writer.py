"""The blocks of a document as calls of the functions in sheet.typ."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from rcxl import __version__
from rcxl.sheets import model
from rcxl.sheets.document import Document
from rcxl.sheets.drawing import FULL_WIDTH, Circle, Drawing, Label, Path
from rcxl.sheets.expressions import is_number, is_raw
from rcxl.sheets.model import Place, Quantity, Table
from rcxl.sheets.notation import DIGITS, column_decimals, number, spell, wording
from rcxl.sheets.pdf import maths
from rcxl.sheets.pdf.maths import Maths, content, string
from rcxl.sheets.pdf.plot import plot

# Latin, Greek, Cyrillic and signs are in Typst's own fonts. Only other scripts need the system's.
_OTHER_SCRIPTS = re.compile("[\u0530-\u1cff\u2c00-\U0010ffff]")
_INPUT_DIGITS = 6
# Inputs with sources up to this long line up with the steps.
_BRIEF_TRACE = 60


def to_pdf(*documents: Document) -> bytes:
    """The documents in one file, each with its own page numbers."""

    def typeset(squeezed: bool) -> bytes:
        source = "".join(_Writer(document).pages(index, squeezed) for index, document in enumerate(documents))
        return _compile(f"#set document(title: {string(documents[0].title)}, date: none)\n{source}", format="pdf")

    # Measuring for smaller type takes longer than typesetting, and few sheets need it.
    pdf = typeset(squeezed=False)
    pages = [page for document in documents for page in document.pages if page.printed]
    count = re.search(rb"/Type ?/Pages\s*/Count (\d+)", pdf)
    over = int(count[1]) - sum(page.most or 1 for page in pages) if count else 1
    return typeset(squeezed=True) if any(page.most for page in pages) and 0 < over <= len(pages) else pdf


def to_png(drawing: Drawing, spelling: Mapping[str, str]) -> bytes:
    source = f"#set page(width: auto, height: auto, margin: 0pt)\n#{_canvas(drawing, spelling)}"
    return _compile(source, format="png", ppi=220)


@cache
def _compiler(system_fonts: bool) -> Any:
    import typst  # A workbook without drawings does not pay for this import.

    return typst.Compiler(
        font_paths=typst.Fonts(include_system_fonts=system_fonts), ignore_system_fonts=not system_fonts
    )


def _compile(source: str, **options: Any) -> bytes:
    styles = files(__package__).joinpath("sheet.typ").read_text(encoding="utf-8")
    return bytes(_compiler(bool(_OTHER_SCRIPTS.search(source))).compile(f"{styles}\n{source}".encode(), **options))


def _call(function: str, arguments: Iterable[str]) -> str:
    return f"{function}({''.join(f'{argument}, ' for argument in arguments)})"


def _figure(value: Any, places: int | None, digits: int) -> str:
    """A value that stands alone, to so many decimal places or, without them, significant digits."""
    if not is_number(value):
        return string(wording(value))
    text, power = number(value, digits) if places is None else (f"{round(value, places) + 0.0:.{places}f}", "")
    figure = string(text.replace("-", "−"))
    return f"power({figure}, {string(power.replace('-', '−'))})" if power else figure


def _lines(calls: Iterable[str]) -> str:
    return "\n#".join(calls) or "[]"


def _literal(value: Any) -> str:
    if isinstance(value, tuple):
        return _call("", map(_literal, value))
    if value is None or isinstance(value, bool):
        return str(value).lower()
    return string(value) if isinstance(value, str) else f"{value:.3f}"


def _canvas(drawing: Drawing, spelling: Mapping[str, str]) -> str:
    shapes = []
    for shape in drawing.shapes:
        match shape:
            case Path():
                shapes.append(_call("path", map(_literal, shape)))
            case Circle(centre):
                shapes.append(_call("disc", map(_literal, (*centre, *shape[1:]))))
            case Label(at, text):
                shapes.append(
                    _call("caption", [*map(_literal, at), content(text, spelling), *map(_literal, shape[2:])])
                )
    return _call("canvas", [_literal(drawing.width), _literal(drawing.height), *shapes])


class _Writer:
    def __init__(self, document: Document) -> None:
        self._document = document

    def pages(self, index: int, squeezed: bool) -> str:
        document = self._document
        fields = _call("", (f"{field}: {string(text)}" for field, text in document.block.shortened()._asdict().items()))
        head = _call("title-block", [string(document.title), string(__version__), fields, f'"{index}"'])
        printed = [page for page in document.pages if page.printed]
        runs = []
        for page in printed:
            body = [f"#{self._block(block)}" for block in page.blocks]
            if page is printed[0]:
                body[:0] = [f"#metadata(none) <start-{index}>", f"#note({string(document.method)})"]
            if page is printed[-1]:
                body.append(f"#metadata(none) <end-{index}>")
            runs.append(
                f"#pages({head}, {_literal(page.landscape)}, {page.most * squeezed})[\n" + "\n".join(body) + "\n]\n"
            )
        return "".join(runs)

    def _prose(self, text: str) -> str:
        return content(text, self._document.spelling)

    def _symbol(self, quantity: Quantity) -> str:
        return maths.symbol(spell(quantity.symbol, self._document.spelling))

    def _places(self, quantity: Quantity) -> int | None:
        """The decimal places that the document asks for."""
        fixed = re.fullmatch(r"0(?:\.(0+))?", self._document.formats.get(quantity.symbol, ""))
        return len(fixed[1] or "") if fixed else None

    def _result(self, quantity: Quantity) -> str:
        value = self._document[quantity.symbol]
        digits = DIGITS + (is_number(value) and abs(value) >= 100) if quantity.expression else _INPUT_DIGITS
        return _figure(value, self._places(quantity), digits)

    def _block(self, block: model.Block) -> str:
        match block:
            case model.Heading(text):
                return f"part({self._prose(text)})"
            case model.Text(text, kind):
                body = string(text) if kind == "warning" else self._prose(text)
                return f"{'words' if kind == 'text' else kind}({body})"
            case model.Facts(pairs):
                return _lines(_call("fact", [self._prose(label), string(text)]) for label, text in pairs)
            case model.Values(quantities, formulas=True):
                return _lines(self._step(each, Place(), self._result(each)) for each in quantities)
            case model.Values(quantities):
                long = any(len(each.trace) > _BRIEF_TRACE for each in quantities)
                return _lines(self._value(each, long) for each in quantities)
            case model.Rule(title, symbol, expression, source):
                lead = f"{maths.symbol(spell(symbol, self._document.spelling))} ="
                return _call(
                    "step", [self._prose(title), self._statement(lead, expression, None), '""', '""', string(source)]
                )
            case model.Guard(title, check):
                state = "holds" if self._document.holds(check) else "FAILS"
                statement = self._statement("", check.condition, check.place, "space arrow.r space")
                return _call("step", [self._prose(title), statement, f'strong("{state}")', '""', '""'])
            case Table():
                return self._table(block)
            case model.Figures(figures, height):
                widths = [figure.width for figure in figures if isinstance(figure, Drawing)]
                width = (FULL_WIDTH - sum(widths)) / max(1, len(figures) - len(widths))
                drawn = [
                    each if isinstance(each, Drawing) else plot(each, self._document, width, height) for each in figures
                ]
                return _call("figures", (_canvas(drawing, self._document.spelling) for drawing in drawn))
            case model.Verdict(shown):
                return self._verdict([self._document.quantities[symbol] for symbol in shown])
        return "colbreak(weak: true)"

    def _value(self, quantity: Quantity, long: bool) -> str:
        symbol = "none" if isinstance(self._document[quantity.symbol], str) else f"${self._symbol(quantity)}$"
        described = [string(quantity.unit), string(quantity.trace)]
        return _call("value", [_literal(long), self._prose(quantity.title), symbol, self._result(quantity), *described])

    def _step(self, quantity: Quantity, place: Place | None, value: str) -> str:
        symbol = self._symbol(quantity)
        if quantity.expression and not is_raw(quantity.expression):
            function, statement = "step", self._statement(f"{symbol} =", quantity.expression, place)
        else:
            words = f'#": "#{self._prose(quantity.rule)}' if quantity.rule else ""
            function, statement = "in-words", f"[${symbol}${words}]"
        described = [string(quantity.unit if place else ""), string(quantity.trace)]
        return _call(function, [self._prose(quantity.title), statement, value, *described])

    def _statement(self, lead: str, expression: str, place: Place | None, link: str = "=") -> str:
        stated = Maths(self._document, place or Place(), numbers=False)(expression)
        parts = [f"${lead} {stated}$"]
        if place is not None:
            substituted = Maths(self._document, place, numbers=True)(expression)
            if substituted != stated and not re.fullmatch(r'-?[\d.]+( dot 10\^\(-?\d+\))?|"[^"]*"', substituted):
                parts.append(f"${link} {substituted}$")
        return _call("", parts)

    def _table(self, table: Table) -> str:
        place = Place(table, table.worked - 1) if table.worked else None
        legend = [self._step(each, place, self._cells(each)[place.row] if place else '""') for each in table.stated]
        words = [any(isinstance(cell, str) and cell for cell in self._document[each.symbol]) for each in table.columns]
        aligns = _call("", ("left" if each else "right" for each in words))
        header = _call("", (self._header(quantity, quantity in table.stated) for quantity in table.columns))
        rows = [row for row in zip(*map(self._cells, table.columns), strict=True) if set(row) != {'""'}]
        numbers = _call("numbers", [aligns, header, *(cell for row in rows for cell in row)])
        lead = [f'lead("With the numbers of row {table.worked}:")'] if legend and place and len(rows) > 1 else []
        return _lines([numbers, *lead, *legend])

    def _header(self, quantity: Quantity, explained: bool) -> str:
        letter = spell(quantity.symbol, self._document.spelling).is_letter
        title = "" if explained and letter else quantity.title
        symbol = f"${quantity.symbol}$" if letter or not title else ""
        return self._prose(f"{title} {symbol}".strip() + (f", {quantity.unit}" if quantity.unit else ""))

    def _cells(self, quantity: Quantity) -> list[str]:
        values = self._document[quantity.symbol]
        places = self._places(quantity)
        if places is None and not quantity.entry:
            places = column_decimals(values)
        digits = _INPUT_DIGITS if quantity.entry else DIGITS
        return ['""' if value is None else _figure(value, places, digits) for value in values]

    def _verdict(self, shown: list[Quantity]) -> str:
        word = wording(self._document["verdict"])
        lines = []
        for quantity in shown:
            letter = spell(quantity.symbol, self._document.spelling).is_letter
            lines.append(self._prose(quantity.title + f" ${quantity.symbol}$" * letter))
            lines.append(f"strong[#({self._result(quantity)}) #{string(quantity.unit)}]")
        tone = word.lower() if word in ("PASS", "FAIL") else "other"
        return _call("verdict", [string(tone), string(word), string(self._document["problem"]), *lines])
