"""The schedule template: a plain table, so that RC_CHECK and `rcxl check` both read it."""

from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from rcxl.document.drawing import GREY, INK, NAVY, RULE
from rcxl.document.model import FORMAT_VERSION
from rcxl.document.xlsx.cells import INPUT_FILL, INPUT_INK
from rcxl.document.xlsx.grid import FONT
from rcxl.document.xlsx.names import FORMAT_NAME, TEMPLATE_NAME
from rcxl.document.xlsx.package import finished, new_workbook
from rcxl.document.xlsx.styles import BAND
from rcxl.schedules.write_xlsx import colour_verdicts, print_across_a4
from rcxl.sheets.catalog import Template

_BEAM = ("300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500")
MEMBERS = [
    ["B1", *_BEAM, 220],
    ["B1 support", "300x500", "2d16 bottom 45; 3d20 top 45", "B30", "A500", -150],
    ["B2", "800x100; 250x400", "4d22 bottom 50", "B25", "A400", 205],
    ["B3", "250x450", "3d16 bottom 45", "EC2 C30/37", "B500B", 110],
    ["C1", "400x400", "3d20 bottom 50; 3d20 top 50", "B30", "A500", 150, 1200],
    ["B4", *_BEAM, 180, None, None, 120, None, "2d8@150", 140, 100, 6000],
    ["C2", "400x400", "8d20 around 50", "B30", "A500", 90, 1200, 40, *[None] * 2, "d8@200", *[None] * 3, 3600],
]
# The widths and the zoom are such that the message is on the first screen of a laptop.
_TEXTS = {"name": 9.5, "section": 9, "bars": 15, "concrete": 9, "steel": 7}
_INPUTS = {
    **_TEXTS,
    **dict.fromkeys(("M, kN·m", "N, kN", "My, kN·m", "V, kN", "T, kN·m"), 5.5),
    **{"stirrups": 9, "M_service, kN·m": 10, "M_long, kN·m": 8, "span, mm": 6, "length, mm": 7, "length_y, mm": 9},
}
RESULTS = {"M_ult": 7, "utilisation": 9.5, "verdict": 12, "message": 40, "governs": 20}
_WIDTHS = _INPUTS | RESULTS
_LETTERS = {title: get_column_letter(at) for at, title in enumerate(_WIDTHS, 1)}
_WORDED = (*_TEXTS, "stirrups", "message", "governs")
_FORMATS = {"name": "@", "M_ult": "0.00", "utilisation": "0.000"}
_LAST_INPUT = get_column_letter(len(_INPUTS))
_TOP, _LAST = 4, 84
# The rows below this one are hidden at first, so that empty ones do not print as a second page.
_LAST_SHOWN = 34
_NOTES = (
    ("name", "Any text."),
    ("section", "Width x height in mm, 300x500; strips from the top, 800x100; 250x400; or a circle, D600."),
    ("bars", "Bars or an area in mm², a face, and mm from that face to their centre: 3d25 bottom 50; 226 top 40."),
    ("concrete", "A class, B30, EC2 C25/30 or DBN C25/30, which picks the code; or values in MPa, Rb=30.6; Eb=30700."),
    ("steel", "A class, A500; or values in MPa, Rs=435; Es=200000."),
    ("M", "Sagging is positive. Without a length, it must include slenderness and accidental eccentricity."),
    ("N", "Compression is positive. This column and those after it may be empty."),
    ("My", "The moment about the other axis, positive when it compresses the right."),
    ("V, T", "Shear and torsion. They are checked where the row has stirrups, a span or a length."),
    ("stirrups", "Legs, diameter and spacing: 2d8@150. Without a length, the row is checked as a beam."),
    ("M_service, M_long", "The service moment and its sustained part, for crack width and deflection."),
    ("span", "Of a beam, for its deflection. It is taken as simply supported."),
    ("length, length_y", "The effective lengths of a column, for M and for My. An empty length_y is the length."),
    ("M_ult", "The ultimate moment in kN·m at that N, in the sense of M."),
    ("utilisation", "The greatest over the row's checks. The column governs names that check."),
    ("Without the add-in", "Fill in the table, save it, and run: rcxl check schedule.xlsx -o checked.xlsx"),
    ("More members", f"Unhide rows {_LAST_SHOWN + 1} to {_LAST}. For more than those, use rcxl check, which reads on."),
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
        "members": f"Schedule!$A${_TOP}:${_LAST_INPUT}${_LAST}",
        "verdict": f"Schedule!${_LETTERS['verdict']}$1",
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
    _put(sheet["A3"], "Without stirrups, a span or a length, only the section's bending is checked.", 8, colour=GREY)
    _write_table(sheet)
    _write_results(sheet)
    utilisation, verdict, message = (_LETTERS[title] for title in ("utilisation", "verdict", "message"))
    _put(sheet[f"{utilisation}1"], "All members", align="right")
    below = f"COUNTA(A{_LAST + 1}:{_LAST_INPUT}{_LAST + 1000})>0"
    _put(sheet[f"{verdict}1"], f'=IF({below},"ERROR",RC_CHECK(members,"verdict")&"")', bold=True, align="center")
    why = 'RC_CHECK(members,"why")&" "'
    _put(sheet[f"{message}1"], f'=IF({below},"Members below the table are not checked.",{why})', 8)
    sheet[f"{message}1"].alignment = Alignment(vertical="center", wrap_text=True)
    sheet.row_dimensions[1].height = 36
    colour_verdicts(sheet, f"{verdict}1:{verdict}{_LAST}")
    for row in range(_LAST_SHOWN + 1, _LAST + 1):
        sheet.row_dimensions[row].hidden = True
    _put(sheet[f"{message}{_LAST + 1}"], "For more members, unhide the rows above.", 8, colour=GREY)
    _protect(sheet)
    sheet.sheet_view.zoomScale = 90
    sheet.freeze_panes, sheet.print_title_rows = f"B{_TOP + 1}", f"{_TOP}:{_TOP}"


def _protect(sheet: Any) -> None:
    """Against slips only: there is no password, and the columns of inputs are open to their foot."""
    for letter in map(_LETTERS.get, _INPUTS):
        sheet.column_dimensions[letter].protection = Protection(locked=False)
        for row in range(_TOP, _LAST + 1):
            sheet[f"{letter}{row}"].protection = Protection(locked=False)
    protection = sheet.protection
    protection.sheet = True
    protection.formatRows = protection.formatColumns = protection.formatCells = False


def _write_results(sheet: Any) -> None:
    """On opening, LibreOffice calculates an array or a stored empty text again, which fails without the add-in.

    So RC_CHECK's array is in hidden columns, and the results are single cells that copy it, with a space for nothing.
    """
    hidden = [get_column_letter(len(_WIDTHS) + at) for at in range(1, len(RESULTS) + 1)]
    sheet[f"{hidden[0]}{_TOP}"] = ArrayFormula(f"{hidden[0]}{_TOP}:{hidden[-1]}{_LAST}", '=RC_CHECK(members,"results")')
    for title, letter in zip(RESULTS, hidden, strict=True):
        sheet.column_dimensions[letter].hidden = True
        for row in range(_TOP + 1, _LAST + 1):
            cell = f"{letter}{row}"
            # In LibreOffice, the add-in's own text equals no other, so a verdict would not be coloured or counted.
            copy = f'{cell}&""' if title == "verdict" else cell
            sheet[f"{_LETTERS[title]}{row}"] = f'=IF({cell}&""=""," ",{copy})'


def _write_table(sheet: Any) -> None:
    """Rows have no set height, so that they grow with a message."""
    line = Side("thin", color=RULE)
    rows: list[Any] = [tuple(_WIDTHS), *MEMBERS, *[()] * (_LAST - _TOP - len(MEMBERS))]
    for at, (title, letter) in enumerate(_LETTERS.items()):
        sheet.column_dimensions[letter].width = _WIDTHS[title]
        align = "left" if title in _WORDED else "center" if title == "verdict" else "right"
        for row, values in enumerate(rows, _TOP):
            cell, is_header = sheet[f"{letter}{row}"], row == _TOP
            size = 8 if title == "message" and not is_header else 9
            colour = INPUT_INK if title in _INPUTS and not is_header else INK
            _put(cell, values[at] if at < len(values) else None, size, is_header, colour)
            wraps = is_header or title in _WORDED
            cell.alignment = Alignment(align, "center", wrap_text=wraps, shrink_to_fit=not wraps)
            cell.border = Border(line, line, line, line)
            cell.number_format = _FORMATS.get(title, "General")
            if is_header or title in _INPUTS:
                cell.fill = PatternFill("solid", fgColor=BAND if is_header else INPUT_FILL)


def _set_up_page(sheet: Any) -> None:
    sheet.sheet_view.showGridLines = False
    print_across_a4(sheet)
    margins = sheet.page_margins
    margins.left = margins.right = margins.top = margins.bottom = 0.5


TEMPLATE = Template("A schedule of sections, beams and columns", build)
