"""A schedule as read from a file, and the limits on its size."""

from typing import Any, NamedTuple

from rcxl.errors import InputError

MOST_ROWS = 500_000
MOST_CELLS = 10_000_000
MOST_FILE_BYTES = 100_000_000
MOST_UNPACKED_BYTES = 600_000_000


class Source(NamedTuple):
    """`faults` holds what only the file shows to be wrong: by row, the cause by column (None for the whole row).

    `delimiter` is empty for a workbook.
    """

    rows: list[list[Any]]
    faults: dict[int, dict[int | None, str]]
    notes: list[str]
    delimiter: str = ""
    title: str = "Schedule"


def refuse_beyond(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError(f"The schedule is too large: the limit is {most:,} {what}. Split it.")
