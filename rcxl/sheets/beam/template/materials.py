"""The classes that the beam template offers. Their values are those that the function reads for the same names."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from rcxl.document import Document
from rcxl.document.model import Column
from rcxl.functions.beam.codes import code_data
from rcxl.functions.beam.options import EN, SP
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.materials import concretes, sp63, steels
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.steel import Steel
from rcxl.methods.beam.working import Data
from rcxl.methods.flexure.ductility import cracking_stress
from rcxl.sheets.beam.template.inputs import IS_EC2, IS_SP63
from rcxl.sheets.beam.template.places import number_format
from rcxl.steps import Step

POLYNOMIAL = [f"a{power}" for power in range(1, 6)]
# The values that each code's steps take from a material, by the input that names it.
_TAKEN = {
    SP: {
        "concrete": ("Rb", "Rbt", "Rb_ser", "Rbt_ser", "Eb", "phi_cr", "eps_red", "eps_red_l"),
        "steel": ("Rs", "Rs_ser", "phi_2", "w_max", "w_max_short"),
        "stirrup_steel": ("Rsw",),
    },
    EN: {
        "concrete": ("fck", "fcd", "fcm", "fctm", "Ecm", "C_Rdc"),
        "steel": ("fyk", "fyd", "k_bond", "w_max"),
        "stirrup_steel": ("fywk", "fywd"),
    },
}
# What the settings make of a class's value, which stands at {}, and how the title then ends.
_FACTORED = {
    "Rb": ("gamma_b * {}", ", times $gamma_b$"),
    "Rbt": ("gamma_b * {}", ", times $gamma_b$"),
    "fcd": (f"alpha_cc * fck / gamma_c if {IS_EC2} else {{}}", ", $alpha_cc$·$fck$/$gamma_c$"),
    "fyd": (f"fyk / gamma_s if {IS_EC2} else {{}}", ", $fyk$/$gamma_s$"),
    "fywd": (f"fywk / gamma_s if {IS_EC2} else {{}}", ""),
    "C_Rdc": (f"0.18 / gamma_c if {IS_EC2} else {{}}", ""),
}
# The function's titles of these tell of one case.
_OF_ANY_CLASS = {
    **dict.fromkeys(("phi_2", "k_bond"), "Factor for ribbed or plain bars"),
    "w_max": "Limit of the long-term crack width",
    "w_max_short": "Limit of the short-term crack width",
}
_EXAMPLES = {Code.SP63: ("B30", "A500"), Code.EC2: ("EC2 C30/37", "EC2 B500B"), Code.DBN: ("DBN C25/30", "DBN A500C")}


def _name(code: Code, grade: str) -> str:
    return grade if code is Code.SP63 else f"{code} {grade}"


def _data(concrete: Concrete, steel: Steel) -> Data:
    return code_data(concrete.code, concrete, steel, steel, {})


@cache
def _example(code: Code) -> tuple[Concrete, Steel]:
    concrete, steel = _EXAMPLES[code]
    return read_concrete(concrete), read_steel(steel, read_concrete(concrete))


def _taken(data: Data, code: Code, *materials: str) -> dict[str, Any]:
    taken = _TAKEN[SP if code is Code.SP63 else EN]
    return {symbol: data.values[symbol] for material in materials for symbol in taken[material]}


def concrete_rows() -> Iterator[dict[str, Any]]:
    """Heavy concretes. A bilinear diagram is a parabola whose exponent is 1."""
    for code in Code:
        for grade in sp63.CONCRETES if code is Code.SP63 else concretes.CLASSES[code]:
            concrete = read_concrete(_name(code, grade))
            data = _data(concrete, _example(code)[1])
            if data.lacking.keys() & {"Eb", "phi_cr"}:
                continue
            yield {
                "list": _name(code, grade),
                "code": str(code),
                "eps_0": concrete.value("eps_b1" if code is Code.SP63 else "eps_b0"),
                "eps_bu": concrete.eps_bu,
                "n": concrete.value("n") or 1,
                **{key: concrete.value(key) or 0 for key in POLYNOMIAL},
                "f_crc": cracking_stress(concrete),
                **_taken(data, code, "concrete"),
            }


def steel_rows() -> Iterator[dict[str, Any]]:
    """Steels with a yield plateau."""
    for code in Code:
        concrete = _example(code)[0]
        for grade in steels.CLASSES[code]:
            steel = read_steel(_name(code, grade), concrete)
            if steel.value("diagram") == "plastic":
                diagram = {"Rsc": steel.Rsc, "Es": steel.Es, "eps_su": steel.eps_su}
                taken = _taken(_data(concrete, steel), code, "steel", "stirrup_steel")
                # Formulas take B500B and A500C without their code, so the cell does too.
                bare = [grade] * (code is not Code.SP63 and grade[-1].isalpha())
                for name in (_name(code, grade), *bare):
                    yield {"list": name, "code": str(code), **diagram, **taken}


def _add_table(doc: Document, material: str, rows: Sequence[Mapping[str, Any]]) -> None:
    keys = dict.fromkeys(key for row in rows for key in row)
    doc.table(*(Column(f"{material}_{key}", [row.get(key, "–") for row in rows], title=key) for key in keys))


def of_class(material: str, key: str) -> str:
    return f"at({material.removeprefix('stirrup_')}_{key}, {material}_row)"


def add_classes(doc: Document) -> None:
    materials = ("concrete", "steel", "stirrup_steel")
    doc.steps(
        *(Step(f"{each}_row", f"match({each}, {each.removeprefix('stirrup_')}_list)") for each in materials),
        Step("code", of_class("concrete", "code"), title="Code"),
        formulas=False,
    )
    for steel in materials[1:]:
        doc.guard(
            f"{of_class(steel, 'code')} == code",
            f"Choose a {steel.replace('_', ' ')} of the concrete's code: such as A500 with B30, "
            "EC2 B500B with EC2 C30/37, or DBN A500C with DBN C25/30.",
        )
    _add_table(doc, "concrete", list(concrete_rows()))
    _add_table(doc, "steel", list(steel_rows()))


def material_steps(code: str) -> list[Step]:
    """The values in use, for the steps of SP 63 or EN 1992."""
    examples = [_data(*_example(each)) for each in ([Code.SP63] if code == SP else [Code.EC2, Code.DBN])]
    steps = []
    for material, symbols in _TAKEN[code].items():
        for symbol in symbols:
            givens = [example.givens[symbol] for example in examples]
            rule, ending = _FACTORED.get(symbol, ("{}", ""))
            source = "; ".join(dict.fromkeys(each.source.partition(",")[0] for each in givens))
            title = _OF_ANY_CLASS.get(symbol, givens[0].title) + ending
            described = givens[0].unit, title, source, givens[0].standing
            step = Step(symbol, rule.format(of_class(material, symbol)), *described)
            steps.append(step._replace(number_format=number_format(step)))
    return steps


def diagram_steps() -> list[Step]:
    """The diagrams that bending takes, whatever the code."""
    concrete, steel = partial(of_class, "concrete"), partial(of_class, "steel")
    stated = [
        ("R_c", f"Rb_sp if {IS_SP63} else fcd_en", "MPa", "Design strength of the concrete"),
        ("eps_0", concrete("eps_0"), "", "Strain at which it is reached"),
        ("eps_bu", concrete("eps_bu"), "", "Limit strain of the concrete"),
        ("n", concrete("n"), "", "Exponent of the rising branch, if no polynomial"),
        *((key, concrete(key), "", f"DBN's polynomial: coefficient {key[1]}") for key in POLYNOMIAL),
        ("f_crc", concrete("f_crc"), "MPa", "Stress at which the gross section cracks"),
        ("R_t", f"Rs_sp if {IS_SP63} else fyd_en", "MPa", "Design strength of the bars"),
        ("R_sc", f"{steel('Rsc')} if {IS_SP63} else fyd_en", "MPa", "The same in compression"),
        ("Es", steel("Es"), "MPa", "Modulus of the bars"),
        ("eps_su", steel("eps_su"), "", "Limit strain of the bars"),
    ]
    steps = [Step(*each, standing=None) for each in stated]
    return [step._replace(number_format=number_format(step)) for step in steps]
