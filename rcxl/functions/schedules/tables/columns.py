"""From a row of headings to columns: the key of each, and the factor to our units."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from rcxl.errors import InputError, unknown
from rcxl.functions.cells import match_name
from rcxl.functions.schedules.tables import vocabulary
from rcxl.functions.schedules.tables.headings import (
    AREA,
    FORCE,
    HEADER_WITHIN,
    LENGTH,
    MOMENT,
    SIZES,
    Column,
    Heading,
    column_in,
    listed,
    places_named,
    scale_of,
    titles_of,
)
from rcxl.functions.schedules.tables.lines_above import LinesAbove
from rcxl.functions.schedules.tables.vocabulary import KINDS

HOW_TO_IGNORE = "To leave a column out, rename it or list it in the option ignore."
SIGN_ADVICE = (
    "N is positive in compression here, and most analysis programs give it positive in tension. "
    "Set the option compression to positive or negative"
)


def likeliest_header(rows: Sequence[Sequence[Any]]) -> dict[int, str]:
    """The titles of the row with the most words, for a message."""
    worded = (
        sum(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in row) for row in rows[:HEADER_WITHIN]
    )
    counts = list(worded)
    return titles_of(rows[counts.index(max(counts))]) if counts else {}


def refuse_unfound(names: Collection[str], found: Collection[str], titles: Collection[str]) -> None:
    for name in names:
        if name not in found:
            raise unknown("column to ignore", name, titles)


def named_keys(named: Mapping[int, Heading], titles: Mapping[int, str], chosen: Mapping[str, str]) -> dict[int, str]:
    """The keys of the columns that the user has `chosen`, and of those with a schedule's basic names."""
    keys = {}
    for key, title in chosen.items():
        if not (places := places_named(title, titles)) or places[0] not in named:
            raise unknown(f"column for {key}", title, titles.values())
        keys[places[0]] = match_name(key, KINDS, "name in columns")
    taken = set(keys.values())
    for at, heading in named.items():
        key = vocabulary.basic_keys().get(heading.name, "")
        if key and at not in keys and key not in taken:
            first = next((place for place in keys if keys[place] == key), None)
            if first is not None and key != "name":
                raise InputError(f"The columns '{titles[first]}' and '{titles[at]}' are both {key}. {HOW_TO_IGNORE}")
            keys[at] = key
    return keys


def with_further(named: Mapping[int, Heading], basic: dict[int, str]) -> tuple[dict[int, str], bool]:
    taken = {key: named[at] for at, key in basic.items()}
    further, is_exported = vocabulary.further_keys({at: named[at] for at in named if at not in basic}, taken)
    return basic | further, is_exported


def read_columns(
    keys: Mapping[int, str], titles: Mapping[int, str], units: Mapping[int, list[str]], lines: LinesAbove
) -> tuple[dict[str, Column], list[str]]:
    """The columns by key, and notes on their units. One whose heading has no unit takes that of the lines above."""
    units, notes = dict(units), []
    for kind in (FORCE, MOMENT):
        bare = [at for at, key in keys.items() if KINDS[key] == kind and not units[at]]
        if bare and (stated := lines.unit(kind, [titles[at] for at in bare])):
            units |= {at: [stated.unit] for at in bare}
            if scale_of(stated.unit, kind) != 1:
                notes.append(f"{listed([titles[at] for at in bare])}: in {stated.unit}, by the line '{stated.line}'.")
    sizes = [key for at, key in keys.items() if KINDS[key] in (LENGTH, AREA, SIZES) and not units[at]]
    if sizes and lines.sizes:
        raise lines.sizes.refusal(sizes)
    per_metre = any(Column(at, "", unit=unit).is_per_metre for at in keys if keys[at][0] == "M" for unit in units[at])
    columns: dict[str, Column] = {}
    for at, key in keys.items():
        column = column_in(units[at] if KINDS[key] else [], KINDS[key], at, titles[at], key, per_metre)
        columns.setdefault(key, column)
    return columns, notes + [f"'{column.title}' was converted." for column in columns.values() if column.scale != 1]
