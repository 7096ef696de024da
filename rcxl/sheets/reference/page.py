"""docs/functions.md."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from rcxl.functions import REGISTRY
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Shape
from rcxl.sheets.reference.examples import by_category, typed_example, value_in_words

_MOST_ROWS = 12

_RANGE_MEANS = {Shape.VALUE: "cases", Shape.TABLE: "cases or a table", Shape.WHOLE: "one value"}

_INTRODUCTION = """\
# Functions

<!-- Generated from the declarations in rcxl/functions by `python -m tests.regenerate`. Do not edit. -->

Every function is here with its arguments, options, outputs and an example. [conventions.md](conventions.md) has the
units and signs, and [materials.md](materials.md) the classes and diagrams. `rcxl new functions OUT.xlsx` writes the
same examples as a workbook, and `rcxl eval 'FORMULA'` runs one in a terminal.

An argument in `[brackets]` may be omitted or empty. Two such arguments recur:

| Argument | Value | Effect |
|---|---|---|
| `show` | omitted | The main result, which is the first output |
| | an output's name | That output. A name that ends in `_i` stands for `_1`, `_2` and so on |
| | `"all"` | A table of the outputs and the warnings |
| | `"why"` | The reason for an error, or the warnings, as text |
| `options` | `"key=value; key=value"`, or rows of key and value | Replaces the defaults of the function's options |

The column "A range is" says how an argument takes more than one cell:

| A range is | Meaning |
|---|---|
| cases | One column, with a case in each row. The result spills down, and a bad row gives an error in that row alone |
| cases or a table | The same for one column. Two or more columns are one table |
| one value | The whole range, of any shape, belongs to one case |

Bad input gives `#VALUE!`, and sound input for which the method has no answer gives `#NUM!`. An option's standing says
where its default comes from: *printed* in the source, *corrected* from a misprint, *reconstructed* from damaged text,
or *assumed* by rcxl because the source is silent. Results below are rounded to five figures.
"""


def reference_page() -> str:
    groups = by_category()
    index = [
        (category if function is functions[0] else "", _link(function), _plain(function.declaration.summary))
        for category, functions in groups.items()
        for function in functions
    ]
    parts = [_INTRODUCTION.rstrip(), _table(("Category", "Function", "Gives"), index)]
    for category, functions in groups.items():
        parts.append(f"## {category}")
        for function in functions:
            parts += _entry(function)
    return "\n\n".join(parts) + "\n"


def _link(function: WorksheetFunction) -> str:
    return f"[`{function.__name__}`](#{function.__name__.lower()})"


def _entry(function: WorksheetFunction) -> list[str]:
    declaration = function.declaration
    parts = [f"### {declaration.name}", f"`={function!r}`", _plain(declaration.summary)]
    arguments = [_argument_row(each) for each in declaration.arguments if each not in (SHOW, OPTIONS)]
    parts.append(_table(("Argument", "Unit", "Default", "A range is", "Meaning"), arguments))
    first = next(other for other in REGISTRY.values() if other.declaration.options == declaration.options)
    if first is not function and len(declaration.options) > _MOST_ROWS:
        parts.append(f"The options are those of {_link(first)}.")
    elif declaration.options:
        options = [
            (f"`{each.key}`", each.unit, _value(each.default), each.standing or "", _plain(each.help))
            for each in declaration.options
        ]
        parts.append(_table(("Option", "Unit", "Default", "Standing", "Meaning"), options))
    outputs = [(f"`{each.name}`", each.unit, _plain(each.help)) for each in declaration.outputs]
    parts.append(_table(("Output", "Unit", "Meaning"), outputs))
    return [*parts, f"```\n{typed_example(declaration)}\n```", *_result(function(*declaration.example))]


def _argument_row(argument: Argument) -> tuple[str, ...]:
    name = f"`[{argument.name}]`" if argument.optional else f"`{argument.name}`"
    return name, argument.unit, _value(argument.default), _RANGE_MEANS[argument.shape], _plain(argument.help)


def _result(result: Any) -> list[str]:
    if not isinstance(result, list):
        return [f"Result: `{result}`" if isinstance(result, str) else f"Result: {_value(result)}"]
    rows = [[_value(cell) for cell in row] for row in result]
    has_header = all(isinstance(cell, str) for cell in result[0]) and len(result[0]) > 1
    header = rows.pop(0) if has_header else [""] * len(rows[0])
    caption = "Result:"
    if len(rows) > _MOST_ROWS:
        caption = f"Result, {len(rows)} rows:"
        rows = [*rows[:4], ["…"] * len(header), *rows[-2:]]
    return [caption, _table(header, rows)]


def _value(value: Any) -> str:
    return _plain(value_in_words(value))


def _plain(text: str) -> str:
    """The text with Markdown's own marks escaped."""
    return re.sub(r"[|*<]", r"\\\g<0>", text)


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(header), *lines[1:]])
