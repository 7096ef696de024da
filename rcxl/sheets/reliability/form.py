"""The site form: from the beam, its crack and its gauges to the interval, all in ordinary formulas."""

from collections.abc import Mapping
from typing import Any

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.model import Input, TitleBlock
from rcxl.functions.reliability.intervals import BARS_AT_CRACK, CONCRETE_AT_CRACK, KINDS, scope_of
from rcxl.methods.reliability import cracks, possibility
from rcxl.sheets.live_sketch import LiveRow, LiveStrip, live_sketch
from rcxl.sheets.ranged import ranged
from rcxl.sheets.reliability import blocks
from rcxl.steps import Standing, Step

_ROWS = 8
# A wide flange can raise K several times; more is a slip of the exponent.
_MOST_OWN_K = 10
_GAUGES = ("y_1", "eps_1", "y_2", "eps_2")
_READINGS = ("X", "Z", "W", *_GAUGES, "x_own")
_DISAGREE = (
    "The moment and the crack width disagree, so one of them, or the beam's data, is wrong. Check the moment, the "
    "bars and the effective depth, and measure the crack again."
)


def _beam(doc: Document) -> None:
    recalled = ("SNiP", Standing.RECALLED)
    doc.inputs(
        ranged("b", 300, ranges.SECTION_SIZE, "Width, or that of the web"),
        ranged("h0", 550, ranges.SECTION_SIZE._replace(most=1e4, low=100), "Effective depth"),
        Input("n_bars", 4, "", "Number of tension bars", low=1, whole=True, printed_as="n"),
        ranged("d", 22, ranges.BAR_DIAMETER, "Their diameter"),
        ranged("Es", 200000, ranges.STEEL_MODULUS._replace(least=1e5, most=2.5e5), "Their modulus"),
        Input("eta", 1, "", "1 for ribbed bars, 1.3 for plain", *recalled, low=1, high=1.4),
        Input("M", None, "kN·m", "Moment at the crack, if known", above=0, optional=True),
        Input("duration", "short", "", "Duration of the load", "rcxl: short is the safer", choices=("short", "long")),
        Input("delta", 1, "", "1 in bending, 1.2 in tension", *recalled, low=1, high=1.2),
        ranged("K_own", None, KINDS["K"], "Your own constant, if any", optional=True),
        *blocks.settings(possibility.DEFAULT_ALPHA, 0.99, optional=False),
        across=2,
    )


def _readings(doc: Document, rows: int) -> None:
    doc.heading("Readings" + ": two or more different widths, strengths and depths" * bool(doc.template))
    line = "x_own if given(x_own) else y_1 + (y_2 - y_1) * eps_1 / (eps_1 - eps_2)"
    columns = (
        blocks.sample("X", [0.18, 0.20, 0.22]),
        blocks.sample("Z", [10, 11.5, 13]),
        blocks.sample("W", [390]),
        Input("y_1", [20] * 3, "mm", "Gauge 1 at", low=0, high=1e4, optional=True),
        Input("eps_1", [520, 540, 505], "", "Its strain", optional=True),
        Input("y_2", [120] * 3, "mm", "Gauge 2 at", low=0, high=1e4, optional=True),
        Input("eps_2", [205, 235, 220], "", "Its strain", optional=True),
        blocks.sample("Y", [], name="x_own")._replace(title="Or the depth"),
    )
    doc.table(
        *(column._replace(value=column.value[:rows]) for column in columns),
        Step(symbol="x_read", title="Depth of zero strain", expression=line, unit="mm", source="plane sections"),
        when="given(x_own) or given(eps_1)",
        rows=rows,
        spans={"X": 2, "Z": 2, "W": 2},
    )
    if doc.template:
        doc.note(
            "For a compressed depth, give two gauges' depths from the compressed face and their strains (in any one "
            "unit, compression positive), or else the depth itself."
        )
    spreads = f"'TOO NARROW' if {blocks.narrow('XYZ')} else 'wide enough'"
    title = f"Spread of the readings, at least {possibility.NARROW_SPREAD:.0%}"
    doc.steps(Step(symbol="spreads", title=title, expression=spreads), formulas=False)


def _guard_gauges(doc: Document) -> None:
    doc.page("Gauge checks", printed=False)
    filled = " + ".join(f"(1 if given({gauge}) else 0)" for gauge in _GAUGES)
    whole = "gauges == 4 and not given(x_own) and (eps_1 - eps_2) * (y_2 - y_1) > 0"
    doc.table(
        Step(symbol="gauges", title="Gauge cells filled", expression=filled),
        Step(symbol="faults", title="Faulty row", expression=f"0 if gauges == 0 or ({whole}) else 1"),
        like="X",
    )
    doc.guard(
        "sum(faults) == 0",
        "A row needs both gauges' depths and strains, with the strain falling with depth; or else the depth alone.",
    )


def _working(doc: Document) -> None:
    doc.heading("The constants")
    doc.steps(
        Step(symbol="As", title="Area of the tension bars", expression="n_bars * pi * d**2 / 4", unit="mm²"),
        Step(symbol="A_0", title="Concrete above them", expression="b * h0", unit="mm²"),
        cracks.RATIO,
        cracks.DURATION,
        cracks.WIDTH_PER_STRESS,
        cracks.CONSTANT._replace(expression=f"K_own if given(K_own) else {cracks.CONSTANT.expression}"),
    )
    doc.heading("The compressed depths")
    doc.steps(
        Step(
            symbol="a_crc",
            title="Middle width",
            expression=possibility.WIDTH[0].expression,
            unit="mm",
            number_format="0.000",
        ),
        cracks.CRACK_STRESS,
        cracks.MOMENT_DEPTH._replace(
            expression=f"{cracks.MOMENT_DEPTH.expression} if given(M) else '–'",
            title=f"{cracks.MOMENT_DEPTH.title}, if any",
        ),
        Step(
            symbol="Delta_x",
            title="Correction of the depths, used only where it lessens them",
            expression="min(x_moment - (max(x_read) + min(x_read)) / 2, 0) if given(M) else 0",
            unit="mm",
            source="rcxl",
            standing=Standing.ASSUMED,
        ),
    )
    doc.table(
        Step(symbol="Y", title="Compressed depth", expression="x_read + Delta_x", unit="mm"),
        like="X",
        when="given(x_read)",
    )
    doc.guard("not given(M) or 0 < x_moment < h0", _DISAGREE)
    blocks.guard_samples(doc)
    doc.guard(
        f"min(Y) >= {KINDS['depths'].least} and max(Y) < h0",
        "A compressed depth lies outside the beam. Are depths in mm?",
    )
    doc.guard(
        f"not given(K_own) or K_own <= {_MOST_OWN_K} * {cracks.CONSTANT.expression}",
        f"Your own K is over {_MOST_OWN_K} times the beam's. Check it, or the beam.",
    )
    for symbol in ("K", "K_s"):
        doc.guard(f"{KINDS[symbol].least} <= {symbol} <= {KINDS[symbol].most}", f"{symbol} is not that of a real beam.")


def _front(doc: Document, rows: int) -> None:
    """The first printed page stands alone."""
    doc.page("Site form")
    doc.verdict(blocks.verdict("XYZ"), "N", "R", "a_lim")
    doc.scope(scope_of(CONCRETE_AT_CRACK, BARS_AT_CRACK))
    doc.caution("No moment is given, so the crack width is not checked against the load.", when="not given(M)")
    # The form does not ask for the height, so the concrete below the bars is only indicated.
    sketch = live_sketch(doc, [LiveStrip("b", "h0 + 2 * d")], [LiveRow("h0", "n_bars")], axis="a_Y")
    doc.beside(sketch)
    _beam(doc)
    _readings(doc, rows)
    doc.results("N_b", "N_s", "sigma_c")
    doc.figures(sketch, *blocks.charts(concrete=True, steel=True), height=50)


def site_form(inputs: Mapping[str, Any] | None = None, block: TitleBlock | None = None) -> Document:
    """The template with its opening example or, given the inputs of a filled one, its calculation sheet."""
    doc = Document(blocks.TITLE, blocks.METHOD, block, template="" if inputs else "reliability")
    used = (
        [row for symbol in _READINGS for row, cell in enumerate(inputs[symbol], 1) if cell is not None]
        if inputs
        else []
    )
    rows = max(used, default=_ROWS)
    _front(doc, rows)
    _guard_gauges(doc)
    doc.page("Working")
    blocks.meaning(doc)
    _working(doc)
    blocks.criteria(doc, gated=not inputs)
    blocks.widest_crack(doc)
    blocks.assumptions(doc, concrete=True)
    blocks.chart_data(doc)
    doc.names |= {"X": "widths", "Z": "strengths", "W": "steel_strengths", "Y": "depths"}
    known = {symbol: value for symbol, value in (inputs or {}).items() if symbol in doc}
    return doc.fill({symbol: value[:rows] if symbol in _READINGS else value for symbol, value in known.items()})
