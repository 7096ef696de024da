"""The flexure template's search for a peak of the moment before a limit strain, where a diagram falls."""

from rcxl.document import Document
from rcxl.document.model import Column
from rcxl.sheets.flexure.template.formulas import concrete_force, moment, only_if, steel_force
from rcxl.steps import Step

_GRID, _ZOOMS, _HALVINGS = 20, 9, 20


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
    # On a level stretch the margin keeps the limit state, rather than a point before it that rounding favours.
    better = "trial_M > prev(best_M, 0) * (1 + 1e-6)"
    doc.table(
        Column(symbol="t", cells=[only_if("falls", trial) for trial in trials], number_format="0.00000"),
        Step(
            symbol="trial_x",
            printed_as="x",
            title="Neutral axis",
            expression=f"x_half_{_HALVINGS}",
            unit="mm",
            number_format="0.00",
        ),
        Step(
            symbol="trial_chi",
            printed_as="chi",
            title="Curvature",
            expression=f"chi_half_{_HALVINGS}",
            unit="1/mm",
            number_format="0.000E+0",
        ),
        Step(
            symbol="trial_eps_b",
            printed_as="eps_b",
            title="Face strain",
            expression="trial_x * trial_chi",
            number_format="0.000000",
        ),
        Step(
            symbol="trial_M",
            printed_as="M",
            title="Moment",
            expression=f"={moment('trial_eps_b', 'trial_chi')}/10^6",
            unit="kN·m",
            number_format="0.000",
        ),
        Step(
            symbol="best_M",
            printed_as="M",
            title="Greatest so far",
            expression=f"trial_M if {better} else prev(best_M, 0)",
            unit="kN·m",
            number_format="0.000",
        ),
        Step(
            symbol="best_t",
            printed_as="t",
            title="It is at",
            expression=f"t if {better} else prev(best_t, 1)",
            number_format="0.00000",
        ),
        when="falls",
        spans={"trial_chi": 2, "trial_eps_b": 2, "trial_M": 2, "best_M": 2, "best_t": 2},
        legend=False,
    )
    _add_peak(doc)
    _add_halving(doc)


def _add_peak(doc: Document) -> None:
    best = "at({}, match(last(best_t), t)) if falls else 0"
    doc.steps(
        Step(symbol="peaks", title="The moment peaks first", expression="falls and last(best_t) < 1"),
        Step(symbol="peak_eps_b", title="Face strain at the peak", expression=best.format("trial_eps_b")),
        Step(
            symbol="peak_eps_s",
            title="Row strain at the peak",
            expression=f"peak_eps_b - h0 * ({best.format('trial_chi')})",
        ),
        Step(
            symbol="peak_by_concrete",
            title="The concrete is the nearer to its limit",
            expression="peak_eps_b / eps_bu_used >= -peak_eps_s / eps_su_used",
        ),
        formulas=False,
    )


def _add_halving(doc: Document) -> None:
    columns = []
    depth = "h0 / 2"
    for halving in range(1, _HALVINGS + 1):
        x, chi = f"x_half_{halving}", f"chi_half_{halving}"
        curvature = f"t**2 * min(eps_bu_used / {x}, eps_su_used / (h0 - {x}))"
        columns += [
            Step(symbol=x, title=f"Depth {halving}", expression=depth, unit="mm"),
            Step(symbol=chi, title=f"Curvature {halving}", expression=curvature, unit="1/mm"),
        ]
        plane = (f"{x} * {chi}", chi)
        depth = f"={{{x}}}-SIGN({concrete_force(*plane)}+{steel_force(*plane)})*{{h0}}/{2 ** (halving + 1)}"
    doc.table(*columns, like="t", when="falls", legend=False)
