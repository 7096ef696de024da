"""The flexure template's charts and their data."""

from collections.abc import Sequence

from rcxl.document import Document
from rcxl.document.model import Chart, Column, Formula, Series
from rcxl.sheets.flexure.template.formulas import concrete_stress, steel_stress
from rcxl.sheets.flexure.template.inputs import BAR_ROWS
from rcxl.sheets.flexure.template.steps import STEP_ROWS
from rcxl.sheets.live_sketch import LiveRow, LiveStrip, live_sketch
from rcxl.steps import Step

_SAMPLES = 40
_DEPTH = "Depth from the top, mm"


def _over_depth(title: str, x_title: str, *series: Series, x_format: str = "General") -> Chart:
    return Chart(title, x_title, _DEPTH, series, y_down=True, y_range=(0, None), x_format=x_format)


def section_sketch(doc: Document) -> Chart:
    strips = [LiveStrip("w_top", "t_top"), LiveStrip("b", "h - t_top - t_bottom"), LiveStrip("w_bottom", "t_bottom")]
    # A row that is given by its area is drawn as two bars.
    count = "0 if not given(at(bar_distance, {0})) else at(bar_count, {0}) if given(at(bar_count, {0})) else 2"
    rows = [LiveRow(f"at(d, {row})", count.format(row)) for row in range(1, BAR_ROWS + 1)]
    return live_sketch(doc, strips, rows, axis="x if sense > 0 else h - x")


def add_limit_state(doc: Document, sketch: Chart) -> None:
    doc.figures(
        sketch,
        _over_depth("Strain", "Strain, ‰", Series("Section", "plot_strain", "plot_strain_y")),
        _over_depth("Stress in the concrete", "Stress, MPa", Series("Concrete", "plot_stress", "plot_stress_y")),
        height=48,
    )


def add_convergence(doc: Document) -> None:
    residuals = Series("Residual", "plot_step", "plot_residual", "both")
    doc.figures(
        _over_depth("Stress in the bars", "Stress, MPa", Series("Bars", "plot_stems", "plot_stems_y", "both")),
        Chart("Convergence", "Step", "Residual, kN", [residuals], x_range=(0, None)),
        height=48,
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
    top = "eps_b if sense > 0 else eps_b - sense * curvature * h"
    doc.steps(Step(symbol="eps_top", title="Top strain", expression=top), formulas=False)
    strains = ["0", "1000 * eps_top", "1000 * (eps_top - curvature * h)", "0", "0"]
    _plotted(doc, strain=strains, strain_y=["0", "0", "h", "h", "0"])

    shares = [f"{at / _SAMPLES:g}" for at in range(_SAMPLES + 1)]
    stresses = [f"={concrete_stress(f'eps_b * {share}')}" for share in reversed(shares)]
    depths = ["0", *(f"x * {share}" for share in shares), "h", "0"]
    _plotted(doc, stress=["0", *stresses, "0", "0"], stress_y=[f"{y} if sense > 0 else h - {y}" for y in depths])

    rows = range(1, BAR_ROWS + 1)
    levels = [f"at(d, {row}) if given(at(d, {row})) else max(d)" for row in rows]
    stress = "=" + steel_stress("eps_top - curvature * plot_stems_y")
    _plotted(doc, stems=["0", stress, "0"] * BAR_ROWS, stems_y=[level for level in levels for _ in range(3)])

    steps = [f"min({row}, count(step))" for row in range(1, STEP_ROWS + 1)]
    _plotted(doc, step=steps, residual=["at(step_residual, plot_step)"] * STEP_ROWS)

    stresses = [f"={concrete_stress('plot_eps_b / 1000')}"] * len(shares)
    _plotted(doc, eps_b=[f"1000 * eps_bu_used * {share}" for share in shares], sigma_b=stresses)
    corners_s = range(1, len(doc.quantities["e_s"].cells) + 1)
    within = [f"1000 * max(-eps_su_used, min(eps_su_used, at(e_s, {row})))" for row in corners_s]
    strains = ["-1000 * eps_su_used", *within, "1000 * eps_su_used"]
    _plotted(doc, eps_s=strains, sigma_s=[f"={steel_stress('plot_eps_s / 1000')}"] * len(strains))
