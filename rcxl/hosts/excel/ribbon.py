"""The rcxl tab of the ribbon, made from the menu."""

from collections.abc import Iterator
from itertools import count
from xml.etree.ElementTree import Element, SubElement, tostring

from rcxl.hosts.commands.menu import Entry, menu

PART = "customUI/customUI14.xml"
RELATIONSHIP = (
    f'<Relationship Id="rIdRibbon" Target="{PART}" '
    'Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"/>'
).encode()


def ribbon_xml() -> bytes:
    ids = (f"rcxl{number}" for number in count(1))
    root = Element("customUI", xmlns="http://schemas.microsoft.com/office/2009/07/customui")
    tab = SubElement(SubElement(SubElement(root, "ribbon"), "tabs"), "tab", id=next(ids), label="rcxl")
    for label, entries in menu().items():
        group = SubElement(tab, "group", id=next(ids), label=label)
        for entry in entries:
            looks = {"size": "large", "imageMso": entry.icon, "screentip": entry.label, "supertip": entry.help}
            _control(group, entry, ids).attrib.update(looks)
    return bytes(tostring(root, "utf-8", xml_declaration=True))


def _control(parent: Element, entry: Entry, ids: Iterator[str]) -> Element:
    if entry.command:
        action = {"tag": entry.command, "onAction": "RcxlRibbonClick"}
        return SubElement(parent, "button", action, id=next(ids), label=entry.label)
    submenu = SubElement(parent, "menu", id=next(ids), label=entry.label)
    for each in entry.entries:
        _control(submenu, each, ids)
    return submenu
