"""Sections within the bond length of a crack, where part of the stretched concrete works again.

The compressed concrete, the concrete above the tip of the crack and the steel lie on one plane. Below the tip the
concrete lags behind it: its strain runs straight to that of the paper's (8) at the steel, and keeps that share of the
plane's strain in the cover. The lowest part, of the paper's height (7), is out of action. This is our reading of the
paper's damaged (9) to (11). It is the cracked section at the crack, and the whole one where the bond is complete.
"""

from typing import NamedTuple

import numpy as np

from rcxl.materials.diagram import Array
from rcxl.methods.slab.bands import Bands, Bars
from rcxl.methods.slab.cracking import crack_tip
from rcxl.methods.slab.newton import balance
from rcxl.section.geometry import BarRow
from rcxl.section.kernel import Kernel
from rcxl.section.search import Values, first_root, on_new_axis
from rcxl.section.state import State
from rcxl.steps import Standing, Step

BOND_STEPS = (
    Step(
        "l_s",
        "min(max(0.5*A_bt/A_s*d_s, 10*d_s, 100), 40*d_s, 400)",
        "mm",
        "Greatest spacing of cracks",
        "SP 63 (8.136)",
        Standing.CORROBORATED,
    ),
    Step("l_a", "l_s/2", "mm", "Bond length", "rcxl", Standing.ASSUMED),
)

_TOLERANCE = 1e-6


def tension_rows(cracking: State) -> list[BarRow]:
    """The rows that bridge the first crack: those in the stretched half, or else the deepest."""
    section = cracking.section
    level = min(max(cracking.x, section.height / 2), max(row.depth for row in section.rows))
    return [row for row in section.rows if row.depth >= level]


def steel_depth(cracking: State) -> float:
    rows = tension_rows(cracking)
    return sum(row.area * row.depth for row in rows) / sum(row.area for row in rows)


def bond_givens(cracking: State, diameter: float) -> dict[str, float]:
    """What `BOND_STEPS` start from. `diameter` serves for rows that were given by their area alone."""
    section, rows = cracking.section, tension_rows(cracking)
    height, area = section.height, sum(row.area for row in rows)
    top = height - min(max(height - cracking.x, 2 * (height - steel_depth(cracking))), height / 2)
    stretched = sum(strip.width * max(lower - max(upper, top), 0) for upper, lower, strip in section.layers)
    return {"A_bt": stretched, "A_s": area, "d_s": area / sum(row.area / (row.diameter or diameter) for row in rows)}


class Surroundings(NamedTuple):
    """For each section: the depth and tensile strain of the crack's tip, and the results of (7) and (8) there."""

    tip: Array
    tip_strain: Array
    working_depth: Array
    strain_at_steel: Array

    def of(self, cases: Values) -> "Surroundings":
        return Surroundings(*(each[cases] for each in self))


class BondZone:
    """`p` is the exponent of (7)."""

    def __init__(self, cracking: State, kernel: Kernel, p: float) -> None:
        self.section, self.kernel, self.p = cracking.section, kernel, p
        self.steel_depth = steel_depth(cracking)
        cover = (strip for _, lower, strip in self.section.layers if lower >= self.steel_depth)
        self.eps_btu = min(strip.concrete.eps_btu for strip in cover)
        self._bars = Bars(self.section)
        concretes = [strip.concrete for strip in self.section.strips]
        # New cracks open at their own sites, so concrete between them keeps its last stress.
        stretched = [each._replace(diagram=each.tension.extended().mirrored()) for each in concretes if each.tension]
        self._whole, self._stretched = Bands(self.section, concretes), Bands(self.section, stretched)

    def surroundings(self, top: Array, curvature: Array, distance: Array) -> Surroundings:
        """At distances z/la from cracks with these planes."""
        height, tip = self.section.height, crack_tip(self.section, top, curvature)
        working_depth = height - (height - tip) * (1 - distance) ** self.p
        return Surroundings(tip, curvature * tip - top, working_depth, self.eps_btu * distance * (2 - distance))

    def forces(self, top: Array, curvature: Array, around: Surroundings) -> tuple[Array, Array]:
        """N and M of planes whose last axis is the sections."""
        height, steel = self.section.height, self.steel_depth
        sagging = np.maximum(curvature, 1e-30)
        # Compressed concrete always works, and the lag starts no lower than where the plane has the tip's strain.
        knee = np.clip(
            np.maximum(np.minimum(around.tip, (top + around.tip_strain) / sagging), top / sagging), 0, height
        )
        end = np.maximum(around.working_depth, knee)
        stretch = np.maximum(curvature * steel - top, around.strain_at_steel + 1e-30)
        share = np.where(around.tip < steel, (around.strain_at_steel + 1e-30) / stretch, 1.0)
        at_knee, at_steel = top - curvature * knee, share * (top - curvature * steel)
        slope = (at_knee - at_steel) / np.maximum(steel - knee, 1e-9)
        bands = (
            self._whole.forces(top, curvature, 0 * knee, knee),
            self._stretched.forces(at_knee + slope * knee, slope, knee, np.minimum(end, steel)),
            self._stretched.forces(share * top, share * curvature, np.maximum(knee, steel), end),
        )
        axial, moment = sum(bands, self._bars.forces(top, curvature))
        return axial, moment

    def planes(self, M: Array, around: Surroundings, guess: tuple[Array, Array], most: Array) -> tuple[Array, Array]:
        """The top strains and curvatures under M. `most` is the curvature with no concrete in tension."""
        top, curvature = balance(
            lambda top, curvature, cases: self.forces(top, curvature, around.of(cases)),
            self.kernel,
            M,
            *guess,
            _TOLERANCE,
        )
        lost = np.flatnonzero(~(curvature <= most + 0.02 * np.abs(most)))
        if lost.size:
            top[lost], curvature[lost] = self.bracketed(M[lost], around.of(lost), most[lost])
        return top, curvature

    def bracketed(self, M: Array, around: Surroundings, most: Array) -> tuple[Array, Array]:
        """As `planes`, slowly but surely: the least curvature that reaches M, or `most` if none below it does."""
        height, tolerance = self.section.height, 0.01 * _TOLERANCE * self.kernel.force_scale
        crushing = min(strip.concrete.eps_bu for strip in self.section.strips)
        depths = np.array([0, 0.1, 0.25, 0.5, 1, 1, 1, 1]) * height
        beyond = np.array([0, 0, 0, 0, 0, 0.1, 0.3, 0.6]) * crushing

        def forces(top: Array, curvature: Array) -> tuple[Array, Array]:
            top, curvature = np.broadcast_arrays(top, curvature)
            return self.forces(top, curvature, around)

        def top_at(curvature: Array) -> Values:
            curvature = np.nan_to_num(curvature)
            nodes = on_new_axis(depths, curvature.ndim) * curvature + on_new_axis(beyond, curvature.ndim)
            return first_root(lambda top: forces(top, curvature)[0], nodes, 1e-3 * tolerance)

        nodes = on_new_axis(np.linspace(0, 1, 9) ** 2, 1) * most
        found = first_root(lambda curvature: forces(top_at(curvature), curvature)[1] - M, nodes, tolerance * height)
        curvature = np.where(np.isnan(found), most, found)
        return top_at(curvature), curvature
