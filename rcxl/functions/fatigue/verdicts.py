"""The verdict: shear alone cannot pass a beam that fails in bending, or whose bars nothing has checked."""

from collections.abc import Sequence
from typing import NamedTuple

from rcxl import verdicts
from rcxl.methods.utilisation import FULL, verdict
from rcxl.verdicts import FAIL, PASS, Scope

NOT_CHECKED = "not checked"
INCOMPLETE = f"{verdicts.INCOMPLETE}: "
# Reservations, each of which keeps a beam that does not fail from passing.
NO_ANCHORAGE, NO_BARS = f"anchorage {NOT_CHECKED}", f"bars {NOT_CHECKED}"
WEAK_BARS = "bars fail by the model"
CODES_FAIL = "both codes fail"

UNTESTED = (
    "No fatigue test of a beam has checked the model. Only its static limit and its curve for concrete are tested."
)
ACCEPTED = "SNiP and EN 1992 both fail this beam. The engineer has accepted the model in their place."
BLOCK_SCOPE = Scope(
    ("splitting", "bearing"),
    ("anchorage of the mesh", "the member around the block"),
    cautions=("No fatigue test of a block has checked the model. Only its curve for concrete is tested.",),
)
BEAM_NOT_CHECKED = (
    "static shear",
    "fatigue of the concrete in bending",
    "other moments",
    "cracks",
    "deflection",
    "detailing",
)


class Codes(NamedTuple):
    """The utilisation by each code, or for blocks of load EN 1992's damage. A code that does not apply has 0."""

    snip: float
    ec2: float

    @property
    def fail(self) -> bool:
        return min(self) > FULL

    @property
    def reservation(self) -> str:
        return f"{CODES_FAIL} (SNiP {round(self.snip, 2):g}, EN 1992 {round(self.ec2, 2):g})"


class Bending(NamedTuple):
    """The greatest shear in kN, and the moment that it gives under the load and the capacity in kN·m."""

    V: float
    M: float
    M_ult: float

    @property
    def fails(self) -> bool:
        return verdict(self.M / self.M_ult) == FAIL

    @property
    def warnings(self) -> list[str]:
        text = (
            f"The beam fails in bending first: {self.V:.4g} kN gives M = {self.M:.4g} kN·m under the load, "
            f"and RC_MULT is {self.M_ult:.4g} kN·m. The utilisation and the limit are those of shear alone."
        )
        return [text] if self.fails else []


def verdict_on(utilisation: float, reservations: Sequence[str], bending: Bending | None = None) -> str:
    if verdict(utilisation) == FAIL or (bending and bending.fails):
        return FAIL
    return INCOMPLETE + "; ".join(reservations) if reservations else PASS
