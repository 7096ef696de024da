"""The section under its prestress alone, and the two transformations of the diagrams that are found with it."""

import math
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcxl.errors import InputError, NoSolutionError
from rcxl.materials.concrete import Concrete
from rcxl.materials.diagram import Diagram, Point
from rcxl.methods.slab.cracking import ends_by_cracking, is_crushing, tension_share
from rcxl.methods.slab.newton import balance_section
from rcxl.section.capacity import cracking
from rcxl.section.geometry import Section, Strip
from rcxl.section.kernel import Kernel
from rcxl.section.path import state_under
from rcxl.section.state import State

ORIGINAL, GRADIENT, PRECOMPRESSION = "original", "gradient", "precompression"
# The paper's test of the face strain between two passes.
SETTLED = 0.001
_MOST_PASSES = 40

LevelTable = tuple[Point, ...]


class Factors(NamedTuple):
    """K for the strain gradient, and γ against the level of prestress in a fibre; an empty table is 1 throughout.

    Each four are on the strength and the strains in compression, then on those in tension.
    `fibres` is about the number of fibres in the height, each of which gets its own γ.
    """

    K: tuple[float, float, float, float] = (1.0, 1.0, 1.0, 1.0)
    gamma: tuple[LevelTable, LevelTable, LevelTable, LevelTable] = ((), (), (), ())
    fibres: int = 12


class Pass(NamedTuple):
    """One solution under the prestress, with the diagrams of this stage."""

    stage: str
    state: State


class Fibre(NamedTuple):
    """`level` is σ/Rb, or σ/Rbt and negative in tension. `factors` are the products K·γ."""

    top: float
    bottom: float
    level: float
    factors: tuple[float, ...]


class Transfer(NamedTuple):
    """`section` has the final diagrams, and takes tension only if the one given did. `state` always does."""

    section: Section
    state: State
    passes: tuple[Pass, ...]
    fibres: tuple[Fibre, ...]
    factors: Factors
    precompression: float


def transfer(section: Section, factors: Factors) -> Transfer:
    """It refuses a section that cracks or crushes."""
    passes: list[Pass] = []
    current, fibres = section, []
    if any(K != 1 for K in factors.K):
        # The first pass only starts the iteration, so it may crack where the transformed concrete does not.
        with suppress(NoSolutionError):
            passes.append(Pass(ORIGINAL, unloaded_state(section)))
        fibres = [Fibre(top, bottom, math.nan, factors.K) for top, bottom, _ in section.layers]
        current = _of_fibres(section, fibres)
    passes.append(Pass(GRADIENT if fibres else ORIGINAL, unloaded_state(current)))
    while any(factors.gamma):
        last = passes[-1].state
        fibres = [_fibre(section, last, factors, *bounds) for bounds in _fibre_bounds(section, factors.fibres)]
        current = _of_fibres(section, fibres)
        passes.append(Pass(PRECOMPRESSION, unloaded_state(current)))
        if abs(passes[-1].state.eps_b - last.eps_b) <= SETTLED * abs(passes[-1].state.eps_b):
            _refuse_levels_beyond(factors, fibres)
            break
        if len(passes) >= _MOST_PASSES:
            raise NoSolutionError(f"The transfer stage does not settle in {_MOST_PASSES} passes. Is a gamma too steep?")
    state = passes[-1].state
    return Transfer(current, state, tuple(passes), tuple(fibres), factors, _precompression(section, state))


def unloaded_state(section: Section) -> State:
    """The uncracked state under prestress alone."""
    section = section.with_tension()
    if not any(row.prestress for row in section.rows):
        return State(section, 0.0, 0.0, 0.0, 0.0)
    kernel, zero = Kernel(section), np.zeros(1)
    top, curvature = balance_section(kernel, zero, zero, zero)
    state = State(section, float(top[0]), float(curvature[0]), 0.0, 0.0)
    if not tension_share(state) < 1:
        _refuse_cracking(section, kernel)
        state = state_under(section, 0.0)
    if is_crushing(state):
        raise _crushed()
    return state


def _refuse_cracking(section: Section, kernel: Kernel) -> None:
    for sense, face in ((-1.0, "top"), (1.0, "bottom")):
        last = State(section, *map(float, cracking(kernel, 0.0, sense)[:4]))
        if sense * last.M > 0:
            continue
        if math.isnan(last.M) or is_crushing(last) or not ends_by_cracking(last):
            raise _crushed()
        raise NoSolutionError(
            f"The prestress alone cracks the {face} of the section at transfer: it would take a moment of "
            f"{last.M / 1e6:.4g} kN·m to keep it whole. Lower the prestress or its eccentricity."
        )


def _crushed() -> NoSolutionError:
    return NoSolutionError("The prestress alone crushes the concrete at transfer. Lower it, or use stronger concrete.")


def transformed(concrete: Concrete, R: float, eps: float, Rt: float, epst: float) -> Concrete:
    """The concrete with the stresses and strains of each branch multiplied. Limit strains go with the others."""

    def scaled(diagram: Diagram, strain: float, stress: float) -> Diagram:
        return diagram._replace(pieces=tuple(piece.scaled(strain, stress) for piece in diagram.pieces))

    compression = scaled(concrete.compression, eps, R)
    changed = concrete._replace(
        Rb=R * concrete.Rb,
        diagram=compression,
        compression=compression,
        eps_bu=eps * concrete.eps_bu,
        eps_uniform=eps * concrete.eps_uniform,
        tension=concrete.tension and scaled(concrete.tension, epst, Rt),
        Rbt=concrete.Rbt and Rt * concrete.Rbt,
        Eb=concrete.Eb and R / eps * concrete.Eb,
    )
    return changed.with_tension() if concrete.takes_tension else changed


def _fibre_bounds(section: Section, count: int) -> list[tuple[float, float]]:
    bounds: list[tuple[float, float]] = []
    for top, bottom, strip in section.layers:
        edges = np.linspace(top, bottom, math.ceil(count * strip.height / section.height - 1e-9) + 1).tolist()
        bounds += pairwise(edges)
    return bounds


def _fibre(section: Section, state: State, factors: Factors, top: float, bottom: float) -> Fibre:
    middle = (top + bottom) / 2
    concrete = section.strip_at(middle).concrete
    stress = state.section.strip_at(middle).concrete.diagram.stress(state.strain_at(middle))
    level = stress / (concrete.Rbt if stress < 0 and concrete.Rbt else concrete.Rb)
    gammas = (_gamma(table, level) for table in factors.gamma)
    return Fibre(top, bottom, level, tuple(K * gamma for K, gamma in zip(factors.K, gammas, strict=True)))


def _gamma(table: LevelTable, level: float) -> float:
    return float(np.interp(level, [at for at, _ in table], [gamma for _, gamma in table])) if table else 1.0


def _of_fibres(section: Section, fibres: list[Fibre]) -> Section:
    strips = []
    for top, bottom, _, factors in fibres:
        width, _, concrete = section.strip_at((top + bottom) / 2)
        strips.append(Strip(width, bottom - top, transformed(concrete, *factors)))
    return section._replace(strips=tuple(strips))


def _refuse_levels_beyond(factors: Factors, fibres: list[Fibre]) -> None:
    """A table without negative levels leaves stretched fibres at its first value; none is extrapolated otherwise."""
    least, most = min(fibre.level for fibre in fibres), max(fibre.level for fibre in fibres)
    for table in filter(None, factors.gamma):
        first, last = table[0][0], table[-1][0]
        if most > last > 0 or least < first < 0:
            raise InputError(
                f"A table of gamma covers levels from {first:g} to {last:g}, and the fibres reach "
                f"{most if most > last > 0 else least:.3g} at transfer. Extend the table."
            )


def _precompression(section: Section, state: State) -> float:
    return max(
        strip.concrete.compression.stress(max(state.strain_at(top), state.strain_at(bottom)))
        / section.strip_at((top + bottom) / 2).concrete.Rb
        for top, bottom, strip in state.section.layers
    )
