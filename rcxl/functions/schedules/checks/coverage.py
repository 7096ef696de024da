"""What a member's row gives and none of its checks takes. Unless it is too small to matter, it bars a PASS."""

from collections.abc import Iterator

from rcxl.functions.beam.cracks import RC_CRACK
from rcxl.functions.beam.options import FACTORS
from rcxl.functions.beam.whole import RC_CHECK_BEAM
from rcxl.functions.column.whole import RC_CHECK_COLUMN
from rcxl.functions.schedules.checks.findings import option_keys
from rcxl.functions.schedules.members.rows import Member
from rcxl.methods.beam.profile import profile_of
from rcxl.section.geometry import AnySection, Section
from rcxl.verdicts import Scope

# Every member of a frame has a little torsion and side shear. This share of what plain concrete carries is neglected.
NEGLIGIBLE = 0.1


def uncovered(member: Member, section: AnySection) -> Scope:
    scope = Scope(gaps=(*member.gaps, *_for_other_members(member)), cautions=member.cautions)
    # Only a beam's check takes torsion, and only a column's takes shear along x.
    if not member.is_beam:
        scope = _with_side_force(scope, member, section, "T", "kN·m", "torsion")
    elif not member.is_column:
        scope = _with_side_force(scope, member, section, "Vx", "kN", "sideways shear")
    return scope


def _for_other_members(member: Member) -> Iterator[str]:
    """The long-term parts of the forces are not among these: they change nothing in the check of a section."""
    if not member.is_column:
        if member.length_y is not None:
            yield "length_y was not checked: a column needs its length too."
        if any(load.M_other or load.My_other for load in member.loads):
            yield "The moments at the other end were not checked: a column needs its length too."
    if member.options:
        used = {RC_CHECK_BEAM: member.is_beam, RC_CHECK_COLUMN: member.is_column, RC_CRACK: member.has_service}
        taken = {each.key for each in FACTORS}.union(*(option_keys(each) for each in used if used[each]))
        kind = "column" if member.is_column else "beam" if member.is_beam else "section alone"
        yield from (f"The option {key} is not for a {kind}." for key, _ in member.options if key not in taken)


def _with_side_force(scope: Scope, member: Member, section: AnySection, key: str, unit: str, name: str) -> Scope:
    most = max(abs(getattr(load, key)) for load in member.loads)
    if not most:
        return scope
    scope = scope._replace(not_checked=(*scope.not_checked, name))
    if member.is_whole and most <= NEGLIGIBLE * _plain_strengths(member, section)[key]:
        assumed = f"The {name} is under {NEGLIGIBLE:.0%} of what plain concrete carries, and is neglected (assumed)."
        return scope._replace(cautions=(*scope.cautions, assumed))
    remedy = "Ignore" if member.is_whole else "Give stirrups, or ignore"
    gap = f"A {name} of up to {most:.3g} {unit} was not checked. {remedy} {key} by name, or in the row's options."
    return scope._replace(gaps=(*scope.gaps, gap))


def _plain_strengths(member: Member, section: AnySection) -> dict[str, float]:
    """The torque that cracks the web, and the least shear that it carries, under the member's greatest tension."""
    profile = profile_of(section)
    pieces = section.strips if isinstance(section, Section) else section.regions
    tension = max(0.0, *(-1e3 * load.N / profile.area for load in member.loads))
    spare = min(piece.concrete.Rbt or 0.0 for piece in pieces) - tension
    short, long = sorted((profile.web, profile.height))
    # π/16 is a circle's torsional modulus over its diameter cubed. No rectangle's is less.
    return {"T": spare * 0.196 * short**2 * long / 1e6, "Vx": spare * 0.5 * short * long / 1e3}
