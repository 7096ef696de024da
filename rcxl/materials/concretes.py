"""Making a concrete from a class, from measured values, or from points."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.materials import curves, dbn, ec2, sp63
from rcxl.materials.concrete import Code, Concrete
from rcxl.materials.diagram import Diagram, Point, cut_at, through
from rcxl.materials.properties import CLASS_VALUES, OURS, Key, Properties, Source
from rcxl.materials.tables import branches, secant_modulus
from rcxl.steps import Given, Standing

KEYS = {
    "diagram": Key("Diagram", words=("bilinear", "trilinear", "parabola", "polynomial", "sargin")),
    "values": Key("Kind of values", words=("design", "characteristic", "mean")),
    "duration": Key("Duration of load", words=("short", "long")),
    "humidity": Key("Air humidity", words=sp63.HUMIDITIES),
    "edition": Key("Edition of SP 63", words=sp63.EDITIONS),
    "sand": Key("Fine aggregate", words=("dense", "porous")),
    "fck": Key.of(CLASS_VALUES["fck"][0], ranges.CYLINDER_STRENGTH),
    "fctm": Key.of(CLASS_VALUES["fctm"][0], ranges.CONCRETE_TENSILE_STRENGTH),
    "gamma_b": Key("Factor on the strengths", "", 0.3, 1.5),
    "gamma_c": Key("Partial factor", "", 1, 2),
    "alpha_cc": Key("Long-term factor", "", 0.5, 1),
    "Rb": Key.of("Compressive strength", ranges.CONCRETE_STRENGTH),
    "Rbt": Key.of("Tensile strength", ranges.CONCRETE_TENSILE_STRENGTH),
    "Eb": Key.of("Initial modulus", ranges.CONCRETE_MODULUS),
    "creep": Key("Creep coefficient", "", 0, 10),
    "density": Key.of("Density", ranges.DENSITY),
    "eps_b1": Key.of("Strain at the knee", ranges.CONCRETE_PEAK_STRAIN._replace(least=1e-6)),
    "eps_b0": Key.of("Strain at the peak", ranges.CONCRETE_PEAK_STRAIN),
    "eps_bu": Key.of("Limit strain", ranges.CONCRETE_LIMIT_STRAIN),
    "eps_bt1": Key.of("Tensile strain at the knee", ranges.CONCRETE_TENSILE_STRAIN._replace(most=0.003)),
    "eps_bt0": Key.of("Tensile strain at the peak", ranges.CONCRETE_TENSILE_STRAIN._replace(most=0.003)),
    "eps_btu": Key.of("Cracking strain", ranges.CONCRETE_TENSILE_STRAIN),
    "n": Key("Exponent of the parabola", "", 1, 4),
    "beta_u": Key("Share of the strength at the limit strain", "", 0.05, 1),
    **{f"a{k}": Key(f"Coefficient {k} of the polynomial", "", -100, 100) for k in range(1, 6)},
}
_CATALOGUES = {Code.SP63: sp63.offer_concrete, Code.EC2: ec2.offer_concrete, Code.DBN: dbn.offer_concrete}
CLASSES = {
    Code.SP63: (*sp63.CONCRETES, *sp63.LIGHTWEIGHT_MODULI),
    Code.EC2: ec2.CONCRETES,
    Code.DBN: tuple(dbn.CONCRETES),
}

# A strength, the class's characteristic value of it, and the values that fall with it.
_FOLLOWERS = (
    ("Rb", ("Rb_n", "fck"), ("Rb_n", "fck", "fcm")),
    ("Rbt", ("Rbt_n", "fctk"), ("Rbt_n", "fctk", "fctm")),
)
# About 0.85/1.5: the least that a code's factors leave of a characteristic strength.
_LEAST_FACTORED_SHARE = 0.55
_OF_MEASURED = (Given("gamma_c", ec2.GAMMA_C, "", CLASS_VALUES["gamma_c"][0], *OURS),)
_BORROWED = Source("as SP 63 tables", Standing.ASSUMED)


def make_concrete(
    name: str, code: Code | None, grade: str | None, given: Mapping[str, Any], default_diagram: str | None = None
) -> Concrete:
    """The class `grade` of `code` with the changes `given`; without a class, the given values alone."""
    properties = Properties("concrete", KEYS, given)
    if default_diagram:
        properties.offer(OURS, diagram=default_diagram)
    if code and grade:
        _CATALOGUES[code](grade, properties)
    else:
        _offer_for_measured(properties)
    Rb = properties.take("Rb")
    compression = _COMPRESSION[properties.take("diagram")](properties).extended()
    unshaping = tuple(key for key in properties.idle() if key in ("Eb", "creep"))
    Rbt, Eb, creep, density = map(properties.take_if_known, ("Rbt", "Eb", "creep", "density"))
    if Rbt is not None and Rbt > Rb:
        raise InputError(f"Rbt = {Rbt:g} exceeds Rb = {Rb:g}.")
    eps_bu = properties.take("eps_bu")
    return Concrete(
        name,
        code or Code.SP63,
        Rb,
        compression,
        compression,
        eps_bu,
        eps_bu if compression.falls else _uniform_limit(properties),
        _tension(properties, brittle=code in (Code.EC2, Code.DBN)) if Rbt and (Eb or "eps_bt1" in properties) else None,
        Rbt,
        Eb,
        creep,
        density,
        properties.take("duration") == "long",
        properties.used(),
        unshaping,
        grade,
        _class_values(properties) if grade else _OF_MEASURED,
        tuple(properties.derivation),
        given.get("edition"),
    )


def _class_values(properties: Properties) -> tuple[Given, ...]:
    """A strength given far below its class's is that of a weaker concrete, which the class's other values overstate."""
    tabulated = {given.symbol: given.value for given in (*properties.class_values, *properties.used())}
    for key, characteristic, others in _FOLLOWERS:
        of_class = next((float(tabulated[name]) for name in characteristic if name in tabulated), 0.0)
        if properties.given.get(key, of_class) < _LEAST_FACTORED_SHARE * of_class:
            weak = dict.fromkeys(others, properties.given[key])
            properties.tabulate(Source(f"rcxl, as {key}", Standing.ASSUMED), **weak)
    if "gamma_c" not in tabulated:
        properties.tabulate(OURS, gamma_c=ec2.GAMMA_C)
    return tuple({given.symbol: given for given in properties.class_values}.values())


def concrete_from_points(points: Sequence[Point]) -> Concrete:
    """Points with negative strain are the tension branch, which is then always at work."""
    tension, compression = branches(points, "concrete")
    if not compression:
        raise InputError("The concrete table has no point in compression. Compression is positive.")
    Rb, Eb = max(stress for _, stress in compression), secant_modulus(compression)
    Rbt = max(stress for _, stress in tension) if tension else None
    if Eb < KEYS["Eb"].low or (Rb > KEYS["Rb"].high and Eb > KEYS["Eb"].high):
        raise InputError(f"The concrete table has a modulus of {Eb:.3g} MPa. Give plain strains (0.002), then MPa.")
    if Rbt and Rbt > Rb:
        raise InputError("The concrete table is stronger in tension than in compression. Compression is positive.")
    diagram, eps_bu = through(compression).extended(), compression[-1][0]
    properties = (
        Given("diagram", "table", "", KEYS["diagram"].title),
        Given("Rb", Rb, "MPa", KEYS["Rb"].title, "greatest stress in the table"),
        Given("eps_bu", eps_bu, "", KEYS["eps_bu"].title, "last point of the table"),
    )
    cracking = through(tension) if tension else None
    others = Properties("concrete", KEYS, {})
    others.offer(Source("greatest in the table"), Eb=Eb, **({"Rbt": Rbt} if Rbt else {}))
    for key in ("Rbt", "Eb"):
        others.take_if_known(key)
    class_values = (*others.used(), *_OF_MEASURED)
    concrete = Concrete(
        "table", Code.SP63, Rb, diagram, diagram, eps_bu, eps_bu, cracking, Rbt, Eb, class_values=class_values
    )
    return (concrete.with_tension() if tension else concrete)._replace(properties=properties)


def _offer_for_measured(properties: Properties) -> None:
    properties.offer(OURS, diagram="polynomial" if "a1" in properties or "beta_u" in properties else "bilinear")
    limits = sp63.strains(properties)
    diagram = properties.take("diagram")
    if "Eb" not in properties:
        properties.offer(_BORROWED, eps_b1=limits["eps_b1"])
    # A limit strain that the user gives holds for every shape of the strain plane.
    own_limit = diagram == "bilinear" and "eps_bu" in properties.given
    if diagram != "polynomial" and not own_limit:
        properties.offer(_BORROWED, eps_bu=limits["eps_bu"], eps_b0=limits["eps_b0"])


def _modulus(properties: Properties) -> float:
    long_term = properties.take("duration") == "long"
    return float(properties.take("Eb") / (1 + properties.take("creep") if long_term else 1))


def _uniform_limit(properties: Properties) -> float:
    eps_bu = properties.take("eps_bu")
    if "eps_b0" not in properties:
        return float(eps_bu)
    knee = properties.take("eps_b1") if properties.take("diagram") == "bilinear" else 0
    eps_b0 = properties.take("eps_b0")
    return float(min(eps_b0 if "eps_b0" in properties.given else max(eps_b0, knee), eps_bu))


def _not_beyond(properties: Properties, early: str, late: str) -> tuple[float, float]:
    first, second = properties.take(early), properties.take(late)
    if first > second:
        raise InputError(f"The concrete has {early} = {first:.4g} beyond {late} = {second:.4g}.")
    return first, second


def _bilinear(properties: Properties) -> Diagram:
    Rb = properties.take("Rb")
    if "eps_b1" not in properties:
        properties.offer(Source("Rb/Eb"), eps_b1=Rb / _modulus(properties))
    eps_b1, eps_bu = _not_beyond(properties, "eps_b1", "eps_bu")
    return through(cut_at([(eps_b1, Rb)], eps_bu))


def _three_lines(R: float, E: float, eps_peak: float, eps_limit: float) -> Diagram:
    if 0.6 * R / E >= eps_peak:
        raise InputError(f"The trilinear diagram is elastic to {0.6 * R / E:.3g}, past its peak at {eps_peak:g}.")
    return through(cut_at([(0.6 * R / E, 0.6 * R), (eps_peak, R)], eps_limit))


def _trilinear(properties: Properties) -> Diagram:
    return _three_lines(properties.take("Rb"), _modulus(properties), *_not_beyond(properties, "eps_b0", "eps_bu"))


def _parabola(properties: Properties) -> Diagram:
    strains = _not_beyond(properties, "eps_b0", "eps_bu")
    return curves.parabola_rectangle(properties.take("Rb"), *strains, properties.take("n", 2.0))


def _sargin_branch(properties: Properties, strength: str, peak: str, limit: str) -> Diagram:
    R = properties.take(strength)
    # The usual peak strain leaves no curve to a concrete that is very strong for its modulus.
    if peak not in properties.given and properties.take(peak) < (least := 1.2 * R / _modulus(properties)):
        properties.replace(Source(f"1.2·{strength}/Eb", Standing.ASSUMED), peak, least)
    eps_peak = properties.take(peak)
    k = _modulus(properties) * eps_peak / R
    if not 1.05 <= k <= 50:
        raise InputError(f"Sargin's diagram needs Eb·{peak}/{strength} from 1.05 to 50, not {k:.3g}. Change {peak}.")
    half_strength = eps_peak * curves.sargin_half_strength(k)
    if limit not in properties.given and properties.take(limit) > half_strength:
        properties.replace(Source("where the stress has fallen by half", Standing.ASSUMED), limit, half_strength)
    return curves.sargin(R, eps_peak, properties.take(limit), k)


def _polynomial(properties: Properties) -> Diagram:
    Rb = properties.take("Rb")
    eps_c1, eps_cu1 = _not_beyond(properties, "eps_b0", "eps_bu")
    keys = [f"a{k}" for k in range(1, 6)]
    if "a1" in properties:
        properties.offer(Source("not given"), **dict.fromkeys(keys, 0.0))
    else:
        if "beta_u" not in properties and not 6 <= Rb <= 35:
            raise InputError("Our rule for beta_u, the stress at eps_cu1 over Rb, holds for Rb of 6 to 35. Give it.")
        beta_u = properties.take("beta_u", 0.380 + 0.01635 * Rb, Source("our fit to the DBN curves", Standing.ASSUMED))
        a = curves.polynomial_coefficients(1.1 * _modulus(properties) * eps_c1 / Rb, eps_cu1 / eps_c1, beta_u)
        properties.offer(Source("DSTU polynomial", Standing.RECALLED), **dict(zip(keys, a, strict=True)))
    return curves.polynomial(Rb, eps_c1, eps_cu1, [properties.take(key) for key in keys])


_COMPRESSION: dict[str, Callable[[Properties], Diagram]] = {
    "bilinear": _bilinear,
    "trilinear": _trilinear,
    "parabola": _parabola,
    "polynomial": _polynomial,
    "sargin": lambda properties: _sargin_branch(properties, "Rb", "eps_b0", "eps_bu"),
}


def _tension(properties: Properties, brittle: bool) -> Diagram:
    """The tension branch, of the same kind as the compression branch where a code gives one."""
    Rbt, diagram = properties.take("Rbt"), properties.take("diagram")
    if diagram in ("sargin", "trilinear"):
        # SNiP's tensile strain at cracking, where the secant modulus is half the initial one.
        eps_bt0 = properties.take("eps_bt0", 2 * Rbt / _modulus(properties), Source("2·Rbt/Eb", Standing.ASSUMED))
        eps_btu = properties.take("eps_btu", 1.5 * eps_bt0, Source("1.5·eps_bt0", Standing.ASSUMED))
        if diagram == "sargin":
            return _sargin_branch(properties, "Rbt", "eps_bt0", "eps_btu")
        return _three_lines(Rbt, _modulus(properties), eps_bt0, eps_btu)
    if "eps_bt1" not in properties:
        properties.offer(Source("Rbt/Eb", Standing.ASSUMED), eps_bt1=Rbt / _modulus(properties))
    eps_bt1 = properties.take("eps_bt1")
    default = (eps_bt1, "eps_bt1") if brittle else (2 * eps_bt1, "2·eps_bt1")
    eps_btu = properties.take("eps_btu", default[0], Source(default[1], Standing.ASSUMED))
    return through(cut_at([(eps_bt1, Rbt)], eps_btu))
