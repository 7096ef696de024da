"""A concrete: its diagram, its limit strains and the values they came from."""

from enum import StrEnum
from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.diagram import Diagram, two_sided
from rcxl.steps import Given


class Code(StrEnum):
    SP63 = "SP63"
    EC2 = "EC2"
    DBN = "DBN"


class Concrete(NamedTuple):
    """`diagram` is what the kernel integrates; it is `compression` alone until `with_tension` is asked for.

    The limit strain falls from `eps_bu` to `eps_uniform` as the whole section becomes evenly compressed, by the rule
    of `code`. The `tension` branch has positive strains, and ends where the concrete cracks.
    `creep` is the creep coefficient, whatever the duration of the load; `Eb` is the initial modulus.
    `unshaping` names those of the two that the user gave and the diagram does not depend on.
    """

    name: str
    code: Code
    Rb: float
    diagram: Diagram
    compression: Diagram
    eps_bu: float
    eps_uniform: float
    tension: Diagram | None = None
    Rbt: float | None = None
    Eb: float | None = None
    creep: float | None = None
    density: float | None = None
    long_term: bool = False
    properties: tuple[Given, ...] = ()
    unshaping: tuple[str, ...] = ()

    @property
    def eps_btu(self) -> float:
        """The tensile strain at which the concrete cracks, as a positive number."""
        return self._tension().pieces[-1].high

    @property
    def takes_tension(self) -> bool:
        return self.diagram.pieces[0].low < 0

    def value(self, symbol: str) -> float | str | None:
        """One of the `properties`, if this concrete uses it."""
        return next((given.value for given in self.properties if given.symbol == symbol), None)

    def with_tension(self) -> "Concrete":
        # Cracking is a fall, whatever the shape of the branch before it.
        return self._replace(diagram=two_sided(self._tension(), self.compression)._replace(falls=True))

    def _tension(self) -> Diagram:
        if self.tension is None:
            raise InputError(
                f"The concrete '{self.name}' has no tensile strength. Give a class, Rbt and Eb, "
                "or table points with negative strain and stress."
            )
        return self.tension
