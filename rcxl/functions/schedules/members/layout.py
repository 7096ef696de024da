"""The header of a schedule: which row it is, what each column holds, and in which units."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import is_blank, tidy
from rcxl.functions.schedules.options import USUAL_READING, Reading
from rcxl.functions.schedules.tables import vocabulary
from rcxl.functions.schedules.tables.columns import (
    HOW_TO_IGNORE,
    SIGN_ADVICE,
    likeliest_header,
    named_keys,
    read_columns,
    refuse_unfound,
    with_further,
)
from rcxl.functions.schedules.tables.headings import (
    HEADER_WITHIN,
    NO_UNIT,
    Column,
    Heading,
    kind_of,
    listed,
    places_named,
    scale_of,
    spelling,
    split_heading,
    titles_of,
)
from rcxl.functions.schedules.tables.lines_above import LinesAbove
from rcxl.functions.schedules.tables.loads import SHEARS, Unchecked
from rcxl.functions.schedules.tables.vocabulary import KINDS, LOADS, NUMERIC_COLUMNS, STOREY

RESULTS = ("M_ult", "utilisation", "verdict", "message", "governs", "combination", "station")
OURS = " (rcxl)"
# With one of these, a member gets its whole check.
WHOLE_CHECK = ("stirrups", "span", "length")


class Layout(NamedTuple):
    """`earlier` has the places of the results of an earlier check, by name. `ignored` are the names found here.

    `storey` is the place of that column, in a schedule that forces join.
    """

    header: int
    first_member: int
    columns: dict[str, Column]
    unchecked: list[Unchecked]
    earlier: dict[str, int]
    ignored: set[str]
    storey: int | None
    notes: list[str]


def known_columns(row: Sequence[Any]) -> int:
    """How many of a schedule's basic columns the row names."""
    return len({split_heading(cell).name for cell in row} & vocabulary.basic_keys().keys())


def holds_units(row: Sequence[Any], columns: dict[str, Column]) -> bool:
    """Whether the row has units, and nothing else, in the columns of numbers."""
    places = (columns[key].at for key in NUMERIC_COLUMNS if key in columns)
    texts = [tidy(str(row[at])) for at in places if at < len(row) and row[at] is not None]
    units = [text for text in texts if text not in NO_UNIT]
    return bool(units) and all(map(kind_of, units))


def find_header(rows: Sequence[Sequence[Any]]) -> int | None:
    """The first row that names four columns or more; failing that, the one that names the most, if two."""
    counts = []
    for row in rows[:HEADER_WITHIN]:
        counts.append(known_columns(row))
        # A row of group names may stand over the header, and never names more than it.
        if len(counts) > 1 and counts[-2] >= max(4, counts[-1]):
            return len(counts) - 2
    return counts.index(max(counts)) if counts and max(counts) >= 2 else None


def read_layout(rows: Sequence[Sequence[Any]], reading: Reading = USUAL_READING, has_forces: bool = False) -> Layout:
    """With `has_forces`, the loads come from another table, which the user's columns and sign then describe."""
    if has_forces:
        reading = reading._replace(columns={}, compression=None, units=None)
    header = find_header(rows)
    if header is None:
        titles = likeliest_header(rows)
        found = [key for title in titles.values() if (key := vocabulary.basic_keys().get(split_heading(title).name))]
        raise InputError(
            f"No header was found in the first {HEADER_WITHIN} rows. {_missing(found, titles, has_forces)}"
        )
    titles = titles_of(rows[header])
    ignored = {name: places for name in reading.ignore if (places := places_named(name, titles))}
    if not has_forces:
        refuse_unfound(reading.ignore, ignored, titles.values())
    earlier = _earlier_results(titles)
    by_user = {at for places in ignored.values() for at in places}
    left_out = {*earlier.values(), *by_user}
    named = {at: split_heading(title) for at, title in titles.items() if at not in left_out}

    keys = named_keys(named, titles, reading.columns)
    below, above = (_row_of_units(rows, at, header, with_further(named, keys)[0]) for at in (header + 1, header - 1))
    units = {
        at: [u for u in (named[at].unit, below.get(at, ""), above.get(at, "")) if u not in NO_UNIT] for at in named
    }
    keys, is_exported = with_further({at: Heading(named[at].name, "".join(units[at][:1])) for at in named}, keys)
    lines = LinesAbove(rows[: header - 1 if above else header], reading.units)
    columns, notes = read_columns(keys, titles, units, lines)
    if missing := _missing(columns, titles, has_forces):
        raise InputError(missing)
    if any(key.startswith("N") for key in columns):
        columns = _signed(columns, reading.compression, is_exported, lines, notes)

    storeys = [at for at in named if has_forces and named[at].name in map(spelling, STOREY.split("|"))]
    storey = storeys[0] if storeys else None
    unused = [at for at in named if at not in keys and at != storey]
    unchecked = _unchecked({at: named[at] for at in unused}, titles, units, keys, has_forces)
    if not columns.keys() & WHOLE_CHECK and not has_forces:
        unused = sorted([*unused, *(at for at, key in keys.items() if key in SHEARS)])
    first_member = header + (2 if below else 1)
    notes[:0] = [f"Columns kept but not used: {', '.join(titles[at] for at in unused)}."] if unused else []
    notes += [f"Ignored: {listed([titles[at] for at in sorted(by_user)])}."] if by_user else []
    notes += _nameless(rows[first_member:], [at for at in range(len(rows[header])) if at not in titles])
    notes += [
        f"'{titles[at]}' was read as {key}."
        for at, key in keys.items()
        if key in LOADS and at not in unused and not named[at].name.startswith(spelling(key)) and key not in "MN"
    ]
    if "N" in columns and columns["N"].title == "n" and "M" in columns and columns["M"].title.startswith("M"):
        notes.append("The column 'n' was read as the axial force N. If it is a count, rename it.")
    return Layout(header, first_member, columns, unchecked, earlier, set(ignored), storey, notes)


def _signed(
    columns: dict[str, Column], compression: str | None, is_exported: bool, lines: LinesAbove, notes: list[str]
) -> dict[str, Column]:
    axial = {key: column for key, column in columns.items() if key.startswith("N")}
    if compression is None:
        if line := lines.says_tension_is_positive():
            raise InputError(f"'{line}' above the header gives N its sign. {SIGN_ADVICE}.")
        if is_exported or any(split_heading(each.title).name[:1] in ("p", "f") for each in axial.values()):
            raise InputError(f"These columns are named as in an analysis program. {SIGN_ADVICE}.")
    if compression != "negative":
        return columns
    notes.append(f"{listed([each.title for each in axial.values()])}: negative in compression.")
    return columns | {key: column._replace(scale=-column.scale) for key, column in axial.items()}


def _unchecked(
    unused: Mapping[int, Heading],
    titles: Mapping[int, str],
    units: Mapping[int, list[str]],
    keys: Mapping[int, str],
    has_forces: bool,
) -> list[Unchecked]:
    has_axial = has_forces or bool({"N", "N_max"} & set(keys.values()))
    found = []
    for at, heading in unused.items():
        before = keys.get(at - 1)
        if before in NUMERIC_COLUMNS and heading.name not in ("t", "k") and scale_of(titles[at], KINDS[before]):
            raise InputError(
                f"The unit '{titles[at]}' stands in a column of its own after '{titles[at - 1]}'. "
                f"Write the heading as {titles[at - 1]} [{titles[at]}]."
            )
        holds = vocabulary.looks_like(heading, units[at])
        if holds == "an axial force" and not has_axial:
            raise InputError(
                f"The column '{titles[at]}' may be the axial force. If it is, mind its sign. {SIGN_ADVICE}, "
                f"and the option columns to N={titles[at]}. {HOW_TO_IGNORE}"
            )
        if holds and (holds != "an axial force" or vocabulary.may_be_axial(heading)):
            found.append(Unchecked(at, titles[at], holds))
    return found


def _earlier_results(titles: dict[int, str]) -> dict[str, int]:
    """The columns that an earlier check added. Fewer than a whole set are the user's own."""
    last = {split_heading(title.removesuffix(OURS)).name: at for at, title in titles.items()}
    found = {name: last[spelling(name)] for name in RESULTS if spelling(name) in last}
    if not (found.keys() >= {"utilisation", "verdict", "message"} and found.keys() & {"M_ult", "governs"}):
        return {}
    first = min(found["utilisation"], found.get("M_ult", len(last)), found["verdict"])
    return {name: at for name, at in found.items() if at >= first or name in RESULTS[:4]}


def _row_of_units(rows: Sequence[Sequence[Any]], at: int, header: int, keys: dict[int, str]) -> dict[int, str]:
    """The units by column, if row `at` holds nothing else under the schedule's columns."""
    if not 0 <= at < len(rows):
        return {}
    # A heading merged over both rows is repeated in this one.
    pairs = enumerate(zip(rows[at], rows[header], strict=False))
    cells = {place: tidy(str(cell)) for place, (cell, title) in pairs if not is_blank(cell) and cell != title}
    used = [cells[place] for place in keys if place in cells and keys[place] != "name"]
    units = [text for text in used if kind_of(text)]
    if at < header:
        return cells if units and all(text in NO_UNIT or text in units for text in used) else {}
    # One known unit marks the row, so that an unknown one beside it is refused and not skipped.
    numeric = [cells[place] for place in keys if place in cells and keys[place] in NUMERIC_COLUMNS]
    has_member = any(re.search(r"(?<![^\W\d])(?<!\^)\d", text) for text in used)
    return cells if not has_member and (units or any(text not in NO_UNIT for text in numeric)) else {}


def _missing(found: Collection[str], titles: dict[int, str], has_forces: bool) -> str:
    """What a schedule with these columns lacks, if anything."""
    missing = [key for key in ("concrete", "steel") if key not in found]
    if has_forces:
        missing += [] if "name" in found else ["name"]
    elif not {"M", "M_max", "M_min"} & set(found) and not {"N", "length"} <= set(found):
        missing.append("M")
    for whole, parts in (("section", ("b", "h")), ("bars", ("As", "a"))):
        absent = [key for key in parts if key not in found]
        if whole not in found and absent:
            missing += absent if len(absent) == 1 else [f"{whole} (or {' and '.join(parts)})"]
    if "As2" in found and "a2" not in found:
        missing.append("a2")
    if not missing:
        return ""
    read = f"Of these, rcxl reads {', '.join(found)}." if found else "rcxl reads none of these."
    return f"The schedule has no column {', '.join(missing)}. Its header has {listed(titles.values())}. {read}"


def _nameless(rows: Sequence[Sequence[Any]], places: list[int]) -> list[str]:
    filled = (at for at in places if any(at < len(row) and not is_blank(row[at]) for row in rows))
    return [f"Column {at + 1} has values but no heading, and was not used." for at in filled]
