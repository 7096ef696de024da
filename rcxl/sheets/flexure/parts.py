"""What the flexure sheets share: the sense of bending, the check of a moment, and the neutral axis."""

from rcxl.errors import InputError
from rcxl.functions.cells import read_yes_no
from rcxl.section.state import State
from rcxl.sheets.case import Call
from rcxl.sheets.document import Document
from rcxl.sheets.model import REDO
from rcxl.steps import Step

METHOD = (
    "Deformation model after V. A. Eryshev, Systems. Methods. Technologies, 2018, no. 1 (37), pp. 79–84. "
    "Compression and sagging are positive."
)
_OWN_SENSE = f"The moment bends the section the other way than this sheet assumes. {REDO}"


def oriented(call: Call) -> tuple[Call, float]:
    """The call and its sense. A negative applied moment makes it hogging."""
    options = call.options()
    hogging = read_yes_no(options.get("hogging", "no"), "hogging")
    if hogging and call.M is not None and call.M > 0:
        raise InputError(f"The option hogging needs a negative applied moment, not {call.M:g} kN·m.")
    if hogging or call.M is None or call.M >= 0:
        return call, -1.0 if hogging else 1.0
    rows = [[key, value] for key, value in {**options, "hogging": "yes"}.items()]
    return call._replace(cells={**call.cells, "options": rows}), -1.0


def moment_check(document: Document, sense: float) -> None:
    """The utilisation without axial force. Where no moment was given, a checker may still enter one."""
    known = document["M"] is not None
    expression = "M / M_ult" if known else "M / M_ult if given(M) else '–'"
    document.steps(Step("utilisation", expression, "", "Utilisation", ""), formulas=known)
    document.guard(f"M {'>=' if sense > 0 else '<='} 0", _OWN_SENSE)
    document.guard(f"M_ult {'>' if sense > 0 else '<'} 0", "The section has no capacity in this sense.")
    document.formats["utilisation"] = "0.000"


def neutral_axis(state: State, tag: str = "") -> list[Step]:
    if abs(state.top - state.bottom) <= 1e-9 * abs(state.top):
        return []
    expression = f"eps_top{tag} / chi{tag}" if state.curvature > 0 else f"-eps_bottom{tag} / chi{tag}"
    return [Step("x", expression, "mm", "Compressed depth", "Eryshev (4)")]
