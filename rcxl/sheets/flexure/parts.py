"""What the flexure sheets share: the case as it was typed, its loads, and its assumptions."""

from collections.abc import Sequence
from typing import Any

from rcxl.errors import InputError
from rcxl.functions.cells import as_rows, fold, is_blank, read_number, read_pairs, read_yes_no
from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.sheets.catalog import Call
from rcxl.sheets.document import Document
from rcxl.sheets.model import Input
from rcxl.steps import Step

METHOD = (
    "Deformation model after V. A. Eryshev, Systems. Methods. Technologies, 2018, no. 1 (37), pp. 79–84. "
    "Compression and sagging are positive."
)
# A capacity that is fed back as the load passes, whichever way the cells round it.
CHECKED = "'PASS' if utilisation <= 1.000000001 else 'FAIL'"
UNCHECKED = "'Capacity only'"
OWN_SENSE = "The moment bends the section the other way than this sheet assumes. Run rcxl again."


def number_in(call: Call, argument: str) -> float:
    """The number given for an argument, or 0 if it was left out."""
    cell = call.cells.get(argument)
    while isinstance(cell, list | tuple) and cell:
        cell = cell[0]
    return 0.0 if is_blank(cell) else read_number(cell, argument)


def options_in(call: Call) -> dict[str, Any]:
    """The options as they were typed, by their keys in lower case."""
    cell = call.cells.get("options")
    rows = as_rows(cell) or [[cell]]
    if all(is_blank(each) for row in rows for each in row):
        return {}
    pairs = read_pairs(rows[0][0] if len(rows[0]) == 1 else rows, "options")
    return {fold(key): "yes" if value is None else value for key, value in pairs}


def oriented(call: Call) -> tuple[Call, float]:
    """The call and its sense. A negative applied moment makes it hogging."""
    options = options_in(call)
    hogging = read_yes_no(options.get("hogging", "no"), "hogging")
    if hogging and call.M is not None and call.M > 0:
        raise InputError(f"The option hogging needs a negative applied moment, not {call.M:g} kN·m.")
    if hogging or call.M is None or call.M >= 0:
        return call, -1.0 if hogging else 1.0
    rows = [[key, value] for key, value in {**options, "hogging": "yes"}.items()]
    return call._replace(cells={**call.cells, "options": rows}), -1.0


def applied_moment(M: float | None) -> Input:
    if M is None:
        return Input("M", None, "kN·m", "Applied moment", "not given", optional=True)
    return Input("M", M, "kN·m", "Applied moment", "input")


def applied_force(N: float) -> Input:
    return Input("N", N, "kN", "Axial force", "input")


def moment_check(document: Document, sense: float) -> None:
    """The utilisation without axial force. Where no moment was given, a checker may still enter one."""
    known = document["M"] is not None
    expression = "M / M_ult" if known else "M / M_ult if given(M) else '–'"
    document.steps(Step("utilisation", expression, "", "Utilisation", ""), formulas=known)
    document.guard(f"M {'>=' if sense > 0 else '<='} 0", OWN_SENSE)
    document.guard(f"M_ult {'>' if sense > 0 else '<'} 0", "The section has no capacity in this sense.")
    document.formats["utilisation"] = "0.000"


def neutral_axis(state: State, tag: str = "") -> list[Step]:
    if abs(state.top - state.bottom) <= 1e-9 * abs(state.top):
        return []
    expression = f"eps_top{tag} / chi{tag}" if state.curvature > 0 else f"-eps_bottom{tag} / chi{tag}"
    return [Step("x", expression, "mm", "Compressed depth", "Eryshev (4)")]


def closing(document: Document, section: Section, warnings: Sequence[str], *others: str) -> None:
    document.pages[0].most = 2
    tension = any(strip.concrete.takes_tension for strip in section.strips)
    document.heading("Assumptions and warnings" if warnings else "Assumptions")
    document.assumptions(
        "Depths run from the top face. Plane sections stay plane, and the bars are fully bonded. "
        + ("Concrete works in tension until it cracks. " if tension else "Concrete takes no tension. ")
        + ("Bars displace the concrete around them." if section.deduct else "Bars do not displace concrete."),
        *others,
    )
    document.warnings(*warnings)
