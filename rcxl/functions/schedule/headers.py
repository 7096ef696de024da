"""The header of a schedule: which row it is, what each column holds, and in which units."""

import re
from collections.abc import Collection, Sequence
from functools import cache
from typing import Any, NamedTuple

from rcxl.errors import InputError, unknown
from rcxl.functions.cells import fold, is_blank, tidy

HEADER_WITHIN = 100
RESULTS = ("M_ult", "utilisation", "verdict", "message")
OURS = " (rcxl)"

# Each column's kind of unit, and its other names. Case, spaces and underscores do not count.
COLUMNS = {
    "name": ("", "member|mark|имя|марка|элемент|наименование|название|назва|елемент"),
    "section": ("sizes", "сечение|переріз"),
    "bars": ("sizes", "reinforcement|rebar|арматура|армирование|армування"),
    "concrete": ("strength", "concrete class|concrete grade|бетон|класс бетона|клас бетону"),
    "steel": ("strength", "steel class|steel grade|сталь|класс арматуры|клас арматури"),
    "M": ("moment", "M_Ed|moment|bending moment|момент"),
    "N": ("force", "N_Ed|axial|axial force|axial load|продольная сила|поздовжня сила"),
    "b": ("length", "width|ширина"),
    "h": ("length", "height|высота|висота"),
    "As": ("area", "As1"),
    "a": ("length", "a1"),
    "As2": ("area", "As'|A's"),
    "a2": ("length", "a'"),
}
NUMERIC_COLUMNS = ("M", "N", "b", "h", "As", "a", "As2", "a2")

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_FORCES = {
    **dict.fromkeys(("kN", "кН"), 1.0),
    **dict.fromkeys(("N", "Н"), 1e-3),
    **dict.fromkeys(("MN", "МН"), 1e3),
    **dict.fromkeys(("tf", "t"), 9.80665),
    **dict.fromkeys(("kgf", "кгс"), 9.80665e-3),
    **dict.fromkeys(("kip", "kips"), 4.4482216152605),
    "lbf": 4.4482216152605e-3,
}
_VALID_UNITS = {
    "length": "mm, cm, m, in or ft",
    "area": "mm², cm², m² or in²",
    "force": "kN, N, MN, tf, kgf, kip or lbf",
    "moment": "a force times a length, such as kN·m, N·mm or tf·m",
    "sizes": "mm",
    "strength": "MPa",
}

_NAME_AND_UNIT = re.compile(r"(.+?) ?[,(\[/] ?(.*?)[)\]]?")
_HINT = "To leave a column out, rename it or list it in the option ignore."
_NO_UNIT = ("", "-", "—")
# N or P with a subscript (Nmax, N_1, Pu), a force by axis, or words for one. Applied to a name's spelling.
_LIKE_AXIAL = re.compile(
    r"[np](?:[xyzudkfsct*]|\d+|ed|sd|ek|max|min|uls|des(?:ign)?|tot(?:al)?|calc)?\d?|f[xz]?"
    r"|.*(?:axial|force|thrust|compression|normal|cил[aы]|ycили|зycилл).*"
)
_ROW_NUMBER = re.compile(r"no|nr|num|number|nп/?п")
_SHEAR = re.compile(r"[vq](?:[xyzud]|\d|ed|sd|rd|max|min|ult)?|.*(?:shear|пoпep).*")
_UNIT_IN_TITLE = re.compile(r"(?<!\w)(?:cm|см|tf|тс|kgf|кгс|kips?|lbf|MN|МН|[NН](?=[·*]?[mм]{1,2}\b))(?![^\W\dmм²])")


class Column(NamedTuple):
    """`scale` turns the column's numbers into mm, mm², kN or kN·m."""

    at: int
    title: str
    scale: float = 1.0


class Layout(NamedTuple):
    """`results` are the places of the result columns, and `result_titles` their headings."""

    header: int
    first_member: int
    columns: dict[str, Column]
    results: tuple[int, ...]
    result_titles: tuple[str, ...]
    notes: list[str]


def _spelling(name: str) -> str:
    return re.sub(r"[ _.:]", "", fold(name)).replace("’", "'").replace("′", "'")


def _unit_spelling(unit: str) -> str:
    # Run together, тс·м and t·cm look alike, and differ a hundredfold. A Latin "tcm" could be either.
    if unit.lower().strip("()[] ") == "tcm":
        return "?"
    folded = re.sub(r"(?<!\w)tc", "tf", fold(unit))
    return re.sub(r"[ ·⋅∙•*×.^_()\[\]-]", "", folded).replace("²", "2")


@cache
def _keys() -> dict[str, str]:
    return {_spelling(name): key for key, (_, names) in COLUMNS.items() for name in (key, *names.split("|"))}


@cache
def _scales() -> dict[str, dict[str, float]]:
    forces = {fold(name): scale for name, scale in _FORCES.items()}
    return {
        "length": _LENGTHS,
        "area": {f"{name}2": scale**2 for name, scale in _LENGTHS.items()},
        "force": forces,
        "moment": {f + arm: forces[f] * _LENGTHS[arm] / 1000 for f in forces for arm in _LENGTHS},
        "sizes": dict.fromkeys(("mm", "mm2", "mmxmm", "bxh", "bh"), 1.0),
        "strength": dict.fromkeys(map(fold, ("MPa", "МПа", "N/mm2", "class", "grade", "класс", "клас")), 1.0),
    }


def _is_unit(text: str) -> bool:
    spelling = _unit_spelling(text)
    return any(spelling in scales for scales in _scales().values())


def _split(cell: Any) -> tuple[str, str]:
    """A heading's name, in its spelling, and its unit as typed."""
    if not isinstance(cell, str) or len(cell) > 200:
        return "", ""
    title = tidy(cell)
    if _spelling(title) in _keys():
        return _spelling(title), ""
    if match := _NAME_AND_UNIT.fullmatch(title):
        return _spelling(match[1]), match[2]
    for gap in re.finditer(r"(?: in)? |_", title):
        if _is_unit(title[gap.end() :]):
            return _spelling(title[: gap.start()]), title[gap.end() :]
    return _spelling(title), ""


def known_columns(row: Sequence[Any]) -> int:
    """How many of a schedule's columns the row names."""
    return len({_split(cell)[0] for cell in row} & _keys().keys())


def holds_units(row: Sequence[Any], columns: dict[str, Column]) -> bool:
    """Whether the row has units, and nothing else, in the columns of numbers."""
    places = (columns[key].at for key in NUMERIC_COLUMNS if key in columns)
    texts = [tidy(str(row[at])) for at in places if at < len(row) and row[at] is not None]
    units = [text for text in texts if text not in _NO_UNIT]
    return bool(units) and all(map(_is_unit, units))


def find_header(rows: Sequence[Sequence[Any]]) -> int | None:
    """The first row that names four columns or more; failing that, the one that names the most, if two."""
    counts = []
    for row in rows[:HEADER_WITHIN]:
        counts.append(known_columns(row))
        # A row of group names may stand over the header, and never names more than it.
        if len(counts) > 1 and counts[-2] >= max(4, counts[-1]):
            return len(counts) - 2
    return counts.index(max(counts)) if counts and max(counts) >= 2 else None


def read_layout(rows: Sequence[Sequence[Any]], ignore: Collection[str] = ()) -> Layout:
    header = find_header(rows)
    if header is None:
        raise InputError(
            f"No header was found in the first {HEADER_WITHIN} rows. A schedule has the columns name, section, bars, "
            "concrete, steel, M and optionally N; or b, h, As, a, As2, a2 in place of section and bars."
        )
    titles = {at: tidy(str(cell)) for at, cell in enumerate(rows[header]) if not is_blank(cell)}
    ignored = _ignored(titles, ignore)
    earlier = _earlier_results(titles)
    named = {at: _split(title) for at, title in titles.items() if at not in ignored and at not in earlier}
    keys = {at: _keys()[name] for at, (name, _) in named.items() if name in _keys()}
    below, above = (_row_of_units(rows, at, header, keys) for at in (header + 1, header - 1))
    units = {at: [u for u in (named[at][1], below.get(at, ""), above.get(at, "")) if u not in _NO_UNIT] for at in named}

    columns: dict[str, Column] = {}
    for at, key in keys.items():
        if key in columns and key != "name":
            raise InputError(f"The columns '{columns[key].title}' and '{titles[at]}' are both {key}. {_HINT}")
        columns.setdefault(key, Column(at, titles[at], _scale(key, titles[at], units[at])))
    _refuse_missing(columns, titles)
    unused = [at for at in named if at not in keys]
    for at in unused:
        _refuse_stray_unit(titles, at, keys.get(at - 1))
        if "N" not in columns and _may_be_axial(named[at][0], units[at]):
            raise InputError(f"The column '{titles[at]}' may be the axial force. If it is, name it N. {_HINT}")
    _refuse_units_in_title(rows[: header - 1 if above else header], {key: units[at] for at, key in keys.items()})

    first_member = header + (2 if below else 1)
    width = max(map(len, rows[header:]))
    notes = [f"Columns kept but not used: {', '.join(titles[at] for at in unused)}."] if unused else []
    notes += _nameless(rows[first_member:], [at for at in range(len(rows[header])) if at not in titles])
    notes += [f"'{column.title}' was converted." for column in columns.values() if column.scale != 1]
    if "N" in columns and columns["N"].title == "n" and columns["M"].title.startswith("M"):
        notes.append("The column 'n' was read as the axial force N. If it is a count, rename it.")
    results = earlier or tuple(range(width, width + len(RESULTS)))
    others = {_split(title)[0] for at, title in titles.items() if at not in earlier}
    suffix = OURS if others & set(map(_spelling, RESULTS)) else ""
    moment = "M_ult" if columns["M"].scale == 1 else "M_ult, kN·m"
    return Layout(header, first_member, columns, results, tuple(t + suffix for t in (moment, *RESULTS[1:])), notes)


def _ignored(titles: dict[int, str], names: Collection[str]) -> set[int]:
    places = set()
    for name in names:
        found = [at for at, title in titles.items() if title == tidy(name)]
        found = found or [at for at, title in titles.items() if _spelling(name) in (_spelling(title), _split(title)[0])]
        if not found:
            raise unknown("column to ignore", name, titles.values())
        places.update(found)
    return places


def _earlier_results(titles: dict[int, str]) -> tuple[int, ...]:
    """The columns that an earlier check added. Fewer than all four are the user's own."""
    last = {_split(title.removesuffix(OURS))[0]: at for at, title in titles.items()}
    places = tuple(last[name] for name in map(_spelling, RESULTS) if name in last)
    return places if len(places) == len(RESULTS) else ()


def _row_of_units(rows: Sequence[Sequence[Any]], at: int, header: int, keys: dict[int, str]) -> dict[int, str]:
    """The units by column, if row `at` holds nothing else under the schedule's columns."""
    if not 0 <= at < len(rows):
        return {}
    # A heading merged over both rows is repeated in this one.
    pairs = enumerate(zip(rows[at], rows[header], strict=False))
    cells = {place: tidy(str(cell)) for place, (cell, title) in pairs if not is_blank(cell) and cell != title}
    used = [cells[place] for place in keys if place in cells and keys[place] != "name"]
    units = [text for text in used if _is_unit(text)]
    if at < header:
        return cells if units and all(text in _NO_UNIT or text in units for text in used) else {}
    # One known unit marks the row, so that an unknown one beside it is refused and not skipped.
    numeric = [cells[place] for place in keys if place in cells and keys[place] in NUMERIC_COLUMNS]
    has_member = any(re.search(r"(?<![^\W\d])(?<!\^)\d", text) for text in used)
    return cells if not has_member and (units or any(text not in _NO_UNIT for text in numeric)) else {}


def _scale(key: str, title: str, units: list[str]) -> float:
    kind = COLUMNS[key][0]
    if not kind:
        return 1.0
    scales = set()
    for unit in units:
        if _unit_spelling(unit) not in _scales()[kind]:
            raise InputError(f"The column '{title}' has the unit '{unit}', but {key} takes {_VALID_UNITS[kind]}.")
        scales.add(_scales()[kind][_unit_spelling(unit)])
    if len(scales) > 1:
        raise InputError(f"The column '{title}' has two units: {' and '.join(units)}.")
    return scales.pop() if scales else 1.0


def _refuse_missing(columns: dict[str, Column], titles: dict[int, str]) -> None:
    missing = [key for key in ("concrete", "steel", "M") if key not in columns]
    for whole, parts in (("section", ("b", "h")), ("bars", ("As", "a"))):
        absent = [key for key in parts if key not in columns]
        if whole not in columns and absent:
            missing += absent if len(absent) == 1 else [f"{whole} (or {' and '.join(parts)})"]
    if "As2" in columns and "a2" not in columns:
        missing.append("a2")
    if missing:
        found = ", ".join(f"'{title}'" for title in list(titles.values())[:30])
        raise InputError(f"The schedule has no column {', '.join(missing)}. Its header has {found}.")


def _refuse_stray_unit(titles: dict[int, str], at: int, key_before: str | None) -> None:
    """A comma in `M, kN·m` splits the heading in two, unless it is in quotes."""
    unit = _unit_spelling(titles[at])
    if key_before in NUMERIC_COLUMNS and unit != "t" and unit in _scales()[COLUMNS[key_before][0]]:
        raise InputError(
            f"The unit '{titles[at]}' stands in a column of its own after '{titles[at - 1]}'. "
            f"Write the heading as {titles[at - 1]} [{titles[at]}]."
        )


def _may_be_axial(name: str, units: list[str]) -> bool:
    if _SHEAR.fullmatch(name):
        return False
    if units:
        return any(_unit_spelling(unit) in _scales()["force"] for unit in units) or name in ("n", "p", "axial")
    return not _ROW_NUMBER.fullmatch(name) and _LIKE_AXIAL.fullmatch(name.replace("reinforce", "")) is not None


def _refuse_units_in_title(rows: Sequence[Sequence[Any]], units: dict[str, list[str]]) -> None:
    """Other units named above the header, as in `Forces in tf`, may be meant for columns that state none."""
    for cell in (cell for row in rows for cell in row if isinstance(cell, str)):
        for unit in _UNIT_IN_TITLE.findall(cell):
            kinds = ("length", "area", "sizes") if fold(unit) == "cm" else ("force", "moment")
            if bare := [key for key in units if COLUMNS[key][0] in kinds and not units[key]]:
                raise InputError(
                    f"'{tidy(cell)}' above the header names the unit {unit}. "
                    f"Put the unit of {', '.join(bare)} in its heading, in brackets."
                )


def _nameless(rows: Sequence[Sequence[Any]], places: list[int]) -> list[str]:
    filled = (at for at in places if any(at < len(row) and not is_blank(row[at]) for row in rows))
    return [f"Column {at + 1} has values but no heading, and was not used." for at in filled]
