"""Roots and peaks for many cases at once. The last axes of an array are the cases; one case is a plain number."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np

# An array of cases, or a number. The same code runs on both, and is several times quicker on a number.
Values: TypeAlias = Any
Function = Callable[[Values], Values]

# After the free iterations every other one bisects, which bounds the work on any function.
_FREE_ITERATIONS, _MOST_ITERATIONS = 10, 130
_PEAK_GRID = np.linspace(0, 1, 17)
_PEAK_HALVINGS = 24


def where(condition: Values, yes: Values, no: Values) -> Values:
    if type(condition) is np.ndarray:
        return np.where(condition, yes, no)
    return yes if condition else no


def every(condition: Values) -> bool:
    return bool(condition.all() if type(condition) is np.ndarray else condition)


def on_new_axis(values: Values, ndim: int) -> Values:
    """A list of values along a new first axis, in front of `ndim` axes of cases."""
    return values.reshape((-1,) + (1,) * ndim)


def pick(values: Values, index: Values) -> Values:
    """For each case, the entry at its own index along the first axis."""
    if type(index) is not np.ndarray:
        return values[index]
    if values.size == len(values):
        return values.ravel()[index]
    if values.shape[1:] != index.shape:
        values = np.broadcast_to(values, (len(values), *index.shape))
    return values.reshape(len(values), -1)[index.ravel(), np.arange(index.size)].reshape(index.shape)


def find_root(f: Function, a: Values, b: Values, fa: Values, fb: Values, tolerance: Values) -> Values:
    """Where |f| ≤ tolerance between a and b; NaN without a change of sign.

    After Bus and Dekker: a hyperbola through the last three points, kept inside the bracket, or else bisection.
    At a jump it returns the place of the jump, so the caller checks the residual.
    """
    with np.errstate(all="ignore"):
        fa, fb = np.add(fa, 0.0), np.add(fb, 0.0)
        at_a, at_b = abs(fa) <= tolerance, abs(fb) <= tolerance
        root, done = where(at_a, a, where(at_b, b, np.nan)), at_a | at_b | ~(fa * fb < 0)
        if every(done):
            return root
        finest, rising = 4e-16 * np.add(abs(a), abs(b)), fa < 0
        x0, f0, x1, f1 = a, fa, b, fb
        x = a - fa * (b - a) / (fb - fa)
        for iteration in range(_MOST_ITERATIONS):
            fx = f(x)
            root = where(done, root, x + 0 * fx)
            done = done | ~((abs(fx) > tolerance) & (abs(b - a) > finest))
            if every(done):
                return root
            as_a = (fx < 0) == rising
            a, b = where(as_a, x, a), where(as_a, b, x)
            if iteration == 0:
                # The end that has just been replaced is the nearer one, so it is the one to remember longer.
                x0, f0, x1, f1 = where(as_a, x1, x0), where(as_a, f1, f0), where(as_a, x0, x1), where(as_a, f0, f1)
            slope = (fx - f1) / (x - x1)
            guess = x - fx * (f0 - f1) / (f0 * slope - f1 * (fx - f0) / (x - x0))
            x0, f0, x1, f1 = x1, f1, x, fx
            x = (a + b) / 2
            if iteration < _FREE_ITERATIONS or iteration % 2:
                guess = where((guess - a) * (guess - b) < 0, guess, x1 - fx / slope)
                x = where((guess - a) * (guess - b) < 0, guess, x)
        return where(done, root, np.nan)


def first_root(f: Function, nodes: Values, tolerance: Values, values: Values = None) -> Values:
    """Where f first rises to zero along the nodes (the first axis); NaN if it starts above or stays below."""
    if values is None:
        values = f(nodes)
    after = (values >= -tolerance).argmax(axis=0)
    before = after - (after > 0)
    ends = pick(nodes, before), pick(nodes, after), pick(values, before), pick(values, after)
    return find_root(f, *ends, tolerance)


def find_peak(f: Function, low: Values, high: Values) -> tuple[Values, Values]:
    """The place and value of the greatest f, to 4e-9 of the range. A NaN is no candidate; a tie goes to the higher.

    A grid finds the best hill, and ever finer grids climb it, so a sharp peak is no harder than a round one.
    """
    low, high = np.broadcast_arrays(low, high)

    def best_of(shares: Values, known: Values = None) -> tuple[Values, Values]:
        values = f(low + shares * (high - low))
        values = np.where(np.isnan(values), -np.inf, values)
        shares = np.broadcast_to(shares, values.shape)
        if known is not None:
            shares, values = np.append(shares, [known[0]], axis=0), np.append(values, [known[1]], axis=0)
        index = np.where(values == values.max(axis=0), shares, -1).argmax(axis=0)
        return pick(shares, index), pick(values, index)

    step = _PEAK_GRID[1]
    best = best_of(on_new_axis(np.append(_PEAK_GRID, 1 - step / 2**_PEAK_HALVINGS * 64), low.ndim))
    # Few cases pay for each call, and many for each point. Both ways end on the same lattice.
    halvings = 4 if low.size == 1 else 3 if low.size <= 8 else 1
    offsets = on_new_axis(np.delete(np.arange(1.0 - 2**halvings, 2**halvings), 2**halvings - 1), low.ndim)
    if not every((best[0] == 1) | np.isinf(best[1])):
        best = np.round(best[0] / step) * step, where(best[0] % step == 0, best[1], -np.inf)
        for _ in range(_PEAK_HALVINGS // halvings):
            step /= 2**halvings
            best = best_of(np.clip(best[0] + step * offsets, 0, 1), best)
    found = np.isfinite(best[1])
    return where(found, low + best[0] * (high - low), np.nan), where(found, best[1], np.nan)
