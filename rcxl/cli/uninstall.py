"""Remove what `rcxl install` put in Excel and LibreOffice, and nothing else."""

import argparse
import sys
from importlib import import_module

from rcxl.cli import BAD_INPUT, PASSED
from rcxl.errors import RcxlError
from rcxl.hosts.doctor import HOSTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("host", nargs="?", choices=HOSTS, type=str.lower, help="omitted: both")


def run(args: argparse.Namespace) -> int:
    status = PASSED
    for host in [args.host] if args.host else HOSTS:
        try:
            print(*import_module(f"rcxl.hosts.{host}.setup").uninstall(), sep="\n")
        except RcxlError as error:  # One host that is open must not keep the add-in in the other.
            print(f"rcxl: {error}", file=sys.stderr)
            status = BAD_INPUT
    return status
