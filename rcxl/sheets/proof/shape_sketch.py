"""The drawing of a shaped section to scale, with its neutral axis, its compressed zone and its bars."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from rcxl.document.drawing import BLUE, FULL_WIDTH, GREY, INK, LINE_PITCH, PALE_BLUE, RED, Drawing, Point, spread
from rcxl.section.biaxial_state import BiaxialState
from rcxl.section.geometry import Circle, Outline, ShapedSection
from rcxl.sheets.proof.profiles import TITLE_LEVEL, TITLE_SIZE, Profile, SteelLine, draw_profiles, signed
from rcxl.sheets.proof.sketch import SHADES

WIDTH = 84.0
_TOP, _LEFT, _ROOM = 9.0, 11.0, (68.0, 52.0)
_WHITE = "FFFFFF"
_MOST_NUMBERED = 60

Paper = Callable[[Point], Point]


def _framed(section: ShapedSection, width: float, below: float) -> tuple[Drawing, Paper, float]:
    """A drawing with the title and the overall sizes, the place on paper of a point, and the scale."""
    left, bottom, right, top = section.bounds
    scale = min(_ROOM[0] / section.width, _ROOM[1] / section.height)
    start = (_LEFT + (_ROOM[0] - scale * section.width) / 2, _TOP + (_ROOM[1] - scale * section.height) / 2)
    drawing = Drawing(width, _TOP + _ROOM[1] + below)

    def paper(point: Point) -> Point:
        return start[0] + scale * (point[0] - left), start[1] + scale * (top - point[1])

    drawing.label((WIDTH / 2, TITLE_LEVEL), "Section to scale, mm", size=TITLE_SIZE)
    (x1, y1), (x2, y2) = paper((left, top)), paper((right, bottom))
    drawing.dimension((x1 - 5, y1), (x1 - 5, y2), f"{section.height:.5g}")
    drawing.dimension((x1, y2 + 7), (x2, y2 + 7), f"{section.width:.5g}")
    return drawing, paper, scale


def plain_shape(section: ShapedSection) -> Drawing:
    """The concrete and the bars, under no load."""
    drawing, paper, scale = _framed(section, WIDTH, 9)
    for index, region in enumerate(section.regions):
        drawing.polygon(map(paper, _corners(region.outline)), SHADES[index % len(SHADES)], INK, 0.3)
        for void in region.voids:
            drawing.polygon(map(paper, _corners(void)), _WHITE, INK, 0.3)
    for centre, radius in _discs(section, paper, scale):
        drawing.circle(centre, radius)
    return drawing


def shape_drawing(state: BiaxialState, width: float = WIDTH) -> Drawing:
    section = state.section
    drawing, paper, scale = _framed(section, width, 18)
    _concrete(drawing, state, paper)
    _neutral_axis(drawing, state, paper, 3 / scale)
    x, y = paper(section.centroid)
    drawing.line((x - 1.2, y), (x + 1.2, y), colour=GREY)
    drawing.line((x, y - 1.2), (x, y + 1.2), colour=GREY)
    is_numbered = _bars(drawing, state, paper, scale)
    drawing.label((WIDTH / 2, drawing.height - 6), "Blue is compressed; red bars are in tension")
    axis = f"Neutral axis at {signed(math.degrees(state.angle), 1)}°, $x$ = {signed(state.x, 1)} mm"
    is_even = state.eps_b - state.eps_least <= 1e-6 * abs(state.eps_b)
    drawing.label((WIDTH / 2, drawing.height - 2), "The strain is even" if is_even else axis)
    if not is_numbered:
        drawing.height += LINE_PITCH
        drawing.label((WIDTH / 2, drawing.height - 1.6), "The bars are too close to number: see their coordinates")
    return drawing


def _corners(outline: Outline) -> list[Point]:
    if not isinstance(outline, Circle):
        return list(outline.points)
    radius, turns = outline.diameter / 2, np.linspace(0, 2 * math.pi, 96, endpoint=False).tolist()
    return [(outline.x + radius * math.cos(turn), outline.y + radius * math.sin(turn)) for turn in turns]


def _compressed(state: BiaxialState, corners: list[Point]) -> tuple[list[Point], list[Point]]:
    """The part of a polygon that is compressed, and the points at which the neutral axis crosses its sides."""
    kept, crossings = [], []
    strained = [(corner, state.strain_at(*corner)) for corner in (*corners, corners[0])]
    for ((x1, y1), e1), ((x2, y2), e2) in pairwise(strained):
        if e1 > 0:
            kept.append((x1, y1))
        if (e1 > 0) != (e2 > 0):
            crossings.append((x1 + (x2 - x1) * e1 / (e1 - e2), y1 + (y2 - y1) * e1 / (e1 - e2)))
            kept.append(crossings[-1])
    return kept, crossings


def _concrete(drawing: Drawing, state: BiaxialState, paper: Paper) -> None:
    for index, region in enumerate(state.section.regions):
        corners = _corners(region.outline)
        drawing.polygon(map(paper, corners), SHADES[index % len(SHADES)], None)
        if zone := _compressed(state, corners)[0]:
            drawing.polygon(map(paper, zone), PALE_BLUE, None)
        drawing.polygon(map(paper, corners), None, INK, 0.3)
        for void in region.voids:
            drawing.polygon(map(paper, _corners(void)), _WHITE, INK, 0.3)


def _neutral_axis(drawing: Drawing, state: BiaxialState, paper: Paper, beyond: float) -> None:
    left, bottom, right, top = (
        side + beyond * way for side, way in zip(state.section.bounds, (-1, -1, 1, 1), strict=True)
    )
    if ends := _compressed(state, [(left, bottom), (right, bottom), (right, top), (left, top)])[1]:
        drawing.line(*map(paper, ends), colour=BLUE, width=0.25, dashed=True)


def _discs(section: ShapedSection, paper: Paper, scale: float) -> list[tuple[Point, float]]:
    """The centre and radius of each bar on paper. None is too small to see."""
    return [(paper((bar.x, bar.y)), max(scale * math.sqrt(bar.area / math.pi), 0.4)) for bar in section.bars]


def _bars(drawing: Drawing, state: BiaxialState, paper: Paper, scale: float) -> bool:
    """Whether there was room to number them, as the tables of the working do."""
    discs = _discs(state.section, paper, scale)
    for (centre, radius), (_, _, stress) in zip(discs, state.bars, strict=True):
        drawing.circle(centre, radius, RED if stress < 0 else BLUE if stress > 0 else INK)
    return len(discs) <= _MOST_NUMBERED and drawing.number_discs(discs, paper(state.section.centroid))


def shape_with_profiles(state: BiaxialState) -> Drawing:
    """The profiles run across the neutral axis, and show the two extreme bars."""
    drawing, section = shape_drawing(state, FULL_WIDTH), state.section
    sense = 1 if state.curvature_x >= 0 else -1
    up = (-sense * math.sin(state.angle), sense * math.cos(state.angle))
    highest, (first, last) = section.reach(*up), state.faces
    height = highest + section.reach(-up[0], -up[1])

    def level(depth: float) -> float:
        return _TOP + 2 + (_ROOM[1] - 2) * depth / height

    # Where concretes lie side by side across the axis, the profile is that of the first.
    spans = [
        (highest - each.outline.reach(*up), highest + each.outline.reach(-up[0], -up[1]), each)
        for each in section.regions
    ]
    stresses = []
    for depth in np.linspace(0, height, 161).tolist():
        region = min(spans, key=lambda span: max(span[0] - depth, depth - span[1], 0))[2]
        stresses.append((region.concrete.diagram.stress(first + (last - first) * depth / height), depth))
    bars = sorted(
        (highest - up[0] * each.bar.x - up[1] * each.bar.y, number, each) for number, each in enumerate(state.bars, 1)
    )
    extreme = [bars[0], *bars[1:][-1:]]
    places = spread([level(depth) for depth, _, _ in extreme], level(0), level(height))
    steel = [
        SteelLine(depth, each.strain, each.stress, each.force, y)
        for (depth, _, each), y in zip(extreme, places, strict=True)
    ]
    draw_profiles(drawing, Profile(height, first, last, stresses, steel), level)
    named = " and ".join(str(number) for _, number, _ in extreme)
    drawing.label(
        (135, drawing.height - 6), f"Across the neutral axis, with the extreme bar{'s' * (len(extreme) > 1)}, {named}"
    )
    return drawing
