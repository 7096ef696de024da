"""Write calculation sheets, as PDF or as a workbook that needs no add-in.

SOURCE is a filled template, any workbook with RC_ checks, or a formula such as
'=RC_MULT("300x500","3d25 bottom 50","B30","A500")'.
The exit status is 0, or 1 if a check fails or a template's own result differs, or 2 on bad input.
"""

import argparse
import sys
from pathlib import Path

from rcxl.cli import BAD_INPUT, FAILED, PASSED, add_force
from rcxl.errors import InputError
from rcxl.files import check_free, write_file

_FIELDS = ("project", "member", "by", "checked", "date", "revision")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help="a workbook, or a formula")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help="a .pdf or .xlsx file")
    parser.add_argument("--moment", metavar="M", help="applied moment in kN·m to check a formula's capacity against")
    title = parser.add_argument_group("title block", "These replace what a template holds. The date is today's.")
    for field in _FIELDS:
        title.add_argument(f"--{field}", metavar="TEXT")
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    from datetime import date

    from rcxl.functions.cells import number
    from rcxl.sheets import report
    from rcxl.sheets.pdf import to_pdf
    from rcxl.sheets.recalc import read_workbook
    from rcxl.sheets.xlsx import to_xlsx

    write = {".pdf": to_pdf, ".xlsx": to_xlsx}.get(args.output.suffix.lower())
    if write is None:
        raise InputError(f"The output must end in .pdf or .xlsx, not '{args.output.name}'.")
    fields = {field: getattr(args, field) for field in _FIELDS if getattr(args, field) is not None}
    if _is_formula(args.source):
        check_free(args.output, args.force)
        M = None if args.moment is None else number(-1e9, 1e9, "kN·m")(args.moment, "--moment")
        found = report.of_formula(args.source, fields, M)
    else:
        source = Path(args.source)
        xlsx = read_workbook(source)
        if args.output.exists() and args.output.samefile(source):
            raise InputError("The report would replace the workbook that it is made from. Give another name.")
        if args.moment is not None:
            raise InputError("--moment goes with a formula. A workbook gives its own loads.")
        check_free(args.output, args.force)
        found = report.of_workbook(xlsx, fields)
    for line in found.refused:
        print(f"rcxl: no sheet for {line}", file=sys.stderr)
    if not found.sheets:
        return BAD_INPUT
    for sheet in found.sheets:
        if not (sheet.block.date or "date" in fields):
            sheet.block = sheet.block._replace(date=date.today().isoformat())
        print(f"{sheet.block.member or sheet.title}  {sheet.summary()}")
        for notice in sheet.notices:
            print(f"Warning: {notice}")
    if found.refused:
        found.sheets[0].notice(f"This report is not complete. There is no sheet for {' '.join(found.refused[:5])}")
    write_file(args.output, write(*found.sheets), args.force)
    print(f"Wrote {args.output}")
    if found.refused:
        return BAD_INPUT
    doubtful = (
        sheet.notices or sheet["problem"] or ("verdict" in sheet and sheet["verdict"] == "FAIL")
        for sheet in found.sheets
    )
    return FAILED if any(doubtful) else PASSED


def _is_formula(source: str) -> bool:
    text = source.strip()
    return text.upper().startswith(("=", "RC_")) and not text.lower().endswith((".xlsx", ".xlsm"))
