"""Building rcxl.oxt from the declarations."""

import io
import json
import zipfile
import zlib
from importlib.resources import files
from xml.sax.saxutils import escape

from rcxl import __version__
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import Argument, Declaration
from rcxl.hosts.commands.menu import Entry, menu
from rcxl.hosts.libreoffice.type_library import type_library
from rcxl.sheets.reference.examples import full_help

IDENTIFIER = "org.rcxl.functions"
_IMPLEMENTATION, _INTERFACE = "org.rcxl.Functions", "org.rcxl.XFunctions"
_MENU = "org.rcxl.Menu"
_ROWS = "[][]any"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MEDIA_TYPES = {
    "rcxl.rdb": "uno-typelibrary;type=RDB",
    "rcxl.components": "uno-components",
    "CalcAddIns.xcu": "configuration-data",
    "Addons.xcu": "configuration-data",
}
# Declared here, because unopkg would load the component to ask it before our interface is known.
_COMPONENTS = (
    f'{_XML}<components xmlns="http://openoffice.org/2010/uno-components">'
    '<component loader="com.sun.star.loader.Python" uri="./rcxl_component.py">'
    f'<implementation name="{_IMPLEMENTATION}"><service name="{_IMPLEMENTATION}"/></implementation></component>'
    '<component loader="com.sun.star.loader.Python" uri="./rcxl_menu.py">'
    f'<implementation name="{_MENU}"><service name="{_MENU}"/></implementation></component>'
    "</components>"
)


def worker_command(python: str, module: str = "rcxl.hosts.libreoffice.worker") -> list[str]:
    # LibreOffice sets PYTHONHOME and PYTHONPATH for its own Python, and runs in any folder.
    return [python, "-E", "-P", "-m", module]


def argument_help(argument: Argument, declaration: Declaration) -> str:
    return (f"({argument.unit}) " if argument.unit else "") + full_help(argument, declaration)


def extension_version(python: str) -> str:
    """The last number changes with the interpreter and with any declaration, which tells a stale install."""
    return f"{__version__}.{zlib.crc32(b''.join(_parts(python).values()))}"


def build_extension(python: str) -> bytes:
    """The .oxt, which runs the functions in the interpreter `python`."""
    entries = "".join(
        f'<m:file-entry m:media-type="application/vnd.sun.star.{kind}" m:full-path="{name}"/>'
        for name, kind in _MEDIA_TYPES.items()
    ).replace("m:", "manifest:")
    manifest = f'<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">{entries}</manifest:manifest>'
    description = (
        '<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="{IDENTIFIER}"/><version value="{extension_version(python)}"/>'
        '<display-name><name lang="en">rcxl: reinforced concrete functions</name></display-name></description>'
    )
    about = {"META-INF/manifest.xml": (_XML + manifest).encode(), "description.xml": (_XML + description).encode()}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {**about, **_parts(python)}.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _parts(python: str) -> dict[str, bytes]:
    declarations = [function.declaration for function in REGISTRY.values()]
    # Calc fills in the document itself, and takes an `any` as optional.
    methods = {
        each.name: [
            ("document", "com.sun.star.beans.XPropertySet"),
            *((argument.name, "any" if argument.optional else _ROWS) for argument in each.arguments),
        ]
        for each in declarations
    }
    settings = {
        "command": worker_command(python),
        "menu command": worker_command(python, "rcxl.hosts.commands"),
        "functions": list(REGISTRY),
    }
    return {
        "rcxl.rdb": type_library(_INTERFACE, _ROWS, methods),
        "rcxl_component.py": files(__package__).joinpath("component.py").read_bytes(),
        "rcxl_menu.py": files(__package__).joinpath("menu_component.py").read_bytes(),
        "Addons.xcu": _menu_bar().encode(),
        "rcxl.components": _COMPONENTS.encode(),
        "settings.json": json.dumps(settings, indent=1).encode(),
        "CalcAddIns.xcu": _configuration(declarations).encode(),
    }


def _configuration(declarations: list[Declaration]) -> str:
    functions = "\n".join(map(_function, declarations))
    addin = _node(_IMPLEMENTATION, f'<node oor:name="AddInFunctions">\n{functions}\n</node>')
    return _settings("CalcAddIns", f'<node oor:name="AddInInfo">{addin}</node>')


def _menu_bar() -> str:
    entries = [entry for group in menu().values() for entry in (Entry(""), *group)][1:]
    top = _menu_entry("org.rcxl", Entry("rcxl", entries=tuple(entries)))
    return _settings("Addons", f'<node oor:name="AddonUI"><node oor:name="OfficeMenuBar">{top}</node></node>')


def _menu_entry(name: str, entry: Entry) -> str:
    """An entry without a label is a line between groups. LibreOffice sorts entries by their names."""
    url = f"service:{_MENU}?{entry.command}" if entry.command else "" if entry.label else "private:separator"
    entries = "".join(_menu_entry(f"entry{number:03}", each) for number, each in enumerate(entry.entries))
    return _node(
        name,
        _property("Title", entry.label)
        + '<prop oor:name="Context"><value>com.sun.star.sheet.SpreadsheetDocument</value></prop>'
        + (
            f'<prop oor:name="URL"><value>{url}</value></prop>' if url else f'<node oor:name="Submenu">{entries}</node>'
        ),
    )


def _settings(name: str, content: str) -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="{name}"'
        f' oor:package="org.openoffice.Office">{content}</oor:component-data>'
    )


def _function(declaration: Declaration) -> str:
    parameters = "".join(
        _node(
            each.name, _property("DisplayName", each.name) + _property("Description", argument_help(each, declaration))
        )
        for each in declaration.arguments
    )
    return _node(
        declaration.name,
        _property("DisplayName", declaration.name)
        + _property("Description", declaration.summary)
        + '<prop oor:name="Category"><value>Add-In</value></prop>'
        + _property("CompatibilityName", declaration.name)  # The name in an .xlsx.
        + f'<node oor:name="Parameters">{parameters}</node>',
    )


def _node(name: str, content: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">{content}</node>'


def _property(name: str, text: str) -> str:
    return f'<prop oor:name="{name}"><value xml:lang="en-US">{escape(text)}</value></prop>'
