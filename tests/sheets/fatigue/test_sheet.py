"""The calculation sheets work out, in their own formulas, what the functions give."""

import io
from random import Random

import pytest
from pypdf import PdfReader
from pytest import approx

from rcxl.document.drawing import Label, Path
from rcxl.document.pdf import to_pdf
from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.functions import REGISTRY
from rcxl.functions.fatigue.checks import METHODS
from rcxl.sheets import catalog
from rcxl.sheets.case import Call
from rcxl.sheets.fatigue.sheet import SHEETS
from rcxl.sheets.fatigue.sketch import sketch
from tests.support.fatigue import SPANS, random_beam

MAIN = {
    "SHEAR": "u_model",
    "LOCAL": "u_model",
    "LIMIT": "V_model",
    "LIFE": "N",
    "DAMAGE": "damage",
    "CONCRETE": "R_b_rep",
    "STEEL": "R_s_rep",
    "ANCHORAGE": "R_an_rep",
}


def example(kind, **changes):
    declaration = REGISTRY[f"RC_FATIGUE_{kind}"].declaration
    cells = dict(zip((argument.name for argument in declaration.arguments), declaration.example, strict=False))
    return Call(declaration.name, cells | changes)


def test_every_fatigue_function_has_a_sheet():
    assert set(SHEETS) == {name for name in REGISTRY if "FATIGUE" in name} == {f"RC_FATIGUE_{kind}" for kind in MAIN}


@pytest.mark.parametrize("kind", MAIN)
def test_libreoffice_works_out_the_result(kind, office):
    call = example(kind)
    doc = catalog.sheet(call)
    with office.open(to_xlsx(doc, cached=False)) as book:
        assert not book.errors()
        assert book[defined_names(doc)[MAIN[kind]]] == approx(next(iter(call.result().values.values())))
        assert book["verdict"] == doc["verdict"] != "NO VERDICT"


@pytest.mark.parametrize("span_class", SPANS)
def test_random_cases(span_class):
    random = Random(span_class)
    for _ in range(12):
        beam = random_beam(random, span_class)
        method = "model" if span_class == "local" else random.choice(["model", "model", "snip", "ec2"])
        ratio = beam.ratio if method == "model" else random.uniform(-1, 1)
        cells = dict(zip(("section", "bars", "concrete", "steel", "shear_span"), beam.member, strict=True))
        cells |= {"V_max": 150, "V_min": 150 * ratio, "cycles": beam.cycles, "stirrups": beam.stirrups}
        call = Call("RC_FATIGUE_SHEAR", cells | {"options": f"{beam.options}; method={method}"})
        doc, result = catalog.sheet(call), call.result()
        assert doc["verdict"] == result.values["verdict"], doc["problem"]
        assert doc["method_utilisation"] == approx([row[1] for row in result.values["methods"].rows])
        assert doc["each_utilisation"] == approx(
            [row[-1] for row in result.values["conditions"].rows][: len(doc["condition"])]
        )
        if method == "model":
            drawing = sketch(result.detail.values)
            points = [point for shape in drawing.shapes if isinstance(shape, Path) for point in shape.points]
            assert all(0 <= x <= drawing.width and 0 <= y <= drawing.height for x, y in points)
            assert any(
                isinstance(shape, Label) and shape.text.lower().startswith(span_class) for shape in drawing.shapes
            )


def test_a_checker_may_change_inputs_that_keep_the_same_steps():
    doc = catalog.sheet(example("SHEAR")).fill({"V_max": 300, "V_min": 100, "c0": 950})
    changed = example("SHEAR", V_max=300, V_min=100, shear_span=950).result().values
    assert (doc["verdict"], doc["u_model"]) == ("FAIL", approx(changed["utilisation"]))


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("SHEAR", {"c0": 1200}),
        ("SHEAR", {"c0": 500}),
        ("SHEAR", {"l_load": 100}),
        ("SHEAR", {"s_w": 700}),
        ("SHEAR", {"V_min": -10}),
        ("SHEAR", {"V_min": 130}),
        ("SHEAR", {"H_eps": 1e-4}),
        ("SHEAR", {"h0": 580}),
        ("SHEAR", {"Rbt": None}),
        ("SHEAR", {"Rbt": 11.5}),
        ("LOCAL", {"l_load": 150, "l_sup": 150}),
        ("LIFE", {"V_max": 230}),
        ("DAMAGE", {"Rbt": 1.3}),
        ("CONCRETE", {"rho": -0.5}),
    ],
)
def test_other_changes_withdraw_the_verdict(kind, changes):
    assert catalog.sheet(example(kind)).fill(changes)["verdict"] == "NO VERDICT"


def test_an_unlimited_life():
    assert catalog.sheet(example("LIFE", V_max=60, options=None))["verdict"] == "UNLIMITED LIFE; anchorage not checked"


def test_the_pdf_says_what_is_checked_and_what_is_ours():
    pdf = to_pdf(catalog.sheet(example("SHEAR", shear_span=1090, options="load_plate=150")))
    text = " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())
    for words in (
        "No fatigue test of a beam has checked the model",
        "INCOMPLETE",
        "as for the long class",
        "SNiP is stricter",
        "reconstructed",
        "A strut may crush before it splits",
        "no strength of the material",
    ):
        assert words in text
    assert text.count("A strut may crush") == 1 and text.count("assumed") < 10


HEAVY = {"section": "200x400", "bars": "4d32 bottom 50", "concrete": "B15", "shear_span": 2500}
HEAVY |= {"stirrups": "2d12 every 100", "options": "anchorage=900"}


@pytest.mark.parametrize(
    ("kind", "loads", "verdict"),
    [
        ("SHEAR", {"V_max": 60, "V_min": 45}, "FAIL"),
        ("LIFE", {"V_max": 60, "V_min": 45}, "FAIL"),
        ("DAMAGE", {"blocks": [[30, 0, 1e6], [60, 59, 1]]}, "FAIL"),
        ("LIMIT", {"ratio": 0.75}, "LIMIT in shear; bending fails first"),
    ],
)
def test_the_verdict_says_that_bending_fails(kind, loads, verdict):
    doc = catalog.sheet(example(kind, **HEAVY, **loads))
    assert doc["verdict"] == verdict
    assert "bending = FAILS: " in doc.summary() and "> 91.5 kN·m" in doc.summary()


def test_bending_follows_the_load_and_is_withdrawn_with_the_section():
    doc = catalog.sheet(example("SHEAR", **HEAVY, V_max=30, V_min=22.5))
    assert (doc["verdict"], doc["bending"]) == ("PASS", "holds: 75 ≤ 91.5 kN·m")
    assert doc.fill({"V_max": 60, "V_min": 45})["verdict"] == "FAIL"
    assert doc.fill({"V_max": 30, "V_min": 22.5, "Rb": 8})["verdict"] == "INCOMPLETE: bending not checked"


def test_under_a_code_the_verdict_follows_the_bars():
    options = "anchorage=700; method=ec2; mandrel=250"
    doc = catalog.sheet(example("SHEAR", options=options))
    assert doc["verdict"] == "PASS"
    assert doc.fill({"L_an": 100})["verdict"] == "INCOMPLETE: bars fail by the model"
    doc = catalog.sheet(example("DAMAGE", options=options, blocks=[[120, 40, 1e6]]))
    assert doc["verdict"] == "PASS"
    assert doc.fill({"n_i": [2e6]})["verdict"] == "INCOMPLETE: bars not checked"


def test_warnings_are_withdrawn_when_an_input_changes(office):
    with office.open(to_xlsx(catalog.sheet(example("SHEAR")))) as book:
        assert "EN 1992 is stricter: it allows" in str(book["warning"])
        [changed] = book.variants([{"s_w": 300}], ["warning", "verdict"])
    assert "withdrawn" in str(changed["warning"]) and "allows" not in str(changed["warning"])
    assert changed["verdict"].startswith("INCOMPLETE: both codes fail")


@pytest.mark.parametrize("kind", ["SHEAR", "LOCAL", "LIMIT", "LIFE", "DAMAGE"])
def test_every_input_withdraws_the_warnings(kind):
    doc = catalog.sheet(example(kind))
    for symbol, quantity in doc.quantities.items():
        if quantity.entry and not quantity.table:
            value = doc[symbol]
            assert "withdrawn" in doc.fill({symbol: 1.001 * value or 1})["warning"][0], symbol
            assert "withdrawn" not in doc.fill({symbol: value})["warning"][0]


@pytest.mark.parametrize("kind", ["SHEAR", "LOCAL", "LIMIT", "LIFE", "DAMAGE"])
def test_the_governing_condition_stands_beside_the_verdict(kind):
    call = example(kind)
    assert f"governs = {call.result().values['governs']}" in catalog.sheet(call).summary()


def test_what_holds_a_factor_of_ours_is_assumed():
    for method in METHODS.values():
        for step, _ in (branch for part in method.parts for branch in part.branches):
            assert "k_sw" not in step.expression or step.standing == "assumed", step
    for doc in (catalog.sheet(example("SHEAR")), catalog.template("shear_fatigue").build()):
        assert doc.quantities["R_ties"].standing == "assumed"
        assert {doc.quantities[symbol].standing for symbol in ("sigma_u", "sigma_uw")} <= {"assumed", "recalled"}
