"""The site form's ordinary formulas, in LibreOffice, against the functions."""

import numpy as np
import pytest

from rcxl.document.xlsx import to_xlsx
from rcxl.errors import InputError
from rcxl.functions import RC_CRACK_DEPTH, RC_CRACK_LIMIT, RC_CRACK_STRESS, RC_RELIABILITY_BOTH, RC_RELIABILITY_K
from rcxl.sheets import catalog
from rcxl.sheets.reliability.template import TEMPLATE

NO_GAUGES = dict.fromkeys(("y_1", "eps_1", "y_2", "eps_2"))


def column(values):
    return [[float(value)] for value in values]


@pytest.fixture(scope="module")
def book(office):
    with office.open(to_xlsx(TEMPLATE.build(), cached=False)) as opened:
        yield opened


def test_the_example_passes_without_the_add_in(book):
    assert (book["verdict"], book.errors()) == ("PASS", {})
    assert book["depths"][0] == pytest.approx([RC_CRACK_DEPTH([20, 120], [520, 205])])


def test_the_papers_example(book):
    readings = {"widths": [0.3, 0.35, 0.4], "x_own": [500, 550, 600], "strengths": [18, 20, 22]}
    inputs = NO_GAUGES | {"h_0": 800, "K_own": 5e-5} | {name: column(values) for name, values in readings.items()}
    [found] = book.variants([inputs], ["beta_b", "N_b", "R_b"])
    assert found == pytest.approx({"beta_b": 2.33492, "N_b": 0.99571, "R_b": 1}, abs=5e-6)


def test_it_agrees_with_the_functions_on_both_branches(book):
    rng, variants, expected = np.random.default_rng(7), [], []
    for _ in range(30):
        widths = rng.uniform(0.15, 0.4) * rng.uniform(0.8, 1.2, rng.integers(2, 9))
        strengths, steel = rng.uniform(6, 14) * rng.uniform(0.8, 1.2, 4), rng.uniform(380, 460, rng.integers(1, 4))
        upper, lower = rng.uniform(480, 560, 3), rng.uniform(180, 250, 3)
        duration, alpha, count = rng.choice(["short", "long"]).item(), rng.uniform(0.02, 0.3), int(rng.integers(3, 7))
        samples = {"widths": widths, "strengths": strengths, "steel_strengths": steel, "eps_1": upper, "eps_2": lower}
        settings = {"duration": duration, "alpha": alpha, "n_bars": count, "N_req": 0.9}
        variants.append(settings | {name: column(values) for name, values in samples.items()})
        beam = RC_RELIABILITY_K.result("300x600", f"{count}d22 bottom 50", "B25", "A400", None, f"duration={duration}")
        depths = [RC_CRACK_DEPTH([20, 120], pair) for pair in zip(upper, lower, strict=True)]
        concrete, bars = (widths, depths, strengths, beam.values["K"]), (steel, beam.values["K_s"], alpha)
        both, limit = RC_RELIABILITY_BOTH.result(*concrete, *bars), RC_CRACK_LIMIT.result(*concrete, 0.9, *bars)
        expected.append(
            {"N": both.values["N"], "R_": both.values["R"], "a_lim": limit.values["width"]}
            | {"verdict": limit.values["verdict"]}
        )
    for found, wanted in zip(book.variants(variants, [*expected[0]]), expected, strict=True):
        assert found.pop("verdict") == wanted.pop("verdict")
        assert found == pytest.approx(wanted, rel=1e-9, abs=1e-12)
    assert 5 < sum(each["N"] == 0 for each in expected) < 25


def test_a_known_moment_corrects_the_depths_only_downward(book):
    stress = RC_CRACK_STRESS("300x600", "4d22 bottom 50", "B25", "A400", 0.2)
    lesser, greater = book.variants([{"M": 200}, {"M": 180}], ["a_Y", "b_Y"])
    assert lesser["a_Y"] == pytest.approx(RC_CRACK_DEPTH([20, 120], [520, 205], 200, stress, "4d22", 550))
    assert (greater["a_Y"], lesser["b_Y"]) == pytest.approx((book["a_Y"], book["b_Y"]))


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({"widths": [[0.2]]}, "no spread"),
        ({"strengths": [[12], [12], [12]]}, "no spread"),
        (NO_GAUGES | {"x_own": [[190]]}, "no spread"),
        ({"widths": [[0.2], [-0.22]]}, "at least 0"),
        ({"widths": [[0.0002], [0.0003]]}, "in mm"),
        ({"widths": [[0.2], ["about 0.25"], [0.22]]}, "a number"),
        ({"steel_strengths": None}, "limit stress"),
        ({"eps_2": [[205], [235]]}, "both gauges"),
        ({"eps_2": [[205], [235], [900]]}, "falling with depth"),
        ({"x_own": [[190]]}, "depth alone"),
        (NO_GAUGES | {"x_own": [[500], [600]]}, "outside the beam"),
        ({"alpha": 1}, "below 1"),
        ({"alpha": 5}, "at most 1"),
        ({"K_own": 5e-11}, "1/MPa"),
        ({"K_own": 0.01}, "times the beam's"),
        ({"M": 20}, "disagree"),
    ],
)
def test_bad_readings_give_neither_a_verdict_nor_a_number(book, inputs, cause):
    [found] = book.variants([inputs], ["verdict", "problem", "N", "N_b", "N_s"])
    assert cause in found.pop("problem")
    assert (found.pop("verdict"), found.pop("N")) == ("NO VERDICT", "#N/A")
    assert set(found.values()) <= {"#N/A", 0}


def test_a_filled_form_is_reported_with_its_working():
    form = TEMPLATE.build()
    inputs = {symbol: form[symbol] for symbol, quantity in form.quantities.items() if quantity.entry}
    call = TEMPLATE.call(inputs | {"n_bars": 6})
    sheet = catalog.sheet(call)
    assert (sheet.template, sheet["n_bars"], sheet["verdict"]) == ("", 6, "FAIL")
    assert sheet["N"] == pytest.approx(call.result().values["N"])
    with pytest.raises(InputError, match="no spread"):
        TEMPLATE.call(inputs | {"X": [0.2]})


def test_a_narrow_spread_is_flagged(book):
    assert book["spreads"] == "wide enough"
    [found] = book.variants([{"strengths": [[12], [12.1]]}], ["spreads", "verdict"])
    assert found == {"spreads": "TOO NARROW", "verdict": "INCOMPLETE: narrow spread"}
    assert RC_CRACK_LIMIT([0.2, 0.25], [500, 600], [20, 20.1], 5e-5, 0.99, show="verdict") == found["verdict"]
