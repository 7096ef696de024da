"""The inputs of the slab template."""

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.model import Chart, Input
from rcxl.methods import spans
from rcxl.methods.slab.member import Settings
from rcxl.sheets.live_sketch import LiveRow, LiveStrip, live_sketch
from rcxl.sheets.ranged import ranged
from rcxl.sheets.slab.template.calls import FACTORED, MOST_ROWS
from rcxl.steps import Standing, Step

_LAYERS, _BAR_ROWS = 5, 4


def add_slab(document: Document) -> None:
    """These fill the first screen."""
    shortest = f"max({ranges.MEMBER_LENGTH.low}, {ranges.USUAL_SLENDERNESS} * h)"
    document.inputs(
        ranged("span", 6000, ranges.MEMBER_LENGTH, "Simple span", usual=(shortest, None), printed_as="L"),
        Input(
            "load",
            13,
            "kN/m or kN",
            "Whole load, self-weight included",
            "In kN/m if uniform, and else the total in kN.",
            low=0,
        ),
        Input("loading", spans.UNIFORM, "", "Loading", choices=(spans.UNIFORM, spans.POINT, spans.TWO_POINT)),
        ranged(
            "shear_span",
            None,
            ranges.SHEAR_SPAN,
            "Two-point: support to load",
            "If empty: a third of the span.",
            optional=True,
            printed_as="a",
        ),
        across=2,
    )
    document.table(
        ranged("layer_width", [1000] * 3, ranges.SECTION_SIZE._replace(least=1), "Width", printed_as="b"),
        ranged("layer_height", [40, 120, 40], ranges.THICKNESS, "Height", printed_as="t"),
        Input(
            "layer_concrete",
            ["B30", "B10 D1200", "B30"],
            "",
            "Concrete of each layer, from the top: a class, or values",
            text=True,
            printed_as="concrete",
        ),
        symbol="layers",
        rows=_LAYERS,
        grows=True,
        spans={"layer_width": 2, "layer_height": 2, "layer_concrete": 8},
    )
    inside = (ranges.USUAL_COVER, f"h - {ranges.USUAL_COVER}")
    document.table(
        Input("bar_area", [400, "5d6"], "mm²", "Bars: 5d12, or area", text=True, printed_as="As"),
        ranged("bar_depth", [180, 20], ranges.COVER, "Depth from the top", usual=inside, printed_as="d"),
        Input("bar_steel", ["K1400", "A500"], "", "Steel: a class, or values", text=True, printed_as="steel"),
        ranged("prestress", [700], ranges.STEEL_STRESS, "Prestress after losses", optional=True, printed_as="sigma_p"),
        rows=_BAR_ROWS,
        grows=True,
        spans={"bar_area": 3, "bar_depth": 3, "bar_steel": 3, "prestress": 3},
    )
    for table, column in (("layers", "layer_height"), ("bars", "bar_depth")):
        document.guard(f"rows({column}) <= {MOST_ROWS}", f"The table of {table} may have {MOST_ROWS} rows at most.")
    document.note(
        "A bare class takes Sargin's diagram and design strengths. For cracking and deflection to SP 63, type "
        '"B30; values=characteristic", and add "; duration=long" for a lasting load.'
    )


def section_sketch(document: Document) -> Chart:
    """Bars are counted where they are typed as 5d12, 5Ø12 or Ø12@200. Any other row is drawn as two bars."""
    by_spacing = 'INT({max(layer_width)}/MID({bar_area_copy},FIND("@",{bar_area_copy})+1,4))'
    by_number = 'LEFT({bar_area_copy},SEARCH("d",SUBSTITUTE({bar_area_copy},"Ø","d"))-1)*1'
    count = f"=IF({{given(bar_area_copy)}},IFERROR({by_spacing},IFERROR({by_number},2)),0)"
    with document.on_page("Working", printed=False):
        document.steps(Step(symbol="h", title="Height", expression="sum(layer_height)", unit="mm"), formulas=False)
        document.table(Step(symbol="bars_drawn", expression=count), like="bar_area_copy", legend=False)
    numbers = range(1, MOST_ROWS + 1)
    strips = [LiveStrip(f"at(layer_width, {each})", f"at(layer_height, {each})") for each in numbers]
    rows = [LiveRow(f"at(bar_depth, {each})", f"at(bars_drawn, {each})") for each in numbers]
    return live_sketch(document, strips, rows, joints=True)


def add_method(document: Document) -> None:
    document.page("Method")
    document.heading("Cracks")
    ours, default, yes_no = Standing.ASSUMED, Settings(), ("yes", "no")
    document.inputs(
        Input("discrete", "yes", "", "Concrete works between separate cracks", "Mailyan (7), (8)", choices=yes_no),
        Input(
            "bond_length",
            None,
            "mm",
            "Bond length",
            "if empty, half of SP 63's crack spacing",
            ours,
            low=20,
            high=2000,
            optional=True,
            printed_as="l_a",
        ),
        ranged(
            "bar_diameter",
            default.bar_diameter,
            ranges.BAR_DIAMETER,
            "Diameter of bars given by their area",
            "for the bond length",
            standing=ours,
            usual=(None, None),
            printed_as="d_s",
        ),
        Input("p", default.p, "", "Exponent in Mailyan (7)", "illegible in the paper", ours, low=0.25, high=8),
        Input("deduct", "no", "", "Bars displace concrete", choices=yes_no),
    )
    document.heading("Transformations of the diagrams")
    document.text(
        "$K$ is for the strain gradient. $gamma$ is for the level of prestress in a fibre: write pairs of σ/R and "
        "factor, as in 0:1 0.4:1.15 0.9:0.9."
    )
    gradient = [Input(f"K_{key}", 1, "", f"$K$ on {what}", low=0.3, high=3) for key, what in FACTORED.items()]
    level = [
        Input(f"gamma_{key}", None, "", f"$gamma$ on {what}", text=True, optional=True)
        for key, what in FACTORED.items()
    ]
    document.inputs(*gradient, *level)
    document.assume(
        "The paper gives no values of $K$ and $gamma$, so each is 1 unless you give your own.",
        *(each.symbol for each in (*gradient, *level)),
    )
