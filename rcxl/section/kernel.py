"""The one stress integration: the forces of a strain plane, exact, for arrays of sections and of planes.

A section is cut into parts (strips and rows of bars), and each part into cells, one for each piece of its diagram.
The stress in a cell is a polynomial in the depth, which Gauss points integrate exactly, also at zero curvature.
A row of bars is a strip too thin to matter, so one expression serves everything.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import cache
from operator import itemgetter
from typing import Any

import numpy as np

from rcxl.materials.concrete import Concrete
from rcxl.materials.diagram import DEGREE, Array
from rcxl.materials.steel import Steel
from rcxl.section.geometry import Section
from rcxl.section.search import Values

Material = Concrete | Steel

_HALF_BAR = 2.0**-24
# Added to a curvature, it sends the edges of cells to ±infinity at zero curvature, where they belong.
NO_CURVATURE = 1e-300
_ROUNDING = 1e-16
_CELLS_AT_ONCE = 24000
_PADDING = (0.0,) * DEGREE
_material_of = itemgetter(2)  # Of a strip or of a row.


@cache
def gauss(degree: int) -> tuple[Array, Array]:
    """Points and weights on 0..1 that are exact for the moment of a stress of this degree."""
    # The eigenvalues of Jacobi's matrix; numpy.polynomial would take longer to import than all of this package.
    k = np.arange(1.0, (degree + 3) // 2)
    points, vectors = np.linalg.eigh(np.diag(k / np.sqrt(4 * k * k - 1), -1))
    return (points + 1) / 2, vectors[0] ** 2 / (vectors[0] ** 2).sum()


class Aligned:
    """Arrays whose last axis is the cases, if there are many, offered with room for the axes of the planes."""

    def __init__(self, arrays: Sequence[Array], case_ndim: int) -> None:
        self._case_ndim = case_ndim
        self._by_ndim = {case_ndim: tuple(arrays)}

    def only(self, cases: Values) -> "Aligned":
        arrays = self._by_ndim[self._case_ndim]
        taken = [np.asarray(each.take(cases, axis=-1)) if each.shape[-1] > 1 else each for each in arrays]
        return Aligned(taken, self._case_ndim)

    def at(self, ndim: int) -> tuple[Array, ...]:
        if ndim <= self._case_ndim:
            return self._by_ndim[self._case_ndim]
        if ndim not in self._by_ndim:
            index = (..., *[None] * (ndim - self._case_ndim), *[slice(None)] * self._case_ndim)
            self._by_ndim[ndim] = tuple(array[index] for array in self._by_ndim[self._case_ndim])
        return self._by_ndim[ndim]


class Kernel:
    """One section, or several of one make-up (see `in_kernels`), whose cases are then the last axis of every array.

    A plane is the strain at the top face and the curvature, sagging positive: strain = top − curvature·depth.
    Forces are in N, and moments in N·mm about the centroid of the gross outline.
    """

    def __init__(self, sections: Section | Sequence[Section]) -> None:
        many = [sections] if isinstance(sections, Section) else sections
        self.shape: tuple[int, ...] = () if isinstance(sections, Section) else (len(many),)
        numbers: list[float] = []
        materials: list[Material] = []
        outline: list[float] = []
        for section in many:
            outline += _add_parts(section, numbers, materials)
        self.height, self.centroid, self.force_scale = np.array(outline).reshape(*self.shape, 3).T
        self.strip_count, self.row_count = len(many[0].strips), len(many[0].rows)
        # Top, bottom, width and prestrain of each part, and its place in the list of distinct materials.
        self.parts = np.fromiter(numbers, float, len(numbers)).reshape(*self.shape, -1, 4).T
        identities = list(map(id, materials))
        distinct = dict(zip(identities, materials, strict=True))
        self.materials = list(distinct.values())
        place = {key: index for index, key in enumerate(distinct)}
        self.material_of_part = np.fromiter(map(place.get, identities), int).reshape(*self.shape, -1).T
        self.falls = any(material.diagram.falls for material in self.materials)
        self.takes_tension = all(strip.concrete.takes_tension for strip in many[0].strips)
        self._cell_sets = self._cut_into_cells(materials[: len(self.material_of_part)])

    def chunks(self, count: int) -> list[slice]:
        """Slices of so many cases of one section, each few enough to solve together in little memory."""
        at_once = max(_CELLS_AT_ONCE * 4 // len(self._cell_sets[0].at(0)[1]), 1)
        return [slice(start, start + at_once) for start in range(0, count, at_once)]

    def _cut_into_cells(self, make_up: list[Material]) -> list[Aligned]:
        table: list[tuple[float, ...]] = []
        first_piece, terms = [], 2
        for material in self.materials:
            first_piece.append(len(table))
            for low, high, origin, coefficients in material.diagram.pieces:
                table.append((high, low, origin, *coefficients, *_PADDING[len(coefficients) - 1 :]))
                terms = max(terms, len(coefficients))
        columns, first_of_part = np.array(table).T, np.array(first_piece)[self.material_of_part]

        def cell_set(parts: Iterable[int], terms: int, degree: int) -> Aligned:
            part, piece = np.array([(j, k) for j in parts for k in range(len(make_up[j].diagram.pieces))]).T
            pieces = columns[: 3 + terms].take((first_of_part[part].T + piece).T, axis=1)
            top, bottom, width, prestrain = self.parts.take(part, axis=1)
            strains = pieces[:3] + prestrain
            points, weights = (each.reshape((-1,) + (1,) * top.ndim) for each in gauss(degree))
            # Highest power first, for Horner's rule.
            weighted = (pieces[:2:-1] * width)[:, None] * weights
            return Aligned((strains[:2], top, bottom, strains[2], points, *weighted), len(self.shape))

        if not self.shape:
            return [cell_set(range(len(make_up)), terms, terms - 1)]
        # One section pays for each array, and many for each point: a thin row of linear steel needs only one.
        rows = range(self.strip_count, self.strip_count + self.row_count)
        return [cell_set([j for j in range(len(make_up)) if j not in rows], terms, terms - 1), cell_set(rows, 2, 0)]

    def only(self, cases: Values) -> "Kernel":
        """The kernel of some of its many sections."""
        part = copy(self)
        part.shape = (len(cases),)
        part.height, part.centroid, part.force_scale = self.height[cases], self.centroid[cases], self.force_scale[cases]
        part.parts, part.material_of_part = self.parts[..., cases], self.material_of_part[:, cases]
        part._cell_sets = [cells.only(cases) for cells in self._cell_sets]
        return part

    def axial(self, top: Values, curvature: Values) -> Values:
        N = 0.0
        for cells in self._cell_sets:
            N += np.add.reduce(_gauss_forces(cells, top, curvature)[0], axis=(0, 1))
        return N

    def forces(self, top: Values, curvature: Values) -> tuple[Values, Values]:
        """N and M."""
        N = M = 0.0
        for cells in self._cell_sets:
            force, depth = _gauss_forces(cells, top, curvature)
            moment = np.subtract(self.centroid, depth, out=depth)
            moment *= force
            N += np.add.reduce(force, axis=(0, 1))
            M += np.add.reduce(moment, axis=(0, 1))
        # A symmetric section at an even strain shows 0, not the rounding of its terms.
        return N, M * (abs(M) > _ROUNDING * self.force_scale * self.height)


def _gauss_forces(cells: Aligned, top: Values, curvature: Values) -> tuple[Array, Array]:
    """The force at each Gauss point of each cell, and its depth."""
    ndim = max(getattr(top, "ndim", 0), getattr(curvature, "ndim", 0))
    bounds, upper, lower, origin, points, highest, *coefficients = cells.at(ndim)
    edges = (top - bounds) / (curvature + NO_CURVATURE)
    np.maximum(edges, upper, out=edges)
    np.minimum(edges, lower, out=edges)
    start = edges[0]
    length = edges[1] - start
    depth = points * length
    depth += start
    strain = depth * -curvature
    strain += top - origin
    force = highest * strain
    for coefficient in coefficients[:-1]:
        force += coefficient
        force *= strain
    force += coefficients[-1]
    force *= np.abs(length, out=length)
    return force, depth


def _add_parts(section: Section, numbers: list[float], materials: list[Material]) -> tuple[float, float, float]:
    """Append the section's parts, and return its height, its centroid and the size of its forces."""
    top = gross = first_moment = strength = 0.0
    for width, height, concrete in section.strips:
        numbers += (top, top + height, width, 0.0)
        materials.append(concrete)
        area = width * height
        gross += area
        first_moment += area * (top + height / 2)
        strength += area * concrete.Rb
        top += height
    for row in section.rows:
        area, depth, steel, prestress = row[:4]
        upper, lower = depth - _HALF_BAR, depth + _HALF_BAR
        numbers += (upper, lower, area / (lower - upper), row.prestrain if prestress else 0.0)
        materials.append(steel)
        strength += area * steel.Rs
    for row in section.rows if section.deduct else ():
        upper, lower = row.depth - _HALF_BAR, row.depth + _HALF_BAR
        numbers += (upper, lower, -row.area / (lower - upper), 0.0)
        materials.append(section.strip_at(row.depth).concrete)
    return top, first_moment / gross, strength


def in_kernels(sections: Sequence[Section]) -> Iterator[tuple[Any, Kernel]]:
    """Kernels that cover any sections between them, each after the index of its sections in the sequence."""
    if len(sections) == 1:
        yield 0, Kernel(sections[0])
        return
    # Once it has freed a block this large, glibc keeps the pages of smaller arrays. That halves the solver's time.
    np.empty(2_000_000)
    groups: dict[tuple[Any, ...], list[int]] = {}
    # Most sections share their materials, so their make-up is worked out once for each list of materials.
    group_of: dict[tuple[int, ...], list[int]] = {}
    for index, (strips, rows, deduct) in enumerate(sections):
        materials: list[Material] = list(map(_material_of, strips + rows))
        if deduct:
            materials += [sections[index].strip_at(row.depth).concrete for row in rows]
        identities = (len(strips), deduct, *map(id, materials))
        if identities not in group_of:
            group_of[identities] = groups.setdefault((len(strips), deduct, *map(_kind, materials)), [])
        group_of[identities].append(index)
    for (_, _, *make_up), indices in groups.items():
        at_once = max(1, _CELLS_AT_ONCE // sum(pieces * ((terms + 2) // 2) for pieces, _, terms, _ in make_up))
        for start in range(0, len(indices), at_once):
            chunk = indices[start : start + at_once]
            if len(chunk) == 1:
                yield chunk[0], Kernel(sections[chunk[0]])
            else:
                yield np.array(chunk), Kernel([sections[index] for index in chunk])


def _kind(material: Material) -> tuple[int, bool, int, bool]:
    pieces, falls = material.diagram
    return len(pieces), falls, max([len(piece.coefficients) for piece in pieces]), pieces[0].low < 0
