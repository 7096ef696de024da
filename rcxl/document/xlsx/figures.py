"""Native charts, which follow their cells, and pictures of drawings."""

from collections.abc import Callable
from typing import Any

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.image import Image
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun
from openpyxl.drawing.xdr import XDRPositiveSize2D

from rcxl.document.drawing import GREY, INK, RULE, SERIES_COLOURS
from rcxl.document.model import Chart
from rcxl.document.notation import plain
from rcxl.document.xlsx.grid import COLUMN_WIDTH, FONT, ROW_HEIGHT

_EMU = 12700


class Picture(Image):
    """A PNG as it stands. openpyxl's own class would need Pillow to read it."""

    def __init__(self, png: bytes) -> None:
        self._png, self.format = png, "png"

    def _data(self) -> bytes:
        return self._png


def _marker(row: int, left: float) -> AnchorMarker:
    column, offset = divmod(left, COLUMN_WIDTH)
    return AnchorMarker(col=int(column), colOff=int(offset * _EMU), row=row - 1)


def at_corner(row: int, left: float, width: float, height: float) -> OneCellAnchor:
    """A place that keeps its proportions."""
    return OneCellAnchor(_from=_marker(row, left), ext=XDRPositiveSize2D(int(width * _EMU), int(height * _EMU)))


def over_cells(row: int, left: float, width: float, height: float) -> TwoCellAnchor:
    """A place that stays within its cells, however wide a program makes them."""
    return TwoCellAnchor(_from=_marker(row, left + 1), to=_marker(row + int(height // ROW_HEIGHT), left + width - 2))


def _lettering(size: int, bold: bool = False) -> CharacterProperties:
    return CharacterProperties(sz=size * 100, b=bold, solidFill=INK, latin=Font(typeface=FONT))


def _small() -> RichText:
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=_lettering(9)), endParaRPr=_lettering(9))])


def _title(text: str, size: int, bold: bool = False) -> Title:
    run = RegularTextRun(rPr=_lettering(size, bold), t=plain(text))
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=_lettering(size, bold)), r=[run])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)


def _line(colour: str, width: float) -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(solidFill=colour, w=int(width * _EMU)))


def _as_sketch(native: Any) -> None:
    """The plot has the same share of the width and of the height, so a square chart has equal scales."""
    native.legend = None
    for axis in (native.x_axis, native.y_axis):
        axis.delete, axis.title, axis.majorGridlines = True, None, None
    inner = ManualLayout(layoutTarget="inner", xMode="edge", yMode="edge", x=0.08, y=0.13, w=0.84, h=0.84)
    native.layout = Layout(manualLayout=inner)


def native_chart(chart: Chart, cells: Callable[[str], Reference]) -> ScatterChart:
    native: Any = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    native.title = _title(chart.title, 10, bold=True)
    native.roundedCorners = False
    native.graphical_properties = _line(RULE, 0.5)
    axes = (
        (native.x_axis, chart.x_title, chart.x_range, chart.x_format),
        (native.y_axis, chart.y_title, chart.y_range, chart.y_format),
    )
    for axis, title, limits, number_format in axes:
        axis.title, axis.txPr, axis.delete, axis.tickLblPos = _title(title, 9), _small(), False, "low"
        axis.scaling.min, axis.scaling.max = limits
        axis.number_format = number_format
        axis.numFmt.sourceLinked = False
        axis.spPr, axis.majorGridlines.spPr = _line(GREY, 0.75), _line("E6E9ED", 0.5)
    native.x_axis.axPos = "t" if chart.y_down else "b"
    if chart.x_log:
        native.x_axis.scaling.logBase = 10
    if chart.y_down:
        native.y_axis.scaling.orientation = "maxMin"
    for index, series in enumerate(chart.series):
        colour = series.colour or SERIES_COLOURS[index % len(SERIES_COLOURS)]
        drawn = SeriesFactory(cells(series.y), cells(series.x), title=plain(series.name))
        drawn.smooth, drawn.spPr = False, _line(colour, series.size if series.size and series.style != "both" else 1.5)
        if series.style in ("points", "hidden"):
            drawn.spPr = GraphicalProperties(ln=LineProperties(noFill=True))
        elif series.style == "dashed":
            drawn.spPr.ln.prstDash = "dash"
        drawn.marker.symbol = "circle" if series.style in ("points", "both") else "none"
        drawn.marker.size = max(2, round(series.size or (6 if series.style == "points" else 4)))
        drawn.marker.spPr = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        native.series.append(drawn)
    if chart.sketch:
        _as_sketch(native)
    elif len(chart.series) > 1:
        native.legend.position, native.legend.txPr, native.legend.overlay = "b", _small(), False
    else:
        native.legend = None
    return native  # type: ignore[no-any-return]
