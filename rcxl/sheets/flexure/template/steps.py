"""The flexure template's iterations: the paper's successive approximation, and the search for a peak before it."""

from rcxl.sheets.document import Document
from rcxl.sheets.flexure.template.formulas import concrete_force, moment, only_if, ruled, steel_force
from rcxl.sheets.model import Column, Formula
from rcxl.steps import Standing, Step

# One page of A4, and up to ten steps for each of the six digits of the default tolerance.
STEP_ROWS = 60
# Half of the 0.1% within which the template agrees with RC_MULT.
_MOST_SPREAD = 5e-4
_GRID, _ZOOMS, _HALVINGS = 20, 9, 20


def add_steps(doc: Document) -> None:
    doc.table(*_step_columns(doc))
    doc.heading("Where the steps start")
    doc.note(
        "One strain is held and the other is stepped until the forces balance. Under a hogging moment the section is "
        "turned over. With a falling branch the moment can peak before a limit strain: the hidden worksheet Peak "
        "searches for that, and the held strain is then the peak's."
    )
    start_b = "peak_eps_b if peaks and peak_by_concrete else eps_bu_used"
    start_s = "peak_eps_s if peaks and not peak_by_concrete else -eps_su_used"
    plane = ("start_b", "(start_b - start_s) / h0")
    doc.steps(
        Step("peak_moment", "last(best_M) if falls else 'no falling branch'", "kN·m", "Greatest moment found", ""),
        Step("start_b", start_b, "", "Face strain: its limit, or the peak's", ""),
        Step("start_s", start_s, "", "Row strain: its limit, or the peak's", ""),
        Step("start_N", f"=({concrete_force(*plane)}+{steel_force(*plane)})/1000", "kN", "Residual there", ""),
        Step("lowered", "'concrete' if start_N > 0 else 'steel'", "", "The strain that is lowered", ""),
        formulas=False,
    )
    doc.formats.update(start_b="0.000000", start_s="0.000000", start_N="0.000", peak_moment="0.000")
    doc.spelling.update(start_b="eps_b", start_s="eps_s", start_N="residual", peak_moment="M_max")
    # Equilibrium lies between the last two steps. The product covers a turn of the moment between them.
    gap = "abs(at(step_{0}, count(step)) - at(step_{0}, max(1, count(step) - 1)))"
    spread = f"({gap.format('M')} + {gap.format('residual')} * {gap.format('x')} / 1000) / abs(at(step_M, count(step)))"
    doc.heading("Where they end")
    doc.steps(Step("spread", spread, "", f"Doubt in the moment, at most {_MOST_SPREAD:.2%}", ""), formulas=False)
    doc.formats["spread"] = "0.00000%"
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


def _step_columns(doc: Document) -> list[Column]:
    def column(name: str, first: str, later: str, number_format: str, *words: str, fixed: bool = False) -> Column:
        symbol = f"step_{name}"
        doc.formats[symbol] = number_format
        doc.spelling[symbol] = name
        cells = [Formula(first), *[only_if("given(step)", later or first)] * (STEP_ROWS - 1)]
        return ruled(symbol, cells, *words, standing=Standing.CORRECTED if fixed else Standing.PRINTED)

    goes_on = "prev(step_next, '') == 'on' or prev(step_next, '') == 'back'"
    crossed = "(step_residual > 0) != (prev(step_residual, 0) > 0)"
    turn = f"('stop' if abs(step_change) <= tolerance * (1 + 1e-9) else 'back') if {crossed} else 'on'"
    change = "-0.1 if step == 2 else prev(step_change, 0) / (-10 if prev(step_next, '') == 'back' else 1)"
    plane = ("step_eps_b", "step_chi")
    doc.formats["step"] = "0"
    # fmt: off
    return [
        Column("step", [Formula("1"), *[only_if(goes_on, "prev(step, 0) + 1")] * (STEP_ROWS - 1)], title="Step"),
        column("change", "0", change, "0E+0;-0E+0;", "", "Change",
               "−0.1 at first; a tenth as much, the other way, after each change of sign", "(12) to (15)"),
        column("share", "1", "prev(step_share, 0) + step_change", "0.0000000", "", "Share",
               "of the starting strain: the share before, plus the change", "(12), (14)"),
        column("eps_b", "start_b", "start_b * (step_share if lowered == 'concrete' else 1)", "0.0000000", "",
               "Strain of the compressed face", "lowered if the first residual is positive, else held", "(12)"),
        column("eps_s", "start_s", "start_s * (step_share if lowered == 'steel' else 1)", "0.0000000", "",
               "Strain of the deepest row", "lowered if the first residual is negative, else held", "(15)"),
        column("chi", "(step_eps_b - step_eps_s) / h0", "", "0.000E+0", "1/mm", "Curvature",
               "($eps_b$ − $eps_s$)/$h0$, as tension is negative", "(4)"),
        column("x", "step_eps_b / step_chi", "", "0.00", "mm", "Depth of the neutral axis", "$eps_b$/$chi$", "(3)"),
        column("N_b", f"={concrete_force(*plane)}/1000", "", "0.00", "kN", "Force in the concrete",
               "Σ Δb·∫σ dε/$chi$, from 0 to the strain at each edge where the width gains Δb", "(11)", fixed=True),
        column("N_s", f"={steel_force(*plane)}/1000", "", "0.00", "kN", "Force in the bars",
               "Σ $As$·σ, with σ at the strain $eps_b$ − $chi$·d of each row", "(8) to (10)", fixed=True),
        column("residual", "step_N_b + step_N_s", "", "0.000", "kN", "Residual", "$N_b$ + $N_s$", "(11)"),
        column("M", f"={moment(*plane)}/10^6", "", "0.000", "kN·m", "Moment about the neutral axis",
               "Σ Δb·∫σ·ε dε/$chi$² + Σ $As$·σ·(x − d)", "(18)", fixed=True),
        column("next", "'on' if step_residual != 0 else 'stop'", f"({turn}) if step_residual != 0 else 'stop'",
               "General", "", "Next", "back at a change of sign; stop there if the step is within the tolerance",
               "(13)"),
    ]
    # fmt: on


def add_peak_search(doc: Document) -> None:
    """The greatest moment over all shares of the limit strains: a grid from the limit down, then ever closer pairs."""
    doc.heading("Search for the peak, where a diagram has a falling branch")
    doc.note(
        "The moment can then peak before a limit strain. Each line scales both limit strains by $t$², and finds "
        f"equilibrium by halving $x$ {_HALVINGS} times, in the last table. The steps then start from the peak."
    )
    trials = [f"{1 - row / _GRID:g}" for row in range(_GRID)]
    for zoom in range(1, _ZOOMS + 1):
        reach = f"1 / {_GRID * 2**zoom}"
        trials += [f"prev(best_t, 0) - {reach}", f"min(1, prev(prev(best_t, 0), 0) + {reach})"]
    plane = ("trial_eps_b", "trial_chi")
    # On a level stretch the margin keeps the limit state, rather than a point before it that rounding favours.
    better = "trial_M > prev(best_M, 0) * (1 + 1e-6)"
    lines = [
        ("trial_x", f"x_half_{_HALVINGS}", "mm", "Neutral axis", "0.00"),
        ("trial_chi", f"chi_half_{_HALVINGS}", "1/mm", "Curvature", "0.000E+0"),
        ("trial_eps_b", "trial_x * trial_chi", "", "Face strain", "0.000000"),
        ("trial_M", f"={moment(*plane)}/10^6", "kN·m", "Moment", "0.000"),
        ("best_M", f"trial_M if {better} else prev(best_M, 0)", "kN·m", "Greatest so far", "0.000"),
        ("best_t", f"t if {better} else prev(best_t, 1)", "", "It is at", "0.00000"),
    ]
    doc.table(
        ruled("t", [only_if("falls", trial) for trial in trials], "", ""),
        *(ruled(name, [only_if("falls", line)] * len(trials), *words) for name, line, *words, _ in lines),
        spans={"trial_chi": 2, "trial_eps_b": 2, "trial_M": 2, "best_M": 2, "best_t": 2},
    )
    doc.formats.update({line[0]: line[-1] for line in lines}, t="0.00000")
    doc.spelling.update(trial_x="x", trial_chi="chi", trial_eps_b="eps_b", trial_M="M", best_M="M", best_t="t")


def add_halving(doc: Document) -> None:
    best = "at({}, match(last(best_t), t)) if falls else 0"
    lines = {
        "peaks": "falls and last(best_t) < 1",
        "peak_eps_b": best.format("trial_eps_b"),
        "peak_eps_s": f"peak_eps_b - h0 * ({best.format('trial_chi')})",
        "peak_by_concrete": "peak_eps_b / eps_bu_used >= -peak_eps_s / eps_su_used",
    }
    doc.steps(*(Step(symbol, line, "", symbol.replace("_", " "), "") for symbol, line in lines.items()), formulas=False)
    columns = []
    depth = "h0 / 2"
    for halving in range(1, _HALVINGS + 1):
        x, chi = f"x_half_{halving}", f"chi_half_{halving}"
        columns += [
            Step(x, depth, "mm", f"Depth {halving}", ""),
            Step(chi, f"t**2 * min(eps_bu_used / {x}, eps_su_used / (h0 - {x}))", "1/mm", f"Curvature {halving}", ""),
        ]
        plane = (f"{x} * {chi}", chi)
        depth = f"={{{x}}}-SIGN({concrete_force(*plane)}+{steel_force(*plane)})*{{h0}}/{2 ** (halving + 1)}"
    doc.table(*columns, like="t", when="falls", legend=False)
