"""Equilibrium under a load that grows along a line, found as a testing machine would: by imposing its displacement.

The load is `fixed + factor·direction`. The strain plane is split into its `travel` in that direction, which is
imposed, and the rest, which is free. The free part settles where the strain energy is least, so the equilibrium is a
stable one, and it can be followed up to and over the peak of the load. The last axis of every array is the cases.
"""

from typing import NamedTuple, Protocol, Self

import numpy as np
from numpy.typing import NDArray

from rcxl.materials.diagram import Array

Cases = NDArray[np.intp]

# A strain that is small in any section. It gives a size to a plane that has none.
SMALL_STRAIN = 1e-4
# As shares of the plane: the step for a derivative, and a Newton step so short that the next would be rounding.
_DIFFERENCE, _SETTLED = 1e-8, 1e-7
_ROUNDING = 1e-14
_MOST_ITERATIONS = 120
# A search is given up where the plane is at so many times the limit strains.
_LOST_IF_FALLING, _LOST = 3.0, 1e3


class Model(Protocol):
    """A section whose planes are two or three strains, and whose forces are the matching shares of its strength."""

    @property
    def falls(self) -> bool: ...

    def forces(self, planes: Array) -> Array: ...

    def shares(self, planes: Array) -> Array:
        """Down the first axis, each fibre's strain as a share of each of its limit strains."""

    def only(self, cases: Cases) -> Self:
        """The model of some of its cases, if each has its own section."""


class LoadLine(NamedTuple):
    """`axes[:, 0]` is the unit direction in which the load grows, and the other axes are at right angles to it."""

    model: Model
    fixed: Array
    axes: Array

    @classmethod
    def towards(cls, model: Model, fixed: Array, direction: Array) -> "LoadLine":
        """`direction` has unit length."""
        # Householder's reflection takes the first axis to the direction, and the others to its normals.
        sign = np.where(direction[0] < 0, -1.0, 1.0)
        normal = direction.copy()
        normal[0] += sign
        mirror = np.eye(len(direction))[:, :, None] - normal * normal[:, None] / np.abs(normal[0])
        return cls(model, fixed, -sign * mirror)

    def only(self, cases: Cases) -> "LoadLine":
        return LoadLine(self.model.only(cases), self.fixed[:, cases], self.axes[:, :, cases])

    def plane(self, place: Array) -> Array:
        """The plane at a place that is given along the axes."""
        plane: Array = np.add.reduce(self.axes * place, axis=1)
        return plane

    def along_axes(self, vectors: Array) -> Array:
        components: Array = np.einsum("ijc,i...c->j...c", self.axes, vectors)
        return components

    def response(self, place: Array, step: Array) -> tuple[Array, Array]:
        """The internal forces less the fixed load, and the tangent stiffness, both along the axes."""
        plane = self.plane(place)[:, None]
        planes = np.concatenate([plane, plane + step * self.axes], axis=1)
        forces = self.along_axes(self.model.forces(planes) - self.fixed[:, None])
        return forces[:, 0], (forces[:, 1:] - forces[:, :1]) / step


class Points:
    """A point of each case's load path, as the rows of one array. A point not found is NaN, but for its travel.

    `factor` is that on the growing load, and `share` the greatest share of a limit strain that any fibre uses. `place`
    is the plane along the line's axes; its first row is the `travel`. The rates and `tangent` are with respect to that.
    """

    __slots__ = ("factor", "factor_rate", "place", "rows", "share", "share_rate", "tangent", "travel")

    def __init__(self, rows: Array) -> None:
        size = len(rows) // 2 - 2
        self.rows = rows
        self.factor, self.factor_rate, self.share, self.share_rate, self.travel = rows[:5]
        self.place, self.tangent = rows[4 : 4 + size], rows[4 + size :]

    def only(self, cases: Cases) -> "Points":
        return Points(self.rows[:, cases])

    def where(self, condition: NDArray[np.bool_], other: "Points") -> "Points":
        return Points(np.where(condition, self.rows, other.rows))


def size_of(vectors: Array) -> Array:
    size: Array = np.sqrt(np.add.reduce(vectors * vectors))
    return size


def balance(line: LoadLine, guess: Array, reach: Array, settled: float = _SETTLED) -> Points:
    """The equilibrium at the travel `guess[0]`, by Newton's method, whose first step is no longer than `reach`."""
    size, count = guess.shape
    place, force, stiffness = _settle(line, guess, reach, settled)
    scale = size_of(place) + SMALL_STRAIN
    # Where every bar has yielded the stiffness is nil, and the free part then stays as it is.
    slack = 1e-6 * (size_of(force) + size_of(line.fixed)) / scale + _ROUNDING
    tangent = np.ones((size, count))
    tangent[1:] = -_solve(stiffness[1:, 1:], slack, stiffness[1:, 0])
    plane, step = line.plane(place), _DIFFERENCE * scale / size_of(tangent)
    share, ahead = line.model.shares(np.stack([plane, plane + step * line.plane(tangent)], axis=1)).max(axis=0)
    factor_rate = np.add.reduce(stiffness[0] * tangent)
    return Points(np.concatenate([[force[0], factor_rate, share, (ahead - share) / step], place, tangent]))


def _settle(line: LoadLine, guess: Array, reach: Array, settled: float) -> tuple[Array, Array, Array]:
    """The place, the forces and the stiffness at equilibrium. Each case leaves the loop as soon as it has settled."""
    size, count = guess.shape
    places, forces = guess.copy(), np.empty((size, count))
    stiffnesses = np.full((size, size, count), np.nan)
    cases, place, fixed = np.arange(count), guess.copy(), size_of(line.fixed)
    step, descent = np.zeros((size - 1, count)), np.zeros(count)
    for iteration in range(_MOST_ITERATIONS):
        scale = size_of(place) + SMALL_STRAIN
        force, stiffness = line.response(place, _DIFFERENCE * scale)
        residual, load = size_of(force[1:]), np.abs(force[0]) + fixed
        if iteration:
            # The slope of the energy along the last step says whether that went too far, or not far enough.
            slope = np.add.reduce(force[1:] * step)
            reach = np.where(slope > 0.3 * descent, size_of(step) / 2, reach * (1 + 0.6 * (slope < -0.3 * descent)))
        softest = _least_eigenvalue(stiffness[1:, 1:])
        # Added stiffness keeps the step downhill and within reach. A symmetric section that is all but balanced
        # needs none: it stays symmetric, as it is taken to do when it bends about one axis.
        added = np.maximum(residual / reach - softest, 0.0)
        added[(residual < 1e-7 * load) & (softest * scale < -1e-3 * load)] = 0.0
        step = -_solve(stiffness[1:, 1:], added, force[1:])
        step[:, residual <= _ROUNDING] = 0.0
        descent = -np.add.reduce(force[1:] * step)
        place[1:] += step
        going = (residual > _ROUNDING) & ((residual > settled * load) | (size_of(step) > settled * scale))
        if iteration > 10 and iteration % 4 == 3:
            # Past a peak there may be no equilibrium, and the plane then runs away.
            is_lost = line.model.shares(line.plane(place)).max(axis=0) > (
                _LOST_IF_FALLING if line.model.falls else _LOST
            )
            place[1:, is_lost], going = np.nan, going & ~is_lost
        if not going.all():
            force[0] += np.add.reduce(stiffness[0, 1:] * step) + 0 * place[1]
            places[:, cases], forces[:, cases], stiffnesses[:, :, cases] = place, force, stiffness
            left = going.nonzero()[0]
            if not left.size:
                return places, forces, stiffnesses
            line, place, step = line.only(left), place[:, left], step[:, left]
            cases, fixed, reach, descent = cases[left], fixed[left], reach[left], descent[left]
    places[1:, cases] = forces[:, cases] = np.nan
    return places, forces, stiffnesses


def _least_eigenvalue(matrix: Array) -> Array:
    """Of a symmetric matrix of one or two rows."""
    least: Array = matrix[0, 0]
    if len(matrix) == 2:
        least = (least + matrix[1, 1] - np.hypot(least - matrix[1, 1], matrix[0, 1] + matrix[1, 0])) / 2
    return least


def _solve(matrix: Array, added: Array, right: Array) -> Array:
    """Solve one or two equations, with `added` on the diagonal. Cramer's rule is far quicker here than `linalg`."""
    if len(matrix) == 1:
        return np.asarray(right / (matrix[0] + added))
    a, d, b = matrix[0, 0] + added, matrix[1, 1] + added, (matrix[0, 1] + matrix[1, 0]) / 2
    solution: Array = np.array([d * right[0] - b * right[1], a * right[1] - b * right[0]]) / (a * d - b * b)
    return solution
