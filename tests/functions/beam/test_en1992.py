"""EN 1992 beside structuralcodes, and beside sums over fibres and along the span where it has no such function."""

import math
import random

import numpy as np
import pytest

from rcxl.functions import RC_CHECK_BEAM, RC_CRACK, RC_DEFLECTION, RC_MULT, RC_SHEAR, RC_TORSION
from tests.support.beams import Beam, seeded_beam

CLASSES = {20: "C20/25", 30: "C30/37", 45: "C45/55", 60: "C60/75", 90: "C90/105"}
ES, FYD = 200000, 500 / 1.15


@pytest.fixture(scope="module")
def peer():
    return pytest.importorskip("structuralcodes.codes.ec2_2004")


def seeded_members(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        beam, fck = seeded_beam(rng), rng.choice([*CLASSES])
        yield rng, beam, fck, (*beam.cells, f"EC2 {CLASSES[fck]}", "B500B")


def test_shear(peer):
    for rng, beam, fck, section in seeded_members(1, 200):
        b, d, fcd, z = beam.b, beam.d, fck / 1.5, 0.9 * beam.d
        N = rng.choice([0, rng.uniform(-3, 0.4 * fcd)]) * beam.area
        legs, size, s = rng.choice([2, 4]), rng.choice([6, 8, 12]), rng.choice([60, 120, 250])
        V, Asw = rng.uniform(0.3, 3) * b * d, legs * math.pi * size**2 / 4
        ours = RC_SHEAR.result(*section, V / 1e3, f"{legs}d{size}@{s}", N / 1e3).values
        concrete = peer.VRdc(fck, d, beam.As, b, N, beam.area, fcd)

        def at(cot, fck=fck, b=b, z=z, Asw=Asw, s=s, area=beam.area):
            """With no N, since the recommended factor for compression in the struts is 1."""
            theta = math.degrees(math.atan(1 / cot))
            return peer.VRds(Asw, s, z, theta, 500), peer.VRdmax(b, z, fck, theta, 0, area, fck / 1.5)

        assert 1e3 * ours["V_Rd_c"] == pytest.approx(concrete, rel=1e-9, abs=1e-6)
        assert (1e3 * ours["V_Rd_s"], 1e3 * ours["V_Rd_max"]) == pytest.approx(at(ours["cot_theta"]), rel=1e-9)
        best = max(concrete, *(min(at(cot)) for cot in np.linspace(1, 2.5, 61)))
        assert best * (1 - 1e-9) <= 1e3 * ours["V_Rd"] <= best * 1.01
        assert ours["utilisation"] == pytest.approx(V / 1e3 / ours["V_Rd"])
        if V > concrete and V < at(2.5)[1]:
            needed = peer.Asw_s_required(V, z, math.degrees(math.atan(1 / 2.5)), FYD)
            assert ours["Asw_s_required"] == pytest.approx(needed, rel=1e-9)


def crack_width(peer, beam, fck, M, N, kt):
    """The stress in the bars is that of our sum over fibres."""
    (count, size, d), h = beam.tension, beam.h
    alpha = ES / peer.Ecm(peer.fcm(fck))
    x, gradient = beam.cracked(alpha, M, N)
    rho = peer.rho_p_eff(beam.As, 0, 0, beam.stretched_area(peer.hc_eff(h, d, x)))
    cover, side = h - d - size / 2, min(h - d, 40 if beam.compression else h)
    close = (beam.strips[-1][0] - 2 * side) / (count - 1) <= peer.w_spacing(cover, size)
    spacing = peer.sr_max_close(cover, size, rho, peer.k1("bond"), 0.5) if close else peer.sr_max_far(h, x)
    return peer.wk(spacing, peer.eps_sm_eps_cm(alpha * gradient * (d - x), alpha, rho, kt, peer.fctm(fck), ES))


def test_crack_width(peer):
    for rng, beam, fck, section in seeded_members(2, 200):
        area, centroid, inertia = beam.uncracked(ES / peer.Ecm(peer.fcm(fck)))
        M = rng.uniform(200, 380) * beam.As * 0.85 * beam.d
        M_long = M * rng.uniform(0.6, 1)
        N = rng.choice([0, 0, rng.uniform(-0.3, 0.6) * M_long / beam.h])
        ours = RC_CRACK.result(*section, M / 1e6, M_long / 1e6, N / 1e3).values
        M_crc = (peer.fctm(fck) + N / area) * inertia / (beam.h - centroid)
        expected = crack_width(peer, beam, fck, M_long, N, 0.4), crack_width(peer, beam, fck, M, N, 0.6)
        assert ours["M_crc"] == pytest.approx(M_crc / 1e6, rel=1e-5)
        assert (ours["w_long"], ours["w_short"]) == pytest.approx(expected if M > M_crc else (0, 0), rel=1e-4)


def test_a_tie_is_stretched_right_through(peer):
    ours = RC_CRACK.result("300x300", "3d20 bottom 50; 3d20 top 50", "EC2 C30/37", "B500B", 0, N=-450).values
    As, alpha = 3 * math.pi * 100, ES / peer.Ecm(38)
    rho = As / (300 * 125)
    strain = peer.eps_sm_eps_cm(225e3 / As, alpha, rho, 0.4, peer.fctm(30), ES)
    assert ours["w_long"] == pytest.approx(peer.sr_max_close(40, 20, rho, 0.8, 1) * strain)


@pytest.mark.parametrize("h", [250, 550, 900])
def test_least_steel_for_crack_control(peer, h):
    rows = RC_CHECK_BEAM(f"300x{h}", "3d20 bottom 50", "EC2 C30/37", "B500B", 50, 50, "2d8@150", 35, show="checks")
    expected = peer.As_min(300 * h / 2, 500, peer.fctm(30), peer.k(h), 0.4)
    assert {row[0]: row[1] for row in rows}["least steel: crack control"] == pytest.approx(expected)


def test_creep_and_shrinkage(peer):
    for rng, beam, fck, section in seeded_members(3, 30):
        RH, age, fcm = rng.randint(40, 90), rng.choice([7, 28, 90]), fck + 8
        ours = RC_DEFLECTION.result(*section, 6000, 5, options=f"method=code; RH={RH}; t0={age}").values
        widths = [0, *(width for width, _ in beam.strips), 0]
        h_0 = peer.h_0(beam.area, 2 * beam.h + np.abs(np.diff(widths)).sum())
        phi_RH = peer.phi_RH(h_0, fcm, RH, peer.alpha_1(fcm), peer.alpha_2(fcm))
        assert ours["creep"] == pytest.approx(peer.phi_0(phi_RH, peer.beta_fcm(fcm), peer.beta_t0(age)))
        drying = peer.eps_cd_0(peer.alpha_ds1("N"), peer.alpha_ds2("N"), fcm, peer.beta_RH(RH))
        assert ours["shrinkage"] == pytest.approx(peer.k_h(h_0) * drying + peer.eps_ca_inf(fck))


def test_deflection_by_7_18():
    for rng, beam, fck, section in seeded_members(4, 40):
        fctm = 0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)
        Ecm, L, creep, shrinkage = 22000 * ((fck + 8) / 10) ** 0.3, 15 * beam.h, 2.2, 4e-4
        M, alpha = rng.uniform(60, 330) * beam.As * 0.85 * beam.d, ES * (1 + creep) / Ecm
        _, centroid, inertia = beam.uncracked(ES / Ecm)
        M_crc = fctm * inertia / (beam.h - centroid)
        zeta = 1 - 0.5 * (M_crc / M) ** 2 if M > M_crc else 0
        x, gradient = beam.cracked(alpha, M)
        expected = 0
        for share, (axis, inertia) in ((1 - zeta, beam.uncracked(alpha)[1:]), (zeta, (x, M / gradient))):
            bars = sum(area * (depth - axis) for area, depth in beam.bars)
            expected += share * L**2 * alpha / inertia * (5 / 48 * M / ES + shrinkage * bars / 8)
        options = f"method=code; creep={creep}; shrinkage={shrinkage}"
        assert RC_DEFLECTION(*section, L, 8 * M / L**2, options=options) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("options", "load", "moment", "unit_moment"),
    [
        ("M_left=-40; M_right=-75", 30, lambda x: 30 * x * (6 - x) / 2 - 40 - 35 * x / 6, None),
        ("loading=point; M_right=-50", 90, lambda x: 45 * np.minimum(x, 6 - x) - 50 * x / 6, None),
        ("loading=two-point; shear_span=2000", 90, lambda x: 45 * np.minimum(np.minimum(x, 6 - x), 2), None),
        ("support=cantilever", 5, lambda x: -5 * x**2 / 2, lambda x: -x),
        ("support=cantilever; loading=point", 15, lambda x: -15 * x, lambda x: -x),
    ],
)
def test_the_factor_of_a_span_is_the_unit_load_integral(options, load, moment, unit_moment):
    section = ("300x500", "3d20 bottom 50; 3d20 top 50", "EC2 C30/37", "B500B")
    ours = RC_DEFLECTION.result(*section, 6000, load, options=f"method=code; shrinkage=0; {options}").values
    x = np.linspace(0, 6, 6001)
    unit = unit_moment(x) if unit_moment else np.minimum(x, 6 - x) / 2
    assert ours["M_max"] == pytest.approx(moment(x).min() if unit_moment else moment(x).max(), rel=1e-6)
    expected = 1e6 * np.trapezoid(moment(x) * unit, x) * ours["curvature"] / ours["M_max"]
    assert ours["deflection"] == pytest.approx(expected, rel=1e-5)


def test_torsion_takes_the_best_angle():
    rng = random.Random(5)
    for _ in range(60):
        b, h, size, s = rng.randrange(250, 601, 50), rng.randrange(300, 801, 50), rng.choice([8, 12]), 100
        beam = Beam(((b, h),), (3, rng.choice([16, 25]), h - 45), (2, rng.choice([12, 20]), 45))
        section, z, cot = (*beam.cells, "EC2 C30/37", "B500B"), 0.9 * beam.d, np.linspace(1, 2.5, 3001)
        t = max(b * h / (2 * (b + h)), 90)
        A_k, u_k, struts = (b - t) * (h - t), 2 * (b + h - 2 * t), 0.528 * 20 / (cot + 1 / cot)
        T, V, M_0 = rng.uniform(1.4, 4) * 2 * A_k * t, rng.uniform(0, 1.5) * b * z, RC_MULT(*section)
        M, ((bottom, _), (top, _)) = rng.uniform(0, 0.8) * M_0, beam.bars
        pull = T * u_k * cot / (2 * A_k) / 2
        uses = (
            T / (2 * A_k * t * struts) + V / (b * z * struts),
            (T / (2 * A_k) + V / z / 2) / (math.pi * size**2 / 4 / s * FYD * cot),
            M / M_0 + pull / (bottom * FYD),
            (pull - 1e6 * M / z) / (top * FYD),
        )
        ours = RC_TORSION(*section, T / 1e6, f"2d{size}@{s}", V / 1e3, M)
        assert ours == pytest.approx(np.max(uses, axis=0).min(), rel=1e-3)
