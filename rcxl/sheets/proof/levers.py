"""What a checker compares with a hand calculation: the depth of the neutral axis, x/d and the lever arm."""

from typing import Any

from rcxl.document.model import Column
from rcxl.methods.flexure.ductility import levers
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import concretes_of
from rcxl.section.state import State
from rcxl.sheets.proof.common import PAPER
from rcxl.steps import Step


def neutral_axis(proof: Any, state: AnyState) -> list[Step]:
    """The step for `x`, unless the strain is even. The state is the one that the proof has without a tag."""
    if not has_axis(state):
        return []
    source = f"{PAPER} (3)" if PAPER in proof.document.method else ""
    return [Step("x", proof.across(state).axis, "mm", "Depth of the neutral axis", source)]


def has_axis(state: AnyState) -> bool:
    top, bottom = (state.top, state.bottom) if isinstance(state, State) else state.faces
    return abs(top - bottom) > 1e-9 * abs(top)


def has_lever_arm(state: AnyState) -> bool:
    uncracked = any(concrete.takes_tension for concrete in concretes_of(state.section))
    return has_axis(state) and not uncracked and levers(state) is not None


def lever_arm(proof: Any, state: AnyState) -> None:
    """Defines `h0`, `xi` and `z`, after `x`."""
    document, across = proof.document, proof.across(state)
    document.text("The bars in tension act together at the effective depth.")
    document.table(
        Column("tie", range(1, len(document["As"]) + 1), title="Row" if isinstance(state, State) else "Bar"),
        Step("d_t", across.bars, "mm", "Depth from the compressed face"),
        Step("F_t", "max(-F_s, 0)", "kN", "Tension"),
        like="As",
        legend=False,
    )
    axial = bool(round(state.N))
    moment = f"10**3 * ({across.moment})" + f" + N_int * (h0 - ({across.centroid}))" * axial
    document.steps(
        Step("h0", "sum(F_t * d_t) / sum(F_t)", "mm", "Effective depth"),
        Step("xi", "x / h0", "", "Relative depth of the axis, $x$/$h0$", number_format="0.000"),
        Step("z", f"({moment}) / ({'N_int + ' * axial}sum(F_t))", "mm", "Lever arm", "statics"),
    )
