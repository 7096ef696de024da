"""The proof rebuilds the solver's forces from two strains, and notices any input that no longer fits them."""

import random

import pytest

from rcxl.document import Document
from rcxl.document.model import NO_VERDICT
from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.errors import RcxlError
from rcxl.functions import RC_MULT, RC_STATE
from rcxl.materials.diagram import Diagram
from rcxl.section.path import state_under
from rcxl.section.state import State
from rcxl.sheets.proof import Proof, section_drawing
from rcxl.steps import Given
from tests.support.sheets import assert_cells_agree

BEAM = ("300x500", "3d25 bottom 50; 2d12 top 40")
LAYERS = [
    [1000, 40, "B30; diagram=sargin"],
    [1000, 140, "B10 D1200; diagram=sargin"],
    [1000, 40, "B30; diagram=sargin"],
]
CONCRETES = [
    "B30",
    "Rb=30.6; Rbt=2.2; Eb=30700",
    "B25; diagram=trilinear",
    "B40; diagram=trilinear; duration=long",
    "EC2 C30/37",
    "EC2 C70/85",
    "DBN C25/30",
    "B30; diagram=sargin",
    [[-0.0002, -1.5], [-0.0001, -2], [0.001, 18], [0.002, 22], [0.004, 15]],
]
STEELS = [
    "A500",
    478,
    "A800",
    "Rs=500; sigma_u=600",
    "Rs=400; Rsc=300; Esh=2000",
    "Rs=600; diagram=proof",
    "Rs=435; Rsc=0",
    [[0.002, 400], [0.01, 420], [0.03, 520]],
]
CASES = {
    **{f"concrete {number}": (*BEAM, each, "A500") for number, each in enumerate(CONCRETES)},
    **{f"steel {number}": (*BEAM, "B30", each) for number, each in enumerate(STEELS)},
    "hogging I": ("600x80; 200x400; 400x120", "4d20 top 45; 2d12 bottom 40", "B30", "A500", None, None, "hogging"),
    "at the end of a table": ("600x60; 250x440", BEAM[1], CONCRETES[-1], STEELS[-1], None, None, "hogging; deduct"),
    "deduct": (*BEAM, "EC2 C30/37", 435, 500, None, "deduct"),
    "all compressed, SP 63": (*BEAM, "B30", "A500", 2900),
    "all compressed, EN 1992": (*BEAM, "EC2 C30/37", 435, 3200),
    "all stretched": (*BEAM, "B30", "A500", -720),
    "prestressed layers": (LAYERS, [[400, 195, "K1500", 1250], [150, 20, "A400", None]], None, None),
}


def proved(state, N, M=None, limit=True, tension=False):
    document = Document("Proof")
    document.verdict("'PASS'")
    document.inputs(Given("N", N, "kN", "Force"), *[Given("M", M, "kN·m", "Moment")] * (M is not None))
    Proof(document, state.section, tension).state(state, N="N", M="M" * (M is not None), limit=limit)
    return document


def limit_proof(cells):
    state = RC_MULT.result(*cells).detail
    return proved(state, [*cells, None][4] or 0), state


@pytest.mark.parametrize("cells", CASES.values(), ids=CASES)
def test_formulas_give_the_solvers_moment_in_python_and_in_libreoffice(cells, office):
    document, state = limit_proof(cells)
    assert (document["verdict"], document["problem"]) == ("PASS", "")
    assert document["M_int"] == pytest.approx(state.M / 1e6, rel=2e-5)
    with office.open(to_xlsx(document)) as book:
        assert_cells_agree(book, document)
    document.figures(section_drawing(state))
    assert to_pdf(document).startswith(b"%PDF")


@pytest.mark.parametrize("cells", CASES.values(), ids=CASES)
def test_no_changed_input_leaves_a_verdict_on_a_wrong_moment(cells):
    """Strength, width and area must each lose equilibrium, whatever the diagram."""
    document, state = limit_proof(cells)
    stretched = state.eps_b <= 0
    for symbol in ["As"] if stretched else ["As", "b", "Rb"]:
        if symbol == "Rb" and state.section.strips[0].concrete.name == "table":
            symbol = next(each for each in document.quantities if each.startswith("sigma_j_law"))
        before = document[symbol]
        document.fill({symbol: [1.02 * each for each in before] if isinstance(before, list) else 1.02 * before})
        assert document["verdict"] == NO_VERDICT, symbol
        assert document["problem"].startswith("Equilibrium is lost") or symbol == "Rb", symbol
        document.fill({symbol: before})


@pytest.mark.parametrize(
    ("symbol", "value", "key"),
    [("Rb", 18, "concrete"), ("eps_b1", 0.002, "concrete"),
     ("eps_bu", 0.003, "concrete"), ("eps_bu", 0.004, "concrete"),
     ("Rs", 400, "steel"), ("Rsc", 300, "steel"), ("Es", 150000, "steel"), ("eps_su", 0.005, "steel"),
     ("Es", 190000, "steel"), ("eps_su", 0.01, "steel")],
)  # fmt: skip
def test_the_verdict_stays_just_when_the_solver_would_find_the_same(symbol, value, key):
    cells = dict(zip(("section", "bars", "concrete", "steel"), (*BEAM, "B30", "A500"), strict=True))
    document, _ = limit_proof([*cells.values()])
    changed = RC_MULT(**{**cells, key: f"{cells[key]}; {symbol}={value}"})
    same = changed == pytest.approx(document["M_int"], rel=1e-9)
    assert document.fill({symbol: value})["verdict"] == ("PASS" if same else NO_VERDICT)


def test_a_depth_that_keeps_equilibrium_gives_the_new_moment():
    document, _ = limit_proof((*BEAM, "B30", "A500"))
    document.fill({"d": [430, 40]})
    assert document["verdict"] == "PASS"
    assert document["M_int"] == pytest.approx(RC_MULT("300x500", "3d25 bottom 70; 2d12 top 40", "B30", "A500"))


@pytest.mark.parametrize("concrete", CONCRETES, ids=range(len(CONCRETES)))
@pytest.mark.parametrize("M", [15, 36, 120])
def test_states_with_concrete_in_tension(concrete, M):
    concrete = f"{concrete}; Rbt=1.8" if concrete == "DBN C25/30" else concrete
    state = RC_STATE.result(*BEAM, concrete, "A500", M, None, None, "tension").detail
    document = proved(state, 0, M, limit=False, tension=True)
    assert document["problem"] == ""
    assert document["M_int"] == pytest.approx(M, rel=5e-5)
    assert not any("law" in symbol for symbol in document.quantities) or not isinstance(concrete, str)


@pytest.mark.parametrize(("strain", "stress"), [(0.00075, 8.5), (0.0015, 17), (0.002, 17), (0.0, 0)])
def test_zero_curvature(strain, stress, office):
    section = RC_MULT.result("300x500", "1000 top 50; 1000 bottom 50", "B30", "A500").detail.section
    N = (stress * 300 * 500 + 2000 * min(200000 * strain, 400)) / 1000
    state = State(section, strain, 0.0, N * 1000, 0.0)
    document = proved(state, N, 0, limit=False)
    document.figures(section_drawing(state))
    assert document["problem"] == ""
    with office.open(to_xlsx(document)) as book:
        assert_cells_agree(book, document)


def test_a_transformed_diagram_is_listed_and_pins_its_material():
    section = RC_MULT.result(*BEAM, "B30; diagram=sargin", "A500").detail.section
    strip = section.strips[0]
    stronger = Diagram(tuple(piece.scaled(1, 1.1) for piece in strip.concrete.diagram.pieces), True)
    changed = section._replace(strips=(strip._replace(concrete=strip.concrete._replace(diagram=stronger)),))
    document = Document("Proof")
    document.verdict("'PASS'")
    Proof(document, section).state(state_under(changed, 150e6), "t", M="150")
    assert document["verdict"] == "PASS"
    assert document.fill({"Rb": 20})["verdict"] == NO_VERDICT


def test_random_sections_are_proved():
    chance = random.Random(4)
    count = 0
    for _ in range(60):
        strips = [[chance.uniform(150, 900), chance.uniform(60, 300)] for _ in range(chance.randint(1, 3))]
        height = sum(strip[1] for strip in strips)
        bars = [[chance.uniform(50, 1500), chance.uniform(0.1, 0.9) * height] for _ in range(chance.randint(1, 5))]
        N = chance.choice([0, chance.uniform(-0.2, 12) * sum(b * h for b, h in strips) / 1000])
        options = chance.choice([None, "hogging", "deduct"])
        try:
            document, state = limit_proof(
                (strips, bars, chance.choice(CONCRETES), chance.choice(STEELS), N, None, options)
            )
        except RcxlError:
            continue
        count += 1
        assert document["problem"] == ""
        assert document["M_int"] == pytest.approx(state.M / 1e6, rel=1e-4, abs=1e-3)
    assert count > 45
