"""The calculation sheet of the governing check of each member of a schedule."""

import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from rcxl.document import Document
from rcxl.document.model import Column, Facts, TitleBlock, Verdict
from rcxl.errors import RcxlError
from rcxl.functions.schedules.checks.findings import Case
from rcxl.functions.schedules.results.schedule import LOAD_TITLES, Check, CheckedSchedule
from rcxl.functions.schedules.tables.loads import Load
from rcxl.methods.utilisation import FULL
from rcxl.sheets import catalog
from rcxl.sheets.case import Call
from rcxl.verdicts import Scope

# Even at four bytes a letter, this stays under every file system's 255.
_LONGEST_NAME = 60
_ALL_LOADS = "The member under all its loads"


class MemberSheet(NamedTuple):
    """All that another process needs to make one. `facts` say where the member and its loads are in the user's files.

    `checks` is the table of each check at its greatest, for a member with several loads, and `extremes` their range.
    """

    case: Case
    block: TitleBlock
    scope: Scope
    place: str
    facts: Sequence[tuple[str, str]] = ()
    checks: Mapping[str, Sequence[str]] = {}
    extremes: str = ""

    def document(self) -> Document:
        document = catalog.sheet(Call(*self.case[:3]), self.block)
        document.scope(self.scope)
        blocks = document.pages[0].blocks
        banner = next((at for at, block in enumerate(blocks) if isinstance(block, Verdict)), -1)
        blocks.insert(banner + 1, Facts(self.facts))
        if self.checks:
            document.heading(_ALL_LOADS)
            document.text(self.extremes)
            text_table(document, "over_loads", self.checks)
        return document


def member_sheet(checked: CheckedSchedule, check: Check, block: TitleBlock) -> MemberSheet | None:
    """None for a member that was not solved."""
    if not (check.member and check.outcome):
        return None
    place, outcome, loads = checked.place(check), check.outcome, check.member.loads
    facts = [("From", place)]
    facts += [("Also shown", origin) for at in outcome.case.others if (origin := checked.origin(loads[at]))]
    if outcome.has_other_calls or (outcome.case.function == "RC_CHECK_BEAM" and len(loads) > 1):
        covered = ", ".join(outcome.scope.checked)
        facts.append(("The whole member", f"Checked for {covered}. See '{_ALL_LOADS}' at the end."))
    sheet = MemberSheet(outcome.case, block._replace(member=check.name or place), outcome.remarks, place, facts)
    if len(loads) == 1 and not (check.member.exported or outcome.has_other_calls):
        return sheet
    checks = {
        "Check": [*outcome.greatest],
        "Utilisation": [printed(utilisation) for utilisation, _ in outcome.greatest.values()],
        "Greatest under": [checked.origin(loads[at]) or _stated(loads[at]) for _, at in outcome.greatest.values()],
    }
    return sheet._replace(checks=checks, extremes=_extremes([load for load in loads if load.for_strength]))


def _stated(load: Load) -> str:
    return f"N = {load.N:.5g} kN, M = {load.M:.5g} kN·m" + f", My = {load.My:.5g} kN·m" * bool(load.My)


def _extremes(loads: Sequence[Load]) -> str:
    ranges = []
    for title, values in zip(LOAD_TITLES, zip(*loads, strict=True), strict=False):
        symbol, unit = title.split(", ")
        ends = " to ".join(dict.fromkeys(f"{end:.5g}" for end in (min(values), max(values))))
        ranges += [f"{symbol} = {ends} {unit}"] * any(values)
    return f"Design loads checked: {len(loads):,}. Among them, {'; '.join(ranges) or 'every force is 0'}."


def printed(utilisation: float | RcxlError) -> str:
    """No failure reads 1.000."""
    if isinstance(utilisation, RcxlError) or not math.isfinite(utilisation):
        return "–"
    return f"{max(utilisation, 1.001) if utilisation > FULL else utilisation:.3f}"


def text_table(document: Document, name: str, columns: Mapping[str, Sequence[str]]) -> None:
    """An empty column is left out."""
    filled = [(title, cells) for title, cells in columns.items() if any(cells)]
    document.table(*(Column(f"{name}_{at}", cells, title=title) for at, (title, cells) in enumerate(filled)))


def sheet_paths(checked: CheckedSchedule, folder: Path, suffix: str) -> list[Path]:
    """One for each check. The row's number in front makes each unique whatever its case, and none a device's name."""
    digits = len(str(len(checked.schedule.rows)))
    taken: set[str] = set()
    paths: list[Path] = []
    for check in checked.checks:
        name = re.sub(r"[^\w -]+", "_", unicodedata.normalize("NFC", check.name))[:_LONGEST_NAME]
        stem = f"{(check.at or 0) + 1:0{digits}} {name.strip(' _')}".strip()
        # One row may serve several members whose names come to the same.
        stem += f" ({len(paths) + 1})" * (stem.casefold() in taken)
        taken.add(stem.casefold())
        paths.append(folder / f"{stem}.{suffix}")
    return paths


def sheet_files(sheets: Sequence[MemberSheet], suffix: str) -> list[bytes | RcxlError]:
    """The content of each sheet's file in this format, or why it has none."""
    if suffix == "pdf":
        from rcxl.document.pdf import to_pdf as write
    else:
        from rcxl.document.xlsx import to_xlsx as write
    files: list[bytes | RcxlError] = []
    for sheet in sheets:
        try:
            files.append(write(sheet.document()))
        except RcxlError as error:
            files.append(error.with_traceback(None))
    return files
