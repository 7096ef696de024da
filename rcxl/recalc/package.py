"""The .xlsx file: a zip of XML parts. Damaged and oversized ones are refused here."""

import codecs
import copy
import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from xml.parsers.expat import ExpatError

from rcxl.errors import InputError
from rcxl.recalc.links import add_link
from rcxl.recalc.model import LARGEST_ARRAY, ListTable, Progress, Workbook, area_of
from rcxl.recalc.sheet_reader import Layout, read_sheet, unescaped

LARGEST_FILE = 100_000_000  # bytes, packed or unpacked
MOST_FORMULAS = 250_000
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError, LookupError, ValueError, ExpatError)
_TRUE = ("1", "true")


def read_workbook(path: Path) -> bytes:
    if not path.is_file():
        raise InputError(f"{path} is a folder, not a workbook." if path.is_dir() else f"There is no file {path}.")
    _check_size(path.stat().st_size)
    return path.read_bytes()


def _check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise InputError(f"The workbook is too large: {size / 1e6:.0f} MB, and the limit is {LARGEST_FILE / 1e6:g} MB.")


class Package:
    def __init__(self, xlsx: bytes, progress: Progress) -> None:
        if xlsx.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("This is an old .xls file, or it has a password. Save it as .xlsx, without one.")
        if not xlsx.startswith(b"PK"):
            raise InputError(f"The file is {'not an .xlsx workbook' if xlsx else 'empty'}.")
        self._progress = progress
        self.workbook = Workbook()
        self.spelled_names: list[str] = []
        self.layouts: dict[str, Layout] = {}
        self._sheet_parts: dict[str, str] = {}
        self._reading = "its list of parts"
        try:
            with zipfile.ZipFile(io.BytesIO(xlsx)) as archive:
                _check_size(sum(info.file_size for info in archive.infolist()))
                self._entries = [(info, archive.read(info)) for info in archive.infolist()]
            self._parts = {_key(info.filename): content for info, content in self._entries}
            self._read()
        except InputError:
            raise
        except (*_DAMAGE, ElementTree.ParseError) as error:
            raise InputError(f"The workbook is damaged in {self._reading}: {error}.") from error

    def with_sheets(self, sheets: Mapping[str, bytes], keep_on_opening: bool) -> bytes:
        """The file with new XML for the named sheets."""
        changed = {self._sheet_parts[name]: xml for name, xml in sheets.items()}
        if keep_on_opening:
            changed[self._main] = _marked_as_calculated(self._xml(self._main))
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for info, content in self._entries:
                archive.writestr(copy.copy(info), changed.get(_key(info.filename), content))
        return buffer.getvalue()

    def _read(self) -> None:
        self._main = main = next((part for kind, part in self._related("").values() if kind == "officeDocument"), "")
        if not main.endswith(".xml") or not (root := self._tree(main)).tag.endswith("}workbook"):
            raise InputError("The file is not an .xlsx workbook. If it is .ods or .xlsb, save it as .xlsx.")
        if any(each.get("fullPrecision") in ("0", "false") for each in root.iterfind("{*}calcPr")):
            raise InputError("The workbook is set to 'precision as displayed', which rcxl cannot follow.")
        book, related = self.workbook, self._related(main)
        book.dates_from_1904 = any(each.get("date1904") in _TRUE for each in root.iterfind("{*}workbookPr"))
        strings = [text for kind, part in related.values() if kind == "sharedStrings" for text in self._strings(part)]
        listed = root.findall("{*}sheets/{*}sheet")
        for each in listed:
            kind, part = related[_relationship(each)]
            if kind == "worksheet":
                self._read_sheet(each.attrib["name"], part, strings)
                book.sheet(each.attrib["name"]).is_hidden = each.get("state", "visible") != "visible"
        for number, each in enumerate(root.iterfind("{*}externalReferences/{*}externalReference"), 1):
            _, part = related.get(_relationship(each), ("", ""))
            if part in self._parts:
                add_link(book, number, self._tree(part), self._linked_file(part) or f"[{number}]")
        self._reading = main
        for each in root.iterfind("{*}definedNames/{*}definedName"):
            name, local = each.attrib["name"], each.get("localSheetId")
            scope = "" if local is None else listed[int(local)].attrib["name"]
            if not name.startswith("_xl"):
                book.names[scope.casefold(), name.casefold()] = each.text or "#REF!"
                self.spelled_names.append(name)

    def _read_sheet(self, name: str, part: str, strings: list[str]) -> None:
        self._progress(f"Reading the sheet {name}")
        sheet, self.layouts[name] = read_sheet(name, self._xml(part), strings, self.workbook.dates_from_1904)
        if sum(formula.area.size for formula in sheet.formulas.values() if formula.area) > LARGEST_ARRAY:
            raise InputError(f"The array formulas of the sheet {name} fill more than {LARGEST_ARRAY:,} cells.")
        self.workbook.sheets[name.casefold()] = sheet
        if sum(len(each.formulas) for each in self.workbook.sheets.values()) > MOST_FORMULAS:
            raise InputError(f"The workbook is too large: it has more than {MOST_FORMULAS:,} formulas.")
        self._sheet_parts[name] = part
        for table in (self._tree(target) for kind, target in self._related(part).values() if kind == "table"):
            self.workbook.tables[table.attrib["displayName"].casefold()] = ListTable(
                area_of(name, table.attrib["ref"]),
                [unescaped(each.attrib["name"]).casefold() for each in table.iterfind(".//{*}tableColumn")],
                int(table.get("headerRowCount", 1)),
                int(table.get("totalsRowCount", 0)),
            )

    def _strings(self, part: str) -> Iterator[str]:
        for item in self._tree(part).iterfind("{*}si"):
            runs = [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
            yield unescaped("".join(run.text or "" for run in runs))

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the part of each relationship of a part, by its id."""
        folder = posixpath.dirname(part)
        return {
            each.attrib["Id"]: (
                each.attrib["Type"].rpartition("/")[2],
                _key(posixpath.normpath(posixpath.join(folder, each.attrib["Target"]))),
            )
            for each in self._relationships(part)
        }

    def _linked_file(self, part: str) -> str:
        paths = (unquote(each.attrib["Target"]) for each in self._relationships(part))
        return next((re.split(r"[/\\]", path)[-1] for path in paths), "")

    def _relationships(self, part: str) -> list[Element]:
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        return list(self._tree(listing)) if listing in self._parts else []

    def _tree(self, part: str) -> Element:
        return ElementTree.fromstring(self._xml(part))

    def _xml(self, part: str) -> bytes:
        """A part in UTF-8, which is what the writer adds."""
        self._reading = part
        if part not in self._parts:
            raise ValueError("the part is missing")
        xml = self._parts[part]
        declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", xml)
        encoding = declared[1].decode() if declared else "utf-8"
        if xml.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            encoding = "utf-16"
        if codecs.lookup(encoding).name != "utf-8":
            xml = re.sub(r"^<\?xml[^>]*>", '<?xml version="1.0" encoding="UTF-8"?>', xml.decode(encoding)).encode()
        if re.search(rb"<!DOCTYPE[^<]*\[|<!ENTITY", xml):
            raise ValueError("it declares XML entities, which no workbook does")
        return xml


def _marked_as_calculated(workbook: bytes) -> bytes:
    """Excel recalculates on opening if asked to, or if an older Excel calculated last.

    Without the add-in, that would replace the stored results of our functions by #NAME?.
    """
    if found := re.search(rb"<(\w+:)?calcPr\b([^>]*)>", workbook):
        kept = re.sub(rb"""\s(?:calcId|fullCalcOnLoad|forceFullCalc|calcCompleted)=(["']).*?\1""", b"", found[2])
        start, end = found.span()
    else:
        *_, found = re.finditer(rb"</(\w+:)?(?:sheets|functionGroups|externalReferences|definedNames)>", workbook)
        kept, start, end = b"/", found.end(), found.end()
    return workbook[:start] + b'<%scalcPr calcId="191029"%s>' % (found[1] or b"", kept) + workbook[end:]


def _relationship(element: Element) -> str:
    return next((value for key, value in element.items() if key.endswith("}id")), "")


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()
