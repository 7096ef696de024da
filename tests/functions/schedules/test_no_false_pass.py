"""Schedules that once passed a member that fails, and their relatives."""

import pytest

from rcxl.errors import InputError
from rcxl.functions import RC_CHECK, RC_CHECK_COLUMN, RC_UTILISATION
from tests.support.exports import BEAM, COLUMN, HEADER, checked

SIZES = ["name", "b", "h", "As", "a", "concrete", "steel", "M"]


def one(member, options=None, title=None, **columns):
    rows = [[*HEADER, *columns], ["M1", *member, *columns.values()]]
    (row,) = checked([[title, *[None] * (len(rows[0]) - 1)], *rows] if title else rows, options=options)
    return row


def verdict(*arguments, **columns):
    try:
        return one(*arguments, **columns)["verdict"]
    except InputError:
        return "refused"


@pytest.mark.parametrize(
    ("title", "M"),
    [
        ("Moments in tonf-m", 40),
        ("Все усилия: т; моменты: т*м", 40),
        ("Моменты в тс·м", 40),
        ("Units: tonnes, metres", 40),
        ("Усилия в т, м", 40),
        ("Beam moments (t.m)", 40),
        ("Moments in k-ft", 289.32),
        ("All moments are in ft-kips", 289.32),
        ("Moments: kg-m", 40_000),
        ("M in daN.m", 39_227),
        ("Моменти, МН·м", 0.39227),
    ],
)
def test_units_in_a_title_are_converted(title, M):
    row = one(BEAM, title=title, M=M)
    assert (row["utilisation"], row["verdict"]) == (pytest.approx(1.543, abs=5e-4), "FAIL")


@pytest.mark.parametrize(
    "title",
    ["Усилия, т", "Силы: Т", "т", "Т", "tonnes", "Loads in tonnes", "All forces in kips", "Усилия в тоннах", "[tf]"],
)
def test_a_force_in_a_title_leaves_the_unit_of_moments_open(title):
    assert verdict(BEAM, title=title, M=40) == "refused"


@pytest.mark.parametrize("title", ["T beams of block N", "Crane of 20 t", "Балки, колонны и т.д.", "Moments in kNm"])
def test_other_titles_change_nothing(title):
    assert one(BEAM, title=title, M=40)["utilisation"] == pytest.approx(0.157, abs=5e-4)


@pytest.mark.parametrize("title", ["Mz [kNm]", "My", "M2", "M_y,Ed", "Muy", "M22"])
def test_a_second_moment_is_checked(title):
    row = one(COLUMN, M=20, **{title: 400})
    assert (row["utilisation"], row["verdict"]) == (pytest.approx(3.0, abs=0.25), "FAIL")


@pytest.mark.parametrize(
    "columns",
    [
        {"M_kNm": 100, "Mu_min_kNm": -200},
        {"Mu_max_kNm": 100, "Mu_min_kNm": -200, "Vu_max_kN": 50},
        {"M_max": 100, "M_min": -200},
        {"Max M": None, "Min M": -200},
    ],
)
def test_an_envelope_fails_in_hogging(columns):
    row = one(BEAM, **columns)
    assert row["utilisation"] == pytest.approx(RC_UTILISATION(*BEAM, 0, -200)) and "hogging" in row["message"]


@pytest.mark.parametrize("M", [{"M": 100}, {"M_max": 100}])
def test_a_least_moment_without_its_sign_is_no_pass(M):
    assert verdict(BEAM, **M, M_min=200) != "PASS"


@pytest.mark.parametrize("title", ["L0", "l_0, mm", "Le", "effective length"])
def test_a_length_is_checked(title):
    row = one(COLUMN, N=2500, M=60, **{title: 9000})
    assert row["utilisation"] == pytest.approx(RC_CHECK_COLUMN(*COLUMN, 9000, "N=2500; Mx=60"))
    assert row["verdict"] == "FAIL" and verdict(COLUMN, N=2500, M=60) == "PASS"


UNCHECKED = "M_top|M support|Mneg|M3|M1|Mt|T|Tu|Torsion|Wind, kN·m|Mоп|L|Lu|Leff|KL|Storey height|Длина|L0z|H col, m"


@pytest.mark.parametrize("title", UNCHECKED.split("|"))
def test_a_load_or_a_length_that_is_not_checked_is_incomplete_until_it_is_ignored(title):
    assert verdict(COLUMN, N=500, M=60, **{title: 3000}) == "INCOMPLETE"
    assert verdict(COLUMN, f"ignore={title}", N=500, M=60, **{title: 3000}) == "PASS"
    assert verdict(COLUMN, N=500, M=60, **{title: None}) == "PASS"
    assert verdict(COLUMN, N=500, M=600, **{title: 3000}) == "FAIL"


@pytest.mark.parametrize("title", ["M_Rd", "Mcr", "Material", "Level", "Lap length", "Type", "Mark no"])
def test_other_columns_bar_no_pass(title):
    assert verdict(BEAM, M=60, **{title: 300}) == "PASS"


@pytest.mark.parametrize("title", ["V", "Q, кН", "Vu_max_kN", "V_left"])
def test_shear_without_stirrups_keeps_the_verdict_and_says_so(title):
    row = one(BEAM, M=100, **{title: 900})
    assert (row["verdict"], row["message"]) == ("PASS", "Shear was not checked.")


def test_the_advice_on_P_speaks_of_its_sign():
    with pytest.raises(InputError, match="positive in tension"):
        one(COLUMN, P=500, M=150)
    assert verdict(COLUMN, "columns=N=P", P=500, M=150) == "refused"
    row = one(COLUMN, "columns=N=P; compression=negative", P=500, M=150)
    assert row["utilisation"] == pytest.approx(1.709, abs=5e-4)


@pytest.mark.parametrize("title", ["Tension positive", "N: compression is negative", "Знак минус - сжатие"])
def test_a_title_that_gives_N_another_sign_is_refused(title):
    assert verdict(COLUMN, title=title, N=500, M=150) == "refused"


def test_the_three_moments_of_a_program_are_torsion_main_and_second():
    assert verdict(COLUMN, N=500, Mx=0, My=150, Mz=0) == "refused"
    row = one(COLUMN, "compression=negative", N=500, Mx=0, My=150, Mz=0)
    assert row["utilisation"] == pytest.approx(1.709, abs=5e-4)


def test_a_concrete_of_200_is_in_doubt_until_its_unit_is_typed():
    found = [verdict([*COLUMN[:2], each, "A500"], N=4000, M=60) for each in (200, "200 kgf/cm2", "200 MPa")]
    assert found == ["INCOMPLETE", "FAIL", "PASS"]


def test_a_cover_in_cm_is_in_doubt_until_its_unit_is_typed():
    rows = checked([SIZES, *(["B1", 300, 500, 1473, a, "B30", "A500", 265] for a in (5, "5 cm", "5 mm"))])
    assert [row["verdict"] for row in rows] == ["INCOMPLETE", "FAIL", "PASS"]
    assert rows[1]["utilisation"] == pytest.approx(1.072, abs=5e-4)


@pytest.mark.parametrize("length", [{"length": 9}, {"length": 900}, {"length": 4000, "length_y": 900}, {"span": 600}])
def test_a_length_in_m_or_cm_is_no_pass(length):
    assert verdict(["400x400", "8d20 around 50", "B30", "A500"], N=200, M=60, stirrups="2d8@150", **length) != "PASS"


@pytest.mark.parametrize(
    ("title", "M"), [("Mu", 100), ("M*", 100), ("Mmax", 100), ("M, tonf-m", 10.197), ("M (k-ft)", 73.756)]
)
def test_ordinary_headings_are_read(title, M):
    header = ["name", "Width_mm", "Depth_mm", "bars", "concrete", "steel", title]
    (row,) = checked([header, ["B1", 300, 500, *BEAM[1:], M]])
    assert row["utilisation"] == pytest.approx(RC_UTILISATION(*BEAM, 0, 100), rel=1e-4)


def test_a_moment_per_metre_needs_a_strip_a_metre_wide():
    slab = ["1000x200", "d12@200 bottom 30", "B30", "A500"]
    assert one(slab, **{"M, kNm/m": 30})["utilisation"] == pytest.approx(RC_UTILISATION(*slab, 0, 30))
    assert verdict(BEAM, **{"M, kNm/m": 30}) == "ERROR"


def test_a_table_with_no_usable_header_hears_what_was_found_and_what_is_missing():
    with pytest.raises(InputError, match=r"no column concrete, steel, M, .*'Ref', 'Size', 'Bending'"):
        RC_CHECK([["Ref", "Size", "Bending"], ["B1", "300x500", 100]])
