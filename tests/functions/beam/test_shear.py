"""RC_SHEAR's suggestions, shapes and warnings, and the code that its inputs pick."""

import math
import random

import pytest

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import RC_CHECK_BEAM, RC_SHEAR, RC_TORSION
from tests.support.beams import seeded_beam

BEAM = ("300x500", "3d25 bottom 50; 2d12 top 40")
MATERIALS = SP, EN, DBN = ("B30", "A500"), ("EC2 C30/37", "B500B"), ("DBN C25/30", "A500C")


@pytest.mark.parametrize("materials", MATERIALS)
def test_suggested_stirrups_pass_when_fed_back(materials):
    rng, suggested = random.Random(1), 0
    for _ in range(40):
        beam = seeded_beam(rng)
        cells = rng.choice([beam.cells, beam.cells, (f"D{beam.h + 100}", "10d20 around 60")])
        V, N = rng.uniform(0.1, 3.5) * beam.b * beam.d / 1e3, rng.choice([0, 0, 200, -50])
        stirrups = RC_SHEAR.result(*cells, *materials, V, None, N).values["stirrups"]
        if isinstance(stirrups, str):
            suggested += 1
            assert RC_SHEAR(*cells, *materials, V, stirrups, N, "verdict") == "PASS"
            checks = RC_CHECK_BEAM(*cells, *materials, 1, V, stirrups, show="checks", options=f"N={N}")
            assert max(row[3] for row in checks if row[0].startswith(("shear", "stirrups"))) <= 1 + 1e-9
    assert suggested > 30


@pytest.mark.parametrize("materials", MATERIALS)
@pytest.mark.parametrize("section", [BEAM, ("D500", "10d20 around 60")])
@pytest.mark.parametrize("V", [130, 250, 420])
def test_the_required_area_just_suffices(materials, section, V):
    needed = RC_SHEAR(*section, *materials, V, show="Asw_s_required")
    assert RC_SHEAR(*section, *materials, V, f"{100 * needed} mm2 @100") == pytest.approx(1)


@pytest.mark.parametrize("materials", MATERIALS)
def test_no_stirrups_serve_a_web_that_crushes(materials):
    with pytest.raises(NoSolutionError, match="crush"):
        RC_SHEAR(*BEAM, *materials, 900, show="stirrups")


@pytest.mark.parametrize(
    ("section", "bars", "b", "d"),
    [
        ("1200x120; 300x380", "3d25 bottom 50; 2d25 bottom 100", 300, 430),
        ("box 600x800 wall 150", "4d25 bottom 60", 300, 740),
        ("D600", "4d25 around 60", math.pi * 150, 420),
        ("ring 800/500", "4d25 around 60", 300, 570),
    ],
)
def test_the_width_and_depth_of_a_shape(section, bars, b, d):
    values = RC_SHEAR.result(section, bars, *EN, 100).values
    assert (values["b"], values["d"]) == pytest.approx((b, d))


def test_heavy_bars_far_from_the_face_lessen_the_depth():
    depth = RC_SHEAR("300x600", "2d12 bottom 45; 4d25 bottom 200", *EN, 100, show="d")
    assert depth == pytest.approx((2 * 12**2 * 555 + 4 * 25**2 * 400) / (2 * 12**2 + 4 * 25**2))


@pytest.mark.parametrize(("spacing", "verdict"), [(400, "PASS"), (450, "INCOMPLETE")])
def test_stirrups_that_a_crack_may_miss_bar_a_pass(spacing, verdict):
    member, stirrups = ("300x500", "3d25 bottom 50; 3d25 top 50", *EN), f"2d16@{spacing}"
    assert RC_SHEAR(*member, 200, stirrups, show="verdict") == verdict
    assert RC_TORSION(*member, 35, stirrups, show="verdict") == verdict
    assert RC_SHEAR(*member, 50, stirrups, show="verdict") == "PASS"


def test_hogging_takes_the_top_bars():
    flipped = RC_SHEAR("300x500", "3d25 top 50; 2d12 bottom 40", *EN, -80, options="hogging")
    assert flipped == pytest.approx(RC_SHEAR(*BEAM, *EN, 80))


@pytest.mark.parametrize(
    ("height", "materials", "stirrups", "warned"),
    [(900, SP, None, True), (600, SP, None, False), (900, SP, "2d10@150", False), (900, EN, None, False)],
)
def test_sp_63_warns_of_a_deep_member_without_stirrups(height, materials, stirrups, warned):
    scope = RC_SHEAR.result(f"400x{height}", "4d25 bottom 50", *materials, 100, stirrups).scope
    assert any("size effect" in text for text in scope.cautions) == warned


def test_dbn_takes_the_prism_strength_and_its_own_factor():
    rho, k = 3 * math.pi * 25**2 / 4 / (300 * 450), 1 + math.sqrt(200 / 450)
    expected = 0.18 / 1.3 * k * (100 * rho * 22) ** (1 / 3) * 300 * 450 / 1e3
    assert RC_SHEAR(*BEAM, *DBN, 50, show="V_Rd_c") == pytest.approx(expected)


def test_a_measured_strength_needs_a_code_and_may_drop_the_factor():
    with pytest.raises(InputError, match="code=SP63"):
        RC_SHEAR(*BEAM, 30, 500, 50)
    factored, plain = (RC_SHEAR(*BEAM, 30, 500, 50, options=f"code=EC2; {more}") for more in ("", "gamma_c=1"))
    assert (factored, plain) == pytest.approx((RC_SHEAR(*BEAM, *EN, 50), factored / 1.5))
    with pytest.raises(InputError, match="gamma_c"):
        RC_SHEAR(*BEAM, 30, 500, 50, options="code=EC2; gamma_c=1.5")


@pytest.mark.parametrize("N", [-800, 3800])
def test_a_force_that_the_section_cannot_carry_bars_a_pass(N):
    assert RC_SHEAR(*BEAM, *EN, 100, "2d8@150", N, "verdict") == "INCOMPLETE"
    assert RC_SHEAR(*BEAM, *EN, 100, "2d8@150", 0.9 * N, "verdict") == "PASS"


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: RC_SHEAR(*BEAM, *SP, 100, "d8@150"), "number of legs"),
        (lambda: RC_SHEAR(*BEAM, *SP, 100, "2d8@15"), "cm"),
        (lambda: RC_SHEAR(*BEAM, *SP, 100, options="code=EC2"), "class of SP63"),
        (lambda: RC_SHEAR(*BEAM, *EN, 100, options="cot_theta=3"), "cot_max"),
        (lambda: RC_SHEAR("300x500", "3d25 top 50", *EN, 100), "no bars in the lower half"),
        (lambda: RC_TORSION("600x100; 300x400", BEAM[1], *EN, 10, "2d8@150"), "solid rectangles"),
        (lambda: RC_TORSION("300x500", "3d25 bottom 50", *EN, 10, "2d8@150"), "each corner"),
        (lambda: RC_TORSION(*BEAM, *SP, 10, "100@150"), "legs counted"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(ValueError, match=words):
        call()


@pytest.mark.parametrize(("q", "verdict"), [("5000", "INCOMPLETE"), ("5000 kgf/m", "FAIL"), ("5000 kN/m", "PASS")])
def test_a_relieving_load_in_kgf_does_not_pass_a_weak_web(q, verdict):
    """At c = 900 the section resists 116 + 102 kN, against 300 - 44 with 49 kN/m."""
    assert RC_SHEAR(*BEAM, *SP, 300, "2d8@200", None, "verdict", f"q={q}") == verdict
