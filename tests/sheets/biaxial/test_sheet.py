"""The sheet of a section bent about both axes proves three equilibria in ordinary formulas."""

import numpy as np
import pytest
from pytest import approx

from rcxl.document import Document, model
from rcxl.document.drawing import PALE_BLUE, Path
from rcxl.document.model import NO_VERDICT
from rcxl.document.xlsx import to_xlsx
from rcxl.errors import NoSolutionError
from rcxl.functions import RC_BIAXIAL, RC_MXMY
from rcxl.section.geometry import Polygon
from rcxl.section.shape_capacity import solver_of
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import sheet
from rcxl.sheets.proof import ShapeProof
from tests.support.shapes import random_loads, random_shape
from tests.support.sheets import assert_cells_agree

NAMES = ("section", "bars", "concrete", "steel", "N", "Mx", "My", "options")
L_SHAPE = "POLYGON ((0 0, 600 0, 600 200, 200 200, 200 600, 0 600))"
COLUMN = ("400x600", "8d25 around 50", "B30", "A500", 1500, 250, 120)
CASES = {
    "column": COLUMN,
    "pile": ("D600", "12d25 around 60", "EC2 C30/37", "B500B", 2000, -200, 300, "deduct"),
    "ring in tension": ("ring 800/500", "16d20 around 60", "B30", "A500", -900, 100, -100),
    "L": (L_SHAPE, "d25 at (50 50); d25 at (550 50); d20 at (50 550)", "DBN C25/30", "A400C", 300, 60, 20),
    "squashed box": ("box 600x800 wall 150", "12d20 around 50", "EC2 C70/85", "B500B", 20000, 0, 0),
}


def built(cells):
    return sheet(Call("RC_BIAXIAL", dict(zip(NAMES, cells, strict=False))))


@pytest.mark.parametrize("cells", CASES.values(), ids=CASES)
def test_the_formulas_give_the_three_loads_in_python_and_in_libreoffice(cells, office):
    document = built(cells)
    utilisation = RC_BIAXIAL(*cells[:7], None, *cells[7:])
    assert (document["verdict"], document["problem"]) == ("PASS" if utilisation <= 1 else "FAIL", "")
    assert document["utilisation"] == approx(utilisation)
    sums = [document[symbol] * utilisation for symbol in ("N_int", "M_int", "My_int")]
    assert sums == approx(cells[4:7], rel=2e-5, abs=1e-3)
    assert sum("balance" in block.title for block in document.pages[0].blocks if isinstance(block, model.Guard)) == 3
    with office.open(to_xlsx(document)) as book:
        assert_cells_agree(book, document)


@pytest.mark.parametrize("symbol", ["N", "Mx", "My", "As", "x_s", "y_k", "Rb", "Rs", "k", "theta", "chi", "Mx_curve"])
def test_any_change_withdraws_the_verdict(symbol):
    document = built(COLUMN)
    before = document[symbol]
    document.fill({symbol: [1.01 * each for each in before] if isinstance(before, list) else 1.01 * before})
    assert document["verdict"] == NO_VERDICT


def test_page_1_draws_the_compressed_zone_to_scale_and_the_load_on_the_curve():
    document = built((*COLUMN[:6], 0))
    drawing, chart = next(block for block in document.pages[0].blocks if isinstance(block, model.Figures)).figures
    paths = [each for each in drawing.shapes if isinstance(each, Path)]
    outline, zone = (Polygon(each.points) for each in paths if each.fill and len(each.points) > 3)
    assert np.divide(*np.ptp(outline.points, axis=0)) == approx(400 / 600)
    assert zone.area / outline.area == approx(document["x"] / 600)
    assert any(each.fill == PALE_BLUE for each in paths) and any(each.dashed for each in paths)
    assert [(each.x, each.y) for each in chart.series] == [("My_curve", "Mx_curve"), ("My", "Mx")]
    curve = [row for row in RC_MXMY(*COLUMN[:5]) if not isinstance(row[0], str)]
    assert max(document["Mx_curve"]) == approx(max(row[0] for row in curve), rel=1e-3)


def test_a_load_beyond_the_squash_load_fails_on_its_sheet():
    document = built((*COLUMN[:4], 9000, 50, 20))
    assert (document["verdict"], document["problem"]) == ("FAIL", "")


def test_seeded_shapes_are_proved():
    rng, proved = np.random.default_rng(15), 0
    for _ in range(20):
        solver = solver_of(random_shape(rng))
        try:
            state = solver.along(random_loads(rng, solver, 1)).state(0)
        except NoSolutionError:
            continue
        document = Document("Proof")
        document.verdict("'PASS'")
        loads = {"N": state.N / 1e3, "M": state.Mx / 1e6, "My": state.My / 1e6}
        ShapeProof(document, state.section).state(state, limit=True, **{k: repr(v) for k, v in loads.items()})
        assert document["problem"] == ""
        proved += 1
    assert proved > 16
