"""RC_BIAXIAL and RC_MXMY, and the functions of one axis with the new shapes."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from rcxl.functions import (
    RC_AS_REQ,
    RC_BEAM_COLUMN,
    RC_BIAXIAL,
    RC_MCRC,
    RC_MCURVE,
    RC_MULT,
    RC_MULT_BLOCK,
    RC_MXMY,
    RC_NM,
    RC_NULT,
    RC_STATE,
    RC_UTILISATION,
    InputError,
    NoSolutionError,
)
from tests.support.shapes import BLOCK, fibre_forces

CASES = json.loads((Path(__file__).parents[2] / "data" / "biaxial_cases.json").read_text(encoding="utf-8"))
COLUMN = ("400x600", "8d25 around 50", "B30", "A500")
ELL = (
    "POLYGON ((0 0, 600 0, 600 200, 200 200, 200 500, 0 500))",
    "d20 at (50 50) (550 50) (550 150) (50 450) (150 450)",
    "B30",
    "A500",
)
# One section twice: as a polygon with bars at coordinates, and as strips with rows.
POLYGON = ("POLYGON ((0 0, 300 0, 300 500, 0 500))", "d25 at (50 50) (150 50) (250 50); d12 at (50 460) (250 460)")
STRIPS = ("300x500", "3d25 bottom 50; 2d12 top 40")


def arguments(case):
    return [case[name] for name in ("section", "bars", "concrete", "steel", "N", "Mx", "My")]


def test_the_reference_cases_just_fail():
    assert [RC_BIAXIAL(*arguments(case)) for case in CASES] == approx([1] * 42, abs=1e-5)


def test_a_load_past_a_limit_strain_fails_though_a_greater_one_is_within_it():
    # A corner of this channel passes its limit at 0.9997 of the load, is back within it at 1, and passes it at 1.0005.
    *section, N, Mx, My = arguments(next(case for case in CASES if case["N"] == 6125))
    assert RC_BIAXIAL(*section, 0.9999 * N, 0.9999 * Mx, 0.9999 * My, "verdict") == "FAIL"


def test_the_outputs_describe_a_plane_in_equilibrium():
    values, _, check = RC_BIAXIAL.result(*COLUMN, 1500, 250, 120)
    assert fibre_forces(check.state) * values["utilisation"] == approx([1500e3, 250e6, 120e6], rel=1e-4)
    # The top right corner is at the limit, and the neutral axis falls to the right.
    assert -90 < values["angle"] < 0
    angle = math.radians(values["angle"])
    for i, (x, y, _, strain, stress, _) in enumerate(values["bars"].rows, 1):
        depth = (600 - y) * math.cos(angle) - (400 - x) * math.sin(angle)
        assert strain == values[f"eps_{i}"] == approx(0.0035 * (1 - depth / values["x"]))
        assert stress == values[f"sigma_{i}"] == approx(min(max(200000 * strain, -435), 400))
    assert RC_BIAXIAL(*COLUMN, 0, 0, -100, "angle") == 90


def test_many_loads_and_none():
    found = RC_BIAXIAL(*COLUMN, [0, 1000, -500, "x"], [0, 0, 0, 1], 0)
    steel = 8 * math.pi * 25**2 / 4
    assert [row[0] for row in found[:3]] == approx([0, 1e6 / (17 * 240000 + 400 * steel), 5e5 / (435 * steel)])
    assert isinstance(found[3][0], InputError)


def test_the_scope_names_what_is_not_checked():
    scope = RC_BIAXIAL.result(*COLUMN, 1500, 250, 120).scope
    assert "bending about both axes" in scope.checked
    assert {"slenderness", "shear"} <= set(scope.not_checked)


def test_a_doubt_is_raised_each_time_that_a_shape_is_used():
    for _ in range(2):
        assert RC_BIAXIAL("D600", "12d25 around 60", 200, "A500", 100, 10, 10, "verdict") == "INCOMPLETE"


def test_a_crushing_prestress_is_refused():
    with pytest.raises(NoSolutionError, match="prestress alone"):
        RC_BIAXIAL("200x200", [[1500, 170, "K1400", 1000]], "B15", None, 10, 1, 1)


def test_the_curve_is_closed_and_meets_the_capacities_about_each_axis():
    header, *curve = RC_MXMY(*COLUMN, 1500, None, "points=8")
    assert header == ["Mx, kN·m", "My, kN·m"]
    assert len(curve) == 9
    assert curve[0] == curve[-1]
    assert curve[0] == approx([RC_MULT("400x600", "3d25 top 50; 2d25 top 300; 3d25 bottom 50", "B30", "A500", 1500), 0])
    assert curve[2] == approx([0, RC_MULT("600x400", "3d25 top 50; 2d25 top 200; 3d25 bottom 50", "B30", "A500", 1500)])
    with pytest.raises(NoSolutionError, match="squash"):
        RC_MXMY(*COLUMN, 6000)


def test_a_round_column_with_a_stress_block_has_its_closed_form():
    # The block is 0.77·x deep. With x = 250, its segment and the bars give N and M.
    a = math.acos(1 - 0.77 * 250 / 300)
    N, M = 34 * 300**2 * (a - math.sin(2 * a) / 2), 34 * 2 / 3 * (300 * math.sin(a)) ** 3
    for k in range(12):
        y = 240 * math.cos(k * math.pi / 6)
        force = math.pi * 25**2 / 4 * min(max(600 * (y - 50) / 250, -500), 500)
        N, M = N + force, M + force * y
    assert RC_MULT("D600", "12d25 around 60", BLOCK, "Rs=500; Rsc=500", N / 1e3) == approx(M / 1e6, rel=1e-8)


@pytest.mark.parametrize("concrete", ["B30", "DBN C25/30"])
@pytest.mark.parametrize(
    ("function", "rest"),
    [
        (RC_MULT, (300, None, "hogging; deduct")),
        (RC_MULT, (0, "z")),
        (RC_STATE, (120, 200, "sigma_top")),
        (RC_STATE, (20, 0, None, "tension")),
        (RC_MCURVE, (400, None, "points=6")),
        (RC_NULT, (60, 7000)),
        (RC_NULT, (-300, None, None, "pull")),
        (RC_UTILISATION, (900, 150)),
        (RC_MCRC, (200,)),
    ],
    ids=lambda each: getattr(each, "__name__", ""),
)
def test_a_polygon_gives_the_numbers_of_its_strips(function, rest, concrete):
    shape, strips = (function(*section, concrete, "A500", *rest) for section in (POLYGON, STRIPS))
    if function is RC_MCURVE:
        shape, strips = np.array(shape[1:]), np.array(strips[1:])
    assert shape == approx(strips, rel=2e-5, abs=1e-12)


def test_the_diagram_of_a_polygon_is_that_of_its_strips():
    shape, strips = (RC_NM(*section, "B30", "A500", None, "points=12")[1:] for section in (POLYGON, STRIPS))
    assert np.array(shape) == approx(np.array(strips), rel=1e-7, abs=1e-6)


def test_an_ell_tilts_its_neutral_axis_unless_it_is_held_level():
    values, _, state = RC_MULT.result(*ELL, 500)
    assert values["My"] == 0
    assert values["angle"] < -20
    assert fibre_forces(state) == approx([500e3, values["M_ult"] * 1e6, 0], rel=1e-4, abs=2e4)
    assert RC_BIAXIAL(*ELL, 500, values["M_ult"], 0) == RC_UTILISATION(*ELL, 500, values["M_ult"]) == 1
    held = RC_MULT.result(*ELL, 500, None, "level").values
    rows = "2d20 bottom 50; 1d20 bottom 150; 2d20 top 50"
    assert held["M_ult"] == approx(RC_MULT("200x300; 600x200", rows, "B30", "A500", 500), rel=1e-9)
    assert held["angle"] == 0
    assert RC_BIAXIAL(*ELL, 500, held["M_ult"], held["My"]) == approx(1)


def test_an_ell_below_its_capacity():
    state = RC_STATE.result(*ELL, 80, 200).detail
    assert fibre_forces(state) == approx([200e3, 80e6, 0], rel=1e-4, abs=1e4)
    assert RC_MCURVE(*ELL, 200)[-1][1] == RC_MULT(*ELL, 200)
    cracking = RC_MCRC.result(*ELL).detail
    assert fibre_forces(cracking) == approx([0, cracking.Mx, 0], rel=1e-3, abs=2e4)
    assert cracking.eps_least == approx(-cracking.section.regions[0].concrete.eps_btu)


def test_the_diagram_of_an_ell_stays_at_no_my():
    values, warnings, _ = RC_NM.result(*ELL, None, "points=12")
    N, M = np.array(values["curve"].rows).T
    assert np.ravel(RC_BIAXIAL(*ELL, N, M, 0)) == approx(1, abs=1e-7)
    assert N.max() < values["N_squash"]
    assert "My = 0" in warnings[0]


def test_the_steel_that_a_pile_needs_just_carries_its_load():
    area = RC_AS_REQ("D600", "12d? around 60", "B30", "A500", 400, 1000)
    diameter = math.sqrt(4 * area / 12 / math.pi)
    assert RC_MULT("D600", f"12d{diameter} around 60", "B30", "A500", 1000) == approx(400, rel=1e-7)
    assert RC_AS_REQ("D600", "12d? around 60", "B30", "A500", 10, 1000) == 0


def test_functions_that_take_no_shape_say_so():
    pile = ("D600", "12d25 around 60", "B30", "A500")
    for call in (lambda: RC_MULT_BLOCK(*pile), lambda: RC_BEAM_COLUMN(*pile, 500, 6000, 10)):
        with pytest.raises(InputError, match="strips"):
            call()
    with pytest.raises(InputError, match="strips"):
        RC_MCRC(*pile, 0, None, "K_Rb=1.1")
