"""The checks that a member calls for, and its outcome. Members are solved together, which is far quicker."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.doubts import Remarks
from rcxl.functions.schedules.checks.beam import beam_finding, crack_finding
from rcxl.functions.schedules.checks.column import column_finding
from rcxl.functions.schedules.checks.coverage import uncovered
from rcxl.functions.schedules.checks.findings import (
    Finding,
    Outcome,
    Share,
    joined_scope,
)
from rcxl.functions.schedules.checks.section import BENDING, read_section, section_case, section_finding
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.schedules.tables.loads import Load
from rcxl.functions.scopes import section_scope
from rcxl.functions.states import limit_state_warnings
from rcxl.methods.utilisation import FULL, Utilisation, utilisations
from rcxl.section.geometry import AnySection
from rcxl.section.ultimate import no_limit_state
from rcxl.verdicts import Scope

_NO_V = Scope(not_checked=("shear",), cautions=("No shear force is given.",))
_NO_SHEAR = "Shear was not checked."


class _Prepared(NamedTuple):
    """A member whose loads have been ranked. With no `findings` it has one load, which bends it about one axis."""

    member: Member
    section: AnySection
    scope: Scope
    findings: Sequence[Finding] = ()
    governing: int = 0


def solve(members: Sequence[Member]) -> list[Outcome | RcxlError]:
    prepared: list[_Prepared | RcxlError] = []
    for member in members:
        try:
            prepared.append(_prepare(member))
        except RcxlError as error:
            prepared.append(error.with_traceback(None))
    sound = [each for each in prepared if isinstance(each, _Prepared)]
    loads = [each.member.loads[each.governing] for each in sound]
    N, M = [load.N * KN for load in loads], [load.M * KNM for load in loads]
    solved = iter(utilisations([each.section for each in sound], N, M) if sound else ())
    return [_outcome(each, next(solved)) if isinstance(each, _Prepared) else each for each in prepared]


def _prepare(member: Member) -> _Prepared:
    if member.ignored:
        left_out: dict[str, Any] = dict.fromkeys(member.ignored, 0.0)
        cautions = (*member.cautions, f"Ignored by the row's options: {', '.join(left_out)}.")
        member = member._replace(loads=[load._replace(**left_out) for load in member.loads], cautions=cautions)
    with Remarks() as remarks:
        section = read_section(member)
        scope = uncovered(member, section)
        findings, gaps = _findings(member, section)
    if remarks or gaps:
        scope = remarks.added_to(scope._replace(gaps=(*scope.gaps, *gaps)))
    if not findings:
        return _Prepared(member, section, scope)
    _, governing = max((share, -at) for finding in findings for at, share in finding.shares.items())
    return _Prepared(member, section, scope, findings, -governing)


def _findings(member: Member, section: AnySection) -> tuple[list[Finding], list[str]]:
    """Those of the checks that the member calls for, and why any of these could not be made."""
    findings: list[Finding] = []
    gaps: list[str] = []

    def attempt(check: Callable[[Member], Finding], name: str) -> bool:
        try:
            findings.append(check(member))
        except RcxlError as error:
            # A schedule of sections may list spans or lengths too. Its rows keep their numbers.
            if isinstance(error, InputError) and check is not crack_finding and (member.stirrups or member.options):
                raise
            gaps.append(f"{name} could not be checked. {error}")
            return False
        return True

    unbent = [at for at, load in enumerate(member.loads) if load.for_strength]
    if member.is_column and attempt(column_finding, "The column as a whole"):
        unbent = []
    if member.is_beam and attempt(beam_finding, "The beam as a whole"):
        # RC_CHECK_BEAM bends about x alone, and keeps the concrete that the bars displace.
        unbent = [at for at in unbent if member.loads[at].My or member.deduct]
    is_checked_whole = bool(findings)
    if member.has_service and not member.is_beam:
        attempt(crack_finding, "Crack width")
    if unbent and (findings or len(member.loads) > 1 or member.loads[0].My or member.exported):
        alone = section_finding(member, section, unbent)
        # Beside a beam's check, it is the beam's that says what is left out.
        findings.append(alone._replace(scope=alone.scope._replace(not_checked=())) if is_checked_whole else alone)
    return findings, gaps


def _outcome(prepared: _Prepared, solved: Utilisation | NoSolutionError) -> Outcome | RcxlError:
    """`solved` is the section under the governing load's N and M, which gives M_ult."""
    member, section, scope, findings, at = prepared
    load, M_ult = member.loads[at], _capacity(section, member.loads[at], solved)
    shares = [Share(0.0, 0.0, "")] * len(member.loads)
    greatest: dict[str, tuple[float, int]] = {}
    for finding in findings:
        greatest |= {name: max(each, greatest.get(name, each)) for name, each in finding.greatest.items()}
        for place, share in finding.shares.items():
            shares[place] = max(share, shares[place])
    cases = (each.case(at) for each in findings if each.shares.get(at) == shares[at])
    case = next(cases, None) or section_case(member, at)
    scopes = [scope, *(each.scope for each in findings)]
    if case.function in ("RC_MULT", "RC_UTILISATION"):
        if isinstance(solved, RcxlError):
            return solved
        # A load without a capacity at its own N never passes.
        if isinstance(M_ult, RcxlError) and solved.utilisation <= FULL:
            return M_ult
        shares[at] = Share(solved.utilisation, solved.utilisation, BENDING)
        cautions = tuple(limit_state_warnings(solved.state))
        scopes.append(Scope(cautions=cautions) if findings else section_scope(load.N, cautions))
        exceeds = "N and M together exceed" if load.N else "M exceeds" if load.M > 0 else "The hogging M exceeds"
        failure = str(M_ult) if isinstance(M_ult, RcxlError) else f"{exceeds} the capacity{_excess(shares[at])}."
    else:
        failure = f"It fails{_excess(shares[at])} in {shares[at].governs}."
    by_load = [(share.utilisation, share.governs) for share in shares]
    scope = _with_shear_stated(joined_scope(scopes), member)
    failure *= shares[at].utilisation > FULL
    return Outcome(by_load, at, M_ult, scope, failure, case, greatest, len(findings) > 1)


def _excess(share: Share) -> str:
    return f" by {100 * (share.utilisation - 1):.4g}%" if share.utilisation < 100 else ""


def _with_shear_stated(scope: Scope, member: Member) -> Scope:
    """A beam with no shear force passes the check of shear, and that is not to be claimed."""
    if "shear" in scope.checked and not member.has_shear:
        return joined_scope([scope._replace(checked=tuple(name for name in scope.checked if name != "shear")), _NO_V])
    if member.has_shear and "shear" not in scope.checked:
        return scope._replace(cautions=(*scope.cautions, _NO_SHEAR))
    return scope


def _capacity(section: AnySection, load: Load, solved: Utilisation | NoSolutionError) -> float | RcxlError:
    if isinstance(solved, RcxlError):
        return solved
    return no_limit_state(section, load.N * KN) if math.isnan(solved.M_ult) else solved.M_ult / KNM
