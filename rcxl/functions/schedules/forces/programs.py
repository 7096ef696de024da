"""The force tables of analysis programs: their headings, axes and signs."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from rcxl.functions.schedules.tables.headings import spelling, split_heading


class Program(NamedTuple):
    """`headings` has each key's headings, best first. A table is the program's if it has all that it `needs`.

    `N_sign` and `My_sign` turn its signs into ours. A `My_sign` of 0 is not known, and both senses are checked.
    With `fills_down`, a member or station is printed only in the first of its rows.
    """

    name: str
    headings: Mapping[str, str]
    needs: tuple[str, ...]
    N_sign: float
    My_sign: float
    axes: str
    fills_down: bool = False


_CSI = {
    "combination": "Output Case|Load Case/Combo|Combo|Combination|Load Case|Load",
    "case_type": "Case Type",
    "step": "Step Type",
    "step_number": "Step Num|Step Number",
    "station": "Station|Loc|Location",
    **{"N": "P", "M": "M3", "My": "M2", "V": "V2", "Vx": "V3", "T": "T"},
}
_CSI_AXES = "The top of a section is its +2 face, and the right its +3 face."
_Z_IS_UP = "The height of a section lies along its local z axis, and a positive main moment is sagging."
_SOVIET = {
    "member": "элемент|элем|элм|эл|элемента|КЭ|елемент|елем|елемента|СЕ|element|elem",
    "station": "сечение|сечен|сеч|сечения|НС|переріз|перер|перерізу|section|sect|sec",
    "combination": "комбинация|комбинации|РСН|сочетание|комбінація|РСЗ|combination|load combination|DCL",
    "criterion": "критерий|крит|КРТ|критерій|criterion",
    "case": "загружение|загруж|загружения|загружений|завантаження|завант|load case|load|loading",
    "group": "тип|группа РСУ|група РСЗ|Г",
    "form": "формы|форма|составл|составляющая|складова",
    **{"N": "N", "M": "My", "My": "Mz", "V": "Qz", "Vx": "Qy", "T": "Mk|Mx|Mкр"},
}

SCAD = Program("SCAD", _SOVIET, ("member", "station", "M", "V"), -1, 0, _Z_IS_UP, fills_down=True)
PROGRAMS = (
    Program(
        "ETABS",
        {
            "storey": "Story|Storey",
            "member": "Beam|Column|Brace|Label|Frame|Line|Unique Name",
            "unique": "Unique Name",
            **_CSI,
        },
        ("storey", "member", "N", "M"),
        -1,
        1,
        _CSI_AXES,
    ),
    Program("SAP2000", {"member": "Frame", **_CSI}, ("member", "N", "M"), -1, 1, _CSI_AXES),
    Program(
        "SAF",
        {
            "member": "Member",
            "rib": "Member Rib",
            "case_type": "Result for",
            "combination": "Load combination",
            "case": "Load case",
            "station": "Section at",
            **{"N": "N", "M": "My", "My": "Mz", "V": "Vz", "Vx": "Vy", "T": "Mx"},
        },
        ("member", "station", "N", "M"),
        -1,
        0,
        _Z_IS_UP,
    ),
    Program(
        "Robot",
        {"combination": "Case name", "N": "FX", "M": "MY", "My": "MZ", "V": "FZ", "Vx": "FY", "T": "MX"},
        ("path", "N", "M"),
        1,
        -1,
        "The top of a section is its +z face, and the right its +y face.",
    ),
    SCAD._replace(name="LIRA"),
)


def recognise(titles: Mapping[int, str]) -> tuple[Program, dict[str, int]] | None:
    """The program that writes this header, and the place of each of its columns."""
    places: dict[str, int] = {}
    for at, title in titles.items():
        for name in (spelling(title), split_heading(title).name):
            places.setdefault(re.sub("^(?:№+|#|homep|no(?=elem|sec|load))", "", name), at)
    # Robot joins member, node and case in one column, in the language of its user.
    paths = [at for at, title in titles.items() if title.count("/") >= 2]
    for program in PROGRAMS:
        found = {"path": paths[0]} if paths and "path" in program.needs else {}
        for key, headings in program.headings.items():
            if known := [places[name] for name in map(spelling, headings.split("|")) if name in places]:
                found[key] = known[0]
        if found.keys() >= set(program.needs):
            return program, found
    return None
