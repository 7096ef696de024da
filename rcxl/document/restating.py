"""Steps under other symbols, so that one statement of a method serves several places in a document."""

from collections.abc import Iterable, Sequence

from rcxl.document import Document
from rcxl.document.expressions import symbols_in
from rcxl.document.model import Column
from rcxl.steps import Step, renamed

_COLUMNS_A_PAGE = 12


def by_rule(step: Step, rule: str) -> Step:
    """The step with a common rule for its source. It comes from no paper or code, and so has no standing."""
    return step._replace(source=rule, standing=None)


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
