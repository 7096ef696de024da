"""The concrete of a proved state again, by the paper's ω and β."""

from rcxl.methods.beam_column.closed_forms import BETA, CONCRETE, OMEGA, POWERS
from rcxl.section.biaxial_state import AnyState
from rcxl.section.state import State
from rcxl.sheets.proof import Proof, ShapeProof
from rcxl.sheets.proof.common import TOLERANCE
from rcxl.steps import Step, restated

# In heights. With the neutral axis farther off, the strain is as good as even, and the forms lose their digits.
_FARTHEST_AXIS = 1000


def with_table_digits(step: Step) -> Step:
    """ω and β show the five decimals of the paper's tables. Any other step stays as it is."""
    return step._replace(number_format="0.00000") if step.symbol.startswith(("omega", "beta")) else step


def closed_forms(proof: Proof | ShapeProof, state: AnyState) -> None:
    """Adds nothing unless the section is a rectangle with the polynomial diagram, and its concrete takes no tension."""
    if not (isinstance(proof, Proof) and isinstance(state, State)):
        return
    doc, height, concrete = proof.document, state.section.height, state.section.strips[0].concrete
    polynomial = concrete.value("diagram") == "polynomial" and proof.law(concrete).whole and not concrete.takes_tension
    if not (proof.is_rectangle and polynomial and 1e-6 * height < state.x < _FARTHEST_AXIS * height):
        return
    sagging, first_form = state.curvature > 0, state.x > height
    face = "eps_top" if sagging else "eps_bottom"
    names = {"eps_c": face, "eps_c1": "eps_b0", "f_cd": "Rb", **{f"a_{k}": f"a{k}" for k in POWERS}}
    eta, *cut, force, moment = CONCRETE
    steps = (eta, *(cut if first_form else (OMEGA, BETA)), force, moment)
    if not first_form:
        names |= {"omega_h": "omega", "beta_h": "beta"}
    doc.heading(
        f"The concrete again, by $omega$ and $beta$: the {'first' if first_form else 'second'} form of equilibrium"
    )
    # The pieces' forces and moments may be printed with the same letters.
    doc.spelling |= {"N_c": "N_omega", "M_c": "M_beta"}
    doc.steps(
        Step(
            symbol="z",
            title="Neutral axis, from the more compressed face",
            expression=f"{face} / abs(chi)",
            unit="mm",
        ),
        *(with_table_digits(restated(step, names)) for step in steps),
    )
    room = TOLERANCE * max(doc["N_c"], 1)
    about_centroid = f"M_c - N_c * (z - y_c) / 10**3 {'-' if sagging else '+'} sum(M_b)"
    doc.guard(
        f"abs(N_c - sum(F_b)) <= {room:.1g} and abs({about_centroid}) <= {room * height / 1e3:.1g}",
        "The closed forms and the pieces give different forces in the concrete.",
        "This force and moment agree with the sums of the pieces",
    )
