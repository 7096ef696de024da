"""From site readings at a crack to the stress in the bars, the compressed depth and the constant K."""

from collections.abc import Mapping
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.arguments import HOGGING
from rcxl.functions.bar_rows import read_area
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result, Shape
from rcxl.functions.doubts import caution
from rcxl.functions.quantities import read_crack_width, read_diameter, read_size, read_steel_stress
from rcxl.functions.sections import SECTION_ARGUMENTS, read_section
from rcxl.materials.concrete import Code
from rcxl.materials.steel import Steel
from rcxl.methods.reliability import cracks
from rcxl.steps import Standing, evaluate

CATEGORY = "Reliability"
# Beyond these shares, the gauges disagree with a plane section, or the moment with the gauges.
_OFF_THE_LINE, _LARGE_CORRECTION = 0.1, 0.25

_CRACK_OPTIONS = (
    Option("bar_diameter", "Diameter of the tension bars, where only their area is given", read_diameter, unit="mm"),
    Option("delta", "1 in bending, 1.2 in tension. Omitted: 1", cells.number(1, 1.2)),
    Option(
        "eta",
        "1 for ribbed bars, 1.3 for plain. Omitted: 1.3 for Rs up to 250 MPa, else 1",
        cells.number(1, 1.4),
        standing=Standing.ASSUMED,
    ),
    Option(
        "duration",
        "short, or long for lasting or repeated load. Omitted: the concrete's",
        cells.choice("short", "long"),
    ),
    Option("phi_l", "The factor for duration itself. Omitted: 1 if short, 1.6 - 15·mu if long", cells.number(1, 2.5)),
    HOGGING._replace(help="The crack is at the top face"),
)
_WIDTH_OPTION = Option("b", "Width of the compressed zone. Omitted: the web's", read_size, None, "mm", Standing.ASSUMED)
_CONSTANTS = (
    Output("K_s", "mm/MPa", "Crack width for each MPa in the bars"),
    Output("As", "mm²", "Area of the tension bars: the rows in the cracked half of the section"),
    Output("h0", "mm", "Depth of their centroid from the compressed face"),
    Output("d", "mm", "Their diameter; for mixed bars, the one with the same ratio of area to girth"),
    Output("mu", "", "Their ratio, at most 0.02"),
    Output("eta", "", "Factor for their surface"),
    Output("phi_l", "", "Factor for the load's duration"),
)
_STATE = Output("state", "", '"elastic", or "beyond yield" where the stress exceeds Rs and the formula does not hold')
_EXAMPLE = ("300x600", "4d22 bottom 50", "B25", "A400")
_STRESS = Argument("stress", "Tensile stress in the bars at the crack", read_steel_stress, "MPa")


def _is_mild(steel: Steel) -> bool:
    surface = steel.given("surface")
    return steel.Rs <= 250 if surface.standing is Standing.ASSUMED else surface.value == "plain"


def _constants(*arguments: Any, options: Options) -> tuple[dict[str, Any], list[str]]:
    section = read_section(*arguments)
    section = section.flipped() if options["hogging"] else section
    given = {"d" if key == "bar_diameter" else key: value for key, value in options.items() if value is not None}
    if "duration" in given and "phi_l" in given:
        raise InputError("Give duration or phi_l, not both.")
    if other := next((strip.concrete for strip in section.strips if strip.concrete.code is not Code.SP63), None):
        caution(
            f"This is the crack formula of SNiP 2.03.01-84, not that of the code of '{other.name}'. EN 1992 can give "
            "a much wider crack for the same stress. RC_CRACK follows the class's own code."
        )
    warnings = []
    if "eta" not in given and all(_is_mild(row.steel) for row in cracks.tension_rows(section)):
        given["eta"] = 1.3
        warnings.append("Mild steel is taken as plain bars, eta = 1.3. Give eta=1 if they are ribbed.")
    found = cracks.section_constants(section, given)
    light = any(strip.concrete.density and strip.concrete.density <= 2200 for strip in section.strips)
    if light and found["duration"] == "long" and "phi_l" not in given:
        warnings.append("This phi_l is for heavy concrete. Give the code's value for lightweight concrete.")
    if "b" in options and "b" not in given and section.strips[0].width > found["b"]:
        warnings.append(
            f"The compressed zone is taken as wide as the web, {found['b']:g} mm. Give b to count the flange."
        )
    return found, warnings


def _shown(found: Mapping[str, Any]) -> dict[str, Cell]:
    return {output.name: found[output.name] for output in _CONSTANTS}


def _crack_result(main: dict[str, Cell], found: dict[str, Any], warnings: list[str]) -> Result:
    yielded = found["sigma_s"] > found["Rs"]
    if yielded:
        warnings.append(
            f"The stress of {found['sigma_s']:.0f} MPa is beyond yield (Rs = {found['Rs']:.0f} MPa). "
            "The formula holds for elastic bars only: treat them as yielded."
        )
    return Result({**main, "state": "beyond yield" if yielded else "elastic", **_shown(found)}, warnings, found)


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, _STRESS, SHOW, OPTIONS],
    outputs=[Output("width", "mm", "Width of the crack at the level of the bars"), _STATE, *_CONSTANTS],
    options=_CRACK_OPTIONS,
    example=(*_EXAMPLE, 250),
)
def RC_CRACK_WIDTH(section: Any, bars: Any, concrete: Any, steel: Any, stress: float, options: Options) -> Result:
    """The width of a normal crack in mm for a stress in the bars, to SNiP 2.03.01-84."""
    found, warnings = _constants(section, bars, concrete, steel, options=options)
    found = evaluate([cracks.CRACK_WIDTH], found | {"sigma_s": stress})
    return _crack_result({"width": found["a_crc"]}, found, warnings)


def _read_width(cell: Any, name: str) -> float:
    width = cells.number(0, 10, "mm")(cell, name)
    return read_crack_width(width, name) if width else width


@worksheet_function(
    category=CATEGORY,
    arguments=[
        *SECTION_ARGUMENTS,
        Argument("width", "Measured width of the crack at the level of the bars", _read_width, "mm"),
        SHOW,
        OPTIONS,
    ],
    outputs=[Output("stress", "MPa", "Tensile stress in the bars at the crack"), _STATE, *_CONSTANTS],
    options=_CRACK_OPTIONS,
    example=(*_EXAMPLE, 0.2),
)
def RC_CRACK_STRESS(section: Any, bars: Any, concrete: Any, steel: Any, width: float, options: Options) -> Result:
    """The stress in the bars in MPa from the measured width of a crack. Show "state" or "why" warns beyond yield."""
    found, warnings = _constants(section, bars, concrete, steel, options=options)
    found = evaluate([cracks.CRACK_STRESS], found | {"a_crc": width})
    return _crack_result({"stress": found["sigma_s"]}, found, warnings)


@worksheet_function(
    category=CATEGORY,
    arguments=[*SECTION_ARGUMENTS, SHOW, OPTIONS],
    outputs=[
        Output("K", "1/MPa", "The limit of width/(depth · strength)"),
        Output("b", "mm", "Width of the compressed zone"),
        *_CONSTANTS,
    ],
    options=(*_CRACK_OPTIONS, _WIDTH_OPTION),
    example=_EXAMPLE,
)
def RC_RELIABILITY_K(section: Any, bars: Any, concrete: Any, steel: Any, options: Options) -> Result:
    """The constant K of RC_RELIABILITY in 1/MPa, from the section and its bars."""
    found, warnings = _constants(section, bars, concrete, steel, options=options)
    return Result({"K": found["K"], "b": found["b"], **_shown(found)}, warnings, found)


def _read_gauges(depths: Any, strains: Any) -> tuple[list[float], list[float]]:
    """Blanks are skipped in pairs, so that no strain slips to another gauge's depth."""
    samples = cells.read_sample(depths, "depths", "mm"), cells.read_sample(strains, "strains", "")
    if len(samples[0]) != len(samples[1]):
        raise InputError(f"There are {len(samples[0])} depths and {len(samples[1])} strains. Each gauge needs both.")
    places = [
        [index for index, cell in enumerate(cell for row in rows for cell in row) if cells.is_quantity(cell, unit)]
        for rows, unit in ((cells.as_rows(depths), "mm"), (cells.as_rows(strains), ""))
        if rows is not None
    ]
    if len({tuple(index - each[0] for index in each) for each in places}) > 1:
        raise InputError("A depth has no strain beside it, and a strain no depth. Each gauge needs both.")
    if min(samples[0]) < 0:
        raise InputError("depths holds a negative reading. Depths run from the compressed face.")
    cells.number(10, 1e4, "mm")(max(samples[0]), "The greatest of depths")
    return samples


@worksheet_function(
    category=CATEGORY,
    arguments=[
        Argument("depths", "Depths of two or more gauges from the compressed face", unit="mm", shape=Shape.WHOLE),
        Argument("strains", "Their strains in any one unit, compression positive", shape=Shape.WHOLE),
        Argument("M", "Size of the moment, if known", cells.number(0, 1e6, "kN·m", above=True), "kN·m", optional=True),
        _STRESS._replace(
            help="With M: the stress in the bars, from RC_CRACK_STRESS",
            read=cells.quantity(ranges.STEEL_STRESS._replace(least=5)),
            optional=True,
        ),
        Argument(
            "area",
            'With M: the tension bars, as an area or "4d22"',
            lambda cell, name: read_area(cell, name)[0],
            "mm²",
            optional=True,
        ),
        Argument(
            "h0",
            "With M: their depth from the compressed face",
            cells.quantity(ranges.SECTION_SIZE._replace(most=1e4)),
            "mm",
            optional=True,
        ),
        SHOW,
    ],
    outputs=[
        Output("x", "mm", "The compressed depth: x_moment where M is given, or else x_strain"),
        Output("x_strain", "mm", "Depth at which the line through the strains is zero"),
        Output("scatter", "", "Worst distance of a strain from that line, over the largest strain"),
        Output("x_moment", "mm", "Depth of the rectangular stress block that carries M"),
        Output("correction", "mm", "x_moment - x_strain"),
    ],
    example=("20; 120", "0.00052; 0.00022"),
)
def RC_CRACK_DEPTH(
    depths: Any, strains: Any, M: float | None, stress: float | None, area: float | None, h0: float | None
) -> Result:
    """The depth of the compressed zone in mm from strains at two or more heights, corrected if the moment is known."""
    x, scatter = cracks.strain_line(*_read_gauges(depths, strains))
    values: dict[str, Cell] = {"x": x, "x_strain": x, "scatter": scatter}
    warnings = (
        [f"A strain is {scatter:.0%} off the straight line. Check the gauges."] if scatter > _OFF_THE_LINE else []
    )
    if M is None and stress is None and area is None and h0 is None:
        return Result(values, warnings)
    if M is None or stress is None or area is None or h0 is None:
        raise InputError("The correction needs all of M, stress, area and h0.")
    corrected = cracks.moment_depth(M, h0, area, stress)
    if abs(corrected - x) > _LARGE_CORRECTION * x:
        warnings.append(f"The moment gives {corrected:.0f} mm and the strains {x:.0f} mm. The smaller is the safer.")
    return Result(values | {"x": corrected, "x_moment": corrected, "correction": corrected - x}, warnings)
