import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_SLAB
from tests.support import slabs
from tests.support.slabs import EXAMPLE, REINFORCED


def prepared(cells, options=""):
    return RC_SLAB.result(*cells, 6000, 0, None, options).detail.slab


def near_crack(slab, M, M_at_crack, distance):
    return [float(each[0]) for each in slab.near_crack(*(np.array([each]) for each in (M, M_at_crack, distance)))]


@pytest.mark.parametrize(("M", "distance", "p"), [(60e6, 0.15, 2), (59e6, 0.5, 2), (58e6, 0.4, 1), (47e6, 0.8, 3)])
def test_a_section_beside_a_crack_matches_separate_fibres(M, distance, p):
    fibres = slabs.example_fibres()
    tip_strain = 1.5 * slabs.CORE_EPS_BT0
    top, curvature = slabs.plane_under(fibres.forces, 60e6, 5e-6, 2e-5)
    tip = (top + tip_strain) / curvature
    working = 200 - (200 - tip) * (1 - distance) ** p

    def forces(top, curvature):
        knee, beside_steel = max(tip, top / curvature), top - curvature * 180
        share = min(1, 0.00015 * distance * (2 - distance) / max(-beside_steel, 1e-20))
        N = moment = 0
        for (y, area, law), limit in zip(fibres.groups, (0.00015, tip_strain, 0.00015, None, None), strict=True):
            strain = top - curvature * y
            if limit:
                line = np.interp(y, [knee, 180], [top - curvature * knee, share * beside_steel])
                lagging = np.maximum(np.where(y < 180, line, share * strain), -limit)
                strain = np.where(y < knee, strain, np.where(y < working, lagging, 0))
            N, moment = N + area * law(strain).sum(), moment + area * (law(strain) * (100 - y)).sum()
        return N, moment

    expected = slabs.plane_under(forces, M, 1e-6, 2e-5)
    assert near_crack(prepared(EXAMPLE, f"p={p}"), M, 60e6, distance) == approx(expected, rel=1e-3)


@pytest.mark.parametrize(("cells", "M"), [(EXAMPLE, 60e6), (REINFORCED, 25e6)])
def test_the_zone_runs_from_the_cracked_section_to_the_whole_one(cells, M):
    slab = prepared(cells)
    cracked, whole = slab.state(M / 4.5e6), slab.state(0.95 * slab.cracking_load)
    assert near_crack(slab, M, M, 1e-9) == approx([cracked.top, cracked.curvature], rel=1e-3)
    assert near_crack(slab, whole.M, M, 1 - 1e-9) == approx([whole.top, whole.curvature], rel=1e-5)
    curvatures = [near_crack(slab, M, M, distance)[1] for distance in (0.01, 0.1, 0.3, 0.5)]
    assert curvatures == sorted(curvatures, reverse=True)


def test_the_sure_search_agrees_with_newtons_method():
    slab = prepared(EXAMPLE)
    M, distance = np.linspace(52e6, 87e6, 12), np.tile([0.05, 0.3, 0.5], 4)
    around = slab.bond_zone.surroundings(*slab.plane(M), distance)
    found = slab.bond_zone.bracketed(M, around, 1.1 * slab.plane(M)[1])
    assert np.array(found) == approx(np.array(slab.near_crack(M, M, distance)), rel=1e-4)


def test_the_deflection_is_the_sum_over_evenly_spaced_sections():
    slab, load = prepared(EXAMPLE), 13.5
    x = np.arange(3000) + 0.5
    M = load * x * (6000 - x) / 2
    cracks = np.array([row[:2] for row in RC_SLAB(*EXAMPLE, 6000, load, "cracks")[1:]])
    nearest = np.abs(x[:, None] - cracks[:, 0]).argmin(axis=1)
    distance = np.abs(x - cracks[nearest, 0]) / 200
    curvature, near = slab.plane(M)[1], distance < 1
    curvature[near] = slab.near_crack(M[near], cracks[nearest[near], 1] * 1e6, distance[near])[1]
    assert RC_SLAB(*EXAMPLE, 6000, load) == approx(curvature @ x, rel=1e-3)
