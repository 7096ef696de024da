"""Print the result of a worksheet formula.

Example: rcxl eval '=RC_MULT("300x500","3d25 bottom 50","B30","A500")'
"""

import argparse
import codecs
import sys
from typing import Any

from rcxl.cli import BAD_INPUT, PASSED
from rcxl.errors import RcxlError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("formula", help="one call of an RC_ function, as in a cell; - reads it from standard input")
    parser.add_argument(
        "--digits", type=int, choices=range(1, 18), default=10, metavar="N", help="significant digits (default 10)"
    )


def run(args: argparse.Namespace) -> int:
    from rcxl.recalc.formula_text import parse_formula

    try:
        text = _standard_input() if args.formula == "-" else args.formula
        value = parse_formula(text).evaluate()
    except RcxlError as error:
        print(f"rcxl: {error.code} {error}", file=sys.stderr)
        return BAD_INPUT
    rows = value if isinstance(value, list) else [[value]]
    print(*_aligned(rows, args.digits), sep="\n")
    reasons = {
        f"rcxl: row {number}: {cell.code} {cell}": None
        for number, row in enumerate(rows, 1)
        for cell in row
        if isinstance(cell, RcxlError)
    }
    for reason in reasons:
        print(reason, file=sys.stderr)
    return BAD_INPUT if reasons else PASSED


def _standard_input() -> str:
    """What is typed, or a file or pipe in UTF-8, in UTF-16 with its mark, or else in the system's code page."""
    if sys.stdin.isatty() or not hasattr(sys.stdin, "buffer"):
        return sys.stdin.read().lstrip("\ufeff")
    content = sys.stdin.buffer.read()
    try:
        text = content.decode("utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8")
    except UnicodeDecodeError:
        text = content.decode(sys.stdin.encoding, "replace")
    return text.lstrip("\ufeff")


def _aligned(rows: list[list[Any]], digits: int) -> list[str]:
    """The rows as lines. A column with numbers in it is set to the right."""
    columns = []
    for column in zip(*rows, strict=True):
        texts = [_text(cell, digits) for cell in column]
        # A sentence, such as a warning, runs on without widening its column.
        width = max((len(text) for text in texts if len(text) <= 40), default=0)
        pad = str.ljust if all(isinstance(cell, str) for cell in column) else str.rjust
        columns.append([pad(text, width) for text in texts])
    return ["  ".join(line).rstrip() for line in zip(*columns, strict=True)]


def _text(cell: Any, digits: int) -> str:
    if isinstance(cell, RcxlError):
        return cell.code
    return cell if isinstance(cell, str) else f"{cell:.{digits}g}"
