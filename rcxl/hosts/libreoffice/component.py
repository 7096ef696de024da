"""The part that runs inside LibreOffice, in whatever Python that has. It cannot import rcxl.

It sends each call to the worker as a line of JSON, and starts the worker whenever there is none.
"""

from __future__ import annotations

import contextlib
import json
import os
import struct
import subprocess
import threading
import time
from pathlib import Path
from typing import Any, Callable  # noqa: UP035 (LibreOffice's Python may be older than ours)

import unohelper
from com.sun.star.document import XUndoManagerListener
from com.sun.star.lang import XServiceName
from com.sun.star.util import XModifyListener
from org.rcxl import XFunctions  # type: ignore[import-not-found]

IMPLEMENTATION = "org.rcxl.Functions"
SETTINGS = json.loads(Path(__file__).with_name("settings.json").read_text(encoding="utf-8"))
# Calc holds an error as a NaN with the error's number in its low bits. No other way leads into an array.
ERRORS = {
    code: struct.unpack("<d", struct.pack("<Q", 0x7FF8_0000_0000_0000 | number))[0]
    for code, number in {"#NUM!": 503, "#VALUE!": 519, "#NAME?": 525, "#N/A": 0x7FFF}.items()
}


class Contents(unohelper.Base, XModifyListener, XUndoManagerListener):  # type: ignore[misc]
    """Reads a document's formulas and constants, and knows whether the last reading still holds.

    Calc may recalculate before it announces an edit. So a reading also ends when an edit is recorded for Undo, which
    comes first, and at any pause between calls that is longer than the reading took.
    """

    def __init__(self) -> None:
        self.document: Any = None
        self.seconds = self.last_used = 0.0

    def are_current(self, document: Any) -> bool:
        return bool(time.monotonic() - self.last_used < self.seconds and self.document == document)

    def read(self, document: Any) -> dict[str, Any]:
        self.modified(None)
        start = time.monotonic()
        sheets, names = {}, {"": self.names(document)}
        for sheet in document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(False)
            end = cursor.RangeAddress
            sheets[sheet.Name] = sheet.getCellRangeByPosition(0, 0, end.EndColumn, end.EndRow).getFormulaArray()
            names[sheet.Name] = self.names(sheet)
        document.addModifyListener(self)
        document.UndoManager.addUndoManagerListener(self)
        self.document, self.seconds = document, time.monotonic() - start
        return {"sheets": sheets, "names": names}

    @staticmethod
    def names(owner: Any) -> dict[str, str]:
        return {name: owner.NamedRanges.getByName(name).Content for name in owner.NamedRanges.ElementNames}

    def modified(self, _event: Any) -> None:
        document, self.document = self.document, None
        if document is not None:
            document.removeModifyListener(self)
            document.UndoManager.removeUndoManagerListener(self)

    undoActionAdded = actionUndone = actionRedone = allActionsCleared = redoActionsCleared = resetAll = modified
    enteredContext = enteredHiddenContext = leftContext = leftHiddenContext = cancelledContext = modified

    def disposing(self, _event: Any) -> None:
        self.document = None


class Worker:
    def __init__(self) -> None:
        self.process: Any = None
        self.contents = Contents()
        self.lock = threading.RLock()

    def call(self, name: str, document: Any, arguments: Any) -> Any:
        with self.lock:
            for _ in range(2):
                try:
                    return self.converse(name, document, arguments)
                except (OSError, ValueError):
                    self.stop()
        return [[{"error": "#N/A"}]]

    def converse(self, name: str, document: Any, arguments: Any) -> Any:
        if self.process is None:
            self.start()
        reply = self.ask([name, arguments, self.contents.are_current(document)])
        if reply == "contents?":
            try:
                contents = self.contents.read(document)
            except Exception:  # The worker then refuses what it cannot tell.
                contents = {"sheets": {}, "names": {}}
            reply = self.ask(contents)
            self.contents.last_used = time.monotonic()
        elif self.contents.are_current(document):
            self.contents.last_used = time.monotonic()
        return reply

    def ask(self, request: Any) -> Any:
        self.process.stdin.write(json.dumps(request).encode() + b"\n")
        self.process.stdin.flush()
        return json.loads(self.process.stdout.readline())

    def start(self) -> None:
        self.process = subprocess.Popen(
            SETTINGS["command"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={key: value for key, value in os.environ.items() if not key.startswith("PYTHON")},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def stop(self) -> None:
        process, self.process = self.process, None
        if process is not None:
            process.kill()
            with contextlib.suppress(OSError, ValueError):
                process.communicate()


WORKER = Worker()


class Functions(unohelper.Base, XFunctions, XServiceName):  # type: ignore[misc]
    def __init__(self, _context: Any) -> None:
        pass

    def getServiceName(self) -> str:
        return IMPLEMENTATION


def method(name: str) -> Callable[..., Any]:
    def call(_self: Any, document: Any, *arguments: Any) -> Any:
        rows = WORKER.call(name, document, arguments)
        return tuple(tuple(ERRORS[cell["error"]] if isinstance(cell, dict) else cell for cell in row) for row in rows)

    return call


for function in SETTINGS["functions"]:
    setattr(Functions, function, method(function))

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, IMPLEMENTATION, (IMPLEMENTATION,))
