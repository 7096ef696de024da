"""The `rcxl` command. Each module here is one subcommand: a docstring, `add_arguments(parser)` and `run(args)`.

A module imports its heavy dependencies inside `run`, so that every command starts quickly.
"""

import argparse
import importlib
import io
import pkgutil
import sys
from collections.abc import Sequence

from rcxl import __version__
from rcxl.errors import RcxlError

PASSED, FAILED, BAD_INPUT = 0, 1, 2


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace files that exist")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="rcxl", description="Reinforced concrete in the spreadsheet.")
    parser.add_argument("--version", action="version", version=f"rcxl {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        command = commands.add_parser(found.name, help=summary, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows code page lacks the Greek letters.
    args = make_parser().parse_args(argv)
    try:
        return int(args.run(args))
    except (RcxlError, OSError) as error:
        print(f"rcxl: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
