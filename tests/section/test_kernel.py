import numpy as np
import pytest
from pytest import approx

from rcxl.functions.sections import read_section
from rcxl.section.kernel import Kernel, in_kernels
from tests.support.fibres import Fibres, plastic_law, points_law, polynomial_law

C25_30 = (2.7404, -2.7649, 1.3416, -0.35004, 0.03295)


def sargin(strain, R=17, k=32500 * 0.002 / 17):
    eta = np.maximum(strain, 0) / 0.002
    return R * (k * eta - eta**2) / (1 + (k - 2) * eta)


LAWS = {
    "B30": points_law([0, 0.0015], [0, 17]),
    "B30; diagram=trilinear": points_law([0, 10.2 / 32500, 0.002], [0, 10.2, 17]),
    "B30; diagram=sargin": sargin,
    "EC2 C30/37": lambda e: 20 * (1 - (1 - np.clip(e / 0.002, 0, 1)) ** 2),
    "Rb=50; diagram=parabola; n=1.45; eps_b0=0.0024": lambda e: 50 * (1 - (1 - np.clip(e / 0.0024, 0, 1)) ** 1.45),
    "DBN C25/30": polynomial_law(17, 0.00169, C25_30),
}


@pytest.mark.parametrize("concrete", LAWS)
def test_forces_match_a_fibre_sum(concrete):
    sizes, bars = [[700, 90], [180, 380], [400, 130]], [[1900, 540], [400, 300], [600, 40]]
    kernel = Kernel(read_section(sizes, bars, concrete, 435))
    fibres = Fibres([(*size, LAWS[concrete]) for size in sizes], [(*row, plastic_law(435)) for row in bars], 5000)
    top, bottom = np.random.default_rng(1).uniform(-0.006, 0.0032, (2, 60))
    curvature = (top - bottom) / 600
    N, M = kernel.forces(top, curvature)
    expected_N, expected_M = fibres.forces(top, curvature)
    assert N == approx(expected_N, abs=1e-6 * kernel.force_scale)
    assert M == approx(expected_M, abs=1e-6 * kernel.force_scale * 300)


@pytest.mark.parametrize("curvature", [0.0, 1e-300 / 2, 1e-22, -1e-22])
@pytest.mark.parametrize("strain", [0.001, 0.0015, 0.002175, 0.0, -0.002175])
def test_even_strain_is_exact_also_on_a_breakpoint(strain, curvature):
    kernel = Kernel(read_section("300x500", "1000 bottom 50", 17, 435))
    steel = 1000 * 200000 * strain
    N, M = kernel.forces(strain, curvature)
    assert N == approx(150000 * 17 * np.clip(strain / 0.0015, 0, 1) + steel, rel=1e-13, abs=1e-9)
    assert M == approx(-200 * steel, rel=1e-12, abs=1e-6)


def test_prestrain_and_displaced_concrete():
    section = read_section("300x500", [[500, 400, "Rs=1500; Es=195000", 975]], 17, None, {"deduct": True})
    N, _ = Kernel(section).forces(0.00075, 0.0)
    assert N == approx(8.5 * (150000 - 500) + 500 * (195000 * 0.00075 - 975), rel=1e-12)


def test_a_mix_of_sections_gives_what_each_gives_alone():
    rng = np.random.default_rng(2)
    sections = [
        read_section(
            rng.choice(["300x500", "800x100; 250x400"]).item(),
            [[rng.uniform(200, 900), depth] for depth in (450, 40, 250)[: rng.integers(1, 4)]],
            rng.choice([*LAWS, "B15", "B60"]).item(),
            rng.choice(["A400", "A500", "A800"]).item(),
            {"deduct": rng.random() < 0.3},
        )
        for _ in range(400)
    ]
    together = np.full(len(sections), np.nan)
    for index, kernel in in_kernels(sections):
        together[index] = kernel.forces(0.002, 1e-5)[1]
    assert together == approx([Kernel(section).forces(0.002, 1e-5)[1] for section in sections], rel=1e-12)
