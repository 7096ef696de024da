"""Check a schedule of members, one a row, in .xlsx or .csv.

The output keeps your columns and adds M_ult, utilisation, verdict and message.
The exit status is 0 if all pass, 1 if some fail, and 2 if the file or any row is bad.
"""

import argparse
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from rcxl.cli import BAD_INPUT, FAILED, PASSED, add_force
from rcxl.errors import InputError
from rcxl.files import check_free, write_file

if TYPE_CHECKING:
    from rcxl.functions.schedule.checks import Check, Schedule

Item = TypeVar("Item")
_MOST_LISTED = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("schedule", type=Path, metavar="SCHEDULE", help="the schedule, .xlsx or .csv")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help=".xlsx or .csv; omitted: only the summary")
    parser.add_argument("--sheets", type=Path, metavar="DIR", help="write a calculation sheet for each member here")
    parser.add_argument("--sheet-format", choices=("pdf", "xlsx"), default="pdf", help="of those sheets (default: pdf)")
    parser.add_argument("--worksheet", metavar="NAME", help="the worksheet to check, where there are several")
    parser.add_argument(
        "--ignore", action="append", default=[], metavar="COLUMN", help="leave out a column; repeatable"
    )
    parser.add_argument("--decimal", choices=("point", "comma"), help="the decimal mark of numbers held as text")
    parser.add_argument("--encoding", metavar="NAME", help="of a .csv, such as cp1251 (default: detected)")
    parser.add_argument("--deduct", action="store_true", help="bars displace the concrete around them")
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    from rcxl.functions.schedule.checks import ERROR, Schedule
    from rcxl.methods.utilisation import FAIL
    from rcxl.sheets.schedule.read import read_source

    _refuse_output(args)
    with Progress("Reading") as progress:
        source = read_source(args.schedule, args.worksheet, args.encoding, progress.show)
    # Files with semicolons come from places where 1.250 may be a thousand and more.
    mark = None if source.delimiter == ";" else "."
    schedule = Schedule(
        source.rows, deduct=args.deduct, decimal=args.decimal, ignore=args.ignore, faults=source.faults, usual_mark=mark
    )
    checks = list(_followed("Checking", schedule.checks(), len(source.rows)))
    planned = []
    if args.sheets:
        from rcxl.sheets.schedule.member_sheets import plan_sheets

        planned = plan_sheets(checks, args.sheets, args.sheet_format, args.force)
    if args.output:
        from rcxl.sheets.schedule.write import csv_bytes, xlsx_bytes

        write = csv_bytes if args.output.suffix.lower() == ".csv" else xlsx_bytes
        write_file(args.output, write(schedule, _followed("Writing", checks, len(checks)), source), args.force)
    for note in (*source.notes, *schedule.notes):
        print(f"Note: {_printable(note)}")
    counts = _summarise(schedule, checks)
    if args.output:
        print(f"Wrote {args.output}")
    unwritten = 0
    if args.sheets:
        from rcxl.sheets.schedule.member_sheets import write_sheet

        for sheet in _followed("Sheets", planned, len(planned)):
            if refusal := write_sheet(sheet, args.deduct, args.force):
                unwritten += 1
                print(_printable(f"Row {sheet.row} has no sheet: {refusal}"))
        print(f"Wrote {len(planned) - unwritten:,} sheets to {args.sheets}")
    return BAD_INPUT if counts[ERROR] else FAILED if counts[FAIL] else BAD_INPUT if unwritten else PASSED


def _refuse_output(args: argparse.Namespace) -> None:
    if args.sheets and args.sheets.exists() and not args.sheets.is_dir():
        raise InputError(f"{args.sheets} is a file. --sheets takes a folder.")
    if args.output is None:
        return
    if args.output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"The output must be .xlsx or .csv, not '{args.output.name}'.")
    if args.output.exists() and args.schedule.exists() and args.output.samefile(args.schedule):
        raise InputError("The output would replace the schedule, and lose its formulas and formats. Give another name.")
    check_free(args.output, args.force)


def _summarise(schedule: "Schedule", checks: list["Check | None"]) -> Counter[str]:
    from rcxl.functions.schedule.checks import ERROR
    from rcxl.methods.utilisation import FAIL, PASS

    counts = Counter(check.verdict for check in checks if check)
    for verdict in (FAIL, ERROR):
        found = [(at, check) for at, check in enumerate(checks) if check and check.verdict == verdict]
        for at, check in found[:_MOST_LISTED]:
            name = schedule.reader.name(schedule.rows[at])
            print(_printable(f"Row {at + 1}{name and f' ({name})'}: {verdict}. {check.message}"))
        if len(found) > _MOST_LISTED:
            print(f"... and {len(found) - _MOST_LISTED:,} more with {verdict}.")
    print(f"Members: {counts.total():,}. Pass: {counts[PASS]:,}. Fail: {counts[FAIL]:,}. Bad rows: {counts[ERROR]:,}.")
    return counts


def _printable(text: str) -> str:
    """A user's text without the control characters that a terminal would obey."""
    return "".join(letter if letter.isprintable() else " " for letter in text)


class Progress:
    """Silent for a short run. Then a terminal gets one line that is rewritten, and a log gets a line now and then."""

    QUIET_SECONDS = 1.0

    def __init__(self, stage: str, total: int | None = None) -> None:
        self._stage = stage
        self._of = "" if total is None else f" of {total:,}"
        self._terminal = sys.stderr.isatty()
        self._due = time.monotonic() + self.QUIET_SECONDS
        self._width = 0

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._terminal and self._width:
            print(" " * self._width, end="\r", file=sys.stderr, flush=True)

    def show(self, done: int) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due = now + (0.2 if self._terminal else 5)
            line = f"{self._stage}: {done:,}{self._of}"
            self._width = len(line)
            print(line, end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)


def _followed(stage: str, items: Iterable[Item], total: int) -> Iterator[Item]:
    with Progress(stage, total) as progress:
        for done, item in enumerate(items, 1):
            yield item
            progress.show(done)
