"""functions.xlsx: an index, and a sheet for each function. A table is last on its sheet, so it has room to spill."""

from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import get_column_letter
from openpyxl.workbook.properties import CalcProperties
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import RowBreak

from rcxl import __version__
from rcxl.document.drawing import GREY, NAVY
from rcxl.document.xlsx.cells import INPUT_FILL, INPUT_INK
from rcxl.document.xlsx.grid import COLUMN_WIDTH, COLUMNS, ROW_HEIGHT, Grid, Style
from rcxl.document.xlsx.package import finished, new_workbook
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import Rows
from rcxl.functions.declaration import SHOW, Argument, Declaration
from rcxl.sheets.reference.examples import (
    Block,
    by_category,
    example_cells,
    example_output,
    formula,
    full_help,
    grid,
    showing,
)
from rcxl.sheets.reference.spilling import with_spilling_arrays

INDEX = "Index"

_TITLE = Style(size=14, bold=True, colour=NAVY, wrap=False)
_HEADING = Style(size=10, bold=True, colour=NAVY, border="under")
_TEXT, _NOTE, _LINK = Style(), Style(size=8, colour=GREY), Style(colour=INPUT_INK, wrap=False)
_INPUT = Style(colour=INPUT_INK, fill=INPUT_FILL, border="box")
_RESULT, _CELL = Style(bold=True, border="box"), Style(border="under")
_DIGITS = {"<0.001": "0.0000E+00", "<0.1": "0.000000", "<10": "0.0000", ">=10": "0.00"}
_WIDEST_COLUMN = 30  # characters

_INTRODUCTION = (
    "Each sheet has one function at work. Change its shaded cells, and the result follows. The formulas need the "
    "add-in (rcxl install excel, or rcxl install libreoffice), or rcxl calc; without them, recalculating gives #NAME?.",
    "Tables spill in Excel 365, and from Excel 2021. In older Excel and in LibreOffice a table keeps its size, so "
    "enter it again over more rows if it grows.",
)


def examples_xlsx() -> bytes:
    book = new_workbook()
    _index(Grid(book.create_sheet(INDEX), COLUMNS, landscape=False))
    for functions in by_category().values():
        for function in functions:
            _example(book, function)
    # Excel then keeps the stored values on opening, so that they can be read without the add-in.
    book.calculation = CalcProperties(calcId=191029, fullCalcOnLoad=False)
    return finished(book, "The rcxl functions", amend=with_spilling_arrays)


def _index(page: Grid) -> None:
    _line(page, "The rcxl functions", _TITLE)
    for paragraph in _INTRODUCTION:
        _line(page, paragraph, _TEXT)
    for category, functions in by_category().items():
        _heading(page, category)
        for function in functions:
            _link(page, 1, 3, function.__name__)
            page.put(4, page.columns - 3, function.declaration.summary, _TEXT)
            page.down()
    _finish(page)


def _example(book: Workbook, function: WorksheetFunction) -> None:
    declaration = function.declaration
    cells = list(declaration.example)
    result = function(*cells)
    lists_outputs = SHOW in declaration.arguments and not isinstance(result, list)
    table = function(*showing(declaration, cells, "all")) if lists_outputs else result
    tables = [grid(value) for value in (*cells, table) if isinstance(value, list | tuple)]
    columns = max([COLUMNS, *(len(rows[0]) for rows in tables)])
    widths = _widths(tables, columns)
    page = Grid(book.create_sheet(declaration.name), columns, landscape=sum(widths) > 190)
    for column, width in enumerate(widths, 1):
        page.sheet.column_dimensions[get_column_letter(column)].width = width

    page.put(1, columns - 1, declaration.name, _TITLE)
    _link(page, columns, 1, INDEX)
    page.down()
    _line(page, declaration.summary, _TEXT)
    _line(page, f"={function!r}", _NOTE)
    _heading(page, "Inputs")
    places = [_input(page, declaration, argument, value) for argument, value in example_cells(declaration)]

    _heading(page, "Result")
    _round_for_reading(page)
    call = formula(declaration.name, places)
    if not isinstance(result, list):
        output = example_output(declaration)
        _single(page, output.name, output.unit, call, result, _RESULT)
    if SHOW in declaration.arguments:
        why = function(*showing(declaration, cells, "why"))
        if not isinstance(why, list):
            asking = formula(declaration.name, showing(declaration, places, '"why"'))
            _single(page, "Error or warnings", "", asking, why, _RESULT._replace(bold=False))
    if lists_outputs:
        _heading(page, "All outputs")
        call = formula(declaration.name, showing(declaration, places, '"all"'))
    if isinstance(table, list):
        _table(page, call, table)
    _finish(page)


def _widths(tables: list[Rows], columns: int) -> list[float]:
    """A cell of a table cannot be merged with its neighbours, so its column is as wide as its text."""
    widths = [COLUMN_WIDTH / 5.25] * columns
    for rows in tables:
        for row in rows:
            for column, cell in enumerate(row):
                length = len(cell) + 1 if isinstance(cell, str) else 12
                widths[column] = max(widths[column], min(length, _WIDEST_COLUMN))
    return widths


def _round_for_reading(page: Grid) -> None:
    """From here down. A fixed format would show a strain as 0.000 once a table's rows have moved."""
    corner = f"A{page.row}"
    area = f"{corner}:{get_column_letter(page.columns)}{page.row + 2000}"
    for number, (test, code) in enumerate(_DIGITS.items(), 200):
        style = DifferentialStyle(numFmt=NumberFormat(number, code))
        condition = f"IF(ISNUMBER({corner}),AND({corner}<>INT({corner}),ABS({corner}){test}),FALSE)"
        page.sheet.conditional_formatting.add(area, Rule("expression", dxf=style, stopIfTrue=True, formula=[condition]))


def _input(page: Grid, declaration: Declaration, argument: Argument, value: Any) -> str:
    """Write one argument, and give what stands for it in the formula."""
    if argument is SHOW:
        return f'"{value}"' if value else ""
    page.put(1, 2, f"[{argument.name}]" if argument.optional else argument.name, _TEXT)
    page.put(3, 1, argument.unit, _NOTE)
    rows = grid(value)
    if not isinstance(value, list | tuple):
        page.put(4, 4, value, _INPUT)
        page.put(8, page.columns - 7, full_help(argument, declaration), _NOTE)
        page.down()
        return Block(page.row - 1, 4, rows).address
    page.put(4, page.columns - 3, full_help(argument, declaration), _NOTE)
    page.down()
    block = Block(page.row, 1, rows)
    _fill(page, rows, _INPUT, _INPUT)
    return block.address


def _single(page: Grid, label: str, unit: str, call: str, value: Any, style: Style) -> None:
    page.put(1, 2, label, _TEXT)
    page.put(3, 1, unit, _NOTE)
    page.put(4, 4, value, style).value = call
    page.put(8, page.columns - 7, call, _NOTE)
    page.at_least(2 * ROW_HEIGHT)  # Room for a reason or a longer text, once an input changes.
    page.down()


def _table(page: Grid, call: str, rows: Rows) -> None:
    _line(page, call, _NOTE)
    block = Block(page.row, 1, rows)
    has_header = all(isinstance(cell, str) for cell in rows[0])
    _fill(page, rows, _CELL._replace(bold=has_header), _CELL, values=False)
    page.sheet.cell(block.row, 1).value = ArrayFormula(block.address, call)


def _fill(page: Grid, rows: Rows, first: Style, others: Style, values: bool = True) -> None:
    for index, row in enumerate(rows):
        style = others if index else first
        for column, cell in enumerate(row, 1):
            page.put(column, 1, None, style)
            if isinstance(cell, str):
                width = page.sheet.column_dimensions[get_column_letter(column)].width
                page.fit(cell, width * 5.25 / COLUMN_WIDTH, style)  # type: ignore[arg-type]
            if values:
                page.sheet.cell(page.row, column).value = cell
        page.down()


def _link(page: Grid, column: int, span: int, sheet: str) -> None:
    cell = page.put(column, span, sheet, _LINK)
    cell.hyperlink = Hyperlink(ref=cell.coordinate, location=f"'{sheet}'!A1")


def _line(page: Grid, text: str, style: Style) -> None:
    page.put(1, page.columns, text, style)
    page.down()


def _heading(page: Grid, text: str) -> None:
    page.gap(8)
    page.put(1, page.columns, text, _HEADING)
    page.down(keep=True)
    page.gap(3, keep=True)


def _finish(page: Grid) -> None:
    page.set_heights()
    page.set_printing(page.row - 1, repeated=1, footer=f"rcxl {__version__}")
    page.sheet.row_breaks = RowBreak()
    page.sheet.page_setup.fitToHeight = 1
