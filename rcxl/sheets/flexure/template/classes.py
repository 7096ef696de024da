"""The classes that the flexure template offers, with values read from the catalogues."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product
from math import comb
from typing import Any

from rcxl.document import Document
from rcxl.document.model import Column
from rcxl.document.notation import plain
from rcxl.errors import InputError
from rcxl.functions.materials import read_concrete, read_steel
from rcxl.materials import concretes, sp63, steels
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.diagram import DEGREE, Piece
from rcxl.materials.steel import Steel
from rcxl.methods.flexure.block import XI_R_HIGH_STRENGTH, xi_R_step
from rcxl.methods.flexure.ductility import cracking_stress
from rcxl.steps import Standing

MEASURED, POINTS = "measured", "points"
VALUES, DURATIONS = ("design", "characteristic"), ("short", "long")
CLASS_TERMS = DEGREE
# The template names any of these values that is assumed.
_TRACED = ("Rb", "gamma_b", "alpha_cc", "eps_b1", "eps_b0", "eps_bu", "Rs", "Es", "eps_su")

Term = tuple[float, float, int]


def concrete_classes() -> list[str]:
    """Each is also the text that RC_MULT takes for it."""
    trilinear = [f"{name}; diagram=trilinear" for name, values in sp63.CONCRETES.items() if values.Eb]
    # Above C50/60 the parabola has a fractional exponent, which the template's terms cannot hold.
    eurocode = [
        name if read_concrete(name).value("n") == 2 else f"{name}; diagram=bilinear"
        for name in (f"{Code.EC2} {grade}" for grade in concretes.CLASSES[Code.EC2])
    ]
    dbn = [f"{Code.DBN} {grade}" for grade in concretes.CLASSES[Code.DBN]]
    return [*sp63.CONCRETES, *eurocode, *dbn, *trilinear, *sp63.LIGHTWEIGHT_MODULI]


def steel_classes() -> list[str]:
    return [name if code is Code.SP63 else f"{code} {name}" for code in Code for name in steels.CLASSES[code]]


def concrete_text(name: str, values: str, duration: str) -> str:
    return name + f"; values={values}" * (values != VALUES[0]) + f"; duration={duration}" * (duration != DURATIONS[0])


def steel_text(name: str, values: str, duration: str, concrete: Concrete | None) -> str:
    text = concrete_text(name, values, duration)
    try:
        read_steel(text, concrete)
    except InputError:
        return concrete_text(name, values, DURATIONS[0])  # Only SP 63's steels depend on the duration.
    return text


def terms(concrete: Concrete) -> list[Term]:
    """The diagram up to its limit strain as Σ k·(ε − e)^p over the terms (e, k, p) that have e < ε."""
    found = []
    before = [0.0] * (DEGREE + 1)
    for piece in concrete.compression.pieces:
        if piece.low < concrete.eps_bu:
            for power, (new, old) in enumerate(zip(_about(piece, piece.low), before, strict=True)):
                if abs(new - old) * concrete.eps_bu**power > 1e-9 * concrete.Rb:
                    found.append((piece.low, new - old, power))
            before = _about(piece, piece.high)
    return found


def _about(piece: Piece, strain: float) -> list[float]:
    """The piece's coefficients in powers of (ε − strain)."""
    shift = strain - piece.origin
    return [
        sum(c * comb(k, power) * shift ** (k - power) for k, c in enumerate(piece.coefficients) if k >= power)
        for power in range(DEGREE + 1)
    ]


def add_classes(doc: Document) -> None:
    doc.table(Column("concrete_list", [MEASURED, POINTS, *concrete_classes()], title="Concretes"))
    doc.table(Column("steel_list", [MEASURED, POINTS, *steel_classes()], title="Steels"))
    parts = [f"class_{part}_{number}" for number in range(1, CLASS_TERMS + 1) for part in "ekp"]
    properties = ["class_concrete", "class_code", "class_Rb", "class_eps_bu", "class_falls", "class_f_crc"]
    properties += ["class_high_strength", "class_concrete_source"]
    _add_table(doc, [*properties, *parts], list(_concrete_rows()))
    properties = ["class_steel", "class_Rs", "class_Rsc", "class_Es", "class_eps_su", "class_diagram"]
    _add_table(doc, [*properties, "class_steel_source"], list(_steel_rows()))


def _add_table(doc: Document, symbols: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    doc.table(
        *(
            Column(symbol, [row[at] if at < len(row) else None for row in rows], title=symbol.removeprefix("class_"))
            for at, symbol in enumerate(symbols)
        )
    )


def _concrete_rows() -> Iterator[list[Any]]:
    for choice in product(concrete_classes(), VALUES, DURATIONS):
        with suppress(InputError):  # Not every code has every kind of value.
            concrete = read_concrete(concrete_text(*choice))
            limits = [str(concrete.code), concrete.Rb, concrete.eps_bu, int(concrete.diagram.falls)]
            limits += [cracking_stress(concrete), int(xi_R_step(concrete) is XI_R_HIGH_STRENGTH), _derivation(concrete)]
            yield [", ".join(choice), *limits, *(number for term in terms(concrete) for number in term)]


def _steel_rows() -> Iterator[list[Any]]:
    """A bare class follows the concrete's code. Where that changes it, a row with the code in front says so."""
    examples = {code: read_concrete(f"{code} {concretes.CLASSES[code][0]}") for code in Code}
    for name, values, duration in product(steel_classes(), VALUES, DURATIONS):
        found = {}
        for code, concrete in examples.items():
            steel = read_steel(steel_text(name, values, duration, concrete), concrete)
            found[code] = [steel.Rs, steel.Rsc, steel.Es, steel.eps_su, steel.value("diagram"), _derivation(steel)]
        for code, row in found.items():
            if code is Code.SP63 or row != found[Code.SP63]:
                yield [f"{code}: " * (code is not Code.SP63) + f"{name}, {values}, {duration}", *row]


def _derivation(material: Concrete | Steel) -> str:
    """The strength in the symbols of its code, with its source, and the values beside it that are assumed."""
    is_concrete = isinstance(material, Concrete)
    strength = material.given("Rb" if is_concrete else "Rs")
    characteristic = "fck" if is_concrete else "fyk"
    factors = [key for key in ("alpha_cc", characteristic, "gamma_c", "gamma_s") if material.value(key) is not None]
    if characteristic not in factors:
        gamma_b = material.value("gamma_b")
        stated = f"{strength.symbol}{',n' * (material.value('values') != 'design')} = "
        stated += f"γb1 × table = {gamma_b} × {float(strength.value) / float(gamma_b):.4g} = " if gamma_b else ""
    elif material.value("values") == "design":
        *above, below = factors
        symbols = f"{'·'.join(plain(f'${key}$') for key in above)}/{plain(f'${below}$')}"
        numbers = f"{' × '.join(f'{material.value(key):g}' for key in above)}/{material.value(below):g}"
        stated = f"{'fcd' if is_concrete else 'fyd'} = {symbols} = {numbers} {'=' if material.derivation else '≈'} "
    else:
        stated = f"{characteristic} = "
    used = (each for each in material.properties if each.symbol in _TRACED)
    assumed = ", ".join(plain(f"${each.symbol}$") for each in used if each.standing is Standing.ASSUMED)
    source = f"{strength.source.partition(',')[0]}, {strength.standing}"
    return f"{stated}{strength.value:.4g} MPa. {source}." + f" Assumed: {assumed}." * bool(assumed)
