"""The arguments and options of RC_MCRC and RC_SLAB."""

import re
from itertools import pairwise
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.declaration import Option, Options, Output
from rcxl.functions.quantities import read_diameter
from rcxl.functions.sections import BARS, CONCRETE, SECTION, STEEL, read_section
from rcxl.methods.slab.member import Settings
from rcxl.methods.slab.transfer import Factors, LevelTable
from rcxl.section.geometry import Section
from rcxl.steps import Standing

ARGUMENTS = (
    SECTION,
    BARS,
    CONCRETE._replace(
        help='A class, "B30" or "B10 D1200", or "Rb=22; Rbt=1.75; Eb=32500", which here take Sargin\'s diagram '
        'unless "diagram=" names another; an EC2 or DBN class, with its own diagram; or rows of strain, stress'
    ),
    STEEL,
)
DIAGRAM = Output("diagram", "", "The concrete diagrams in use. RC_MULT takes bilinear for a bare class; this, sargin")

_read_factor = cells.number(0.3, 3)
_read_level = cells.number(-3, 3)


def read_levels(cell: Any, name: str) -> LevelTable:
    """Pairs of level and factor, as in `0:1 0.4:1.15 0.9:0.9`. Without a pair at level 0, the factor there is 1."""
    cells.refuse_error(cell, name)
    text = re.sub(" ?: ?", ":", cells.tidy(str(cell)))
    pairs = [pair.split(":") for pair in re.split(r" ?[/|] ?|,? ", text)]
    if any(len(pair) != 2 for pair in pairs):
        raise InputError(f"{name} must be pairs of σ/R and factor, as in '0:1 0.4:1.15 0.9:0.9', not '{text}'.")
    table = [(_read_level(a, f"A level in {name}"), _read_factor(b, f"A factor in {name}")) for a, b in pairs]
    if any(second <= first for (first, _), (second, _) in pairwise(table)):
        raise InputError(f"The levels in {name} must rise.")
    if not table[0][0] <= 0 <= table[-1][0]:
        table.append((0.0, 1.0))
    if len(table) < 2:
        raise InputError(f"{name} needs a pair at some level other than 0.")
    return tuple(sorted(table))


_FACTORED = {
    "Rb": "compressive strength",
    "eps_b": "compressive strains",
    "Rbt": "tensile strength",
    "eps_bt": "tensile strains",
}
_DEFAULTS = Settings()
FACTORS = (
    *(
        Option(f"K_{key}", f"Factor on the {what}, for the strain gradient", _read_factor, 1.0, "", Standing.ASSUMED)
        for key, what in _FACTORED.items()
    ),
    *(
        Option(
            f"gamma_{key}",
            f"Factor on the {what} of a fibre against its σ/R at transfer, as in 0:1 0.4:1.15 0.9:0.9. Omitted: 1",
            read_levels,
            standing=Standing.ASSUMED,
        )
        for key, what in _FACTORED.items()
    ),
    Option("fibres", "Fibres in the height, each with its own gamma", cells.whole_number(1, 100), Factors().fibres),
)
CRACKS = (
    Option(
        "discrete",
        "Separate cracks, with concrete working between them. no: every section past M_crc is as at a crack",
        cells.read_yes_no,
        _DEFAULTS.discrete,
    ),
    Option(
        "bond_length",
        "Bond length la. Omitted: half of SP 63's crack spacing",
        cells.quantity(ranges.EMBEDMENT._replace(least=20, most=2000)),
        unit="mm",
        standing=Standing.ASSUMED,
    ),
    Option(
        "bar_diameter",
        "For the bond length, the diameter of bars that are given by their area alone",
        read_diameter,
        _DEFAULTS.bar_diameter,
        "mm",
        Standing.ASSUMED,
    ),
    Option(
        "p",
        "Exponent in the height of concrete out of action, h_crc·(1 - z/la)^p",
        cells.number(0.25, 8),
        _DEFAULTS.p,
        standing=Standing.ASSUMED,
    ),
    Option(
        "segments",
        "Segments of the span. A bond length has at least a 25th of this number",
        cells.whole_number(10, 4000),
        _DEFAULTS.segments,
    ),
)


def read_layered(section: Any, bars: Any, concrete: Any, steel: Any, options: Options) -> Section:
    return read_section(section, bars, concrete, steel, options, diagram="sargin")


def factors_of(options: Options) -> Factors:
    K: Any = tuple(options[f"K_{key}"] for key in _FACTORED)
    gamma: Any = tuple(options[f"gamma_{key}"] or () for key in _FACTORED)
    return Factors(K, gamma, options["fibres"])


def settings_of(options: Options) -> Settings:
    return Settings(factors_of(options), **{option.key: options[option.key] for option in CRACKS})


def diagrams_of(section: Section) -> str:
    return ", ".join(dict.fromkeys(str(strip.concrete.value("diagram")) for strip in section.strips))
