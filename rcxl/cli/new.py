"""Write a template to fill in. Without a name, list the templates.

OUT.xlsm also holds the VBA of the RC_ functions, for Excel on Windows where add-ins are barred.
"""

import argparse
from pathlib import Path

from rcxl.cli import PASSED, add_force
from rcxl.errors import InputError
from rcxl.files import check_free, write_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="the template, such as flexure")
    parser.add_argument("output", nargs="?", type=Path, metavar="OUT", help=".xlsx or .xlsm; omitted: NAME.xlsx")
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    from rcxl.sheets import catalog

    if args.name is None:
        for name in catalog.template_names():
            print(f"{name:<15}{catalog.template(name).summary}")
        return PASSED
    catalog.template(args.name)
    output: Path = args.output or Path(f"{args.name}.xlsx")
    if output.suffix.lower() not in (".xlsx", ".xlsm"):
        raise InputError(f"The output must end in .xlsx or .xlsm, not '{output.name}'.")
    check_free(output, args.force)
    workbook = catalog.blank_xlsx(args.name)
    if output.suffix.lower() == ".xlsm":
        from rcxl.hosts.excel.macro_workbook import with_stubs

        workbook = with_stubs(workbook)
    write_file(output, workbook, args.force)
    print(f"Wrote {output}")
    return PASSED
