"""Any shape: the kernel against closed forms and fibres, and limit states against symmetry and against strips."""

import math

import numpy as np
import pytest
from pytest import approx

from rcxl.functions.materials import read_concrete, read_steel
from rcxl.functions.sections import read_section
from rcxl.methods.biaxial.curve import mx_my_curve
from rcxl.methods.biaxial.utilisation import biaxial_utilisations
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.capacity import axial_limits, capacity, capacity_along
from rcxl.section.geometry import Bar, Circle, Polygon, Region, ShapedSection
from rcxl.section.kernel import Kernel
from rcxl.section.layout import as_shaped, is_symmetric, turned
from rcxl.section.shape_capacity import solver_of
from rcxl.section.shape_kernel import ShapeKernel
from tests.section.test_capacity import CONCRETES, random_section
from tests.support.shapes import FALLING, RISING, fibre_forces, random_loads, random_shape
from tests.validation.biaxial_sweep import sweep


def plain(outline, concrete, *voids):
    """A shape whose one bar is too small to count."""
    concrete = read_concrete(concrete, "concrete")
    return ShapedSection((Region(outline, concrete, voids),), (Bar(0, 0, 1e-30, read_steel(500, concrete)),))


@pytest.mark.parametrize("depth", [3, 150, 300, 480, 599])
def test_a_circular_segment_has_its_closed_forms(depth):
    # A stress of 20000·strain over the segment, whose half-angle is a.
    r, curvature = 300, 0.001 / depth
    a = math.acos(1 - depth / r)
    area, first = r**2 * (a - math.sin(2 * a) / 2), 2 / 3 * (r * math.sin(a)) ** 3
    second = r**4 / 4 * (a - math.sin(4 * a) / 4)
    N, M = 20000 * curvature * np.array([first - (r - depth) * area, second - (r - depth) * first])
    plane = curvature * np.array([depth - r, math.cos(0.7), math.sin(0.7)])
    found = ShapeKernel(plain(Circle(40, -70, 600), [[0.002, 40]])).forces(plane)
    assert found == approx([N, M * math.cos(0.7), M * math.sin(0.7)], rel=1e-8)


def test_a_ring_is_the_limit_of_polygons_for_a_diagram_of_the_fifth_degree():
    def polygon(diameter):
        turn = np.arange(2000) * math.pi / 1000
        radius = diameter / 2 * math.sqrt(turn[1] / math.sin(turn[1]))  # For the same area.
        return Polygon(tuple(zip(radius * np.cos(turn), radius * np.sin(turn), strict=True)))

    planes = np.array([[0.0016, 4e-6, 0], [-0.001, -6e-6, 8e-6], [0.002, 0, 0]]).T
    ring = ShapeKernel(plain(Circle(0, 0, 800), "DBN C25/30", Circle(0, 0, 500)))
    expected = ShapeKernel(plain(polygon(800), "DBN C25/30", polygon(500))).forces(planes)
    assert ring.forces(planes) == approx(expected, rel=1e-8, abs=1e-3)


def test_a_triangle_is_integrated_exactly():
    # The neutral axis cuts off the corner at the origin, so the stresses form a pyramid 30 MPa high.
    shape = plain(Polygon(((0, 0), (0, 600), (400, 600), (400, 0))), [[0.002, 40]])
    plane = np.array([0.0015 * (1 - 200 / 240 - 300 / 450), -0.0015 / 450, -0.0015 / 240])
    N = 30 * 240 * 450 / 6
    assert ShapeKernel(shape).forces(plane) == approx([N, N * (450 / 4 - 300), N * (240 / 4 - 200)], rel=1e-13)


def test_random_planes_agree_with_a_sum_over_fibres():
    rng = np.random.default_rng(1)
    for _ in range(25):
        solver = solver_of(random_shape(rng))
        plane = solver.model.to_plane @ rng.normal(0, 0.0008, 3)
        difference = solver.kernel.forces(plane) - fibre_forces(BiaxialState(solver.section, *plane, 0, 0, 0), 500)
        assert np.abs(solver.model.from_forces @ difference).max() < 3e-4


def moved(section, change):
    def outline(each):
        if isinstance(each, Circle):
            return Circle(*change(each.x, each.y), each.diameter)
        return Polygon(tuple(change(*point) for point in each.points))

    regions = tuple(Region(outline(r.outline), r.concrete, tuple(map(outline, r.voids))) for r in section.regions)
    return section._replace(regions=regions, bars=tuple(Bar(*change(b.x, b.y), *b[2:]) for b in section.bars))


@pytest.mark.parametrize("seed", range(8))
def test_turning_mirroring_or_moving_changes_nothing(seed):
    rng = np.random.default_rng(seed + 100)
    section = random_shape(rng, FALLING if seed % 2 else RISING[:-1])
    N, Mx, My = np.linalg.inv(solver_of(section).model.from_forces) @ rng.normal(size=(3, 12))
    expected = biaxial_utilisations(section, N, Mx, My).utilisation
    assert np.isfinite(expected).all()
    angle = rng.uniform(0, 2 * math.pi)
    cosine, sine = math.cos(angle), math.sin(angle)
    for changed, moments in (
        (turned(section, angle), (cosine * Mx + sine * My, cosine * My - sine * Mx)),
        (moved(section, lambda x, y: (-x, y)), (Mx, -My)),
        (moved(section, lambda x, y: (x + 5e5, y - 2e6)), (Mx, My)),
    ):
        assert biaxial_utilisations(changed, N, *moments).utilisation == approx(expected, rel=1e-7)


@pytest.mark.parametrize("concrete", CONCRETES, ids=str)
def test_strips_give_the_same_numbers_as_a_shape(concrete):
    rng = np.random.default_rng(6)
    section = random_section(rng, concrete, deduct=concrete == "B30")
    kernel, solver = Kernel(section), solver_of(as_shaped(section))
    assert is_symmetric(solver.section)
    tension, squash = axial_limits(kernel)
    N, sense = tension.N + rng.uniform(0.01, 0.7, 10) * (squash.N - tension.N), np.tile([1.0, -1.0], 5)
    M = capacity(kernel, N, sense).M
    found = solver.bending_about_x(N, sense)
    assert found.forces[1] == approx(M, abs=1e-8 * kernel.force_scale * section.height)
    assert not found.forces[2].any()
    factor, _ = capacity_along(kernel, N / 2, M)
    assert 1 / biaxial_utilisations(section, N / 2, M, 0).utilisation == approx(factor, rel=1e-7)


@pytest.mark.parametrize("seed", range(6))
def test_each_point_of_the_curve_just_passes(seed):
    section = random_shape(np.random.default_rng(seed + 200), RISING[:-1] + FALLING)
    N = 0.1 * seed * solver_of(section).axial_limits.forces[0, 1]
    curve = mx_my_curve(section, N, 12)
    found = biaxial_utilisations(section, N, curve.Mx, curve.My).utilisation
    assert found == approx(1, abs=1e-7)
    assert found.max() <= 1


def test_seeded_loads_end_in_equilibrium_within_the_limit_strains():
    refusals, (residual, share, fibres) = sweep(12, 25)
    assert not refusals
    assert residual < 1e-9
    assert share < 1 + 1e-9
    assert fibres < 1e-3


def test_a_load_gives_the_same_utilisation_alone_as_among_others():
    rng = np.random.default_rng(7)
    solver = solver_of(random_shape(rng, ["DBN C25/30"]))
    loads = random_loads(rng, solver, 6)
    alone = [biaxial_utilisations(solver.section, *load).utilisation[0] for load in loads.T]
    assert biaxial_utilisations(solver.section, *loads).utilisation == approx(alone, rel=1e-8)


def test_rows_are_spread_with_the_least_cover_at_the_sides():
    shape = as_shaped(read_section("800x100; 250x400", "2d25+1d20 bottom 50; 226 top 40", "B30", "A500"))
    assert [(bar.x, bar.y, bar.diameter) for bar in shape.bars] == [
        (315, 50, 25),
        (400, 50, 20),
        (485, 50, 25),
        (40, 460, 0),
        (760, 460, 0),
    ]
    assert shape.centroid == approx((400, (80000 * 450 + 100000 * 200) / 180000))
    assert shape.second_moments[1:] == approx((100 * 800**3 / 12 + 400 * 250**3 / 12, 0), abs=1)
