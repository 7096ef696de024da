"""Stress-strain diagrams as formulas in a material's symbols. `{e}` stands for the strain.

Each is compared with the diagram that the solver used. One that has no formula, or differs, is listed piece by piece.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcxl.document.model import Input
from rcxl.materials.concrete import Concrete
from rcxl.materials.diagram import FAR, Diagram
from rcxl.materials.steel import Steel
from rcxl.sheets.proof.materials import MaterialInputs

# The degree of a curve that is no polynomial.
CURVED = 99
_AGREEMENT = 1e-5
# A strain at its limit may be a rounding beyond the end of its diagram.
_SLACK = 1e-10


class Segment(NamedTuple):
    """`low` and `high` are expressions; an empty `high` has no end."""

    name: str
    low: str
    high: str
    stress: str
    degree: int


class Law(NamedTuple):
    """Segments in rising order of strain. `whole` is one formula for all strains, unless the law is a list.

    `inverse` gives a steel's tensile strain at the stress `{e}`, where one formula does.
    """

    segments: list[Segment]
    whole: str = ""
    inverse: str = ""

    def at(self, part: MaterialInputs, strain: float) -> str:
        """A formula for the stress that holds near this strain, and is an error where it does not."""
        if self.whole:
            return self.whole
        for _, low, high, stress, _ in self.segments:
            if part.number(low) - _SLACK <= strain <= (part.number(high) if high else math.inf):
                within = f"{{e}} >= {low} - {2 * _SLACK}" + f" and {{e}} <= {high} + {2 * _SLACK}" * bool(high)
                return f"({stress}) if {within} else na()"
        return "0"


def joined(segments: list[Segment]) -> Law:
    """The law that has these segments, and no stress below them."""
    return Law(segments, "".join(f"({each.stress}) if {{e}} >= {each.low} else " for each in reversed(segments)) + "0")


def _compression(part: MaterialInputs, kind: object) -> list[Segment]:
    plateau = "{Rb}"
    if kind == "bilinear":
        return [
            Segment("rising", "0", "{eps_b1}", "{Rb} * {e} / {eps_b1}", 1),
            Segment("plateau", "{eps_b1}", "", plateau, 0),
        ]
    if kind == "trilinear":
        part.derive("eps_be", "0.6 * {Rb} / {E}", "", "End of the elastic line")
        second = "{Rb} * (0.6 + 0.4 * ({e} - {eps_be}) / ({eps_b0} - {eps_be}))"
        rising = [
            Segment("elastic", "0", "{eps_be}", "{E} * {e}", 1),
            Segment("rising", "{eps_be}", "{eps_b0}", second, 1),
        ]
        return [*rising, Segment("plateau", "{eps_b0}", "", plateau, 0)]
    if kind == "parabola":
        curve = "{Rb} * (1 - abs(1 - {e} / {eps_b0}) ** {n})"
        degree = 2 if part.material.value("n") == 2 else CURVED
        return [Segment("parabola", "0", "{eps_b0}", curve, degree), Segment("plateau", "{eps_b0}", "", plateau, 0)]
    if kind == "polynomial":
        part["eps_b0"]  # Asked for now, so that the sheet lists it before the coefficients.
        terms = (f"{{a{k}}} * ({{e}} / {{eps_b0}})" + f" ** {k}" * (k > 1) for k in range(1, 6))
        return [Segment("compression", "0", "", f"{{Rb}} * ({' + '.join(terms)})", 5)]
    if kind == "sargin":
        part.derive("k_b", "{E} * {eps_b0} / {Rb}", "", "Shape of Sargin's curve")
        return [Segment("compression", "0", "", "{Rb} * " + _sargin("{k_b}", "{e} / {eps_b0}"), CURVED)]
    return []


def _sargin(k: str, eta: str) -> str:
    return f"(({k} * ({eta}) - ({eta}) ** 2) / (1 + ({k} - 2) * ({eta})))"


def _tension(part: MaterialInputs, kind: object) -> list[Segment]:
    if kind == "sargin":
        part.derive("k_bt", "{E} * {eps_bt0} / {Rbt}", "", "Shape of the curve in tension")
        return [Segment("tension", "-{eps_btu}", "0", "-{Rbt} * " + _sargin("{k_bt}", "-{e} / {eps_bt0}"), CURVED)]
    if kind == "trilinear":
        part.derive("eps_bte", "0.6 * {Rbt} / {E}", "", "End of the elastic line in tension")
        second = "-{Rbt} * (0.6 + 0.4 * (-{e} - {eps_bte}) / ({eps_bt0} - {eps_bte}))"
        knees, rising = ["{eps_bt0}", "{eps_bte}"], [second, "{E} * {e}"]
    else:
        knees, rising = ["{eps_bt1}"], ["{Rbt} * {e} / {eps_bt1}"]
    cracking = part.number(part["eps_btu"])
    ends = [f"-{knee}" for knee in knees if part.number(part.written(knee)) < cracking * (1 - 1e-9)]
    stresses = ["-{Rbt}", *rising][-len(ends) - 1 :]
    bounds = pairwise(["-{eps_btu}", *ends, "0"])
    return [Segment("tension", low, high, stress, 1) for (low, high), stress in zip(bounds, stresses, strict=True)]


def concrete_law(part: MaterialInputs, concrete: Concrete, name: str) -> Law:
    """`name` tells the columns of this law from another's, should it have to be listed."""
    kind = part.material.value("diagram")
    patterns = _compression(part, kind)
    if patterns and concrete.takes_tension:
        patterns = _tension(part, kind) + patterns
    segments = [
        Segment(name, part.written(low), part.written(high), part.written(stress), degree)
        for name, low, high, stress, degree in patterns
    ]
    law = joined(segments)
    if segments and _agrees(part, law.whole, concrete.diagram, concrete.eps_bu):
        return law
    return _listed(part, concrete.diagram, name)


def steel_law(part: MaterialInputs, steel: Steel, name: str) -> Law:
    kind = steel.value("diagram")
    if kind == "table":
        return _listed(part, steel.diagram, name)
    pulled, inverse, pushed = "-{Rs}", "{e} / {Es}", "{Rsc}"
    part.written("{Rs} {Rsc} {Es}")  # Asked for now, so that the sheet lists them first.
    if kind == "hardening":
        if "Esh" not in part:
            part.derive("Esh", "({sigma_u} - {Rs}) / ({eps_su} - {Rs} / {Es})", "MPa", "Hardening modulus")
        pulled, alike = "-{Rs} + {Esh} * ({e} + {Rs} / {Es})", "{Rsc} + {Esh} * ({e} - {Rsc} / {Es})"
        if part.number(part["Esh"]):
            inverse = "max({e} / {Es}, {Rs} / {Es} + ({e} - {Rs}) / {Esh})"
    elif kind == "proof":
        part.derive("eps_se", "0.9 * {Rs} / {Es}", "", "End of the elastic line")
        part.derive("Esp", "0.1 * {Rs} / ({Rs} / {Es} + 0.002 - {eps_se})", "MPa", "Slope through the proof stress")
        pulled = "-0.9 * {Rs} + {Esp} * ({e} + {eps_se}), -1.1 * {Rs}"
        alike = "0.9 * {Rsc} + {Esp} * ({e} - {eps_se}), 1.1 * {Rsc}"
        inverse = "max({e} / {Es}, {eps_se} + ({e} - 0.9 * {Rs}) / {Esp})"
    if kind != "plastic" and steel.Rsc == steel.Rs:
        pushed = alike
    whole = part.written(f"max({pulled}, min({{Es}} * {{e}}, {pushed}))")
    if _agrees(part, whole, steel.diagram, steel.eps_su):
        return Law([], whole, part.written(inverse))
    return _listed(part, steel.diagram, name)


def _agrees(part: MaterialInputs, formula: str, diagram: Diagram, limit: float) -> bool:
    spans = [(max(piece.low, -limit), min(piece.high, limit)) for piece in diagram.pieces]
    strains = [float(e) for low, high in spans if high > low for e in low + (high - low) * np.array([0.1, 0.5, 0.9])]
    room = _AGREEMENT * max(abs(diagram.stress(strain)) for strain in strains)
    return all(abs(part.number(formula.format(e=f"({e!r})")) - diagram.stress(e)) <= room for e in strains)


def _listed(part: MaterialInputs, diagram: Diagram, name: str) -> Law:
    """The pieces as a table of inputs. The values that they came from can then no longer be changed."""
    document = part.document
    pieces = [piece for piece in diagram.pieces if -FAR < piece.low and piece.high < FAR]
    # A last piece of even stress runs on without end; it is listed as far as the limit strain.
    limit = part.material.eps_bu if isinstance(part.material, Concrete) else part.material.eps_scu
    lowest = -part.material.eps_su if isinstance(part.material, Steel) else 0.0
    first, last = diagram.pieces[0], diagram.pieces[-1]
    pieces[:0] = [first._replace(low=lowest)] * (first.low <= -FAR and first.high > lowest)
    pieces += [last._replace(high=limit)] * (last.high >= FAR and last.low < limit)
    terms = max(len(piece.coefficients) for piece in pieces)
    columns = {
        "eps_i": ("", "From", [piece.low for piece in pieces]),
        "eps_j": ("", "To", [piece.high for piece in pieces]),
    }
    share = "({e} - {eps_i}) / ({eps_j} - {eps_i})"
    if terms <= 2:
        columns["sigma_i"] = ("MPa", "From", [piece.stress(piece.low) for piece in pieces])
        columns["sigma_j"] = ("MPa", "To", [piece.stress(piece.high) for piece in pieces])
        pattern = f"{{sigma_i}} + ({{sigma_j}} - {{sigma_i}}) * {share}"
    else:
        polynomials = [
            np.polynomial.Polynomial(piece.coefficients)(
                np.polynomial.Polynomial([piece.low - piece.origin, piece.high - piece.low])
            ).coef.tolist()
            for piece in pieces
        ]
        for k in range(terms):
            columns[f"c{k}"] = ("MPa", "", [each[k].real if k < len(each) else 0.0 for each in polynomials])
        pattern = " + ".join(["{c0}", *(f"{{c{k}}} * ({share})" + f" ** {k}" * (k > 1) for k in range(1, terms))])
    document.rule("Diagram, piece by piece", "sigma", pattern.format(e="eps", **{key: key for key in columns}))
    document.table(*(Input(f"{key}_{name}", cells, unit, title) for key, (unit, title, cells) in columns.items()))
    document.spelling.update({f"{key}_{name}": key for key in columns})
    document.pin(*part.symbols)
    segments = []
    for row, piece in enumerate(pieces, 1):
        cells = {key: f"at({key}_{name}, {row})" for key in columns}
        high = "" if row == len(pieces) else cells["eps_j"]
        stress = pattern.format(e="{e}", **cells)
        segments.append(Segment(f"piece {row}", cells["eps_i"], high, stress, len(piece.coefficients) - 1))
    return Law(segments)
