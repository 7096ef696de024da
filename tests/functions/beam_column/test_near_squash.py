"""Falling diagrams and layers near the squash load, where the interaction diagram is not convex."""

import tracemalloc

import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_MULT, RC_NM, RC_NULT, RC_STATE, RC_UTILISATION, NoSolutionError

CLASSES = ["DBN C12/15", "DBN C25/30", "DBN C40/50", "B25; diagram=sargin"]


def test_a_load_fails_where_it_first_leaves_the_diagram():
    bars = "122 top 429; 310 top 51; 1041 top 287; 618 top 80; 652 top 118"
    section = ("1830x96; 430x288; 1200x96", bars, "DBN C12/15", "A500C")
    assert RC_UTILISATION(*section, 4580, 37.35) == approx(1.009, abs=5e-4)  # By a sum over fibres.


def test_layers_with_different_limit_strains():
    layers = [[700, 90, "DBN C40/50"], [700, 350, "DBN C12/15"]]
    found = RC_MULT(layers, "3573 top 405; 1729 top 35", None, "A500C", 5834, None, "hogging")
    assert found == approx(17.8, abs=0.05)  # By a sum over fibres.


@pytest.mark.parametrize(("concrete", "e0", "length"), [("DBN C25/30", 0, 500), ("DBN C40/50", 0.5, 1500)])
def test_a_stub_column_carries_nearly_what_its_section_does(concrete, e0, length):
    section = ("400x400", "3d20 bottom 50; 3d20 top 50", concrete, "A500C")
    assert 0.99 < RC_NULT(*section, e0, length) / RC_NULT(*section, e0) <= 1 + 1e-9


def disagreements(seed):
    """The loads near squash, on one random section, about which the three functions differ."""
    rng = np.random.default_rng(seed)
    heights = rng.dirichlet([3] * rng.integers(1, 4)) * rng.uniform(300, 800)
    classes = rng.choice(CLASSES, len(heights) if seed % 2 else 1)
    strips = [[rng.uniform(250, 1200), h, str(classes[k % len(classes)])] for k, h in enumerate(heights.tolist())]
    gross = sum(b * h for b, h, _ in strips)
    bars = [[gross * 10 ** rng.uniform(-3, -1.7), share * heights.sum()] for share in (0.1, 0.9)]
    section = (strips, bars, None, str(rng.choice(["A500C", "A400", "A240"])))
    tip = RC_NM.result(*section, None, "points=6").values
    found = []
    for N in tip["N_squash"] * rng.uniform([0.85, 0.95, 0.98], [0.95, 0.98, 1]):
        low, high = RC_MULT(*section, N, None, "hogging"), RC_MULT(*section, N)
        margin = 0.03 * (high - low) + 1e-6 * N
        moments = [low - margin, high + margin] + [low + margin, high - margin] * bool(high - low > 3 * margin)
        for M, (utilisation,) in zip(moments, RC_UTILISATION(*section, N, moments), strict=True):
            try:
                has_state = RC_STATE(*section, M, N) is not None
            except NoSolutionError:
                has_state = False
            if not (low <= M <= high) == has_state == (utilisation <= 1):
                found.append((N / tip["N_squash"], low, M, high, has_state, utilisation))
    return found


@pytest.mark.parametrize("seed", range(8))
def test_utilisation_capacity_and_state_agree_on_pass_or_fail(seed):
    assert disagreements(seed) == []


def test_a_diagram_of_many_strips_is_solved_in_little_memory():
    tracemalloc.start()
    try:
        curve = RC_NM([[300, 5]] * 100, "3d25 bottom 50", "B30; diagram=sargin", "A500", None, "points=100")
        assert tracemalloc.get_traced_memory()[1] < 100e6
    finally:
        tracemalloc.stop()
    whole = RC_NM("300x500", "3d25 bottom 50", "B30; diagram=sargin", "A500", None, "points=100")
    assert np.array(curve[1:]) == approx(np.array(whole[1:]), abs=1e-3)
