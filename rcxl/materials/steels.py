"""Making a steel from a class, from measured values, or from points."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError
from rcxl.materials import dbn, ec2, sp63
from rcxl.materials.concrete import Code
from rcxl.materials.diagram import Diagram, Point, cut_at, through, two_sided
from rcxl.materials.properties import CLASS_VALUES, OURS, Key, Properties, Source
from rcxl.materials.steel import Steel
from rcxl.materials.tables import branches, secant_modulus
from rcxl.steps import Given, Standing

KEYS = {
    "diagram": Key("Diagram", words=("plastic", "hardening", "proof")),
    "values": Key("Kind of values", words=("design", "characteristic")),
    "duration": Key("Duration of load", words=("short", "long")),
    "edition": Key("Edition of SP 63", words=sp63.EDITIONS),
    "surface": Key(CLASS_VALUES["surface"][0], words=("plain", "ribbed", "cold-worked", "strand")),
    "fyk": Key.of(CLASS_VALUES["fyk"][0], ranges.CHARACTERISTIC_YIELD),
    "gamma_s": Key("Partial factor", "", 1, 2),
    "Rs": Key.of("Yield or proof stress in tension", ranges.STEEL_STRENGTH),
    "Rsc": Key.of("Yield stress in compression", ranges.STEEL_STRESS),
    "Rsw": Key.of("Strength as a stirrup", ranges.STEEL_STRENGTH),
    "sigma_u": Key.of("Tensile strength", ranges.STEEL_TENSILE_STRENGTH),
    "Es": Key.of("Modulus", ranges.STEEL_MODULUS),
    "Esh": Key("Hardening modulus", "MPa", 0, 100000),
    "eps_su": Key.of("Limit strain", ranges.STEEL_LIMIT_STRAIN),
}
_CATALOGUES = {Code.SP63: sp63.offer_steel, Code.EC2: ec2.offer_steel, Code.DBN: dbn.offer_steel}
CLASSES = {Code.SP63: tuple(sp63.STEELS), Code.EC2: ec2.STEELS, Code.DBN: tuple(dbn.STEELS)}
_BORROWED = Source("as SP 63 tables", Standing.ASSUMED)
_AS_CONCRETE, _AS_TENSION = Source("as the concrete", Standing.ASSUMED), Source("as Rs", Standing.ASSUMED)
_PLAIN, _RIBBED = (Given("surface", word, "", KEYS["surface"].title, *OURS) for word in ("plain", "ribbed"))
_PROOF_STRAIN = 0.002


def make_steel(name: str, code: Code | None, grade: str | None, given: Mapping[str, Any], long_term: bool) -> Steel:
    """The class `grade` of `code` with the changes `given`; without a class, the given values alone."""
    properties = Properties("steel", KEYS, given)
    properties.take("duration", "long" if long_term else "short", _AS_CONCRETE)
    if "Esh" in given:
        properties.offer(OURS, diagram="hardening")
    if code and grade:
        _CATALOGUES[code](grade, properties)
    Rs, Es = properties.take("Rs"), properties.take("Es", 200000.0, _BORROWED)
    Rsc = properties.take("Rsc", Rs, _AS_TENSION)
    diagram = properties.take("diagram", "plastic")
    eps_su = properties.take("eps_su", 0.015 if diagram == "proof" else 0.025, _BORROWED)
    sigma_u = properties.take_if_known("sigma_u")
    if eps_su < Rs / Es * (1 - 1e-9):
        raise InputError(f"The steel has eps_su = {eps_su:g} below its yield strain Rs/Es = {Rs / Es:.4g}.")
    if sigma_u is not None and sigma_u < Rs:
        raise InputError(f"The steel has sigma_u = {sigma_u:g} below Rs = {Rs:g}.")
    tension = cut_at(_corners(properties, diagram, Rs, Es, eps_su), eps_su)
    compression = tension if Rsc == Rs else cut_at([(Rsc / Es, Rsc)], eps_su)
    Rsw = properties.take_if_known("Rsw")
    properties.take_if_known("surface")
    return Steel(
        name,
        Rs,
        Rsc,
        Es,
        _diagram(tension, compression),
        eps_su,
        eps_su,
        sigma_u,
        Rsw,
        properties.used(),
        grade=grade,
        class_values=(*properties.class_values, _assumed_surface(Rs)),
        derivation=tuple(properties.derivation),
    )


def _assumed_surface(Rs: float) -> Given:
    """Steel weaker than any ribbed class is taken for mild steel."""
    return _PLAIN if Rs < sp63.STEELS["A300"].Rs else _RIBBED


def _corners(properties: Properties, diagram: str, Rs: float, Es: float, eps_su: float) -> list[Point]:
    if diagram == "proof":
        # SP 63: elastic to 0.9·Rs, then one line through the proof stress, up to 1.1·Rs.
        elastic, proof = 0.9 * Rs / Es, Rs / Es + _PROOF_STRAIN
        return [(elastic, 0.9 * Rs), (2 * proof - elastic, 1.1 * Rs)]
    if diagram == "hardening":
        end = Rs + properties.take("Esh") * (eps_su - Rs / Es) if "Esh" in properties else properties.take("sigma_u")
        if end > Es * eps_su:
            raise InputError("The steel's hardening branch is steeper than its elastic one.")
        return [(Rs / Es, Rs), (eps_su, end)]
    return [(Rs / Es, Rs)]


def _diagram(tension: Sequence[Point], compression: Sequence[Point]) -> Diagram:
    pulled = through(tension).extended()
    if compression is tension:
        return two_sided(pulled, pulled)
    pushed = through(compression)
    return two_sided(pulled, pushed.extended()) if pushed.pieces else pulled.mirrored()


def steel_from_points(points: Sequence[Point]) -> Steel:
    """Points of one sign serve for both tension and compression."""
    negative, positive = branches(points, "steel")
    tension, compression = negative or positive, positive or negative
    if not tension:
        raise InputError("The steel table has no stress in it.")
    Es, sigma_u = secant_modulus(tension), max(stress for _, stress in tension)
    if Es < KEYS["Es"].low or (sigma_u > KEYS["sigma_u"].high and Es > KEYS["Es"].high):
        raise InputError(f"The steel table has a modulus of {Es:.3g} MPa. Give plain strains (0.002), then MPa.")
    Rs, eps_su = _proof_stress(tension), tension[-1][0]
    properties = (
        Given("diagram", "table", "", KEYS["diagram"].title),
        Given("Rs", Rs, "MPa", KEYS["Rs"].title, "0.2% proof stress of the table"),
        Given("Es", Es, "MPa", KEYS["Es"].title, "greatest secant of the table"),
        Given("eps_su", eps_su, "", KEYS["eps_su"].title, "last point of the table"),
    )
    diagram, Rsc = _diagram(tension, compression), _proof_stress(compression)
    steel = Steel("table", Rs, Rsc, Es, diagram, eps_su, compression[-1][0], sigma_u, None, properties, _peaks(tension))
    return steel._replace(class_values=(_assumed_surface(Rs),))


def _proof_stress(branch: Sequence[Point]) -> float:
    modulus = secant_modulus(branch)
    for (e1, s1), (e2, s2) in pairwise(branch):
        plastic1, plastic2 = e1 - s1 / modulus, e2 - s2 / modulus
        if plastic2 >= _PROOF_STRAIN > plastic1:
            return s1 + (s2 - s1) * (_PROOF_STRAIN - plastic1) / (plastic2 - plastic1)
    return branch[-1][1]


def _peaks(branch: Sequence[Point]) -> tuple[float, ...]:
    falling = [point for point, after in pairwise(branch) if after[1] < point[1]]
    return (falling[0][0], max(falling, key=lambda point: point[1])[0]) if falling else ()
