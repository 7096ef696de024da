"""The add-in's VBA in pyOpenVBA's interpreter, with its model of Excel. Windows and COM are mocked."""

import re
from datetime import datetime, timedelta
from pathlib import Path

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.apps.excel._bridge import ExcelBridge
from pyopenvba.apps.excel._io import save_workbook
from pyopenvba.apps.excel._model import Application, Workbook, Workbooks
from pyopenvba.interpreter import (
    EMPTY,
    MISSING,
    Interpreter,
    VBAArray,
    VBAErrorValue,
    VBAObject,
    VBARuntimeError,
    method,
)
from pyopenvba.interpreter._objects import MemberSpec

from rcxl.hosts.excel import macro_workbook, xlwings_parts
from tests.support.xlwings_server import OMITTED, ComError

VALUE, NUM, NA, REF, NAME = (VBAErrorValue(number) for number in (2015, 2036, 2042, 2023, 2029))

_DECLARATION = re.compile(r'(?m)^ *(?:Private )?Declare .*?(\w+) Lib "([^"]+)".*?\((.*)\).*$')
_ACTIVATION = """
Public Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    result = Machine.Starts(commandLine)
    If result = "" Then Set result = Machine Else XLPyDLLActivateAuto = -1
End Function
"""


class Machine(VBAObject):
    """Windows as the VBA meets it. `call_udf(module, name, arguments)` stands for Python."""

    def __init__(self, call_udf):
        self.call_udf = call_udf
        self.profile = r"C:\Users\Олена"
        self.settings = [r'"INTERPRETER_WIN","C:\My Env\Scripts\python.exe"', "", r'"DLL FOLDER","C:\My Env"']
        self.dlls = [rf"C:\My Env\{name}" for name in xlwings_parts.dll_names()]
        self.python_starts = self.has_viewer = True
        self.commands, self.messages, self.viewed = [], [], []

    def call_windows(self, library, name, types, arguments):
        """The result of a declared function, which may change its `arguments`."""
        match name, arguments:
            case "LoadLibraryA", [path]:
                return path in self.dlls
            case "GetEnvironmentVariableW", ["USERPROFILE", buffer, _]:
                arguments[1] = self.profile + buffer[len(self.profile) :]
                return len(self.profile)
            case "CreateFileW", [path, *_]:
                return 4 if self.settings and path == self.profile + r"\.rcxl\rcxl.conf" else -1
            case "ReadFile", [4, buffer, *_]:
                text = "\r\n".join(self.settings)
                arguments[1] = text + buffer[len(text) :]
            case "MessageBoxW", [_, text, "rcxl", icon]:
                self.messages.append(({64: "inform", 48: "warn"}[icon], text))
            case "ShellExecuteW", [_, 0, path, 0, 0, 1]:
                self.viewed.append(Path(path))
                return 42 if self.has_viewer else 31
            case _:
                assert (name, arguments) == ("CloseHandle", [4])
        return 1

    def start_python(self, command):
        """The DLL's complaint, if it has one."""
        self.commands.append(command)
        return "" if self.python_starts else "Could not activate Python COM server"

    @method
    def Declared(self, library, name, types, *arguments):
        arguments = list(arguments)
        result = self.call_windows(library, name, types.split(), arguments)
        return VBAArray([(0, len(arguments))], items=[float(result), *arguments])

    @method
    def Starts(self, command):
        return self.start_python(command)

    @method
    def CallUDF(self, module, name, arguments):
        try:
            return _to_variant(self.call_udf(module, name, _from_variant(arguments)))
        except ComError as error:
            raise VBARuntimeError(440, str(error)) from error


class Properties(VBAObject):
    """An object of Excel's with plain properties beside its methods."""

    def __init__(self, **properties):
        self.properties = properties

    def vba_get(self, name, args=(), named=None):
        return self.properties[name] if name in self.properties else super().vba_get(name, args, named)

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        self.properties[name] = value


def _add_workbook(books, template=MISSING):
    if template is MISSING:
        return Workbooks.Add(books)
    book = books.Open(template)
    book.path, book.name = "", f"{Path(template).stem}1"
    return book


# What the model of Excel lacks.
Application.vba_add_member(MemberSpec("Hwnd", "property", lambda _: 0.0))
Workbook.vba_add_member(MemberSpec("FileFormat", "property", lambda book: getattr(book, "format_number", 51.0)))
Workbook.vba_add_member(
    MemberSpec(
        "SaveCopyAs", "method", lambda book, path: save_workbook(book, Path(path)) or EMPTY, parameters=("path",)
    )
)
Workbooks._vba_members["add"] = MemberSpec("Add", "method", _add_workbook, parameters=("template",))


class _Host(ExcelBridge):
    def __init__(self, application, objects):
        super().__init__(application)
        self._objects = objects

    def global_object(self, name):
        return self._objects[name] if name in self._objects else super().global_object(name)


class Addin:
    """`objects` replace Excel's own, by their names in lower case. `modules` is the VBA, if not this checkout's."""

    def __init__(self, call_udf=None, modules=None, **objects):
        self.machine = objects.setdefault("machine", Machine(call_udf))
        self.excel = ExcelApplication()
        self._sheet = self.excel.add_workbook().vba_get("Worksheets", [1])
        self.interpreter = Interpreter(_Host(self.excel.application, objects))
        self.interpreter.freeze(datetime(2026, 1, 1, 12))
        self.interpreter.add_module(_ACTIVATION, name="dlls")
        for name, source in (modules or macro_workbook.modules()).items():
            if name != "ThisWorkbook":
                self.interpreter.add_module(_calling_the_machine(source), name=name)
        self._free_row = 1

    def wait(self, seconds):
        self.interpreter.freeze(self.interpreter.clock() + timedelta(seconds=seconds))

    def range(self, address):
        return self._sheet.vba_get("Range", [address])

    def cells(self, rows):
        """A new range that holds the rows."""
        block = self.range(f"A{self._free_row}").vba_get("Resize", [len(rows), len(rows[0])])
        self._free_row += len(rows)
        typed = [[f"'{cell}" if isinstance(cell, str) else cell for cell in row] for row in rows]
        block.vba_set("Value2", _to_variant(typed))
        return block

    def run(self, name, *arguments):
        """The answer as VBA holds it. An argument of None is omitted."""
        return self.interpreter.run(name, [MISSING if each is None else _to_variant(each) for each in arguments])

    def call(self, name, *arguments):
        """The answer as Excel would show it: one value or rows."""
        answer = self.run(name, *arguments)
        if not isinstance(answer, VBAArray):
            return answer
        too_long = answer.element_type == "Variant" and any(len(str(item)) > 255 for item in answer.items)
        return VALUE if too_long else _rows(answer)

    def do(self, *statements):
        """Run lines of VBA, as a user's own macro."""
        name = f"Macro{len(self.interpreter.modules)}"
        self.interpreter.add_module("\n".join([f"Sub Run{name}()", *statements, "End Sub"]), name=name)
        self.run(f"Run{name}")

    def value(self, expression):
        return self.excel.evaluate(expression)

    def click(self, tag):
        """Click the ribbon's button with this tag. Returns the message boxes, each as its kind and its text."""
        self.machine.messages.clear()
        self.run("RcxlRibbonClick", Properties(Tag=tag))
        return list(self.machine.messages)


def _calling_the_machine(source):
    """The module with a procedure for each function of Windows that it declares. A text stands for its address."""
    procedures = []
    for name, library, parameters in _DECLARATION.findall(source):
        if name.endswith(("A", "W", "File", "Handle")):  # xlwings declares more, which we do not call.
            declared = [each.split() for each in parameters.split(", ")]
            names = ", ".join(each[1] for each in declared)
            types = " ".join(f"{each[0]}:{each[3]}" for each in declared)
            procedures += [
                f"Private Function {name}({names})",
                f'Dim back: back = Machine.Declared("{library}", "{name}", "{types}", {names}): {name} = back(0)',
                *(f"{each[1]} = back({at})" for at, each in enumerate(declared, 1) if each[1] == "buffer"),
                "End Function",
            ]
    body = re.sub(r"StrPtr\((\w+)\)", r"\1", _DECLARATION.sub("", source))
    return "\n".join([body.replace("As LongPtr", "As LongLong"), *procedures])  # As in 64-bit Excel.


def _rows(array):
    (top, bottom), (left, right) = array.bounds
    return [[array.get([i, j]) for j in range(left, right + 1)] for i in range(top, bottom + 1)]


def _from_variant(value):
    """What pywin32 makes of a variant."""
    if isinstance(value, VBAArray):
        if value.dimensions == 1:
            return tuple(map(_from_variant, value.items))
        return tuple(tuple(map(_from_variant, row)) for row in _rows(value))
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    assert not isinstance(value, VBAObject), "Python would have to call back into Excel."
    return None if value is EMPTY else OMITTED if value is MISSING else value


def _to_variant(value):
    """What pywin32 makes of a Python value."""
    if not isinstance(value, list | tuple):
        return EMPTY if value is None else float(value) if type(value) is int else value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(map(_to_variant, value)))
    items = [_to_variant(cell) for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
