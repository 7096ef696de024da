"""The parts of the slab's sheet that concern the whole span: cracks, deflection and the shear between layers."""

import numpy as np

from rcxl.functions.arguments import KNM
from rcxl.functions.declaration import Result
from rcxl.functions.slab.results import Loaded
from rcxl.methods.slab.bond import BOND_STEPS, tension_rows
from rcxl.methods.slab.member import Slab
from rcxl.sheets.document import Document
from rcxl.sheets.drawing import FULL_WIDTH, GREY, RED, Drawing
from rcxl.sheets.layered_slab.wording import PAPER
from rcxl.sheets.model import REDO, SOLVED, Chart, Column, Series
from rcxl.steps import Given, Standing, Step

_STRETCHES = 10
_MARGIN, _TOP, _HEIGHT = 8.0, 3.0, 16.0


def cracks(document: Document, loaded: Loaded) -> None:
    slab, settings = loaded.slab, loaded.slab.settings
    position, M, heights = slab.crack_pattern(loaded.load)
    if not len(position):
        return
    document.heading("Cracks")
    if not settings.discrete:
        document.text("Discrete cracks are turned off: every section past $M_crc$ is taken as at a crack.")
        return
    document.figures(_elevation(loaded))
    if settings.bond_length:
        document.stored(Given("l_a", settings.bond_length, "mm", "Bond length"))
    else:
        _bond_length(document, slab)
    document.stored(Given("p", settings.p, "", "Exponent in (7)", "illegible in the paper", Standing.ASSUMED))
    document.rule("Concrete out of action, at $z$ from a crack", "h_z", "h_crc * (1 - z / l_a) ** p", f"{PAPER} (7)")
    document.rule("Its strain at the steel", "eps_bt", "eps_btu * (z / l_a) * (2 - z / l_a)", f"{PAPER} (8)")
    document.text(
        "The first crack opens at mid-span, and each next one $l_a$ farther out, once the moment there passes $M_crc$. "
        f"There are {len(position)}. These are the cracks from a support to mid-span."
    )
    half = slice(len(position) // 2 + 1)
    document.spelling.update(crack_x="x", crack_M="M")
    document.table(
        Column("crack_x", position[half].tolist(), "mm", "Position"),
        Column("crack_M", (M[half] / KNM).tolist(), "kN·m", "Moment"),
        Column("h_crc", heights[half].tolist(), "mm", "Height"),
    )


def _bond_length(document: Document, slab: Slab) -> None:
    """As `bond_givens` finds it, from the proved state at cracking."""
    cracking = slab.last_uncracked
    bridging = tension_rows(cracking)
    rows = [number for number, row in enumerate(cracking.section.rows, 1) if row in bridging]
    area = " + ".join(f"at(As, {row})" for row in rows)
    moment = " + ".join(f"at(As, {row}) * at(d, {row})" for row in rows)
    depth = f"({moment}) / A_s" if len(rows) > 1 else f"at(d, {rows[0]})"
    count = len(slab.given.strips)
    layers = [
        f"at(b, {i}) * max(min(at(t, {i}), at(y_t, {i}) + at(t, {i}) - h + h_bt), 0)" for i in range(1, count + 1)
    ]
    reached = [each for each, layer in zip(layers, slab.given.layers, strict=True) if layer[1] > slab.given.height / 2]
    stretched = " + ".join(reached) if count > 1 else "b * h_bt"
    zone = "min(max(h - eps_top_c / chi_c, 2 * a_bars), h / 2)"
    document.spelling.update(A_s="A_st", a_bars="a_s")
    document.steps(
        Step("A_s", area, "mm²", "Bars that bridge the crack", ""),
        Step("a_bars", f"h - {depth}", "mm", "From the bottom face to their centre", ""),
        Step("h_bt", zone, "mm", "Height of the stretched zone at cracking", *BOND_STEPS[0][4:]),
        Step("A_bt", stretched, "mm²", "Concrete within that height", ""),
    )
    by_area = any(not row.diameter for row in bridging)
    source = ("not given", Standing.ASSUMED) if by_area else ("their area over Σ(area/diameter)",)
    document.stored(Given("d_s", slab.bond_givens["d_s"], "mm", "Diameter of those bars", *source))
    document.steps(*BOND_STEPS)


def _elevation(loaded: Loaded) -> Drawing:
    slab = loaded.slab
    drawing = Drawing(FULL_WIDTH, _TOP + _HEIGHT + 11)
    along, down = (FULL_WIDTH - 2 * _MARGIN) / slab.span.length, _HEIGHT / slab.section.height
    left, right, soffit = _MARGIN, FULL_WIDTH - _MARGIN, _TOP + _HEIGHT
    for top, _, strip in slab.given.layers:
        drawing.rectangle(left, _TOP + top * down, right - left, strip.height * down, stroke=GREY)
    for row in slab.given.rows:
        drawing.line((left, _TOP + row.depth * down), (right, _TOP + row.depth * down), dashed=bool(row.prestress))
    position, _, heights = slab.crack_pattern(loaded.load)
    for x, height in zip((left + position * along).tolist(), heights.tolist(), strict=True):
        drawing.line((x, soffit), (x, soffit - height * down), colour=RED, width=0.35)
    for x in (left, right):
        drawing.polygon([(x, soffit), (x - 1.8, soffit + 3), (x + 1.8, soffit + 3)], fill=None)
    drawing.dimension((left, soffit + 8), (right, soffit + 8), f"{slab.span.length:g} (the height is to another scale)")
    return drawing


def deflection(document: Document, loaded: Loaded, result: Result) -> None:
    """The sum over the solver's own points is live, on a page of its own. Ten stretches restate it for print."""
    slab = loaded.slab
    position, length, M, curvature = (each[0] for each in slab.profile(np.array([loaded.load])))
    edges = np.append(0.0, np.cumsum(length)[1::2])
    ends = np.unique(np.abs(edges - np.linspace(0, edges[-1], _STRETCHES + 1)[:, None]).argmin(axis=1))
    weights = position * length
    means = np.add.reduceat(curvature * weights, 2 * ends[:-1]) / np.add.reduceat(weights, 2 * ends[:-1])
    document.heading("Deflection")
    document.text(
        f"The solver finds the curvature at {len(position)} sections from a support to mid-span. A unit load at "
        "mid-span has the moment $x$/2, on each of two halves. Each stretch below has its mean curvature, weighted by "
        "$x$. The workbook lists every section on its hidden worksheet Curvatures."
    )
    document.spelling.update(chi_mean="chi_m", f_part="Delta_f", deflection="f")
    document.table(
        Column("x_i", edges[ends[:-1]].tolist(), "mm", "From"),
        Column("x_j", edges[ends[1:]].tolist(), "mm", "To"),
        Column("chi_mean", means.tolist(), "1/mm"),
        Step("f_part", "chi_mean * (x_j**2 - x_i**2) / 2", "mm", "Part of the deflection", f"{PAPER} (5)"),
        spans={"chi_mean": 2, "f_part": 2},
        worked=len(means),
    )
    document.steps(Step("deflection", "sum(f_part)", "mm", "Deflection, camber included", f"{PAPER} (5)"))
    others = {
        "deflection_uncracked": ("f_I", "If no section cracked", SOLVED),
        "deflection_cracked": ("f_II", "If no concrete took tension", SOLVED),
        "deflection_en1992": ("f_EN", "By interpolation", f"EN 1992-1-1 (7.18), β = {slab.beta:g}"),
    }
    for name, (spelling, title, source) in others.items():
        if isinstance(value := result.values[name], float):
            document.stored(Given(name, value, "mm", title, source))
            document.spelling[name] = spelling
    document.formats.update(dict.fromkeys(("deflection", *others), "0.00"))
    series = [Series("Curvature", "section_x", "section_chi")]
    document.figures(
        Chart("Curvature from a support to mid-span", "$x$, mm", "$chi$, 1/mm", series, y_format="0.0E+00"), height=52
    )
    document.page("Curvatures", printed=False)
    document.spelling.update(section_x="x", section_length="Delta_x", section_M="M", section_chi="chi")
    document.table(
        Column("section_x", position.tolist(), "mm"),
        Column("section_length", length.tolist(), "mm"),
        Column("section_M", (M / KNM).tolist(), "kN·m"),
        Column("section_chi", curvature.tolist(), "1/mm"),
    )
    document.page("Calculation")
    document.guard(
        "abs(sum(section_chi * section_x * section_length) - deflection) <= 0.001",
        f"The stretches and the list of curvatures give different deflections. {REDO}",
    )


def shear_between_layers(document: Document, loaded: Loaded) -> None:
    found = loaded.interfaces
    if not found:
        return
    document.heading("Shear between the layers")
    document.text(
        "From $x_i$ to $x_j$ the force in all that lies above an interface changes by $Delta_F$. The stretch shown has "
        "the greatest stress. The strength of the joint is not checked; $Rbt$ of the weaker layer is a guide."
    )
    symbols = {"joint_y": "y", "joint_b": "b", "joint_from": "x_i", "joint_to": "x_j", "joint_Rbt": "Rbt"}
    document.spelling.update(symbols, joint_F="Delta_F")
    document.table(
        Column("joint_y", [each.depth for each in found], "mm", "Depth"),
        Column("joint_b", [each.width for each in found], "mm", "Width"),
        Column("joint_from", [each.start for each in found], "mm"),
        Column("joint_to", [each.end for each in found], "mm"),
        Column("joint_F", [each.force for each in found], "N"),
        Step("tau", "joint_F / (joint_b * (joint_to - joint_from))", "MPa", "Shear stress", ""),
        Column("joint_Rbt", [each.Rbt for each in found], "MPa"),
        worked=1,
    )
