import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_MCRC, RC_MULT, RC_SLAB, NoSolutionError
from tests.support import slabs
from tests.support.slabs import EXAMPLE, STRANDS, THREE_LAYERS

GAMMA = "gamma_Rb=0:1 0.2:1.3 0.9:1; gamma_eps_b=0.5:0.9"


def passes(options):
    return RC_SLAB(*EXAMPLE, 6000, 0, "transfer", options)[1:]


def test_without_factors_there_is_one_pass():
    assert [row[1] for row in passes("")] == ["original"]


def test_passes_go_on_until_the_face_strain_settles():
    rows = passes("K_Rb=1.1; " + GAMMA)
    assert [row[1] for row in rows[:4]] == ["original", "gradient", "precompression", "precompression"]
    bottom = np.array([row[3] for row in rows])
    changes = np.abs(np.diff(bottom)) / bottom[1:]
    assert changes[-1] <= 0.001 < changes[1:-1].min()


def test_factors_of_one_change_nothing():
    plain = RC_SLAB(*EXAMPLE, 6000, 14)
    assert RC_SLAB(*EXAMPLE, 6000, 14, None, "gamma_Rb=0:1 1:1; gamma_eps_bt=-1:1 1:1") == approx(plain, rel=1e-5)


def test_gradient_factors_are_a_concrete_with_scaled_values():
    scaled = (
        "diagram=sargin; Rb=20.4; Rbt=1.38; Eb=26000; eps_b0=0.003; eps_bu=0.00525; eps_bt0=0.00015; eps_btu=0.000225"
    )
    options = "K_Rb=1.2; K_Rbt=1.2; K_eps_b=1.5; K_eps_bt=1.5"
    values = RC_SLAB.result("1000x200", STRANDS, "B30", None, 6000, 14, None, options).values
    assert values["M_ult"] == approx(RC_MULT("1000x200", STRANDS, scaled, None), rel=1e-8)
    assert values["M_crc"] == approx(RC_MCRC("1000x200", STRANDS, scaled, None), rel=1e-8)
    assert values["M_crc"] == approx(RC_MCRC("1000x200", STRANDS, "B30", None, None, None, options), rel=1e-12)
    assert values["deflection"] == approx(RC_SLAB("1000x200", STRANDS, scaled, None, 6000, 14), rel=1e-5)


def test_the_iteration_matches_one_over_separate_fibres():
    fibres = slabs.example_fibres(count=200)
    strengths, originals = (17, 6, 17), fibres.groups[:3]
    for _ in range(8):
        top, curvature = slabs.plane_under(fibres.forces, 0, -2e-6, 0)
        for k, (y, area, original) in enumerate(originals):
            level = fibres.groups[k][2](top - curvature * y) / strengths[k]
            R, eps = np.interp(level, [0, 0.2, 0.9], [1, 1.3, 1]), np.interp(level, [0, 0.5], [1, 0.9])
            fibres.groups[k] = y, area, lambda e, R=R, eps=eps, law=original: np.where(e > 0, R * law(e / eps), law(e))
    expected = curvature * 6000**2 / 8
    assert RC_SLAB(*EXAMPLE, 6000, 0, "camber", GAMMA) == approx(expected, rel=2e-3)
    assert expected != approx(RC_SLAB(*EXAMPLE, 6000, 0), rel=0.1)


def test_negative_levels_reach_the_stretched_fibres():
    weaker = RC_MCRC(*EXAMPLE, None, None, "hogging; gamma_Rbt=-1:0.8")
    assert RC_MCRC(*EXAMPLE, None, None, "hogging") * 0.95 < weaker < 0
    assert RC_MCRC(*EXAMPLE, None, None, "gamma_Rbt=-1:0.8") == approx(RC_MCRC(*EXAMPLE), rel=1e-5)


def test_a_first_pass_that_cracks_does_not_stop_the_transformed_one():
    cells = (THREE_LAYERS, [[600, 180, "K1400", 900]], None, None, 6000, 0)
    with pytest.raises(NoSolutionError, match="cracks the top"):
        RC_SLAB(*cells)
    assert [row[1] for row in RC_SLAB(*cells, "transfer", "K_Rbt=1.5")[1:]] == ["gradient"]


def test_an_iteration_that_swings_is_refused():
    with pytest.raises(NoSolutionError, match="does not settle"):
        RC_MCRC(THREE_LAYERS, [[400, 100, "K1400", 700]], None, None, None, None, "gamma_Rb=0:2 0.12:2 0.13:0.5 1:0.5")


@pytest.mark.parametrize("table", ["0:1 0,4:1,2", "0 : 1, 0.4 : 1.2", "0:1/0.4:1.2", "0.4:1.2"])
def test_tables_as_people_type_them(table):
    assert passes(f"gamma_Rb={table}") == passes("gamma_Rb=0:1 0.4:1.2")
