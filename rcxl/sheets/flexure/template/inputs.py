"""The inputs of the flexure template."""

import math
from typing import Any

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.model import Input
from rcxl.functions.material_keys import range_of
from rcxl.materials import concretes, sp63, steels
from rcxl.materials.properties import Key
from rcxl.methods.flexure.approximation import DEFAULT_TOLERANCE
from rcxl.sheets.flexure.template.classes import DURATIONS, MEASURED, POINTS, VALUES
from rcxl.sheets.ranged import cover, ranged
from rcxl.steps import Step

BAR_ROWS = 10
POINT_ROWS = 12
KNEE_WITHOUT_MODULUS = sp63.STRAINS["short"][2]
# The template opens with the specimen that gives the figures of the paper's Table 1.
_SPECIMEN = {"b": 120, "h": 180, "R_b": 30.6, "R_s": 478}
IS_SPECIMEN = " and ".join(
    [f"concrete == {MEASURED!r}", *(f"{symbol} == {value}" for symbol, value in _SPECIMEN.items())]
)


def add_main_inputs(doc: Document) -> None:
    """With the first rows of bars, these fill the first screen."""
    choose = "A class from the list; measured, with the values below; or points, on the worksheet Diagrams."
    flanged = "shape != 'rectangle'"
    doc.inputs(
        Input("shape", "rectangle", "", "Shape: rectangle, T or I", choices=("rectangle", "T", "I")),
        ranged("b", _SPECIMEN["b"], ranges.SECTION_SIZE, "Width, or that of the web"),
        ranged("h", _SPECIMEN["h"], ranges.SECTION_SIZE, "Overall height"),
        ranged("b_top", None, ranges.SECTION_SIZE, "Top flange, width", "For a T or an I.", when=flanged),
        ranged("h_top", None, ranges.THICKNESS, "Top flange, thickness", "For a T or an I.", when=flanged),
        ranged("b_bottom", None, ranges.SECTION_SIZE, "Bottom flange, width", "For an I.", when="shape == 'I'"),
        ranged("h_bottom", None, ranges.THICKNESS, "Bottom flange, thickness", "For an I.", when="shape == 'I'"),
        ranged("M", 7.0, ranges.MOMENT, "Design moment", "Sagging is positive, and hogging negative.", optional=True),
        Input(
            "concrete",
            MEASURED,
            "",
            "Concrete",
            f"{choose} A class with no code is SP 63's.",
            choices="concrete_list",
        ),
        _measured("concrete", concretes.KEYS["Rb"], "R_b", _SPECIMEN["R_b"], "Its strength, if measured"),
        Input("steel", MEASURED, "", "Steel", choose, choices="steel_list"),
        _measured("steel", steels.KEYS["Rs"], "R_s", _SPECIMEN["R_s"], "Its yield stress, if measured"),
        Input(
            "values",
            VALUES[0],
            "",
            "Values of the classes",
            "Only design values have partial factors.",
            choices=VALUES,
        ),
        Input("duration", DURATIONS[0], "", "Duration of the load", "For classes only.", choices=DURATIONS),
        across=2,
    )
    doc.guard("shape == 'rectangle' or b_top >= b", "The top flange is narrower than the web.")
    doc.guard("shape != 'I' or b_bottom >= b", "The bottom flange is narrower than the web.")
    doc.guard("t_top + t_bottom < h", "The flanges leave no web.")
    _add_bars(doc)


def _add_bars(doc: Document) -> None:
    by_area = "given(bar_area)"
    doc.table(
        Input("bar_count", [2, 2], "", "Number of bars", low=1, high=1000, whole=True, optional=True),
        ranged("bar_diameter", [8, 8], ranges.BAR_DIAMETER, "Bar diameter", optional=True),
        ranged("bar_area", [], ranges.BAR_AREA, "Or their area", optional=True),
        Input("bar_face", ["bottom", "top"], "", "Face", choices=("bottom", "top")),
        cover("bar_distance", [20, 20], "Face to bar centre"),
        Step(
            symbol="As",
            title="Area",
            expression=f"bar_area if {by_area} else bar_count * pi * bar_diameter**2 / 4",
            unit="mm²",
            number_format="0.0",
        ),
        Step(
            symbol="d",
            title="Depth",
            expression="bar_distance if bar_face == 'top' else h - bar_distance",
            unit="mm",
            number_format="0.0",
        ),
        rows=BAR_ROWS,
        when="given(bar_distance)",
        spans={"bar_count": 2, "bar_diameter": 2, "bar_area": 2, "bar_face": 1, "bar_distance": 2, "As": 2, "d": 1},
        legend=False,
    )
    either = f"not (given(bar_count) or given(bar_diameter)) if {by_area} else given(bar_count) and given(bar_diameter)"
    inside = f"bar_distance <= h - {ranges.COVER.least} and min(bar_distance, h - bar_distance) >= bar_diameter / 2"
    fits = "bar_count * bar_diameter <= (w_top if d <= t_top else w_bottom if d >= h - t_bottom else b)"
    for condition, message in (
        (either, "Row {} of the bars needs either a number and a diameter, or an area."),
        (inside, "Row {} of the bars is not inside the concrete. Are the sizes in mm?"),
        (fits, "The bars of row {} do not fit side by side in the width there. Split the row, or give its area."),
    ):
        doc.guard_rows("As", f"({condition}) if given(bar_distance) else True", message)
    doc.guard("sum(As) > 0", "Give at least one row of bars.")
    doc.guard("sum(As) <= area / 2", "The bars take up over half of the section. Check the units.")


def _measured(
    material: str, key: Key, symbol: str, value: float | None, title: str, hint: str = "", **rest: Any
) -> Input:
    rest.setdefault("when", f"{material} == {MEASURED!r}")
    return ranged(symbol, value, range_of(key), title, hint, **rest)


def add_further_inputs(doc: Document) -> None:
    concrete, steel = concretes.KEYS, steels.KEYS
    is_measured = f"steel == {MEASURED!r}"
    shapes = steel["diagram"].words
    knee = f"If empty: Rb/Eb, or {KNEE_WITHOUT_MODULUS} without Eb."
    doc.heading("More about measured materials, and the tolerance")
    doc.inputs(
        _measured("concrete", concrete["Eb"], "E_b", 30700, "Concrete modulus", "May be empty.", optional=True),
        _measured("concrete", concrete["eps_b1"], "eps_b1", None, "Concrete strain at the knee", knee, optional=True),
        _measured("concrete", concrete["eps_bu"], "eps_bu", sp63.STRAINS["short"][1], "Concrete limit strain"),
        Input(
            "tolerance",
            DEFAULT_TOLERANCE,
            "",
            "Tolerance of the steps",
            "The last step over the starting strain. The paper has 0.01.",
            low=1e-9,
            high=0.1,
        ),
        Input("diagram", shapes[0], "", "Diagram of the steel", choices=shapes, when=is_measured),
        _measured("steel", steel["Es"], "E_s", 200000, "Steel modulus"),
        _measured(
            "steel", steel["Rsc"], "R_sc", None, "Yield in compression", "If empty: as in tension.", optional=True
        ),
        _measured(
            "steel",
            steel["eps_su"],
            "eps_su",
            0.025,
            "Steel limit strain",
            "SP 63 has 0.025 with a yield plateau, and else 0.015.",
        ),
        _measured(
            "steel",
            steel["sigma_u"],
            "sigma_u",
            None,
            "Stress at its limit strain",
            "For a hardening diagram.",
            when=f"{is_measured} and diagram == 'hardening'",
        ),
        across=2,
    )


def add_points(doc: Document) -> None:
    doc.heading("Diagrams as points")
    doc.note(
        "Used where the concrete or the steel is set to points. Give positive numbers in rising order of strain; the "
        "origin is understood. The last strain is the limit strain. The steel's serve for both signs."
    )
    # Only the last strain and the greatest stress can be unusually small, so a point has no least value.
    limits = {
        "concrete": (ranges.CONCRETE_LIMIT_STRAIN, ranges.CONCRETE_STRENGTH),
        "steel": (ranges.STEEL_LIMIT_STRAIN, ranges.STEEL_TENSILE_STRENGTH),
    }
    columns = [
        ranged(
            f"{name}_{part}",
            [],
            kind._replace(least=0, low=-math.inf),
            f"{name.capitalize()} {part}",
            optional=True,
            when=f"{name} == {POINTS!r}",
        )
        for name, kinds in limits.items()
        for part, kind in zip(("strain", "stress"), kinds, strict=True)
    ]
    doc.table(*columns, rows=POINT_ROWS, spans={column.symbol: 3 for column in columns})
    for name in limits:
        strain, stress = f"{name}_strain", f"{name}_stress"
        rises = f"prev(given({strain}), {strain} > 0 or {stress} == 0) and {strain} > prev({strain}, -1)"
        doc.guard_rows(
            strain,
            f"{name} != {POINTS!r} or ((given({stress}) and {rises}) if given({strain}) else not given({stress}))",
            f"Point {{}} of the {name} needs a strain above that of the row before it, and a stress.",
        )
        doc.guard(
            f"{name} != {POINTS!r} or max({stress}) > 0", f"Give the points of the {name} on the worksheet Diagrams."
        )
    weak = ranges.STEEL_TENSILE_STRENGTH
    doc.gap(
        f"The steel's points stay under {weak.low:g} MPa, which is unusual. Are they in {weak.slip}?",
        when=f"steel == {POINTS!r} and max(steel_stress) < {weak.low}",
    )
