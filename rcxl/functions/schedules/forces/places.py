"""Where a row's forces act, from the cells that name its member, combination and station."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

COMBINATION, LOAD_CASE, MODE = "combination", "load case", "mode"
MAX, MIN = "Max", "Min"

# A modal time history is a load, and no mode.
_IS_A_MODE = re.compile("(?:modal|^mode)(?!.*hist)|buckling|eigen|ritz", re.IGNORECASE)
_SCAD_MODE = re.compile(r"[MМ]\d+")
_ENVELOPE_IN_NAME = re.compile(r"(.+) (max|min)", re.IGNORECASE)
_ROBOTS_CASE = re.compile(r"((\d+)(?: \(\w\))?) ?(.*)")


class Place(NamedTuple):
    """`step` is MAX or MIN in an envelope."""

    member: str
    combination: str
    station: float | str
    step: str
    kind: str


def place_of(texts: Mapping[str, str]) -> Place:
    """From a row's texts, by the keys of a program's headings."""
    get = texts.get
    member = get("rib") or get("member") or ""
    if member and (storey := get("storey")):
        member = f"{storey}/{member}"
    case_type, step, form = get("case_type", ""), get("step", ""), get("form", "").strip("-")
    combination = get("combination") or get("criterion") or ""
    is_case = (not combination and bool(get("case"))) or (case_type and "comb" not in case_type.lower())
    kind = LOAD_CASE if is_case else COMBINATION
    if is_case and (_IS_A_MODE.search(case_type) or _IS_A_MODE.search(step) or _SCAD_MODE.fullmatch(form)):
        kind = MODE
    combination = combination or get("case", "")
    if get("criterion") and get("group"):
        combination = f"{get('group')} {combination}"
    if "step" not in texts and (enveloped := _ENVELOPE_IN_NAME.fullmatch(combination)):
        combination, step = enveloped[1], enveloped[2]
    step = step.title() if step.title() in (MAX, MIN) else " ".join(filter(None, (step, get("step_number"), form)))
    return Place(member, combination, _as_number(get("station", "")), step, kind)


def robots_place(path: str, case_name: str, has_modes: bool) -> Place:
    """From a cell such as `12/ 7/ 3 (C)`. A fourth part is a mode's number, or a combination's in a set: `ULS/2`."""
    # A point along a bar may hold a slash of its own, with no space after it: `12/ 2/5/ 3 (C)`.
    parts = path.split("/ " if path.count("/ ") >= 2 else "/", 2)
    member, point, case, *_ = (*(part.strip() for part in parts), "", "")
    combination, _, more = (part.strip() for part in case.partition("/"))
    station = _as_number(point)
    if has_modes and more.isdecimal() and combination.isdecimal():
        return Place(member, combination, station, f"mode {more}", MODE)
    if combination[-1:] in ("+", "-") and not more:
        return Place(member, combination[:-1], station, MAX if combination[-1] == "+" else MIN, COMBINATION)
    combination += f"/{more}" if more else ""
    kind = LOAD_CASE if combination.isdecimal() else COMBINATION
    return Place(member, f"{combination} {case_name}".strip(), station, "", kind)


def robots_other_names(combination: str) -> list[str]:
    """`3 (C) ULS1` is also `3 (C)`, `3` and `ULS1`."""
    found = _ROBOTS_CASE.fullmatch(combination)
    return [name for name in found.groups() if name] if found else []


@lru_cache(maxsize=1024)
def _as_number(station: str) -> float | str:
    return float(station.replace(",", ".")) if re.fullmatch(r"\d{1,9}(?:[.,]\d+)?", station, re.ASCII) else station
