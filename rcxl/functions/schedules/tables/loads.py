"""The loads in a row of a schedule or of a force table, in kN and kN·m and with our signs."""

import math
from collections.abc import Mapping, Sequence
from datetime import date, time, timedelta
from itertools import product
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import is_blank, tidy
from rcxl.functions.quantities import read_force, read_moment
from rcxl.functions.schedules.tables.headings import FORCE, Column
from rcxl.functions.schedules.tables.numbers import Numbers
from rcxl.functions.schedules.tables.vocabulary import KINDS, LOADS
from rcxl.functions.units import Stated

SHEARS = tuple(key for key in LOADS if key.startswith("V"))
# In kN or kN·m. A program writes such rounding errors for a force that is not there.
_NOISE = 1e-4
_MOMENTS = ("M", "M_max", "M_min")


class Load(NamedTuple):
    """Forces that act together. `Vx` is the shear in the plane of `My`.

    With `for_strength` off, the load has only its service forces. `source` is its row among the forces, if it has one.
    """

    N: float = 0.0
    M: float = 0.0
    My: float = 0.0
    V: float = 0.0
    Vx: float = 0.0
    T: float = 0.0
    M_service: float | None = None
    M_long: float | None = None
    N_service: float | None = None
    N_long: float | None = None
    My_long: float | None = None
    M_other: float | None = None
    My_other: float | None = None
    for_strength: bool = True
    source: int = -1

    @property
    def for_service(self) -> bool:
        return self.M_service is not None or self.M_long is not None


class Unchecked(NamedTuple):
    """A column that is not used, and what it seems to hold."""

    at: int
    title: str
    holds: str

    def has_value(self, row: Sequence[Any]) -> bool:
        cell = row[self.at] if self.at < len(row) else None
        return any(digit in "123456789#" for digit in cell) if isinstance(cell, str) else bool(cell)

    @property
    def gap(self) -> str:
        return (
            f"The column '{self.title}' looks like {self.holds}, and was not checked. Rename it, or ignore it by name."
        )


def is_given(cell: Any) -> bool:
    """People mark an optional value that is absent with a dash."""
    if type(cell) is str:
        return tidy(cell) not in ("", "-", "—")
    return cell is not None


def read_value(cell: Any, key: str, column: Column, numbers: Numbers) -> float:
    """A cell of a column of numbers, in our unit. A unit typed in the cell overrides the heading's."""
    if isinstance(cell, date | time | timedelta):
        raise InputError(f"{key} is a date or time ({cell}). Excel may have made it of a number: retype it.")
    value = numbers.read(cell, key, KINDS[key])
    if isinstance(value, Stated):
        return value if column.scale > 0 else -value
    return value * column.scale + 0.0


class LoadReader:
    """With `complete`, an empty cell is a fault, since a program writes every force. Otherwise it is no load."""

    def __init__(self, columns: Mapping[str, Column], numbers: Numbers, complete: bool = False) -> None:
        self._columns = {key: column for key, column in columns.items() if key in LOADS}
        self._numbers, self._complete = numbers, complete
        self._has_envelopes = any(key.endswith(("_max", "_min")) for key in self._columns)

    def read(self, row: Sequence[Any], shear: bool = True, needed: bool = True) -> tuple[Load, ...]:
        """One load, or the corners of an envelope. None if the row has none, unless one is `needed`."""
        values = {}
        for key, column in self._columns.items():
            cell = row[column.at] if column.at < len(row) else None
            if self._complete or (is_given(cell) and (shear or key not in SHEARS)):
                value = read_value(cell, key, column, self._numbers)
                if self._complete and -_NOISE < value < _NOISE:
                    value = 0.0
                # Only a value that may be out of range pays for the reader.
                values[key] = value if -1e7 < value < 1e7 else _READERS[KINDS[key] == FORCE](value, key)
        if "M" not in values and not values.keys() & _MOMENTS and (values or needed):
            self._refuse_no_moment(row, values)
        if not self._has_envelopes:
            return (Load(**values),) if values else ()  # type: ignore[arg-type]
        return _corners(values) if values else ()

    def _refuse_no_moment(self, row: Sequence[Any], values: Mapping[str, float]) -> None:
        column = next((self._columns[key] for key in _MOMENTS if key in self._columns), None)
        if column is None and values:
            return
        cell = row[column.at] if column and column.at < len(row) else None
        raise InputError("M is empty." if is_blank(cell) else f"M must be a number, not '{cell}'.")


_READERS = (read_moment, read_force)


def _corners(values: dict[str, Any]) -> tuple[Load, ...]:
    """The extremes of an envelope do not act together, so each N is taken with each moment."""
    extremes: dict[str, list[float]] = {}
    for key in ("N", "M", "My", "V", "Vx", "T"):
        upper = f"{key}_max" if f"{key}_max" in values else key
        if key in ("M", "My") and values.get(f"{key}_min", -math.inf) > values.get(upper, math.inf):
            raise InputError(f"{key}_min is greater than {upper}. Give each with its sign: hogging is negative.")
        extremes[key] = [values.pop(name) for name in (key, f"{key}_max", f"{key}_min") if name in values] or [0.0]
    V, Vx, T = (max(extremes[key], key=abs) for key in ("V", "Vx", "T"))
    corners = product(*(dict.fromkeys(extremes[key]) for key in ("N", "M", "My")))
    return tuple(Load(N, M, My, V, Vx, T, **values) for N, M, My in corners)
