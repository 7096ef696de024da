import json
import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_AS_REQ, RC_MULT, RC_MULT_BLOCK, RC_MULT_STEPS, RC_UTILISATION, InputError, NoSolutionError
from tests.support.fibres import Fibres, bisect, plastic_law, points_law

CASES = json.loads((Path(__file__).parents[2] / "data" / "section_cases.json").read_text())
BEAM = ("300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500")
SPECIMEN = ("120x180", "2d8 bottom 20; 2d8 top 20", "Rb=30.6; Eb=30700", 478)
PRINTED = ("120x180", "157 bottom 20; 157 top 20", "Rb=30.6; Eb=30700", 522)


def arguments(case):
    concrete = "; ".join(f"{key}={case[key]}" for key in ("Rb", "eps_b1", "eps_bu"))
    steel = "; ".join(f"{key}={case[key]}" for key in ("Rs", "Es", "eps_su"))
    return case["strips"], case["bars"], concrete, steel, case["N_kN"]


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_reference_sections(case):
    assert RC_MULT(*arguments(case)) == approx(case["M_kNm"], rel=1e-9)
    assert RC_MULT(*arguments(case), "x") == approx(case["x_mm"], rel=1e-9)
    assert RC_MULT_STEPS(*arguments(case), "M_ult") == approx(case["M_kNm"], rel=1e-4)


@pytest.mark.parametrize("seed", range(25))
def test_random_sections_against_fibres(seed):
    rng = np.random.default_rng(seed)
    sizes = rng.uniform([100, 60], [900, 400], (rng.integers(1, 4), 2)).tolist()
    height, Rb, Rs = sum(h for _, h in sizes), rng.uniform(8, 40), rng.uniform(200, 700)
    bars = [[rng.uniform(50, 1500), share * height] for share in (0.9, *rng.uniform(0.05, 0.9, rng.integers(0, 4)))]
    steel = points_law([-0.025, -Rs / 2e5, Rs / 2e5, 0.025], [-1.2 * Rs, -Rs, Rs, 1.2 * Rs])
    fibres = Fibres([(*size, points_law([0, 0.0015], [0, Rb])) for size in sizes], [(*b, steel) for b in bars], 20000)
    N = rng.uniform(0, 0.4) * Rb * sum(w * h for w, h in sizes)

    def plane(x):
        curvature = np.minimum(0.0035 / x, 0.025 / np.maximum(0.9 * height - x, 1e-9))
        return curvature * x, curvature

    x = bisect(lambda x: fibres.forces(*plane(x))[0] - N, 1e-6, height, 45)
    found = RC_MULT(sizes, bars, Rb, f"Rs={Rs}; diagram=hardening; sigma_u={1.2 * Rs}", N / 1e3)
    assert found == approx(fibres.forces(*plane(x))[1] / 1e6, rel=1e-6)


@pytest.mark.parametrize(
    ("beam", "eps_b", "curvature", "x", "top_row", "M", "block_x", "block_M", "governs"),
    [
        (PRINTED, 0.0035, 1.566e-4, 22.35, 0.000368, 12.200, 22.3, 12.20, "concrete"),
        (SPECIMEN, 0.003153, 1.760e-4, 17.92, -0.000366, 7.413, 13.09, 7.374, "steel"),
    ],
)
def test_the_papers_beam(beam, eps_b, curvature, x, top_row, M, block_x, block_M, governs):
    values = RC_MULT.result(*beam).values
    assert [values[name] for name in ("eps_b", "curvature", "x", "M_ult")] == approx([eps_b, curvature, x, M], rel=4e-4)
    assert values["eps_2"] == approx(top_row, abs=5e-7)
    assert values["governs"] == governs
    assert RC_MULT_BLOCK(*beam) == approx(block_M, rel=4e-4)
    assert RC_MULT_BLOCK(*beam, None, "x") == approx(block_x, rel=2e-3)


def test_published_limit_force_examples():
    capped = ("300x700", "4826 bottom 70; 339 top 30", 11.5, 355)
    assert RC_MULT_BLOCK(*capped) == approx(606.2, abs=0.1)
    assert RC_MULT_BLOCK(*capped, show="xi") == approx(0.531, abs=5e-4)
    assert "over-reinforced" in RC_MULT_BLOCK(*capped, show="why")
    tee = ("400x100; 200x500", "1964 bottom 70", 14.5, 340)
    assert RC_MULT_BLOCK(*tee) == approx(314.8, abs=0.05)
    assert RC_MULT_BLOCK(*tee, show="x") == approx(130.3, abs=0.05)


def test_limit_forces_with_axial_force_and_hogging():
    column = ("300x500", "1000 bottom 50; 1000 top 50", 17, 400)
    x = 600e3 / (17 * 300)
    assert RC_MULT_BLOCK(*column, 600) == approx((600e3 * (250 - x / 2) + 400e3 * 400) / 1e6)
    assert RC_MULT_BLOCK(*column, 600, None, "hogging") == approx(-RC_MULT_BLOCK(*column, 600))
    for N in (2000, -500):
        with pytest.raises(NoSolutionError):
            RC_MULT_BLOCK(*column, N)


def test_the_steps_are_the_papers():
    header, *rows = RC_MULT_STEPS(*SPECIMEN, options="tolerance=0.01")
    steps = [dict(zip(header, row, strict=True)) for row in rows]
    assert [step["eps_b"] for step in steps] == approx([0.0035, 0.00315, 0.003185])
    Rb, b, eps_b1, area = 30.6, 120, 30.6 / 30700, 32 * math.pi
    for step in steps:
        eps_b = step["eps_b"]
        chi = (eps_b + 0.025) / 160
        forces = {d: area * np.clip(2e5 * (eps_b - chi * d), -478, 478) for d in (20, 160)}
        residual = Rb * b * (2 * eps_b - eps_b1) / (2 * chi) + sum(forces.values())
        M = Rb * b * (3 * eps_b**2 - eps_b1**2) / (6 * chi**2) + sum(f * (eps_b / chi - d) for d, f in forces.items())
        assert (step["residual, kN"], step["M, kN·m"]) == approx((residual / 1e3, M / 1e6))


@pytest.mark.parametrize(
    "case",
    [
        ("300x500", "9000 bottom 50", "B15", "A500", 0, None, None),
        ("300x500", "9000 bottom 50", "DBN C20/25", "A500", 0, None, None),
        (*BEAM, 2900, None, "hogging"),
        (*BEAM, -700, None, None),
        ("300x500", [[600, 450, "A240"], [300, 420, "K1500", 900]], "B40", None, 0, None, "deduct"),
    ],
)
def test_the_steps_end_at_the_ultimate_moment(case):
    assert RC_MULT_STEPS(*case)[-1][-1] == approx(RC_MULT(*case), rel=1e-4)


def test_axial_force_from_pure_tension_to_squash_and_no_further():
    column = ("300x500", "1000 bottom 50; 400 top 50", "B30", "A400")
    assert RC_MULT(*column, -476) == approx(340 * 600 * 200 / 1e6)
    assert RC_MULT(*column, 2550 + 476) == approx(-340 * 600 * 200 / 1e6)
    assert "other sign" in RC_MULT(*column, 3020, "why")
    with pytest.raises(NoSolutionError, match="squash load of 3026 kN"):
        RC_MULT(*column, 3026.01)
    with pytest.raises(NoSolutionError, match="tension, -476 kN"):
        RC_MULT(*column, -476.01)


def test_neutral_axis_exactly_on_a_flange_edge_and_a_bar():
    x, fullness = 100, 1 - 0.0015 / 0.0035 / 2
    area = 17 * 600 * x * fullness / 400
    beam = ([[600, x], [200, 400]], [[area, 450], [500, x]], 17, 400)
    about_axis = 17 * 600 * x**2 * (3 - (0.0015 / 0.0035) ** 2) / 6 + area * 400 * 350
    assert RC_MULT(*beam, show="x") == approx(x, rel=1e-11)
    assert RC_MULT(*beam) == approx(about_axis / 1e6, rel=1e-11)


def test_order_of_calls_and_rows_and_the_splitting_of_strips_do_not_matter():
    first = RC_MULT(*BEAM, 300)
    RC_MULT("800x100; 250x400", *BEAM[1:], -100, None, "hogging; deduct")
    assert RC_MULT(*BEAM, 300) == first
    assert RC_MULT("300x77.7; 300x0.3; 300x422", "2d12 top 40; 1d25 top 450; 2d25 bottom 50", *BEAM[2:], 300) == approx(
        first, rel=1e-12
    )


def test_hogging_is_sagging_upside_down():
    upright = RC_MULT("800x100; 250x400", "1500 top 40; 400 bottom 60", "B30", "A500", 200, None, "hogging=yes")
    assert upright == approx(-RC_MULT("250x400; 800x100", "1500 bottom 40; 400 top 60", "B30", "A500", 200))


def test_two_steels_and_the_lesser_limit_strain():
    beam = ("1000x500", [[200, 450, "Rs=300"], [100, 400, "Rs=500; eps_su=0.01"]], 30, None)
    values = RC_MULT.result(*beam).values
    assert (values["sigma_1"], values["sigma_2"], values["eps_2"]) == approx((-300, -500, -0.01))
    assert values["governs"] == "steel"


def test_two_hundred_rows():
    bars = [[20, depth] for depth in np.linspace(25, 1975, 200)]
    fibres = Fibres([(200, 2000, points_law([0, 0.0015], [0, 17]))], [(*row, plastic_law(435)) for row in bars], 20000)
    x = bisect(lambda x: fibres.forces(0.0035, 0.0035 / x)[0], 250.0, 2000.0, 45)
    assert RC_MULT("200x2000", bars, 17, 435) == approx(fibres.forces(0.0035, 0.0035 / x)[1] / 1e6, rel=1e-6)


def test_required_steel_against_the_closed_form():
    x, ratio = 120, 0.0015 / 0.0035
    force = 17 * 300 * x * (1 - ratio / 2)
    M = (17 * 300 * x**2 * (3 - ratio**2) / 6 + force * (450 - x)) / 1e6
    for bars in ("? bottom 50", "bottom 50", 50, [["?", 450]]):
        assert RC_AS_REQ("300x500", bars, "B30", "A500", M) == approx(force / 435, rel=1e-9)
    assert RC_AS_REQ("300x500", 50, "B30", "A500", -M) == approx(force / 435, rel=1e-9)


@pytest.mark.parametrize(("concrete", "M", "N"), [("B30", 5, 0), ("B30", 250, 1800), ("DBN C25/30", -150, -300)])
def test_required_steel_just_carries_the_load(concrete, M, N):
    area = RC_AS_REQ("300x500", "? bottom 50; ? top 50", concrete, "A500", M, N)
    M_ult = RC_MULT("300x500", [[area, 450], [area, 50]], concrete, "A500", N)
    assert M_ult == approx(abs(M), rel=1e-7)


def test_required_steel_at_its_ends():
    assert RC_AS_REQ("300x500", "? bottom 50", "B30", "A500", 0) == 0
    assert RC_AS_REQ("300x500", "? bottom 100; 3d25 bottom 50", "B30", "A500", 100) == 0
    assert "do not yield" in RC_AS_REQ("300x500", 50, "B30", "A500", 410, None, "why")
    with pytest.raises(NoSolutionError, match="enlarge"):
        RC_AS_REQ("300x500", "? bottom 50", "B30", "A500", 600)
    with pytest.raises(InputError, match="Mark the row"):
        RC_AS_REQ(*BEAM, 100)


def test_at_the_squash_load_the_moment_is_the_limit_from_below_alone_and_in_a_column():
    column = ("400x400", "4d28 bottom 50; 2d12 top 40", "EC2 C30/37", "B500B")
    squash = (20 * 160000 + 400 * math.pi * (28**2 + 72)) / 1e3
    just_below = RC_MULT(*column, squash - 1e-4, None, "hogging")
    assert RC_MULT(*column, squash, None, "hogging") == approx(just_below, rel=1e-5)
    assert RC_MULT(*column, [squash] * 2, None, "hogging")[0] == approx([just_below], rel=1e-5)


@pytest.mark.parametrize(
    ("area", "concrete", "steel", "strain"),
    [
        (200, "Rb=33", [[0.0025, 500], [0.004, 400], [0.03, 400]], 0.0025),
        (800, "Rb=33", [[0.002, 400], [0.02, 500], [0.03, 100]], 0.02),
    ],
)
def test_a_falling_steel_gives_the_moment_at_its_peak(area, concrete, steel, strain):
    fibres = Fibres([(300, 500, points_law([0, 0.0015], [0, 33]))], [(area, 450, lambda e: -500 + 0 * e)], 20000)
    top = bisect(lambda top: fibres.forces(top, (top + strain) / 450)[0], 0.0, 0.0035, 45)
    M = fibres.forces(top, (top + strain) / 450)[1] / 1e6
    assert RC_MULT("300x500", [[area, 450]], concrete, steel) == approx(M, rel=1e-6)
    assert RC_UTILISATION("300x500", [[area, 450]], concrete, steel, 1e-6, M) == approx(1, rel=1e-6)


def test_a_modulus_that_does_not_shape_the_diagram_is_reported():
    assert "Eb of 'B30; Eb=20000' does not shape" in RC_MULT(*BEAM[:2], "B30; Eb=20000", "A500", show="why")
    for concrete in ("Rb=17; Eb=20000", "B30; Eb=20000; diagram=trilinear", "EC2 C30/37; duration=long; creep=1"):
        assert "does not shape" not in RC_MULT(*BEAM[:2], concrete, "A500", show="why")
