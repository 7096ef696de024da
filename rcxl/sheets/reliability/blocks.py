"""What the site form and the calculation sheets share: the readings' checks, the criteria, the charts, the meaning."""

from collections.abc import Sequence

import numpy as np

from rcxl.document import Document
from rcxl.document.model import Chart, Column, Input, Series
from rcxl.functions.reliability.intervals import KINDS
from rcxl.methods.reliability import possibility
from rcxl.sheets.ranged import ranged
from rcxl.steps import Standing, Step

TITLE = "Reliability of a cracked beam"
METHOD = "Possibility theory, from a few site readings, after Anon. reliability. Crack width to SNiP."

# By symbol: the function's argument, the unit and the title.
SAMPLES = {
    "X": ("widths", "mm", "Crack width"),
    "Y": ("depths", "mm", "Compressed depth"),
    "Z": ("strengths", "MPa", "Concrete prism strength"),
    "W": ("steel_strengths", "MPa", "Limit stress of the bars"),
}


def sample(symbol: str, readings: Sequence[float], name: str = "") -> Input:
    """A crack may be closed where it is read, and only the greatest reading of a sample can be unusually small."""
    argument, _, title = SAMPLES[symbol]
    kind, name = KINDS[argument], name or symbol
    entry = ranged(name, list(readings), kind._replace(least=0) if symbol == "X" else kind, title, optional=True)
    low, high = entry.usual
    return entry._replace(usual=(low and f"{low} if {name} >= max(column({name})) else 0", high))


def settings(alpha: float, required: float | None, optional: bool) -> tuple[Input, Input]:
    return (
        Input("alpha", alpha, "", "Cut level at the extreme readings", "Anon. reliability has 0.05", above=0, high=1),
        Input(
            "N_req",
            required,
            "",
            "Required necessity",
            "rcxl, as the paper sets none",
            Standing.ASSUMED,
            above=0,
            high=1,
            optional=optional,
        ),
    )


def narrow(samples: str) -> str:
    return " or ".join(f"max({x}) - min({x}) < {possibility.NARROW_SPREAD} * max({x})" for x in samples)


def verdict(samples: str) -> str:
    """A narrow spread overstates N, so it can fail a beam but not pass one."""
    return f"({possibility.TOO_NARROW!r} if {narrow(samples)} else 'PASS') if N >= N_req else 'FAIL'"


def guard_samples(doc: Document) -> None:
    doc.guard("alpha < 1 and N_req < 1", "The cut level and the required necessity must be below 1.")
    for symbol in "XYZ":
        if symbol in doc:
            doc.guard(
                f"max({symbol}) - min({symbol}) > {possibility.NO_SPREAD} * max({symbol})",
                f"{SAMPLES[symbol][2]} needs two or more different readings. With no spread it would count as certain.",
            )
    doc.guard(f"max(X) >= {KINDS['widths'].least}", "The crack widths must be in mm.")
    if "W" in doc:
        doc.guard("count(W) >= 1", "Give the limit stress of the bars.")


def meaning(doc: Document) -> None:
    doc.heading("What the interval means")
    doc.text(
        "The reliability is the interval from $N$ to $R$. $R$ says how possible it is that the beam holds, and $N$ how "
        "far the readings rule out that it fails. With $N$ near 1, only values far worse than any reading would fail "
        "the beam. With $N$ = 0, the middle values of the readings already fail it, and the lower $R$ is, the harder "
        "it is to believe otherwise. From 0 to 1 means that the readings decide nothing."
    )
    doc.text(
        "It is not a probability. $N$ = 0.99 does not mean one failure in a hundred, and cannot be set against a "
        "code's reliability index. If the worst readings taken together just reach the limit, $N$ = 1 − $alpha$; "
        "anything higher rests on the assumed bell shape beyond the readings."
    )


def _to_five_decimals(steps: Sequence[Step]) -> list[Step]:
    """N is judged by its last digits. A stress, and a ratio of about 10⁻⁵, keep the usual format."""
    return [step._replace(number_format="0.00000") if "MPa" not in step.unit else step for step in steps]


def criteria(doc: Document, gated: bool = False) -> None:
    """Every step from the samples that the document has to N and R. If `gated`, bad readings give no numbers at all."""
    concrete, steel = "Y" in doc, "W" in doc
    doc.heading("Readings as fuzzy variables")
    cut = possibility.CUT
    if gated:
        cut = cut._replace(expression=f"{cut.expression} if sound else na()", title=f"{cut.title}, √(−ln $alpha$)")
    doc.steps(cut, formulas=not gated)
    doc.steps(*_to_five_decimals(possibility.WIDTH))
    doc.steps(*(possibility.DEPTH + possibility.STRENGTH) * concrete, *possibility.STEEL_STRENGTH * steel)
    if concrete:
        doc.heading("The concrete above the crack: $X$/($Y$·$Z$) ≤ $K$")
        doc.steps(*_to_five_decimals(possibility.CONCRETE))
    if steel:
        doc.heading("The bars: $X$/$K_s$ ≤ $W$")
        doc.steps(*_to_five_decimals(possibility.STEEL))
    doc.heading("The interval")
    alone = "b" if concrete else "s"
    doc.steps(
        *(
            step if concrete and steel else step._replace(expression=f"{step.symbol}_{alone}", source="", standing=None)
            for step in _to_five_decimals(possibility.BOTH)
        )
    )


def widest_crack(doc: Document) -> None:
    doc.heading("The widest crack that meets the required necessity")
    steel = "W" in doc
    factors = [possibility.CONCRETE_FACTOR, *[possibility.STEEL_FACTOR] * steel]
    doc.steps(possibility.REQUIRED, *factors, possibility.widest_crack_step(steel)._replace(number_format="0.000"))


def charts(concrete: bool, steel: bool) -> list[Chart]:
    ratio = [Series("T = X/(Y·Z)", "T_plot", "pi_plot"), Series("K", "K_plot", "pi_ends", "dashed")]
    stresses = [Series("Stress", "sigma_plot", "pi_plot"), Series("Limit stress", "W_plot", "pi_plot", "dashed")]
    both = (
        Chart("Concrete: it fails right of K", "$T$, 10⁻⁶/MPa", "Possibility", ratio, y_range=(0, 1)),
        Chart("Bars: stress and its limit", "MPa", "Possibility", stresses, y_range=(0, 1)),
    )
    return [chart for chart, wanted in zip(both, (concrete, steel), strict=True) if wanted]


def chart_data(doc: Document) -> None:
    doc.page("Chart data", printed=False)
    # Widely scattered readings would otherwise be followed to a depth or a strength of zero.
    reach = "min(3, 0.7 * a_Y / b_Y, 0.7 * a_Z / b_Z)" if "Y" in doc else "3"
    columns = [
        Step(symbol="u_plot", title="Distance from the centres", expression=f"max(share * {reach}, -a_X / b_X)"),
        Step(symbol="pi_plot", title="Possibility", expression="exp(-(u_plot**2))", source=f"{possibility.PAPER} (5)"),
    ]
    if "Y" in doc:
        ratio = "10**6 * (a_X + b_X * u_plot) / ((a_Y - b_Y * u_plot) * (a_Z - b_Z * u_plot))"
        columns.append(
            Step(
                symbol="T_plot",
                title="Width over depth and strength",
                expression=ratio,
                unit="10⁻⁶/MPa",
                source=f"{possibility.PAPER} (7)",
            )
        )
    if "W" in doc:
        columns.append(
            Step(symbol="sigma_plot", title="Stress in the bars", expression="(a_X + b_X * u_plot) / K_s", unit="MPa")
        )
        columns.append(Step(symbol="W_plot", title="Their limit stress", expression="a_W + b_W * u_plot", unit="MPa"))
    doc.table(
        Column(symbol="share", title="Share of the range", cells=np.linspace(-1, 1, 41).round(2).tolist()), *columns
    )
    if "Y" in doc:
        doc.table(
            Column(symbol="pi_ends", title="Possibility", cells=[0, 1]),
            Step(symbol="K_plot", title="Limit", expression="10**6 * K", unit="10⁻⁶/MPa"),
        )


def assumptions(doc: Document, concrete: bool) -> None:
    doc.heading("Assumptions")
    doc.assumptions("Each quantity has a bell-shaped possibility, set by its least and greatest readings alone.")
    if concrete:
        doc.assumptions(
            "The concrete's stress is even over the compressed depth, and is compared with its prism strength."
        )
