"""Applying the rule for a verdict to a function's result."""

from rcxl.functions.declaration import Cell, Result, Table
from rcxl.functions.doubts import Remarks
from rcxl.verdicts import INCOMPLETE, ONLY_AS_MEASURED, PASS


def judged(result: Result, remarks: Remarks) -> Result:
    """The result with the remarks on its inputs in its scope and warnings, and with no PASS if it has a gap."""
    if not (remarks or result.scope.gaps or result.scope.cautions):
        return result
    values, scope = result.values, remarks.added_to(result.scope)
    # Strengths with no factor are what a test or a service state needs, so only a check warns of them.
    is_check = "verdict" in values or "utilisation" in values
    unsaid = [ONLY_AS_MEASURED, *(each.text for each in remarks if each.is_unfactored and not is_check)]
    cautions = (text for text in scope.cautions if text not in unsaid)
    warnings = list(dict.fromkeys([*scope.gaps, *result.warnings, *cautions]))
    if scope.gaps:
        values = {name: _withheld(name, value) for name, value in values.items()}
    return Result(values, warnings, result.detail, scope)


def _withheld(name: str, value: Cell | Table) -> Cell | Table:
    if not isinstance(value, Table):
        return _without_pass(name, value)
    if not any("verdict" in heading.lower() for heading in value.header):
        return value  # Its rows may be worked out only when they are read.
    return Table(value.header, [list(map(_without_pass, value.header, row)) for row in value.rows])


def _without_pass(name: str, cell: Cell) -> Cell:
    return INCOMPLETE if "verdict" in name.lower() and isinstance(cell, str) and cell == PASS else cell
