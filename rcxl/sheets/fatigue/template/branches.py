"""The method's steps with all the branches of each in one cell."""

import re
from collections.abc import Sequence

from rcxl.methods.fatigue.branches import ALWAYS, Branch, Part
from rcxl.steps import Standing, Step


def _one_cell(branches: Sequence[Branch]) -> Step:
    expression = "''"
    for step, when in reversed(branches):
        expression = step.expression if when == ALWAYS else f"({step.expression}) if ({when}) else ({expression})"
    # The least certain standing speaks for them all.
    steps = [branch.step for branch in branches]
    standing = max((step.standing or Standing.PRINTED for step in steps), key=list(Standing).index)
    sources = {step.source: None for step in steps if step.source != "input"}
    # Where the branches' titles differ, they share their first clause.
    (title,) = (
        {step.title for step in steps} if len(steps) == 1 else {re.split("[:;,] ", step.title)[0] for step in steps}
    )
    return Step(steps[0].symbol, expression, steps[0].unit, title, _joined(list(sources)), standing)


def _joined(sources: Sequence[str]) -> str:
    """Several equations of one paper under one mention of it."""
    numbers: dict[str, dict[str, None]] = {}
    for source in filter(None, sources):
        name, _, cited = source.partition(" (")
        if ")" in cited[:-1]:
            name, cited = source, ""
        numbers.setdefault(name, {}).update(dict.fromkeys(filter(None, cited[:-1].split(", "))))
    return "; ".join(f"{name} ({', '.join(cited)})" if cited else name for name, cited in numbers.items())


def merged(part: Part) -> list[Step]:
    """One step for each symbol, which picks its branch itself, and is empty where none applies."""
    by_symbol: dict[str, list[Branch]] = {}
    for branch in part.branches:
        by_symbol.setdefault(branch.step.symbol, []).append(branch)
    return [_one_cell(branches) for branches in by_symbol.values()]
