"""Units, bars and classes as engineers write them."""

import math
import re

import pytest
from pytest import approx

from rcxl.functions import (
    RC_BARS,
    RC_CONCRETE,
    RC_DEFLECTION,
    RC_MULT,
    RC_RECT,
    RC_RELIABILITY,
    RC_STEEL,
    RC_UTILISATION,
    REGISTRY,
    InputError,
)
from rcxl.functions.bar_notation import read_bar_group, read_stirrups
from rcxl.functions.cells import is_number, read_number
from rcxl.functions.doubts import Remarks
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.functions.sections import read_section

BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")


def area(count, diameter):
    return count * math.pi * diameter**2 / 4


def first_row(section, bars, steel="A500"):
    return read_section(section, bars, "B30", steel).rows[0]


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        *((text, "mm", 50) for text in ("5 cm", "5см", "0,05 m", "50mm", "50 мм", "5e-2 M")),
        ('2.5"', "mm", 63.5),
        ("10 ft", "mm", 3048),
        *((text, "mm²", 1473) for text in ("14.73 cm2", "14,73 см²", "14.73 cm^2")),
        ("0.79 sq in", "mm²", 509.68),
        *((text, "MPa", 20.594) for text in ("210 kgf/cm2", "210 кгс/см²", "210 kg/cm²", "210 ksc", "2100 т/м2")),
        *((text, "MPa", 27.579) for text in ("4000 psi", "4 ksi", "4 000 lb/in2")),
        *((text, "MPa", 30000) for text in ("30 GPa", "30 kN/mm2", "30000 N/mm²", "3000 kN/cm2", "30000 МПа")),
        *((text, "kN", 98.0665) for text in ("10 tf", "10 т", "10 тс", "10000 kgf", "10 tonnes")),
        ("10 kips", "kN", 44.482),
        ("0.5 MN", "kN", 500),
        *((text, "kN·m", 39.227) for text in ("4 tonf-m", "4 т*м", "4 тс·м", "4 тсм", "4000 kg-m", "400 т·см")),
        *((text, "kN·m", 135.582) for text in ("100 k-ft", "100 ft-kips", "1200 kip·in")),
        *((text, "kN·m", 40) for text in ("40 kNm", "40 кН·м", "4e7 N.mm", "4000 kN cm")),
        ("1 klf", "kN/m", 14.594),
        *((text, "", 0.0035) for text in ("0.35%", "3.5 ‰", "3.5 mm/m", "3500 µε")),
    ],
)
def test_a_typed_unit_is_converted(typed, unit, value):
    assert read_number(typed, "It", unit) == approx(value, rel=2e-5)


@pytest.mark.parametrize(
    ("typed", "unit"), [("5 kN", "mm"), ("5 mm", "mm²"), ("4 tons", "kN"), ("4 tcm", "kN·m"), ("4 kN", "kN·m")]
)
def test_a_unit_that_is_unclear_or_of_another_kind_is_refused(typed, unit):
    with pytest.raises(InputError, match=f"does not convert to {unit}"):
        read_number(typed, "It", unit)


def test_units_in_sections_bars_keys_tables_and_options():
    expected = RC_MULT("300x500", "1473 bottom 50", 17, 435, 98.0665)
    for cells in (
        ("30x50 cm", "14.73 cm2 bottom 5 cm", "17 MPa", "43.5 kN/cm2"),
        ("0.3 m x 50cm", [["14.73 cm²", "0.45 m"]], "Rb=0.017 GPa; eps_b1=1.5‰", "Rs=435; Es=200 GPa"),
        ([["30 cm", "50 cm"]], "1473 bottom 50", [["0.15%", "17 MPa"], ["0.35%", 17]], 435),
        (RC_RECT("30 cm", "0.5 m"), "1473 bottom 50", RC_CONCRETE("17000 kPa"), RC_STEEL("435 N/mm2", "200 GPa")),
    ):
        assert RC_MULT(*cells, "10 tf") == approx(expected, rel=1e-12)
    assert RC_BARS(3, "2.5 cm", "низ", "5 cm") == "3d25 mm bottom 50 mm"
    assert RC_DEFLECTION(*BEAM, "6 m", "5 t", None, "loading=two-point; shear_span=2.2 m") == approx(
        RC_DEFLECTION(*BEAM, 6000, 49.03325, None, "loading=two-point; shear_span=2200")
    )


def test_a_unit_on_only_some_values_is_refused():
    for section in ("80x10; 25x40 cm", "30 cm x 50"):
        with pytest.raises(InputError, match="Only some sizes"):
            RC_MULT(section, *BEAM[1:])
    with pytest.raises(InputError, match="Only some readings"):
        RC_RELIABILITY("0.03; 0.04 cm", "500; 600", "18; 22", 5e-5)


def test_the_unit_of_a_load_must_suit_the_loading():
    assert RC_DEFLECTION(*BEAM, 6000, "1 t/m") == approx(RC_DEFLECTION(*BEAM, 6000, 9.80665))
    for load, options in (("10 kN", None), ("10 kN/m", "loading=point")):
        with pytest.raises(InputError, match="loading="):
            RC_DEFLECTION(*BEAM, 6000, load, None, options)


@pytest.mark.parametrize("name", REGISTRY)
def test_every_number_of_every_example_may_be_typed_in_another_unit(name):
    others = {"mm": ("cm", 10), "mm²": ("cm2", 100), "kN": ("MN", 1e3), "kN·m": ("MN·m", 1e3), "MPa": ("GPa", 1e3)}
    function = REGISTRY[name]
    arguments, example = function.declaration.arguments, function.declaration.example
    typed = [
        f"{float(cell) / others[argument.unit][1]!r} {others[argument.unit][0]}"
        if argument.unit in others and is_number(cell)
        else cell
        for argument, cell in zip(arguments, example, strict=False)
    ]
    if typed != list(example):
        found, expected = (function.result(*cells).values for cells in (typed, example))
        numbers = {key: value for key, value in expected.items() if isinstance(value, float)}
        assert {key: found[key] for key in numbers} == approx(numbers, rel=1e-9, abs=1e-6)


@pytest.mark.parametrize(
    ("bars", "count", "diameter"),
    [
        *((text, 3, 25) for text in ("3H25", "3T25", "3-T25", "3B25", "3DB25", "3-D25", "3ϕ25", "3%%c25", "3д25")),
        *((text, 3, 25) for text in ("3 nos 25 dia", "3 No. 25mm dia", "3-25mm", "3 x Ø 25", "3 шт. ф25")),
        ("4Y16", 4, 16),
        ("3N20", 3, 20),
        ("3R10", 3, 10),
        ("3HA20", 3, 20),
        ("4#8", 4, 25.4),
        ("2-#11", 2, 35.814),
        *((text, 3, 25) for text in ("3fi25", "3TMT25", "(3) H25", "3 bars of 25 mm", "3H25-01", "３Ø２５")),
        ('3Ø3/4"', 3, 19.05),
        ("4-20M", 4, 19.5),
    ],
)
def test_bars_by_number(bars, count, diameter):
    for row in (first_row("400x500", f"{bars} bottom 50"), first_row("400x500", [[bars, 450]])):
        assert (row.area, row.diameter, row.bar_count, row.depth) == approx(
            (area(count, diameter), diameter, count, 450)
        )


@pytest.mark.parametrize(
    ("bars", "spacing"),
    [
        *((text, 200) for text in ("Ø12@200", "Ø12 шаг 200", "ф12 ш.200", "Ø12 крок 200", "d12 @ 20 cm")),
        *((text, 200) for text in ("5Ø12/m", "5H12 per m", "5ф12/п.м", "565.4867 mm²/m", "5.654867 cm2/m")),
        *((text, 150) for text in ("H12-150", "Ø12/150", "T12@150 c/c", "12 dia at 150 crs")),
        *((text, 150) for text in ("12mm @ 150 c/c", "N12 @ 150 cts", "Ø12 cc150", "Ø12 co 15 cm", "H12-03-150")),
    ],
)
def test_bars_by_spacing_fill_the_width_at_their_depth(bars, spacing):
    assert first_row("1000x200", f"{bars} bottom 30").area == approx(area(1000 / spacing, 12))
    assert first_row("1000x200", [[bars, "17 cm"], ["2d8", 30]]).area == approx(area(1000 / spacing, 12))
    tee = read_section("1200x100; 300x400", f"{bars} top 30; {bars} bottom 30", "B30", "A500")
    assert [row.area for row in tee.rows] == approx([area(1200 / spacing, 12), area(300 / spacing, 12)])


def test_mixed_bars_keep_their_sizes():
    assert first_row("300x500", "2H25+1H20 bottom 50").groups == ((2, 25), (1, 20))
    both = read_bar_group("d12@200 + d10@200", "bars", 1000)
    assert (both.area, both.spacing) == approx((area(5, 12) + area(5, 10), 100))
    assert first_row("1000x200", "4T12@200 bottom 30").bar_count == 4


@pytest.mark.parametrize("bars", ["3Ø25 A400 bottom 50", "3Ø25А400низ 50", "3d25 btm 50 A400", "3d25 (A-III) bot 50"])
def test_a_row_may_name_its_own_steel(bars):
    expected = RC_MULT("300x500", [["3d25", 450, "A400"], ["2d12", 40, None]], "B30", "A500")
    assert RC_MULT("300x500", f"{bars}; 2d12 верх 40", "B30", "A500") == expected
    assert first_row("300x500", bars, None).steel.Rs == first_row("300x500", [["3Ø25 A400", 450]]).steel.Rs == 340


@pytest.mark.parametrize(
    ("bars", "cause"),
    [
        ("Ø12 c/20 bottom 30", "c/20.* in cm"),
        ("HA12 e=200 bottom 30", "ha12@200 mm"),
        ("Ø12/15 bottom 30", "looks like cm"),
        ("3d20 bottom cover 30", "centre"),
        ("3d20 bottom 30, 2d12 top 30", "put ; between"),
        ("#4@12 bottom 30", "or inches"),
        ("4#20 bottom 30", "no US bar size"),
        ("D10+D13@200 bottom 30", "alternate"),
        ("3x25 bottom 30", "as in 3d25"),
        ("9d12@200 bottom 30", "do not fit"),
        ("d32@25 mm bottom 30", "overlap"),
        ("2d20 A400+2d16 A500 bottom 30", "more than one steel"),
        ([["3d20 A400", 170, "A500"]], "steel twice"),
        ("3d20 A450 bottom 30", "Unknown steel class"),
    ],
)
def test_unclear_bars_are_refused_by_name(bars, cause):
    with pytest.raises(InputError, match=cause):
        RC_MULT("1000x200", bars, "B30", "A500")


def test_a_mark_that_may_mean_weaker_bars_is_warned_of():
    assert "US bar size, 32.3 mm" in RC_MULT("400x600", "3#10 bottom 60", "B30", "A500", 0, "why")
    assert "2 in all" in RC_MULT("1000x200", "2d12@200 bottom 30", "B30", "A500", 0, "why")
    assert "plain mild bars" in RC_MULT("300x500", "4R16 bottom 50", "B30", "A500", 0, "why")
    assert RC_MULT("300x500", "4R16 bottom 50", "B30", "A240", 0, "why") == ""


@pytest.mark.parametrize(
    ("bars", "verdict"),
    [("3#10", "INCOMPLETE"), ("3#14", "INCOMPLETE"), ("#8@200", "INCOMPLETE"), ('#8@8"', "PASS"), ("4#8", "PASS")],
)
def test_a_us_size_that_may_be_a_diameter_in_mm_is_in_doubt(bars, verdict):
    assert RC_UTILISATION("1000x600", f"{bars} bottom 60", "B30", "A500", 0, 50, "verdict") == verdict


def test_more_bars_than_fit_side_by_side_are_warned_of():
    assert "do not fit" in RC_MULT("300x900", "30d12 bottom 50", "B30", "A500", 0, "why")


@pytest.mark.parametrize(
    ("stirrups", "is_doubted"),
    [
        *((text, True) for text in ("25H10-200", "6T8-150", "21Ø8 шаг 200", "2R8-200")),
        *((text, False) for text in ("8 legs H10-200", "4H10-200", "6d10@200", "2R8-200 A240")),
    ],
)
def test_stirrups_that_drawings_may_mean_otherwise_are_in_doubt(stirrups, is_doubted):
    with Remarks() as remarks:
        read_stirrups(stirrups, "stirrups")
    assert bool(remarks.doubts) == is_doubted


def test_stirrups():
    for text in ("T10-150 (2 legs)", "10mm 2L @150", "2-legged 10mm @ 150 c/c"):
        assert read_stirrups(text, "stirrups") == (approx(area(2, 10)), 150, 2, 10, None)
    assert read_stirrups("4 legs H10-150 B500B", "stirrups") == (approx(area(4, 10)), 150, 4, 10, "B500B")
    assert read_stirrups("ф8 шаг 200", "stirrups") == (approx(area(1, 8)), 200, 0, 8, None)
    assert read_stirrups("2d8 every 150", "stirrups") == (approx(area(2, 8)), 150, 2, 8, None)
    for text in ("101@20 cm", "101 mm2 every 200 mm"):
        assert read_stirrups(text, "stirrups") == (101, 200, 0, 0, None)
    with pytest.raises(InputError, match="the spacing"):
        read_stirrups("2d8", "stirrups")
    with pytest.raises(InputError, match="a diameter or an area"):
        read_stirrups("12@200", "stirrups")


@pytest.mark.parametrize(
    ("concrete", "Rb"),
    [
        ("EC2 C28/35", 28 / 1.5),
        ("EC2 C32/40", 32 / 1.5),
        ("EC2 C25", 25 / 1.5),
        *((text, 20) for text in ("fck=30", "EC2 fck=30", "EN 1992-1-1 C30/37 XC3")),
        ("fck=4000 psi; gamma_c=1.4; alpha_cc=0.85", 0.85 * 27.579 / 1.4),
        ("В22,5", 13),
        ("ДБН С20/25 (В25)", 14.5),
        *zip(("B70", "B80", "B90", "B100"), (37, 41, 44, 47.5), strict=True),
        *((text, 14.5) for text in ("B25 W6 F150", "B25, W6, F150", "БСТ В25 П3 F1 150 W6", "B-25")),
        *((text, 14.5) for text in ("B25 (M350)", "Бетон класса В25", "B25.0", "СП 63.13330.2018 B25")),
        *((text, 20) for text in ("C30/37 (EC2)", "BS EN 206 C30/37 XC4/XF1, S3", "Eurocode C30/37")),
        ("fck=30; γc=1.2; α_cc=0.85", 21.25),
    ],
)
def test_concrete_forms(concrete, Rb):
    assert read_concrete(concrete).Rb == approx(Rb, rel=1e-5)


@pytest.mark.parametrize(
    ("steel", "Rs"),
    [
        *((text, 500 / 1.15) for text in ("fyk=500", "S500B", "S500")),
        *((text, 435) for text in ("А500С ГОСТ 34028-2016", "А500СП")),
        ("fyk=60 ksi; gamma_s=1.1", 413.685 / 1.1),
        *zip(("A-I", "A-II", "А-ІІІ", "AIII", "A-IV", "A-V"), (210, 270, 340, 340, 520, 695), strict=True),
    ],
)
def test_steel_forms(steel, Rs):
    assert read_steel(steel).Rs == approx(Rs, rel=1e-5)


def refusal(read, typed):
    with pytest.raises(InputError) as refused:
        read(typed)
    return str(refused.value).split(f"'{typed.partition('=')[0]}'", 1)[1]


@pytest.mark.parametrize(
    ("read", "typed", "words"),
    [
        (read_concrete, "M250", "kgf/cm²: write 'B20'"),
        (read_concrete, "M30", "cube strength of 30 MPa: write 'EC2 C25/30'"),
        (read_concrete, "C30", "cube strength, write 'EC2 C25/30'"),
        (read_concrete, "EC2 C30/35", "EC2 C28/35"),
        (read_concrete, "B25 D1200", "B15 D1200"),
        (read_concrete, "B300", "Write a class as in"),
        (read_concrete, "M350", "write 'B25'"),
        (read_concrete, "K-250", "write 'B20'"),
        (read_concrete, "EC2 LC30/33", "lightweight"),
        (read_steel, "A615", "ASTM standard"),
        (read_steel, "Fe510", "Write a class as in"),
        (read_steel, "Fe500", "'fyk=500'"),
        (read_steel, "Grade 60", "'fyk=60 ksi'"),
        (read_steel, "Gr60", "'fyk=60 ksi'"),
        (read_steel, "A450", "Nearest: A400"),
        (read_steel, "A4000", "Write a class as in"),
    ],
)
def test_a_class_that_we_lack_is_told_what_to_type(read, typed, words):
    assert words in refusal(read, typed)


def test_no_hint_is_stronger_than_what_was_typed():
    for strength in range(13, 100):
        for typed in (f"B{strength}.2", f"DBN C{strength}/{strength + 1}", f"EC2 C{strength}/{strength}"):
            cube = re.search(r"Nearest: (?:B|\w+ C\d+/)([\d.]+)", refusal(read_concrete, typed))
            assert cube is None or float(cube[1]) <= strength + 1
    for strength in range(243, 1200, 10):
        assert float(re.search(r"Nearest: A(\d+)", refusal(read_steel, f"A{strength}"))[1]) <= strength


@pytest.mark.parametrize("key", ["f'c", "fc28", "fcu", "fcm", "f_ck", "Rbn", "Rb,n", "fsy", "fywk", "Rsn", "ReH", "fe"])
def test_no_hint_leads_to_a_key_that_takes_no_factor(key):
    read = read_concrete if re.search("[cb]", key) else read_steel
    assert not re.search(r"\b(fcd?|fyd?|Rb|Rs)\b", refusal(read, f"{key}=30"))


def test_advice_about_P_speaks_of_its_sign():
    with pytest.raises(InputError, match="positive in tension"):
        RC_MULT(*BEAM, P=500)
