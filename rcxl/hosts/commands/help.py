"""Help: a page for the browser, made from the menu and the declarations, so that it needs no network."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from rcxl import __version__
from rcxl.files import write_file
from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.declaration import OPTIONS, SHOW
from rcxl.hosts.commands.menu import menu
from rcxl.hosts.commands.protocol import Action, Request
from rcxl.sheets.reference.examples import by_category, typed_example, value_in_words

_HEAD = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>rcxl help</title>
<style>
body { font: 15px/1.45 sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h1, h2, h3 { color: #1f3864 } h3 { margin-top: 2em }
table { border-collapse: collapse; width: 100%; margin: 1em 0 }
th, td { text-align: left; vertical-align: top; padding: .2em .8em .2em 0; border-bottom: 1px solid #ddd }
</style>"""
_BASICS = (
    "Units are mm, MPa, kN and kN·m. An argument in [brackets] may be omitted. As the argument show, give an output's "
    'name, "all" for a table of them, or "why" for the reason for an error and for the warnings. Type options as '
    '"key=value; key=value". Where your spreadsheet parts arguments by semicolons, type those in place of the commas.'
)


def show_help(request: Request) -> list[Action]:
    called = dict.fromkeys(re.findall(r"RC_\w+(?=\()", request.formula.upper()))
    path = Path.home() / ".rcxl" / "help.html"
    write_file(path, page([REGISTRY[name] for name in called if name in REGISTRY]).encode(), overwrite=True)
    return [Action("view", str(path))]


def page(selected: Sequence[WorksheetFunction]) -> str:
    parts = [_HEAD, f"<h1>rcxl {__version__}</h1>", _paragraph(_BASICS), *map(_entry, selected), "<h2>Commands</h2>"]
    parts.append(
        _table(("Command", "What it does"), [(each.label, each.help) for group in menu().values() for each in group])
    )
    parts.append("<h2>Functions</h2>")
    for category, functions in by_category().items():
        links = (f'<a href="#{each.__name__}">{each.__name__}</a>' for each in functions)
        parts.append(f"<p><b>{escape(category)}:</b> {', '.join(links)}</p>")
    parts += [_entry(function) for function in REGISTRY.values() if function not in selected]
    return "\n".join([*parts, "</html>"])


def _entry(function: WorksheetFunction) -> str:
    declaration = function.declaration
    arguments = [
        (each.name, each.unit, value_in_words(each.default), each.help)
        for each in declaration.arguments
        if each not in (SHOW, OPTIONS)
    ]
    options = [
        (each.key, each.unit, value_in_words(each.default), each.standing or "", each.help)
        for each in declaration.options
    ]
    return "\n".join(
        [
            f'<h3 id="{declaration.name}">{escape(repr(function))}</h3>',
            _paragraph(declaration.summary),
            f"<p><code>{escape(typed_example(declaration))}</code></p>",
            _table(("Argument", "Unit", "Default", "Meaning"), arguments),
            _table(("Option", "Unit", "Default", "Standing", "Meaning"), options) if options else "",
            _table(("Output", "Unit", "Meaning"), [(each.name, each.unit, each.help) for each in declaration.outputs]),
        ]
    )


def _paragraph(text: str) -> str:
    return f"<p>{escape(text)}</p>"


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return "\n".join(["<table>", line("th", header), *(line("td", row) for row in rows), "</table>"])
