"""The flexure template's section, turned so that its top is compressed, and its limit-force moment."""

from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.methods.flexure.block import XI_R, XI_R_HIGH_STRENGTH
from rcxl.methods.flexure.ductility import PLASTIC_MODULUS
from rcxl.sheets.flexure.template.formulas import only_if, past
from rcxl.sheets.flexure.template.inputs import BAR_ROWS
from rcxl.steps import Step, restated


def add_section(doc: Document) -> None:
    doc.heading("The section, with depths from its compressed face")
    doc.steps(
        Step(symbol="sense", title="Sagging 1, hogging −1", expression="-1 if M < 0 else 1", number_format="0"),
        Step(
            symbol="w_top",
            title="Width at the top",
            expression="b if shape == 'rectangle' else b_top",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="t_top",
            title="Thickness of the top flange",
            expression="0 if shape == 'rectangle' else h_top",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="w_bottom",
            title="Width at the bottom",
            expression="b_bottom if shape == 'I' else b",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="t_bottom",
            title="Thickness of the bottom flange",
            expression="h_bottom if shape == 'I' else 0",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="area",
            title="Area of the concrete",
            expression="b * h + (w_top - b) * t_top + (w_bottom - b) * t_bottom",
            unit="mm²",
            number_format="0",
        ),
        Step(symbol="As_total", title="Area of the bars", expression="sum(As)", unit="mm²", number_format="0.0"),
        Step(
            symbol="h0",
            title="Depth of the deepest row",
            expression="max(d) if sense > 0 else h - min(d)",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="d_least",
            title="Depth of the shallowest row",
            expression="min(d) if sense > 0 else h - max(d)",
            unit="mm",
            number_format="0.0",
        ),
        formulas=False,
    )
    near, far = ("({0}_top if sense > 0 else {0}_bottom)", "({0}_bottom if sense > 0 else {0}_top)")
    _across(doc, "edge_depths", "Edge {}: depth", "mm", ["0", near.format("t"), f"h - {far.format('t')}"])
    widths = [near.format("w"), f"b - {near.format('w')}", f"{far.format('w')} - b"]
    _across(doc, "edge_widths", "Edge {}: width gained", "mm", widths)
    rows = range(1, BAR_ROWS + 1)
    depths = [f"(at(d, {row}) if sense > 0 else h - at(d, {row})) if given(at(d, {row})) else 0" for row in rows]
    _across(doc, "row_depths", "Row {}: depth", "mm", depths)
    _across(doc, "row_areas", "Row {}: area", "mm²", [f"at(As, {row}) if given(at(As, {row})) else 0" for row in rows])


def _across(doc: Document, symbol: str, title: str, unit: str, expressions: list[str]) -> None:
    """A named range of one row."""
    cells = [
        Column(symbol=f"{symbol}_{at}", title=title.format(at), cells=[Formula(each)], unit=unit, number_format="0.0")
        for at, each in enumerate(expressions, 1)
    ]
    doc.table(*cells, symbol=symbol)


def add_cracking(doc: Document) -> None:
    """As `rcxl.methods.flexure.ductility` does it."""
    flanges = "(w_top - b) * t_top{0} + (w_bottom - b) * (h{0} - (h - t_bottom){0})"
    doc.heading("Cracking moment of the gross section")
    doc.steps(
        Step(
            symbol="y_c",
            title="Depth of the centroid",
            expression=f"(b * h**2 + {flanges.format('**2')}) / 2 / area",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="I_gross",
            printed_as="I",
            title="Second moment of area",
            expression=f"(b * h**3 + {flanges.format('**3')}) / 3 - area * y_c**2",
            unit="mm⁴",
            number_format="0.000E+0",
        ),
        Step(
            symbol="f_crc",
            title=f"Stress at cracking: $f_ctm$, or {PLASTIC_MODULUS}·$Rbt_ser$",
            expression="at(class_f_crc, concrete_row) if concrete_row > 0 else 'not known'",
            unit="MPa",
            number_format="0.00",
        ),
        Step(
            symbol="M_crc",
            title="Cracking moment",
            expression="f_crc * I_gross / (h - y_c if sense > 0 else y_c) / 10**6 if isnumber(f_crc) else f_crc",
            unit="kN·m",
            number_format="0.00",
        ),
        formulas=False,
    )


def add_limit_forces(doc: Document) -> None:
    """As `rcxl.methods.flexure.block` does it."""
    ties = "{row_areas}*(({row_depths}>{h}/2)+({row_depths}>={h0})>0)"
    is_high = "concrete_row > 0 and at(class_high_strength, max(concrete_row, 1)) > 0"
    xi_R = f"{XI_R_HIGH_STRENGTH.expression} if {is_high} else {XI_R.expression}"
    doc.heading("Limit-force method of SP 63, for comparison")
    doc.note(
        "Rows in the stretched half work at $Rs$. The concrete is a block of $Rb$, no deeper than $xi_R$·$h0$. "
        "Each line counts the compressed rows down to one of them, at $Rsc$, and the greatest moment holds."
    )
    doc.steps(
        Step(
            symbol="A_ties",
            title="Area of the stretched rows",
            expression=f"=SUMPRODUCT({ties})",
            unit="mm²",
            number_format="0.0",
        ),
        Step(
            symbol="h0_block",
            printed_as="h0",
            title="Depth of their centre",
            expression=f"=SUMPRODUCT({ties}*{{row_depths}})/{{A_ties}}",
            unit="mm",
            number_format="0.0",
        ),
        Step(
            symbol="eps_sel",
            title="Yield strain",
            expression="Rs_used / Es_used + (0.002 if steel_shape == 'proof' else 0)",
            number_format="0.000000",
        ),
        restated(XI_R._replace(expression=xi_R, number_format="0.000"), {"eps_bu": "eps_bu_used"}),
        formulas=False,
    )
    counted = "0 < row_depths_{0} < min(xi_R * h0_block, h0) and row_depths_{0} <= h / 2"
    levels = [Formula("0"), *(only_if(counted.format(row), f"row_depths_{row}") for row in range(1, BAR_ROWS + 1))]
    struts = "{row_areas}*({row_depths}<={level})"
    near, far = "edge_widths_1 * edge_depths_2", "edge_widths_1 * edge_depths_2 + b * (edge_depths_3 - edge_depths_2)"
    depth = (
        f"A_block / edge_widths_1 if A_block <= {near} else edge_depths_2 + (A_block - {near}) / b "
        f"if A_block <= {far} else edge_depths_3 + (A_block - ({far})) / (b + edge_widths_3)"
    )
    block = (
        f"SUMPRODUCT({{edge_widths}}*{past('{x_level}-{edge_depths}')}*({{h0_block}}-({{x_level}}+{{edge_depths}})/2))"
    )
    bars = f"IF({{A_struts}}>0,{{N_struts}}*1000*SUMPRODUCT({struts}*({{h0_block}}-{{row_depths}}))/{{A_struts}},0)"
    doc.table(
        Column(symbol="level", title="Compressed rows down to", cells=levels, unit="mm", number_format="0.0"),
        Step(
            symbol="A_struts",
            title="Their area",
            expression=f"=SUMPRODUCT({struts})",
            unit="mm²",
            number_format="0.0",
        ),
        Step(
            symbol="N_struts",
            title="Their force",
            expression="min(Rsc_used * A_struts, Rs_used * A_ties) / 1000",
            unit="kN",
            number_format="0.00",
        ),
        Step(
            symbol="A_block",
            title="Concrete needed",
            expression="max(0, Rs_used * A_ties - 1000 * N_struts) / Rb_used",
            unit="mm²",
            number_format="0",
        ),
        Step(
            symbol="x_level",
            printed_as="x",
            title="Depth of the block",
            expression=f"min({depth}, xi_R * h0_block)",
            unit="mm",
            number_format="0.00",
        ),
        Step(
            symbol="M_level",
            printed_as="M",
            title="Moment",
            expression=f"=({{Rb_used}}*{block}+{bars})/10^6",
            unit="kN·m",
            number_format="0.000",
        ),
        when="given(level)",
        spans=dict.fromkeys(("level", "A_struts", "N_struts", "A_block", "x_level", "M_level"), 2),
        legend=False,
    )
