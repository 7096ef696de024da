"""What a release has offered keeps working. `python -m tests.test_compatibility` adds today's names to the record."""

import argparse
import json
from pathlib import Path

import pytest

from rcxl.cli import BAD_INPUT, main, make_parser
from rcxl.functions import REGISTRY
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
    assert "differs" not in printed


if __name__ == "__main__":
    test_no_released_name_is_gone_or_moved()
    lines = (f"{json.dumps(owner)}: {json.dumps(names)}" for owner, names in interface().items())
    RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
