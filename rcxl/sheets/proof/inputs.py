"""A section of strips and rows as the inputs of a sheet."""

from collections.abc import Iterable

from rcxl.document import Document
from rcxl.document.model import Column, Input
from rcxl.section.geometry import BarGroup, BarRow, Section
from rcxl.sheets.proof.materials import Materials
from rcxl.steps import Step


def groups_label(groups: Iterable[BarGroup]) -> str:
    return " + ".join(f"{round(number, 2):g}Ø{diameter:g}" for number, diameter in groups)


def bars_label(row: BarRow) -> str:
    """Such as 3Ø25; nothing where the row was given by its area."""
    return groups_label(row.groups)


class SectionInputs(Materials):
    """Defines `h`, `y_c`, the columns `As` and `d`, and `b`: one value for a rectangle, else a column beside `t`."""

    def __init__(self, document: Document, section: Section) -> None:
        self.section = section
        super().__init__(document, section)

    @property
    def is_rectangle(self) -> bool:
        return len(self.section.strips) == 1

    def strip(self, index: int) -> tuple[str, str, str]:
        """The width of a strip and the depths of its top and bottom, as expressions."""
        if self.is_rectangle:
            return "b", "0", "h"
        last = index == len(self.section.strips) - 1
        return f"at(b, {index + 1})", f"at(y_t, {index + 1})", "h" if last else f"at(y_t, {index + 2})"

    def _geometry(self) -> None:
        self.symbols += ["b", "h" if self.is_rectangle else "t", "As", "d", *["sigma_p"] * self.is_prestressed]
        sizes = self._rectangle() if self.is_rectangle else self._strips()
        self._bars()
        with self.document.in_working():
            self.document.heading("Centroid of the concrete")
            self.document.steps(*sizes)

    def _rectangle(self) -> list[Step]:
        width, height, _ = self.section.strips[0]
        self.document.inputs(
            Input("b", width, "mm", "Width", "input", above=0), Input("h", height, "mm", "Height", "input", above=0)
        )
        return [Step("y_c", "h / 2", "mm", "Its depth")]

    def _strips(self) -> list[Step]:
        strips = self.section.strips
        named = self._named([strip.concrete for strip in strips])
        self.document.table(
            Column("strip", range(1, len(strips) + 1), title="Strip"),
            Input("b", [strip.width for strip in strips], "mm", "Width", above=0),
            Input("t", [strip.height for strip in strips], "mm", "Height", above=0),
            Step("y_t", "prev(y_t + t, 0)", "mm", "Top"),
            *[Column("strip_material", named, title="Material")] * bool(named),
            legend=False,
        )
        return [
            Step("h", "sum(t)", "mm", "Height of the section"),
            Step("y_c", "sum(b * t * (y_t + t / 2)) / sum(b * t)", "mm", "Depth of the centroid"),
        ]

    def _bars(self) -> None:
        rows = self.section.rows
        sizes, named = [*map(bars_label, rows)], self._named([row.steel for row in rows])
        self.document.table(
            Column("bar_row", range(1, len(rows) + 1), title="Row"),
            *[Column("bar_sizes", sizes, title="Bars")] * any(sizes),
            Input("As", [row.area for row in rows], "mm²", "Area", low=0, number_format="0.0"),
            Input("d", [row.depth for row in rows], "mm", "Depth", above=0),
            *[Input("sigma_p", [row.prestress for row in rows], "MPa", "Prestress", low=0)] * self.is_prestressed,
            *[Column("bar_material", named, title="Material")] * bool(named),
        )
        self.document.guard("max(d) < h", "A row of bars is outside the concrete.")
