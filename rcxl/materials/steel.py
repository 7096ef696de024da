"""A reinforcing or prestressing steel: its diagram, its limit strains and the values they came from."""

from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.diagram import Diagram
from rcxl.steps import Given


class Steel(NamedTuple):
    """The limit strains in tension (`eps_su`) and compression (`eps_scu`) are both positive numbers.

    Where the stress falls in tension, `peaks` has the strains of its first peak and of its greatest.
    """

    name: str
    Rs: float
    Rsc: float
    Es: float
    diagram: Diagram
    eps_su: float
    eps_scu: float
    sigma_u: float | None = None
    Rsw: float | None = None
    properties: tuple[Given, ...] = ()
    peaks: tuple[float, ...] = ()

    def value(self, symbol: str) -> float | str | None:
        """One of the `properties`, if this steel uses it."""
        return next((given.value for given in self.properties if given.symbol == symbol), None)

    def strain_at(self, tension: float) -> float:
        """The least tensile strain that gives this tensile stress, both as positive numbers."""
        for piece in reversed(self.diagram.pieces):
            if piece.low < 0 and len(piece.coefficients) == 2 and piece.stress(piece.low) <= -tension:
                stress, slope = piece.coefficients
                strain = (tension + stress) / slope - piece.origin
                if strain < self.eps_su:
                    return strain
        raise InputError(f"A prestress of {tension:g} MPa is beyond the diagram of the steel '{self.name}'.")
