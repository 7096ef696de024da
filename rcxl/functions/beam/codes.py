"""Picking a member's code, and the values of its materials under the symbols of that code's steps."""

import math
from collections.abc import Iterable

from rcxl.errors import InputError
from rcxl.functions.beam.options import EN, SP, setting_givens
from rcxl.functions.declaration import Options
from rcxl.functions.doubts import caution
from rcxl.materials import sp63
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.steel import Steel
from rcxl.methods.beam.working import Data
from rcxl.steps import Given, Standing

# The symbol in the steps, the material's own, and the title.
_SP_CONCRETE = (
    ("Rb", "Rb", "Design strength of the concrete"),
    ("Rbt", "Rbt", "Design tensile strength of the concrete"),
    ("Rb_ser", "Rb_n", "Service strength of the concrete"),
    ("Rbt_ser", "Rbt_n", "Service tensile strength of the concrete"),
    ("Eb", "Eb", "Initial modulus of the concrete"),
    ("phi_cr", "creep", "Creep coefficient"),
)
_SP_STEEL = (
    ("Rs", "Rs", "Design strength of the bars"),
    ("Rs_ser", "Rs_n", "Service strength of the bars"),
    ("Es", "Es", "Modulus of the bars"),
)
_EN_CONCRETE = (
    ("fck", "fck", "Characteristic strength of the concrete"),
    ("gamma_c", "gamma_c", "Partial factor of the concrete"),
    ("alpha_cc", "alpha_cc", "Long-term factor on the concrete's strength"),
    ("fctk", "fctk", "Characteristic tensile strength of the concrete"),
    ("fcd", "fcd", "Design strength of the concrete"),
    ("fcm", "fcm", "Mean strength of the concrete"),
    ("fctm", "fctm", "Mean tensile strength of the concrete"),
    ("fctd", "fctd", "Design tensile strength of the concrete"),
    ("Ecm", "Ecm", "Mean modulus of the concrete"),
)
_EN_STEEL = (
    ("fyk", "fyk", "Characteristic strength of the bars"),
    ("gamma_s", "gamma_s", "Partial factor of the steel"),
    ("fyd", "fyd", "Design strength of the bars"),
    ("Es", "Es", "Modulus of the bars"),
)
_DBN_STIRRUPS = {"A240C": 170.0, "A400C": 285.0, "A500C": 300.0}
# Alone, and with the 0.85 for a tall lift.
_WITH_LONG_TERM_FACTOR = (0.9, 0.765)
_STIRRUPS = "Design strength of the stirrups"


def pick_code(concrete: Concrete, options: Options) -> Code:
    named: Code | None = options.get("code")
    if concrete.grade is None:
        if named is None:
            raise InputError("The concrete is no class, so it names no code. Give the option code=SP63, EC2 or DBN.")
        return named
    if named not in (None, concrete.code):
        raise InputError(
            f"The concrete '{concrete.name}' is a class of {concrete.code}, but the option says code={named}. "
            "Give a class of that code."
        )
    return concrete.code


def is_weaker_long_term(concrete: Concrete) -> bool:
    """Whether it is a class of SP 63, with design values that lack the factor for long-term loads alone."""
    if not concrete.grade or concrete.code is not Code.SP63 or concrete.value("values") != "design":
        return False
    own = any(each.symbol == "Rb" and each.source == "input" for each in concrete.properties)
    return not own and concrete.value("gamma_b") not in _WITH_LONG_TERM_FACTOR


def code_data(code: Code, concrete: Concrete, steel: Steel, stirrup_steel: Steel, options: Options) -> Data:
    """The materials' values, the options' and the code's defaults. One that is lacking is refused when it is needed."""
    givens: list[Given] = []
    lacking: dict[str, str] = {}
    tables = (_SP_CONCRETE, _SP_STEEL) if code is Code.SP63 else (_EN_CONCRETE, _EN_STEEL)
    materials: tuple[Concrete | Steel, ...] = (concrete, steel)
    for material, table in zip(materials, tables, strict=True):
        for symbol, key, title in table:
            try:
                givens.append(material.given(key)._replace(symbol=symbol, title=title, printed_as=""))
            except InputError as error:
                lacking[symbol] = str(error)
    settings = setting_givens(options, SP if code is Code.SP63 else EN)
    if code is Code.SP63:
        return Data([*givens, *_sp_values(concrete, steel, stirrup_steel), *settings], lacking)
    if options.get("gamma_c") == 1:
        givens.append(Given("gamma_c", 1.0, "", "Partial factor of the concrete", "option gamma_c"))
    data = Data([*givens, *_en_values(code, concrete, steel, stirrup_steel), *settings], lacking)
    return data.plus(_national_values(data))


def _sp_values(concrete: Concrete, steel: Steel, stirrup_steel: Steel) -> Iterable[Given]:
    if stirrup_steel.Rsw:
        yield stirrup_steel.given("Rsw")._replace(title=_STIRRUPS)
    else:
        title = f"{_STIRRUPS}: 0.8·Rs, and at most 300"
        yield Given("Rsw", min(0.8 * stirrup_steel.Rs, 300.0), "MPa", title, "SP 63 6.2.9", Standing.RECALLED)
    known = Standing.CORROBORATED
    bond = 0.8 if steel.surface == "plain" else 0.5
    yield Given("phi_2", bond, "", f"Factor for {steel.surface} bars", "SP 63 8.2.15", known)
    humidity = str(concrete.value("humidity") or "normal")
    light = (concrete.density or math.inf) < 2200
    short, long = 0.0022 if light else 0.0015, sp63.STRAINS[humidity][2]
    yield Given("eps_red", short, "", "Strain that sets the short-term modulus", "SP 63 8.2.27", known)
    title = f"Strain that sets the long-term modulus, in {humidity} air"
    yield Given("eps_red_l", long, "", title, "SP 63 8.2.27", known)
    strength = float(steel.given("Rs_n").value)
    limits = (0.3, 0.4) if strength < 800 else (0.2, 0.3) if strength < 1500 else (0.1, 0.2)
    standing = Standing.SECOND_HAND if strength < 800 else Standing.RECALLED
    for symbol, limit, term in zip(("w_max", "w_max_short"), limits, ("long", "short"), strict=True):
        yield Given(
            symbol, limit, "mm", f"Limit of the {term}-term width, to protect the bars", "SP 63 8.2.6", standing
        )


def _en_values(code: Code, concrete: Concrete, steel: Steel, stirrup_steel: Steel) -> Iterable[Given]:
    strength = stirrup_steel.given("fyd")._replace(symbol="fywd", title=_STIRRUPS, printed_as="")
    if any(each.symbol == "Rsw" and each.source == "input" for each in stirrup_steel.properties):
        strength = stirrup_steel.given("Rsw")._replace(symbol="fywd", title=_STIRRUPS)
    elif code is Code.DBN and (most := _DBN_STIRRUPS.get(str(stirrup_steel.grade), 300.0)) < stirrup_steel.Rs:
        strength = Given("fywd", most, "MPa", _STIRRUPS, "DSTU Table 3.4", Standing.RECALLED)
    yield strength
    if max(float(each.given("fyk").value) for each in (steel, stirrup_steel)) > 600:
        caution("The rules of EN 1992 are for bars with a strength fyk of up to 600 MPa, and these are stronger.")
    title = "Characteristic strength of the stirrups"
    yield stirrup_steel.given("fyk")._replace(symbol="fywk", title=title, printed_as="")
    bond = 1.6 if steel.surface in ("plain", "strand") else 0.8
    yield Given("k_bond", bond, "", f"Factor for {steel.surface} bars", "EN 1992 (7.11)", Standing.CORROBORATED)
    title = "Limit of the long-term width, beyond exposure XC1"
    yield Given("w_max", 0.3, "mm", title, "EN 1992 Table 7.1N, recommended", Standing.SECOND_HAND)
    own = {each.symbol: each for each in concrete.properties if each.source == "input"}
    if "creep" in own:
        yield own["creep"]._replace(symbol="phi_cr")
    if "Rb" in own and concrete.grade:
        # A class that was given a lower design strength is weaker in shear too.
        implied = concrete.Rb * float(concrete.given("gamma_c").value) / float(concrete.value("alpha_cc") or 1)
        if implied < float(concrete.given("fck").value):
            yield Given("fck", implied, "MPa", "Characteristic strength, from the given fcd", "rcxl", Standing.ASSUMED)


def _national_values(data: Data) -> Iterable[Given]:
    """Those that follow from others."""
    values = data.values
    if values["fck"] > 105:
        raise InputError(f"EN 1992 ends at C90/105, and the concrete has a strength of {values['fck']:g} MPa.")
    if "C_Rdc" not in values:
        title, source = "Factor on the shear strength, 0.18/γc", "EN 1992 6.2.2 (1), recommended"
        yield Given("C_Rdc", 0.18 / values["gamma_c"], "", title, source, Standing.CORROBORATED)
    if "nu_given" in values:
        yield data.givens["k_nu"]._replace(
            value=values["nu_given"] / (1 - values["fck"] / 250), source="option nu", standing=None
        )
    least, most = values["cot_min"], values["cot_max"]
    if not least <= values.get("cot_given", most) <= most:
        raise InputError(f"The cotangent of the strut angle must lie from cot_min = {least:g} to cot_max = {most:g}.")
    if "cot_given" in values:
        for symbol in ("cot_min", "cot_max"):
            yield data.givens[symbol]._replace(value=values["cot_given"], source="option cot_theta", standing=None)
