"""Measuring how a column's bars lie, for the rules on gaps, spacing, corners and shear."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.methods.column.geometry import Plane, is_rectangle
from rcxl.section.geometry import Circle, Point, ShapedSection

# Bars this much deeper than the outermost ones, in mm, still belong to the same face.
_SAME_LAYER = 20.0


class Gap(NamedTuple):
    """The clear distance between two bars, and the greater of their diameters."""

    clear: float
    diameter: float


def tightest_gap(section: ShapedSection, least: float, per_diameter: float) -> Gap:
    """Of the two bars that come nearest to needing the greater of `least` and `per_diameter` times their size."""
    points, diameters = _points(section), np.array([bar.diameter for bar in section.bars])
    first, second = np.triu_indices(len(points), 1)
    clear = np.hypot(*(points[first] - points[second]).T) - (diameters[first] + diameters[second]) / 2
    greater = np.maximum(diameters[first], diameters[second])
    worst = np.argmin(clear / np.maximum(least, per_diameter * greater))
    return Gap(float(clear[worst]), float(greater[worst]))


def _points(section: ShapedSection) -> Array:
    return np.array([bar[:2] for bar in section.bars])


def least_cover(section: ShapedSection) -> float:
    """From the outer faces to the surface of the nearest bar."""
    outline, points = section.regions[0].outline, _points(section)
    radii = np.array([bar.diameter / 2 for bar in section.bars])
    if isinstance(outline, Circle):
        return float(np.min(outline.diameter / 2 - np.hypot(*(points - outline.centroid).T) - radii))
    starts, ends = np.array(outline.edges).transpose(1, 0, 2)
    sides, offsets = ends - starts, points[:, None] - starts
    along = np.clip((offsets * sides).sum(axis=2) / (sides**2).sum(axis=1), 0, 1)
    distances = np.linalg.norm(offsets - along[..., None] * sides, axis=2)
    return float(np.min(distances.min(axis=1) - radii))


def widest_spacings(section: ShapedSection) -> dict[str, float]:
    """The greatest distance between neighbours along the outer faces that each plane's moment compresses.

    A face that slopes, or is round, counts for both planes. A face whose bars stop short of its ends is measured from
    those ends, less the cover, as if it had corner bars.
    """
    outline, points = section.regions[0].outline, _points(section)
    if isinstance(outline, Circle):
        offsets = points - outline.centroid
        radii = np.hypot(*offsets.T)
        angles = np.sort(np.arctan2(*offsets[radii > radii.max() - _SAME_LAYER].T))
        return dict.fromkeys("xy", float(radii.max() * np.diff(angles, append=angles[0] + 2 * math.pi).max()))
    widest = {"x": 0.0, "y": 0.0}
    inward = math.copysign(1, outline.signed_area)
    for start, end in outline.edges:
        spacing = _widest_along(start, end, inward, points)
        for plane, axis in (("x", 0), ("y", 1)):
            if abs(end[axis] - start[axis]) > 1e-6:
                widest[plane] = max(widest[plane], spacing)
    return widest


def _widest_along(start: Point, end: Point, inward: float, points: Array) -> float:
    length = math.dist(start, end)
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    along, depth = ((points - start) @ [[dx, -dy * inward], [dy, dx * inward]]).T
    behind = (depth > 0) & (along > -depth - 1e-6) & (along < length + depth + 1e-6)
    if not behind.any():
        return length
    cover = depth[behind].min()
    places = np.clip(np.sort(along[behind & (depth < cover + _SAME_LAYER)]), 0, length)
    ends = [min(cover, places[0]), *places, max(length - cover, places[-1])]
    return float(max(far - near for near, far in pairwise(ends)))


def corners(section: ShapedSection) -> tuple[int, int]:
    """How many outer corners are sharper than 150°, and how many of those are not the nearest to their nearest bar."""
    outline = section.regions[0].outline
    if isinstance(outline, Circle):
        return 0, 0
    points, outer = _points(section), np.array(outline.points)
    before, after = outer - np.roll(outer, 1, axis=0), np.roll(outer, -1, axis=0) - outer
    cross = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
    turns = np.arctan2(cross, (before * after).sum(axis=1)) * math.copysign(1, outline.signed_area)
    sharp = outer[turns > math.radians(30)]
    apart = np.hypot(*(points[:, None] - sharp).T)
    return len(sharp), sum(int(apart[:, bar].argmin()) != corner for corner, bar in enumerate(apart.argmin(axis=1)))


def lesser_half(section: ShapedSection, plane: Plane) -> float:
    """The steel on whichever side of the centroid has less. Bars on the axis are shared."""
    sides = np.where(np.abs(plane.levels) < 1e-6, 0.5, np.array(plane.levels) > 0)
    areas = np.array([bar.area for bar in section.bars])
    return float(min(areas @ sides, areas @ (1 - sides)))


def has_two_faces(section: ShapedSection, plane: Plane) -> bool:
    """Whether it is a rectangle with all its bars at the two faces that this plane's moment compresses."""
    low, high = min(plane.levels), max(plane.levels)
    at_faces = all(min(level - low, high - level) < _SAME_LAYER for level in plane.levels)
    return at_faces and low < 0 < high and is_rectangle(section)


def heaviest_face(section: ShapedSection, plane: Plane) -> float:
    """The steel in the outer layer of whichever of the two faces has more."""
    pairs = list(zip(section.bars, plane.levels, strict=True))
    faces = (min(plane.levels), max(plane.levels))
    return max(sum(bar.area for bar, level in pairs if abs(level - face) < _SAME_LAYER) for face in faces)
