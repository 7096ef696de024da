"""The case of RC_MULT that the flexure template's inputs describe."""

from collections.abc import Mapping
from typing import Any

from rcxl.errors import InputError
from rcxl.functions.materials import read_concrete
from rcxl.functions.units import Stated, stated
from rcxl.sheets.case import Call, bars_text, keyed_text, section_text, typed
from rcxl.sheets.flexure.template.classes import MEASURED, POINTS, concrete_text, steel_text


def as_call(inputs: Mapping[str, Any]) -> Call:
    concrete = _concrete(inputs)
    cells = {"section": flanged_section(inputs), "bars": _bars(inputs), "concrete": concrete}
    return Call("RC_MULT", {**cells, "steel": _steel(inputs, concrete), **_hogging(inputs)}, inputs["M"])


def _hogging(inputs: Mapping[str, Any]) -> dict[str, str]:
    return {"options": "hogging=yes"} if (inputs["M"] or 0) < 0 else {}


def flanged_section(inputs: Mapping[str, Any]) -> str:
    faces = {"rectangle": [], "t": ["top"], "i": ["top", "bottom"]}[inputs["shape"].lower()]
    flanges = [(inputs[f"b_{face}"], inputs[f"h_{face}"]) for face in faces]
    web = inputs["h"] - sum(height for _, height in flanges)
    if web <= 0 or any(width < inputs["b"] for width, _ in flanges):
        raise InputError("The flanges must be at least as wide as the web, and leave some of its height.")
    if isinstance(inputs["h"], Stated):  # A unit typed after the height settles the function's doubt of it too.
        web = stated(web, "mm")
    return section_text([*flanges[:1], (inputs["b"], web), *flanges[1:]])


def _bars(inputs: Mapping[str, Any]) -> str:
    columns = (inputs[f"bar_{part}"] for part in ("count", "diameter", "area", "face", "distance"))
    rows = []
    for number, (count, diameter, area, face, distance) in enumerate(zip(*columns, strict=True), 1):
        if distance is not None:
            if (count, diameter) != (None, None) if area else None in (count, diameter):
                raise InputError(f"Row {number} of the bars needs either a number and a diameter, or an area.")
            size = typed(area) if area else bars_text(count, diameter)
            rows.append(f"{size} {face.lower()} {typed(distance)}")
    return "; ".join(rows)


def _points(inputs: Mapping[str, Any], material: str) -> list[list[Any]]:
    return [list(point) for point in zip(inputs[f"{material}_strain"], inputs[f"{material}_stress"], strict=True)]


def _pairs(inputs: Mapping[str, Any], symbols: Mapping[str, str]) -> str:
    return keyed_text({key: inputs[symbol] for key, symbol in symbols.items()})


def _concrete(inputs: Mapping[str, Any]) -> Any:
    chosen = inputs["concrete"]
    if chosen.lower() == POINTS:
        return _points(inputs, "concrete")
    if chosen.lower() == MEASURED:
        return _pairs(inputs, {"Rb": "R_b", "Eb": "E_b", "eps_b1": "eps_b1", "eps_bu": "eps_bu"})
    return concrete_text(chosen, inputs["values"].lower(), inputs["duration"].lower())


def _steel(inputs: Mapping[str, Any], concrete: Any) -> Any:
    chosen = inputs["steel"]
    if chosen.lower() == POINTS:
        return _points(inputs, "steel")
    if chosen.lower() != MEASURED:
        return steel_text(chosen, inputs["values"].lower(), inputs["duration"].lower(), read_concrete(concrete))
    diagram = inputs["diagram"].lower()
    hardening = {"sigma_u": "sigma_u"} if diagram == "hardening" else {}
    values = _pairs(inputs, {"Rs": "R_s", "Rsc": "R_sc", "Es": "E_s", "eps_su": "eps_su", **hardening})
    return f"{values}; diagram={diagram}"
