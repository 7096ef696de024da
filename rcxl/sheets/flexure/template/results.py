"""The flexure template's results and charts. None shows a number unless every check holds."""

from collections.abc import Sequence

from rcxl.sheets.document import Document
from rcxl.sheets.flexure.template.formulas import PAPER, concrete_stress, only_if, ruled, steel_stress
from rcxl.sheets.flexure.template.inputs import BAR_ROWS
from rcxl.sheets.flexure.template.steps import STEP_ROWS
from rcxl.sheets.model import Chart, Column, Formula, Series
from rcxl.steps import Step

_SAMPLES = 40
_DEPTH = "Depth from the top, mm"


def _results(doc: Document, *lines: tuple[str, str, str, str, str, str]) -> None:
    steps = (Step(symbol, f"({line}) if sound else na()", *words) for symbol, line, _, *words in lines)  # type: ignore[arg-type]
    doc.steps(*steps, formulas=False)
    doc.formats.update({line[0]: line[2] for line in lines})


def _last(column: str) -> str:
    return f"at(step_{column}, count(step))"


def add_results(doc: Document) -> None:
    governs = "'peak' if peaks else 'steel' if lowered == 'concrete' else 'concrete'"
    failure = "'ductile' if -eps_s >= 0.999 * eps_sel else 'brittle'"
    _results(
        doc,
        ("M_ult", f"sense * {_last('M')}", "0.000", "kN·m", "Ultimate moment", f"{PAPER} (18)"),
        ("utilisation", "M / M_ult if given(M) else '–'", "0.000", "", "Utilisation, $M$/$M_ult$", ""),
        ("governs", governs, "General", "", "Governing limit", ""),
        ("failure", failure, "General", "", "Failure: ductile if the deepest row yields", ""),
        ("x", _last("x"), "0.00", "mm", "Depth of the compressed zone", f"{PAPER} (3)"),
        ("eps_b", _last("eps_b"), "0.000000", "", "Strain of the compressed face", ""),
        ("eps_s", _last("eps_s"), "0.000000", "", "Strain of the deepest row", ""),
        ("curvature", f"sense * {_last('chi')}", "0.000E+0", "1/mm", "Curvature", f"{PAPER} (4)"),
        ("N_b", _last("N_b"), "0.00", "kN", "Force in the concrete", ""),
        ("residual", _last("residual"), "0.0000", "kN", "Residual of the forces", ""),
        ("steps", "count(step)", "0", "", "Number of steps", ""),
    )
    doc.spelling["curvature"] = "chi"
    lines = [
        ("bar_row", "row()", "", "Row", "0"),
        ("bar_depth", "d", "mm", "Depth from the top", "0.0"),
        ("bar_strain", "eps_top - curvature * d", "", "Strain", "0.000000"),
        ("bar_stress", f"={steel_stress('bar_strain')}", "MPa", "Stress", "0.0"),
        ("bar_force", "As * bar_stress / 1000", "kN", "Force", "0.00"),
    ]
    columns = [ruled(name, [only_if("sound and given(d)", line)] * BAR_ROWS, *words) for name, line, *words, _ in lines]
    spans = {"bar_depth": 2, "bar_strain": 3, "bar_stress": 3, "bar_force": 3}
    doc.table(*columns, like="d", spans=spans)
    doc.formats.update({line[0]: line[-1] for line in lines})


def add_comparison(doc: Document) -> None:
    doc.heading("Compared with the limit-force method")
    doc.spelling["block_ratio"] = "ratio"
    _results(
        doc,
        ("M_block", "sense * max(M_level)", "0.000", "kN·m", "Moment by limit forces", "SP 63.13330, 8.1"),
        ("x_block", "lookup(max(M_level), M_level, x_level)", "0.00", "mm", "Depth of its block", ""),
        ("block_ratio", "M_ult / M_block", "0.000", "", "$M_ult$ over $M_block$", ""),
    )


def _over_depth(title: str, x_title: str, *series: Series, x_format: str = "General") -> Chart:
    return Chart(title, x_title, _DEPTH, series, y_down=True, y_range=(0, None), x_format=x_format)


def add_charts(doc: Document) -> None:
    doc.figures(
        _over_depth("Strain", "Strain, ‰", Series("Section", "plot_strain", "plot_strain_y")),
        _over_depth("Stress in the concrete", "Stress, MPa", Series("Concrete", "plot_stress", "plot_stress_y")),
        _over_depth("Stress in the bars", "Stress, MPa", Series("Bars", "plot_stems", "plot_stems_y", "both")),
        height=52,
    )
    outline = Series("Concrete", "plot_outline", "plot_outline_y"), Series("Bars", "plot_bars", "plot_bars_y", "points")
    residuals = Series("Residual", "plot_step", "plot_residual", "both")
    doc.figures(
        _over_depth("Section (not to scale)", "Width, mm", *outline),
        Chart("Convergence", "Step", "Residual, kN", [residuals], x_range=(0, None)),
        height=52,
    )


def add_diagram_charts(doc: Document) -> None:
    concrete, steel = Series("Concrete", "plot_eps_b", "plot_sigma_b"), Series("Steel", "plot_eps_s", "plot_sigma_s")
    doc.figures(
        Chart("Concrete in use", "Strain, ‰", "Stress, MPa", [concrete]),
        Chart("Steel in use", "Strain, ‰", "Stress, MPa", [steel]),
    )


def _plotted(doc: Document, **columns: Sequence[str]) -> None:
    doc.table(*(Column(f"plot_{name}", [*map(Formula, cells)], title=name) for name, cells in columns.items()))


def add_chart_data(doc: Document) -> None:
    """A chart draws an empty text as 0, so spare rows repeat a point."""
    doc.steps(
        Step("eps_top", "eps_b if sense > 0 else eps_b - sense * curvature * h", "", "Top strain", ""), formulas=False
    )
    strains = ["0", "1000 * eps_top", "1000 * (eps_top - curvature * h)", "0", "0"]
    _plotted(doc, strain=strains, strain_y=["0", "0", "h", "h", "0"])

    shares = [f"{at / _SAMPLES:g}" for at in range(_SAMPLES + 1)]
    stresses = [f"={concrete_stress(f'eps_b * {share}')}" for share in reversed(shares)]
    depths = ["0", *(f"x * {share}" for share in shares), "h", "0"]
    _plotted(doc, stress=["0", *stresses, "0", "0"], stress_y=[f"{y} if sense > 0 else h - {y}" for y in depths])

    rows = range(1, BAR_ROWS + 1)
    levels = [f"at(d, {row}) if given(at(d, {row})) else max(d)" for row in rows]
    _plotted(doc, bars=["0"] * BAR_ROWS, bars_y=levels)
    stress = "=" + steel_stress("eps_top - curvature * plot_stems_y")
    _plotted(doc, stems=["0", stress, "0"] * BAR_ROWS, stems_y=[level for level in levels for _ in range(3)])

    side = [("w_top", "0"), ("w_top", "t_top"), ("b", "t_top")]
    side += [("b", "h - t_bottom"), ("w_bottom", "h - t_bottom"), ("w_bottom", "h")]
    corners = [*side, *((f"-{width}", depth) for width, depth in reversed(side)), side[0]]
    _plotted(doc, outline=[f"{width} / 2" for width, _ in corners], outline_y=[depth for _, depth in corners])

    steps = [f"min({row}, count(step))" for row in range(1, STEP_ROWS + 1)]
    _plotted(doc, step=steps, residual=["at(step_residual, plot_step)"] * STEP_ROWS)

    stresses = [f"={concrete_stress('plot_eps_b / 1000')}"] * len(shares)
    _plotted(doc, eps_b=[f"1000 * eps_bu_used * {share}" for share in shares], sigma_b=stresses)
    corners_s = range(1, len(doc.quantities["e_s"].cells) + 1)
    within = [f"1000 * max(-eps_su_used, min(eps_su_used, at(e_s, {row})))" for row in corners_s]
    strains = ["-1000 * eps_su_used", *within, "1000 * eps_su_used"]
    _plotted(doc, eps_s=strains, sigma_s=[f"={steel_stress('plot_eps_s / 1000')}"] * len(strains))
