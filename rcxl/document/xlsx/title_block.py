"""A worksheet's title, and the fields of the title block."""

from functools import partial

from openpyxl.utils import get_column_letter

from rcxl import __version__
from rcxl.document.drawing import NAVY
from rcxl.document.model import Page, Place
from rcxl.document.xlsx.cells import INPUT_FILL, INPUT_INK, Area, Cells
from rcxl.document.xlsx.grid import COLUMNS, Grid, Style
from rcxl.document.xlsx.names import title_name
from rcxl.document.xlsx.styles import SMALL, tint_verdict

# Each field, with the columns that it takes after its label.
_ROWS = (
    (("firm", 4), ("client", 4), ("job", 1)),
    (("project", 4), ("by", 2), ("signed", 1), ("date", 1)),
    (("member", 4), ("checked", 2), ("signed", 1), ("revision", 1)),
)


def title(grid: Grid, cells: Cells, page: Page, first: bool) -> None:
    """The later worksheets of a template repeat its verdict here."""
    document = cells.document
    text = document.title if first else f"{document.title}: {page.name}"
    grid.put(1, COLUMNS - 2, text, Style(size=13, bold=True, colour=NAVY, wrap=False))
    if document.template and not first and "verdict" in document:
        shown = f"verdict if {page.when} else 'not in use'" if page.when else "verdict"
        cell = grid.put(COLUMNS - 1, 2, None, Style(bold=True, align="center", border="box", wrap=False))
        cells.formula(cell, partial(cells.translator.formula, shown, Place()))
        tint_verdict(grid.sheet, f"{cell.coordinate}:{get_column_letter(COLUMNS)}{grid.row}")
    else:
        grid.put(COLUMNS - 1, 2, f"rcxl {__version__}", SMALL._replace(align="right"))
    grid.down()


def fields(grid: Grid, cells: Cells, first: bool) -> None:
    """They are typed on the first worksheet, and the others follow."""
    document = cells.document
    block = document.block.shortened()
    if first and document.method:
        grid.put(1, grid.columns, document.method, SMALL)
        grid.down(keep=True)
    for row in _ROWS:
        column = 1
        grid.at_least(19)
        for field, span in row:
            grid.put(column, 1, "Job no." if field == "job" else field.capitalize(), SMALL._replace(border="box"))
            style = Style(border="box", wrap=span > 1)
            name = title_name(field) + cells.suffix
            if field == "signed":
                grid.put(column + 1, span, None, style)
            elif first:
                marked = style._replace(fill=INPUT_FILL, colour=INPUT_INK) if document.template else style
                grid.put(column + 1, span, getattr(block, field), marked._replace(format="@", locked=False))
                cells.name(name, Area(grid.sheet, column + 1, grid.row))
            else:
                cells.formula(grid.put(column + 1, span, None, style), partial('{}&""'.format, name))
                grid.fit(getattr(block, field), span, style)
            column += 1 + span
        grid.down(keep=True)
    grid.gap(6)
