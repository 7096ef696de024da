"""The `rcxl` command. Each module here is one subcommand: a docstring, `add_arguments(parser)` and `run(args)`.

A module imports its heavy dependencies inside `run`, so that every command starts quickly.
"""

import argparse
import gc
import importlib
import io
import os
import pkgutil
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from rcxl import __version__
from rcxl.errors import RcxlError

PASSED, FAILED, BAD_INPUT = 0, 1, 2


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--force", action="store_true", help="replace files that exist")


def progress_lines(every: float = 2.0) -> Callable[[str], None]:
    """Prints what it is told to standard error, a line at most `every` so many seconds. Short work prints nothing."""
    due = time.monotonic() + every

    def show(doing: str) -> None:
        nonlocal due
        if time.monotonic() >= due:
            print(f"{doing}...", file=sys.stderr, flush=True)
            due = time.monotonic() + every

    return show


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


@contextmanager
def _stopping_tidily() -> Iterator[None]:
    """A request to stop unwinds the command as Ctrl+C does, so that it removes its drafts."""
    stops = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
    in_main_thread = threading.current_thread() is threading.main_thread()
    unhandled = [stop for stop in stops if in_main_thread and signal.getsignal(stop) is signal.SIG_DFL]
    for stop in unhandled:
        signal.signal(stop, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        for stop in unhandled:
            signal.signal(stop, signal.SIG_DFL)


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a file or a pipe its code page, which lacks the Greek letters and ≤.
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="replace")
    args = make_parser().parse_args(argv)
    # Cells and rows live long, and Python's usual threshold has the collector look through them again and again.
    gc.set_threshold(100_000)
    try:
        with _stopping_tidily():
            return int(args.run(args))
    except (RcxlError, OSError) as error:
        print(f"rcxl: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
