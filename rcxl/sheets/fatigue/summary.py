"""What the template and the calculation sheets both show: the conditions, the three methods, the curve, the basis."""

from collections.abc import Mapping, Sequence

from rcxl.document import Document
from rcxl.document.expressions import only_when
from rcxl.document.model import Chart, Column, Content, Formula, Series
from rcxl.document.restating import repeat
from rcxl.functions.fatigue.checks import NOT_APPLICABLE
from rcxl.functions.fatigue.inputs import MOST_RBT_OVER_RB
from rcxl.functions.fatigue.verdicts import CODES_FAIL, INCOMPLETE, NOT_CHECKED
from rcxl.methods.fatigue.branches import Condition, Method
from rcxl.steps import Step

MODEL_LINE = "The model of Anon. Kazan, completed by our assumptions"
METHOD_LINE = f"{MODEL_LINE}, beside SNiP and EN 1992"
NOMINAL_LIMIT = (
    "The concrete's stress and limit are nominal: the shear, and all the shear that is endured, over the area of the "
    "band. The limit includes what the stirrups carry, so it is no strength of the material and can exceed $Rb$."
)
SPELLING = {
    "phi_deg": "phi_0",
    "span_class": "class",
    "gamma_b1_given": "gamma_b1_in",
    "gamma_s3_given": "gamma_s3_in",
    "n_given": "n_in",
    "cot_theta": "cotθ",
    "cot_fat": "cotθ_fat",
    "u_ec": "u_EN",
    "V_ec": "V_EN",
    "z_ec": "z_EN",
    "u_snip": "u_SNiP",
    "V_snip": "V_SNiP",
}
LG_CYCLES = (0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.3, 6.65, 7, 7.5, 8)
PASSES = "<= 1 + 1e-12"
NONE = "none"
TENSILE_GUARD = (
    f"Rbt <= {MOST_RBT_OVER_RB}*Rb",
    "The concrete's tensile strength is over a quarter of its compressive strength. Check both.",
)


def verdict(fails: str) -> str:
    """It reads the step `reservation`."""
    return f"'FAIL' if {fails} else 'PASS' if reservation == {NONE!r} else concat({INCOMPLETE!r}, reservation)"


def reservation(cases: Mapping[str, str], overruled: str = "False") -> list[Step]:
    """`cases` has the condition for each reservation, and the first that holds is taken.

    The codes' figures follow it where `overruled` holds and both codes fail.
    """
    first = "".join(f"{words!r} if ({when}) else " for words, when in cases.items()) + repr(NONE)
    title = "What keeps the member from passing, besides a failure"
    if overruled == "False":
        return [Step(symbol="reservation", title=title, expression=first)]
    codes = f"concat('{CODES_FAIL} (SNiP ', round(u_snip, 2), ', EN 1992 ', round(u_ec, 2), ')')"
    both = f"({codes} if unchecked == {NONE!r} else concat(unchecked, '; ', {codes}))"
    return [
        Step(symbol="unchecked", title="What could not be checked", expression=first),
        Step(symbol="reservation", title=title, expression=f"{both} if {codes_fail(overruled)} else unchecked"),
    ]


def codes_fail(applies: str) -> str:
    return f"((not min(u_snip, u_ec) {PASSES}) if ({applies}) else False)"


def bending(fails: str, unsettled: str, words: str) -> Step:
    """The line beside the verdict, from `M` and `M_ult`. Where `unsettled` holds, it has `words`."""
    failing, holding = (
        f"concat({lead!r}, round(M, 1), {sign!r}, round(M_ult, 1), ' kN·m')"
        for lead, sign in (("FAILS: ", " > "), ("holds: ", " ≤ "))
    )
    expression = f"{words!r} if {unsettled} else {failing} if {fails} else {holding}"
    return Step("bending", expression, "", "Static bending under the load", "")


def governing(conditions: Sequence[Condition], utilisation: str) -> str:
    *first, last = conditions
    return "".join(f"{each.name!r} if {each.utilisation} == {utilisation} else " for each in first) + repr(last.name)


def cell(expression: str, when: str | bool, otherwise: str = repr(NOT_APPLICABLE)) -> Formula:
    """`when` is an expression in the template, and known beforehand in a calculation sheet."""
    if isinstance(when, bool):
        return Formula(expression if when else otherwise)
    return Formula(only_when(when, expression, otherwise))


def conditions_table(
    doc: Document, conditions: Sequence[Condition], applies: Mapping[str, str | bool], unanchored: str | bool
) -> None:
    def column(symbol: str, field: str, unit: str, title: str) -> Column:
        missing = cell(repr(NOT_CHECKED), unanchored).expression
        cells: list[Content] = [
            cell(
                getattr(each, field) or "1",
                applies[each.name],
                "'–'" if field != "utilisation" else missing if each.name == "anchorage" else repr(NOT_APPLICABLE),
            )
            for each in conditions
        ]
        return Column(symbol=f"each_{field}", printed_as=symbol, title=title, cells=cells, unit=unit)

    doc.table(
        Column("condition", [each.name for each in conditions]),
        column("sigma_1", "stress", "MPa", "First-cycle stress"),
        column("H", "growth", "", "Growth of the stress"),
        column("rho_i", "ratio", "", "Cycle ratio"),
        column("R_rep", "limit", "MPa", "Limit of the stress"),
        column("u", "utilisation", "", "Utilisation"),
        spans=dict.fromkeys(["condition", *(f"each_{field}" for field in Condition._fields[1:])], 2),
    )
    if conditions[0].limit == "R_band":
        doc.note(NOMINAL_LIMIT)


def methods_table(doc: Document, methods: Mapping[str, Method], applies: Mapping[str, str | bool]) -> None:
    def stricter(key: str) -> Content:
        if key == "model" or False in (applies[key], applies["model"]):
            return "–"
        both = " and ".join(each for each in (applies[key], applies["model"]) if isinstance(each, str))
        words = f"'WARNING: stricter than the model' if {methods[key].V_limit} < V_model else 'not stricter'"
        return cell(words, both or True, "'–'")

    names = [method.title.removeprefix("the ") for method in methods.values()]
    limits = [cell(each.V_limit, applies[key]) for key, each in methods.items()]
    utilisations = [cell(each.utilisation, applies[key]) for key, each in methods.items()]
    doc.table(
        Column(symbol="by_method", printed_as="method", cells=names),
        Column(symbol="method_limit", printed_as="V_limit", title="Limit shear", cells=limits, unit="kN"),
        Column(symbol="method_utilisation", printed_as="u", title="Utilisation", cells=utilisations),
        Column("remark", [*map(stricter, methods)]),
        spans={"by_method": 2, "method_limit": 3, "method_utilisation": 3, "remark": 4},
    )


def curve_chart(methods: Mapping[str, Method], load: str = "shear") -> Chart:
    lines = [
        Series(
            method.title.removeprefix("the "), "N_curve", f"drawn_{key}_curve", "line" if key == "model" else "dashed"
        )
        for key, method in methods.items()
    ]
    return Chart(
        f"Limit {load} against cycles",
        "Cycles",
        f"Greatest {load}, kN",
        [*lines, Series("this load", "N_drawn", "V_max", "points")],
        x_log=True,
        x_range=(1, 10 ** LG_CYCLES[-1]),
        y_range=(0, None),
        x_format="0E+0",
    )


def curve_data(
    doc: Document, steps: Sequence[Step], methods: Mapping[str, Method], applies: Mapping[str, str | bool]
) -> None:
    """The steps that depend on the cycles, again for each point of the chart."""
    doc.page("Curve", printed=False)
    doc.heading("The limit at other numbers of cycles")
    doc.steps(
        Step("N_drawn", f"min(N, 10**{LG_CYCLES[-1]})", "", "Cycles, as far as the chart goes", ""), formulas=False
    )
    drawn = [
        Step(f"drawn_{key}", cell(method.V_limit, applies[key], "na()").expression, "kN", printed_as=method.V_limit)
        for key, method in methods.items()
    ]
    cycles = Column("N", [float(round(10**each)) for each in LG_CYCLES])
    repeat(doc, [*steps, *drawn], [cycles], [step.symbol for step in drawn], "curve")
