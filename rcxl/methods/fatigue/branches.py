"""Steps that apply only in some cases. A call runs those that apply; the live template holds them all."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.steps import Standing, Step, evaluate

ALWAYS = "True"


class Branch(NamedTuple):
    """Of the branches for one symbol, the first whose `when` holds is taken. `when` reads earlier parts only."""

    step: Step
    when: str


class Guard(NamedTuple):
    """Where `when` holds after a part, the method is outside its range."""

    when: str
    message: str


class Part(NamedTuple):
    title: str
    branches: tuple[Branch, ...]
    guards: tuple[Guard, ...] = ()


class Calculation(NamedTuple):
    """Every value by symbol, and the steps that were taken under the title of their part."""

    values: dict[str, Any]
    taken: tuple[tuple[str, tuple[Step, ...]], ...]


class Condition(NamedTuple):
    """The symbols of one endurance condition, stress·growth ≤ limit. Without `growth` the stress does not grow."""

    name: str
    stress: str
    growth: str | None
    ratio: str
    limit: str
    utilisation: str


class Method(NamedTuple):
    """`V_limit` and `utilisation` are the symbols of its results. Beyond 10^`lg_base` cycles nothing changes."""

    title: str
    parts: tuple[Part, ...]
    conditions: tuple[Condition, ...]
    utilisation: str
    V_limit: str
    lg_base: float


def printed(symbol: str, expression: str, unit: str, title: str, source: str, when: str = ALWAYS) -> Branch:
    return Branch(Step(symbol, expression, unit, title, source, Standing.PRINTED), when)


def corrected(symbol: str, expression: str, unit: str, title: str, source: str, when: str = ALWAYS) -> Branch:
    return Branch(Step(symbol, expression, unit, title, source, Standing.CORRECTED), when)


def reconstructed(symbol: str, expression: str, unit: str, title: str, source: str, when: str = ALWAYS) -> Branch:
    return Branch(Step(symbol, expression, unit, title, source, Standing.RECONSTRUCTED), when)


def assumed(symbol: str, expression: str, unit: str, title: str, source: str = "rcxl", when: str = ALWAYS) -> Branch:
    return Branch(Step(symbol, expression, unit, title, source, Standing.ASSUMED), when)


def second_hand(symbol: str, expression: str, unit: str, title: str, source: str, when: str = ALWAYS) -> Branch:
    return Branch(Step(symbol, expression, unit, title, source, Standing.SECOND_HAND), when)


def recalled(symbol: str, expression: str, unit: str, title: str, source: str, when: str = ALWAYS) -> Branch:
    return Branch(Step(symbol, expression, unit, title, source, Standing.RECALLED), when)


def paper(equations: str) -> str:
    return f"Anon. Kazan {equations}".strip()


def adapted(equations: str) -> str:
    """The source of a step that holds a factor or a ceiling of ours, which makes it assumed."""
    return f"adapted from {paper(equations)}"


@cache
def _question(whens: tuple[str, ...]) -> tuple[Step]:
    return (Step("answers", f"({', '.join(whens)},)", "", "which steps apply", ""),)


def _answers(whens: tuple[str, ...], values: Mapping[str, Any]) -> tuple[bool, ...]:
    return tuple(evaluate(_question(whens), values)["answers"])


def calculate(parts: Iterable[Part], known: Mapping[str, Any], forced: Mapping[str, Any] | None = None) -> Calculation:
    """A `forced` symbol keeps its value in place of its step, which gives the other side of a jump."""
    values = {**known, **(forced or {})}
    taken = []
    for part in parts:
        steps: dict[str, Step] = {}
        applies = _answers(tuple(branch.when for branch in part.branches), values)
        for (step, _), chosen in zip(part.branches, applies, strict=True):
            if chosen and not (forced and step.symbol in forced):
                steps.setdefault(step.symbol, step)
        values = evaluate(steps.values(), values)
        if steps:
            taken.append((part.title, tuple(steps.values())))
        for guard in part.guards:
            if _answers((guard.when,), values)[0]:
                raise NoSolutionError(guard.message)
    return Calculation(values, tuple(taken))
