"""Install the RC_ functions in Excel or LibreOffice, running in this Python."""

import argparse
from importlib import import_module
from pathlib import Path

from rcxl.cli import PASSED, add_force
from rcxl.hosts.doctor import HOSTS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("host", choices=HOSTS, type=str.lower)
    parser.add_argument("--to", metavar="DIR", type=Path, help="only build the add-in, in this folder, on any system")
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    print(*import_module(f"rcxl.hosts.{args.host}.setup").install(args.to, args.force), sep="\n")
    return PASSED
