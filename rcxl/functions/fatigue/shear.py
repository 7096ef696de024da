"""Shear fatigue of a beam: the check, its limit and its life."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.functions.arguments import KN, KNM
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Cell, Options, Output, Result, Table
from rcxl.functions.fatigue import checks, inputs
from rcxl.functions.fatigue import options as settings
from rcxl.functions.fatigue.checks import METHODS, Check
from rcxl.functions.fatigue.inputs import CATEGORY, CYCLES, RATIO, SHEAR_SPAN, STIRRUPS, V_MAX, V_MIN
from rcxl.functions.fatigue.verdicts import INCOMPLETE, Bending, Codes
from rcxl.functions.sections import SECTION_ARGUMENTS, read_section
from rcxl.functions.states import section_warnings
from rcxl.methods.fatigue import search
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.methods.fatigue.model import CONDITIONS
from rcxl.section.geometry import Section
from rcxl.section.ultimate import ultimate_state
from rcxl.steps import Given

SHEAR_OPTIONS = [settings.METHOD, settings.ACCEPT, *settings.declared(settings.SHEAR)]
_UTILISATION = Output("utilisation", "", "The greatest utilisation of the conditions that are checked")
VERDICT = Output("verdict", "", f'PASS; FAIL, in shear or in static bending; or "{INCOMPLETE}" and the reason')
_V_LIMIT = Output("V_limit", "kN", "The greatest V_max at this ratio and number of cycles")
CLASS = Output("class", "", "local, short, medium or long")
_GOVERNS = Output("governs", "", "concrete, stirrups, bar or anchorage")
_DETAILS = (
    CLASS,
    _GOVERNS,
    Output("span_ratio", "", "The shear span over h0"),
    *checks.condition_outputs(CONDITIONS),
    *(
        Output(f"{key}_{name}", unit, f"{title} by {method.title}")
        for key, method in METHODS.items()
        for name, unit, title in (("utilisation", "", "The utilisation"), ("V_limit", "kN", "The greatest V_max"))
    ),
    *checks.jump_outputs("class", "V_limit"),
    *checks.jump_outputs("plate", "V_limit"),
    Output("conditions", "", "A table of the four conditions"),
    Output("methods", "", "A table of the model and the two codes"),
)
_OVERRULED = (
    "SNiP and EN 1992 both fail this beam, so the model alone cannot pass it, unless you give accept_model=yes."
)
EXAMPLE_BEAM = ("300x600", "4d25 bottom 50", "B30", "A400", 900)
EXAMPLE_TAIL = ("2d10 every 150", None, "load_plate=150; support_plate=150; anchorage=700")


class Member(NamedTuple):
    method: str
    givens: list[Given]
    section: Section
    shear_span: float
    model_accepted: bool

    @property
    def warnings(self) -> list[str]:
        widths = {strip.width for strip in self.section.strips}
        found = [f"Only the web, {min(widths):g} mm wide, is counted."] if len(widths) > 1 else []
        # The model uses Eb and creep, whether or not they shape the diagram.
        strips = tuple(each._replace(concrete=each.concrete._replace(unshaping=())) for each in self.section.strips)
        return found + section_warnings(self.section._replace(strips=strips))

    def warnings_of(
        self, record: Check, bars: Mapping[str, float], codes: Codes, measure: str = "utilisation"
    ) -> list[str]:
        """Those that bear on the verdict come first."""
        overruled = codes.reservation in record.reservations(bars, codes)
        return [
            *(record.bending.warnings if record.bending else ()),
            *checks.bar_warnings(record, bars, measure),
            *[_OVERRULED] * overruled,
            *self.warnings,
            *checks.warnings(record),
        ]

    def bending(self, greatest: float) -> Bending:
        """The conditions leave out bending, in which a heavily reinforced beam can fail first."""
        return Bending(greatest, greatest * self.shear_span * KN / KNM, ultimate_state(self.section).M / KNM)

    def under(self, greatest: float, least: float, cycles: float) -> Check:
        loads = [*inputs.load_givens(greatest, least), inputs.cycles_given(cycles)]
        return checks.check(self.method, [*loads, *self.givens])._replace(model_accepted=self.model_accepted)

    def life(self, greatest: float, least: float) -> float:
        known = inputs.values_of([*inputs.load_givens(greatest, least), *self.givens])
        return search.life(METHODS[self.method], known)


def read_member(described: Sequence[Any], shear_span: float, stirrups: Any, options: Options) -> Member:
    section = read_section(described[0], described[1], described[2], described[3])
    givens = inputs.member_givens(section, shear_span, stirrups, options)
    return Member(options["method"], givens, section, shear_span, options["accept_model"])


def _checked(member: Member, greatest: float, least: float, cycles: float) -> Check:
    return member.under(greatest, least, cycles)._replace(bending=member.bending(greatest))


def _result(member: Member, record: Check, first: dict[str, Cell], notes: Sequence[str] = ()) -> Result:
    conditions, methods = checks.condition_values(record, CONDITIONS), checks.method_values(record)
    side_by_side = [
        [key, methods[f"{key}_utilisation"], methods.get(f"{key}_V_limit", checks.NOT_APPLICABLE)] for key in METHODS
    ]
    values: dict[str, Cell | Table] = {
        **first,
        "class": checks.class_name(record),
        "governs": record.governs,
        "span_ratio": record.values["r_span"],
        **conditions,
        **methods,
        **checks.jump_values(record, "V_limit"),
        "conditions": checks.conditions_table(conditions),
        "methods": Table(("method", "utilisation", "V_limit, kN"), side_by_side),
    }
    notes = [*notes, *member.warnings_of(record, record.bars, record.codes)]
    return Result(values, notes, record, record.scope(record.codes))


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHEAR_SPAN, V_MAX, V_MIN, CYCLES, STIRRUPS, SHOW, OPTIONS],
    outputs=[_UTILISATION, VERDICT, _V_LIMIT, *_DETAILS],
    options=SHEAR_OPTIONS,
    example=[*EXAMPLE_BEAM, 120, 40, 2e6, *EXAMPLE_TAIL],
)
def RC_FATIGUE_SHEAR(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    shear_span: float,
    V_max: float,
    V_min: float,
    cycles: float,
    stirrups: Any,
    options: Options,
) -> Result:
    """Utilisation of a beam under repeated shear: the worst of concrete, stirrups, longitudinal bar and anchorage."""
    member = read_member((section, bars, concrete, steel), shear_span, stirrups, options)
    record = _checked(member, V_max, V_min, cycles)
    return _result(
        member, record, {"utilisation": record.utilisation, "verdict": record.verdict, "V_limit": record.limit}
    )


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHEAR_SPAN, RATIO, CYCLES, STIRRUPS, SHOW, OPTIONS],
    outputs=[_V_LIMIT, *_DETAILS],
    options=SHEAR_OPTIONS,
    example=[*EXAMPLE_BEAM, 0.3, 2e6, *EXAMPLE_TAIL],
)
def RC_FATIGUE_LIMIT(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    shear_span: float,
    ratio: float,
    cycles: float,
    stirrups: Any,
    options: Options,
) -> Result:
    """The greatest V_max, in kN, that a beam endures for a number of cycles. For static shear, see RC_SHEAR."""
    member = read_member((section, bars, concrete, steel), shear_span, stirrups, options)
    limit = search.limit(METHODS[member.method], {**inputs.values_of(member.givens), "N": cycles}, ratio)
    return _result(member, _checked(member, limit, ratio * limit, cycles), {"V_limit": limit})


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHEAR_SPAN, V_MAX, V_MIN, STIRRUPS, SHOW, OPTIONS],
    outputs=[Output("cycles", "", "Cycles to failure; 1E+99 stands for unlimited"), _UTILISATION, *_DETAILS],
    options=SHEAR_OPTIONS,
    example=[*EXAMPLE_BEAM, 220, 40, *EXAMPLE_TAIL],
)
def RC_FATIGUE_LIFE(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    shear_span: float,
    V_max: float,
    V_min: float,
    stirrups: Any,
    options: Options,
) -> Result:
    """Cycles of shear to failure. A load below the endurance limit gives 1E+99, which stands for unlimited."""
    member = read_member((section, bars, concrete, steel), shear_span, stirrups, options)
    cycles = member.life(V_max, V_min)
    record = _checked(member, V_max, V_min, cycles)
    notes = ["The life is unlimited: the load is below the endurance limit."] if cycles >= UNLIMITED else []
    return _result(member, record, {"cycles": cycles, "utilisation": record.utilisation}, notes)
