"""The template's inputs, the steps from them to the method's symbols, and the call that they stand for."""

from collections.abc import Mapping, Sequence
from typing import Any

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.model import Column, Input
from rcxl.errors import InputError
from rcxl.functions.fatigue import inputs, options
from rcxl.functions.fatigue.inputs import FALLBACKS
from rcxl.functions.fatigue.options import Setting
from rcxl.functions.material_keys import range_of
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.materials import concretes, dbn, ec2, sp63, steels
from rcxl.materials.properties import Key
from rcxl.sheets.case import Call, bars_text, keyed_text, section_text, typed
from rcxl.sheets.fatigue.summary import TENSILE_GUARD
from rcxl.sheets.fatigue.template.bending import BAR_ROWS, stress_block
from rcxl.sheets.ranged import cover, ranged
from rcxl.steps import Standing, Step, renamed

OWN, AS_BARS = "own values", "as the bars"
CONCRETES = (
    *(name for name, grade in sp63.CONCRETES.items() if grade.Eb),
    *(f"EC2 {name}" for name in ec2.CONCRETES),
    *(f"DBN {name}" for name in dbn.CONCRETES),
)
STEELS = ("A240", "A400", "A500", "A600", "B500", "EC2 B500B", "EC2 B500C", *(f"DBN {name}" for name in dbn.STEELS))
_CONCRETE_KEYS = {"Rb": "Rb", "Rbt": "Rbt", "Eb": "Eb", "phi_cr": "creep"}
_STEEL_KEYS = {"Rs": "Rs", "sigma_u": "sigma_u", "Es": "Es"}
_IN_MPA = ("Rb", "Rbt", "Eb", *_STEEL_KEYS)
_STIRRUP_KEYS = {"Rs_w": "Rs", "sigma_uw": "sigma_u"}
# Where a blank option stands for another value, the input has a symbol of its own.
_OWN_SYMBOL = {"k_cw": "k_cw_in", "f_ck": "f_ck_in"}
CODE_SETTINGS = (*options.SNIP, options.FCK, *options.EC2)
SETTINGS = (*options.DATA, *options.CONSTANTS, *options.CRACKS, *CODE_SETTINGS)
_OWN_STIRRUPS = f"The stirrups have values of their own: choose a class for them, or '{OWN}'."
# These take a rule of ours where neither the user nor the class gives them.
_UNCERTAIN = ("Rbt", "Eb", "phi_cr", "sigma_u", "sigma_uw")
ADDED_IN_FORMAT_2 = {"accept_model": "no"} | {
    each.symbol: each.default for each in options.BEAM if each.key in ("k_slender", "Rbt_rough")
}
TYPED_STRENGTH = " or ".join(f"given({symbol}_in)" for symbol in ("Rb", "Rbt", "Rs", "Rs_w"))


def _setting(setting: Setting) -> Input:
    """Its defined name is the key of its option."""
    default, is_switch = setting.default, setting.default is False
    relative = {"usual": (None, f"{inputs.USUAL_BOND}*Rbt")} if setting.key == "B0" else {}
    return ranged(
        _OWN_SYMBOL.get(setting.symbol, setting.symbol),
        None if default is None else float(default),
        setting.kind,
        f"{setting.title}: 1 for yes" if is_switch else setting.title,
        setting.source if setting.standing else "",
        standing=setting.standing,
        optional=default is None,
        whole=is_switch,
        defined_name=setting.key,
        **relative,
    )


def settings(doc: Document, listed: Sequence[Setting]) -> None:
    doc.inputs(*map(_setting, listed))


def _override(symbol: str, key: Key, title: str) -> Input:
    kind = range_of(key)
    return ranged(f"{symbol}_in", None, kind, title, "If empty: from the class.", optional=True, printed_as=symbol)


def _main_inputs(doc: Document) -> None:
    """With the bars, these fill the first screen."""
    tied = "given(legs) and legs > 0"
    load_plate, support_plate, anchorage = map(_setting, options.DATA)
    doc.inputs(
        Input("V_max", 120, "kN", "Greatest shear of the cycle", above=0, high=ranges.FORCE.most),
        Input("V_min", 60, "kN", "Least shear of the cycle"),
        Input("N", 2e6, "", "Number of cycles", "1E+99 stands for unlimited.", low=1, defined_name="cycles"),
        ranged(
            "c0",
            900,
            ranges.SHEAR_SPAN,
            "Shear span",
            "Between the centres of support and load; 0 for local compression.",
            low=0,
            usual=(f"max({ranges.SHEAR_SPAN.low}, {inputs.USUAL_SPAN}*h) if c0 > 0 else 0", None),
            defined_name="shear_span",
        ),
        ranged("b", 300, ranges.SECTION_SIZE, "Width of the web"),
        ranged("h", 600, ranges.SECTION_SIZE, "Height"),
        Input("concrete", "B30", "", "Concrete", choices="concrete_class"),
        Input("steel", "A400", "", "Steel of the bars", choices=(*STEELS, OWN)),
        Input(
            "legs", 2, "", "Legs of the stirrups", "If empty: no stirrups.", low=0, high=100, whole=True, optional=True
        ),
        ranged("d_w", 10, ranges.BAR_DIAMETER, "Diameter of the stirrups", when=tied),
        ranged("s_w", 125, ranges.BAR_SPACING, "Spacing of the stirrups", when=tied),
        Input("stirrup_steel", AS_BARS, "", "Steel of the stirrups", choices=(AS_BARS, *STEELS, OWN)),
        load_plate._replace(value=150, title="Length of the load plate"),
        support_plate._replace(value=150, title="Length of the support plate"),
        anchorage._replace(
            value=700,
            title="Anchorage length",
            source=f"{anchorage.title}.",
            usual=(f"max({ranges.EMBEDMENT.low}, {ranges.USUAL_EMBEDMENT}*d_s)", None),
        ),
        Input("method", "model", "", "Method of the verdict", choices=("model", "snip", "ec2")),
        across=2,
    )
    doc.table(
        Input("bar_count", [4], "", "Tension bars in the row", low=1, high=1000, whole=True, printed_as="n"),
        ranged("bar_size", [25], ranges.BAR_DIAMETER, "Diameter of the bars", printed_as="d"),
        cover("bar_cover", [50], "Centre of the row from the bottom", printed_as="a"),
        rows=BAR_ROWS,
        spans=dict.fromkeys(("bar_count", "bar_size", "bar_cover"), 4),
    )


def member(doc: Document) -> None:
    _main_inputs(doc)
    doc.inputs(Input("accept_model", "no", "", options.ACCEPT.help, choices=("no", "yes")))
    doc.heading("Own values of the materials, in place of the classes'")
    doc.inputs(
        _override("Rb", concretes.KEYS["Rb"], "Compressive strength of the concrete"),
        _override("Rbt", concretes.KEYS["Rbt"], "Tensile strength of the concrete"),
        _override("Eb", concretes.KEYS["Eb"], "Initial modulus of the concrete"),
        _override("phi_cr", concretes.KEYS["creep"], "Creep coefficient"),
        _override("Rs", steels.KEYS["Rs"], "Yield stress of the bars"),
        _override("sigma_u", steels.KEYS["sigma_u"], "Tensile strength of the bars"),
        _override("Es", steels.KEYS["Es"], "Modulus of the bars"),
        _override("Rs_w", steels.KEYS["Rs"], "Yield stress of the stirrups"),
        _override("sigma_uw", steels.KEYS["sigma_u"], "Tensile strength of the stirrups"),
    )
    for condition, message in (
        ("abs(V_min) <= V_max", "The least shear is larger than the greatest. Give the larger one first."),
        (f"c0 == 0 or c0 >= {ranges.SHEAR_SPAN.least}", "Give the shear span in mm."),
        ("count(bar_count) > 0", "Give at least one row of bars."),
        ("max(bar_cover) < h/2", "The tension bars must lie in the lower half."),
        ("min(row_cover) >= 0", "A row of bars sticks out of the concrete."),
        ("As <= b*h/2", "The bars fill over half of the section. Check the units."),
        (f"concrete != {OWN!r} or given(Rb_in)", "Give the compressive strength of the concrete."),
        (f"steel != {OWN!r} or given(Rs_in)", "Give the yield stress of the bars."),
        (f"stirrup_steel != {OWN!r} or given(Rs_w_in)", "Give the yield stress of the stirrups."),
        (
            f"stirrup_steel != {AS_BARS!r} or not (given(Rs_w_in) or given(sigma_uw_in))",
            _OWN_STIRRUPS,
        ),
        TENSILE_GUARD,
        (f"D_m == 0 or A_sw == 0 or D_m >= {inputs.LEAST_MANDREL}*d_w", "Give the mandrel's diameter in mm."),
        ("sigma_u >= Rs and sigma_uw >= Rs_w", "A steel's tensile strength is below its yield stress."),
        ("(K_Ib > 0) == (l_b > 0)", "The fracture form for concrete needs both a toughness and a crack."),
        ("(K_Is > 0) == (l_s + l_w > 0)", "The fracture form for steel needs both a toughness and a crack."),
    ):
        doc.guard(condition, message)


def _material(symbol: str, material: str, column: str, unit: str, title: str, fallback: str = "") -> Step:
    """The user's value, else the class's, else what the functions assume."""
    classes = "concrete_class" if material == "concrete" else "steel_class"
    listed = f"lookup({material}, {classes}, class_{column})"
    # A class's tensile strength does not hold for a yield stress above it.
    known = {"sigma_u": ">= Rs", "sigma_uw": ">= Rs_w"}.get(symbol, "> 0")
    rule = f"{listed} if {listed} {known} else {fallback}" if fallback else listed
    expression = f"{symbol}_in if given({symbol}_in) else {rule}"
    if material == "stirrup_steel":
        expression = f"{column} if stirrup_steel == {AS_BARS!r} else {expression}"
    # As in every cell with several branches, the least certain standing speaks for them all.
    if symbol in _UNCERTAIN:
        return Step(symbol, expression, unit, title, "input, or the class; rcxl", Standing.ASSUMED)
    return Step(symbol, expression, unit, title, "input, or the class")


def derived(doc: Document) -> None:
    def fallback(symbol: str) -> str:
        return FALLBACKS[symbol].expression

    doc.heading("Section and materials")
    doc.table(
        Step("row_area", "bar_count*pi*bar_size**2/4", "mm²", "Area of the row", ""),
        Step("row_cover", "bar_cover - bar_size/2", "mm", "Its clear cover", ""),
        Step("row_width", "bar_count*bar_size", "mm", "Its bars side by side", ""),
        like="bar_count",
        when="given(bar_count)",
        legend=False,
        spans={"row_area": 3, "row_cover": 3, "row_width": 3},
    )
    doc.steps(
        Step("As", "sum(row_area)", "mm²", "Area of the tension bars", ""),
        Step("h0", "round(h - sum(row_area*bar_cover)/As, 9)", "mm", "Depth of their centroid", ""),
        Step("h_out", "h - min(bar_cover)", "mm", "Depth of their lowest row", ""),
        Step("d_s", "max(bar_size)", "mm", "Diameter of the thickest", ""),
        Step("A_sw", "legs*pi*d_w**2/4 if legs > 0 else 0", "mm²", "Area of a set of stirrups", ""),
        Step("L_block", "h", "mm", "Width of the block under the plate", "rcxl", Standing.ASSUMED),
        _material("Rb", "concrete", "Rb", "MPa", "Compressive strength of the concrete"),
        _material("Rbt", "concrete", "Rbt", "MPa", "Its tensile strength", fallback("Rbt")),
        _material("Eb", "concrete", "Eb", "MPa", "Its initial modulus", fallback("Eb")),
        _material("phi_cr", "concrete", "phi_cr", "", "Its creep coefficient", fallback("phi_cr")),
        Step(
            "f_ck",
            f"f_ck_in if given(f_ck_in) else min({inputs.MOST_FCK}, {inputs.FCK_OVER_RB}*Rb)",
            "MPa",
            "Its cylinder strength, for EN 1992",
            "rcxl",
            Standing.ASSUMED,
        ),
        _material("Rs", "steel", "Rs", "MPa", "Yield stress of the bars"),
        _material("sigma_u", "steel", "sigma_u", "MPa", "Their tensile strength", fallback("sigma_u")),
        _material("Es", "steel", "Es", "MPa", "Their modulus"),
        _material("Rs_w", "stirrup_steel", "Rs", "MPa", "Yield stress of the stirrups"),
        _material(
            "sigma_uw",
            "stirrup_steel",
            "sigma_u",
            "MPa",
            "Their tensile strength",
            renamed(fallback("sigma_u"), {"Rs": "Rs_w"}),
        ),
        Step("k_cw", "k_cw_in if given(k_cw_in) else k_c", "", "Factor for welds in the stirrups", ""),
        formulas=False,
    )


def _steel_text(name: str) -> str:
    """A bare class would follow the concrete's code."""
    return name if " " in name else f"SP63 {name}"


def catalogue(doc: Document) -> None:
    doc.page("Classes", printed=False)
    doc.heading("Design values of the classes")
    doc.note(
        "0 means that the class has no such value: the Working page then assumes one. "
        "The tensile strengths of SP 63's steels are recalled."
    )
    # The last of each stands for the user's own values.
    listed_concretes = [*map(read_concrete, CONCRETES), read_concrete(20)]
    listed_steels = [*(read_steel(_steel_text(name)) for name in STEELS), read_steel(400)]
    blocks = [*map(stress_block, listed_concretes)]
    of_concrete = _strengths(_CONCRETE_KEYS, listed_concretes) | {
        key: [each[key] for each in blocks] for key in blocks[0]
    }
    of_steel = _strengths(_STEEL_KEYS, listed_steels)
    of_steel["k_proof"] = [round(each.diagram.stress(-each.eps_su) / -each.Rs - 1, 9) for each in listed_steels]
    for symbol, names, values in (("concrete_class", CONCRETES, of_concrete), ("steel_class", STEELS, of_steel)):
        columns = [
            Column(f"class_{own}", cells, "MPa" * (own in _IN_MPA), printed_as=own) for own, cells in values.items()
        ]
        doc.table(Column(symbol, [*names, OWN]), *columns, spans={symbol: 3})


def _strengths(keys: Mapping[str, str], materials: Sequence[Any]) -> dict[str, list[float]]:
    *classes, own = materials
    return {
        symbol: [*(getattr(each, key) or 0 for each in classes), own.Es if key == "Es" else 0]
        for symbol, key in keys.items()
    }


def _described(name: str, keys: Mapping[str, str], filled: Mapping[str, Any]) -> str:
    changes = {key: filled[f"{own}_in"] for own, key in keys.items()}
    return keyed_text(changes, "" if name.lower().endswith(OWN) else name)


def call(filled: Mapping[str, Any]) -> Call:
    listed = zip(filled["bar_count"], filled["bar_size"], filled["bar_cover"], strict=True)
    rows = [row for row in listed if row[0] is not None]
    if filled["stirrup_steel"].lower() == AS_BARS and (filled["Rs_w_in"] or filled["sigma_uw_in"]):
        raise InputError(_OWN_STIRRUPS)
    stirrups = None
    if filled["legs"]:
        stirrups = f"{bars_text(filled['legs'], filled['d_w'])} every {typed(filled['s_w'])}"
        if filled["stirrup_steel"].lower() != AS_BARS:
            stirrups += f"; {_described(_steel_text(filled['stirrup_steel']), _STIRRUP_KEYS, filled)}"
    values = {each: filled[_OWN_SYMBOL.get(each.symbol, each.symbol)] for each in SETTINGS}
    changed = {each.key: value for each, value in values.items() if value != each.default}
    cells = {
        "section": section_text([(filled["b"], filled["h"])]),
        "bars": "; ".join(f"{bars_text(count, size)} bottom {typed(cover)}" for count, size, cover in rows),
        "concrete": _described(filled["concrete"], _CONCRETE_KEYS, filled),
        "steel": _described(_steel_text(filled["steel"]), _STEEL_KEYS, filled),
        "shear_span": filled["c0"],
        "V_max": filled["V_max"],
        "V_min": filled["V_min"],
        "cycles": filled["N"],
        "stirrups": stirrups,
        "options": keyed_text({"method": filled["method"], "accept_model": filled["accept_model"], **changed}),
    }
    return Call("RC_FATIGUE_SHEAR", cells)
