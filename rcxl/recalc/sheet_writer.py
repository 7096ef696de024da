"""Putting values into a sheet's XML. Every byte outside the cells that get one stays as it was."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Mapping
from xml.sax.saxutils import escape

from rcxl.errors import RcxlError
from rcxl.recalc.model import Area, Position, Value, address_of, area_of
from rcxl.recalc.sheet_reader import START_TAG, Layout, Span

_STORED_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_TYPE = re.compile(rb"""\s(?:t|vm)\s*=\s*(?:"[^"]*"|'[^']*')""")
_REF = re.compile(rb"""(\sref\s*=\s*["'])([^"']*)""")
_NAME = re.compile(rb"<([^\s/>:]+:)?")


def with_values(layout: Layout, values: Mapping[Position, Value], spills: Mapping[Position, Area]) -> bytes:
    """The sheet with these values; None empties a cell. `spills` are the areas of its dynamic arrays."""
    xml = layout.xml
    edits: list[tuple[Span, bytes]] = []
    missing: dict[int, list[int]] = defaultdict(list)
    for position in sorted(values):
        if span := layout.cells.get(position):
            formula = xml[slice(*layout.formulas[position])] if position in layout.formulas else b""
            if position in spills:
                formula = _with_ref(formula, spills[position])
            edits.append((span, _cell(_start_tag(xml, span), formula, values[position])))
        elif values[position] is not None:
            missing[position[0]].append(position[1])
    if missing:
        edits += _insertions(layout, missing, values)
    pieces, at = [], 0
    for span, content in sorted(edits, key=lambda edit: edit[0]):
        pieces += [xml[at : span.start], content]
        at = span.end
    return b"".join([*pieces, xml[at:]])


def _insertions(
    layout: Layout, missing: dict[int, list[int]], values: Mapping[Position, Value]
) -> list[tuple[Span, bytes]]:
    """The cells and rows that an array needs and the sheet lacks."""
    xml, rows, cells = layout.xml, sorted(layout.rows), sorted(layout.cells)
    prefix = _prefix(_start_tag(xml, layout.rows[rows[0]]))
    edits: list[tuple[Span, bytes]] = []
    for row, columns in missing.items():
        new = [_cell(b'<%sc r="%s"' % (prefix, address_of(row, c).encode()), b"", values[row, c]) for c in columns]
        if row not in layout.rows:
            at = layout.rows[rows[bisect(rows, row) - 1]].end
            edits.append((Span(at, at), b'<%srow r="%d">%s</%srow>' % (prefix, row, b"".join(new), prefix)))
            continue
        span = layout.rows[row]
        tag = _start_tag(xml, span)
        if xml.endswith(b"/>", *span):
            edits.append((span, b"%s>%s</%srow>" % (tag, b"".join(new), _prefix(tag))))
            continue
        for column, content in zip(columns, new, strict=True):
            before = cells[bisect(cells, (row, column)) - 1]
            at = layout.cells[before].end if before[0] == row else span.start + len(tag) + 1
            edits.append((Span(at, at), content))
    if layout.dimension and (ref := _REF.search(element := xml[slice(*layout.dimension)])):
        old = area_of("", ref[2].decode())
        grown = old._replace(bottom=max(old.bottom, *missing), right=max(old.right, *map(max, missing.values())))
        edits.append((layout.dimension, _with_ref(element, grown)))
    return edits


def _start_tag(xml: bytes, span: Span) -> bytes:
    """An element's start tag, without its closing bracket."""
    match = START_TAG.match(xml, span.start)
    assert match is not None
    return match[0].rstrip(b"/>")


def _prefix(tag: bytes) -> bytes:
    match = _NAME.match(tag)
    return (match and match[1]) or b""


def _with_ref(element: bytes, area: Area) -> bytes:
    return _REF.sub(lambda match: match[1] + area.address.encode(), element, count=1)


def _cell(tag: bytes, formula: bytes, value: Value) -> bytes:
    tag, prefix = _TYPE.sub(b"", tag), _prefix(tag)
    if value is None:
        return tag + b"/>"
    if isinstance(value, RcxlError):
        # Excel itself stores its newer errors, such as #SPILL!, as #VALUE!.
        kind, text = b' t="e"', value.code if value.code in _STORED_ERRORS else "#VALUE!"
    elif isinstance(value, str):
        kind, text = b' t="str"', escape(_NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", value))
    elif isinstance(value, bool):
        kind, text = b' t="b"', str(int(value))
    else:
        kind, text = b"", repr(value + 0.0).removesuffix(".0")
    space = b' xml:space="preserve"' if text != text.strip() else b""
    return b"%s%s>%s<%sv%s>%s</%sv></%sc>" % (tag, kind, formula, prefix, space, text.encode(), prefix, prefix)
