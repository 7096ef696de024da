"""The schedule template: a plain table, so that RC_CHECK and `rcxl check` both read it."""

from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula

from rcxl.sheets.catalog import Template
from rcxl.sheets.drawing import GREY, INK, NAVY, RULE
from rcxl.sheets.model import FORMAT_VERSION
from rcxl.sheets.schedule.write import colour_verdicts, print_across_a4
from rcxl.sheets.xlsx.blocks import BAND
from rcxl.sheets.xlsx.cells import INPUT_FILL, INPUT_INK
from rcxl.sheets.xlsx.grid import FONT
from rcxl.sheets.xlsx.names import FORMAT_NAME, TEMPLATE_NAME
from rcxl.sheets.xlsx.package import finished, new_workbook

MEMBERS = [
    ["B1", "300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500", 220],
    ["B1 support", "300x500", "2d16 bottom 45; 3d20 top 45", "B30", "A500", -150],
    ["B2", "800x100; 250x400", "4d22 bottom 50", "B25", "A400", 205],
    ["B3", "250x450", "3d16 bottom 45", "EC2 C30/37", "B500B", 110],
    ["C1", "400x400", "3d20 bottom 50; 3d20 top 50", "B30", "A500", 150, 1200],
]
_HEADER = ("name", "section", "bars", "concrete", "steel", "M, kN·m", "N, kN")
_WIDTHS = dict(zip("ABCDEFGHIJK", (13, 18, 30, 13, 10, 10, 10, 10, 10, 10, 48), strict=True))
_TOP, _LAST = 4, 84
_NOTES = (
    ("name", "Any text."),
    ("section", "Width x height in mm, 300x500; or strips from the top, 800x100; 250x400."),
    ("bars", "Bars or an area in mm², a face, and mm from that face to their centre: 3d25 bottom 50; 226 top 40."),
    ("concrete", "A class, B30, EC2 C25/30 or DBN C25/30; or values in MPa, Rb=30.6; Eb=30700."),
    ("steel", "A class, A500; or values in MPa, Rs=435; Es=200000."),
    ("M", "Sagging is positive and hogging negative. It must include slenderness and accidental eccentricity."),
    ("N", "Compression is positive. Empty is 0."),
    ("M_ult", "The ultimate moment in kN·m at that N, in the sense of M."),
    ("utilisation", "The load over the greatest load with the same ratio of N to M."),
    ("Without the add-in", "Fill in the table, save it, and run: rcxl check schedule.xlsx -o checked.xlsx"),
    ("More members", "rcxl check reads on below the shaded rows. RC_CHECK needs its formula and its range extended."),
    ("Template", "schedule"),
    ("Format version", FORMAT_VERSION),
)


def build() -> bytes:
    book = new_workbook()
    sheet, notes = book.create_sheet("Schedule"), book.create_sheet("Notes")
    _write_schedule(sheet)
    for row, (label, text) in enumerate(_NOTES, 1):
        _put(notes.cell(row, 1), label, bold=True)
        _put(notes.cell(row, 2), text)
    notes.column_dimensions["A"].width, notes.column_dimensions["B"].width = 20, 100
    names = {
        "members": f"Schedule!$A${_TOP}:$G${_LAST}",
        "verdict": "Schedule!$J$1",
        TEMPLATE_NAME: f"Notes!$B${len(_NOTES) - 1}",
        FORMAT_NAME: f"Notes!$B${len(_NOTES)}",
    }
    for name, reference in names.items():
        book.defined_names[name] = DefinedName(name, attr_text=reference)
    for page in book:
        _set_up_page(page)
    return finished(book, "Schedule of members")


def _put(cell: Any, value: Any, size: int = 9, bold: bool = False, colour: str = INK, align: str = "left") -> None:
    cell.value = value
    cell.font = Font(name=FONT, size=size, bold=bold, color=colour)
    cell.alignment = Alignment(horizontal=align, vertical="center")


def _write_schedule(sheet: Any) -> None:
    _put(sheet["A1"], "Schedule of members", 14, True, NAVY)
    _put(sheet["A2"], "Fill in the shaded cells; see Notes. The results need the rcxl add-in.", 8, colour=GREY)
    _put(sheet["I1"], "All members", align="right")
    below = f"COUNTA(A{_LAST + 1}:G{_LAST + 1000})>0"
    _put(sheet["J1"], f'=IF({below},"ERROR",RC_CHECK(members,"verdict"))', bold=True, align="center")
    _put(sheet["K1"], f'=IF({below},"Members below the table are not checked.",RC_CHECK(members,"why"))', 8)
    sheet["K1"].alignment = Alignment(vertical="center", wrap_text=True)
    sheet.row_dimensions[1].height = 36
    line = Side("thin", color=RULE)
    rows = [_HEADER, *MEMBERS, *[()] * (_LAST - _TOP - len(MEMBERS))]
    for row, values in enumerate(rows, _TOP):
        for at, letter in enumerate(_WIDTHS):
            cell, is_input = sheet[f"{letter}{row}"], at < len(_HEADER)
            colour = INPUT_INK if is_input and row > _TOP else INK
            align = "right" if letter in "FGHI" else "center" if letter == "J" else "left"
            _put(cell, values[at] if at < len(values) else None, bold=row == _TOP, colour=colour, align=align)
            cell.alignment = Alignment(horizontal=align, vertical="center", shrink_to_fit=letter in "ABCDEK")
            cell.border = Border(line, line, line, line)
            cell.number_format = {"A": "@", "H": "0.00", "I": "0.000"}.get(letter, "General")
            if row == _TOP or is_input:
                cell.fill = PatternFill("solid", fgColor=BAND if row == _TOP else INPUT_FILL)
        sheet.row_dimensions[row].height = 14.25
    sheet[f"H{_TOP}"] = ArrayFormula(f"H{_TOP}:K{_LAST}", '=RC_CHECK(members,"results")')
    loads = DataValidation("decimal", "-1E9", "1E9", showErrorMessage=True, allow_blank=True, error="Give a number.")
    loads.add(f"F{_TOP + 1}:G{_LAST}")
    sheet.add_data_validation(loads)
    colour_verdicts(sheet, f"J1:J{_LAST}")
    for letter, width in _WIDTHS.items():
        sheet.column_dimensions[letter].width = width
    sheet.freeze_panes, sheet.print_title_rows = f"B{_TOP + 1}", f"{_TOP}:{_TOP}"


def _set_up_page(sheet: Any) -> None:
    sheet.sheet_view.showGridLines = False
    print_across_a4(sheet)
    margins = sheet.page_margins
    margins.left = margins.right = margins.top = margins.bottom = 0.5


TEMPLATE = Template("A schedule of members, checked for M and N", build)
