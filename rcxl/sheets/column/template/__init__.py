"""The template `column`: RC_CHECK_COLUMN for a table of combinations, which it plots on the interaction diagrams."""

from collections.abc import Mapping
from typing import Any

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.banner import GAPS
from rcxl.document.model import NO_VERDICT, Formula, Input
from rcxl.materials import dbn, ec2, sp63
from rcxl.methods.column.whole import BEYOND
from rcxl.sheets.case import Call, keyed_text
from rcxl.sheets.catalog import Template
from rcxl.sheets.column.template import calls, charts, results
from rcxl.sheets.ranged import ranged
from rcxl.steps import Step
from rcxl.verdicts import Scope

_METHOD = "To SP 63, EN 1992 or DBN. To recalculate, install the rcxl add-in, or save and run rcxl calc."
_NO_ADD_IN = "RC_CHECK_COLUMN did not answer. This template needs the rcxl add-in, or the command rcxl calc."
_CONCRETES = (
    *(name for name, each in sp63.CONCRETES.items() if 8 < each.Rb < 34),
    *(f"EC2 {name}" for name in ec2.CONCRETES),
    *(f"DBN {name}" for name in dbn.CONCRETES),
)
_STEELS = ("A400", "A500", "A600", "B500A", "B500B", "B500C", "A400C", "A500C")
_TITLES = {
    "N": "Axial force",
    "Mx": "About x",
    "My": "About y",
    "V": "Shear",
    "Vx": "Shear",
    **dict.fromkeys(("N_long", "Mx_long", "My_long"), "Long term"),
    **dict.fromkeys(("Mx_other", "My_other"), "Other end"),
}
_EXAMPLE: dict[str, list[Any]] = {
    "name": ["Full load", "Wind +x", "Wind −x", "Wind +y", "Wind −y", "Least load"],
    "N": [2900, 2500, 2350, 2450, 2400, 1150],
    "Mx": [85, 70, 65, 215, -160, 190],
    "My": [30, 120, -85, 25, 20, 15],
    "V": [35, 30, 30, 110, -80, 100],
    "Vx": [15, 60, -45, 10, 10, 5],
    "N_long": [2300, 2100, 2100, 2100, 2100, 1150],
    "Mx_long": [65, 60, 60, 60, 60, 30],
    "My_long": [20, 20, 20, 20, 20, 10],
}
_IS_EXAMPLE = f"sum(N) == {sum(_EXAMPLE['N'])} and sum(Mx) == {sum(_EXAMPLE['Mx'])}"
_SIGNS = (
    "Compression is positive. $Mx$ compresses the top, and $My$ the right. Only $N$ is needed. An empty long-term "
    "part is the whole load. An empty other end has the same moment, and the same sign means single curvature."
)
_ASSUMPTIONS = (
    "The moments given are of the first order. The accidental eccentricity and the deflection are added to them.",
    "Plane sections stay plane, the bars are fully bonded, and the concrete takes no tension.",
    "For the working of each check, with its clauses, save this workbook and run rcxl report on it.",
)


def _add_member(doc: Document) -> None:
    doc.table(
        Input("section", ["400x500"], "", "Section: 400x500, D600, ring 800/500", text=True),
        Input(
            "bars",
            ["10d25 around 50"],
            "",
            "Bars, to their centres: 8d20 around 50, or 3d25 bottom 50; 3d25 top 50",
            text=True,
        ),
        spans={"section": 4, "bars": 8},
        legend=False,
    )
    doc.guard(calls.HAS_SECTION, "Give the section and its bars.")
    yes_no = ("no", "yes")
    doc.inputs(
        Input(
            "concrete",
            "B30",
            "",
            "Concrete; it sets the code",
            "A class, with any changes: B30; gamma_b=0.85",
            text=True,
            choices=_CONCRETES,
        ),
        Input("steel", "A500", "", "Steel", text=True, choices=_STEELS),
        Input("stirrups", "d8@200; A240", "", "Ties", "Such as d8@200 or 4d10@150; A240", text=True, optional=True),
        Input(
            "determinate", "no", "", "Determinate (SP 63)", "The structure is statically determinate.", choices=yes_no
        ),
        Input("sway", "no", "", "Not braced (EN 1992)", choices=yes_no),
        ranged("length", 4800, ranges.MEMBER_LENGTH, "Effective length about x", printed_as="l_0_x"),
        ranged("length_y", None, ranges.MEMBER_LENGTH, "About y, if it differs", optional=True, printed_as="l_0_y"),
        ranged(
            "actual_length",
            None,
            ranges.MEMBER_LENGTH,
            "Length between restraints",
            "If empty: from the effective length.",
            optional=True,
            printed_as="l",
        ),
        Input(
            "options",
            None,
            "",
            "Other options",
            "Those of RC_CHECK_COLUMN, such as: pile; gamma_c=1.4",
            text=True,
            optional=True,
        ),
        across=2,
    )


def _add_loads(doc: Document) -> None:
    doc.heading("Design combinations, with first-order moments")
    doc.note(_SIGNS)
    doc.table(
        Input("name", _EXAMPLE["name"], "", "Name", text=True, optional=True),
        *(
            ranged(
                heading,
                _EXAMPLE.get(heading),
                ranges.MOMENT if heading.startswith("M") else ranges.FORCE,
                title,
                optional=heading != "N",
                printed_as="V_y" if heading == "V" else heading.partition("_")[0],
            )
            for heading, title in _TITLES.items()
        ),
        Step(
            "greatest",
            calls.of_this_row("utilisation", calls.of_this_row("verdict")),
            title="Use",
            number_format="0.000",
        ),
        rows=calls.COMBINATIONS,
        spans={"name": 2},
        when="given(N)",
        legend=False,
    )
    doc.guard("count(N) >= 1", "Give at least one combination.")


def _add_banner(doc: Document) -> None:
    doc.verdict("found", "utilisation", "governs")
    doc.scope(Scope(("strength about both axes, with slenderness", "the other checks in the table of checks"), BEYOND))
    # The function repeats the template's own doubts, so its words wait until those are settled.
    doc.caution(Formula(f"iferror(message, {_NO_ADD_IN!r})"), when=f"not given({GAPS}) or verdict == {NO_VERDICT!r}")
    doc.caution(Formula("concat('Also not checked: ', last(left_out), '.')"), when="given(last(left_out))")
    doc.caution("These are the loads of an example. Type yours in the shaded cells.", when=_IS_EXAMPLE)


def _build() -> Document:
    doc = Document("Check of a column", _METHOD, template="column")
    doc.page("Column")
    _add_banner(doc)
    doc.beside(charts.SKETCH)
    _add_member(doc)
    _add_loads(doc)
    doc.page_break()
    doc.figures(*charts.DIAGRAMS, charts.CURVE, height=90)
    doc.note(charts.READING)
    results.add_checks(doc)
    doc.page("Combinations")
    results.add_combinations(doc)
    doc.figures(charts.SKETCH, height=50)
    doc.basis((), *_ASSUMPTIONS)
    doc.page("Working", printed=False)
    calls.add_calls(doc)
    results.add_summary(doc)
    doc.page("Chart data", printed=False)
    charts.add_data(doc)
    return doc


def _call(filled: Mapping[str, Any]) -> Call:
    rows = zip(*(filled[heading] for heading in calls.HEADINGS), strict=True)
    own = keyed_text({key: None if filled[key] == "no" else filled[key] for key in calls.OPTIONS})
    cells = {name: filled[name] for name in ("concrete", "steel", "length", "stirrups")}
    cells |= {name: filled[name][0] for name in ("section", "bars")}
    cells |= {"loads": [[*calls.HEADINGS], *map(list, rows)], "options": f"{own}; {filled['options'] or ''}"}
    return Call("RC_CHECK_COLUMN", cells)


TEMPLATE = Template(
    f"A column's whole check under up to {calls.COMBINATIONS} combinations, plotted on its interaction diagrams",
    _build,
    _call,
    {"utilisation": "utilisation", "verdict": "verdict"},
    1e-6,
)
