"""Defined names. Excel ignores their case, and refuses any that reads as a cell, such as h0, Rb1, c or R."""

import re

from rcxl.document import Document
from rcxl.document.model import FORMAT_VERSION

TEMPLATE_NAME, FORMAT_NAME = "rcxl_template", "rcxl_format"
# Excel in other languages has its own letters for R1C1: ZS in German, WK in Polish, LC in French and FC in Spanish.
_READS_AS_CELL = re.compile(
    r"([a-z]{1,3})(\d+)|(rc?|c|zs?|s|wk?|k|lc?|fc?)(\d.*)|([rczswklf]|rc|zs|wk|lc|fc|true|false)()", re.IGNORECASE
)
_RESERVED_IN_FORMAT_1 = re.compile(r"([a-z]{1,3})(\d+)|(rc?|c)(\d.*)|(r|c|rc|true|false)()", re.IGNORECASE)


def legal_name(symbol: str, version: int = FORMAT_VERSION) -> str:
    found = (_READS_AS_CELL if version > 1 else _RESERVED_IN_FORMAT_1).fullmatch(symbol)
    return "_".join(part for part in found.groups() if part is not None) if found else symbol


def title_name(field: str) -> str:
    return f"title_{field}"


def defined_names(document: Document, suffix: str = "", version: int = FORMAT_VERSION) -> dict[str, str]:
    """The name of each symbol. Where two collide, a fixed name comes first, then an input, then the earlier one."""
    symbols = [*document.quantities, *document.tables]
    inputs = {symbol for symbol, quantity in document.quantities.items() if quantity.entry}
    symbols.sort(key=lambda each: (each not in document.names, each not in inputs, legal_name(each, version) != each))
    names: dict[str, str] = {}
    taken = set()
    for symbol in symbols:
        name = legal_name(document.names.get(symbol, symbol), version) + suffix
        while name.lower() in taken:
            if document.template and symbol in inputs:
                raise KeyError(f"The input {symbol} needs a name of its own, a `defined_name`: {name} is taken.")
            name += "_"
        taken.add(name.lower())
        names[symbol] = name
    return names
