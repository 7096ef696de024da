"""What the flexure sheets share: the sense of bending, the method, and the check of a moment."""

from rcxl.document import Document
from rcxl.document.model import REDO
from rcxl.errors import InputError
from rcxl.functions.cells import read_yes_no
from rcxl.section.geometry import AnySection, Section
from rcxl.sheets.case import Call
from rcxl.sheets.proof.checks import model_of
from rcxl.steps import Step

_OWN_SENSE = f"The moment bends the section the other way than this sheet assumes. {REDO}"


def method(section: AnySection) -> str:
    """Eryshev's equations are for strips."""
    paper = ", with the equations of Eryshev" * isinstance(section, Section)
    return f"{model_of(section)}{paper}. Compression and sagging are positive."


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
