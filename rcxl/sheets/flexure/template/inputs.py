"""The inputs of the flexure template."""

from typing import Any

from rcxl.functions.sections import LEAST_AREA, LEAST_COVER, LEAST_SIZE, MOST_SIZE
from rcxl.materials import concretes, sp63, steels
from rcxl.materials.properties import Key
from rcxl.methods.flexure.approximation import DEFAULT_TOLERANCE
from rcxl.sheets.document import Document
from rcxl.sheets.flexure.template.classes import DURATIONS, MEASURED, POINTS, VALUES
from rcxl.sheets.model import Check, Input, Place
from rcxl.steps import Standing, Step

BAR_ROWS = 10
POINT_ROWS = 12
KNEE_WITHOUT_MODULUS = sp63.STRAINS["short"][2]


def add_inputs(doc: Document) -> None:
    """It opens with the specimen that gives the figures of the paper's Table 1."""
    doc.heading("Load, section and tolerance")
    doc.inputs(
        Input("M", 7.0, "kN·m", "Applied moment", "Sagging positive; negative is hogging", optional=True),
        Input("shape", "rectangle", "", "Shape", "rectangle, T or I", choices=("rectangle", "T", "I")),
        Input("h", 180, "mm", "Overall height", low=LEAST_SIZE, high=MOST_SIZE),
        Input("b", 120, "mm", "Width, or width of the web", low=LEAST_SIZE, high=MOST_SIZE),
        *_flange("top", "T and I only", "shape != 'rectangle'"),
        *_flange("bottom", "I only", "shape == 'I'"),
    )
    doc.guard("shape == 'rectangle' or b_top >= b", "The top flange is narrower than the web.")
    doc.guard("shape != 'I' or b_bottom >= b", "The bottom flange is narrower than the web.")
    doc.guard("t_top + t_bottom < h", "The flanges leave no web.")
    doc.inputs(
        Input(
            "tolerance",
            DEFAULT_TOLERANCE,
            "",
            "Tolerance: last step over starting strain",
            "The paper has 0.01",
            Standing.ASSUMED,
            low=1e-9,
            high=0.1,
        )
    )
    _add_bars(doc)
    _add_materials(doc)


def _flange(face: str, hint: str, when: str) -> list[Input]:
    return [
        Input(f"b_{face}", None, "mm", f"Width of the {face} flange", hint, low=LEAST_SIZE, high=MOST_SIZE, when=when),
        Input(f"h_{face}", None, "mm", f"Thickness of the {face} flange", hint, low=1, high=MOST_SIZE, when=when),
    ]


def _add_bars(doc: Document) -> None:
    doc.heading("Bars: in each row, either their number and diameter, or their area")
    by_area = "given(bar_area)"
    doc.table(
        Input("bar_count", [2, 2], "", "Number of bars", low=1, high=1000, whole=True, optional=True),
        Input("bar_diameter", [8, 8], "mm", "Bar diameter", low=2, high=100, optional=True),
        Input("bar_area", [], "mm²", "Area of the row", low=LEAST_AREA, optional=True),
        Input("bar_face", ["bottom", "top"], "", "Face", choices=("bottom", "top")),
        Input("bar_distance", [20, 20], "mm", "From that face to the centre", low=LEAST_COVER, high=MOST_SIZE),
        Step("As", f"bar_area if {by_area} else bar_count * pi * bar_diameter**2 / 4", "mm²", "Area", ""),
        Step("d", "bar_distance if bar_face == 'top' else h - bar_distance", "mm", "Depth from the top", ""),
        rows=BAR_ROWS,
        when="given(bar_distance)",
        spans={"bar_count": 1, "bar_diameter": 2, "bar_area": 2, "bar_face": 1, "bar_distance": 2, "As": 2, "d": 2},
        legend=False,
    )
    doc.formats.update(As="0.0", d="0.0")
    either = f"not (given(bar_count) or given(bar_diameter)) if {by_area} else given(bar_count) and given(bar_diameter)"
    inside = f"bar_distance <= h - {LEAST_COVER} and min(bar_distance, h - bar_distance) >= bar_diameter / 2"
    fits = "bar_count * bar_diameter <= (w_top if d <= t_top else w_bottom if d >= h - t_bottom else b)"
    for condition, message in (
        (either, "Row {} of the bars needs either a number and a diameter, or an area."),
        (inside, "Row {} of the bars is not inside the concrete. Are the sizes in mm?"),
        (fits, "The bars of row {} do not fit side by side in the width there. Split the row, or give its area."),
    ):
        guard_rows(doc, "As", f"({condition}) if given(bar_distance) else True", message)
    doc.guard("sum(As) > 0", "Give at least one row of bars.")
    doc.guard("sum(As) <= area / 2", "The bars take up over half of the section. Check the units.")


def guard_rows(doc: Document, symbol: str, condition: str, message: str) -> None:
    """A guard for each row of the table that has this column. The message takes the row's number."""
    table = doc.quantities[symbol].table
    assert table is not None
    doc.checks += [Check(condition, message.format(row + 1), Place(table, row)) for row in range(table.rows)]


def _measured(material: str, key: Key, symbol: str, value: float | None, hint: str = "", **rest: Any) -> Input:
    rest.setdefault("when", f"{material} == {MEASURED!r}")
    title = f"{key.title} of the {material}" if key.title == "Limit strain" else key.title
    return Input(symbol, value, key.unit, title, hint, low=key.low, high=key.high, **rest)


def _add_materials(doc: Document) -> None:
    concrete, steel = concretes.KEYS, steels.KEYS
    choose = "A class; measured (below); points (see Diagrams)"
    # The second line of this hint also makes the row tall enough for the longest names in the list.
    codes = "Classes without a code are SP 63's"
    doc.heading("Materials")
    doc.inputs(
        Input("concrete", MEASURED, "", "Concrete", f"{choose}. {codes}", choices="concrete_list"),
        Input("steel", MEASURED, "", "Steel", choose, choices="steel_list"),
        Input("values", VALUES[0], "", "Kind of values", "For classes only", choices=VALUES),
        Input("duration", DURATIONS[0], "", "Duration of the load", "For classes only", choices=DURATIONS),
    )
    doc.heading("Measured concrete: used only while Concrete is set to measured")
    knee_hint = f"Empty: Rb/Eb, or {KNEE_WITHOUT_MODULUS} without Eb"
    doc.inputs(
        _measured("concrete", concrete["Rb"], "R_b", 30.6),
        _measured("concrete", concrete["Eb"], "E_b", 30700, "Optional", optional=True),
        _measured("concrete", concrete["eps_b1"], "eps_b1", None, knee_hint, optional=True),
        _measured("concrete", concrete["eps_bu"], "eps_bu", sp63.STRAINS["short"][1], "SP 63 and the paper: 0.0035"),
    )
    doc.heading("Measured steel: used only while Steel is set to measured")
    is_measured = f"steel == {MEASURED!r}"
    shapes = steel["diagram"].words
    doc.inputs(
        _measured("steel", steel["Rs"], "R_s", 478),
        _measured("steel", steel["Rsc"], "R_sc", None, "Empty: as in tension", optional=True),
        _measured("steel", steel["Es"], "E_s", 200000, "As SP 63", standing=Standing.ASSUMED),
        _measured("steel", steel["eps_su"], "eps_su", 0.025, "SP 63: 0.025 with a yield plateau, else 0.015"),
        Input("diagram", shapes[0], "", "Diagram of the steel", ", ".join(shapes), choices=shapes, when=is_measured),
        _measured(
            "steel",
            steel["sigma_u"],
            "sigma_u",
            None,
            "For hardening only: the stress at the limit strain",
            when=f"{is_measured} and diagram == 'hardening'",
        ),
    )


def add_points(doc: Document) -> None:
    doc.heading("Diagrams as points")
    doc.note(
        "Used where the concrete or the steel is set to points. Give positive numbers in rising order of strain; the "
        "origin is understood. The last strain is the limit strain. The steel's serve for both signs."
    )
    limits = {
        "concrete": (concretes.KEYS["eps_bu"].high, concretes.KEYS["Rb"].high),
        "steel": (steels.KEYS["eps_su"].high, steels.KEYS["sigma_u"].high),
    }
    columns = [
        Input(f"{name}_{part}", [], unit, f"{name.capitalize()} {part}", low=0, high=high, optional=True)._replace(
            when=f"{name} == {POINTS!r}"
        )
        for name, highs in limits.items()
        for part, unit, high in zip(("strain", "stress"), ("", "MPa"), highs, strict=True)
    ]
    doc.table(*columns, rows=POINT_ROWS, spans={column.symbol: 3 for column in columns})
    for name in limits:
        strain, stress = f"{name}_strain", f"{name}_stress"
        rises = f"prev(given({strain}), {strain} > 0 or {stress} == 0) and {strain} > prev({strain}, -1)"
        guard_rows(
            doc,
            strain,
            f"{name} != {POINTS!r} or ((given({stress}) and {rises}) if given({strain}) else not given({stress}))",
            f"Point {{}} of the {name} needs a strain above that of the row before it, and a stress.",
        )
        doc.guard(f"{name} != {POINTS!r} or max({stress}) > 0", f"Give the points of the {name} under Diagrams.")
