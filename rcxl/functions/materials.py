"""Reading the `concrete` and `steel` arguments."""

from collections.abc import Iterable, Mapping
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.classes import concrete_class, steel_class
from rcxl.functions.doubts import Remark, cached_with_remarks, caution, doubt, doubt_above, doubt_unusual, remark
from rcxl.functions.material_keys import CONCRETE_KEYS, STEEL_KEYS
from rcxl.functions.units import Stated, stated
from rcxl.materials import concretes, steels
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.diagram import Point
from rcxl.materials.properties import Key
from rcxl.materials.steel import Steel
from rcxl.ranges import Range
from rcxl.verdicts import unfactored

# Whoever writes one of these says that the strength is already factored.
_DESIGN_SYMBOLS = {"fcd", "fyd"}
# For a strength given beside a class, the class's value that it is compared with.
_OF_CLASS = {
    "Rb": "fck",
    "Rbt": "fctm",
    "Eb": "Ecm",
    "Rs": "fyk",
    "Rsc": "fyk",
    "Rsw": "fyk",
    "fck": "fck",
    "fyk": "fyk",
}


def read_concrete(cell: Any, name: str = "concrete", diagram: str | None = None) -> Concrete:
    """`diagram` is for an SP 63 class, or Rb with Eb, that names none."""
    if type(cell) is not str:
        if (rows := cells.as_rows(cell)) is not None:
            return _concrete_from_rows(rows, name)
        cell = _strength_as_text(cell, name)
    concrete, remarks = _concrete_from_text(cell, name, diagram)
    if remarks:
        remark(*remarks)
    return concrete


def read_steel(cell: Any, concrete: Concrete | None = None, name: str = "steel") -> Steel:
    """A bare class follows the concrete's code and its edition, and the duration of its load."""
    if type(cell) is not str:
        if (rows := cells.as_rows(cell)) is not None:
            return _steel_from_rows(rows, name)
        cell = _strength_as_text(cell, name)
    context = (concrete.code, concrete.long_term, concrete.edition) if concrete else (Code.SP63, False, None)
    steel, remarks = _steel_from_text(cell, name, *context)
    if remarks:
        remark(*remarks)
    return steel


def _strength_as_text(cell: Any, name: str) -> str:
    strength = cells.read_number(cell, name, "MPa")
    return cells.as_text(strength) if isinstance(strength, Stated) else repr(strength)


def _concrete_from_rows(rows: cells.Rows, name: str) -> Concrete:
    points = _read_points(rows, name)
    concrete = concretes.concrete_from_points([(float(strain), float(stress)) for strain, stress in points])
    _check_points(points, name, ranges.CONCRETE_LIMIT_STRAIN, ranges.CONCRETE_STRENGTH)
    if concrete.Rbt:
        # It is never refused, since a table may stand for an elastic material.
        Rbt = _greatest(stress for _, stress in points if stress < 0)
        doubt_unusual(Rbt, "Rbt", ranges.CONCRETE_TENSILE_STRENGTH)
        _check_tensile_strength(Rbt, concrete.Rb)
    _say_unfactored("concrete", concrete.Rb)
    return concrete


def _steel_from_rows(rows: cells.Rows, name: str) -> Steel:
    points = _read_points(rows, name)
    steel = steels.steel_from_points([(float(strain), float(stress)) for strain, stress in points])
    _check_points(points, name, ranges.STEEL_LIMIT_STRAIN, ranges.STEEL_TENSILE_STRENGTH)
    if not any(isinstance(stress, Stated) for _, stress in points):
        doubt_unusual(steel.Rs, f"The proof stress of the {name} table", ranges.STEEL_STRENGTH)
    _say_unfactored("steel", steel.Rs)
    return steel


def _read_points(rows: cells.Rows, name: str) -> list[Point]:
    return [
        (cells.read_number(strain, f"A strain in {name}", ""), cells.read_number(stress, f"A stress in {name}", "MPa"))
        for strain, stress in cells.table_rows(rows, name, "strain", "stress")
    ]


def _greatest(values: Iterable[float]) -> float:
    """The greatest size among them, which stays `Stated` if it was."""
    value = max(values, key=abs)
    return stated(abs(value), value.unit) if isinstance(value, Stated) else abs(value)


def _check_points(points: list[Point], name: str, strains: Range, stresses: Range) -> None:
    strain = _greatest(strain for strain, _ in points)
    if not strains.is_possible(strain):
        raise InputError(
            f"The {name} table ends at a strain of {strain:g}, outside {strains.least:g} to {strains.most:g}. "
            "Give plain strains (0.002), then MPa."
        )
    doubt_unusual(strain, f"The last strain of the {name} table", strains)
    cells.quantity(stresses)(_greatest(stress for _, stress in points), f"The greatest stress of the {name} table")


def _check_tensile_strength(Rbt: float, Rb: float) -> None:
    doubt_above(Rbt, ranges.USUAL_TENSILE_SHARE * Rb, "Rbt", ranges.CONCRETE_TENSILE_STRENGTH)


@cached_with_remarks
def _concrete_from_text(text: str, name: str, diagram: str | None) -> Concrete:
    typed_class, given, typed_keys = CONCRETE_KEYS.read(text, name)
    code, grade = concrete_class(typed_class) if typed_class else (None, None)
    if not grade and "fck" in given:
        code, grade = Code.EC2, f"C{given['fck']:g}"
    if "diagram" not in given and not grade and typed_keys & {"eps_c1", "eps_c2"}:
        given["diagram"] = "polynomial" if "eps_c1" in typed_keys else "parabola"
    if not (code is Code.SP63 or (not code and "Eb" in given)) or {"diagram", "eps_b1", "a1"} & set(given):
        diagram = None
    of_class = concretes.make_concrete(text, code, grade, {}) if grade and given else None
    if of_class:
        _compare_with_class(given, of_class, "concrete", concretes.KEYS)
    concrete = concretes.make_concrete(cells.tidy(text), code, grade, _plain(given), diagram)
    if "Rbt" in given:
        _check_tensile_strength(given["Rbt"], concrete.Rb)
    if given.get("gamma_b", 1) > 1:
        caution(f"gamma_b = {given['gamma_b']:g} multiplies the design strengths. It is not the partial factor.")
    if _is_unfactored(concrete, of_class, "Rb", given, typed_keys):
        _say_unfactored("concrete", concrete.Rb)
    return concrete


@cached_with_remarks
def _steel_from_text(text: str, name: str, concrete_code: Code, long_term: bool, edition: str | None) -> Steel:
    typed_class, given, typed_keys = STEEL_KEYS.read(text, name)
    code, grade = steel_class(typed_class, concrete_code) if typed_class else (None, None)
    if not grade and "fyk" in given:
        code, grade = Code.EC2, f"B{given['fyk']:.0f}"
    if edition and code is Code.SP63:
        given.setdefault("edition", edition)
    of_class = steels.make_steel(text, code, grade, {}, long_term) if grade and given else None
    if of_class:
        _compare_with_class(given, of_class, "steel", steels.KEYS)
    steel = steels.make_steel(cells.tidy(text), code, grade, _plain(given), long_term)
    for key in ("Rsc", "Rsw"):
        if key in given and not of_class:
            doubt_above(given[key], ranges.USUAL_OVER_CLASS["steel"] * steel.Rs, key, ranges.STEEL_STRESS)
    if _is_unfactored(steel, of_class, "Rs", given, typed_keys):
        _say_unfactored("steel", steel.Rs)
    return steel


def _plain(given: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value if isinstance(value, str) else float(value) for key, value in given.items()}


def _compare_with_class(
    given: Mapping[str, Any], of_class: Concrete | Steel, material: str, keys: Mapping[str, Key]
) -> None:
    """Refuse a value many times that of the class beside it, and doubt one well above it."""
    for key, symbol in _OF_CLASS.items():
        if key not in given or (key == "Eb" and of_class.value("Eb") is None):
            continue
        value, usual, kind = given[key], float(of_class.given(symbol).value), keys[key].kind
        if value > ranges.MOST_OVER_CLASS * usual:
            share = ", and over a quarter of Rb" * (key == "Rbt" and 4 * value > float(of_class.given("Rb").value))
            raise InputError(
                f"{key} = {value:g} MPa is impossible for {of_class.grade}: {value / usual:.0f} times the class's own"
                f"{share}. Is it in other units than MPa? You may type its unit, as in '{key}={value:g} kgf/cm2'."
            )
        if key == symbol and value > usual + 1:
            doubt(
                f"{key} is {value:g} MPa, but that of {of_class.grade} is {usual:g}. Give the class or {key}, not both."
            )
        elif kind:
            doubt_above(value, ranges.USUAL_OVER_CLASS[material] * usual, f"Beside {of_class.grade}, {key}", kind)


def _is_unfactored(
    material: Concrete | Steel, of_class: Concrete | Steel | None, key: str, given: Mapping[str, Any], typed: set[str]
) -> bool:
    if key in given and typed & _DESIGN_SYMBOLS:
        return of_class is not None and given[key] >= of_class.given(_OF_CLASS[key]).value
    if key in given:
        return of_class is None or given[key] > getattr(of_class, key)
    if material.value("values") != "design":
        return True
    characteristic = float(material.given(_OF_CLASS[key]).value)
    return 1 in (given.get("gamma_c"), given.get("gamma_s")) or getattr(material, key) >= characteristic


def _say_unfactored(material: str, strength: float) -> None:
    remark(Remark(unfactored(material, strength), is_unfactored=True))
