"""The parts of the slab's sheet that concern the whole span: cracks, deflection and the shear between layers."""

import numpy as np

from rcxl.document import Document
from rcxl.document.drawing import FULL_WIDTH, GREY, RED, Drawing
from rcxl.document.model import REDO, SOLVED, Chart, Column, Series
from rcxl.functions.arguments import KNM
from rcxl.functions.declaration import Result
from rcxl.functions.slab.results import Loaded
from rcxl.methods.slab.bond import BOND_STEPS, tension_rows
from rcxl.methods.slab.member import Slab
from rcxl.sheets.slab.wording import PAPER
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
        document.stored(Given(symbol="l_a", title="Bond length", value=settings.bond_length, unit="mm"))
    else:
        _bond_length(document, slab)
    document.stored(
        Given(
            symbol="p",
            title="Exponent in (7)",
            value=settings.p,
            unit="",
            source="rcxl, as the paper is illegible",
            standing=Standing.ASSUMED,
        )
    )
    document.rule("Concrete out of action, at $z$ from a crack", "h_z", "h_crc * (1 - z / l_a) ** p", f"{PAPER} (7)")
    document.rule("Its strain at the steel", "eps_bt", "eps_btu * (z / l_a) * (2 - z / l_a)", f"{PAPER} (8)")
    document.text(
        "The first crack opens at mid-span, and each next one $l_a$ farther out, once the moment there passes $M_crc$. "
        f"There are {len(position)}. These are the cracks from a support to mid-span. Each reaches up to "
        "where the strain of the cracked section equals the concrete's cracking strain."
    )
    half = slice(len(position) // 2 + 1)
    document.table(
        Column(symbol="crack_x", printed_as="x", title="Position", cells=position[half].tolist(), unit="mm"),
        Column(symbol="crack_M", printed_as="M", title="Moment", cells=(M[half] / KNM).tolist(), unit="kN·m"),
        Column(symbol="h_crc", title="Height", cells=heights[half].tolist(), unit="mm"),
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
    document.steps(
        Step(symbol="A_s", printed_as="A_st", title="Bars that bridge the crack", expression=area, unit="mm²"),
        Step(
            symbol="a_bars",
            printed_as="a_s",
            title="From the bottom face to their centre",
            expression=f"h - {depth}",
            unit="mm",
        ),
        Step(
            symbol="h_bt",
            title="Height of the stretched zone at cracking",
            expression=zone,
            unit="mm",
            source=BOND_STEPS[0].source,
            standing=BOND_STEPS[0].standing,
        ),
        Step(symbol="A_bt", title="Concrete within that height", expression=stretched, unit="mm²"),
    )
    by_area = any(not row.diameter for row in bridging)
    source, standing = ("not given", Standing.ASSUMED) if by_area else ("their area over Σ(area/diameter)", None)
    document.stored(
        Given(
            symbol="d_s",
            title="Diameter of those bars",
            value=slab.bond_givens["d_s"],
            unit="mm",
            source=source,
            standing=standing,
        )
    )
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
    document.table(
        Column(symbol="x_i", title="From", cells=edges[ends[:-1]].tolist(), unit="mm"),
        Column(symbol="x_j", title="To", cells=edges[ends[1:]].tolist(), unit="mm"),
        Column(symbol="chi_mean", printed_as="chi_m", cells=means.tolist(), unit="1/mm"),
        Step(
            symbol="f_part",
            printed_as="Delta_f",
            title="Part of the deflection",
            expression="chi_mean * (x_j**2 - x_i**2) / 2",
            unit="mm",
            source=f"{PAPER} (5)",
        ),
        spans={"chi_mean": 2, "f_part": 2},
        worked=len(means),
    )
    document.steps(
        Step(
            symbol="deflection",
            printed_as="f",
            title="Deflection, camber included",
            expression="sum(f_part)",
            unit="mm",
            number_format="0.00",
            source=f"{PAPER} (5)",
        )
    )
    others = {
        "deflection_uncracked": ("f_I", "If no section cracked", SOLVED),
        "deflection_cracked": ("f_II", "If no concrete took tension", SOLVED),
        "deflection_en1992": ("f_EN", "Interpolated section by section", f"EN 1992 (7.18), β = {slab.beta:g}"),
    }
    for name, (printed_as, title, source) in others.items():
        if isinstance(value := result.values[name], float):
            document.stored(
                Given(
                    symbol=name,
                    printed_as=printed_as,
                    title=title,
                    value=value,
                    unit="mm",
                    number_format="0.00",
                    source=source,
                )
            )
    if "deflection_en1992" in document:
        document.note(
            "These three are for comparison. The last takes ζ = 1 − β·(($M_crc$ − M₀)/(M − M₀))², where M₀ is the "
            "moment that brings the bottom face to zero strain."
        )
    series = [Series("Curvature", "section_x", "section_chi")]
    document.figures(
        Chart("Curvature from a support to mid-span", "$x$, mm", "$chi$, 1/mm", series, y_format="0.0E+00"), height=52
    )
    with document.on_page("Curvatures", printed=False):
        document.table(
            Column(symbol="section_x", printed_as="x", cells=position.tolist(), unit="mm"),
            Column(symbol="section_length", printed_as="Delta_x", cells=length.tolist(), unit="mm"),
            Column(symbol="section_M", printed_as="M", cells=(M / KNM).tolist(), unit="kN·m"),
            Column(symbol="section_chi", printed_as="chi", cells=curvature.tolist(), unit="1/mm"),
        )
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
        "From $x_i$ to $x_j$ the force in all that lies above an interface changes from $F_i$ to $F_j$. The solver "
        "tries the first millimetre at the support, and then each bond length. The stretch shown has the greatest "
        "stress. The strength of the joint is not checked; $Rbt$ of the weaker layer is a guide."
    )
    document.table(
        Column(symbol="joint_y", printed_as="y", title="Depth", cells=[each.depth for each in found], unit="mm"),
        Column(symbol="joint_b", printed_as="b", title="Width", cells=[each.width for each in found], unit="mm"),
        Column(symbol="joint_from", printed_as="x_i", cells=[each.start for each in found], unit="mm"),
        Column(symbol="joint_to", printed_as="x_j", cells=[each.end for each in found], unit="mm"),
        *(
            Column(
                f"joint_F_{end}", [each.forces[k] for each in found], "N", printed_as=f"F_{end}", number_format="0.0"
            )
            for k, end in enumerate("ij")
        ),
        Step(
            symbol="tau",
            title="Shear stress",
            expression="abs(joint_F_j - joint_F_i) / (joint_b * (joint_to - joint_from))",
            unit="MPa",
        ),
        Column(symbol="joint_Rbt", printed_as="Rbt", cells=[each.Rbt for each in found], unit="MPa"),
        worked=1,
    )
