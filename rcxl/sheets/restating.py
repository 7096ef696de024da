"""Steps under other symbols, so that one statement of a method serves several places in a document."""

import ast
from collections.abc import Iterable, Mapping, Sequence

from rcxl.sheets.document import Document
from rcxl.sheets.expressions import symbols_in
from rcxl.sheets.model import Column
from rcxl.steps import Step

_COLUMNS_A_PAGE = 12


def renamed(expression: str, names: Mapping[str, str]) -> str:
    tree = ast.parse(expression, mode="eval")
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = names.get(node.id, node.id)
    return ast.unparse(tree)


def restated(step: Step, names: Mapping[str, str]) -> Step:
    return step._replace(symbol=names.get(step.symbol, step.symbol), expression=renamed(step.expression, names))


def by_rule(step: Step, rule: str) -> Step:
    """The step with a common rule for its source. It comes from no paper or code, and so has no standing."""
    return step._replace(source=rule, standing=None)  # type: ignore[arg-type]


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
