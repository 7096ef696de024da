"""A column's shear: a beam's check with the axial force, in each direction."""

import math

from rcxl.methods.beam.checks import Check
from rcxl.methods.beam.detailing import stirrup_rules
from rcxl.methods.beam.member import shear_working
from rcxl.methods.beam.profile import profile_givens, profile_of
from rcxl.methods.beam.working import Data, Working
from rcxl.methods.column.geometry import Properties, is_round, transposed
from rcxl.methods.column.member import Column
from rcxl.steps import Given, Standing

BOTH_DIRECTIONS = "shear: both directions"
_DIRECTIONS = {"x": "along y", "y": "along x"}


class Shear:
    def __init__(self, column: Column, properties: Properties) -> None:
        self._column, self._properties = column, properties
        self._round = is_round(column.section)
        self._faces: dict[tuple[str, bool, bool], list[Data]] = {}

    def under(self, V: float, Vx: float, N: float, long_term: bool) -> dict[str, Working]:
        """The working in each direction whose force is not NaN. A round section takes the resultant."""
        forces = {plane: force for plane, force in (("x", V), ("y", Vx)) if not math.isnan(force)}
        if self._round and forces:
            resultant = math.hypot(*forces.values())
            tried = (self._worst(plane, resultant, N, long_term) for plane in forces)
            return {"": max(tried, key=lambda working: working.utilisation)}
        return {_DIRECTIONS[plane]: self._worst(plane, force, N, long_term) for plane, force in forces.items()}

    def _worst(self, plane: str, V: float, N: float, long_term: bool) -> Working:
        """Shear bends the two ends in opposite senses, so either face may be the stretched one."""
        column, (A_c, A_s, *_) = self._column, self._properties
        values = column.under(long_term).data.values
        with_bars = column.to_sp63 and N > 0 and (1e3 * N > 0.5 * values["Rb"] * A_c or A_s > 0.03 * A_c)
        key = plane, long_term, with_bars
        if key not in self._faces:
            self._faces[key] = self._face_data(*key)
        workings = [shear_working(column.code, data, V, N) for data in self._faces[key]]
        worst = workings[0] if len(workings) == 1 else max(workings, key=lambda working: working.utilisation)
        if column.stirrups and worst["V"] > worst["V_Rd_c"]:
            worst.run(stirrup_rules(column.to_sp63, False, False, False))
        return worst

    def _face_data(self, plane: str, long_term: bool, with_bars: bool) -> list[Data]:
        column = self._column
        data = column.under(long_term).data
        givens = column.stirrups[plane].givens(self._round) if column.stirrups else []
        if with_bars:
            # The bars carry a large share of a large N. Left out, they would leave such a column no shear strength.
            area = self._properties.A_c + self._properties.A_s * data.values["Es"] * 0.0015 / data.values["Rb"]
            title = "Area of the concrete, and of the bars times Es·0.0015/Rb"
            givens.append(Given("A_c", area, "mm²", title, "adapted from SP 63 8.1.34", Standing.ASSUMED))
        profile = profile_of(column.section if plane == "x" else transposed(column.section))
        faces = [profile] if self._properties.planes[plane].symmetric else [profile, profile.flipped()]
        lacking = {"d": "One half of the section has no bars, so shear has no effective depth there."}
        return [data.plus([*profile_givens(face), *givens], lacking) for face in faces]


def directed(name: str, direction: str) -> str:
    subject, _, rest = name.partition(": ")
    return ": ".join(filter(None, (subject, " ".join(filter(None, (rest, direction))))))


def shear_checks(workings: dict[str, Working]) -> list[Check]:
    """Each direction's, and both together. Neither code says how, so their utilisations add as a vector's parts."""
    checks, parts = [], []
    for direction, working in workings.items():
        for each in working.checks:
            checks.append(Check(directed(each.name, direction), *each[1:]))
        parts.append(max(each.utilisation for each in working.checks if not each.detailing))
    if len(parts) > 1 and all(0 < part < math.inf for part in parts):
        both = math.hypot(*parts)
        checks.append(Check(BOTH_DIRECTIONS, both, 1.0, "", both, "our choice: √(ux² + uy²)"))
    return checks
