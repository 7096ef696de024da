import numpy as np
import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_BETA, RC_FORCES, RC_OMEGA, RC_STATE
from rcxl.functions.materials import read_concrete
from rcxl.materials.dbn import CONCRETES
from rcxl.methods.beam_column import closed_forms
from rcxl.steps import evaluate

COLUMN = ("300x400", "1500 bottom 45; 600 top 35", "DBN C25/30", "Rs=435; Rsc=400")


def test_the_coefficients_of_C25_30_at_the_peak():
    assert RC_OMEGA("DBN C25/30", 1) == pytest.approx(0.71945, abs=5e-6)
    assert RC_BETA("DBN C25/30", 1) == pytest.approx(0.43693, abs=5e-6)


@pytest.mark.parametrize("name", CONCRETES)
def test_the_coefficients_are_the_integrals_of_the_diagram(name):
    fcd, _, eps_c1, eps_cu1, _ = CONCRETES[name]
    points, weights = np.polynomial.legendre.leggauss(8)
    share = (points + 1) / 2
    for eta in (0, 0.3, 1, eps_cu1 / eps_c1):
        stress = np.array([read_concrete(f"DBN {name}").diagram.stress(s * eta * eps_c1) for s in share]) / fcd
        assert RC_OMEGA(f"DBN {name}", eta) == pytest.approx(weights @ stress / 2, abs=1e-12)
        assert RC_BETA(f"DBN {name}", eta) == pytest.approx(weights @ (stress * share) / 2, abs=1e-12)


def test_coefficients_given_directly_and_a_column_of_cases():
    parabola = "Rb=20; eps_c1=0.002; eps_cu1=0.003; a1=2; a2=-1"
    rows = RC_OMEGA(parabola, [1, 1.5, 1.6])
    assert [rows[0][0], rows[1][0], RC_BETA(parabola, 1)] == pytest.approx([2 / 3, 3 / 4, 5 / 12])
    assert isinstance(rows[2][0], NoSolutionError)


@pytest.mark.parametrize(
    ("concrete", "eta", "cause"),
    [("B30", 1, "no polynomial"), ("C25/30", 1, "needs its code"), ("DBN C25/30", -0.1, "at least 0")],
)
def test_coefficient_refusals(concrete, eta, cause):
    with pytest.raises(InputError, match=cause):
        RC_OMEGA(concrete, eta)


@pytest.mark.parametrize("name", CONCRETES)
def test_the_kernel_agrees_with_the_papers_closed_forms(name):
    concrete, rng = f"DBN {name}", np.random.default_rng(5)
    known = closed_forms.polynomial_of(read_concrete(concrete))
    known |= {
        "b": 300,
        "h": 400,
        "A_s1": 600,
        "d_1": 35,
        "A_s2": 1500,
        "d_2": 355,
        "E_s": 2e5,
        "f_yd": 435,
        "f_yc": 400,
    }
    forms = set()
    for _ in range(40):
        eps_c, z = rng.uniform(0.05, 1) * known["eps_cu1"], 400 * np.exp(rng.uniform(-1.8, 2))
        paper = evaluate(closed_forms.EQUILIBRIUM, known | {"eps_c": eps_c, "z": z})
        ours = RC_FORCES.result(*COLUMN[:2], concrete, COLUMN[3], eps_c, eps_c * (z - 400) / z).values
        assert (ours["N"], ours["M"]) == pytest.approx((paper["N_int"], paper["M_int"]), rel=1e-9, abs=1e-9)
        assert ours["form"] == ("first" if z > 400 else "second")
        forms.add(ours["form"])
    assert len(forms) == 2


@pytest.mark.parametrize("output", ["N", "M"])
def test_the_forces_and_their_slope_are_continuous_where_z_passes_h(output):
    below, at, above = (RC_FORCES(*COLUMN, 0.0015, bottom, output) for bottom in (-1e-10, 0, 1e-10))
    assert (below, above) == pytest.approx((at, at), rel=1e-6)
    assert above - at == pytest.approx(at - below, rel=1e-4)


def test_even_strain_tension_and_hogging():
    assert RC_FORCES(*COLUMN[:2], "B30", COLUMN[3], 0.002, 0.002) == pytest.approx(17 * 120 + 2100 * 0.4)
    pulled = RC_FORCES.result(*COLUMN, -0.001, -0.001).values
    assert (pulled["N"], pulled["M"], pulled["form"]) == (pytest.approx(-420), pytest.approx(26.7), "tension")
    flipped = ("300x400", "1500 top 45; 600 bottom 35", *COLUMN[2:])
    assert RC_FORCES(*flipped, -0.001, 0.002, "M") == pytest.approx(-RC_FORCES(*COLUMN, 0.002, -0.001, "M"))


def test_it_inverts_RC_STATE():
    state = RC_STATE.result(*COLUMN, 90, 700).values
    forces = RC_FORCES.result(*COLUMN, state["eps_top"], state["eps_bottom"]).values
    assert (forces["N"], forces["M"], forces["e"]) == pytest.approx((700, 90, 90e3 / 700))


@pytest.mark.parametrize(
    ("top", "bottom", "cause"),
    [
        (110.8, 36.4, "microstrain"),
        (0.004, 0, "beyond its limit"),
        (0.001, -0.04, "its limit strain"),
        (None, 0, "empty"),
    ],
)
def test_strain_refusals(top, bottom, cause):
    with pytest.raises(ValueError, match=cause):
        RC_FORCES(*COLUMN, top, bottom)
