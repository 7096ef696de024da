"""What the site form and the calculation sheets share: the readings' checks, the criteria, the charts, the meaning."""

from collections.abc import Sequence

import numpy as np

from rcxl.functions.reliability.intervals import BOUNDS
from rcxl.methods.reliability import possibility
from rcxl.sheets.document import Document
from rcxl.sheets.model import Chart, Column, Input, Series
from rcxl.steps import Standing, Step

TITLE = "Reliability of a cracked beam"
METHOD = "Possibility theory, from a few site readings; crack width to SNiP 2.03.01-84"

# By symbol: the function's argument, the unit and the title.
SAMPLES = {
    "X": ("widths", "mm", "Crack width"),
    "Y": ("depths", "mm", "Compressed depth"),
    "Z": ("strengths", "MPa", "Concrete prism strength"),
    "W": ("steel_strengths", "MPa", "Limit stress of the bars"),
}


def sample(symbol: str, readings: Sequence[float]) -> Input:
    argument, unit, title = SAMPLES[symbol]
    low, high = BOUNDS[argument]
    return Input(symbol, list(readings), unit, title, low=0 if symbol == "X" else low, high=high, optional=True)


def settings(doc: Document, alpha: float, required: float | None, optional: bool) -> None:
    doc.inputs(
        Input(
            "alpha",
            alpha,
            "",
            "Cut level, at the extreme readings",
            "the paper has 0.05",
            above=0,
            high=1,
        ),
        Input(
            "N_req",
            required,
            "",
            "Required necessity",
            "the paper sets none",
            Standing.ASSUMED,
            above=0,
            high=1,
            optional=optional,
        ),
    )
    doc.guard("alpha < 1 and N_req < 1", "The cut level and the required necessity must be below 1.")


def narrow(samples: str) -> str:
    return " or ".join(f"max({x}) - min({x}) < {possibility.NARROW_SPREAD} * max({x})" for x in samples)


def verdict(samples: str) -> str:
    """A narrow spread overstates N, so it can fail a beam but not pass one."""
    return f"({possibility.TOO_NARROW!r} if {narrow(samples)} else 'PASS') if N >= N_req else 'FAIL'"


def guard_samples(doc: Document) -> None:
    for symbol in "XYZ":
        if symbol in doc:
            doc.guard(
                f"max({symbol}) - min({symbol}) > {possibility.NO_SPREAD} * max({symbol})",
                f"{SAMPLES[symbol][2]} needs two or more different readings. With no spread it would count as certain.",
            )
    doc.guard(f"max(X) >= {BOUNDS['widths'][0]}", "The crack widths must be in mm.")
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


def criteria(doc: Document, gated: bool = False) -> None:
    """Every step from the samples that the document has to N and R. If `gated`, bad readings give no numbers at all."""
    concrete, steel = "Y" in doc, "W" in doc
    doc.heading("Readings as fuzzy variables")
    cut = possibility.CUT
    if gated:
        cut = cut._replace(expression=f"{cut.expression} if sound else na()", title=f"{cut.title}, √(−ln $alpha$)")
    doc.steps(cut, formulas=not gated)
    doc.steps(*possibility.WIDTH)
    doc.steps(*(possibility.DEPTH + possibility.STRENGTH) * concrete, *possibility.STEEL_STRENGTH * steel)
    if concrete:
        doc.heading("The concrete above the crack: $X$/($Y$·$Z$) ≤ $K$")
        doc.steps(*possibility.CONCRETE)
    if steel:
        doc.heading("The bars: $X$/$K_s$ ≤ $W$")
        doc.steps(*possibility.STEEL)
    doc.heading("The interval")
    alone = "b" if concrete else "s"
    doc.steps(
        *(
            step if concrete and steel else Step(step.symbol, f"{step.symbol}_{alone}", "", step.title, "")
            for step in possibility.BOTH
        )
    )
    doc.formats |= {f"{end}{of}": "0.00000" for end in ("N", "R", "Q", "beta") for of in ("", "_b", "_s")}
    doc.formats |= dict.fromkeys(("a_X", "b_X", "c_0", "c_1", "c_2"), "0.00000") | {"a_lim": "0.000", "a_crc": "0.000"}


def widest_crack(doc: Document) -> None:
    doc.heading("The widest crack that meets the required necessity")
    steel = "W" in doc
    factors = [possibility.CONCRETE_FACTOR, *[possibility.STEEL_FACTOR] * steel]
    doc.steps(possibility.REQUIRED, *factors, possibility.widest_crack_step(steel))


def charts(doc: Document, concrete: bool, steel: bool) -> None:
    ratio = [Series("T = X/(Y·Z)", "T_plot", "pi_plot"), Series("K", "K_plot", "pi_ends", "dashed")]
    stresses = [Series("Stress", "sigma_plot", "pi_plot"), Series("Limit stress", "W_plot", "pi_plot", "dashed")]
    both = (
        Chart("Concrete: it fails to the right of K", "$T$, 10⁻⁶/MPa", "Possibility", ratio, y_range=(0, 1)),
        Chart("Bars: stress and limit stress", "MPa", "Possibility", stresses, y_range=(0, 1)),
    )
    doc.figures(*(chart for chart, wanted in zip(both, (concrete, steel), strict=True) if wanted), height=50)


def chart_data(doc: Document) -> None:
    doc.page("Chart data", printed=False)
    # Widely scattered readings would otherwise be followed to a depth or a strength of zero.
    reach = "min(3, 0.7 * a_Y / b_Y, 0.7 * a_Z / b_Z)" if "Y" in doc else "3"
    columns = [
        Step("u_plot", f"max(share * {reach}, -a_X / b_X)", "", "Distance from the centres", ""),
        Step("pi_plot", "exp(-(u_plot**2))", "", "Possibility", f"{possibility.PAPER} (5)"),
    ]
    if "Y" in doc:
        ratio = "10**6 * (a_X + b_X * u_plot) / ((a_Y - b_Y * u_plot) * (a_Z - b_Z * u_plot))"
        columns.append(Step("T_plot", ratio, "10⁻⁶/MPa", "Width over depth and strength", f"{possibility.PAPER} (7)"))
    if "W" in doc:
        columns.append(Step("sigma_plot", "(a_X + b_X * u_plot) / K_s", "MPa", "Stress in the bars", ""))
        columns.append(Step("W_plot", "a_W + b_W * u_plot", "MPa", "Their limit stress", ""))
    doc.table(Column("share", np.linspace(-1, 1, 41).round(2).tolist(), title="Share of the range"), *columns)
    if "Y" in doc:
        doc.table(Column("pi_ends", [0, 1], title="Possibility"), Step("K_plot", "10**6 * K", "10⁻⁶/MPa", "Limit", ""))


def assumptions(doc: Document, concrete: bool, steel: bool) -> None:
    doc.heading("Assumptions")
    doc.assumptions(
        "Each quantity has a bell-shaped possibility, set by its least and greatest readings alone.",
        "The result holds for the load on the beam when it was measured, and for this crack. Shear, anchorage, "
        "corrosion and deflection are not checked.",
    )
    if concrete:
        doc.assumptions(
            "The concrete's stress is even over the compressed depth, and is compared with its prism strength."
        )
    if not (concrete and steel):
        doc.assumptions(f"The {'bars are' if concrete else 'concrete is'} not checked here.")
