"""The columns that a schedule may have, and the look of those that hold a load or a length under another name."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from rcxl.functions.cells import fold
from rcxl.functions.schedules.tables.headings import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    SIZES,
    STRENGTH,
    Heading,
    kind_of,
    spelling,
)

# Each column's kind of unit, and its other names. Two columns with these names for one key are refused.
_BASIC = {
    "name": ("", "member|mark|имя|марка|элемент|наименование|название|назва|елемент"),
    "section": (SIZES, "сечение|переріз"),
    "bars": (SIZES, "reinforcement|rebar|арматура|армирование|армування"),
    "concrete": (STRENGTH, "concrete class|concrete grade|бетон|класс бетона|клас бетону"),
    "steel": (STRENGTH, "steel class|steel grade|сталь|класс арматуры|клас арматури"),
    "M": (MOMENT, "M_Ed|moment|bending moment|момент"),
    "N": (FORCE, "N_Ed|axial|axial force|axial load|продольная сила|поздовжня сила"),
    "b": (LENGTH, "width|ширина"),
    "h": (LENGTH, "height|высота|висота"),
    "As": (AREA, "As1"),
    "a": (LENGTH, "a1"),
    "As2": (AREA, "As'|A's"),
    "a2": (LENGTH, "a'"),
}
# A heading with one of these names is left alone if its key is taken, or its unit measures something else.
_FURTHER = {
    "name": (
        "",
        "beam|column|frame|label|id|beam id|member id|beam name|member name|unique name|element|балка|колонна|колона",
    ),
    "h": (LENGTH, "depth|overall depth"),
    "stirrups": (SIZES, "links|ties|хомуты|хомути|поперечная арматура"),
    "span": (LENGTH, "пролет|проліт|прогін"),
    "length": (LENGTH, "effective length|length_x|L0|L0x|Le|Lex|расчетная длина|розрахункова довжина"),
    "length_y": (LENGTH, "effective length y|L0y|Ley"),
    "options": ("", ""),
    "My": (MOMENT, ""),
    "V": (FORCE, "shear|shear force|поперечная сила|поперечна сила"),
    "Vx": (FORCE, ""),
    "T": (MOMENT, "torsion|torque|крутящий момент|Mкр"),
    "M_service": (MOMENT, "M_ser|M_serv|M_SLS|service moment"),
    "M_long": (MOMENT, "Mx_long|M_qp|Mдл"),
    "N_long": (FORCE, "Nдл"),
    "My_long": (MOMENT, ""),
    "M_other": (MOMENT, "Mx_other"),
    "My_other": (MOMENT, ""),
}
STOREY = "storey|story|level|floor|этаж|поверх"
ENVELOPED = ("N", "M", "My", "V", "Vx", "T")
KINDS = {key: kind for table in (_BASIC, _FURTHER) for key, (kind, _) in table.items()}
KINDS |= {f"{key}_{end}": KINDS[key] for key in ENVELOPED for end in ("max", "min")}
LOADS = tuple(key for key, kind in KINDS.items() if kind in (FORCE, MOMENT))
NUMERIC_COLUMNS = tuple(key for key, kind in KINDS.items() if kind in (FORCE, MOMENT, LENGTH, AREA))

# These apply to a name's spelling. A load is a letter with an axis, a mark of a design value, and max or min.
_DESIGN = r"(?:ed|sd|uls|u|d|\*)?"
_LOAD = re.compile(rf"(max|min)?(moment|shear|[nmvqt]){_DESIGN}([xyz23]?)(?:(?<=[23])\3)?{_DESIGN}(max|min)?")
_RESISTANCE = re.compile(r"(?:phi|φ|ϕ).*|.*(?:rd|rk|ult|crc?|cap|capacity|resistance|limit)(?:[xyz+-]|pos|neg)?")
_LIKE_AXIAL = re.compile(
    r"[np](?:[xyzudkfsct*]|\d+|ed|sd|ek|max|min|uls|des(?:ign)?|tot(?:al)?|calc)?(?:\d|max|min)?|f[xz]?"
    + fold("|.*(?:axial|force|thrust|compression|normal|сил[аы]|усили|зусилл).*")
)
_ROW_NUMBER = re.compile(r"no|nr|num|number|nп/?п")
_LIKE_SHEAR = re.compile(r"[vq](?:[xyzud*]|\d|ed|sd|rd|max|min|ult|left|right){0,3}|.*(?:shear|пoпep).*")
_SUBSCRIPT = (
    "[xyzudktnsijab*+'-]|\\d|ed|sd|ek|max|min|pos|neg|sag|hog|ging|top|bot|tom|sup|port|span|mid|end|left|right"
)
_LIKE_MOMENT = re.compile(
    rf"(?:max|min)?(?:b?m|t)(?:{_SUBSCRIPT}|uls|sls|ser|v|vice|long|qp|des|ign|tot|al|major|minor|start|dead|live|[lrgq]"
    + fold("|оп|пр|кр|дл|[нрвк])*|.*(?:mom|bending|hogging|sagging|tors|torque|момент|крутящ|кручен).*")
)
_LIKE_LENGTH = re.compile(
    r"k?l(?:[xyzeuocnkbs]|\d|ef|eff|cr|col|clear)*|h(?:col|clear|eff?|storey|story|floor)"
    + fold("|.*(?:length|span|height|длин|довжин|пролет|высота).*")
)
_NOT_A_MEMBERS_LENGTH = re.compile(fold(".*(?:lap|anchor|bar|no$|number|ratio|type|анкер|нахлест|стержн).*"))


@cache
def basic_keys() -> dict[str, str]:
    return _by_spelling(_BASIC)


@cache
def _further_keys() -> dict[str, str]:
    return _by_spelling(_FURTHER)


def _by_spelling(table: Mapping[str, tuple[str, str]]) -> dict[str, str]:
    return {spelling(name): key for key, (_, names) in table.items() for name in (key, *names.split("|")) if name}


def further_keys(headings: Mapping[int, Heading], taken: Mapping[str, Heading]) -> tuple[dict[int, str], bool]:
    """The key of each heading that has one and is not `taken`, and whether the axes are an analysis program's."""
    loads = {at: found for at, heading in headings.items() if (found := _LOAD.fullmatch(heading.name))}
    axes = {_letter(found) + found[3] for found in loads.values()} | ({"m"} if "M" in taken else set())
    roles, is_exported = _roles(axes)
    if "M" in taken and (main := _LOAD.fullmatch(taken["M"].name)) and main[3]:
        # The user has named the main moment. The shear that goes with it lies across its axis.
        roles |= {f"v{axis}": "Vx" if axis == main[3] else "V" for axis in "xyz23"}
    keys: dict[int, str] = {}
    for at in sorted(headings, key=lambda at: at in loads and bool(loads[at][3])):
        key = _further_keys().get(headings[at].name)
        if at in loads:
            key, end = roles.get(_letter(loads[at]) + loads[at][3]), loads[at][1] or loads[at][4]
            key = (key and end and f"{key}_{end}") or key
        unit = headings[at].unit
        fits = key and (not unit or KINDS[key] == SIZES or kind_of(unit) == KINDS[key])
        if key and fits and key not in taken and key not in keys.values():
            keys[at] = key
    # Nmax alone may be the greatest compression or the greatest tension.
    if "N" not in (*taken, *keys.values()) and not {"N_max", "N_min"} <= set(keys.values()):
        keys = {at: key for at, key in keys.items() if key not in ("N_max", "N_min")}
    return keys, is_exported


def _letter(found: re.Match[str]) -> str:
    return {"moment": "m", "shear": "v", "q": "v"}.get(found[2], found[2])


def _roles(axes: Collection[str]) -> tuple[dict[str, str], bool]:
    """Mx is the main moment in a section program. Beside My and Mz it is torsion, and My is the main one."""
    roles = {"n": "N", "m": "M", "t": "T", "v": "V", "v2": "V", "vz": "V", "v3": "Vx", "vx": "Vx"}
    roles["vy"] = "Vx" if "vz" in axes or "v" in axes else "V"
    if "m" in axes:
        return roles | {"my": "My", "mz": "My", "m2": "My"}, False
    if "my" in axes and "mz" in axes:
        return roles | {"mx": "T", "my": "M", "mz": "My"}, True
    if "m3" in axes:
        return roles | {"m3": "M", "m2": "My"}, True
    return roles | ({} if "mz" in axes else {"mx": "M", "my": "My"}), False


def looks_like(heading: Heading, units: Collection[str]) -> str:
    """What a column that is not used seems to hold: a shear, an axial force, a moment, a length, or nothing."""
    name, kinds = heading.name, set(map(kind_of, units)) - {None}
    if _RESISTANCE.fullmatch(name):
        return ""
    if _LIKE_SHEAR.fullmatch(name):
        return "a shear" if FORCE in kinds or not units else ""
    if MOMENT in kinds or (not kinds and _LIKE_MOMENT.fullmatch(name) and not set(units) & {"%", "-"}):
        return "a moment or a torsion"
    if kinds <= {LENGTH} and _LIKE_LENGTH.fullmatch(name) and not _NOT_A_MEMBERS_LENGTH.fullmatch(name):
        return "a length"
    if units:
        is_force = FORCE in kinds and not any("/" in unit for unit in units)
        return "an axial force" if is_force or name in ("n", "p", "axial") else ""
    is_axial = not _ROW_NUMBER.fullmatch(name) and _LIKE_AXIAL.fullmatch(name.replace("reinforce", ""))
    return "an axial force" if is_axial else ""


def may_be_axial(heading: Heading) -> bool:
    """Whether a column has the name of an axial force, and not only its unit."""
    return bool(re.fullmatch(r"[np](?!\d).*|f[xz]|.*(?:axial|thrust|compression|tension).*", heading.name))
