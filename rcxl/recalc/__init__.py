"""Recalculating an .xlsx without a spreadsheet program, and storing the values in it."""

from rcxl.errors import InputError
from rcxl.recalc.model import Progress
from rcxl.recalc.package import read_workbook
from rcxl.recalc.recalculated import Call, Problem, Recalculated

__all__ = ["Call", "Problem", "Recalculated", "read_workbook", "recalculate", "with_cached_values"]


def recalculate(xlsx: bytes, progress: Progress = lambda _: None) -> Recalculated:
    return Recalculated(xlsx, progress)


def with_cached_values(xlsx: bytes) -> bytes:
    """The workbook with every formula's value stored. One that cannot be calculated is refused."""
    book = Recalculated(xlsx)
    withheld = [problem for problem in book.problems if not problem.calculated]
    if withheld:
        raise InputError(str(min(withheld, key=lambda problem: problem.reason.startswith("It depends"))))
    return book.to_bytes()
