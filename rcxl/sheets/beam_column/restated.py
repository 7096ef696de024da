"""The paper's steps under other symbols, so that one statement serves several tables of a workbook."""

import re
from collections.abc import Iterable, Mapping

from rcxl.methods.beam_column.closed_forms import EQUILIBRIUM
from rcxl.sheets.document import Document
from rcxl.steps import Step


def restated(steps: Iterable[Step], symbols: Mapping[str, str]) -> list[Step]:
    def swapped(text: str) -> str:
        return re.sub(r"[A-Za-z_]\w*", lambda name: symbols.get(name[0], name[0]), text)

    return [step._replace(symbol=swapped(step.symbol), expression=swapped(step.expression)) for step in steps]


def equilibrium_columns(doc: Document, tag: str, *own: str) -> list[Step]:
    """From a strain plane to N and M, as columns that end in `_tag`. So do the table's `own` givens."""
    symbols = {symbol: f"{symbol}_{tag}" for symbol in (*own, *(step.symbol for step in EQUILIBRIUM))}
    doc.spelling |= {tagged: symbol for symbol, tagged in symbols.items()}
    return [step._replace(title="") for step in restated(EQUILIBRIUM, symbols)]
