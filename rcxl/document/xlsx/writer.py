"""Putting the workbook together, page by page."""

import re

from openpyxl import Workbook

from rcxl import __version__
from rcxl.document import Document
from rcxl.document.model import Page, PageBreak, Table, Verdict
from rcxl.document.notation import printable
from rcxl.document.xlsx import banner, conditions, title_block
from rcxl.document.xlsx.blocks import Blocks, table_spans
from rcxl.document.xlsx.cells import Cells
from rcxl.document.xlsx.grid import COLUMNS, Grid
from rcxl.document.xlsx.package import finished, new_workbook

_LONGEST_NAME = 31


def to_xlsx(*documents: Document, cached: bool = True) -> bytes:
    """The documents as one workbook. The same documents always give the same bytes."""
    book = new_workbook()
    for number, document in enumerate(documents, 1):
        _write(book, document, number if len(documents) > 1 else 0)
    return finished(book, printable(documents[0].title), cached=cached)


def _write(book: Workbook, document: Document, number: int) -> None:
    cells = Cells(book, document, f"_no{number}" if number else "")
    for index, page in enumerate([*cells.basis.pages(), *([document.lists] if document.lists.blocks else [])]):
        first = index == 0
        title = f"{number} {document.block.member if first and document.block.member else page.name}"
        sheet = book.create_sheet(_sheet_name(title if number else page.name, book))
        widest = max((sum(table_spans(block)) for block in page.blocks if isinstance(block, Table)), default=0)
        grid = Grid(sheet, max(COLUMNS, widest), page.landscape)
        repeated = (_template_page if document.template else _sheet_page)(Blocks(grid, cells), page, first)
        last_printed = grid.row - 1
        if first:
            conditions.write(grid, cells)
        grid.set_heights()
        if document.template:
            grid.protect()
        if first or page.printed or page.shown or any(area.sheet is sheet for area in cells.inputs):
            grid.set_printing(last_printed, repeated, f"rcxl {__version__}")
        else:
            sheet.sheet_state = "hidden"
    for fill in cells.later:
        fill()


def _sheet_page(blocks: Blocks, page: Page, first: bool) -> int:
    """Gives the number of rows that head every printed page."""
    grid, cells = blocks.grid, blocks.cells
    title_block.title(grid, cells, page, first)
    if first or page.printed:
        title_block.fields(grid, cells, first)
    repeated = grid.row - 1
    for block in page.blocks:
        blocks.write(block)
    return repeated


def _template_page(blocks: Blocks, page: Page, first: bool) -> int:
    """The verdict stays at the top of the screen, and the title block makes way for the inputs."""
    grid, cells = blocks.grid, blocks.cells
    title_block.title(grid, cells, page, first)
    for verdict in (block for block in page.blocks if isinstance(block, Verdict)):
        blocks.write(verdict)
    grid.sheet.freeze_panes = f"A{grid.row}"
    rest = [block for block in page.blocks if not isinstance(block, Verdict)]
    foot = next((index for index, block in enumerate(rest) if isinstance(block, PageBreak)), len(rest))
    for block in rest[:foot]:
        blocks.write(block)
    if first:
        banner.overflow(grid, cells)
        grid.gap(8)
        title_block.fields(grid, cells, first)
    for block in rest[foot:]:
        blocks.write(block)
    return 1


def _sheet_name(title: str, book: Workbook) -> str:
    """Excel repairs a file whose worksheet has a longer name, counted in UTF-16."""
    units = re.sub(r"[\\/*?:\[\]'\s]+", " ", printable(title)).encode("utf-16-le")
    name = units[: 2 * _LONGEST_NAME].decode("utf-16-le", "ignore").strip()
    # openpyxl puts a number after a name that is taken.
    return name[:-2] if len(units) >= 2 * _LONGEST_NAME and name.lower() in map(str.lower, book.sheetnames) else name
