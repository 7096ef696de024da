"""Reading a member for the code checks: its section, its stirrups and its code."""

import re
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import bar_notation, cells
from rcxl.functions.any_section import read_strips_or_shape
from rcxl.functions.beam.codes import code_data, is_weaker_long_term, pick_code
from rcxl.functions.declaration import Argument, Options
from rcxl.functions.doubts import doubt_below
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.functions.quantities import read_force
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.steel import Steel
from rcxl.methods.beam.member import Member
from rcxl.methods.beam.profile import profile_of, steels_of
from rcxl.methods.beam.stirrups import Stirrups
from rcxl.section.geometry import AnySection, Section

CATEGORY = "Beams"
EXAMPLE = ("300x500", "3d25 bottom 50; 2d12 top 40", "B30", "A500")
SHEAR_FORCE = Argument("V", "Design shear force, of either sign", read_force, "kN")
STIRRUPS = Argument(
    "stirrups",
    'The legs, their size, their spacing, and a steel if it differs: "2d8@150", "4d10 every 200; A240"',
    unit="mm",
    optional=True,
)
_SLAB_WIDTH = 1000.0
_BARE_CLASS = re.compile(r"\s*[CС]\s*\d+/\d+", re.IGNORECASE)


def read_stirrups(
    cell: Any, concrete: Concrete, steel: Steel, *, circular: bool = False, options: Options | None = None
) -> Stirrups | None:
    """None if there are none. They are of `steel` unless they name their own. A circular hoop has two legs."""
    cells.refuse_error(cell, "stirrups")
    if cells.is_blank(cell) or cell == 0 or (isinstance(cell, str) and cells.fold(cell) in ("none", "no", "0", "-")):
        return None
    layout, _, own = cells.read_text(cell, "stirrups").partition(";")
    area, spacing, legs, diameter, named = bar_notation.read_stirrups(layout.lower().replace("every", "@"), "stirrups")
    if diameter and not legs:
        if not circular:
            raise InputError(f"The stirrups '{layout}' need their number of legs, as in 2d{diameter:g}@{spacing:g}.")
        legs, area = 2, 2 * area
    if named or own.strip():
        text = "; ".join(filter(None, (named, own.strip())))
        steel = read_steel(_factored(text, options or {}, "gamma_s"), concrete, "the steel of the stirrups")
    return Stirrups(area, spacing, legs, diameter, steel)


def _factored(material: Any, options: Options, *keys: str) -> Any:
    """A partial factor among the options belongs to the material, and so changes its strength in bending too."""
    pairs = [f"{key}={options[key]!r}" for key in keys if options.get(key) is not None]
    if pairs and cells.as_rows(material) is not None:
        raise InputError(f"A table of points takes no partial factor, so remove the option {pairs[0]}.")
    return "; ".join([str(material), *pairs]) if pairs else material


def with_options(concrete: Any, steel: Any, options: Options) -> tuple[Any, Any]:
    """The two cells, with what the options say of the materials: the code of a class, and the partial factors."""
    if options.get("code") in (Code.EC2, Code.DBN) and isinstance(concrete, str) and _BARE_CLASS.match(concrete):
        concrete = f"{options['code']} {concrete}"
    # A measured strength takes no factor. So gamma_c=1 agrees with it, and takes the factor out of shear too.
    as_measured = options.get("gamma_c") == 1 and read_concrete(concrete).grade is None
    factors = ("alpha_cc",) if as_measured else ("gamma_c", "alpha_cc")
    return _factored(concrete, options, *factors), _factored(steel, options, "gamma_s")


def read_member(section: Any, bars: Any, concrete: Any, steel: Any, stirrups: Any, options: Options) -> Member:
    materials = with_options(concrete, steel, options)
    return member_of(read_strips_or_shape(section, bars, *materials, options), stirrups, options)


def is_slab(is_rectangle: bool, width: float, height: float, options: Options) -> bool:
    slab: bool | None = options.get("slab")
    if slab and not is_rectangle:
        raise InputError("The option slab is for a solid rectangular strip.")
    return is_rectangle and width == _SLAB_WIDTH > height if slab is None else slab


def one_concrete(section: AnySection) -> Concrete:
    """It refuses a section that the code checks do not cover."""
    pieces, bars = (section.strips, section.rows) if isinstance(section, Section) else (section.regions, section.bars)
    concrete = pieces[0].concrete
    if any(piece.concrete != concrete for piece in pieces):
        raise NoSolutionError("The code checks take one concrete. Give the whole section the weakest.")
    if any(bar.prestress for bar in bars):
        raise NoSolutionError("The code checks here do not cover prestress.")
    return concrete


def member_of(section: AnySection, stirrups: Any, options: Options) -> Member:
    """Where the bars are of several steels, the weakest serves for all but bending."""
    concrete = one_concrete(section)
    code, profile = pick_code(concrete, options), profile_of(section)
    steel = min(steels_of(section), key=lambda each: each.Rs)
    ties = read_stirrups(stirrups, concrete, steel, circular=profile.circular, options=options)
    if ties and ties.legs * ties.diameter >= profile.web:
        raise InputError(f"The legs of the stirrups do not fit in a web {profile.web:g} mm wide.")
    if shear_span := options.get("shear_span"):
        doubt_below(shear_span, profile.height, "shear_span", ranges.SHEAR_SPAN)
    slab = is_slab(profile.is_rectangle, profile.web, profile.height, options)
    data = code_data(code, concrete, steel, ties.steel if ties else steel, options)
    return Member(section, profile, code, data, ties, slab, is_weaker_long_term(concrete))
