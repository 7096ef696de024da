"""EN 1992-1-1:2004: concrete from the formulas of Table 3.1, and steel from Annex C."""

import math

from rcxl.materials.properties import OURS, Properties, Source
from rcxl.steps import Standing

TABLE = Source("EN 1992 Table 3.1", Standing.CORROBORATED)
RECOMMENDED = Source("EN 1992 2.4.2.4", Standing.CORROBORATED)
ANNEX_C = Source("EN 1992 Annex C", Standing.RECALLED)
_ALPHA_CC = Source("EN 1992 3.1.6", Standing.RECALLED)
_DESIGN_STEEL = Source("EN 1992 3.2.7", Standing.CORROBORATED)

GAMMA_C = 1.5
CONCRETES = tuple(
    f"C{cylinder}/{cube}"
    for cylinder, cube in zip(
        (12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90),
        (15, 20, 25, 30, 37, 45, 50, 55, 60, 67, 75, 85, 95, 105),
        strict=True,
    )
)


def cylinder_strength(name: str) -> float:
    return float(name[1:].partition("/")[0])


def mean_tensile_strength(fck: float) -> float:
    return 0.3 * math.pow(fck, 2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10)


def _strains(fck: float, diagram: str) -> dict[str, float]:
    """In ‰, under the names of our diagrams."""
    fcm, high = fck + 8, fck > 50
    if diagram in ("sargin", "polynomial"):
        eps_cu1 = 2.8 + 27 * ((98 - fcm) / 100) ** 4 if fck >= 50 else 3.5
        return {"eps_b0": min(0.7 * fcm**0.31, 2.8), "eps_bu": min(eps_cu1, 3.5)}
    eps_cu2 = 2.6 + 35 * ((90 - fck) / 100) ** 4 if high else 3.5
    if diagram == "bilinear":
        eps_c3 = 1.75 + 0.55 * (fck - 50) / 40 if high else 1.75
        return {"eps_b1": eps_c3, "eps_b0": eps_c3, "eps_bu": eps_cu2}
    return {"eps_b0": min(2 + 0.085 * (fck - 50) ** 0.53, eps_cu2) if high else 2.0, "eps_bu": eps_cu2}


def offer_concrete(name: str, properties: Properties) -> None:
    fck = properties.take("fck", cylinder_strength(name), TABLE)
    fctm = properties.take_if_known("fctm") or mean_tensile_strength(fck)
    Ecm = 22000 * ((fck + 8) / 10) ** 0.3
    properties.tabulate(TABLE, fcm=fck + 8, fctm=fctm, fctk=0.7 * fctm)
    long_term = properties.take("duration", "short") == "long"
    basis = properties.take("values", "design")
    if basis == "design":
        gamma_c = properties.take("gamma_c", GAMMA_C, RECOMMENDED)
        properties.take("alpha_cc", *((0.85, OURS) if long_term else (1.0, _ALPHA_CC)))
        properties.derive(TABLE._replace(name="EN 1992 (3.15)"), "Rb", "alpha_cc * fck / gamma_c")
        properties.offer(TABLE._replace(name="EN 1992 (3.16)"), Rbt=0.7 * fctm / gamma_c)
    else:
        properties.tabulate(OURS, gamma_c=1.0)
        properties.offer(TABLE, Rb=fck + 8 if basis == "mean" else fck, Rbt=fctm if basis == "mean" else 0.7 * fctm)
    # 5.8.6 (4): creep stretches every strain of the diagram.
    stretch = 1 + properties.take("creep", 2.0) if long_term else 1
    limits = _strains(fck, properties.take("diagram", "parabola"))
    source = TABLE._replace(name=f"{TABLE.name}, × (1 + creep)") if long_term else TABLE
    properties.offer(source, **{key: stretch * strain / 1000 for key, strain in limits.items()})
    n = 1.4 + 23.4 * ((90 - fck) / 100) ** 4 if fck > 50 else 2.0
    properties.offer(TABLE, Eb=Ecm, n=n)


# By ductility class: tensile over yield strength, and the strain at the greatest force.
_DUCTILITY = {"A": (1.05, 0.025), "B": (1.08, 0.05), "C": (1.15, 0.075)}
STEELS = tuple(f"B{fyk}{ductility}" for fyk in (400, 450, 500, 550, 600) for ductility in ("", *_DUCTILITY))


def offer_steel(name: str, properties: Properties) -> None:
    fyk = properties.take("fyk", float(name[1:4]), ANNEX_C)
    # The code covers ribbed bars from 400 MPa. A weaker one is most likely mild steel.
    properties.tabulate(ANNEX_C if fyk >= 400 else OURS, surface="ribbed" if fyk >= 300 else "plain")
    k, eps_uk = _DUCTILITY[name[4:] or "B"]
    ductility = ANNEX_C if name[4:] else Source("as EN 1992 Annex C, class B", OURS.standing)
    design = properties.take("values", "design") == "design"
    if design:
        properties.take("gamma_s", 1.15, RECOMMENDED)
        properties.derive(_DESIGN_STEEL, "Rs", "fyk / gamma_s")
    properties.offer(_DESIGN_STEEL, Rs=fyk, Es=200000.0, diagram="plastic")
    properties.offer(ductility, eps_su=0.9 * eps_uk if design else eps_uk)
    if properties.take("diagram") == "hardening" and "sigma_u" not in properties.given:
        # Figure 3.8: the inclined branch aims at eps_uk, and is cut at eps_ud.
        Rs = properties.take("Rs")
        properties.offer(ductility, Esh=(k - 1) * Rs / (eps_uk - Rs / properties.take("Es")))
    if k * fyk >= properties.take("Rs"):
        properties.offer(ductility, sigma_u=k * fyk)
