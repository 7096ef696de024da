"""The live template gives what RC_FATIGUE_SHEAR gives, for any case."""

from random import Random

import pytest
from pytest import approx

from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.errors import RcxlError
from rcxl.functions import RC_MULT
from rcxl.functions.fatigue.checks import METHODS
from rcxl.sheets import catalog, report
from rcxl.sheets.fatigue import summary
from rcxl.sheets.fatigue.template import TEMPLATE
from rcxl.sheets.fatigue.template import inputs as entries
from tests.support.fatigue import SPANS

SHOWN = {
    "verdict": "verdict",
    "utilisation": "utilisation",
    "V_limit": "V_limit",
    "governs": "governs",
    "class_name": "class",
}


def bars(*rows):
    columns = zip(*rows, *[[None] * 3] * (3 - len(rows)), strict=True)
    return dict(zip(("bar_count", "bar_size", "bar_cover"), map(list, columns), strict=True))


@pytest.fixture(scope="module")
def opening():
    doc = TEMPLATE.build()
    inputs = {symbol: doc[symbol] for symbol, each in doc.quantities.items() if each.entry and not each.table}
    return doc, inputs | bars([4, 25, 50])


def random_case(random):
    h, method = random.uniform(300, 1500), random.choice(["model", "model", "snip", "ec2"])
    span = random.choice([*SPANS.values()][method != "model" :])

    def maybe(low, high):
        return random.choice([None, random.uniform(low, high)])

    case = {
        "method": method,
        "b": random.uniform(200, 600),
        "h": h,
        "c0": random.uniform(*span) * (h - 60),
        "V_max": (V_max := random.uniform(20, 400)),
        "V_min": V_max * random.uniform(0 if method == "model" else -1, 1),
        "N": 10 ** random.uniform(0, 9),
        **bars(*[[random.randint(2, 6), 25, 50], [2, 20, 100]][: random.randint(1, 2)]),
        "legs": random.choice([None, 2, 4]),
        "d_w": random.choice([8, 12]),
        "s_w": random.uniform(80, 400),
        "l_load": maybe(50, 280),
        "l_sup": maybe(50, 280),
        "L_an": maybe(300, 1500),
        "concrete": random.choice([*entries.CONCRETES, *[entries.OWN] * 10]),
        "steel": random.choice([*entries.STEELS, entries.OWN]),
        "stirrup_steel": random.choice([entries.AS_BARS, "A240", entries.OWN]),
        "k_c": random.choice([1, 0.7]),
        "k_cw_in": maybe(0.4, 1),
        "dowel": random.choice([0, 1]),
        "B_0": maybe(8, 20),
        "gamma_s3_given": maybe(0.3, 1),
        "f_ck_in": maybe(20, 70),
    }
    if case["concrete"] == entries.OWN:
        case |= {"Rb_in": random.uniform(10, 70), "Rbt_in": maybe(1, 3), "Eb_in": maybe(25000, 40000)}
    if case["steel"] == entries.OWN:
        case |= {"Rs_in": 420, "sigma_u_in": maybe(500, 700)}
    elif random.random() < 0.2:
        case |= {"Rs_in": random.choice([300, 700])}
    if case["stirrup_steel"] == entries.OWN:
        case |= {"Rs_w_in": 300, "sigma_uw_in": maybe(400, 500)}
    if random.random() < 0.2:
        case |= {"K_Ib": 0.3, "l_b": 80, "K_Is": 20, "l_s": 4, "l_w": maybe(2, 4)}
    return case


def expected(inputs, verdict):
    """Near the capacity in bending, the template may leave its verdict to the report."""
    values = TEMPLATE.call(inputs).result().values
    values = {**values, "verdict": verdict} if verdict in TEMPLATE.deferred else values
    return {symbol: approx(values[name]) for symbol, name in SHOWN.items()}


def test_random_cases_agree_with_the_function(opening):
    doc, inputs = opening
    random = Random(3)
    for _ in range(150):
        case = inputs | random_case(random)
        doc.fill(case)
        assert {symbol: doc[symbol] for symbol in SHOWN} == expected(case, doc["verdict"]), case


def test_libreoffice_agrees_with_the_function(opening, office):
    doc, inputs = opening
    names, random = defined_names(doc), Random(4)
    cases = [{}, *(random_case(random) for _ in range(30))]
    with office.open(catalog.template_xlsx("shear_fatigue")) as book:
        assert not book.errors()
        changes = [{names[symbol]: value for symbol, value in case.items()} for case in cases]
        found = book.variants(changes, [names[symbol] for symbol in SHOWN])
    for case, cells in zip(cases, found, strict=True):
        assert {symbol: cells[names[symbol]] for symbol in SHOWN} == expected(inputs | case, cells["verdict"]), case


@pytest.mark.parametrize("span", [0, 500, 900, 2000])
def test_the_chart_is_the_limit_at_each_number_of_cycles(opening, span):
    doc, inputs = opening
    doc.fill(inputs | {"c0": span})
    assert len(doc["N_curve"]) == len(summary.LG_CYCLES)
    for key in METHODS if span else ["model"]:
        for cycles, drawn in zip(doc["N_curve"], doc[f"drawn_{key}_curve"], strict=True):
            case = inputs | {"c0": span, "N": cycles, "method": key}
            assert drawn == approx(TEMPLATE.call(case).result().values["V_limit"])


@pytest.mark.parametrize(
    ("changes", "kind"),
    [*(({"c0": span}, "class") for span in (30, 650, 670, 1090, 1110)), ({"c0": 0, "l_load": 125}, "plate")],
)
def test_both_sides_of_a_jump(opening, changes, kind):
    doc, inputs = opening
    other = TEMPLATE.call(inputs | changes).result().values[f"other_{kind}_V_limit"]
    doc.fill(inputs | changes)
    assert doc[f"V_model_{kind}"] == [approx(other)]
    assert any(f"{round(other, 1):g} kN on the other side" in text for text in doc["warning"])
    assert "other side" not in " ".join(doc.fill(inputs)["warning"])
    assert doc["warned"] == 1


@pytest.mark.parametrize(
    ("changes", "problem"),
    [
        ({"V_min": -60}, "method=ec2"),
        ({"V_min": 200}, "larger"),
        ({"V_max": None}, "must be a number"),
        ({"b": 0.3}, "must be a number"),
        ({"c0": 0.9}, "in mm"),
        ({"c0": 0, "method": "snip"}, "method=model"),
        ({"H_eps": 0.0001}, "divisor"),
        (bars([4, 25, 400]), "lower half"),
        (bars([4, 25, 5]), "sticks out"),
        (bars([4, 25, None]), "must be a number"),
        ({"s_w": None}, "must be a number"),
        ({"concrete": entries.OWN}, "compressive strength"),
        ({"concrete": "B33"}, "list"),
        ({"Rs_w_in": 300}, "choose a class"),
        ({"sigma_u_in": 300}, "below its yield"),
        ({"Rbt_in": 11.5}, "over a quarter"),
        ({"K_Ib": 0.5}, "toughness and a crack"),
    ],
)
def test_a_bad_case_has_no_verdict_and_no_limit(opening, changes, problem):
    doc, inputs = opening
    doc.fill(inputs | changes)
    assert (doc["verdict"], doc["governs"]) == ("NO VERDICT", "–")
    assert problem in doc["problem"]
    assert doc["V_limit"] != doc["V_limit"]
    with pytest.raises(RcxlError):
        TEMPLATE.call(inputs | changes).result()


HEAVY = {"b": 200, "h": 400, "concrete": "B15", "c0": 2500, "d_w": 12, "s_w": 100, **bars([4, 32, 50])}


@pytest.mark.parametrize(
    ("changes", "verdict", "warning"),
    [
        (HEAVY | {"V_max": 60, "V_min": 45}, "FAIL", "fails in bending"),
        (HEAVY | {"V_max": 36.9, "V_min": 30}, *TEMPLATE.deferred, "settle"),
        (HEAVY | {"V_max": 36.3, "V_min": 30}, *TEMPLATE.deferred, "settle"),
        ({"method": "ec2", "D_m": 250}, "PASS", "bars hold"),
        ({"method": "snip", **bars([1, 10, 50])}, "FAIL", "fails in bending"),
        ({"method": "ec2", "D_m": 250, "L_an": 100}, "INCOMPLETE: bars fail by the model", "bars FAIL"),
        ({"method": "ec2", "D_m": 250, "L_an": None}, "INCOMPLETE: anchorage not checked", "give its length"),
        ({"method": "ec2", "V_max": 50, "V_min": -5}, "INCOMPLETE: bars not checked", "does not apply"),
        (bars([40, 25, 50]) | {"V_max": 80}, "PASS", "row do not fit"),
        ({"V_min": 20, "s_w": 200, "V_max": 110}, "INCOMPLETE: both codes fail", "stricter"),
        ({"V_min": 20, "s_w": 200, "V_max": 110, "accept_model": "yes"}, "PASS", "stricter"),
    ],
)
def test_the_template_warns_and_its_report_agrees(opening, changes, verdict, warning):
    doc, inputs = opening
    doc.fill(inputs | changes)
    assert doc["verdict"].partition(" (")[0] == verdict
    assert warning in " ".join(doc["warning"])
    [sheet] = report.of_workbook(to_xlsx(doc, cached=False), {}).sheets
    assert sheet.notices == []
    assert doc["verdict"] in (sheet["verdict"], *TEMPLATE.deferred)


def test_the_capacity_in_bending_is_within_its_margin_of_rc_mult(opening):
    doc, inputs = opening
    random = Random(5)
    for _ in range(300):
        case = inputs | random_case(random)
        size, pitch = random.choice([10, 20, 40]), random.uniform(40, case["h"] / 4 - 21)
        case |= bars(*[[random.randint(1, 5), size, 40 + row * pitch] for row in range(random.randint(1, 3))])
        cells = TEMPLATE.call(case).cells
        M_ult = RC_MULT(*(cells[name] for name in ("section", "bars", "concrete", "steel")))
        doc.fill(case)
        assert M_ult == approx(doc["M_ult"], rel=doc["k_near"]), case


def test_whole_numbers_are_described_without_a_point(opening):
    cells = TEMPLATE.call(
        opening[1] | {"b": 300.0, "h": 600.0, "d_w": 10.0, "s_w": 150.0} | bars([4.0, 25.0, 50.0])
    ).cells
    assert (cells["section"], cells["bars"], cells["stirrups"]) == ("300x600", "4d25 bottom 50", "2d10 every 150")
