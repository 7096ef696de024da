"""Check the set-up, and say how to mend it.

On Windows it also opens Excel, enters every function's example and compares the answers with Python's.
The exit status is 0 if the named host, or else at least one, is ready.
"""

import argparse
import platform
import sys
from collections.abc import Iterable

from rcxl import __version__
from rcxl.cli import FAILED, PASSED
from rcxl.cli.install import HOSTS
from rcxl.hosts.findings import Finding


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("host", nargs="?", choices=HOSTS, type=str.lower, help="omitted: all that this system can have")
    parser.add_argument("--quick", action="store_true", help="do not open Excel")


def run(args: argparse.Namespace) -> int:
    from rcxl.hosts.excel.windows import is_windows

    print(f"rcxl {__version__}, Python {platform.python_version()} at {sys.executable}")
    hosts = [args.host] if args.host else list(HOSTS)
    if not args.host and not is_windows():
        hosts.remove("excel")
        print("\nExcel: its formulas need Windows. The templates and 'rcxl calc' work here.")
    ready = [_report(HOSTS[host], _findings(host, args.quick)) for host in hosts]
    return PASSED if any(ready) else FAILED


def _findings(host: str, quick: bool) -> Iterable[Finding]:
    if host == "excel":
        from rcxl.hosts.excel import diagnosis

        return diagnosis.diagnose(open_excel=not quick)
    from rcxl.hosts.libreoffice import setup

    return setup.diagnose()


def _report(title: str, findings: Iterable[Finding]) -> bool:
    print(f"\n{title}", flush=True)
    ready = True
    for finding in findings:
        print(f"  {'ok  ' if finding.ok else 'MEND'}  {finding.subject}: {finding.detail}", flush=True)
        if finding.remedy:
            print(f"        {finding.remedy}")
        ready &= finding.ok
    print(f"{title} is {'ready' if ready else 'not ready'}.")
    return ready
