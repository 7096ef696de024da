"""The beam template beside RC_CHECK_BEAM, in LibreOffice without the add-in."""

import math
import random
from functools import cache

import pytest

from rcxl.document.model import NO_VERDICT
from rcxl.document.xlsx import to_xlsx
from rcxl.document.xlsx.names import defined_names
from rcxl.functions import RC_MULT, RC_SHEAR
from rcxl.sheets import catalog, report
from rcxl.sheets.beam.template.call import as_calls
from rcxl.sheets.beam.template.materials import concrete_rows, steel_rows
from rcxl.verdicts import FAIL, INCOMPLETE, PASS

PLACE_COLUMNS = ("check_left", "check_span", "check_right")
RESULTS = ("verdict", "problem", "utilisation", "verdict_cautions", "check_name", *PLACE_COLUMNS)
EUROCODE = {"concrete": "EC2 C30/37", "steel": "EC2 B500B", "stirrup_steel": "B500B"}


def form(values=None):
    return catalog.template("beam").build().fill(values or {})


def inputs_of(document):
    return {symbol: document[symbol] for symbol, quantity in document.quantities.items() if quantity.entry}


@cache
def classes():
    return list(concrete_rows()), list(steel_rows())


@cache
def opening():
    return inputs_of(form())


@pytest.fixture(scope="module")
def in_cells(office):
    """What the workbook shows under each of some changes to its inputs."""
    document = form()
    names = defined_names(document)

    def shown(changes):
        variants = [{names[symbol]: value for symbol, value in change.items()} for change in changes]
        found = book.variants(variants, [names[symbol] for symbol in RESULTS])
        return [{symbol: each[names[symbol]] for symbol in RESULTS} for each in found]

    with office.open(to_xlsx(document, cached=False)) as book:
        assert book.errors() == {}
        yield shown


def seeded_bars(rng, b, slab):
    rows = {}
    for face in ("bottom", "top"):
        counts = [b / rng.choice([100, 150, 200]) if slab else rng.randint(2, int(b // 80)) for _ in range(3)]
        rows[f"{face}_count"] = counts
        rows[f"{face}_diameter"] = [rng.choice([10, 12, 16] if slab else [12, 16, 20, 25, 32]) for _ in range(3)]
        rows[f"{face}_distance"] = [rng.choice([25, 30, 35] if slab else [40, 45, 55]) for _ in range(3)]
    rows["top_count"][1] *= rng.random() < 0.7
    kinds = [None if slab else rng.choice([None, None, "above", "beside"]) for _ in range(3)]
    outer = [rows[f"{face}_distance"][at] for at, face in enumerate(("top", "bottom", "top"))]
    rows["second_count"] = [{None: 0, "above": 2, "beside": 1}[kind] for kind in kinds]
    rows["second_diameter"] = [rng.choice([12, 16, 20]) for _ in range(3)]
    rows["second_distance"] = [a + 55 * (kind == "above") for a, kind in zip(outer, kinds, strict=True)]
    return rows


def seeded_settings(rng):
    choices = {
        "w_max_given": [0.2, 0.4],
        "w_max_short_given": [0.3],
        "n_lim_given": [200, 500],
        "phi_cr_given": [1.5, 3],
        "eps_cs_given": [0, 0.0004],
        "q_given": [10, 40],
        "C_Rdc_given": [0.1],
        "gamma_b": [0.9],
        "gamma_c": [1.4],
        "alpha_cc": [0.85],
        "gamma_s": [1.1],
        "cot_max": [2],
        "k_3": [2],
        "RH": [80],
        "d_g": [32],
    }
    return {symbol: rng.choice(values) for symbol, values in choices.items() if rng.random() < 0.25}


def seeded_beam(seed):
    """Of each code in turn, and loaded so that some pass and some fail."""
    rng = random.Random(seed)
    code = ("SP63", "EC2", "DBN")[seed % 3]
    concretes, steels = ([row["list"] for row in rows if row["code"] == code] for rows in classes())
    slab, cantilever = rng.random() < 0.2, rng.random() < 0.15
    b, h = (1000, rng.choice([140, 200, 280])) if slab else (rng.choice([250, 300, 450]), rng.randrange(350, 901, 50))
    beam = {
        "member": "slab strip" if slab else "beam",
        "support": "cantilever" if cantilever else "two supports",
        "loading": rng.choice(["uniform", "point"]),
        "concrete": rng.choice(concretes[3 * (code == "SP63") :]),
        "steel": rng.choice(steels),
        "stirrup_steel": rng.choice(steels),
        "L": h * (rng.randint(8, 25) if not cantilever else 8),
        "shape": "rectangle" if slab else rng.choice(["rectangle", "T", "I"]),
        **{"b": b, "h": h, "b_top": b + rng.choice([200, 900]), "h_top": rng.choice([60, 120])},
        **{"b_bottom": b + 150, "h_bottom": rng.choice([80, 150])},
        **seeded_bars(rng, b, slab),
        "legs": [rng.choice([0, 0, 5] if slab else [2, 2, 2, 3, 4, 0]) for _ in range(3)],
        "phi_w": [rng.choice([6, 8, 10]) for _ in range(3)],
        "s_w": [rng.choice([75, 100, 150, 250]) for _ in range(3)],
        "M_Ed": [-1, 1, -1],
        "V_Ed": [1, 1, 1],
        **seeded_settings(rng),
    }
    level, moments, shears = rng.uniform(0.4, 1.1), [], []
    for call in as_calls(opening() | beam | {"support": "two supports"}).values():
        section = [call.cells[name] for name in ("section", "bars", "concrete", "steel")]
        options = "hogging" * (len(moments) != 1)
        moments.append(round(level * rng.uniform(0.5, 1) * RC_MULT(*section, options=options), 2))
        resistance = RC_SHEAR(*section, 1, call.cells["stirrups"], show="V_Rd", options=options)
        shears.append(round(rng.choice([1, -1]) * level * rng.uniform(0.5, 1) * resistance, 1))
    service = [round(M * rng.uniform(0.6, 0.8), 2) for M in moments]
    sustained = [M * rng.choice([0, 0.6, 0.8, 1]) for M in service]
    return beam | {"M_Ed": moments, "V_Ed": shears, "M_service": service, "M_sustained": sustained}


def assert_agrees(beam, cells):
    """Check by check, and place by place. It gives the verdict."""
    results = [call.result() for call in as_calls(opening() | beam).values()]
    assert cells["problem"] == ""
    # The template tries a few planes for the peak of a falling diagram, and so errs a little on the safe side.
    peak = 1e-3 if beam.get("concrete", "").startswith("DBN") else 1e-4
    for result, column in zip(results, PLACE_COLUMNS, strict=False):
        ours = {name.lower(): u for [name], [u] in zip(cells["check_name"], cells[column], strict=True)}
        ours = {name: u for name, u in ours.items() if isinstance(u, float)}
        theirs = {check.name: check.utilisation for check in result.detail.checked.checks}
        assert theirs["bending"] * (1 - 1e-4) <= ours.pop("bending") <= theirs.pop("bending") * (1 + peak)
        if any("upward" in gap for gap in result.scope.gaps):
            del ours["deflection"]
        assert ours == pytest.approx(theirs, rel=1e-7, abs=1e-12)
    verdicts = [result.values["verdict"] for result in results]
    assert cells["verdict"] == next(each for each in (FAIL, INCOMPLETE, PASS) if each in verdicts)
    assert cells["utilisation"] == pytest.approx(max(each.values["utilisation"] for each in results), rel=peak)
    for text in (text for result in results for text in result.scope.cautions if "slab" not in text):
        assert text in cells["verdict_cautions"]
    return cells["verdict"]


def test_it_agrees_with_the_function_on_seeded_beams(in_cells):
    beams = [{}, *map(seeded_beam, range(50))]
    verdicts = [assert_agrees(beam, cells) for beam, cells in zip(beams, in_cells(beams), strict=True)]
    assert verdicts.count(PASS) >= 5
    assert verdicts.count(FAIL) >= 5


def without_each_input(beam):
    for symbol, value in (opening() | beam).items():
        if isinstance(value, list):
            rows = (row for row, cell in enumerate(value) if cell is not None)
            yield from (beam | {symbol: [*value[:row], None, *value[row + 1 :]]} for row in rows)
        elif value is not None:
            yield beam | {symbol: None}


def test_no_missing_input_shows_a_pass(in_cells):
    """A setting of the other code is no input of this beam."""
    entries = {symbol: each.entry for symbol, each in form().quantities.items() if each.entry}
    for_en = {symbol for symbol, entry in entries.items() if "not (code" in entry.when or "EC2" in entry.when}
    beam = {"shape": "I", "b_top": 500, "h_top": 100, "b_bottom": 400, "h_bottom": 100}
    beam |= {"second_count": [2] * 3, "second_diameter": [12] * 3, "second_distance": [110] * 3}
    changes = [each for each in without_each_input(beam) if not for_en & each.keys()]
    changes += [EUROCODE | {symbol: None} for symbol in for_en if opening()[symbol] is not None]
    table_rows = [symbol for symbol, value in opening().items() if isinstance(value, list)]
    changes += [dict.fromkeys(table_rows), {symbol: opening()[symbol][:2] for symbol in table_rows}]
    assert [each["verdict"] for each in in_cells([beam, EUROCODE])] == [PASS, PASS]
    assert len(changes) > 80
    for change, cells in zip(changes, in_cells(changes), strict=True):
        assert cells["verdict"] in (NO_VERDICT, INCOMPLETE), change


@pytest.mark.parametrize(
    ("change", "verdict", "words"),
    [
        ({"V_Ed": [150, "75 mm", 165]}, NO_VERDICT, "Shear, row 2"),
        ({"steel": "EC2 B500B"}, NO_VERDICT, "steel of the concrete's code"),
        ({"concrete": "B3*"}, NO_VERDICT, "one from its list"),
        ({"M_service": [98, 150, -128]}, NO_VERDICT, "Left support: the service moment must have"),
        ({"M_sustained": [-72, 180, -94]}, NO_VERDICT, "Span: the long-term part"),
        ({"top_count": [3, 2, 0]}, NO_VERDICT, "Right support: give bars at the stretched face"),
        ({"bottom_count": [2, 10, 2]}, NO_VERDICT, "Span: the bars do not fit"),
        ({"bottom_count": [2, 2.5, 2]}, NO_VERDICT, "whole number"),
        ({"bottom_distance": [50, 450, 50]}, NO_VERDICT, "own half"),
        ({"L": 6}, NO_VERDICT, "Span"),
        ({"bottom_distance": [50, 15, 50]}, INCOMPLETE, "is 15 mm, which is unusual"),
        ({"M_Ed": [130, 200, -170], "M_service": [98, 150, -128], "M_sustained": [72, 110, -94]}, INCOMPLETE, "130"),
        ({"legs": [2, 0, 2], "V_Ed": [150, 10, 165]}, INCOMPLETE, "Span: the code requires stirrups"),
        ({"M_service": [None] * 3}, INCOMPLETE, "give the service moment"),
        ({"bottom_distance": [50, 20, 50]}, INCOMPLETE, "Span: the stirrups would stand out"),
        ({"q_given": 5000, "V_Ed": [300, 75, 165]}, INCOMPLETE, "is 5000 kN/m, which is unusual"),
        ({"L": 1400}, INCOMPLETE, "under 3 times the height"),
        ({"M_service": [-98, 20, -128], "M_sustained": [-72, 10, -94]}, INCOMPLETE, "upward"),
        ({"M_service": [-98, 0, 0], "M_sustained": [-72, 0, 0]}, INCOMPLETE, "upward"),
        ({"s_w": [100, 200, 250]}, FAIL, "Shear: inclined section, right support"),
    ],
)
def test_the_banner_names_the_cause(change, verdict, words):
    document = form(change)
    assert document["verdict"] == verdict
    assert words in document.summary()


def test_it_warns_where_the_long_term_load_alone_may_govern():
    beam = {"V_Ed": [180, 75, 165], "M_sustained": [-98, 120, -94]}
    assert "gamma_b=0.9" in form(beam)["verdict_cautions"]
    assert "gamma_b=0.9" not in form(beam | {"gamma_b": 0.9})["verdict_cautions"]


@pytest.mark.parametrize(("q", "verdict"), [(200, INCOMPLETE), ("200 kN/m", PASS)])
def test_a_typed_unit_settles_a_setting_for_the_report_too(q, verdict):
    document = form({"q_given": q})
    assert document["verdict"] == verdict
    assert {sheet["verdict"] for sheet in report.of_workbook(to_xlsx(document, cached=False), {}).sheets} == {verdict}


def test_a_beam_with_no_service_load_is_not_taken_as_lifted():
    assert form({"M_service": [0] * 3, "M_sustained": [0] * 3})["verdict"] == PASS


def test_a_simple_span_has_supports_with_no_moment():
    pinned = {"M_Ed": [0, 200, 0], "M_service": [0, 150, 0], "M_sustained": [0, 110, 0]}
    document = form(pinned)
    assert document["verdict"] == PASS
    assert document["f_long_sp"][1] == pytest.approx(5 / 48 * 6000**2 * document["kappa_long_sp"][1])
    assert document["As"][0] == pytest.approx(2 * math.pi * 25**2 / 4)


def test_the_report_has_a_sheet_for_each_place():
    filled = to_xlsx(form(EUROCODE | {"alpha_cc": 0.85, "s_w": [100, 200, 400]}), cached=False)
    sheets = report.of_workbook(filled, {"member": "B1"}).sheets
    assert [sheet.block.member for sheet in sheets] == ["B1, left support", "B1, span", "B1, right support"]
    assert [sheet["verdict"] for sheet in sheets] == [PASS, PASS, FAIL]
    assert [sheet.notices for sheet in sheets] == [[], [], []]
    assert sheets[1]["Rb"] == pytest.approx(0.85 * 30 / 1.5)
