"""RC_PICK_BARS: its bars pass when they are fed back, and no lighter ones do."""

import math

import pytest
from pytest import approx

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_CHECK_BEAM, RC_MULT, RC_PICK_BARS
from tests.support.picking import fed_back, lightest_by_trial, seeded_job

SP, EN = ("B25", "A500"), ("EC2 C30/37", "B500B")


def test_its_bars_pass_when_fed_back():
    picked = 0
    for job in map(seeded_job, range(27)):
        try:
            result = RC_PICK_BARS.result(**job)
        except NoSolutionError:
            continue
        picked += 1
        as_column = job["section"] == "D600" or any("RC_CHECK_COLUMN" in each for each in result.scope.cautions)
        for bars, *_ in result.values["choices"].rows[:2]:
            assert max(fed_back(job, bars, as_column).values()) <= 1 + 1e-9, (job, bars)
    assert picked >= 22


@pytest.mark.parametrize("materials", [SP, EN])
@pytest.mark.parametrize(
    ("b", "h", "M", "M_service"),
    [(300, 600, 20, None), (300, 600, 250, None), (250, 500, -230, None), (400, 700, 420, 370), (1000, 200, 45, None)],
)
def test_no_lighter_bars_pass(materials, b, h, M, M_service):
    options = "diameters=10 12 16 20 25" + f"; M_service={M_service}" * bool(M_service)
    job = {"section": f"{b}x{h}", "concrete": materials[0], "steel": materials[1], "M": M, "cover": 25, "N": 0}
    job |= {"options": options}
    assert RC_PICK_BARS(**job, show="As") == approx(lightest_by_trial(job, (10, 12, 16, 20, 25)))


@pytest.mark.parametrize("materials", [SP, EN])
def test_compression_bars_are_added_so_that_the_main_bars_yield(materials):
    bars = RC_PICK_BARS("300x500", *materials, 480, 25)
    assert "top" in bars and "top" not in RC_PICK_BARS("300x500", *materials, 250, 25)
    result = RC_CHECK_BEAM.result("300x500", bars, *materials, 480, 100, "2d8@100")
    assert (result.values["verdict"], result.scope.cautions) == ("PASS", ())


def test_a_tension_that_cracks_both_faces_gets_bars_at_both():
    bars = RC_PICK_BARS("300x500", *SP, 30, 25, -126, options="M_service=21")
    assert "top" in bars and "bottom" in bars
    assert RC_CHECK_BEAM("300x500", bars, *SP, 30, 10, "2d8@150", 21, show="verdict", options="N=-126") == "PASS"


def test_the_depth_of_compression_may_be_limited():
    free, limited = (RC_PICK_BARS("300x500", *EN, 340, 25, options=each) for each in ("", "xi_max=0.35"))
    depths = [RC_MULT("300x500", bars, *EN, show="x") for bars in (free, limited)]
    assert depths[0] > 0.35 * 460 > depths[1]


def test_the_bars_lie_under_the_cover_and_the_stirrup():
    assert RC_PICK_BARS("300x600", *EN, 250, 30, options="diameters=20; stirrup=10") == "4d20 bottom 50"
    assert RC_PICK_BARS("1000x180", *EN, -22, 20, options="diameters=10") == "d10@225 top 25"
    assert RC_PICK_BARS("300x600", *EN, 250, 30, show="As", options="diameters=20") == approx(400 * math.pi)


@pytest.mark.parametrize(
    ("cells", "error", "words"),
    [
        (("200x300", *SP, 900, 25), NoSolutionError, "not strong enough"),
        (("D500", *SP, 100, 40, 0, None, "M_service=70; diameters=25"), NoSolutionError, "crack width cannot be"),
        (("200x300", *SP, 10, 95), InputError, "no room"),
        (("300x500", "B25", "K1400", 100, 25), NoSolutionError, "strand"),
        (("300x500", *SP, 100, 25, 0, None, "M_long=50"), InputError, "M_service"),
    ],
)
def test_refusals(cells, error, words):
    with pytest.raises(error, match=words):
        RC_PICK_BARS(*cells)
