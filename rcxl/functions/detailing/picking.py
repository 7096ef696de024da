"""Choosing real bars for a moment."""

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from rcxl.errors import InputError, NoSolutionError
from rcxl.functions import cells
from rcxl.functions.any_section import read_strips_or_shape
from rcxl.functions.arguments import AXIAL, DEDUCT, KN, KNM, MOMENT
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.codes import code_data, pick_code
from rcxl.functions.beam.members import is_slab, member_of, with_options
from rcxl.functions.calling import worksheet_function
from rcxl.functions.column.members import column_of
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Option, Options, Output, Result, Table
from rcxl.functions.detailing.anchorage import CATEGORY
from rcxl.functions.doubts import Remarks
from rcxl.functions.materials import read_steel
from rcxl.functions.quantities import read_cover, read_diameter, read_moment
from rcxl.functions.sections import CONCRETE, STEEL
from rcxl.functions.shapes.reading import SHAPED_SECTION, read_concrete_shape
from rcxl.functions.states import section_warnings
from rcxl.materials.concrete import Code
from rcxl.methods.beam.checks import Checked
from rcxl.methods.beam.detailing import clear_gap
from rcxl.methods.beam.member import BeamLoad
from rcxl.methods.beam.whole import MOST_COMPRESSION, Beam
from rcxl.methods.beam.working import Working
from rcxl.methods.column.detailing import Rules
from rcxl.methods.detailing.choice import Choice, Chooser, in_order
from rcxl.methods.detailing.layouts import AROUND, BOTTOM, TOP, Layout, Room, area_of, opposite, text_of, weight_of
from rcxl.methods.flexure.ductility import failure_cautions
from rcxl.section.geometry import AnySection, Circle
from rcxl.section.layout import as_shaped

ROWS, SYMMETRIC = "rows", "symmetric"
_SIZES = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32)
_EN_SIZES = (8, 10, 12, 14, 16, 20, 25, 32)
_THICKEST_COLD_WORKED = 12
_STIRRUP = 8.0
_AS_A_COLUMN = "M must include accidental eccentricity and slenderness. Check these bars with RC_CHECK_COLUMN."


def _read_sizes(cell: Any, name: str) -> list[float]:
    typed = re.split(r"[\s,/]+", cell.strip(" ,")) if isinstance(cell, str) else [cell]
    return sorted({float(read_diameter(each, f"A size in {name}")) for each in typed})


class Picked(NamedTuple):
    """The lightest choice of each diameter, lightest first. The load is in kN and kN·m, and the sizes in mm."""

    choices: Sequence[Choice]
    code: Code
    N: float
    M: float
    M_service: float | None
    M_long: float | None
    cover: float
    stirrup: float


class _Job:
    """One section and load, and how its bars are laid out and judged."""

    def __init__(self, cells_given: tuple[Any, Any, Any], M: float, cover: float, N: float, options: Options) -> None:
        section, concrete, steel = cells_given
        self._cells = section, *with_options(concrete, steel, options)
        self._M, self._N, self._options = M, N, options
        self._region = region = read_concrete_shape(*self._cells[:2])[1]
        self._steel = read_steel(self._cells[2], region.concrete)
        if self._steel.surface == "strand":
            raise NoSolutionError(f"The steel '{self._steel.name}' is strand. Only bars are chosen here.")
        self.code = pick_code(region.concrete, options)
        self._data = code_data(self.code, region.concrete, self._steel, self._steel, options)
        width, height = (region.outline.reach(x, y) + region.outline.reach(-x, -y) for x, y in ((1, 0), (0, 1)))
        is_rectangle, self._round = math.isclose(region.area, width * height), isinstance(region.outline, Circle)
        self.slab = is_slab(is_rectangle, width, height, options)
        self.compressed = N * KN > MOST_COMPRESSION * region.concrete.Rb * region.area
        self._as_column = (self.compressed or self._round) and not self.slab
        self._layout = options["layout"] or (
            AROUND if self._as_column and not is_rectangle else SYMMETRIC if self.compressed else ROWS
        )
        if self._round and self._layout != AROUND:
            raise InputError("The bars of a round section go around it. Leave out the option layout.")
        self.stirrup = options["stirrup"] if options["stirrup"] is not None else 0.0 if self.slab else _STIRRUP
        if 2 * (cover + self.stirrup) >= min(width, height):
            raise InputError(f"A cover of {cover:g} mm leaves no room for bars in {width:g} by {height:g} mm.")
        self._room = Room(region, cover + self.stirrup, cache(self._gap), options["rows"], self.slab)
        self.chooser = Chooser(N * KN, M * KNM, self.code, cache(self._place), self._rules, options["xi_max"])

    @property
    def sizes(self) -> list[float]:
        if self._options["diameters"]:
            return list(self._options["diameters"])
        thinnest = 12 if self._as_column else 0 if self.slab else 10
        thickest = _THICKEST_COLD_WORKED if self._steel.surface == "cold-worked" else math.inf
        return [size for size in (_EN_SIZES if self.code is Code.EC2 else _SIZES) if thinnest <= size <= thickest]

    def choices(self) -> list[Choice]:
        room, chooser, sizes = self._room, self.chooser, self.sizes
        if self._layout == AROUND:
            return in_order(chooser.lightest(chooser.placeable(room.around(size))) for size in sizes)
        if self._layout == SYMMETRIC:
            widest = 400 if self._as_column and self.code is Code.SP63 else math.inf
            return in_order(chooser.lightest(room.at_both_faces(size, widest)) for size in sizes)
        face = TOP if self._M < 0 else BOTTOM
        families = [room.at_face(size, face) for size in sizes]
        # A tension may need bars at both faces, and then none are in compression.
        ductile = self._N >= 0
        single = in_order(chooser.lightest(family, ductile=True) for family in families)
        if single and ductile:
            return single
        others = sorted((each for size in sizes for each in room.at_face(size, opposite(face))), key=weight_of)
        both = in_order([*single, *(chooser.lightest_pair(family, others, ductile) for family in families)])
        return in_order({choice.layout[0].diameter: choice for choice in reversed(both)}.values())

    def _gap(self, diameter: float, place: str) -> float:
        least = 50 if self._as_column else 25 if place == BOTTOM else 30
        working = Working(self._data, phi_gap=diameter, gap_0=least, gap=0)
        return float(working.tried(clear_gap(self.code is Code.SP63))["gap_min"])

    def _place(self, layout: Layout) -> AnySection:
        section, concrete, steel = self._cells
        with Remarks():  # Those about the user's own cells are already raised.
            return read_strips_or_shape(section, text_of(layout), concrete, steel, self._options)

    def _rules(self, section: AnySection) -> list[Working]:
        workings, options = [], self._options
        with Remarks():
            if self._as_column:
                workings += Rules(column_of(as_shaped(section), options)).under(self._N, "x").workings
            if self.slab or not self.compressed or options["M_service"] is not None:
                beam = Beam(member_of(section, None, options))
                load = BeamLoad(self._M, None, self._N, M_service=options["M_service"], M_long=options["M_long"])
                [whole] = beam.work([load])
                if isinstance(whole, Exception):
                    raise whole
                for each in whole.not_checked:
                    if each.gap and each.name != "slenderness":
                        raise NoSolutionError(f"The {each.name} cannot be checked. {each.reason}")
                workings += [working for working, _ in whole.workings.values()]
        return workings


def _refusal(job: _Job) -> NoSolutionError:
    sizes, broken = job.sizes, ", ".join(job.chooser.broken)
    if job.chooser.unchecked and not broken:
        return job.chooser.unchecked
    cause = f"Those that are strong enough fail on {broken}" if broken else "Those that fit are not strong enough"
    return NoSolutionError(
        f"No bars of {sizes[0]:g} to {sizes[-1]:g} mm fit and pass. {cause}. "
        "Enlarge the section, or give other sizes with the option diameters."
    )


@worksheet_function(
    category=CATEGORY,
    arguments=(
        SHAPED_SECTION,
        CONCRETE,
        STEEL,
        MOMENT._replace(help="Design moment, sagging positive"),
        Argument("cover", "Clear cover to the stirrups, or in a slab to the bars", read_cover, "mm"),
        AXIAL,
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("bars", "", "The bars, as text for the argument bars of any function"),
        Output("As", "mm²", "Their whole area"),
        Output("utilisation", "", "Their utilisation in strength"),
        Output("choices", "", "Table of the lightest bars of each diameter"),
    ),
    options=(
        Option(
            "diameters", 'The sizes in stock, as in "12 16 20 25". Omitted: the usual ones up to 32 mm', _read_sizes
        ),
        Option("rows", "Most rows at one face", cells.whole_number(1, 2), 2),
        Option("stirrup", "Diameter of the stirrups. Omitted: 8, or 0 in a slab", cells.number(0, 25, "mm"), unit="mm"),
        Option(
            "layout",
            "rows, symmetric or around. Omitted: rows, but a column is symmetric if a rectangle, and else around",
            cells.choice(ROWS, SYMMETRIC, AROUND),
        ),
        Option("xi_max", "Greatest x/d of a beam, such as 0.45. Omitted: the bars must yield", cells.number(0.1, 1)),
        Option("M_service", "Service moment, to check the crack width too", read_moment, unit="kN·m"),
        Option("M_long", "Its sustained part. Omitted: all of it", read_moment, unit="kN·m"),
        settings.SLAB,
        DEDUCT,
        *settings.declared((each for each in settings.CRACKS if each.key != "diameter"), settings.DETAILING),
    ),
    example=("300x500", "B30", "A500", 200, 25),
)
def RC_PICK_BARS(section: Any, concrete: Any, steel: Any, M: float, cover: float, N: float, options: Options) -> Result:
    """The lightest real bars that fit, carry M and N, and meet the code's rules for their amount and gaps."""
    if options["M_long"] is not None and options["M_service"] is None:
        raise InputError("The option M_long is a part of M_service. Give that too.")
    job = _Job((section, concrete, steel), M, cover, N, options)
    choices = job.choices()
    if not choices:
        raise _refusal(job)
    best = choices[0]
    rows = [(text_of(each.layout), area_of(each.layout), each.strength.utilisation) for each in choices]
    text, area, utilisation = rows[0]
    cautions = [*failure_cautions(best.strength.state), *(text for each in best.workings for text in each.cautions)]
    cracks = ("crack width",) * (options["M_service"] is None)
    beyond = (*["slenderness"] * (N > 0), "shear", *cracks, "deflection", "anchorage", "cover")
    checks = [check for working in best.workings for check in working.checks]
    scope = Checked(checks, (), [*cautions, *[_AS_A_COLUMN] * job.compressed], beyond).scope
    return Result(
        {
            "bars": text,
            "As": area,
            "utilisation": utilisation,
            "choices": Table(("bars", "As, mm²", "utilisation"), rows),
        },
        section_warnings(best.section),
        Picked(choices, job.code, N, M, options["M_service"], options["M_long"], cover, job.stirrup),
        scope._replace(checked=("bending", *["axial force"] * bool(N), *scope.checked)),
    )
