"""Reading `loads`: a header, then one combination in each row."""

import re
from typing import Any

import numpy as np

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.declaration import Argument, Shape
from rcxl.functions.units import Stated, factor
from rcxl.materials.diagram import Array
from rcxl.methods.column.geometry import PLANES
from rcxl.methods.column.member import Loads, loads_of

MOST_COMBINATIONS = 20000
_KINDS = {
    **dict.fromkeys(("N", "N_long", "V", "Vx"), ranges.FORCE),
    **{f"M{plane}{part}": ranges.MOMENT for part in ("", "_long", "_other") for plane in PLANES},
}
_OTHER_NAMES = {
    "name": "name combination comb combo case load id no # имя сочетание назва сполучення",
    "N": "ned",
    "N_long": "nl",
    "V": "vy q qy ved",
    "Vx": "qx",
    "Mx": "m med",
    "Mx_long": "mlong ml mxl",
    "My_long": "myl",
    "Mx_other": "mother mx2 mxend mxotherend",
    "My_other": "my2 myend myotherend",
}
_HEADINGS = {
    **{cells.fold(word): heading for heading, words in _OTHER_NAMES.items() for word in words.split()},
    **{heading.lower().replace("_", ""): heading for heading in _KINDS},
}
_VALID = "name, N, Mx, My, V, Vx, N_long, Mx_long, My_long, Mx_other and My_other"


def read_loads(cell: Any, name: str) -> Loads:
    header, numbered = _table(cell, name)
    given: dict[str, Array] = {}
    names = [str(number) for number, _ in numbered]
    seen: set[str] = set()
    for index, typed in enumerate(header):
        column = [row[index] for _, row in numbered]
        if cells.is_blank(typed) and all(map(cells.is_blank, column)):
            continue
        heading, scale = _read_heading(typed, index, name)
        if heading in seen:
            raise InputError(f"{name} has two columns for {heading}.")
        seen.add(heading)
        if heading == "name":
            names = [_name(each, name) or number for each, number in zip(column, names, strict=True)]
        else:
            given[heading] = _read_column(column, heading, scale, [number for number, _ in numbered])
    if "N" not in given:
        raise InputError(f"{name} needs a column N, the axial force with compression positive.")
    for row in np.flatnonzero(np.isnan(given["N"]))[:1]:
        raise InputError(f"Combination {names[row]} of {name} has no N. Type 0 if there is no axial force.")
    return loads_of(names, given)


def _table(cell: Any, name: str) -> tuple[list[Any], list[tuple[int, list[Any]]]]:
    """The header, and the rows that are not blank, each after its number under the header."""
    rows = cells.as_rows(cell)
    if rows is None:
        cells.refuse_error(cell, name)
        if not isinstance(cell, str) or "=" not in cell:
            raise InputError(f"{name} must be a range with a header, such as N, Mx, My; or text, 'N=1500; Mx=120'.")
        rows = [list(each) for each in zip(*cells.read_pairs(cell, name), strict=True)]
    width = max(map(len, rows))
    filled = [
        (number, [*row, *[None] * (width - len(row))])
        for number, row in enumerate(rows)
        if not all(map(cells.is_blank, row))
    ]
    if len(filled) < 2:
        raise InputError(f"{name} needs a header row, such as N, Mx, My, and at least one combination under it.")
    if len(filled) > MOST_COMBINATIONS + 1:
        raise InputError(f"{name} has {len(filled) - 1} combinations. The limit is {MOST_COMBINATIONS}.")
    (top, header), *data = filled
    return header, [(number - top, row) for number, row in data]


def _read_heading(typed: Any, index: int, name: str) -> tuple[str, float]:
    """Our heading, and the factor from the unit that is written after it."""
    cells.refuse_error(typed, name)
    if not isinstance(typed, str) or cells.is_blank(typed) or cells.is_number(typed):
        raise InputError(f"Column {index + 1} of {name} has no heading. The first row names the columns: {_VALID}.")
    text = cells.fold(typed)
    # The unit begins at any separator: `Mx long, kN·m`, `N [tf]` or `V_kN`.
    for cut in reversed([*(found.start() for found in re.finditer(r"[ ,_(\[/]", text)), len(text)]):
        heading, unit = _HEADINGS.get(re.sub(r"[ ,_.]", "", text[:cut])), text[cut:].strip(" ,_()[]/")
        if heading == "name" or (heading and not unit):
            return heading, 1.0
        if heading and (scale := factor(unit, _KINDS[heading].unit)) is not None:
            return heading, scale
    word = re.split(r"[\W_]", text)[0]
    advice = " Programs give P with tension positive: change its sign before you name it N." if word == "p" else ""
    raise InputError(f"{name} has a column '{cells.tidy(typed)}' that cannot be checked. It takes {_VALID}.{advice}")


def _name(cell: Any, name: str) -> str:
    cells.refuse_error(cell, name)
    return "" if cells.is_blank(cell) else f"{cell:.15g}" if isinstance(cell, float) else cells.tidy(str(cell))


def _read_column(column: list[Any], heading: str, scale: float, numbers: list[int]) -> Array:
    """A blank is NaN. A value with a unit of its own does not take the heading's."""
    kind = _KINDS[heading]
    read = cells.quantity(kind)
    values = []
    for number, cell in zip(numbers, column, strict=True):
        if type(cell) is float and kind.least < cell < kind.most:
            values.append(cell * scale)
        elif cells.is_blank(cell):
            values.append(np.nan)
        else:
            value = read(cell, f"{heading} in row {number} of loads")
            values.append(value if isinstance(value, Stated) else value * scale)
    return np.array(values)


LOADS = Argument(
    "loads",
    "A header, then a combination in each row: N (compression +), and any of name, Mx, My, V, Vx, N_long, Mx_long, "
    "My_long, Mx_other, My_other (the other end; the same sign is single curvature)",
    read_loads,
    "kN, kN·m",
    Shape.WHOLE,
)
