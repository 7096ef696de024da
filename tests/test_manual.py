"""The manual's formulas and commands give the numbers that it prints, and its links lead somewhere."""

import re
import shutil

import pytest

from rcxl.cli import BAD_INPUT, main
from rcxl.recalc import recalculate
from rcxl.recalc.formula_text import parse_formula
from tests.support.manual import ROOT, cells_of, commands_of, saved, text_of, workbook_of

PAGES = ["README.md", *(f"docs/{path.name}" for path in sorted(ROOT.glob("docs/*.md")))]
WALK_THROUGHS = [page for page in PAGES if "walk-through" in page]
FORMULAS = [found for page in PAGES for found in re.findall(r"^(=RC_.*\))\s+([\d.]+)$", text_of(page), re.MULTILINE)]


def as_printed(value, like):
    return value if isinstance(value, str) else f"{value:.{len(like.partition('.')[2])}f}"


def test_the_readme_leads_to_three_walk_throughs():
    assert [page in text_of("README.md") for page in WALK_THROUGHS] == [True] * 3


@pytest.mark.parametrize("page", [page for page in WALK_THROUGHS if cells_of(page)])
def test_the_cells_show_what_the_page_says(page):
    book = recalculate(saved(workbook_of(page)))
    said = {cell.address: cell.shows for cell in cells_of(page) if cell.shows}
    assert {address: as_printed(book.cell("Sheet1", address), said[address]) for address in said} == said


@pytest.mark.parametrize("page", WALK_THROUGHS)
def test_the_commands_print_what_the_page_says(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(shutil.copytree(ROOT / "docs/examples", tmp_path / "job"))
    commands = commands_of(page)
    if cells_of(page):
        workbook_of(page).save(commands[0][0][1])
    assert commands
    for arguments, lines in commands:
        assert main(arguments) != BAD_INPUT
        printed = " ".join("".join(capsys.readouterr()).split())
        assert [line for line in lines if " ".join(line.split()) not in printed] == []


@pytest.mark.parametrize(("formula", "result"), FORMULAS)
def test_a_formula_gives_the_number_beside_it(formula, result):
    call = parse_formula(formula)
    assert as_printed(call.function(*call.arguments), result) == result


@pytest.mark.parametrize("page", PAGES)
def test_every_link_has_its_target(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        path = (ROOT / page).parent / target if target else ROOT / page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], target
