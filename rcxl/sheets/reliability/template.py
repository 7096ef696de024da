"""The template `reliability`."""

from collections.abc import Mapping
from typing import Any

from rcxl.errors import InputError
from rcxl.sheets.catalog import Call, Template
from rcxl.sheets.reliability.blocks import SAMPLES
from rcxl.sheets.reliability.form import site_form


class FormCells(dict[str, Any]):
    """A function's cells with the filled form behind them, from which the sheet shows how K and the depths came."""

    inputs: Mapping[str, Any]


def _call(inputs: Mapping[str, Any]) -> Call:
    form = site_form().fill(inputs)
    if form["problem"]:
        raise InputError(form["problem"])
    cells = FormCells({argument: form[symbol] for symbol, (argument, _, _) in SAMPLES.items()})
    cells |= {"K": form["K"], "K_s": form["K_s"], "alpha": form["alpha"], "N_required": form["N_req"]}
    cells.inputs = inputs
    return Call("RC_CRACK_LIMIT", cells)


TEMPLATE = Template(
    "Site form: the reliability of a cracked beam from a few readings",
    lambda: site_form(template="reliability"),
    _call,
    {"N": "N", "verdict": "verdict"},
    1e-9,
)
