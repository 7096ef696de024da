"""A concrete: its diagram, its limit strains and the values they came from."""

from enum import StrEnum
from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.diagram import Diagram, two_sided
from rcxl.materials.properties import find_value
from rcxl.steps import Given, Step

_OUR_SYMBOLS = {"fcd": "Rb", "fctd": "Rbt", "Ecm": "Eb"}
# What serves where a concrete lacks a value: measured ones, or a class under another code's formulas.
_STAND_INS = {
    "fck": ("Rb_n", "Rb"),
    "fcm": ("fck", "Rb_n", "Rb"),
    "fctm": ("Rbt_n", "Rbt"),
    "fctk": ("Rbt_n", "Rbt"),
    "Rb_n": ("Rb",),
    "Rbt_n": ("fctk", "Rbt"),
}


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
    `grade` is the class, if there is one. `class_values` and `derivation` are as in `Properties`.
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
    grade: str | None = None
    class_values: tuple[Given, ...] = ()
    derivation: tuple[Step, ...] = ()
    edition: str | None = None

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

    def given(self, symbol: str) -> Given:
        """A design, characteristic or mean value with its source, whatever `values` and `duration` say."""
        own = [given for given in self.properties if given.source == "input"]
        values = (*own, *self.class_values, *self.properties)
        found = find_value(symbol, values, _STAND_INS) or find_value(_OUR_SYMBOLS.get(symbol, ""), values, {})
        if found is None:
            key = _STAND_INS[symbol][-1] if symbol in _STAND_INS else _OUR_SYMBOLS.get(symbol, symbol)
            raise InputError(f"The concrete '{self.name}' needs {key} here. Give a class, or add '{key}=...' to it.")
        return found._replace(symbol=symbol)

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
