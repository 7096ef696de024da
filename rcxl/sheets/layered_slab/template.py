"""The template `layered_slab`: one slab by RC_SLAB, beside the same slab in solid concrete."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from rcxl.methods import spans
from rcxl.methods.slab.member import Settings
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import Template
from rcxl.sheets.document import Document
from rcxl.sheets.layered_slab.wording import METHOD, NO_TESTS, OWN_WEIGHT, SCOPE
from rcxl.sheets.model import Chart, Column, Formula, Input, Series
from rcxl.steps import Standing, Step

_POINTS, _LINE, _MOST_BAR_ROWS = 40, 115, 12
_NO_ADD_IN = "RC_SLAB did not answer. This template needs the rcxl add-in, or the command rcxl calc."
_BAR_COLUMNS = ("bar_area", "bar_depth", "bar_steel", "prestress")
_FACTORED = {"Rb": "$Rb$", "eps_b": "compressive strains", "Rbt": "$Rbt$", "eps_bt": "tensile strains"}
_OPTIONS = (
    "discrete",
    "bond_length",
    "bar_diameter",
    "p",
    "deduct",
    *(f"{f}_{key}" for f in ("K", "gamma") for key in _FACTORED),
)
# The solid slab has the layers' widths and heights, without the column of their concretes.
_SECTIONS = ('{layers},{bars},""', "{layer_width}:{layer_height},{bars},{solid}")


def _asking(show: str, solid: bool = False, load: str = "{load}") -> str:
    """Nothing is calculated from a faulty input: a host may pass an empty cell as zero."""
    return f'=IF({{sound}},RC_SLAB({_SECTIONS[solid]},"",{{span}},{load},"{show}",{{options}}),NA())'


def _build() -> Document:
    document = Document("Layered prestressed slab", METHOD, template="layered_slab")
    document.page("Slab")
    document.verdict("bending", "utilisation", "u_weight", "deflection")
    _messages(document, "message", "Refusals and warnings", 4, solid=False)
    _inputs(document)
    _results(document)
    _comparison(document)
    _settings(document)
    _working(document)
    return document


def _messages(document: Document, symbol: str, title: str, lines: int, solid: bool) -> None:
    """The function's own words, broken at spaces into lines: a row does not grow with a formula's text."""
    text, end = f"{{{symbol}}}", f"{symbol}_end"
    starts = ["0", *(f"{{{end}_{line}}}" for line in range(1, lines))]
    cells = [Formula(f"iferror({symbol}_{line}, {_NO_ADD_IN * (line == 1)!r})") for line in range(1, lines + 1)]
    document.table(Column(f"{symbol}_lines", cells, title=title), spans={f"{symbol}_lines": 12})
    document.page("Working", printed=False)
    # LibreOffice calculates a stored empty text again on opening. Without the add-in, that alone would then fail.
    said = f"{{{symbol}_said}}"
    document.steps(
        Step(f"{symbol}_said", f'{_asking("why", solid)}&" "', "", "As the function gives them", ""),
        Step(symbol, f'=IF({{sound}},IF(LEN({said})>1,TRIM({said}),"None."),"")', "", title, ""),
        formulas=False,
    )
    for line, start in enumerate(starts[:-1], 1):
        space = f'=IFERROR(FIND(" ",{text},{start}+{_LINE}),LEN({text}))'
        document.steps(Step(f"{end}_{line}", space, "", "Line ends at", ""), formulas=False)
    for line, (start, stop) in enumerate(pairwise([*starts, f"LEN({text})"]), 1):
        part = Step(f"{symbol}_{line}", f"=MID({text},{start}+1,{stop}-{start})", "", "Line", "")
        document.steps(part, formulas=False)
    document.page("Slab")


def _inputs(document: Document) -> None:
    document.heading("Span and load")
    document.inputs(
        Input("span", 6000, "mm", "Simple span", low=200, high=200000),
        Input("loading", spans.UNIFORM, "", "Loading", choices=(spans.UNIFORM, spans.POINT, spans.TWO_POINT)),
        Input("load", 13, "kN/m or kN", "Whole load, with self-weight", "kN/m if uniform, else the total in kN", low=0),
        Input(
            "shear_span",
            None,
            "mm",
            "From a support to a load",
            "two-point only; empty: a third of the span",
            low=20,
            optional=True,
        ),
    )
    document.heading("Layers from the top, and rows of bars")
    document.table(
        Input("layer_width", [1000] * 3, "mm", "Width", low=1),
        Input("layer_height", [40, 120, 40], "mm", "Height", above=0),
        Input("layer_concrete", ["B30", "B10 D1200", "B30"], "", "Concrete: a class, or values", text=True),
        symbol="layers",
        rows=5,
        spans={"layer_width": 1, "layer_height": 1, "layer_concrete": 10},
    )
    document.table(
        Input("bar_area", [400, "5d6"], "mm²", "Area, or as 5d12", text=True),
        Input("bar_depth", [180, 20], "mm", "Depth from the top", above=0),
        Input("bar_steel", ["K1400", "A500"], "", "Steel: a class, or values", text=True),
        Input("prestress", [700], "MPa", "Prestress after losses", low=0, optional=True),
        rows=4,
        spans={"bar_area": 2, "bar_depth": 2, "bar_steel": 5, "prestress": 3},
    )
    document.guard(
        f"=ROWS({{bar_depth}})<={_MOST_BAR_ROWS}", f"The table of bars may have {_MOST_BAR_ROWS} rows at most."
    )
    document.spelling.update(
        layer_width="b",
        layer_height="t",
        bar_area="As",
        bar_depth="d",
        prestress="sigma_p",
        layer_concrete="concrete",
        bar_steel="steel",
    )
    document.note(
        "A bare class takes Sargin's diagram and design strengths. For cracking and deflection to SP 63, write "
        "B30; values=characteristic, and add duration=long for a lasting load."
    )


def _results(document: Document) -> None:
    document.heading("Results")
    described = (
        ("camber", "mm", "Camber; upward is negative"),
        ("deflection", "mm", "Deflection, camber included"),
        ("deflection_en1992", "mm", "The same by EN 1992's interpolation"),
        ("cracking_load", "kN/m or kN", "Cracking load"),
        ("failure_load", "kN/m or kN", "Failure load"),
        ("utilisation", "", "Load over failure load"),
        ("h_crc", "mm", "Height of the crack at mid-span"),
        ("eps_top", "", "Strain of the top face there"),
        ("eps_bottom", "", "Strain of the bottom face there"),
        ("weight", "kN/m", "Self-weight"),
    )
    shear = f'=IF(COUNT({{layer_height}})>1,{_asking("tau_max")[1:]},"one layer")'
    document.steps(
        *(Step(name, _asking(name), unit, title, "") for name, unit, title in described),
        Step("tau_max", shear, "MPa", "Greatest shear stress between layers", ""),
        Step("u_weight", f"={{weight * span**2 / 8 / 10**6}}/{_asking('M_ult')[1:]}", "", OWN_WEIGHT, ""),
        Step("bending", _asking("verdict"), "", "Strength in bending", ""),
        formulas=False,
    )
    document.spelling.update(deflection="f", deflection_en1992="f_EN", cracking_load="q_crc", failure_load="q_ult")
    document.formats.update(dict.fromkeys(("camber", "deflection", "deflection_en1992"), "0.00"), utilisation="0.000")
    document.spelling["u_weight"], document.formats["u_weight"] = "u_g", "0.000"


def _comparison(document: Document) -> None:
    document.page_break()
    document.heading("Beside the same slab in solid concrete")
    document.inputs(Input("solid", "B30", "", "Concrete of the solid slab", text=True))

    def both(name: str, unit: str, title: str) -> Column:
        document.formats[f"both_{name}"] = "0.00"
        document.spelling[f"both_{name}"] = document.spelling.get(name, name)
        return Column(f"both_{name}", [Formula(name), Formula(_asking(name, solid=True))], unit, title)

    heavier = _asking("deflection", solid=True, load="{load}+{at(both_weight, 2) - weight}")
    uniform = f"loading == '{spans.UNIFORM}'"
    document.table(
        Column("slab", ["layered", "solid"], title="Slab"),
        both("weight", "kN/m", "Self-weight"),
        both("camber", "mm", "Camber"),
        both("cracking_load", "kN/m or kN", "Cracking load"),
        both("failure_load", "kN/m or kN", "Failure load"),
        both("deflection", "mm", "Deflection"),
        Step(
            "spare_load",
            f"both_failure_load - both_weight if {uniform} else '–'",
            "kN/m",
            "Failure load less self-weight",
            "",
        ),
        Column(
            "imposed_deflection",
            [Formula(f"deflection if {uniform} else '–'"), Formula(f'=IF({{{uniform}}},{heavier[1:]},"–")')],
            "mm",
            "Deflection at equal imposed load",
        ),
        spans={"spare_load": 2, "imposed_deflection": 2},
        legend=False,
    )
    document.spelling.update(spare_load="q_net", imposed_deflection="f")
    document.formats.update(spare_load="0.00", imposed_deflection="0.00")
    saved = Step("weight_saved", "100 * (1 - weight / at(both_weight, 2))", "%", "Weight saved", "")
    document.steps(saved, formulas=False)
    _messages(document, "solid_message", "Refusals and warnings for the solid slab", 3, solid=True)
    document.formats["weight_saved"] = "0.0"
    axes = "Deflection, mm", "Load, kN/m or kN"
    layered = Series("Layered", "layered_f", "layered_q")
    now = Series("This load", "deflection", "load", "points")
    others = {"EN 1992": "layered_en", "Uncracked": "layered_stiff", "Fully cracked": "layered_soft"}
    document.figures(
        Chart("Layered and solid", *axes, [layered, Series("Solid", "solid_f", "solid_q"), now]),
        Chart(
            "Discrete cracks and their bounds",
            *axes,
            [layered, *(Series(name, x, "layered_q", "dashed") for name, x in others.items())],
        ),
        height=80,
    )


def _settings(document: Document) -> None:
    document.heading("Assumptions")
    document.assumptions(SCOPE, NO_TESTS, "The page Method holds what the paper leaves open. Each can be changed.")
    document.page("Method")
    document.heading("Cracks")
    ours, default = Standing.ASSUMED, Settings()
    document.inputs(
        Input("discrete", "yes", "", "Concrete works between separate cracks", "paper (7), (8)", choices=("yes", "no")),
        Input(
            "bond_length",
            None,
            "mm",
            "Bond length",
            "empty: half of SP 63's crack spacing",
            ours,
            low=20,
            high=2000,
            optional=True,
        ),
        Input(
            "bar_diameter",
            default.bar_diameter,
            "mm",
            "Diameter of bars given by area",
            "for the bond length",
            ours,
            low=2,
            high=100,
        ),
        Input("p", default.p, "", "Exponent in (7)", "illegible in the paper", ours, low=0.25, high=8),
        Input("deduct", "no", "", "Bars displace concrete", choices=("yes", "no")),
    )
    document.spelling.update(bond_length="l_a", bar_diameter="d_s")
    document.heading("Transformations of the diagrams")
    document.text(
        "$K$ is for the strain gradient. $gamma$ is for the level of prestress in a fibre: write pairs of σ/R and "
        "factor, as in 0:1 0.4:1.15 0.9:0.9. The paper gives no values, so all are 1 unless you have your own."
    )
    document.inputs(
        *(Input(f"K_{key}", 1, "", f"$K$ on {what}", "", ours, low=0.3, high=3) for key, what in _FACTORED.items())
    )
    for key, what in _FACTORED.items():
        document.inputs(
            Input(f"gamma_{key}", None, "", f"$gamma$ on {what}", "empty: 1", ours, text=True, optional=True)
        )


def _working(document: Document) -> None:
    document.page("Working", printed=False)
    # The marked table has wide, merged columns, and the function needs its four side by side.
    copy = '=IF({{row()}}>ROWS({{{0}}}),"",IF(INDEX({{{0}}},{{row()}})="","",INDEX({{{0}}},{{row()}})))'
    copies = (Step(f"{each}_copy", copy.format(each), "", "", "") for each in _BAR_COLUMNS)
    document.table(*copies, symbol="bars", rows=_MOST_BAR_ROWS, legend=False)
    conditions = {key: f"given({key})" for key in ("loading", *_OPTIONS)}
    conditions["shear_span"] = f"loading == '{spans.TWO_POINT}' and given(shear_span)"
    document.table(
        Column("option_key", ["points", *(Formula(f"'{key}' if {test} else ''") for key, test in conditions.items())]),
        Column("option_value", [_POINTS, *(Formula(f"{key} if {test} else ''") for key, test in conditions.items())]),
        symbol="options",
        spans={"option_key": 1, "option_value": 1},
    )
    for slab in ("layered", "solid"):
        symbols = [f"{slab}_{name}" for name in ("q", "f", "en", "stiff", "soft")]
        # The charts need the function's table without its header row.
        formula = f'=RC_SLAB({_SECTIONS[slab == "solid"]},"",{{span}},0,"curve",{{options}})'
        document.table(*(Column(f"{each}_headed", ()) for each in symbols), rows=_POINTS + 1, array=formula)
        steps = (Step(each, f"at({each}_headed, row() + 1) if sound else na()", "", "", "") for each in symbols)
        document.table(*steps, rows=_POINTS, legend=False)


def _call(inputs: Mapping[str, Any]) -> Call:
    keys = ("loading", *_OPTIONS, *["shear_span"] * (inputs["loading"] == spans.TWO_POINT))
    options = [[key, inputs[key]] for key in keys if inputs[key] is not None]
    bars = [list(row) for row in zip(*(inputs[each] for each in _BAR_COLUMNS), strict=True)]
    cells = {"section": inputs["layers"], "bars": bars, "span": inputs["span"], "load": inputs["load"]}
    return Call("RC_SLAB", {**cells, "options": options})


TEMPLATE = Template(
    "Layered prestressed slab: camber, cracking, deflection and failure, beside a solid slab",
    _build,
    _call,
    {name: name for name in ("camber", "deflection", "cracking_load", "failure_load")},
    1e-4,
)
