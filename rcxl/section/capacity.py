"""Limit states: the greatest moment at an axial force, and the greatest load in a fixed ratio of N to M.

Where no diagram falls, capacity is reached at a limit strain. Otherwise it is the peak over all shares of the limit.
A case without a solution, or whose residual is too great, is NaN throughout.
"""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.section.balance import LoadLine, size_of
from rcxl.section.failure import at_capacity, failure
from rcxl.section.kernel import Kernel
from rcxl.section.limits import EVEN_COMPRESSION, EVEN_TENSION, Limits, earlier_limits
from rcxl.section.search import Function, Values, find_peak, find_root, first_root, on_new_axis, pick, where
from rcxl.section.strip_model import StripModel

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
# Above this share of the squash load, the share of the limit strain no longer rises steadily along a path.
_NEAR_SQUASH = 0.8

Load = tuple[Values, Values]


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
    N = within_axial_limits(N, forces[0], forces[-1])
    tolerance = TOLERANCE * kernel.force_scale
    shape = first_root(lambda shape: kernel.axial(*limits.plane(shape, sense)) - N, nodes, tolerance, forces - N)
    return _checked(kernel, *limits.plane(shape, sense), N, 1.0)


def _peak(limits: Limits, N: Values, sense: Values) -> Equilibrium:
    """The peak of the moment, by whichever of two searches is both sound and quicker here."""
    kernel = limits.kernel
    tension, squash = _axial_limits(limits)
    N = within_axial_limits(N, tension.N, squash.N) + 0 * sense
    even = even_strain(lambda e: kernel.axial(e, 0.0), N, tension.top, squash.top, TOLERANCE * kernel.force_scale)
    if np.any(N > _NEAR_SQUASH * squash.N) or (kernel.shape and not kernel.takes_tension):
        is_at_limit = is_at_axial_limit(N, tension.N, squash.N)
        start = where(is_at_limit, np.nan, even)
        _, top, curvature, share = _followed(limits, (N, 0 * N), (0 * N, sense + 0 * N), start)
        return _either(is_at_limit, _either(N > 0, squash, tension), _checked(kernel, top, curvature, N, share))
    # Try all shares of the limit strain at once. The least that can carry N is about that of the even strain.
    least = np.maximum(even / limits.plane(EVEN_TENSION)[0], even / limits.plane(EVEN_COMPRESSION)[0])
    lean = _LEAN_TO_LIMIT * kernel.force_scale * kernel.height
    share, _ = find_peak(lambda r: sense * at_share(limits, N, sense, r).M + lean * r, np.nan_to_num(least), 1.0)
    return at_share(limits, N, sense, share)


def _followed(limits: Limits, fixed: Load, growing: Load, even: Values) -> tuple[Values, Values, Values, Values]:
    """The factor on a growing load, the top strain, the curvature and the share at failure, from an even strain."""
    model = StripModel(limits)
    direction = model.scaled(*map(np.ravel, growing))
    size = size_of(direction)
    line = LoadLine.towards(model, model.scaled(*map(np.ravel, fixed)), direction / size)
    found = failure(line, np.array([np.ravel(even), 0 * size]))
    share = np.where(found.share > 1 - 1e-9, 1.0, found.share)
    rows = np.array([found.factor / size, *model.top_and_curvature(line.plane(found.place)), share])
    factor, top, curvature, share = rows.reshape(4, *np.shape(even))
    return factor, top, curvature, share


def even_strain(axial: Function, N: Values, in_tension: Values, at_squash: Values, tolerance: Values) -> Values:
    """The even strain that a force rising from zero first reaches at N. `axial` gives the force of an even strain."""
    shares = on_new_axis(np.linspace(0, 1, 9), np.ndim(N))
    sign = where(N >= axial(0.0 * N), 1.0, -1.0)
    strains = shares * where(sign > 0, at_squash, in_tension)
    return first_root(lambda strain: sign * (axial(strain) - N), strains, tolerance)


def even_forces(forces: Function, strain: Values, N: Values) -> Values:
    """The forces, N first, at the `even_strain` of N.

    If a diagram jumps there, as a stress block does at its edge, the stress is that within the jump which carries N.
    """
    below, above = np.array(forces(strain * (1 - 1e-13))), np.array(forces(strain * (1 + 1e-13)))
    jump = above[0] - below[0]
    return below + (above - below) * np.clip((N - below[0]) / (jump + (jump == 0)), 0, 1)


def is_at_axial_limit(N: Values, least: Values, most: Values) -> Values:
    """Whether N leaves the section nothing with which to bend."""
    return np.minimum(most - N, N - least) <= 1e-11 * (most - least)


def within_axial_limits(N: Values, least: Values, most: Values) -> Values:
    """N, or NaN beyond the limits. A limit that came back through a cell may be a rounding error beyond itself."""
    slack = 1e-11 * (most - least)
    return where(
        N > most, where(N > most + slack, np.nan, most), where(N < least - slack, np.nan, np.maximum(N, least))
    )


def beyond_axial_limits(N: float, tension: float, squash: float) -> NoSolutionError:
    if squash <= 0 and N >= squash:
        return NoSolutionError("The prestress alone crushes the section.")
    if N > squash:
        return NoSolutionError(f"N = {N / 1e3:.7g} kN exceeds the squash load of {squash / 1e3:.7g} kN.")
    if N < tension:
        return NoSolutionError(f"N = {N / 1e3:.7g} kN exceeds the capacity in tension, {tension / 1e3:.7g} kN.")
    return NoSolutionError(f"No strain plane within the limit strains balances N = {N / 1e3:.7g} kN.")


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
        factor = where(is_axial, most, np.minimum(factor, most)) / size
    return at_capacity(factor) if kernel.falls else factor, _either(is_axial, axial, state)


def _peak_along(limits: Limits, N: Values, M: Values, sense: Values) -> tuple[Values, Equilibrium]:
    if not limits.kernel.falls:
        return _on_ray(limits, N, M, sense)
    _, top, curvature, share = _followed(limits, (0 * N, 0 * N), (N, M), 0 * N)
    return _checked_along(limits.kernel, top, curvature, N, M, share)


def _on_ray(limits: Limits, N: Values, M: Values, sense: Values) -> tuple[Values, Equilibrium]:
    """Follow the forces from even tension, by their angle in the N-M plane, to that of a load of unit size.

    No diagram may fall, so the capacity is at a limit strain.
    """
    kernel, height, share = limits.kernel, limits.kernel.height, np.ones(N.shape)[()]

    def angle(shape: Values) -> Values:
        axial, moment = kernel.forces(*limits.plane(shape, sense, share))
        return np.arctan2(sense * moment / height, axial)

    def turn(start: Values, end: Values) -> Values:
        # With little steel one step can turn by over half a circle, but none turns back by a quarter.
        return (start - end + np.pi / 2) % (2 * np.pi) - np.pi / 2

    nodes = on_new_axis(_SHAPES, np.ndim(share))
    angles = angle(nodes)
    to_go = (angles[0] - np.arctan2(sense * M / height, N) + TOLERANCE) % (2 * np.pi) - TOLERANCE
    past = np.cumsum(turn(np.concatenate([angles[:1], angles[:-1]]), angles), axis=0) - to_go
    after = (past >= -TOLERANCE).argmax(axis=0)
    before = after - (after > 0)
    start, short = pick(angles, before), pick(past, before)
    ends = pick(nodes, before), pick(nodes, after), short, pick(past, after)
    shape = find_root(lambda shape: short + turn(start, angle(shape)), *ends, TOLERANCE)
    return _checked_along(kernel, *limits.plane(shape, sense, share), N, M, share)


def _checked_along(
    kernel: Kernel, top: Values, curvature: Values, N: Values, M: Values, share: Values
) -> tuple[Values, Equilibrium]:
    height, (axial, moment) = kernel.height, kernel.forces(top, curvature)
    factor = axial * N + moment * M / height**2
    residual = np.hypot(axial - factor * N, (moment - factor * M) / height)
    sound = where((residual <= MOST_RESIDUAL * kernel.force_scale) & (factor > 0), 1.0, np.nan)
    return factor * sound, Equilibrium(top * sound, curvature * sound, axial * sound, moment * sound, share * sound)
