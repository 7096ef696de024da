"""Parts of a code's calculation. One statement of a part gives the function's numbers, the sheet and the template."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from types import CodeType
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.methods.beam.checks import Check, check
from rcxl.steps import FUNCTIONS, Given, Standing, Step, evaluate

# No symbol here holds a list, so Python's own min and max serve, and are several times quicker.
_NAMES = {"__builtins__": {}, "pi": math.pi, **FUNCTIONS, "min": min, "max": max}


class Rule(NamedTuple):
    """A check: the symbol or number `demand` must not exceed `limit`, if the expression `when` holds."""

    name: str
    demand: str
    limit: str
    unit: str
    clause: str
    when: str = "True"
    detailing: bool = False


def detailing_rule(name: str, demand: str, limit: str, step: Step, when: str = "True") -> Rule:
    """The step is the code's side of it."""
    return Rule(name, demand, limit, step.unit, step.source, when, detailing=True)


class Caution(NamedTuple):
    """What the signer must see if the expression `when` holds."""

    when: str
    text: str


@dataclass(frozen=True, eq=False)
class Part:
    """Steps under one heading, with the checks that follow from them and what they assume."""

    title: str
    steps: tuple[Step, ...]
    rules: tuple[Rule, ...] = ()
    cautions: tuple[Caution, ...] = ()
    assumptions: tuple[str, ...] = ()

    @cached_property
    def program(self) -> CodeType:
        """All of it as one piece of code, since a building's check runs it for every row of forces."""
        lines = [f"{step.symbol} = {step.expression}" for step in self.steps]
        sides = "".join(f"(({rule.demand}, {rule.limit}) if {rule.when} else None), " for rule in self.rules)
        cautioned = "".join(f"({caution.when}), " for caution in self.cautions)
        return compile("\n".join([*lines, f"_sides = ({sides})", f"_cautioned = ({cautioned})"]), "<part>", "exec")


class Data:
    """The values that parts may start from. `lacking` says, by symbol, how to supply one that is unknown."""

    def __init__(self, givens: Iterable[Given], lacking: Mapping[str, str] | None = None) -> None:
        self.givens = {given.symbol: given for given in givens}
        self.values: dict[str, Any] = {symbol: given.value for symbol, given in self.givens.items()}
        self.lacking = dict(lacking or {})

    def plus(self, givens: Iterable[Given], lacking: Mapping[str, str] | None = None) -> "Data":
        return Data([*self.givens.values(), *givens], {**self.lacking, **(lacking or {})})


class Working:
    """Parts worked in turn under some `loads`, which are in kN and kN·m. `working[symbol]` is any value so far."""

    def __init__(self, data: Data, **loads: float) -> None:
        self.data, self.loads = data, loads
        self.values = data.values | loads
        self.entries: list[Part | Given] = []
        self.checks: list[Check] = []
        self.cautions: list[str] = []

    def __getitem__(self, symbol: str) -> Any:
        return self.values[symbol]

    @property
    def utilisation(self) -> float:
        return max(each.utilisation for each in self.checks)

    def holds(self, condition: str) -> bool:
        return bool(eval(condition, _NAMES, self.values))

    def load(self, **loads: float) -> None:
        self.loads |= loads
        self.values |= loads

    def store(self, given: Given) -> None:
        """A value that a solver found."""
        self.values[given.symbol] = given.value
        self.entries.append(given)

    def tried(self, part: Part) -> dict[str, Any]:
        """The values after this part, which is not recorded."""
        try:
            exec(part.program, _NAMES, self.values)
        except NameError as error:
            if error.name in self.data.lacking:
                raise InputError(self.data.lacking[str(error.name)]) from None
            raise
        except (ArithmeticError, ValueError, TypeError):
            evaluate(part.steps, self.values)  # It names the step that has no value.
            raise
        return self.values

    def run(self, *parts: Part) -> "Working":
        for part in parts:
            values = self.tried(part)
            self.entries.append(part)
            for rule, sides in zip(part.rules, values["_sides"], strict=True):
                if sides:
                    self.checks.append(check(rule.name, sides[0], sides[1], rule.unit, rule.clause, rule.detailing))
            if any(values["_cautioned"]):
                self.cautions += [each.text for each, on in zip(part.cautions, values["_cautioned"], strict=True) if on]
        return self


class Cited(NamedTuple):
    """A clause and how well we know it. `cited(...)` is a step from it."""

    source: str
    standing: Standing | None

    def __call__(self, symbol: str, expression: str, unit: str, title: str, printed_as: str = "") -> Step:
        return Step(symbol, expression, unit, title, self.source, self.standing, printed_as=printed_as)


def corroborated(source: str) -> Cited:
    return Cited(source, Standing.CORROBORATED)


def second_hand(source: str) -> Cited:
    return Cited(source, Standing.SECOND_HAND)


def recalled(source: str) -> Cited:
    return Cited(source, Standing.RECALLED)


ours = Cited("rcxl", Standing.ASSUMED)
geometry = Cited("geometry", None)
statics = Cited("statics", None)
arithmetic = Cited("", None)
