"""A beam's whole check: every check that its loads call for, under one load or many."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.methods import spans
from rcxl.methods.beam import cracks_en, detailing, service
from rcxl.methods.beam.bending import Bending, Flexure
from rcxl.methods.beam.checks import Check, Checked, NotChecked
from rcxl.methods.beam.elastic import shape_of
from rcxl.methods.beam.member import HOGGING, SAGGING, BeamLoad, Member, shear_working
from rcxl.methods.beam.torsion import add_torsion
from rcxl.methods.beam.working import Working

# In kN·m. Analysis programs write such noise at a pinned end, and it must not call for bars at the other face.
NO_MOMENT = 0.005
# Above this share of the concrete's squash load, a member is a column.
MOST_COMPRESSION = 0.1
DEEP_BEAM = 3
TOO_DEEP = f"Plane sections do not hold in a span under {DEEP_BEAM} times the height."
SWAPPED = "The service moment exceeds the design moment. Are they the right way round?"
_OTHER_FACE = "The service moment has the opposite sign to M. Both are negative where the beam hogs."
NO_COVER = "The stirrups would stand out of the concrete. Give the distance to the bars' centre, not their cover."
# SP 63's factor on the concrete where only permanent and long-term loads act.
LONG_TERM_FACTOR = 0.9
LONG_TERM = "long-term load alone"
MOSTLY_LONG_TERM = (
    "Nearly all the load is long-term. SP 63 then takes 0.9 of Rb and Rbt, which may govern: check with gamma_b=0.9."
)
# As a share of the design moment. The weight of the member and its floor is seldom less.
LEAST_LONG_TERM = 0.2
HARDLY_LONG_TERM = (
    "The long-term service moment is under a fifth of the design moment. Crack width and deflection rest on it: "
    "does it include the self-weight?"
)
_NO_STIRRUPS = "None were given, and the code requires stirrups in a beam."
AS_A_SLAB = "It is checked as a slab strip, which needs no least stirrups. For a beam, give the option slab=no."


class SpanRules(NamedTuple):
    """How a span is held and loaded. `ends` are its service end moments in kN·m, sagging positive."""

    support: str = spans.SIMPLE
    loading: str = spans.UNIFORM
    shear_span: float | None = None
    ends: tuple[float, float] = (0.0, 0.0)


@dataclass
class WholeCheck:
    """One load's checks. `workings` holds the calculation of each subject, with the sense that it took."""

    member: Member
    load: BeamLoad
    bending: Bending | None = None
    workings: dict[str, tuple[Working, float]] = field(default_factory=dict)
    not_checked: list[NotChecked] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    direct: list[Check] = field(default_factory=list)
    span: spans.Span | None = None

    def skip(self, name: str, reason: str, gap: bool = False) -> None:
        self.not_checked.append(NotChecked(name, reason, gap))

    def attempt(self, name: str, work: Callable[[], object]) -> None:
        """A check that was asked for and cannot be made is a gap. The others still stand."""
        try:
            work()
        except RcxlError as error:
            self.skip(name, str(error), gap=True)

    @property
    def checked(self) -> Checked:
        workings = [working for working, _ in self.workings.values()]
        checks = [*self.direct, *(check for working in workings for check in working.checks)]
        checks.sort(key=lambda check: check.detailing)
        cautions = [*self.cautions, *(text for working in workings for text in working.cautions)]
        return Checked(checks, self.not_checked, cautions, self._beyond)

    @property
    def _beyond(self) -> list[str]:
        """What the code asks of such a member, and is never checked here."""
        member, height = self.member, self.member.profile.height
        applies = {
            "torsion": not self.load.T,
            "slenderness": self.load.N > 0,
            LONG_TERM: member.weaker_long_term,
            "side bars": not member.slab and (height > 700 if member.to_sp63 else height >= 1000),
            "distribution bars": member.slab,
            "punching": member.slab,
        }
        return [*(name for name, holds in applies.items() if holds), "anchorage", "cover"]


class Beam:
    """What does not depend on the load is worked out once."""

    def __init__(self, member: Member, rules: SpanRules | None = None, N_long: float | None = None) -> None:
        self.member, self._rules, self._N_long = member, rules or SpanRules(), N_long
        self._flexure = Flexure(member)
        self._gaps = detailing.gap_working(member)
        self._amounts: dict[float, Working] = {}
        self._sized = all(layer.groups for layer in member.profile.layers)
        self._unbent = SAGGING if member.profile.tension else HOGGING

    def check(self, loads: Sequence[BeamLoad]) -> list[Checked | RcxlError]:
        return [each if isinstance(each, RcxlError) else each.checked for each in self.work(loads)]

    def work(self, loads: Sequence[BeamLoad]) -> list[WholeCheck | RcxlError]:
        bent = [load for load in loads if load.M is not None]
        bendings = iter(self._flexure.under([load.M or 0.0 for load in bent], [load.N for load in bent]))
        found: list[WholeCheck | RcxlError] = []
        for load in loads:
            bending = None if load.M is None else next(bendings)
            try:
                found.append(bending if isinstance(bending, RcxlError) else self._whole(load, bending))
            except RcxlError as error:
                found.append(error)
        return found

    def _sense(self, M: float) -> float:
        return self._unbent if abs(M) < NO_MOMENT else math.copysign(1, M)

    def _whole(self, load: BeamLoad, bending: Bending | None) -> WholeCheck:
        whole = WholeCheck(self.member, load, bending)
        sense = self._sense(load.M if load.M is not None else load.M_service or load.M_long or 0.0)
        if bending:
            whole.direct.append(bending.check)
            whole.cautions += bending.cautions
        else:
            whole.skip("bending", "No M was given.", gap=bool(load.N))
        if load.V is None and not load.T:
            whole.skip("shear", "No V was given.")
        else:
            whole.attempt("shear", lambda: self._shear(whole, sense))
        self._service(whole, sense)
        self._layout(whole, sense)
        strength = self.member.data.values["Rb" if self.member.to_sp63 else "fcd"]
        if 1e3 * max(load.N, load.N_service or 0.0) > MOST_COMPRESSION * strength * self.member.profile.area:
            whole.skip("slenderness", "So large an N makes this a column. Use RC_CHECK_COLUMN.", gap=True)
        if load.span and load.span * (2 if self._rules.support == spans.CANTILEVER else 1) < (
            DEEP_BEAM * self.member.profile.height
        ):
            whole.skip("deep beam", TOO_DEEP, gap=True)
        if self.member.slab:
            whole.cautions.append(AS_A_SLAB)
        return whole

    def _shear(self, whole: WholeCheck, sense: float) -> None:
        member, load = self.member, whole.load
        face = member.face(sense)
        shear = shear_working(member.code, face.data, load.V or 0.0, load.N)
        whole.workings["shear"] = shear, sense
        if load.T:
            u_M = whole.bending.check.utilisation if whole.bending else 0.0
            whole.attempt("torsion", lambda: add_torsion(member, shear, load.T, load.M or 0.0, u_M))
        if member.stirrups:
            detailing.add_stirrup_rules(member, shear)
            if shear.values.get("c_bar", math.inf) <= member.stirrups.diameter:
                whole.skip("cover", NO_COVER, gap=True)
            if "phi_c" in shear.values and load.M:
                shear.load(M=abs(load.M))
                shear.run(detailing.restraint(member.to_sp63, bool(shear.values.get("h_f"))))
        elif member.needs_stirrups:
            is_flat = member.profile.is_rectangle and member.profile.web >= 4 * member.profile.height
            whole.skip("stirrups", _NO_STIRRUPS + " For a slab strip, give the option slab." * is_flat, gap=True)

    def _service(self, whole: WholeCheck, sense: float) -> None:
        member, load = self.member, whole.load
        M = load.M_long if load.M_service is None else load.M_service
        if M is None:
            is_loaded = bool(load.N_service or self._N_long)
            whole.skip("crack width", "No M_service was given." + " Type 0 if there is none." * is_loaded, is_loaded)
            whole.skip("deflection", "No M_service was given.")
            return
        # Without a service N, tension counts in full and compression not at all.
        N = min(load.N, 0.0) if load.N_service is None else load.N_service
        loads = service.service_load(M, load.M_long, N, self._N_long)
        if abs(M) < NO_MOMENT:
            loads = loads._replace(M=0.0, M_long=0.0)
        whole.cautions += self._load_cautions(whole, loads)
        if load.M is not None and M * load.M < 0 and min(abs(M), abs(load.M)) >= NO_MOMENT:
            whole.skip("crack width at the face that M stretches", _OTHER_FACE, gap=True)
        if load.M_service is None and member.to_sp63:
            whole.skip("crack width under the whole load", "Only M_long was given.")
        whole.attempt("crack width", lambda: self._cracks(whole, loads, sense))
        if load.span is None:
            whole.skip("deflection", "No span was given.")
        else:
            span = spans.make_span(load.span, self._rules.loading, self._rules.shear_span, self._rules.support)
            whole.attempt("deflection", lambda: self._deflection(whole, span, loads))

    def _load_cautions(self, whole: WholeCheck, loads: service.ServiceLoad) -> list[str]:
        """On how the service moments stand to the design moment."""
        M = whole.load.M
        if M is None or abs(M) < NO_MOMENT or M * loads.M < 0:
            return []
        cautions = [SWAPPED] * (abs(loads.M) > abs(M))
        cautions += [HARDLY_LONG_TERM] * (abs(loads.M_long) < LEAST_LONG_TERM * abs(M))
        if self.member.weaker_long_term:
            shear = whole.workings["shear"][0].checks if "shear" in whole.workings else []
            strength = max(check.utilisation for check in (*whole.direct, *shear) if not check.detailing)
            cautions += [MOSTLY_LONG_TERM] * (min(strength, 1) * abs(loads.M_long) > LONG_TERM_FACTOR * abs(loads.M))
        return cautions

    def _cracks(self, whole: WholeCheck, loads: service.ServiceLoad, unbent: float) -> None:
        working, sense = whole.workings["cracks"] = service.crack_working(self.member, loads, unbent)
        shape = shape_of(self.member.face(sense).profile)
        if shape and not self.member.to_sp63:
            working.run(cracks_en.least_steel(shape, loads.N < 0))

    def _deflection(self, whole: WholeCheck, span: spans.Span, loads: service.ServiceLoad) -> None:
        tensile = self.member.data.values.get("Rbt_ser" if self.member.to_sp63 else "fctm", 0.0)
        if -1e3 * loads.N > 0.1 * tensile * self.member.profile.area:
            raise NoSolutionError("The deflection here leaves out N, and this tension would add to it.")
        whole.workings["deflection"] = service.deflection_working(self.member, span, loads, self._rules.ends)
        whole.span = span

    def _layout(self, whole: WholeCheck, sense: float) -> None:
        try:
            if sense not in self._amounts:
                self._amounts[sense] = detailing.amount_working(self.member, sense)
            whole.workings["amount"] = self._amounts[sense], sense
        except InputError as error:
            if self.member.face(sense).profile.tension:
                whole.skip("least steel", str(error), gap=True)
            else:
                whole.direct.append(detailing.no_tension_bars(self.member))
        if self._gaps:
            whole.workings["gaps"] = self._gaps, SAGGING
        elif not self._sized:
            whole.skip("bar gaps", "Some bars were given only as an area.")
        if not (whole.direct or whole.workings):
            raise InputError("There is nothing to check. Give M or V.")
