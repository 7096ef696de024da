"""Refusing an outline that is no section, and bars that cannot be where they are. Each reason names the place."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from rcxl.errors import InputError
from rcxl.section.geometry import Bar, Circle, Outline, Point, Polygon, Region

Array = NDArray[np.float64]

MOST_CORNERS = MOST_BARS = 1000
# In mm. Points nearer than this are the same point.
_TOUCH = 1e-6


def place(point: Sequence[float] | Array) -> str:
    return "({:.10g} {:.10g})".format(*(round(float(each), 1) + 0.0 for each in point))


def sound_polygons(rings: Sequence[Sequence[Point]]) -> list[Polygon]:
    """The outline, then its voids, without closing or repeated points."""
    names = ["The outline", *(f"Void {number}" for number in range(1, len(rings)))]
    polygons = [_without_repeats(ring, name) for ring, name in zip(rings, names, strict=True)]
    corners = sum(len(polygon.points) for polygon in polygons)
    if corners > MOST_CORNERS:
        raise InputError(f"section has {corners} corners, with those of its voids. The limit is {MOST_CORNERS}.")
    _refuse_crossings(polygons, names)
    outline, *voids = polygons
    for void, name in zip(voids, names[1:], strict=True):
        if not _holds(outline, *void.points[0]):
            raise InputError(f"{name}, with a corner at {place(void.points[0])}, is outside the outline.")
    for (i, first), (j, second) in combinations(enumerate(voids, 1), 2):
        for inner, outer, numbers in ((first, second, (i, j)), (second, first, (j, i))):
            if _holds(outer, *inner.points[0]):
                corner = place(inner.points[0])
                raise InputError(f"Void {numbers[0]}, with a corner at {corner}, is inside void {numbers[1]}.")
    return polygons


def _without_repeats(ring: Sequence[Point], name: str) -> Polygon:
    following = [*ring[1:], *ring[:1]]
    points = [p for p, q in zip(ring, following, strict=True) if abs(p[0] - q[0]) + abs(p[1] - q[1]) > _TOUCH]
    if len(points) < 3:
        raise InputError(f"{name} needs at least three different corners, and has {max(len(points), 1)}.")
    return Polygon(tuple(points))


def _refuse_crossings(polygons: Sequence[Polygon], names: Sequence[str]) -> None:
    edges = np.array([edge for polygon in polygons for edge in polygon.edges])
    starts, ends = edges[:, 0], edges[:, 1]
    owners = [number for number, polygon in enumerate(polygons) for _ in polygon.points]

    def refuse(first: int, second: int, verb: str, point: Array) -> None:
        low, high = sorted((owners[first], owners[second]))
        other = "itself" if low == high else names[low].lower()
        raise InputError(f"{names[high]} {verb} {other} at {place(point)}.")

    # How far the start and the end of each edge (rows) lie to the left of each edge (columns).
    along = (ends - starts) / np.hypot(*(ends - starts).T)[:, None]
    before, after = (_left_of(points[:, None] - starts, along) for points in (starts, ends))
    straddles = (before * after < 0) & (np.minimum(abs(before), abs(after)) > _TOUCH)
    for first, second in np.argwhere(straddles & straddles.T)[:1]:
        share = before[first, second] / (before[first, second] - after[first, second])
        refuse(first, second, "crosses", starts[first] + share * (ends[first] - starts[first]))
    # A corner lies on its own two edges, and on no other.
    touching = distances_to_edges(starts, starts, ends) <= _TOUCH
    first_edges = np.cumsum([0, *(len(polygon.points) for polygon in polygons)])
    corners = np.arange(len(starts))
    previous = corners - 1
    previous[first_edges[:-1]] = first_edges[1:] - 1
    touching[corners, corners] = touching[corners, previous] = False
    for corner, edge in np.argwhere(touching)[:1]:
        refuse(corner, edge, "touches or crosses", starts[corner])


def _left_of(offsets: Array, along: Array) -> Array:
    return along[..., 0] * offsets[..., 1] - along[..., 1] * offsets[..., 0]


def distances_to_edges(points: Array, starts: Array, ends: Array) -> Array:
    """From each point (rows) to each edge (columns)."""
    along, offsets = ends - starts, points[:, None] - starts
    share = np.clip((offsets * along).sum(axis=2) / (along * along).sum(axis=1), 0, 1)
    apart = offsets - share[..., None] * along
    distances: Array = np.hypot(apart[..., 0], apart[..., 1])
    return distances


def _holds(outline: Outline, x: float, y: float) -> bool:
    return sum(crossing > x for crossing in outline.crossings(y)) % 2 == 1


def _distances_to(outline: Outline, points: Array) -> Array:
    if isinstance(outline, Circle):
        distances: Array = abs(np.hypot(*(points - outline.centroid).T) - outline.diameter / 2)
    else:
        edges = np.array(outline.edges)
        distances = distances_to_edges(points, edges[:, 0], edges[:, 1]).min(axis=1)
    return distances


def distances_to_faces(bars: Sequence[Bar], region: Region) -> Array:
    """From each bar's centre to the nearest face, once it is known to be in the concrete."""
    for bar in bars:
        if not _holds(region.outline, bar.x, bar.y):
            raise InputError(f"{named(bar)} is outside the concrete.")
        if any(_holds(void, bar.x, bar.y) for void in region.voids):
            raise InputError(f"{named(bar)} is in a void.")
    points = np.array([bar[:2] for bar in bars])
    nearest: Array = np.min([_distances_to(outline, points) for _, outline in region.signed_outlines], axis=0)
    return nearest


def refuse_overlaps(bars: Sequence[Bar], diameters: Sequence[float]) -> None:
    """Bars may touch, as in a bundle. One with no diameter stands for others, and takes no room."""
    points, radii = np.array([bar[:2] for bar in bars]), np.array(diameters) / 2
    apart = np.hypot(*(points[:, None] - points).T)
    overlapping = (apart < radii[:, None] + radii - _TOUCH) & (radii[:, None] * radii > 0)
    for first, second in np.argwhere(np.triu(overlapping, 1))[:1]:
        raise InputError(
            f"{named(bars[first])} overlaps the bar at {place(bars[second][:2])} (row {bars[second].row + 1}): their "
            f"centres are {apart[first, second]:.3g} mm apart, and need {radii[first] + radii[second]:.3g}. "
            "A row's end bars are as far from the sides as the nearest row is from its face; 'at (x y)' places any bar."
        )


def named(bar: Bar) -> str:
    return f"The bar at {place(bar[:2])} (row {bar.row + 1} of bars)"
