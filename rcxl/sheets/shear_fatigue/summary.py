"""What the template and the calculation sheets both show: the conditions, the three methods, the curve, the basis."""

from collections.abc import Mapping, Sequence

from rcxl.functions.fatigue.checks import NOT_APPLICABLE
from rcxl.functions.fatigue.inputs import MOST_RBT_OVER_RB
from rcxl.functions.fatigue.verdicts import INCOMPLETE, NOT_CHECKED
from rcxl.methods.fatigue.branches import Condition, Method
from rcxl.sheets.document import Document
from rcxl.sheets.model import Chart, Column, Content, Formula, Series
from rcxl.sheets.restating import repeat
from rcxl.steps import Step

METHOD_LINE = (
    "A Kazan doctoral abstract's method, completed by rcxl's assumptions; beside SNiP 2.03.01-84 and EN 1992-1-1"
)
EVIDENCE = (
    "The static limit (one cycle) and the curve for concrete are checked against tests. "
    "The whole method is not checked against fatigue tests of beams."
)
STANDINGS = (
    "The source is damaged and gives no constants. A step marked printed is as in its source, corrected mends a "
    "misprint, reconstructed is recovered from damaged text, and assumed is recalled or rcxl's own."
)
ASSUMPTIONS = (
    "One concentrated load, at the shear span from a simple support. The tension bars run past the support, and the "
    "stirrups are vertical. There is no axial force or prestress, and flanges and horizontal web bars are left out.",
    "The utilisation and the limit are those of shear. The verdict also needs the static capacity in bending to "
    "hold $V_max$ times the shear span. Check any other moment, such as one that hogs, separately.",
    "rcxl adds to the source: crushing of the strut, bearing on the plates, a size effect, shear carried directly by "
    "the stirrups, and every law for the growth of stress.",
    "The code checks cover the web alone, so they pass a beam only if the model passes its bars and anchorage. They "
    "take no credit for a load near the support. Fatigue of the compressed concrete in bending is not checked.",
)
SPELLING = {
    "phi_deg": "phi_0",
    "span_class": "class",
    "gamma_b1_given": "gamma_b1_in",
    "gamma_s3_given": "gamma_s3_in",
    "n_given": "n_in",
    "cot_theta": "k_theta",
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


def reservation(cases: Mapping[str, str]) -> Step:
    """`cases` has the condition for each reservation. The first that holds is taken."""
    expression = "".join(f"{words!r} if ({when}) else " for words, when in cases.items()) + repr(NONE)
    return Step("reservation", expression, "", "What keeps the member from passing, besides a failure", "")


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
    return Formula(f"({expression}) if ({when}) else ({otherwise})")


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
        doc.spelling[f"each_{field}"] = symbol
        return Column(f"each_{field}", cells, unit, title)

    doc.table(
        Column("condition", [each.name for each in conditions]),
        column("sigma_1", "stress", "MPa", "First-cycle stress"),
        column("H", "growth", "", "Its growth"),
        column("rho_i", "ratio", "", "Cycle ratio"),
        column("R_rep", "limit", "MPa", "Endurance limit"),
        column("u", "utilisation", "", "Utilisation"),
        spans=dict.fromkeys(["condition", *(f"each_{field}" for field in Condition._fields[1:])], 2),
    )


def methods_table(doc: Document, methods: Mapping[str, Method], applies: Mapping[str, str | bool]) -> None:
    def stricter(key: str) -> Content:
        if key == "model" or False in (applies[key], applies["model"]):
            return "–"
        both = " and ".join(each for each in (applies[key], applies["model"]) if isinstance(each, str))
        words = f"'WARNING: stricter than the model' if {methods[key].V_limit} < V_model else 'not stricter'"
        return cell(words, both or True, "'–'")

    doc.spelling |= {"by_method": "method", "method_limit": "V_limit", "method_utilisation": "u"}
    doc.table(
        Column("by_method", [method.title.removeprefix("the ") for method in methods.values()]),
        Column(
            "method_limit", [cell(each.V_limit, applies[key]) for key, each in methods.items()], "kN", "Limit shear"
        ),
        Column(
            "method_utilisation",
            [cell(each.utilisation, applies[key]) for key, each in methods.items()],
            "",
            "Utilisation",
        ),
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
        Step(f"drawn_{key}", cell(method.V_limit, applies[key], "na()").expression, "kN", "", "")
        for key, method in methods.items()
    ]
    doc.spelling |= {step.symbol: method.V_limit for step, method in zip(drawn, methods.values(), strict=True)}
    cycles = Column("N", [float(round(10**each)) for each in LG_CYCLES])
    repeat(doc, [*steps, *drawn], [cycles], [step.symbol for step in drawn], "curve")
