"""The codes' rules for the amount and the layout of a beam's or a slab's steel."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, pairwise
from math import dist

from rcxl.methods.beam.checks import Check, check
from rcxl.methods.beam.elastic import Shape, gross, shape_of, stretched_area
from rcxl.methods.beam.member import Member
from rcxl.methods.beam.profile import measured, pitch
from rcxl.methods.beam.working import (
    Caution,
    Part,
    Rule,
    Working,
    corroborated,
    detailing_rule,
    geometry,
    ours,
    recalled,
    second_hand,
)
from rcxl.section.geometry import ShapedSection
from rcxl.steps import Given, Standing

_AMOUNT = "Least and greatest steel"
_LEAST_SP = corroborated("SP 63 10.3.6")("As_min", "0.001 * b * d", "mm²", "Least area of the tension bars")
AMOUNT_SP = Part(_AMOUNT, (_LEAST_SP,), (detailing_rule("least steel", "As_min", "As", _LEAST_SP),))


@cache
def amount_en(flanged: bool) -> Part:
    """`flanged` says that a flange is stretched. It then follows the concrete section's part."""
    mean = f"({stretched_area(Shape(False, True, False), '(h - y_c)')}) / (h - y_c)"
    least = corroborated("EN 1992 9.2.1.1 (9.1N)")(
        "As_min",
        f"max(k_As_min * fctm / fyk, rho_min) * {'b_t' if flanged else 'b'} * d",
        "mm²",
        "Least area of the tension bars",
    )
    most = corroborated("EN 1992 9.2.1.1 (3)")("As_max", "rho_max * A_c", "mm²", "Greatest area at either face")
    steps = (*[geometry("b_t", mean, "mm", "Mean width of the stretched zone")] * flanged, least, most)
    rules = (
        detailing_rule("least steel", "As_min", "As", least),
        detailing_rule("greatest steel", "max(As, As_c)", "As_max", most),
    )
    return Part(_AMOUNT, steps, rules)


@cache
def clear_gap(to_sp63: bool) -> Part:
    """`gap` is between two bars, the thicker of which is `phi_gap`. SP 63's `gap_0` depends on where they are."""
    title = "Least clear gap between bars"
    if to_sp63:
        least = second_hand("SP 63 10.3.5")("gap_min", "max(phi_gap, gap_0)", "mm", title)
    else:
        least = corroborated("EN 1992 8.2 (2)")("gap_min", "max(k_gap * phi_gap, d_g + gap_extra, 20)", "mm", title)
    return Part("Gaps between bars", (least,), (detailing_rule("bar gaps: least", "gap_min", "gap", least),))


_WIDEST = "Greatest spacing of the tension bars"
_WIDEST_SP = second_hand("SP 63 10.3.8")("s_bar_max", "200 if h <= 150 else min(1.5 * h, 400)", "mm", _WIDEST)
_WIDEST_EN = recalled("EN 1992 9.3.1.1 (3)")("s_bar_max", "min(k_slab * h, s_slab)", "mm", _WIDEST)
_SPARSE_FLANGE = Caution(
    "h_ft > 0 and s_bar > s_bar_max",
    "The bars given are too far apart across the stretched flange, so the slab's own bars must lie between them.",
)
SPREAD_SP = Part(
    "Gaps between bars",
    (_WIDEST_SP,),
    (
        detailing_rule("bar gaps: greatest", "s_bar", "s_bar_max", _WIDEST_SP, f"not ({_SPARSE_FLANGE.when})"),
        Rule("bar gaps: two bars", "2", "n_bar", "", "SP 63 10.3.9", "b > 150 and n_bar < 2", detailing=True),
    ),
    (_SPARSE_FLANGE,),
)
SPREAD_EN = Part(
    "Gaps between bars", (_WIDEST_EN,), (detailing_rule("bar gaps: greatest", "s_bar", "s_bar_max", _WIDEST_EN),)
)


def _gaps(member: Member) -> Iterator[tuple[float, float, float]]:
    """Each clear gap, with the thicker bar beside it and SP 63's least gap there."""
    section, profile = member.section, member.profile
    if isinstance(section, ShapedSection):
        low = section.centroid[1]
        for one, other in combinations(section.bars, 2):
            gap = dist(one[:2], other[:2]) - (one.diameter + other.diameter) / 2
            yield gap, max(one.diameter, other.diameter), 25 if max(one.y, other.y) < low else 30
        return
    for above_bottom, layer in enumerate(reversed(profile.layers)):
        least = 30 if layer.depth < profile.height / 2 else 25 if above_bottom < 2 else 50
        if member.slab:
            yield pitch(layer, 0, slab=True) - layer.girth / layer.number, layer.largest, least
        elif layer.number >= 2:
            taken = (layer.girth - layer.largest) / (layer.number - 1)
            yield pitch(layer, profile.side, slab=False) - taken, layer.largest, least
    for upper, lower in pairwise(profile.layers):
        gap = lower.depth - upper.depth - (upper.largest + lower.largest) / 2
        yield gap, max(upper.largest, lower.largest), 30 if lower.depth < profile.height / 2 else 25


def gap_working(member: Member) -> Working | None:
    """The tightest gap against its least. None if there is one bar, or the size of some bars is unknown."""
    if not all(layer.groups for layer in member.profile.layers):
        return None
    tightest: dict[tuple[float, float], float] = {}
    for gap, *where in _gaps(member):
        tightest[where[0], where[1]] = min(gap, tightest.get((where[0], where[1]), gap))
    workings = []
    for (phi, least), gap in tightest.items():
        givens = (
            measured("gap", round(gap, 9), "mm", "Clear gap at the tightest place"),
            measured("phi_gap", phi, "mm", "Diameter of the thicker bar there"),
            Given("gap_0", least, "mm", "Least gap for bars so placed", "SP 63 10.3.5", Standing.SECOND_HAND),
        )
        workings.append(Working(member.data.plus(givens)).run(clear_gap(member.to_sp63)))
    return max(workings, key=lambda working: working.utilisation, default=None)


def no_tension_bars(member: Member) -> Check:
    """The stretched face has no bars, and so no effective depth. The least ratio is taken of the whole web."""
    share, step = (0.001, _LEAST_SP) if member.to_sp63 else (0.0013, amount_en(False).steps[0])
    return check("least steel", share * member.profile.web * member.profile.height, 0, "mm²", step.source, True)


def amount_working(member: Member, sense: float) -> Working:
    """The least and greatest steel, and the greatest spacing of the tension bars, with this face stretched."""
    face = member.face(sense)
    working, shape = Working(face.data), shape_of(face.profile)
    if member.to_sp63:
        working.run(AMOUNT_SP)
    elif shape and shape.lower:
        working.run(gross(shape), amount_en(flanged=True))
    else:
        working.run(amount_en(flanged=False))
    if "s_bar" in working.values and shape and (member.to_sp63 or member.slab):
        working.run(SPREAD_SP if member.to_sp63 else SPREAD_EN)
    return working


@cache
def stirrup_rules(to_sp63: bool, sized: bool, slab: bool, legs_across: bool) -> Part:
    """They follow shear. `sized` says that the diameter is known, and `legs_across` that the legs share one web."""
    if to_sp63:
        clause = second_hand("SP 63 10.3.13")
        spacing = "min(0.5 * d, 300) if V > V_Rd_c else min(0.75 * d, 500)"
        widest = clause("s_w_max", spacing, "mm", "Greatest spacing of the stirrups")
        needed = "V > V_Rd_c" if slab else "V > V_Rd_c or h >= 150"
        thinnest = Rule("stirrups: diameter", "6", "phi_w", "mm", "SP 63 10.3.12", "phi_w < 6", detailing=True)
        rules = (detailing_rule("stirrups: spacing", "s_w", "s_w_max", widest, needed), *[thinnest] * sized)
        return Part("Rules for the stirrups", (widest,), rules)
    needed = "V > V_Rd_c" if slab else "True"
    least = corroborated("EN 1992 9.2.2 (9.5N)")(
        "a_sw_min", "k_rho_w * sqrt(fck) / fywk * b", "mm²/mm", "Least area of stirrups per length"
    )
    widest = corroborated("EN 1992 9.2.2 (9.6N)")("s_w_max", "k_s_max * d", "mm", "Greatest spacing of the stirrups")
    steps = [least, geometry("a_sw", "A_sw / s_w", "mm²/mm", "Area of the stirrups per length"), widest]
    listed = [
        detailing_rule("stirrups: least area", "a_sw_min", "a_sw", least, needed),
        detailing_rule("stirrups: spacing", "s_w", "s_w_max", widest, needed),
    ]
    if slab:
        thick = "V > V_Rd_c and h < 200"
        listed.append(Rule("stirrups: depth of the slab", "200", "h", "mm", "EN 1992 9.3.2 (1)", thick, detailing=True))
    if legs_across:
        title = "Greatest spacing of the legs across"
        across = (
            recalled("EN 1992 9.3.2 (5)")("s_t_max", "1.5 * d", "mm", title)
            if slab
            else corroborated("EN 1992 9.2.2 (9.8N)")("s_t_max", "min(k_s_max * d, 600)", "mm", title)
        )
        apart = "b / n_w" if slab else "(b - 2 * a_side + phi + phi_w) / (n_w - 1) if n_w > 1 else b"
        steps += [geometry("s_t", apart, "mm", "Spacing of the legs across"), across]
        listed.append(detailing_rule("stirrups: legs across", "s_t", "s_t_max", across, needed))
    return Part("Rules for the stirrups", tuple(steps), tuple(listed))


def add_stirrup_rules(member: Member, shear: Working) -> None:
    sized = "phi_w" in shear.values
    legs_across = sized and "phi" in shear.values and member.profile.solid and bool(member.profile.strips)
    shear.run(stirrup_rules(member.to_sp63, sized, member.slab, legs_across))


@cache
def restraint(to_sp63: bool, flange: bool) -> Part:
    """Stirrups must hold compression bars that the moment M needs, not those that only hang the stirrups."""
    strength, yielding = ("Rb", "Rs") if to_sp63 else ("fcd", "fyd")
    overhang = " + (b_f - b) * min(h_f, x_R) * (d - min(h_f, x_R) / 2)" * flange
    spacing = "min(10 * phi_c, 300) if As_c > 0.015 * b * d else min(15 * phi_c, 500)"
    widest = (second_hand("SP 63 10.3.14") if to_sp63 else corroborated("EN 1992 9.2.1.2 (3)"))(
        "s_c_max", spacing if to_sp63 else "15 * phi_c", "mm", "Greatest spacing round compression bars that count"
    )
    steps = (
        ours("x_R", f"0.8 * d / (1 + {yielding} / (0.0035 * Es))", "mm", "Deepest stress block with yielding bars"),
        ours(
            "M_R",
            f"{strength} * (b * x_R * (d - x_R / 2){overhang}) / 10**6",
            "kN·m",
            "Moment above which compression bars count",
        ),
        widest,
    )
    rule = detailing_rule("stirrups: round compression bars", "s_w", "s_c_max", widest, "M > M_R")
    return Part("Rules for the stirrups", steps, (rule,))
