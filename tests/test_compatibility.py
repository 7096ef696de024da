"""What a release has offered keeps working. `python -m tests.test_compatibility` adds today's names to the record."""

import argparse
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

from rcxl.cli import BAD_INPUT, PASSED, main, make_parser
from rcxl.functions import REGISTRY
from rcxl.recalc import recalculate
from rcxl.sheets import catalog

DATA = Path(__file__).parent / "data"
RECORD = DATA / "interface.json"


def interface():
    """Lists of names by what they belong to. In those that end in `arguments`, the order counts."""
    names = {}
    for name, function in REGISTRY.items():
        declared = function.declaration
        names[f"{name} arguments"] = [each.name for each in declared.arguments]
        names[f"{name} optional"] = [each.name for each in declared.arguments if each.optional]
        names[f"{name} options"] = [each.key for each in declared.options]
        names[f"{name} outputs"] = [each.name for each in declared.outputs]
        names[f"{name} main output"] = [declared.outputs[0].name]
    [commands] = (each for each in make_parser()._actions if isinstance(each, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        names[f"rcxl {name} arguments"] = [each.dest for each in command._actions if not each.option_strings]
        names[f"rcxl {name} flags"] = [flag for each in command._actions for flag in each.option_strings]
    return names | {"templates": catalog.template_names()}


def test_no_released_name_is_gone_or_moved():
    today = interface()
    for owner, released in json.loads(RECORD.read_text(encoding="utf-8")).items():
        if owner.endswith("arguments"):
            assert today[owner][: len(released)] == released, owner
        else:
            assert set(today[owner]) >= set(released), owner


def test_every_name_is_on_record():
    assert interface() == json.loads(RECORD.read_text(encoding="utf-8")), "Run python -m tests.test_compatibility"


@pytest.mark.parametrize(
    "book", sorted(DATA.glob("format_*/*.xlsx")), ids=lambda path: f"{path.parent.name}/{path.name}"
)
def test_a_released_template_still_gives_its_stored_results(book, tmp_path, capsys):
    assert main(["report", str(book), "-o", str(tmp_path / "sheet.pdf")]) != BAD_INPUT
    printed = capsys.readouterr().out
    assert "PASS" in printed
    # That slab's strand is K1400, whose strength the 2018 edition of SP 63 lowered.
    corrected = book == DATA / "format_1/layered_slab.xlsx"
    assert ("differs" in printed, "page on upgrading" in printed) == (corrected, corrected)


def test_the_released_slab_gives_its_stored_load_in_the_older_edition(tmp_path, capsys):
    book = load_workbook(DATA / "format_1/layered_slab.xlsx")
    [strand] = [cell for row in book.worksheets[0] for cell in row if cell.value == "K1400"]
    strand.value = "K1400; edition=2012"
    book.save(tmp_path / "slab.xlsx")
    assert main(["report", str(tmp_path / "slab.xlsx"), "-o", str(tmp_path / "sheet.xlsx")]) == PASSED
    assert recalculate((tmp_path / "sheet.xlsx").read_bytes()).value("failure_load") == pytest.approx(19.528, abs=5e-4)


def test_the_released_imports_still_make_a_sheet():
    from rcxl.sheets.document import Document
    from rcxl.sheets.model import Input
    from rcxl.sheets.pdf import to_pdf
    from rcxl.steps import Step

    sheet = Document("Bearing")
    sheet.verdict("'PASS' if sigma <= Rb else 'FAIL'", "sigma")
    sheet.inputs(
        Input("N", 900, "kN", "Force", low=0),
        Input("A", 60000, "mm²", "Area of the plate", above=0),
        Input("Rb", 17, "MPa", "Strength", above=0),
    )
    sheet.steps(Step("sigma", "1000 * N / A", "MPa", "Bearing stress", ""))
    assert (sheet["sigma"], sheet["verdict"]) == (15, "PASS")
    assert to_pdf(sheet).startswith(b"%PDF")


if __name__ == "__main__":
    test_no_released_name_is_gone_or_moved()
    lines = (f"{json.dumps(owner)}: {json.dumps(names)}" for owner, names in interface().items())
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
