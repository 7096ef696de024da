"""A chart as a drawing."""

import math
from typing import Any, NamedTuple

from rcxl.document import Document
from rcxl.document.drawing import GREY, SERIES_COLOURS, Drawing, Point, text_width
from rcxl.document.expressions import is_number
from rcxl.document.model import Chart

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class _Axis(NamedTuple):
    low: float
    high: float
    ticks: list[tuple[float, str]]

    def along(self, value: float, start: float, end: float) -> float:
        return start + (end - start) * min(1.0, max(0.0, (value - self.low) / (self.high - self.low)))


def _axis(values: list[float], limits: tuple[float | None, float | None], log: bool = False) -> _Axis:
    """On a logarithmic axis the values are already exponents."""
    fixed = [limit if limit is None or not log else math.log10(limit) for limit in limits]
    low = min(values, default=0) if fixed[0] is None else fixed[0]
    high = max(values, default=1) if fixed[1] is None else fixed[1]
    if not log and fixed[0] is None and 0 < low < 0.6 * high:
        low = 0
    if high - low <= 1e-12 * abs(high):
        low, high = low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2
    power = math.floor(math.log10((high - low) / 6))
    step = next(size * 10.0**power for size in (1, 2, 5, 10) if (high - low) / (size * 10.0**power) <= 6)
    step = max(step, 1) if log else step
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    low, high = first * step if fixed[0] is None else low, last * step if fixed[1] is None else high
    ticks = [index * step for index in range(first, last + 1) if low - step / 1e6 <= index * step <= high + step / 1e6]
    texts = ["10" + f"{tick:g}".translate(_RAISED) if log else f"{tick:g}".replace("-", "−") for tick in ticks]
    return _Axis(low, high, list(zip(ticks, texts, strict=True)))


def _runs(xs: Any, ys: Any, log: bool) -> list[list[Point]]:
    """The points of a series, parted where one is missing."""
    runs: list[list[Point]] = [[]]
    for x, y in zip(*(each if isinstance(each, list) else [each] for each in (xs, ys)), strict=True):
        if is_number(x) and is_number(y) and (x > 0 or not log):
            runs[-1].append((math.log10(x) if log else x, y))
        else:
            runs.append([])
    return [run for run in runs if run]


def plot(chart: Chart, document: Document, width: float, height: float) -> Drawing:
    drawing = Drawing(width, height)
    curves = [_runs(document[series.x], document[series.y], chart.x_log) for series in chart.series]
    points = [point for runs in curves for run in runs for point in run]
    if chart.sketch:
        return _sketch(chart, curves, drawing)
    across = _axis([x for x, _ in points], chart.x_range, chart.x_log)
    up = _axis([y for _, y in points], chart.y_range)
    left = 7 + max(text_width(text) for _, text in up.ticks)
    keys = _keys(chart, left, width) if len(chart.series) > 1 else []
    right, top, bottom = width - 4, 6.0, height - 10 - (keys[-1][1] + 4 if keys else 0)

    def at(x: float, y: float) -> Point:
        return across.along(x, left, right), up.along(y, *((top, bottom) if chart.y_down else (bottom, top)))

    widest = max(text_width(text) for _, text in across.ticks) + 1.5
    every = math.ceil(widest * len(across.ticks) / (right - left))
    for index, (tick, text) in enumerate(across.ticks):
        x = at(tick, 0)[0]
        drawing.line((x, top), (x, bottom), colour=GREY if tick == 0 else "E0E3E8", width=0.13)
        if index % every == 0:
            drawing.label((min(x, width - text_width(text) / 2), bottom + 2.6), text)
    for tick, text in up.ticks:
        y = at(0, tick)[1]
        drawing.line((left, y), (right, y), colour=GREY if tick == 0 else "E0E3E8", width=0.13)
        drawing.label((left - 1, y), text, "right")
    drawing.rectangle(left, top, right - left, bottom - top, None, GREY)
    drawing.label(((left + right) / 2, 2.5), chart.title, size=9.5)
    drawing.label(((left + right) / 2, bottom + 6.8), chart.x_title)
    drawing.label((2.5, (top + bottom) / 2), chart.y_title, upright=True)
    for index, (series, runs) in enumerate(zip(chart.series, curves, strict=True)):
        colour = series.colour or SERIES_COLOURS[index % len(SERIES_COLOURS)]
        for run in runs:
            _curve(drawing, [at(*point) for point in run], series.style, colour)
        if keys and series.style != "hidden":
            x, y = keys[index][0], bottom + 11.5 + keys[index][1]
            _curve(drawing, [(x + 4, y)] if series.style == "points" else [(x, y), (x + 5, y)], series.style, colour)
            drawing.label((x + 6, y), series.name, "left")
    return drawing


def _sketch(chart: Chart, curves: list[list[list[Point]]], drawing: Drawing) -> Drawing:
    """With no axes, and one scale both ways."""
    across, up = _axis([], chart.x_range), _axis([], chart.y_range)
    side = min(drawing.width, drawing.height - 6)
    left, ends = (drawing.width - side) / 2, (5.0, 5 + side) if chart.y_down else (5 + side, 5.0)
    drawing.label((drawing.width / 2, 2.5), chart.title, size=9.5)
    for series, runs in zip(chart.series, curves, strict=True):
        for run in runs:
            points = [(across.along(x, left, left + side), up.along(y, *ends)) for x, y in run]
            _curve(drawing, points, series.style, series.colour or SERIES_COLOURS[0])
    return drawing


def _keys(chart: Chart, left: float, width: float) -> list[Point]:
    """Where each entry of the legend starts."""
    keys, x, y = [], left, 0.0
    for series in chart.series:
        length = 9 + text_width(series.name)
        if x > left and x + length > width:
            x, y = left, y + 4
        keys.append((x, y))
        x += length
    return keys


def _curve(drawing: Drawing, points: list[Point], style: str, colour: str) -> None:
    if style not in ("points", "hidden"):
        drawing.line(*points, colour=colour, width=0.35, dashed=style == "dashed")
    if style in ("points", "both"):
        for point in points:
            drawing.circle(point, 0.8 if style == "points" else 0.5, colour)
