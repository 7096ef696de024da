"""Seeded beams, and an elastic section that is summed over thin fibres, for checking the codes' closed forms."""

import math
import random
from typing import NamedTuple

import numpy as np

_FIBRE = 0.25


class Beam(NamedTuple):
    """It sags. `strips` are widths and heights from the top, and each row of bars has a number, a size and a depth."""

    strips: tuple
    tension: tuple
    compression: tuple | None

    @property
    def h(self):
        return sum(height for _, height in self.strips)

    @property
    def b(self):
        return min(width for width, _ in self.strips)

    @property
    def d(self):
        return self.tension[2]

    @property
    def As(self):
        return self.bars[0][0]

    @property
    def area(self):
        return sum(width * height for width, height in self.strips)

    @property
    def bars(self):
        return [(n * math.pi * size**2 / 4, depth) for n, size, depth in filter(None, self[1:])]

    @property
    def cells(self):
        section = "; ".join(f"{width}x{height}" for width, height in self.strips)
        return section, "; ".join(f"{n}d{size} top {depth}" for n, size, depth in filter(None, self[1:]))

    @property
    def fibres(self):
        """Their depths and areas."""
        widths = np.concatenate([np.full(round(height / _FIBRE), width) for width, height in self.strips])
        return (np.arange(len(widths)) + 0.5) * _FIBRE, widths * _FIBRE

    def stretched_area(self, depth):
        depths, areas = self.fibres
        return float(areas @ np.clip((depths + _FIBRE / 2 - (self.h - depth)) / _FIBRE, 0, 1))

    def uncracked(self, alpha):
        """The area, the depth of the centroid and the second moment."""
        depths, areas = self.fibres
        depths = np.append(depths, [depth for _, depth in self.bars])
        areas = np.append(areas, [alpha * area for area, _ in self.bars])
        centroid = areas @ depths / areas.sum()
        return areas.sum(), centroid, areas @ (depths - centroid) ** 2

    def cracked(self, alpha, M, N=0.0, alpha_c=None):
        """The depth of the neutral axis and the gradient of the concrete's stress, under N·mm and N."""
        depths, areas = self.fibres
        centre = areas @ depths / areas.sum()
        bars = [
            (ratio * area, depth) for ratio, (area, depth) in zip((alpha, alpha_c or alpha), self.bars, strict=False)
        ]

        def resultants(x):
            forces = [(np.maximum(x - depths, 0) * areas, depths)]
            forces += [(np.array([area * (x - depth)]), np.array([depth])) for area, depth in bars]
            return sum(f.sum() for f, _ in forces), sum(f @ (centre - y) for f, y in forces)

        low, high = 0.0, self.h
        for _ in range(36):
            force, moment = resultants(x := (low + high) / 2)
            low, high = (low, x) if force * M > N * moment else (x, high)
        return x, M / moment


def seeded_beam(rng: random.Random):
    b, h = rng.randrange(200, 501, 50), rng.randrange(300, 901, 50)
    top = [(b + rng.choice([200, 900]), rng.choice([50, 80, 120]))] * (rng.random() < 0.5)
    bottom = [(b + rng.choice([100, 400]), rng.choice([80, 120]))] * (rng.random() < 0.3)
    strips = (*top, (b, h - sum(height for _, height in top + bottom)), *bottom)
    tension = (rng.randint(2, b // 60), rng.choice([12, 16, 20, 25, 32]), h - rng.choice([35, 50, 70]))
    return Beam(strips, tension, (2, rng.choice([10, 16, 25]), 40) if rng.random() < 0.6 else None)
