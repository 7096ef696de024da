"""The limit-force method of SP 63.13330, 8.1: a block of Rb over the compressed zone, and bars at their strengths."""

import re
from typing import NamedTuple

from rcxl.errors import InputError, NoSolutionError
from rcxl.materials.concrete import Concrete
from rcxl.section.geometry import BarRow, Section
from rcxl.steps import Standing, Step, evaluate

XI_R = Step("xi_R", "0.8 / (1 + eps_sel / eps_bu)", "", "Limit of the relative compressed depth", "SP 63 (8.1)")
XI_R_HIGH_STRENGTH = XI_R._replace(expression="0.7 / (1 + eps_sel / eps_bu)", standing=Standing.RECALLED)


def xi_R_step(concrete: Concrete) -> Step:
    """From class B70 up, the code has 0.7 in place of 0.8."""
    grade = re.match(r"B(\d+)", concrete.grade or "")
    return XI_R_HIGH_STRENGTH if grade and int(grade[1]) >= 70 else XI_R


class Block(NamedTuple):
    """`section` is turned so that its top is compressed, and `M` is positive toward that face.

    `forces` are those of its rows, in N, compression positive. `capped` says that x was cut to xi_R·h0.
    """

    section: Section
    N: float
    M: float
    x: float
    h0: float
    xi_R: float
    capped: bool
    forces: tuple[float, ...]


def limit_forces(section: Section, N: float = 0.0, sense: float = 1.0, xi_R: float | None = None) -> Block:
    """Rows in the stretched half work at Rs. Rows within xi_R·h0 work at Rsc, unless the section is better without."""
    if any(row.prestress for row in section.rows):
        raise InputError("The limit-force method here is for sections without prestress. Use RC_MULT.")
    section = section if sense > 0 else section.flipped()
    deepest = max(row.depth for row in section.rows)
    pulled = [row.depth > section.height / 2 or row.depth == deepest for row in section.rows]
    ties = [row for row, is_pulled in zip(section.rows, pulled, strict=True) if is_pulled]
    tension = sum(row.area * row.steel.Rs for row in ties)
    h0 = sum(row.area * row.steel.Rs * row.depth for row in ties) / tension
    if xi_R is None:
        strains = {"eps_sel": max(map(_yield_strain, ties)), "eps_bu": section.strips[0].concrete.eps_bu}
        xi_R = float(evaluate([xi_R_step(section.strips[0].concrete)], strains)["xi_R"])
    if N + tension < 0:
        raise NoSolutionError("The limit-force method needs a compressed zone, and this tension leaves none.")
    levels = sorted(
        {row.depth for row, tie in zip(section.rows, pulled, strict=True) if not tie and row.depth < xi_R * h0}
    )
    blocks = []
    for level in [0.0, *levels]:
        forces = [-row.area * row.steel.Rs if tie else 0.0 for row, tie in zip(section.rows, pulled, strict=True)]
        struts = [k for k, row in enumerate(section.rows) if row.depth <= level]
        strength = sum(section.rows[k].area * section.rows[k].steel.Rsc for k in struts)
        # Bars that could carry all the compression carry only that, and x is 0.
        used = min(1.0, (N + tension) / strength) if strength else 0.0
        for k in struts:
            forces[k] = used * section.rows[k].area * section.rows[k].steel.Rsc
        x, moment, capped = _zone(section, max(N - sum(forces), 0.0), xi_R * h0, h0)
        moment += sum(forces[k] * (h0 - section.rows[k].depth) for k in struts) - N * (h0 - section.centroid)
        blocks.append(Block(section, N, moment, x, h0, xi_R, capped, tuple(forces)))
    best = max(blocks, key=lambda block: block.M)
    if best.capped and N > 0:
        raise NoSolutionError("Under this N the tension bars do not yield (ξ > ξR), as the method needs. Use RC_MULT.")
    return best


def _yield_strain(row: BarRow) -> float:
    return row.steel.Rs / row.steel.Es + (0.002 if row.steel.value("diagram") == "proof" else 0)


def _zone(section: Section, force: float, deepest: float, h0: float) -> tuple[float, float, bool]:
    """The depth of concrete that carries a force, its moment about h0, and whether `deepest` cut it short."""
    moment = 0.0
    for top, bottom, strip in section.layers:
        per_mm = strip.width * strip.concrete.Rb
        needed = top + force / per_mm
        x = min(needed, bottom, deepest)
        moment += per_mm * (x - top) * (h0 - (top + x) / 2)
        force -= per_mm * (x - top)
        if min(needed, deepest) <= bottom:
            break
    return x, moment, x < needed
