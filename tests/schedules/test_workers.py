import math

import pytest

from rcxl.schedules.workers import in_parallel, long_run


@pytest.fixture(autouse=True)
def three_processes(monkeypatch):
    monkeypatch.setenv("RCXL_WORKERS", "3")


def test_results_come_in_order_from_workers_that_started_early():
    with long_run("math"):
        assert list(in_parallel(math.sqrt, [n * n for n in range(50)])) == list(range(50))


@pytest.mark.parametrize("place", [0, 2, 5])
def test_an_error_is_raised_in_the_caller_whoever_took_the_task(place):
    with pytest.raises(ValueError):
        list(in_parallel(math.sqrt, [-1 if at == place else 1 for at in range(6)]))


def test_the_tasks_of_a_worker_that_dies_are_still_done():
    with long_run("no_such_module"):
        assert list(in_parallel(abs, [-1, -2, -3, -4])) == [1, 2, 3, 4]
