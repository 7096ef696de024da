"""Drives LibreOffice for `libreoffice.py`, from whichever Python has `uno`. One JSON request and reply a line."""

import json
import sys
import threading
import time
import traceback

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

CONTENTS = 1 | 2 | 4 | 16  # CellFlags: numbers, dates, text and formulas
ERROR_RESULT = 4  # FormulaResult.ERROR
books = {}


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    deadline = time.monotonic() + 180
    while True:
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.1)


def service(name):
    return context.ServiceManager.createInstanceWithContext(name, context)


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Book:
    def __init__(self, document):
        self.document = document
        self.found = {}
        document.enableAutomaticCalculation(False)

    def area(self, place):
        if place not in self.found:
            self.found[place] = self.find(place)
        return self.found[place]

    def find(self, place):
        sheet, _, address = place.rpartition("!")
        names, sheets = self.document.NamedRanges, self.document.Sheets
        if not sheet and names.hasByName(place):
            return names.getByName(place).getReferredCells()
        if not sheet and not any(map(str.isdigit, place)):
            raise KeyError(f"no defined name {place}")
        return (sheets.getByName(sheet.strip("'")) if sheet else sheets.getByIndex(0)).getCellRangeByName(address)

    def set(self, values):
        for place, value in values.items():
            area = self.area(place)
            area.clearContents(CONTENTS)
            for r, row in enumerate(value if isinstance(value, list) else [value]):
                for c, content in enumerate(row if isinstance(row, list) else [row]):
                    if isinstance(content, str):
                        area.getCellByPosition(c, r).setString(content)
                    elif content is not None:
                        area.getCellByPosition(c, r).setValue(float(content))

    def enter(self, place, formula, array):
        self.area(place).Spreadsheet.unprotect("")
        if array:
            self.area(place).setArrayFormula(formula)
        else:
            self.area(place).setFormula(formula)

    def formula(self, place):
        return self.area(place).getCellByPosition(0, 0).getFormula()

    def recalculate(self):
        start = time.perf_counter()
        self.document.calculateAll()
        return time.perf_counter() - start

    def read(self, places):
        return {place: self.values(self.area(place)) for place in places}

    def values(self, area):
        rows = [list(row) for row in area.getDataArray()]
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if value is None:
                    row[c] = {"error": area.getCellByPosition(c, r).getString()}
        return rows[0][0] if len(rows) == 1 and len(rows[0]) == 1 else rows

    def variants(self, variants, places):
        before = {place: self.area(place).getFormulaArray() for variant in variants for place in variant}
        results = []
        for variant in variants:
            try:
                self.set(variant)
                self.recalculate()
                results.append(self.read(places))
            finally:
                for place in variant:
                    self.area(place).setFormulaArray(before[place])
        self.recalculate()
        return results

    def follow(self, edits, place):
        self.document.enableAutomaticCalculation(True)
        results = []
        for edit in edits:
            self.set(edit)
            results.append(self.values(self.area(place)))
        self.document.enableAutomaticCalculation(False)
        return results

    def sheets(self):
        result = {}
        for sheet in self.document.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(False)
            end = cursor.RangeAddress
            result[sheet.Name] = self.values(sheet.getCellRangeByPosition(0, 0, end.EndColumn + 1, end.EndRow))
        return result

    def errors(self):
        cells = (cell for sheet in self.document.Sheets for cell in sheet.queryFormulaCells(ERROR_RESULT).Cells)
        return {cell.AbsoluteName.replace("$", ""): cell.getString() for cell in cells}

    def save(self, url, kind):
        self.document.enableAutomaticCalculation(True)  # Conditional formats are drawn only while it is on.
        self.document.storeToURL(url, properties(FilterName=kind))
        self.document.enableAutomaticCalculation(False)

    def select(self, place):
        self.document.CurrentController.select(self.area(place))

    def click(self, labels):
        frame = self.document.CurrentController.Frame
        frame.activate()
        url = menu_url(frame.LayoutManager.getElement("private:resource/menubar/menubar").XMenuBar, labels)
        dispatch = service("com.sun.star.frame.DispatchHelper").executeDispatch
        self.document.enableAutomaticCalculation(True)
        command = threading.Thread(target=dispatch, args=(frame, url, "", 0, ()))
        command.start()
        said, deadline = [], time.monotonic() + 180
        while command.is_alive():
            if time.monotonic() > deadline:
                raise TimeoutError(f"{url} does not end.")
            command.join(0.1)
            said += close_message_box()
        return said

    def title(self):
        return self.document.Title

    def close(self):
        self.document.close(True)


def menu_url(menu, labels):
    items = map(menu.getItemId, range(menu.ItemCount))
    [item] = [each for each in items if each and menu.getItemText(each).replace("~", "") == labels[0]]
    return menu_url(menu.getPopupMenu(item), labels[1:]) if labels[1:] else menu.getCommand(item)


def close_message_box():
    """The words of the message box that is open, in a list, or an empty list."""
    toolkit = service("com.sun.star.awt.Toolkit")
    for window in map(toolkit.getTopWindow, range(toolkit.TopWindowCount)):
        if hasattr(window, "MessageText") and window.isVisible():
            text, box = window.MessageText, window.AccessibleContext
            parts = [box.getAccessibleChild(index).AccessibleContext for index in range(box.AccessibleChildCount)]
            next(part for part in parts if part.AccessibleName == "OK").doAccessibleAction(0)
            return [text]
    return []


def kept(document):
    books[len(books)] = Book(document)
    return len(books) - 1


def open_book(url, hidden):
    document = desktop.loadComponentFromURL(url, "_blank", 0, properties(Hidden=hidden))
    if document is None:
        raise OSError(f"LibreOffice cannot open {url}")
    return kept(document)


def describe(prefix):
    """What the function wizard knows of the functions whose names start with `prefix`."""
    listing = service("com.sun.star.sheet.FunctionDescriptions")
    found = {}
    for index in range(listing.Count):
        entry = {each.Name: each.Value for each in listing.getByIndex(index)}
        if entry["Name"].startswith(prefix):
            arguments = [[each.Name, each.Description, each.IsOptional] for each in entry["Arguments"]]
            found[entry["Name"]] = {"description": entry["Description"], "arguments": arguments}
    return found


if __name__ == "__main__":
    context = connect(sys.argv[1])
    desktop = service("com.sun.star.frame.Desktop")
    commands = {
        "open": open_book,
        "active": lambda: kept(desktop.CurrentComponent),
        "describe": describe,
        "quit": desktop.terminate,
    }
    for line in sys.stdin:
        book, command, arguments = json.loads(line)
        try:
            reply = {"value": (commands[command] if book is None else getattr(books[book], command))(*arguments)}
        except Exception:
            reply = {"failure": traceback.format_exc()}
        print(json.dumps(reply), flush=True)
