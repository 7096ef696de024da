"""Builders, which turn numbers in cells into the text that the other functions read."""

from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.bar_rows import read_face
from rcxl.functions.calling import worksheet_function
from rcxl.functions.cells import as_text
from rcxl.functions.declaration import SHOW, Argument, Output
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.functions.quantities import read_diameter
from rcxl.functions.units import Stated
from rcxl.ranges import Range

CATEGORY = "Builders"


def _size(name: str, help: str, kind: Range = ranges.SECTION_SIZE, optional: bool = False) -> Argument:
    return Argument(name, help, cells.quantity(kind), "mm", optional=optional)


def _value(name: str, help: str, unit: str = "") -> Argument:
    return Argument(name, help, cells.number(unit=unit), unit, optional=True)


def _more(help: str) -> Argument:
    return Argument("more", help, cells.read_text, optional=True)


def _strips(*strips: tuple[float, float]) -> str:
    """A unit that was typed is kept where it settles a doubt."""
    sizes = [size for strip in strips for size in strip]
    keep = any(isinstance(size, Stated) and not ranges.SECTION_SIZE.is_usual(size) for size in sizes)
    return "; ".join(f"{width:.15g}x{height:.15g}" + " mm" * keep for width, height in strips)


def _class_or_strength(cell: Any, name: str) -> str:
    return (
        as_text(cells.read_number(cell, name, "MPa")) if cells.is_quantity(cell, "MPa") else cells.read_text(cell, name)
    )


def _description(first: str, strength: str, more: str | None, **values: float | None) -> str:
    pairs = [f"{key}={as_text(value)}" for key, value in values.items() if value is not None]
    return "; ".join(
        [f"{strength}={first}" if cells.is_quantity(first, "MPa") else first, *pairs, *filter(None, [more])]
    )


@worksheet_function(
    category=CATEGORY,
    arguments=(_size("b", "Width"), _size("h", "Height"), SHOW),
    outputs=(Output("section", "", "Text for the section argument"),),
    example=(300, 500),
)
def RC_RECT(b: float, h: float) -> str:
    """The text of a rectangular section."""
    return _strips((b, h))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        _size("b", "Width of the web", ranges.THICKNESS),
        _size("h", "Whole height"),
        _size("bf", "Width of the top flange"),
        _size("hf", "Thickness of the top flange", ranges.THICKNESS),
        _size("bf2", "Width of a bottom flange", optional=True),
        _size("hf2", "Thickness of a bottom flange", ranges.THICKNESS, optional=True),
        SHOW,
    ),
    outputs=(Output("section", "", "Text for the section argument"),),
    example=(250, 500, 800, 100),
)
def RC_TEE(b: float, h: float, bf: float, hf: float, bf2: float | None, hf2: float | None) -> str:
    """The text of a T section, or of an I section if it has a bottom flange."""
    if (bf2 is None) != (hf2 is None):
        raise InputError("A bottom flange needs both bf2 and hf2.")
    if min(bf, bf2 or bf) < b:
        raise InputError("A flange is narrower than the web. The order is b, h, bf, hf: the web comes first.")
    web = h - hf - (hf2 or 0)
    if web <= 0:
        raise InputError(f"The flanges leave no web in a whole height of {h:g} mm. The order is b, h, bf, hf.")
    return _strips((bf, hf), (b, web), *([(bf2, hf2)] if bf2 and hf2 else []))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        Argument("count", "Number of bars", cells.whole_number(1, 10000)),
        Argument("diameter", "Diameter", read_diameter, "mm"),
        Argument("face", '"top" or "bottom"', read_face),
        _size("distance", "From that face to the centre of the bars", ranges.COVER),
        _more("Further rows: text, or another RC_BARS"),
        SHOW,
    ),
    outputs=(Output("bars", "", "Text for the bars argument"),),
    example=(3, 25, "bottom", 50, "2d12 top 40"),
)
def RC_BARS(count: int, diameter: float, face: str, distance: float, more: str | None) -> str:
    """The text of a row of bars, and of any further rows."""
    return "; ".join(filter(None, [f"{count}d{as_text(diameter)} {face} {as_text(distance)}", more]))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        Argument("Rb", "Compressive strength, or a class", _class_or_strength, "MPa"),
        _value("Eb", "Initial modulus", "MPa"),
        _value("Rbt", "Tensile strength", "MPa"),
        _value("eps_bu", "Limit strain"),
        _more('Further values, as in "diagram=trilinear"'),
        SHOW,
    ),
    outputs=(Output("concrete", "", "Text for the concrete argument"),),
    example=(30.6, 30700, 2.2),
)
def RC_CONCRETE(Rb: str, Eb: float | None, Rbt: float | None, eps_bu: float | None, more: str | None) -> str:
    """The checked text of a concrete, from measured values or from a class with changes."""
    return read_concrete(_description(Rb, "Rb", more, Eb=Eb, Rbt=Rbt, eps_bu=eps_bu)).name


@worksheet_function(
    category=CATEGORY,
    arguments=(
        Argument("Rs", "Yield or proof stress, or a class", _class_or_strength, "MPa"),
        _value("Es", "Modulus", "MPa"),
        _value("Rsc", "Yield stress in compression", "MPa"),
        _value("eps_su", "Limit strain"),
        _more('Further values, as in "diagram=hardening; sigma_u=600"'),
        SHOW,
    ),
    outputs=(Output("steel", "", "Text for the steel argument"),),
    example=(478, 200000),
)
def RC_STEEL(Rs: str, Es: float | None, Rsc: float | None, eps_su: float | None, more: str | None) -> str:
    """The checked text of a steel, from measured values or from a class with changes."""
    return read_steel(_description(Rs, "Rs", more, Es=Es, Rsc=Rsc, eps_su=eps_su)).name
