"""Before cracking, with linear materials: the closed forms of the transformed section."""

import pytest
from pytest import approx

from rcxl.functions import RC_MCRC, RC_SLAB
from tests.support.slabs import Elastic

L = 6000
HEAVY = "diagram=bilinear; Rb=30; Rbt=3; Eb=30000; eps_btu=0.0001"
CORE = "diagram=bilinear; Rb=15; Rbt=2; Eb=10000; eps_btu=0.0002"
LAYERS = [[1000, 50, HEAVY], [800, 110, CORE], [1000, 40, HEAVY]]
BARS = [[400, 180, "Rs=1400; Es=195000", 800], [150, 20, "A500", 0]]
SLAB = (LAYERS, BARS, None, None)
MODULI = [(1000, 50, 30000), (800, 110, 10000), (1000, 40, 30000)]
SECTION = Elastic(MODULI, [(400, 180, 195000, 800), (150, 20, 200000, 0)])
CAMBER = -SECTION.Pe * L**2 / 8 / SECTION.EI


def test_camber():
    assert RC_SLAB(*SLAB, L, 0) == approx(CAMBER, rel=1e-9)
    assert RC_SLAB(*SLAB, L, 9, "camber") == approx(CAMBER, rel=1e-9)


def test_camber_when_bars_displace_concrete():
    section = Elastic(MODULI, [(400, 180, 165000, 800), (150, 20, 170000, 0)])
    assert RC_SLAB(*SLAB, L, 0, None, "deduct") == approx(-section.Pe * L**2 / 8 / section.EI, rel=1e-9)


def test_a_tendon_above_the_centroid_bends_the_slab_down():
    bars = [[200, 60, "Rs=1400; Es=195000", 800], [600, 180, "A500", 0]]
    section = Elastic(MODULI, [(200, 60, 195000, 800), (600, 180, 200000, 0)])
    expected = (5 * 3 * L**4 / 384 - section.Pe * L**2 / 8) / section.EI
    assert section.Pe < 0
    assert RC_SLAB(LAYERS, bars, None, None, L, 3) == approx(expected, rel=1e-8)


@pytest.mark.parametrize("discrete", ["yes", "no"])
@pytest.mark.parametrize(
    ("loading", "load", "times_EI"),
    [
        ("uniform", 9, 5 * 9 * L**4 / 384),
        ("uniform", 0.01, 5 * 0.01 * L**4 / 384),
        ("point", 30, 30e3 * L**3 / 48),
        ("two-point", 40, 23 * 20e3 * L**3 / 648),
        ("two-point; shear_span=1234", 40, 20e3 * 1234 * (3 * L**2 - 4 * 1234**2) / 24),
    ],
)
def test_deflection(loading, load, times_EI, discrete):
    values = RC_SLAB.result(*SLAB, L, load, None, f"loading={loading}; discrete={discrete}").values
    assert values["stage"] == "uncracked"
    for name in ("deflection", "deflection_en1992", "deflection_uncracked"):
        assert values[name] == approx(CAMBER + times_EI / SECTION.EI, abs=1e-7)


def test_face_strains():
    curvature = (9 * L**2 / 8 - SECTION.Pe) / SECTION.EI
    top = SECTION.P / SECTION.EA + curvature * SECTION.centroid
    assert RC_SLAB(*SLAB, L, 9, "eps_top") == approx(top, rel=1e-9)
    assert RC_SLAB(*SLAB, L, 9, "eps_bottom") == approx(top - 200 * curvature, rel=1e-9)


@pytest.mark.parametrize("N", [0, 250, -100])
def test_cracking_moment_with_prestress_and_axial_force(N):
    gross_centroid = (50000 * 25 + 88000 * 105 + 40000 * 180) / 178000
    even = (SECTION.P + N * 1e3) / SECTION.EA
    offset = SECTION.Pe - N * 1e3 * (SECTION.centroid - gross_centroid)
    sagging = SECTION.EI * (0.0001 + even) / (200 - SECTION.centroid) + offset
    hogging = -SECTION.EI * (0.0001 + even) / SECTION.centroid + offset
    assert RC_MCRC(*SLAB, N) == approx(sagging / 1e6, rel=1e-8)
    assert RC_MCRC(*SLAB, N, None, "hogging") == approx(hogging / 1e6, rel=1e-8)


def test_a_weak_core_cracks_before_the_face():
    layers = [LAYERS[0], [800, 110, "diagram=bilinear; Rb=15; Rbt=0.2; Eb=10000; eps_btu=0.00002"], LAYERS[2]]
    section = Elastic(MODULI, [(600, 180, 200000, 0)])
    expected = section.EI * 0.00002 / (160 - section.centroid)
    assert RC_MCRC(layers, [[600, 180]], None, "A500") == approx(expected / 1e6, rel=1e-8)


@pytest.mark.parametrize(("loading", "load", "V"), [("uniform", 9, 9 * L / 2), ("point", 30, 15e3)])
def test_shear_between_layers(loading, load, V):
    values = RC_SLAB.result(*SLAB, L, load, None, f"loading={loading}").values
    expected = [V * SECTION.first_moment_above(depth) / (SECTION.EI * 800) for depth in (50, 160)]
    assert [values["tau_1"], values["tau_2"], values["tau_max"]] == approx([*expected, max(expected)], rel=3e-4)


def test_gradient_factors_scale_the_modulus():
    options = "K_Rb=1.5; K_eps_b=1.2; K_Rbt=1.25; K_eps_bt=1"
    stiffer = [(width, height, 1.25 * modulus) for width, height, modulus in MODULI]
    section = Elastic(stiffer, [(400, 180, 195000, 800), (150, 20, 200000, 0)])
    expected = (5 * 9 * L**4 / 384 - section.Pe * L**2 / 8) / section.EI
    assert RC_SLAB(*SLAB, L, 9, None, options) == approx(expected, rel=1e-8)


def cracked_rectangle():
    """A plain reinforced slab with brittle tension: its cells, M_crc, and EI uncracked and cracked."""
    whole = Elastic([(1000, 200, 30000)], [(1000, 170, 200000, 0)])
    nA = 1000 * 200000 / 30000
    x = (-nA + (nA**2 + 2 * 1000 * nA * 170) ** 0.5) / 1000
    cells = ("1000x200", "1000 bottom 30", HEAVY, "A500")
    return cells, whole.EI * 0.0001 / (200 - whole.centroid), whole.EI, 30000 * (1000 * x**3 / 3 + nA * (170 - x) ** 2)


def test_bounds_and_en1992_after_cracking():
    cells, M_crc, EI_I, EI_II = cracked_rectangle()
    values = RC_SLAB.result(*cells, L, 10).values
    assert values["deflection_uncracked"] == approx(5 * 10 * L**4 / 384 / EI_I, rel=1e-8)
    assert values["deflection_cracked"] == approx(5 * 10 * L**4 / 384 / EI_II, rel=1e-6)
    expected = 0
    for x in range(3000):
        M = 10 * (x + 0.5) * (L - x - 0.5) / 2
        zeta = max(0, 1 - (M_crc / M) ** 2)
        expected += (zeta / EI_II + (1 - zeta) / EI_I) * M * (x + 0.5)
    assert values["deflection_en1992"] == approx(expected, rel=1e-5)
