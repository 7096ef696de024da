"""From a column's combinations to the design forces on its section, and the utilisation under each."""

from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from rcxl.errors import InputError
from rcxl.materials.diagram import Array
from rcxl.methods.beam.profile import measured
from rcxl.methods.beam.working import Data, Part
from rcxl.methods.biaxial.utilisation import BiaxialCheck, BiaxialUtilisations, biaxial_utilisations
from rcxl.methods.column.arrays import evaluate_arrays
from rcxl.methods.column.geometry import PLANES, Properties, is_round
from rcxl.methods.column.member import Column, Flags, Indices, Loads, Moments
from rcxl.methods.column.slenderness import STOCKY, en_moment, sp_moment
from rcxl.steps import Given, Standing

# Where along the column a case is: with all that the code adds, or at either end as it was given.
DESIGN, THIS_END, OTHER_END = range(3)


class Cases(NamedTuple):
    """Every set of forces that the section is checked for. A combination gives one or more.

    `row` is each case's combination, and `long_term` says that it takes the long-term loads alone. `working` has, by
    plane, the values of the steps. `stability` is SP 63's N over the lesser critical force, NaN where it does not
    apply, and `utilisation` is NaN where the column buckles or the section has no solution.
    """

    row: Indices
    place: Indices
    long_term: Flags
    N: Array
    M: Mapping[str, Array]
    working: Mapping[str, dict[str, Any]]
    stability: Array
    utilisation: Array
    solved: Mapping[bool, tuple[Indices, BiaxialUtilisations]]

    def section_check(self, case: int) -> BiaxialCheck:
        cases, found = self.solved[bool(self.long_term[case])]
        return found.check(int(np.searchsorted(cases, case)))

    def greatest(self, values: Array) -> Indices:
        """For each combination, the case in which the values are greatest."""
        order = np.lexsort((-values, self.row))
        return order[np.flatnonzero(np.diff(self.row[order], prepend=-1))]


def moment_part(column: Column) -> Part:
    return sp_moment(column.determinate, is_round(column.section)) if column.to_sp63 else en_moment(column.sway)


def plane_data(column: Column, properties: Properties, plane: str) -> Data:
    """What the design moment in this plane starts from, apart from the loads."""
    h, I_c, I_s, _, _ = properties.planes[plane]
    axis = "its weak axis" if properties.skew else plane
    givens = [
        *_lengths(column, properties, plane, axis),
        *properties.givens,
        measured("h", h, "mm", f"Depth of the section along {'y' if plane == 'x' else 'x'}"),
        measured("I_c", I_c, "mm⁴", f"Second moment of the concrete about {axis}"),
        measured("I_s", I_s, "mm⁴", f"Second moment of the bars about {axis}"),
    ]
    return column.materials.data.plus(givens)


def _lengths(column: Column, properties: Properties, plane: str, axis: str) -> list[Given]:
    if not column.lengths:
        return []
    l_0 = max(column.lengths.values()) if properties.skew else column.lengths[plane]
    length = Given("l_c", column.actual_length or l_0, "mm", "Length between restraints", "option actual_length")
    if column.actual_length is None:
        # A sway column is at least half as long as its effective length, and EN's imperfection is greater if short.
        halved = column.sway and not column.to_sp63
        title = f"{length.title}, taken as {'half ' * halved}the effective length"
        length = Given("l_c", l_0 / 2 if halved else l_0, "mm", title, "rcxl", Standing.ASSUMED)
    return [Given("l_0", l_0, "mm", f"Effective length about {axis}"), length]


def design_cases(column: Column, properties: Properties, data: Mapping[str, Data], loads: Loads) -> Cases:
    """`data` is that of each plane."""
    row, long_term, loads = _with_long_term_parts(column, loads)
    picked, senses, imperfect, place = _variants(column, properties, data, loads)
    N, working, M = loads.N[picked], {}, {}
    for plane, across in zip(PLANES, reversed(PLANES), strict=True):
        moments = Moments(*(each[picked] for each in loads.moments[plane]))
        known = {
            **data[plane].values,
            **_in_sense(moments, senses[plane]),
            "N": N,
            "N_l": loads.N_long[picked],
            "M_across": loads.moments[across].greater[picked],
            "y_s": np.where(senses[plane] > 0, *map(properties.planes[plane].arm, (1, -1))),
            "k_i": (imperfect == PLANES.index(plane)).astype(float),
            "sense": senses[plane],
        }
        try:
            working[plane] = evaluate_arrays(moment_part(column).steps, known)
        except NameError as error:
            raise InputError(data[plane].lacking[str(error.name)]) from None
        M[plane] = np.choose(place, [senses[plane] * working[plane]["M_Ed"], moments.M, moments.other]) + 0.0
    stability = _stability(working, place) if column.to_sp63 else N * np.nan
    utilisation, solved = N * np.nan, {}
    for flag in (False, True):
        cases = np.flatnonzero((long_term[picked] == flag) & ~(stability >= 1))
        if cases.size:
            forces = 1e3 * N[cases], *(1e6 * M[plane][cases] for plane in PLANES)
            found = biaxial_utilisations(column.under(flag).section, *forces)
            utilisation[cases], solved[flag] = found.utilisation, (cases, found)
    return Cases(row[picked], place, long_term[picked], N, M, working, stability, utilisation, solved)


def _with_long_term_parts(column: Column, loads: Loads) -> tuple[Indices, Flags, Loads]:
    """SP 63 checks the long-term part by itself too, with weaker concrete. If that is the whole, it is checked once."""
    rows = np.arange(loads.N.size)
    if column.long_term is None:
        return rows, np.zeros(rows.size, dtype=bool), loads
    whole, long = rows[~loads.all_long], rows[loads.long_given]

    def joined(of_whole: Array, of_long: Array) -> Array:
        return np.append(of_whole[whole], of_long[long])

    moments = {
        plane: Moments(*map(joined, each, (each.long, each.long, each.other_long)))
        for plane, each in loads.moments.items()
    }
    N, N_long = joined(loads.N, loads.N_long), joined(loads.N_long, loads.N_long)
    row = np.append(whole, long)
    return row, np.arange(row.size) >= whole.size, loads._replace(N=N, N_long=N_long, moments=moments)


def _variants(
    column: Column, properties: Properties, data: Mapping[str, Data], loads: Loads
) -> tuple[Indices, dict[str, Array], Indices, Indices]:
    """For each case: its load, the sense of bending in each plane, the plane of EN's imperfection, and its place.

    A section that is not symmetric may be weaker under a smaller moment, or one of the other sign. So it is checked at
    its ends too, and in the other sense wherever an end moment or the accidental eccentricity can bend it that way.
    """
    senses: list[list[tuple[Array, Flags]]] = []
    everywhere = np.ones(loads.N.size, dtype=bool)
    for plane in PLANES:
        moments = loads.moments[plane]
        main = np.where(moments.greater < 0, -1.0, 1.0)
        senses.append([(main, everywhere)])
        if not properties.planes[plane].symmetric:
            accidental = np.maximum(loads.N, 0) * _accidental_eccentricity(column, data[plane]) / 1e3
            senses[-1].append((-main, np.minimum(main * moments.M, main * moments.other) < accidental))
    imperfections = range(1 if column.to_sp63 else len(PLANES))
    variants = [(x, y, imperfect, DESIGN) for x, y, imperfect in product(senses[0], senses[1], imperfections)]
    if len(variants) > len(imperfections):
        variants += [(senses[0][0], senses[1][0], 0, place) for place in (THIS_END, OTHER_END)]
    columns = []
    for (sense_x, needed_x), (sense_y, needed_y), imperfect, place in variants:
        rows = np.flatnonzero(needed_x & needed_y)
        columns.append((rows, sense_x[rows], sense_y[rows], np.full(rows.size, imperfect), np.full(rows.size, place)))
    picked, sense_x, sense_y, imperfects, places = map(np.concatenate, zip(*columns, strict=True))
    return picked, {"x": sense_x, "y": sense_y}, imperfects, places


def _accidental_eccentricity(column: Column, data: Data) -> float:
    steps = [step for step in moment_part(column).steps if step.symbol in ("e_a", "alpha_h", "e_i", "e_min")]
    values = evaluate_arrays(steps, data.values)
    return float(max(values.get(symbol, 0) for symbol in ("e_a", "e_i", "e_min")))


def _in_sense(moments: Moments, sense: Array) -> dict[str, Array]:
    here, there = sense * moments.M, sense * moments.other
    M_l = sense * np.where(there > here, moments.other_long, moments.long)
    return {"M_02": np.maximum(here, there) + 0.0, "M_01": np.minimum(here, there) + 0.0, "M_l": M_l + 0.0}


def _stability(working: Mapping[str, dict[str, Any]], place: Indices) -> Array:
    x, y = (
        np.where((each["lam"] > STOCKY) & (each["N"] > 0) & (place == DESIGN), each["N"] / each["N_cr"], np.nan)
        for each in working.values()
    )
    stability: Array = np.fmax(x, y)
    return stability
