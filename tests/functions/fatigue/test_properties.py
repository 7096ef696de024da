"""What holds for every beam within a class."""

from itertools import pairwise
from random import Random

import pytest
from pytest import approx

from rcxl.functions import RC_FATIGUE_DAMAGE, RC_FATIGUE_LIMIT, RC_FATIGUE_LOCAL, RC_MULT, NoSolutionError
from rcxl.materials import dbn, ec2, sp63
from tests.support.fatigue import SPANS, random_beam

ROUNDING = 1 - 1e-12
each_class = pytest.mark.parametrize("span_class", SPANS)


def better_beams(beam, factor):
    """Each with one change that must not lower the limit."""
    for name in ("Rb", "Rbt", "Eb", "Rs", "sigma_u", "Rs_w", "sigma_uw"):
        if getattr(beam, name):
            yield name, beam._replace(**{name: getattr(beam, name) * factor})
    yield "Asw", beam._replace(Asw=beam.Asw * factor or 1)
    yield "spacing", beam._replace(spacing=beam.spacing / factor)
    yield "cycles", beam._replace(cycles=beam.cycles ** (1 / factor))
    yield "ratio", beam._replace(ratio=1 - (1 - beam.ratio) / factor)


@each_class
def test_the_limit_moves_the_right_way(span_class):
    random = Random(span_class)
    for _ in range(120):
        beam = random_beam(random, span_class)
        limit = beam.limit()
        assert beam.limit("class") == span_class
        for name, better in better_beams(beam, random.choice([1.001, 1.05, 1.24])):
            assert better.limit() >= ROUNDING * limit, (name, beam)


@pytest.mark.parametrize("span_class", ["medium", "long"])
def test_beyond_a_short_span_more_steel_is_never_weaker_and_a_longer_span_never_stronger(span_class):
    random = Random(f"beyond {span_class}")
    for _ in range(120):
        beam = random_beam(random, span_class)
        if random.random() < 0.3:
            beam = beam._replace(options="")
        limit, factor = beam.limit(), random.choice([1.001, 1.05, 1.3, 1.7])
        assert beam._replace(As=beam.As * factor).limit() >= ROUNDING * limit, beam
        assert ROUNDING * beam._replace(shear_span=beam.shear_span * factor).limit() <= limit, beam
        below, above = (beam._replace(shear_span=share * 1.8 * beam.h).limit() for share in (0.9999, 1.0001))
        assert ROUNDING * above <= below, beam


@pytest.mark.parametrize("span", [0, 500, 900, 1500])
@pytest.mark.parametrize("stirrups", [None, "2d8 every 200", "4d14 every 100"])
def test_a_higher_class_of_material_is_never_weaker(span, stirrups):
    def limit(concrete, steel):
        return RC_FATIGUE_LIMIT("300x600", "4d25 bottom 50", concrete, steel, span, 0.2, 1e6, stirrups)

    for series in (
        [limit(name, "A400") for name in sp63.CONCRETES if sp63.CONCRETES[name].Eb],
        [limit(f"EC2 {name}", "A400") for name in ec2.CONCRETES],
        [limit(f"DBN {name}", "A400C") for name in dbn.CONCRETES],
        [limit("B40", name) for name in ("A240", "A400", "A500", "A600", "A800")],
    ):
        assert all(higher >= ROUNDING * lower for lower, higher in pairwise(series))


@each_class
@pytest.mark.parametrize("method", ["model", "ec2"])
def test_limit_life_and_check_invert_each_other(span_class, method):
    random = Random(span_class + method)
    for _ in range(15):
        beam = random_beam(random, span_class)
        beam = beam._replace(options=f"{beam.options}; method={'model' if span_class == 'local' else method}")
        limit = beam.limit()
        assert beam.check(limit) == approx(1, rel=1e-12)
        assert beam.check(limit / 2) == approx(0.5)
        bends = limit * beam.shear_span / 1000 > RC_MULT(*beam.member[:4])
        assert (beam.check(limit, "verdict") == "FAIL") == bends
        assert beam.check(1.000001 * limit, "verdict") == "FAIL"
        # Where the limit does not change with the cycles, the life is the end of that plateau.
        life = beam.life(limit)
        assert life >= beam.cycles * (1 - 1e-9)
        assert beam._replace(cycles=life).limit() == approx(limit, rel=1e-9)
        assert life == 1e99 or beam._replace(cycles=1.01 * life).limit() < limit
        assert beam.life(0.999 * beam._replace(cycles="unlimited").limit()) == 1e99
        with pytest.raises(NoSolutionError, match="first cycle"):
            beam.life(1.001 * beam._replace(cycles=1).limit())


@each_class
def test_each_condition_is_stress_times_growth_over_its_limit(span_class):
    random = Random(span_class)
    for _ in range(60):
        beam = random_beam(random, span_class)
        first, later = (beam._replace(cycles=cycles).check(100, "conditions")[1:] for cycles in (1, beam.cycles))
        for (name, stress, growth, ratio, limit, utilisation), at_first in zip(later, first, strict=True):
            if not isinstance(stress, str):
                assert at_first[1:3] == approx([stress, 1])
                assert growth >= ROUNDING and ratio == approx(1 - (1 - beam.ratio) / growth)
                # Stirrups are not needed while the concrete alone endures the load.
                spare = name == "stirrups" and utilisation < stress * growth / limit
                assert spare or utilisation == approx(stress * growth / limit)


def test_one_block_for_its_whole_life_does_all_the_damage():
    beam = random_beam(Random(1), "medium")._replace(cycles=1e5, ratio=0.2)
    V = beam.limit()
    halves = [[V, 0.2 * V, beam.life(V) / 2]] * 2
    assert RC_FATIGUE_DAMAGE(*beam.member, halves, beam.stirrups, None, beam.options) == approx(1)


def test_more_mesh_never_weakens_a_block():
    meshes = [None, *(f"{area} every 80; A400" for area in (10, 50, 100, 200, 400, 800, 1600))]
    limits = [RC_FATIGUE_LOCAL(600, 600, 300, 100, "B30", 100, 20, 2e6, mesh, "P_limit") for mesh in meshes]
    assert limits == sorted(limits) and limits[-1] > 2 * limits[0]
