"""Slender members: RC_NULT with a length, and RC_BEAM_COLUMN."""

import math

import numpy as np
import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_BEAM_COLUMN, RC_DEFLECTION, RC_FORCES, RC_MULT, RC_NULT
from rcxl.functions.sections import read_section
from rcxl.materials.dbn import CONCRETES
from tests.support.columns import load_path

# Elastic in tension too, to a strain of 0.003.
ELASTIC = ("300x300", "1000 bottom 50; 1000 top 50", [[-0.003, -90], [0, 0], [0.003, 90]], "Rs=2000; eps_su=0.02")
EA, EI = 30000 * 300**2 + 2e5 * 2000, 30000 * 300**4 / 12 + 2e5 * 2000 * 100**2
EVEN = ("300x300", "1000 bottom 50; 1000 top 50", "DBN C25/30", "A500C")
UNEVEN = ("300x300", "1800 bottom 50; 300 top 50", "DBN C25/30", "A500C")


def euler(length):
    return math.pi**2 * EI / length**2 / 1e3


@pytest.mark.parametrize("length", [9000, 20000, 60000])
def test_a_straight_elastic_column_buckles_at_eulers_load(length):
    found = RC_NULT.result(*ELASTIC, 0, length).values
    assert found["N_ult"] == pytest.approx(euler(length), rel=1e-6)


@pytest.mark.parametrize(("e0", "length"), [(5, 9000), (60, 3000), (-40, 6000), (30, 5000)])
def test_an_eccentric_elastic_column_fails_where_the_secant_formula_reaches_the_limit_strain(e0, length):
    found = RC_NULT.result(*ELASTIC, e0, length).values
    N = found["N_ult"] * 1e3
    secant = 1 / math.cos(length / 2 * math.sqrt(N / EI))
    assert N / EA + N * abs(e0) * secant * 150 / EI == pytest.approx(0.003, rel=1e-5)
    assert (found["deflection"], found["governs"]) == (pytest.approx(e0 * (secant - 1), rel=1e-5), "concrete")


@pytest.mark.parametrize("share", [0.05, 0.5, 0.8])
def test_the_elastic_member_matches_the_secant_formula_and_timoshenkos_beam_columns(share):
    length, N = 9000, share * euler(9000) * 1e3
    k, secant = math.sqrt(N / EI), 1 / math.cos(math.pi / 2 * math.sqrt(share))
    cases = [
        (0, 10, None, N * 10 * secant, N * 10),
        (0, -10, None, -N * 10 * secant, -N * 10),
        (2, 0, None, 2 / k**2 * (secant - 1), 2 * length**2 / 8),
        (-8, 0, "loading=point", -4e3 / k * math.tan(k * length / 2), -2e3 * length),
        (8, 0, "loading=two-point; shear_span=2000", 4e3 / k * math.sin(k * 2000) * secant, 8e6),
        (2, -15, None, 2 / k**2 * (secant - 1) - N * 15 * secant, 2 * length**2 / 8 - N * 15),
    ]
    for load, e0, options, M, first in cases:
        found = RC_BEAM_COLUMN.result(*ELASTIC, N / 1e3, length, load, e0, None, options).values
        expected = [M / 1e6, first / 1e6, (M - first) / N, M / EI]
        assert [found[name] for name in ("M", "M_first", "deflection", "curvature")] == pytest.approx(
            expected, rel=1e-5
        )


@pytest.mark.parametrize("share", [1.001, 3, 10, 17])
def test_no_member_stands_above_eulers_load_in_a_higher_mode(share):
    for e0 in (0, 5):
        with pytest.raises(NoSolutionError, match="alone fails"):
            RC_BEAM_COLUMN(*ELASTIC, share * euler(30000), 30000, 0.01, e0)


@pytest.mark.parametrize("length", [5000, 9000, 30000])
def test_a_straight_concrete_column_buckles_at_the_tangent_modulus_load(length):
    fcd, _, eps_c1, _, a = CONCRETES["C25/30"]
    stress = np.polynomial.Polynomial([0, *a]) * fcd
    strain = np.linspace(0, eps_c1, 100001)
    N = stress(strain / eps_c1) * 300**2 + 2e5 * 2000 * strain
    stiffness = stress.deriv()(strain / eps_c1) / eps_c1 * 300**4 / 12 + 2e5 * 2000 * 100**2
    found = RC_NULT.result(*EVEN, 0, length).values
    assert found["N_ult"] == pytest.approx(np.interp(0, N - math.pi**2 * stiffness / length**2, N) / 1e3, rel=2e-5)
    assert (found["governs"], found["deflection"]) == ("instability", 0)


@pytest.mark.parametrize(
    ("section", "e0", "length"),
    [
        (EVEN, 15, 6000),
        (EVEN, 150, 9000),
        (UNEVEN, 0, 6000),
        (UNEVEN, -60, 6000),
        (("300x300", EVEN[1], "EC2 C30/37", "B500B"), 40, 7000),
        (("500x80; 200x270", "1200 bottom 50; 400 top 40", "B25; diagram=trilinear", "A400"), 30, 9000),
    ],
)
def test_instability_agrees_with_a_separate_fibre_model(section, e0, length):
    found = RC_NULT.result(*section, e0, length).values
    loads, _ = load_path(read_section(*section), length, e0, found["deflection"] * np.linspace(0.05, 1.15, 45))
    assert found["governs"] == "instability"
    assert loads.argmax() < len(loads) - 1
    assert found["N_ult"] == pytest.approx(loads.max() / 1e3, rel=1e-3)
    forces = RC_FORCES.result(*section, found["eps_top"], found["eps_bottom"]).values
    assert (forces["N"], forces["e"]) == pytest.approx((found["N_ult"], e0 + found["deflection"]))


@pytest.mark.parametrize(
    ("options", "scale", "unit_moment"),
    [
        (None, 1, lambda x: x * (6000 - x) / 2),
        ("loading=point", 1e3, lambda x: x / 2),
        ("loading=two-point; shear_span=1500", 1e3, lambda x: np.minimum(x, 1500) / 2),
    ],
)
def test_the_load_deflection_curve_agrees_with_a_separate_fibre_model(options, scale, unit_moment):
    found = RC_BEAM_COLUMN.result(*EVEN, 1200, 6000, None, 10, None, options).values
    load, deflection, M = np.array(found["curve"].rows).T
    assert (load[0], load[-1], load.max()) == (0, found["load_ult"], found["load_ult"])
    assert M * 1e6 == pytest.approx(1200e3 * (10 + deflection) + load * scale * unit_moment(3000))
    loads, _ = load_path(read_section(*EVEN), 6000, 10, deflection, 1200e3, unit_moment)
    assert load == pytest.approx(loads / scale, abs=1e-3 * found["load_ult"])
    assert RC_BEAM_COLUMN(*EVEN, 1200, 6000, load[25], 10, None, options) == pytest.approx(deflection[25], rel=1e-6)


def test_unsymmetric_steel_buckles_either_way():
    assert RC_NULT(*UNEVEN, -10, 6000, "deflection") > 0 > RC_NULT(*UNEVEN, -60, 6000, "deflection")
    upside_down = ("300x300", "1800 top 50; 300 bottom 50", *UNEVEN[2:])
    assert RC_NULT(*upside_down, 10, 6000) == pytest.approx(RC_NULT(*UNEVEN, -10, 6000), rel=1e-6)
    ours = RC_BEAM_COLUMN.result(*UNEVEN, 500, 6000, -3, 20).values
    mirror = RC_BEAM_COLUMN.result(*upside_down, 500, 6000, 3, -20).values
    for name in ("deflection", "M", "M_first", "load_ult", "curvature"):
        assert ours[name] == pytest.approx(-mirror[name])
    assert ours["eps_top"] == pytest.approx(mirror["eps_bottom"])


@pytest.mark.parametrize("concrete", ["B30", "DBN C25/30"])
def test_capacity_falls_with_length_from_the_sections(concrete):
    column = (*UNEVEN[:2], concrete, "A500")
    capacities = np.ravel(RC_NULT(*column, 30, [None, 100, 1000, 3000, 6000, 12000, 40000]))
    assert capacities[1] == pytest.approx(capacities[0], rel=3e-4)
    assert np.all(np.diff(capacities) < 0)


def test_the_two_solvers_agree_on_the_force_that_leaves_nothing_for_a_transverse_load():
    rng = np.random.default_rng(11)
    for concrete in ("B30", "DBN C20/25", "EC2 C40/50", "B25; diagram=trilinear") * 3:
        bars = f"{rng.uniform(300, 2500):.0f} bottom 45; {rng.uniform(300, 2500):.0f} top 45"
        column, options = ("300x350", bars, concrete, "A500"), f"braced; tension={rng.random() < 0.3}"
        e0, length = rng.uniform(-200, 200), rng.uniform(2000, 15000)
        found = RC_NULT.result(*column, e0, length, None, options).values
        load = math.copysign(1e-9, found["deflection"])
        assert RC_BEAM_COLUMN(*column, 0.999 * found["N_ult"], length, load, e0, "verdict", options) == "PASS"
        with pytest.raises(NoSolutionError, match="alone fails"):
            RC_BEAM_COLUMN(*column, 1.001 * found["N_ult"], length, load, e0, None, options)


@pytest.mark.parametrize("options", ["loading=uniform", "loading=point; tension=yes", "loading=two-point"])
def test_with_no_axial_force_it_is_a_beam(options):
    beam = ("300x500", "3d25 bottom 50", "B30", "A500")
    found = RC_BEAM_COLUMN.result(*beam, 0, 6000, None, None, None, options).values
    assert (found["M_failure"], found["governs"]) == (pytest.approx(RC_MULT(*beam), rel=1e-3), "concrete")
    for share in (0.3, 0.8, 0.999):
        load = share * found["load_ult"]
        expected = RC_DEFLECTION(*beam, 6000, load, None, options)
        assert RC_BEAM_COLUMN(*beam, 0, 6000, load, None, None, options) == pytest.approx(expected, rel=3e-3)


def test_a_load_beyond_failure_has_a_verdict_but_no_deflection():
    load_ult = RC_BEAM_COLUMN(*EVEN, 1000, 6000, show="load_ult")
    assert RC_BEAM_COLUMN(*EVEN, 1000, 6000, [load_ult, 1.001 * load_ult], None, "verdict") == [["PASS"], ["FAIL"]]
    assert RC_BEAM_COLUMN(*EVEN, 1000, 6000, load_ult) == RC_BEAM_COLUMN(*EVEN, 1000, 6000, show="deflection_ult")
    with pytest.raises(NoSolutionError, match="beyond the failure load"):
        RC_BEAM_COLUMN(*EVEN, 1000, 6000, 1.001 * load_ult)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ((1000, 6000), InputError, "No load is given"),
        ((-100, 6000, 5), InputError, "at least 0"),
        ((1000, 6, 5), InputError, "other units"),
        ((1000, 6000, 5, 0, None, "loading=two-point; shear_span=3500"), InputError, "more than half"),
        ((9000, 6000, 5), NoSolutionError, "squash load"),
        ((1000, 6000, 5, 900), NoSolutionError, "alone fails"),
    ],
)
def test_refusals(arguments, error, cause):
    with pytest.raises(error, match=cause):
        RC_BEAM_COLUMN(*EVEN, *arguments)
