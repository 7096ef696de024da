"""Check a schedule of members, for its own loads or for the forces of an analysis program.

The output keeps your columns and adds the results. Given only an export, it is the schedule of its members to fill in.
The exit status is 0 if all pass, 1 if some fail or are incomplete, and 2 if a file or any row is bad.
"""

import argparse
from contextlib import nullcontext
from pathlib import Path
from typing import Any

from rcxl.cli import BAD_INPUT, FAILED, PASSED, add_force
from rcxl.cli.report import add_title_flags, title_fields
from rcxl.schedules.progress import Progress
from rcxl.verdicts import PASS

_BYTES_OF_A_LONG_RUN = 150_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("schedule", type=Path, nargs="?", metavar="SCHEDULE", help="the schedule, .xlsx or .csv")
    add("-o", "--output", type=Path, metavar="OUT", help=".xlsx or .csv; omitted: only the summary")
    add("--report", type=Path, metavar="PDF", help="write a summary and each member's governing sheet in one file")
    add("--sheets", type=Path, metavar="DIR", help="write a calculation sheet for each member here")
    add("--sheet-format", choices=("pdf", "xlsx"), default="pdf", help="of those sheets (default: pdf)")
    add("--worksheet", metavar="NAME", help="the worksheet to check, where there are several")
    add("--ignore", action="append", default=[], metavar="COLUMN", help="leave out a column; repeatable")
    add("--decimal", choices=("point", "comma"), help="the decimal mark of numbers held as text")
    add("--encoding", metavar="NAME", help="of a .csv, such as cp1251 (default: detected)")
    add("--deduct", action="store_true", help="bars displace the concrete around them")
    add_force(parser)

    forces = parser.add_argument_group("forces", 'NAMES is a list of names and patterns, such as "ULS*, Fire".')
    for flag, metavar, about in (
        ("--forces", "FILE", "a table of SAP2000, ETABS, SAF, SCAD, LIRA or Robot, .xlsx or .csv; repeatable"),
        ("--forces-worksheet", "NAME", "read only this worksheet of it; repeatable"),
        ("--strength", "NAMES", "the combinations for strength (default: all but modes and those for service)"),
        ("--service", "NAMES", "the combinations for crack width and deflection"),
        ("--sustained", "NAMES", "the combinations that are the sustained part of those"),
        ("--only", "NAMES", "the members to check (default: all)"),
    ):
        forces.add_argument(flag, action="append", default=[], metavar=metavar, help=about)
    add = parser.add_argument_group("any other table", "Of the forces, or without them of the schedule.").add_argument
    add("--columns", metavar="NAME=HEADING,...", help='your headings, as in "member=Bar, combination=LC, N=Fx, M=Mz"')
    add("--compression", choices=("positive", "negative"), help="its sign in your table")
    add("--units", metavar="FORCE,LENGTH", help='where the table states none, as in "tf, m"')
    add_title_flags(parser, "member")


def run(args: argparse.Namespace) -> int:
    from rcxl.schedules.workers import long_run

    paths = map(Path, filter(None, (args.schedule, *args.forces)))
    is_long = sum(path.stat().st_size for path in paths if path.is_file()) > _BYTES_OF_A_LONG_RUN
    with long_run("rcxl.functions") if is_long else nullcontext():
        return _check(args)


def _check(args: argparse.Namespace) -> int:
    from rcxl.functions.schedules.options import Reading, read_named_columns
    from rcxl.functions.schedules.results.schedule import ERROR
    from rcxl.sheets.schedules.job import Job, check_files

    given: dict[str, Any] = vars(args) | {
        "columns": read_named_columns(args.columns, "--columns") if args.columns else {}
    }
    job = Job(
        schedule=args.schedule,
        forces=[Path(each) for each in args.forces],
        output=args.output,
        report=args.report,
        sheets=args.sheets,
        sheet_format=args.sheet_format,
        worksheet=args.worksheet,
        forces_worksheets=args.forces_worksheet,
        encoding=args.encoding,
        reading=Reading(*(given[name] for name in Reading._fields)),
        fields=title_fields(args, args.schedule and args.schedule.parent) if args.report or args.sheets else {},
        overwrite=args.force,
    )
    checked, unwritten = check_files(job, print, Progress)
    if checked is None:
        # A script that gave an export in place of its schedule must not see all members pass.
        return BAD_INPUT if args.schedule else PASSED
    if checked.verdict == PASS:
        return BAD_INPUT if unwritten else PASSED
    return BAD_INPUT if checked.verdict == ERROR else FAILED
