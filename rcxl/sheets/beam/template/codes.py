"""Each code's worksheet: the very parts that RC_CHECK_BEAM runs, for every case that the template can hold."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcxl.document import Document
from rcxl.functions.beam.options import SP
from rcxl.methods import spans
from rcxl.methods.beam import bending, cracks_en, cracks_sp, deflection, detailing, shear_en, shear_sp
from rcxl.methods.beam.working import Caution, Part, Rule, arithmetic
from rcxl.sheets.beam.template.inputs import IS_CANTILEVER, IS_SLAB, OF_CODE, SETTINGS, TWO_SUPPORTS, setting_symbol
from rcxl.sheets.beam.template.materials import material_steps
from rcxl.sheets.beam.template.places import ALWAYS, LEFT, SPAN, Subject, all_of, by_case, tabulate
from rcxl.sheets.beam.template.section import GAPS, SHAPE
from rcxl.sheets.workings import SP63_SPELLING, SPELLING, retitled
from rcxl.steps import Step, renamed, restated

TIED, SERVICED = "n_w > 0", "given(M_service)"
DEFLECTS = f"{SERVICED} and place == ({LEFT!r} if {IS_CANTILEVER} else {SPAN!r})"
_IS_BEAM = f"not ({IS_SLAB})"
# A cell that may be left empty, by the symbol of the value that it then gives.
_OPTIONAL = {each.symbol: setting_symbol(each) for each in SETTINGS if each.default is None}


class CheckColumn(NamedTuple):
    """A rule in the template's symbols, and the column of its utilisations."""

    rule: Rule
    symbol: str


class CodeSheet(NamedTuple):
    """What the front worksheet takes from a code's."""

    checks: list[CheckColumn]
    cautions: list[Caution]


def _always(title: str, *parts: Part, when: str = ALWAYS) -> Subject:
    return Subject(title, {ALWAYS: parts}, when)


def _span() -> Subject:
    """The span's service moment stands for that at mid-span, as in the function."""
    ends = Part(
        "",
        (
            arithmetic("M_mid", "M_ser", "kN·m", "Service moment at mid-span"),
            arithmetic("M_left", "at(M_service, 1) + 0", "kN·m", "Service moment at the left support"),
            arithmetic("M_right", "at(M_service, 3) + 0", "kN·m", "Service moment at the right support"),
        ),
    )
    cases: dict[str, Sequence[Part]] = {}
    for loading in (spans.UNIFORM, spans.POINT):
        loaded = f" and loading == {loading!r}"
        cases[f"support == {TWO_SUPPORTS!r}{loaded}"] = [ends, deflection.span_factor(spans.SIMPLE, loading, True)]
        cases[IS_CANTILEVER + loaded] = [deflection.span_factor(spans.CANTILEVER, loading, False)]
    return Subject("Span", cases, DEFLECTS)


def _deflection(to_sp63: bool) -> Iterator[Subject]:
    if not to_sp63:
        ageing = {
            case: [deflection.notional_size(SHAPE, case == IS_SLAB), deflection.CREEP, deflection.SHRINKAGE]
            for case in (IS_SLAB, _IS_BEAM)
        }
        yield Subject("Creep and shrinkage", ageing, DEFLECTS)
    for part in (deflection.curvature_sp if to_sp63 else deflection.curvature_en)(SHAPE, short_part=True):
        yield _always(part.title, part, when=DEFLECTS)
    limit = deflection.LIMIT_SP if to_sp63 else deflection.LIMIT_EN
    yield Subject("Limit of the deflection", {"n_lim == 0": [limit], "n_lim > 0": [deflection.OWN_LIMIT]}, DEFLECTS)


def _tightest_gap(to_sp63: bool) -> Part:
    """The rule for a clear gap, at whichever gap comes nearest to its least."""
    part = detailing.clear_gap(to_sp63)
    [least], [rule] = part.steps, part.rules
    steps, shares = [], {}
    for gap, thicker, placed in GAPS:
        names = {least.symbol: f"{gap}_min", "phi_gap": f"({thicker})", "gap_0": f"({placed})"}
        title = f"Least that ${gap}$ may be"
        steps.append(restated(least, names)._replace(title=title, printed_as=f"s_{gap}_min"))
        shares[gap] = gap.replace("gap", "r")
        steps.append(arithmetic(shares[gap], f"{gap}_min / {gap} if given({gap}) else 0", "", "Their ratio"))
    steps.append(arithmetic("u_gap", f"max({', '.join(shares.values())})", "", "The greatest ratio"))
    for symbol, ending, title in (("gap", "", "The gap that has it"), ("gap_min", "_min", "Its least")):
        chosen = by_case({f"u_gap == {share}": gap + ending for gap, share in shares.items()})
        steps.append(arithmetic(symbol, chosen, "mm", title))
    return replace(part, steps=tuple(steps), rules=(rule._replace(when="u_gap > 0"),))


def _subjects(to_sp63: bool) -> Iterator[Subject]:
    clause = bending.CLAUSE_SP if to_sp63 else bending.CLAUSE_EN
    yield _always("Bending", Part("", (), (Rule("bending", "M", "M_ult", "kN·m", clause),)))
    shear = {
        case: [shear_sp.shear(tied, False, loaded=True) if to_sp63 else shear_en.shear(tied, False)]
        for case, tied in ((TIED, True), ("n_w == 0", False))
    }
    yield Subject("Shear", shear)
    rules = {case: [detailing.stirrup_rules(to_sp63, True, case == IS_SLAB, True)] for case in (IS_SLAB, _IS_BEAM)}
    yield Subject("Rules for the stirrups", rules, TIED)
    yield _always("Stirrups round compression bars", detailing.restraint(to_sp63, True), when=f"{TIED} and n_c > 0")
    cracks = cracks_sp if to_sp63 else cracks_en
    yield _always("Cracking moment", cracks.cracking(SHAPE, False), when=SERVICED)
    yield _always("Cracked section", cracks.MODULAR_RATIO, cracks.stresses(SHAPE), when=SERVICED)
    yield _always("Crack width", cracks.widths(SHAPE, 0.0), when=SERVICED)
    if not to_sp63:
        yield _always("Short-term crack width", cracks_en.SHORT_TERM_LIMIT, when=f"{SERVICED} and given(w_max_short)")
        yield _always("Least steel for crack control", cracks_en.least_steel(SHAPE, False), when=SERVICED)
    yield _span()
    yield from _deflection(to_sp63)
    yield _always("Least and greatest steel", detailing.AMOUNT_SP if to_sp63 else detailing.amount_en(flanged=True))
    spread = (detailing.SPREAD_SP, ALWAYS) if to_sp63 else (detailing.SPREAD_EN, IS_SLAB)
    yield _always("Greatest spacing of the bars", spread[0], when=spread[1])
    yield _always("Clear gaps between bars", _tightest_gap(to_sp63))


def _or_as_typed(step: Step) -> Step:
    """A value that the settings give takes the place of the code's."""
    if step.symbol not in _OPTIONAL:
        return step
    typed = _OPTIONAL[step.symbol]
    return step._replace(expression=f"{typed} if given({typed}) else ({step.expression})")


class _Writer:
    """The codes share most symbols, so each code's steps take a suffix, which no reader sees."""

    def __init__(self, doc: Document, code: str) -> None:
        self.doc, self.in_use = doc, OF_CODE[code]
        self._suffix, self._spelling = ("sp", SPELLING | SP63_SPELLING) if code == SP else ("en", SPELLING)
        self._names = dict(_OPTIONAL)
        self.sheet = CodeSheet([], [])

    def _own(self, step: Step) -> Step:
        step = _or_as_typed(step)
        expression = renamed(step.expression, self._names)
        self._names[step.symbol] = symbol = f"{step.symbol}_{self._suffix}"
        printed_as = step.printed_as or self._spelling.get(step.symbol, step.symbol)
        title = retitled(step.title, self._names)
        return step._replace(symbol=symbol, expression=expression, title=title, printed_as=printed_as)

    def _when(self, *conditions: str) -> str:
        return renamed(all_of(self.in_use, *conditions), self._names)

    def add_values(self, steps: Sequence[Step]) -> None:
        self.doc.heading("Values in use")
        own = map(self._own, steps)
        self.doc.steps(
            *(step._replace(expression=f"({step.expression}) if {self.in_use} else ''") for step in own), formulas=False
        )

    def add(self, subject: Subject) -> None:
        self.doc.heading(subject.title)
        runs = [(when, [*map(self._own, steps)]) for when, steps in subject.steps()]
        for when, rule in subject.rules():
            if not runs or runs[-1][0] != when:
                runs.append((when, []))
            runs[-1][1].append(self._utilisation(rule))
        for when, steps in runs:
            tabulate(self.doc, steps, self._when(when))
        self.sheet.cautions.extend(Caution(self._when(each.when), each.text) for each in subject.cautions())
        for text in subject.assumptions():
            self.doc.assume(retitled(text, self._names))

    def _utilisation(self, rule: Rule) -> Step:
        number = len(self.sheet.checks) + 1
        demand, limit, when = (renamed(each, self._names) for each in (rule.demand, rule.limit, rule.when))
        ratio = f"({demand}) / ({limit})" + f" if ({when}) else ''" * (when != ALWAYS)
        step = Step(f"use_{number}_{self._suffix}", ratio, "", f"Utilisation in {rule.name}", rule.clause, None)
        self.sheet.checks.append(CheckColumn(rule._replace(demand=demand, limit=limit), step.symbol))
        return step._replace(printed_as=f"u_{number}")


def add_code(doc: Document, code: str) -> CodeSheet:
    """`code` is SP 63, or EN 1992, which DBN follows."""
    doc.note(f"This worksheet is empty, and need not be printed, unless the code is {code}{' or DBN' * (code != SP)}.")
    writer = _Writer(doc, code)
    writer.add_values(material_steps(code))
    for subject in _subjects(code == SP):
        writer.add(subject)
    return writer.sheet
