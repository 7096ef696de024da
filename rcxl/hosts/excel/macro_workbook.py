"""Files with our VBA inside: the add-in, and a template as .xlsm."""

import io
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from pyopenvba import ExcelFile

from rcxl import __version__
from rcxl.hosts.excel import ribbon, vba, xlwings_parts

_WORKBOOK_TYPE = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_WORKBOOK_TYPE = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"

# Excel's list of add-ins shows the title and the description.
_ADDIN_PROPERTIES = f"""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" \
xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>rcxl</dc:title><dc:creator>rcxl</dc:creator>\
<dc:description>Reinforced concrete in the spreadsheet, version {__version__}</dc:description></cp:coreProperties>"""


def modules() -> dict[str, str]:
    """The source of every module that has code, by its name in the project."""
    ours = {Path(name).stem: source for name, source in vba.sources().items()}
    return {"xlwings": xlwings_parts.connection_module(), **ours}


def addin() -> bytes:
    """rcxl.xlam. It names the DLL of the installed xlwings, and holds no path of this computer."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "rcxl.xlam")
        with ExcelFile.create_new(path) as book:
            book.vba_project().delete_module("Module1")
            _add_modules(book)
        edits: dict[str, Callable[[bytes], bytes]] = {
            "docProps/core.xml": lambda _: _ADDIN_PROPERTIES.encode(),
            "_rels/.rels": lambda listing: listing.replace(
                b"</Relationships>", ribbon.RELATIONSHIP + b"</Relationships>"
            ),
            ribbon.PART: lambda _: ribbon.ribbon_xml(),
        }
        return _rewritten(path.read_bytes(), edits)


def with_stubs(xlsx: bytes) -> bytes:
    """The workbook as .xlsm with the stubs inside. Its sheets only gain the code names that VBA knows them by."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsm")
        retyped = {"[Content_Types].xml": lambda types: types.replace(_WORKBOOK_TYPE, _MACRO_WORKBOOK_TYPE)}
        path.write_bytes(_rewritten(xlsx, retyped))
        with ExcelFile(path) as book:
            book.add_vba_project()
            _add_modules(book)
        return path.read_bytes()


def is_current(path: Path) -> bool:
    """Whether the file holds the VBA, and as an add-in the ribbon, that this rcxl and this xlwings would put in it."""
    try:
        with ExcelFile(path) as book:
            found = book.vba_modules()
        with zipfile.ZipFile(path) as package:
            if path.suffix == ".xlam" and package.read(ribbon.PART) != ribbon.ribbon_xml():
                return False
    except Exception:  # A damaged file fails in the zip, the OLE or the VBA layer, each with its own errors.
        return False
    return all(found.get(name, "").endswith(source) for name, source in modules().items())


def _add_modules(book: ExcelFile) -> None:
    for name, source in modules().items():
        if name in book.module_names():
            book.set_module(name, source)
        else:
            book.vba_project().add_module(name, source)
    book.save()


def _rewritten(package: bytes, edits: Mapping[str, Callable[[bytes], bytes]]) -> bytes:
    """The package with some parts edited or added, and no time stamps, so that equal builds are equal files."""
    target = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(package)) as old, zipfile.ZipFile(target, "w") as new:
        parts = {name: old.read(name) for name in old.namelist()}
        for name in {**parts, **edits}:
            new.writestr(zipfile.ZipInfo(name), edits.get(name, bytes)(parts.get(name, b"")), zipfile.ZIP_DEFLATED)
    return target.getvalue()
