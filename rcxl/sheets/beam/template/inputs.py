"""The inputs of the beam template. Its tables have one row for each place: the left support, the span, the right."""

from typing import Any

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.model import Input
from rcxl.functions.beam import options
from rcxl.functions.beam.options import EN, SP, Setting
from rcxl.materials import concretes, ec2, steels
from rcxl.materials.concrete import Code
from rcxl.methods import spans
from rcxl.sheets.beam.template.places import LEFT, SPAN, USED, guard_places, place_column
from rcxl.sheets.ranged import cover, ranged
from rcxl.sheets.workings import SPELLING

BEAM, SLAB = "beam", "slab strip"
TWO_SUPPORTS = "two supports"
IS_SLAB, IS_CANTILEVER = f"member == {SLAB!r}", f"support == {spans.CANTILEVER!r}"
IS_SP63, IS_EC2 = f"code == '{Code.SP63}'", f"code == '{Code.EC2}'"
OF_CODE = {SP: IS_SP63, EN: f"not ({IS_SP63})", "": ""}
BAR_ROWS = {"bottom": "Bottom", "top": "Top", "second": "Row 2"}
# The options that the template has a cell for.
SETTINGS = tuple(each for each in options.SETTINGS if each.kind)
# Factors on the materials: the key, the material, its default, and the classes that take it.
FACTORS = (
    ("gamma_b", "concrete", 1.0, IS_SP63),
    ("gamma_c", "concrete", ec2.GAMMA_C, IS_EC2),
    ("alpha_cc", "concrete", 1.0, IS_EC2),
    ("gamma_s", "steel", 1.15, IS_EC2),
)
EXAMPLE: dict[str, Any] = {"b": 300, "h": 500, "L": 6000, "M_Ed": [-130, 220, -170]}
IS_EXAMPLE = "b == {b} and h == {h} and L == {L} and at(M_Ed, 2) == {M_Ed[1]}".format(**EXAMPLE)


def add_member(doc: Document) -> None:
    flanged, both = "shape != 'rectangle'", "shape == 'I'"
    held = "A cantilever takes only the row of the left support, which is its root."
    doc.inputs(
        Input(
            "member", BEAM, "", "Beam or slab strip", "A slab strip takes the rules for slabs.", choices=(BEAM, SLAB)
        ),
        Input(
            "support", TWO_SUPPORTS, "", "Two supports or cantilever", held, choices=(TWO_SUPPORTS, spans.CANTILEVER)
        ),
        Input(
            "loading",
            spans.UNIFORM,
            "",
            "Load, for the deflection",
            "A point load is at mid-span, or at a cantilever's tip.",
            choices=(spans.UNIFORM, spans.POINT),
        ),
        Input(
            "concrete",
            "B30",
            "",
            "Concrete, which sets the code",
            "A class with no code is SP 63's.",
            choices="concrete_list",
        ),
        Input("steel", "A500", "", "Steel of the bars", "A class of the concrete's code.", choices="steel_list"),
        Input("stirrup_steel", "A240", "", "Steel of the stirrups", choices="steel_list"),
        ranged(
            "L",
            EXAMPLE["L"],
            ranges.MEMBER_LENGTH,
            "Span, or a cantilever's length",
            usual=(ranges.MEMBER_LENGTH.low, None),
            defined_name="span",
        ),
        Input("shape", "rectangle", "", "Shape: rectangle, T or I", choices=("rectangle", "T", "I")),
        ranged("b", EXAMPLE["b"], ranges.SECTION_SIZE, "Width, or that of the web"),
        ranged("h", EXAMPLE["h"], ranges.SECTION_SIZE, "Overall height"),
        ranged("b_top", None, ranges.SECTION_SIZE, "Top flange, effective width", "For a T or an I.", when=flanged),
        ranged("h_top", None, ranges.THICKNESS, "Top flange, thickness", "For a T or an I.", when=flanged),
        ranged("b_bottom", None, ranges.SECTION_SIZE, "Bottom flange, width", "For an I.", when=both),
        ranged("h_bottom", None, ranges.THICKNESS, "Bottom flange, thickness", "For an I.", when=both),
        across=2,
    )
    doc.guard("shape == 'rectangle' or b_top >= b", "The top flange is narrower than the web.")
    doc.guard("shape != 'I' or b_bottom >= b", "The bottom flange is narrower than the web.")
    doc.guard("t_top + t_bottom < h", "The flanges leave no web.")
    doc.guard(f"not ({IS_SLAB}) or shape == 'rectangle'", "A slab strip must be a rectangle.")


def add_loads_and_stirrups(doc: Document) -> None:
    tied, signs = f"({USED}) and legs > 0", "Sagging is positive, and hogging negative."
    # A support's moment typed without its sign would be set against the bottom bars.
    hogging = (None, f"M_Ed if place == {SPAN!r} else 0")
    design = ranged("M_Ed", EXAMPLE["M_Ed"], ranges.MOMENT, "Design moment", signs, when=USED, usual=hogging)
    service = ranged("M_service", [-98, 165, -128], ranges.MOMENT, "Service moment", signs, when=USED, optional=True)
    sustained = ranged(
        "M_sustained", [-72, 120, -94], ranges.MOMENT, "Its long-term part", when=f"({USED}) and given(M_service)"
    )
    doc.table(
        place_column("place"),
        design._replace(defined_name="M"),
        ranged("V_Ed", [150, 75, 165], ranges.FORCE, "Shear", when=USED, defined_name="V"),
        service,
        sustained._replace(defined_name="M_long"),
        Input("legs", [2, 2, 2], "", "Legs of the stirrups", "0 for none.", low=0, high=100, whole=True, when=USED),
        ranged("phi_w", [8, 8, 8], ranges.BAR_DIAMETER, "Size", when=tied, defined_name="stirrup_diameter"),
        ranged("s_w", [100, 200, 100], ranges.BAR_SPACING, "Spacing", when=tied, defined_name="stirrup_spacing"),
        spans={"place": 2, "M_service": 2, "M_sustained": 2, "M_Ed": 2},
    )
    guard_places(doc, "given(M_Ed)", "give the loads. Type 0 for a load that is nil.")
    guard_places(
        doc, "M_service == 0 or M_service * M_Ed > 0", "the service moment must have the design moment's sign."
    )
    guard_places(
        doc,
        "not given(M_service) or (M_sustained * M_service >= 0 and abs(M_sustained) <= abs(M_service))",
        "the long-term part must have the service moment's sign, and be no larger.",
    )
    guard_places(doc, f"place != {SPAN!r} or M_Ed >= 0", "the moment must sag, so it is positive.")
    guard_places(
        doc,
        f"not ({IS_CANTILEVER} and place == {LEFT!r}) or M_Ed <= 0",
        "a cantilever hogs, so its moment is negative.",
    )
    guard_places(doc, "legs == 0 or legs * phi_w < b", "the legs of the stirrups do not fit in the web.")


def add_bars(doc: Document) -> None:
    example: dict[str, tuple[list[Any], ...]] = {
        "bottom": ([2, 3, 2], [25, 25, 25], [50, 50, 50]),
        "top": ([3, 2, 3], [20, 12, 22], [50, 40, 50]),
        "second": ([0, 0, 0], [], []),
    }
    number = "0 for none. In a slab strip, its width over the spacing."
    columns = []
    for row, title in BAR_ROWS.items():
        counts, diameters, distances = example[row]
        hint = "A second row at the stretched face, or more bars of another size in the first. " * (row == "second")
        some = f"({USED}) and {row}_count > 0"
        columns += [
            Input(f"{row}_count", counts, "", f"{title}: bars", hint + number, low=0, high=1000, when=USED),
            ranged(f"{row}_diameter", diameters, ranges.BAR_DIAMETER, f"{title}: size", when=some),
            cover(f"{row}_distance", distances, f"{title}: to centre", "From the face to the bars' centre.", when=some),
        ]
    doc.table(place_column("place_of_bars"), *columns, like="place", spans={"place_of_bars": 3})
    guard_places(doc, "given(bottom_count)", "give the bars. Type 0 for a row that has none.")
    for row, title in BAR_ROWS.items():
        count, distance = f"{row}_count", f"{row}_distance"
        guard_places(doc, f"{IS_SLAB} or {count} == floor({count})", f"a beam has a whole number of bars ({title}).")
        guard_places(
            doc,
            f"{count} == 0 or {row}_diameter / 2 <= {distance} < h / 2",
            f"the bars must lie inside the concrete, in their own half of it ({title}). Are the sizes in mm?",
        )


def setting_symbol(setting: Setting) -> str:
    """One without a default is optional, and the steps then have the symbol of the value in use."""
    return setting.symbol if setting.default is not None else f"{setting.symbol}_given"


def _setting(setting: Setting) -> Input:
    assert setting.kind is not None
    optional = setting.default is None
    return ranged(
        setting_symbol(setting),
        setting.default,
        setting.kind,
        setting.title,
        f"If empty: {setting.omitted}" if optional else setting.source,
        standing=setting.standing,
        optional=optional,
        when=OF_CODE[setting.code],
        defined_name=setting.key,
        printed_as=SPELLING.get(setting.symbol, setting.symbol),
    )


def _factor(key: str, material: str, default: float, when: str) -> Input:
    stated = (concretes if material == "concrete" else steels).KEYS[key]
    source = "0.9 if only permanent and long-term loads act" if key == "gamma_b" else "For EC2 classes; recommended"
    title = f"{stated.title} of the {material}"
    return Input(key, default, "", title, source, low=stated.low, high=stated.high, when=when)


def add_settings(doc: Document) -> None:
    headings = {"": "Limits and creep", SP: "For SP 63", EN: "For EN 1992 and DBN: national and assumed values"}
    for code, heading in headings.items():
        doc.heading(heading)
        factors = [_factor(*each) for each in FACTORS if code == (SP if each[-1] == IS_SP63 else EN)]
        doc.inputs(*factors, *(_setting(each) for each in SETTINGS if each.code == code))
    doc.guard(f"{IS_SP63} or cot_min <= cot_max", "The least cotangent of the strut angle exceeds the greatest.")
