"""A table as read from a file, and the limits on its size."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError

MOST_ROWS = 500_000
MOST_CELLS = 10_000_000
MOST_FILE_BYTES = 100_000_000
MOST_UNPACKED_BYTES = 600_000_000

# How well the first rows of a table fit what is looked for; 0 if they do not.
Fit = Callable[[Sequence[Sequence[Any]]], int]


class Source(NamedTuple):
    """`faults` holds what only the file shows to be wrong: by row, the cause by column (None for the whole row).

    `delimiter` is empty for a workbook. `guessed` is the code page of a text file that is not UTF-8.
    """

    rows: list[list[Any]]
    faults: dict[int, dict[int | None, str]]
    notes: list[str]
    delimiter: str = ""
    title: str = "Schedule"
    guessed: str = ""


def refuse_beyond(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(f"The table is too large: the limit is {most:,} {what}. Split it.")
