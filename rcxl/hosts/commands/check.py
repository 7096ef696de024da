"""Check schedule: `rcxl check` on the active worksheet, or on the members that are selected in it."""

import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from openpyxl import Workbook

from rcxl.errors import InputError
from rcxl.functions.schedules.forces.rows import has_forces
from rcxl.functions.schedules.members.layout import known_columns
from rcxl.functions.schedules.options import USUAL_READING
from rcxl.functions.schedules.tables.headings import HEADER_WITHIN
from rcxl.hosts.commands.protocol import Action, Request, message
from rcxl.hosts.commands.results import keep
from rcxl.hosts.commands.selection import areas_of, sheet_in_copy
from rcxl.recalc.model import Area
from rcxl.schedules.read_xlsx import Book
from rcxl.schedules.source import Source

Row = Sequence[Any]

_FIRST_LINES, _LAST_LINES = 8, 6
_WAIT_SECONDS = 3600


def check_schedule(request: Request) -> list[Action]:
    """An analysis program's table on another worksheet gives the forces."""
    book = Book(Path(request.copy).read_bytes())
    if book.is_one_members_template:
        raise InputError("This is the template of one member, not a schedule. Click Calculation sheet.")
    sheet = sheet_in_copy(request, book.titles)
    exports = [title for title in book.titles if _is_export(book.first_rows(title))]
    if sheet in exports:
        raise InputError(f"{sheet} holds forces. Go to the worksheet that lists the members, and click again.")
    is_one_cell = not set(":,") & set(request.selection)
    part = None if is_one_cell else _selected_part(book.read(sheet), areas_of(sheet, request.selection))

    with TemporaryDirectory() as folder:
        # The results name the files that they came from.
        whole = schedule = Path(shutil.copy(request.copy, Path(folder, f"{Path(request.workbook).stem}.xlsx")))
        output = whole.with_stem(f"{whole.stem} checked")
        if part:
            schedule = whole.with_stem(f"{whole.stem}, selected rows")
            _save(part, sheet, schedule)
        forces = [f"--forces={whole}", *(f"--forces-worksheet={title}" for title in exports)] if exports else []
        done = _rcxl("check", str(schedule), f"--worksheet={sheet}", *forces, f"--output={output}")
        if not output.is_file():
            reason = done.stderr.rpartition("rcxl: ")[2].strip().replace(str(schedule), "The workbook")
            advice = "An option that begins with -- is given to rcxl check in a terminal." * (" --" in reason)
            return [message(f"The worksheet {sheet} could not be checked.", reason, advice, trouble=True)]
        path = keep(request, "checked.xlsx", output.read_bytes())

    lines = [line for line in done.stdout.splitlines() if not line.startswith("Wrote ")]
    if len(lines) > _FIRST_LINES + _LAST_LINES:
        lines[_FIRST_LINES:-_LAST_LINES] = ["..."]
    checked = f"Checked only the selected rows of {sheet}" if part else f"Checked the worksheet {sheet}"
    checked += f", for the forces in {', '.join(exports)}." if exports else "."
    summary = message(checked, "\n".join(lines), f"The results are in {path}", trouble=done.returncode != 0)
    return [Action("open", str(path)), summary]


def _rcxl(*arguments: str) -> subprocess.CompletedProcess[str]:
    """A process of its own gives its memory back, which a building's forces make worth while."""
    return subprocess.run(
        [sys.executable, "-E", "-P", "-X", "utf8", "-m", "rcxl", *arguments],
        input="",
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=_WAIT_SECONDS,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _is_export(rows: Sequence[Row]) -> bool:
    return has_forces(rows, USUAL_READING, own=False) and not any(map(_is_header, rows))


def _is_header(row: Row) -> bool:
    return _is_wording(row) and known_columns(row) >= 4


def _is_wording(row: Row) -> bool:
    """A title, a header or a row of units, as against a member's sizes and loads."""
    return all(cell is None or (isinstance(cell, str) and not cell.lstrip(" -")[:1].isdigit()) for cell in row)


def _selected_part(source: Source, areas: list[Area]) -> list[Row] | None:
    """The worksheet with the other members' rows left empty, or None if the selection has no member or all of them.

    A selection picks rows. They keep every column and the lines above the header, or a load or its unit would be lost.
    """
    rows = source.rows
    headers = [at for at, row in enumerate(rows) if _is_header(row)]
    members = [at for at in range(headers[0], len(rows)) if not _is_wording(rows[at])] if headers else []
    chosen = [at for at in members if any(area.top <= at + 1 <= area.bottom for area in areas)]
    if len(chosen) in (0, len(members)):
        return None
    for at in chosen:
        for fault in source.faults.get(at, {}).values():
            raise InputError(fault)
    header = max(at for at in headers if at < chosen[0])
    if any(header < at < chosen[-1] for at in headers):
        raise InputError("The selected rows lie under more than one header. Select those of one table.")
    # Where tables stand one below another, each has the lines back to the last member of the one before.
    start = max((at + 1 for at in members if at < header), default=0)
    end = chosen[-1] + 1 if header < headers[-1] else len(rows)
    left_out = {*range(start), *members}.difference(chosen)
    part: list[Row] = [() if at in left_out else row for at, row in enumerate(rows[:end])]
    return part if header < HEADER_WITHIN - 1 else part[start:]


def _save(rows: list[Row], title: str, path: Path) -> None:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = title
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, value)
            if cell.data_type == "f":  # A text that begins with =.
                cell.data_type = "s"
    book.save(path)
