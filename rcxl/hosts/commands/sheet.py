"""Calculation sheet: of the open template, or else of the selected formulas."""

from rcxl.document.settings import office_fields
from rcxl.document.xlsx.names import TEMPLATE_NAME
from rcxl.errors import InputError
from rcxl.hosts.commands.protocol import Action, Request, listed, message
from rcxl.hosts.commands.results import folder_of, keep
from rcxl.hosts.commands.selection import Selection
from rcxl.sheets import filled, report


def calculation_sheet(request: Request) -> list[Action]:
    selection = Selection(request, request.selection or request.cell)
    found = _sheets(selection)
    if not found.sheets:
        raise InputError(f"There is no sheet, because of these inputs:\n\n{listed(found.refused)}")
    if selection.note:
        for sheet in found.sheets:
            sheet.notice(selection.note)
    suffix, title_fields = f".{request.choice}", office_fields(folder_of(request))
    path = keep(request, f"sheet{suffix}", report.finished(found, suffix, title_fields))
    opened = Action("view" if request.choice == "pdf" else "open", str(path))
    notices = list(dict.fromkeys(notice for sheet in found.sheets for notice in sheet.notices))
    return [message(listed(notices), trouble=True), opened] if notices else [opened]


def _sheets(selection: Selection) -> report.Report:
    book = selection.book
    is_template = TEMPLATE_NAME in map(str.casefold, book.names)
    if filled.template_of(book) or (is_template and not selection.calls) or filled.is_calculation_sheet(book):
        return report.of_workbook(selection.xlsx, {})
    failed = [each for each in book.problems if selection.holds(each.sheet, each.address) and not each.calculated]
    if failed:
        raise InputError(listed([str(each) for each in failed]))
    if not selection.calls:
        raise InputError("Select a cell whose formula calls an RC_ function, or open a filled template.")
    return report.of_calls(selection.calls, filled.title_block(book))
