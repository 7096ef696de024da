import math

import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_DEFLECTION, RC_MCURVE, RC_MULT, RC_STATE, InputError, NoSolutionError
from tests.support.fibres import Fibres, plastic_law, points_law

BEAM = ("300x500", "1500 bottom 50", "Rb=30; Eb=30000", 500)
FIBRES = Fibres([(300, 500, points_law([0, 0.001], [0, 30]))], [(1500, 450, plastic_law(500))], 1000)
n_As = 1500 * 200000 / 30000
X = (math.sqrt(n_As**2 + 2 * 300 * n_As * 450) - n_As) / 300
EI = 30000 * (300 * X**3 / 3 + n_As * (450 - X) ** 2)


def test_state_of_the_cracked_elastic_section():
    values = RC_STATE.result(*BEAM, 100).values
    assert (values["curvature"], values["x"]) == approx((100e6 / EI, X), rel=1e-8)
    assert values["sigma_s"] == approx(-100e6 / (1500 * (450 - X / 3)), rel=1e-8)
    assert values["sigma_b"] == approx(2 * 100e6 / (300 * X * (450 - X / 3)), rel=1e-8)


@pytest.mark.parametrize(("M", "N"), [(300, 0), (-2, 0), (200, 1500), (-150, 3000), (0, 2000), (70, -300)])
def test_state_is_in_equilibrium(M, N):
    values = RC_STATE.result(*BEAM, M, N).values
    assert FIBRES.forces(values["eps_top"], values["curvature"]) == approx((N * 1e3, M * 1e6), rel=1e-4, abs=2000)


def test_state_at_rest_at_capacity_and_beyond():
    assert RC_STATE(*BEAM, 0) == RC_STATE(*BEAM, 0, 0, "eps_top") == 0
    with pytest.raises(NoSolutionError, match="no neutral axis"):
        RC_STATE(*BEAM, 0, 0, "x")
    assert RC_STATE(*BEAM, RC_MULT(*BEAM), 0, "eps_b") == approx(0.0035)
    with pytest.raises(NoSolutionError, match="beyond the capacity"):
        RC_STATE(*BEAM, RC_MULT(*BEAM) * 1.00001)


def test_state_stays_uncracked_up_to_the_cracking_moment():
    beam = ("300x500", "500 bottom 50; 500 top 50", "Rb=30; Rbt=3; Eb=30000; eps_btu=0.0001", 500)
    inertia = 300 * 500**3 / 12 + 1000 * 200 / 30 * 200**2
    cracking = 3 * inertia / 250 / 1e6
    assert RC_STATE(*beam, 0.9999 * cracking, options="tension") == approx(0.9999 * 0.0001 / 250, rel=1e-7)
    assert RC_STATE(*beam, 1.0001 * cracking, options="tension") > 5 * 0.0001 / 250


@pytest.mark.parametrize(("N", "options"), [(0, ""), (1500, ""), (-200, ""), (800, "hogging")])
def test_curve_matches_fibres_and_ends_at_the_limit_state(N, options):
    curvature, M, *_ = np.array(RC_MCURVE(*BEAM, N, None, f"points=20; {options}")[1:]).T
    assert len(M) == 20
    assert M == approx(FIBRES.moment_at(curvature, N * 1e3) / 1e6, abs=0.01)
    assert (curvature[0], curvature[-1]) == (0, RC_MULT(*BEAM, N, "curvature", options))
    assert M[-1] == RC_MULT(*BEAM, N, None, options)


def test_curve_beyond_the_peak():
    column = ("300x500", "1500 bottom 50; 1500 top 50", "DBN C20/25", "A400C", 2200)
    curvature, M, top, _ = np.array(RC_MCURVE(*column, None, "beyond_peak")[1:]).T
    assert np.all(np.diff(curvature) > 0)
    assert M[-1] < M.max() == RC_MULT(*column)
    assert top[-1] == approx(0.00344)


@pytest.mark.parametrize(
    ("load", "options", "expected"),
    [
        (20, None, 5 * 20 * 6000**4 / 384),
        (60, "loading=point", 60e3 * 6000**3 / 48),
        (60, "loading=two-point", 30e3 * 2000 * (3 * 6000**2 - 4 * 2000**2) / 24),
        (60, "loading=two-point; shear_span=900", 30e3 * 900 * (3 * 6000**2 - 4 * 900**2) / 24),
        (-5, "support=cantilever", -5 * 6000**4 / 8),
        (-15, "support=cantilever; loading=point", -15e3 * 6000**3 / 3),
        (0, None, 0),
    ],
)
def test_elastic_deflections(load, options, expected):
    assert RC_DEFLECTION(*BEAM, 6000, load, None, options) == approx(expected / EI, rel=1e-7)


def test_a_cantilever_under_gravity_hogs():
    found = RC_DEFLECTION("300x500", "1500 top 50", *BEAM[2:], 6000, 5, None, "support=cantilever")
    assert found == approx(5 * 6000**4 / 8 / EI, rel=1e-7)


def test_deflection_past_yield_against_a_sum_along_the_span():
    load = 0.999 * 8 * RC_MULT(*BEAM) / 36
    curvature = np.linspace(0, RC_MULT(*BEAM, show="curvature"), 600)
    x = np.arange(0.05, 3000, 0.1)
    along = np.interp(load * x * (6000 - x) / 2, FIBRES.moment_at(curvature), curvature)
    assert RC_DEFLECTION(*BEAM, 6000, load) == approx((along * x).sum() * 0.1, rel=3e-4)
    with pytest.raises(NoSolutionError, match="beyond the capacity"):
        RC_DEFLECTION(*BEAM, 6000, 1.002 * load)


def test_deflection_with_prestress_includes_the_camber():
    beam = ("300x500", [[400, 400, "Rs=1500", 1000], [400, 100, 500]], [[-0.0008, -24], [0.002, 60]], None)
    stiffness = 30000 * 300 * 500**3 / 12 + 800 * 200000 * 150**2
    for load in (0, 5, 40):
        expected = (5 * load * 6000**4 / 384 - 400e3 * 150 * 6000**2 / 8) / stiffness
        assert RC_DEFLECTION(*beam, 6000, load) == approx(expected, rel=1e-6)


def test_a_span_in_metres_or_a_stray_shear_span_is_refused():
    with pytest.raises(InputError, match="other units"):
        RC_DEFLECTION(*BEAM, 6, 20)
    with pytest.raises(InputError, match="two-point only"):
        RC_DEFLECTION(*BEAM, 6000, 20, None, "shear_span=1000")
