"""Seeded random beams for the tests of shear fatigue."""

from typing import NamedTuple

from rcxl.functions import RC_FATIGUE_LIFE, RC_FATIGUE_LIMIT, RC_FATIGUE_SHEAR

SPANS = {"local": (0, 0), "short": (0.2, 1.2), "medium": (1.21, 2), "long": (2.01, 7)}


class Beam(NamedTuple):
    b: float
    h: float
    As: float
    shear_span: float
    Rb: float
    Rbt: float
    Eb: float | None
    Rs: float
    sigma_u: float | None
    Asw: float
    spacing: float
    Rs_w: float
    sigma_uw: float
    ratio: float
    cycles: float
    options: str

    @property
    def member(self):
        concrete = f"Rb={self.Rb}; Rbt={self.Rbt}" + (f"; Eb={self.Eb}" if self.Eb else "")
        steel = f"Rs={self.Rs}" + (f"; sigma_u={self.sigma_u}" if self.sigma_u else "")
        bars = [[self.As / 2, 0.94 * self.h], [self.As / 2, 0.86 * self.h]]
        return f"{self.b}x{self.h}", bars, concrete, steel, self.shear_span

    @property
    def stirrups(self):
        return f"{self.Asw} every {self.spacing} mm; Rs={self.Rs_w}; sigma_u={self.sigma_uw}" if self.Asw else None

    def limit(self, show=None):
        return RC_FATIGUE_LIMIT(*self.member, self.ratio, self.cycles, self.stirrups, show, self.options)

    def check(self, V_max, show=None):
        return RC_FATIGUE_SHEAR(*self.member, V_max, self.ratio * V_max, self.cycles, self.stirrups, show, self.options)

    def life(self, V_max):
        return RC_FATIGUE_LIFE(*self.member, V_max, self.ratio * V_max, self.stirrups, None, self.options)


def random_beam(random, span_class):
    """Half of them have other constants than the assumed ones."""
    b, h, Rb, Rs = random.uniform(100, 600), random.uniform(250, 1800), random.uniform(8, 70), random.uniform(200, 800)
    spacing, Rs_w = random.uniform(50, 0.9 * h), random.uniform(120, 600)
    options = f"load_plate={random.uniform(0.05, 0.6) * h}; support_plate={random.uniform(0.05, 0.6) * h}"
    if random.random() < 0.5:
        options += f"; anchorage={random.uniform(300, 2500)}; bar_diameter=20"
    if random.random() < 0.5:
        bounds = {"kb": (0.3, 0.8), "kdb": (1, 1.2), "k0": (0.1, 0.6), "kds": (1, 1.2), "kc": (0.4, 1), "phi": (35, 50)}
        bounds |= {"k_sw": (0.05, 1), "sigma_ref": (50, 400), "k_strut": (1, 6)}
        options += "".join(f"; {key}={random.uniform(*pair)}" for key, pair in bounds.items())
    return Beam(
        b,
        h,
        random.uniform(0.004, 0.06) * b * h,
        random.uniform(*SPANS[span_class]) * 0.9 * h,
        Rb,
        random.uniform(0.04, 0.11) * Rb,
        random.choice([None, random.uniform(25000, 45000)]),
        Rs,
        random.choice([None, random.uniform(1.25, 2) * Rs]),
        random.choice([0, 0.0003, 0.002, 0.006, 0.03]) * b * spacing,
        spacing,
        Rs_w,
        random.uniform(1.25, 2) * Rs_w,
        random.choice([0, random.random(), random.random()]),
        10 ** random.uniform(0, 7.5),
        options,
    )
