"""RC_CHECK_BEAM: its checks are those of the single functions, and its verdict claims no more than they show."""

import math

import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_CHECK_BEAM, RC_CRACK, RC_DEFLECTION, RC_MULT, RC_SHEAR, RC_TORSION, RC_UTILISATION

SP, EN, DBN = ("B30", "A500"), ("EC2 C30/37", "B500B"), ("DBN C25/30", "A500C")
BEAM = {"section": "300x500", "bars": "3d25 bottom 50; 2d12 top 40", "M": 180, "V": 140, "stirrups": "2d8@150"}
BEAM |= {"M_service": 135, "M_long": 90, "span": 6000}
SLAB = {"section": "1000x200", "bars": "d12@150 bottom 30", "M": 30, "V": 50, "stirrups": None}
SLAB |= {"M_service": 22, "M_long": 15, "span": 4000}


def result(materials, **changes):
    return RC_CHECK_BEAM.result(concrete=materials[0], steel=materials[1], **BEAM | changes)


def table(materials, **changes):
    """The demand, the limit and the utilisation of each check."""
    return {row[0]: row[1:4] for row in result(materials, **changes).values["checks"].rows}


@pytest.mark.parametrize("materials", [SP, EN, DBN])
def test_it_gathers_the_single_functions(materials):
    section, values = (BEAM["section"], BEAM["bars"], *materials), result(materials).values
    assert values["M_ult"] == pytest.approx(RC_MULT(*section))
    assert values["V_Rd"] == RC_SHEAR(*section, 140, "2d8@150", show="V_Rd")
    assert values["w_long"] == RC_CRACK(*section, 135, 90)
    assert values["deflection"] == pytest.approx(RC_DEFLECTION(*section, 6000, 30, options="method=code; load_long=20"))
    checks = table(materials)
    assert values["utilisation"] == max(row[2] for row in checks.values()) == checks[values["governs"]][2]
    assert values["verdict"] == "PASS"
    assert materials == DBN or not result(materials).warnings
    assert table(materials, options="N=-100")["bending: with N"][2] == pytest.approx(
        RC_UTILISATION(*section, -100, 180)
    )
    twisted = max(row[2] for name, row in table(materials, options="T=8").items() if name.startswith("torsion"))
    assert twisted == pytest.approx(RC_TORSION(*section, 8, "2d8@150", 140, 180))


@pytest.mark.parametrize("materials", [SP, EN])
def test_hogging_is_the_beam_upside_down(materials):
    sagging = table(materials, section="900x100; 300x400", span=None)
    turned = {"section": "300x400; 900x100", "bars": "3d25 top 50; 2d12 bottom 40", "span": None}
    hogging = table(materials, **turned, M=-180, M_service=-135, M_long=-90)
    for name in sagging.keys() - {"bar gaps: least", "deflection"}:
        assert hogging[name] == pytest.approx(sagging[name]), name


@pytest.mark.parametrize(
    ("changes", "names", "verdict"),
    [
        ({"span": None}, ["deflection"], "PASS"),
        ({"M_service": None, "M_long": None}, ["crack width", "deflection"], "PASS"),
        ({"stirrups": None, "V": 40}, ["stirrups"], "INCOMPLETE"),
        ({"bars": "1473 bottom 50"}, ["crack width", "bar gaps"], "INCOMPLETE"),
        ({"bars": "3d25 bottom 20; 2d12 top 40"}, ["cover"], "INCOMPLETE"),
        ({"span": "1400 mm"}, ["deep beam"], "INCOMPLETE"),
        ({"options": "N=400"}, ["slenderness"], "INCOMPLETE"),
        ({"options": "N_service=400"}, ["slenderness"], "INCOMPLETE"),
        ({"section": "600x100; 300x400", "options": "T=5"}, ["torsion"], "INCOMPLETE"),
        ({"section": "D600", "bars": "12d25 around 60"}, ["crack width", "deflection"], "INCOMPLETE"),
        ({"options": "M_left=-800; M_right=-800"}, ["deflection"], "INCOMPLETE"),
    ],
)
@pytest.mark.parametrize("materials", [SP, EN])
def test_what_is_not_checked_is_listed(materials, changes, names, verdict):
    found = result(materials, **changes)
    assert [row[0] for row in found.values["checks"].rows if row[3] == "not checked"] == names
    assert set(names) <= set(found.scope.not_checked)
    assert found.values["verdict"] == verdict


FCTM = 0.3 * 30 ** (2 / 3)


@pytest.mark.parametrize(
    ("materials", "changes", "name", "demand", "limit"),
    [
        (SP, {"bars": "2d8 bottom 50"}, "least steel", 0.001 * 300 * 450, 32 * math.pi),
        (EN, {"bars": "2d10 bottom 50"}, "least steel", 0.26 * FCTM / 500 * 300 * 450, 50 * math.pi),
        (EN, {"bars": "3d40 bottom 60; 2d40 bottom 140"}, "greatest steel", 2000 * math.pi, 6000),
        (SP, {"bars": "6d25 bottom 50"}, "bar gaps: least", 25, 15),
        (EN, {"bars": "3d20 bottom 50; 3d20 bottom 90"}, "bar gaps: least", 25, 20),
        (SP, {"bars": "3d25 bottom 50; 6d16 top 40"}, "bar gaps: least", 30, 28),
        (SP, {"bars": "1d32 bottom 50"}, "bar gaps: two bars", 2, 1),
        (SP, {"stirrups": "2d12@250"}, "stirrups: spacing", 250, 225),
        (SP, {"stirrups": "2d12@350", "V": 50}, "stirrups: spacing", 350, 337.5),
        (EN, {"stirrups": "2d12@350"}, "stirrups: spacing", 350, 337.5),
        (EN, {"stirrups": "2d6@300"}, "stirrups: least area", 0.08 * math.sqrt(30) / 500 * 300, 0.06 * math.pi),
        (EN, {"section": "600x500"}, "stirrups: legs across", 553, 337.5),
        (EN, {"stirrups": "2d10@200", "M": 460}, "stirrups: round compression bars", 200, 180),
        (SP, SLAB | {"bars": "d16@350 bottom 30"}, "bar gaps: greatest", 350, 300),
        (EN, SLAB | {"bars": "d16@300 bottom 30"}, "bar gaps: greatest", 300, 250),
    ],
)
def test_a_broken_rule_fails(materials, changes, name, demand, limit):
    assert table(materials, **changes)[name] == pytest.approx((demand, limit, demand / limit))
    assert result(materials, **changes).values["verdict"] == "FAIL"


@pytest.mark.parametrize("materials", [SP, EN])
def test_a_slab_strip_needs_no_stirrups(materials):
    assert result(materials, **SLAB).values["verdict"] == "PASS"
    assert result(materials, **SLAB, options="slab=no").values["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize(
    ("materials", "changes", "name", "listed"),
    [
        (SP, {}, "long-term load alone", True),
        (("B30; gamma_b=0.9", "A500"), {}, "long-term load alone", False),
        (EN, {}, "long-term load alone", False),
        (EN, {"options": "N=100"}, "slenderness", True),
        (SP, {"section": "300x750"}, "side bars", True),
        (EN, {"section": "300x750"}, "side bars", False),
        (EN, SLAB, "punching", True),
    ],
)
def test_the_scope_names_what_the_code_also_asks(materials, changes, name, listed):
    assert (name in result(materials, **changes).scope.not_checked) == listed


def test_a_load_that_is_nearly_all_long_term_may_need_the_weaker_concrete():
    slab = SLAB | {"V": 0.95 * 0.5 * 1.15 * 170}
    assert result(("B30; gamma_b=0.9", "A500"), **slab).values["verdict"] == "FAIL"
    for M_long, is_warned in ((22, True), (20, False)):
        assert any("gamma_b=0.9" in text for text in result(SP, **slab | {"M_long": M_long}).warnings) == is_warned


@pytest.mark.parametrize(
    ("materials", "changes", "words"),
    [
        (SP, {"M_long": 0}, "self-weight"),
        (EN, {"M_service": 13.5, "M_long": None}, "self-weight"),
        (EN, {"M_service": 200}, "right way round"),
        (("EC2 C30/37", "A800"), {}, "up to 600 MPa"),
        (EN, SLAB | {"section": "1200x200"}, "give the option slab"),
    ],
)
def test_a_likely_slip_is_named(materials, changes, words):
    scope = result(materials, **changes).scope
    assert words in " ".join(scope.gaps + scope.cautions)


@pytest.mark.parametrize(
    ("materials", "h", "spacing"), [(SP, 200, 300), (SP, 150, 200), (SP, 180, 270), (EN, 120, 240), (EN, 110, 220)]
)
def test_a_spacing_at_its_limit_passes(materials, h, spacing):
    strip = {"section": f"1000x{h}", "bars": f"d16@{spacing} bottom 33", "M": 10, "V": 10, "stirrups": None}
    found = result(materials, **strip, M_service=None, M_long=None).values
    assert (found["verdict"], found["utilisation"]) == ("PASS", 1)


@pytest.mark.parametrize(("size", "distance"), [(16, 30), (12, 30), (14, 35), (20, 45), (25, 60)])
def test_bars_just_close_enough_set_the_spacing_of_the_cracks(size, distance):
    """EN 1992's limit is 5 times their distance from the face."""
    bars = f"d{size}@{5 * distance} bottom {distance}"
    found = RC_CRACK.result("1000x300", bars, *EN, 60).values
    ratio = math.pi * size**2 / 4 / (5 * distance) / min(2.5 * distance, (300 - found["x"]) / 3)
    assert found["spacing"] == pytest.approx(3.4 * (distance - size / 2) + 0.17 * size / ratio)


def test_a_moment_that_stretches_a_face_with_no_bars_fails():
    assert result(SP, bars="3d25 bottom 50", M=-3, M_service=None, M_long=None).values["verdict"] == "FAIL"


@pytest.mark.parametrize(("materials", "code"), [(EN, "EN 1992"), (DBN, "DBN")])
def test_the_option_code_says_whose_class_it_is(materials, code):
    assert table((materials[0].split()[1], materials[1]), options=f"code={code}") == table(materials)


def test_national_values_are_options():
    base, changed = table(EN), table(EN, options="cot_max=2; w_max=0.4; limit=500; alpha_cc=0.85")
    assert changed["shear"][1] == pytest.approx(base["shear"][1] * 2 / 2.5)
    assert (changed["crack width: long term"][1], changed["deflection"][1]) == (0.4, 12)
    assert changed["bending"][1] == pytest.approx(RC_MULT(BEAM["section"], BEAM["bars"], "EC2 C30/37; Rb=17", "B500B"))


@pytest.mark.parametrize("M_long", [150, -90])
def test_the_long_term_moment_is_a_part_of_the_service_moment(M_long):
    with pytest.raises(InputError, match="no part"):
        result(SP, M_long=M_long)


@pytest.mark.parametrize("options", ["N_service=-900", "N_long=-900"])
def test_a_service_force_without_a_moment_is_not_passed_over(options):
    assert result(SP, M_service=None, M_long=None, options=options).values["verdict"] == "INCOMPLETE"


@pytest.mark.parametrize("materials", [SP, EN])
def test_cracks_closed_by_a_force_that_would_crush_the_section_do_not_pass(materials):
    """The squash load is about 3,200 kN in B30 and 3,700 in C30/37. 10,000 is 98 kN given in kgf."""
    section = (BEAM["section"], BEAM["bars"], *materials)
    assert RC_CRACK(*section, 135, 90, 2000, "verdict") == "PASS"
    assert RC_CRACK(*section, 135, 90, 10000, "verdict") == "INCOMPLETE"
    assert "cannot carry N = 10000 kN" in RC_CRACK(*section, 135, 90, 10000, "why")


@pytest.mark.parametrize("materials", [SP, EN])
@pytest.mark.parametrize("end", ["M_left", "M_right"])
def test_one_end_moment_that_lifts_the_whole_span_is_refused(materials, end):
    """Beyond q·L²/2 = 180 kN·m at one end, the span sags nowhere, and its greatest moment is the 0 at the other."""
    with pytest.raises(NoSolutionError, match="upward"):
        RC_DEFLECTION(BEAM["section"], BEAM["bars"], *materials, 6000, 10, options=f"method=code; {end}=-200")
    assert result(materials, M_service=0, M_long=0, options=f"{end}=-200").values["verdict"] == "INCOMPLETE"
