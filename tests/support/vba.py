"""The add-in's VBA in pyOpenVBA's interpreter. The two DLL calls, the settings file and COM are mocked."""

import re
from datetime import datetime, timedelta

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.apps.excel._bridge import ExcelBridge
from pyopenvba.interpreter import (
    EMPTY,
    MISSING,
    Collection,
    Interpreter,
    VBAArray,
    VBAErrorValue,
    VBAObject,
    VBARuntimeError,
    method,
)

from rcxl.hosts.excel import macro_workbook, xlwings_parts
from tests.support.xlwings_server import OMITTED, ComError

VALUE, NUM, NA, REF = (VBAErrorValue(number) for number in (2015, 2036, 2042, 2023))

_DLL_CALLS = """
Public Function LoadLibraryA(ByVal fileName As String) As Long
    LoadLibraryA = Machine.Loads(fileName)
End Function

Public Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    If Machine.Starts(commandLine) Then
        Set result = Machine
    Else
        result = "Could not activate Python COM server"
        XLPyDLLActivateAuto = -1
    End If
End Function
"""


class Machine(VBAObject):
    """Windows as the VBA meets it. `call_udf(module, name, arguments)` stands for Python."""

    def __init__(self, call_udf):
        self.call_udf = call_udf
        self.settings = [r'"INTERPRETER_WIN","C:\My Env\Scripts\python.exe"', "", r'"DLL FOLDER","C:\My Env"']
        self.dlls = [rf"C:\My Env\{name}" for name in xlwings_parts.dll_names()]
        self.python_starts = True
        self.commands = []

    @method
    def Lines(self):
        lines = Collection()
        for line in self.settings:
            lines.Add(line)
        return lines

    @method
    def Loads(self, path):
        return float(path in self.dlls)

    @method
    def Starts(self, command):
        self.commands.append(command)
        return self.python_starts

    @method
    def CallUDF(self, module, name, arguments):
        try:
            return _to_variant(self.call_udf(module, name, _from_variant(arguments)))
        except ComError as error:
            raise VBARuntimeError(440, str(error)) from error


class _Host(ExcelBridge):
    def __init__(self, application, objects):
        super().__init__(application)
        self._objects = objects

    def global_object(self, name):
        return self._objects[name] if name in self._objects else super().global_object(name)


class Addin:
    """`objects` replace Excel's own, by their names in lower case."""

    def __init__(self, call_udf=None, **objects):
        self.machine = Machine(call_udf)
        excel = ExcelApplication()
        self._sheet = excel.add_workbook().vba_get("Worksheets", [1])
        self.interpreter = Interpreter(_Host(excel.application, {"machine": self.machine, **objects}))
        self.interpreter.freeze(datetime(2026, 1, 1, 12))
        self.interpreter.add_module(_DLL_CALLS, name="dlls")
        for name, source in macro_workbook.modules().items():
            if name != "ThisWorkbook":
                self.interpreter.add_module(_without_system_calls(source), name=name)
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


def _without_system_calls(source):
    source = re.sub(r"(?m)^ *(Private )?Declare .*$", "", source)
    lines = "Function SettingLines()\nSet SettingLines = Machine.Lines()\nEnd Function"
    return re.sub(r"(?s)Function SettingLines\(\).*?End Function", lines, source)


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
