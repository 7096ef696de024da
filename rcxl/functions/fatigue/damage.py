"""Shear fatigue under several loads, by Miner's sum."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.functions import cells
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Options, Output, Result, Shape, Table
from rcxl.functions.fatigue import checks, inputs
from rcxl.functions.fatigue.checks import METHODS, Check
from rcxl.functions.fatigue.inputs import CATEGORY, SHEAR_SPAN, STIRRUPS
from rcxl.functions.fatigue.shear import CLASS, EXAMPLE_BEAM, EXAMPLE_TAIL, SHEAR_OPTIONS, VERDICT, Member, read_member
from rcxl.functions.fatigue.verdicts import Codes, verdict_on
from rcxl.functions.quantities import read_force
from rcxl.functions.sections import SECTION_ARGUMENTS
from rcxl.methods.fatigue import search
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.methods.fatigue.model import MODEL
from rcxl.methods.utilisation import FULL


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
    reservations: Sequence[str]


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
        least, cycles = read_force(row[1], "V_min"), cells.number(0)(row[2], "cycles")
        if read_force(row[0], "V_max") == 0 == least:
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


def _by_codes(member: Member, blocks: Sequence[Block]) -> Codes:
    """SNiP has no curve against cycles, so its figure is the greatest utilisation. EN 1992's is Miner's sum."""
    snip = ec2 = 0.0
    for block in (each for each in blocks if each.V_max and each.cycles):
        first = member.under(block.V_max, block.V_min, 1).codes
        snip = max(snip, first.snip)
        if first.ec2 > FULL:
            ec2 += max(block.cycles, first.ec2)  # It lasts less than one cycle.
        elif first.ec2:
            ec2 += block._replace(life=member._replace(method="ec2").life(block.V_max, block.V_min)).damage
    return Codes(snip, ec2)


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
        VERDICT,
        CLASS,
        Output("governs", "", "The condition that ends the life of the most damaging block"),
        Output("life_i", "", "Cycles to failure under block i alone; 1E+99 stands for unlimited"),
        Output("damage_i", "", "The damage of block i"),
        Output("blocks", "", "A table of the blocks"),
    ],
    options=SHEAR_OPTIONS,
    example=[*EXAMPLE_BEAM, [[230, 40, 2000], [200, 40, 50000], [120, 40, 2e6]], *EXAMPLE_TAIL],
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
    member = read_member((section, bars, concrete, steel), shear_span, stirrups, options)
    if not METHODS[member.method].lg_base:
        raise NoSolutionError(search.NO_CURVE)
    blocks = [_block(member, number, row) for number, row in enumerate(rows, 1)]
    worst = max(blocks, key=lambda block: (block.damage, block.V_max))
    if not worst.V_max:
        raise InputError("blocks has no load in it.")
    record, damage = member.under(worst.V_max, worst.V_min, worst.life), sum(block.damage for block in blocks)
    record = record._replace(bending=member.bending(max(block.V_max for block in blocks)))
    bars = {} if member.method == "model" else _bar_damage(member, blocks)
    codes = _by_codes(member, blocks) if member.method == "model" else Codes(0.0, 0.0)
    reservations = record.reservations(bars, codes)
    values: dict[str, Cell | Table] = {
        "damage": damage,
        "verdict": verdict_on(damage, reservations, record.bending),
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
    notes += member.warnings_of(record, bars, codes, "damage")
    return Result(values, notes, Damage(blocks, record, reservations), record.scope(codes))
