"""A member's whole check in a schedule is that of the function, for the same loads."""

import random

import pytest

from rcxl.functions import RC_CHECK_BEAM, RC_CHECK_COLUMN, RC_CRACK
from tests.support.exports import BEAM, COLUMN, HEADER, checked, sap_row, sap_table

MATERIALS = [("B30", "A500"), ("EC2 C30/37", "B500B"), ("DBN C25/30", "A500C")]
SHOWN = ("utilisation", "verdict", "governs")


def shown(row):
    return [row[name] for name in SHOWN]


def of(function, *arguments, options=None):
    return pytest.approx([function(*arguments, name, options) for name in SHOWN])


def a_beam(generator, materials):
    bars = f"{generator.randint(3, 4)}d{generator.choice([16, 20])} bottom 45; 3d16 top 45"
    return [f"300x{generator.randint(450, 650)}", bars, *materials]


def a_column(generator, materials):
    bars = generator.choice(["8d20 around 50", "3d25 bottom 50; 3d16 top 50"])
    return [f"{generator.randint(350, 450)}x{generator.randint(350, 500)}", bars, *materials]


@pytest.mark.parametrize("materials", MATERIALS)
def test_a_beams_row(materials):
    generator, rows, expected = random.Random(1), [], []
    for _ in range(12):
        beam, M, V = a_beam(generator, materials), generator.uniform(-150, 250), generator.uniform(0, 300)
        T, N = generator.choice([0, 12]), generator.choice([0, -60, 90])
        span = generator.choice([5000, 9000]) if M > 0 else None
        rows.append([None, *beam, M, V, "2d8@150", 0.7 * M, 0.5 * M, span, T, N])
        expected.append(of(RC_CHECK_BEAM, *rows[-1][1:-2], options=f"T={T}; N={N}"))
    found = checked([[*HEADER, "M", "V", "stirrups", "M_service", "M_long", "span", "T", "N"], *rows])
    assert [*map(shown, found)] == expected and len({row["governs"] for row in found}) > 2


@pytest.mark.parametrize("materials", MATERIALS)
def test_a_columns_row(materials):
    generator, rows, expected = random.Random(2), [], []
    for _ in range(5):
        column, length = a_column(generator, materials), generator.choice([3000, 8000])
        N, M, My, V = (generator.uniform(*ends) for ends in ((300, 2500), (-150, 150), (-60, 60), (10, 200)))
        load = [N, M, My, V, 0.6 * N, -0.5 * M]
        rows.append([None, *column, length, 4000, "d8@200", "actual_length=3600", *load])
        loads = [["N", "Mx", "My", "V", "N_long", "Mx_other"], load]
        expected.append(
            of(RC_CHECK_COLUMN, *column, length, loads, "d8@200", options="length_y=4000; actual_length=3600")
        )
    header = [*HEADER, "length", "length_y", "stirrups", "options", "N", "M", "My", "V", "N_long", "M_other"]
    assert [*map(shown, checked([header, *rows]))] == expected


@pytest.mark.parametrize("materials", MATERIALS)
def test_a_column_under_exported_forces(materials):
    generator = random.Random(3)
    column, ends = a_column(generator, materials), ((-200, 2500), (-200, 200), (-80, 80), (-90, 90), (-90, 90))
    loads = [[f"C{number}", *(generator.uniform(*each) for each in ends)] for number in range(8)]
    forces = [sap_row("K1", name, N=N, M=M, My=My, V=V, Vx=Vx) for name, N, M, My, V, Vx in loads]
    (row,) = checked([[*HEADER, "L0, m", "ties"], ["K1", *column, 6, "d8@200"]], sap_table(*forces))
    arguments = (*column, 6000, [["name", "N", "Mx", "My", "V", "Vx"], *loads], "d8@200")
    assert shown(row) == of(RC_CHECK_COLUMN, *arguments)
    assert row["combination"] == RC_CHECK_COLUMN(*arguments, "combination")


@pytest.mark.parametrize("materials", MATERIALS)
@pytest.mark.parametrize(("V", "span", "station"), [(90, 9000, 3), (330, 5000, 0)])
def test_a_beam_under_exported_forces(materials, V, span, station):
    beam = ["300x500", "4d20 bottom 45; 3d20 top 45", *materials]
    forces = [
        sap_row("B1", name, at, M=factor * M, V=factor * shear)
        for name, factor in (("ULS", 1), ("SLS", 0.7), ("QP", 0.5))
        for at, M, shear in ((0, -120, -V), (3, 180, 5), (6, -60, 70))
    ]
    schedule = [[*HEADER, "stirrups", "span"], ["B1", *beam, "2d8@150", span]]
    (row,) = checked(schedule, sap_table(*forces), "service=SLS; sustained=QP")
    governing = (180, 5, "2d8@150", 126, 90, span) if station else (-120, -V, "2d8@150", -84, -60, None)
    assert shown(row) == of(RC_CHECK_BEAM, *beam, *governing) and row["station"] == station


def test_a_service_moment_on_a_section_alone_is_checked_for_cracks():
    (row,) = checked([[*HEADER, "M", "M_service"], ["B1", *BEAM, 100, 240]])
    assert row["utilisation"] == pytest.approx(RC_CRACK(*BEAM, 240, show="utilisation"))


def test_a_column_without_a_moment_needs_no_column_for_it():
    (row,) = checked([[*HEADER, "length", "N"], ["C1", *COLUMN, 6000, 2500]])
    assert shown(row) == of(RC_CHECK_COLUMN, *COLUMN, 6000, "N=2500", None)
