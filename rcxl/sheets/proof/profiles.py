"""The strains and stresses over the depth of a section, drawn to the right of it."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rcxl.document.drawing import BLUE, GREY, PALE_BLUE, PALE_RED, RED, Drawing, Point

TITLE_LEVEL, TITLE_SIZE = 2.5, 9.5
# Across the page, in mm.
_STRAINS, _STRAIN_COLUMN = (93.0, 111.0), 125.0
_STRESS_AXIS, _STRESS_WIDTH, _ARROW = 140.0, 12.0, 15.0
_STRESS_COLUMN, _FORCE_COLUMN = 168.0, 180.0

Level = Callable[[float], float]


class SteelLine(NamedTuple):
    """Bars at a depth. Their numbers are written at the level `label`, which keeps clear of the others'."""

    depth: float
    strain: float
    stress: float
    force: float
    label: float


class Profile(NamedTuple):
    """`top` and `bottom` are strains. `stresses` has a stress and a depth for each point down the concrete."""

    height: float
    top: float
    bottom: float
    stresses: Sequence[tuple[float, float]]
    steel: Sequence[SteelLine]

    def strain_at(self, depth: float) -> float:
        return self.top + (self.bottom - self.top) * depth / self.height

    @property
    def neutral(self) -> list[float]:
        """The depth of the neutral axis, if it is within the section."""
        return [self.height * self.top / (self.top - self.bottom)] if self.top * self.bottom < 0 else []


def signed(value: float, places: int) -> str:
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")


def leader(drawing: Drawing, start: Point, end: Point) -> None:
    """From a row's own level to that of its label."""
    drawing.line(start, (max(start[0], end[0] - 2), start[1]), end, colour=GREY, width=0.1)


def force_arrow(drawing: Drawing, at: Point, force: float) -> None:
    """As a row acts on the cut face of the part to its left: compression toward it, tension away."""
    outside = (at[0] + _ARROW, at[1])
    if force > 0:
        drawing.arrow(outside, at, BLUE, 0.4)
    elif force < 0:
        drawing.arrow(at, outside, RED, 0.4)


def draw_profiles(drawing: Drawing, profile: Profile, level: Level) -> None:
    for depth in profile.neutral:
        drawing.line((_STRAINS[0], level(depth)), (_STRAINS[1] + 1, level(depth)), colour=GREY, width=0.13, dashed=True)
    _strains(drawing, profile, level)
    _concrete_stresses(drawing, profile, level)
    drawing.label((_STRESS_COLUMN, TITLE_LEVEL), "MPa", "right", size=TITLE_SIZE)
    drawing.label((_FORCE_COLUMN, TITLE_LEVEL), "kN", "right", size=TITLE_SIZE)
    for depth, _, stress, force, label in profile.steel:
        force_arrow(drawing, (_STRESS_AXIS, level(depth)), stress)
        leader(drawing, (_STRESS_AXIS + _ARROW * bool(stress), level(depth)), (_STRESS_AXIS + _ARROW + 2.5, label))
        drawing.label((_STRESS_COLUMN, label), signed(stress, 1), "right")
        drawing.label((_FORCE_COLUMN, label), signed(force / 1e3, 1 if abs(force) < 1e7 else 0), "right")


def _strains(drawing: Drawing, profile: Profile, level: Level) -> None:
    (left, right), height = _STRAINS, profile.height
    low, high = min(0.0, profile.top, profile.bottom), max(0.0, profile.top, profile.bottom)
    scale = (right - left) / (high - low) if high > low else 0.0
    axis = left - low * scale if scale else (left + right) / 2
    drawing.label(((left + _STRAIN_COLUMN) / 2, TITLE_LEVEL), "Strains, ‰", size=TITLE_SIZE)
    for start, end in zip([0.0, *profile.neutral], [*profile.neutral, height], strict=True):
        corners = [(axis + scale * profile.strain_at(depth), level(depth)) for depth in (start, end)]
        colours = (PALE_BLUE, BLUE) if profile.strain_at((start + end) / 2) > 0 else (PALE_RED, RED)
        drawing.polygon([(axis, level(start)), *corners, (axis, level(end))], *colours)
    drawing.line((axis, level(0)), (axis, level(height)))
    for strain, y in ((profile.top, level(0) - 2.2), (profile.bottom, level(height) + 2.2)):
        x = axis + scale * strain
        drawing.label((min(max(x, left + 5), right - 3), y), signed(1000 * strain, 3))
    for depth, strain, _, _, label in profile.steel:
        tip = axis + scale * profile.strain_at(depth)
        drawing.line((axis, level(depth)), (tip, level(depth)), width=0.3)
        leader(drawing, (max(axis, tip), level(depth)), (right + 3, label))
        drawing.label((_STRAIN_COLUMN, label), signed(1000 * strain, 3), "right")


def _concrete_stresses(drawing: Drawing, profile: Profile, level: Level) -> None:
    axis, top, bottom = _STRESS_AXIS, level(0), level(profile.height)
    drawing.label((axis + 3, TITLE_LEVEL), "Stresses, MPa", size=TITLE_SIZE)
    peak, where = max(profile.stresses, key=lambda each: abs(each[0]))
    if not peak:
        drawing.line((axis, top), (axis, bottom), width=0.3)
        return
    scale = _STRESS_WIDTH / abs(peak)
    for clip, colours in ((max, (PALE_BLUE, BLUE)), (min, (PALE_RED, RED))):
        curve = [(axis + scale * clip(stress, 0.0), level(depth)) for stress, depth in profile.stresses]
        if any(x != axis for x, _ in curve):
            drawing.polygon([(axis, top), *curve, (axis, bottom)], *colours)
    drawing.line((axis, top), (axis, bottom), width=0.3)
    faces = ((profile.stresses[0][0], top - 2.2), (profile.stresses[-1][0], bottom + 2.2))
    for stress, y in faces:
        if abs(stress) >= 0.005:
            drawing.label((axis + max(scale * stress, -7), y), signed(stress, 2))
    if all(abs(peak) - abs(stress) >= 0.005 for stress, _ in faces):
        # The greatest stress is inside the section, and is written where it is, across the axis from the curve.
        y, side = min(max(level(where), top + 1), bottom - 1), math.copysign(1, peak)
        drawing.circle((axis + scale * peak, level(where)), 0.5, BLUE if peak > 0 else RED)
        drawing.line((axis + scale * peak, level(where)), (axis - side, y), colour=GREY, width=0.1)
        drawing.label((axis - 1.5 * side, y), signed(peak, 2), "right" if peak > 0 else "left")
