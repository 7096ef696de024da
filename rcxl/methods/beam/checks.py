"""The record of one check of a member, and the verdict on a list of them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rcxl.methods.utilisation import FULL
from rcxl.verdicts import Scope


class Check(NamedTuple):
    """It holds while `demand` is at most `limit`. For a least amount, the demand is that amount.

    The utilisation is infinite where nothing resists the demand. A rule of `detailing` is about layout, not load.
    """

    name: str
    demand: float
    limit: float
    unit: str
    utilisation: float
    clause: str
    detailing: bool = False


class NotChecked(NamedTuple):
    """`reason` is a sentence. It is a `gap`, which bars a PASS, if a load was given for it or the code demands it."""

    name: str
    reason: str
    gap: bool = False


def ratio(demand: float, limit: float) -> float:
    return demand / limit if limit > 0 else math.inf if demand > 0 else 0.0


def check(name: str, demand: float, limit: float, unit: str, clause: str, detailing: bool = False) -> Check:
    return Check(name, demand, limit, unit, ratio(demand, limit), clause, detailing)


class Checked(NamedTuple):
    """All the checks of a member under one load, at least one. `beyond` names what the function never checks."""

    checks: Sequence[Check]
    not_checked: Sequence[NotChecked] = ()
    cautions: Sequence[str] = ()
    beyond: Sequence[str] = ()

    @property
    def governing(self) -> Check:
        return max(self.checks, key=lambda each: each.utilisation)

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def governs(self) -> str:
        return self.governing.name

    @property
    def scope(self) -> Scope:
        """A name such as "shear: struts" counts as "shear"."""
        return Scope(
            tuple(dict.fromkeys(each.name.partition(":")[0] for each in self.checks)),
            tuple(dict.fromkeys([*(each.name for each in self.not_checked), *self.beyond])),
            tuple(f"Not checked: {each.name}. {each.reason}" for each in self.not_checked if each.gap),
            tuple(dict.fromkeys(self.cautions)),
        )

    @property
    def verdict(self) -> str:
        return self.scope.verdict(self.utilisation <= FULL)
