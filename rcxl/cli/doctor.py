"""Check the set-up, and say how to mend it.

On Windows it also opens Excel, enters every function's example and compares the answers with Python's.
The exit status is 0 if the named host, or else at least one, is ready.
"""

import argparse
from itertools import tee

from rcxl.cli import FAILED, PASSED
from rcxl.hosts.doctor import HOSTS, examine, report_lines, versions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("host", nargs="?", choices=HOSTS, type=str.lower, help="omitted: all that this system can have")
    parser.add_argument("--quick", action="store_true", help="do not open Excel")


def run(args: argparse.Namespace) -> int:
    from rcxl.hosts.excel.windows import is_windows

    print(versions())
    hosts = [args.host] if args.host else list(HOSTS)
    if not args.host and not is_windows():
        hosts.remove("excel")
        print("\nExcel: its formulas need Windows. The templates and 'rcxl calc' work here.")
    ready = [_report(host, args.quick) for host in hosts]
    return PASSED if any(ready) else FAILED


def _report(host: str, quick: bool) -> bool:
    print(f"\n{HOSTS[host]}", flush=True)
    # Each finding is printed as it comes, since the trial in Excel takes a while.
    printed, counted = tee(examine(host, quick))
    for line in report_lines(host, printed):
        print(line, flush=True)
    return all(finding.ok for finding in counted)
