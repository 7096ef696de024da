"""The template `beam_column`: a rectangular section against its loads, in ordinary formulas."""

from collections.abc import Mapping
from typing import Any

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.banner import GAPS
from rcxl.document.model import Chart, Input, Series
from rcxl.errors import InputError, RcxlError
from rcxl.functions import RC_UTILISATION
from rcxl.sheets.beam_column.template import cautions, classes, planes, procedure
from rcxl.sheets.case import Call, keyed_text, typed
from rcxl.sheets.catalog import Template
from rcxl.sheets.live_sketch import LiveRow, LiveStrip, live_sketch
from rcxl.sheets.ranged import cover, ranged
from rcxl.steps import Step
from rcxl.verdicts import INCOMPLETE

_METHOD = "Deformation model of DSTU, after Anon. 2013. No add-in or macro is needed."
_LOADS = 10
# The net of planes is too coarse to judge a load this near the capacity.
_JUDGED = "'PASS' if {0} <= 0.995 else 'FAIL' if {0} > 1.03 else 'BORDERLINE'"
_ASSUMPTIONS = (
    "Plane sections stay plane, and the bars are fully bonded.",
    "The concrete takes no tension, and bars do not displace it.",
    "The capacity is the peak of the load, or a limit strain if that comes first.",
)


def _own_strength(symbol: str, kind: ranges.Range, material: str, title: str, of_class: str) -> Input:
    usual = (kind.low if kind.low > 0 else None, f"min({kind.high}, {ranges.USUAL_OVER_CLASS[material]} * {of_class})")
    printed_as = of_class.replace("k", "d")
    return ranged(
        symbol, None, kind, title, "If empty: the class's.", optional=True, usual=usual, printed_as=printed_as
    )


def _section(doc: Document) -> None:
    doc.inputs(
        ranged("b", 400, ranges.SECTION_SIZE, "Width"),
        ranged("h", 400, ranges.SECTION_SIZE, "Height, in the plane of bending"),
        Input("concrete", "C25/30", "", "Concrete class of DBN", choices="concrete_classes"),
        Input("steel", "A500C", "", "Steel class of DSTU", choices="steel_classes"),
        _own_strength("Rb_own", ranges.CONCRETE_STRENGTH, "concrete", "Or your own concrete strength", "f_ck"),
        ranged("A_s1", 628, ranges.BAR_AREA, "Top bars, area"),
        cover("c_1", 50, "Top face to their centre"),
        ranged("A_s2", 1473, ranges.BAR_AREA, "Bottom bars, area"),
        cover("c_2", 50, "Bottom face to their centre"),
        _own_strength("Rs_own", ranges.STEEL_STRENGTH._replace(most=1000), "steel", "Or your own yield stress", "f_yk"),
        across=2,
    )
    doc.guard("c_1 < h / 2 and c_2 < h / 2", "Each row of bars must lie in its own half of the section.")
    doc.guard("A_s1 + A_s2 <= b * h / 2", "The bars are over half of the concrete. Check the units.")
    doc.guard(
        f"Rb_own <= {ranges.MOST_OVER_CLASS} * f_ck",
        "Your own concrete strength is many times that of the class. Is it in MPa?",
    )


def _loads(doc: Document) -> None:
    doc.heading("Design loads: compression and sagging are positive, and $M$ includes any second-order moment")
    factor = planes.load_factor("N", "M")[1:]
    doc.table(
        ranged("N", [2400, 1200, 300, 1000], ranges.FORCE, "Axial force"),
        ranged("M", [30, 170, 190, -140], ranges.MOMENT, "Moment"),
        Step(
            symbol="u",
            title="Utilisation",
            expression=f"=IF({{N == 0 and M == 0}},0,MAX(1/{factor},{{N / N_squash}}))",
            number_format="0.000",
        ),
        Step(symbol="result", title="Result", expression=_result()),
        symbol="loads",
        spans={"N": 1, "M": 1, "u": 2, "result": 2},
        rows=_LOADS,
        when="given(N) and sound",
        legend=False,
    )
    doc.guard("count(N) >= 1", "Give at least one load.")
    doc.steps(
        Step(
            symbol="utilisation",
            title="Greatest utilisation",
            expression="max(u) if sound else na()",
            number_format="0.000",
        ),
        formulas=False,
    )


def _result() -> str:
    """A load does not pass while an input is in doubt."""
    return _JUDGED.format("u").replace("'PASS'", f"({INCOMPLETE!r} if given({GAPS}) else 'PASS')")


def build() -> Document:
    doc = Document("Section under compression and bending", _METHOD, template="beam_column")
    doc.page("Column")
    doc.verdict(_JUDGED.format("utilisation"), "utilisation", "N_squash")
    # A row that is given by its area is drawn as two bars.
    sketch = live_sketch(doc, [LiveStrip("b", "h")], [LiveRow("c_1", "2"), LiveRow("h - c_2", "2")])
    doc.beside(sketch)
    _section(doc)
    _loads(doc)
    series = [Series("Capacity", "M_outline", "N_outline"), Series("Loads", "M_plot", "N_plot", "points")]
    doc.figures(sketch, Chart("Interaction diagram", "$M$, kN·m", "$N$, kN", series), height=72)
    doc.note(
        "Utilisation is the load over the greatest load in the same ratio of $N$ to $M$. The cells find it from a "
        "net of strain planes, so from 0.995 to 1.03 it is BORDERLINE: rcxl report or RC_UTILISATION then decides. "
        "For a whole column, with its slenderness and both axes, use RC_CHECK_COLUMN."
    )
    doc.page("Procedure")
    doc.heading("Values in use")
    classes.chosen_values(doc)
    doc.steps(
        Step(symbol="d_1", title="Depth of the top bars", expression="c_1", unit="mm"),
        Step(symbol="d_2", title="Depth of the bottom bars", expression="h - c_2", unit="mm"),
    )
    procedure.procedure(doc)
    planes.axial_limits(doc)
    doc.page("Trials", landscape=True)
    procedure.trials(doc)
    doc.page("Tables")
    classes.coefficient_tables(doc)
    classes.class_tables(doc)
    doc.basis((), *_ASSUMPTIONS)
    doc.page("Planes", landscape=True, printed=False)
    planes.planes(doc)
    doc.page("Chart data", printed=False)
    planes.outline(doc)
    # An empty row repeats a load, since a chart would draw it at the origin.
    doc.table(
        *(
            Step(symbol=f"{x}_plot", expression=f"{x} if given(N) else prev({x}_plot, 0)", unit=unit)
            for x, unit in (("N", "kN"), ("M", "kN·m"))
        ),
        like="N",
        legend=False,
    )
    cautions.add_scope(doc)
    return doc


def _call(inputs: Mapping[str, Any]) -> Call:
    loads = [(N, M) for N, M in inputs["loads"] if N is not None]
    if not loads:
        raise InputError("Give at least one load.")
    concrete, steel = (
        keyed_text({key: inputs[f"{key}_own"]}, f"DBN {inputs[kind]}")
        for kind, key in (("concrete", "Rb"), ("steel", "Rs"))
    )
    bars = "{} top {}; {} bottom {}".format(*(typed(inputs[each]) for each in ("A_s1", "c_1", "A_s2", "c_2")))
    cells = {"section": [[inputs["b"], inputs["h"]]], "bars": bars, "concrete": concrete, "steel": steel}
    judged = []
    for (N, M), result in zip(loads, RC_UTILISATION.results(*cells.values(), *zip(*loads, strict=True)), strict=True):
        if isinstance(result, RcxlError):
            raise result
        judged.append((N, M, result.detail.utilisation))
    N, M, _ = max(judged, key=lambda load: load[2])
    return Call("RC_UTILISATION", {**cells, "N": N, "M": M}, form=judged)


TEMPLATE = Template(
    "A column section against its loads: interaction chart, the ω and β tables, and the procedure in cells",
    build,
    _call,
    {"utilisation": "utilisation", "verdict": "verdict"},
    0.03,
    deferred=("BORDERLINE",),
)
