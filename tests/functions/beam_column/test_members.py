"""The section under N and M: RC_NULT without a length, RC_UTILISATION, and their agreement with RC_NM and RC_MULT."""

import numpy as np
import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_FORCES, RC_MULT, RC_NM, RC_NULT, RC_UTILISATION
from rcxl.functions.sections import read_section
from tests.support.columns import fibre_forces

EVEN, UNEVEN = "3d20 bottom 50; 3d20 top 50", "4d28 bottom 50; 2d12 top 40"
SECTIONS = [
    ("400x400", EVEN, "DBN C25/30", "A500C"),
    ("400x400", UNEVEN, "DBN C25/30", "A500C"),
    ("400x400", UNEVEN, "DBN C50/60", "A400C"),
    ("400x400", UNEVEN, "DBN C8/10", "A240C"),
    ("400x400", EVEN, "B30", "A500"),
    ("400x400", UNEVEN, "B30; diagram=trilinear", "A500"),
    ("400x400", UNEVEN, "EC2 C30/37", "B500B"),
    ("800x100; 250x400", "4d25 bottom 50", "B25", "A400"),
    ("300x600", [[600, 520, "K1400", 900], [400, 40, "A500", None]], "B40", None),
]


@pytest.mark.parametrize("section", SECTIONS)
def test_every_point_of_the_diagram_is_one_that_the_other_functions_give(section):
    N, M = np.array(RC_NM(*section, None, "points=30")[1:]).T
    assert (N[0], M[0]) == (N[-1], M[-1])
    sides = [["hogging=no" if k < 15 else "hogging=yes"] for k in range(30)]
    assert np.ravel(RC_MULT(*section, N[:-1], None, sides)) == pytest.approx(M[:-1], abs=1e-5)
    assert np.ravel(RC_UTILISATION(*section, N, M)) == pytest.approx(1, abs=1e-6)
    N, M = N[N != 0], M[N != 0]
    pulls = [[f"pull={force < 0}"] for force in N]
    assert np.ravel(RC_NULT(*section, 1e3 * M / N, None, None, pulls)) == pytest.approx(N, rel=1e-6)


@pytest.mark.parametrize("section", SECTIONS)
def test_all_agree_on_the_squash_load(section):
    squash, moment = RC_NM(*section, "N_squash"), RC_NM(*section, "M_squash")
    strains = np.linspace(0, read_section(*section).strips[0].concrete.eps_uniform, 20001)
    assert squash == pytest.approx(
        fibre_forces(read_section(*section), strains, 0 * strains, 1)[0].max() / 1e3, rel=2e-5
    )
    assert max(row[0] for row in RC_NM(*section)[1:]) == pytest.approx(squash, rel=1e-12)
    assert RC_NULT(*section, 1e3 * moment / squash) == pytest.approx(squash, rel=1e-8)
    assert np.max(RC_NULT(*section, 1e3 * moment / squash + np.linspace(-8, 8, 33))) <= squash * (1 + 1e-12)
    assert RC_UTILISATION(*section, squash, moment) == pytest.approx(1, abs=1e-8)
    assert RC_MULT(*section, squash, None, "hogging") - 1e-3 <= moment <= RC_MULT(*section, squash) + 1e-3
    with pytest.raises(NoSolutionError, match="squash load"):
        RC_MULT(*section, squash * 1.00001)


@pytest.mark.parametrize(("options", "within"), [(None, 0.002), ("deduct", 0.015)])
def test_warners_column(options, within):
    """Warner et al. 2007, example 5.2: a block of 0.85·40 MPa over 0.77·x. Its figures do not deduct the bars."""
    block = [[0, 0], [0.23 * 0.003, 0], [0.23 * 0.003, 34], [0.003, 34]]
    column = ("400x600", "1200 top 74; 1200 bottom 74", block, "Rs=500; eps_su=0.05")
    assert RC_MULT(*column, 0, None, options) == pytest.approx(306, rel=0.015)
    for N, M in ((6108, 672), (2939, 826)):
        assert RC_UTILISATION(*column, N, M, None, options) == pytest.approx(1, rel=within)
        assert RC_NULT(*column, 1e3 * M / N, None, None, options) == pytest.approx(N, rel=2 * within)


def test_capacity_is_the_peak_of_the_load_path_and_comes_before_the_limit_strain():
    found = RC_NULT.result(*SECTIONS[0], 40).values
    assert found["governs"] == "peak"
    section, forces = read_section(*SECTIONS[0]), []
    bottoms = np.linspace(-0.001, 0.001, 401)
    for top in np.linspace(0.002, 0.00328, 65):
        N, M = fibre_forces(section, (top + bottoms) / 2, (top - bottoms) / 400)
        forces.append(np.interp(-40, -M / N, N) / 1e3)
    assert 1 - 1e-5 < found["N_ult"] / max(forces) < 1.0005
    assert forces[-1] < 0.99 * found["N_ult"]
    assert RC_FORCES(*SECTIONS[0], found["eps_top"], found["eps_bottom"], "e") == pytest.approx(40)


def test_the_eccentricity_is_positive_toward_the_top_face():
    column = ("400x400", UNEVEN, "B30", "A500")
    assert RC_NULT(*column, 300, None, "eps_top") == pytest.approx(0.0035)
    assert RC_NULT(*column, 300) > 1.5 * RC_NULT(*column, -300)
    assert RC_NULT(*column, -300) == pytest.approx(RC_NULT("400x400", "4d28 top 50; 2d12 bottom 40", *column[2:], 300))
    assert RC_NULT(*column, 1e8, None, "M") == pytest.approx(RC_MULT(*column), rel=1e-5)


def test_many_loads_at_once_with_a_bad_row():
    rows = RC_UTILISATION(*SECTIONS[0], [1500, 3000, 0, None, 9000], [120, 240, 0, 50, 0])
    assert rows[1][0] == pytest.approx(2 * rows[0][0])
    assert rows[2] == [0]
    assert isinstance(rows[3][0], InputError)
    assert rows[4][0] == pytest.approx(9000 / RC_NM(*SECTIONS[0], "N_squash"))
    assert RC_UTILISATION(*SECTIONS[0], [1500, 9000], [120, 0], "verdict") == [["PASS"], ["FAIL"]]
    with pytest.raises(NoSolutionError, match="squash load"):
        RC_UTILISATION(*SECTIONS[0], 9000, 0, "M_ult")


def test_the_limit_of_a_load_is_the_capacity_at_its_eccentricity():
    found = RC_UTILISATION.result(*SECTIONS[1], 1000, -80).values
    assert found["N_limit"] == pytest.approx(RC_NULT(*SECTIONS[1], -80))
    assert found["M_ult"] == pytest.approx(RC_MULT(*SECTIONS[1], 1000, None, "hogging"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((None,), "e0 is empty"),
        ((50, 6), "other units"),
        ((50, 0), "at least 100"),
        ((50, 6000, None, "pull"), "tension"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(InputError, match=cause):
        RC_NULT(*SECTIONS[0], *arguments)


def test_an_eccentricity_below_the_accidental_one_is_warned_of():
    assert "at least 13.3 mm" in RC_NULT(*SECTIONS[4], 0.08, None, "why")
    assert "at least 15 mm" in RC_NULT(*SECTIONS[4], 14, 9000, "why")
    assert RC_NULT(*SECTIONS[4], 20, 9000, "why", "braced") == ""
