"""The workbook and the commands that a page of the manual tells its reader to type."""

import re
import shlex
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from openpyxl import Workbook

ROOT = Path(__file__).parents[2]
_CELL = re.compile(r"^\| ([A-Z]\d+) \| (.*?) \| `(.*?)` \| ?(.*?) ?\|$", re.MULTILINE)
_COMMAND = re.compile(r"```sh\n(rcxl .*?)\n```\n+```text\n(.*?)\n```", re.DOTALL)


class Cell(NamedTuple):
    address: str
    label: str
    typed: str
    shows: str


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def cells_of(page):
    return [Cell(*found) for found in _CELL.findall(text_of(page))]


def commands_of(page):
    """Each command's arguments, and the lines that the page says it prints."""
    return [
        (shlex.split(command.replace("\\\n", " "))[1:], [line for line in printed.splitlines() if line != "..."])
        for command, printed in _COMMAND.findall(text_of(page))
    ]


def workbook_of(page):
    book = Workbook()
    book.active.title = "Sheet1"
    for address, label, typed, _ in cells_of(page):
        book.active[address] = int(typed) if typed.isdigit() else typed
        if address.startswith("B"):
            book.active[f"A{address[1:]}"] = label
    return book


def saved(book):
    content = BytesIO()
    book.save(content)
    return content.getvalue()
