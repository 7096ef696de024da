"""A simply supported slab from transfer to failure. Positions run from a support to mid-span; the rest mirrors them."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcxl.errors import InputError, NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.slab import branches
from rcxl.methods.slab.bond import BOND_STEPS, BondZone, bond_givens
from rcxl.methods.slab.cracking import crack_tip, ends_by_cracking
from rcxl.methods.slab.newton import balance_section
from rcxl.methods.slab.transfer import Factors, transfer
from rcxl.methods.spans import UNIFORM, Span
from rcxl.section.geometry import Section
from rcxl.section.path import Path, state_under
from rcxl.section.state import State
from rcxl.section.ultimate import ultimate_state
from rcxl.steps import evaluate

# A cracking or failure load that comes back through a cell may be a rounding error beyond itself.
ROUNDING = 1e-9
HEAVY_DENSITY, STEEL_DENSITY = 2400.0, 7850.0
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)
_SEGMENTS_AT_ONCE = _MOST_SEGMENTS = 20000


class Settings(NamedTuple):
    """`bond_length` is found from the bars if it is None. `bar_diameter` is for rows given by their area alone."""

    factors: Factors = Factors()
    discrete: bool = True
    bond_length: float | None = None
    bar_diameter: float = 12.0
    p: float = 2.0
    segments: int = 200


class Profile(NamedTuple):
    """Curvatures at the Gauss points of the half span, two to a segment, with a row for each load."""

    position: Array
    length: Array
    M: Array
    curvature: Array

    @property
    def deflection(self) -> Array:
        """The paper's (5). A unit load at mid-span has the moment x/2, and there are two halves."""
        deflection: Array = (self.curvature * self.position * self.length).sum(axis=-1)
        return deflection


class Comparisons(NamedTuple):
    """Deflections with no section cracked, with no concrete in tension, and by EN 1992-1-1 (7.18) between them.

    The last two are NaN under a load that the slab cannot carry without tension in its concrete.
    """

    uncracked: Array
    cracked: Array
    interpolated: Array


class Slab:
    """Loads are those of `Span`. `last_uncracked` is the cracking state if the slab `cracks`, and else a failure.

    `failure` is the limit state that RC_MULT finds, which counts on no concrete in tension unless its table does.
    """

    def __init__(self, section: Section, span: Span, settings: Settings) -> None:
        self.given, self.span, self.settings = section, span, settings
        self.transfer = transfer(section, settings.factors)
        self.section = self.transfer.state.section
        self.failure = ultimate_state(self.transfer.section)
        if self.failure.M <= 0:
            raise NoSolutionError("The slab has no capacity in sagging once it cracks: it needs bars near the bottom.")
        self.path = Path(self.section)
        self.last_uncracked = State(self.section, *map(float, (self.path.crack or self.path.end)[:4]))
        self.cracks = ends_by_cracking(self.last_uncracked)
        self.branch = branches.with_tension(self.path, self.transfer.state)
        self.bond_length = settings.bond_length or evaluate(BOND_STEPS, self.bond_givens)["l_a"]
        self.cracking_load = self.last_uncracked.M / span.greatest_moment
        self.failure_load = self.failure.M / span.greatest_moment
        self.camber = self.transfer.state.curvature * span.influence_beyond(0.0)

    @property
    def bond_givens(self) -> dict[str, float]:
        return bond_givens(self.last_uncracked, self.settings.bar_diameter)

    @cached_property
    def bond_zone(self) -> BondZone:
        return BondZone(self.last_uncracked, self.path.kernel, self.settings.p)

    @cached_property
    def _without_tension(self) -> branches.Branch:
        strips = (s._replace(concrete=s.concrete._replace(diagram=s.concrete.compression)) for s in self.section.strips)
        return branches.without_tension(Path(self.section._replace(strips=tuple(strips))))

    @property
    def weight(self) -> float:
        """In N/mm."""
        concrete = sum(s.width * s.height * (s.concrete.density or HEAVY_DENSITY) for s in self.given.strips)
        displaced = ((row.area, self.given.strip_at(row.depth).concrete.density) for row in self.given.rows)
        return 9.81e-9 * (concrete + sum(area * (STEEL_DENSITY - (own or HEAVY_DENSITY)) for area, own in displaced))

    @property
    def carries_itself(self) -> bool:
        return self.weight * self.span.length**2 / 8 <= self.failure.M

    def carries(self, load: float) -> bool:
        return load <= self.failure_load * (1 + ROUNDING)

    def is_cracked(self, M: Array) -> NDArray[np.bool_]:
        return (M > self.last_uncracked.M * (1 + ROUNDING)) & self.cracks

    def plane(self, M: Array) -> tuple[Array, Array]:
        """Top strain and curvature of a section that is at a crack, or far from any."""
        return self.branch.at(np.where(self.is_cracked(M), M, np.minimum(M, self.last_uncracked.M)))

    def state(self, load: float) -> State:
        """At mid-span, solved afresh and not read from the table."""
        M = load * self.span.greatest_moment
        if not load:
            return self.transfer.state
        if abs(M - self.last_uncracked.M) <= ROUNDING * M:
            return self.last_uncracked
        if M >= self.path.end.M:
            # Tension near the neutral axis can cost an over-reinforced section a trace of its capacity.
            return self.failure if M >= self.failure.M * (1 - ROUNDING) else state_under(self.transfer.section, M)
        moment = np.array([M])
        guess = self.plane(moment)
        top, curvature = balance_section(self.path.kernel, moment, *guess)
        if abs(curvature[0] - guess[1][0]) <= 0.02 * abs(guess[1][0]) + 1e-3 * self.last_uncracked.curvature:
            return State(self.section, float(top[0]), float(curvature[0]), 0.0, M)
        return state_under(self.section, M)

    def crack_sites(self) -> Array:
        """Where cracks can open, from mid-span outward: each as soon as the bond of the one before is complete."""
        return self.span.reach - np.arange(0, self.span.reach, self.bond_length)

    def crack_pattern(self, load: float) -> tuple[Array, Array, Array]:
        """The position, moment and height of each crack of the whole span, from the left support."""
        sites = self.crack_sites()
        sites = sites[self.is_cracked(load * self.span.moment(sites))]
        M = load * self.span.moment(np.append(sites[::-1], sites[1:]))
        position = np.append(sites[::-1], self.span.length - sites[1:])
        return position, M, self.section.height - crack_tip(self.section, *self.plane(M))

    def deflections(self, loads: Array) -> Array:
        at_once = max(1, _SEGMENTS_AT_ONCE // len(self._bond_edges))
        return np.concatenate([self.profile(loads[i : i + at_once]).deflection for i in range(0, len(loads), at_once)])

    def profile(self, loads: Array) -> Profile:
        if not self.settings.discrete:
            position, length, M = self._sections(loads, self._graded_edges(loads))
            return Profile(position, length, M, self.plane(M)[1])
        position, length, M = self._sections(loads, np.tile(self._bond_edges, (len(loads), 1)))
        curvature = self.plane(M)[1]
        sites = self.crack_sites()
        at_sites = loads[:, None] * self.span.moment(sites)
        last = self.is_cracked(at_sites).sum(axis=1, keepdims=True) - 1
        steps = (self.span.reach - position) / self.bond_length
        nearest = np.clip(np.round(steps).astype(int), 0, np.maximum(last, 0))
        distance = np.abs(steps - nearest)
        near = (distance < 1) & (last >= 0)
        if near.any():
            cases = np.array([M[near], np.take_along_axis(at_sites, nearest, axis=1)[near], distance[near].round(7)])
            # Between two point loads the same sections come again at every crack.
            distinct, copies = np.unique(cases, axis=1, return_inverse=True)
            bounds = self._never_cracked(distinct[0]), self._fully_cracked(distinct[0])
            found = np.clip(self.near_crack(*distinct)[1], *bounds)
            curvature[near] = found[copies.ravel()]
        return Profile(position, length, M, curvature)

    def near_crack(self, M: Array, M_at_crack: Array, distance: Array) -> tuple[Array, Array]:
        """The planes of sections under M, at distances z/la from cracks that are under their own moments."""
        around = self.bond_zone.surroundings(*self.plane(M_at_crack), distance)
        guess = self._without_tension.at(M - np.minimum(2 * distance, 1) * self._stiffening(M))
        return self.bond_zone.planes(M, around, guess, self._fully_cracked(M))

    def _never_cracked(self, M: Array) -> Array:
        """The uncracked curvature, which past cracking goes on along the line from transfer to cracking."""
        first, last = self.transfer.state, self.last_uncracked
        past_cracking = first.curvature + (last.curvature - first.curvature) * M / last.M
        return np.where(self.is_cracked(M), past_cracking, self.plane(M)[1])

    def _fully_cracked(self, M: Array) -> Array:
        """The curvature with no concrete in tension, or that at a crack in the rare case that it is greater."""
        own = self.plane(M)[1]
        return np.where(M > self._decompression, np.maximum(self._without_tension.at(M)[1], own), own)

    def _stiffening(self, M: Array) -> Array:
        """About the moment that the stretched concrete carries midway between cracks, for a first guess."""
        return 0.5 * np.minimum(np.maximum(M, self._decompression), self.last_uncracked.M) - 0.5 * self._decompression

    @cached_property
    def _decompression(self) -> float:
        """The moment at which the bottom face is free of strain."""
        top, curvature, M = self.branch
        return float(np.interp(0.0, curvature * self.section.height - top, M))

    def comparisons(self, loads: Array) -> Comparisons:
        position, length, M = self._sections(loads, self._graded_edges(loads))
        last, uncracked, cracked = self.last_uncracked, self._never_cracked(M), self._fully_cracked(M)
        # Stresses in the steel count from decompression, so without prestress this is the code's (Mcr/M)².
        ratio = (last.M - self._decompression) / (np.maximum(M, last.M) - self._decompression + 1e-30)
        zeta = np.where(self.is_cracked(M), 1 - self.beta * ratio**2, 0.0)
        # A table with a long tension branch can carry much more than the section does without it.
        cracked = np.where(M > 1.01 * self._without_tension.M.max(), np.nan, cracked)
        curvatures = uncracked, cracked, np.where(zeta > 0, zeta * cracked + (1 - zeta) * uncracked, uncracked)
        return Comparisons(*(Profile(position, length, M, each).deflection for each in curvatures))

    @property
    def beta(self) -> float:
        """EN 1992's factor for the duration of the load."""
        return 0.5 if any(strip.concrete.long_term for strip in self.section.strips) else 1.0

    def curve_loads(self, points: int) -> Array:
        """From nothing to failure: even steps to cracking, then steps that are finest just past it and at failure."""
        just_cracked = self.cracking_load * (1 + 1e-6)
        if not self.cracks or just_cracked >= self.failure_load:
            return np.linspace(0, self.failure_load, points)
        before = max(2, points // 4)
        remaining = (1 + np.cos(np.linspace(0, np.pi, points - before))) / 2 * (self.failure_load - just_cracked)
        return np.append(np.linspace(0, self.cracking_load, before), self.failure_load - remaining)

    def _sections(self, loads: Array, edges: Array) -> tuple[Array, Array, Array]:
        lengths = np.diff(edges)
        position = (edges[:, :-1, None] + lengths[..., None] * _GAUSS).reshape(len(loads), -1)
        return position, np.repeat(lengths / 2, 2, axis=1), loads[:, None] * self.span.moment(position)

    @cached_property
    def _bond_edges(self) -> Array:
        """Segments that end at each crack and midway between cracks, and shrink towards a crack."""
        span, half = self.span, self.bond_length / 2
        count = math.ceil(self.settings.segments * max(half / span.length, 1 / 50) - 1e-9)
        if count * span.reach / half > _MOST_SEGMENTS:
            raise InputError(
                f"Half of the span would have over {_MOST_SEGMENTS} segments. Lower segments, or raise bond_length."
            )
        sites = np.append(self.crack_sites(), self.crack_sites()[-1] - self.bond_length)
        edges = [np.array([0.0, span.shear_span])]
        # Steel yields at every crack under the greatest moment, and those cost one solution between them.
        for around, parts in ((sites, count), (sites[sites >= span.shear_span], 3 * count)):
            offsets = half * np.linspace(0, 1, parts + 1) ** 1.5
            edges.append((around[:, None] + np.append(offsets, -offsets)).ravel())
        return np.unique(np.clip(np.concatenate(edges), 0, span.reach).round(9))

    def _graded_edges(self, loads: Array) -> Array:
        """Segments that shrink towards the greatest moment, where steel yields, and end where cracking starts."""
        span = self.span
        rise = span.reach if span.loading == UNIFORM else span.shear_span
        edges = np.append(rise * (1 - np.linspace(1, 0, self.settings.segments // 2 + 1) ** 2), span.reach)
        cracking = span.position_of(self.cracking_load / np.maximum(loads, self.cracking_load))
        return np.sort(np.column_stack([np.tile(edges, (len(loads), 1)), cracking]), axis=1)
