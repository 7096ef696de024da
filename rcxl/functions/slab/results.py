"""The outputs and warnings of RC_SLAB."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.functions.arguments import KNM, load_scale
from rcxl.functions.declaration import Cell, Output, Result, Table
from rcxl.functions.slab.options import DIAGRAM, diagrams_of
from rcxl.functions.states import STATE_OUTPUTS, limit_state_warnings, span_warnings, state_values
from rcxl.methods.slab.interfaces import Interface, interfaces
from rcxl.methods.slab.member import Slab
from rcxl.methods.slab.transfer import Transfer
from rcxl.methods.spans import UNIFORM
from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.verdicts import FAIL, PASS, Scope

_LOAD = "kN/m or kN"
SCOPE = Scope(
    ("bending",),
    ("shear", "the joints between layers", "anchorage", "crack width", "the limit of deflection", "the day of release"),
)
# The span over the deflection at which the codes' limits usually begin.
_USUAL_STIFFNESS = 250
M_CRC = Output("M_crc", "kN·m", "Cracking moment: the greatest before a fibre passes its cracking strain")
TRANSFER_OUTPUTS = (
    Output("precompression", "", "Greatest stress at transfer, over the strength Rb there"),
    Output("transfer", "", "Table of each pass at transfer: its diagrams, face strains and curvature"),
    DIAGRAM,
)
_UNDER_LOAD = (
    Output("stage", "", "uncracked or cracked"),
    Output("crack_count", "", "Number of cracks in the span"),
    Output("h_crc", "mm", "Height of the crack at mid-span; 0 if there is none"),
    Output("cracks", "", "Table of each crack's position, moment and height"),
    Output("tau_max", "MPa", "Greatest shear stress at any interface of layers"),
    Output("tau_i", "MPa", "Greatest shear stress at interface i, from the top"),
    Output("interfaces", "", "Table of each interface's depth, shear stress and its position"),
    Output("deflection_en1992", "mm", "By the interpolation of EN 1992-1-1 (7.18) between the next two"),
    Output("deflection_uncracked", "mm", "If no section cracked: the lower bound"),
    Output("deflection_cracked", "mm", "If no concrete worked in tension: the upper bound"),
    Output("profile", "", "Table of the moment and curvature along half of the span"),
    *STATE_OUTPUTS,
)
OUTPUTS = (
    Output("deflection", "mm", "At mid-span, downward positive, camber included"),
    Output("camber", "mm", "Deflection under prestress alone; upward is negative"),
    Output("cracking_load", _LOAD, "Load at the first crack"),
    Output("failure_load", _LOAD, "Load at failure in bending"),
    Output("utilisation", "", "The load over the failure load"),
    Output("verdict", "", "PASS, FAIL or INCOMPLETE, for bending alone: under the load, and under self-weight"),
    Output("M_max", "kN·m", "Moment at mid-span, where the strains and stresses below are"),
    M_CRC,
    Output("M_ult", "kN·m", "Ultimate moment, as RC_MULT gives for the same diagrams"),
    Output("governs", "", "At failure: concrete or steel at its limit strain, or peak"),
    Output("deflection_ult", "mm", "Deflection at the failure load"),
    Output("weight", "kN/m", "Self-weight, at 2400 kg/m³ where a concrete has no density. It is not added to the load"),
    Output("bond_length", "mm", "Bond length la, which is also the spacing of the cracks"),
    Output("curve", "", "Table of load and deflection to failure, with EN 1992's and both bounds"),
    *TRANSFER_OUTPUTS,
    *_UNDER_LOAD,
)


class Loaded(NamedTuple):
    """A slab under a load in N/mm or N. `state` is at mid-span, and None beyond failure."""

    slab: Slab
    load: float
    state: State | None
    interfaces: list[Interface]


class _RowsOnDemand(Sequence[Sequence[Cell]]):
    """Rows that cost more than all other outputs together, and so are found only when they are shown."""

    def __init__(self, find: Callable[[], list[list[Cell]]]) -> None:
        self._rows = cache(find)

    def __len__(self) -> int:
        return len(self._rows())

    def __getitem__(self, index: Any) -> Any:
        return self._rows()[index]


def slab_result(slab: Slab, load: float, points: int) -> Result:
    span, scale = slab.span, load_scale(slab.span)
    unit = "kN/m" if span.loading == UNIFORM else "kN"
    carried = slab.carries(load)
    beyond = NoSolutionError(
        f"The load of {load / scale:.6g} {unit} is beyond the failure load, {slab.failure_load / scale:.6g} {unit}."
    )
    no_crack = NoSolutionError("The slab fails before it cracks, so it has no cracking load.")
    profile = slab.profile(np.array([min(load, slab.failure_load), slab.failure_load]))
    deflection, at_failure = profile.deflection.tolist()

    def curve() -> list[list[Cell]]:
        loads = slab.curve_loads(points)
        uncracked, cracked, interpolated = slab.comparisons(loads)
        columns = loads / scale, slab.deflections(loads), interpolated, uncracked, cracked
        return np.column_stack(columns).tolist()  # type: ignore[no-any-return]

    header = (f"load, {unit}", "deflection, mm", "EN 1992, mm", "uncracked, mm", "fully cracked, mm")
    values: dict[str, Cell | Table] = {
        "deflection": deflection if carried else beyond,
        "camber": slab.camber,
        "cracking_load": slab.cracking_load / scale if slab.cracks else no_crack,
        "failure_load": slab.failure_load / scale,
        "utilisation": load / slab.failure_load,
        "verdict": PASS if carried and slab.carries_itself else FAIL,
        "M_max": load * span.greatest_moment / KNM,
        "M_crc": slab.last_uncracked.M / KNM if slab.cracks else no_crack,
        "M_ult": slab.failure.M / KNM,
        "governs": slab.failure.governs,
        "deflection_ult": at_failure,
        "weight": slab.weight,
        "bond_length": slab.bond_length,
        "curve": Table(header, _RowsOnDemand(curve)),
        **transfer_values(slab.given, slab.transfer),
    }
    if not carried:
        rows, joints = range(1, len(slab.given.rows) + 1), range(1, len(slab.given.strips))
        numbered = [f"{name}_{i}" for name, count in (("eps", rows), ("sigma", rows), ("tau", joints)) for i in count]
        names = [output.name for output in _UNDER_LOAD if not output.name.endswith("_i")] + numbered
        loaded = Loaded(slab, load, None, [])
        return _result(values | dict.fromkeys(names, beyond), loaded, _warnings(loaded, unit))
    load = min(load, slab.failure_load)
    state = slab.state(load)
    loaded = Loaded(slab, load, state, interfaces(slab, load))
    along = np.column_stack([profile.position[0], profile.length[0], profile.M[0] / KNM, profile.curvature[0]])
    values |= _under_load(loaded) | state_values(state)
    values["profile"] = Table(("position, mm", "length, mm", "M, kN·m", "curvature, 1/mm"), along.tolist())
    return _result(values, loaded, _warnings(loaded, unit) + _deflection_warnings(span.length, deflection))


def _result(values: dict[str, Cell | Table], loaded: Loaded, warnings: list[str]) -> Result:
    return Result(values, warnings, loaded, SCOPE._replace(cautions=tuple(warnings)))


def _deflection_warnings(span: float, deflection: float) -> list[str]:
    if deflection * _USUAL_STIFFNESS <= span:
        return []
    return [
        f"The deflection is span/{span / deflection:.0f}. Its limit, usually span/{_USUAL_STIFFNESS}, is not checked."
    ]


def _under_load(loaded: Loaded) -> dict[str, Cell | Table]:
    slab, load, _, joints = loaded
    position, M, heights = slab.crack_pattern(load)
    uncracked, cracked, interpolated = (float(each[0]) for each in slab.comparisons(np.array([load])))
    pattern: dict[str, Cell | Table] = {
        "crack_count": len(position),
        "cracks": Table(
            ("position, mm", "M, kN·m", "height, mm"), np.column_stack([position, M / KNM, heights]).tolist()
        ),
    }
    if not slab.settings.discrete:
        pattern = dict.fromkeys(pattern, NoSolutionError("With discrete=no there are no separate cracks."))
    needs_tension = NoSolutionError("Without tension in its concrete, the slab does not carry this load.")
    return {
        "stage": "cracked" if len(position) else "uncracked",
        "h_crc": float(heights[len(heights) // 2]) if len(position) else 0.0,
        **pattern,
        "tau_max": max(each.tau for each in joints) if joints else NoSolutionError("One layer has no interface."),
        **{f"tau_{i}": each.tau for i, each in enumerate(joints, 1)},
        "interfaces": Table(
            ("depth, mm", "tau, MPa", "position, mm", "lesser Rbt, MPa"),
            [(each.depth, each.tau, round((each.start + each.end) / 2, 1), each.Rbt) for each in joints],
        ),
        "deflection_en1992": needs_tension if np.isnan(interpolated) else interpolated,
        "deflection_uncracked": uncracked,
        "deflection_cracked": needs_tension if np.isnan(cracked) else cracked,
    }


def transfer_values(section: Section, transfer: Transfer) -> dict[str, Cell | Table]:
    rows = [
        (number, stage, state.top, state.bottom, state.curvature)
        for number, (stage, state) in enumerate(transfer.passes, 1)
    ]
    return {
        "precompression": transfer.precompression,
        "transfer": Table(("pass", "diagrams", "eps_top", "eps_bottom", "curvature, 1/mm"), rows),
        "diagram": diagrams_of(section),
    }


def diagram_warnings(section: Section) -> list[str]:
    if any(strip.concrete.value("diagram") == "parabola" for strip in section.strips):
        return ["The parabola is a diagram for strength, softer than the concrete in service. Add diagram=sargin."]
    return []


def _warnings(loaded: Loaded, unit: str) -> list[str]:
    slab, load, _, joints = loaded
    warnings = limit_state_warnings(slab.failure) + diagram_warnings(slab.given)
    if not slab.cracks:
        warnings.append("The slab fails before it cracks, with no warning.")
    elif slab.cracking_load >= slab.failure_load * (1 - 1e-9):
        warnings.append("The slab is no stronger cracked than uncracked, so it falls at its first crack. Add steel.")
    if not slab.carries_itself:
        warnings.append(f"The slab fails under its own weight of {slab.weight:.3g} kN/m.")
    elif unit == "kN/m" and 0 < load < 0.95 * slab.weight:
        warnings.append(f"The load is below the self-weight of {slab.weight:.3g} kN/m, which is not added to it.")
    warnings += span_warnings(slab.section, slab.span)
    for when, found in (("this load", joints), ("the failure load", interfaces(slab, slab.failure_load))):
        worst = max(found, key=lambda each: each.tau - each.Rbt, default=None)
        if worst and worst.tau > worst.Rbt:
            warnings.append(
                f"At {when} the shear stress at depth {worst.depth:g} mm is {worst.tau:.3g} MPa, above the weaker "
                f"layer's Rbt of {worst.Rbt:.3g} MPa. The slab may fail in shear first, which is not checked."
            )
            break
    return warnings
