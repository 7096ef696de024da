"""A table's columns fitted to the page. Words wrap first; a table that is still too wide is set in parts."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rcxl.document.metrics import SMALLEST, TABLE, prose_width, width
from rcxl.document.pdf.markup import call, content, figure, string
from rcxl.verdicts import FAIL, INCOMPLETE, PASS

_PADDING = 3.2
# A longer word is given places at which it may break.
_LONGEST_WORD = 18
# A table up to this long stays on one page.
_KEPT_ROWS = 12

Digits = tuple[str, str]


class Printed(NamedTuple):
    """A column as it is printed. Each cell is its text, and its power of ten if it has one."""

    heading: str
    cells: list[Digits]
    is_words: bool


class _Fitted(NamedTuple):
    column: Printed
    least: float
    natural: float


def _fitted(column: Printed, spelling: Mapping[str, str]) -> _Fitted:
    heading = [prose_width(part, TABLE, spelling) for part in (column.heading, *column.heading.split())]
    cells = [width(text + "·10" * bool(power), TABLE) + width(power, SMALLEST) for text, power in set(column.cells)]
    words = [width(word[:_LONGEST_WORD], TABLE) for text, _ in set(column.cells) for word in text.split()]
    least = max([*heading[1:], *(words if column.is_words else cells), 2])
    return _Fitted(column, least + _PADDING, max([least, heading[0], *cells]) + _PADDING)


def _parts(columns: list[_Fitted], room: float) -> Iterator[list[_Fitted]]:
    """As few as will fit, of about equal width. The first column leads each."""
    first, *rest = columns
    total, room = sum(each.least for each in rest), room - first.least
    share = total / -(-total // room) if rest else 0
    part: list[_Fitted] = []
    for column in rest:
        used = sum(each.least for each in part)
        if part and (used + column.least > room or used >= share):
            yield [first, *part]
            part = []
        part.append(column)
    yield [first, *part]


def _cell(cell: Digits) -> str:
    text, power = cell
    if text in (PASS, FAIL, INCOMPLETE):
        return f"judged({string(text)})"
    words = (word if len(word) <= _LONGEST_WORD else "\u200b".join(word) for word in text.split(" "))
    return figure(" ".join(words), power)


def tables(columns: list[Printed], room: float, spelling: Mapping[str, str]) -> Iterator[str]:
    for part in _parts([_fitted(column, spelling) for column in columns], room):
        spare, wanted = room - sum(each.least for each in part), [each.natural - each.least for each in part]
        # The columns that want least get all of it, and the others share the rest.
        extra = [0.0] * len(part)
        for done, index in enumerate(sorted(range(len(part)), key=wanted.__getitem__)):
            extra[index] = min(wanted[index], max(spare, 0) / (len(part) - done))
            spare -= extra[index]
        widths = call("", (f"{each.least + more:.1f}mm" for each, more in zip(part, extra, strict=True)))
        aligns = call("", ("left" if each.column.is_words else "right" for each in part))
        header = call("", (content(each.column.heading, spelling) for each in part))
        cells = (_cell(cell) for row in zip(*(each.column.cells for each in part), strict=True) for cell in row)
        yield call("numbers", [widths, aligns, str(len(columns[0].cells) > _KEPT_ROWS).lower(), header, *cells])
