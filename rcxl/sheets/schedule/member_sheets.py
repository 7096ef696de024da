"""A calculation sheet for each member of a checked schedule."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from rcxl.errors import RcxlError
from rcxl.files import check_free, write_file
from rcxl.functions.schedule.checks import Check
from rcxl.functions.schedule.members import Member
from rcxl.sheets import catalog
from rcxl.sheets.model import TitleBlock
from rcxl.sheets.pdf import to_pdf
from rcxl.sheets.report import member_call
from rcxl.sheets.xlsx import to_xlsx

# Even at four bytes a letter, this stays under every file system's 255.
_LONGEST_NAME = 60


class MemberSheet(NamedTuple):
    row: int
    member: Member
    path: Path


def plan_sheets(checks: Sequence[Check | None], folder: Path, suffix: str, overwrite: bool) -> list[MemberSheet]:
    """A file that is in the way is refused now, before any is written.

    The row's number in front makes each name unique whatever its case, and none a device's, such as CON.
    """
    digits = len(str(len(checks)))
    planned = []
    for row, check in enumerate(checks, 1):
        if check and check.member:
            name = re.sub(r"[^\w -]+", "_", unicodedata.normalize("NFC", check.member.name))[:_LONGEST_NAME]
            stem = f"{row:0{digits}} {name.strip(' _')}".strip()
            path = folder / f"{stem}.{suffix}"
            check_free(path, overwrite)
            planned.append(MemberSheet(row, check.member, path))
    return planned


def write_sheet(sheet: MemberSheet, deduct: bool, overwrite: bool) -> RcxlError | None:
    """The refusal, if this member can have no sheet."""
    block = TitleBlock(member=sheet.member.name or f"Row {sheet.row}")
    try:
        document = catalog.sheet(member_call(sheet.member, deduct), block)
        content = to_pdf(document) if sheet.path.suffix == ".pdf" else to_xlsx(document)
    except RcxlError as error:
        return error
    write_file(sheet.path, content, overwrite)
    return None
