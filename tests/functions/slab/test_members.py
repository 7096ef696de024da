import numpy as np
import pytest
from pytest import approx

from rcxl.functions import RC_DEFLECTION, RC_MCRC, RC_MULT, RC_SLAB, RC_STATE, InputError, NoSolutionError
from tests.support.slabs import EXAMPLE, REINFORCED, STRANDS, THREE_LAYERS, random_slab

L = 6000


def curve(*cells, options=""):
    return np.array(RC_SLAB(*cells, 0, "curve", options)[1:])


@pytest.mark.parametrize("load", [0, 8, 13, 18])
def test_identical_layers_are_the_solid_slab(load):
    layers = [[1000, 35], [1000, 110], [1000, 55]]
    layered, solid = (RC_SLAB.result(each, STRANDS, "B30", None, L, load).values for each in (layers, "1000x200"))
    numbers = {name: value for name, value in solid.items() if isinstance(value, int | float)}
    assert len(numbers) > 25
    assert {name: layered[name] for name in numbers} == approx(numbers, rel=1e-5, abs=1e-12)


@pytest.mark.parametrize("seed", range(24))
def test_a_variety_of_slabs(seed):
    cells, options = random_slab(seed)
    if "prestress alone" in RC_SLAB(*cells, 0, "why", options):
        with pytest.raises(NoSolutionError, match="at transfer"):
            RC_SLAB(*cells, 0, None, options)
        return
    options += "; points=16"
    load, deflection, interpolated, uncracked, cracked = curve(*cells, options=options).T
    moved = deflection - deflection[0]
    assert (np.diff(load) > 0).all()
    assert (np.diff(deflection) > 0).all()
    for each in (deflection, interpolated):
        assert (each >= uncracked - 1e-4 * moved - 1e-9).all()
        assert (each <= cracked + 1e-4 * moved + 1e-9).all()
    finer = curve(*cells, options=options + "; segments=400")[:, 1]
    assert (np.abs(finer - deflection) <= 0.01 * moved + 1e-9).all()


@pytest.mark.parametrize("slab", [EXAMPLE, REINFORCED])
@pytest.mark.parametrize("loading", ["uniform", "point", "two-point"])
def test_the_curve_is_what_single_calls_give_up_to_the_failure_load(slab, loading):
    options = f"loading={loading}; points=8"
    load, deflection, *_ = curve(*slab, L, options=options).T
    assert [row[0] for row in RC_SLAB(*slab, L, load, None, options)] == approx(deflection, rel=1e-6)
    values = RC_SLAB.result(*slab, L, load[-1], None, options).values
    assert (values["verdict"], values["failure_load"]) == ("PASS", approx(load[-1], rel=1e-12))
    assert values["deflection_ult"] == approx(deflection[-1], rel=1e-6)


@pytest.mark.parametrize("diagram", ["sargin", "bilinear", "trilinear"])
@pytest.mark.parametrize(("loading", "per_load"), [("uniform", 4.5), ("point", 1.5), ("two-point", 1)])
def test_loads_agree_with_the_section_functions(diagram, loading, per_load):
    cells = [[b, t, f"{name}; diagram={diagram}"] for b, t, name in THREE_LAYERS], STRANDS, None, None
    values = RC_SLAB.result(*cells, L, 60 / per_load, None, f"loading={loading}; deduct").values
    assert values["cracking_load"] * per_load == approx(RC_MCRC(*cells, options="deduct"), rel=1e-12)
    assert values["failure_load"] * per_load == approx(RC_MULT(*cells, options="deduct"), rel=1e-12)
    assert values["curvature"] == approx(RC_STATE(*cells, 60, options="deduct; tension"), rel=1e-8)


@pytest.mark.parametrize(("loading", "load"), [("uniform", 7), ("point", 22), ("two-point", 40)])
def test_without_discrete_cracks_it_is_the_integral_of_rc_deflection(loading, load):
    cells = ("1000x200", "5d12 bottom 25", "B30; diagram=sargin", "A500", L, load, None)
    plain = RC_SLAB(*cells, f"loading={loading}; discrete=no")
    assert plain == approx(RC_DEFLECTION(*cells, f"loading={loading}; tension"), rel=1e-3)
    assert RC_SLAB(*cells, f"loading={loading}") < 0.97 * plain


def test_cracks_open_a_bond_length_apart_wherever_the_moment_passes_cracking():
    M_crc = RC_MCRC(*EXAMPLE)
    expected = [x for x in range(0, L, 150) if 14 * x * (L - x) / 2e6 > M_crc]
    position, M, height = np.array(RC_SLAB(*EXAMPLE, L, 14, "cracks", "bond_length=150")[1:]).T
    assert position == approx(expected)
    assert M == approx(14 * position * (L - position) / 2e6)
    values = RC_SLAB.result(*EXAMPLE, L, 14, None, "bond_length=150").values
    tip = (values["eps_top"] + 3 * 0.56 / 9500) / values["curvature"]
    assert values["h_crc"] == height.max() == approx(200 - tip, rel=1e-3)
    assert values["crack_count"] == len(expected)


def test_the_cracking_load_itself_leaves_the_slab_whole():
    load = RC_SLAB(*REINFORCED, L, 0, "cracking_load")
    assert RC_SLAB(*REINFORCED, L, [[load], [load * 1.0001]], "crack_count") == [[0], [1]]


def test_bond_length_is_half_of_sp63s_spacing():
    cells = ("300x500", "8d20 bottom 50", "B30", "A500", L, 0, "bond_length")
    stretched = 300 * min(500 - RC_MCRC(*cells[:4], None, "x"), 500 / 2)
    assert RC_SLAB(*cells) == approx(0.25 * stretched / (np.pi * 800) * 20)
    assert RC_SLAB("1000x200", "5d8 bottom 25", *cells[2:]) == 40 * 8 / 2
    assert RC_SLAB("1000x200", "250 bottom 25", *cells[2:], "bar_diameter=6") == 40 * 6 / 2


def test_shear_between_layers_in_a_cracked_shear_span_is_v_over_z():
    values = RC_SLAB.result(*REINFORCED, L, 24, None, "loading=point").values
    z = 175 - values["x"] / 3
    assert 12e3 / (1000 * z) * 0.97 < values["tau_2"] < 2 * 12e3 / (1000 * z)


def test_weight():
    concrete = 0.08 * 2400 + 0.12 * 1200
    assert RC_SLAB(*REINFORCED, L, 5, "weight") == approx(9.81e-3 * (concrete + 5 * np.pi * 36e-6 * (7850 - 2400)))


def test_a_load_beyond_failure_has_no_deflection_but_keeps_the_capacity():
    for show in (None, "tau_1", "eps_top", "eps_1", "cracks", "deflection_en1992"):
        with pytest.raises(NoSolutionError, match=r"20 kN/m is beyond the failure load, 18\.8"):
            RC_SLAB(*EXAMPLE, L, 20, show)
    assert RC_SLAB(*EXAMPLE, L, 20, "verdict") == "FAIL"
    assert RC_SLAB(*EXAMPLE, L, 20, "utilisation") == approx(20 / RC_SLAB(*EXAMPLE, L, 0, "failure_load"))


@pytest.mark.parametrize(
    ("bars", "words"),
    [
        ([[700, 180, "K1400", 1200]], "cracks the top"),
        ([[700, 20, "K1400", 1200], [500, 180, "A500", 0]], "cracks the bottom"),
        ([[3000, 100, "K1400", 1200]], "crushes"),
        ([[3000, 180, "K1400", 1200]], "crushes"),
    ],
)
def test_damage_at_transfer_is_refused_whatever_is_asked(bars, words):
    for show in (None, "camber", "verdict", "curve"):
        with pytest.raises(NoSolutionError, match=words):
            RC_SLAB(THREE_LAYERS, bars, None, None, L, 5, show)


def test_a_slab_that_falls_at_its_first_crack_gets_its_cracked_strength():
    cells = ("1000x200", "3d6 bottom 25", "B30; diagram=sargin", "A500")
    values, warnings, _ = RC_SLAB.result(*cells, 3000, 5)
    assert values["M_ult"] == RC_MULT(*cells) < values["M_crc"]
    assert any("falls at its first crack" in text for text in warnings)
    assert (np.diff(curve(*cells, 3000)[:, 1]) > 0).all()


def test_there_is_no_cracked_bound_under_a_load_that_needs_tension():
    cells = ("1000x200", "3d6 bottom 25", [[-0.0001, -3], [0, 0], [0.0035, 105]], "A500", L, 4)
    assert RC_SLAB(*cells, "deflection_en1992") == approx(RC_SLAB(*cells), rel=1e-6)
    with pytest.raises(NoSolutionError, match="Without tension"):
        RC_SLAB(*cells, "deflection_cracked")


def test_a_slab_that_crushes_uncracked_has_no_cracking_load():
    cells = (THREE_LAYERS, [[3000, 100, "K1400", 900]], None, None, L)
    with pytest.raises(NoSolutionError, match="fails before it cracks"):
        RC_SLAB(*cells, 4, "cracking_load")
    assert RC_SLAB(*cells, 4, "stage") == "uncracked"
    assert (np.diff(curve(*cells)[:, 1]) > 0).all()


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ((*EXAMPLE, L, 2), "below the self-weight"),
        ((*EXAMPLE, 700, 20), "deep for its span"),
        ((*EXAMPLE, 2000, 150), "At this load the shear stress"),
        ((*EXAMPLE, 2000, 20), "At the failure load the shear stress"),
        (("1000x200", "5d12 bottom 25", "EC2 C25/30", "A500", L, 6), "diagram=sargin"),
    ],
)
def test_warnings(cells, words):
    assert words in RC_SLAB(*cells, "why")
    assert RC_SLAB(*EXAMPLE, L, 13, "why") == ""


@pytest.mark.parametrize(
    ("span", "load", "options", "words"),
    [
        (6, 10, "", "other units"),
        (L, -1, "", "at least 0"),
        (L, None, "", "empty"),
        (L, 10, "shear_span=1000", "two-point only"),
        (L, 10, "bond_length=0.2", "other units"),
        (L, 10, "gamma_Rb=1.1", "pairs"),
        (L, 10, "gamma_Rb=0:1", "other than 0"),
        (L, 10, "gamma_Rb=0.5:1.1 0.2:1", "must rise"),
        (L, 10, "gamma_Rb=0:1 50:1.1", "A level"),
        (L, 10, "gamma_Rb=0:1 0.1:1.1", "Extend the table"),
        (L, 10, "bond_length=20; segments=4000", "Lower segments"),
        (L, 10, "K_Rb=115", "at most 3"),
    ],
)
def test_bad_input(span, load, options, words):
    with pytest.raises(InputError, match=words):
        RC_SLAB(*EXAMPLE, span, load, None, options)
