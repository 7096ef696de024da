"""The paper's procedure in cells: choose a face strain, find the neutral axis by halving, and read off N."""

from rcxl.document import Document
from rcxl.document.model import Chart, Column, Input, Series
from rcxl.methods.beam_column import closed_forms
from rcxl.methods.beam_column.closed_forms import PAPER
from rcxl.sheets.beam_column.coefficients import with_table_digits
from rcxl.sheets.beam_column.template.planes import equilibrium_columns, face_strains, load_factor
from rcxl.steps import Step, restated

_HALVINGS = 30
_BALANCED = "balanced"


def procedure(doc: Document) -> None:
    doc.heading("One point of the load path")
    doc.text(
        "Choose the strain of the top face. The page Trials finds the depth $z$ at which the section balances a force "
        "at $e0$. If $z$ exceeds $h$ the whole section is compressed, which is the first form of equilibrium; if not, "
        "it is the second. For measured strains give $z$ yourself. This point has no part in the verdict."
    )
    doc.inputs(
        Input("e0", 60, "mm", "Eccentricity toward the top face", "with any deflection", optional=True),
        Input("eps_c", 0.0022, "", "Strain of the top face", above=0, high=0.01, optional=True),
        Input(
            "z_own",
            None,
            "mm",
            "Your own depth of the neutral axis",
            "blank: from the trials",
            above=0,
            optional=True,
        ),
    )
    state = (
        "'past the limit strain' if eps_c > eps_cu1 or eps_s2 < -eps_ud else 'from your z' if given(z_own) else "
        f"'{_BALANCED}' if N_int > 0 and abs(residual) < 1e-5 * N_squash * h / 10**3 else 'bottom face governs'"
    )
    doc.steps(
        Step(
            symbol="z",
            title="Depth of the neutral axis",
            expression="z_own if given(z_own) else last(z_t)",
            unit="mm",
        ),
        Step(symbol="form", title="Form of equilibrium", expression="'first' if z > h else 'second'", source=PAPER),
        *map(with_table_digits, closed_forms.EQUILIBRIUM),
        Step(
            symbol="residual",
            title="Moment out of balance",
            expression="M_int - N_int * e0 / 10**3",
            unit="kN·m",
            source=f"{PAPER} (6, 10)",
        ),
    )
    doc.steps(Step(symbol="state", title="This point is", expression=state), formulas=False)
    doc.heading("The load path at $e0$, and its peak")
    doc.table(
        *face_strains(),
        Step(
            symbol="N_path",
            title="Force",
            expression=load_factor("1", "e0 / 1000", among="({level_p}={level})*"),
            unit="kN",
        ),
        legend=False,
    )
    doc.steps(
        Step(
            symbol="N_ult",
            title="Capacity at $e0$",
            expression="min(max(N_path), N_squash)",
            unit="kN",
            source="as DSTU",
        )
    )
    series = [Series("Load path", "eps_level", "N_path", "both"), Series("The point above", "eps_c", "N_int", "points")]
    doc.figures(Chart("Force against face strain", "Strain", "$N$, kN", series, x_format="0.0000"), height=55)


def trials(doc: Document) -> None:
    doc.heading("Successive approximation of the neutral axis")
    doc.text("The trial $w$ = $z$/($z$ + $h$) rises if the resultant lies above $e0$, or else falls, by halving steps.")
    forces = [step for step in equilibrium_columns("t", "z") if step.symbol != "eta_t"]
    doc.table(
        Column(symbol="trial", cells=range(1, _HALVINGS + 1)),
        # Short of 1, where the closed forms lose their digits.
        Step(symbol="w", expression="min(prev(w + turn / 2 ** (trial + 1), 0.5), 0.9999)"),
        Step(symbol="z_t", printed_as="z", expression="h * w / (1 - w)", unit="mm"),
        *(restated(step, {"eta_t": "eta"}) for step in forces),
        Step(symbol="turn", expression="1 if N_int_t <= 0 or M_int_t > N_int_t * e0 / 10**3 else -1"),
        legend=False,
    )
