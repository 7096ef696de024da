"""The concrete of a proved state again, by the paper's ω and β."""

from rcxl.methods.beam_column.closed_forms import BETA, CONCRETE, OMEGA, POWERS
from rcxl.section.state import State
from rcxl.sheets.proof import Proof
from rcxl.sheets.proof.state import TOLERANCE
from rcxl.sheets.restating import restated
from rcxl.steps import Step

# In heights. With the neutral axis farther off, the strain is as good as even, and the forms lose their digits.
_FARTHEST_AXIS = 1000


def closed_forms(proof: Proof, state: State) -> None:
    """Adds nothing unless the section is a rectangle with the polynomial diagram, and its concrete takes no tension."""
    doc, height, concrete = proof.document, state.section.height, state.section.strips[0].concrete
    polynomial = concrete.value("diagram") == "polynomial" and proof.law(concrete).whole and not concrete.takes_tension
    if not (proof.is_rectangle and polynomial and 1e-6 * height < state.x < _FARTHEST_AXIS * height):
        return
    sagging, first_form = state.curvature > 0, state.x > height
    face = "eps_top" if sagging else "eps_bottom"
    names = {"eps_c": face, "eps_c1": "eps_b0", "f_cd": "Rb", **{f"a_{k}": f"a{k}" for k in POWERS}}
    eta, *cut, force, moment = CONCRETE
    if not first_form:
        names |= {"omega_h": "omega", "beta_h": "beta"}
    doc.heading(
        f"The concrete again, by $omega$ and $beta$: the {'first' if first_form else 'second'} form of equilibrium"
    )
    doc.steps(
        Step("z", f"{face} / abs(chi)", "mm", "Neutral axis, from the more compressed face", ""),
        *(restated(step, names) for step in (eta, *(cut if first_form else (OMEGA, BETA)), force, moment)),
    )
    doc.formats |= dict.fromkeys(("omega", "beta", "omega_h", "beta_h"), "0.00000")
    room = TOLERANCE * max(doc["N_c"], 1)
    about_centroid = f"M_c - N_c * (z - y_c) / 10**3 {'-' if sagging else '+'} sum(M_b)"
    doc.guard(
        f"abs(N_c - sum(F_b)) <= {room:.1g} and abs({about_centroid}) <= {room * height / 1e3:.1g}",
        "The closed forms and the pieces give different forces in the concrete.",
        "They agree with the pieces",
    )
