"""Solve an example beam, and write its filled workbook and its calculation sheet.

Files from an earlier run are kept: the new ones get a number, unless --force is given.
"""

import argparse
from itertools import count
from pathlib import Path

from rcxl.cli import PASSED, add_force
from rcxl.errors import InputError
from rcxl.files import write_file

_FORMULA = '=RC_MULT("300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500")'
_INPUTS = {
    "M": 220,
    "b": 300,
    "h": 500,
    "bar_count": [3, 2],
    "bar_diameter": [25, 12],
    "bar_face": ["bottom", "top"],
    "bar_distance": [50, 40],
    "concrete": "B30",
    "steel": "A500",
    **dict.fromkeys(("R_b", "E_b", "R_s")),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=Path, default=Path("rcxl-demo"), metavar="DIR", help="omitted: rcxl-demo"
    )
    add_force(parser)


def run(args: argparse.Namespace) -> int:
    from datetime import date

    from rcxl.sheets import catalog
    from rcxl.sheets.document import Document
    from rcxl.sheets.model import TitleBlock
    from rcxl.sheets.pdf import to_pdf
    from rcxl.sheets.xlsx import to_xlsx

    if args.folder.is_file():
        raise InputError(f"{args.folder} is a file. Give a folder.")
    template = catalog.template("flexure")
    form = template.build()
    assert isinstance(form, Document) and template.call is not None
    form.block = TitleBlock("Example", "Beam B1", date=date.today().isoformat())
    inputs = {symbol: form[symbol] for symbol, quantity in form.fill(_INPUTS).quantities.items() if quantity.entry}
    sheet = catalog.sheet(template.call(inputs), form.block)
    print("A 300x500 beam of B30, with 3d25 at the bottom and 2d12 at the top, of A500.")
    print(f"  {_FORMULA}")
    print(f"  M_ult = {sheet['M_ult']:.2f} kN·m, x = {sheet['x']:.1f} mm, and the {sheet['governs']} governs.")
    print(f"  Under M = {sheet['M']:g} kN·m the utilisation is {sheet['utilisation']:.3f}: {sheet['verdict']}")
    stems = ("beam" if number == 1 else f"beam-{number}" for number in count(1))
    pairs = ([args.folder / f"{stem}{suffix}" for suffix in (".xlsx", ".pdf")] for stem in stems)
    paths = next(pair for pair in pairs if args.force or not any(path.exists() for path in pair))
    for path, content, what in zip(
        paths, (to_xlsx(form), to_pdf(sheet)), ("filled template", "calculation sheet"), strict=True
    ):
        write_file(path, content, args.force)
        print(f"Wrote {path}, the {what}.")
    return PASSED
