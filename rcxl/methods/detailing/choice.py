"""Choosing the lightest layout of bars that passes."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rcxl.errors import InputError, NoSolutionError
from rcxl.materials.concrete import Code
from rcxl.methods.beam.working import Working
from rcxl.methods.detailing.layouts import Layout, area_of, weight_of
from rcxl.methods.flexure.ductility import is_beam, is_brittle, is_weaker_cracked, levers
from rcxl.methods.utilisation import FULL, Utilisation, utilisations
from rcxl.section.geometry import AnySection

# SP 63 wants this much more steel where the section is stronger before it cracks.
_BELOW_CRACKING = 1.15
# Bars at the other face cannot mend a rule that the main bars break, so few of them are tried.
_TRIES = 3
# Thinner bars lie nearer their face, so a little less of them may do as well.
_NEARLY = 0.93


class Trial(NamedTuple):
    layout: Layout
    section: AnySection
    strength: Utilisation


class Choice(NamedTuple):
    """A layout that passes. `workings` are those of the code's other checks."""

    layout: Layout
    section: AnySection
    strength: Utilisation
    workings: Sequence[Working]


class Chooser:
    """For one load, in N and N·mm. `place` puts a layout in the section, and `rules` works out its other checks.

    A beam's tension bars must yield, and its x/d be at most `deepest` if that is given. `broken` names each check that
    turned down bars that were strong enough, and `unchecked` is why a check of such bars could not be made.
    """

    def __init__(
        self,
        N: float,
        M: float,
        code: Code,
        place: Callable[[Layout], AnySection],
        rules: Callable[[AnySection], Sequence[Working]],
        deepest: float | None,
    ) -> None:
        self._N, self._M, self._code, self._deepest = N, M, code, deepest
        self._place, self._rules = place, rules
        self._trials: dict[Layout, Trial | None] = {}
        self.broken: dict[str, None] = {}
        self.unchecked: NoSolutionError | None = None

    def lightest(self, family: Sequence[Layout], ductile: bool = False) -> Choice | None:
        """Of layouts that grow stronger in turn. `ductile` is for bars at one face, which also grow more brittle."""
        for layout in family[bisect_left(family, True, key=self._is_strong) :]:
            if ductile and self._is_strong(layout) and not self._is_sound(layout):
                self.broken["ductility"] = None
                return None
            if choice := self._passed(layout):
                return choice
        return None

    def lightest_pair(self, family: Sequence[Layout], others: Sequence[Layout], ductile: bool) -> Choice | None:
        """Main bars from `family`, with the least of `others` at the other face. Both are in order of weight."""
        best: Choice | None = None
        holds = self._is_sound if ductile else self._is_strong
        for main in family:
            room = area_of(best.layout) if best else float("inf")
            pairs = [main + other for other in others if area_of(main + other) < room]
            if not pairs or not holds(pairs[-1]):
                continue
            enough = area_of(pairs[bisect_left(pairs, True, key=holds)][len(main) :])
            tried = [pair for pair in pairs if area_of(pair[len(main) :]) >= _NEARLY * enough]
            sound = (pair for pair in tried if holds(pair))
            found = (self._passed(pair) for _, pair in zip(range(_TRIES), sound, strict=False))
            best = next(filter(None, found), best)
        return best

    def _trial(self, layout: Layout) -> Trial | None:
        if layout not in self._trials:
            section = self._place(layout)
            [found] = utilisations([section], [self._N], [self._M])
            self._trials[layout] = None if isinstance(found, NoSolutionError) else Trial(layout, section, found)
        return self._trials[layout]

    def _is_strong(self, layout: Layout) -> bool:
        trial = self._trial(layout)
        if trial is None or trial.strength.utilisation > FULL:
            return False
        utilisation, _, state = trial.strength
        return self._code is not Code.SP63 or utilisation * _BELOW_CRACKING <= 1 or not is_weaker_cracked(state)

    def _is_sound(self, layout: Layout) -> bool:
        """Strong, and ductile."""
        trial = self._trial(layout)
        if trial is None or not self._is_strong(layout) or is_brittle(state := trial.strength.state):
            return False
        found = levers(state) if self._deepest and is_beam(state) else None
        return not (found and self._deepest) or state.x <= self._deepest * found.h0

    def _passed(self, layout: Layout) -> Choice | None:
        trial = self._trial(layout)
        if trial is None or not self._is_strong(layout):
            return None
        try:
            workings = self._rules(trial.section)
        except NoSolutionError as error:  # Other bars may serve, such as some at the other face.
            self.unchecked = error
            return None
        broken = [check.name for working in workings for check in working.checks if check.utilisation > FULL]
        self.broken |= dict.fromkeys(broken)
        return None if broken else Choice(*trial, workings)

    def placeable(self, family: Iterable[Layout]) -> list[Layout]:
        """Those that the section takes: not every number of bars goes evenly round an outline."""
        kept = []
        for layout in family:
            try:
                self._place(layout)
            except InputError:
                continue
            kept.append(layout)
        return kept


def in_order(choices: Iterable[Choice | None]) -> list[Choice]:
    return sorted(filter(None, choices), key=lambda choice: weight_of(choice.layout))
