"""The proof of an install: every example, entered in a real Excel and compared with Python's answer."""

import math
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from rcxl.errors import RcxlError
from rcxl.files import shipped
from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import ERROR_VALUES
from rcxl.hosts.excel import windows
from rcxl.hosts.findings import Finding
from rcxl.sheets.reference.examples import Block, example_cells, formula, grid

_REPORT = "Close Excel and run 'rcxl install excel --force'. If this stays, do not rely on the formulas, and report it."
_BEAM = '"300x500","3d25 bottom 50","B30"'
_NEVER_CUT = 240  # The stubs may cut a longer text in a table.


def try_in_excel(addin: Path) -> list[Finding]:
    findings: list[Finding] = []
    excel = None
    try:
        excel = windows.new_excel()
        excel.Visible = True  # A message from VBA would otherwise wait unseen.
        excel.DisplayAlerts = False
        sheet = excel.Workbooks.Add().Worksheets(1)
        excel.Workbooks.Open(str(addin))  # An Excel started through COM skips XLSTART.
        findings.append(_startup_folder(excel, addin))
        findings.append(_connection(sheet))
        if findings[-1].ok:
            findings += [*_examples(sheet), _refusal(sheet), _shipped_workbook(excel)]
    except Exception as error:  # pywin32 raises com_error, AttributeError and more for what Excel refuses.
        remedy = "Start Excel once and answer its questions. Do not click in the window that the doctor opens."
        findings.append(Finding(False, "Trial in Excel", f"Excel stopped answering: {error}", remedy))
    finally:
        if excel is not None:
            with suppress(Exception):
                excel.DisplayAlerts = False
                excel.Quit()
    return findings


def _startup_folder(excel: Any, addin: Path) -> Finding:
    folder = str(excel.StartupPath)
    if Path(folder) == addin.parent:
        return Finding(True, "Start-up folder", f"Excel {excel.Version} loads the add-in when it starts.")
    return Finding(False, "Start-up folder", f"Excel loads add-ins from '{folder}'.", f"Copy {addin} there.")


def _connection(sheet: Any) -> Finding:
    answer = _entered(sheet, f'=RC_MULT({_BEAM},"A500")')
    if isinstance(answer, float):
        return Finding(True, "Connection", "Excel reaches Python.")
    if answer == "#NAME?":
        remedy = "Allow macros in trusted locations in File > Options > Trust Center, or ask your administrator to."
        return Finding(False, "Connection", "Excel does not run the add-in's macros.", remedy)
    why = _entered(sheet, f'=RC_MULT({_BEAM},"A500",,"why")')
    remedy = "Ask your administrator whether a rule stops Office from starting programs or loading DLLs."
    return Finding(False, "Connection", f"RC_MULT gave {answer}. {why}", remedy)


def _examples(sheet: Any) -> Iterator[Finding]:
    differences = {name: found for name, function in REGISTRY.items() if (found := _difference(sheet, function))}
    for name, difference in differences.items():
        yield Finding(False, name, difference, _REPORT)
    agreeing = len(REGISTRY) - len(differences)
    yield Finding(not differences, "Examples", f"{agreeing} of {len(REGISTRY)} functions answer as they do in Python.")


def _refusal(sheet: Any) -> Finding:
    answer = _entered(sheet, f'=IF(ISERROR(RC_MULT({_BEAM},"no such steel")),"error","no error")')
    if answer == "error":
        return Finding(True, "Bad input", "It gives a real error value.")
    return Finding(False, "Bad input", "It does not give an error value.", _REPORT)


def _shipped_workbook(excel: Any) -> Finding:
    """Its file holds plain RC_ names, where Excel's own files hold a link to the add-in."""
    book = excel.Workbooks.Open(str(shipped("workbooks") / "functions.xlsx"), 0, True)
    try:
        sheet = book.Worksheets("RC_MULT")
        sheet.UsedRange.Calculate()
        errors = {_named(cell) for row in grid(sheet.UsedRange.Value2) for cell in row if type(cell) is int}
    finally:
        book.Close(False)
    if not errors:
        return Finding(True, "Workbooks", "The formulas of rcxl's own workbooks find the add-in.")
    remedy = "In such a workbook, replace RC_ with RC_ (Ctrl+H), which enters the formulas again. Please report this."
    return Finding(False, "Workbooks", f"functions.xlsx recalculates to {', '.join(sorted(map(str, errors)))}.", remedy)


def _difference(sheet: Any, function: WorksheetFunction) -> str:
    """The first cell of the example's result that differs, in words; empty if none does."""
    sheet.Cells.Clear()
    inputs: list[Block] = []
    for _, given in example_cells(function.declaration):
        inputs.append(Block(inputs[-1].last_row + 1 if inputs else 1, 1, grid(given)))
        for cell, value in inputs[-1].cells():
            if value is not None:
                # The apostrophe keeps Excel from reading the text as a number or a date.
                sheet.Range(cell).Value2 = f"'{value}" if isinstance(value, str) else value
    result = Block(inputs[-1].last_row + 2, 1, grid(function(*function.declaration.example)))
    _enter(sheet, result, formula(function.__name__, [block.address for block in inputs]))
    answers = [answer for row in grid(sheet.Range(result.address).Value2) for answer in row]
    for (cell, expected), answer in zip(result.cells(), map(_named, answers), strict=True):
        if not _agrees(answer, expected):
            return f"Excel has {answer!r} in {cell}, where Python has {expected!r}."
    return ""


def _enter(sheet: Any, result: Block, text: str) -> None:
    try:
        sheet.Range(result.address.partition(":")[0]).Formula2 = text
        # pywin32 may take an unknown property for a new attribute, so ask whether it arrived.
        spilled = bool(sheet.Range(result.address.partition(":")[0]).HasFormula)
    except Exception:  # Before Excel 2021 there is no Formula2, and no spilling.
        spilled = False
    if not spilled:
        sheet.Range(result.address).FormulaArray = text
    sheet.Calculate()


def _entered(sheet: Any, text: str) -> Any:
    sheet.Cells.Clear()
    sheet.Range("A1").Formula = text
    sheet.Calculate()
    return _named(sheet.Range("A1").Value2)


def _named(answer: Any) -> Any:
    """COM gives an error value as an integer, and every number as a float."""
    return ERROR_VALUES.get(answer, answer) if type(answer) is int else answer


def _agrees(answer: Any, expected: Any) -> bool:
    if isinstance(expected, RcxlError):
        return bool(answer == expected.code)
    if isinstance(expected, str):
        return isinstance(answer, str) and answer[:_NEVER_CUT] == expected[:_NEVER_CUT]
    return isinstance(answer, float) and math.isclose(answer, expected, rel_tol=1e-9, abs_tol=1e-12)
