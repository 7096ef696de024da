"""The doctor's examination of a host, and its report."""

import platform
import sys
from collections.abc import Iterable, Iterator

from rcxl import __version__
from rcxl.hosts.findings import Finding

HOSTS = {"excel": "Excel", "libreoffice": "LibreOffice"}


def versions() -> str:
    return f"rcxl {__version__}, Python {platform.python_version()} at {sys.executable}"


def examine(host: str, quick: bool = False, from_inside: bool = False) -> Iterable[Finding]:
    """`from_inside` is for the host's own Doctor command, which has just shown that the host reaches Python."""
    if host == "excel":
        from rcxl.hosts.excel import diagnosis

        return diagnosis.diagnose_from_inside() if from_inside else diagnosis.diagnose(open_excel=not quick)
    from rcxl.hosts.libreoffice import setup

    return setup.diagnose()


def report_lines(host: str, findings: Iterable[Finding]) -> Iterator[str]:
    ready = True
    for finding in findings:
        yield f"  {'ok  ' if finding.ok else 'MEND'}  {finding.subject}: {finding.detail}"
        if finding.remedy:
            yield f"        {finding.remedy}"
        ready &= finding.ok
    yield f"{HOSTS[host]} is {'ready' if ready else 'not ready'}."
