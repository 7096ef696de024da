import io
import random
from collections import Counter
from functools import cache

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from rcxl.cli import main
from rcxl.functions import RC_MULT, RC_MULT_BLOCK, RC_MULT_STEPS
from rcxl.functions.materials import read_concrete
from rcxl.functions.units import stated
from rcxl.sheets import catalog
from rcxl.sheets.flexure.template import TEMPLATE, classes
from rcxl.sheets.flexure.template.call import flanged_section

BARS = ("bar_count", "bar_diameter", "bar_area", "bar_face", "bar_distance")
SPECIMEN = ("120x180", "2d8 bottom 20; 2d8 top 20", "Rb=30.6; Eb=30700", 478)


@cache
def workbook():
    return catalog.template_xlsx("flexure")


@cache
def opening_inputs():
    document = TEMPLATE.build()
    return {symbol: document[symbol] for symbol, quantity in document.quantities.items() if quantity.entry}


def as_call(inputs):
    filled = dict(opening_inputs())
    for symbol, value in inputs.items():
        is_column = isinstance(filled[symbol], list)
        filled[symbol] = [*value, *[None] * (len(filled[symbol]) - len(value))] if is_column else value
    return TEMPLATE.call(filled)


@pytest.fixture(scope="module")
def book(office):
    with office.open(workbook()) as opened:
        yield opened


def bars(*rows):
    """Inputs for rows of area, face and distance."""
    areas, faces, distances = map(list, zip(*rows, strict=True))
    return dict(zip(BARS, ([None], [None], areas, faces, distances), strict=True))


def points(material, *pairs):
    strains, stresses = map(list, zip(*pairs, strict=True))
    return {material: "points", f"{material}_strain": strains, f"{material}_stress": stresses}


def varied(seed):
    """A beam with 0.03% to 10% of steel, of any shape, in any of the ways that materials can be given."""
    draw = random.Random(seed)
    b, h = draw.randint(100, 500), draw.randint(200, 1200)
    inputs = {"b": b, "h": h, "shape": ("rectangle", "T", "I")[seed % 3], "M": draw.choice([50, 50, 400, -50])}
    for face in ("top", "bottom"):
        inputs |= {f"b_{face}": round(b * draw.uniform(1, 6)), f"h_{face}": round(h * draw.uniform(0.05, 0.3))}
    area = b * h * 10 ** draw.uniform(-3.5, -1)
    stretched, other = ("bottom", "top") if inputs["M"] > 0 else ("top", "bottom")
    rows = [(area, stretched, draw.uniform(20, 60))]
    rows += [(area * draw.uniform(0.2, 0.6), other, draw.uniform(20, 70))] * draw.randint(0, 1)
    rows += [(area * 0.2, "top", draw.uniform(0.1, 0.9) * h) for _ in range(draw.choice([0, 0, 2, 8]))]
    draw.shuffle(rows)
    Rb, Rs = draw.uniform(10, 70), draw.uniform(200, 800)
    kinds = {"values": draw.choice(classes.VALUES), "duration": draw.choice(classes.DURATIONS)}
    tail = [(0.003, Rb * draw.uniform(0.6, 1)), (draw.uniform(0.0035, 0.01), Rb * draw.uniform(0.1, 0.6))]
    concretes = [
        {"R_b": Rb, "E_b": draw.uniform(25000, 40000)},
        {"R_b": Rb, "E_b": None, "eps_b1": draw.choice([None, 0.002]), "eps_bu": 0.003},
        {
            "concrete": draw.choice(
                [name for name in classes.concrete_classes() if name[0] == "B" and read_concrete(name).creep]
            ),
            **kinds,
        },
        {"concrete": draw.choice([name for name in classes.concrete_classes() if "EC2" in name]), **kinds},
        {"concrete": draw.choice([name for name in classes.concrete_classes() if "DBN" in name])},
        points("concrete", (0, 0), (0.0005, 0.5 * Rb), (0.002, Rb), (0.0035, 1.02 * Rb)),
        points("concrete", (0.0007, 0.6 * Rb), (0.002, Rb), *tail),
    ]
    steels = [
        {"R_s": Rs, "R_sc": draw.choice([None, 0.8 * Rs])},
        {"R_s": Rs, "diagram": "hardening", "sigma_u": Rs * draw.uniform(1.05, 1.6), "eps_su": 0.05},
        {"R_s": Rs, "diagram": "proof", "eps_su": 0.015, "E_s": 190000},
        {"steel": draw.choice(classes.steel_classes())},
        points("steel", (0.8 * Rs / 2e5, 0.8 * Rs), (0.008, Rs), (0.02, 1.2 * Rs), (0.04, draw.uniform(1, 1.3) * Rs)),
    ]
    return inputs | bars(*rows) | concretes[seed % 7] | steels[seed % 5]


def test_it_opens_with_the_papers_specimen_and_stored_results():
    stored = load_workbook(io.BytesIO(workbook()), data_only=True)

    def value(name):
        ((sheet, address),) = stored.defined_names[name].destinations
        return stored[sheet][address].value

    # The paper's Table 1 prints 7.4, 17.9, 0.00315, 1.76e-4, and 13 and 7.37 by limit forces.
    assert [value(name) for name in ("R_b", "R_s", "verdict", "governs")] == [30.6, 478, "PASS", "steel"]
    found = [value(name) for name in ("M_ult", "x", "eps_b", "curvature", "x_block", "M_block")]
    assert found == pytest.approx([7.413, 17.92, 0.003153, 1.760e-4, 13.09, 7.374], rel=3e-4)
    assert not [cell for sheet in stored for row in sheet for cell in row if cell.data_type == "e"]


def test_it_needs_no_iteration_and_has_native_charts():
    opened = load_workbook(io.BytesIO(workbook()))
    assert not opened.calculation.iterate and len(opened["Flexure"]._charts) == 6


def test_class_terms_give_the_catalogues_diagram():
    for name in classes.concrete_classes():
        concrete = read_concrete(name)
        terms = classes.terms(concrete)
        assert len(terms) <= classes.CLASS_TERMS
        for strain in (concrete.eps_bu * share / 10 for share in range(1, 11)):
            stress = sum(k * max(strain - e, 0) ** p for e, k, p in terms)
            assert stress == pytest.approx(concrete.diagram.stress(strain), rel=1e-8)


def test_varied_inputs_agree_with_the_functions(book):
    cases = [varied(seed) for seed in range(70)]
    shown = book.variants(cases, ["M_ult", "M_block", "x", "governs", "verdict", "problem", "bar_stress", "failure"])
    top_bars_in_tension, worst = 0, 0
    for inputs, found in zip(cases, shown, strict=True):
        call = as_call(inputs)
        exact = call.result().values
        assert found["problem"] == "", inputs
        assert found["M_ult"] == pytest.approx(exact["M_ult"], rel=1e-3), inputs
        worst = max(worst, abs(found["M_ult"] / exact["M_ult"] - 1))
        assert found["verdict"] == ("PASS" if inputs["M"] / exact["M_ult"] <= 1 else "FAIL")
        assert found["M_block"] == pytest.approx(RC_MULT_BLOCK(**call.cells), rel=1e-6), inputs
        assert found["governs"] == exact["governs"], inputs
        if exact["governs"] != "peak":
            stresses = [row[3] for row in exact["rows"].rows]
            assert found["x"] == pytest.approx(exact["x"], rel=1e-3)
            assert [row[0] for row in found["bar_stress"][: len(stresses)]] == pytest.approx(stresses, abs=0.2)
            top_bars_in_tension += len(stresses) > 1 and max(stresses) < 0
    print(f"Greatest difference {worst:.1e}; governed by", Counter(each["governs"] for each in shown))
    assert {each["governs"] for each in shown} == {"concrete", "steel", "peak"}
    assert {each["failure"] for each in shown} == {"ductile", "brittle"} and top_bars_in_tension >= 3


def test_the_inputs_mean_what_they_say(book):
    inputs = {"shape": "I", "h": 600, "b": 150, "b_top": 500, "h_top": 80, "b_bottom": 300, "h_bottom": 120}
    inputs |= dict(zip(BARS, ([4, None], [25, None], [None, 600], ["bottom", "top"], [50, 40]), strict=True))
    inputs |= {"concrete": "B30", "steel": "A500", "duration": "long"}
    cells = ("500x80; 150x400; 300x120", "4d25 bottom 50; 600 top 40", "B30; duration=long", "A500")
    sagging, hogging = book.variants([inputs, inputs | {"M": -1}], ["M_ult"])
    assert sagging["M_ult"] == pytest.approx(RC_MULT(*cells), rel=1e-5)
    assert hogging["M_ult"] == pytest.approx(RC_MULT(*cells, options="hogging=yes"), rel=1e-5)


@pytest.mark.parametrize("inputs", [{}, {"tolerance": 0.01}, {"tolerance": 1e-7}, bars((1500, "bottom", 30))])
def test_the_table_is_that_of_rc_mult_steps(book, inputs):
    options = f"tolerance={inputs.get('tolerance', 1e-6)}"
    expected = RC_MULT_STEPS(**as_call(inputs).cells, options=options)[1:]
    columns = ["step", *(f"step_{name}" for name in ("eps_b", "eps_s", "chi", "x", "N_b", "N_s", "residual", "M"))]
    (found,) = book.variants([inputs], columns)
    rows = [[cell for (cell,) in row] for row in zip(*map(found.get, columns), strict=True) if row[0] != [""]]
    assert rows == [pytest.approx(row, rel=1e-9, abs=1e-9) for row in expected]


UNSOUND = [
    *({name: None} for name in ("b", "h", "shape", "R_b", "R_s", "E_s", "eps_bu", "eps_su", "concrete", "tolerance")),
    *({name: value} for name in ("b", "h", "R_b", "R_s", "E_b", "tolerance") for value in (0, -100, "abc", "120")),
    {"M": "7"},
    {"M": " "},
    {"b": 0.12, "h": 0.18},
    {"E_s": 200},
    {"E_b": 30.7},
    {"E_b": 5000},
    {"eps_bu": 3.5},
    {"eps_su": 0.001},
    {"shape": "L"},
    {"shape": "T"},
    {"shape": "T", "b_top": 100, "h_top": 40},
    {"shape": "I", "b_top": 300, "h_top": 100, "b_bottom": 300, "h_bottom": 100},
    {"concrete": "B31"},
    {"concrete": "B3*"},
    {"steel": "A5??"},
    {"steel": None},
    {"concrete": "DBN C25/30", "duration": "long"},
    {"diagram": "hardening"},
    {"diagram": "hardening", "sigma_u": 400},
    dict.fromkeys(BARS),
    {"bar_distance": [200, 20]},
    {"bar_distance": [20, -20]},
    {"bar_distance": [3, 20]},
    {"bar_distance": [20, None]},
    {"bar_face": ["bottom", None]},
    {"bar_face": ["bottom", "side"]},
    {"bar_count": [2, None]},
    {"bar_count": [2, 1.5]},
    {"bar_area": [100]},
    bars((15000, "bottom", 30)),
    {"concrete": "points"},
    {"steel": "points"},
    points("concrete", (0.002, 30), (0.001, 30)),
    points("concrete", (0.002, 30), (None, None), (0.0035, 30)),
    points("concrete", (0.002, 30), (0.0035, None)),
    points("concrete", (0, 30), (0.0035, 30)),
    points("concrete", (2, 30), (3.5, 30)),
    points("concrete", (-0.0001, -2), (0.0035, 30)),
    points("steel", (0.002, 0.4), (0.025, 0.4)),
]


def test_missing_or_senseless_inputs_show_no_pass_and_no_moment(book):
    cases = [{"M": 0.001} | inputs for inputs in UNSOUND]
    for inputs, found in zip(cases, book.variants(cases, ["verdict", "M_ult", "problem"]), strict=True):
        assert (found["verdict"], found["M_ult"]) == ("NO VERDICT", "#N/A") and found["problem"], inputs


def test_a_capacity_without_a_load_is_no_pass(book):
    assert book.variants([{"M": None}], ["verdict", "M_ult"]) == [
        {"verdict": "GIVE M", "M_ult": pytest.approx(7.413, abs=1e-3)}
    ]


@pytest.mark.parametrize(
    ("inputs", "reason"),
    [
        ({"tolerance": 0.01, **bars((1500, "bottom", 30))}, "Tighten the tolerance"),
        ({"tolerance": 1e-9, "R_s": 324}, "does not converge"),
        (varied(1469), "more than one equilibrium"),
        ({"R_s": 200, "eps_su": 0.0015, **bars((4000, "bottom", 30), (100, "top", 10))}, "compressed row"),
    ],
)
def test_a_table_that_does_not_reach_the_limit_state_shows_no_pass(book, inputs, reason):
    (found,) = book.variants([{"M": 0.001} | inputs], ["verdict", "M_ult", "problem"])
    assert (found["verdict"], found["M_ult"]) == ("NO VERDICT", "#N/A") and reason in found["problem"]


@pytest.mark.parametrize("tolerance", [0.1, 0.01, 0.001])
def test_a_coarse_tolerance_gives_the_right_moment_or_none(book, tolerance):
    cases = [varied(seed) | {"tolerance": tolerance} for seed in range(100, 110)]
    for inputs, found in zip(cases, book.variants(cases, ["M_ult"]), strict=True):
        assert found["M_ult"] in ("#N/A", pytest.approx(as_call(inputs).result().values["M_ult"], rel=1e-3))


def test_the_papers_own_tolerance_serves_its_specimen(book):
    assert book.variants([{"tolerance": 0.01}], ["M_ult"])[0]["M_ult"] == pytest.approx(7.413, abs=1e-3)


def test_it_prints_on_six_pages_of_a4(book, tmp_path):
    pages = PdfReader(book.save(tmp_path / "a.pdf")).pages
    assert [round(page.mediabox.width) for page in pages] == [595] * 6
    assert not any("###" in page.extract_text() for page in pages)


def with_strengths(path, R_b, R_s):
    opened = load_workbook(io.BytesIO(workbook()))
    for name, value in (("R_b", R_b), ("R_s", R_s)):
        ((sheet, address),) = opened.defined_names[name].destinations
        opened[sheet][address] = value
    opened.save(path)
    return path


def test_strengths_set_by_another_program(office, tmp_path):
    with office.open(with_strengths(tmp_path / "a.xlsx", 20, 600)) as opened:
        assert opened["M_ult"] == pytest.approx(RC_MULT(*SPECIMEN[:2], "Rb=20; Eb=30700", 600), rel=1e-5)
        assert opened.errors() == {}


def test_a_filled_template_feeds_the_report(tmp_path, capsys):
    report = tmp_path / "report.xlsx"
    assert main(["report", str(with_strengths(tmp_path / "a.xlsx", 20, 600)), "-o", str(report)]) == 0
    assert "differs" not in "".join(capsys.readouterr())
    written = load_workbook(report, data_only=True)
    ((sheet, address),) = written.defined_names["M_ult"].destinations
    assert written[sheet][address].value == pytest.approx(RC_MULT(*SPECIMEN[:2], "Rb=20; Eb=30700", 600))


@pytest.mark.parametrize(("h", "is_doubted"), [(45.0, True), (stated(45, "mm"), False)])
def test_a_unit_typed_after_an_unusual_height_holds_in_the_report_too(h, is_doubted):
    section = flanged_section({"shape": "rectangle", "b": 500.0, "h": h})
    assert bool(RC_MULT.result(section, "5d6 bottom 15", "B30", "A500").scope.gaps) == is_doubted


@pytest.mark.parametrize(
    ("count", "face", "shape", "fits"),
    [(20, "bottom", "rectangle", False), (15, "bottom", "T", True), (20, "bottom", "T", False), (20, "top", "T", True)],
)
def test_bars_that_do_not_fit_get_no_verdict_where_the_function_warns(book, count, face, shape, fits):
    rows = dict(zip(BARS, ([count, 2], [8, 8], [None], [face, "bottom"], [20, 40]), strict=True))
    inputs = {"shape": shape, "b_top": 400, "h_top": 50, **rows}
    [found] = book.variants([inputs], ["verdict", "problem"])
    warned = any("do not fit" in warning for warning in as_call(inputs).result().warnings)
    assert [found["verdict"] == "NO VERDICT", "do not fit" in found["problem"], warned] == [not fits] * 3
