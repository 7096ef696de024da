"""A shaped section as the inputs of a sheet. Page 1 describes it, and the working lists its coordinates."""

import math
from collections import Counter
from typing import NamedTuple

from rcxl.document import Document
from rcxl.document.model import Column, Formula, Input
from rcxl.functions.shapes.soundness import distances_to_faces
from rcxl.section.geometry import BarGroup, Circle, Outline, Point, Polygon, Region, ShapedSection
from rcxl.sheets.proof.inputs import groups_label
from rcxl.sheets.proof.materials import Materials
from rcxl.steps import Step

# Coordinates this many times the section's size are given from its own corner, or the formulas would lose digits.
_FAR = 100


class Listed(NamedTuple):
    """An outline or a void, and its first row, from 1, in the table of corners or of circles."""

    name: str
    outline: Outline
    sign: float
    region: Region
    row: int


class ShapeInputs(Materials):
    """Defines `A`, `x_c`, `y_c`, and the columns of the corners, of the circles and of the bars."""

    def __init__(self, document: Document, section: ShapedSection) -> None:
        self.section = section
        self.outlines = _listed(section)
        is_far = max(map(abs, section.bounds)) > _FAR * max(section.width, section.height)
        self._origin: Point = section.bounds[:2] if is_far else (0.0, 0.0)
        super().__init__(document, section)

    def _geometry(self) -> None:
        document = self.document
        document.facts(*shape_facts(self.section))
        with document.in_working():
            document.heading("Coordinates and centroid")
            moved = " They are measured from x = {:.15g}, y = {:.15g} as given.".format(*self._origin)
            document.text("x runs to the right and y upward." + moved * any(self._origin))
            terms = [*self._corners(), *self._circles()]
            area, about_y, about_x = (" + ".join(each) for each in zip(*terms, strict=True))
            document.steps(
                Step("A", area, "mm²", "Area of the concrete", "geometry"),
                Step("x_c", f"({about_y}) / A", "mm", "Its centroid", "geometry", number_format="0.00"),
                Step("y_c", f"({about_x}) / A", "mm", "Its centroid", "geometry", number_format="0.00"),
            )
            self._bars()
        # The proof's bands, and whether a bar is in the concrete, were settled for these coordinates.
        document.pin(*(symbol for symbol in self.symbols if symbol not in ("As", "sigma_p")))

    def _coordinates(self, end: str, points: list[Point]) -> list[Input]:
        self.symbols += [f"x_{end}", f"y_{end}"]
        return [
            Input(f"{axis}_{end}", [point[k] - self._origin[k] for point in points], "mm", "", number_format="0.0")
            for k, axis in enumerate("xy")
        ]

    def _corners(self) -> list[tuple[str, str, str]]:
        """The table, and its terms of the area and of the first moments."""
        polygons = [(each, each.outline.points) for each in self.outlines if isinstance(each.outline, Polygon)]
        if not polygons:
            return []
        names = [each.name for each, points in polygons for _ in points]
        following = [each.row + (k + 1) % len(points) for each, points in polygons for k in range(len(points))]
        self.document.text("An outline's corners run anticlockwise, and a void's clockwise. $n$ is the next corner.")
        self.document.table(
            Column("corner", range(1, len(names) + 1), title="Corner"),
            *[Column("corner_of", names, title="Of")] * (len(self.outlines) > 1),
            *self._coordinates("k", [point for _, points in polygons for point in points]),
            *(
                Column(f"{axis}_n", [Formula(f"at({axis}_k, {row})") for row in following], "mm", number_format="0.0")
                for axis in "xy"
            ),
            Step("A_k", "(x_k * y_n - x_n * y_k) / 2", "mm²", "Triangle from the origin", number_format="0"),
            worked=min(3, len(names)),
        )
        return [("sum(A_k)", "sum(A_k * (x_k + x_n)) / 3", "sum(A_k * (y_k + y_n)) / 3")]

    def _circles(self) -> list[tuple[str, str, str]]:
        circles = [(each, each.outline) for each in self.outlines if isinstance(each.outline, Circle)]
        if not circles:
            return []
        areas = [Formula("-" * (each.sign < 0) + "pi * D_o ** 2 / 4") for each, _ in circles]
        self.symbols.append("D_o")
        self.document.table(
            Column("circle", [each.name for each, _ in circles], title="Circle"),
            *self._coordinates("o", [circle.centroid for _, circle in circles]),
            Input("D_o", [circle.diameter for _, circle in circles], "mm", "Diameter", above=0, printed_as="D"),
            Column("A_o", areas, "mm²", "Area", "π·$D_o$²/4, negative for a void", number_format="0"),
        )
        return [("sum(A_o)", "sum(A_o * x_o)", "sum(A_o * y_o)")]

    def _bars(self) -> None:
        bars = self.section.bars
        named = self._named([bar.steel for bar in bars])
        self.symbols += ["As", *["sigma_p"] * self.is_prestressed]
        self.document.table(
            Column("bar_row", range(1, len(bars) + 1), title="Bar"),
            *self._coordinates("s", [(bar.x, bar.y) for bar in bars]),
            Input("As", [bar.area for bar in bars], "mm²", "Area", low=0, number_format="0.0"),
            *[Input("sigma_p", [bar.prestress for bar in bars], "MPa", "Prestress", low=0)] * self.is_prestressed,
            *[Column("bar_material", named, title="Material")] * bool(named),
        )


def _listed(section: ShapedSection) -> list[Listed]:
    listed, corners, circles = [], 1, 1
    for number, region in enumerate(section.regions, 1):
        part = f" of part {number}" * (len(section.regions) > 1)
        for index, (sign, outline) in enumerate(region.signed_outlines):
            name = ("void" + f" {index}" * (len(region.voids) > 1) if index else "outline") + part
            if isinstance(outline, Circle):
                listed.append(Listed(name, outline, sign, region, circles))
                circles += 1
            else:
                wound = outline if sign * outline.signed_area > 0 else Polygon(outline.points[::-1])
                listed.append(Listed(name, wound, sign, region, corners))
                corners += len(outline.points)
    return listed


def shape_facts(section: ShapedSection) -> list[tuple[str, str]]:
    return [("Outline", _described(section)), ("Bars", _bars_described(section))]


def _described(section: ShapedSection) -> str:
    def shape(outline: Outline) -> str:
        if isinstance(outline, Circle):
            return f"a circle Ø{outline.diameter:g}"
        width, height = (outline.reach(x, y) + outline.reach(-x, -y) for x, y in ((1, 0), (0, 1)))
        if math.isclose(outline.area, width * height):
            return f"a rectangle {width:.5g} × {height:.5g}"
        return f"a polygon of {len(outline.points)} corners, {width:.5g} × {height:.5g} overall"

    def region(each: Region) -> str:
        voids = f", less {shape(each.voids[0])}" if len(each.voids) == 1 else f", less {len(each.voids)} voids"
        return shape(each.outline) + voids * bool(each.voids)

    whole = "; ".join(map(region, section.regions)) if len(section.regions) <= 3 else f"{len(section.regions)} parts"
    return f"{whole[0].upper()}{whole[1:]} mm; area {section.area:.0f} mm²"


def _bars_described(section: ShapedSection) -> str:
    counts = Counter(bar.diameter for bar in section.bars)
    by_area = [f"{counts.pop(0.0)} given by their area"] if 0.0 in counts else []
    sized = groups_label(BarGroup(count, diameter) for diameter, count in sorted(counts.items(), reverse=True))
    area = sum(bar.area for bar in section.bars)
    listed = " + ".join([*[sized] * bool(sized), *by_area])
    placed = "placed as drawn"
    if len(section.regions) == 1:
        placed += (
            f", the nearest centre {distances_to_faces(section.bars, section.regions[0]).min():.4g} mm from a face"
        )
    return f"{listed}, {placed}; area {area:.0f} mm², {area / section.area:.2%}"
