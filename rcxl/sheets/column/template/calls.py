"""The column template's calls of RC_CHECK_COLUMN, and the cells that prepare their arguments."""

from collections.abc import Sequence

from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.steps import Step

COMBINATIONS, CHECKS = 24, 30
HEADINGS = ("name", "N", "Mx", "My", "V", "Vx", "N_long", "Mx_long", "My_long", "Mx_other", "My_other")
OPTIONS = ("length_y", "actual_length", "determinate", "sway")
HAS_SECTION = "given(at(section, 1)) and given(at(bars, 1))"
SECTION = "{at(section, 1)},{at(bars, 1)},{concrete},{steel}"
_MEMBER = SECTION + ',{as_typed(length)},{loads},{stirrups}&""'
_OF_A_COMBINATION = ("name", "N", "Mx", "My", "eta_x", "eta_y", "strength", "utilisation", "governs", "verdict")
_OF_A_CHECK = ("name", "demand", "limit", "utilisation", "clause", "unit", "combination")


def asking(show: str) -> str:
    """Nothing is calculated from a faulty input: a host may pass an empty cell as zero."""
    return f'=IF({{sound}},RC_CHECK_COLUMN({_MEMBER},"{show}",{{all_options}}),NA())'


def add_table(doc: Document, show: str, symbols: Sequence[str], rows: int, member: str = _MEMBER) -> None:
    """One of the function's tables. Its header is the first row."""
    formula = f'=RC_CHECK_COLUMN({member},"{show}",{{all_options}}&"; pad={rows}")'
    doc.table(*(Column(symbol, ()) for symbol in symbols), rows=rows + 1, array=formula)


def as_text(cell: str) -> str:
    """In LibreOffice, text that an add-in returned equals no other text until it is joined to some."""
    return f"concat({cell}, '')"


def of_this_row(output: str, failing: str = "'–'") -> str:
    """In a table that has the rows of the loads. The function skips those that are empty."""
    return f"iferror(at(found_{output}, place) if sound else '–', {failing})"


def add_calls(doc: Document) -> None:
    """The marked table has merged cells and a header for people, and the function needs a plain range."""

    def copy(heading: str) -> Column:
        cells = (
            f"as_typed({heading}, {row}) if given(at({heading}, {row})) else ''" for row in range(1, COMBINATIONS + 1)
        )
        return Column(f"{heading}_copy", [heading, *map(Formula, cells)])

    doc.table(*map(copy, HEADINGS), symbol="loads", legend=False)
    doc.table(Step("place", "prev(place, 1) + (1 if given(N) else 0)"), like="N", legend=False)
    pairs = (f"concat('{key}=', as_typed({key}), '; ') if given({key}) and {key} != 'no' else ''" for key in OPTIONS)
    doc.steps(Step("all_options", f"concat({', '.join(pairs)}, options, ' ')", title="Options"), formulas=False)
    add_table(doc, "combinations", [f"found_{each}" for each in _OF_A_COMBINATION], COMBINATIONS)
    add_table(doc, "checks", [f"listed_{each}" for each in _OF_A_CHECK], CHECKS)
