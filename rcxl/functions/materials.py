"""Reading the `concrete` and `steel` arguments."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from rcxl.errors import InputError, unknown
from rcxl.functions import cells
from rcxl.materials import concretes, steels
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.diagram import Point
from rcxl.materials.properties import Key
from rcxl.materials.steel import Steel

# The symbols of EN 1992, DBN and SP 63 for our keys.
CONCRETE_ALIASES = {
    **dict.fromkeys(("fc", "fcd"), "Rb"),
    **dict.fromkeys(("fct", "fctd"), "Rbt"),
    **dict.fromkeys(("E", "Ec", "Ecd", "Ecm"), "Eb"),
    **dict.fromkeys(("eps_c1", "eps_c2"), "eps_b0"),
    **dict.fromkeys(("eps_b2", "eps_cu", "eps_cu1", "eps_cu2"), "eps_bu"),
}
STEEL_ALIASES = {"fy": "Rs", "fyd": "Rs", "fu": "sigma_u", "E": "Es", "eps_s2": "eps_su", "eps_ud": "eps_su"}
_WORD_ALIASES = {"normative": "characteristic", "parabola-rectangle": "parabola", "elastic-plastic": "plastic"}
_CODES = {
    Code.SP63: r"(?:sp|cп) ?63",
    Code.EC2: r"ec ?2|en ?1992",
    Code.DBN: r"dbn|dstu|дбh|дcty",
}


def read_concrete(cell: Any, name: str = "concrete", diagram: str | None = None) -> Concrete:
    """`diagram` is for an SP 63 class, or Rb with Eb, that names none."""
    if type(cell) is str:
        return _concrete_from_text(cell, name, diagram)
    rows = cells.as_rows(cell)
    if rows is not None:
        return concretes.concrete_from_points(_read_points(rows, name))
    return _concrete_from_text(repr(cells.read_number(cell, name)), name, diagram)


def read_steel(cell: Any, concrete: Concrete | None = None, name: str = "steel") -> Steel:
    """A bare class follows the concrete's code, and the duration of its load."""
    context = (concrete.code, concrete.long_term) if concrete else (Code.SP63, False)
    if type(cell) is str:
        return _steel_from_text(cell, name, *context)
    rows = cells.as_rows(cell)
    if rows is not None:
        return steels.steel_from_points(_read_points(rows, name))
    return _steel_from_text(repr(cells.read_number(cell, name)), name, *context)


def _read_points(rows: cells.Rows, name: str) -> list[Point]:
    return [
        (cells.read_number(strain, f"A strain in {name}"), cells.read_number(stress, f"A stress in {name}"))
        for strain, stress in cells.table_rows(rows, name, "strain", "stress")
    ]


@lru_cache(maxsize=512)
def _concrete_from_text(text: str, name: str, diagram: str | None) -> Concrete:
    typed_class, given = _read_description(text, name, concretes.KEYS, CONCRETE_ALIASES, "Rb")
    code, grade = _concrete_class(typed_class) if typed_class else (None, None)
    if "diagram" not in given:
        typed_keys = {cells.fold(key) for key, _ in cells.read_pairs(text, name)}
        if not grade and "eps_c1" in typed_keys:
            given["diagram"] = "polynomial"
        elif not grade and "eps_c2" in typed_keys:
            given["diagram"] = "parabola"
        elif diagram and (code is Code.SP63 or (not code and "Eb" in given)) and not {"eps_b1", "a1"} & set(given):
            return concretes.make_concrete(cells.tidy(text), code, grade, given, diagram)
    return concretes.make_concrete(cells.tidy(text), code, grade, given)


@lru_cache(maxsize=512)
def _steel_from_text(text: str, name: str, concrete_code: Code, long_term: bool) -> Steel:
    typed_class, given = _read_description(text, name, steels.KEYS, STEEL_ALIASES, "Rs")
    code, grade = _steel_class(typed_class, concrete_code) if typed_class else (None, None)
    return steels.make_steel(cells.tidy(text), code, grade, given, long_term)


def _read_description(
    text: str, name: str, keys: Mapping[str, Key], aliases: Mapping[str, str], strength: str
) -> tuple[str | None, dict[str, Any]]:
    """The class, if there is one, and the checked values by key. A bare number is the strength."""
    pairs = cells.read_pairs(text, name)
    typed_class = None
    if pairs and pairs[0][1] is None:
        first = pairs.pop(0)[0]
        if cells.is_number(first):
            pairs.append((strength, first))
        else:
            typed_class = first
    spelled = ((cells.match_name(key, [*keys, *aliases], f"{name} property"), cell) for key, cell in pairs)
    matched = cells.match_pairs(((aliases.get(key, key), cell) for key, cell in spelled), keys, f"{name} property")
    return typed_class, {key: _read_value(cell, key, keys[key]) for key, cell in matched.items()}


def _read_value(cell: Any, name: str, key: Key) -> float | str:
    if key.words:
        word = cells.read_text(cell, name)
        return cells.match_name(_WORD_ALIASES.get(word.lower(), word), key.words, name)
    return cells.number(key.low, key.high, key.unit)(cell, name)


def _split_code(typed: str) -> tuple[Code | None, str]:
    """The code named in front of a class, and the class in capitals without spaces."""
    folded = cells.fold(typed).replace(",", ".")
    for code, pattern in _CODES.items():
        if prefix := re.match(pattern, folded):
            return code, folded[prefix.end() :].replace(" ", "").upper()
    return None, folded.replace(" ", "").upper()


def _every_class(classes: Mapping[Code, tuple[str, ...]]) -> list[str]:
    return [grade if code is Code.SP63 else f"{code} {grade}" for code in classes for grade in classes[code]]


def _concrete_class(typed: str) -> tuple[Code, str]:
    code, grade = _split_code(typed)
    grade = re.sub(r"[DД]", " D", grade)
    if grade in concretes.CLASSES[code or Code.SP63]:
        return code or Code.SP63, grade
    owners = [f"'{each} {grade}'" for each in (Code.DBN, Code.EC2) if grade in concretes.CLASSES[each]]
    if owners and not code:
        raise InputError(f"The class {grade} needs its code, as the values differ: write {' or '.join(owners)}.")
    raise unknown("concrete class", cells.tidy(typed), _every_class(concretes.CLASSES))


def _steel_class(typed: str, concrete_code: Code) -> tuple[Code, str]:
    named, grade = _split_code(typed)
    for code in [named] if named else [concrete_code, Code.SP63, Code.EC2]:
        # In SP 63 and DBN a final C only says that the bar is weldable.
        spellings = {Code.SP63: grade.removesuffix("C"), Code.DBN: grade.removesuffix("C") + "C", Code.EC2: grade}
        if spellings[code] in steels.CLASSES[code]:
            return code, spellings[code]
    raise unknown("steel class", cells.tidy(typed), _every_class(steels.CLASSES))
