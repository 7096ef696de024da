"""The method's steps in other forms: all branches in one cell, and the same steps again for other inputs."""

import ast
import re
from collections.abc import Iterable, Mapping, Sequence

from rcxl.methods.fatigue.branches import ALWAYS, Branch, Part
from rcxl.sheets.document import Document
from rcxl.sheets.expressions import symbols_in
from rcxl.sheets.model import Column
from rcxl.steps import Standing, Step

_COLUMNS_A_PAGE = 12


def _one_cell(branches: Sequence[Branch]) -> Step:
    expression = "''"
    for step, when in reversed(branches):
        expression = step.expression if when == ALWAYS else f"({step.expression}) if ({when}) else ({expression})"
    # The least certain standing speaks for them all.
    steps = [branch.step for branch in branches]
    standing = max((step.standing for step in steps), key=list(Standing).index)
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


def renamed(expression: str, names: Mapping[str, str]) -> str:
    tree = ast.parse(expression, mode="eval")
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
    return ast.unparse(tree)


def _needed_for(results: Iterable[str], steps: Sequence[Step]) -> list[Step]:
    wanted, needed = set(results), []
    for step in reversed(steps):
        if step.symbol in wanted:
            needed.append(step)
            wanted |= symbols_in(step.expression)
    return needed[::-1]


def repeat(
    doc: Document, steps: Sequence[Step], varied: Sequence[Column], results: Sequence[str], tag: str
) -> dict[str, str]:
    """Add a table in which each row works out `results` again, with the row's own values of the `varied` symbols.

    Gives the table's symbol for each one that it restates.
    """
    names = {column.symbol: f"{column.symbol}_{tag}" for column in varied}
    columns: list[Column | Step] = [column._replace(symbol=names[column.symbol]) for column in varied]
    for step in _needed_for(results, steps):
        if step.symbol not in names and (step.symbol in results or symbols_in(step.expression) & names.keys()):
            expression = renamed(step.expression, names)
            names[step.symbol] = f"{step.symbol}_{tag}"
            columns.append(Step(names[step.symbol], expression, step.unit, "", ""))
    doc.spelling |= {own: doc.spelling.get(symbol, symbol) for symbol, own in names.items()}
    for start in range(0, len(columns), _COLUMNS_A_PAGE):
        doc.table(*columns[start : start + _COLUMNS_A_PAGE], like=columns[0].symbol if start else "", legend=False)
    return names
