"""A reinforcing or prestressing steel: its diagram, its limit strains and the values they came from."""

from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.diagram import Diagram
from rcxl.materials.properties import find_value
from rcxl.steps import Given, Step

_OUR_SYMBOLS = {"fyd": "Rs", "fywd": "Rs"}
_STAND_INS = {"fyk": ("Rs_n", "Rs"), "Rs_n": ("fyk", "Rs")}


class Steel(NamedTuple):
    """The limit strains in tension (`eps_su`) and compression (`eps_scu`) are both positive numbers.

    Where the stress falls in tension, `peaks` has the strains of its first peak and of its greatest.
    `grade` is the class, if there is one. `class_values` and `derivation` are as in `Properties`.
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
    grade: str | None = None
    class_values: tuple[Given, ...] = ()
    derivation: tuple[Step, ...] = ()

    @property
    def surface(self) -> str:
        """One of plain, ribbed (hot-rolled), cold-worked (ribbed) and strand."""
        return str(self.given("surface").value)

    def value(self, symbol: str) -> float | str | None:
        """One of the `properties`, if this steel uses it."""
        return next((given.value for given in self.properties if given.symbol == symbol), None)

    def given(self, symbol: str) -> Given:
        """A design or characteristic value with its source, whatever `values` says."""
        values = (*self.properties, *self.class_values)
        found = find_value(symbol, values, _STAND_INS) or find_value(_OUR_SYMBOLS.get(symbol, ""), values, {})
        if found is None:
            raise InputError(f"The steel '{self.name}' needs {symbol} here. Add '{symbol}=...' to it.")
        return found._replace(symbol=symbol)

    def strain_at(self, tension: float) -> float:
        """The least tensile strain that gives this tensile stress, both as positive numbers."""
        for piece in reversed(self.diagram.pieces):
            if piece.low < 0 and len(piece.coefficients) == 2 and piece.stress(piece.low) <= -tension:
                stress, slope = piece.coefficients
                strain = (tension + stress) / slope - piece.origin
                if strain < self.eps_su:
                    return strain
        raise InputError(f"A prestress of {tension:g} MPa is beyond the diagram of the steel '{self.name}'.")
