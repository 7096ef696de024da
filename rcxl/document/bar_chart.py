"""A bar for each of many values, against a limit."""

import math
from collections.abc import Sequence

from rcxl.document.drawing import BLUE, FULL_WIDTH, GREY, LINE_PITCH, RED, RULE, Drawing
from rcxl.document.metrics import LABEL, width

_PLOT_HEIGHT, _TOP, _LEFT = 45.0, 7.0, 11.0
_LONGEST_LABEL = 24.0
# A bar is cut at this many limits, so that one gross failure does not flatten the rest.
_HIGHEST = 3.0


def bar_chart(title: str, labels: Sequence[str], values: Sequence[float | None], limit: float = 1.0) -> Drawing:
    """A value that is None or NaN has no bar. The labels, which may be users' text, are shown if they have room."""
    pitch = min(12.0, (FULL_WIDTH - _LEFT - 2) / max(1, len(values)))
    names = [_shortened(label) for label in labels] if pitch >= LINE_PITCH else []
    bottom, right = _TOP + _PLOT_HEIGHT, _LEFT + pitch * max(1, len(values))
    drawing = Drawing(FULL_WIDTH, bottom + 4 + max((width(name, LABEL) for name in names), default=3))
    known = {index: value / limit for index, value in enumerate(values) if value is not None and not math.isnan(value)}
    tallest = max([1.0, *known.values()])
    step = 0.25 if tallest <= 1.5 else 0.5
    top = step * math.ceil(min(tallest, _HIGHEST) / step)
    cut = f" (bars are cut at {top * limit:g})" * (tallest > top)
    drawing.label((_LEFT, 2.5), title + cut, "left", size=9.5)

    def level(share: float) -> float:
        return bottom - _PLOT_HEIGHT * min(max(share, 0), top) / top

    for tick in range(round(top / step) + 1):
        drawing.line((_LEFT, level(tick * step)), (right, level(tick * step)), colour=RULE, width=0.13)
        drawing.label((_LEFT - 1, level(tick * step)), f"{tick * step * limit:g}", "right")
    for index, share in known.items():
        gap = 0.15 * pitch if pitch > 1 else 0
        colour = RED if share > 1 else BLUE
        drawing.rectangle(
            _LEFT + index * pitch + gap, level(share), pitch - 2 * gap, bottom - level(share), colour, None
        )
    drawing.line((_LEFT, level(1)), (right, level(1)), colour=RED, width=0.3, dashed=True)
    drawing.line((_LEFT, _TOP), (_LEFT, bottom), (right, bottom), colour=GREY)
    for index, name in enumerate(names):
        drawing.label((_LEFT + (index + 0.5) * pitch, bottom + 2), name, "right", upright=True, verbatim=True)
    if values and not names:
        drawing.label(((_LEFT + right) / 2, bottom + 3.5), f"{len(values)} bars, in the order given")
    return drawing


def _shortened(label: str) -> str:
    label = " ".join(label.split())[:40]
    kept = next(count for count in range(len(label), -1, -1) if width(label[:count], LABEL) <= _LONGEST_LABEL)
    return label if kept == len(label) else label[: kept - 1] + "…"
