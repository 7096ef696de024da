"""A template's sketch of its section: a native chart that follows the cells, with the bars in place and to scale."""

from collections.abc import Sequence
from typing import NamedTuple

from rcxl.document import Document
from rcxl.document.drawing import BLUE, INK, RED
from rcxl.document.model import Chart, Column, Formula, Series
from rcxl.steps import Step

# A chart has a fixed number of points. Of more bars than this, each row shows its share.
_MOST_BARS = 60
# The greater of the width and the height is drawn as 1, about the centre of a square.
_REACH = (-0.53, 0.53)


class LiveStrip(NamedTuple):
    """Expressions in mm. A strip that is not in use has no height."""

    width: str
    height: str


class LiveRow(NamedTuple):
    """Expressions for the depth from the top in mm, and the number of bars. A row that is not in use has none."""

    depth: str
    number: str


def live_sketch(
    doc: Document, strips: Sequence[LiveStrip], rows: Sequence[LiveRow], *, joints: bool = False, axis: str = ""
) -> Chart:
    """Puts the chart's data on the hidden worksheet Sketch.

    `joints` draws the lines between the strips. `axis` is an expression for the depth of a dashed neutral axis.
    """
    series = [
        Series("Concrete", "sketch_outline_x", "sketch_outline_y", colour=INK),
        Series("Bars", "sketch_bar_x", "sketch_bar_y", "points", colour=RED),
    ]
    with doc.on_page("Sketch", printed=False):
        _add_strips(doc, strips)
        _add_outline(doc, len(strips), joints)
        _add_rows(doc, rows, len(strips))
        _add_bars(doc, len(rows))
        if axis:
            _add_axis(doc, axis)
            series.append(Series("Neutral axis", "sketch_axis_x", "sketch_axis_y", "dashed", colour=BLUE))
    title = "Section and neutral axis" if axis else "Section, to scale"
    return Chart(title, "", "", series, x_range=_REACH, y_range=_REACH, sketch=True)


def _across(offset: str) -> str:
    return f"({offset}) / sketch_size"


def _up(depth: str) -> str:
    return f"(sum(sketch_height) / 2 - ({depth})) / sketch_size"


def _numbers(expressions: Sequence[str]) -> list[Formula]:
    """The sketch must stay in view while an input is blank or wrong."""
    return [Formula(f"iferror(max(0, ({each}) + 0), 0)") for each in expressions]


def _add_strips(doc: Document, strips: Sequence[LiveStrip]) -> None:
    doc.table(
        Column(symbol="sketch_height", title="Height of a strip", cells=_numbers([each.height for each in strips])),
        Column(symbol="sketch_given_width", title="Its width", cells=_numbers([each.width for each in strips])),
        Step(symbol="sketch_width", expression="sketch_given_width if sketch_height > 0 else 0"),
        Step(symbol="sketch_bottom", expression="prev(sketch_bottom, 0) + sketch_height"),
        legend=False,
    )
    size = "max(sum(sketch_height), max(sketch_width), 1)"
    doc.steps(Step(symbol="sketch_size", title="Greatest size", expression=size, unit="mm"), formulas=False)


def _add_outline(doc: Document, count: int, joints: bool) -> None:
    """Down the right side and up the left. The corners of a strip with no height stay at the point before them."""
    corners = []
    for number in range(1, count + 1):
        bottom = f"at(sketch_bottom, {number})"
        corners += [(number, "", f"{bottom} - at(sketch_height, {number})"), (number, "", bottom)]
        corners += [(number, "-", bottom), (number, "", bottom)] * joints
    corners += [(number, "-", depth) for number, sign, depth in reversed(corners) if not sign]
    offsets = [
        f"{_across(f'{sign}at(sketch_width, {number}) / 2')} if at(sketch_height, {number}) > 0 "
        "else prev(sketch_outline_x, 0)"
        for number, sign, _ in corners
    ]
    doc.table(
        Column(symbol="sketch_outline_x", cells=[*map(Formula, [*offsets, _across("at(sketch_width, 1) / 2")])]),
        Column(symbol="sketch_outline_y", cells=[Formula(_up(depth)) for _, _, depth in [*corners, corners[0]]]),
    )


def _add_rows(doc: Document, rows: Sequence[LiveRow], strip_count: int) -> None:
    """A row's end bars are as far from the sides as the nearest row is from its face."""
    width = "".join(
        f"at(sketch_width, {number}) if sketch_depth <= at(sketch_bottom, {number}) else "
        for number in range(1, strip_count + 1)
    )
    share = f"min(1, {_MOST_BARS - len(rows)} / sum(column(sketch_count)))"
    doc.table(
        Column(symbol="sketch_depth", title="Depth of a row", cells=_numbers([each.depth for each in rows])),
        Column(symbol="sketch_count", title="Its bars", cells=_numbers([each.number for each in rows])),
        Step(symbol="sketch_drawn", expression=f"max(1, floor(sketch_count * {share})) if sketch_count > 0 else 0"),
        Step(symbol="sketch_so_far", expression="prev(sketch_so_far, 0) + sketch_drawn"),
        Step(
            symbol="sketch_cover",
            expression="abs(min(sketch_depth, sum(sketch_height) - sketch_depth)) if sketch_count > 0 else sketch_size",
        ),
        Step(symbol="sketch_spread", expression=f"max(0, ({width}0) - 2 * min(column(sketch_cover)))"),
        legend=False,
    )


def _add_bars(doc: Document, row_count: int) -> None:
    """A chart would draw an empty cell at the origin, so spare points repeat the last bar. With no bars, none shows."""
    passed = "".join(f" + (at(sketch_so_far, {number}) < sketch_bar)" for number in range(1, row_count))
    drawn = "at(sketch_drawn, sketch_row)"
    place = f"0.5 - (at(sketch_so_far, sketch_row) - sketch_bar) / ({drawn} - 1) if {drawn} > 1 else 0"
    doc.table(
        Step(symbol="sketch_bar", expression="min(row(), last(sketch_so_far))"),
        Step(symbol="sketch_row", expression=f"1{passed}"),
        Step(symbol="sketch_bar_x", expression=_across(f"at(sketch_spread, sketch_row) * ({place})")),
        Step(symbol="sketch_bar_y", expression=f"{_up('at(sketch_depth, sketch_row)')} if sketch_bar > 0 else 1"),
        rows=_MOST_BARS,
        legend=False,
    )


def _add_axis(doc: Document, depth: str) -> None:
    ends = [_across(f"{side} * (max(sketch_width) / 2 + sketch_size / 50)") for side in (-1, 1)]
    doc.table(
        Column(symbol="sketch_axis_x", cells=[*map(Formula, ends)]),
        Step(symbol="sketch_axis_y", expression=f"iferror({_up(depth)}, {_up('0')})"),
        legend=False,
    )
