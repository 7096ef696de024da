"""The template `layered_slab`: one slab by RC_SLAB, beside the same slab in solid concrete."""

from collections.abc import Mapping
from typing import Any

from rcxl.document import Document
from rcxl.document.banner import GAPS
from rcxl.document.model import NO_VERDICT, Chart, Column, Formula, Input, Series
from rcxl.functions.slab.results import SCOPE
from rcxl.methods import spans
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import Template
from rcxl.sheets.slab.template import calls, inputs
from rcxl.sheets.slab.template.calls import asking
from rcxl.sheets.slab.wording import ASSUMPTIONS, OWN_WEIGHT, UNTESTED
from rcxl.steps import Step

_METHOD = (
    "After Mailyan. The results shown are stored: to recalculate, install the rcxl add-in, or save and run rcxl calc."
)
_LAYERED = Series("Layered", "layered_f", "layered_q")
_THIS_LOAD = Series("This load", "deflection", "load", "points")
_AXES = ("Deflection, mm", "Load, kN/m or kN")


def _build() -> Document:
    document = Document("Layered prestressed slab", _METHOD, template="layered_slab")
    document.page("Slab")
    _banner(document)
    document.page("Method")  # Made now for its place among the worksheets.
    document.page("Working", printed=False)
    calls.add_working(document)
    document.page("Slab")
    sketch = inputs.section_sketch(document)
    document.beside(sketch)
    inputs.add_slab(document)
    _results(document)
    document.figures(sketch, Chart("Load against deflection", *_AXES, [_LAYERED, _THIS_LOAD]), height=50)
    document.page_break()
    calls.add_messages(document, "message", "Refusals and warnings, in full", 6, solid=False)
    _mid_span(document)
    _comparison(document)
    inputs.add_method(document)
    document.basis((), *ASSUMPTIONS, UNTESTED)
    return document


def _banner(document: Document) -> None:
    document.verdict("bending", "utilisation", "deflection")
    document.scope(SCOPE)
    # The function repeats the template's own doubts, so its words wait until those are settled.
    said = Formula(f"iferror('' if message == 'None.' else message, {calls.NO_ADD_IN!r})")
    document.caution(said, when=f"not given({GAPS}) or verdict == {NO_VERDICT!r}")


def _output(name: str, **fields: Any) -> Step:
    return Step(symbol=name, expression=asking(name), **fields)


def _results(document: Document) -> None:
    document.heading("Results")
    document.steps(
        _output("camber", printed_as="f_p", title="Camber; upward is negative", unit="mm", number_format="0.00"),
        _output("deflection", printed_as="f", title="Deflection, camber included", unit="mm", number_format="0.00"),
        _output("cracking_load", printed_as="q_crc", title="Cracking load", unit="kN/m or kN", number_format="0.00"),
        _output("failure_load", printed_as="q_ult", title="Failure load", unit="kN/m or kN", number_format="0.00"),
        _output("utilisation", title="Load over failure load", number_format="0.000"),
        _output("weight", printed_as="g", title="Self-weight", unit="kN/m", number_format="0.00"),
        Step(
            symbol="u_weight",
            printed_as="u_g",
            title=OWN_WEIGHT,
            expression=f"={{weight * span**2 / 8 / 10**6}}/{asking('M_ult')[1:]}",
            number_format="0.000",
        ),
        formulas=False,
    )


def _mid_span(document: Document) -> None:
    shear = f'=IF(COUNT({{layer_height}})>1,{asking("tau_max")[1:]},"–")'
    document.heading("More results under this load")
    document.steps(
        _output(
            "deflection_en1992",
            printed_as="f_EN",
            title="Deflection by interpolation",
            unit="mm",
            number_format="0.00",
            source="EN 1992 (7.18)",
        ),
        _output("h_crc", title="Height of the crack at mid-span", unit="mm"),
        _output("eps_top", title="Strain of the top face there"),
        _output("eps_bottom", title="Strain of the bottom face there"),
        Step(symbol="tau_max", title="Greatest shear stress between layers", expression=shear, unit="MPa"),
        Step(symbol="bending", title="Strength in bending", expression=asking("verdict")),
        formulas=False,
    )


def _comparison(document: Document) -> None:
    document.heading("Beside the same slab in solid concrete")
    document.inputs(Input("solid", "B30", "", "Concrete of the solid slab", text=True))

    def both(name: str, *, title: str, unit: str, printed_as: str) -> Column:
        return Column(
            symbol=f"both_{name}",
            printed_as=printed_as,
            title=title,
            cells=[Formula(name), Formula(asking(name, solid=True))],
            unit=unit,
            number_format="0.00",
        )

    heavier = asking("deflection", solid=True, load="{load}+{at(both_weight, 2) - weight}")
    uniform = f"loading == '{spans.UNIFORM}'"
    document.table(
        Column(symbol="slab", title="Slab", cells=["layered", "solid"]),
        both("weight", title="Self-weight", unit="kN/m", printed_as="g"),
        both("camber", title="Camber", unit="mm", printed_as="f_p"),
        both("cracking_load", title="Cracking load", unit="kN/m or kN", printed_as="q_crc"),
        both("failure_load", title="Failure load", unit="kN/m or kN", printed_as="q_ult"),
        both("deflection", title="Deflection", unit="mm", printed_as="f"),
        Step(
            symbol="spare_load",
            printed_as="q_net",
            title="Failure load less self-weight",
            expression=f"both_failure_load - both_weight if {uniform} else '–'",
            unit="kN/m",
            number_format="0.00",
        ),
        Column(
            symbol="imposed_deflection",
            printed_as="f",
            title="Deflection at equal imposed load",
            cells=[Formula(f"deflection if {uniform} else '–'"), Formula(f'=IF({{{uniform}}},{heavier[1:]},"–")')],
            unit="mm",
            number_format="0.00",
        ),
        spans={"spare_load": 2, "imposed_deflection": 2},
        legend=False,
    )
    saved = Step(
        symbol="weight_saved",
        title="Weight saved",
        expression="100 * (1 - weight / at(both_weight, 2))",
        unit="%",
        number_format="0.0",
    )
    document.steps(saved, formulas=False)
    calls.add_messages(document, "solid_message", "Refusals and warnings for the solid slab", 4, solid=True)
    others = {"EN 1992": "layered_en", "Uncracked": "layered_stiff", "Fully cracked": "layered_soft"}
    document.figures(
        Chart("Layered and solid", *_AXES, [_LAYERED, Series("Solid", "solid_f", "solid_q"), _THIS_LOAD]),
        Chart(
            "Discrete cracks and their bounds",
            *_AXES,
            [_LAYERED, *(Series(name, x, "layered_q", "dashed") for name, x in others.items())],
        ),
        height=80,
    )


def _call(filled: Mapping[str, Any]) -> Call:
    keys = ("loading", *calls.OPTIONS, *["shear_span"] * (filled["loading"] == spans.TWO_POINT))
    options = [[key, filled[key]] for key in keys if filled[key] is not None]
    bars = [list(row) for row in zip(*(filled[each] for each in calls.BAR_COLUMNS), strict=True)]
    cells = {"section": filled["layers"], "bars": bars, "span": filled["span"], "load": filled["load"]}
    return Call("RC_SLAB", {**cells, "options": options})


TEMPLATE = Template(
    "Layered prestressed slab: camber, cracking, deflection and failure, beside a solid slab",
    _build,
    _call,
    {name: name for name in ("camber", "deflection", "cracking_load", "failure_load")},
    1e-4,
)
