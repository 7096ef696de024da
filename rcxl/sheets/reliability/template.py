"""The template `reliability`."""

from collections.abc import Mapping
from typing import Any

from rcxl.errors import InputError
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import Template
from rcxl.sheets.reliability.blocks import SAMPLES
from rcxl.sheets.reliability.form import site_form


def _call(inputs: Mapping[str, Any]) -> Call:
    form = site_form(inputs)
    if form["problem"]:
        raise InputError(form["problem"])
    cells = {argument: form[symbol] for symbol, (argument, _, _) in SAMPLES.items()}
    cells |= {"K": form["K"], "K_s": form["K_s"], "alpha": form["alpha"], "N_required": form["N_req"]}
    return Call("RC_CRACK_LIMIT", cells, form=inputs)


TEMPLATE = Template(
    "Site form: the reliability of a cracked beam from a few readings",
    site_form,
    _call,
    {"N": "N", "verdict": "verdict"},
    1e-9,
)
