"""The template `beam_column`: a rectangular section against its loads, in ordinary formulas."""

from collections.abc import Mapping
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.functions import RC_UTILISATION
from rcxl.functions.sections import LEAST_AREA, LEAST_COVER, LEAST_SIZE, MOST_SIZE
from rcxl.sheets.beam_column.member_sheet import METHOD
from rcxl.sheets.beam_column.template import classes, planes, procedure
from rcxl.sheets.case import Call, keyed_text
from rcxl.sheets.catalog import Template
from rcxl.sheets.document import Document
from rcxl.sheets.model import Chart, Input, Series
from rcxl.steps import Step

_LOADS = 10
# The net of planes is too coarse to judge a load this near the capacity.
_JUDGED = "'PASS' if {0} <= 0.995 else 'FAIL' if {0} > 1.03 else 'BORDERLINE'"


def _section(doc: Document) -> None:
    doc.heading("Section")
    doc.inputs(
        Input("b", 400, "mm", "Width", low=LEAST_SIZE, high=MOST_SIZE),
        Input("h", 400, "mm", "Height, in the plane of bending", low=LEAST_SIZE, high=MOST_SIZE),
        Input("A_s1", 628, "mm²", "Area of the top bars", low=LEAST_AREA),
        Input("c_1", 50, "mm", "From the top face to their centre", low=LEAST_COVER),
        Input("A_s2", 1473, "mm²", "Area of the bottom bars", low=LEAST_AREA),
        Input("c_2", 50, "mm", "From the bottom face to their centre", low=LEAST_COVER),
        Input("concrete", "C25/30", "", "Concrete class", "DBN V.2.6-98", choices="concrete_classes"),
        Input("steel", "A500C", "", "Steel class", "DBN V.2.6-98", choices="steel_classes"),
        Input(
            "Rb_own", None, "MPa", "Your own concrete strength", "blank: the class's", low=1, high=250, optional=True
        ),
        Input("Rs_own", None, "MPa", "Your own yield stress", "blank: the class's", low=50, high=1000, optional=True),
    )
    doc.guard("c_1 < h / 2 and c_2 < h / 2", "Each row of bars must lie in its own half of the section.")
    doc.guard("A_s1 + A_s2 <= b * h / 2", "The bars are over half of the concrete. Check the units.")


def _loads(doc: Document) -> None:
    doc.heading("Loads: compression and sagging are positive, and $M$ includes any $N$·$f$")
    factor = planes.load_factor("N", "M")[1:]
    used = f"=IF({{N == 0 and M == 0}},0,MAX(1/{factor},{{N / N_squash}}))"
    doc.table(
        Input("N", [2400, 1200, 300, 1000], "kN", "Axial force"),
        Input("M", [30, 170, 190, -140], "kN·m", "Moment"),
        Step("u", used, "", "Utilisation", ""),
        Step("result", _JUDGED.format("u"), "", "", ""),
        symbol="loads",
        spans={"result": 2},
        rows=_LOADS,
        when="given(N) and sound",
        legend=False,
    )
    doc.guard("count(N) >= 1", "Give at least one load.")
    doc.steps(Step("utilisation", "max(u) if sound else na()", "", "Greatest utilisation", ""), formulas=False)
    doc.formats |= {"u": "0.000", "utilisation": "0.000"}
    series = [Series("Capacity", "M_outline", "N_outline"), Series("Loads", "M_plot", "N_plot", "points")]
    doc.figures(Chart("Interaction diagram", "$M$, kN·m", "$N$, kN", series), height=78)
    doc.note(
        "Utilisation is the load over the greatest load in the same ratio of $N$ to $M$. The cells find it from a "
        "net of strain planes, so from 0.995 to 1.03 it is BORDERLINE: rcxl report or RC_UTILISATION then decides. "
        "No accidental eccentricity or deflection is added. For a slender member use RC_NULT or RC_BEAM_COLUMN."
    )


def build() -> Document:
    doc = Document("Section under compression and bending", METHOD, template="beam_column")
    doc.page("Column")
    doc.verdict(_JUDGED.format("utilisation"), "utilisation", "N_squash")
    _section(doc)
    _loads(doc)
    doc.page("Procedure")
    doc.heading("Values in use")
    classes.chosen_values(doc)
    doc.steps(
        Step("d_1", "c_1", "mm", "Depth of the top bars", ""),
        Step("d_2", "h - c_2", "mm", "Depth of the bottom bars", ""),
    )
    procedure.procedure(doc)
    planes.axial_limits(doc)
    doc.page("Trials", landscape=True)
    procedure.trials(doc)
    doc.page("Tables")
    classes.coefficient_tables(doc)
    classes.class_tables(doc)
    doc.page("Planes", landscape=True, printed=False)
    planes.planes(doc)
    doc.page("Chart data", printed=False)
    planes.outline(doc)
    # An empty row repeats a load, since a chart would draw it at the origin.
    doc.table(
        *(
            Step(f"{x}_plot", f"{x} if given(N) else prev({x}_plot, 0)", unit, "", "")
            for x, unit in (("N", "kN"), ("M", "kN·m"))
        ),
        like="N",
        legend=False,
    )
    return doc


def _call(inputs: Mapping[str, Any]) -> Call:
    loads = [(N, M) for N, M in inputs["loads"] if N is not None]
    if not loads:
        raise InputError("Give at least one load.")
    concrete, steel = (
        keyed_text({key: inputs[f"{key}_own"]}, f"DBN {inputs[kind]}")
        for kind, key in (("concrete", "Rb"), ("steel", "Rs"))
    )
    bars = [[inputs["A_s1"], inputs["c_1"]], [inputs["A_s2"], inputs["h"] - inputs["c_2"]]]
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
