"""The units that may follow a number in a template's cell. Cell formulas must know each, so the lists are short."""

import re
from collections.abc import Mapping
from typing import Any

_KGF, _KIP, _KSI = 9.80665e-3, 4.4482216152605, 6.894757293168361
_TF = 1e3 * _KGF
# By an input's own unit: the spellings of others, and their factors. Case and spaces do not count, and ² is 2.
_SPELLINGS = {
    "mm": {"mm мм": 1.0, "cm см": 10.0, "m м": 1e3, "in": 25.4, "ft": 304.8},
    "mm²": {"mm2 мм2": 1.0, "cm2 см2": 100.0, "in2": 645.16},
    "MPa": {"MPa N/mm2 МПа": 1.0, "GPa": 1e3, "kgf/cm2 kg/cm2 кгс/см2": 10 * _KGF, "psi": _KSI / 1e3, "ksi": _KSI},
    "kN": {"kN кН": 1.0, "N": 1e-3, "MN": 1e3, "kgf": _KGF, "tf t тс т": _TF, "kip": _KIP},
    "kN·m": {"kN·m kNm kN-m кН·м кНм": 1.0, "tf·m tfm tf-m тс·м": _TF, "kip-ft": 0.3048 * _KIP},
    "kN/m": {"kN/m кН/м": 1.0, "kgf/m": _KGF, "tf/m тс/м": _TF, "kip/ft": _KIP / 0.3048},
    "": {"‰ permille": 1e-3, "% percent": 1e-2},
}
# 1,200 may be a thousand and more, or one and a fifth.
_NUMBER_AND_UNIT = re.compile(r" *(?![+-]?[1-9]\d*,\d{3}\D)([+-]?(?:\d+[.,]?\d*|[.,]\d+)) *(\D.*)", re.ASCII)


def units_for(unit: str, may_be_doubted: bool) -> dict[str, float]:
    """The factor of each spelling. A plain number needs a unit only to settle a doubt."""
    if not may_be_doubted and (not unit or unit not in _SPELLINGS):
        return {}
    spellings = _SPELLINGS.get(unit, {unit.replace("²", "2"): 1.0})
    return {name.casefold(): factor for names, factor in spellings.items() for name in names.split()}


def converted(cell: Any, units: Mapping[str, float]) -> Any:
    """The number that text such as "5 cm" stands for. Anything else stays as it is."""
    parts = _NUMBER_AND_UNIT.fullmatch(cell) if isinstance(cell, str) else None
    factor = parts and units.get(parts[2].replace(" ", "").replace("²", "2").casefold())
    return float(parts[1].replace(",", ".")) * factor if parts and factor else cell
