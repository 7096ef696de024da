"""A column's design moments and strength, against published examples and a separate calculation."""

import math
import random

import pytest
from pytest import approx

from rcxl.errors import NoSolutionError
from rcxl.functions import RC_BIAXIAL, RC_CHECK_COLUMN
from tests.support.column_cases import seeded_column
from tests.support.column_referee import Plane, en_moment, sp_moment

SQUARE = ("400x400", "8d20 around 50", "B30", "A500")


def values(*cells, options=None):
    return RC_CHECK_COLUMN.result(*cells, options=options).values


def checks(found):
    return {row[0]: row[1:] for row in found["checks"].rows}


def test_mai_4_6():
    """The book has Ncr 12760 and η 1.06. It takes φl about the face, and the code about the bars."""
    member = ("400x400", "3d25 bottom 37.5; 3d25 top 37.5", "B25; gamma_b=0.85", "A400", 3600)
    found = values(*member, "N=750; Mx=220; N_long=562.5; Mx_long=99")
    assert (found["N_cr_x"], found["eta_x"]) == approx((12836, 1.062), rel=5e-4)
    assert found["N_cr_x"] == approx(12760, rel=0.007)
    assert found["strength"] == approx(RC_BIAXIAL(*member[:4], 750, 1.062 * 220, found["My_Ed"]), rel=1e-3)
    assert found["verdict"] == "PASS"


@pytest.mark.parametrize(("loads", "eta"), [("N=700; N_long=651", 1.797), ("N=650", 1.745)])
def test_the_wall_of_the_manual_to_sp_63(loads, eta):
    """It is plain, so its bars here are next to nothing."""
    found = values("1000x150", "1 bottom 74; 1 top 74", "B15; gamma_b=0.9", "A400", 2700, loads)
    assert (found["e0_x"], found["eta_x"]) == approx((10, eta), rel=1e-3)


@pytest.mark.parametrize(("size", "moment", "verdict"), [(25, 156.2, "PASS"), (22, 159.0, "FAIL")])
def test_krakovskys_round_column(size, moment, verdict):
    found = values("D400", f"6d{size} around 35", "B25", "A400", 4000, "N=600; Mx=140; N_long=400; Mx_long=100")
    assert (found["Mx_Ed"], found["verdict"]) == (approx(moment, rel=1e-3), verdict)


def test_the_column_of_the_jrc_report():
    """It has λ = 22.5 and e2 = 14 mm by a slip. Its steel of 3% lies at two faces, with d = 454."""
    member = ("500x500", "3750 bottom 46; 3750 top 46", "EC2 C30/37", "B500B", 3082)
    found = values(*member, "N=4384", options=f"actual_length=4000; creep={0.14 / (0.5 - 21.353 / 150)}")
    assert (found["lambda_x"], found["e2_x"]) == approx((21.4, 7.2), abs=0.07)
    assert checks(found)["least steel"][0] == approx(1008, rel=5e-4)
    # The report takes A = 0.7 and B = 1.1, which hold where the creep and the steel are not known.
    omega = 7500 * 500 / 1.15 / (500**2 * 20)
    usual = values(*member, "N=4384", options=f"creep={(1 / 0.7 - 1) / 0.2}")
    assert usual["lambda_lim_x"] * 1.1 / math.sqrt(1 + 2 * omega) == approx(11.5, rel=2e-3)


def rectangle(chance):
    """Its text, its bars' text, and its two planes."""
    b, h, cover = chance.randrange(250, 600, 50), chance.randrange(300, 900, 50), chance.choice([45, 50, 60])
    count, size = chance.choice([2, 3]), chance.choice([16, 20, 25, 32])
    area, lengths = math.pi * size**2 / 4, [chance.randrange(1500, 9000, 100) for _ in "xy"]
    across = [(2 * area, (b - 2 * cover) * (bar / (count - 1) - 0.5)) for bar in range(count)]
    along = [(count * area, side * (h / 2 - cover)) for side in (-1, 1)]
    bars = f"{count}d{size} bottom {cover}; {count}d{size} top {cover}"
    return f"{b}x{h}", bars, Plane(b, h, along, lengths[0]), Plane(h, b, across, lengths[1])


def sp_case(seed):
    """Our strength and the separate one. None is a column that buckles."""
    chance = random.Random(seed)
    section, bars, *planes = rectangle(chance)
    grade, Eb = chance.choice([("B20", 27500), ("B30", 32500), ("B40", 36000)])
    N, share, determinate = chance.uniform(1, 16) * planes[0].b * planes[0].h, chance.uniform(0.3, 0.99), seed % 2
    moments = [chance.choice([0, 0.02, 0.1, 0.5]) * chance.random() * N * each.h for each in planes]
    signs, length = [chance.choice([-1, 1]) for _ in planes], chance.randrange(2500, 12000, 100)
    expected = 0
    for part, concrete in ((1, grade), (share, f"{grade}; gamma_b=0.9")):
        found = [
            sp_moment(plane, Eb, length, part * N, part * M, share * N, share * M, determinate)
            for plane, M in zip(planes, moments, strict=True)
        ]
        if None in found:
            expected = None
            break
        expected = max(
            expected, RC_BIAXIAL(section, bars, concrete, "A500", part * N / 1e3, *(M / 1e6 for M, _ in found))
        )
    whole = [N / 1e3, *(sign * M / 1e6 for sign, M in zip(signs, moments, strict=True))]
    loads = [["N", "Mx", "My", "N_long", "Mx_long", "My_long"], [*whole, *(share * each for each in whole)]]
    options = f"length_y={planes[1].l0}; actual_length={length}" + "; determinate" * determinate
    ours = values(section, bars, grade, "A500", planes[0].l0, loads, options=options)["strength"]
    return None if isinstance(ours, NoSolutionError) else ours, expected


def en_case(seed):
    chance = random.Random(seed)
    section, bars, *planes = rectangle(chance)
    fck, grade = chance.choice([(25, "EC2 C25/30"), (35, "EC2 C35/45"), (50, "EC2 C50/60")])
    N, share, sway = chance.uniform(1, 16) * planes[0].b * planes[0].h, chance.uniform(0.3, 1), seed % 2
    creep, length = chance.uniform(1, 3), chance.randrange(2500, 12000, 100)
    greater = [chance.choice([0, 0.02, 0.1, 0.5]) * chance.random() * N * each.h for each in planes]
    lesser = [chance.uniform(-1, 1) * M for M in greater]

    def strength(imperfect):
        found = (
            en_moment(plane, fck, creep, length, N, M02, M01, share, plane is imperfect, sway)
            for plane, M02, M01 in zip(planes, greater, lesser, strict=True)
        )
        return RC_BIAXIAL(section, bars, grade, "B500B", N / 1e3, *(M / 1e6 for M in found))

    sign = chance.choice([-1, 1])
    here, there = ([sign * M / 1e6 for M in each] for each in chance.sample([greater, lesser], 2))
    loads = [
        ["N", "Mx", "My", "N_long", "Mx_long", "My_long", "Mx_other", "My_other"],
        [N / 1e3, *here, share * N / 1e3, *(share * M for M in here), *there],
    ]
    options = f"length_y={planes[1].l0}; actual_length={length}; creep={creep}" + "; sway" * sway
    return values(section, bars, grade, "B500B", planes[0].l0, loads, options=options)["strength"], max(
        map(strength, planes)
    )


@pytest.mark.parametrize("case", [sp_case, en_case])
def test_a_separate_calculation_gives_the_same_strength(case):
    for seed in range(60):
        ours, expected = case(seed)
        assert ours == (expected and approx(expected, rel=1e-6)), seed


@pytest.mark.parametrize("seed", range(9))
def test_a_table_of_combinations_is_each_one_by_itself(seed):
    cells = seeded_column(seed)
    header, *rows = cells["loads"]
    together = RC_CHECK_COLUMN.result(**cells).detail.combinations
    for row, combination in zip(rows, together, strict=True):
        alone = RC_CHECK_COLUMN.result(**cells | {"loads": [header, row]}).detail.checked
        assert combination.checked.utilisation == approx(alone.utilisation, rel=1e-6)


@pytest.mark.parametrize("materials", [("B30", "A500"), ("EC2 C30/37", "B500B")])
def test_a_column_that_is_turned_is_as_strong(materials):
    def corners(b, h):
        return "; ".join(f"d25 at ({x} {y})" for x in (50, b - 50) for y in (50, h - 50))

    upright = values(
        "300x450", corners(300, 450), *materials, 6000, "N=1100; Mx=90; My=30; V=70", options="length_y=4000"
    )
    turned = values(
        "450x300", corners(450, 300), *materials, 4000, "N=1100; Mx=30; My=90; Vx=70", options="length_y=6000"
    )
    assert sorted(row[3] for row in upright["checks"].rows if row[1]) == approx(
        sorted(row[3] for row in turned["checks"].rows if row[1])
    )


@pytest.mark.parametrize("materials", [("B30", "A500"), ("EC2 C30/37", "B500B")])
def test_the_accidental_eccentricity_acts_toward_the_weaker_face(materials):
    heavy_bottom, heavy_top = (
        values("400x400", f"4d32 {heavy} 50; 2d12 {light} 50", *materials, 4000, "N=2500")
        for heavy, light in (("bottom", "top"), ("top", "bottom"))
    )
    assert heavy_bottom["strength"] == approx(heavy_top["strength"])
    assert heavy_bottom["Mx_Ed"] > 0 > heavy_top["Mx_Ed"]


def test_the_other_end_may_govern_a_section_that_is_not_symmetric():
    member = ("400x400", "4d32 bottom 50; 2d12 top 50", "B30", "A500")
    found = values(*member, 3000, "N=100; Mx=150; Mx_other=-100")
    assert found["strength"] >= RC_BIAXIAL(*member, 100, -100, 0) > 1


def test_long_term_loads_alone_take_weaker_concrete():
    found = values(*SQUARE, 1500, "N=3000; N_long=3000")
    assert found["strength"] == approx(RC_BIAXIAL(*SQUARE[:2], "B30; gamma_b=0.9", "A500", 3000, 40, 40))
    already = values(*SQUARE[:2], "B30; gamma_b=0.9", "A500", 1500, "N=3000; N_long=3000")
    assert already["strength"] == approx(found["strength"])
    assert checks(values(*SQUARE, 1500, "N=3000"))["long-term load alone"][2] == "not checked"


def test_a_column_that_buckles_fails_and_has_no_design_moment():
    found = values(*SQUARE, 13000, "N=2000; Mx=20")
    assert (found["verdict"], found["governs"]) == ("FAIL", "stability")
    assert found["utilisation"] == approx(2000 / found["N_cr_x"])
    assert all(isinstance(found[name], NoSolutionError) for name in ("strength", "Mx_Ed", "eta_x"))


@pytest.mark.parametrize(("length", "N"), [(13000, 9000), (300, 9000), (300, -3000)])
def test_a_force_beyond_the_sections_reach_fails_whatever_else_is_in_doubt(length, N):
    assert RC_CHECK_COLUMN(*SQUARE, length, f"N={N}; Mx=20", show="verdict") == "FAIL"
    [_, row] = RC_CHECK_COLUMN(*SQUARE, length, f"N={N}; Mx=20", show="curve")
    assert all(isinstance(cell, NoSolutionError) for cell in row)


@pytest.mark.parametrize("materials", [("B30", "A500"), ("EC2 C30/37", "B500B")])
def test_a_tension_is_not_magnified_and_its_sign_is_questioned(materials):
    result = RC_CHECK_COLUMN.result(*SQUARE[:2], *materials, 9000, "N=-500; Mx=40")
    assert result.values["strength"] == approx(RC_BIAXIAL(*SQUARE[:2], *materials, -500, 40, 0))
    assert any("sign of N" in each for each in result.scope.cautions)
