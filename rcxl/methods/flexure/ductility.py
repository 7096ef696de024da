"""What a checker looks at beside a capacity: the depth of compression, the lever arm, and sudden failure."""

from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.concrete import Code, Concrete
from rcxl.section.biaxial_state import AnyState, BiaxialState
from rcxl.section.geometry import Section, concretes_of, steel_of
from rcxl.section.state import State

# Up to this share of Rb·A in compression, a member is judged as a beam.
BEAM_FORCE = 0.05
# SP 63 takes the plastic section modulus of a rectangle as this times the elastic one.
PLASTIC_MODULUS = 1.3
BRITTLE = "The tension bars do not yield, so failure is brittle."
BELOW_CRACKING = "The capacity is less than the cracking moment, so the member fails at its first crack. Add steel."


class Levers(NamedTuple):
    """At right angles to the neutral axis. `h0` is from the most compressed fibre to the resultant of the bars in
    tension, and `z` from that resultant to the resultant of all the compression.
    """

    h0: float
    z: float


def levers(state: AnyState) -> Levers | None:
    """None unless some bars are in tension and some concrete is compressed. The concrete takes no tension."""
    if not state.curvature or state.eps_b <= 0:
        return None
    if isinstance(state, State):
        steel = [(each.force, state.strain_at(each.row.depth)) for each in state.rows]
        at_centroid, work = state.strain_at(state.section.centroid), state.M * state.curvature
    else:
        steel = [(each.force, each.strain + each.bar.prestrain) for each in state.bars]
        at_centroid, work = state.eps_0, state.Mx * state.curvature_x + state.My * state.curvature_y
    ties = [(force, strain) for force, strain in steel if force < 0]
    tension = sum(force for force, _ in ties)
    if not tension or state.N <= tension:
        return None
    # A strain stands for a depth, so the strain at a resultant is the mean of the strains, weighted by the forces.
    at_tension = sum(force * strain for force, strain in ties) / tension
    at_compression = (state.N * at_centroid + work - tension * at_tension) / (state.N - tension)
    curvature = abs(state.curvature)
    return Levers((state.eps_b - at_tension) / curvature, (at_compression - at_tension) / curvature)


def is_beam(state: AnyState) -> bool:
    """Whether the axial force is small enough for the rules for beams to apply."""
    return abs(state.N) < 1 or abs(state.N) <= BEAM_FORCE * state.section.area * concretes_of(state.section)[0].Rb


def is_brittle(state: AnyState) -> bool:
    """Whether a beam fails before its tension bars yield."""
    if not is_beam(state):
        return False
    steel, _, stress = state.farthest_row if isinstance(state, State) else state.farthest_bar
    return -stress < 0.999 * steel.steel.Rs


def cracking_stress(concrete: Concrete) -> float | None:
    """The stress at which the gross elastic section cracks: fctm, or SP 63's service strength on a plastic modulus."""
    is_sp63 = concrete.code is Code.SP63
    try:
        return float(concrete.given("Rbt_n" if is_sp63 else "fctm").value) * (PLASTIC_MODULUS if is_sp63 else 1)
    except InputError:
        return None


def is_weaker_cracked(state: AnyState) -> bool:
    """Whether a beam's capacity is less than its cracking moment, so that it fails as soon as it cracks."""
    if not state.curvature or not is_beam(state):
        return False
    if isinstance(state, State):
        concrete, stress = state.section.strips[-1 if state.curvature > 0 else 0].concrete, _strips_stress(state)
    else:
        concrete = min(state.section.regions, key=lambda region: state.strain_range(region)[0]).concrete
        stress = _shape_stress(state)
    strength = cracking_stress(concrete)
    return strength is not None and -stress < strength


def failure_cautions(state: AnyState) -> tuple[str, ...]:
    """Of a limit state."""
    return (BRITTLE,) * is_brittle(state) + (BELOW_CRACKING,) * is_weaker_cracked(state)


def _axial_stress(state: AnyState) -> float:
    return (state.N + sum(each.area * each.prestress for each in steel_of(state.section))) / state.section.area


def _strips_stress(state: State) -> float:
    """The least stress of the gross elastic section under the state's forces and the prestress."""
    section: Section = state.section
    centroid = section.centroid
    inertia = sum(s.width * ((b - centroid) ** 3 - (t - centroid) ** 3) / 3 for t, b, s in section.layers)
    M = state.M + sum(row.area * row.prestress * (centroid - row.depth) for row in section.rows)
    face = section.height if state.curvature > 0 else 0.0
    return _axial_stress(state) + M * (centroid - face) / inertia


def _shape_stress(state: BiaxialState) -> float:
    section = state.section
    (xc, yc), (about_x, about_y, product) = section.centroid, section.second_moments
    Mx = state.Mx + sum(bar.area * bar.prestress * (bar.y - yc) for bar in section.bars)
    My = state.My + sum(bar.area * bar.prestress * (bar.x - xc) for bar in section.bars)
    determinant = about_x * about_y - product**2
    per_x, per_y = (My * about_x - Mx * product) / determinant, (Mx * about_y - My * product) / determinant
    return _axial_stress(state) - per_x * xc - per_y * yc - section.reach(-per_x, -per_y)
