"""Limit states against brute force, and against each other, over the whole range of N."""

import numpy as np
import pytest
from pytest import approx

from rcxl.functions.sections import read_section
from rcxl.section.capacity import axial_limits, capacity, capacity_along, cracking
from rcxl.section.kernel import Kernel
from rcxl.section.path import Path, state_under
from rcxl.section.single import single_capacity
from rcxl.section.state import State
from tests.support.fibres import Fibres, plastic_law, points_law, polynomial_law

BRITTLE = [[0, 0], [0.001, 22], [0.002, 30], [0.0028, 12], [0.006, 6]]
FALLING = [
    ("DBN C8/10", polynomial_law(6, 0.00156, (3.6082, -5.1559, 3.6537, -1.2723, 0.1663)), 0.00375),
    ("DBN C25/30", polynomial_law(17, 0.00169, (2.7404, -2.7649, 1.3416, -0.35004, 0.03295)), 0.00328),
    (BRITTLE, points_law(*np.transpose(BRITTLE)), 0.006),
]
CONCRETES = ["B30", "B15; diagram=trilinear", "EC2 C70/85", "DBN C20/25", "B25; diagram=sargin", BRITTLE]
STEELS = ["A240", "A500; duration=long", "A800", "EC2 B500C; diagram=hardening"]


def random_section(rng, concrete, **options):
    height = rng.uniform(200, 1000)
    sizes = [[rng.uniform(150, 900), share * height] for share in rng.dirichlet([3] * rng.integers(1, 4))]
    gross = sum(width * strip for width, strip in sizes)
    depths = np.array([0.9, 0.08, 0.5])[: rng.integers(1, 4)] * height
    bars = [[gross * 10 ** rng.uniform(-3.3, -1.4), depth] for depth in depths]
    return read_section(sizes, bars, concrete, STEELS[rng.integers(len(STEELS))], options)


@pytest.mark.parametrize(("concrete", "law", "eps_bu"), FALLING, ids=["C8/10", "C25/30", "brittle"])
@pytest.mark.parametrize("bars", [[[1500, 450], [1500, 50]], [[3000, 450], [200, 50]], [[600, 450], [4000, 50]]])
def test_a_falling_branch_gives_the_peak(concrete, law, eps_bu, bars):
    kernel = Kernel(read_section("300x500", bars, concrete, "Rs=435; eps_su=0.2"))
    fibres = Fibres([(300, 500, law)], [(*row, plastic_law(435)) for row in bars], 300)
    for share in (0, 0.4, 0.9, 0.99):
        N = share * axial_limits(kernel)[1].N
        expected = fibres.greatest_moment(N, eps_bu, 0.2)
        assert capacity(kernel, N).M == approx(expected, abs=2e-5 * kernel.force_scale * 500)


@pytest.mark.parametrize("concrete", CONCRETES, ids=str)
def test_every_force_within_the_limits_has_one_capacity(concrete):
    rng = np.random.default_rng(4)
    for _ in range(4):
        section = random_section(rng, concrete)
        kernel = Kernel(section)
        tension, squash = axial_limits(kernel)
        N = tension.N + np.array([0, 1e-4, *rng.random(3), 0.99, 0.9999, 1]) * (squash.N - tension.N)
        found = capacity(kernel, N, np.array([[1.0], [-1.0]]))
        assert np.all(found.M[0] >= found.M[1] - 1)
        for plane in np.array(found[:4]).reshape(4, -1).T:
            state = State(section, *plane)
            assert max(state.concrete_share, state.steel_share) <= 1 + 1e-9
        factor, _ = capacity_along(kernel, N, found.M)
        # At the very tip, a softening section with unsymmetric steel peaks sooner when N and M rise together.
        exact = slice(-2) if kernel.falls else slice(None)
        assert factor[:, exact] == approx(1, abs=2e-6)
        assert np.all((factor > 0.97) & (factor < 1.0002))
        assert np.isnan(capacity(kernel, np.array([tension.N, squash.N]) * 1.000001).M).all()


@pytest.mark.parametrize("tension", [False, True])
@pytest.mark.parametrize("concrete", CONCRETES[:5])
def test_the_path_ends_at_its_greatest_moment_and_states_lie_on_it(concrete, tension):
    rng = np.random.default_rng(5)
    for share in (-0.3, 0, 0.3, 0.97):
        section = random_section(rng, concrete, tension=tension)
        least, squash = axial_limits(Kernel(section))
        N, sense = share * (squash.N if share > 0 else -least.N), rng.choice([1.0, -1.0])
        path = Path(section, N, sense)
        curvature, _, M = path.curve(30)
        span = abs(M[-1] - M[0])
        assert np.max(sense * M) <= sense * M[-1] + 1e-6 * span
        state = state_under(section, M[10], N)
        assert state.M == approx(M[10], abs=1e-7 * span)
        assert abs(state.curvature) <= abs(curvature[10]) * (1 + 1e-6) or sense * (M[10] - M[0]) < 0


def test_whole_section_compressed_follows_each_code():
    sp63, ec2 = (Kernel(read_section("300x500", "900 bottom 50; 900 top 50", c, 500)) for c in ("B30", "EC2 C30/37"))
    assert axial_limits(sp63)[1].N == approx(17 * 150000 + 400 * 1800)
    assert axial_limits(ec2)[1].N == approx(20 * 150000 + 400 * 1800)
    state = capacity(sp63, 3.1e6)
    assert state.top == approx(0.0035 - 0.0015 * (state.top - 500 * state.curvature) / state.top)
    assert 0.002 < state.top < 0.0035
    state = capacity(ec2, 3.5e6)
    assert state.top - state.curvature * 500 * 3 / 7 == approx(0.002)


def test_cracking_of_an_elastic_section():
    section = read_section("300x500", "1000 bottom 50; 1000 top 50", [[-1e-4, -3], [0.002, 60]], 500)
    n = 200000 / 30000
    area, inertia = 150000 + 2000 * n, 300 * 500**3 / 12 + 2000 * n * 200**2
    assert cracking(Kernel(section), 4e5).M == approx((3 + 4e5 / area) * inertia / 250, rel=1e-9)


def test_with_little_steel_the_capacity_is_the_cracking_moment():
    kernel = Kernel(read_section("300x500", "20 bottom 250", [[-1e-4, -3], [0.002, 60]], 500))
    assert capacity(kernel, 0.0).M == approx(3 * 300 * 500**2 / 6, rel=1e-9)
    assert capacity_along(kernel, 0.0, 1e6)[0] == approx(3 * 300 * 500**2 / 6e6, rel=1e-9)


@pytest.mark.parametrize("concrete", ["B30", "B15; diagram=trilinear", "EC2 C70/85", "EC2 C25/30"])
def test_the_fast_path_of_one_section_gives_the_kernels_state(concrete):
    rng, taken = np.random.default_rng(5), 0
    for case in range(60):
        section = random_section(rng, concrete, deduct=case % 3 == 0)
        kernel, sense = Kernel(section), (-1.0) ** case
        tension, squash = axial_limits(kernel)
        N = float(tension.N + rng.uniform(-0.02, 1.02) * (squash.N - tension.N))
        if plane := single_capacity(section, N, sense):
            taken += 1
            assert plane == approx(tuple(capacity(kernel, N, sense)[:4]), rel=1e-8)
    assert 30 < taken < 60
