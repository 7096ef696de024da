"""Slabs for tests: the example, a seeded variety, and separate calculations of their sections."""

import random

import numpy as np

from tests.support.fibres import Fibres, bisect

THREE_LAYERS = [[1000, 40, "B30"], [1000, 120, "B10 D1200"], [1000, 40, "B30"]]
STRANDS = [[400, 180, "K1400", 700], ["5d6", 20, "A500", 0]]
EXAMPLE = (THREE_LAYERS, STRANDS, None, None)
REINFORCED = (THREE_LAYERS, [["5d12", 175]], None, "A500")


def random_slab(seed):
    """The cells of a slab up to its span, and its options. A few crack or crush at transfer."""
    draw = random.Random(seed)
    kind = draw.choice(
        ["", "", "; values=characteristic", "; duration=long", "; diagram=trilinear", "; diagram=bilinear"]
    )
    heavy = draw.choice(["B20", "B30", "B40", "B50"]) + kind
    core = draw.choice(["B10 D1400", "B10 D1200", "B15 D1400", "B25 D1800"]) + kind
    width, top, middle, bottom = draw.choice([600, 1000, 1500]), *(draw.uniform(*r) for r in _THICKNESSES)
    height = top + middle + bottom
    section = [[width, top, heavy], [width * draw.choice([1, 1, 0.4]), middle, core], [width, bottom, heavy]]
    depth = height - draw.uniform(15, 45)
    if draw.random() < 0.6:
        steel, prestress = draw.choice([("K1400", 900), ("K1500", 1000), ("A800", 550)])
        bars = [[width * height * draw.uniform(0.0008, 0.004), depth, steel, prestress * draw.uniform(0.3, 1)]]
    else:
        bars = [[width * height * draw.uniform(0.0015, 0.012), depth, draw.choice(["A400", "A500"]), 0]]
    if draw.random() < 0.5:
        bars.append(["5d6", 20, "A500", 0])
    options = (
        f"loading={draw.choice(['uniform', 'uniform', 'point', 'two-point'])}; deduct={draw.choice(['yes', 'no'])}"
    )
    if draw.random() < 0.3:
        options += f"; bond_length={draw.uniform(60, 300):.0f}; p={draw.choice([1, 2, 3])}"
    return (section, bars, None, None, height * draw.uniform(15, 35)), options


_THICKNESSES = (30, 70), (60, 220), (30, 60)


class Elastic:
    """The transformed section of layers (width, height, modulus) and rows (area, depth, modulus, prestress)."""

    def __init__(self, layers, rows):
        self.parts, top = [], 0
        for width, height, modulus in layers:
            self.parts.append((modulus * width * height, top + height / 2, modulus * width * height**3 / 12))
            top += height
        self.parts += [(modulus * area, depth, 0) for area, depth, modulus, _ in rows]
        self.height = top
        self.EA = sum(EA for EA, _, _ in self.parts)
        self.centroid = sum(EA * depth for EA, depth, _ in self.parts) / self.EA
        self.EI = sum(own + EA * (depth - self.centroid) ** 2 for EA, depth, own in self.parts)
        self.P = sum(area * prestress for area, _, _, prestress in rows)
        self.Pe = sum(area * prestress * (depth - self.centroid) for area, depth, _, prestress in rows)

    def first_moment_above(self, level):
        return sum(EA * (self.centroid - depth) for EA, depth, _ in self.parts if depth < level)


def sargin_law(R, E, eps_peak):
    k = E * eps_peak / R
    return lambda strain: R * (k * strain / eps_peak - (strain / eps_peak) ** 2) / (1 + (k - 2) * strain / eps_peak)


def concrete_law(Rb, Rbt, Eb, eps_bt0, eps_btu):
    """Sargin's curve in compression and in tension. With `eps_btu` 0 there is no tension."""
    pushed, pulled = sargin_law(Rb, Eb, 0.002), sargin_law(Rbt, Eb, eps_bt0)

    def law(strain):
        tension = np.where(strain >= -eps_btu, -pulled(np.clip(-strain, 0, eps_btu)), 0)
        return np.where(strain > 0, pushed(np.clip(strain, 0, 0.0035)), tension)

    return law


CORE_EPS_BT0 = 2 * 0.56 / 9500
STRAND_PRESTRAIN = 700 / 195000


def strand_law(strain):
    """SP 63's K1400 in tension, prestressed to 700 MPa."""
    elastic, proof = 0.9 * 1170 / 195000, 1170 / 195000 + 0.002
    return -np.interp(STRAND_PRESTRAIN - strain, [0, elastic, 2 * proof - elastic], [0, 0.9 * 1170, 1.1 * 1170])


def example_fibres(tension=True, count=2000):
    """`EXAMPLE` as thin fibres, from SP 63's tables and no code of rcxl."""
    heavy = concrete_law(17, 1.15, 32500, 0.0001, 0.00015 * tension)
    core = concrete_law(6, 0.56, 9500, CORE_EPS_BT0, 1.5 * CORE_EPS_BT0 * tension)
    rows = [(400, 180, strand_law), (5 * np.pi * 9, 20, lambda strain: np.clip(200000 * strain, -435, 400))]
    return Fibres([(1000, 40, heavy), (1000, 120, core), (1000, 40, heavy)], rows, count)


def plane_under(forces, M, low, high):
    """The top strain and curvature, between two curvatures, at which `forces` are 0 and M."""

    def top_at(curvature):
        return bisect(lambda top: forces(top, curvature)[0], min(0, 200 * curvature), 0.001, 36)

    curvature = bisect(lambda curvature: forces(top_at(curvature), curvature)[1] - M, low, high, 28)
    return float(top_at(curvature)), float(curvature)


def gilbert_ultimate():
    """Gilbert et al. 2016, example 6.1: the cells of RC_MULT."""
    block = [[0, 0], [0.23 * 0.003, 0], [0.23 * 0.003, 34], [0.003, 34]]
    strand = "Rs=1770; Es=195000; diagram=hardening; sigma_u=1910; eps_su=0.035"
    return "350x750", [[1000, 650, strand, 1200]], block, None


def gilbert_service():
    """Their example 5.7: the cells of RC_STATE."""
    bars = [[750, 575, "Rs=1500; Es=200000", 1200], [500, 50, 500, 0], [1000, 700, 500, 0]]
    return "200x750", bars, "Rb=60; Eb=30000", None, 400


def fibre_capacity():
    return example_fibres(tension=False, count=500).greatest_moment(0, 0.0035, 0.015 - STRAND_PRESTRAIN)


def fibre_cracking():
    fibres = example_fibres()
    top = bisect(lambda top: fibres.forces(top, (top + 0.00015) / 200)[0], 0, 0.001)
    return float(fibres.forces(top, (top + 0.00015) / 200)[1])
