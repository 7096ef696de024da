"""The proof of a state of strips: the stresses and forces that follow from its two face strains."""

from rcxl.document import Document
from rcxl.document.model import SOLVED, Column, Formula
from rcxl.document.restating import by_rule
from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.sheets.proof.common import Across, CommonProof, Namer, SteelAt, written
from rcxl.sheets.proof.inputs import SectionInputs
from rcxl.sheets.proof.pieces import Piece, cut, is_even, quadrature
from rcxl.steps import Given, Step


class Proof(CommonProof, SectionInputs):
    """Writes the section and its diagrams. With `tension`, the diagrams are shown with their tension branches."""

    _steel_noun = "row"

    def __init__(self, document: Document, section: Section, tension: bool = False) -> None:
        self._start(tension, section.deduct)
        super().__init__(document, section)

    def state(
        self, state: State, tag: str = "", N: str = "0", M: str = "", limit: bool = False, brief: bool = False
    ) -> None:
        """Prove that the state carries `N` and `M`, which are expressions in kN and kN·m, or empty.

        It defines eps_top, eps_bottom, chi, N_int, M_int and, with `N`, the shares u_b and u_s of the limit strains,
        each with `_tag` after it. With `limit`, a limit strain must be reached.
        With `brief`, a step whose formula an earlier state has set out shows only its result.
        """
        if [row[:2] for row in state.section.rows] != [row[:2] for row in self.section.rows]:
            raise ValueError("The state has other bars than the section of the sheet.")
        document, name, self._brief = self.document, self._namer(tag), brief
        found = SOLVED if N else "input"
        document.stored(
            Given(name("eps_top"), state.top, "", "Strain of the top face", found),
            Given(name("eps_bottom"), state.bottom, "", "Strain of the bottom face", found),
        )
        self._steps(name, ("chi", "({eps_top} - {eps_bottom}) / h", "1/mm", "Curvature", "(4)"))
        concrete = self._concrete(state, name)
        self._rows(state, name)
        self._steps(
            name,
            ("N_int", "sum({F_b}) + " * concrete + "sum({F_s})", "kN", "Sum of the forces", "(11)"),
            ("M_int", "sum({M_b}) + " * concrete + "sum({M_s})", "kN·m", "Sum of their moments", "(18)"),
        )
        document.formats[name("N_int")] = "0.00"
        if N:
            self._equilibrium(name, N, [("M_int", M, "The moments")], self.section.height)
            self._strip_limits(state, name, limit)

    def across(self, state: State) -> Across:
        """Of the state that has no tag."""
        if state.curvature >= 0:
            return Across("d", "y_c", "M_int", "eps_top / chi")
        return Across("h - d", "h - y_c", "-M_int", "-eps_bottom / chi")

    def sizes(self, state: State, index: int) -> tuple[str, str, str]:
        """The width, top and bottom of one of the state's strips, as expressions."""
        if [strip[:2] for strip in state.section.strips] == [strip[:2] for strip in self.section.strips]:
            return self.strip(index)
        # The method has cut the strips finer, to give each slice a diagram of its own.
        if index == 0:
            self.document.pin(*self.symbols[:2])
        top, bottom, strip = state.section.layers[index]
        return repr(strip.width), repr(top), repr(bottom)

    def _concrete(self, state: State, name: Namer) -> bool:
        """The table of the pieces, if any carries stress."""
        pieces: list[Piece] = []
        for index, strip in enumerate(state.section.strips):
            law, part = self.law(strip.concrete), self.material(strip.concrete)
            found = [*cut(state, index, self.sizes(state, index), part, law, name)]
            lead = f"strip {index + 1}, " * (len(state.section.strips) > 1)
            pieces += [each._replace(name=lead + each.name) for each in found[:: -1 if state.curvature > 0 else 1]]
        if not pieces:
            self.document.text("No concrete carries stress.")
            return False
        rule = quadrature(pieces)
        first = self._first_time(rule.name)
        self.document.text(
            "Concrete. The strain at a depth $y$ is $eps_top$ − $chi$·$y$. The concrete is cut into pieces, each from "
            "the depth $y_i$ to $y_j$: at the edges of strips, at the neutral axis, and where the strain reaches a "
            "corner of the diagram. A curve that is no polynomial is halved until its sum is as good as exact. "
            f"Cracked concrete is left out. A piece's stresses are read {rule.name}."
            if first
            else "Concrete, by the same formulas."
        )

        def column(symbol: str, expressions: list[str], unit: str) -> Column:
            return Column(name(symbol), [Formula(written(each, name)) for each in expressions], unit)

        self.document.spelling[name("b_piece")] = "b"
        force = f"{{b_piece}} * ({{y_j}} - {{y_i}}) * {rule.force}"
        moment = f"{{F_b}} * (y_c - {{y_i}}) / 10**3 - {{b_piece}} * ({{y_j}} - {{y_i}}) ** 2 * {rule.moment}"
        integrals = [
            self._step(name, "F_b", force, "kN", "Force of a piece", "(11)", corrected=True),
            self._step(name, "M_b", moment, "kN·m", "Its moment about $y_c$", "(18)", corrected=True),
        ]
        if rule.source or not integrals[0].source:
            integrals = [by_rule(each, rule.source or "trapezium rule") for each in integrals]
        # The piece whose stress varies most says most as an example.
        worked = max(range(len(pieces)), key=lambda k: pieces[k].segment.degree)
        names = Column(name("piece"), [piece.name for piece in pieces], title="Piece")
        inner = {point: share for point, share in rule.points.items() if 0 < share < 1}
        strains: list[Step | Column] = [
            column("b_piece", [piece.width for piece in pieces], "mm"),
            column("y_i", [piece.top for piece in pieces], "mm"),
            column("y_j", [piece.bottom for piece in pieces], "mm"),
            *(column(f"eps_{end}", [f"{{eps_top}} - {{chi}} * {{y_{end}}}"] * len(pieces), "") for end in "ij"),
            *(
                column(f"eps_{point}", [f"{{eps_i}} + {share} * ({{eps_j}} - {{eps_i}})"] * len(pieces), "")
                for point, share in inner.items()
            ),
        ]
        stresses = [
            column(f"sigma_{point}", [each.segment.stress.replace("{e}", f"{{eps_{point}}}") for each in pieces], "MPa")
            for point in rule.points
        ]
        if len(inner) > 1:  # One table would be wider than the page.
            self._table(first, names, *strains, worked=worked + 1)
            again = names._replace(symbol=name("same_piece"))
            self._table(first, again, *stresses, *integrals, like=names.symbol, worked=worked + 1)
        else:
            self._table(first, names, *strains, *stresses, *integrals, worked=worked + 1)
        if not is_even(state):
            self._set_out(name("y_j" if state.curvature < 0 or len(pieces) == 1 else "y_i"), "Where this piece is cut")
        shown = next(iter(inner or rule.points))
        if inner:
            self._set_out(name(f"eps_{shown}"), "One of its inner strains")
        self._set_out(name(f"sigma_{shown}"), "One of its stresses")
        return True

    def _rows(self, state: State, name: Namer) -> None:
        section = state.section
        rows = [SteelAt(each.row, each.strain, section.strip_at(each.row.depth).concrete) for each in state.rows]
        depths = Column(
            name("d_row"), [Formula("d")] * len(rows), "mm", printed_as=self.document.spelling.get("d", "d")
        )
        moment = self._step(name, "M_s", "{F_s} * (y_c - d) / 10**3", "kN·m", "Its moment about $y_c$", "(18)")
        self._bar_table(name, rows, "{eps_top} - {chi} * d", [depths], [moment])

    def _strip_limits(self, state: State, name: Namer, limit: bool) -> None:
        order = 1 if state.curvature >= 0 else -1
        near, far = ("{eps_top}", "{eps_bottom}")[::order]
        fibres = [
            (strip.concrete, f"{{eps_top}} - {{chi}} * {self.sizes(state, index)[1 if order > 0 else 2]}")
            for index, strip in enumerate(state.section.strips)
        ][::order]
        fibres[0] = (fibres[0][0], near)
        self._limits(state, name, fibres, far * (min(state.top, state.bottom) > 0), limit)
