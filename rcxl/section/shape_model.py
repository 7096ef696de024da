"""A shaped section as `balance` needs it: with its limit strains, and with planes and forces of like sizes."""

from copy import copy

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.section.balance import Cases
from rcxl.section.geometry import Circle, ShapedSection
from rcxl.section.limits import limits_of, share_used
from rcxl.section.shape_kernel import ShapeKernel


class ShapeModel:
    """Curvatures are multiplied by the radii of gyration, and moments divided by them, so that a thin wall at any
    angle is as easy to solve as a square. A section whose neutral axis is held level has no third strain.

    `uncracked` and `peak` are as for `Limits`.
    """

    def __init__(self, kernel: ShapeKernel, uncracked: bool = False, peak: int | None = None) -> None:
        self.kernel, self.falls, section = kernel, kernel.falls, kernel.section
        about_x, about_y, product = np.array(section.second_moments) / section.area
        scale = np.eye(3)
        scale[1:, 1:] = np.linalg.cholesky([[about_x, product], [product, about_y]])
        size = 2 if section.level else 3
        self.from_plane: Array = scale.T[:size]
        self.to_plane: Array = np.linalg.inv(scale.T).astype(float)[:, :size]
        self.from_forces: Array = self.to_plane.T / kernel.force_scale
        outline, fibres = _fibres(section, uncracked, peak)
        self._outline = slice(outline)
        self._levers = fibres[:, :3] @ self.to_plane
        self._radius, self._A, self._B, self._C = fibres.T[3:, :, None]
        self._is_round = bool(self._radius.any())

    def held_level(self) -> "ShapeModel":
        level = copy(self)
        level.from_plane, level.to_plane, level.from_forces = (
            self.from_plane[:2],
            self.to_plane[:, :2],
            self.from_forces[:2],
        )
        level._levers = self._levers[:, :2]
        return level

    def only(self, cases: Cases) -> "ShapeModel":
        return self

    def forces(self, planes: Array) -> Array:
        forces = self.from_forces @ self.kernel.forces(self.to_plane @ planes.reshape(len(planes), -1))
        return forces.reshape(planes.shape)

    def shares(self, planes: Array) -> Array:
        flat = planes.reshape(len(planes), -1)
        strains = self._levers @ flat
        if self._is_round:
            strains += self._radius * np.hypot(*self.to_plane[1:] @ flat)
        faces = strains[self._outline]
        used: Array = share_used(strains, np.maximum.reduce(faces), np.minimum.reduce(faces), self._A, self._B, self._C)
        return used.reshape(-1, *planes.shape[1:])


def _fibres(section: ShapedSection, uncracked: bool, peak: int | None) -> tuple[int, Array]:
    """The number of fibres on the outline, and a row for each fibre that can reach a limit, those first.

    A row has 1, y and x from the centroid; how much farther toward the compressed side the fibre lies, which is ± the
    radius of a circle; and the A, B and C of `compression_rule`.
    """
    xc, yc = section.centroid
    outline, others = [], []
    for region in section.regions:
        A, _, B, C, cracking = limits_of(region.concrete, uncracked, peak)
        if isinstance(shape := region.outline, Circle):
            places = [(shape.x, shape.y, side * shape.diameter / 2) for side in (1, -1)]
        else:
            places = [(x, y, 0.0) for x, y in shape.points]
        outline += [(1.0, y - yc, x - xc, farther, A, B, C) for x, y, farther in places]
        others += [(1.0, y - yc, x - xc, farther, cracking, 0.0, 0.0) for x, y, farther in places if uncracked]
    for bar in section.bars:
        compression, tension, _, _, earlier = limits_of(bar.steel, uncracked, peak)
        # A tendon may be past a peak from the start.
        limits = [compression, tension, *([earlier] if -np.inf < earlier < -bar.prestrain else [])]
        others += [(1.0, bar.y - yc, bar.x - xc, 0.0, limit + bar.prestrain, 0.0, 0.0) for limit in limits]
    return len(outline), np.array(outline + others)
