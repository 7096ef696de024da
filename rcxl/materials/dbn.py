"""DBN V.2.6-98 and DSTU B V.2.6-156: design values of concrete with its polynomial, and of steel."""

from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials import ec2
from rcxl.materials.properties import OURS, Properties, Source
from rcxl.steps import Standing

DESIGN_VALUES = Source("DBN Table 3.1", Standing.CORROBORATED)
TABLE = Source("DBN Table 3.1", Standing.SECOND_HAND)
POLYNOMIAL = Source("DBN polynomial", Standing.SECOND_HAND)
STEEL = Source("DSTU steel tables", Standing.SECOND_HAND)
_STEEL_FACTOR = STEEL._replace(standing=Standing.CORROBORATED)


class ConcreteClass(NamedTuple):
    fcd: float
    Ecd: float
    eps_c1: float
    eps_cu1: float
    a: tuple[float, ...]


# Our source has a5 = 0.4008 for C50/60. Both Σa = 1 and Σk·a = 0 give 0.24.
CONCRETES = {
    "C8/10": ConcreteClass(6.0, 12600.0, 0.00156, 0.00375, (3.6082, -5.1559, 3.6537, -1.2723, 0.1663)),
    "C12/15": ConcreteClass(8.5, 16300.0, 0.00158, 0.0037, (3.3358, -4.4171, 2.9586, -1.0093, 0.1319)),
    "C16/20": ConcreteClass(11.5, 20000.0, 0.00162, 0.00359, (3.0798, -3.7184, 2.2946, -0.7533, 0.09727)),
    "C20/25": ConcreteClass(14.5, 23000.0, 0.00165, 0.00344, (2.8785, -3.1586, 1.7454, -0.52904, 0.06374)),
    "C25/30": ConcreteClass(17.0, 25000.0, 0.00169, 0.00328, (2.7404, -2.7649, 1.3416, -0.35004, 0.03295)),
    "C30/35": ConcreteClass(19.5, 27000.0, 0.00172, 0.0031, (2.6219, -2.425, 0.98327, -0.17908, -0.001067)),
    "C32/40": ConcreteClass(22.0, 28500.0, 0.00176, 0.00293, (2.51816, -2.14804, 0.71003, -0.04839, -0.03169)),
    "C35/45": ConcreteClass(25.0, 30500.0, 0.0018, 0.00272, (2.40816, -1.9689, 0.6885, -0.10286, -0.02488)),
    "C40/50": ConcreteClass(27.5, 32000.0, 0.00184, 0.00257, (2.32566, -2.1144, 1.3717, -0.70272, 0.11981)),
    "C45/55": ConcreteClass(30.0, 33000.0, 0.00187, 0.00243, (2.24964, -2.2642, 2.04693, -1.3, 0.2675)),
    "C50/60": ConcreteClass(33.0, 34000.0, 0.00191, 0.00229, (2.1653, -2.2379, 2.2202, -1.3876, 0.24)),
}

# The prism strength fck, then fctm and fctk,0.05 in MPa, and Ecm in GPa.
_CHARACTERISTIC = {
    "C8/10": (7.5, 1.2, 0.8, 18),
    "C12/15": (11.0, 1.6, 1.1, 23),
    "C16/20": (15.0, 1.9, 1.3, 27),
    "C20/25": (18.5, 2.2, 1.5, 30),
    "C25/30": (22.0, 2.6, 1.8, 32.5),
    "C30/35": (25.5, 2.8, 2.0, 34.5),
    "C32/40": (29.0, 3.0, 2.1, 36),
    "C35/45": (32.0, 3.2, 2.2, 37.5),
    "C40/50": (36.0, 3.5, 2.5, 39),
    "C45/55": (39.5, 3.8, 2.7, 39.5),
    "C50/60": (43.0, 4.1, 3.0, 40),
}


def offer_concrete(name: str, properties: Properties) -> None:
    if properties.take("values", "design") != "design" or properties.take("duration", "short") != "short":
        raise InputError("The DBN catalogue has short-term design values only. Give Rb, Eb, eps_c1 and eps_cu1.")
    values = CONCRETES[name]
    gamma_b = properties.take_if_known("gamma_b") or 1
    fck, fctm, fctk, Ecm = _CHARACTERISTIC[name]
    # The table rounds fck/gamma_c, so fcd is looked up, not derived.
    properties.offer(TABLE, fck=fck, gamma_c=1.3)
    for key in {"fck", "gamma_c"} - set(properties.given):
        properties.take(key)
    properties.tabulate(TABLE, fctm=fctm, fctk=fctk, Ecm=1000.0 * Ecm)
    source = f"{TABLE.name}, fck/γc rounded" + ", × γb" * (gamma_b != 1)
    properties.offer(DESIGN_VALUES._replace(name=source), Rb=gamma_b * values.fcd)
    if "Rbt" not in properties.given:
        properties.tabulate(Source(f"{TABLE.name}, fctk/1.5", Standing.RECALLED), fctd=gamma_b * fctk / 1.5)
    properties.offer(DESIGN_VALUES, Eb=values.Ecd, eps_b0=values.eps_c1, eps_bu=values.eps_cu1, diagram="polynomial")
    fctd = 0.7 * ec2.mean_tensile_strength(ec2.cylinder_strength(name)) / 1.5
    properties.offer(Source("as EN 1992 (3.16)", OURS.standing), Rbt=gamma_b * fctd)
    if not {"a1", "Eb", "beta_u"} & set(properties.given):
        corrected = Source(f"{POLYNOMIAL.name}, from Σa = 1", Standing.CORRECTED)
        for k, a_k in enumerate(values.a, 1):
            properties.offer(corrected if (name, k) == ("C50/60", 5) else POLYNOMIAL, **{f"a{k}": a_k})


class SteelClass(NamedTuple):
    fyk: float
    gamma_s: float
    Es: float
    eps_ud: float
    sigma_u: float
    surface: str = "ribbed"


STEELS = {
    "A240C": SteelClass(240.0, 1.05, 210000.0, 0.025, 370.0, "plain"),
    "A400C": SteelClass(400.0, 1.10, 210000.0, 0.025, 500.0),
    "A500C": SteelClass(500.0, 1.15, 200000.0, 0.02, 600.0),
}


def offer_steel(name: str, properties: Properties) -> None:
    values = STEELS[name]
    fyk = properties.take("fyk", values.fyk, STEEL)
    if properties.take("values", "design") == "design":
        properties.take("gamma_s", values.gamma_s, _STEEL_FACTOR)
        properties.derive(_STEEL_FACTOR, "Rs", "fyk / gamma_s")
    properties.offer(STEEL, Rs=fyk, Es=values.Es, eps_su=values.eps_ud, diagram="plastic")
    properties.tabulate(STEEL, surface=values.surface)
    if values.sigma_u >= properties.take("Rs"):
        properties.offer(STEEL, sigma_u=values.sigma_u)
