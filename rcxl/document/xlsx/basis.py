"""The table of assumptions and the references on a worksheet."""

from functools import partial

from rcxl.document.basis import ASSUMED_MARKS
from rcxl.document.notation import prose
from rcxl.document.xlsx.cells import Cells
from rcxl.document.xlsx.grid import Grid
from rcxl.document.xlsx.styles import LINE, SMALL, TRACE


def assumptions(grid: Grid, cells: Cells) -> None:
    if cells.basis.has_marks:
        grid.put(1, grid.columns, ASSUMED_MARKS, SMALL)
        grid.down(keep=True)
    for assumption in cells.basis.assumptions:
        quantity = assumption.quantity
        grid.put(1, 1, assumption.mark, LINE)
        grid.put(2, 4 if quantity else grid.columns - 1, prose(assumption.text, cells.document.spelling), LINE)
        if quantity:
            style = LINE._replace(align="right", format=cells.style(quantity).format, wrap=False)
            cell = grid.put(6, 2, None if assumption.has_value else "as shown", style)
            if assumption.has_value:
                cells.formula(cell, partial('IF({0}="","–",{0})'.format, cells.names[quantity.symbol]))
            grid.put(8, 1, f" {quantity.unit}" if quantity.unit and assumption.has_value else None, LINE)
            grid.put(9, grid.columns - 8, assumption.basis, TRACE)
        grid.down()


def references(grid: Grid, cells: Cells) -> None:
    for reference in cells.basis.references:
        grid.put(1, 2, reference.key, LINE)
        grid.put(3, grid.columns - 2, str(reference), LINE)
        grid.down()
    if standings := cells.basis.standings():
        grid.put(1, grid.columns, standings, SMALL)
        grid.down()
