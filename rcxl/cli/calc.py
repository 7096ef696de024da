"""Recalculate a workbook without Excel or LibreOffice, and store the values.

Each cell that ends in an error is listed with its reason, and the exit status is then 1.
"""

import argparse
from pathlib import Path

from rcxl.cli import FAILED, PASSED, add_force, progress_lines
from rcxl.errors import InputError
from rcxl.files import check_free, write_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("workbook", type=Path, metavar="IN.xlsx", help="an .xlsx or .xlsm file")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.xlsx", help="the file to write")
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    from rcxl.recalc import read_workbook, recalculate

    content = read_workbook(args.workbook)
    check_free(args.output, args.force)
    book = recalculate(content, progress_lines())
    suffix = args.workbook.suffix.lower()
    if suffix.startswith(".xl") and args.output.suffix.lower() != suffix:
        raise InputError(f"The output must end in {suffix}, as the input does. Excel would refuse to open it.")
    write_file(args.output, book.to_bytes(), args.force)
    for line in [*book.problems, *book.cut_short, *book.link_notes]:
        print(line)
    withheld = sum(not problem.calculated for problem in book.problems)
    errors = len(book.problems) - withheld
    print(f"Wrote {args.output}. Formulas: {book.formula_count}; errors: {errors}; not calculated: {withheld}.")
    return FAILED if book.problems else PASSED
