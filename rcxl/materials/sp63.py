"""SP 63.13330: classes of heavy and lightweight concrete, and of steel."""

from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.properties import OURS, Properties, Source
from rcxl.steps import Standing

TRANSCRIBED = Source("SP 63.13330, transcribed")
RECALLED = Source("SP 63.13330, recalled", Standing.ASSUMED)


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
    "B3.5": ConcreteClass(2.1, 0.26, 2.7, 0.39),
    "B5": ConcreteClass(2.8, 0.37, 3.5, 0.55),
    "B7.5": ConcreteClass(4.5, 0.48, 5.5, 0.7),
    "B10": ConcreteClass(6.0, 0.56, 7.5, 0.85, 19000.0, (2.8, 3.9, 5.6)),
    "B12.5": ConcreteClass(7.5, 0.66, 9.5, 1.0),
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
}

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
    for name, modulus in zip(list(CONCRETES)[list(CONCRETES).index(first) :], moduli, strict=False)
}

# Air humidity above 75%, from 40 to 75%, and below 40%.
HUMIDITIES = ("wet", "normal", "dry")
_STRAIN_KEYS = ("eps_b0", "eps_bu", "eps_b1", "eps_bt0", "eps_btu", "eps_bt1")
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
    values = CONCRETES[strength]
    basis = properties.take("values", "design")
    if basis == "mean":
        raise InputError("SP 63 has design and characteristic values only. Give mean values as Rb, Rbt and Eb.")
    long_term = properties.take("duration", "short") == "long"
    if basis == "design":
        gamma_b = properties.take("gamma_b", 0.9, RECALLED) if long_term else properties.take_if_known("gamma_b") or 1
        source = TRANSCRIBED if gamma_b == 1 else Source(f"{TRANSCRIBED.name}, × gamma_b")
        properties.offer(source, Rb=gamma_b * values.Rb, Rbt=gamma_b * values.Rbt)
    else:
        properties.offer(TRANSCRIBED, Rb=values.Rb_n, Rbt=values.Rbt_n)
    if values.creep:
        humidity = properties.take_if_known("humidity") or "normal"
        properties.offer(OURS if density else TRANSCRIBED, creep=values.creep[HUMIDITIES.index(humidity)])
    limits = strains(properties)
    if density:
        properties.offer(TRANSCRIBED, Eb=LIGHTWEIGHT_MODULI[name], density=float(density))
        if not long_term:
            properties.offer(RECALLED, eps_b1=0.0022)
        # The code's tensile strains suit stiff concrete only, so those of lightweight follow its modulus.
        properties.offer(OURS, **{key: limits[key] for key in ("eps_b0", "eps_bu", "eps_b1")})
    else:
        properties.offer(TRANSCRIBED, **limits, **({"Eb": values.Eb} if values.Eb else {}))
    properties.offer(OURS, diagram="bilinear")


class SteelClass(NamedTuple):
    Rs: float
    Rsc_long: float
    Rsc_short: float
    Rs_n: float
    plateau: bool = True
    Es: float = 200000.0
    Rsw: float | None = None
    sigma_u: float | None = None


STEELS = {
    "A240": SteelClass(210.0, 210.0, 210.0, 240.0, Rsw=170.0, sigma_u=373.0),
    "A400": SteelClass(340.0, 340.0, 340.0, 390.0, Rsw=280.0, sigma_u=590.0),
    "A500": SteelClass(435.0, 435.0, 400.0, 500.0, Rsw=300.0, sigma_u=600.0),
    "A600": SteelClass(520.0, 470.0, 400.0, 600.0, plateau=False),
    "A800": SteelClass(695.0, 500.0, 400.0, 800.0, plateau=False),
    "A1000": SteelClass(870.0, 500.0, 400.0, 1000.0, plateau=False),
    "B500": SteelClass(435.0, 415.0, 380.0, 500.0),
    "K1400": SteelClass(1215.0, 500.0, 400.0, 1400.0, plateau=False, Es=195000.0),
    "K1500": SteelClass(1300.0, 500.0, 400.0, 1500.0, plateau=False, Es=195000.0),
}


def offer_steel(name: str, properties: Properties) -> None:
    values = STEELS[name]
    if properties.take("values", "design") == "design":
        Rsc = values.Rsc_long if properties.take("duration") == "long" else values.Rsc_short
        properties.offer(TRANSCRIBED, Rs=values.Rs, Rsc=min(Rsc, properties.given.get("Rs", Rsc)))
    else:
        properties.offer(TRANSCRIBED, Rs=values.Rs_n)
        properties.offer(OURS, Rsc=min(properties.take("Rs"), 500.0))
    shape = {"eps_su": 0.025, "diagram": "plastic"} if values.plateau else {"eps_su": 0.015, "diagram": "proof"}
    properties.offer(TRANSCRIBED, Es=values.Es, **shape)
    if values.Rsw:
        properties.offer(TRANSCRIBED, Rsw=min(values.Rsw, properties.take("Rs")))
    if values.sigma_u and values.sigma_u >= properties.take("Rs"):
        properties.offer(RECALLED, sigma_u=values.sigma_u)
