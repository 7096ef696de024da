"""The host's copy of the workbook, and the formulas that are selected in it."""

from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from rcxl.errors import InputError, unknown
from rcxl.hosts.commands.protocol import Request
from rcxl.recalc import read_workbook, recalculate
from rcxl.recalc.model import LAST_COLUMN, LAST_ROW, Area, Place, position_of
from rcxl.recalc.package import Package

_LONGEST_SHEET_NAME = 31  # LibreOffice allows more, and cuts the name when it saves an .xlsx.


def require_cells(request: Request) -> None:
    if not (request.sheet and request.cell):
        raise InputError("Open a workbook and select a cell first. In Protected View, enable editing.")


def sheet_in_copy(request: Request, names: Iterable[str]) -> str:
    names = list(names)
    name = request.sheet[:_LONGEST_SHEET_NAME]
    # Two long names may be cut to the same text, and the wrong worksheet must not stand in.
    is_ambiguous = name != request.sheet and sum(each[:25] == name[:25] for each in names) > 1
    if is_ambiguous:
        raise InputError(
            f"Shorten the worksheet's name to {_LONGEST_SHEET_NAME} characters, which is all that .xlsx keeps."
        )
    if name not in names:
        raise unknown("worksheet", name, names)
    return name


def areas_of(sheet: str, addresses: str) -> list[Area]:
    """The areas of a selection such as `A1:B2,D:D`."""
    bounds = (range_boundaries(address) for address in addresses.split(","))
    return [
        Area(sheet, top or 1, left or 1, bottom or LAST_ROW, right or LAST_COLUMN)
        for left, top, right, bottom in bounds
    ]


class Selection:
    """The copy, recalculated. `formulas` has the cells that each selected formula fills, by its first cell."""

    def __init__(self, request: Request, addresses: str) -> None:
        self.xlsx = read_workbook(Path(request.copy))
        sheets = {each.name: each for each in Package(self.xlsx, lambda _: None).workbook.sheets.values()}
        self.sheet = sheet_in_copy(request, sheets)
        selected = areas_of(self.sheet, addresses)
        filled = (each.area or Place(self.sheet, *at).area for at, each in sheets[self.sheet].formulas.items())
        self.formulas = {
            (area.top, area.left): area for area in filled if any(_overlap(area, each) for each in selected)
        }
        self.book = recalculate(self.xlsx)
        self.note = ""
        if any(not each.calculated and self.holds(each.sheet, each.address) for each in self.book.problems):
            self.book = recalculate(self._with_other_formulas_as_shown())
            self.note = "rcxl cannot calculate all the cells that feed this one, so it took the values that they show."
        self.calls = [each for each in self.book.calls if self.holds(each.sheet, each.address)]

    def holds(self, sheet: str, address: str) -> bool:
        """Whether a selected formula starts in this cell."""
        return sheet == self.sheet and position_of(address) in self.formulas

    def _with_other_formulas_as_shown(self) -> bytes:
        book = load_workbook(BytesIO(self.xlsx), data_only=True)
        typed = load_workbook(BytesIO(self.xlsx))[self.sheet]
        for row, column in self.formulas:
            book[self.sheet].cell(row, column).value = typed.cell(row, column).value
        saved = BytesIO()
        book.save(saved)
        return saved.getvalue()


def _overlap(one: Area, other: Area) -> bool:
    return one.top <= other.bottom and other.top <= one.bottom and one.left <= other.right and other.left <= one.right
