"""The flexure template's table of steps: the paper's successive approximation."""

from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.sheets.flexure.template.formulas import PAPER, concrete_force, moment, only_if, steel_force
from rcxl.steps import Standing, Step

# One page of A4, and up to ten steps for each of the six digits of the default tolerance.
STEP_ROWS = 60
# Half of the 0.1% within which the template agrees with RC_MULT.
_MOST_SPREAD = 5e-4


def add_steps(doc: Document) -> None:
    _add_table(doc)
    _add_start(doc)
    _add_end(doc)


def _each_step(expression: str, first: str = "") -> list[Formula]:
    """The cells of a column, which are empty past the last step. The first may have a formula of its own."""
    return [Formula(first or expression), *[only_if("given(step)", expression)] * (STEP_ROWS - 1)]


def _add_table(doc: Document) -> None:
    goes_on = "prev(step_next, '') == 'on' or prev(step_next, '') == 'back'"
    crossed = "(step_residual > 0) != (prev(step_residual, 0) > 0)"
    turn = f"('stop' if abs(step_change) <= tolerance * (1 + 1e-9) else 'back') if {crossed} else 'on'"
    plane = ("step_eps_b", "step_chi")
    doc.table(
        Column(
            symbol="step",
            title="Step",
            cells=[Formula("1"), *[only_if(goes_on, "prev(step, 0) + 1")] * (STEP_ROWS - 1)],
            number_format="0",
        ),
        Column(
            symbol="step_change",
            printed_as="change",
            title="Change",
            cells=_each_step(
                "-0.1 if step == 2 else prev(step_change, 0) / (-10 if prev(step_next, '') == 'back' else 1)", first="0"
            ),
            rule="−0.1 at first; a tenth as much, the other way, after each change of sign",
            number_format="0E+0;-0E+0;",
            source=f"{PAPER} (12) to (15)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_share",
            printed_as="share",
            title="Share",
            cells=_each_step("prev(step_share, 0) + step_change", first="1"),
            rule="of the starting strain: the share before, plus the change",
            number_format="0.0000000",
            source=f"{PAPER} (12), (14)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_eps_b",
            printed_as="eps_b",
            title="Strain of the compressed face",
            cells=_each_step("start_b * (step_share if lowered == 'concrete' else 1)", first="start_b"),
            rule="lowered if the first residual is positive, else held",
            number_format="0.0000000",
            source=f"{PAPER} (12)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_eps_s",
            printed_as="eps_s",
            title="Strain of the deepest row",
            cells=_each_step("start_s * (step_share if lowered == 'steel' else 1)", first="start_s"),
            rule="lowered if the first residual is negative, else held",
            number_format="0.0000000",
            source=f"{PAPER} (15)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_chi",
            printed_as="chi",
            title="Curvature",
            cells=_each_step("(step_eps_b - step_eps_s) / h0"),
            rule="($eps_b$ − $eps_s$)/$h0$, as tension is negative",
            unit="1/mm",
            number_format="0.000E+0",
            source=f"{PAPER} (4)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_x",
            printed_as="x",
            title="Depth of the neutral axis",
            cells=_each_step("step_eps_b / step_chi"),
            rule="$eps_b$/$chi$",
            unit="mm",
            number_format="0.00",
            source=f"{PAPER} (3)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_N_b",
            printed_as="N_b",
            title="Force in the concrete",
            cells=_each_step(f"={concrete_force(*plane)}/1000"),
            rule="Σ Δb·∫σ dε/$chi$, from 0 to the strain at each edge where the width gains Δb",
            unit="kN",
            number_format="0.00",
            source=f"{PAPER} (11)",
            standing=Standing.CORRECTED,
        ),
        Column(
            symbol="step_N_s",
            printed_as="N_s",
            title="Force in the bars",
            cells=_each_step(f"={steel_force(*plane)}/1000"),
            rule="Σ $As$·σ, with σ at the strain $eps_b$ − $chi$·d of each row",
            unit="kN",
            number_format="0.00",
            source=f"{PAPER} (8) to (10)",
            standing=Standing.CORRECTED,
        ),
        Column(
            symbol="step_residual",
            printed_as="residual",
            title="Residual",
            cells=_each_step("step_N_b + step_N_s"),
            rule="$N_b$ + $N_s$",
            unit="kN",
            number_format="0.000",
            source=f"{PAPER} (11)",
            standing=Standing.PRINTED,
        ),
        Column(
            symbol="step_M",
            printed_as="M",
            title="Moment about the neutral axis",
            cells=_each_step(f"={moment(*plane)}/10^6"),
            rule="Σ Δb·∫σ·ε dε/$chi$² + Σ $As$·σ·(x − d)",
            unit="kN·m",
            number_format="0.000",
            source=f"{PAPER} (18)",
            standing=Standing.CORRECTED,
        ),
        Column(
            symbol="step_next",
            printed_as="next",
            title="Next",
            cells=_each_step(
                f"({turn}) if step_residual != 0 else 'stop'", first="'on' if step_residual != 0 else 'stop'"
            ),
            rule="back at a change of sign; stop there if the step is within the tolerance",
            number_format="General",
            source=f"{PAPER} (13)",
            standing=Standing.PRINTED,
        ),
        when="given(step)",
    )


def _add_start(doc: Document) -> None:
    doc.heading("Where the steps start")
    doc.note(
        "One strain is held and the other is stepped until the forces balance. Under a hogging moment the section is "
        "turned over. With a falling branch the moment can peak before a limit strain: the hidden worksheet Peak "
        "searches for that, and the held strain is then the peak's."
    )
    plane = ("start_b", "(start_b - start_s) / h0")
    doc.steps(
        Step(
            symbol="peak_moment",
            printed_as="M_max",
            title="Greatest moment found",
            expression="last(best_M) if falls else 'no falling branch'",
            unit="kN·m",
            number_format="0.000",
        ),
        Step(
            symbol="start_b",
            printed_as="eps_b",
            title="Face strain: its limit, or the peak's",
            expression="peak_eps_b if peaks and peak_by_concrete else eps_bu_used",
            number_format="0.000000",
        ),
        Step(
            symbol="start_s",
            printed_as="eps_s",
            title="Row strain: its limit, or the peak's",
            expression="peak_eps_s if peaks and not peak_by_concrete else -eps_su_used",
            number_format="0.000000",
        ),
        Step(
            symbol="start_N",
            printed_as="residual",
            title="Residual there",
            expression=f"=({concrete_force(*plane)}+{steel_force(*plane)})/1000",
            unit="kN",
            number_format="0.000",
        ),
        Step(symbol="lowered", title="The strain that is lowered", expression="'concrete' if start_N > 0 else 'steel'"),
        formulas=False,
    )


def _add_end(doc: Document) -> None:
    # Equilibrium lies between the last two steps. The product covers a turn of the moment between them.
    gap = "abs(at(step_{0}, count(step)) - at(step_{0}, max(1, count(step) - 1)))"
    spread = f"({gap.format('M')} + {gap.format('residual')} * {gap.format('x')} / 1000) / abs(at(step_M, count(step)))"
    doc.heading("Where they end")
    doc.steps(
        Step(
            symbol="spread",
            title=f"Doubt in the moment, at most {_MOST_SPREAD:.2%}",
            expression=spread,
            number_format="0.00000%",
        ),
        formulas=False,
    )
    doc.guard(
        "at(step_next, count(step)) == 'stop'",
        f"The table does not converge in {STEP_ROWS} steps. Loosen the tolerance.",
    )
    doc.guard(
        f"spread <= {_MOST_SPREAD}", "The last two steps are too far apart to fix the moment. Tighten the tolerance."
    )
    doc.guard(
        f"not falls or abs(at(step_M, count(step)) / last(best_M) - 1) <= {_MOST_SPREAD}",
        "The falling branch gives more than one equilibrium, and the table missed the peak. Use RC_MULT.",
    )
    doc.guard(
        "at(step_eps_b, count(step)) - at(step_chi, count(step)) * d_least <= eps_su_used",
        "A compressed row passes the steel's limit strain, which this procedure does not cover. Use RC_MULT.",
    )
    doc.guard("at(step_M, count(step)) > 0", "The table gives no capacity.")
