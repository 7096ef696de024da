"""A UNO type library (.rdb) for one interface, so that building the extension needs no LibreOffice SDK."""

import struct
from collections.abc import Mapping, Sequence

_MAGIC = b"UNOIDL\xff\x00"
_MODULE, _INTERFACE, _IN = b"\x00", b"\x05", b"\x00"


def _count(number: int) -> bytes:
    return struct.pack("<I", number)


def _text(text: str) -> bytes:
    return _count(len(text)) + text.encode("ascii")


def type_library(interface: str, result: str, methods: Mapping[str, Sequence[tuple[str, str]]]) -> bytes:
    """`methods` gives the name and the type of each method's parameters. All return `result`."""
    bases = _count(1) + _text("com.sun.star.uno.XInterface") + _count(0)
    entity = _INTERFACE + bases + _count(0) + _count(len(methods))  # It has no attributes.
    for method, parameters in methods.items():
        entity += _text(method) + _text(result) + _count(len(parameters))
        entity += b"".join(_IN + _text(name) + _text(kind) for name, kind in parameters) + _count(0)  # No exceptions.
    # From the interface outwards, each module is a map of one entry: the offsets of a name and of an entity.
    header_size, body, entry = len(_MAGIC) + 8, b"", b""
    for name in reversed(interface.split(".")):
        at = header_size + len(body)
        body += entity + name.encode("ascii") + b"\x00"
        entry = _count(at + len(entity)) + _count(at)
        entity = _MODULE + _count(1) + entry
    return _MAGIC + _count(header_size + len(body)) + _count(1) + body + entry
