"""The units that may be typed after a value, and their factors to ours."""

import re
from functools import cache

from rcxl.functions.spelling import fold

_KGF, _LBF = 9.80665e-3, 4.4482216152605e-3
_MM = {"mm мм": 1.0, "cm см": 10.0, "m м": 1e3, 'in inch inches "': 25.4, "ft feet foot '": 304.8, "µm μm um мкм": 1e-3}
# A "ton" is left out: it may be long, short or metric.
_KN = {
    "kN кН": 1.0,
    "N Н": 1e-3,
    "daN даН": 1e-2,
    "MN МН": 1e3,
    "kgf kg kp кгс кг": _KGF,
    "tf t tonf tonne tonnes тс т": 1e3 * _KGF,
    "lbf lb lbs": _LBF,
    "kip kips k": 1e3 * _LBF,
}
_PSI = 1e3 * _LBF / 25.4**2
_MPA = {"MPa МПа": 1.0, "GPa ГПа": 1e3, "kPa кПа": 1e-3, "Pa Па": 1e-6, "psi": _PSI, "ksi": 1e3 * _PSI}
_PLAIN = {"% percent": 1e-2, "‰ %o permille permil mm/m": 1e-3, "µε με microstrain": 1e-6, "mm/mm": 1.0}
_MARKS = re.compile(r"[\s·⋅∙•*×.^()\[\]-]")
_FORCE_SIGN = re.compile(fold("(т|кг)с"))
_POWERS = str.maketrans("²³", "23")


class Stated(float):
    """A value whose unit was typed, which settles any doubt of it. It is held in our `unit`."""

    unit: str = ""


def stated(value: float, unit: str) -> Stated:
    held = Stated(value)
    held.unit = unit
    return held


def factor(typed: str, unit: str) -> float | None:
    """What turns a value in the `typed` unit into our `unit`. None if it is unknown, or measures something else."""
    return _factors(unit).get(_spelled(typed))


def _spelled(unit: str) -> str:
    # Without their marks, тс·м and т·см would be one. Run together, they are the first; a Latin tcm is refused.
    spelled = _FORCE_SIGN.sub(r"\1f", fold(unit))
    return "" if "tcm" in unit.lower() else _MARKS.sub("", spelled).translate(_POWERS)


def _each(table: dict[str, float]) -> dict[str, float]:
    return {name: size for names, size in table.items() for name in names.split()}


@cache
def _factors(unit: str) -> dict[str, float]:
    lengths, forces = _each(_MM), _each(_KN)
    pairs = [(force, length, kN, mm) for force, kN in forces.items() for length, mm in lengths.items()]
    stresses = {f"{force}/{length}2": 1e3 * kN / mm**2 for force, length, kN, mm in pairs}
    stresses |= {**_each(_MPA), "ksc": stresses["kgf/cm2"]}
    moments = {f"{force}·{length}": kN * mm / 1e3 for force, length, kN, mm in pairs}
    moments |= {f"{length}·{force}": kN * mm / 1e3 for force, length, kN, mm in pairs if length in ("ft", "in")}
    line_loads = {f"{force}/{length}": 1e3 * kN / mm for force, length, kN, mm in pairs}
    tables = {
        "": _each(_PLAIN),
        "mm": lengths,
        "mm²": {name: mm**2 for length, mm in lengths.items() for name in (f"{length}2", f"sq{length}")},
        "mm²/mm": {f"{a}2/{b}": lengths[a] ** 2 / lengths[b] for a in lengths for b in lengths},
        "1/mm": {f"{one}/{length}": 1 / mm for length, mm in lengths.items() for one in ("1", "")},
        "kN": forces,
        "kN·m": moments,
        "kN/m": {**line_loads, "klf": line_loads["kip/ft"], "plf": line_loads["lb/ft"]},
        "MPa": stresses,
        "1/MPa": {f"1/{name}": 1 / size for name, size in _each(_MPA).items()},
        "kPa": {name: 1e3 * size for name, size in stresses.items()},
        "kg/m³": _each({"kg/m3 кг/м3": 1.0, "t/m3 т/м3 g/cm3": 1e3, "kN/m3 кН/м3": 1 / _KGF, "pcf lb/ft3": 16.018463}),
        "°": _each({"° deg degrees град": 1.0}),
    }
    return {_spelled(name): size for name, size in tables.get(unit, {unit: 1.0}).items()}
