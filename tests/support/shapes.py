"""Random shaped sections, and a plain sum over fibres that shares no integration with the kernel."""

import math
from itertools import pairwise

import numpy as np

from rcxl.functions.materials import read_concrete, read_steel
from rcxl.section.geometry import Bar, Circle, Polygon, Region, ShapedSection

BRITTLE = [[0, 0], [0.001, 22], [0.002, 30], [0.0028, 12], [0.006, 6]]
BLOCK = [[0.00069, 0], [0.00069, 34], [0.003, 34]]
RISING = ["B30", "B15; diagram=trilinear", "EC2 C30/37", "EC2 C70/85", BLOCK]
FALLING = ["DBN C12/15", "DBN C25/30", "DBN C50/60", "B25; diagram=sargin", BRITTLE]
STEELS = ["A240", "A500", "A500; duration=long", "A800", "EC2 B500C; diagram=hardening"]


def _rectangle(left, bottom, right, top):
    return Polygon(((left, bottom), (right, bottom), (right, top), (left, top)))


def random_outlines(rng):
    """A rectangle, an L, a T, a box, a circle, a ring or a star, and its voids."""
    b, h = rng.uniform(250, 1200, 2).tolist()
    web, flange = (rng.uniform(0.2, 0.4, 2) * (b, h)).tolist()
    left, right = (b - web) / 2, (b + web) / 2
    turns = (np.arange(7) + rng.uniform(0, 0.6, 7)) * 2 * math.pi / 7
    star = rng.uniform(0.3, 0.6, 7) * [b * np.cos(turns), h * np.sin(turns)]
    tee = ((left, 0), (right, 0), (right, h - flange), (b, h - flange), (b, h), (0, h), (0, h - flange))
    return [
        (_rectangle(0, 0, b, h),),
        (Polygon(((0, 0), (b, 0), (b, flange), (web, flange), (web, h), (0, h))),),
        (Polygon((*tee, (left, h - flange))),),
        (_rectangle(0, 0, b, h), _rectangle(web, flange, b - web, h - flange)),
        (Circle(b / 2, b / 2, b),),
        (Circle(b / 2, b / 2, b), Circle(b / 2, b / 2, b - 2 * web)),
        (Polygon(tuple(map(tuple, star.T.tolist()))),),
    ][rng.integers(7)]


def random_shape(rng, concretes=RISING + FALLING):
    """One to twelve bars anywhere in it. One section in five is prestressed, and one in five deducts its bars."""
    concrete = read_concrete(concretes[rng.integers(len(concretes))], "concrete")
    outline, *voids = random_outlines(rng)
    region = Region(outline, concrete, tuple(voids))
    steel, count = read_steel(STEELS[rng.integers(len(STEELS))], concrete), int(rng.integers(1, 13))
    area, bars = region.area * 10 ** rng.uniform(-2.8, -1.3) / count, []
    for row in range(count):
        y = rng.uniform(20 - outline.reach(0, -1), outline.reach(0, 1) - 20)
        chords = region.chords(y)
        left, right = chords[rng.integers(len(chords))]
        bars.append(Bar(left + (right - left) * rng.uniform(0.1, 0.9), y, area * rng.uniform(0.5, 1.5), steel, row=row))
    if rng.random() < 0.2:
        bars[0] = bars[0]._replace(area=0.002 * region.area, steel=read_steel("K1400", concrete), prestress=800.0)
    return ShapedSection((region,), tuple(bars), deduct=bool(rng.random() < 0.2))


def _stresses(diagram, strains):
    total = np.zeros_like(strains)
    for low, high, origin, coefficients in diagram.pieces:
        total += np.polyval(coefficients[::-1], strains - origin) * ((low < strains) & (strains <= high))
    return total


def fibre_forces(state, fibres=200):
    """N, Mx and My of a state's plane, from about so many fibres each way."""
    section, (xc, yc) = state.section, state.section.centroid
    parts = [(bar.force, bar.bar.x, bar.bar.y) for bar in state.bars]
    for bar in section.bars if section.deduct else ():
        displaced = section.concrete_at(bar.x, bar.y).diagram.stress(state.strain_at(bar.x, bar.y))
        parts.append((-bar.area * displaced, bar.x, bar.y))
    total = np.sum([(force, force * (y - yc), force * (x - xc)) for force, x, y in parts], axis=0)
    middles = (np.arange(fibres) + 0.5) / fibres
    for region in section.regions:
        bottom, top = -region.outline.reach(0, -1), region.outline.reach(0, 1)
        corners = [y for _, each in region.signed_outlines if isinstance(each, Polygon) for _, y in each.points]
        levels = pairwise(sorted({*np.linspace(bottom, top, fibres + 1).tolist(), *corners}))
        chords = [(*chord, (a + b) / 2, b - a) for a, b in levels for chord in region.chords((a + b) / 2)]
        left, right, y, height = np.array(chords).T[:, :, None]
        x = left + (right - left) * middles
        force = _stresses(region.concrete.diagram, state.strain_at(x, y)) * (right - left) * height / fibres
        total += force.sum(), (force * (y - yc)).sum(), (force * (x - xc)).sum()
    return total


def random_loads(rng, solver, count):
    """Rows of N, Mx and My: half in any direction, a third near the squash load, and the rest near pure tension."""
    to_forces = np.linalg.inv(solver.model.from_forces)
    scatter = to_forces @ (rng.normal(size=(3, count)) * [[1], [0.6], [0.6]])
    kind = rng.random(count)
    ends = solver.axial_limits.forces[:, (kind > 0.67).astype(int)]
    near = ends + scatter * np.abs(ends[0]) / solver.kernel.force_scale * 10 ** rng.uniform(-4, -0.7, count)
    return np.where(kind < 0.5, scatter, near)
