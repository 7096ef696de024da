"""Reading a column: its section, its lengths, its ties, and the options of its check."""

import math
import re
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.any_section import read_shape
from rcxl.functions.arguments import DEDUCT
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.codes import code_data, is_weaker_long_term, pick_code
from rcxl.functions.beam.members import one_concrete, read_stirrups, with_options
from rcxl.functions.beam.options import EN, SP, Setting, national
from rcxl.functions.declaration import Option, Options
from rcxl.functions.doubts import Remarks, caution, doubt_length
from rcxl.functions.materials import read_concrete
from rcxl.functions.quantities import read_length
from rcxl.materials.concrete import Code, Concrete
from rcxl.methods.beam.deflection import CREEP
from rcxl.methods.beam.stirrups import Stirrups
from rcxl.methods.beam.whole import LONG_TERM_FACTOR
from rcxl.methods.beam.working import Data, Working
from rcxl.methods.column.geometry import is_round
from rcxl.methods.column.member import Column, Materials
from rcxl.section.geometry import Circle, ShapedSection
from rcxl.steps import Given, Standing

_PILE_FACTORS = {
    True: "The factors of SP 24 for a pile cast in the ground are not applied. Give them with the concrete's gamma_b.",
    False: "A pile cast with no permanent casing needs 1.1·gamma_c and a smaller diameter. Neither is applied.",
}
_RECALLED = Standing.RECALLED
_COLUMN = (
    Setting(
        "max_slenderness",
        "lam_max",
        "Greatest slenderness l0/i: 120 in a building, and 200 elsewhere",
        cells.number(20, 200),
        120,
        code=SP,
        source="SP 63 10.2.2",
        standing=_RECALLED,
    ),
    national("theta_0", "Basic inclination of the imperfection", 0.005, (0.001, 0.02), "5.2 (5)"),
    national("k_lambda", "Factor of the limit of slenderness", 20, (0, 30), "(5.13N)", symbol="k_lam"),
    Setting(
        "c",
        "c_2",
        "Factor for the distribution of the curvature, down to 8 if it is constant",
        cells.number(8, 10),
        10,
        code=EN,
        source="EN 1992 5.8.8.2 (4)",
        standing=Standing.CORROBORATED,
    ),
    national("k_N_min", "Least force in the bars over N", 0.1, (0, 0.3), "(9.12N)"),
    national("rho_min", "Least ratio of all the bars", 0.002, (0, 0.02), "(9.12N)", symbol="rho_c_min"),
    national("rho_max", "Greatest ratio of all the bars", 0.04, (0.01, 0.1), "9.5.2 (3)", symbol="rho_c_max"),
    *(
        each._replace(standing=_RECALLED)
        for each in (
            national("d_min", "Least diameter of the bars", 8, (6, 20), "9.5.2 (1)", "mm", "phi_least"),
            national("k_tie", "Greatest spacing of the ties over the bars' diameter", 20, (6, 25), "9.5.3 (3)"),
            national("s_tie", "Greatest spacing of the ties", 400, (100, 500), "9.5.3 (3)", "mm"),
        )
    ),
)
_OF_BEAMS = ("creep", "RH", "t0", "k_gap", "gap_extra", "aggregate")
_SHARED = (
    *(each for each in settings.SHEAR if each.code == EN),
    *(each for each in settings.SETTINGS if each.key in _OF_BEAMS),
)
COLUMN_OPTIONS = (
    Option("length_y", "Effective length about y, for My. Omitted: length", read_length, unit="mm"),
    Option("actual_length", "Length between restraints, for the accidental eccentricity", read_length, unit="mm"),
    Option("determinate", "SP 63: the structure is statically determinate", cells.read_yes_no, False),
    Option("sway", "EN 1992: the column is not braced", cells.read_yes_no, False),
    Option("precast", "SP 63: it is cast lying down, so gaps may be 30 mm and not 50", cells.read_yes_no, False),
    Option("pile", "It is a bored pile, for which EN 1992 has further rules of detailing", cells.read_yes_no, False),
    Option("legs_x", "Legs of the stirrups that carry Vx. Omitted: 2", cells.whole_number(1, 20)),
    DEDUCT,
    *settings.declared(_COLUMN, _SHARED),
)


def read_column(
    section: Any, bars: Any, concrete: Any, steel: Any, length: float, stirrups: Any, options: Options
) -> Column:
    shape = read_shape(section, bars, *with_options(concrete, steel, options), options)
    column, material = column_of(shape, options, stirrups), one_concrete(shape)
    for name, value in (("length", length), ("length_y", options["length_y"])):
        if value:
            doubt_length(value, min(shape.width, shape.height), name)
    for key, own in (("determinate", SP), ("precast", SP), ("sway", EN)):
        if options[key] and (own == SP) != column.to_sp63:
            caution(f"The option {key} is for {own}, and has no effect on this check.")
    if options["pile"]:
        caution(_PILE_FACTORS[column.to_sp63])
    long_term = None
    if is_weaker_long_term(material):
        weaker = _under_long_term_load(material)
        regions = tuple(region._replace(concrete=weaker) for region in shape.regions)
        long_term = column_of(shape._replace(regions=regions), options, stirrups).materials
    return column._replace(
        lengths={"x": length, "y": options["length_y"] or length},
        long_term=long_term,
        **{key: options[key] for key in ("actual_length", "determinate", "sway", "precast", "pile")},
    )


def column_of(shape: ShapedSection, options: Options, stirrups: Any = None) -> Column:
    """With no lengths. Where the bars are of several steels, the weakest serves for all but the section's strength."""
    concrete = one_concrete(shape)
    code, steel = pick_code(concrete, options), min((bar.steel for bar in shape.bars), key=lambda each: each.Rs)
    ties = read_stirrups(stirrups, concrete, steel, circular=True, options=options)
    shared = {key: value for key, value in options.items() if key not in {each.key for each in _COLUMN}}
    data = code_data(code, concrete, steel, ties.steel if ties else steel, shared)
    data = data.plus(settings.setting_givens(options, SP if code is Code.SP63 else EN, _COLUMN))
    materials = Materials(shape, data if code is Code.SP63 else _with_creep(data, shape))
    return Column(materials, code, {}, _by_plane(ties, shape, options["legs_x"]) if ties else {})


def _by_plane(ties: Stirrups, shape: ShapedSection, legs_x: int | None) -> dict[str, Stirrups]:
    """The legs that were typed run along y. Inner legs need not run both ways, so along x only the outer tie counts."""
    if ties.legs * ties.diameter >= shape.width:
        raise InputError(f"The legs of the stirrups do not fit in a width of {shape.width:g} mm.")
    if not ties.legs or is_round(shape):
        return {"x": ties, "y": ties}
    legs = legs_x or min(ties.legs, 2)
    return {"x": ties, "y": ties._replace(legs=legs, area=ties.area * legs / ties.legs)}


def _under_long_term_load(concrete: Concrete) -> Concrete:
    """The class with SP 63's factor for long-term loads alone."""
    factor = float(concrete.value("gamma_b") or 1)
    others = [part for part in concrete.name.split(";") if not re.match(r"\s*gamma_b\b", part, re.IGNORECASE)]
    with Remarks():  # The concrete's own remarks are already raised.
        return read_concrete("; ".join([*others, f"gamma_b={max(LONG_TERM_FACTOR * factor, 0.3):.6g}"]))


def _with_creep(data: Data, shape: ShapedSection) -> Data:
    """By Annex B, unless the coefficient is given."""
    if "phi_cr" in data.values:
        return data
    outlines = (outline for region in shape.regions for _, outline in region.signed_outlines)
    girth = sum(
        math.pi * each.diameter if isinstance(each, Circle) else sum(math.dist(*edge) for edge in each.edges)
        for each in outlines
    )
    size = 2 * shape.area / girth
    creep = Working(data, h_0=size).run(CREEP)["phi_cr"]
    values = data.values
    title = f"Creep coefficient for a notional size of {size:.0f} mm, RH {values['RH']:g}% and {values['t_0']:g} days"
    return data.plus([Given("phi_cr", creep, "", title, "EN 1992 Annex B (B.2)", Standing.CORROBORATED)])
