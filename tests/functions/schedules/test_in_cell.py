import math
import random
from datetime import datetime

import pytest

from rcxl.errors import InputError, RcxlError
from rcxl.functions import RC_CHECK, RC_MULT

HEADER = ["name", "section", "bars", "concrete", "steel", "M", "N"]
BEAM = ["B1", "300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500", 220, None]
SIZES = ["name", "b", "h", "As", "a", "As2", "a2", "concrete", "steel", "M", "N"]
COLUMN = ["C1", 400, 450, 1250, 50, 900, 45, "B30", "A500", 150, 1250]


def results(*rows, options=None):
    return RC_CHECK(list(rows), "results", options)[1:]


def changed(row, header=SIZES, **cells):
    return [cells.get(title, cell) for title, cell in zip(header, row, strict=True)]


def renamed(**titles):
    return changed(SIZES, **titles)


def test_a_singly_reinforced_beam_matches_the_closed_form():
    # Bilinear concrete at its limit strain, and steel at yield.
    knee = 0.0015 / 0.0035
    force = 1473 * 435
    x = force / (17 * 300 * (1 - knee / 2))
    M_ult = (force * (450 - x) + 17 * 300 * x**2 * (3 - knee**2) / 6) / 1e6
    beam = changed(BEAM, HEADER, bars="1473 bottom 50")
    table = RC_CHECK([HEADER, beam, changed(beam, HEADER, M=260)])
    assert table[0] == [*HEADER, "M_ult", "utilisation", "verdict", "message"]
    assert table[1] == [*beam[:6], "", pytest.approx(M_ult), pytest.approx(220 / M_ult), "PASS", ""]
    assert table[2][7:10] == [pytest.approx(M_ult), pytest.approx(260 / M_ult), "FAIL"]


def test_hogging_is_the_section_upside_down():
    ((M_ult, utilisation, verdict, _),) = results(HEADER, changed(BEAM, HEADER, M=-100))
    flipped = RC_MULT("300x500", "3d25 top 50; 2d12 bottom 40", "B30", "A500")
    assert (M_ult, utilisation, verdict) == (pytest.approx(-flipped), pytest.approx(100 / flipped), "FAIL")


def test_the_load_divided_by_its_utilisation_lies_on_the_capacity():
    ((M_ult, utilisation, _, _),) = results(SIZES, COLUMN)
    section = ("400x450", "1250 bottom 50; 900 top 45", "B30", "A500")
    assert M_ult == pytest.approx(RC_MULT(*section, 1250))
    assert RC_MULT(*section, 1250 / utilisation) == pytest.approx(150 / utilisation, rel=1e-6)


@pytest.mark.parametrize("N", [9000, -2000])
def test_an_axial_force_beyond_capacity_fails_with_no_moment(N):
    ((M_ult, utilisation, verdict, message),) = results(SIZES, changed(COLUMN, N=N, M=0))
    assert isinstance(M_ult, RcxlError) and utilisation > 1 and verdict == "FAIL" and "N" in message


def test_a_passing_row_carries_the_warnings_of_its_section():
    ((_, _, verdict, message),) = results(HEADER, changed(BEAM, HEADER, bars="12d32 bottom 50"))
    assert verdict == "PASS" and "do not fit" in message and "brittle" in message


def test_rows_do_not_depend_on_their_neighbours():
    generator = random.Random(1)
    rows = [
        changed(COLUMN, h=generator.randint(300, 900), M=generator.uniform(-400, 400), N=generator.choice([0, 900]))
        for _ in range(30)
    ]
    for row, together in zip(rows, results(SIZES, *rows), strict=True):
        assert results(SIZES, row)[0][:3] == pytest.approx(together[:3])


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"M": None}, "M is empty"),
        ({"M": "-"}, "must be a number"),
        ({"N": "n/a"}, "N must be a number"),
        ({"N": "#REF!"}, "#REF!"),
        ({"N": -2146826246}, "#N/A"),
        ({"N": True}, "N must be a number"),
        ({"M": math.nan}, "finite"),
        ({"M": datetime(2024, 5, 12)}, "date"),
        ({"concrete": "B31"}, "Nearest"),
        ({"steel": None}, "steel is empty"),
        ({"b": 0.4, "h": 0.45}, "other units"),
        ({"b": -400}, "b must be above 0"),
        ({"a": 500}, "outside the concrete"),
        ({"As": None}, "As is empty"),
        ({"As": 0, "As2": 0}, "no bars"),
        ({"a2": None}, "a2 is empty"),
        ({"N": "1,250"}, "could be 1250 or 1.25"),
        (dict.fromkeys(SIZES[1:]), "nothing to check"),
    ],
)
def test_a_bad_row_is_reported_in_place(cells, cause):
    table = [SIZES, COLUMN, changed(COLUMN, **cells), COLUMN]
    before, (M_ult, utilisation, verdict, message), after = results(*table)
    assert isinstance(M_ult, RcxlError) and isinstance(utilisation, RcxlError)
    assert verdict == "ERROR" and cause in message
    assert before == after and after[2] == "PASS"
    assert [RC_CHECK(table, show) for show in ("verdict", "passed", "failed", "errors")] == ["ERROR", 2, 0, 1]
    with pytest.raises(InputError):
        RC_CHECK(table, "utilisation")


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ({"b": "b [cm]", "h": "H, m", "As": "AS (cm²)", "a": "a, см"}, {"b": 40, "h": 0.45, "As": 12.5, "a": 5}),
        ({"M": "M, kN·m", "N": "N kN", "As2": "As'", "a2": "a’"}, {}),
        ({"M": "M_Ed [N*mm]", "N": "NEd (MN)"}, {"M": 150e6, "N": 1.25}),
        ({"M": "М, тс·м", "N": "N, тс", "concrete": "Бетон"}, {"M": 150 / 9.80665, "N": 1250 / 9.80665}),
        ({"M": "M, t·cm"}, {"M": 15000 / 9.80665}),
        ({"M": "M\n(кНм)", "N": "axial force_N"}, {"N": 1.25e6}),
        ({"M": "moment (kip-ft)", "b": "width in in"}, {"M": 150 / 1.3558179483, "b": 400 / 25.4}),
        ({}, {"As": "1 250", "M": " 150,0 ", "N": "1.250,0", "b": "4E2"}),
    ],
)
def test_headers_and_units(titles, cells):
    assert results(renamed(**titles), changed(COLUMN, **cells))[0] == pytest.approx(results(SIZES, COLUMN)[0])


def test_a_title_a_row_of_units_and_a_repeated_header_keep_the_rows_in_line():
    units = [None, "cm", "mm", "mm2", "mm", "mm^2", "mm", "-", None, "kNm", "MN"]
    row, blank = changed(COLUMN, b=40, N=1.25), [None] * 11
    table = RC_CHECK([["Level 2", *blank[1:]], SIZES, units, row, blank, SIZES, units, row], "results")
    assert [each[2] for each in table] == ["", "verdict", "", "PASS", "", "", "", "PASS"]
    assert table[3] == table[7] == pytest.approx(results(SIZES, COLUMN)[0])


def test_bars_by_size_and_absent_values():
    whole = results(HEADER, changed(BEAM, HEADER, bars="3d25 bottom 50"))
    assert results(SIZES, ["B1", 300, 500, "3Ø25", 50, "-", "-", "B30", "A500", 220, "—"]) == whole


def test_rows_may_give_their_section_either_way_but_not_both():
    header = [*SIZES, "section", "bars"]
    as_text = [*changed(COLUMN, **dict.fromkeys(SIZES[1:7])), "400x450", "1250 bottom 50; 900 top 45"]
    first, second, both = results(header, [*COLUMN, None, None], as_text, [*COLUMN, "400x500", None])
    assert first == second and "both section and b, h" in both[3]


@pytest.mark.parametrize("title", ["P", "Nmax", "N_1", "Fx", "Load, kN", "Force", "Усилие", "X (tf)"])
def test_a_column_that_may_be_the_axial_force_is_never_passed_over(title):
    with pytest.raises(InputError, match="may be the axial force"):
        results(renamed(N=title), COLUMN)
    assert results(renamed(N=title), COLUMN, options=f"ignore={title}") == results(SIZES, changed(COLUMN, N=0))


@pytest.mark.parametrize("title", ["No.", "№", "V, kN", "Q (кН)", "Notes", "Grid"])
def test_other_columns_are_kept_and_named(title):
    assert RC_CHECK([renamed(N=title), COLUMN], "why") == f"Columns kept but not used: {title}."


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([renamed(M="M, kN"), COLUMN], "has the unit 'kN'"),
        ([renamed(M="M, tcm"), COLUMN], "has the unit 'tcm'"),
        ([renamed(N="N, kN/m"), COLUMN], "has the unit 'kN/m'"),
        ([renamed(N="N (stone)"), COLUMN], "has the unit 'stone'"),
        ([renamed(steel="steel, kg"), COLUMN], "has the unit 'kg'"),
        ([changed(HEADER, HEADER, section="section [cm]"), BEAM], "takes mm"),
        ([renamed(N="M_Ed"), COLUMN], "both M"),
        ([renamed(M="bending"), COLUMN], "no column M"),
        ([renamed(a2="cover"), COLUMN], "no column a2"),
        ([renamed(N="tf·m"), COLUMN], "column of its own"),
        ([["Forces in tf"], SIZES, COLUMN], "names the unit tf"),
        ([renamed(N="N, kN"), [*[None] * 10, "tf"], COLUMN], "two units"),
        ([SIZES, COLUMN, renamed(N="N, MN"), COLUMN], "Row 3: A second table"),
        ([SIZES, COLUMN, [*[None] * 10, "MN"], COLUMN], "Row 3: The units change"),
        ([SIZES, [None] * 11], "no members"),
        ([COLUMN, COLUMN], "No header"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        RC_CHECK(rows)


@pytest.mark.parametrize(
    ("M", "N", "options", "meant"),
    [
        ("150.5", "1,250", None, 1250),
        ("150,5", "1,250", None, 1.25),
        ("150,5", "1.250", None, 1250),
        (150.5, "1.250", None, 1.25),
        (150.5, "1,250", "decimal=point", 1250),
        (150.5, "1,250", "decimal=comma", 1.25),
    ],
)
def test_the_other_numbers_settle_what_a_comma_means(M, N, options, meant):
    assert results(SIZES, changed(COLUMN, M=M, N=N), options=options) == results(
        SIZES, changed(COLUMN, M=150.5, N=meant)
    )


def test_mixed_decimal_marks_settle_nothing():
    assert "ambiguous" in results(SIZES, changed(COLUMN, a="50.5", M="150,5", N="1.250"))[0][3]


def test_a_bare_number_under_a_heading_for_classes_is_not_taken_as_a_strength():
    assert "Write the class" in results(renamed(concrete="concrete class"), changed(COLUMN, concrete=30))[0][3]


def test_earlier_results_are_replaced_and_the_users_own_column_is_not():
    checked = RC_CHECK([[*HEADER, "message"], [*BEAM, "ask the architect"]])
    assert checked[0][7:] == ["message", "M_ult (rcxl)", "utilisation (rcxl)", "verdict (rcxl)", "message (rcxl)"]
    checked[1][5] = 900
    again = RC_CHECK(checked)
    assert again[0] == checked[0] and again[1][7] == "ask the architect" and again[1][10] == "FAIL"
