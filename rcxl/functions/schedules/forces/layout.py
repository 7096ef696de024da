"""The header of a table of forces: whose layout it is, and how each column is to be read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import fold, is_number, match_name
from rcxl.functions.schedules.forces.programs import SCAD, Program, recognise
from rcxl.functions.schedules.options import Reading
from rcxl.functions.schedules.tables.columns import SIGN_ADVICE, named_keys, read_columns, with_further
from rcxl.functions.schedules.tables.headings import (
    NO_UNIT,
    Column,
    Heading,
    kind_of,
    listed,
    places_named,
    spelling,
    split_heading,
    titles_of,
)
from rcxl.functions.schedules.tables.lines_above import LinesAbove
from rcxl.functions.schedules.tables.loads import Unchecked
from rcxl.functions.schedules.tables.vocabulary import ENVELOPED, KINDS, LOADS, STOREY, basic_keys, looks_like

OWN_TABLE = Program(
    "your own table",
    {
        "storey": STOREY,
        "combination": "combination|combo|comb|load combination|output case|load case|case|LC|L/C|load"
        "|комбинация|сочетание|загружение",
        "step": "step type",
        "station": "station|position|location|x|сечение",
    },
    (),
    1,
    0,
    "A positive M is sagging.",
)
_PLACE_KEYS = ("member", *OWN_TABLE.headings)
# SCAD writes this over the row that names the forces.
_OVER_THE_FORCES = frozenset(map(fold, ("значение", "значения", "значення", "value", "values")))
_MEANINGS = {
    "N": "axial force",
    "M": "main moment",
    "My": "moment about the other axis",
    "V": "main shear",
    "Vx": "shear in the other plane",
    "T": "torsion",
    "path": "member, station and combination",
    "unique": "member's other name",
    "rib": "member, if it is a rib",
    "case": "load case",
    "case_type": "kind of load",
    "step": "step, or the side of an envelope",
    "step_number": "step's number",
    "group": "combination's group",
    "form": "mode",
}
NAME_THE_COLUMNS = (
    "For another table, name its columns in the option columns, as in member=Bar, combination=LC, N=Fx, M=Mz, V=Fy, "
    "and say in the option compression whether a compression is positive or negative."
)


class Header(NamedTuple):
    """`places` has the columns that say where a force acts, and `height` is the number of rows that it takes."""

    program: Program
    titles: dict[int, str]
    places: dict[str, int]
    forces: dict[int, str]
    height: int = 1


class ForceLayout(NamedTuple):
    """`notes` say how each column is read. `ignored` has the names to ignore that were found here."""

    header: Header
    columns: dict[str, Column]
    unchecked: list[Unchecked]
    ignored: set[str]
    notes: list[str]


def header_at(rows: Sequence[Sequence[Any]], at: int, reading: Reading, own: bool = False) -> Header | None:
    """The header that starts in this row: that of a program, or with `own` one of the user's."""
    titles = {place: title for place, title in titles_of(rows[at]).items() if not is_number(title)}
    if len(titles) < 2:
        return None
    if own or reading.columns:
        return _own_header(titles, reading.columns)
    found, height = recognise(titles), 1
    if found is None and at + 1 < len(rows) and not _OVER_THE_FORCES.isdisjoint(map(fold, titles.values())):
        titles |= titles_of(rows[at + 1])
        found, height = recognise(titles), 2
    if found is None:
        return None
    program, places = found
    forces = {place: key for key, place in places.items() if key in LOADS}
    where = {key: place for key, place in places.items() if key not in LOADS}
    return Header(SCAD if height == 2 else program, titles, where, forces, height)


def _own_header(titles: dict[int, str], named_by_user: Mapping[str, str]) -> Header | None:
    valid = (*_PLACE_KEYS, *LOADS)
    chosen = {
        match_name("member" if key == "name" else key, valid, "name in columns"): title
        for key, title in named_by_user.items()
    }
    found = {key: places_named(title.removeprefix("-"), titles) for key, title in chosen.items()}
    named = {at: split_heading(title) for at, title in titles.items()}
    if not all(found.values()) or (
        not chosen and "concrete" in (basic_keys().get(each.name) for each in named.values())
    ):
        return None
    places = {key: at[0] for key, at in found.items() if key not in LOADS}
    for key, headings in OWN_TABLE.headings.items():
        known = [at for name in headings.split("|") for at in named if named[at].name == spelling(name)]
        if key not in places and known and [known[0]] not in found.values():
            places[key] = known[0]
    others = {at: heading for at, heading in named.items() if at not in places.values()}
    loads = {key: title.removeprefix("-") for key, title in chosen.items() if key in LOADS}
    keys, is_exported = with_further(others, named_keys(others, titles, loads))
    names = [at for at, key in keys.items() if key == "name"]
    if names:
        places.setdefault("member", names[0])
    forces = {at: key for at, key in keys.items() if key in LOADS}
    if is_exported or "member" not in places or not {"M", "M_max", "M_min", "N"} & set(forces.values()):
        return None
    return Header(OWN_TABLE, titles, places, forces)


def units_under(header: Header, row: Sequence[Any]) -> dict[int, str]:
    """The units by column, if this row, which follows the header, holds them."""
    cells = {at: text for at, text in titles_of(row).items() if text != header.titles.get(at)}
    stated = [cells[at] for at in header.forces if at in cells and cells[at] not in NO_UNIT]
    has_no_number = not any(letter.isdigit() for text in stated for letter in text)
    is_unnamed = cells.get(header.places.get("member", -1), "Text") in ("Text", *NO_UNIT)
    return cells if stated and has_no_number and (is_unnamed or any(map(kind_of, stated))) else {}


def read_force_layout(header: Header, below: Mapping[int, str], lines: LinesAbove, reading: Reading) -> ForceLayout:
    program, titles = header.program, header.titles
    by_key = {key: at for at, key in header.forces.items()}
    ignored = {name: places_named(name, titles) or [by_key.get(name, -1)] for name in reading.ignore}
    left_out = {at for places in ignored.values() for at in places}
    forces = {at: key for at, key in header.forces.items() if at not in left_out}
    units = {
        at: [unit for unit in (split_heading(title).unit, below.get(at, "")) if unit not in (*NO_UNIT, "Text")]
        for at, title in titles.items()
    }
    columns, _ = read_columns(forces, titles, units, lines)
    if program is not OWN_TABLE and (bare := [column.title for column in columns.values() if not column.unit]):
        raise InputError(
            f"This is a table of {program.name}, but it does not state the units of {listed(bare)}. "
            "Give them in the option units, as in 'kN, m' or 'tf, m'."
        )
    unused = [at for at in titles if at not in (*header.forces, *header.places.values(), *left_out)]
    unchecked = _unchecked({at: split_heading(titles[at]) for at in unused}, header, units)
    N_sign = {"positive": 1, "negative": -1}.get(reading.compression or "", program.N_sign)
    if program is OWN_TABLE and not reading.compression and (axial := [key for key in columns if key[0] == "N"]):
        raise InputError(f"The sign of '{columns[axial[0]].title}' is not known. {SIGN_ADVICE}.")
    reversed_keys = [fold(key) for key, title in reading.columns.items() if title.startswith("-")]
    for key, column in columns.items():
        sign = N_sign if key[0] == "N" else (program.My_sign or 1) if key.startswith("My") else 1
        columns[key] = column._replace(scale=column.scale * sign * (-1 if key.lower() in reversed_keys else 1))
    notes = [*_described(header, columns, units), program.axes]
    if program is not OWN_TABLE and N_sign != program.N_sign:
        notes.append(f"The option compression was followed, though {program.name} usually gives N the other sign.")
    if absent := [key for key in ENVELOPED if not any(each.split("_")[0] == key for each in header.forces.values())]:
        notes.append(f"Not in the table, and taken as 0: {', '.join(absent)}.")
    notes += [f"Not used: {listed([titles[at] for at in sorted(unused)])}."] if unused else []
    notes += [f"Ignored: {listed([titles[at] for at in sorted(left_out - {-1})])}."] if left_out - {-1} else []
    if "My" in columns and not program.My_sign:
        notes.append(f"'{columns['My'].title}' is checked in both senses, since its sign is not known for certain.")
    return ForceLayout(header, columns, unchecked, {name for name, at in ignored.items() if at != [-1]}, notes)


def _unchecked(unused: Mapping[int, Heading], header: Header, units: Mapping[int, list[str]]) -> list[Unchecked]:
    found = []
    for at, heading in unused.items():
        holds = "a shear" if heading.name == "fy" else looks_like(heading, units[at])
        if holds == "an axial force" and not any(key[0] == "N" for key in header.forces.values()):
            raise InputError(f"The column '{header.titles[at]}' may be the axial force. {NAME_THE_COLUMNS}")
        if holds and holds != "a length":
            found.append(Unchecked(at, header.titles[at], holds))
    return found


def _described(header: Header, columns: Mapping[str, Column], units: Mapping[int, list[str]]) -> Iterator[str]:
    """A line for the columns that place a force, and one for each force."""
    places = (
        f"'{header.titles[at]}' is the {_MEANINGS.get(key, key)}"
        + (f" in {_bare(units[at][0])}" if key == "station" and units[at] else "")
        for key, at in header.places.items()
    )
    yield f"{'; '.join(places)}."
    for key, column in columns.items():
        meaning = f"{key}, the {_MEANINGS[key]}," if key in _MEANINGS else key
        sign = ", with its sign reversed" if column.scale < 0 else ""
        sign = f", {'tension' if column.scale < 0 else 'compression'} positive" if key[0] == "N" else sign
        yield f"'{column.title}' is {meaning} in {_bare(column.unit) or KINDS[key]}{sign}."


def _bare(unit: str) -> str:
    return unit[1:-1] if unit[:1] + unit[-1:] in ("()", "[]") else unit
