"""The proof of a state: the stresses and forces that follow from its strains, and the conditions they must meet."""

import re
from collections.abc import Callable

from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.steel import Steel
from rcxl.section.geometry import Section
from rcxl.section.state import PEAK, State
from rcxl.sheets.document import Document
from rcxl.sheets.model import REDO, SOLVED, Check, Column, Formula
from rcxl.sheets.proof.inputs import SectionInputs
from rcxl.sheets.proof.laws import Law, concrete_law, steel_law
from rcxl.sheets.proof.pieces import Piece, cut, quadrature
from rcxl.sheets.restating import by_rule
from rcxl.steps import Given, Standing, Step

# Of the sum of the forces. Far above the solver's residual, and far below any change that matters.
TOLERANCE = 1e-4
LOST = f"Equilibrium is lost: an input has changed since the strains were found. {REDO}"
_MOVED = f"The stored strains no longer meet the limit strain: an input has changed. {REDO}"
_UNPROVED = "These formulas do not confirm the state that the solver found. Do not use this result."
_PAPER = "Eryshev"

Namer = Callable[[str], str]


def _written(pattern: str, name: Namer) -> str:
    return re.sub(r"\{(\w+)\}", lambda symbol: name(symbol[1]), pattern)


class Proof(SectionInputs):
    """Writes the section and its diagrams. With `tension`, the diagrams are shown with their tension branches."""

    def __init__(self, document: Document, section: Section, tension: bool = False) -> None:
        self._tension, self._brief = tension, False
        self._explained: set[str] = set()
        self._laws: dict[Concrete | Steel, Law] = {}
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
        document, self._brief = self.document, brief

        def name(symbol: str) -> str:
            if tag and not symbol.endswith(("_int", "chi")):
                document.spelling.setdefault(f"{symbol}_{tag}", symbol)
            return f"{symbol}_{tag}" if tag else symbol

        found = SOLVED if N else "input"
        document.stored(
            Given(name("eps_top"), state.top, "", "Strain of the top face", found),
            Given(name("eps_bottom"), state.bottom, "", "Strain of the bottom face", found),
        )
        self._steps(name, ("chi", "({eps_top} - {eps_bottom}) / h", "1/mm", "Curvature", "(3)"))
        concrete = self._concrete(state, name)
        self._rows(state, name)
        forces, moments = ("sum({F_b}) + " * concrete + "sum({F_s})", "sum({M_b}) + " * concrete + "sum({M_s})")
        self._steps(
            name,
            ("N_int", forces, "kN", "Sum of the forces", "(11)"),
            ("M_int", moments, "kN·m", "Sum of their moments", "(18)"),
        )
        document.formats[name("N_int")] = "0.00"
        if N:
            self._equilibrium(name, N, M, concrete)
            self._limits(state, name, limit)

    def _describe(self, material: Concrete | Steel) -> None:
        super()._describe(material)
        is_concrete = isinstance(material, Concrete)
        if isinstance(material, Concrete) and self._tension and material.tension:
            material = material.with_tension()
        whole = self.law(material).whole
        self.material(material)["eps_bu" if is_concrete else "eps_su"]
        if whole:
            self.document.rule("Diagram", "sigma_b" if is_concrete else "sigma_s", whole.format(e="eps"))

    def law(self, material: Concrete | Steel) -> Law:
        if material not in self._laws:
            part, name = self.material(material), f"law{len(self._laws) + 1}"
            is_concrete = isinstance(material, Concrete)
            self._laws[material] = (concrete_law if is_concrete else steel_law)(part, material, name)  # type: ignore[arg-type]
        return self._laws[material]

    def _step(self, name: Namer, symbol: str, pattern: str, *described: str, corrected: bool = False) -> Step:
        """Eryshev's equations are cited only on a sheet of his method. Elsewhere these steps are plain statics."""
        unit, title, equations = (*described, "")[:3]
        step = Step(name(symbol), _written(pattern, name), unit, title, "")
        if not equations or _PAPER not in self.document.method:
            return step
        return step._replace(
            source=f"{_PAPER} {equations}", standing=Standing.CORRECTED if corrected else step.standing
        )

    def _first_time(self, formulas: str) -> bool:
        """Formulas are explained once on a sheet, however many states use them."""
        first = formulas not in self._explained
        self._explained.add(formulas)
        return first

    def _steps(self, name: Namer, *steps: tuple[str, ...]) -> None:
        for symbol, pattern, *described in steps:
            set_out = self._first_time(pattern) or not self._brief
            self.document.steps(self._step(name, symbol, pattern, *described), formulas=set_out)

    def _table(self, explained: bool, *columns: Step | Column, like: str = "", worked: int) -> None:
        if not explained:
            columns = (columns[0], *(column._replace(title="") for column in columns[1:]))
        self.document.table(*columns, like=like, legend=explained, worked=worked)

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
            "Concrete. The strain at a depth $y$ is $eps_top$ − $chi$·$y$. Each piece, from the depth $y_i$ to $y_j$, "
            f"lies in one strip and on one part of the diagram. Its stresses are read from the diagram {rule.name}."
            if first
            else "Concrete, by the same formulas."
        )

        def column(symbol: str, expressions: list[str], unit: str) -> Column:
            return Column(name(symbol), [Formula(_written(each, name)) for each in expressions], unit)

        def stresses(share: float) -> list[str]:
            strain = {0.0: "{eps_i}", 1.0: "{eps_j}"}.get(share, f"({{eps_i}} + {share} * ({{eps_j}} - {{eps_i}}))")
            return [piece.segment.stress.replace("{e}", strain) for piece in pieces]

        self.document.spelling[name("b_piece")] = "b"
        force = f"{{b_piece}} * ({{y_j}} - {{y_i}}) * {rule.force}"
        moment = f"{{F_b}} * (y_c - {{y_i}}) / 10**3 - {{b_piece}} * ({{y_j}} - {{y_i}}) ** 2 * {rule.moment}"
        integrals = [
            self._step(name, "F_b", force, "kN", "Force of a piece", "(11)", corrected=True),
            self._step(name, "M_b", moment, "kN·m", "Its moment about $y_c$", "(18)", corrected=True),
        ]
        if rule.source or not integrals[0].source:
            integrals = [by_rule(each, rule.source or "trapezium rule") for each in integrals]
        self._table(
            first,
            Column(name("piece"), [piece.name for piece in pieces], title="Piece"),
            column("b_piece", [piece.width for piece in pieces], "mm"),
            column("y_i", [piece.top for piece in pieces], "mm"),
            column("y_j", [piece.bottom for piece in pieces], "mm"),
            *(column(f"eps_{end}", [f"{{eps_top}} - {{chi}} * {{y_{end}}}"] * len(pieces), "") for end in "ij"),
            *(column(f"sigma_{point}", stresses(share), "MPa") for point, share in rule.points.items()),
            *integrals,
            worked=1,
        )
        return True

    def _each_row(self, name: Namer, symbol: str, patterns: list[str], *described: str) -> Step | Column:
        """One step where all the rows share it, and otherwise a formula for each."""
        if len(set(patterns)) == 1:
            return self._step(name, symbol, patterns[0], *described)
        formulas = [Formula(_written(pattern, name)) for pattern in patterns]
        return Column(name(symbol), formulas, described[0], described[1], rule="from the row's own diagram")

    def _rows(self, state: State, name: Namer) -> None:
        section, document = state.section, self.document
        parts = [self.material(row.steel) for row in section.rows]
        laws = [self.law(row.steel) for row in section.rows]
        tendons = [row for row in section.rows if row.prestress]
        shown = max(tendons, key=lambda row: row.area * row.prestress) if tendons else state.farthest_row.row
        worked = section.rows.index(shown)
        columns: list[Step | Column] = []
        if self.is_prestressed:
            if not all(law.inverse for law in laws):
                document.pin("sigma_p")
            strains = [
                law.inverse.format(e="sigma_p") or repr(row.prestrain)
                for law, row in zip(laws, section.rows, strict=True)
            ]
            columns.append(self._each_row(name, "eps_p", strains, "", "Prestrain"))
        strain = "{eps_top} - {chi} * d" + " - {eps_p}" * self.is_prestressed
        columns.append(self._step(name, "eps_s", strain, "", "Strain of a row", "(8)", corrected=True))
        stresses = [
            law.at(part, row.strain).replace("{e}", "{eps_s}")
            for law, part, row in zip(laws, parts, state.rows, strict=True)
        ]
        columns.append(self._each_row(name, "sigma_s", stresses, "MPa", "Its stress", "(9, 10)"))
        if section.deduct:
            around = [(section.strip_at(row.depth).concrete, state.strain_at(row.depth)) for row in section.rows]
            displaced = [self.law(each).at(self.material(each), strain) for each, strain in around]
            patterns = [pattern.replace("{e}", "({eps_top} - {chi} * d)") for pattern in displaced]
            formulas = [Formula(_written(pattern, name)) for pattern in patterns]
            columns.append(
                Column(name("sigma_c"), formulas, "MPa", "Displaced concrete", "its stress at the depth $d$")
            )
        force = "As * ({sigma_s} - {sigma_c}) / 10**3" if section.deduct else "As * {sigma_s} / 10**3"
        first = self._first_time(force)
        how = ". Each row has the strain of the concrete beside it" + ", less its prestrain" * self.is_prestressed
        document.text(f"Bars{how if first else ', by the same formulas'}.")
        document.spelling.update({name("As_row"): "As", name("d_row"): "d", name("u_row"): "u"})
        shares = [
            f"abs({{eps_s}}) / {part['eps_su']}"
            if row.steel.eps_scu == row.steel.eps_su
            else f"max(-{{eps_s}} / {part['eps_su']}, {{eps_s}} / {row.steel.eps_scu!r})"
            for part, row in zip(parts, section.rows, strict=True)
        ]
        self._table(
            first,
            Column(name("row_number"), range(1, len(parts) + 1), title="Row"),
            Column(name("As_row"), [Formula("As")] * len(parts), "mm²"),
            Column(name("d_row"), [Formula("d")] * len(parts), "mm"),
            *columns,
            self._step(name, "F_s", force, "kN", "Its force", "(11)"),
            self._step(name, "M_s", "{F_s} * (y_c - d) / 10**3", "kN·m", "Its moment about $y_c$", "(18)"),
            self._each_row(name, "u_row", shares, "", "Share of its limit strain"),
            like="As",
            worked=worked + 1,
        )
        # Where the rows differ in their steel, the legend sets out the formulas of the worked one.
        for symbol in ["eps_p"] * self.is_prestressed + ["sigma_s", "u_row"] if laws[worked].whole else ():
            quantity = document.quantities[name(symbol)]
            if not quantity.expression and isinstance(cell := quantity.cells[worked], Formula):
                quantity.expression, quantity.source = cell.expression, "for this row's steel"

    def _require(self, condition: str, message: str, title: str) -> None:
        """A condition that fails from the start is no doing of the checker's, and must not be blamed on an input."""
        self.document.guard(condition, message if self.document.holds(Check(condition, "")) else _UNPROVED, title)

    def _equilibrium(self, name: Namer, N: str, M: str, concrete: bool) -> None:
        document = self.document
        forces = document[name("F_s")] + (document[name("F_b")] if concrete else [])
        room = max(TOLERANCE * sum(map(abs, forces)) / 2, 1e-6)
        self._require(f"abs({name('N_int')} - ({N})) <= {room:.1g}", LOST, "The forces balance, kN")
        if M:
            room *= self.section.height / 1e3
            self._require(f"abs({name('M_int')} - ({M})) <= {room:.1g}", LOST, "The moments balance, kN·m")

    def _limits(self, state: State, name: Namer, limit: bool) -> None:
        document = self.document
        near, far = ("{eps_top}", "{eps_bottom}")[:: 1 if state.curvature >= 0 else -1]
        squeezed = min(state.top, state.bottom) > 0
        if squeezed:
            document.steps(self._step(name, "rho", f"{far} / {near}", "", "Ratio of the face strains"))
        shares: dict[str, str] = {}
        strips = [*enumerate(state.section.strips)][:: 1 if state.curvature >= 0 else -1]
        for order, (index, strip) in enumerate(strips):
            depth = self.sizes(state, index)[1 if state.curvature >= 0 else 2]
            allowed = self._allowed(strip.concrete, squeezed)
            shares.setdefault(allowed, f"({f'{{eps_top}} - {{chi}} * {depth}' if order else near}) / ({allowed})")
        self._steps(
            name,
            ("u_b", _greatest([*shares.values()]), "", "Share of the limit strain in the concrete"),
            ("u_s", "max({u_row})", "", "Greatest share in the bars"),
        )
        greatest = _written("max({u_b}, {u_s})", name)
        if limit and state.governs != PEAK:
            self._require(f"abs({greatest} - 1) <= {TOLERANCE}", _MOVED, "A limit strain is just reached")
            return
        self._require(f"{greatest} <= {1 + TOLERANCE}", _MOVED, "No limit strain is passed")
        if limit:
            document.note("The solver found this state as a peak. The formulas prove its equilibrium, not the peak.")
            self.pin_all()

    def _allowed(self, concrete: Concrete, squeezed: bool) -> str:
        """The limit strain, which falls as the whole section becomes evenly compressed."""
        part = self.material(concrete)
        declared = part.material.value("eps_bu") == concrete.eps_bu
        eps_bu = part["eps_bu"] if declared else repr(concrete.eps_bu)
        if not squeezed or concrete.eps_uniform == concrete.eps_bu:
            return eps_bu
        key = next((key for key in ("eps_b0", "eps_b1") if part.material.value(key) == concrete.eps_uniform), "")
        even = part[key] if key else repr(concrete.eps_uniform)
        if concrete.code is Code.EC2:
            return f"{eps_bu} / (1 + ({eps_bu} / {even} - 1) * {{rho}})"
        return f"{eps_bu} - ({eps_bu} - {even}) * {{rho}}"


def _greatest(terms: list[str]) -> str:
    return terms[0] if len(terms) == 1 else f"max({', '.join(terms)})"
