"""The names of concrete and steel classes. A hint for an unknown one is the nearest in strength, and never stronger."""

import re
from collections.abc import Mapping

import numpy as np

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions.doubts import doubt
from rcxl.functions.spelling import fold, tidy
from rcxl.materials import concretes, ec2, sp63, steels
from rcxl.materials.concrete import Code

_CODES = {
    Code.SP63: r"(?:sp|cп) ?63(?:\.13330(?:\.2018)?)?",
    Code.EC2: r"ec ?2|eurocode(?: ?2)?|(?:[a-z]{2,3} )?en ?(?:1992(?:-1-1)?|206(?:-1)?)|en(?= )",
    Code.DBN: r"dbn|dstu|дбh|дcty",
}
# Watertightness, frost resistance, workability and exposure do not change a concrete's strength.
_OTHER_MARKS = re.compile(
    fold(r"^(?:бс?[тгl]? |бетон (?:кл\w*\.? ?)?|concrete )|(?<=\d)[ ,/(]+м-?\d{2,3}\)?")
    + r"|(?<=/\d\d) ?\(b[\d.,]+\)"  # The older name that Ukrainian drawings add, as in C20/25 (B25).
    + r"|[ ,/]*(?:w ?\d+|f[₁₂]?(?:[12] (?=\d))? ?\d+|п\d|x[cdsfa]\d|x0)|(?<=\d)[ ,]+s[1-5]\b"
)
_PRODUCT_STANDARD = re.compile(fold(r",? (?:по )?(?:гост|gost|дсту|dstu)[ р]*\d.*"))
_NUMBER = r"(\d{1,4}(?:\.\d+)?)"
_CYLINDER_AND_CUBE = re.compile(rf"C{_NUMBER}(?:/{_NUMBER})?")
_CUBES = {name: float(name.partition("/")[2]) for name in (*ec2.CONCRETES, "C28/35", "C32/40")}
_CUBES_ONLY = {"C37": "C30/37", "C67": "C55/67"}
_OLD_STEELS = {"I": "A240", "II": "A300", "III": "A400", "IV": "A600", "V": "A800", "VI": "A1000"}
_ASTM_STANDARD = re.compile(r"(?:ASTM)?A(?:416|421|49[67]|572|61[567]|706|722|767|775|955|99[26]|1035|1064)M?")
# A greater number in a name is a grade or in kgf/cm², as in B300, and the strongest class would be no hint for it.
_MOST_CUBE = 140
# A grade is the mean strength in kgf/cm². By custom M250 is B20, and so on in proportion.
_CLASS_OVER_GRADE = 0.08


def _split_code(folded: str) -> tuple[Code | None, str]:
    """The code named before or after a class, and the class in capitals without spaces."""
    folded = _PRODUCT_STANDARD.sub("", folded)
    for code, pattern in _CODES.items():
        if named := re.fullmatch(rf"(?:{pattern})[:-]?(.*)|(.*?)[ (]+(?:{pattern})\)?", folded):
            return code, (named[1] or named[2] or "").replace(",", ".").replace(" ", "").upper()
    return None, folded.replace(",", ".").replace(" ", "").upper()


def _strongest_within(strengths: Mapping[str, float], strength: float) -> str | None:
    return max((name for name in strengths if strengths[name] <= strength), key=strengths.__getitem__, default=None)


def concrete_class(typed: str) -> tuple[Code, str]:
    code, grade = _split_code(_OTHER_MARKS.sub("", fold(typed)))
    grade = re.sub(r"(?<=\d)\.?[DД]", " D", re.sub("^B-", "B", grade)).removesuffix(".0")
    if grade in concretes.CLASSES[code or Code.SP63]:
        return code or Code.SP63, grade
    if code is Code.EC2 and _is_eurocode_class(grade):
        if grade in _CUBES_ONLY:
            doubt(
                f"{grade} is read as a cylinder strength. Is it the class {_CUBES_ONLY[grade]}? If not, give it as fck."
            )
        return code, grade
    owners = [f"'DBN {grade}'"] * (grade in concretes.CLASSES[Code.DBN])
    owners += [f"'EC2 {grade}'"] * ("/" in grade and _is_eurocode_class(grade))
    if owners and not code:
        raise InputError(f"The class {grade} needs its code, as the values differ: write {' or '.join(owners)}.")
    hint = _concrete_hint(code, grade) or "Write a class as in B30, EC2 C30/37 or DBN C25/30, or give fck."
    raise InputError(f"Unknown concrete class '{tidy(typed)}'. {hint}")


def _is_eurocode_class(grade: str) -> bool:
    """Any fck that the code covers, with no cube strength or with one that matches it."""
    parts = _CYLINDER_AND_CUBE.fullmatch(grade)
    if parts is None or not ranges.CYLINDER_STRENGTH.is_possible(fck := float(parts[1])):
        return False
    cylinders, cubes = zip(*sorted((ec2.cylinder_strength(name), cube) for name, cube in _CUBES.items()), strict=True)
    return parts[2] is None or -2 < float(parts[2]) - float(np.interp(fck, cylinders, cubes)) <= 5


def _concrete_hint(code: Code | None, grade: str) -> str | None:
    if parts := re.fullmatch(rf"M-?{_NUMBER}", grade):
        return _grade_hint(float(parts[1]))
    if re.fullmatch(r"LC\d+(?:/\d+)?", grade):
        return "It is lightweight, and EN 1992's rules for that are not built in. Give its own Rb, Rbt, Eb and strains."
    if (parts := re.fullmatch(r"(?:K|BN|R)-?([1-6]\d\d)", grade)) and (nearest := _nearest_grade(float(parts[1]))):
        return f"Its number is a cube strength in kgf/cm²: write '{nearest}'."
    if parts := re.fullmatch(rf"B{_NUMBER}(?: D{_NUMBER})?", grade):
        nearest = _nearest_sp63(float(parts[1]), float(parts[2] or 2400)) if float(parts[1]) <= _MOST_CUBE else None
    elif parts := _CYLINDER_AND_CUBE.fullmatch(re.sub("^(?:GRADE|GR|G)", "C", grade)):
        # A number alone may be a cube strength, as in the older British and the Chinese codes.
        fck, cube = float(parts[1]), float(parts[2] or parts[1])
        if cube > _MOST_CUBE:
            return None
        nearest = _nearest_by_cube(code, fck, cube)
        if nearest and not code and not parts[2]:
            return f"If {cube:g} MPa is its cube strength, write '{nearest}'. Give a cylinder strength as fck."
    else:
        return None
    return nearest and f"Nearest: {nearest}, the strongest class that is no stronger."


def _nearest_sp63(cube: float, density: float = 2400) -> str | None:
    if density >= 2200:
        return _strongest_within({name: float(name[1:]) for name in sp63.CONCRETES}, cube)
    made = {name: name[1:].split(" D") for name in reversed(sp63.LIGHTWEIGHT_MODULI)}
    return _strongest_within({name: float(B) for name, (B, D) in made.items() if float(D) <= density}, cube)


def _nearest_by_cube(code: Code | None, fck: float, cube: float) -> str | None:
    if code is Code.SP63:
        return _nearest_sp63(cube)
    names = concretes.CLASSES[Code.DBN] if code is Code.DBN else _CUBES
    cubes = {name: float(name.partition("/")[2]) for name in names if ec2.cylinder_strength(name) <= fck}
    nearest = _strongest_within(cubes, cube)
    return nearest and f"{code or Code.EC2} {nearest}"


def _nearest_grade(strength: float) -> str | None:
    # M350 is sold as B25.
    nearest = _nearest_sp63(_CLASS_OVER_GRADE * strength)
    return "B25" if nearest == "B27.5" else nearest


def _grade_hint(strength: float) -> str:
    meanings = []
    if strength < 100 and (nearest := _nearest_by_cube(None, strength, strength)):
        meanings.append(f"In IS 456 it is a cube strength of {strength:g} MPa: write '{nearest}'.")
    if strength >= 50 and (nearest := _nearest_grade(strength)):
        meanings.append(f"As an old grade it is a mean strength of {strength:g} kgf/cm²: write '{nearest}'.")
    return " ".join(meanings)


def steel_class(typed: str, concrete_code: Code) -> tuple[Code, str]:
    named, grade = _split_code(fold(typed))
    if (old := re.fullmatch(r"A-?([IV]+)", grade)) and old[1] in _OLD_STEELS and named in (None, Code.SP63):
        return Code.SP63, _OLD_STEELS[old[1]]
    grade = re.sub(r"(?<=^[ABK])-(?=\d{3})", "", grade)
    # In SP 63 and DBN a final C only says that the bar is weldable, and П names its ribs. Some write S for EN 1992's B.
    spellings = {
        Code.SP63: re.sub("CП?$", "", grade),
        Code.DBN: grade.removesuffix("C") + "C",
        Code.EC2: re.sub("^S", "B", grade),
    }
    for code in [named] if named else [concrete_code, Code.SP63, Code.EC2]:
        if spellings[code] in steels.CLASSES[code]:
            return code, spellings[code]
    hint = _steel_hint(named, grade) or "Write a class as in A400 or EC2 B500B, or its characteristic strength as fyk."
    raise InputError(f"Unknown steel class '{tidy(typed)}'. {hint}")


def _steel_hint(code: Code | None, grade: str) -> str | None:
    if parts := re.fullmatch(r"(?:ASTM)?(?:A615M?|A706M?)?(?:GRADE|GR|G)[.-]?(\d\d|100)", grade):
        return f"It is a US grade, whose yield strength is in ksi: write 'fyk={parts[1]} ksi'."
    if _ASTM_STANDARD.fullmatch(grade):
        return "It is an ASTM standard, and its number is no strength. Write the grade's, as in 'fyk=60 ksi'."
    if code is not Code.EC2 and (parts := re.fullmatch(r"([AK])(\d{3,4})[A-ZА-Я]{0,2}", grade)):
        names = steels.CLASSES[code or Code.SP63]
        strengths = {name: float(name[1:].removesuffix("C")) for name in names if name[0] == parts[1]}
        nearest = _strongest_within(strengths, float(parts[2]))
        if float(parts[2]) > 2000:
            return None
        return nearest and f"Nearest: {f'{code} ' if code else ''}{nearest}, the strongest class that is no stronger."
    # Only names whose number is the yield strength: in CT590, St52 or Fe510 it is the tensile strength.
    marks = r"FE(?=-?(?:250|415|500|550|600))|FEE|GRADE|GR|H[RP]BF?|SD|SR|BST|CB|RB|ADN|[BSDR]"
    parts = re.fullmatch(rf"(?:{marks})[.-]?(\d{{3}})[A-Z-]{{0,3}}", grade)
    if parts and ranges.CHARACTERISTIC_YIELD.is_possible(float(parts[1])):
        return f"Its number is a characteristic yield strength in MPa: write 'fyk={parts[1]}', which is then factored."
    return None
