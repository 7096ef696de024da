"""What stands around the proof on a section's sheet: the loads, the verdict, the utilisation and the assumptions."""

from collections.abc import Sequence

from rcxl.functions.arguments import KN, KNM
from rcxl.methods.utilisation import Utilisation
from rcxl.section.geometry import Section
from rcxl.section.state import PEAK, State
from rcxl.sheets.document import Document
from rcxl.sheets.model import SOLVED, Input
from rcxl.sheets.proof.state import Proof
from rcxl.steps import Given, Step

UNCHECKED = "'Capacity only'"


def checked(utilisation: str = "utilisation") -> str:
    """The verdict. A capacity that is fed back as the load passes, whichever way the cells round it."""
    return f"'PASS' if {utilisation} <= 1.000000001 else 'FAIL'"


def applied_moment(M: float | None) -> Input:
    if M is None:
        return Input("M", None, "kN·m", "Applied moment", "not given", optional=True)
    return Input("M", M, "kN·m", "Applied moment", "input")


def applied_force(N: float) -> Input:
    return Input("N", N, "kN", "Axial force", "input")


def load_factor(document: Document, check: Utilisation, N: float, M: float) -> None:
    """Stores `k`, by which N and M grow together to the limit state."""
    state = check.state
    factor = state.N / KN / N if abs(N) * state.section.height > 1e3 * abs(M) else state.M / KNM / M
    document.stored(Given("k", factor, "", "Factor on the load", SOLVED))


def axial_cap(proof: Proof, N: float) -> None:
    proof.document.stored(Given("N_max", N, "kN", "Greatest force at an even strain", SOLVED))
    proof.document.pin("N_max")
    proof.pin_all()


def utilisation_from_factor(proof: Proof, check: Utilisation) -> None:
    document = proof.document
    document.guard("k > 0", "The factor on the load must be positive.")
    capped = document["k"] * check.utilisation > 1 + 1e-8
    if capped:
        axial_cap(proof, document["N"] / check.utilisation)
    document.steps(Step("utilisation", "max(1 / k, N / N_max)" if capped else "1 / k", "", "Utilisation", ""))
    document.formats["utilisation"] = "0.000"


def governs(document: Document, state: State, tag: str = "") -> None:
    """Which limit the proved state of this tag has reached."""
    u_b, u_s = (f"{share}_{tag}" if tag else share for share in ("u_b", "u_s"))
    reached = f"'{PEAK}'" if state.governs == PEAK else f"'concrete' if {u_b} >= {u_s} - 1e-9 else 'steel'"
    document.steps(Step("governs", reached, "", "Governed by", ""), formulas=False)


def closing(document: Document, section: Section, warnings: Sequence[str], *others: str) -> None:
    document.pages[0].most = 2
    tension = any(strip.concrete.takes_tension for strip in section.strips)
    document.basis(
        warnings,
        "Depths run from the top face. Plane sections stay plane, and the bars are fully bonded. "
        + ("Concrete works in tension until it cracks. " if tension else "Concrete takes no tension. ")
        + ("Bars displace the concrete around them." if section.deduct else "Bars do not displace concrete."),
        *others,
    )
