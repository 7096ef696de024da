"""The moment-curvature path of a shaped section about x: My stays 0, unless the neutral axis is held level."""

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.balance import SMALL_STRAIN, LoadLine, Points, balance, size_of
from rcxl.section.biaxial_state import AnyState, BiaxialState
from rcxl.section.capacity import MOST_RESIDUAL, Equilibrium
from rcxl.section.failure import limit_after
from rcxl.section.geometry import AnySection, Section, ShapedSection
from rcxl.section.path import NO_BALANCE, BendingPath, Path
from rcxl.section.search import Values
from rcxl.section.shape_capacity import solver_of
from rcxl.section.state import PEAK


class ShapePath(BendingPath[BiaxialState]):
    """Its curvature is that about x."""

    def __init__(self, section: ShapedSection, N: float = 0.0, sense: float = 1.0) -> None:
        self.section, self.sense, self._solver = section, sense, solver_of(section)
        self.moment_scale = self._solver.kernel.force_scale * section.height
        load = np.array([N], dtype=float), np.array([sense])
        self._end_state = self._solver.bending_about_x(*load).state(0)
        if np.isnan(self._end_state.M):
            raise self._solver.no_limit_state(N)
        even = self._solver.even_states(load[0]).state(0)
        self.N = even.N if abs(even.N - N) > 1e-12 * self._solver.kernel.force_scale else N
        self.end, self.crack, known = _about_x(self._end_state), None, [even, self._end_state]
        if self._solver.kernel.takes_tension:
            crack = self._solver.bending_about_x(*load, cracking=True).state(0)
            if 0 < sense * crack.curvature_x < sense * self.end.curvature * (1 - 1e-6):
                self.crack = _about_x(crack)
                known.insert(1, crack)
        self._even = np.array(even[1:])[:, None]
        self._known_planes = np.array([state[1:4] for state in known]).T

    @property
    def end_state(self) -> BiaxialState:
        return self._end_state

    def moments(self, curvature: Values) -> Values:
        return self._solved(np.ravel(curvature))[1][1].reshape(np.shape(curvature))[()]

    def state_at(self, curvature: float) -> BiaxialState:
        planes, forces = self._solved(np.array([curvature]))
        return BiaxialState(self.section, *planes[:, 0].tolist(), *forces[:, 0].tolist())._replace(N=self.N)

    def table(self, points: int, beyond_peak: int = 0) -> Array:
        planes, forces = self._solved(self.steps(points))
        planes[:, -1], forces[:, -1] = self._end_state[1:4], self._end_state[4:]
        if beyond_peak and self._end_state.governs == PEAK:
            falling = self._beyond_peak(beyond_peak)
            planes, forces = np.hstack([planes, falling]), np.hstack([forces, self._solver.kernel.forces(falling)])
        states = (BiaxialState(self.section, *column) for column in np.vstack([planes, forces]).T.tolist())
        return np.array([(state.curvature_x, state.Mx, *state.faces) for state in states]).T

    def _line(self, count: int) -> LoadLine:
        model = self._solver.model
        fixed, moment = model.from_forces[:, :1] * self.N, model.from_forces[:, 1:2] * self.sense
        return LoadLine.towards(model, fixed.repeat(count, axis=1), (moment / size_of(moment)).repeat(count, axis=1))

    def _balanced(self, guess: Array) -> tuple[LoadLine, Points]:
        """The equilibria with the same curvatures about x as these planes."""
        line = self._line(guess.shape[1])
        place = line.along_axes(self._solver.model.from_plane @ guess)
        with np.errstate(all="ignore"):
            return line, balance(line, place, size_of(place) / 8 + SMALL_STRAIN / 100)

    def _solved(self, curvature: Array) -> tuple[Array, Array]:
        """The planes and their forces. The first guess is between the states already known."""
        known, tolerance = self._known_planes, MOST_RESIDUAL * self._solver.kernel.force_scale
        guess = np.array([np.interp(self.sense * curvature, self.sense * known[1], each) for each in known])
        guess[1] = curvature
        line, points = self._balanced(guess)
        planes = self._solver.model.to_plane @ line.plane(points.place)
        planes[1] = curvature
        forces = self._solver.kernel.forces(planes)
        # An even strain at a jump of a diagram has no one stress, so only the even state knows its forces.
        at_jump = (curvature == 0) & ~(np.abs(forces[0] - self.N) <= tolerance)
        planes[:, at_jump], forces[:, at_jump] = self._even[:3], self._even[3:]
        if not (np.abs(forces[0] - self.N) <= tolerance).all():
            raise NoSolutionError(NO_BALANCE)
        return self._solver.without_rounding(planes, forces)

    def _beyond_peak(self, points: int) -> Array:
        """The planes of the falling part of the curve, for as long as N is carried within the limit strains."""
        to_plane, peak = self._solver.model.to_plane, self._known_planes[:, -1:]
        line, at_peak = self._balanced(peak)
        last = to_plane @ line.plane(limit_after(line, at_peak).place)
        line, found = self._balanced(peak + (last - peak) * np.linspace(0, 1, points + 1)[1:])
        is_falling = (found.share <= 1 + 1e-9) & (found.travel > at_peak.travel * (1 + 1e-9))
        return (to_plane @ line.plane(found.place))[:, is_falling]


def _about_x(state: BiaxialState) -> Equilibrium:
    return Equilibrium(state.faces[0], state.curvature_x, state.N, state.Mx, 1.0)


def path_type(section: AnySection) -> type[BendingPath[AnyState]]:
    return Path if isinstance(section, Section) else ShapePath
