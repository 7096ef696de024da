"""A sketch, to scale, of the model that a case uses."""

import math
from collections.abc import Mapping
from typing import Any

from rcxl.document.drawing import BLUE, GREEN, GREY, INK, PALE_BLUE, RED, Drawing, Point
from rcxl.methods.fatigue.band import CLASSES

WIDTH, HEIGHT = 88.0, 66.0
_ROOM, _LEFT, _PLATE = (72.0, 34.0), 10.0, 1.0
_MODELS = (
    "wedges split the block",
    "strut and tie",
    "critical crack along the strut",
    "band over the critical crack",
)
_MOST_LINES = 60


class _Elevation:
    """Puts a member on the paper. Its points are mm from the left end and down from the top."""

    def __init__(self, length: float, height: float, number: int) -> None:
        self.drawing = Drawing(WIDTH, HEIGHT)
        self.length, self.height = length, height
        self.scale = min(_ROOM[0] / length, _ROOM[1] / height)
        self.left = _LEFT + (_ROOM[0] - length * self.scale) / 2
        self.top = 15 + (_ROOM[1] - height * self.scale) / 2
        self.bottom = self.top + height * self.scale
        self.drawing.label((WIDTH / 2, 2), f"{CLASSES[number].capitalize()}: {_MODELS[number]}")
        self.drawing.rectangle(self.left, self.top, length * self.scale, height * self.scale)
        self.drawing.dimension((self.left - 3, self.top), (self.left - 3, self.bottom), f"$h$ = {height:.4g}")

    def at(self, along: float, down: float) -> Point:
        return self.left + along * self.scale, self.top + down * self.scale

    def line(self, *points: Point, colour: str, width: float = 0.3, dashed: bool = False) -> None:
        self.drawing.line(*(self.at(*point) for point in points), colour=colour, width=width, dashed=dashed)

    def band(self, *points: Point) -> None:
        self.drawing.polygon([self.at(*point) for point in points], PALE_BLUE, BLUE)

    def plate(self, along: float, length: float, on_top: bool, text: str) -> None:
        x, y = self.at(along, 0 if on_top else self.height)
        sense = -1 if on_top else 1
        width = max(length * self.scale, 0.8)
        self.drawing.rectangle(x - width / 2, y - _PLATE * on_top, width, _PLATE, INK)
        self.drawing.arrow((x, y + sense * 7), (x, y + sense * _PLATE))
        after = x < WIDTH * 0.6
        self.drawing.label((x + (1.5 if after else -1.5), y + sense * 4.5), text, "left" if after else "right")

    def key(self, *entries: tuple[str, str]) -> Drawing:
        step = WIDTH / len(entries)
        for place, (colour, text) in enumerate(entries):
            x = place * step + 2
            self.drawing.line((x, HEIGHT - 2), (x + 3, HEIGHT - 2), colour=colour, width=0.6)
            self.drawing.label((x + 4, HEIGHT - 2), text, "left")
        return self.drawing


def _spaced(first: float, last: float, spacing: float) -> list[float]:
    count = int((last - first) / spacing) + 1
    return [first + spacing * each for each in range(0, count, 1 + count // _MOST_LINES)]


def _block(values: Mapping[str, Any]) -> Drawing:
    h, plate = values["h"], values["l_band"]
    width = min(max(values["L_block"], plate), 3 * h)
    view, middle = _Elevation(width, h, 0), width / 2
    tip = plate / 2 / math.tan(values["phi"])
    for down in _spaced(values["s_w"] / 2, h - values["s_w"] / 4, values["s_w"]) if values["tied"] else ():
        view.line((0.04 * width, down), (0.96 * width, down), colour=GREEN, width=0.2)
    for face, point in ((0, tip), (h, h - tip)):
        view.band((middle - plate / 2, face), (middle + plate / 2, face), (middle, point))
    view.line((middle, tip), (middle, h - tip), colour=RED, width=0.45, dashed=True)
    view.plate(middle, plate, True, f"$V_max$ = {values['V_max']:.4g} kN")
    view.plate(middle, plate, False, f"$l_band$ = {plate:.4g}")
    return view.key((BLUE, "wedges"), (RED, "split"), *[(GREEN, "mesh")] * values["tied"])


def _beam(values: Mapping[str, Any]) -> Drawing:
    h, h0, c0, number = values["h"], values["h0"], values["c0"], int(values["span_class"])
    top, bottom = values.get("l_top", 0.0), values.get("l_bot", 0.0)
    support = max(0.3 * h, 0.7 * bottom, 0.7 * top - c0)
    load = support + c0
    view = _Elevation(load + max(0.4 * h, 0.7 * top, 0.7 * bottom - c0), h, number)
    if number < 3:
        half, head = values["l_band"] / 2, h0 - c0 * math.tan(values["alpha"])
        view.band((support - half, h0), (support + half, h0), (load + half, head), (load - half, head))
        if number == 2:
            view.line(
                (support + bottom / 2, h), (support + c0 / 2, (h0 + head) / 2), (load, head), colour=RED, width=0.45
            )
    else:
        x, run = values["x"], min(c0, values["k_crack"] * h0)
        drop = min(h0 - x, 0.6 * run * math.tan(values["alpha"]))
        back = load - drop / math.tan(values["alpha"])
        view.band((load, 0), (load, x), (back, x + drop), (back, drop))
        crack = [(load - run, h), (load - 0.9 * run, (h + x + drop) / 2), (back, x / 2 + drop), (load, x / 2)]
        view.line(*crack, colour=RED, width=0.45)
    for along in _spaced(support + values["s_w"] / 2, load, values["s_w"]) if values["tied"] else ():
        view.line((along, 0.05 * h), (along, (h + h0) / 2), colour=GREEN, width=0.2)
    view.line((0.04 * h, h0), (view.length, h0), colour=INK, width=0.6)
    view.plate(load, top, True, "load")
    view.plate(support, bottom, False, f"$V_max$ = {values['V_max']:.4g} kN")
    level = view.bottom + 11
    ends = [(view.at(along, 0)[0], level) for along in (support, load)]
    view.drawing.line(view.at(load, h), ends[1], colour=GREY, width=0.1, dashed=True)
    view.drawing.dimension(ends[0], ends[1], f"$c0$ = {c0:.5g}" if c0 * view.scale > 14 else "")
    entries = [(BLUE, f"{'band' if number == 3 else 'strut'}, {math.degrees(values['alpha']):.0f}°"), (INK, "bars")]
    return view.key(*entries, *[(RED, "crack")] * (number > 1), *[(GREEN, "stirrups")] * values["tied"])


def sketch(values: Mapping[str, Any]) -> Drawing:
    return _beam(values) if values["span_class"] else _block(values)
