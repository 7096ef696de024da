"""The shear stress that fully bonded layers pass to each other."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcxl.methods.slab.member import Slab
from rcxl.section.kernel import Kernel

# The first stretch is this short, in mm, to give the stress at the support.
_AT_SUPPORT = 1.0


class Interface(NamedTuple):
    """The greatest stress `tau` is the mean from `start` to `end`, where the force above has the two `forces`.

    `width` and `Rbt` are the lesser of the two layers'.
    """

    depth: float
    width: float
    Rbt: float
    start: float
    end: float
    forces: tuple[float, float]

    @property
    def force(self) -> float:
        return abs(self.forces[1] - self.forces[0])

    @property
    def tau(self) -> float:
        return self.force / (self.width * (self.end - self.start))


def interfaces(slab: Slab, load: float) -> list[Interface]:
    """The force above an interface is compared from crack to crack, and at the same steps where there are none."""
    sites = slab.crack_sites()[::-1]
    position = np.append((0.0, _AT_SUPPORT), sites[sites > 2 * _AT_SUPPORT])
    planes = slab.plane(load * slab.span.moment(position))
    found = []
    for (_, depth, upper), (_, _, lower) in pairwise(slab.given.layers):
        above = slab.section._replace(
            strips=tuple(strip for top, bottom, strip in slab.section.layers if (top + bottom) / 2 < depth),
            rows=tuple(row for row in slab.section.rows if row.depth <= depth),
        )
        force = np.asarray(Kernel(above).axial(*planes))
        k = int((np.abs(np.diff(force)) / np.diff(position)).argmax())
        width, Rbt = min(upper.width, lower.width), min(upper.concrete.Rbt or 0.0, lower.concrete.Rbt or 0.0)
        forces = float(force[k]), float(force[k + 1])
        found.append(Interface(depth, width, Rbt, float(position[k]), float(position[k + 1]), forces))
    return found
