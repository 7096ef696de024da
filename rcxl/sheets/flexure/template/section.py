"""The flexure template's section, turned so that its top is compressed, and its limit-force moment."""

from rcxl.methods.flexure.block import XI_R
from rcxl.sheets.document import Document
from rcxl.sheets.flexure.template.formulas import only_if, past, ruled
from rcxl.sheets.flexure.template.inputs import BAR_ROWS
from rcxl.sheets.model import Column, Formula
from rcxl.sheets.restating import restated
from rcxl.steps import Step


def add_section(doc: Document) -> None:
    doc.heading("The section, with depths from its compressed face")
    doc.steps(
        Step("sense", "-1 if M < 0 else 1", "", "Sagging 1, hogging −1", ""),
        Step("w_top", "b if shape == 'rectangle' else b_top", "mm", "Width at the top", ""),
        Step("t_top", "0 if shape == 'rectangle' else h_top", "mm", "Thickness of the top flange", ""),
        Step("w_bottom", "b_bottom if shape == 'I' else b", "mm", "Width at the bottom", ""),
        Step("t_bottom", "h_bottom if shape == 'I' else 0", "mm", "Thickness of the bottom flange", ""),
        Step("area", "b * h + (w_top - b) * t_top + (w_bottom - b) * t_bottom", "mm²", "Area of the concrete", ""),
        Step("As_total", "sum(As)", "mm²", "Area of the bars", ""),
        Step("h0", "max(d) if sense > 0 else h - min(d)", "mm", "Depth of the deepest row", ""),
        Step("d_least", "min(d) if sense > 0 else h - max(d)", "mm", "Depth of the shallowest row", ""),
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
    doc.formats.update(dict.fromkeys(("w_top", "t_top", "w_bottom", "t_bottom", "As_total", "h0", "d_least"), "0.0"))
    doc.formats.update(sense="0", area="0")


def _across(doc: Document, symbol: str, title: str, unit: str, expressions: list[str]) -> None:
    """A named range of one row."""
    cells = [
        Column(f"{symbol}_{at}", [Formula(each)], unit, title.format(at)) for at, each in enumerate(expressions, 1)
    ]
    doc.table(*cells, symbol=symbol)
    doc.formats.update({cell.symbol: "0.0" for cell in cells})


def add_limit_forces(doc: Document) -> None:
    """As `rcxl.methods.flexure.block` does it."""
    ties = "{row_areas}*(({row_depths}>{h}/2)+({row_depths}>={h0})>0)"
    doc.heading("Limit-force method of SP 63, for comparison")
    doc.note(
        "Rows in the stretched half work at $Rs$. The concrete is a block of $Rb$, no deeper than $xi_R$·$h0$. "
        "Each line counts the compressed rows down to one of them, at $Rsc$, and the greatest moment holds."
    )
    doc.steps(
        Step("A_ties", f"=SUMPRODUCT({ties})", "mm²", "Area of the stretched rows", ""),
        Step("h0_block", f"=SUMPRODUCT({ties}*{{row_depths}})/{{A_ties}}", "mm", "Depth of their centre", ""),
        Step("eps_sel", "Rs_used / Es_used + (0.002 if steel_shape == 'proof' else 0)", "", "Yield strain", ""),
        restated(XI_R, {"eps_bu": "eps_bu_used"}),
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
    lines = [
        ("A_struts", f"=SUMPRODUCT({struts})", "mm²", "Their area", "0.0"),
        ("N_struts", "min(Rsc_used * A_struts, Rs_used * A_ties) / 1000", "kN", "Their force", "0.00"),
        ("A_block", "max(0, Rs_used * A_ties - 1000 * N_struts) / Rb_used", "mm²", "Concrete needed", "0"),
        ("x_level", f"min({depth}, xi_R * h0_block)", "mm", "Depth of the block", "0.00"),
        ("M_level", f"=({{Rb_used}}*{block}+{bars})/10^6", "kN·m", "Moment", "0.000"),
    ]
    columns = [ruled(name, [only_if("given(level)", line)] * len(levels), *words) for name, line, *words, _ in lines]
    level = ruled("level", levels, "mm", "Compressed rows down to")
    doc.table(level, *columns, spans={column.symbol: 2 for column in (level, *columns)})
    doc.formats.update({line[0]: line[-1] for line in lines})
    doc.formats.update(level="0.0", A_ties="0.0", h0_block="0.0", eps_sel="0.000000", xi_R="0.000")
    doc.spelling.update(x_level="x", M_level="M", h0_block="h0")
