"""Reading a sheet's XML, and noting where each cell's bytes lie, so that the writer can change those alone."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900, from_ISO8601, to_excel

from rcxl.recalc.model import CellError, CellFormula, Position, Sheet, Value, area_of, position_of

START_TAG = re.compile(rb"""<(?:[^>"']|"[^"]*"|'[^']*')*>""")
_ESCAPE = re.compile(r"_x([0-9A-Ca-cEeFf][0-9A-Fa-f]{3}|[Dd][0-7][0-9A-Fa-f]{2})_")


class Span(NamedTuple):
    start: int
    end: int


@dataclass
class Layout:
    """The bytes of a sheet, and the spans of its elements."""

    xml: bytes
    cells: dict[Position, Span] = field(default_factory=dict)
    formulas: dict[Position, Span] = field(default_factory=dict)
    rows: dict[int, Span] = field(default_factory=dict)
    dimension: Span | None = None


def unescaped(text: str) -> str:
    """The text with the characters that XML cannot hold, which a workbook writes as `_x000D_`."""
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def read_sheet(name: str, xml: bytes, strings: list[str], dates_from_1904: bool) -> tuple[Sheet, Layout]:
    reader = _Reader(name, xml, strings, dates_from_1904)
    reader.read()
    return reader.sheet, reader.layout


class _Reader:
    def __init__(self, name: str, xml: bytes, strings: list[str], dates_from_1904: bool) -> None:
        self.sheet = Sheet(name)
        self.layout = Layout(xml)
        self._strings = strings
        self._epoch = CALENDAR_MAC_1904 if dates_from_1904 else CALENDAR_WINDOWS_1900
        self._parser = expat.ParserCreate()
        self._open: list[tuple[str, dict[str, str], int]] = [("", {}, 0)]
        self._row = self._column = 0
        self._text: list[str] = []
        self._stored: str | None = None
        self._shared: dict[str, CellFormula] = {}
        self._sharing: dict[Position, str] = {}

    def read(self) -> None:
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._text.append
        self._parser.Parse(self.layout.xml, True)
        for position, index in self._sharing.items():
            if index not in self._shared:
                raise ValueError("a shared formula has lost its first cell")
            self.sheet.formulas[position] = self._shared[index]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, parent = tag.rpartition(":")[2], self._open[-1][0]
        self._open.append((tag, attributes, self._parser.CurrentByteIndex))
        self._text.clear()
        if tag == "c" and parent == "row":
            self._stored = None
            self._row, self._column = (
                position_of(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
            )
        elif tag == "row" and parent == "sheetData":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if attributes.get("hidden") in ("1", "true"):
                self.sheet.hidden_rows.add(self._row)
        elif tag == "mergeCell":
            self.sheet.merged.append(area_of(self.sheet.name, attributes["ref"]))

    def _end(self, _: str) -> None:
        tag, attributes, start = self._open.pop()
        parent, position = self._open[-1][0], (self._row, self._column)
        if (tag == "v" and parent == "c") or (tag == "t" and parent in ("is", "r")):
            self._stored = (self._stored or "") + "".join(self._text)
        elif tag == "f" and parent == "c":
            self.layout.formulas[position] = self._span(start)
            self._formula(position, attributes, "".join(self._text))
        elif tag == "c" and parent == "row":
            if position in self.layout.cells:
                raise ValueError(f"row {self._row} holds a cell twice")
            self.layout.cells[position] = self._span(start)
            if self._stored is not None and position in self.layout.formulas:
                with suppress(ValueError, IndexError):  # A result is only a convenience.
                    self.sheet.stored[position] = self._value(attributes.get("t", "n"), self._stored)
            elif self._stored is not None:
                value = self._value(attributes.get("t", "n"), self._stored)
                if value is not None:
                    self.sheet.constants[position] = value
        elif tag == "row" and parent == "sheetData":
            self.layout.rows[self._row] = self._span(start)
        elif tag == "dimension":
            self.layout.dimension = self._span(start)

    def _span(self, start: int) -> Span:
        xml = self.layout.xml
        tag = START_TAG.match(xml, start)
        assert tag is not None
        is_empty = tag[0].endswith(b"/>")
        return Span(start, tag.end() if is_empty else xml.index(b">", self._parser.CurrentByteIndex) + 1)

    def _formula(self, position: Position, attributes: dict[str, str], text: str) -> None:
        kind, formula = attributes.get("t"), CellFormula(unescaped(text), position)
        if kind in ("array", "dataTable"):
            area = area_of(self.sheet.name, attributes["ref"])
            if (area.top, area.left) != position:
                raise ValueError(f"the array formula of {area.address} is not in its first cell")
            spills = "cm" in self._open[-1][1]
            self.sheet.formulas[position] = CellFormula(formula.text, position, area, spills, kind == "dataTable")
        elif text.strip():
            self.sheet.formulas[position] = formula
            if kind == "shared":
                self._shared[attributes["si"]] = formula
        elif kind == "shared":
            self._sharing[position] = attributes["si"]

    def _value(self, kind: str, stored: str) -> Value:
        if kind in ("str", "inlineStr"):
            return unescaped(stored)
        if not (stored := stored.strip()):
            return None
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return stored in ("1", "true")
        if kind == "e":
            return CellError(stored, f"The cell holds {stored}.")
        if kind == "d":
            return float(to_excel(from_ISO8601(stored), self._epoch))  # type: ignore[no-untyped-call]
        number = float(stored)
        return number if math.isfinite(number) else CellError("#NUM!")
