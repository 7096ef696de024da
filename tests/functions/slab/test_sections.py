"""Layered and prestressed sections against published examples and a separate sum over fibres."""

import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_MCRC, RC_MCURVE, RC_MULT, RC_SLAB, RC_STATE, InputError, NoSolutionError
from tests.support import slabs
from tests.support.fibres import bisect
from tests.support.slabs import EXAMPLE, STRANDS, THREE_LAYERS

SARGIN = ([[b, t, f"{name}; diagram=sargin"] for b, t, name in THREE_LAYERS], STRANDS, None, None)


def test_gilbert_ultimate_moment():
    found = RC_MULT(*slabs.gilbert_ultimate()), RC_MULT(*slabs.gilbert_ultimate(), None, "x")
    assert found == approx((1036, 197), rel=0.01)
    # With the strand as two straight lines, the depth of the block is the root of a quadratic.
    block, slope = 34 * 0.77 * 350, 140 / (0.035 - 1770 / 195000)
    x = max(np.roots([block, -1000 * (1770 - slope * (570 / 195000 + 0.003)), -1000 * slope * 0.003 * 650]))
    assert found == approx((block * x * (650 - 0.77 * x / 2) / 1e6, x), rel=1e-9)


def test_gilbert_cracked_section():
    values = RC_STATE.result(*slabs.gilbert_service(), None, None, "deduct").values
    assert values["x"] == approx(508.1, rel=3e-3)
    stresses = [values[f"sigma_{name}"] for name in ("top", 1, 2, 3)]
    assert stresses == approx([18.0, -1216.0, 108.1, -45.6], rel=2e-3)


def test_capacity_matches_the_fibres():
    expected = slabs.fibre_capacity() / 1e6
    assert RC_MULT(*SARGIN) == approx(expected, rel=1e-6)
    assert RC_SLAB(*EXAMPLE, 6000, 5, "M_ult") == approx(expected, rel=1e-6)
    assert RC_MCURVE(*SARGIN)[-1][1] == approx(expected, rel=1e-6)


def test_capacity_at_a_peak_with_the_core_compressed_matches_the_fibres():
    heavy, core = slabs.concrete_law(17, 1.15, 32500, 0.0001, 0), slabs.concrete_law(6, 0.56, 9500, 0.0001, 0)
    fibres = slabs.Fibres(
        [(1000, 40, heavy), (1000, 120, core), (1000, 40, heavy)], [(900, 140, slabs.strand_law)], 500
    )
    values = RC_SLAB.result(THREE_LAYERS, [[900, 140, "K1400", 700]], None, None, 6000, 5).values
    assert values["governs"] == "peak"
    assert values["M_ult"] == approx(fibres.greatest_moment(0, 0.0035, 0.015 - slabs.STRAND_PRESTRAIN) / 1e6, rel=1e-5)


def test_camber_and_cracking_match_the_fibres():
    fibres = slabs.example_fibres()
    _, curvature = slabs.plane_under(fibres.forces, 0, -2e-6, 0)
    assert RC_SLAB(*EXAMPLE, 6000, 0) == approx(curvature * 6000**2 / 8, rel=1e-5)
    assert RC_MCRC(*EXAMPLE) == approx(slabs.fibre_cracking() / 1e6, rel=1e-5)


def test_cracking_at_a_peak_before_the_cracking_strain():
    concrete = "Rb=22; Rbt=1.8; Eb=30000; eps_bt0=0.0001; eps_btu=0.00016"
    law = slabs.concrete_law(22, 1.8, 30000, 0.0001, 0.00016)
    fibres = slabs.Fibres([(1000, 200, law)], [(100, 170, lambda strain: 200000 * strain)], 1000)
    bottom = -np.linspace(0.0001, 0.00016, 241)
    top = bisect(lambda top: fibres.forces(top, (top - bottom) / 200)[0], 0 * bottom, -2 * bottom, 40)
    moments = fibres.forces(top, (top - bottom) / 200)[1]
    values = RC_MCRC.result("1000x200", "100 bottom 30", concrete, "A500").values
    assert moments.argmax() < 240
    assert (values["M_crc"], values["governs"]) == (approx(moments.max() / 1e6, rel=1e-5), "peak")


def test_a_bare_class_takes_sargins_diagram_and_says_so():
    assert RC_MCRC(*EXAMPLE) == RC_MCRC(*SARGIN)
    assert RC_MCRC(*EXAMPLE, None, "diagram") == RC_SLAB(*EXAMPLE, 6000, 5, "diagram") == "sargin"
    assert RC_MCRC("1000x200", "5d12 bottom 25", "B30; diagram=trilinear", "A500", None, "diagram") == "trilinear"


def test_a_column_of_cases_gives_what_single_calls_give():
    forces = [-2000, -100, 0, 400, 2000]
    column = [row[0] for row in RC_MCRC(*EXAMPLE, [[N] for N in forces])]
    assert column[1:4] == approx([RC_MCRC(*EXAMPLE, N) for N in forces[1:4]], rel=1e-8)
    assert column[1] < column[2] < column[3]
    assert "alone cracks" in str(column[0])
    assert "before it cracks" in str(column[4])


def test_refusals_of_the_cracking_moment():
    with pytest.raises(NoSolutionError, match="alone crushes"):
        RC_MCRC(*EXAMPLE, 5000)
    with pytest.raises(NoSolutionError, match="with no moment at all"):
        RC_MCRC(*EXAMPLE, -420, None, "hogging")
    with pytest.raises(NoSolutionError, match="cracks the top"):
        RC_MCRC(THREE_LAYERS, [[700, 180, "K1400", 1200]], None, None)
    with pytest.raises(InputError, match="no tensile strength"):
        RC_MCRC("1000x200", "5d12 bottom 25", 17, "A500")


def test_a_polygon_cracks_at_the_moment_of_the_same_rectangle():
    sections = [["300x500"], ["POLYGON ((0 0, 300 0, 300 500, 0 500, 0 0))"], ["300x500"]]
    strips, polygon, again = RC_MCRC(sections, "3d25 bottom 50; 2d12 top 50", "B30", "A500", 100)
    assert polygon == approx(strips, rel=1e-4)
    assert again == strips
