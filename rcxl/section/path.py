"""The moment-curvature path of one section at a fixed axial force, from zero curvature to the limit state."""

from abc import ABC, abstractmethod
from typing import Any, Generic, Self, TypeVar

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.section.biaxial_state import AnyState
from rcxl.section.capacity import MOST_RESIDUAL, TOLERANCE, Equilibrium, at_share, capacity, cracking, even_forces
from rcxl.section.geometry import Section
from rcxl.section.kernel import Kernel
from rcxl.section.limits import Limits
from rcxl.section.search import Values, every, find_peak, first_root, on_new_axis, where
from rcxl.section.single import single_capacity
from rcxl.section.state import State
from rcxl.section.ultimate import no_limit_state

# Shares of a bracket of the top strain. The root is mostly near its compressed end.
_BRACKET = np.array([0, 0.3, 0.5, 0.75, 1])
_BRACKET_IF_FALLING = np.array([0, 0.4, 0.6, 0.75, 0.85, 0.92, 0.97, 1])
_CURVATURES = np.linspace(0, 1, 25) ** 2

StateType = TypeVar("StateType", bound=AnyState, covariant=True)
NO_BALANCE = "At some curvature no strain plane balances N. Does a diagram jump or drop sharply?"


class BendingPath(ABC, Generic[StateType]):
    """`end` is the capacity in this `sense`. `crack` is the cracking state, where the concrete takes tension.

    `moment_scale` is the size of the section's moments, of which tolerances are shares.
    """

    sense: float
    N: float
    end: Equilibrium
    crack: Equilibrium | None
    moment_scale: float

    @abstractmethod
    def moments(self, curvature: Values) -> Values:
        """For curvatures from zero to the end's."""

    @abstractmethod
    def state_at(self, curvature: float) -> StateType: ...

    @property
    @abstractmethod
    def end_state(self) -> StateType: ...

    @abstractmethod
    def table(self, points: int, beyond_peak: int = 0) -> Array:
        """Rows of curvature, moment, top strain and bottom strain at `steps`, then at so many points after a peak."""

    def steps(self, points: int) -> Array:
        """Even steps of curvature. The one nearest to cracking is moved onto it."""
        curvature = np.linspace(0, self.end.curvature, points)
        if self.crack is not None and points > 2:
            curvature[1 + np.abs(curvature[1:-1] - self.crack.curvature).argmin()] = self.crack.curvature
        return curvature

    def curvature_at(self, M: Values) -> Values:
        """The least curvature at which each moment is reached; NaN before the start and beyond the end."""
        nodes = _CURVATURES * self.end.curvature
        if self.crack is not None:
            uncracked, rest = np.linspace(0, self.crack.curvature, 4), self.end.curvature - self.crack.curvature
            nodes = np.concatenate([uncracked, self.crack.curvature + _CURVATURES[1:] * rest])
        moments = self.moments(nodes)
        moments[-1] = self.end.M

        def excess(curvature: Values) -> Values:
            # Cases that are settled or have no root still come here, and may be anywhere.
            within = np.clip(np.nan_to_num(self.sense * curvature), 0, abs(self.end.curvature))
            return self.sense * (self.moments(self.sense * within) - M)

        excesses = self.sense * (on_new_axis(moments, np.ndim(M)) - M)
        return first_root(excess, on_new_axis(nodes, np.ndim(M)), 10 * TOLERANCE * self.moment_scale, excesses)

    def state_under(self, M: float) -> StateType:
        """The state that a rising moment first reaches at M."""
        curvature = self.curvature_at(M)
        if np.isnan(curvature):
            at = f" at N = {self.N / 1e3:.6g} kN" if self.N else ""
            raise NoSolutionError(
                f"M = {M / 1e6:.6g} kN·m is beyond the capacity{at}, which is {self.end.M / 1e6:.6g} kN·m."
            )
        state = self.state_at(curvature)
        if abs(state.M - M) > MOST_RESIDUAL * self.moment_scale:
            raise NoSolutionError(f"No strain plane balances M = {M / 1e6:.6g} kN·m. Does a diagram jump?")
        return state

    @classmethod
    def towards(cls, section: Any, N: float, M: float) -> Self:
        """The path on which M lies. Prestress or unsymmetric steel can bend a section against the sign of M."""
        path = cls(section, N, -1.0 if M < 0 else 1.0)
        return path if path.sense * (M - path.moments(0.0)) >= 0 else cls(section, N, -path.sense)

    @abstractmethod
    def __init__(self, section: Any, N: float = 0.0, sense: float = 1.0) -> None: ...


class Path(BendingPath[State]):
    """The path of a stack of strips."""

    def __init__(self, section: Section, N: float = 0.0, sense: float = 1.0) -> None:
        self.section, self.sense = section, sense
        self.kernel = Kernel(section)
        self.moment_scale = float(self.kernel.force_scale * self.kernel.height)
        plane = single_capacity(section, N, sense)
        self.end = Equilibrium(*np.array([*plane, 1.0])) if plane else capacity(self.kernel, N, sense)
        if np.isnan(self.end.M):
            raise no_limit_state(section, N)
        self.N = float(self.end.N) if abs(self.end.N - N) > 2 * TOLERANCE * self.kernel.force_scale else N
        self.crack = None
        if self.kernel.takes_tension:
            crack = cracking(self.kernel, N, sense)
            self.crack = crack if abs(crack.curvature) < abs(self.end.curvature) * (1 - 1e-6) else None
        self._even = self._balanced(0.0, 0.0)

    @property
    def end_state(self) -> State:
        return State(self.section, *map(float, self.end[:4]))

    def moments(self, curvature: Values) -> Values:
        return self.at_curvature(curvature)[1]

    def at_curvature(self, curvature: Values) -> tuple[Values, Values]:
        """The top strain and the moment, for curvatures from zero to the end's."""
        if np.ndim(curvature) == 1 and len(chunks := self.kernel.chunks(len(curvature))) > 1:
            return tuple(np.hstack([self.at_curvature(curvature[chunk]) for chunk in chunks]))
        top = self._balanced(curvature, self._even)
        axial, moment = self.kernel.forces(top, curvature)
        tolerance = MOST_RESIDUAL * self.kernel.force_scale
        if not every(abs(axial - self.N) <= tolerance):
            even = even_forces(lambda strain: self.kernel.forces(strain, 0.0), self._even, self.N)
            top, axial, moment = (
                where(curvature == 0, *each) for each in zip((self._even, *even), (top, axial, moment), strict=True)
            )
            if not every(abs(axial - self.N) <= tolerance):
                raise NoSolutionError(NO_BALANCE)
        return top, moment

    def _balanced(self, curvature: Values, even: Values) -> Values:
        """The top strain that balances N. `even` is that at zero curvature, or a guess of it for zero curvature."""
        kernel, top, known = self.kernel, self.end.top, self.end.curvature
        if self.crack is not None:
            uncracked = abs(curvature) <= abs(self.crack.curvature)
            top, known = where(uncracked, self.crack.top, top), where(uncracked, self.crack.curvature, known)
        # Turning a known plane about one face adds compression, and about the other takes it away.
        turned = top - (known - curvature) * kernel.height
        low, high = np.minimum(top, turned), np.maximum(top, turned)
        ndim, tolerance = np.ndim(curvature), 4 * TOLERANCE * kernel.force_scale
        from_even = np.clip(even + on_new_axis(_BRACKET, ndim) * curvature * kernel.height, low, high)

        def residual(top: Values) -> Values:
            return kernel.axial(top, curvature) - self.N

        def root_between(low: Values, high: Values) -> Values:
            nodes = np.concatenate([low + on_new_axis(_BRACKET_IF_FALLING, ndim) * (high - low), from_even])
            return first_root(residual, np.sort(nodes, axis=0), tolerance)

        if ndim and not kernel.falls:
            return first_root(residual, from_even if self.sense > 0 else from_even[::-1], tolerance)
        top = root_between(low, high)
        if kernel.falls and not every(np.isfinite(top)):
            # The force may reach N only briefly, at the peak of a diagram. Past that peak less strain is more stress,
            # so the search starts from a plane that is nowhere above the even strain.
            low = np.minimum(low, even + np.minimum(curvature * kernel.height, 0))
            top = where(np.isnan(top), root_between(low, find_peak(residual, low, high)[0]), top)
        return top

    def table(self, points: int, beyond_peak: int = 0) -> Array:
        curvature, top, M = self.curve(points)
        if beyond_peak:
            curvature, top, M = np.hstack([(curvature, top, M), self.beyond_peak(beyond_peak)])
        return np.array([curvature, M, top, top - curvature * self.kernel.height])

    def curve(self, points: int) -> tuple[Array, Array, Array]:
        """Curvature, top strain and moment at `steps`."""
        curvature = self.steps(points)
        top, moment = self.at_curvature(curvature)
        top[-1], moment[-1] = self.end.top, self.end.M
        return curvature, top, moment

    def beyond_peak(self, points: int) -> tuple[Array, Array, Array]:
        """The falling part of the curve after its end, for as long as N is carried within the limit strains."""
        shares = np.linspace(self.end.share, 1, points + 1)[1:] if self.end.share < 1 else np.empty(0)
        states = at_share(Limits(self.kernel), self.N, self.sense, shares)
        found = self.sense * states.curvature > self.sense * self.end.curvature
        return states.curvature[found], states.top[found], states.M[found]

    def state_at(self, curvature: float) -> State:
        top, moment = self.at_curvature(curvature)
        return State(self.section, float(top), float(curvature), self.N, float(moment))


def state_under(section: Section, M: float, N: float = 0.0) -> State:
    """The state that a rising moment first reaches at M, under the axial force N."""
    return Path.towards(section, N, M).state_under(M)
