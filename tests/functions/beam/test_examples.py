"""Published worked examples, as public software quotes them. Where a book errs, the reason stands beside the value.

Krakovsky: his manual to SP 63.13330.2012. Mai: Đoàn Thị Quỳnh Mai's textbook to TCVN 5574:2018. Manual: that to SP 63.
JRC: Eurocode 2: Background and Applications, 2014. Bridge: JRC, Bridge Design to Eurocodes: Worked Examples.
ECP: European Concrete Platform, Eurocode 2 Worked Examples.
"""

import pytest

from rcxl.functions import RC_CHECK_BEAM, RC_CRACK, RC_DEFLECTION, RC_SHEAR, RC_TORSION
from rcxl.methods.beam import torsion
from rcxl.methods.beam.deflection import CREEP, SHRINKAGE
from rcxl.steps import evaluate


def near(value, tolerance=0.005):
    return pytest.approx(value, rel=tolerance)


def found(function, *cells, **named):
    return function.result(*cells, **named).values


def sp_shear(b, h0, concrete, V, stirrups, options=""):
    return found(RC_SHEAR, f"{b}x{h0 + 40}", "800 bottom 40", concrete, "A400", V, stirrups, options=options)


@pytest.mark.parametrize(("stirrups", "utilisation"), [("117.88@150", 0.999), ("150.9@150", 0.903)])
def test_krakovsky_shear_under_an_even_load(stirrups, utilisation):
    values = sp_shear(200, 360, "B20; gamma_b=0.9", 137.5, f"{stirrups}; A240", "q=50")
    assert values["utilisation"] == near(utilisation)


def test_mai_3_1_shear_with_a_point_load():
    values = sp_shear(300, 530, "B20", 200, "2d8@100; A240", "shear_span=1500")
    assert (values["V_Rd_max"], values["V_Rd"]) == (near(548.55), near(211.71))


@pytest.mark.parametrize(("q", "capacity"), [(30, 128.31), (35, 135.02)])
def test_mai_3_2_the_worst_section_is_longer_than_2_h0(q, capacity):
    assert sp_shear(220, 450, "B20", 120, "2d6@150; A240", f"q={q}")["V_Rd"] == near(capacity)


def test_mai_3_4_fails_in_shear():
    values = sp_shear(200, 370, "B15", 114.4, "2d6@100; A240", "q=32")
    assert (values["V_Rd"], values["verdict"]) == (near(113.25), "FAIL")


def test_sp_52_101_example_12_has_a_section_shorter_than_h0():
    working, _ = RC_SHEAR.result(
        "85x350", "1d14 bottom 35", "B15", "A400; Rsw=285", 62, "1d8@100", options="q=12.9"
    ).detail.workings["shear"]
    assert (working["Q"], working["V_Rd_max"]) == (near(58.4), near(68.28))


MAI_6_1 = ("220x500", "3d16 bottom 28; 2d16 top 28")
MAI_6_3 = ("400x660", "4d22 bottom 46; 4d16 top 33", "B30", "A400")


@pytest.mark.parametrize(("concrete", "M_crc"), [("B20", 18.82), ("B35", 26.38)])
def test_mai_6_1_cracking_moment(concrete, M_crc):
    assert RC_CRACK(*MAI_6_1, concrete, "A400", 10, show="M_crc") == near(M_crc)


def curvature(section, M, options=""):
    """A point load of M on a span of 4 m gives the moment M."""
    return RC_DEFLECTION(*section, 4000, M, show="curvature", options=f"method=code; loading=point; {options}")


def test_mai_6_4_uncracked_curvature():
    """The book leaves out the bars, which the code counts."""
    assert curvature(("220x500", "1 bottom 28", "B35", "A400"), 20, "M_long=0") * 24 / 20 == near(3.57e-7)
    assert curvature((*MAI_6_1, "B35", "A400"), 24, "M_long=0") == near(3.11e-7)


def test_mai_6_3_crack_width_and_curvature():
    """The book has a cracking moment of 73.5, which its own section does not give. That is worth 1%."""
    values = found(RC_CRACK, *MAI_6_3, 166)
    assert (values["M_crc"], values["x"], values["sigma_s"]) == (near(75.2), near(189), near(196))
    assert values["w_long"] == near(0.177, 0.015)
    assert curvature(MAI_6_3, 166) == near(1.945e-6, 0.01)


def test_manual_49_with_the_plastic_factor_of_the_code():
    """The manual's 9.99e-6 comes from its tables, with SNiP's factor of 1.75 in place of 1.3."""
    slab = ("1000x200", "769 bottom 27", "B15", "A400")
    assert RC_CRACK(*slab, 25.5, show="M_crc", options="diameter=14") == near(10.24)
    assert curvature(slab, 25.5) == near(9.99e-6, 0.025)


def test_sp_52_101_example_43_whose_answer_we_have_not_seen():
    values = found(RC_CRACK, "1150x300", "6d14 bottom 42", "B15", "A400", 60, 50)
    assert [values[name] for name in ("M_crc", "sigma_s_long", "w_long", "w_short")] == near(
        [25.91, 236.4, 0.194, 0.241]
    )


def test_mai_5_7_torsion():
    steel = "Rs=350; Rsw=210"
    values = found(RC_TORSION, "300x400", "3d20 bottom 36; 3d20 top 36", "B30", steel, 10, "2d10@150")
    assert (values["T_Rd_max"], values["T_0"]) == (near(61.2), near(17.54))
    with_side_bars = "3d20 bottom 36; 2d20 bottom 200; 3d20 top 36"
    assert RC_TORSION("300x400", with_side_bars, "B30", steel, 10, "2d10@150", show="T_0_side") == near(21.24)


def test_mai_5_9_torsion_with_shear():
    """The book's 260.5 kN is the resistance at one projection. The least, at 3·h0, is 243.2."""
    beam = ("300x400", "3d20 bottom 36; 3d20 top 36", "B30", "Rs=350; Rsw=210")
    working, _ = RC_TORSION.result(*beam, 49.11, "3d10@150", 110).detail.workings["shear"]
    assert (working["u_strut"], working["Q_ult"]) == (near(1), near(243.2))


def test_jrc_3_2_1_4_shear():
    beam = ("250x400", "5d12 bottom 28", "EC2 C25/30", "B500B")
    values = found(RC_SHEAR, *beam, 115.52, "2d6@175")
    assert [values[name] for name in ("V_Rd_c", "Asw_s_required", "V_Rd_max")] == near([47.90, 0.317, 259.8])
    checks = {row[0]: row for row in RC_CHECK_BEAM(*beam, 50, 115.52, "2d6@175", show="checks")}
    assert (checks["stirrups: least area"][1], checks["stirrups: spacing"][2]) == (near(0.2), near(279))


def test_bridge_5_2_2_7_slab_without_stirrups():
    assert RC_SHEAR("1000x400", "1848 bottom 40", "EC2 C35/45", "B500B", 100, show="V_Rd_c") == near(198)


def test_ecp_6_4_stirrups_at_a_given_angle():
    beam = ("150x600", [[2000, 500 / 0.9]], "EC2 C50/60", "B450C", 300, "226@150")
    assert RC_SHEAR(*beam, show="V_Rd_s", options="cot_theta=1.29") == near(380)


def test_ecp_6_3_shear_with_compression():
    assert RC_SHEAR("100x200", "1 bottom 25", "EC2 C40/50", "B500B", 10, N=100, show="V_Rd_c") == near(24.08)


def test_ecp_6_6_torsion_steel():
    """Its section is a box, so the steps are given the book's area and perimeter."""
    steps = [step for step in torsion.en1992(True, True).steps if step.symbol in ("q_T", "a_sw_T", "As_T")]
    values = evaluate(steps, {"T": 700, "A_k": 1.08e6, "u_k": 4300, "fyd": 435, "fywd": 435, "cot_T": 2.14})
    assert (values["a_sw_T"], values["As_T"]) == (near(0.348), near(6855))


@pytest.mark.parametrize(("nu", "T_Rd_max"), [("nu=0.616", 66), ("", 56.5)])
def test_ecp_6_7_torsion_with_shear(nu, T_Rd_max):
    """The book's ν is not the recommended one."""
    beam = ("300x500", [[1500, 400 / 0.9], [600, 50]], "EC2 C30/37", "B500B")
    result = RC_TORSION.result(*beam, 20, "2d12@80", 350, options=f"alpha_cc=0.85; cot_theta=2; t_ef=94; {nu}")
    working, _ = result.detail.workings["shear"]
    assert result.values["T_Rd_max"] == near(T_Rd_max)
    if nu:
        assert (working["V_Rd_max"], working["u_strut"]) == (near(504), near(1))


def test_ecp_7_3_crack_width():
    """The book takes its modular ratio of 15 in (7.9) too, so that is given as the modulus."""
    beam = ("400x600", "6d24 bottom 52; 4d12 top 46", "EC2 C30/37; Eb=13333", "B500B", 300)
    values = found(RC_CRACK, *beam)
    assert (values["x"], values["sigma_s"], values["w_short"]) == (near(237.8), near(234), near(0.184, 0.006))


@pytest.mark.parametrize(("count", "width"), [(10, 0.3), (13, 0.2), (21, 0.1)])
def test_ecp_7_5_was_designed_for_these_widths(count, width):
    slab = ("1000x500", f"{count}d26 bottom 63", "EC2 fck=33; Eb=13333", "B500B", 600)
    assert RC_CRACK(*slab, show="w_short") == pytest.approx(width, abs=0.015)


@pytest.mark.parametrize(("age", "creep"), [(1, 2.68), (22, 1.51), (50, 1.29)])
def test_bridge_creep(age, creep):
    slab = ("1000x672", "3000 bottom 50", "EC2 C35/45", "B500B", 8000, 20)
    assert RC_DEFLECTION(*slab, show="creep", options=f"method=code; RH=80; t0={age}") == near(creep)
    assert evaluate(CREEP.steps, {"fcm": 43, "RH": 80, "h_0": 672, "t_0": age})["phi_cr"] == near(creep)


def test_bridge_4_5_3_basic_drying_shrinkage():
    assert evaluate(SHRINKAGE.steps, {"fcm": 43, "fck": 35, "RH": 80, "h_0": 672})["eps_cd"] == near(2.53e-4)
