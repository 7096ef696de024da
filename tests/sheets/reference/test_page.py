import re
from pathlib import Path

import pytest

from rcxl.functions import REGISTRY
from rcxl.functions.declaration import OPTIONS, SHOW
from rcxl.recalc.formula_text import parse_formula
from rcxl.sheets.reference.page import reference_page

every_function = pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)


@pytest.fixture(scope="module")
def page():
    return reference_page()


def entry(page, function):
    return page.partition(f"\n### {function.__name__}\n")[2].partition("\n##")[0]


def test_the_committed_page_is_current(page):
    committed = (Path(__file__).parents[3] / "docs/functions.md").read_text("utf-8")
    assert committed == page, "Run: python -m tests.regenerate"


@every_function
def test_every_argument_option_and_output_is_listed_with_its_unit(function, page):
    declaration, text = function.declaration, entry(page, function)
    for argument in set(declaration.arguments) - {SHOW, OPTIONS}:
        name = f"[{argument.name}]" if argument.optional else argument.name
        assert f"| `{name}` | {argument.unit} |" in text
    shared = re.search(r"The options are those of \[`(\w+)`", text)
    options = entry(page, REGISTRY[shared[1]]) if shared else text
    for option in declaration.options:
        assert re.search(rf"\| `{option.key}` \| {re.escape(option.unit)} \|.*\| {option.standing or ''} \|", options)
    for output in declaration.outputs:
        assert f"| `{output.name}` | {output.unit} |" in text


@every_function
def test_the_printed_example_can_be_typed_and_gives_the_printed_result(function, page):
    text = entry(page, function)
    typed = re.search(r"```\n(.*)\n```", text)[1]
    result = parse_formula(typed).evaluate()
    assert result == function(*function.declaration.example)
    if isinstance(result, float):
        assert float(text.partition("Result: ")[2]) == pytest.approx(result, rel=5e-5)
    assert all(len(constant) <= 255 for constant in re.findall(r'"([^"]*)"', typed)), "Excel's limit"


def test_every_row_of_a_table_has_its_headers_columns(page):
    for table in re.findall(r"(?m)(?:^\|.*\n)+", page):
        assert len({len(re.findall(r"(?<!\\)\|", row)) for row in table.splitlines()}) == 1, table
