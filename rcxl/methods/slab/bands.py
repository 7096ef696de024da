"""The forces in parts of a section: in its bars, and in its concrete between depths that differ from plane to plane."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np

from rcxl.materials.concrete import Concrete
from rcxl.materials.diagram import Array
from rcxl.section.geometry import Section, Strip
from rcxl.section.kernel import Kernel

# Few enough for the kernel's arrays to stay in the processor's cache.
_PLANES_AT_ONCE = 1500


class _UnitStrip:
    """A strip one millimetre high. Any part of a layer is this strip with the same face strains, made higher."""

    def __init__(self, width: float, concrete: Concrete) -> None:
        self._width, self._concrete = width, concrete
        self._lows = [piece.low for piece in concrete.diagram.pieces]
        self._highs = [piece.high for piece in concrete.diagram.pieces]
        self._kernels: dict[tuple[int, int], Kernel] = {}

    def forces(self, upper: Array, lower: Array) -> Array:
        """N and M at these face strains. The kernel gets only the pieces of the diagram that these strains reach."""
        strains = np.nan_to_num([upper, lower])
        reached = bisect_left(self._highs, strains.min()), bisect_right(self._lows, strains.max())
        if reached[0] >= reached[1]:
            return 0 * strains
        if reached not in self._kernels:
            diagram = self._concrete.diagram._replace(pieces=self._concrete.diagram.pieces[slice(*reached)])
            strip = Strip(self._width, 1.0, self._concrete._replace(diagram=diagram))
            self._kernels[reached] = Kernel(Section((strip,), ()))
        return np.array(self._kernels[reached].forces(upper, upper - lower))


class Bands:
    """The layers of a section, each with the concrete given for it."""

    def __init__(self, section: Section, concretes: Sequence[Concrete]) -> None:
        self._centroid = section.centroid
        self._layers = [
            (top, bottom, _UnitStrip(strip.width, concrete))
            for (top, bottom, strip), concrete in zip(section.layers, concretes, strict=True)
        ]

    def forces(self, top: Array, slope: Array, start: Array, end: Array) -> Array:
        """N and M from the depth `start` to `end`, where the strain is top − slope·depth. All have one shape."""
        shape = start.shape
        top, slope, start, end = (each.ravel() for each in (top, slope, start, end))
        forces = np.zeros((2, len(start)))
        for upper, lower, unit in self._layers:
            firsts, lasts = np.maximum(start, upper), np.minimum(end, lower)
            crossed = np.flatnonzero(lasts > firsts)
            for offset in range(0, len(crossed), _PLANES_AT_ONCE):
                here = crossed[offset : offset + _PLANES_AT_ONCE]
                first, last, strain, tilt = firsts[here], lasts[here], top[here], slope[here]
                axial, moment = unit.forces(strain - tilt * first, strain - tilt * last) * (last - first)
                forces[0, here] += axial
                forces[1, here] += moment * (last - first) + axial * (self._centroid - (first + last) / 2)
        return forces.reshape(2, *shape)


class Bars:
    """Bars displace compressed concrete only, as the stretched concrete near a crack is not on their plane."""

    def __init__(self, section: Section) -> None:
        self._centroid = section.centroid
        self._rows = []
        for row in section.rows:
            around = section.strip_at(row.depth).concrete
            steel = _UnitStrip(row.area, around._replace(diagram=row.steel.diagram))
            self._rows.append((row.depth, row.prestrain, steel))
            if section.deduct:
                self._rows.append((row.depth, 0.0, _UnitStrip(-row.area, around._replace(diagram=around.compression))))

    def forces(self, top: Array, curvature: Array) -> Array:
        forces = np.zeros((2, top.size))
        for depth, prestrain, unit in self._rows:
            strain = (top - curvature * depth - prestrain).ravel()
            axial = unit.forces(strain, strain)[0]
            forces += axial, axial * (self._centroid - depth)
        return forces.reshape(2, *top.shape)
