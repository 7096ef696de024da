"""The flexure template's results. None shows a number unless every check holds."""

from rcxl.document import Document
from rcxl.sheets.flexure.template.formulas import PAPER, steel_stress
from rcxl.steps import Standing, Step


def _add_if_sound(doc: Document, *steps: Step) -> None:
    doc.steps(*(step._replace(expression=f"({step.expression}) if sound else na()") for step in steps), formulas=False)


def _last(column: str) -> str:
    return f"at(step_{column}, count(step))"


def add_main_results(doc: Document) -> None:
    _add_if_sound(
        doc,
        Step(
            symbol="M_ult",
            title="Ultimate moment",
            expression=f"sense * {_last('M')}",
            unit="kN·m",
            number_format="0.000",
            source=f"{PAPER} (18)",
            standing=Standing.CORRECTED,
        ),
        Step(
            symbol="utilisation",
            title="Utilisation, $M$/$M_ult$",
            expression="M / M_ult if given(M) else '–'",
            number_format="0.000",
        ),
        Step(
            symbol="governs",
            title="Limit reached: concrete, steel or peak moment",
            expression="'peak' if peaks else 'steel' if lowered == 'concrete' else 'concrete'",
            number_format="General",
        ),
        Step(
            symbol="failure",
            title="Failure: ductile if the deepest row yields",
            expression="'ductile' if -eps_s >= 0.999 * eps_sel else 'brittle'",
            number_format="General",
        ),
        Step(
            symbol="x",
            title="Depth of the compressed zone",
            expression=_last("x"),
            unit="mm",
            number_format="0.00",
            source=f"{PAPER} (3)",
        ),
        Step(
            symbol="xi",
            title="The same over the effective depth, x/d",
            expression="x * sum(row_tension) / sum(row_tension * row_depth)",
            number_format="0.000",
        ),
        Step(
            symbol="z",
            title="Lever arm",
            expression="1000 * abs(M_ult) / sum(row_tension)",
            unit="mm",
            number_format="0.0",
        ),
    )


def add_limit_state(doc: Document) -> None:
    _add_if_sound(
        doc,
        Step(
            symbol="eps_b",
            title="Strain of the compressed face",
            expression=_last("eps_b"),
            number_format="0.000000",
        ),
        Step(symbol="eps_s", title="Strain of the deepest row", expression=_last("eps_s"), number_format="0.000000"),
        Step(
            symbol="curvature",
            printed_as="chi",
            title="Curvature",
            expression=f"sense * {_last('chi')}",
            unit="1/mm",
            number_format="0.000E+0",
            source=f"{PAPER} (4)",
        ),
        Step(symbol="N_b", title="Force in the concrete", expression=_last("N_b"), unit="kN", number_format="0.00"),
        Step(
            symbol="residual",
            title="Residual of the forces",
            expression=_last("residual"),
            unit="kN",
            number_format="0.0000",
        ),
        Step(symbol="steps", title="Number of steps", expression="count(step)", number_format="0"),
    )
    doc.table(
        Step(symbol="bar_row", title="Row", expression="row()", number_format="0"),
        Step(symbol="bar_depth", title="Depth from the top", expression="d", unit="mm", number_format="0.0"),
        Step(symbol="bar_strain", title="Strain", expression="eps_top - curvature * d", number_format="0.000000"),
        Step(
            symbol="bar_stress",
            title="Stress",
            expression=f"={steel_stress('bar_strain')}",
            unit="MPa",
            number_format="0.0",
        ),
        Step(symbol="bar_force", title="Force", expression="As * bar_stress / 1000", unit="kN", number_format="0.00"),
        Step(
            symbol="row_depth",
            printed_as="d",
            title="From the compressed face",
            expression="d if sense > 0 else h - d",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="row_tension",
            printed_as="T",
            title="Tension",
            expression="max(-bar_force, 0)",
            unit="kN",
            number_format="0.00",
        ),
        like="d",
        when="sound and given(d)",
        spans={"bar_depth": 2, "bar_strain": 2, "bar_stress": 2, "bar_force": 2, "row_depth": 2},
        legend=False,
    )


def add_comparison(doc: Document) -> None:
    doc.heading("Compared with the limit-force method")
    _add_if_sound(
        doc,
        Step(
            symbol="M_block",
            title="Moment by limit forces",
            expression="sense * max(M_level)",
            unit="kN·m",
            number_format="0.000",
            source="SP 63 8.1",
        ),
        Step(
            symbol="x_block",
            title="Depth of its block",
            expression="lookup(max(M_level), M_level, x_level)",
            unit="mm",
            number_format="0.00",
        ),
        Step(
            symbol="block_ratio",
            printed_as="ratio",
            title="$M_ult$ over $M_block$",
            expression="M_ult / M_block",
            number_format="0.000",
        ),
    )
