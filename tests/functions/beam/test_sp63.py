"""SP 63 beside a calculation that shares nothing with the product's: it scans projections and sums fibres."""

import math
import random

import numpy as np
import pytest

from rcxl.functions import RC_CRACK, RC_DEFLECTION, RC_MULT, RC_SHEAR, RC_TORSION
from tests.support.beams import Beam, seeded_beam

# Rb, Rbt, Rb,ser, Rbt,ser, Eb, and the creep coefficient in normal air.
CONCRETES = {
    "B15": (8.5, 0.75, 11, 1.1, 24000, 3.4),
    "B25": (14.5, 1.05, 18.5, 1.55, 30000, 2.5),
    "B40": (22, 1.4, 29, 2.1, 36000, 1.9),
}
ES, RS, RSW = 200000, 435, 170


def shear_utilisation(beam, concrete, Q, Asw, s, N=0.0, q=0.0, a=math.inf):
    Rb, Rbt, *_ = CONCRETES[concrete]
    b, h0, share = beam.b, beam.d, N / beam.area / Rb
    if N >= 0:
        phi_n = 1 + share if share <= 0.25 else 1.25 if share <= 0.5 else 2.5 * (1 - share)
    else:
        phi_n = max(1 + N / beam.area / (2 * Rbt), 0)
    c = np.append(np.linspace(0.6 * h0, min(3 * h0, a), 4000), min(2 * h0, a))

    def worst(moment, qsw):
        return ((Q - q * c) / (phi_n * moment / c + 0.75 * qsw * np.minimum(c, 2 * h0))).max()

    ways, qsw = [worst(1.5 * Rbt * b * h0**2, 0)], RSW * Asw / s
    if Asw and s <= Rbt * b * h0**2 / Q:
        ways.append(worst(1.5 * Rbt * b * h0**2 if qsw >= 0.25 * Rbt * b else 6 * qsw * h0**2, qsw))
    return max(min(ways), Q / (0.3 * (phi_n if N > 0 else 1) * Rb * b * h0))


def test_shear():
    rng = random.Random(1)
    for _ in range(200):
        beam, concrete = seeded_beam(rng), rng.choice([*CONCRETES])
        Rb, Rbt, *_ = CONCRETES[concrete]
        Q = rng.uniform(0.3, 3.5) * Rbt * beam.b * beam.d
        N = rng.choice([0, 0, rng.uniform(0, 0.8) * Rb, -rng.uniform(0, 1.8) * Rbt]) * beam.area
        legs, size, s = rng.choice([0, 2, 2, 4]), rng.choice([6, 8, 12]), rng.choice([75, 150, 300, 450])
        q, a = rng.choice([0, rng.uniform(5, 120)]), rng.choice([math.inf, rng.uniform(0.7, 4) * beam.d])
        options = f"q={q};" * bool(q) + f"shear_span={a} mm" * (a < math.inf)
        stirrups = f"{legs}d{size}@{s}; A240" if legs else None
        ours = RC_SHEAR(*beam.cells, concrete, "A500", Q / 1e3, stirrups, N / 1e3, options=options)
        assert ours == pytest.approx(
            shear_utilisation(beam, concrete, Q, legs * math.pi * size**2 / 4, s, N, q, a), 1e-5
        )


def cracking_moment(beam, concrete, N=0.0):
    *_, Rbt_ser, Eb, _ = CONCRETES[concrete]
    area, centroid, inertia = beam.uncracked(ES / Eb)
    W = inertia / (beam.h - centroid)
    return Rbt_ser * (1.2 if beam.strips[-1][0] > beam.b else 1.3) * W + N * W / area


def crack_widths(beam, concrete, M, M_long, N=0.0):
    """Long and short term. All of N is long-term, and it is compression."""
    _, _, Rb_ser, _, Eb, _ = CONCRETES[concrete]
    M_crc, alpha, size = cracking_moment(beam, concrete, N), ES * 0.0015 / Rb_ser, beam.tension[1]
    if M <= M_crc:
        return 0, 0
    stretched = min(max(beam.h - beam.uncracked(ES / Eb)[1], 2 * (beam.h - beam.d)), beam.h / 2)
    ls = np.clip(0.5 * beam.stretched_area(stretched) / beam.As * size, max(10 * size, 100), min(40 * size, 400))

    def stress(moment):
        x, gradient = beam.cracked(alpha, moment, N)
        return max(alpha * gradient * (beam.d - x), 1e-12)

    def width(moment):
        return 0.5 * max(1 - 0.8 * stress(M_crc) / stress(moment), 0.2) * stress(moment) / ES * ls

    return 1.4 * width(M_long), 0.4 * width(M_long) + width(M)


def service_moments(rng, beam):
    M = rng.uniform(60, 330) * beam.As * 0.85 * beam.d
    return M, M * rng.choice([1, rng.uniform(0.3, 1)])


def test_crack_width():
    rng, cracked = random.Random(2), 0
    for _ in range(80):
        beam, concrete = seeded_beam(rng), rng.choice([*CONCRETES])
        M, M_long = service_moments(rng, beam)
        N = rng.choice([0, 0, rng.uniform(0, 0.8) * M_long / beam.h])
        ours = RC_CRACK.result(*beam.cells, concrete, "A500", M / 1e6, M_long / 1e6, N / 1e3).values
        assert ours["M_crc"] == pytest.approx(cracking_moment(beam, concrete, N) / 1e6, rel=1e-5)
        assert (ours["w_long"], ours["w_short"]) == pytest.approx(crack_widths(beam, concrete, M, M_long, N), rel=1e-4)
        cracked += ours["w_long"] > 0
    assert 40 < cracked < 80


def curvatures(beam, concrete, M, M_long):
    """Under the whole load, and under its long-term part."""
    _, _, Rb_ser, _, Eb, creep = CONCRETES[concrete]
    M_crc = cracking_moment(beam, concrete)

    def curvature(moment, long_term):
        E = Eb / (1 + creep) if long_term else 0.85 * Eb
        uncracked = moment / (E * beam.uncracked(ES / E)[2])
        if M <= M_crc:
            return uncracked
        E, psi = Rb_ser / (0.0028 if long_term else 0.0015), max(1 - 0.8 * M_crc / moment, 0.2)
        return max(beam.cracked(ES / E / psi, moment, alpha_c=ES / E)[1] / E, uncracked)

    return curvature(M, False) - curvature(M_long, False) + curvature(M_long, True), curvature(M_long, True)


def test_deflection():
    rng = random.Random(3)
    for _ in range(60):
        beam, concrete = seeded_beam(rng), rng.choice([*CONCRETES])
        (M, M_long), L = service_moments(rng, beam), 14 * beam.h
        options = f"method=code; M_long={M_long / 1e6 * (1 - 1e-13)}"
        ours = RC_DEFLECTION.result(*beam.cells, concrete, "A500", L, 8 * M / L**2, options=options).values
        expected = [5 / 48 * L**2 * each for each in curvatures(beam, concrete, M, M_long)]
        assert [ours["deflection"], ours["deflection_long"]] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("span", "limit"), [(1000, 120), (3000, 150), (6000, 200), (12000, 250), (30000, 300)])
def test_the_limit_of_deflection(span, limit):
    section = ("1000x120", "d10@150 bottom 25", "B25", "A500")
    assert RC_DEFLECTION(*section, span, 0.01, show="limit", options="method=code") == pytest.approx(span / limit)


def face_torque(Z1, Z2, As1, q1):
    force = RS * As1
    q1, force = min(q1, 1.5 * force / Z1), min(force, q1 * Z1 / 0.5)
    delta = Z1 / (2 * Z2 + Z1)
    c = np.linspace(1, min(2 * Z2 + Z1, Z1 * math.sqrt(2 / delta)), 4000)
    return (0.9 * Z2 * (q1 * delta * c + force * Z1 / c)).min()


def test_torsion_with_shear_and_bending():
    rng = random.Random(4)
    for _ in range(60):
        b, h, concrete = rng.randrange(250, 601, 50), rng.randrange(300, 801, 50), rng.choice([*CONCRETES])
        beam = Beam(((b, h),), (3, rng.choice([16, 25]), h - 45), (2, rng.choice([12, 20]), 45))
        size, s = rng.choice([8, 12]), rng.choice([75, 150])
        Rb, leg, section = CONCRETES[concrete][0], math.pi * size**2 / 4, (*beam.cells, concrete, "A500")
        T_max, M_0 = 0.1 * Rb * min(b, h) ** 2 * max(b, h), RC_MULT(*section)
        T, Q, M = rng.uniform(0.05, 0.5) * T_max, rng.uniform(0.1, 1) * b * h, rng.uniform(0, 0.9) * M_0
        (bottom, _), (top, _) = beam.bars
        q1, strut = RSW * leg / s, Q / (0.3 * Rb * b * beam.d)
        expected = max(
            T / T_max + strut,
            math.hypot(T / face_torque(b, h, bottom, q1), M / M_0),
            T / face_torque(b, h, top, q1),
            T / face_torque(h, b, bottom / 3 + top / 2, q1) + shear_utilisation(beam, concrete, Q, 2 * leg, s),
        )
        ours = RC_TORSION(*section, T / 1e6, f"2d{size}@{s}; A240", Q / 1e3, M)
        assert ours == pytest.approx(expected, rel=1e-4)
