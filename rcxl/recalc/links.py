"""The values that a workbook stores for its links to other workbooks. Those workbooks are never opened."""

import re
from xml.etree.ElementTree import Element

from rcxl.recalc.model import (
    Area,
    CellError,
    NotCalculatedError,
    Sheet,
    Value,
    Workbook,
    linked_sheet_name,
    position_of,
)
from rcxl.recalc.sheet_reader import unescaped


def add_link(book: Workbook, number: int, link: Element, file: str) -> None:
    """Add the stored sheets and names of the link that formulas call `[number]`."""
    names = [each.attrib["val"] for each in link.iterfind(".//{*}sheetName")]
    for stored in link.iterfind(".//{*}sheetData"):
        if stored.get("refreshError") not in ("1", "true"):
            sheet = Sheet(linked_sheet_name(number, names[int(stored.attrib["sheetId"])]), linked_file=file)
            sheet.constants = {position_of(cell.attrib["r"]): _value(cell) for cell in stored.iterfind(".//{*}cell")}
            book.sheets[sheet.name.casefold()] = sheet
    for name in link.iterfind(".//{*}definedName"):
        cells = re.fullmatch(r"=?(?:'(.+)'|([\w.]+))!([$\w:]+)", name.get("refersTo", ""))
        if cells and "sheetId" not in name.attrib:
            key = (linked_sheet_name(number), name.attrib["name"].casefold())
            book.names[key] = f"'[{number}]{cells[1] or cells[2]}'!{cells[3]}"


def require_stored(sheet: Sheet, area: Area) -> None:
    """Refuse linked cells of which the file stores none, since they may not be empty."""
    cells = sheet.constants
    if not (area[1:3] in cells or (area.size > 1 and any(area.holds(*position) for position in cells))):
        raise NotCalculatedError(f"{area.address} is in another workbook, {sheet.linked_file}, and is not stored here.")


def _value(cell: Element) -> Value:
    kind, text = cell.get("t", "n"), cell.findtext("{*}v")
    if text is None:
        return None
    if kind == "e":
        return CellError(text, f"The linked cell holds {text}.")
    return float(text) if kind == "n" else text in ("1", "true") if kind == "b" else unescaped(text)
