"""What the proofs of strips and of shapes share: the diagrams, the bars, and the conditions that a state must meet."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcxl.document.model import REDO, Check, Column, Formula
from rcxl.materials.concrete import Code, Concrete
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import Bar, BarRow
from rcxl.section.state import PEAK
from rcxl.sheets.proof.language import Material
from rcxl.sheets.proof.laws import Law, concrete_law, steel_law
from rcxl.sheets.proof.materials import Materials
from rcxl.steps import Standing, Step

# Of the sum of the forces. Far above the solver's residual, and far below any change that matters.
TOLERANCE = 1e-4
LOST = f"Equilibrium is lost: an input has changed since the strains were found. {REDO}"
PAPER = "Eryshev"
_MOVED = f"The stored strains no longer meet the limit strain: an input has changed. {REDO}"
_UNPROVED = "These formulas do not confirm the state that the solver found. Do not use this result."

Namer = Callable[[str], str]


class SteelAt(NamedTuple):
    """A row or a bar in a state, with its own strain and the concrete that it displaces."""

    steel: BarRow | Bar
    strain: float
    concrete: Concrete


class Across(NamedTuple):
    """Expressions, at right angles to the neutral axis: the depths of the bars and of the centroid below the most
    compressed fibre, the moment that compresses that fibre, and the depth of the axis."""

    bars: str
    centroid: str
    moment: str
    axis: str


def written(pattern: str, name: Namer) -> str:
    return re.sub(r"\{(\w+)\}", lambda symbol: name(symbol[1]), pattern)


class CommonProof(Materials):
    """In patterns, `{symbol}` is one that belongs to a state, and so carries the state's tag."""

    # "row" or "bar", for the text.
    _steel_noun: str

    def _start(self, tension: bool, deducts: bool) -> None:
        """Call this before `Materials.__init__`, which writes the diagrams."""
        self._tension, self._deducts, self._brief = tension, deducts, False
        self._explained: set[str] = set()
        self._laws: dict[Material, Law] = {}

    def law(self, material: Material) -> Law:
        if material not in self._laws:
            part, name = self.material(material), f"law{len(self._laws) + 1}"
            is_concrete = isinstance(material, Concrete)
            self._laws[material] = (concrete_law if is_concrete else steel_law)(part, material, name)  # type: ignore[arg-type]
        return self._laws[material]

    def _describe(self, material: Material) -> None:
        is_concrete = isinstance(material, Concrete)
        if isinstance(material, Concrete) and self._tension and material.tension:
            material = material.with_tension()
        whole = self.law(material).whole
        # Asking for a value puts it on the sheet, here among its material's others.
        self.material(material)["eps_bu" if is_concrete else "eps_su"]
        if whole:
            self.document.rule("Diagram", "sigma_b" if is_concrete else "sigma_s", whole.format(e="eps"))

    def _namer(self, tag: str) -> Namer:
        spelling = self.document.spelling

        def name(symbol: str) -> str:
            if tag:
                own = f"_{tag}" * symbol.endswith(("_int", "chi", "eps_top", "eps_bottom"))
                spelling.setdefault(f"{symbol}_{tag}", spelling.get(symbol, symbol) + own)
            return f"{symbol}_{tag}" if tag else symbol

        return name

    def _step(self, name: Namer, symbol: str, pattern: str, *described: str, corrected: bool = False) -> Step:
        """Eryshev's equations are cited only on a sheet of his method. Elsewhere these steps are plain statics."""
        unit, title, equations = (*described, "")[:3]
        step = Step(name(symbol), written(pattern, name), unit, title)
        if not equations or PAPER not in self.document.method:
            return step
        return step._replace(source=f"{PAPER} {equations}", standing=Standing.CORRECTED if corrected else step.standing)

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

    def _set_out(self, symbol: str, title: str = "") -> None:
        """Show the worked row's formula, for a column whose rows have formulas of their own."""
        quantity = self.document.quantities[symbol]
        table = quantity.table
        assert table is not None and table.worked is not None
        if table.legend and not quantity.expression and isinstance(cell := quantity.cells[table.worked - 1], Formula):
            quantity.expression, quantity.title = cell.expression, title or quantity.title

    def _each_row(self, name: Namer, symbol: str, patterns: list[str], *described: str) -> Step | Column:
        """One step where all the rows share it, and otherwise a formula for each."""
        if len(set(patterns)) == 1:
            return self._step(name, symbol, patterns[0], *described)
        formulas = [Formula(written(pattern, name)) for pattern in patterns]
        return Column(name(symbol), formulas, described[0], described[1], rule="from its own steel's diagram")

    def _bar_table(
        self, name: Namer, bars: Sequence[SteelAt], beside: str, place: Sequence[Step | Column], moments: Sequence[Step]
    ) -> None:
        """`beside` is the strain of the concrete at a bar, and `place` has the columns that say where the bar is."""
        document, noun = self.document, self._steel_noun
        parts = [self.material(bar.steel.steel) for bar in bars]
        laws = [self.law(bar.steel.steel) for bar in bars]
        worked = max(range(len(bars)), key=lambda k: (bars[k].steel.area * bars[k].steel.prestress, -bars[k].strain))
        columns: list[Step | Column] = []
        if self.is_prestressed:
            if not all(law.inverse for law in laws):
                document.pin("sigma_p")
            strains = [
                law.inverse.format(e="sigma_p") or repr(bar.steel.prestrain)
                for law, bar in zip(laws, bars, strict=True)
            ]
            columns.append(self._each_row(name, "eps_p", strains, "", "Prestrain"))
        strain = beside + " - {eps_p}" * self.is_prestressed
        columns.append(self._step(name, "eps_s", strain, "", f"Strain of a {noun}", "(8)", corrected=True))
        stresses = [
            law.at(part, bar.strain).replace("{e}", "{eps_s}") for law, part, bar in zip(laws, parts, bars, strict=True)
        ]
        columns.append(self._each_row(name, "sigma_s", stresses, "MPa", "Its stress", "(9, 10)"))
        force = "As * {sigma_s} / 10**3"
        if self._deducts:
            displaced = [
                self.law(bar.concrete).at(self.material(bar.concrete), bar.strain + bar.steel.prestrain) for bar in bars
            ]
            formulas = [Formula(written(pattern.replace("{e}", f"({beside})"), name)) for pattern in displaced]
            columns.append(Column(name("sigma_c"), formulas, "MPa", "Displaced concrete", f"its stress at the {noun}"))
            force = "As * ({sigma_s} - {sigma_c}) / 10**3"
        first = self._first_time(force)
        how = f". Each {noun} has the strain of the concrete beside it" + ", less its prestrain" * self.is_prestressed
        document.text(f"Bars{how if first else ', by the same formulas'}.")
        document.spelling[name("u_row")] = "u_i"
        shares = [
            f"abs({{eps_s}}) / {part['eps_su']}"
            if bar.steel.steel.eps_scu == bar.steel.steel.eps_su
            else f"max(-{{eps_s}} / {part['eps_su']}, {{eps_s}} / {bar.steel.steel.eps_scu!r})"
            for part, bar in zip(parts, bars, strict=True)
        ]
        self._table(
            first,
            Column(name("row_number"), range(1, len(bars) + 1), title=noun.capitalize()),
            Column(name("As_row"), [Formula("As")] * len(bars), "mm²", printed_as="As"),
            *place,
            *columns,
            self._step(name, "F_s", force, "kN", "Its force", "(11)"),
            *moments,
            self._each_row(name, "u_row", shares, "", "Share of its limit strain"),
            like="As",
            worked=worked + 1,
        )
        for symbol in ["eps_p"] * self.is_prestressed + ["sigma_s", "u_row"] if laws[worked].whole else ():
            self._set_out(name(symbol))

    def _require(self, condition: str, message: str, title: str) -> None:
        """A condition that fails from the start is no doing of the checker's, and must not be blamed on an input."""
        self.document.guard(condition, message if self.document.holds(Check(condition, "")) else _UNPROVED, title)

    def _equilibrium(self, name: Namer, N: str, moments: Sequence[tuple[str, str, str]], lever: float) -> None:
        """Each of `moments` has the symbol of a sum, the load that it must equal, if any, and words for it."""
        document = self.document
        forces = [force for each in ("F_s", "F_b") if name(each) in document for force in document[name(each)]]
        room = max(TOLERANCE * sum(map(abs, forces)) / 2, 1e-6)
        self._require(f"abs({name('N_int')} - ({N})) <= {room:.1g}", LOST, "The forces balance, kN")
        for symbol, load, words in moments:
            if load == "0":
                document.formats[name(symbol)] = "0.00"
            if load:
                self._require(
                    f"abs({name(symbol)} - ({load})) <= {room * lever / 1e3:.1g}", LOST, f"{words} balance, kN·m"
                )

    def _limits(
        self, state: AnyState, name: Namer, fibres: Sequence[tuple[Concrete, str]], far: str, limit: bool
    ) -> None:
        """`fibres` has the greatest strain of each part of the concrete, the most compressed first.

        `far` is the least strain of the section, if all of it is compressed.
        """
        document = self.document
        if far:
            document.steps(self._step(name, "rho", f"{far} / {fibres[0][1]}", "", "Ratio of the extreme strains"))
        shares: dict[str, str] = {}
        for concrete, strain in fibres:
            allowed = self._allowed(concrete, bool(far))
            shares.setdefault(allowed, f"({strain}) / ({allowed})")
        terms = ", ".join(shares.values())
        self._steps(
            name,
            ("u_b", f"max({terms})" if len(shares) > 1 else terms, "", "Share of the limit strain in the concrete"),
            ("u_s", "max({u_row})", "", "Greatest share in the bars"),
        )
        greatest = written("max({u_b}, {u_s})", name)
        if limit and state.governs != PEAK:
            self._require(f"abs({greatest} - 1) <= {TOLERANCE}", _MOVED, "A limit strain is just reached")
            return
        self._require(f"{greatest} <= {1 + TOLERANCE}", _MOVED, "No limit strain is passed")
        if limit:
            document.note(
                "The load is greatest in this state, before any limit strain is reached. The formulas prove that "
                "the section carries it; that it carries no more was found by the solver."
            )
            self.pin_all()

    def _allowed(self, concrete: Concrete, squeezed: bool) -> str:
        """The limit strain, which falls as the whole section becomes evenly compressed."""
        part = self.material(concrete)
        declared = part.material.value("eps_bu") == concrete.eps_bu
        eps_bu = part["eps_bu"] if declared else repr(concrete.eps_bu)
        if not squeezed or concrete.eps_uniform == concrete.eps_bu:
            return eps_bu
        keys = ("eps_b1", "eps_b0") if concrete.code is Code.EC2 else ("eps_b0", "eps_b1")
        key = next((key for key in keys if part.material.value(key) == concrete.eps_uniform), "")
        even = part[key] if key else repr(concrete.eps_uniform)
        if concrete.code is Code.EC2:
            return f"{eps_bu} / (1 + ({eps_bu} / {even} - 1) * {{rho}})"
        return f"{eps_bu} - ({eps_bu} - {even}) * {{rho}}"
