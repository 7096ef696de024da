"""Doubts and cautions about inputs. Any reader raises them, and whoever asked for the reading collects them."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import Any, NamedTuple, ParamSpec, TypeVar

from rcxl import ranges
from rcxl.functions.units import Stated
from rcxl.ranges import Range
from rcxl.verdicts import Scope

P = ParamSpec("P")
T = TypeVar("T")


class Remark(NamedTuple):
    """A doubt withholds a PASS. Any other remark is a caution, which whoever signs must see."""

    text: str
    is_doubt: bool = False
    is_unfactored: bool = False


_collector: ContextVar["Remarks | None"] = ContextVar("remarks", default=None)


class Remarks(list[Remark]):
    """`with Remarks() as remarks:` collects what is raised inside the block."""

    __slots__ = ("_token",)

    def __enter__(self) -> "Remarks":
        self._token = _collector.set(self)
        return self

    def __exit__(self, *exception: object) -> None:
        _collector.reset(self._token)

    @property
    def doubts(self) -> tuple[str, ...]:
        return tuple({each.text: None for each in self if each.is_doubt})

    @property
    def cautions(self) -> tuple[str, ...]:
        return tuple({each.text: None for each in self if not each.is_doubt})

    def added_to(self, scope: Scope) -> Scope:
        gaps, cautions = dict.fromkeys(self.doubts + scope.gaps), dict.fromkeys(scope.cautions + self.cautions)
        return scope._replace(gaps=tuple(gaps), cautions=tuple(cautions))


def remark(*remarks: Remark) -> None:
    collector = _collector.get()
    if collector is not None:
        collector.extend(remarks)


def doubt(text: str) -> None:
    """Say that an input is more likely a slip. The number is still given, but no PASS."""
    remark(Remark(text, is_doubt=True))


def caution(text: str) -> None:
    """Say how an input was taken, where that may not be what was meant. The verdict stands."""
    remark(Remark(text))


def doubt_unusual(value: float, name: str, kind: Range) -> None:
    """Doubt a value that is outside the usual range of its kind, unless its unit was typed."""
    if not kind.is_usual(value) and not isinstance(value, Stated):
        size = "large" if abs(value) > kind.high else "small"
        shown = f"{value:g} {kind.unit}".strip()
        settled = shown if kind.unit else f"{100 * value:g}%"
        doubt(f"{name} is {shown}, which is unusually {size}. Is it in {kind.slip}? If it is meant, type '{settled}'.")


def doubt_cover(distance: float, height: float, name: str = "The distance from a face to the bars") -> None:
    """Doubt bars that are unusually near a face of a section so high."""
    doubt_unusual(distance, name, ranges.COVER._replace(low=ranges.usual_cover(height)))


def doubt_below(value: float, least: float, name: str, kind: Range) -> None:
    """Doubt a value that is usual for its kind, but too small beside another. Its reader doubts an unusual one."""
    if kind.is_usual(value):
        doubt_unusual(value, name, kind._replace(low=least))


def doubt_above(value: float, most: float, name: str, kind: Range) -> None:
    """As `doubt_below`, for a value that is too large."""
    if kind.is_usual(value):
        doubt_unusual(value, name, kind._replace(high=most))


def doubt_length(length: float, height: float, name: str) -> None:
    """Doubt a member that is unusually short for a section so high."""
    doubt_below(length, ranges.USUAL_SLENDERNESS * height, name, ranges.MEMBER_LENGTH)


def cached_with_remarks(read: Callable[..., T]) -> Callable[..., tuple[T, tuple[Remark, ...]]]:
    """A cache of a reader's values, each with the remarks that reading it raised."""

    @lru_cache(maxsize=512, typed=True)
    def remembered(*arguments: Any, **named: Any) -> tuple[T, tuple[Remark, ...]]:
        with Remarks() as remarks:
            return read(*arguments, **named), tuple(remarks)

    return remembered


def cached(read: Callable[P, T]) -> Callable[P, T]:
    """Use this for a reader, since `lru_cache` would raise its doubts only the first time."""
    remembered = cached_with_remarks(read)

    @wraps(read)
    def recall(*arguments: P.args, **named: P.kwargs) -> T:
        value, remarks = remembered(*arguments, **named)
        if remarks:
            remark(*remarks)
        return value

    return recall
