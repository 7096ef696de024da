"""The values that define a material, each with where it came from."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.steps import Given, Standing


class Key(NamedTuple):
    """A property that a user may give: one of `words`, or a number within bounds that catch other units."""

    title: str
    unit: str = ""
    low: float = 0.0
    high: float = 0.0
    words: tuple[str, ...] = ()


class Source(NamedTuple):
    name: str
    standing: Standing = Standing.PRINTED


OURS = Source("rcxl", Standing.ASSUMED)


class Properties:
    """The user's values first, then those that catalogues and defaults offer. It records which were used."""

    def __init__(self, material: str, keys: Mapping[str, Key], given: Mapping[str, Any]) -> None:
        self.material = material
        self.given = given
        self._keys = keys
        self._offered: dict[str, tuple[Any, Source]] = {}
        self._used: dict[str, Given] = {}

    def __contains__(self, key: str) -> bool:
        return key in self.given or key in self._offered

    def offer(self, source: Source, **values: Any) -> None:
        """Supply the values that nothing has supplied yet."""
        for key, value in values.items():
            self._offered.setdefault(key, (value, source))

    def replace(self, source: Source, key: str, value: Any) -> None:
        self._offered[key] = (value, source)

    def take(self, key: str, default: Any = None, source: Source = OURS) -> Any:
        if default is not None:
            self._offered.setdefault(key, (default, source))
        title, unit = self._keys[key][:2]
        if key in self.given:
            self._used[key] = Given(key, self.given[key], unit, title)
        elif key in self._offered:
            value, (name, standing) = self._offered[key]
            self._used[key] = Given(key, value, unit, title, name, standing)
        else:
            raise InputError(f"The {self.material} needs {key} ({title.lower()}) here. Add '{key}=...' to it.")
        return self._used[key].value

    def take_if_known(self, key: str) -> Any:
        return self.take(key) if key in self else None

    def idle(self) -> tuple[str, ...]:
        """The keys that were given and are not in use so far."""
        return tuple(key for key in self.given if key not in self._used)

    def used(self) -> tuple[Given, ...]:
        """The values in use. One that was given and has no effect is refused, as its author expects an effect."""
        if self.idle():
            keys = ", ".join(self.idle())
            raise InputError(f"{keys} has no effect on a {self.material} of this class and diagram. Remove it.")
        return tuple(self._used[key] for key in self._keys if key in self._used)
