"""A column's heading as a name and a unit, in schedules and force tables alike."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import fold, is_blank, tidy
from rcxl.functions.units import factor

HEADER_WITHIN = 100
NO_UNIT = ("", "-", "—")
# A column's kind is our unit for it. SIZES is for text that holds several sizes, which is never converted.
LENGTH, AREA, FORCE, MOMENT, STRENGTH, SIZES = "mm", "mm²", "kN", "kN·m", "MPa", "sizes"

_VALID_UNITS = {
    LENGTH: "mm, cm, m, in or ft",
    AREA: "mm², cm², m² or in²",
    FORCE: "kN, N, MN, tf, kgf, kip or lbf",
    MOMENT: "a force times a length, such as kN·m, N·mm or tf·m",
    SIZES: "mm",
    STRENGTH: "MPa",
}
_AS_THEY_ARE = {SIZES: "mm mm2 mmxmm bxh bh", STRENGTH: "mpa mпa n/mm2 class grade kлacc kлac"}
_NAME_AND_UNIT = re.compile(r"(.+?) ?[,(\[/] ?(.*?)[)\]]?")
# N_k is a characteristic value, not one in kips, and M_t is a torsion.
_ENDS_IN_NO_UNIT = re.compile(r".*[ _](?:k|class|grade)|M[ _][tn]|(?:max|min)\.?[ _][mnt]", re.IGNORECASE)
_PER_METRE = re.compile(r"(.+?) ?(?:/|per) ?(?:m|м|п\.? ?м\.?)(?: width| run)?", re.IGNORECASE)


class Heading(NamedTuple):
    """`name` is in its spelling, and `unit` as typed."""

    name: str
    unit: str = ""


class Column(NamedTuple):
    """`scale` turns the column's numbers into mm, mm², kN or kN·m, with our signs. `unit` is as typed."""

    at: int
    title: str
    scale: float = 1.0
    unit: str = ""

    @property
    def is_per_metre(self) -> bool:
        return _PER_METRE.fullmatch(self.unit) is not None


def spelling(name: str) -> str:
    """Case, spaces, underscores and stops do not count in a name."""
    return re.sub(r"[ _.:]", "", fold(name)).replace("’", "'").replace("′", "'").replace("ё", "e")


def label(cell: Any) -> str:
    """The text of a cell that names something. A spreadsheet may have made the number 12.0 of the name 12."""
    if cell is None:
        return ""
    return f"{cell:.15g}" if isinstance(cell, float) else tidy(str(cell))


def titles_of(row: Sequence[Any]) -> dict[int, str]:
    return {at: label(cell) for at, cell in enumerate(row) if not is_blank(cell)}


@lru_cache(maxsize=1024)
def scale_of(unit: str, kind: str) -> float | None:
    """None if the unit is unknown, or measures something else."""
    typed = tidy(unit).strip("()[] ")
    if kind in _AS_THEY_ARE:
        return 1.0 if re.sub(r"[ ×*^]", "", fold(typed)).replace("²", "2") in _AS_THEY_ARE[kind].split() else None
    if kind == MOMENT and (per_metre := _PER_METRE.fullmatch(typed)):
        typed = per_metre[1]
    # SAP2000's Ton is the tonne.
    return factor(re.sub(r"^ton(?=$|[ ·*.-]?[cm]?m$)", "tf", typed.replace("_", " "), flags=re.IGNORECASE), kind)


def kind_of(unit: str) -> str | None:
    """What a unit measures, if it is known."""
    kind = next((kind for kind in _VALID_UNITS if scale_of(unit, kind)), None)
    per_metre = _PER_METRE.fullmatch(unit)
    return kind or (FORCE if per_metre and scale_of(per_metre[1], FORCE) else None)


def split_heading(cell: Any) -> Heading:
    return _split(tidy(cell)) if isinstance(cell, str) and len(cell) <= 200 else Heading("")


@lru_cache(maxsize=1024)
def _split(title: str) -> Heading:
    # The comma of M_Ed,y and L0,x starts a subscript, and no unit.
    title = re.sub(r",(?=(?:[xyz]|Ed|max|min|ser|long)(?![^\W_]))", "", title)
    for gap in re.finditer(r"(?: in)? |_", title):
        name, unit = title[: gap.start()], title[gap.end() :]
        if not _ENDS_IN_NO_UNIT.fullmatch(title) and not re.search(r"[,(\[/]", name) and kind_of(unit):
            return Heading(spelling(name), unit)
    if match := _NAME_AND_UNIT.fullmatch(title):
        return Heading(spelling(match[1]), match[2])
    return Heading(spelling(title))


def column_in(units: Sequence[str], kind: str, at: int, title: str, key: str, per_metre: bool = False) -> Column:
    """The column, given each statement of its unit. A force per metre is taken only with `per_metre`."""
    scales = set()
    for unit in units:
        strip = _PER_METRE.fullmatch(unit) if per_metre and kind == FORCE else None
        scale = scale_of(strip[1] if strip else unit, kind)
        if scale is None:
            raise InputError(f"The column '{title}' has the unit '{unit}', but {key} takes {_VALID_UNITS[kind]}.")
        scales.add(scale)
    if len(scales) > 1:
        raise InputError(f"The column '{title}' has two units: {' and '.join(units)}.")
    return Column(at, title, scales.pop(), units[0]) if units else Column(at, title)


def places_named(name: str, titles: Mapping[int, str]) -> list[int]:
    """The columns that the user means by a name: their whole heading, or the heading without its unit."""
    exact = [at for at, title in titles.items() if title == tidy(name)]
    return exact or [at for at, each in titles.items() if spelling(name) in (spelling(each), split_heading(each).name)]


def listed(titles: Collection[str], most: int = 30) -> str:
    """For a message."""
    shown = ", ".join(f"'{title}'" for title in list(titles)[:most])
    return f"{shown} and {len(titles) - most:,} more" if len(titles) > most else shown
