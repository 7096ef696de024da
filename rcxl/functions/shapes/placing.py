"""Where bars go that are given as round a section or along one of its sides."""

import math
from collections.abc import Sequence

from rcxl.errors import InputError
from rcxl.section.geometry import Circle, Outline, Point, Polygon, Region


def around(outline: Outline, count: int, distance: float) -> list[Point]:
    """Evenly round a circle, clockwise from the top. Round a polygon: the corners first, then the sides."""
    if isinstance(outline, Circle):
        radius = outline.diameter / 2 - distance
        if radius <= 0:
            raise _too_deep(distance)
        angles = [2 * math.pi * step / count for step in range(count)]
        return [(outline.x + radius * math.sin(angle), outline.y + radius * math.cos(angle)) for angle in angles]
    inner = _set_in(corners_of(outline), distance)
    if count < len(inner.points):
        raise InputError(
            f"{count} bars cannot go round an outline with {len(inner.points)} corners, as each corner takes one. "
            "Place them with 'at (x y)'."
        )
    between = [
        (x1 + (x2 - x1) * step / steps, y1 + (y2 - y1) * step / steps)
        for ((x1, y1), (x2, y2)), steps in zip(inner.edges, _steps_by_side(inner, count), strict=True)
        for step in range(1, steps)
    ]
    return [*inner.points, *between]


def corners_of(outline: Polygon) -> Polygon:
    """Anticlockwise, without the points that lie along a straight side."""
    points = outline.points if outline.signed_area > 0 else outline.points[::-1]
    triples = zip(points[-1:] + points[:-1], points, points[1:] + points[:1], strict=True)
    return Polygon(tuple(b for a, b, c in triples if math.dist(_direction(a, b), _direction(b, c)) > 1e-7))


def _direction(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def _set_in(outline: Polygon, distance: float) -> Polygon:
    """The polygon whose sides are this far inside those of an anticlockwise one."""
    directions = [_direction(*edge) for edge in outline.edges]
    points = []
    for (x, y), (ax, ay), (bx, by) in zip(outline.points, directions[-1:] + directions[:-1], directions, strict=True):
        mitre = distance / (1 + ax * bx + ay * by)
        points.append((x - mitre * (ay + by), y + mitre * (ax + bx)))
    inner = Polygon(tuple(points))
    for ((x1, y1), (x2, y2)), (dx, dy) in zip(inner.edges, directions, strict=True):
        if (x2 - x1) * dx + (y2 - y1) * dy <= 0:
            raise _too_deep(distance)
    return inner


def _too_deep(distance: float) -> InputError:
    return InputError(f"The section is too small for bars all round it at {distance:g} mm from its faces.")


def _steps_by_side(inner: Polygon, count: int) -> list[int]:
    """Each further bar goes to the side whose bars are farthest apart. Sides that are alike take one each."""
    lengths = [math.dist(*edge) for edge in inner.edges]
    rises = [abs(y2 - y1) for (_, y1), (_, y2) in inner.edges]
    steps = [1] * len(lengths)
    while spare := count - sum(steps):
        gaps = [length / each for length, each in zip(lengths, steps, strict=True)]
        widest = [side for side, gap in enumerate(gaps) if gap > max(gaps) * (1 - 1e-6)]
        if len(widest) > spare and len(lengths) == len(widest) == 4 and spare == 2:
            flattest = min(widest, key=rises.__getitem__)
            widest = [flattest, (flattest + 2) % 4]
        if len(widest) > spare:
            raise InputError(
                f"{count} bars cannot go evenly round this outline: {count - spare} or "
                f"{count - spare + (2 if len(lengths) == 4 else len(widest))} can. Or give them face by face."
            )
        for side in widest:
            steps[side] += 1
    return steps


def along_side(region: Region, side: str, count: int, distance: float, others: Sequence[float]) -> list[Point]:
    """Evenly between the corner bars, which are the lowest and highest of the levels `others`.

    A missing corner is taken as `distance` from its face. With no other bars at all, the row runs into the corners.
    """
    bottom, top = -region.outline.reach(0, -1), region.outline.reach(0, 1)
    low = min((y for y in others if y < (bottom + top) / 2), default=bottom + distance)
    high = max((y for y in others if y > (bottom + top) / 2), default=top - distance)
    spare = 1 if others or count == 1 else 0
    points = []
    for step in range(count):
        y = low + (high - low) * (step + spare) / (count - 1 + 2 * spare)
        crossings = region.outline.crossings(y)
        if not crossings:
            raise InputError(f"The bars at the {side}, {distance:g} mm from the face, are outside the concrete.")
        points.append((min(crossings) + distance if side == "left" else max(crossings) - distance, y))
    return points
