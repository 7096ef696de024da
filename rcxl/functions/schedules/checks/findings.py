"""What the checks of one member find, load by load, and how they add up to its verdict."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from rcxl.errors import RcxlError
from rcxl.functions.calling import WorksheetFunction
from rcxl.functions.cells import as_text
from rcxl.functions.schedules.members.rows import Member
from rcxl.methods.beam.checks import Checked
from rcxl.methods.utilisation import FULL
from rcxl.verdicts import Scope


class Case(NamedTuple):
    """The call whose calculation sheet shows a check. `M` is the applied moment, for a function that takes none.

    `others` are the places of further loads that the call takes beside the governing one.
    """

    function: str
    cells: Mapping[str, Any]
    M: float | None = None
    others: tuple[int, ...] = ()


class Share(NamedTuple):
    """The greatest utilisation under one load. Where a rule of detailing governs every load, `loading` ranks them."""

    utilisation: float
    loading: float
    governs: str


class Finding(NamedTuple):
    """What one function finds, by the places of the loads that it takes. `case` gives its call for one of them.

    `greatest` has each check's greatest utilisation, and the place of that load.
    """

    shares: Mapping[int, Share]
    scope: Scope
    case: Callable[[int], Case]
    greatest: Mapping[str, tuple[float, int]]


class Outcome(NamedTuple):
    """`shares` has the utilisation and the governing check under each load, and `governing` is the worst one's place.

    `case` is the call whose sheet shows that check, and `failure` says by how much it fails, if it does.
    `greatest` is as in a finding. With `has_other_calls`, some of the member's checks are another function's.
    """

    shares: Sequence[tuple[float, str]]
    governing: int
    M_ult: float | RcxlError
    scope: Scope
    failure: str
    case: Case
    greatest: Mapping[str, tuple[float, int]]
    has_other_calls: bool

    @property
    def verdict(self) -> str:
        return self.verdict_at(self.shares[self.governing][0])

    @property
    def remarks(self) -> Scope:
        """The gaps and cautions, which the member's sheet must carry whichever of its checks it shows."""
        return Scope(gaps=self.scope.gaps, cautions=self.scope.cautions)

    def verdict_at(self, utilisation: float) -> str:
        return self.scope.verdict(utilisation <= FULL)


def option_keys(function: WorksheetFunction) -> set[str]:
    return {option.key for option in function.declaration.options}


def options_for(member: Member, function: WorksheetFunction, **values: float | None) -> str:
    """The text of a function's options: those of the schedule's row that it takes, and these unless they are None."""
    keys = option_keys(function)
    pairs = [*member.options, *((key, as_text(value)) for key, value in values.items() if value is not None)]
    pairs += [("deduct", "yes")] * member.deduct
    return "; ".join(key if text is None else f"{key}={text}" for key, text in pairs if key in keys)


def finding_of(found: Mapping[int, Checked], scope: Scope, case: Callable[[int], Case]) -> Finding:
    """From the checks of a code under each load."""
    greatest: dict[str, tuple[float, int]] = {}
    for at, checked in found.items():
        for check in checked.checks:
            if check.name not in greatest or check.utilisation > greatest[check.name][0]:
                greatest[check.name] = check.utilisation, at
    return Finding({at: share_of(checked) for at, checked in found.items()}, scope, case, greatest)


def share_of(checked: Checked) -> Share:
    governing = checked.governing
    loading = max([each.utilisation for each in checked.checks if not each.detailing], default=0.0)
    return Share(governing.utilisation, loading, governing.name)


def joined_scope(scopes: Iterable[Scope]) -> Scope:
    """What one check leaves out, another may have checked."""
    checked, not_checked, gaps, cautions = [tuple(dict.fromkeys(chain(*each))) for each in zip(*scopes, strict=True)]
    return Scope(checked, tuple(name for name in not_checked if name not in checked), gaps, cautions)
