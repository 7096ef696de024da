"""The strain planes at which some fibre is exactly at its limit strain.

A plane's `shape` runs from −1 (even tension) through 0..1 (the compressed depth over the height) to 2 (even
compression). Its `sense` is 1 for sagging and −1 for hogging, and its `share` is how much of the limit it uses.
"""

from collections.abc import Iterable
from copy import copy

import numpy as np

from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.diagram import Array
from rcxl.materials.steel import Steel
from rcxl.section.kernel import Aligned, Kernel
from rcxl.section.search import Values, every, where

EVEN_TENSION, EVEN_COMPRESSION = -1.0, 2.0
# Keeps a fibre at the cracking limit on the uncracked side, whatever the rounding.
_JUST_UNCRACKED = 1 - 1e-12


def compression_rule(concrete: Concrete) -> tuple[float, float, float]:
    """A, B and C of the limit strain (A − B·ρ)/(1 + C·ρ), where ρ ≥ 0 is the lesser face strain over the greater.

    SP 63 interpolates the limit between eps_bu and eps_uniform. The pivot of EN 1992 interpolates its inverse.
    """
    if concrete.code is Code.EC2:
        return concrete.eps_bu, 0.0, concrete.eps_bu / concrete.eps_uniform - 1
    return concrete.eps_bu, concrete.eps_bu - concrete.eps_uniform, 0.0


def limits_of(material: Concrete | Steel, uncracked: bool, peak: int | None) -> tuple[float, ...]:
    """A at the top and the bottom of a part, B, C, and an earlier limit in tension."""
    if isinstance(material, Steel):
        earlier = material.peaks[peak] if material.peaks and peak is not None else np.inf
        return material.eps_scu, -material.eps_su, 0.0, 0.0, -earlier
    A, B, C = compression_rule(material)
    return A, A, B, C, -material.eps_btu * _JUST_UNCRACKED if uncracked else -np.inf


def share_used(strains: Values, greatest: Values, least: Values, A: Values, B: Values, C: Values) -> Values:
    """Each fibre's strain over its limit, given the greatest and the least strain of the section's outline."""
    if every(least <= 0):
        return strains / A
    rho = np.maximum(least, 0.0) / np.maximum(greatest, 1e-300)
    return strains * (1 + C * rho) / (A - B * rho)


class Limits:
    """With `uncracked`, the cracking strain of the concrete is a limit too; with `peak`, that one of `Steel.peaks`."""

    def __init__(self, kernel: Kernel, uncracked: bool = False, peak: int | None = None) -> None:
        self.kernel = kernel
        count = kernel.strip_count + kernel.row_count
        table = np.array([limits_of(material, uncracked, peak) for material in kernel.materials]).T
        limits = table.take(kernel.material_of_part[:count], axis=1)
        parts = kernel.parts[:, :count]
        depth = parts[:2].copy()
        depth[:, kernel.strip_count :] = (depth[0, kernel.strip_count :] + depth[1, kernel.strip_count :]) / 2
        # From 1 at the top face to −1 at the bottom.
        level = 1 - depth * (2 / kernel.height)
        A, B, C = limits[:2] + parts[3], limits[2:3], limits[3:4]
        if uncracked or peak is not None:
            # A tendon may be past a peak from the start.
            earlier = np.where(limits[4:] + parts[3] < 0, limits[4:] + parts[3], -np.inf)
            level, A = np.concatenate([level, level]), np.concatenate([A, earlier, earlier])
            B, C = (np.concatenate([each, each, 0 * each, 0 * each]) for each in (B, C))
        self._fibres = Aligned((level, A, B, C), len(kernel.shape))

    def only(self, cases: Values) -> "Limits":
        """The limits of some of the kernel's many sections."""
        part = copy(self)
        part.kernel, part._fibres = self.kernel.only(cases), self._fibres.only(cases)
        return part

    def shares(self, top: Array, curvature: Array) -> Array:
        """Down the first axis, each fibre's strain as a share of its limit."""
        level, A, B, C = self._fibres.at(top.ndim)
        tilt = curvature * (self.kernel.height / 2)
        mean, spread = top - tilt, np.abs(tilt)
        used: Array = share_used(mean + level * tilt, mean + spread, mean - spread, A, B, C)
        return used.reshape(-1, *top.shape)

    def plane(self, shape: Values, sense: Values = 1.0, share: Values = 1.0) -> tuple[Values, Values]:
        """The top strain and the curvature."""
        greater, lesser = where(shape > 1, 1.0, shape), where(shape < 0, -1.0, shape - 1)
        mean, tilt = (greater + lesser) / 2, (greater - lesser) / 2 * sense
        level, A, B, C = self._fibres.at(getattr(tilt, "ndim", 0))
        if not every(shape <= 1):
            rho = np.maximum(lesser, 0.0)
            A = (A - B * rho) / (1 + C * rho)
        used = level * tilt
        used += mean
        used /= A
        size = share / np.maximum.reduce(used, axis=(0, 1))
        return (mean + tilt) * size, 2 * tilt * size / self.kernel.height


def earlier_limit_kinds(materials: Iterable[Concrete | Steel], takes_tension: bool) -> list[tuple[bool, int | None]]:
    """`uncracked` and `peak` for each sharp peak of the diagrams in tension, which a search could step across.

    With little steel, the greatest moment is the one that cracks the concrete.
    """
    kinds: list[tuple[bool, int | None]] = [(True, None)] if takes_tension else []
    if any(isinstance(material, Steel) and material.peaks for material in materials):
        kinds += [(False, 0), (False, 1)]
    return kinds


def earlier_limits(kernel: Kernel) -> list[Limits]:
    kinds = earlier_limit_kinds(kernel.materials, kernel.takes_tension) if kernel.falls else []
    return [Limits(kernel, *kind) for kind in kinds]
