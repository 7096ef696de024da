import gc
import os

import pytest

from tests.support.libreoffice import Office, uno_python

# Workbooks are millions of small objects, which the collector would otherwise go through again and again.
gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def office():
    """LibreOffice as a checker has it: without the add-in."""
    with Office() as running:
        yield running


@pytest.fixture(scope="session")
def office_with_addin():
    with Office(addin=True) as running:
        yield running


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"office", "office_with_addin"} & set(getattr(item, "fixturenames", ())):
            item.add_marker("libreoffice")


def pytest_runtest_setup(item):
    if item.get_closest_marker("libreoffice") and uno_python() is None:
        pytest.skip("needs LibreOffice Calc and its Python bridge")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    in_ci = os.environ.get("CI", "").lower() in ("true", "1")
    if in_ci and report.skipped and not hasattr(report, "wasxfail") and item.get_closest_marker("libreoffice"):
        report.outcome = "failed"
        report.longrepr = f"A LibreOffice test may not be skipped in CI. {report.longrepr[2]}"
    return report
