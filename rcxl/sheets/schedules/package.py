"""The calculation package: a summary, the basis of the check, and each member's governing sheet, in one PDF."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rcxl.document import Document
from rcxl.document.bar_chart import bar_chart
from rcxl.document.drawing import Drawing
from rcxl.document.model import TitleBlock
from rcxl.document.pdf.binding import Part, bind, typeset
from rcxl.errors import RcxlError
from rcxl.functions.schedules.results.schedule import Check, CheckedSchedule
from rcxl.functions.schedules.tables.headings import label
from rcxl.schedules.progress import Progress
from rcxl.schedules.workers import in_batches
from rcxl.sheets.schedules.member_sheets import MemberSheet, member_sheet, printed, text_table
from rcxl.verdicts import FAIL, INCOMPLETE, PASS

TITLE = "Check of members"
# As many bars as have room for their names.
_NAMED_BARS = 48
_SHEETS_AT_ONCE = 8
_TRIES = 4


class Package(NamedTuple):
    """`refused` has a line for each solved member that has no sheet."""

    pdf: bytes
    refused: list[str]


def package(checked: CheckedSchedule, lines: Sequence[str], block: TitleBlock, progress: type[Progress]) -> Package:
    sheets = {at: sheet for at, check in enumerate(checked.checks) if (sheet := member_sheet(checked, check, block))}
    parts: list[Part] = []
    lengths: list[int | RcxlError] = []
    with progress("Typesetting", len(sheets)) as shown:
        for part, pages in in_batches(_typeset, list(sheets.values()), _SHEETS_AT_ONCE):
            parts += [part] if part else []
            lengths += pages
            shown.show(len(lengths))
    starts, refused, page = {}, [], 1
    for at, length in zip(sheets, lengths, strict=True):
        if isinstance(length, RcxlError):
            refused.append(f"{sheets[at].place} has no sheet: {length}")
        else:
            starts[at], page = page, page + length
    # The summary gives each sheet's page, which depends on how long the summary is.
    stated = typeset(_basis(checked, lines, block))
    before = sum(stated.pages) + 1
    for _ in range(_TRIES):
        summary = typeset(_summary(checked, block, {at: before + each for at, each in starts.items()}, refused))
        assumed, before = before, sum(stated.pages + summary.pages)
        if assumed == before:
            break
    return Package(bind([summary, stated, *parts], TITLE), refused)


def _typeset(sheets: Sequence[MemberSheet]) -> tuple[Part | None, list[int | RcxlError]]:
    """The sheets as one part, and the number of pages of each, or why it is left out."""
    made: list[Document | RcxlError] = []
    for sheet in sheets:
        try:
            made.append(sheet.document())
        except RcxlError as error:
            made.append(error.with_traceback(None))
    documents = [each for each in made if isinstance(each, Document)]
    part = typeset(*documents) if documents else None
    pages = iter(part.pages if part else ())
    return part, [next(pages) if isinstance(each, Document) else each for each in made]


def _summary(checked: CheckedSchedule, block: TitleBlock, pages: Mapping[int, int], refused: Sequence[str]) -> Document:
    order = sorted(range(len(checked.checks)), key=lambda at: _failures_first(checked.checks[at]))
    checks = [checked.checks[at] for at in order]
    summary = Document(f"{TITLE}: summary", "Failures come first, and then the greatest utilisations.", block)
    # A bad row hides no failure here, and bars a PASS.
    summary.verdict(repr(FAIL if checked.counts[FAIL] else PASS if checked.verdict == PASS else INCOMPLETE))
    summary.scope(checked.scope)
    summary.facts(("Result", checked.tally))
    summary.warnings(*refused)
    ranked = sorted((check for check in checks if check.outcome), key=lambda check: check.severity[1])
    if len(ranked) > _NAMED_BARS:
        summary.figures(_chart("Utilisation of every member, the greatest first", ranked))
    if ranked:
        title = f"The {_NAMED_BARS} greatest utilisations" if len(ranked) > _NAMED_BARS else "Utilisation"
        summary.figures(_chart(title, ranked[:_NAMED_BARS]))
    summary.heading("Members")
    columns = {
        "Member": [check.name for check in checks],
        "Row": ["–" if check.at is None else str(check.at + 1) for check in checks],
        "Verdict": [check.verdict for check in checks],
        "Utilisation": [printed(check.utilisation) for check in checks],
        "Governs": [check.governs for check in checks],
        "Combination": [check.combination for check in checks],
        "Station": [label(check.station) for check in checks],
        "Page": [str(pages.get(at, "–")) for at in order],
    }
    text_table(summary, "member", columns)
    if causes := [(check.title, f"{check.verdict}. {check.cause}") for check in checks if check.verdict != PASS]:
        summary.heading("Why members do not pass")
        summary.facts(*causes)
    if cautions := checked.cautions(_NAMED_BARS):
        summary.heading("Cautions")
        for caution in cautions:
            summary.text(caution)
    return summary


def _failures_first(check: Check) -> tuple[bool, tuple[int, float]]:
    return check.verdict != FAIL, check.severity


def _chart(title: str, checks: Sequence[Check]) -> Drawing:
    shares = [math.inf if isinstance(check.utilisation, RcxlError) else check.utilisation for check in checks]
    return bar_chart(title, [check.title for check in checks], shares)


def _basis(checked: CheckedSchedule, lines: Sequence[str], block: TitleBlock) -> Document:
    document = Document(f"{TITLE}: basis", "What was read, how it was read, and what was checked.", block)
    document.heading("Files and columns")
    for line in lines:
        document.text(line)
    document.heading("Method")
    document.text(
        "Forces are used as given: no load factor is applied. N is positive in compression, and M when it sags. "
        "A member with stirrups or a span is checked as a beam, one with an effective length as a column, and any "
        "other as a section alone. The class of its concrete picks the code. Each station of a column is checked "
        "as if its moments acted over the whole length, unless the moments at the other end are given."
    )
    document.text(
        "A member's utilisation is the greatest over its checks, combinations and stations. Its sheet shows the "
        "governing one, with its own sources and assumptions. PASS means that every load chosen was checked and "
        "holds. INCOMPLETE means that nothing fails, but an input is in doubt or a load was not checked."
    )
    members = {check.at: check for check in checked.checks if check.member}
    if members:
        document.heading("Members as they were read")
        columns: dict[str, list[str]] = {"Row": [str((at or 0) + 1) for at in members]}
        columns["Name"] = [checked.schedule.name(at or 0) for at in members]
        for field in ("section", "bars", "concrete", "steel", "stirrups", "span", "length", "length_y"):
            columns[field.capitalize()] = [label(getattr(check.member, field)) for check in members.values()]
        text_table(document, "read", columns)
    return document
