"""A section as the codes' formulas see it: a web, flanges, and one area of bars near each face."""

import math
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from rcxl.materials.steel import Steel
from rcxl.section.geometry import AnySection, BarGroup, Circle, Region, Section, ShapedSection
from rcxl.steps import Given, Standing

# Coordinates closer than this, in mm, are the same.
_CLOSE = 1e-6


class Layer(NamedTuple):
    """The bars at one depth. `groups` is empty if only an area was given. `width` is that of the concrete there."""

    depth: float
    area: float
    groups: tuple[BarGroup, ...]
    width: float

    @property
    def number(self) -> float:
        return sum(group.number for group in self.groups)

    @property
    def largest(self) -> float:
        return max(group.diameter for group in self.groups)

    @property
    def girth(self) -> float:
        """The sum of the diameters."""
        return sum(number * diameter for number, diameter in self.groups)


class Profile(NamedTuple):
    """Depths run down from the compressed face.

    `strips` holds widths and heights, with voids left out of the width; it is empty if a side slopes or curves.
    `web` is the width that carries shear. `solid` says that there is no void.
    """

    height: float
    area: float
    strips: tuple[tuple[float, float], ...]
    layers: tuple[Layer, ...]
    web: float
    circular: bool = False
    solid: bool = True

    def flipped(self) -> "Profile":
        layers = tuple(layer._replace(depth=self.height - layer.depth) for layer in reversed(self.layers))
        return self._replace(strips=self.strips[::-1], layers=layers)

    @property
    def is_rectangle(self) -> bool:
        return len(self.strips) == 1 and self.solid

    @property
    def flanges(self) -> tuple[tuple[float, float], tuple[float, float]] | None:
        """The width and thickness of the upper and the lower flange, or None if it is no rectangle, T, I or box."""
        if not self.strips:
            return None
        at = [width for width, _ in self.strips].index(self.web)
        above, below = self.strips[:at], self.strips[at + 1 :]
        if len(above) > 1 or len(below) > 1:
            return None
        none = (self.web, 0.0)
        return above[0] if above else none, below[0] if below else none

    @property
    def tension(self) -> list[Layer]:
        """The layers that count as tension bars, deepest first. Light side bars, far from the outer layer, do not."""
        lower = [layer for layer in reversed(self.layers) if layer.depth > self.height / 2 + _CLOSE]
        if self.circular:
            return lower + [
                layer._replace(area=layer.area / 2)
                for layer in self.layers
                if abs(layer.depth - self.height / 2) <= _CLOSE
            ]
        # A slab's only mesh may lie at mid-depth.
        lower = lower or [layer for layer in self.layers[-1:] if layer.depth >= self.height / 2 - _CLOSE]
        return [
            layer for layer in lower if lower[0].depth - layer.depth <= self.height / 4 or layer.area > lower[0].area
        ]

    @property
    def compression(self) -> list[Layer]:
        upper = [layer for layer in self.layers if layer.depth < self.height / 2 - _CLOSE]
        return [layer for layer in upper if layer.depth - upper[0].depth <= self.height / 4]

    @property
    def side(self) -> float:
        """From the sides to the end bars: as far as the nearest layer is from its face."""
        return min(self.layers[0].depth, self.height - self.layers[-1].depth)


def profile_of(section: AnySection) -> Profile:
    """With the top face compressed."""
    if isinstance(section, Section):
        strips = _merged([(strip.width, strip.height) for strip in section.strips])
        bars = [(row.depth, row.area, row.groups, section.strip_at(row.depth).width) for row in section.rows]
        layers = _joined(_layers(bars))
        return Profile(section.height, section.area, strips, layers, min(width for width, _ in strips))
    top, height = section.reach(0, 1), section.height
    bars = [
        (top - bar.y, bar.area, _groups(bar.area, bar.diameter), _width(section.regions, bar.y)) for bar in section.bars
    ]
    outline, _, voids = section.regions[0]
    profile = Profile(height, section.area, (), _layers(bars), 0.0, solid=not voids)
    if isinstance(outline, Circle):
        least = _width(section.regions, outline.y) if voids else math.inf
        return profile._replace(web=min(section.area / height, least), circular=True)
    if strips := _strips_of(section):
        return profile._replace(strips=strips, web=min(width for width, _ in strips))
    # The least width between the chords, which lie about a tenth of the height inside the faces.
    levels = [top - share * height / 100 for share in range(10, 91)]
    levels += [y + shift for y in _corner_levels(section) for shift in (-_CLOSE, _CLOSE) if levels[-1] < y < levels[0]]
    return profile._replace(web=min(_width(section.regions, y) for y in levels))


def steels_of(section: AnySection) -> list[Steel]:
    return [each.steel for each in (section.rows if isinstance(section, Section) else section.bars)]


def _groups(area: float, diameter: float) -> tuple[BarGroup, ...]:
    return (BarGroup(round(4 * area / (math.pi * diameter**2), 9), diameter),) if diameter else ()


def _width(regions: Sequence[Region], y: float) -> float:
    return sum(right - left for region in regions for left, right in region.chords(y))


def _corner_levels(section: ShapedSection) -> list[float]:
    outlines = [outline for region in section.regions for _, outline in region.signed_outlines]
    levels = {y for each in outlines for _, y in ([each.centroid] if isinstance(each, Circle) else each.points)}
    return sorted(levels, reverse=True)


def _strips_of(section: ShapedSection) -> tuple[tuple[float, float], ...]:
    for outline in (outline for region in section.regions for _, outline in region.signed_outlines):
        if isinstance(outline, Circle) or any(x1 != x2 and y1 != y2 for (x1, y1), (x2, y2) in outline.edges):
            return ()
    levels = pairwise(_corner_levels(section))
    return _merged([(_width(section.regions, (upper + lower) / 2), upper - lower) for upper, lower in levels])


def _merged(strips: Sequence[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    return tuple((width, sum(each[1] for each in same)) for width, same in groupby(strips, lambda strip: strip[0]))


def _layers(bars: Sequence[tuple[float, float, tuple[BarGroup, ...], float]]) -> tuple[Layer, ...]:
    layers = []
    for _, level in groupby(sorted(bars), lambda bar: round(bar[0], 6)):
        depths, areas, groups, widths = zip(*level, strict=True)
        known = tuple(group for each in groups for group in each) if all(groups) else ()
        layers.append(Layer(depths[0], sum(areas), known, widths[0]))
    return tuple(layers)


def _joined(layers: Sequence[Layer]) -> tuple[Layer, ...]:
    """Rows whose bars overlap in height lie side by side, as bars of two sizes under one cover do."""
    joined = list(layers[:1])
    for layer in layers[1:]:
        last = joined[-1]
        if last.groups and layer.groups and layer.depth - last.depth < (last.largest + layer.largest) / 2 - _CLOSE:
            area, depth = _lumped([last, layer])
            joined[-1] = Layer(depth, area, last.groups + layer.groups, min(last.width, layer.width))
        else:
            joined.append(layer)
    return tuple(joined)


def _lumped(layers: Sequence[Layer]) -> tuple[float, float]:
    """The area, and the depth of its centroid."""
    area = sum(layer.area for layer in layers)
    return area, sum(layer.area * layer.depth for layer in layers) / area if area else 0.0


def measured(symbol: str, value: float, unit: str, title: str, printed_as: str = "") -> Given:
    return Given(symbol, value, unit, title, "geometry", printed_as=printed_as)


def profile_givens(profile: Profile) -> list[Given]:
    """The sizes by the symbols of the steps. Without tension bars there is no `d`."""
    (As, d), (As_c, d_c) = _lumped(profile.tension), _lumped(profile.compression)
    web = measured("b", profile.web, "mm", "Width of the web" if len(profile.strips) != 1 else "Width")
    if profile.circular:
        title = "Width of the equivalent rectangle: the area over the diameter, or the two walls of a ring"
        web = Given("b", profile.web, "mm", title, "rcxl", Standing.ASSUMED)
    givens = [
        web,
        measured("h", profile.height, "mm", "Height"),
        measured("A_c", profile.area, "mm²", "Area of the concrete"),
        measured("As", As, "mm²", "Area of the tension bars"),
        *[measured("d", d, "mm", "Effective depth")] * bool(As),
        measured("As_c", As_c, "mm²", "Area of the compression bars"),
        measured("d_c", d_c, "mm", "Depth of the compression bars"),
        measured("As_tot", sum(layer.area for layer in profile.layers), "mm²", "Area of all the bars"),
    ]
    if flanges := profile.flanges:
        (b_f, h_f), (b_ft, h_ft) = flanges
        givens += [
            measured("b_f", b_f, "mm", "Width of the compressed flange"),
            measured("h_f", h_f, "mm", "Thickness of the compressed flange"),
            measured("b_ft", b_ft, "mm", "Width of the stretched flange"),
            measured("h_ft", h_ft, "mm", "Thickness of the stretched flange"),
        ]
    return givens


def pitch(layer: Layer, side: float, slab: bool) -> float:
    """Between the centres of a layer's bars. A slab's bars go on beyond the strip, and a lone bar has all the width."""
    if slab or layer.number < 2:
        # The number of bars at a spacing is rounded, and the spacing must come back as it was typed.
        return round(layer.width / layer.number, 6)
    return max(layer.width - 2 * side, 0.0) / (layer.number - 1)


def bar_givens(profile: Profile, slab: bool, diameter: float = 0.0) -> list[Given]:
    """What is known of single bars. `diameter` is for tension bars that were given only as an area."""
    tension = [
        layer if layer.groups else layer._replace(groups=_groups(layer.area, diameter)) for layer in profile.tension
    ]
    givens = [measured("a_side", profile.side, "mm", "From the sides to the centres of the end bars")]
    if tension and all(layer.groups for layer in tension):
        outer = tension[0]
        phi = 4 * sum(layer.area for layer in tension) / (math.pi * sum(layer.girth for layer in tension))
        givens += [
            measured("phi", round(phi, 6), "mm", "Diameter of the tension bars; Σnd²/Σnd if they differ"),
            measured("c_bar", profile.height - outer.depth - outer.largest / 2, "mm", "Cover to the tension bars"),
            measured("n_bar", outer.number, "", "Number of bars in the outer row"),
            measured("s_bar", pitch(outer, profile.side, slab), "mm", "Spacing of the tension bars"),
        ]
    if profile.compression and all(layer.groups for layer in profile.compression):
        least = min(group.diameter for layer in profile.compression for group in layer.groups)
        givens.append(measured("phi_c", least, "mm", "Diameter of the thinnest compression bars"))
    ends = [
        layer.area / 2 if not layer.groups else math.pi * layer.largest**2 / 4 if layer.number >= 2 else 0.0
        for layer in profile.layers
    ]
    return [*givens, measured("As_side", sum(ends), "mm²", "Area of the bars along one side")]
