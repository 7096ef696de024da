"""Limit states: the greatest moment at an axial force, and the greatest load in a fixed ratio of N to M.

Where no diagram falls, capacity is reached at a limit strain. Otherwise it is the peak over all shares of the limit.
A case without a solution, or whose residual is too great, is NaN throughout.
"""

from typing import NamedTuple

import numpy as np

from rcxl.section.kernel import Kernel
from rcxl.section.limits import EVEN_COMPRESSION, EVEN_TENSION, Limits, earlier_limits
from rcxl.section.search import Values, find_peak, find_root, first_root, on_new_axis, pick, where

# As shares of the section's strength: what the solvers aim at, and the most that a result may be out of balance.
TOLERANCE = 1e-13
MOST_RESIDUAL = 1e-9

# Unsymmetric steel can pass the squash load and come back to it at even strain. The last but one shape finds the pass.
_NEARLY_EVEN = 2 - 1e-6
_SHAPES = np.array([-1, 0, 0.1, 0.25, 0.45, 0.7, 1, _NEARLY_EVEN, 2])
# For one section a finer scan costs no more, and saves iterations.
_SHAPES_IF_ALONE = np.concatenate([[-1], np.linspace(0, 1, 33), [1.15, 1.3, 1.5, 1.75, _NEARLY_EVEN, 2]])
# Past the peak of a diagram the axial force can turn back near even compression, so look more closely there.
_SHAPES_IF_FALLING = np.array([-1, 0, 0.1, 0.3, 0.6, 1, 1.25, 1.5, 1.7, 1.85, 1.95, 2.0])
# On a level stretch of the curve, this makes the limit strain the capacity rather than some point before it.
_LEAN_TO_LIMIT = 1e-11


class Equilibrium(NamedTuple):
    """A plane with its forces. `share` is below 1 where a peak comes before the limit strain."""

    top: Values
    curvature: Values
    N: Values
    M: Values
    share: Values


def axial_limits(kernel: Kernel) -> tuple[Equilibrium, Equilibrium]:
    """The greatest tension and the squash load: the greatest forces at an even strain. No load may exceed them."""
    return _axial_limits(Limits(kernel))


def _axial_limits(limits: Limits) -> tuple[Equilibrium, Equilibrium]:
    kernel = limits.kernel

    def greatest(shape: float) -> Equilibrium:
        strain, _ = limits.plane(shape)
        share = np.ones(kernel.shape)[()]
        if kernel.falls:
            share, _ = find_peak(lambda r: np.sign(shape) * kernel.axial(r * strain, 0.0), 0.0, share)
        return Equilibrium(share * strain, 0.0 * share, *kernel.forces(share * strain, 0.0), share)

    return greatest(EVEN_TENSION), greatest(EVEN_COMPRESSION)


def capacity(kernel: Kernel, N: Values, sense: Values = 1.0) -> Equilibrium:
    """The state of the greatest sagging moment (`sense` 1) or hogging moment (−1) at the axial force N."""
    state = _capacity(Limits(kernel), N, sense)
    for limits in earlier_limits(kernel):
        early = _capacity(limits, N, sense)
        is_greater = (sense * early.M > sense * state.M + MOST_RESIDUAL * kernel.force_scale) | np.isnan(state.M)
        state = _either(is_greater, early._replace(share=0 * early.share), state)
    return state


def cracking(kernel: Kernel, N: Values, sense: Values = 1.0) -> Equilibrium:
    """The state of the greatest moment with no fibre past its cracking strain. The concrete must take tension.

    Under a great compression the section fails first, and this is that failure.
    """
    return _capacity(Limits(kernel, uncracked=True), N, sense)


def at_share(limits: Limits, N: Values, sense: Values, share: Values) -> Equilibrium:
    """The state of greatest curvature in which the most strained fibre uses this share of its limit."""
    kernel = limits.kernel
    ndim = max(np.ndim(N), np.ndim(sense), np.ndim(share), len(kernel.shape))
    shape = first_root(
        lambda shape: kernel.axial(*limits.plane(shape, sense, share)) - N,
        on_new_axis(_SHAPES_IF_FALLING, ndim),
        TOLERANCE * kernel.force_scale,
    )
    return _checked(kernel, *limits.plane(shape, sense, share), N, share)


def _capacity(limits: Limits, N: Values, sense: Values) -> Equilibrium:
    kernel = limits.kernel
    if kernel.falls:
        return _peak(limits, N, sense)
    ndim = max(getattr(N, "ndim", 0), getattr(sense, "ndim", 0), len(kernel.shape))
    nodes = on_new_axis(_SHAPES if kernel.shape else _SHAPES_IF_ALONE, ndim)
    forces = kernel.axial(*limits.plane(nodes, sense))
    N = _within(N, forces[0], forces[-1])
    tolerance = TOLERANCE * kernel.force_scale
    shape = first_root(lambda shape: kernel.axial(*limits.plane(shape, sense)) - N, nodes, tolerance, forces - N)
    return _checked(kernel, *limits.plane(shape, sense), N, 1.0)


def _peak(limits: Limits, N: Values, sense: Values) -> Equilibrium:
    kernel = limits.kernel
    tension, squash = _axial_limits(limits)
    N = _within(N, tension.N, squash.N) + 0 * sense
    # Near the squash load few shares can carry N, so the search starts from one that does: that of even strain.
    strains = tension.top + on_new_axis(np.linspace(0, 1, 9), np.ndim(N)) * (squash.top - tension.top)
    even = first_root(lambda strain: kernel.axial(strain, 0.0) - N, strains, TOLERANCE * kernel.force_scale)
    least = np.maximum(even / limits.plane(EVEN_TENSION)[0], even / limits.plane(EVEN_COMPRESSION)[0])
    lean = _LEAN_TO_LIMIT * kernel.force_scale * kernel.height
    share, _ = find_peak(lambda r: sense * at_share(limits, N, sense, r).M + lean * r, np.nan_to_num(least), 1.0)
    return at_share(limits, N, sense, share)


def _within(N: Values, least: Values, most: Values) -> Values:
    """N, or NaN beyond the limits. A limit that came back through a cell may be a rounding error beyond itself."""
    slack = 1e-11 * (most - least)
    return where(
        N > most, where(N > most + slack, np.nan, most), where(N < least - slack, np.nan, np.maximum(N, least))
    )


def _checked(kernel: Kernel, top: Values, curvature: Values, N: Values, share: Values) -> Equilibrium:
    axial, moment = kernel.forces(top, curvature)
    sound = where(abs(axial - N) <= MOST_RESIDUAL * kernel.force_scale, 1.0, np.nan)
    return Equilibrium(top * sound, curvature * sound, axial * sound, moment * sound, share * sound)


def _either(condition: Values, first: Equilibrium, second: Equilibrium) -> Equilibrium:
    return Equilibrium(*(where(condition, a, b) for a, b in zip(first, second, strict=True)))


def capacity_along(kernel: Kernel, N: Values, M: Values) -> tuple[Values, Equilibrium]:
    """The greatest factor on the load (N, M), which is not (0, 0), and the state at it.

    Unsymmetric steel can carry a little more than the squash load at a slight curvature. The factor stops at the
    squash load, as every capacity does, while the state is still the limit state.
    """
    size = np.hypot(N, M / kernel.height)
    N, M = N / size, M / size
    limits = Limits(kernel)
    tension, squash = _axial_limits(limits)
    # The two even-strain limits part the sagging side of the diagram from the hogging side. Past a peak, a plane
    # that is bent the other way can carry more, but a rising load never comes to it.
    start, load, end = (np.arctan2(m / kernel.height, n) for n, m in (tension[2:4], (N, M), squash[2:4]))
    sense = where((start - load) % (2 * np.pi) <= (start - end) % (2 * np.pi), 1.0, -1.0)
    factor, state = _peak_along(limits, N, M, sense)
    for earlier in earlier_limits(kernel):
        at_peak, early = _peak_along(earlier, N, M, sense)
        is_greater = at_peak > factor * (1 + MOST_RESIDUAL)
        factor, state = where(is_greater, at_peak, factor), _either(is_greater, early._replace(share=0 * N), state)
    axial = _either(N > 0, squash, tension)
    with np.errstate(all="ignore"):
        most = np.abs(axial.N / N)
        is_axial = abs(most * M - axial.M) <= MOST_RESIDUAL * kernel.force_scale * kernel.height
        return where(is_axial, most, np.minimum(factor, most)) / size, _either(is_axial, axial, state)


def _peak_along(limits: Limits, N: Values, M: Values, sense: Values) -> tuple[Values, Equilibrium]:
    def on_ray(share: Values) -> tuple[Values, Equilibrium]:
        return _on_ray(limits, N, M, sense, share)

    share = np.ones(N.shape)[()]
    if limits.kernel.falls:
        share, _ = find_peak(lambda r: on_ray(r)[0] * (1 + _LEAN_TO_LIMIT * r), 1e-3, share)
    return on_ray(share)


def _on_ray(limits: Limits, N: Values, M: Values, sense: Values, share: Values) -> tuple[Values, Equilibrium]:
    """Follow the forces from even tension, by their angle in the N-M plane, to that of a load of unit size."""
    kernel, height = limits.kernel, limits.kernel.height

    def angle(shape: Values) -> Values:
        axial, moment = kernel.forces(*limits.plane(shape, sense, share))
        return np.arctan2(sense * moment / height, axial)

    def turn(start: Values, end: Values) -> Values:
        # With little steel one step can turn by over half a circle, but none turns back by a quarter.
        return (start - end + np.pi / 2) % (2 * np.pi) - np.pi / 2

    nodes = on_new_axis(_SHAPES_IF_FALLING if kernel.falls else _SHAPES, np.ndim(share))
    angles = angle(nodes)
    to_go = (angles[0] - np.arctan2(sense * M / height, N) + TOLERANCE) % (2 * np.pi) - TOLERANCE
    past = np.cumsum(turn(np.concatenate([angles[:1], angles[:-1]]), angles), axis=0) - to_go
    after = (past >= -TOLERANCE).argmax(axis=0)
    before = after - (after > 0)
    start, short = pick(angles, before), pick(past, before)
    ends = pick(nodes, before), pick(nodes, after), short, pick(past, after)
    shape = find_root(lambda shape: short + turn(start, angle(shape)), *ends, TOLERANCE)
    top, curvature = limits.plane(shape, sense, share)
    axial, moment = kernel.forces(top, curvature)
    factor = axial * N + moment * M / height**2
    residual = np.hypot(axial - factor * N, (moment - factor * M) / height)
    sound = where((residual <= MOST_RESIDUAL * kernel.force_scale) & (factor > 0), 1.0, np.nan)
    return factor * sound, Equilibrium(top * sound, curvature * sound, axial * sound, moment * sound, share * sound)
