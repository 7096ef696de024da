"""The proof of a state of any shape: the force and both moments that follow from its plane of strain."""

import math

from rcxl.document import Document
from rcxl.document.model import SOLVED, Column, Formula
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.geometry import ShapedSection
from rcxl.sheets.proof.bands import Band, bands, levels
from rcxl.sheets.proof.common import Across, CommonProof, Namer, SteelAt, written
from rcxl.sheets.proof.shape_inputs import ShapeInputs
from rcxl.steps import Given, Step

_SPELLING = {
    "eps_top": "eps_max",
    "eps_bottom": "eps_min",
    "M_int": "M_x_int",
    "My_int": "M_y_int",
    "sine": "S",
    "cosine": "C",
    "u_left": "u_l",
    "u_right": "u_r",
    "v_line": "v",
    "t_line": "t",
    "xi_line": "xi",
    "w_line": "w",
    "eps_line": "eps",
    "Mx_b": "M_x",
    "My_b": "M_y",
    "Mx_s": "M_xs",
    "My_s": "M_ys",
    "u_k": "u",
    "v_k": "v",
}
_U = "({0} - x_c) * {{cosine}} + ({1} - y_c) * {{sine}}"
_V = "({1} - y_c) * {{cosine}} - ({0} - x_c) * {{sine}}"
_GAUSS = "Gauss's rule"


class ShapeProof(CommonProof, ShapeInputs):
    """Writes the section and its diagrams. With `tension`, the diagrams are shown with their tension branches."""

    _steel_noun = "bar"

    def __init__(self, document: Document, section: ShapedSection, tension: bool = False) -> None:
        self._start(tension, section.deduct)
        document.spelling |= _SPELLING
        super().__init__(document, section)

    def state(
        self,
        state: BiaxialState,
        tag: str = "",
        N: str = "0",
        M: str = "",
        limit: bool = False,
        brief: bool = False,
        My: str = "0",
    ) -> None:
        """As `Proof.state`, with `M` about x. `My` is not checked where something else holds the neutral axis level.

        It also defines theta, eps_0 and My_int. eps_top and eps_bottom are the greatest and the least strain.
        """
        document, name, self._brief = self.document, self._namer(tag), brief
        document.stored(
            Given(
                name("theta"), math.degrees(state.angle), "°", "Angle of the neutral axis, anticlockwise from x", SOLVED
            ),
            Given(name("eps_0"), state.eps_0, "", "Strain at the centroid", SOLVED),
            Given(name("chi"), state.curvature, "1/mm", "Curvature across the neutral axis", SOLVED),
        )
        self._axes(name)
        ends = sorted(level for each in self.outlines for level in levels(state, each))
        self._steps(
            name,
            ("v_top", ends[-1].pattern, "mm", "Most compressed fibre"),
            ("eps_top", "{eps_0} + {chi} * {v_top}", "", "Its strain"),
            ("eps_bottom", f"{{eps_0}} + {{chi}} * ({ends[0].pattern})", "", "Least strain"),
        )
        concrete = self._concrete(state, name)
        self._bars_of(state, name)
        self._steps(
            name,
            ("N_int", "sum({F_b}) + " * concrete + "sum({F_s})", "kN", "Sum of the forces"),
            ("M_int", "sum({Mx_b}) + " * concrete + "sum({Mx_s})", "kN·m", "Sum of the moments about x"),
            ("My_int", "sum({My_b}) + " * concrete + "sum({My_s})", "kN·m", "Sum of the moments about y"),
        )
        document.formats[name("N_int")] = "0.00"
        if not N:
            return
        moments = [("M_int", M, "Moments about x"), ("My_int", "" if self.section.level else My, "Moments about y")]
        self._equilibrium(name, N, moments, max(self.section.width, self.section.height))
        tops = sorted(
            ((levels(state, each)[-1], k) for k, each in enumerate(self.outlines) if each.sign > 0), reverse=True
        )
        fibres = [(self.outlines[k].region.concrete, f"{{eps_0}} + {{chi}} * ({top.pattern})") for top, k in tops]
        fibres[0] = (fibres[0][0], "{eps_top}")
        self._limits(state, name, fibres, "{eps_bottom}" * (state.eps_least > 0), limit)

    def across(self, state: BiaxialState) -> Across:
        """Of the state that has no tag."""
        return Across("v_top - v_s", "v_top", "M_int * cosine - My_int * sine", "eps_top / chi")

    def _axes(self, name: Namer) -> None:
        first = self._first_time(_U)
        if first:
            self.document.text(
                "From the centroid, $u$ runs along the neutral axis, and $v$ across it toward compression. "
                "The strain at any point is $eps_0$ + $chi$·$v$."
            )
        self._steps(
            name, ("sine", "sin(radians({theta}))", "", "Sine"), ("cosine", "cos(radians({theta}))", "", "Cosine")
        )
        self.document.formats |= {name("sine"): "0.00000", name("cosine"): "0.00000"}
        for end, label, like in (("k", "Corner", "corner"), ("o", "Circle", "circle")):
            if like in self.document:
                rows = len(self.document.quantities[like].cells)
                self._table(
                    first,
                    Column(name(f"{like}_number"), range(1, rows + 1), title=label),
                    self._turned(name, "u", end, "Along the axis"),
                    self._turned(name, "v", end, "Across the axis"),
                    like=like,
                    worked=1,
                )

    def _turned(self, name: Namer, axis: str, end: str, title: str) -> Step:
        pattern = (_U if axis == "u" else _V).format(f"x_{end}", f"y_{end}")
        return self._step(name, f"{axis}_{end}", pattern, "mm", title)._replace(number_format="0.00")

    def _concrete(self, state: BiaxialState, name: Namer) -> bool:
        """The tables of the bands and of their lines, if any carries stress."""
        concretes = {
            id(own): now.concrete for own, now in zip(self.section.regions, state.section.regions, strict=True)
        }
        found: list[Band] = []
        for each in self.outlines:
            concrete = concretes[id(each.region)]
            listed = each._replace(region=each.region._replace(concrete=concrete))
            found += bands(state, listed, self.material(concrete), self.law(concrete))
        if not found:
            self.document.text("No concrete carries stress.")
            return False
        first = self._first_time(_GAUSS)
        self._bands(found, name, first)
        self._lines(found, name, first)
        return True

    def _bands(self, found: list[Band], name: Namer, first: bool) -> None:
        round_ones = any(not band.sides for band in found)
        self.document.text(
            "Concrete. It is cut into bands along the neutral axis, each from $v_i$ to $v_j$: at the corners, at the "
            "neutral axis, and where the strain reaches a corner of the diagram. Cracked concrete is left out, and "
            "a void is taken away." + " On a circle, $phi$ = arcsin(2($v$ − $v_o$)/$D_o$), in radians." * round_ones
            if first
            else "Concrete, by the same formulas."
        )

        def angle(band: Band, end: str) -> Formula | None:
            share = f"2 * ({{v_{end}}} - at({{v_o}}, {band.of.row})) / at(D_o, {band.of.row})"
            return None if band.sides else Formula(written(f"asin(max(-1, min(1, {share})))", name))

        sides = ["; ".join(f"{a} to {b}" for a, b in band.sides) for band in found]
        self.document.table(
            Column(name("band"), range(1, len(found) + 1), title="Band"),
            *[Column(name("band_of"), [band.of.name for band in found], title="Of")] * (len(self.outlines) > 1),
            Column(name("band_part"), [band.segment.name for band in found], title="Part of the diagram"),
            *[Column(name("band_sides"), sides, title="Between the sides")] * any(sides),
            Column(
                name("v_i"), [Formula(written(band.low.pattern, name)) for band in found], "mm", number_format="0.00"
            ),
            Column(
                name("v_j"), [Formula(written(band.high.pattern, name)) for band in found], "mm", number_format="0.00"
            ),
            *(Column(name(f"phi_{end}"), [angle(band, end) for band in found]) for end in "ij" * round_ones),
            legend=first,
            worked=len(found),
        )
        self._set_out(name("v_i"), "Where this band is cut")

    def _lines(self, found: list[Band], name: Namer, first: bool) -> None:
        lines = [(number, band, place, weight) for number, band in enumerate(found, 1) for place, weight in band.lines]
        patterns = [_line(number, band) for number, band, _, _ in lines]
        if first:
            self.document.text(
                "Each band is summed on lines, by Gauss's rule. A line stands at the share $xi$ of the band's depth, "
                "and for the share $w$ of it; on a circle these are shares of the angle. It runs from $u_l$ to $u_r$."
            )

        def column(symbol: str, unit: str) -> Column:
            cells = [Formula(written(pattern[symbol], name)) for pattern in patterns]
            return Column(name(symbol), cells, unit, number_format="0.00")

        middle = "({u_left} + {u_right}) / 2"
        force = self._step(name, "F_b", "{sigma_b} * ({u_right} - {u_left}) * {t_line} / 10**3", "kN", "Its force")
        self._table(
            first,
            Column(name("line"), [number for number, *_ in lines], title="Band"),
            Column(name("xi_line"), [place for *_, place, _ in lines], number_format="0.0000"),
            Column(name("w_line"), [weight for *_, weight in lines], number_format="0.0000"),
            *(column(symbol, "mm") for symbol in ("v_line", "u_left", "u_right", "t_line")),
            self._step(name, "eps_line", "{eps_0} + {chi} * {v_line}", "", "Its strain"),
            column("sigma_b", "MPa"),
            force._replace(source=_GAUSS),
            self._step(
                name,
                "Mx_b",
                f"{{F_b}} * ({{v_line}} * {{cosine}} + {middle} * {{sine}}) / 10**3",
                "kN·m",
                "Its moment about x",
            ),
            self._step(
                name,
                "My_b",
                f"{{F_b}} * ({middle} * {{cosine}} - {{v_line}} * {{sine}}) / 10**3",
                "kN·m",
                "Its moment about y",
            ),
            worked=1 + max(range(len(lines)), key=lambda k: lines[k][1].segment.degree),
        )
        titles = {
            "v_line": "Level of the line",
            "u_left": "Its left end",
            "u_right": "Its right end",
            "t_line": "Its thickness",
            "sigma_b": "Its stress",
        }
        for symbol, title in titles.items():
            self._set_out(name(symbol), title)

    def _bars_of(self, state: BiaxialState, name: Namer) -> None:
        bars = [SteelAt(bar, strain, state.section.concrete_at(bar.x, bar.y)) for bar, strain, _ in state.bars]
        moments = [
            self._step(name, "Mx_s", "{F_s} * (y_s - y_c) / 10**3", "kN·m", "Its moment about x"),
            self._step(name, "My_s", "{F_s} * (x_s - x_c) / 10**3", "kN·m", "Its moment about y"),
        ]
        self._bar_table(
            name, bars, "{eps_0} + {chi} * {v_s}", [self._turned(name, "v", "s", "Across the axis")], moments
        )


def _line(number: int, band: Band) -> dict[str, str]:
    """The patterns of a line of this band."""
    sign, row = "-" * (band.of.sign < 0), band.of.row
    low, high = (f"at({{{'v' if band.sides else 'phi'}_{end}}}, {number})" for end in "ij")
    along, share = f"{low} + {{xi_line}} * ({high} - {low})", f"{sign}{{w_line}} * ({high} - {low})"
    patterns = {"sigma_b": band.segment.stress.replace("{e}", "{eps_line}")}
    if not band.sides:
        half = f"at(D_o, {row}) / 2 * cos({along})"
        return patterns | {
            "v_line": f"at({{v_o}}, {row}) + at(D_o, {row}) / 2 * sin({along})",
            "u_left": f"at({{u_o}}, {row}) - {half}",
            "u_right": f"at({{u_o}}, {row}) + {half}",
            "t_line": f"{share} * ({{u_right}} - {{u_left}}) / 2",
        }
    for symbol, corners in zip(("u_left", "u_right"), band.sides, strict=True):
        u1, u2, v1, v2 = (f"at({{{axis}_k}}, {corner})" for axis in "uv" for corner in corners)
        patterns[symbol] = f"{u1} + ({u2} - {u1}) * ({{v_line}} - {v1}) / ({v2} - {v1})"
    return patterns | {"v_line": along, "t_line": share}
