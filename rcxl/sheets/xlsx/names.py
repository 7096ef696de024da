"""Defined names. Excel ignores their case, and refuses any that reads as a cell, such as h0, Rb1, c or R."""

import re

from rcxl.sheets.document import Document

TEMPLATE_NAME, FORMAT_NAME = "rcxl_template", "rcxl_format"
_READS_AS_CELL = re.compile(r"([a-z]{1,3})(\d+)|(rc?|c)(\d.*)|(r|c|rc|true|false)()", re.IGNORECASE)


def legal_name(symbol: str) -> str:
    found = _READS_AS_CELL.fullmatch(symbol)
    return "_".join(part for part in found.groups() if part is not None) if found else symbol


def title_name(field: str) -> str:
    return f"title_{field}"


def defined_names(document: Document, suffix: str = "") -> dict[str, str]:
    """The name of each symbol. Where two collide, a fixed name comes first, then an input, then the earlier one."""
    symbols = [*document.quantities, *document.tables]
    inputs = {symbol for symbol, quantity in document.quantities.items() if quantity.entry}
    symbols.sort(key=lambda each: (each not in document.names, each not in inputs, legal_name(each) != each))
    names: dict[str, str] = {}
    taken = set()
    for symbol in symbols:
        name = legal_name(document.names.get(symbol, symbol)) + suffix
        while name.lower() in taken:
            if document.template and symbol in inputs:
                raise KeyError(f"The input {symbol} needs a name of its own in `names`: {name} is taken.")
            name += "_"
        taken.add(name.lower())
        names[symbol] = name
    return names
