"""The proof of a section whose diagrams were transformed at transfer."""

import math

from rcxl.document import Document
from rcxl.document.model import REDO, Column
from rcxl.materials.concrete import Concrete
from rcxl.materials.steel import Steel
from rcxl.methods.slab.cracking import STRAIN, criterion
from rcxl.methods.slab.transfer import SETTLED, Transfer
from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.sheets.proof import Proof, section_drawing
from rcxl.sheets.proof.laws import Law, Segment, joined
from rcxl.sheets.slab.wording import PAPER
from rcxl.steps import Step

# The columns of the factors, on strength and on strain, in compression and then in tension.
_FACTORS = ("f_Rb", "f_eps_b", "f_Rbt", "f_eps_bt")


class SlabProof(Proof):
    """A transformed diagram is written as the concrete's own, stretched by the factors of its fibre."""

    def __init__(self, document: Document, section: Section, transfer: Transfer) -> None:
        self.transfer = transfer
        self._fibre_of: dict[Concrete | Steel, int] = {}
        super().__init__(document, section, tension=True)
        for each in (transfer.section, transfer.state.section) if transfer.fibres else ():
            self._fibre_of |= {strip.concrete: index for index, strip in enumerate(each.strips)}

    def at_transfer(self) -> None:
        """Defines the state `t`."""
        self.document.heading("Transfer: the prestress alone")
        if self.transfer.fibres:
            self._transformations()
        if not self.is_prestressed:
            self.document.text("There is no prestress, so the unloaded section has no strain.")
            return
        self.document.figures(section_drawing(self.transfer.state))
        self.state(self.transfer.state, "t", N="0", M="0")
        self.document.formats.update(eps_top_t="0.000000000", eps_bottom_t="0.000000000", M_int_t="0.00")
        self._cracking_share(self.transfer.state, "t")
        self.document.guard("u_bt_t < 1", "The concrete cracks at transfer.", "No crack at transfer")

    def at_cracking(self, state: State, N: str = "0") -> None:
        """Defines the state `c` and `M_crc`."""
        document = self.document
        self.state(state, "c", N=N)
        self._cracking_share(state, "c")
        if criterion(state) == STRAIN:
            moved = f"The stored strains no longer meet the cracking strain: an input has changed. {REDO}"
            document.guard("abs(u_bt_c - 1) <= 0.0001", moved, "The cracking strain is just reached")
        else:
            document.note("The moment peaks before the cracking strain. The formulas prove the state, not the peak.")
        document.steps(Step(symbol="M_crc", title="Cracking moment", expression="M_int_c", unit="kN·m", source=PAPER))

    def _cracking_share(self, state: State, tag: str) -> None:
        shares: dict[str, str] = {}
        layers = [*enumerate(state.section.layers)][:: -1 if state.curvature >= 0 else 1]
        for order, (index, (top, bottom, strip)) in enumerate(layers):
            own = self.section.strip_at((top + bottom) / 2).concrete
            limit = repr(own.eps_btu) if own.value("diagram") == "table" else self.material(own)["eps_btu"]
            limit += f" * at({_FACTORS[3]}, {index + 1})" * bool(self.transfer.fibres)
            depth = self.sizes(state, index)[2 if state.curvature >= 0 else 1]
            face = f"eps_{'bottom' if state.curvature >= 0 else 'top'}_{tag}"
            if not order or min(state.strain_at(top), state.strain_at(bottom)) < -0.5 * strip.concrete.eps_btu:
                shares.setdefault(limit, f"-({f'eps_top_{tag} - chi_{tag} * {depth}' if order else face}) / ({limit})")
        terms = ", ".join(shares.values())
        title = "Share of the cracking strain"
        self.document.steps(
            Step(
                symbol=f"u_bt_{tag}",
                printed_as="u_bt",
                title=title,
                expression=f"max({terms})" if len(shares) > 1 else terms,
            )
        )

    def _transformations(self) -> None:
        document, fibres, factors = self.document, self.transfer.fibres, self.transfer.factors
        keys = [symbol.removeprefix("f_") for symbol in _FACTORS]
        document.facts(
            ("K, for the gradient", "; ".join(f"K_{key} = {K:g}" for key, K in zip(keys, factors.K, strict=True))),
            *(
                (f"gamma_{key}, against σ/R", " ".join(f"{level:g}:{gamma:g}" for level, gamma in table))
                for key, table in zip(keys, factors.gamma, strict=True)
                if table
            ),
        )
        document.text(
            "The diagrams are transformed for the strain gradient, then for each fibre's prestress $eta$ = σ/R, "
            f"until the face strain changes by at most {SETTLED:g} of itself. The factors are the user's."
        )
        stages, states = zip(*self.transfer.passes, strict=True)
        document.table(
            Column(symbol="pass_number", title="Pass", cells=range(1, len(stages) + 1)),
            Column(symbol="pass_stage", title="Diagrams", cells=stages),
            Column(symbol="pass_top", printed_as="eps_top", cells=[state.top for state in states]),
            Column(symbol="pass_bottom", printed_as="eps_bottom", cells=[state.bottom for state in states]),
            spans={"pass_stage": 2, "pass_top": 2, "pass_bottom": 2},
        )
        document.text("Each fibre's stresses and strains are those of its concrete times these products, $K$·$gamma$.")
        levels = [fibre.level for fibre in fibres]
        document.table(
            Column(symbol="fibre", title="Strip", cells=range(1, len(fibres) + 1)),
            Column(symbol="fibre_top", printed_as="y_i", cells=[fibre.top for fibre in fibres], unit="mm"),
            Column(symbol="fibre_bottom", printed_as="y_j", cells=[fibre.bottom for fibre in fibres], unit="mm"),
            *[Column(symbol="fibre_level", printed_as="eta", cells=levels, number_format="0.000")]
            * (not math.isnan(levels[0])),
            *(
                Column(symbol=symbol, cells=[fibre.factors[k] for fibre in fibres], number_format="0.000")
                for k, symbol in enumerate(_FACTORS)
            ),
        )

    def law(self, material: Concrete | Steel) -> Law:
        if material not in self._fibre_of or not isinstance(material, Concrete):
            return super().law(material)
        index = self._fibre_of[material]
        own = self.section.strip_at(sum(self.transfer.fibres[index][:2]) / 2).concrete
        law = super().law(own.with_tension() if material.takes_tension else own)
        if not law.whole:
            return super().law(material)
        segments = []
        for name, low, high, stress, degree in law.segments:
            R, eps = (f"at({symbol}, {index + 1})" for symbol in (_FACTORS[2:] if name == "tension" else _FACTORS[:2]))
            start, stop = (f"({end}) * {eps}" if end and end != "0" else end for end in (low, high))
            stretched = stress.replace("{e}", f"({{e}} / {eps})")
            segments.append(Segment(name, start, stop, f"{R} * ({stretched})", degree))
        return joined(segments)
