"""Putting the workbook together: title blocks, pages, and the checks behind the verdict."""

import re
from functools import partial

from openpyxl import Workbook

from rcxl import __version__
from rcxl.sheets.document import Document
from rcxl.sheets.drawing import GREY, NAVY, RED
from rcxl.sheets.model import FORMAT_VERSION, Check, Page, Table
from rcxl.sheets.notation import printable
from rcxl.sheets.xlsx.blocks import Blocks, table_spans, tint
from rcxl.sheets.xlsx.cells import INPUT_FILL, INPUT_INK, Area, Cells
from rcxl.sheets.xlsx.grid import COLUMNS, Grid, Style
from rcxl.sheets.xlsx.names import FORMAT_NAME, TEMPLATE_NAME, title_name
from rcxl.sheets.xlsx.package import finished, new_workbook

_LONGEST_NAME = 31
_LABEL = Style(size=7.5, colour=GREY, border="box")
_NOTE = Style(size=8, colour=GREY)
_TITLE_ROWS = (
    (("project", 4), ("by", 2), ("signed", 1), ("date", 1)),
    (("member", 4), ("checked", 2), ("signed", 1), ("revision", 1)),
)


def to_xlsx(*documents: Document, cached: bool = True) -> bytes:
    """The documents as one workbook. The same documents always give the same bytes."""
    book = new_workbook()
    for number, document in enumerate(documents, 1):
        _write(book, document, number if len(documents) > 1 else 0)
    return finished(book, printable(documents[0].title), cached=cached)


def _write(book: Workbook, document: Document, number: int) -> None:
    cells = Cells(book, document, f"_no{number}" if number else "")
    for page in [*document.pages, *([document.lists] if document.lists.blocks else [])]:
        first = page is document.pages[0]
        title = f"{number} {document.block.member if first and document.block.member else page.name}"
        sheet = book.create_sheet(_sheet_name(title if number else page.name, book))
        widest = max((sum(table_spans(block)) for block in page.blocks if isinstance(block, Table)), default=0)
        grid = Grid(sheet, max(COLUMNS, widest), page.landscape)
        blocks = Blocks(grid, cells)
        _title_block(grid, cells, page, first)
        repeated = grid.row - 1
        for block in page.blocks:
            blocks.write(block)
        last_printed = grid.row - 1
        if first:
            _checks(blocks)
        grid.set_heights()
        if first or page.printed or any(area.sheet is sheet for area in cells.inputs):
            grid.set_printing(last_printed, repeated, f"rcxl {__version__}", page.most)
        else:
            sheet.sheet_state = "hidden"
    for fill in cells.later:
        fill()


def _sheet_name(title: str, book: Workbook) -> str:
    """Excel repairs a file whose worksheet has a longer name, counted in UTF-16."""
    units = re.sub(r"[\\/*?:\[\]'\s]+", " ", printable(title)).encode("utf-16-le")
    name = units[: 2 * _LONGEST_NAME].decode("utf-16-le", "ignore").strip()
    # openpyxl puts a number after a name that is taken.
    return name[:-2] if len(units) >= 2 * _LONGEST_NAME and name.lower() in map(str.lower, book.sheetnames) else name


def _title_block(grid: Grid, cells: Cells, page: Page, first: bool) -> None:
    document = cells.document
    title = document.title if first else f"{document.title}: {page.name}"
    grid.put(1, grid.columns - 2, title, Style(size=14, bold=True, colour=NAVY, wrap=False))
    grid.put(grid.columns - 1, 2, f"rcxl {__version__}", _NOTE._replace(align="right"))
    grid.down()
    if first and document.method:
        grid.put(1, grid.columns, document.method, _NOTE)
        grid.down()
    for fields in _TITLE_ROWS if first or (page.printed and not document.template) else ():
        column = 1
        grid.at_least(19)
        for field, span in fields:
            grid.put(column, 1, field.capitalize(), _LABEL)
            style = Style(border="box", wrap=span > 1)
            name = title_name(field) + cells.suffix
            if field == "signed":
                grid.put(column + 1, span, None, style)
            elif first:
                marked = style._replace(fill=INPUT_FILL, colour=INPUT_INK) if document.template else style
                grid.put(column + 1, span, getattr(document.block.shortened(), field), marked._replace(format="@"))
                cells.name(name, Area(grid.sheet, column + 1, grid.row))
            else:
                cells.formula(grid.put(column + 1, span, None, style), partial('{}&""'.format, name))
                grid.fit(getattr(document.block.shortened(), field), span, style)
            column += 1 + span
        grid.down()
    grid.gap(3)


def _checks(blocks: Blocks) -> None:
    """Below the printed area: the format, and every condition that the verdict rests on, folded away."""
    grid, cells, document = blocks.grid, blocks.cells, blocks.document
    grid.gap(24)

    def line(label: str, content: object = None) -> Area:
        grid.put(1, 3, label, _NOTE)
        grid.put(4, grid.columns - 3, content, _NOTE)
        grid.down()
        return Area(grid.sheet, 4, grid.row - 1)

    if document.template:
        cells.name(TEMPLATE_NAME, line("Template", document.template))
    cells.name(FORMAT_NAME + cells.suffix, line("Format version", FORMAT_VERSION))
    sound, problem = line("Every check below holds"), line("The first that does not")
    cells.locate("sound", sound)
    cells.locate("problem", problem)
    checks = document.checks or [Check("True", "Nothing to check.")]
    flags, messages = (Area(grid.sheet, column, grid.row, rows=len(checks)).local for column in (1, 2))
    grid.sheet.cell(sound.row, sound.column, f"=SUM({flags})={len(checks)}")
    first_failed = f'IFERROR(INDEX({messages},MATCH(0,{flags},0)),"A check has been removed.")'
    grid.sheet.cell(problem.row, problem.column, f'=IF({cells.names["sound"]},"",{first_failed})')
    grid.sheet.row_dimensions.group(grid.row, grid.row + len(checks) - 1, hidden=True)
    grid.sheet.sheet_format.outlineLevelRow = 1  # Excel sizes the margin for the button that unfolds them by this.
    for check in checks:
        cells.formula(grid.put(1, 1, None, _NOTE), partial(_flag, blocks, check))
        grid.put(2, grid.columns - 1, check.message, _NOTE)
        if check.marks:
            cells.later.append(partial(_mark, blocks, check))
        grid.down()


def _flag(blocks: Blocks, check: Check) -> str:
    return f"IFERROR(IF({blocks.cells.translator.formula(check.condition, check.place)},1,0),0)"


def _mark(blocks: Blocks, check: Check) -> None:
    """An input turns red while it is wrong. Pasting gets round validation, but not round this."""
    assert check.marks is not None
    if check.place.row == 0:
        area = blocks.cells.areas[check.marks.symbol]
        tint(area.sheet, area.local, f"NOT({blocks.cells.on(area.sheet, lambda: blocks.condition(check))})", RED)
