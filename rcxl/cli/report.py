"""Write calculation sheets, as PDF or as a workbook that needs no add-in.

SOURCE is a filled template, any workbook with RC_ checks, or a formula such as
'=RC_MULT("300x500","3d25 bottom 50","B30","A500")'.
The exit status is 0, or 1 if a check fails or is incomplete or a template's own result differs, or 2 on bad input.
"""

import argparse
import sys
from pathlib import Path
from typing import Any

from rcxl.cli import BAD_INPUT, FAILED, PASSED, add_force
from rcxl.errors import InputError
from rcxl.files import check_free, write_file
from rcxl.verdicts import FAIL, INCOMPLETE

_FIELDS = ("firm", "client", "job", "project", "member", "by", "checked", "date", "revision")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help="a workbook, or a formula")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help="a .pdf or .xlsx file")
    parser.add_argument("--moment", metavar="M", help="applied moment in kN·m to check a formula's capacity against")
    add_title_flags(parser)
    add_force(parser)


def add_title_flags(parser: argparse.ArgumentParser, *left_out: str) -> None:
    about = "These replace what a template or the settings file rcxl.toml holds. The date is today's."
    title = parser.add_argument_group("title block", about)
    for field in _FIELDS:
        if field not in left_out:
            title.add_argument(f"--{field}", metavar="TEXT", help="the job number" if field == "job" else None)
    title.add_argument("--logo", type=Path, metavar="FILE", help="a PNG, JPEG or SVG picture for the PDF")


def title_fields(args: argparse.Namespace, folder: Path | None = None) -> dict[str, Any]:
    """The fields of the title block: the flags, over the settings for a job in this folder."""
    from rcxl.document.settings import office_fields

    return office_fields(folder) | _flagged(args)


def _flagged(args: argparse.Namespace) -> dict[str, Any]:
    from rcxl.document.settings import read_logo

    fields = {field: getattr(args, field) for field in _FIELDS if getattr(args, field, None) is not None}
    return fields | ({"logo": read_logo(args.logo)} if args.logo else {})


def run(args: argparse.Namespace) -> int:
    from rcxl.functions.cells import number
    from rcxl.recalc import read_workbook
    from rcxl.sheets import report

    if args.output.suffix.lower() not in (".pdf", ".xlsx"):
        raise InputError(f"The output must end in .pdf or .xlsx, not '{args.output.name}'.")
    if _is_formula(args.source):
        check_free(args.output, args.force)
        defaults = title_fields(args)
        M = None if args.moment is None else number(-1e9, 1e9, "kN·m")(args.moment, "--moment")
        found = report.of_formula(args.source, _flagged(args), M)
    else:
        source = Path(args.source)
        xlsx = read_workbook(source)
        if args.moment is not None:
            raise InputError("--moment goes with a formula. A workbook gives its own loads.")
        check_free(args.output, args.force, source)
        defaults = title_fields(args, source.parent)
        found = report.of_workbook(xlsx, _flagged(args))
    for line in found.refused:
        print(f"rcxl: no sheet for {line}", file=sys.stderr)
    if not found.sheets:
        return BAD_INPUT
    for sheet in found.sheets:
        print(f"{sheet.block.member or sheet.title}  {sheet.summary()}")
        for warning in (*sheet.notices, *sheet.banner.texts(sheet.evaluator, gaps=False)):
            print(f"Warning: {warning}")
    write_file(args.output, report.finished(found, args.output.suffix, defaults), args.force)
    print(f"Wrote {args.output}")
    if found.refused:
        return BAD_INPUT
    doubtful = (
        sheet.notices or sheet["problem"] or ("verdict" in sheet and sheet["verdict"].startswith((FAIL, INCOMPLETE)))
        for sheet in found.sheets
    )
    return FAILED if any(doubtful) else PASSED


def _is_formula(source: str) -> bool:
    text = source.strip()
    return text.upper().startswith(("=", "RC_")) and not text.lower().endswith((".xlsx", ".xlsm"))
