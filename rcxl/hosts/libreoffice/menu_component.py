"""The rcxl menu inside LibreOffice, in whatever Python that has. It cannot import rcxl.

It tells rcxl.hosts.commands what is selected, and does what that answers.
"""

from __future__ import annotations

import json
import os
import re
import subprocess
from pathlib import Path
from typing import Any

import uno
import unohelper
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK
from com.sun.star.beans import PropertyValue
from com.sun.star.system.SystemShellExecuteFlags import URIS_ONLY
from com.sun.star.task import XJobExecutor

IMPLEMENTATION = "org.rcxl.Menu"
SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))
CONTENTS = 1 | 2 | 4 | 16  # CellFlags: numbers, dates, text and formulas
NO_ANSWER = "rcxl's Python does not answer. Run 'rcxl doctor' in a terminal."


def properties(**values: Any) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def address(area: Any) -> str:
    return str(area.AbsoluteName.rpartition(".")[2].replace("$", ""))


class Command:
    """One click. Each kind of action is a method."""

    def __init__(self, context: Any, entry: str) -> None:
        self.context, self.entry = context, entry
        self.desktop = self.service("com.sun.star.frame.Desktop")
        self.document = self.desktop.getCurrentComponent()
        self.view = self.document.CurrentController
        self.process: Any = None

    def service(self, name: str) -> Any:
        return self.context.ServiceManager.createInstanceWithContext(name, self.context)

    def run(self) -> None:
        try:
            self.process = subprocess.Popen(
                SETTINGS["menu command"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={key: value for key, value in os.environ.items() if not key.startswith("PYTHON")},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError:
            self.warn(NO_ANSWER)
            return
        try:
            self.perform()
        except Exception as error:  # LibreOffice would show nothing at all.
            self.warn(f"The command could not finish. {getattr(error, 'Message', '') or error}")
        finally:
            self.process.kill()
            self.process.communicate()

    def perform(self, copy: str = "") -> None:
        actions = self.ask({"command": self.entry, "host": "libreoffice", "copy": copy, **self.selected()})
        if actions[0][0] == "reserve":
            self.insert(actions[0][1], actions[1:])
            return
        for kind, target, _ in actions:
            getattr(self, "show" if kind == "view" else kind)(target)

    def ask(self, request: dict[str, str]) -> Any:
        status = self.view.StatusIndicator
        status.start("rcxl is working...", 0)
        try:
            self.process.stdin.write(json.dumps(request).encode() + b"\n")
            self.process.stdin.flush()
            return json.loads(self.process.stdout.readline())
        except (OSError, ValueError):
            return [["warn", NO_ANSWER, ""]]
        finally:
            status.end()

    def selected(self) -> dict[str, str]:
        sheet, selection, url = self.view.ActiveSheet, self.view.Selection, self.document.URL
        workbook = uno.fileUrlToSystemPath(url) if url.startswith("file:") else self.document.Title
        if not hasattr(selection, "AbsoluteName"):  # A chart or a picture.
            return {"workbook": workbook, "sheet": sheet.Name}
        areas = list(selection) if hasattr(selection, "RangeAddresses") else [selection]
        # Only the view's saved state tells which cell of a selection has the cursor.
        column, row = re.split("[/+]", self.view.ViewData.split(";")[3 + sheet.RangeAddress.Sheet])[:2]
        cell = sheet.getCellByPosition(int(column), int(row))
        return {
            "workbook": workbook,
            "sheet": sheet.Name,
            "selection": ",".join(address(each) for each in areas if each.Spreadsheet.Name == sheet.Name),
            "cell": address(cell),
            "formula": cell.Formula,
            "error": cell.String if cell.getError() else "",
        }

    def insert(self, needed: str, actions: Any) -> None:
        """One Undo takes all of it back."""
        sheet = self.view.ActiveSheet
        self.document.UndoManager.enterUndoContext("Insert example")
        try:
            area = sheet.getCellRangeByName(needed)
            if sheet.isProtected() or area.getIsMerged() or area.queryContentCells(CONTENTS).Count:
                self.add_sheet(sheet.RangeAddress.Sheet + 1)
                self.perform()
                return
            area.NumberFormat = 0
            for kind, target, content in actions:
                cells = sheet.getCellRangeByName(target)
                if kind == "value":
                    cells.setDataArray(((content,),))
                else:
                    (cells.setArrayFormula if ":" in target else cells.setFormula)(content.replace(",", ";"))
        finally:
            self.document.UndoManager.leaveUndoContext()

    def add_sheet(self, position: int) -> None:
        sheets = self.document.Sheets
        if self.document.isProtected() or self.document.isReadonly():
            raise OSError("The cells here are in use, and the workbook does not allow a new worksheet.")
        names = (f"Example {number}" for number in range(1, sheets.Count + 2))
        name = next(name for name in names if not sheets.hasByName(name))
        sheets.insertNewByName(name, position)
        self.view.select(sheets.getByName(name).getCellByPosition(0, 0))

    def copy(self, path: str) -> None:
        self.document.storeToURL(uno.systemPathToFileUrl(path), properties(FilterName="Calc MS Excel 2007 XML"))
        self.perform(path)

    def open(self, path: str, as_new: bool = False) -> None:
        self.desktop.loadComponentFromURL(uno.systemPathToFileUrl(path), "_blank", 0, properties(AsTemplate=as_new))

    def new(self, path: str) -> None:
        self.open(path, as_new=True)

    def show(self, path: str) -> None:
        try:
            self.service("com.sun.star.system.SystemShellExecute").execute(uno.systemPathToFileUrl(path), "", URIS_ONLY)
        except Exception:
            self.warn(f"No program opens this file. It is saved as {path}")

    def inform(self, text: str, kind: str = "INFOBOX") -> None:
        window = (self.desktop.CurrentFrame or self.view.Frame).ContainerWindow
        icon = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
        window.Toolkit.createMessageBox(window, icon, BUTTONS_OK, "rcxl", text).execute()

    def warn(self, text: str) -> None:
        self.inform(text, "WARNINGBOX")


class Menu(unohelper.Base, XJobExecutor):  # type: ignore[misc]
    def __init__(self, context: Any) -> None:
        self.context = context

    def trigger(self, entry: str) -> None:
        Command(self.context, entry).run()


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Menu, IMPLEMENTATION, (IMPLEMENTATION,))
