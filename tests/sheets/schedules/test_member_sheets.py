"""A member's sheet is made from one call of a function, which must agree with the summary."""

import random

import pytest

from rcxl import functions
from rcxl.functions.schedules.forces.rows import Forces, ForceSheet
from rcxl.functions.schedules.members.schedule import Schedule
from rcxl.functions.schedules.options import Reading
from rcxl.functions.schedules.results.building import CheckedBuilding
from rcxl.functions.schedules.results.schedule import CheckedSchedule
from tests.support.exports import HEADER, sap_row, sap_table

BEAM = ["300x600", "4d20 bottom 50; 4d20 top 50", "EC2 C30/37", "B500B", "2d10@120", 6000]
COLUMNS = [*HEADER, "stirrups", "span"]


def assert_the_sheets_call_agrees(check):
    case = check.outcome.case
    function = getattr(functions, case.function)
    assert function(**case.cells) == pytest.approx(check.utilisation)
    assert function(**case.cells, show="verdict") == check.verdict


def test_continuous_beams_whose_service_and_design_moments_govern_in_opposite_senses():
    generator, rows = random.Random(1), []
    for name in range(12):
        support, span = generator.uniform(-280, -60), generator.uniform(60, 280)
        for combination in ("ULS", "SLS"):
            for station, M in ((0, support), (3, span), (6, support / 2)):
                share = 1 if combination == "ULS" else generator.uniform(0.3, 0.7)
                rows.append(sap_row(f"B{name}", combination, station, M=share * M, V=30 * (station - 3)))
    reading = Reading(service=["SLS"])
    schedule = Schedule([COLUMNS, ["*", *BEAM]], reading, has_forces=True)
    checks = CheckedBuilding(schedule, Forces([ForceSheet(sap_table(*rows))], reading)).checks
    assert sum(check.verdict == "PASS" for check in checks) > 6
    for check in checks:
        assert_the_sheets_call_agrees(check)


def test_an_envelopes_service_moment_goes_with_the_design_moment_of_its_sign():
    rows = [[*COLUMNS, "V", "M_max", "M_min", "M_service"], ["B1", *BEAM, 90, 150, -250, 100]]
    (check,) = CheckedSchedule(Schedule(rows)).checks
    assert check.verdict == "PASS" and "only at the face" in check.message
    assert_the_sheets_call_agrees(check)
