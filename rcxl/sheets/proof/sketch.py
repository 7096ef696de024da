"""The drawing of a section of strips. Every row keeps its label, so many rows make the drawing taller."""

from collections.abc import Callable
from itertools import groupby

import numpy as np

from rcxl.document.drawing import FULL_WIDTH, INK, LINE_PITCH, PALE_GREY, Drawing, Point, spread, text_width
from rcxl.section.geometry import BarRow, Section
from rcxl.section.layout import as_shaped
from rcxl.section.state import State
from rcxl.sheets.proof.inputs import bars_label
from rcxl.sheets.proof.profiles import TITLE_LEVEL, TITLE_SIZE, Level, Profile, SteelLine, draw_profiles, leader

SHADES = (PALE_GREY, "F3EBD7", "D5DDD3", "E9DCE4")
_TOP, _DEPTH, _LEAST_DEPTH = 11.0, 42.0, 9.0
_LEFT, _WIDEST, _LABELS_END = 8.0, 52.0, 92.0
# More rows than this would not fit on a page, so neighbours share a label.
_MOST_LABELS = 50


def _row_label(row: BarRow) -> str:
    text = f"{bars_label(row)} at {row.depth:.5g}"
    return text if row.groups and text_width(text) < 40 else f"{row.area:.0f} mm² at {row.depth:.5g}"


def _labelled(section: Section) -> list[list[int]]:
    """The rows that each label stands for."""
    order = sorted(range(len(section.rows)), key=lambda index: section.rows[index].depth)
    each = -(-len(order) // _MOST_LABELS)
    return [order[start : start + each] for start in range(0, len(order), each)]


def outline(section: Section, width: float = FULL_WIDTH) -> tuple[Drawing, Level, list[tuple[list[int], float]]]:
    """A drawing of the section at its left, the level on paper of each depth, and the rows and level of each label."""
    groups = _labelled(section)
    merged = [_merged([section.rows[index] for index in group]) for group in groups]
    room = min(_WIDEST, _LABELS_END - _LEFT - 4 - max((text_width(_row_label(row)) for row in merged), default=0))
    depth = max(_DEPTH, LINE_PITCH * (len(groups) - 1))
    widest = max(strip.width for strip in section.strips)
    down = min(depth / section.height, max(room / widest, _LEAST_DEPTH / section.height))
    across = min(down, room / widest)
    tall = max(section.height * down, LINE_PITCH * (len(groups) - 1), 18)
    drawing, centre, half = Drawing(width, _TOP + tall + 8), _LEFT + room / 2, widest * across / 2

    def level(depth: float) -> float:
        return _TOP + (tall - section.height * down) / 2 + depth * down

    title = "Section, mm" + " (width not to scale)" * (across < 0.999 * down)
    drawing.label((_LEFT + _WIDEST / 2, TITLE_LEVEL), title, size=TITLE_SIZE)
    _concrete(drawing, section, lambda x: centre + x * across, level)
    drawing.dimension(
        (centre - half - 4, level(0)), (centre - half - 4, level(section.height)), f"{section.height:.5g}"
    )
    _bars(drawing, section, lambda x: centre + (x - widest / 2) * across, level, across)
    places = spread([level(row.depth) for row in merged], _TOP, _TOP + tall)
    for row, y in zip(merged, places, strict=True):
        edge = centre + section.strip_at(row.depth).width * across / 2
        leader(drawing, (edge, level(row.depth)), (centre + half + 3, y))
        drawing.label((centre + half + 3.5, y), _row_label(row), "left")
    return drawing, level, list(zip(groups, places, strict=True))


def _merged(rows: list[BarRow]) -> BarRow:
    if len(rows) == 1:
        return rows[0]
    return BarRow(sum(row.area for row in rows), round(sum(row.depth for row in rows) / len(rows)), rows[0].steel)


def _concrete(drawing: Drawing, section: Section, along: Callable[[float], float], level: Level) -> None:
    names = list(dict.fromkeys(strip.concrete.name for strip in section.strips))
    edge: list[Point] = []
    for top, bottom, strip in section.layers:
        side, shade = strip.width / 2, SHADES[names.index(strip.concrete.name) % len(SHADES)]
        drawing.rectangle(
            along(-side), level(top), along(side) - along(-side), level(bottom) - level(top), shade, shade
        )
        edge += [(side, level(top)), (side, level(bottom))]
    drawing.polygon([*((along(x), y) for x, y in edge), *((along(-x), y) for x, y in edge[::-1])], None, INK, 0.3)
    first, last = section.strips[0].width, section.strips[-1].width
    for size, y in ((last, level(section.height) + 6), *[(first, level(0) - 2)] * (first != last)):
        drawing.dimension((along(-size / 2), y), (along(size / 2), y), f"{size:.5g}")


def _bars(drawing: Drawing, section: Section, along: Callable[[float], float], level: Level, scale: float) -> None:
    """A row that was given by its area, or has too many bars to tell apart, is a line."""
    for index, placed in groupby(as_shaped(section).bars, key=lambda bar: bar.row):
        bars, y = list(placed), level(section.rows[index].depth)
        if bars[0].diameter and len(bars) <= 30:
            for bar in bars:
                drawing.circle((along(bar.x), y), max(bar.diameter * scale / 2, 0.4))
        else:
            drawing.line((along(bars[0].x) - 0.4, y), (along(bars[-1].x) + 0.4, y), width=0.7)


def strips_drawing(state: State) -> Drawing:
    section, rows = state.section, state.rows
    drawing, level, labels = outline(section)
    stresses = [
        (strip.concrete.diagram.stress(state.strain_at(depth)), depth)
        for top, bottom, strip in section.layers
        for depth in np.linspace(top, bottom, 2 + int(160 * strip.height / section.height)).tolist()
    ]
    steel = []
    for group, y in labels:
        means = np.mean([(rows[k].row.depth, rows[k].strain, rows[k].stress) for k in group], axis=0).tolist()
        steel.append(SteelLine(means[0], means[1], means[2], sum(rows[k].force for k in group), y))
    profile = Profile(section.height, state.top, state.bottom, stresses, steel)
    draw_profiles(drawing, profile, level)
    notes = [f"Neutral axis: $x$ = {state.x:.1f} mm from the {'top' if state.curvature >= 0 else 'bottom'}"]
    notes = notes * bool(profile.neutral) + ["Bars' strains include prestrain"] * any(r.prestress for r in section.rows)
    if notes:
        drawing.label((109, drawing.height - 1.8), ". ".join(notes))
    return drawing
