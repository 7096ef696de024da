import numpy as np
import pytest
from pytest import approx

from rcxl.errors import InputError
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.materials import concretes, dbn, steels
from rcxl.steps import Standing, evaluate


def stresses(material, *strains):
    return [material.diagram.stress(strain) for strain in strains]


@pytest.mark.parametrize(
    ("text", "Rb", "Rbt", "Eb", "eps_bu"),
    [
        ("B30", 17, 1.15, 32500, 0.0035),
        ("B30; values=characteristic", 22, 1.75, 32500, 0.0035),
        ("B30; duration=long", 15.3, 1.035, 32500, 0.0048),
        ("B30; duration=long; humidity=dry; gamma_b=1", 17, 1.15, 32500, 0.0056),
        ("B30; Rb=20", 20, 1.15, 32500, 0.0035),
        ("B10 D1200", 6, 0.56, 9500, 0.0035),
        ("B40 D2000", 22, 1.4, 23500, 0.0035),
        ("DBN C25/30", 17, 1.197, 25000, 0.00328),
    ],
)
def test_concrete_classes(text, Rb, Rbt, Eb, eps_bu):
    concrete = read_concrete(text)
    assert (concrete.Rb, concrete.Rbt, concrete.Eb, concrete.eps_bu) == approx((Rb, Rbt, Eb, eps_bu), rel=1e-3)


@pytest.mark.parametrize(
    ("grade", "fctm", "Ecm", "eps_c2", "eps_cu2", "n", "eps_c3", "eps_c1", "eps_cu1"),
    [
        ("C25/30", 2.6, 31, 2.0, 3.5, 2.0, 1.75, 2.1, 3.5),
        ("C50/60", 4.1, 37, 2.0, 3.5, 2.0, 1.75, 2.45, 3.5),
        ("C60/75", 4.4, 39, 2.3, 2.9, 1.6, 1.9, 2.6, 3.0),
        ("C90/105", 5.0, 44, 2.6, 2.6, 1.4, 2.3, 2.8, 2.8),
    ],
)
def test_eurocode_table_3_1_as_printed(grade, fctm, Ecm, eps_c2, eps_cu2, n, eps_c3, eps_c1, eps_cu1):
    mean, bilinear, sargin = (
        read_concrete(f"EC2 {grade}; values=mean; diagram={diagram}") for diagram in ("parabola", "bilinear", "sargin")
    )
    strains = [mean.value("eps_b0"), mean.eps_bu, bilinear.value("eps_b1"), sargin.value("eps_b0"), sargin.eps_bu]
    assert [mean.Rbt, mean.Eb / 1e4, mean.value("n")] == approx([fctm, Ecm / 10, n], abs=0.05)
    assert np.array(strains) * 1e3 == approx([eps_c2, eps_cu2, eps_c3, eps_c1, eps_cu1], abs=0.05)
    assert read_concrete(f"EC2 {grade}").Rb == approx((mean.Rb - 8) / 1.5)


def test_eurocode_creep_stretches_the_diagram():
    concrete = read_concrete("EC2 C30/37; duration=long; creep=1.5")
    assert (concrete.Rb, concrete.eps_bu, *stresses(concrete, 0.0025)) == approx((17, 0.00875, 0.75 * 17))


def test_the_knee_of_the_bilinear_diagram():
    assert stresses(read_concrete(20), 0.00075, 0.003, -0.001) == approx([10, 20, 0])
    assert stresses(read_concrete("Rb=30; Eb=30000"), 0.0005) == approx([15])
    assert stresses(read_concrete("B10 D1200"), 0.0011) == approx([3])


@pytest.mark.parametrize("grade", dbn.CONCRETES)
def test_the_derived_polynomial_follows_the_tabulated_one(grade):
    fcd, Ecd, eps_c1, eps_cu1, a = dbn.CONCRETES[grade]
    assert (sum(a), np.dot(a, range(1, 6))) == approx((1, 0), abs=0.004)
    strains = np.linspace(0, eps_cu1, 30)
    tabulated = np.array(stresses(read_concrete(f"DBN {grade}"), *strains))
    measured = f"Rb={fcd}; Eb={Ecd}; eps_c1={eps_c1}; eps_cu1={eps_cu1}"
    exact = read_concrete(f"{measured}; beta_u={tabulated[-1] / fcd}")
    assert stresses(exact, *strains) == approx(tabulated, abs=0.004 * fcd)
    assert stresses(read_concrete(measured), eps_cu1) == approx([tabulated[-1]], abs=0.022 * fcd)


@pytest.mark.parametrize(
    ("text", "concrete", "Rs", "Rsc", "Es", "eps_su"),
    [
        ("A400", "B30", 340, 340, 200000, 0.025),
        ("A500", "B30", 435, 400, 200000, 0.025),
        ("A500C", "B30; duration=long", 435, 435, 200000, 0.025),
        ("A500; values=characteristic", 17, 500, 500, 200000, 0.025),
        ("K1500", "B40", 1250, 400, 195000, 0.015),
        ("A500C", "DBN C25/30", 500 / 1.15, 500 / 1.15, 200000, 0.02),
        ("DBN A400C", "B30", 400 / 1.1, 400 / 1.1, 210000, 0.025),
        ("B500", "B30", 415, 380, 200000, 0.025),
        ("B500", "EC2 C25/30", 500 / 1.15, 500 / 1.15, 200000, 0.045),
        (478, "B30", 478, 478, 200000, 0.025),
    ],
)
def test_steel_classes_follow_the_concrete(text, concrete, Rs, Rsc, Es, eps_su):
    steel = read_steel(text, read_concrete(concrete))
    assert (steel.Rs, steel.Rsc, steel.Es, steel.eps_su) == approx((Rs, Rsc, Es, eps_su))


def test_steel_diagrams():
    proof = read_steel("A800")
    assert stresses(proof, -0.9 * 695 / 2e5, -695 / 2e5 - 0.002, -0.015, 0.003) == approx([-625.5, -695, -764.5, 400])
    assert stresses(read_steel("Rs=500; Esh=2000"), -0.0125, 0.0125) == approx([-520, 520])
    assert stresses(read_steel("Rs=500; sigma_u=600"), -0.02) == approx([-500])
    assert stresses(read_steel("Rs=500; Rsc=0"), -0.001, 0.001) == approx([-200, 0])
    table = read_steel([["strain", "stress"], [0.002, 400], [0.01, 400], [0.05, 560]])
    assert (table.Rs, table.eps_su, *stresses(table, -0.03, 0.001)) == approx((400, 0.05, -480, 200))
    assert proof.strain_at(695) == approx(695 / 2e5 + 0.002)


def test_every_class_can_be_made_and_says_where_its_values_are_from():
    for module, read in ((concretes, read_concrete), (steels, read_steel)):
        for code, grades in module.CLASSES.items():
            for grade in grades:
                material = read(f"{code} {grade}")
                values = (*material.properties, *material.class_values)
                assert all(given.standing and given.source for given in values)
                assert Standing.PRINTED not in [given.standing for given in values]


@pytest.mark.parametrize(
    ("concrete", "cause"),
    [
        ("C25/30", "'DBN C25/30' or 'EC2 C25/30'"),
        ("B33", "Nearest: .*B3[05]"),
        ("B60 D800", "Unknown concrete class"),
        ("Rbb=17", "Nearest: Rb"),
        ("Rb=17; Rb=18", "twice"),
        ("Rb=17; fcd=18", "twice"),
        ("Eb=30000", "needs Rb"),
        ("Rb=17; Eb=30", "other units"),
        (17e6, "other units"),
        ("Rb=17; eps_bu=3.5", "at most 0.05"),
        ("Rb=17; eps_b1=0.004", "beyond eps_bu"),
        ("B30; n=2", "no effect"),
        ("Rb=17; values=characteristic", "no effect"),
        ("DBN C25/30; values=characteristic", "design values only"),
        ("Rb=17; eps_c1=0.002; eps_cu1=0.003; a1=2; a2=-0.5", "add up to"),
        ("Rb=17; eps_c1=0.002; eps_cu1=0.003; a1=1", "must peak"),
        ("Rb=17; eps_c1=0.001; eps_cu1=0.003; a1=2; a2=-1", "not positive"),
        ("Rb=60; Eb=38000; eps_c1=0.0024; eps_cu1=0.003", "beta_u"),
        ([[0, 0], [1.5, 17], [3.5, 17]], "plain strains"),
        ([[0, 0], [0.15, 17], [0.35, 17]], "plain strains"),
        ([[0, 0], [17, 0.0015]], "plain strains"),
        ([[-0.0035, -17], [-0.0015, -17], [0, 0]], "Compression is positive"),
        ([[0.0015, 17], [0.001, 10], [0.0035, 17]], "in order"),
        ([[0.0015, 17], [0.0035, None]], "empty"),
        (0, "at least"),
        (None, "empty"),
        (True, "number"),
    ],
)
def test_bad_concrete_is_refused_with_its_cause(concrete, cause):
    with pytest.raises(InputError, match=cause):
        read_concrete(concrete)


@pytest.mark.parametrize(
    ("steel", "cause"),
    [
        ("A550", "Nearest: .*A500"),
        ("Rs=435; Es=200", "other units"),
        ("Rs=435; eps_su=2.5", "at most"),
        ("Rs=435; eps_su=0.001", "below its yield strain"),
        ("Rs=435; diagram=hardening", "needs sigma_u"),
        ("Rs=435; sigma_u=400", "below Rs"),
        ([[0.2, 400], [0.9, 400]], "plain strains"),
        (-435, "at least"),
    ],
)
def test_bad_steel_is_refused_with_its_cause(steel, cause):
    with pytest.raises(InputError, match=cause):
        read_steel(steel)


def test_sargins_curve_exists_for_concrete_that_is_strong_for_its_modulus():
    concrete = read_concrete("Rb=90; Eb=40000; diagram=sargin")
    assert stresses(concrete, 0.0027, concrete.eps_bu) == approx([90, 45], rel=1e-5)
    assert read_concrete("B10 D1000; duration=long; diagram=sargin").diagram.falls


@pytest.mark.parametrize(
    ("grade", "of_2018", "of_2012"),
    [("A400", 340, 350), ("A500", 435, 435), ("B500", 415, 435), ("K1400", 1170, 1215), ("K1500", 1250, 1300)],
)
def test_editions(grade, of_2018, of_2012):
    assert read_steel(grade).Rs == read_steel(f"{grade}; edition=2018").Rs == of_2018
    assert (
        read_steel(f"{grade}; edition=2012").Rs == read_steel(grade, read_concrete("B30; edition=2012")).Rs == of_2012
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B30; duration=long", {"Rb_n": 22, "Rbt_n": 1.75, "Eb": 32500, "creep": 2.3}),
        ("B70", {"Rbt": 1.9, "Rb_n": 50, "Rbt_n": 3, "Eb": 41000, "creep": 1.4, "eps_bu": 0.0033}),
        ("B100", {"Rbt": 2.2, "Rb_n": 71, "Rbt_n": 3.8, "Eb": 43000, "eps_bu": 0.0028}),
        *((f"B{grade}", {"Eb": Eb}) for grade, Eb in ((3.5, 9500), (5, 13000), (7.5, 16000), (12.5, 21500))),
        ("B20 D1800", {"creep": 2.8 * (18 / 22) ** 2, "Rbt": 0.9}),
        ("B20 D1800; sand=porous", {"Rbt": 0.72, "Rbt_n": 1.08}),
        ("B20 D1800; duration=long", {"eps_bu": 0.0048 * (0.4 + 0.6 * 18 / 22)}),
        ("B10 D1000; duration=long", {"eps_bu": 0.0048 * 0.7}),
        ("EC2 C30/37", {"fck": 30, "fcm": 38, "fctm": 2.896, "fctk": 2.028, "Ecm": 32837, "fcd": 20, "gamma_c": 1.5}),
        ("DBN C25/30", {"fck": 22, "fctm": 2.6, "fctk": 1.8, "fctd": 1.2, "Ecm": 32500, "fcd": 17, "gamma_c": 1.3}),
        ("Rb=20; Rbt=2; Eb=30000", {"fck": 20, "Rb_n": 20, "fctm": 2, "Ecm": 30000, "gamma_c": 1.5}),
        ("EC2 C30/37; Rb=8", {"fck": 8}),
        ("B30; Rb=15.3", {"Rb_n": 22}),
    ],
)
def test_the_values_of_a_concrete_that_checks_ask_for(text, expected):
    concrete = read_concrete(text)
    assert {symbol: concrete.given(symbol).value for symbol in expected} == approx(expected, rel=3e-4)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A240", {"Rs_n": 240, "Rsw": 170, "surface": "plain"}),
        ("B500", {"Rs_n": 500, "Rsw": 300, "surface": "cold-worked"}),
        ("DBN A400C", {"fyk": 400, "gamma_s": 1.1, "sigma_u": 500, "surface": "ribbed"}),
        ("fyk=250", {"fyk": 250, "surface": "plain"}),
        ("Rs=478; surface=plain", {"fyk": 478, "surface": "plain"}),
    ],
)
def test_the_values_of_a_steel_that_checks_ask_for(text, expected):
    steel = read_steel(text)
    assert {symbol: steel.given(symbol).value for symbol in expected} == expected


def test_a_value_that_a_material_lacks_is_asked_for_by_its_key():
    with pytest.raises(InputError, match="add 'Rbt="):
        read_concrete(20).given("fctm")


def test_design_strengths_are_derived_from_values_that_a_sheet_shows():
    for material, symbol, value in (
        (read_concrete("fck=28; alpha_cc=0.85"), "Rb", 0.85 * 28 / 1.5),
        (read_steel("fyk=460"), "Rs", 400),
        (read_steel("DBN A500C; gamma_s=1.2"), "Rs", 500 / 1.2),
    ):
        shown = {given.symbol: given.value for given in material.properties if given.symbol != symbol}
        assert evaluate(material.derivation, shown)[symbol] == approx(value)
    assert not read_concrete("EC2 C30/37; fcd=17").derivation
