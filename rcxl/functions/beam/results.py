"""The outputs that every function with a list of checks shares."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from rcxl.errors import NoSolutionError
from rcxl.functions.declaration import Cell, Output, Result, Table
from rcxl.methods.beam.checks import Check, Checked

UTILISATION = Output("utilisation", "", "The greatest of the checks' demands over their limits")
VERDICT_OUTPUTS = (
    Output("verdict", "", "PASS, FAIL, or INCOMPLETE if an input is in doubt or a load is not checked"),
    Output("governs", "", "The check with the greatest utilisation"),
    Output("checks", "", "Table of each check's demand, limit, utilisation and clause, and of those not made"),
)
NOT_CHECKED = "not checked"


def utilisation_cell(check: Check) -> Cell:
    if math.isfinite(check.utilisation):
        return check.utilisation
    return NoSolutionError(
        f"The check of {check.name} fails: its limit is {check.limit:.4g} {check.unit}".strip() + "."
    )


def checks_table(checked: Checked) -> Table:
    rows: list[Sequence[Cell]] = [
        (each.name, each.demand, each.limit, utilisation_cell(each), each.clause, each.unit) for each in checked.checks
    ]
    rows += [(each.name, "", "", NOT_CHECKED, each.reason, "") for each in checked.not_checked]
    return Table(("check", "demand", "limit", "utilisation", "clause", "unit"), rows)


def checked_result(checked: Checked, values: Mapping[str, Cell | Table], detail: Any) -> Result:
    """The function's own `values`, with the utilisation, the verdict, the table of checks and the scope."""
    shared: dict[str, Cell | Table] = {
        "utilisation": utilisation_cell(checked.governing),
        "verdict": checked.verdict,
        "governs": checked.governs,
    }
    scope = checked.scope
    return Result({**shared, **values, "checks": checks_table(checked)}, scope.gaps + scope.cautions, detail, scope)
