import math

import numpy as np
import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_CRACK_LIMIT, RC_RELIABILITY, RC_RELIABILITY_BOTH, RC_RELIABILITY_STEEL

WIDTHS, DEPTHS, STRENGTHS, K = [0.30, 0.35, 0.40], [500, 550, 600], [18, 20, 22], 5e-5
PAPER = (WIDTHS, DEPTHS, STRENGTHS, K)


def random_sites(count, seed):
    """Readings and a K that puts the centres from well on the safe side to well on the unsafe."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        widths, depths, strengths = (
            rng.uniform(low, high) * rng.uniform(0.8, 1.2, rng.integers(3, 8))
            for low, high in ((0.1, 0.8), (80, 500), (10, 50))
        )
        central = widths.mean() / depths.mean() / strengths.mean()
        yield widths, depths, strengths, central * math.exp(rng.uniform(-0.7, 0.7)), rng.uniform(0.01, 0.5)


def searched_interval(samples, failure_margin, alpha):
    """[N, R] by the extension principle: the highest cuts whose boxes hold a failed corner and a sound one."""
    levels = np.linspace(1e-9, 1, 100_001)
    reach = np.sqrt(np.log(levels) / np.log(alpha))
    ends = [(max(s) + min(s)) / 2 + np.outer([-1, 1], reach) * (max(s) - min(s)) / 2 for s in samples]
    corners = np.array(
        [
            failure_margin(*(np.maximum(end[side], 0) for end, side in zip(ends, sides, strict=True)))
            for sides in np.ndindex(*[2] * len(samples))
        ]
    )
    return 1 - levels[corners.max(0) > 0].max(initial=0), levels[corners.min(0) <= 0].max(initial=0)


def test_the_papers_example():
    values = RC_RELIABILITY.result(*PAPER).values
    assert values["beta"] == pytest.approx(2.33492, abs=5e-6)
    assert values["N"] == RC_RELIABILITY(*PAPER) == pytest.approx(0.99571, abs=5e-6)
    assert (values["R"], values["Q"]) == (1, pytest.approx(0.00429, abs=5e-6))
    assert [values[name] for name in ("a_X", "a_Y", "a_Z")] == pytest.approx([0.35, 550, 20])
    assert [values[name] for name in ("b_X", "b_Y", "b_Z")] == pytest.approx([0.029, 29, 1.16], rel=5e-3)
    assert RC_RELIABILITY(*PAPER, None, "interval") == [["N", "R"], [values["N"], 1]]


def test_the_papers_rounded_spreads_give_its_beta_but_not_its_misprinted_Q():
    cut = math.sqrt(-math.log(0.05))
    rounded = [[a - b * cut, a + b * cut] for a, b in ((0.35, 0.029), (550, 29), (20, 1.16))]
    assert RC_RELIABILITY(*rounded, K, show="beta") == pytest.approx(2.326, abs=5e-4)
    assert RC_RELIABILITY(*rounded, K, show="Q") == pytest.approx(0.00447, abs=1e-5)


def test_concrete_agrees_with_a_search_over_the_cut_levels_on_both_branches():
    safe = 0
    for *samples, K, alpha in random_sites(60, seed=1):
        values = RC_RELIABILITY.result(*samples, K, alpha).values
        expected = searched_interval(samples, lambda x, y, z, K=K: x - K * y * z, alpha)
        assert (values["N"], values["R"]) == pytest.approx(expected, abs=1.1e-5)
        safe += values["N"] > 0
    assert 20 < safe < 40


def test_steel_agrees_with_a_search_over_the_cut_levels_on_both_branches():
    rng, safe = np.random.default_rng(2), 0
    for _ in range(60):
        widths, strengths = rng.uniform(0.25, 0.4, 3), rng.uniform(400, 500, rng.integers(1, 4))
        K_s, alpha = rng.uniform(5e-4, 9.5e-4), rng.uniform(0.01, 0.5)
        values = RC_RELIABILITY_STEEL.result(widths, strengths, K_s, alpha).values
        expected = searched_interval([widths, strengths], lambda x, w, K_s=K_s: x / K_s - w, alpha)
        assert (values["N"], values["R"]) == pytest.approx(expected, abs=1.1e-5)
        safe += values["N"] > 0
    assert 20 < safe < 40


def test_the_branches_meet_at_total_ignorance():
    for nudge in (1 - 1e-9, 1, 1 + 1e-9):
        values = RC_RELIABILITY.result(*PAPER[:3], nudge * 0.35 / 550 / 20).values
        assert (values["N"], values["R"]) == pytest.approx((0, 1), abs=1e-12)


@pytest.mark.parametrize(
    "worsen",
    [
        lambda w, s, t: (w * (1 + t), s),
        lambda w, s, t: (w + t / 3, s),
        lambda w, s, t: (np.where(w == w.max(), w + t, w), s),
        lambda w, s, t: (w, s * (1 - t / 2)),
        lambda w, s, t: (w, s - 5 * t),
        lambda w, s, t: (w, np.where(s == s.min(), s * (1 - t / 2), s)),
    ],
)
def test_N_never_rises_as_cracks_widen_or_the_concrete_weakens(worsen):
    for widths, depths, strengths, K, alpha in random_sites(30, seed=3):
        sites = [worsen(widths, strengths, t) for t in np.linspace(0, 1, 12)]
        assert np.diff([RC_RELIABILITY(w, depths, s, K, alpha) for w, s in sites]).max() <= 0


def test_a_worse_best_reading_raises_N_only_above_one_minus_alpha():
    """The method's own quirk: the spread shrinks, and beyond the readings the spread outweighs the centre."""
    assert RC_RELIABILITY([0.33, 0.35, 0.40], *PAPER[1:]) > RC_RELIABILITY(*PAPER) > 0.95
    for widths, depths, strengths, K, alpha in random_sites(200, seed=4):
        before = RC_RELIABILITY(widths, depths, strengths, K, alpha)
        after = RC_RELIABILITY(np.maximum(widths, np.sort(widths)[1]), depths, strengths, K, alpha)
        assert after <= before or before > 1 - alpha


@pytest.mark.parametrize(
    "widths",
    [
        [[0.30, 0.35, 0.40]],
        [[0.40], [None], [""], [0.30]],
        [["Width, mm"], ["0,30"], [" 0.4 "]],
        [[0.30, 0.31], [0.40, None]],
        "0,3; 0.4",
    ],
)
def test_a_range_is_one_sample_whatever_its_shape(widths):
    assert RC_RELIABILITY(widths, *PAPER[1:]) == pytest.approx(0.99571, abs=5e-6)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"widths": 0.35}, "widths has a single reading"),
        ({"depths": [550, None]}, "depths has a single reading"),
        ({"strengths": [20, 20, 20]}, "strengths has identical"),
        ({"widths": [0.3, 0.1 + 0.2]}, "identical"),
        ({"widths": [0.3, -0.35]}, "negative"),
        ({"strengths": [-18, 20]}, "negative"),
        ({"widths": [0, 0]}, "at least"),
        ({"widths": [3e-4, 4e-4]}, "other units than mm"),
        ({"depths": [0.5, 0.6]}, "other units than mm"),
        ({"strengths": [18e6, 22e6]}, "other units than MPa"),
        ({"widths": [0.3, "#N/A", 0.4]}, "#N/A"),
        ({"widths": [0.3, "wide", 0.4]}, "must be a number"),
        ({"widths": [None, ""]}, "empty"),
        ({"K": 50e-12}, "looks like 1/Pa.*5e-05"),
        ({"K": 0}, "at least"),
        ({"K": None}, "empty"),
        *[({"alpha": alpha}, "between 0 and 1") for alpha in (0, 1, -0.05, 5)],
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(InputError, match=cause):
        RC_RELIABILITY(**{"widths": WIDTHS, "depths": DEPTHS, "strengths": STRENGTHS, "K": K} | changes)


def test_every_function_refuses_widths_with_no_spread():
    with pytest.raises(InputError, match="no spread"):
        RC_RELIABILITY_STEEL(0.2, 500, 9e-4)
    with pytest.raises(InputError, match="no spread"):
        RC_RELIABILITY_BOTH([0.2, 0.2], *PAPER[1:], 500, 9e-4)
    with pytest.raises(InputError, match="no spread"):
        RC_CRACK_LIMIT(0.2, *PAPER[1:], 0.99)


def test_a_narrow_spread_is_warned_of():
    assert "N is overstated" in RC_RELIABILITY([0.35, 0.351], *PAPER[1:], show="why")
    assert RC_RELIABILITY(*PAPER, show="why") == ""


@pytest.mark.parametrize(("limit", "governs"), [(900, "concrete"), (420, "steel"), (370, "steel")])
def test_both_criteria_give_the_weaker_interval(limit, governs):
    both = RC_RELIABILITY_BOTH.result(*PAPER, limit, 9e-4).values
    weaker = (
        RC_RELIABILITY.result(*PAPER) if governs == "concrete" else RC_RELIABILITY_STEEL.result(WIDTHS, limit, 9e-4)
    )
    assert [both[name] for name in "NRQ"] == [weaker.values[name] for name in "NRQ"]
    assert both["governs"] == governs


def test_the_widest_crack_gives_exactly_the_required_N():
    governing = set()
    for widths, depths, strengths, K, _ in random_sites(40, seed=5):
        steel = ([400, 450], widths.max() / 420)
        limit = RC_CRACK_LIMIT.result(widths, depths, strengths, K, 0.9, *steel).values
        grown = widths * limit["width"] / widths.max()
        assert RC_RELIABILITY_BOTH(grown, depths, strengths, K, *steel) == pytest.approx(0.9, abs=1e-12)
        assert RC_RELIABILITY_BOTH(grown, depths, strengths, K, *steel, show="governs") == limit["governs"]
        assert (limit["verdict"] == "PASS") == (RC_RELIABILITY_BOTH(widths, depths, strengths, K, *steel) >= 0.9)
        governing.add(limit["governs"])
    assert governing == {"concrete", "steel"}


def test_the_widest_crack_at_the_cut_level_is_that_of_the_worst_readings():
    assert RC_CRACK_LIMIT(*PAPER, 0.95) == pytest.approx(5e-5 * 500 * 18)
    assert "bars are not checked" in RC_CRACK_LIMIT(*PAPER, 0.95, show="why")


def test_no_crack_is_narrow_enough_when_the_other_readings_scatter():
    with pytest.raises(NoSolutionError, match="scatter"):
        RC_CRACK_LIMIT(WIDTHS, [50, 600], [2, 30], K, 0.9999)
    assert RC_CRACK_LIMIT(WIDTHS, [50, 600], [2, 30], K, 0.9999, show="verdict") == "FAIL"
    with pytest.raises(InputError, match="both steel_strengths and K_s"):
        RC_CRACK_LIMIT(*PAPER, 0.99, 500)
