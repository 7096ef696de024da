"""The verdict: shear alone cannot pass a beam that fails in bending, or whose bars nothing has checked."""

from typing import NamedTuple

from rcxl.methods.utilisation import FAIL, PASS, verdict

NOT_CHECKED = "not checked"
INCOMPLETE = "INCOMPLETE: "
# Reservations, each of which keeps a beam that does not fail from passing.
NO_ANCHORAGE, NO_BARS = f"anchorage {NOT_CHECKED}", f"bars {NOT_CHECKED}"
WEAK_BARS = "bars fail by the model"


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


def verdict_on(utilisation: float, reservation: str, bending: Bending | None = None) -> str:
    if verdict(utilisation) == FAIL or (bending and bending.fails):
        return FAIL
    return INCOMPLETE + reservation if reservation else PASS
