"""Following a growing load to failure: to the first limit strain, or to the peak of the load if that comes first."""

import numpy as np
from numpy.typing import NDArray

from rcxl.materials.diagram import Array
from rcxl.section.balance import SMALL_STRAIN, Cases, LoadLine, Points, balance, size_of
from rcxl.section.search import Values, find_root, where

# Where a diagram falls, the path is walked in steps of this share of the limit strains, so as to miss no peak.
_STRIDE = 0.15
_MOST_STRIDES, _MOST_TRIALS = 100, 80
# How closely `balance` settles: while the path is walked, and at the point that is found.
_ROUGHLY, _EXACTLY = 1e-4, 1e-9
# A share of the limit strain, and a factor on the load, that are this near to 1 count as 1.
_AT_LIMIT = 1e-12
_PRECISION = 2e-8


def failure(line: LoadLine, start: Array) -> Points:
    """The point of the greatest load within the limit strains. `start` is a plane at or near zero travel."""
    with np.errstate(all="ignore"):
        guess = line.along_axes(start)
        first = balance(line, guess, size_of(guess) / 4 + SMALL_STRAIN)
        if (is_at_jump := np.isnan(first.factor) & np.isfinite(guess[0])).any():
            # An even strain at a jump of a diagram, such as the edge of a stress block, has no one stress. Bend it.
            guess[0] += SMALL_STRAIN
            first = balance(line, guess, np.full_like(guess[0], SMALL_STRAIN)).where(is_at_jump, first)
        # With no strain at all the stiffness depends on the direction, so the tangent there says nothing.
        unstrained = size_of(first.place) < 1e-6 * SMALL_STRAIN
        first.tangent[1:, unstrained], first.share_rate[unstrained], first.factor_rate[unstrained] = 0.0, 0.0, 1.0
        if line.model.falls:
            return _polished(line, _highest_point(line, first))
        return _close_in(line, first, _at_infinity(first), peaks=False)


def limit_after(line: LoadLine, peak: Points) -> Points:
    """The point at which a path that has passed its peak reaches a limit strain, or can go no farther."""
    with np.errstate(all="ignore"):
        return _close_in(line, peak, _at_infinity(peak), peaks=False)


def confirmed(line: LoadLine, place: Array, capacity: Array, load: Array) -> tuple[Points, NDArray[np.bool_]]:
    """Test a failure at `place` against the state under a load near to it. No diagram may fall.

    As the neutral axis turns, a corner can pass its limit strain, come back within it and pass it again, all within
    a thousandth of the load. So a load that is past a limit must fail, and a load that is at one is a capacity.
    Returns those failures, and the cases in which they replace the one given.
    """

    def at(ratio: Array) -> Points:
        return balance(line, place * ratio, size_of(place) / 10)

    with np.errstate(all="ignore"):
        low, high = np.full_like(load, 0.25), np.full_like(load, 2.0)
        early, late = at(low), at(high)
        own = at(find_root(lambda r: at(r).factor - load, low, high, early.factor - load, late.factor - load, 1e-12))
        is_past = (own.share > 1 + 1e-6) & (load < capacity)
        is_at_limit = np.abs(own.share - 1) <= 1e-6
        if is_past.any():
            own = _close_in(line, early, own, peaks=False).where(is_past, own)
        return own, is_past | is_at_limit


def _at_infinity(like: Points) -> Points:
    return Points(np.full_like(like.rows, np.inf))


def at_capacity(factor: Values) -> Values:
    """A factor within the search's precision of 1 is 1, so that a capacity that is fed back as the load passes."""
    return where(abs(factor - 1) <= _PRECISION, 1.0, factor)


def _stride(line: LoadLine, points: Points, share: float, is_careful: Values = False) -> Array:
    """The travel along the tangent in which no fibre takes up more than this share of a limit strain.

    A careful stride is a third as long, and no fibre gives up more than that either.
    """
    used, rates = line.model.shares(np.stack([line.plane(points.place), line.plane(points.tangent)], 1)).swapaxes(0, 1)
    if np.any(is_careful):
        rates = np.where(is_careful, 3 * np.abs(rates), rates)
    stride: Array = 1 / (rates / (share - np.minimum(used, 0.0))).max(axis=0)
    return stride


def _moved(line: LoadLine, points: Points, travel: Array, *settled: float) -> Points:
    move = points.tangent * (travel - points.travel)
    return balance(line, points.place + move, size_of(move) / 2 + 1e-3 * SMALL_STRAIN, *settled)


def _polished(line: LoadLine, found: Points) -> Points:
    """The points in exact balance. One on the very brink of a sudden failure is taken a hair earlier."""
    exact = _moved(line, found, found.travel, _EXACTLY)
    is_off = ~(np.abs(exact.factor - found.factor) < 1e-7) & np.isfinite(found.factor)
    if is_off.any():
        earlier = found.travel - 1e-6 * (size_of(found.place) + SMALL_STRAIN)
        exact = _moved(line, found, earlier, _EXACTLY).where(is_off, exact)
    return exact.where(np.abs(exact.factor - found.factor) < 1e-5, found)


def _highest_point(line: LoadLine, first: Points) -> Points:
    """Close in on every peak of each path, and on its end at the limit strain, and keep the highest."""
    cases, low, high = _strides_with_a_top(line, first)
    tops = _close_in(line.only(cases), low, high, peaks=True)
    # A path that starts downhill has a top at its start too.
    downhill = np.flatnonzero(first.factor_rate < 0)
    cases, tops = np.append(downhill, cases), Points(np.hstack([first.rows[:, downhill], tops.rows]))
    # Of two tops that are as high, the later is taken, so that a level stretch ends at the limit strain.
    by_height = np.argsort(np.nan_to_num(tops.factor + 1e-9 * tops.share, nan=-np.inf))[::-1]
    found, highest = np.unique(cases[by_height], return_index=True)
    rows = np.full_like(first.rows, np.nan)
    rows[:, found] = tops.rows[:, by_height[highest]]
    return Points(rows)


def _strides_with_a_top(line: LoadLine, first: Points) -> tuple[Cases, Points, Points]:
    """Walk each path to its limit strain. Returns the case, start and end of each stride that may hold its capacity."""
    cases: Cases = np.arange(first.factor.size)
    strides, before, highest = [], first, first.factor
    for _ in range(_MOST_STRIDES):
        # Near the squash load a path can start downhill, and the hill that may follow is a narrow one.
        is_sinking = (before.factor_rate < 0) & (before.factor <= first.factor[cases])
        stride = _stride(line, before, _STRIDE, is_sinking)
        after = _moved(line, before, before.travel + stride, _ROUGHLY)
        has_risen = (after.factor_rate >= 0) & (after.factor >= before.factor)
        has_peak = (before.factor_rate > 0) & ~has_risen
        has_top = has_peak | ((after.share >= 1) & (np.fmax(before.factor, after.factor) >= highest - 1e-7))
        strides.append((cases[has_top], before.rows[:, has_top], after.rows[:, has_top]))
        left = np.flatnonzero(after.share < 1)
        if not left.size:
            break
        highest = np.fmax(highest, after.factor)[left]
        if left.size < cases.size:
            line, after, cases = line.only(left), after.only(left), cases[left]
        before = after
    cases, starts, ends = (np.hstack(each) for each in zip(*strides, strict=True))
    return cases, Points(starts), Points(ends)


def _peak_between(low: Points, high: Points) -> Array:
    """The travel at the peak: of a parabola if the two points fit one, or else where their tangents cross.

    The second is right for a corner, as where a bar yields.
    """
    span, turn = high.travel - low.travel, low.factor_rate - high.factor_rate
    crossing = ((high.factor - low.factor) / span - high.factor_rate) / turn
    # A trial just inside an end that is already at the corner brings the other end up to it.
    corner = np.where(np.abs(crossing - 0.5) < 0.6, np.clip(crossing, 0.02, 0.98), 0.5)
    peak: Array = low.travel + span * np.where(np.abs(crossing - 0.5) < 0.1, low.factor_rate / turn, corner)
    return peak


def _close_in(line: LoadLine, low: Points, high: Points, peaks: bool) -> Points:
    """Narrow a stretch that starts before failure and ends after it, or at infinity.

    Failure is at a limit strain; with `peaks`, it is also at a peak of the load.
    """
    found = np.full_like(low.rows, np.nan)
    cases: Cases = np.arange(low.factor.size)
    last = low
    for trial in range(_MOST_TRIALS if cases.size else 0):
        span = high.travel - low.travel
        near = high.where(np.abs(high.share - 1) < np.abs(low.share - 1), low)
        travel = near.travel + (1 - near.share) / near.share_rate
        answer, done = last, (np.abs(last.share - 1) <= _AT_LIMIT) & (last.share_rate > 0)
        if peaks:
            done &= last.factor_rate >= -_level(last)
            peak = _peak_between(low, high)
            limit_is_first = (travel > low.travel) & ~(travel >= peak) & (high.share > 1)
            to_peak = _has_fallen(high, low) & ~limit_is_first
            top = high.where((high.factor > low.factor) & (high.share <= 1), low)
            is_top = to_peak & ~done & _is_at_peak(top, span)
            travel, answer, done = np.where(to_peak, peak, travel), top.where(is_top, last), done | is_top
        is_closed = (span <= 1e-13 * (np.abs(low.travel) + SMALL_STRAIN)) & ~done
        answer = low.where(is_closed, answer)
        done = (done & (trial > 0)) | is_closed | np.isnan(low.factor)
        # After the first few trials every third one halves the stretch, which bounds the work on any path.
        is_inside = (travel > low.travel) & (travel < high.travel) & (trial < 6 or trial % 3 > 0)
        travel = np.where(is_inside, travel, low.travel + span / 2)
        if (is_open := np.isinf(span)).any():
            travel = np.where(is_open, np.minimum(travel, low.travel + _stride(line, low, 1.0)), travel)
        if done.any():
            found[:, cases[done]] = answer.rows[:, done]
            left = (~done).nonzero()[0]
            if not left.size:
                break
            line, low, high, near = line.only(left), low.only(left), high.only(left), near.only(left)
            cases, travel, is_inside = cases[left], travel[left], is_inside[left]
        # Past a peak the path may have left its branch, so there only the earlier end is a safe start.
        last = _moved(line, low if line.model.falls else near.where(is_inside, low), travel)
        is_past = ~(last.share <= 1) | (peaks and _has_fallen(last, low))
        low, high = low.where(is_past, last), last.where(is_past, high)
        if not line.model.falls:
            # Such a path always has an equilibrium. One that was not found is tried again from nearer.
            high.rows[:, np.isnan(high.factor) & ~is_past] = np.inf
    return Points(found)


def _is_at_peak(points: Points, span: Array) -> NDArray[np.bool_]:
    """Whether the path is level there, or the stretch round a corner is hardly longer than the step of the rates."""
    is_short = span <= 1e-7 * (size_of(points.place) + SMALL_STRAIN)
    return np.asarray(is_short | (np.abs(points.factor_rate) <= 2 * _level(points)))


def _level(points: Points) -> Array:
    """The rate of the load below which the path counts as level."""
    level: Array = 1e-6 * np.abs(points.factor) / (size_of(points.place) + SMALL_STRAIN)
    return level


def _has_fallen(points: Points, before: Points) -> NDArray[np.bool_]:
    """Whether there is a peak between an earlier point and these."""
    fallen = (points.factor_rate < -_level(points)) | (points.factor < before.factor - 1e-7)
    return np.asarray(np.isnan(points.factor) | (fallen & (before.factor_rate >= -_level(before))))
