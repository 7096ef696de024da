"""Shear fatigue of a beam: the check, its limit, its life, and the damage of several loads."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.functions import cells
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Options, Output, Result, Shape, Table
from rcxl.functions.fatigue import checks, inputs
from rcxl.functions.fatigue import options as settings
from rcxl.functions.fatigue.checks import METHODS, Check
from rcxl.functions.fatigue.inputs import CATEGORY, CYCLES, RATIO, SHEAR_SPAN, STIRRUPS, V_MAX, V_MIN
from rcxl.functions.fatigue.verdicts import INCOMPLETE, Bending, verdict_on
from rcxl.functions.sections import SECTION_ARGUMENTS, read_section
from rcxl.functions.states import section_warnings
from rcxl.methods.fatigue import search
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.methods.fatigue.model import CONDITIONS, MODEL
from rcxl.methods.utilisation import FULL
from rcxl.section.geometry import Section
from rcxl.section.ultimate import ultimate_state
from rcxl.steps import Given

_OPTIONS = [settings.METHOD, *settings.declared(settings.SHEAR)]
_UTILISATION = Output("utilisation", "", "The greatest utilisation of the conditions that are checked")
_VERDICT = Output("verdict", "", f'PASS; FAIL, in shear or in static bending; or "{INCOMPLETE}" and the reason')
_V_LIMIT = Output("V_limit", "kN", "The greatest V_max at this ratio and number of cycles")
_CLASS = Output("class", "", "local, short, medium or long")
_GOVERNS = Output("governs", "", "concrete, stirrups, bar or anchorage")
_DETAILS = (
    _CLASS,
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
_BEAM = ("300x600", "4d25 bottom 50", "B30", "A400", 900)
_TAIL = ("2d10 every 150", None, "load_plate=150; support_plate=150; anchorage=700")


class Member(NamedTuple):
    method: str
    givens: list[Given]
    section: Section
    shear_span: float

    @property
    def warnings(self) -> list[str]:
        widths = {strip.width for strip in self.section.strips}
        found = [f"Only the web, {min(widths):g} mm wide, is counted."] if len(widths) > 1 else []
        # The model uses Eb and creep, whether or not they shape the diagram.
        strips = tuple(each._replace(concrete=each.concrete._replace(unshaping=())) for each in self.section.strips)
        return found + section_warnings(self.section._replace(strips=strips))

    def bending(self, greatest: float) -> Bending:
        """The conditions leave out bending, in which a heavily reinforced beam can fail first."""
        return Bending(greatest, greatest * self.shear_span * KN / KNM, ultimate_state(self.section).M / KNM)

    def under(self, greatest: float, least: float, cycles: float) -> Check:
        loads = [*inputs.load_givens(greatest, least), inputs.cycles_given(cycles)]
        return checks.check(self.method, [*loads, *self.givens])

    def life(self, greatest: float, least: float) -> float:
        known = inputs.values_of([*inputs.load_givens(greatest, least), *self.givens])
        return search.life(METHODS[self.method], known)


def _member(described: Sequence[Any], shear_span: float, stirrups: Any, options: Options) -> Member:
    section = read_section(described[0], described[1], described[2], described[3])
    return Member(options["method"], inputs.member_givens(section, shear_span, stirrups, options), section, shear_span)


def _checked(member: Member, greatest: float, least: float, cycles: float) -> Check:
    return member.under(greatest, least, cycles)._replace(bending=member.bending(greatest))


def _warnings(member: Member, record: Check, of_bars: Sequence[str]) -> list[str]:
    return [*(record.bending.warnings if record.bending else ()), *of_bars, *member.warnings, *checks.warnings(record)]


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
    return Result(values, [*notes, *_warnings(member, record, checks.bar_warnings(record, record.bars))], record)


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHEAR_SPAN, V_MAX, V_MIN, CYCLES, STIRRUPS, SHOW, OPTIONS],
    outputs=[_UTILISATION, _VERDICT, _V_LIMIT, *_DETAILS],
    options=_OPTIONS,
    example=[*_BEAM, 120, 40, 2e6, *_TAIL],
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
    member = _member((section, bars, concrete, steel), shear_span, stirrups, options)
    record = _checked(member, V_max, V_min, cycles)
    return _result(
        member, record, {"utilisation": record.utilisation, "verdict": record.verdict, "V_limit": record.limit}
    )


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHEAR_SPAN, RATIO, CYCLES, STIRRUPS, SHOW, OPTIONS],
    outputs=[_V_LIMIT, *_DETAILS],
    options=_OPTIONS,
    example=[*_BEAM, 0.3, 2e6, *_TAIL],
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
    """The greatest V_max, in kN, that a beam endures for a number of cycles. At one cycle it is the static strength."""
    member = _member((section, bars, concrete, steel), shear_span, stirrups, options)
    limit = search.limit(METHODS[member.method], {**inputs.values_of(member.givens), "N": cycles}, ratio)
    return _result(member, _checked(member, limit, ratio * limit, cycles), {"V_limit": limit})


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHEAR_SPAN, V_MAX, V_MIN, STIRRUPS, SHOW, OPTIONS],
    outputs=[Output("cycles", "", "Cycles to failure; 1E+99 stands for unlimited"), _UTILISATION, *_DETAILS],
    options=_OPTIONS,
    example=[*_BEAM, 220, 40, *_TAIL],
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
    member = _member((section, bars, concrete, steel), shear_span, stirrups, options)
    cycles = member.life(V_max, V_min)
    record = _checked(member, V_max, V_min, cycles)
    notes = ["The life is unlimited: the load is below the endurance limit."] if cycles >= UNLIMITED else []
    return _result(member, record, {"cycles": cycles, "utilisation": record.utilisation}, notes)


class Block(NamedTuple):
    V_max: float
    V_min: float
    cycles: float
    life: float

    @property
    def damage(self) -> float:
        return 0.0 if self.life >= UNLIMITED else self.cycles / self.life


class Damage(NamedTuple):
    """`worst` is the check of the block that does most damage, at the end of its life."""

    blocks: Sequence[Block]
    worst: Check
    reservation: str


MOST_BLOCKS = 1000
EXTENSION = "Miner's sum is rcxl's extension: the source treats one constant cycle."


def _read_blocks(cell: Any, name: str) -> list[Any]:
    rows = cells.as_rows(cell)
    if rows is None or max(map(len, rows)) < 3:
        cells.refuse_error(cell, name)
        raise InputError(f"{name} must be a range of three columns: V_max, V_min and cycles.")
    rows = cells.table_rows(rows, name, "V_max", "V_min", "cycles")
    if len(rows) > MOST_BLOCKS:
        raise InputError(f"{name} has {len(rows)} rows. The limit is {MOST_BLOCKS}.")
    return rows


def _block(member: Member, number: int, row: Sequence[Any]) -> Block:
    try:
        least, cycles = cells.read_number(row[1], "V_min"), cells.number(0)(row[2], "cycles")
        if cells.read_number(row[0], "V_max") == 0 == least:
            return Block(0.0, 0.0, cycles, UNLIMITED)
        greatest = inputs.read_greatest_load(row[0], "V_max")
        return Block(greatest, least, cycles, member.life(greatest, least))
    except RcxlError as error:
        raise type(error)(f"Block {number}: {error}") from None


def _bar_damage(member: Member, blocks: Sequence[Block]) -> Mapping[str, float]:
    """Miner's sum by the model for the bar and for its anchorage. Empty if the model does not apply to some block."""
    damage: dict[str, float] = {}
    for block in (each for each in blocks if each.V_max):
        first = member.under(block.V_max, block.V_min, 1)
        if not first.bars:
            return {}
        for each in (each for each in checks.BAR_CONDITIONS if each.name in first.bars):
            share = math.inf
            if first.bars[each.name] <= FULL:
                life = search.life(MODEL._replace(utilisation=each.utilisation), inputs.values_of(first.givens))
                share = block._replace(life=life).damage
            damage[each.name] = damage.get(each.name, 0.0) + share
    return damage


@worksheet_function(
    category=CATEGORY,
    arguments=[
        *SECTION_ARGUMENTS,
        SHEAR_SPAN,
        Argument("blocks", "Rows of V_max, V_min and cycles", _read_blocks, "kN", Shape.WHOLE),
        STIRRUPS,
        SHOW,
        OPTIONS,
    ],
    outputs=[
        Output("damage", "", "Miner's sum; failure is at 1"),
        _VERDICT,
        _CLASS,
        Output("governs", "", "The condition that ends the life of the most damaging block"),
        Output("life_i", "", "Cycles to failure under block i alone; 1E+99 stands for unlimited"),
        Output("damage_i", "", "The damage of block i"),
        Output("blocks", "", "A table of the blocks"),
    ],
    options=_OPTIONS,
    example=[*_BEAM, [[230, 40, 2000], [200, 40, 50000], [120, 40, 2e6]], *_TAIL],
)
def RC_FATIGUE_DAMAGE(
    section: Any,
    bars: Any,
    concrete: Any,
    steel: Any,
    shear_span: float,
    rows: list[Any],
    stirrups: Any,
    options: Options,
) -> Result:
    """Miner's sum over blocks of repeated shear. This is rcxl's extension: the source treats one constant cycle."""
    member = _member((section, bars, concrete, steel), shear_span, stirrups, options)
    if not METHODS[member.method].lg_base:
        raise NoSolutionError(search.NO_CURVE)
    blocks = [_block(member, number, row) for number, row in enumerate(rows, 1)]
    worst = max(blocks, key=lambda block: (block.damage, block.V_max))
    if not worst.V_max:
        raise InputError("blocks has no load in it.")
    record, damage = member.under(worst.V_max, worst.V_min, worst.life), sum(block.damage for block in blocks)
    record = record._replace(bending=member.bending(max(block.V_max for block in blocks)))
    bars = {} if member.method == "model" else _bar_damage(member, blocks)
    values: dict[str, Cell | Table] = {
        "damage": damage,
        "verdict": verdict_on(damage, record.reservation(bars), record.bending),
        "class": checks.class_name(record),
        "governs": record.governs,
    }
    for number, block in enumerate(blocks, 1):
        values |= {f"life_{number}": block.life, f"damage_{number}": block.damage}
    header = ("V_max, kN", "V_min, kN", "cycles", "life", "damage")
    values["blocks"] = Table(header, [[*block, block.damage] for block in blocks])
    notes = [EXTENSION]
    if damage and any(block.life >= UNLIMITED and block.V_max and block.cycles for block in blocks):
        notes.append("Blocks below the endurance limit add nothing here, though they may harm a damaged member.")
    notes += _warnings(member, record, checks.bar_warnings(record, bars, "damage"))
    return Result(values, notes, Damage(blocks, record, record.reservation(bars)))
