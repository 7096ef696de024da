"""Tables of a section's planes against a rising moment, from which all sections of a span are read at once."""

from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.slab.newton import balance_section
from rcxl.section.path import Path
from rcxl.section.state import State

_NODES = 240
# Crowded at both ends: tension bends from the first strain on, and the moment may level off at cracking.
_UNCRACKED_SHARES = (1 - np.cos(np.linspace(0, np.pi, 81))) / 2


class Branch(NamedTuple):
    """Planes in order of curvature. The moment may dip between them, as it does on cracking."""

    top: Array
    curvature: Array
    M: Array

    def at(self, M: Array) -> tuple[Array, Array]:
        """The top strain and curvature at which a rising moment first reaches each M, within the table."""
        reached = np.maximum.accumulate(self.M)
        M = np.clip(M, reached[0], reached[-1])
        after = np.maximum(np.searchsorted(reached, M), 1)
        before = after - 1
        share = (M - self.M[before]) / np.maximum(self.M[after] - self.M[before], 1e-30)
        top, curvature = (each[before] + share * (each[after] - each[before]) for each in (self.top, self.curvature))
        return top, curvature


def with_tension(path: Path, unloaded: State) -> Branch:
    """From the state under prestress alone, through cracking, to the end of the path."""
    start, uncracked = max(unloaded.curvature, 0.0), path.crack or path.end
    curvature = start + _UNCRACKED_SHARES * (uncracked.curvature - start)
    if path.crack is not None:
        curvature = np.append(curvature, np.geomspace(path.crack.curvature, path.end.curvature, _NODES)[1:])
    top, M = path.at_curvature(curvature)
    for index, known in ((len(_UNCRACKED_SHARES) - 1, uncracked), (-1, path.end)):
        top[index], M[index] = known.top, known.M
    if unloaded.curvature >= 0:
        M[0] = 0.0
        return Branch(top, curvature, M)
    shares = _UNCRACKED_SHARES[:-1]
    guess = unloaded.top + shares * (top[0] - unloaded.top), (1 - shares) * unloaded.curvature
    cambered = np.array([*balance_section(path.kernel, shares * M[0], *guess), shares * M[0]])
    if np.isnan(cambered).any():
        raise NoSolutionError("The section is on the point of cracking or crushing at transfer. Lower the prestress.")
    return Branch(*np.hstack([cambered, (top, curvature, M)]))


def without_tension(path: Path) -> Branch:
    """From zero curvature to the end of a path on which the concrete takes no tension."""
    curvature = np.append(0.0, np.geomspace(1e-3, 1, _NODES) * path.end.curvature)
    top, M = path.at_curvature(curvature)
    top[-1], M[-1] = path.end.top, path.end.M
    return Branch(top, curvature, M)
