"""SP 63.13330.2018: classes of heavy and lightweight concrete, and of steel."""

from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.properties import OURS, Properties, Source
from rcxl.steps import Standing

CORROBORATED = Source("SP 63 tables", Standing.CORROBORATED)
SECOND_HAND = Source("SP 63 tables", Standing.SECOND_HAND)
RECALLED = Source("SP 63 tables", Standing.RECALLED)
EDITIONS = ("2018", "2012")


class ConcreteClass(NamedTuple):
    """Design and characteristic strengths and the modulus, in MPa; creep in wet, normal and dry air."""

    Rb: float
    Rbt: float
    Rb_n: float
    Rbt_n: float
    Eb: float | None = None
    creep: tuple[float, float, float] | None = None


CONCRETES = {
    "B2.5": ConcreteClass(1.5, 0.2, 1.9, 0.29),
    "B3.5": ConcreteClass(2.1, 0.26, 2.7, 0.39, 9500.0),
    "B5": ConcreteClass(2.8, 0.37, 3.5, 0.55, 13000.0),
    "B7.5": ConcreteClass(4.5, 0.48, 5.5, 0.7, 16000.0),
    "B10": ConcreteClass(6.0, 0.56, 7.5, 0.85, 19000.0, (2.8, 3.9, 5.6)),
    "B12.5": ConcreteClass(7.5, 0.66, 9.5, 1.0, 21500.0),
    "B15": ConcreteClass(8.5, 0.75, 11.0, 1.1, 24000.0, (2.4, 3.4, 4.8)),
    "B20": ConcreteClass(11.5, 0.9, 15.0, 1.35, 27500.0, (2.0, 2.8, 4.0)),
    "B25": ConcreteClass(14.5, 1.05, 18.5, 1.55, 30000.0, (1.8, 2.5, 3.6)),
    "B30": ConcreteClass(17.0, 1.15, 22.0, 1.75, 32500.0, (1.6, 2.3, 3.2)),
    "B35": ConcreteClass(19.5, 1.3, 25.5, 1.95, 34500.0, (1.5, 2.1, 3.0)),
    "B40": ConcreteClass(22.0, 1.4, 29.0, 2.1, 36000.0, (1.4, 1.9, 2.8)),
    "B45": ConcreteClass(25.0, 1.5, 32.0, 2.25, 37000.0, (1.3, 1.8, 2.6)),
    "B50": ConcreteClass(27.5, 1.6, 36.0, 2.45, 38000.0, (1.2, 1.6, 2.4)),
    "B55": ConcreteClass(30.0, 1.7, 39.5, 2.6, 39000.0, (1.1, 1.5, 2.2)),
    "B60": ConcreteClass(33.0, 1.8, 43.0, 2.75, 39500.0, (1.0, 1.4, 2.0)),
    "B70": ConcreteClass(37.0, 1.9, 50.0, 3.0, 41000.0, (1.0, 1.4, 2.0)),
    "B80": ConcreteClass(41.0, 2.1, 57.0, 3.3, 42000.0, (1.0, 1.4, 2.0)),
    "B90": ConcreteClass(44.0, 2.15, 64.0, 3.6, 42500.0, (1.0, 1.4, 2.0)),
    "B100": ConcreteClass(47.5, 2.2, 71.0, 3.8, 43000.0, (1.0, 1.4, 2.0)),
}
_TABULATED = tuple(CONCRETES)
# The intermediate classes lie midway between their neighbours.
CONCRETES["B22.5"] = ConcreteClass(13.0, 0.975, 16.75, 1.45, 28750.0, (1.9, 2.65, 3.8))
CONCRETES["B27.5"] = ConcreteClass(15.75, 1.1, 20.25, 1.65, 31250.0, (1.7, 2.4, 3.4))
CONCRETES = dict(sorted(CONCRETES.items(), key=lambda item: item[1].Rb))

# By density: the first class made, and the moduli in GPa from that class upward.
_LIGHTWEIGHT = {
    800: ("B2.5", (4, 4.5, 5, 5.5)),
    1000: ("B2.5", (5, 5.5, 6.3, 7.2, 8, 8.4)),
    1200: ("B2.5", (6, 6.7, 7.6, 8.7, 9.5, 10, 10.5)),
    1400: ("B2.5", (7, 7.8, 8.8, 10, 11, 11.7, 12.5, 13.5, 14.5, 15.5)),
    1600: ("B3.5", (9, 10, 11.5, 12.5, 13.2, 14, 15.5, 16.5, 17.5, 18)),
    1800: ("B5", (11.2, 13, 14, 14.7, 15.5, 17, 18.5, 19.5, 20.5, 21)),
    2000: ("B7.5", (14.5, 16, 17, 18, 19.5, 21, 22, 23, 23.5)),
}
LIGHTWEIGHT_MODULI = {
    f"{name} D{density}": float(round(1000 * modulus))
    for density, (first, moduli) in _LIGHTWEIGHT.items()
    for name, modulus in zip(_TABULATED[_TABULATED.index(first) :], moduli, strict=False)
}

# Air humidity above 75%, from 40 to 75%, and below 40%.
HUMIDITIES = ("wet", "normal", "dry")
_COMPRESSIVE = ("eps_b0", "eps_bu", "eps_b1")
_STRAIN_KEYS = (*_COMPRESSIVE, "eps_bt0", "eps_btu", "eps_bt1")
STRAINS = {
    "short": (0.002, 0.0035, 0.0015, 0.0001, 0.00015, 0.00008),
    "wet": (0.003, 0.0042, 0.0024, 0.00021, 0.00027, 0.00019),
    "normal": (0.0034, 0.0048, 0.0028, 0.00024, 0.00031, 0.00022),
    "dry": (0.004, 0.0056, 0.0034, 0.00028, 0.00036, 0.00026),
}


def strains(properties: Properties) -> dict[str, float]:
    long_term = properties.take("duration", "short") == "long"
    return dict(
        zip(_STRAIN_KEYS, STRAINS[properties.take("humidity", "normal") if long_term else "short"], strict=True)
    )


def offer_concrete(name: str, properties: Properties) -> None:
    strength, _, density = name.partition(" D")
    values, cube = CONCRETES[strength], float(strength[1:])
    table = CORROBORATED if 3.5 <= cube <= 60 else SECOND_HAND
    if strength not in _TABULATED:
        table = Source(f"{table.name}, interpolated", Standing.ASSUMED)
    properties.take_if_known("edition")
    porous = bool(density) and properties.take("sand", "dense") == "porous"
    _offer_strengths(values, table, porous, properties)
    if density:
        _offer_lightweight(name, values, float(density), properties)
    else:
        _offer_heavy(values, cube, table if cube >= 15 or cube == 10 else SECOND_HAND, properties)
    properties.offer(OURS, diagram="bilinear")


def _times(source: Source, factor: str) -> Source:
    return source._replace(name=f"{source.name}, × {factor}")


def _offer_strengths(values: ConcreteClass, table: Source, porous: bool, properties: Properties) -> None:
    basis = properties.take("values", "design")
    if basis == "mean":
        raise InputError("SP 63 has design and characteristic values only. Give mean values as Rb, Rbt and Eb.")
    share, tensile = (0.8, _times(RECALLED, "0.8")) if porous else (1, table)
    properties.tabulate(table, Rb_n=values.Rb_n)
    properties.tabulate(tensile, Rbt_n=share * values.Rbt_n)
    long_term = properties.take("duration", "short") == "long"
    if basis != "design":
        properties.offer(table, Rb=values.Rb_n)
        properties.offer(tensile, Rbt=share * values.Rbt_n)
        return
    gamma_b = properties.take("gamma_b", 0.9, CORROBORATED) if long_term else properties.take_if_known("gamma_b") or 1
    properties.offer(table if gamma_b == 1 else _times(table, "γb"), Rb=gamma_b * values.Rb)
    properties.offer(tensile if gamma_b == 1 else _times(tensile, "γb"), Rbt=gamma_b * share * values.Rbt)


def _creep(by_humidity: tuple[float, float, float], properties: Properties) -> float:
    return by_humidity[HUMIDITIES.index(properties.take_if_known("humidity") or "normal")]


def _offer_heavy(values: ConcreteClass, cube: float, table: Source, properties: Properties) -> None:
    if values.creep:
        properties.offer(table, creep=_creep(values.creep, properties))
    if values.Eb:
        properties.offer(table, Eb=values.Eb)
    limits = strains(properties)
    # High-strength concrete crushes sooner.
    if cube >= 70 and properties.take("duration") == "long":
        shortened = {key: limits[key] * (270 - cube) / 210 for key in _COMPRESSIVE}
        properties.offer(_times(RECALLED, "(270 − B)/210"), **shortened)
    elif cube >= 70:
        properties.offer(SECOND_HAND, eps_bu=0.0033 - 0.0005 * (cube - 70) / 30)
    properties.offer(CORROBORATED, **limits)


def _offer_lightweight(name: str, values: ConcreteClass, density: float, properties: Properties) -> None:
    properties.offer(SECOND_HAND, Eb=LIGHTWEIGHT_MODULI[name], density=density)
    if values.creep:
        creep = _creep(values.creep, properties) * (density / 2200) ** 2
        properties.offer(_times(SECOND_HAND, "(density/2200)²"), creep=creep)
    # The code's tensile strains suit stiff concrete only, so those of lightweight follow its modulus.
    limits = {key: strain for key, strain in strains(properties).items() if key in _COMPRESSIVE}
    if properties.take("duration") == "long":
        share = max(0.4 + 0.6 * density / 2200, 0.7)
        properties.offer(_times(RECALLED, f"{share:.3g}"), **{key: share * strain for key, strain in limits.items()})
    properties.offer(RECALLED, eps_b1=0.0022)
    properties.offer(OURS, **limits)


class SteelClass(NamedTuple):
    Rs: float
    Rsc_long: float
    Rsc_short: float
    Rs_n: float
    plateau: bool = True
    Es: float = 200000.0
    Rsw: float | None = None
    sigma_u: float | None = None
    surface: str = "ribbed"
    source: Source = CORROBORATED


_STRAND = SteelClass(0.0, 500.0, 400.0, 0.0, plateau=False, Es=195000.0, surface="strand", source=SECOND_HAND)
STEELS = {
    "A240": SteelClass(210.0, 210.0, 210.0, 240.0, Rsw=170.0, sigma_u=373.0, surface="plain"),
    # SP 63 dropped A300, the old A-II. These are the values of the code before it, SP 52-101.
    "A300": SteelClass(270.0, 270.0, 270.0, 300.0, Rsw=215.0, source=RECALLED._replace(name="SP 63's forerunner")),
    "A400": SteelClass(340.0, 340.0, 340.0, 390.0, Rsw=280.0, sigma_u=590.0),
    "A500": SteelClass(435.0, 435.0, 400.0, 500.0, Rsw=300.0, sigma_u=600.0),
    "A600": SteelClass(520.0, 470.0, 400.0, 600.0, plateau=False),
    "A800": SteelClass(695.0, 500.0, 400.0, 800.0, plateau=False),
    "A1000": SteelClass(870.0, 500.0, 400.0, 1000.0, plateau=False),
    "B500": SteelClass(415.0, 415.0, 380.0, 500.0, Rsw=300.0, surface="cold-worked", source=SECOND_HAND),
    "K1400": _STRAND._replace(Rs=1170.0, Rs_n=1400.0),
    "K1500": _STRAND._replace(Rs=1250.0, Rs_n=1500.0),
}
_OF_2012 = SECOND_HAND._replace(name="SP 63 tables of 2012")
STEELS_OF_2012 = {
    **STEELS,
    "A400": STEELS["A400"]._replace(Rs=350.0, Rsc_long=350.0, Rsc_short=350.0, Rs_n=400.0, source=_OF_2012),
    "B500": STEELS["B500"]._replace(Rs=435.0, source=_OF_2012),
    "K1400": STEELS["K1400"]._replace(Rs=1215.0, source=_OF_2012),
    "K1500": STEELS["K1500"]._replace(Rs=1300.0, source=_OF_2012),
}


def offer_steel(name: str, properties: Properties) -> None:
    values = (STEELS_OF_2012 if properties.take_if_known("edition") == "2012" else STEELS)[name]
    table = values.source
    properties.tabulate(table, Rs_n=values.Rs_n, surface=values.surface)
    if properties.take("values", "design") == "design":
        Rsc = values.Rsc_long if properties.take("duration") == "long" else values.Rsc_short
        properties.offer(table, Rs=values.Rs, Rsc=min(Rsc, properties.given.get("Rs", Rsc)))
    else:
        properties.offer(table, Rs=values.Rs_n)
        properties.offer(OURS, Rsc=min(properties.take("Rs"), 500.0))
    shape = {"eps_su": 0.025, "diagram": "plastic"} if values.plateau else {"eps_su": 0.015, "diagram": "proof"}
    properties.offer(table, Es=values.Es, **shape)
    if values.Rsw:
        properties.offer(table, Rsw=min(values.Rsw, properties.take("Rs")))
    if values.sigma_u and values.sigma_u >= properties.take("Rs"):
        properties.offer(RECALLED, sigma_u=values.sigma_u)
