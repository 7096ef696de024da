"""The slab template's calls of RC_SLAB, and the hidden worksheet that prepares their arguments."""

from itertools import pairwise

from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.methods import spans
from rcxl.steps import Step

LAYER_COLUMNS = ("layer_width", "layer_height", "layer_concrete")
BAR_COLUMNS = ("bar_area", "bar_depth", "bar_steel", "prestress")
FACTORED = {"Rb": "$Rb$", "eps_b": "compressive strains", "Rbt": "$Rbt$", "eps_bt": "tensile strains"}
OPTIONS = (
    "discrete",
    "bond_length",
    "bar_diameter",
    "p",
    "deduct",
    *(f"{f}_{key}" for f in ("K", "gamma") for key in FACTORED),
)
NO_ADD_IN = "RC_SLAB did not answer. This template needs the rcxl add-in, or the command rcxl calc."
MOST_ROWS = 12
_POINTS, _LINE = 40, 110
# The solid slab has the layers' widths and heights, without the column of their concretes.
_SECTIONS = ('{section},{bars},""', "{layer_width_copy}:{layer_height_copy},{bars},{solid}")


def asking(show: str, solid: bool = False, load: str = "{load}") -> str:
    """Nothing is calculated from a faulty input: a host may pass an empty cell as zero."""
    return f'=IF({{sound}},RC_SLAB({_SECTIONS[solid]},"",{{as_typed(span)}},{load},"{show}",{{options}}),NA())'


def add_messages(document: Document, symbol: str, title: str, lines: int, solid: bool) -> None:
    """The function's own words, broken at spaces into lines: a row does not grow with a formula's text."""
    cells = [Formula(f"iferror({symbol}_{line}, {NO_ADD_IN * (line == 1)!r})") for line in range(1, lines + 1)]
    document.table(Column(symbol=f"{symbol}_lines", title=title, cells=cells), spans={f"{symbol}_lines": 12})
    with document.on_page("Working", printed=False):
        _break_into_lines(document, symbol, title, lines, solid)


def _break_into_lines(document: Document, symbol: str, title: str, lines: int, solid: bool) -> None:
    text, end = f"{{{symbol}}}", f"{symbol}_end"
    starts = ["0", *(f"{{{end}_{line}}}" for line in range(1, lines))]
    # LibreOffice calculates a stored empty text again on opening. Without the add-in, that alone would then fail.
    said = f"{{{symbol}_said}}"
    document.steps(
        Step(symbol=f"{symbol}_said", title="As the function gives them", expression=f'{asking("why", solid)}&" "'),
        Step(symbol=symbol, title=title, expression=f'=IF({{sound}},IF(LEN({said})>1,TRIM({said}),"None."),"")'),
        formulas=False,
    )
    for line, start in enumerate(starts[:-1], 1):
        space = f'=IFERROR(FIND(" ",{text},{start}+{_LINE}),LEN({text}))'
        document.steps(Step(symbol=f"{end}_{line}", title="Line ends at", expression=space), formulas=False)
    for line, (start, stop) in enumerate(pairwise([*starts, f"LEN({text})"]), 1):
        part = Step(symbol=f"{symbol}_{line}", title="Line", expression=f"=MID({text},{start}+1,{stop}-{start})")
        document.steps(part, formulas=False)


def _copy(symbol: str) -> Step:
    """The marked tables have wide, merged columns and may gain rows, and the function needs plain ranges."""
    cell = f"as_typed({symbol}, row())"
    return Step(symbol=f"{symbol}_copy", expression=f"{cell} if row() <= rows({symbol}) and given({cell}) else ''")


def add_working(document: Document) -> None:
    document.table(*map(_copy, LAYER_COLUMNS), symbol="section", rows=MOST_ROWS, legend=False)
    document.table(*map(_copy, BAR_COLUMNS), symbol="bars", rows=MOST_ROWS, legend=False)
    conditions = {key: f"given({key})" for key in ("loading", *OPTIONS)}
    conditions["shear_span"] = f"loading == '{spans.TWO_POINT}' and given(shear_span)"
    keys = [f"'{key}' if {test} else ''" for key, test in conditions.items()]
    values = [f"as_typed({key}) if {test} else ''" for key, test in conditions.items()]
    document.table(
        Column(symbol="option_key", cells=["points", *map(Formula, keys)]),
        Column(symbol="option_value", cells=[_POINTS, *map(Formula, values)]),
        symbol="options",
        spans={"option_key": 1, "option_value": 1},
    )
    for slab in ("layered", "solid"):
        symbols = [f"{slab}_{name}" for name in ("q", "f", "en", "stiff", "soft")]
        # The charts need the function's table without its header row.
        formula = f'=RC_SLAB({_SECTIONS[slab == "solid"]},"",{{as_typed(span)}},0,"curve",{{options}})'
        document.table(
            *(Column(symbol=f"{each}_headed", cells=()) for each in symbols), rows=_POINTS + 1, array=formula
        )
        steps = (Step(symbol=each, expression=f"at({each}_headed, row() + 1) if sound else na()") for each in symbols)
        document.table(*steps, rows=_POINTS, legend=False)
