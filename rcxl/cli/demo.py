"""Solve an example beam in bending and in full, and write the filled workbooks and their calculation sheets.

Files from an earlier run are kept: the new ones get a number, unless --force is given.
"""

import argparse
from itertools import count
from pathlib import Path
from typing import Any

from rcxl.cli import PASSED, add_force
from rcxl.errors import InputError
from rcxl.files import shipped, write_file

# Building a filled template takes seconds, so this one is shipped ready, in `workbooks/`.
READY = Path("demo/beam.xlsx")
_SECTION = {"section": "300x500", "bars": "3d25 bottom 50; 2d12 top 40", "concrete": "B30", "steel": "A500"}
_FORMULA = '=RC_MULT("{section}", "{bars}", "{concrete}", "{steel}")'.format(**_SECTION)
_FILES = {
    "{}.xlsx": "the filled template for bending",
    "{}.pdf": "its calculation sheet",
    "{}-check.xlsx": "the filled template of the whole check",
    "{}-check.pdf": "its calculation sheets",
}
_INPUTS: dict[str, Any] = {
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


def bending_xlsx() -> bytes:
    """The flexure template, filled in for the example."""
    from rcxl.sheets import catalog

    return catalog.template_xlsx("flexure", _INPUTS)


def run(args: argparse.Namespace) -> int:
    from datetime import date

    from rcxl.document import Document
    from rcxl.document.model import TitleBlock
    from rcxl.document.pdf import to_pdf
    from rcxl.sheets import catalog
    from rcxl.sheets.case import Call

    if args.folder.is_file():
        raise InputError(f"{args.folder} is a file. Give a folder.")
    block = TitleBlock("Example", "Beam B1", date=date.today().isoformat())
    sheet = catalog.sheet(Call("RC_MULT", _SECTION, _INPUTS["M"]), block)
    print("A 300x500 beam of B30, with 3d25 at the bottom and 2d12 at the top, of A500.")
    print(f"  {_FORMULA}")
    print(f"  M_ult = {sheet['M_ult']:.2f} kN·m, x = {sheet['x']:.1f} mm, and the {sheet['governs']} governs.")
    print(f"  Under M = {sheet['M']:g} kN·m the utilisation is {sheet['utilisation']:.3f}: {sheet['verdict']}")

    template = catalog.template("beam")
    form = template.build()
    assert isinstance(form, Document) and template.places is not None
    places = template.places({symbol: form[symbol] for symbol, each in form.quantities.items() if each.entry})
    checks = catalog.place_sheets(places, block)
    print(f"Its whole check to SP 63 by RC_CHECK_BEAM, as one span of {form['L']:g} mm in a continuous beam.")
    for place, check in zip(places, checks, strict=True):
        found = f"{check['utilisation']:.3f} ({check['governs'].lower()}): {check['verdict']}"
        print(f"  At the {place} the utilisation is {found}")

    ready = shipped("workbooks") / READY
    bending = ready.read_bytes() if ready.is_file() else bending_xlsx()
    contents = (bending, to_pdf(sheet), catalog.blank_xlsx("beam"), to_pdf(*checks))
    stems = ("beam" if number == 1 else f"beam-{number}" for number in count(1))
    sets = ([args.folder / name.format(stem) for name in _FILES] for stem in stems)
    paths = next(each for each in sets if args.force or not any(path.exists() for path in each))
    for path, content, what in zip(paths, contents, _FILES.values(), strict=True):
        write_file(path, content, args.force)
        print(f"Wrote {path}, {what}.")
    return PASSED
