"""A schedule's member as RC_CHECK_BEAM checks it, and the crack width of any other member as RC_CRACK does."""

from collections.abc import Iterable, Mapping, Sequence

from rcxl.errors import RcxlError
from rcxl.functions.beam.cracks import RC_CRACK
from rcxl.functions.beam.members import read_member
from rcxl.functions.beam.whole import RC_CHECK_BEAM, prepare_beam
from rcxl.functions.doubts import doubt_length
from rcxl.functions.schedules.checks.findings import Case, Finding, finding_of, joined_scope, options_for, share_of
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.schedules.tables.loads import Load
from rcxl.methods import spans
from rcxl.methods.beam.checks import Checked, NotChecked
from rcxl.methods.beam.member import BeamLoad, unborne_force
from rcxl.methods.beam.service import crack_working, service_load
from rcxl.verdicts import Scope

# As a share of the greatest moment in the other sense.
_LEAST_SPAN_MOMENT = 0.1
_ONE_FACE = "Crack width is checked only at the face that the service moment stretches."
_SLENDERNESS = "slenderness"
_NEEDS_A_LENGTH = NotChecked(_SLENDERNESS, "So large an N makes this a column. Give its effective length.", gap=True)


def beam_finding(member: Member) -> Finding:
    options = options_for(member, RC_CHECK_BEAM)
    beam = prepare_beam(**member.cells, stirrups=member.stirrups, options=options)
    span = None if member.span is None else RC_CHECK_BEAM.read("span", member.span)
    is_cantilever = RC_CHECK_BEAM.read("options", options)["support"] == spans.CANTILEVER
    if span and not is_cantilever:
        doubt_length(span, beam.member.profile.height, "span")
    paired = _paired_by_sense(member.loads)
    cautions = (_ONE_FACE,) * (paired != list(member.loads))
    member = member._replace(loads=paired)
    deflecting = _deflecting(member.loads, -1 if is_cantilever else 1)
    loads = [
        _beam_load(load, span if at in deflecting or not load.for_service else None)
        for at, load in enumerate(member.loads)
    ]
    found: dict[int, Checked] = {}
    for at, checked in enumerate(beam.check(loads)):
        if isinstance(checked, RcxlError):
            raise checked
        found[at] = _in_a_schedule(checked, member)

    def worst(places: Iterable[int]) -> int | None:
        return max(places, key=lambda at: share_of(found[at]), default=None)

    def case(at: int) -> Case:
        """A sheet shows design and service forces together, so the load takes the worst of the kind that it lacks.

        The two must bend the beam the same way, or the function would take one's sign for a slip.
        """
        load, strong_ones = paired[at], [k for k in found if paired[k].for_strength]
        design: int | None = at
        if not load.for_strength:
            design = worst([k for k in strong_ones if _bend_alike(paired[k], load)] or strong_ones)
        service: int | None = at
        if not load.for_service:
            service = worst(k for k in found if paired[k].for_service and _bend_alike(load, paired[k]))
        assert design is not None
        strong, served = loads[design], loads[design if service is None else service]
        forces = {"M": strong.M, "V": strong.V, "M_service": served.M_service, "M_long": served.M_long}
        more = options_for(member, RC_CHECK_BEAM, N=strong.N or None, T=strong.T or None, N_service=served.N_service)
        cells = {**member.cells, **forces, "stirrups": member.stirrups, "span": served.span, "options": more}
        return Case("RC_CHECK_BEAM", cells, others=tuple(k for k in (design, service) if k is not None and k != at))

    return finding_of(found, joined_scope([_scope(found), Scope(cautions=cautions)]), case)


def _bend_alike(design: Load, service: Load) -> bool:
    return design.M * (service.M_service or service.M_long or 0) >= 0


def _paired_by_sense(loads: Sequence[Load]) -> list[Load]:
    """An envelope's service moment goes with those of its design moments that have its sign, if any has."""
    if not any(load.for_strength and load.for_service and _bend_alike(load, load) for load in loads):
        return list(loads)
    return [load if _bend_alike(load, load) else load._replace(M_service=None, M_long=None) for load in loads]


def _in_a_schedule(checked: Checked, member: Member) -> Checked:
    """A beam under a large N is sent to the column's check, which a schedule's row gets by its length."""
    if not any(each.name == _SLENDERNESS for each in checked.not_checked):
        return checked
    others = [each for each in checked.not_checked if each.name != _SLENDERNESS]
    return checked._replace(not_checked=others if member.is_column else [*others, _NEEDS_A_LENGTH])


def _beam_load(load: Load, span: float | None) -> BeamLoad:
    M, V = (load.M, load.V) if load.for_strength else (None, None)
    return BeamLoad(M, V, load.N, load.T, load.M_service, load.M_long, load.N_service, span)


def _deflecting(loads: Sequence[Load], sense: int) -> set[int]:
    """The service loads that bend the span its own way.

    A beam that bends almost wholly the other way may be a cantilever. Its worst load then stands, which is refused.
    """
    moments = {at: sense * (load.M_service or load.M_long or 0) for at, load in enumerate(loads) if load.for_service}
    if moments and max(moments.values()) <= -_LEAST_SPAN_MOMENT * min(moments.values()):
        return {min(moments, key=moments.__getitem__)}
    return {at for at, moment in moments.items() if moment > 0}


def crack_finding(member: Member) -> Finding:
    """A column's M_long is part of its design moment, so all of its service moment is taken as long-term."""
    options = options_for(member, RC_CRACK)
    section = read_member(**member.cells, stirrups=None, options=RC_CRACK.read("options", options))
    loads, found = {}, {}
    for at, load in enumerate(member.loads):
        M_long = None if member.length and load.for_strength else load.M_long
        if (M := M_long if load.M_service is None else load.M_service) is not None:
            # Without a service N, tension counts in full and compression not at all.
            loads[at] = service_load(M, M_long, min(load.N, 0.0) if load.N_service is None else load.N_service)
            working, _ = crack_working(section, loads[at])
            found[at] = Checked(working.checks, unborne_force(section, loads[at].N), working.cautions)

    def case(at: int) -> Case:
        M, M_long, N, _ = loads[at]
        return Case("RC_CRACK", {**member.cells, "M": M, "M_long": M_long, "N": N, "options": options})

    return finding_of(found, _scope(found), case)


def _scope(found: Mapping[int, Checked]) -> Scope:
    return joined_scope(dict.fromkeys(checked.scope for checked in found.values()))
