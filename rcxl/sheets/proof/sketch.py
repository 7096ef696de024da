"""The drawing of a state: the section with its bars, its strains, and its stresses."""

import math
from collections.abc import Callable, Iterable

import numpy as np

from rcxl.section.geometry import Section
from rcxl.section.state import State
from rcxl.sheets.drawing import BLUE, CONCRETE, FULL_WIDTH, GREY, INK, PALE_BLUE, PALE_RED, RED, Drawing, Point
from rcxl.sheets.proof.inputs import bars_label

_TOP, _DEPTH = 11.0, 40.0
_CENTRE, _WIDEST = 36.0, 42.0
_SHADES = (CONCRETE, "F3EBD7", "D5DDD3", "E9DCE4")
# The least distance between the middles of two labels.
_LINE = 3.0


def _signed(value: float, places: int) -> str:
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")


def _clear_label(drawing: Drawing, at: Point, text: str, align: str) -> None:
    """A number that the line of the neutral axis does not strike through."""
    width = 1.2 * len(text)
    drawing.rectangle(at[0] - width * (align == "right"), at[1] - 1, width, 2, "FFFFFF", None)
    drawing.label(at, text, align, size=7)


def _apart(depths: Iterable[float], taken: Iterable[float] = ()) -> list[int]:
    """Which of the labels at these levels can be written without touching one before it."""
    levels, kept = list(taken), []
    for index, level in enumerate(depths):
        if all(abs(level - other) >= _LINE for other in levels):
            levels.append(level)
            kept.append(index)
    return kept


def outline(section: Section, width: float = FULL_WIDTH) -> tuple[Drawing, Callable[[float], float]]:
    """A drawing of the section at its left, and the level on paper of each depth."""
    drawing = Drawing(width, _TOP + _DEPTH + 8)
    widest = max(strip.width for strip in section.strips)
    down = min(_DEPTH / section.height, max(_WIDEST / widest, 0.75 * _DEPTH / section.height))
    across = min(down, _WIDEST / widest)
    half = widest * across / 2

    def level(depth: float) -> float:
        return _TOP + (_DEPTH - section.height * down) / 2 + depth * down

    drawing.label((_CENTRE, 2.5), "Section, mm" + " (width not to scale)" * (across < 0.999 * down), size=8.5)
    names = list(dict.fromkeys(strip.concrete.name for strip in section.strips))
    edge: list[Point] = []
    for top, bottom, strip in section.layers:
        side, shade = strip.width * across / 2, _SHADES[names.index(strip.concrete.name) % len(_SHADES)]
        drawing.rectangle(_CENTRE - side, level(top), 2 * side, strip.height * down, shade, shade)
        edge += [(side, level(top)), (side, level(bottom))]
    drawing.polygon([*((_CENTRE + x, y) for x, y in edge), *((_CENTRE - x, y) for x, y in edge[::-1])], None, INK, 0.3)
    drawing.dimension(
        (_CENTRE - half - 4, level(0)), (_CENTRE - half - 4, level(section.height)), f"{section.height:g}"
    )
    first, last = section.strips[0].width, section.strips[-1].width
    for size, y in ((last, level(section.height) + 5.5), *[(first, level(0) - 2)] * (first != last)):
        drawing.dimension((_CENTRE - size * across / 2, y), (_CENTRE + size * across / 2, y), f"{size:g}")
    for row in section.rows:
        y, reach = level(row.depth), 0.36 * section.strip_at(row.depth).width * across
        count = int(bars_label(row).partition("Ø")[0] or 0)
        if 0 < count <= 30:
            for x in np.linspace(-reach, reach, count) if count > 1 else [0.0]:
                drawing.circle((_CENTRE + float(x), y), min(max(row.diameter * across / 2, 0.5), 1.5))
        else:
            drawing.line((_CENTRE - reach, y), (_CENTRE + reach, y), width=0.7)
    for index in _apart(level(row.depth) for row in section.rows):
        row = section.rows[index]
        text = f"{bars_label(row) or format(row.area, '.0f') + ' mm²'} at {row.depth:g}"
        drawing.label((_CENTRE + half + 1.5, level(row.depth)), text, "left", size=7)
    return drawing, level


def force_arrow(drawing: Drawing, at: Point, force: float) -> None:
    """As a row acts on the cut face of the part to its left: compression toward it, tension away."""
    outside = (at[0] + 18, at[1])
    if force > 0:
        drawing.arrow(outside, at, BLUE, 0.4)
    elif force < 0:
        drawing.arrow(at, outside, RED, 0.4)


def section_drawing(state: State) -> Drawing:
    drawing, level = outline(state.section)
    neutral = state.top / state.curvature if state.curvature else math.nan
    if 0 < neutral < state.section.height:
        drawing.line((82, level(neutral)), (176, level(neutral)), colour=GREY, width=0.13, dashed=True)
        face = level(0 if state.curvature > 0 else state.section.height)
        drawing.line((127, face), (127, level(neutral)), colour=GREY, width=0.13)
        drawing.line((125.5, face), (128.5, face), colour=GREY, width=0.13)
        y = level(neutral) + (2 if state.curvature > 0 else -2)
        drawing.label((127, y), f"$x$ = {state.x:.1f}", size=7)
    _strains(drawing, state, level, 88.0, 116.0)
    _stresses(drawing, state, level, 152.0)
    return drawing


def _strains(drawing: Drawing, state: State, level: Callable[[float], float], left: float, right: float) -> None:
    height = state.section.height
    low, high = min(0.0, state.top, state.bottom), max(0.0, state.top, state.bottom)
    scale = (right - left) / (high - low) if high > low else 0.0
    axis = left - low * scale if scale else (left + right) / 2
    drawing.label(((left + right) / 2, 2.5), "Strains, ‰", size=8.5)
    crossing = [state.top / state.curvature] if state.top * state.bottom < 0 else []
    for start, end in zip([0.0, *crossing], [*crossing, height], strict=True):
        corners = [(axis + scale * state.strain_at(depth), level(depth)) for depth in (start, end)]
        pushed = state.strain_at((start + end) / 2) > 0
        colours = (PALE_BLUE, BLUE) if pushed else (PALE_RED, RED)
        drawing.polygon([(axis, level(start)), *corners, (axis, level(end))], *colours)
    drawing.line((axis, level(0)), (axis, level(height)))
    for strain, y in ((state.top, level(0) - 2), (state.bottom, level(height) + 2)):
        drawing.label((axis + scale * strain, y), _signed(1000 * strain, 3), size=7)
    for index in _apart(level(row.depth) for row in state.section.rows):
        depth = state.section.rows[index].depth
        strain = state.strain_at(depth)
        drawing.line((axis, level(depth)), (axis + scale * strain, level(depth)), width=0.3)
        beside = (axis - 1, "right") if strain > 0 else (axis + 1, "left")
        _clear_label(drawing, (beside[0], level(depth)), _signed(1000 * strain, 3), beside[1])


def _stresses(drawing: Drawing, state: State, level: Callable[[float], float], axis: float) -> None:
    section = state.section
    drawing.label((axis, 2.5), "Stresses, MPa", size=8.5)
    profile = [
        (strip.concrete.diagram.stress(state.strain_at(depth)), depth)
        for top, bottom, strip in section.layers
        for depth in np.linspace(top, bottom, 2 + int(160 * strip.height / section.height)).tolist()
    ]
    peak, where = max(
        profile, key=lambda each: (round(abs(each[0]), 6), -abs(each[1] - state.section.height * (state.curvature < 0)))
    )
    if peak:
        for clip, colours in ((max, (PALE_BLUE, BLUE)), (min, (PALE_RED, RED))):
            curve = [(axis + 13 * clip(stress, 0.0) / abs(peak), level(depth)) for stress, depth in profile]
            if any(x != axis for x, _ in curve):
                drawing.polygon([(axis, level(0)), *curve, (axis, level(section.height))], *colours)
        y = level(0) - 2 if where < section.height / 2 else level(section.height) + 2
        drawing.label((axis + math.copysign(13, peak), y), _signed(peak, 2), size=7)
    drawing.line((axis, level(0)), (axis, level(section.height)), width=0.3)
    rows = state.rows
    for index in _apart(level(each.row.depth) for each in rows):
        stress, y = rows[index].stress, level(rows[index].row.depth)
        force_arrow(drawing, (axis, y), stress)
        _clear_label(drawing, (axis + 19, y), _signed(stress, 1), "left")
