"""What a check of a section's strength covers, and what whoever signs it must be told."""

from rcxl.methods.beam_column.weak_axis import sideways_failure
from rcxl.methods.flexure.ductility import failure_cautions
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, steel_of
from rcxl.verdicts import Scope

OTHER_CHECKS = ("shear", "torsion", "crack width", "deflection", "detailing")
_LARGE_BARS = (
    "DBN's partial factor for A500C bars over 22 mm is 1.2, but 1.15 is used. To apply it, add γs = 1.2 to the steel."
)


def strength_scope(state: AnyState, N: float, bending: str = "bending") -> Scope:
    """Of one section at its limit state, under a load whose axial force is N."""
    return section_scope(N, failure_cautions(state) + large_bar_cautions(state.section), bending)


def large_bar_cautions(section: AnySection) -> tuple[str, ...]:
    for each in steel_of(section):
        if each.steel.grade == "A500C" and each.steel.value("gamma_s") == 1.15 and each.thickest > 22:
            return (_LARGE_BARS,)
    return ()


def section_scope(N: float, cautions: tuple[str, ...] = (), bending: str = "bending") -> Scope:
    checked = (bending, "axial force") if N else (bending,)
    slender = ("slenderness", "accidental eccentricity") if N > 0 else ()
    return Scope(checked, (*slender, *OTHER_CHECKS), cautions=cautions)


def member_scope(section: AnySection, length: float, N: float, is_braced: bool) -> Scope:
    """Of a slender member that carries N and bends about x. A failure about its weak axis is a gap."""
    checked = ("bending", "axial force", "slenderness in the plane of bending") if N else ("bending",)
    not_checked = ("bending about both axes", "accidental eccentricity") if N else ()
    sideways = sideways_failure(section, length, N) if N and not is_braced else None
    if sideways is None:
        return Scope(checked, (*not_checked, *OTHER_CHECKS))
    gap = (
        f"The member fails sooner in the other plane, about its weak axis: at {sideways.N / 1e3:.0f} kN, with an "
        f"accidental eccentricity of {sideways.e0:.3g} mm. If it is held sideways, give braced=yes."
    )
    return Scope(checked, (*not_checked, *OTHER_CHECKS), gaps=(gap,))
