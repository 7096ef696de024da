"""What stands around the proof on a section's sheet: the loads, the verdict, the utilisation and the assumptions."""

from collections.abc import Sequence

from rcxl.document import Document
from rcxl.document.model import SOLVED, Input
from rcxl.functions.arguments import KN, KNM
from rcxl.materials.concrete import Code
from rcxl.methods.utilisation import Utilisation
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, Section, concretes_of
from rcxl.section.state import PEAK
from rcxl.sheets.proof.language import speaks_european
from rcxl.sheets.proof.materials import Materials
from rcxl.steps import Given, Step

UNCHECKED = "'Capacity only'"
_PEAKS = "the peak of the load"
_MODELS = {
    Code.SP63: "Deformation model of SP 63 8.1",
    Code.EC2: "Plane sections and the diagrams of EN 1992 6.1",
    Code.DBN: "Deformation method of DSTU, with the materials of DBN",
}


def model_of(section: AnySection) -> str:
    """The start of a sheet's line on its method."""
    concrete = concretes_of(section)[0]
    return _MODELS[concrete.code] if concrete.grade else "Deformation model"


def name_loads(document: Document, section: AnySection) -> None:
    """EN 1992 and DBN mark a design action with Ed, and a resistance with Rd."""
    if speaks_european(section):
        document.spelling |= {"N": "N_Ed", "M": "M_Ed", "Mx": "M_Ed_x", "My": "M_Ed_y", "h0": "d", "d": "d_i"}
        document.spelling |= {"N_limit": "N_Rd", "M_limit": "M_Rd", "Mx_limit": "M_Rd_x", "My_limit": "M_Rd_y"}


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
    document.stored(Given("k", factor, "", "Factor on the load at the limit state", SOLVED))


def axial_cap(proof: Materials, N: float) -> None:
    proof.document.stored(Given("N_max", N, "kN", "Greatest force at an even strain", SOLVED))
    proof.document.pin("N_max")
    proof.pin_all()


def utilisation_from_factor(proof: Materials, check: Utilisation) -> None:
    document = proof.document
    document.guard("k > 0", "The factor on the load must be positive.")
    capped = document["k"] * check.utilisation > 1 + 1e-8
    if capped:
        axial_cap(proof, document["N"] / check.utilisation)
    document.steps(Step("utilisation", "max(1 / k, N / N_max)" if capped else "1 / k", "", "Utilisation", ""))
    document.formats["utilisation"] = "0.000"


def governs(document: Document, state: AnyState, tag: str = "") -> None:
    """Which limit the proved state of this tag has reached."""
    u_b, u_s = (f"{share}_{tag}" if tag else share for share in ("u_b", "u_s"))
    reached = repr(_PEAKS) if state.governs == PEAK else f"'concrete' if {u_b} >= {u_s} - 1e-9 else 'steel'"
    document.steps(Step("governs", reached, "", "Capacity is set by"), formulas=False)


def closing(document: Document, section: AnySection, warnings: Sequence[str], *others: str) -> None:
    tension = any(concrete.takes_tension for concrete in concretes_of(section))
    level = ["Something else, such as a slab, holds the neutral axis level, and takes the moment about y."]
    document.basis(
        warnings,
        "Plane sections stay plane, and the bars are fully bonded. "
        + ("Concrete works in tension until it cracks. " if tension else "Concrete takes no tension. ")
        + ("Bars displace the concrete around them." if section.deduct else "Bars do not displace concrete."),
        "Depths run from the top face. " * isinstance(section, Section)
        + "Moments are about the centroid of the concrete outline.",
        *level * (not isinstance(section, Section) and section.level),
        *others,
    )
