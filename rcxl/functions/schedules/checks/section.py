"""The strength of a member's section alone, as RC_UTILISATION and RC_BIAXIAL find it."""

from collections.abc import Sequence
from typing import Any

from rcxl.errors import InputError, RcxlError
from rcxl.functions.any_section import read_shape, read_strips_or_shape
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.beam.members import with_options
from rcxl.functions.beam.options import FACTORS
from rcxl.functions.doubts import Remarks
from rcxl.functions.schedules.checks.findings import (
    Case,
    Finding,
    Share,
    joined_scope,
)
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.schedules.tables.loads import Load
from rcxl.functions.scopes import section_scope
from rcxl.functions.states import limit_state_warnings
from rcxl.methods.biaxial.utilisation import biaxial_utilisations
from rcxl.methods.utilisation import bare_utilisations
from rcxl.section.geometry import AnySection, Circle, Section
from rcxl.section.layout import as_shaped

BENDING, BIAXIAL = "bending", "bending about both axes"


def _cells(member: Member) -> dict[str, Any]:
    """With the partial factors among the row's options, which these functions take in the materials."""
    if not member.options:
        return member.cells
    factors = {each.key: each.read(text, key) for each in FACTORS for key, text in member.options if key == each.key}
    concrete, steel = with_options(member.concrete, member.steel, factors)
    return member.cells | {"concrete": concrete, "steel": steel}


def read_section(member: Member) -> AnySection:
    cells = _cells(member)
    section = read_strips_or_shape(
        cells["section"], cells["bars"], cells["concrete"], cells["steel"], {"deduct": member.deduct}
    )
    if member.per_metre and not (isinstance(section, Section) and max(each.width for each in section.strips) == 1000):
        raise InputError("The loads are for a metre of width, so the section must be a strip 1000 mm wide.")
    return section


def section_case(member: Member, at: int) -> Case:
    N, M, My = member.loads[at][:3]
    cells = {**_cells(member), "options": "deduct=yes" * member.deduct}
    if My:
        return Case("RC_BIAXIAL", {**cells, "N": N, "Mx": M, "My": My})
    return Case("RC_UTILISATION", {**cells, "N": N, "M": M}) if N else Case("RC_MULT", cells, M)


def section_finding(member: Member, section: AnySection, places: Sequence[int]) -> Finding:
    """Under the loads in these places."""
    loads, shares = member.loads, {}
    if level := [at for at in places if not loads[at].My]:
        N, M = [loads[at].N * KN for at in level], [loads[at].M * KNM for at in level]
        for at, share in zip(level, bare_utilisations([section] * len(level), N, M), strict=True):
            if isinstance(share, RcxlError):
                raise share
            shares[at] = Share(share, share, BENDING)
    scope = section_scope(max((loads[at].N for at in places), key=lambda N: (N > 0, abs(N))))
    if skew := [at for at in places if loads[at].My]:
        shape = read_shape(**_cells(member), options={"deduct": member.deduct})
        N = [loads[at].N * KN for at in skew]
        M, My = [loads[at].M * KNM for at in skew], [loads[at].My * KNM for at in skew]
        found = biaxial_utilisations(shape, N, M, My)
        # The first load with no solution, if any, is the greatest here, and its state is refused.
        worst = int(found.utilisation.argmax())
        state = found.state(worst)
        shares |= {at: Share(each, each, BIAXIAL) for at, each in zip(skew, found.utilisation.tolist(), strict=True)}
        scope = joined_scope([scope, section_scope(N[worst], tuple(limit_state_warnings(state)), BIAXIAL)])
    greatest = {shares[at].governs: (shares[at].utilisation, at) for at in sorted(shares, key=shares.__getitem__)}
    return Finding(shares, scope, lambda at: section_case(member, at), greatest)


def in_both_senses(member: Member, loads: Sequence[Load]) -> list[Load]:
    """The loads, and each again with My reversed, unless the section is the same either way."""
    if not any(load.My for load in loads) or _is_symmetric(member):
        return list(loads)
    return [*loads, *(load._replace(My=-load.My) for load in loads if load.My)]


def _is_symmetric(member: Member) -> bool:
    try:
        with Remarks():
            shape = as_shaped(read_shape(member.section, member.bars, member.concrete, member.steel, {}))
    except RcxlError:
        return True  # The check will give the cause.
    middle = shape.centroid[0]
    marks = [(bar.x, bar.y, bar.area, bar.steel.name, bar.prestress) for bar in shape.bars]
    for region in shape.regions:
        for _, outline in region.signed_outlines:
            points = [(outline.x, outline.y)] if isinstance(outline, Circle) else outline.points
            marks += [(x, y, outline.area, region.concrete.name, 0.0) for x, y in points]
    left, right = (
        sorted((round(side * (x - middle), 3), round(y, 3), round(area, 3), *rest) for x, y, area, *rest in marks)
        for side in (1, -1)
    )
    return left == right
