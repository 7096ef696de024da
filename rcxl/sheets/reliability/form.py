"""The site form: from the beam, its crack and its gauges to the interval, all in ordinary formulas."""

from rcxl.functions.reliability.intervals import BOUNDS
from rcxl.methods.reliability import cracks, possibility
from rcxl.sheets.document import Document
from rcxl.sheets.model import Input, TitleBlock
from rcxl.sheets.reliability import blocks
from rcxl.steps import Standing, Step

_ROWS = 8
# A wide flange can raise K several times; more is a slip of the exponent.
_MOST_OWN_K = 10
_GAUGES = ("y_1", "eps_1", "y_2", "eps_2")


def _beam(doc: Document) -> None:
    doc.heading("The beam")
    low, high = BOUNDS["K"]
    doc.inputs(
        Input("b", 300, "mm", "Width; of a T-beam, the web's", low=20, high=1e5),
        Input("h0", 550, "mm", "Effective depth", low=20, high=1e4),
        Input("n_bars", 4, "", "Number of tension bars", low=1, whole=True),
        Input("d", 22, "mm", "Their diameter", low=2, high=100),
        Input("Es", 200000, "MPa", "Their modulus", low=1e5, high=2.5e5),
        Input("eta", 1, "", "1 for ribbed bars, 1.3 for plain", "SNiP, recalled", Standing.ASSUMED, low=1, high=1.4),
        Input("delta", 1, "", "1 in bending, 1.2 in tension", "SNiP, recalled", Standing.ASSUMED, low=1, high=1.2),
        Input("duration", "short", "", "Duration of the load", "short is the safer", choices=("short", "long")),
        Input("M", None, "kN·m", "Moment at the crack, if known", "may be blank", above=0, optional=True),
        Input("K_own", None, "1/MPa", "Your own $K$", "blank: from the beam", low=low, high=high, optional=True),
    )


def _readings(doc: Document) -> None:
    doc.heading("Readings")
    if doc.template:
        doc.note(
            "Give at least two different widths, depths and concrete strengths. For a depth, give the strains of two "
            "gauges (in any one unit, compression positive) or the depth itself."
        )
    line = "x_own if given(x_own) else y_1 + (y_2 - y_1) * eps_1 / (eps_1 - eps_2)"
    doc.table(
        blocks.sample("X", [0.18, 0.20, 0.22]),
        blocks.sample("Z", [10, 11.5, 13]),
        blocks.sample("W", [390]),
        Input("y_1", [20] * 3, "mm", "Depth of gauge 1", low=0, high=1e4, optional=True),
        Input("eps_1", [520, 540, 505], "", "Its strain", optional=True),
        Input("y_2", [120] * 3, "mm", "Depth of gauge 2", low=0, high=1e4, optional=True),
        Input("eps_2", [205, 235, 220], "", "Its strain", optional=True),
        blocks.sample("Y", [])._replace(symbol="x_own", title="Or the depth"),
        Step("x_read", line, "mm", "Depth of zero strain", "plane sections"),
        when="given(x_own) or given(eps_1)",
        rows=_ROWS,
    )
    narrow = blocks.narrow("XYZ")
    title = f"A spread under {possibility.NARROW_SPREAD:.0%} overstates $N$. The spreads are"
    doc.steps(Step("spreads", f"'TOO NARROW' if {narrow} else 'wide enough'", "", title, ""), formulas=False)


def _guard_gauges(doc: Document) -> None:
    doc.page("Gauge checks", printed=False)
    filled = " + ".join(f"(1 if given({gauge}) else 0)" for gauge in _GAUGES)
    whole = "gauges == 4 and not given(x_own) and (eps_1 - eps_2) * (y_2 - y_1) > 0"
    doc.table(
        Step("gauges", filled, "", "Gauge cells filled", ""),
        Step("faults", f"0 if gauges == 0 or ({whole}) else 1", "", "Faulty row", ""),
        like="X",
    )
    doc.guard(
        "sum(faults) == 0",
        "A row needs both gauges' depths and strains, with the strain falling with depth; or else the depth alone.",
    )


def _working(doc: Document) -> None:
    doc.heading("The constants")
    doc.steps(
        Step("As", "n_bars * pi * d**2 / 4", "mm²", "Area of the tension bars", ""),
        Step("A_0", "b * h0", "mm²", "Concrete above them", ""),
        cracks.RATIO,
        cracks.DURATION,
        cracks.WIDTH_PER_STRESS,
        cracks.CONSTANT._replace(expression=f"K_own if given(K_own) else {cracks.CONSTANT.expression}"),
    )
    doc.heading("The compressed depths")
    doc.steps(
        Step("a_crc", possibility.WIDTH[0].expression, "mm", "Middle width", ""),
        cracks.CRACK_STRESS,
        cracks.MOMENT_DEPTH._replace(expression=f"{cracks.MOMENT_DEPTH.expression} if given(M) else 'no moment'"),
        Step(
            "Delta_x",
            "min(x_moment - (max(x_read) + min(x_read)) / 2, 0) if given(M) else 0",
            "mm",
            "Correction of the depths",
            "used only where it lessens them",
            Standing.ASSUMED,
        ),
    )
    doc.table(Step("Y", "x_read + Delta_x", "mm", "Compressed depth", ""), like="X", when="given(x_read)")
    doc.guard(
        "not given(M) or 0 < x_moment < h0", "The moment and the crack width disagree. Check them, or clear the moment."
    )
    blocks.guard_samples(doc)
    doc.guard(
        f"min(Y) >= {BOUNDS['depths'][0]} and max(Y) < h0",
        "A compressed depth lies outside the beam. Are depths in mm?",
    )
    doc.guard(
        f"not given(K_own) or K_own <= {_MOST_OWN_K} * {cracks.CONSTANT.expression}",
        f"Your own K is over {_MOST_OWN_K} times the beam's. Check it, or the beam.",
    )
    for symbol in ("K", "K_s"):
        doc.guard(f"{BOUNDS[symbol][0]} <= {symbol} <= {BOUNDS[symbol][1]}", f"{symbol} is not that of a real beam.")


def site_form(block: TitleBlock | None = None, template: str = "") -> Document:
    """With its opening example. It is the template if it has that name, and otherwise the sheet of a filled one."""
    doc = Document(blocks.TITLE, blocks.METHOD, block, template=template)
    doc.page("Site form")
    doc.verdict(blocks.verdict("XYZ"), "N", "R", "a_lim")
    _beam(doc)
    blocks.settings(doc, possibility.DEFAULT_ALPHA, 0.99, optional=False)
    _readings(doc)
    blocks.charts(doc, concrete=True, steel=True)
    blocks.meaning(doc)
    _guard_gauges(doc)
    doc.page("Working")
    _working(doc)
    blocks.criteria(doc, gated=bool(template))
    blocks.widest_crack(doc)
    blocks.assumptions(doc, concrete=True, steel=True)
    blocks.chart_data(doc)
    doc.names |= {"X": "widths", "Z": "strengths", "W": "steel_strengths", "Y": "depths"}
    return doc
