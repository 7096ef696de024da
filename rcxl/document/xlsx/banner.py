"""The verdict on a worksheet, with the values, scope, gaps and cautions that stand beside it."""

import math
from collections.abc import Sequence
from functools import partial

from rcxl.document.banner import CAUTIONS, GAPS
from rcxl.document.drawing import NAVY, RED
from rcxl.document.model import Quantity
from rcxl.document.notation import prose, spell
from rcxl.document.xlsx.cells import Cells
from rcxl.document.xlsx.grid import COLUMNS, Grid, Style
from rcxl.document.xlsx.styles import LINE, SMALL, WARNING_INK, tint_verdict

_VERDICT = Style(size=13, bold=True, align="center", border="box")
_REMARKS = Style(colour=WARNING_INK)
# A template's banner is frozen, so it has three lines for its remarks, which hold about so many letters.
_REMARK_LINES, _MOST_LETTERS = 3, 370
_MORE = " … (continued above the title block)"
# The letters allowed for a message that a formula writes.
_WRITTEN = 130


def while_sound(cells: Cells, symbol: str) -> str:
    """A result is not shown while the verdict is withdrawn."""
    return f'IF({cells.names["sound"]},{cells.names[symbol]},"–")'


def write(grid: Grid, cells: Cells, shown: Sequence[str]) -> None:
    document = cells.document
    across = 2 if document.template and len(shown) > 3 else 1
    top, rows, span = grid.row, max(2, math.ceil(len(shown) / across)), 2 if across == 2 else 4
    cells.put(grid, 1, span, document.quantities["verdict"], rows=rows, style=_VERDICT)
    tint_verdict(grid.sheet, f"A{top}:{'ABCD'[span - 1]}{top + rows - 1}")
    if document.template:
        _advice(grid, cells, rows + 1 + bool(document.banner.scope))
    for row in range(rows):
        for side, symbol in enumerate(shown[row::rows]):
            spans = (3, 1, 1) if across == 2 else (4, 3, grid.columns - 11)
            _shown(grid, cells, document.quantities[symbol], span + 1 + 5 * side, spans)
        grid.down(keep=True)
    if document.banner.scope:
        grid.put(1, COLUMNS, " ".join(f"{label}: {text}" for label, text in document.banner.scope), Style())
        grid.down(keep=True)
    (_live_remarks if document.template else _remarks)(grid, cells)


def _shown(grid: Grid, cells: Cells, quantity: Quantity, start: int, spans: tuple[int, int, int]) -> None:
    spelling, (title_span, value_span, unit_span) = cells.document.spelling, spans
    symbol = spell(quantity.symbol, spelling)
    grid.put(start, title_span, [" ", *prose(quantity.title, spelling), *([" ", symbol] * symbol.is_letter)], LINE)
    style = cells.style(quantity)._replace(bold=True, fill="", colour=NAVY, border="under", wrap=False, locked=True)
    cell = grid.put(start + title_span, value_span + unit_span * (not quantity.unit), None, style)
    cells.formula(cell, partial(while_sound, cells, quantity.symbol))
    if quantity.unit:
        grid.put(start + title_span + value_span, unit_span, f" {quantity.unit}", LINE)


def _advice(grid: Grid, cells: Cells, rows: int) -> None:
    """It stands to the right of a template's banner, where it stays in view and is not printed."""
    has_units = any(quantity.units for quantity in cells.document.quantities.values())
    advice = "Fill in the shaded cells. " + "A unit may follow a number: 5 cm, 200 MPa. " * has_units
    grid.put(grid.columns + 1, 4, None, SMALL._replace(align="center"), rows).value = advice + cells.document.method


def _remarks(grid: Grid, cells: Cells) -> None:
    document, names = cells.document, cells.names
    for label, symbol, remarks in (
        ("Not complete", GAPS, document.banner.gaps),
        ("Caution", CAUTIONS, document.banner.cautions),
    ):
        if remarks:
            cell = grid.put(1, grid.columns, None, _REMARKS)
            cells.formula(cell, partial('IF({0}="","","{1}: "&{0})'.format, names[symbol], label))
            grid.fit(f"{label}: {document[symbol] or 'x' * _WRITTEN}", grid.columns, _REMARKS)
            grid.down(keep=True)
    # The cause is followed by the remedy, which needs a second line.
    cells.formula(grid.put(1, grid.columns, None, Style(bold=True, colour=RED)), lambda: names["problem"])
    grid.at_least(27)
    grid.down()


def _all_remarks(cells: Cells) -> str:
    return f'TRIM({cells.names[GAPS]}&" "&{cells.names[CAUTIONS]})'


def _most_letters(cells: Cells) -> int:
    banner = cells.document.banner
    messages = (remark.message for remark in (*banner.gaps, *banner.cautions))
    return sum(len(message) + 1 if isinstance(message, str) else 3 * _WRITTEN for message in messages)


def _live_remarks(grid: Grid, cells: Cells) -> None:
    names, remarks = cells.names, _all_remarks(cells)
    cut = f'IF(LEN({remarks})>{_MOST_LETTERS},LEFT({remarks},{_MOST_LETTERS - len(_MORE)})&"{_MORE}",{remarks})'
    cells.formula(grid.put(1, COLUMNS, None, _REMARKS), lambda: f"IF({names['sound']},{cut},{names['problem']})")
    lines = min(_REMARK_LINES, max(2, math.ceil(_REMARK_LINES * _most_letters(cells) / _MOST_LETTERS)))
    grid.at_least(lines * 12 + 2)
    grid.down()


def overflow(grid: Grid, cells: Cells) -> None:
    """Room for the remarks that a template's banner cannot hold."""
    if _most_letters(cells) > _MOST_LETTERS:
        remarks, style = _all_remarks(cells), _REMARKS._replace(size=SMALL.size)
        rest = f'"… "&MID({remarks},{_MOST_LETTERS - len(_MORE) + 1},LEN({remarks}))'
        shown = f'IF(AND({cells.names["sound"]},LEN({remarks})>{_MOST_LETTERS}),{rest},"")'
        cells.formula(grid.put(1, grid.columns, None, style), lambda: shown)
        grid.fit("x" * min(_most_letters(cells), 2 * _MOST_LETTERS), grid.columns, style)
        grid.down()
