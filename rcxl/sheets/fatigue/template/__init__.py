"""The live template: every branch of the method and of both codes, in ordinary formulas."""

from collections.abc import Sequence

from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.document.restating import repeat
from rcxl.functions.fatigue import options
from rcxl.functions.fatigue.checks import METHODS, USUAL_ENDURANCE
from rcxl.functions.fatigue.verdicts import (
    ACCEPTED,
    BEAM_NOT_CHECKED,
    INCOMPLETE,
    NO_ANCHORAGE,
    NO_BARS,
    NOT_CHECKED,
    UNTESTED,
    WEAK_BARS,
)
from rcxl.methods.fatigue import band, model, search
from rcxl.methods.fatigue.branches import Guard, Method
from rcxl.sheets.catalog import Template
from rcxl.sheets.fatigue import summary
from rcxl.sheets.fatigue.assumptions import add_assumptions
from rcxl.sheets.fatigue.template import bending, inputs
from rcxl.sheets.fatigue.template.branches import merged
from rcxl.sheets.live_sketch import LiveRow, LiveStrip, live_sketch
from rcxl.steps import Step
from rcxl.verdicts import Scope

_APPLIES: dict[str, str | bool] = {key: f"{key}_applies == 1" for key in METHODS}
_BY_MODEL_WITH_CODES = "method == 'model' and snip_applies == 1 and ec2_applies == 1"
_UNANCHORED = "span_class > 0 and not isnumber(u_an)"
_WEAK_BARS = f"method != 'model' and not max(u_s, u_an) {summary.PASSES}"
# In the functions' order, after the one that they do not have.
_RESERVATIONS = {
    bending.NEAR: bending.UNSETTLED,
    NO_BARS: "model_applies == 0",
    WEAK_BARS: _WEAK_BARS,
    NO_ANCHORAGE: _UNANCHORED,
}


def _guards(method: Method) -> list[Guard]:
    return [guard for part in method.parts for guard in part.guards]


def _within_range(method: Method) -> str:
    return f"iferror(0 if {' or '.join(f'({guard.when})' for guard in _guards(method))} else 1, 0)"


def _by_method(expressions: Sequence[str], otherwise: str = "na()") -> str:
    model_, snip, ec2 = expressions
    return f"(({model_}) if method == 'model' else ({snip}) if method == 'snip' else ({ec2})) if sound else {otherwise}"


def _results(doc: Document) -> None:
    methods = list(METHODS.values())
    classes = "".join(f"{name!r} if span_class == {number} else " for number, name in enumerate(band.CLASSES))
    governing = [summary.governing(each.conditions, each.utilisation) for each in methods]
    doc.steps(
        Step("class_name", f"({classes}'') if sound else '–'", "", "Class of the shear span", printed_as="class"),
        Step("governs", _by_method(governing, "'–'"), "", "Governing condition in shear", ""),
        Step("V_limit", _by_method([each.V_limit for each in methods]), "kN", "Greatest shear at this ratio", ""),
        Step("utilisation", _by_method([each.utilisation for each in methods]), "", "Governing utilisation", ""),
        formulas=False,
    )
    shown: dict[str, str | bool] = {key: f"sound and {when}" for key, when in _APPLIES.items()}
    doc.heading("Conditions by the model")
    checked: dict[str, str | bool] = {
        each.name: f"{shown['model']} and isnumber({each.utilisation})" for each in model.CONDITIONS
    }
    summary.conditions_table(doc, model.CONDITIONS, checked, f"{shown['model']} and {_UNANCHORED}")
    doc.heading("The model beside the codes")
    summary.methods_table(doc, METHODS, shown)
    doc.figures(summary.curve_chart(METHODS), height=70)
    doc.heading("Warnings")
    _warnings(doc)


def _both_sides(what: str, tag: str) -> str:
    other = f"at(V_model_{tag}, 1)"
    return (
        f"concat('Near a jump of {what}: the limit is ', round(V_model, 1), ' kN here, and ', round({other}, 1), "
        "' kN on the other side.')"
    )


def _member_notes() -> dict[str, tuple[str, str]]:
    """The condition and the text of each warning that holds for any method."""
    moments = "round(M, 1), ' kN·m, and the capacity is about ', round(M_ult, 1), ' kN·m. '"
    return {
        "Bending": (
            f"{bending.FAILS} or {bending.UNSETTLED}",
            f"concat('The moment is ', {moments}, 'The beam fails in bending.' if {bending.FAILS} else "
            "'Run rcxl report to settle it.')",
        ),
        "Bars": (
            "method != 'model'",
            "concat('The code checks the web alone. ', 'The bars are not checked: the model does not apply.' "
            "if model_applies == 0 else concat('By the model the bars ', "
            f"'FAIL' if {_WEAK_BARS} else 'hold', ': their utilisation is ', round(max(u_s, u_an), 3), '.'))",
        ),
        "Fit": (
            "max(row_width) > b or (A_sw > 0 and legs*d_w > b)",
            "concat('The bars of a row' if max(row_width) > b else 'The legs of the stirrups', "
            "' do not fit side by side in the web.')",
        ),
    }


def _warnings(doc: Document) -> None:
    near_plate = f"abs(r_plate - {band.NARROW_BELOW}) <= {search.NEAR_PLATE}*{band.NARROW_BELOW}"
    own_steel = "not (given(sigma_u_in) or lookup(steel, steel_class, class_sigma_u) >= Rs)"
    notes = {
        "Anchorage": (_UNANCHORED, repr(f"The anchorage is {NOT_CHECKED}: give its length.")),
        "Plates": (
            "span_class < 3 and l_load*l_sup == 0",
            "concat('A plate is not given, and is assumed to be ', round(l_min, 0), ' mm long.')",
        ),
        "Codes": (
            "method == 'model' and ((snip_applies == 1 and V_snip < V_model) or (ec2_applies == 1 and V_ec < V_model))",
            "'A code is stricter than the model: see the table above.'",
        ),
        "Class": ("other_class != span_class and at(within_class, 1) == 1", _both_sides("class", "class")),
        "Plate ratio": (
            f"span_class < 3 and {near_plate} and at(within_plate, 1) == 1",
            _both_sides("plate ratio", "plate"),
        ),
        "Stirrups": (
            "A_sw > 0 and tied == 0",
            "'The stirrups are too far apart, or lie along the band, and are left out.'",
        ),
        "Materials": (
            f"(concrete == {inputs.OWN!r} and not given(Rbt_in)) or {own_steel}",
            "'A tensile strength is not given, and is assumed: see the Working page.'",
        ),
        "Strong steel": (
            f"k_0*max(sigma_u, sigma_uw) > {USUAL_ENDURANCE}",
            "'Strong bars seldom endure more than ordinary ones, about 150 MPa: give k0 from tests.'",
        ),
        "Cracks": (
            "l_b + l_s + l_w > 0",
            "'A fracture form is in use. Its toughness and crack must be those after the cycles.'",
        ),
    }
    notes = _member_notes() | {
        about: (f"model_applies == 1 and ({when})", text) for about, (when, text) in notes.items()
    }
    lines = [f"iferror(({text}) if sound and ({when}) else '–', '–')" for when, text in notes.values()]
    doc.table(
        Column("about", list(notes)), Column("warning", [*map(Formula, lines)]), spans={"about": 2, "warning": 10}
    )


def _other_class() -> Step:
    """The class beyond a boundary that is near, or else the span's own."""
    nearby = [f"0 if 0 < r_span <= {search.NEAR_ZERO} else "]
    for below, boundary in ((1, band.SHORT_UP_TO), (2, band.MEDIUM_UP_TO)):
        nearby.append(
            f"{2 * below + 1} - span_class if abs(r_span - {boundary}) <= {search.NEAR_CLASS}*{boundary} else "
        )
    return Step("other_class", "".join(nearby) + "span_class", "", "The class beyond a boundary that is near", "")


def _jumps(doc: Document, steps: Sequence[Step]) -> None:
    doc.heading("The model on the other side of a jump")
    doc.steps(_other_class(), formulas=False)
    within = Step("within", _within_range(model.MODEL), "", "", "")
    for tag, symbol, other in (("class", "span_class", "other_class"), ("plate", "narrow", "1 - narrow")):
        repeat(doc, [*steps, within], [Column(symbol, [Formula(other)])], ["V_model", "within"], tag)


def _working(doc: Document) -> list[Step]:
    doc.page("Working")
    doc.note(
        "A step that this case does not take is empty. The calculation sheet sets out the formulas of those it takes."
    )
    inputs.derived(doc)
    parts = {part.title: part for method in METHODS.values() for part in method.parts}
    steps = []
    for title, part in parts.items():
        doc.heading(title)
        doc.steps(*merged(part), formulas=False)
        steps += merged(part)
    bending.working(doc, inputs.OWN)
    doc.heading("Range of the methods")
    for key, method in METHODS.items():
        doc.steps(Step(f"{key}_applies", _within_range(method), "", f"1 if {method.title} applies", ""), formulas=False)
        for guard in _guards(method):
            doc.guard(f"method != {key!r} or not ({guard.when})", guard.message)
    warned = " + ".join(f"(0 if at(warning, {row}) == '–' else 1)" for row in range(1, len(doc["about"]) + 1))
    doc.steps(
        *summary.reservation(_RESERVATIONS, f"{_BY_MODEL_WITH_CODES} and accept_model == 'no'"),
        Step("warned", warned, "", "Warnings, under the results", ""),
        *(
            Step(
                symbol=f"by_{key}",
                printed_as=method.utilisation,
                title=f"Utilisation by {method.title}",
                expression=f"at(method_utilisation, {row})",
            )
            for row, (key, method) in enumerate(METHODS.items(), 1)
        ),
        formulas=False,
    )
    return steps


def _banner(doc: Document) -> None:
    verdict = summary.verdict(f"not utilisation {summary.PASSES} or {bending.FAILS}")
    doc.verdict(verdict, "V_limit", *(f"by_{key}" for key in METHODS), "governs", "bending")
    doc.scope(Scope(("fatigue in shear", "static bending"), BEAM_NOT_CHECKED))
    doc.caution(UNTESTED, "method == 'model'")
    doc.caution(ACCEPTED, summary.codes_fail(f"{_BY_MODEL_WITH_CODES} and accept_model == 'yes'"))
    doc.caution("A strength that is typed in takes no partial factor.", inputs.TYPED_STRENGTH)
    doc.caution("There are warnings under the results.", "warned > 0")


def build() -> Document:
    doc = Document("Shear fatigue", summary.METHOD_LINE, template="shear_fatigue")
    doc.spelling |= summary.SPELLING
    doc.page("Check")
    _banner(doc)
    rows = [LiveRow(f"h - at(bar_cover, {row})", f"at(bar_count, {row})") for row in range(1, bending.BAR_ROWS + 1)]
    doc.beside(live_sketch(doc, [LiveStrip("b", "h")], rows))
    inputs.member(doc)
    doc.page_break()
    doc.heading("Results")
    _results(doc)
    doc.page("Constants")
    for title, listed in (
        ("Constants of the model", options.CONSTANTS),
        ("Fracture mechanics, if a toughness and a crack are known", options.CRACKS),
        ("The codes", inputs.CODE_SETTINGS),
    ):
        doc.heading(title)
        inputs.settings(doc, listed)
    steps = _working(doc)
    summary.curve_data(doc, steps, METHODS, _APPLIES)
    _jumps(doc, steps)
    inputs.catalogue(doc)
    add_assumptions(doc, beam=True)
    return doc


TEMPLATE = Template(
    "Shear fatigue of a beam for any shear span, beside SNiP and EN 1992, with the limit against cycles",
    build,
    inputs.call,
    {"utilisation": "utilisation", "V_limit": "V_limit", "verdict": "verdict"},
    1e-6,
    deferred=(INCOMPLETE + bending.NEAR,),
    added=inputs.ADDED_IN_FORMAT_2,
)
