"""The values that define a material, each with where it came from."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.ranges import Range
from rcxl.steps import Given, Standing, Step, evaluate


class Key(NamedTuple):
    """A property that a user may give: one of `words`, or a number within bounds that catch other units.

    `kind` is the range that those bounds come from, which also says what is usual.
    """

    title: str
    unit: str = ""
    low: float = 0.0
    high: float = 0.0
    words: tuple[str, ...] = ()
    kind: Range | None = None

    @classmethod
    def of(cls, title: str, kind: Range) -> "Key":
        return cls(title, kind.unit, kind.least, kind.most, kind=kind)


class Source(NamedTuple):
    """A value that only follows from others has no standing."""

    name: str
    standing: Standing | None = None


OURS = Source("rcxl", Standing.ASSUMED)
_INPUT = Source("input")
# A third of the time of a named tuple's own constructor.
_new = tuple.__new__

CLASS_VALUES = {
    "fck": ("Characteristic compressive strength", "MPa"),
    "fcm": ("Mean compressive strength", "MPa"),
    "fctm": ("Mean tensile strength", "MPa"),
    "fctk": ("Characteristic tensile strength", "MPa"),
    "fctd": ("Design tensile strength", "MPa"),
    "Ecm": ("Mean modulus", "MPa"),
    "gamma_c": ("Partial factor of the concrete", ""),
    "Rb_n": ("Characteristic and service strength", "MPa"),
    "Rbt_n": ("Characteristic and service tensile strength", "MPa"),
    "fyk": ("Characteristic yield strength", "MPa"),
    "Rs_n": ("Characteristic and service strength of the steel", "MPa"),
    "surface": ("Surface of the bars", ""),
}


def find_value(symbol: str, values: Sequence[Given], stand_ins: Mapping[str, tuple[str, ...]]) -> Given | None:
    """The first of the values with this symbol; else the first that may stand in for it, marked as assumed."""
    known = {given.symbol: given for given in reversed(values)}
    if symbol in known:
        return known[symbol]
    other = next((known[name] for name in stand_ins.get(symbol, ()) if name in known), None)
    if other is None:
        return None
    title, unit = CLASS_VALUES.get(symbol, (other.title, other.unit))
    return Given(symbol, other.value, unit, title, f"rcxl, as {other.symbol}", Standing.ASSUMED)


class Properties:
    """The user's values first, then those that catalogues and defaults offer. It records which were used.

    `class_values` are those of a class that do not shape its diagram, such as the strengths for service checks.
    `derivation` has the steps by which a design strength follows from the values in use.
    """

    def __init__(self, material: str, keys: Mapping[str, Key], given: Mapping[str, Any]) -> None:
        self.material = material
        self.given = given
        self._keys = keys
        self._offered: dict[str, tuple[Any, Source]] = {}
        self._used: dict[str, Given] = {}
        self.class_values: list[Given] = []
        self.derivation: list[Step] = []

    def __contains__(self, key: str) -> bool:
        return key in self.given or key in self._offered

    def offer(self, source: Source, **values: Any) -> None:
        """Supply the values that nothing has supplied yet."""
        for key in values:
            if key not in self._offered:
                self._offered[key] = (values[key], source)

    def tabulate(self, source: Source, **values: float | str) -> None:
        """Keep values of the class for the checks that ask for them."""
        for key, value in values.items():
            title, unit = CLASS_VALUES[key]
            self.class_values.append(Given(key, value, unit, title, *source))

    def derive(self, source: Source, key: str, expression: str) -> None:
        """Offer a design strength as an expression of the values in use."""
        title, unit = self._keys[key][:2]
        step = Step(key, expression, unit, title, source.name, source.standing or Standing.ASSUMED)
        self.offer(source, **{key: evaluate([step], {name: each.value for name, each in self._used.items()})[key]})
        if key not in self.given:
            self.derivation.append(step)

    def replace(self, source: Source, key: str, value: Any) -> None:
        self._offered[key] = (value, source)
        self._used.pop(key, None)

    def take(self, key: str, default: Any = None, source: Source = OURS) -> Any:
        if key in self._used:
            return self._used[key].value
        about = self._keys[key]
        if key in self.given:
            value, source = self.given[key], _INPUT
        elif key in self._offered:
            value, source = self._offered[key]
        elif default is not None:
            value, _ = self._offered[key] = (default, source)
        else:
            raise InputError(f"The {self.material} needs {key} ({about.title.lower()}) here. Add '{key}=...' to it.")
        self._used[key] = _new(Given, (key, value, about.unit, about.title, *source, "", ""))
        return value

    def take_if_known(self, key: str) -> Any:
        return self.take(key) if key in self.given or key in self._offered else None

    def idle(self) -> tuple[str, ...]:
        """The keys that were given and are not in use so far."""
        return tuple([key for key in self.given if key not in self._used])

    def used(self) -> tuple[Given, ...]:
        """The values in use. One that was given and has no effect is refused, as its author expects an effect."""
        if not self.given.keys() <= self._used.keys():
            keys = ", ".join(self.idle())
            raise InputError(f"{keys} has no effect on a {self.material} of this class and diagram. Remove it.")
        return tuple([self._used[key] for key in self._keys if key in self._used])
