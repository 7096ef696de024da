"""`python -m tests.regenerate [NAME...]` rewrites the committed files that are made by code.

A name is a template's, `demo` for the workbook of `rcxl demo`, `vba` for vba_stub/, or `reference` for
docs/functions.md. Without one, all are written.
"""

import sys
from pathlib import Path

from rcxl.cli import demo
from rcxl.errors import RcxlError
from rcxl.hosts.excel.vba import vba_files
from rcxl.sheets import catalog
from rcxl.sheets.reference.page import reference_page

ROOT = Path(__file__).parent.parent


def generated(name):
    """The content of each file of this name, by its path."""
    if name == "vba":
        return {ROOT / "vba_stub" / file: content for file, content in vba_files().items()}
    if name == "demo":
        return {ROOT / "workbooks" / demo.READY: demo.bending_xlsx()}
    if name == "reference":
        return {ROOT / "docs/functions.md": reference_page().encode()}
    return {ROOT / f"workbooks/{name}.xlsx": catalog.template_xlsx(name)}


def main(names):
    for name in names or [*catalog.template_names(), "demo", "vba", "reference"]:
        for path, content in generated(name).items():
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(content)
            print(path.relative_to(ROOT))


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except RcxlError as error:
        sys.exit(str(error))
