"""The column template's sketch and diagrams. A chart would draw an empty cell at the origin, so it repeats a point."""

from rcxl.document import Document
from rcxl.document.drawing import INK, RED
from rcxl.document.model import Chart, Series
from rcxl.functions.column.charts import CURVE_POINTS, DIAGRAM_POINTS
from rcxl.sheets.column.template.calls import SECTION, add_table, as_text
from rcxl.steps import Step

_DRAWN = 200
_REACH = (-0.53, 0.53)
_PARTS = {"outline": ("line", INK), "void": ("line", INK), "bar": ("points", RED)}
SKETCH = Chart(
    "Section",
    "",
    "",
    [Series(part.capitalize(), f"{part}_x", f"{part}_y", *look) for part, look in _PARTS.items()],
    x_range=_REACH,
    y_range=_REACH,
    sketch=True,
)
DIAGRAMS = tuple(
    Chart(
        f"Interaction diagram about {plane}",
        f"$M_{plane}$, kN·m",
        "$N$, kN",
        [
            Series("Capacity", f"plotted_M_{plane}", f"plotted_N_{plane}"),
            Series("Design forces", f"point_M{plane}", "point_N", "points"),
        ],
    )
    for plane in "xy"
)
CURVE = Chart(
    "Both, at the worst $N$",
    "$M_y$, kN·m",
    "$M_x$, kN·m",
    [Series("Capacity", "plotted_My", "plotted_Mx"), Series("Design forces", "worst_My", "worst_Mx", "points")],
)
READING = (
    "The first two diagrams are each for one moment alone, so a combination inside both may still fail under the two "
    "together, or to SP 63 with the weaker concrete of long-term loads. The utilisation takes all that. "
    "A combination in which the column buckles is not plotted."
)


def _add_sketch(doc: Document) -> None:
    """Its call has a length and a load of its own, so that it stays in view while the user's are wrong."""
    add_table(doc, "drawing", ("drawn_part", "drawn_x", "drawn_y"), _DRAWN, SECTION + ',5000,"N=0",""')
    size = "iferror(2 * max(max(drawn_x), max(drawn_y), 1), 1)"
    doc.steps(Step("drawn_size", size, "mm", "Greatest size"), formulas=False)
    named = as_text("at(drawn_part, row())")
    doc.table(Step("drawn_name", f"iferror({named}, '')"), rows=_DRAWN + 1, legend=False)

    def along(part: str, axis: str) -> Step:
        first = f"iferror(lookup({part!r}, drawn_name, drawn_{axis}) / drawn_size, 1)"
        own = f"at(drawn_{axis}, row() + 1) / drawn_size if at(drawn_name, row() + 1) == {part!r}"
        return Step(f"{part}_{axis}", f"{own} else prev({part}_{axis}, {first})")

    doc.table(*(along(part, axis) for part in _PARTS for axis in "xy"), rows=_DRAWN, legend=False)


def _add_loop(doc: Document, show: str, symbols: tuple[str, str], rows: int) -> None:
    add_table(doc, show, [f"headed_{each}" for each in symbols], rows)
    cells = {f"plotted_{each}": f"at(headed_{each}, row() + 1)" for each in symbols}
    steps = (Step(own, f"{cell} if sound and isnumber({cell}) else prev({own}, 0)") for own, cell in cells.items())
    doc.table(*steps, rows=rows, legend=False)


def add_data(doc: Document) -> None:
    _add_sketch(doc)
    for plane in "xy":
        _add_loop(doc, f"diagram_{plane}", (f"N_{plane}", f"M_{plane}"), DIAGRAM_POINTS + 1)
    _add_loop(doc, "curve", ("Mx", "My"), CURVE_POINTS + 1)
    stands = "isnumber(each_Mx) and isnumber(each_My)"
    points = (
        Step(f"point_{each}", f"each_{each} if {stands} else prev(point_{each}, iferror(worst_{each}, 0))")
        for each in ("N", "Mx", "My")
    )
    doc.table(*points, like="N", legend=False)
