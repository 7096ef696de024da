"""The column template beside RC_CHECK_COLUMN: in LibreOffice with the add-in, by `rcxl calc` and by `rcxl report`."""

import random

import pytest
from openpyxl import load_workbook
from pytest import approx

from rcxl.cli import main
from rcxl.document.model import NO_VERDICT
from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.functions import RC_CHECK_COLUMN
from rcxl.sheets import catalog
from rcxl.sheets.column.template.calls import COMBINATIONS, HEADINGS
from rcxl.verdicts import FAIL, INCOMPLETE, PASS
from tests.support.sheets import pdf_pages

FORM = catalog.template("column").build()
NAMES = defined_names(FORM)
COLUMN = {"section": "D600", "bars": "12d25 around 60", "concrete": "EC2 C30/37", "steel": "B500B", "length": 5000}
COLUMN |= {"stirrups": "d10@200"}


def combinations(most_moment):
    """As many as the template holds, by their headings. The last has the greatest moment."""
    chance = random.Random(1)
    loads = {heading: [None] * COMBINATIONS for heading in HEADINGS}
    loads["name"] = [f"ULS {number + 1}" for number in range(COMBINATIONS)]
    for heading, low, high in (("N", 200, 2500), ("Mx", -150, 150), ("My", -80, 80), ("V", -90, 90)):
        loads[heading] = [chance.randint(low, high) for _ in range(COMBINATIONS)]
    loads["Mx"][-1] = most_moment
    return loads


def filled(loads):
    return COLUMN | {"section": [COLUMN["section"]], "bars": [COLUMN["bars"]]} | loads


def by_the_function(loads):
    return RC_CHECK_COLUMN.result(**COLUMN, loads=[[*loads], *map(list, zip(*loads.values(), strict=True))]).values


@pytest.fixture(scope="module")
def in_cells(office_with_addin):
    """What these symbols hold under a change to the inputs."""

    def shown(change, *symbols):
        [found] = book.variants([{NAMES[each]: value for each, value in change.items()}], [*map(NAMES.get, symbols)])
        cells = [found[NAMES[each]] for each in symbols]
        return [[row[0] for row in each] if isinstance(each, list) else each for each in cells]

    with office_with_addin.open(to_xlsx(FORM, cached=False)) as book:
        assert book.errors() == {}
        yield shown


def test_every_combination_is_checked_and_plotted(in_cells):
    loads = combinations(most_moment=900)
    expected = by_the_function(loads)
    symbols = ("verdict", "utilisation", "greatest", "point_N", "point_Mx", "check_name", "check_combination")
    verdict, utilisation, each, N, Mx, checks, worst = in_cells(filled(loads), *symbols)
    rows = expected["combinations"].rows
    assert COMBINATIONS >= 20
    assert (verdict, utilisation) == (FAIL, approx(expected["utilisation"]))
    assert (N, Mx, each) == tuple(approx([row[at] for row in rows]) for at in (1, 2, 7))
    assert [*filter(None, checks)] == [row[0] for row in expected["checks"].rows]
    assert worst[0] == f"ULS {COMBINATIONS}"


def test_a_blank_row_does_not_shift_the_results(in_cells):
    loads = {heading: [cells[0], None, cells[1]] for heading, cells in combinations(0).items()}
    [each] = in_cells(filled(loads), "greatest")
    first, second = (row[7] for row in by_the_function(loads)["combinations"].rows)
    assert each[:4] == [approx(first), "", approx(second), ""]


def test_a_combination_that_nothing_resists_shows_that_it_fails(in_cells):
    verdict, each = in_cells({"N": [2900, 25000, 2350, 2450, 2400, 1150]}, "verdict", "greatest")
    assert (verdict, each[1]) == (FAIL, FAIL)


def test_the_example_passes_and_is_drawn_to_scale(in_cells):
    verdict, *drawn = in_cells({}, "verdict", "outline_x", "outline_y", "bar_x", "bar_y")
    assert verdict == PASS
    assert {*zip(*drawn[:2], strict=True)} == {(x, y) for x in (-0.4, 0.4) for y in (-0.5, 0.5)}
    assert len({*zip(*drawn[2:], strict=True)}) == 10


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        *(({symbol: None}, NO_VERDICT) for symbol in ("section", "bars", "concrete", "steel", "length", "sway")),
        (dict.fromkeys(HEADINGS), NO_VERDICT),
        ({"N": [2900, None, 2350, 2450, 2400, 1150]}, NO_VERDICT),
        ({"Mx": [85, 70, 65, 215, -160, 190, 900]}, NO_VERDICT),
        ({"Mx": [85, "7O", 65, 215, -160, 190]}, NO_VERDICT),
        ({"concrete": "B31"}, NO_VERDICT),
        ({"options": "gamma=2"}, NO_VERDICT),
        ({"length": 480}, INCOMPLETE),
        ({"length": 16000}, FAIL),
    ],
)
def test_no_missing_or_faulty_input_shows_a_pass(in_cells, change, verdict):
    assert in_cells(change, "verdict") == [verdict]


def test_the_banner_lists_what_an_empty_cell_leaves_unchecked(in_cells):
    [cautions] = in_cells({"stirrups": None, "V": None, "Vx": None}, "verdict_cautions")
    assert "Also not checked: shear, ties." in cautions


def test_without_the_add_in_a_changed_load_shows_no_pass(office):
    with office.open(to_xlsx(FORM, cached=False)) as book:
        assert book[NAMES["verdict"]] == NO_VERDICT


def test_the_commands_recalculate_it_and_write_its_sheet(tmp_path):
    loads, path = combinations(most_moment=400), tmp_path / "column.xlsx"
    expected = by_the_function(loads)
    path.write_bytes(to_xlsx(FORM.fill(filled(loads)), cached=False))
    assert main(["calc", str(path), "-o", str(tmp_path / "done.xlsx")]) == 0
    book = load_workbook(tmp_path / "done.xlsx", data_only=True)
    for symbol in ("verdict", "utilisation"):
        [(sheet, cell)] = book.defined_names[NAMES[symbol]].destinations
        assert book[sheet][cell].value == approx(expected[symbol])
    assert main(["report", str(path), "-o", str(tmp_path / "column.pdf")]) == 0
    first, *rest = pdf_pages((tmp_path / "column.pdf").read_bytes())
    assert all(words in first for words in (PASS, f"{expected['utilisation']:.3f}", f"ULS {COMBINATIONS}"))
    assert "ULS 13" in " ".join(rest)
