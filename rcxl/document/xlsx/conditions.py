"""Below the printed area: the format, and every condition that the verdict rests on, folded away."""

from collections.abc import Sequence
from functools import partial

from rcxl.document.banner import CAUTIONS, FOUND, GAPS, UNWORKED, Remark
from rcxl.document.drawing import AMBER, RED
from rcxl.document.model import FORMAT_VERSION, Check, Quantity
from rcxl.document.xlsx.cells import Area, Cells
from rcxl.document.xlsx.formulas import quoted
from rcxl.document.xlsx.grid import Grid
from rcxl.document.xlsx.names import FORMAT_NAME, TEMPLATE_NAME
from rcxl.document.xlsx.styles import SMALL, tint


def write(grid: Grid, cells: Cells) -> None:
    document = cells.document
    grid.gap(24)
    if document.template:
        cells.name(TEMPLATE_NAME, _line(grid, "Template", document.template))
    cells.name(FORMAT_NAME + cells.suffix, _line(grid, "Format version", FORMAT_VERSION))
    sound, problem = _line(grid, "Every check below holds"), _line(grid, "The first that does not")
    cells.locate("sound", sound)
    cells.locate("problem", problem)
    folded = grid.row
    _checks(grid, cells, sound, problem)
    _remarks(grid, cells, GAPS, document.banner.gaps)
    _remarks(grid, cells, CAUTIONS, document.banner.cautions)
    if FOUND in document:
        grid.put(1, 3, document.quantities[FOUND].title, SMALL)
        cells.put(grid, 4, grid.columns - 3, document.quantities[FOUND], style=SMALL)
        grid.down()
    grid.sheet.row_dimensions.group(folded, grid.row - 1, hidden=True)
    grid.sheet.sheet_format.outlineLevelRow = 1  # Excel sizes the margin for the button that unfolds them by this.


def _line(grid: Grid, label: str, content: object = None) -> Area:
    grid.put(1, 3, label, SMALL)
    grid.put(4, grid.columns - 3, content, SMALL)
    grid.down()
    return Area(grid.sheet, 4, grid.row - 1)


def _checks(grid: Grid, cells: Cells, sound: Area, problem: Area) -> None:
    checks = cells.document.checks or [Check("True", "Nothing to check.")]
    flags, messages = (Area(grid.sheet, column, grid.row, rows=len(checks)).local for column in (1, 2))
    grid.sheet.cell(sound.row, sound.column, f"=SUM({flags})={len(checks)}")
    first_failed = f'IFERROR(INDEX({messages},MATCH(0,{flags},0)),"A check has been removed.")'
    grid.sheet.cell(problem.row, problem.column, f'=IF({cells.names["sound"]},"",{first_failed})')
    for check in checks:
        cells.formula(grid.put(1, 1, None, SMALL), partial(_flag, cells, check))
        grid.put(2, grid.columns - 1, check.message, SMALL)
        if check.marks and check.place.row == 0:
            cells.later.append(partial(_mark, cells, check.marks, check, RED))
        grid.down()


def _flag(cells: Cells, check: Check) -> str:
    return f"IFERROR(IF({cells.translator.formula(check.condition, check.place)},1,0),0)"


def _mark(cells: Cells, quantity: Quantity, check: Check, colour: str) -> None:
    """An input is coloured while the check fails. Pasting gets round validation, but not round this."""
    area = cells.areas[quantity.symbol]
    tint(area.sheet, area.local, f"NOT({cells.on(area.sheet, lambda: cells.condition(check))})", colour)


def _remarks(grid: Grid, cells: Cells, symbol: str, remarks: Sequence[Remark]) -> None:
    """Each row adds its message, if that applies, to those of the row above."""
    label, above = "Gaps so far" if symbol == GAPS else "Cautions so far", '""'
    for remark in remarks or [Remark("")]:
        area = _line(grid, label)
        cell = grid.sheet.cell(area.row, area.column)
        cells.formula(cell, partial(_added, cells, above, remark, symbol == GAPS))  # type: ignore[arg-type]
        if remark.doubts and remark.place.row == 0:
            settled = Check(f"not ({remark.when})", "", remark.place)
            cells.later.append(partial(_mark, cells, remark.doubts, settled, AMBER))
        above = area.local
    cells.locate(symbol, area)


def _added(cells: Cells, above: str, remark: Remark, is_gap: bool) -> str:
    formula, message = cells.translator.formula, remark.message
    if isinstance(message, str):
        text = quoted(message)
    else:
        text = f"IFERROR({formula(message.expression, remark.place)},{quoted(UNWORKED * is_gap)})"
    if remark.when != "True":
        text = f'IF(IFERROR({formula(remark.when, remark.place)},{str(is_gap).upper()}),{text},"")'
    return f'TRIM({above}&" "&{text})'
