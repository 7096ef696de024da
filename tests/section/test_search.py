import numpy as np
from pytest import approx

from rcxl.section.search import find_peak, find_root, first_root


def test_roots_of_many_cases_and_nan_without_one():
    targets = np.array([0.0, 0.001, 2.0, 8.0, 9.0])
    roots = find_root(lambda x: x**3 - targets, 0.0, 2.0, -targets, 8 - targets, 1e-15)
    assert roots[:4] == approx(np.cbrt(targets[:4]), rel=1e-11)
    assert np.isnan(roots[4])


def test_a_function_that_fails_gives_no_root():
    assert np.isnan(find_root(lambda x: np.nan * x, 0.0, 1.0, -1.0, 1.0, 1e-12))


def test_the_first_of_several_roots():
    assert first_root(lambda x: np.sin(x) - 0.5, np.linspace(0, 20, 40), 1e-14) == approx(np.pi / 6)


def test_round_sharp_and_end_peaks_alone_and_in_a_crowd():
    places = np.random.default_rng(3).uniform(-0.2, 1.2, 30)
    for power in (1, 2):
        found, _ = find_peak(lambda x, power=power: -(abs(x - places) ** power), 0.0, np.ones(30))
        assert found == approx(np.clip(places, 0, 1), abs=1e-8)
        alone, _ = find_peak(lambda x, power=power: -(abs(x - 0.987) ** power), 0.0, 1.0)
        assert alone == approx(0.987, abs=1e-8)
