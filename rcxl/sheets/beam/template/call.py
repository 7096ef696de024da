"""The cases of RC_CHECK_BEAM that the beam template's inputs describe: one for each place."""

from collections.abc import Mapping
from typing import Any

from rcxl.errors import InputError
from rcxl.functions.beam.options import EN, SP
from rcxl.functions.materials import read_concrete
from rcxl.materials.concrete import Code
from rcxl.methods import spans
from rcxl.sheets.beam.template.inputs import BAR_ROWS, FACTORS, SETTINGS, SLAB, setting_symbol
from rcxl.sheets.beam.template.places import LEFT, PLACES, SPAN
from rcxl.sheets.case import Call, bars_text, keyed_text, typed
from rcxl.sheets.flexure.template.call import flanged_section


def as_calls(inputs: Mapping[str, Any]) -> dict[str, Call]:
    """By the name of the place."""
    places = [LEFT] if inputs["support"] == spans.CANTILEVER else PLACES
    return {place.lower(): Call("RC_CHECK_BEAM", _cells(inputs, place)) for place in places}


def as_call(inputs: Mapping[str, Any]) -> Call:
    """That of the governing place."""
    calls = [call.remembering() for call in as_calls(inputs).values()]
    return max(calls, key=lambda call: call.result().detail.checked.utilisation)


def _cells(inputs: Mapping[str, Any], place: str) -> dict[str, Any]:
    row = PLACES.index(place)
    here = {symbol: value[row] for symbol, value in inputs.items() if isinstance(value, list)}
    code = read_concrete(inputs["concrete"]).code
    options = _options(inputs, code)
    deflects = place == SPAN or inputs["support"] == spans.CANTILEVER
    if deflects:
        options["loading"] = inputs["loading"]
        ends = {"M_left": inputs["M_service"][0] or None, "M_right": inputs["M_service"][2] or None}
        options |= ends if place == SPAN else {"support": spans.CANTILEVER}
    gamma_b = inputs["gamma_b"] if code is Code.SP63 and inputs["gamma_b"] != 1 else None
    return {
        "section": flanged_section(inputs),
        "bars": _bars(here, inputs),
        "concrete": keyed_text({"gamma_b": gamma_b}, inputs["concrete"]),
        "steel": inputs["steel"],
        "M": None if here["M_Ed"] is None else typed(here["M_Ed"]),
        "V": here["V_Ed"],
        "stirrups": _stirrups(here, inputs["stirrup_steel"]),
        "M_service": here["M_service"],
        "M_long": None if here["M_service"] is None else here["M_sustained"],
        "span": typed(inputs["L"]) if deflects else None,
        "options": keyed_text(options),
    }


def _options(inputs: Mapping[str, Any], code: Code) -> dict[str, Any]:
    """Only what differs from the default, so that the sheet cites the code for the rest."""
    options = {"slab": "yes" if inputs["member"] == SLAB else "no"}
    for setting in SETTINGS:
        value = inputs[setting_symbol(setting)]
        if setting.code in ("", SP if code is Code.SP63 else EN) and value != setting.default:
            options[setting.key] = value
    if code is Code.EC2:
        options |= {key: inputs[key] for key, _, default, _ in FACTORS if key != "gamma_b" and inputs[key] != default}
    return options


def _bars(here: Mapping[str, Any], inputs: Mapping[str, Any]) -> str:
    rows = []
    for row in BAR_ROWS:
        count, diameter, distance = (here[f"{row}_{part}"] for part in ("count", "diameter", "distance"))
        if count:
            face = row if row != "second" else "top" if (here["M_Ed"] or 0) < 0 else "bottom"
            spaced = f"d{typed(diameter)}@{typed(inputs['b'] / count)}"
            rows.append(f"{spaced if count % 1 else bars_text(count, diameter)} {face} {typed(distance)}")
    if not rows:
        raise InputError("Give bars at each place.")
    return "; ".join(rows)


def _stirrups(here: Mapping[str, Any], steel: str) -> str | None:
    return f"{bars_text(here['legs'], here['phi_w'])}@{typed(here['s_w'])}; {steel}" if here["legs"] else None
