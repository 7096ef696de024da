"""Array formulas that spill. openpyxl writes only those of a fixed size."""

import re
from io import BytesIO
from zipfile import ZipFile

_METADATA = b"""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<metadata xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" \
xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">\
<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" \
pasteValues="1" merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" \
cellMeta="1"/></metadataTypes>\
<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">\
<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>\
<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>"""

# What each listing gains before its closing tag.
_ENTRIES = {
    "[Content_Types].xml": b'<Override PartName="/xl/metadata.xml" '
    b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"/>',
    "xl/_rels/workbook.xml.rels": b'<Relationship Id="rIdMetadata" Target="metadata.xml" '
    b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sheetMetadata"/>',
}
_ARRAY_CELL = re.compile(rb'(<c [^>]*)(><f [^>]*t="array")')


def with_spilling_arrays(xlsx: bytes) -> bytes:
    """An openpyxl workbook with every array formula dynamic. Programs that cannot spill keep its size."""
    packed = BytesIO()
    with ZipFile(BytesIO(xlsx)) as source, ZipFile(packed, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name in _ENTRIES:
                end = part.rindex(b"</")
                part = part[:end] + _ENTRIES[name] + part[end:]
            elif name.startswith("xl/worksheets/"):
                part = _ARRAY_CELL.sub(rb'\1 cm="1"\2', part)
            target.writestr(name, part)
        target.writestr("xl/metadata.xml", _METADATA)
    return packed.getvalue()
