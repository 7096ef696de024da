"""The codes' rules for a column's slenderness, the amount and layout of its bars, and its ties."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from rcxl.methods.beam.checks import Check, NotChecked
from rcxl.methods.beam.detailing import clear_gap
from rcxl.methods.beam.profile import measured
from rcxl.methods.beam.whole import NO_COVER
from rcxl.methods.beam.working import (
    Caution,
    Data,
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
from rcxl.methods.column import layout
from rcxl.methods.column.cases import plane_data
from rcxl.methods.column.geometry import PLANES, Properties, is_round, properties_of
from rcxl.methods.column.member import Column
from rcxl.methods.column.slenderness import SLENDERNESS
from rcxl.steps import Given, Standing

_AMOUNT = "Least and greatest steel"
_AS_AREA = "Some bars were given only as an area."


_LEAST_EN = corroborated("EN 1992 9.5.2 (9.12N)")(
    "As_min", "max(k_N_min * 10**3 * N / fyd, rho_c_min * A_c)", "mm²", "Least area of all the bars"
)
_MOST_EN = corroborated("EN 1992 9.5.2 (3)")("As_max", "rho_c_max * A_c", "mm²", "Greatest area, away from laps")
AMOUNT_EN = Part(
    _AMOUNT,
    (_LEAST_EN, _MOST_EN),
    (
        detailing_rule("least steel", "As_min", "A_s", _LEAST_EN),
        detailing_rule("greatest steel", "A_s", "As_max", _MOST_EN),
    ),
)
_PILE = recalled("EN 1992 9.8.5")
_LEAST_PILE = _PILE(
    "As_pile", "min(0.005 * A_c, max(2500, 0.0025 * A_c))", "mm²", "Least area of the bars of a bored pile"
)
_PILE_GAP = _PILE("gap_max", "200", "mm", "Greatest clear gap round a bored pile")
AMOUNT_PILE = Part(
    "Bored pile", (_LEAST_PILE,), (detailing_rule("least steel: bored pile", "As_pile", "A_s", _LEAST_PILE),)
)
BARS_PILE = Part(
    "Bored pile",
    (geometry("gap_widest", "max(s_x, s_y) - phi_min", "mm", "Widest clear gap"), _PILE_GAP),
    (
        detailing_rule("bar gaps: greatest", "gap_widest", "gap_max", _PILE_GAP),
        Rule("bars: number in a pile", "6", "n_bars", "", _PILE.source, "n_bars < 6", detailing=True),
        Rule("bars: diameter in a pile", "16", "phi_min", "mm", _PILE.source, "phi_min < 16", detailing=True),
    ),
)
SLENDERNESS_SP = Part(
    "Greatest slenderness",
    SLENDERNESS,
    (Rule("slenderness: greatest", "lam", "lam_max", "", "SP 63 10.2.2", detailing=True),),
)


@cache
def _amount_sp(two_faces: bool, has_length: bool) -> Part:
    """In one plane. With `two_faces`, all the bars lie at the two faces, and `As_face` is the lesser's."""
    clause, title = corroborated("SP 63 10.3.6"), "Least ratio of steel at a face"
    ratio = (
        (*SLENDERNESS, clause("mu_min", "0.001 + 0.0015 * min(max((lam - 17) / 70, 0), 1)", "", title))
        if has_length
        else (ours("mu_min", "0.0025", "", f"{title}: that of the most slender column, as no length is given"),)
    )
    least = (
        clause("As_min", "mu_min * A_c / h * d", "mm²", "Least area of the bars at each face")
        if two_faces
        else clause("As_min", "2 * mu_min * A_c", "mm²", "Least area of all the bars")
    )
    heavy = Caution("A_s > 0.05 * A_c", "SP 63 sets no greatest steel, but over 5% is hard to place and to lap.")
    rule = detailing_rule("least steel", "As_min", "As_face" if two_faces else "A_s", least)
    return Part(_AMOUNT, (*ratio, least), (rule,), (heavy,))


def _gap_working(column: Column) -> Working:
    data = column.materials.data
    least = 30.0 if column.precast else 50.0
    if column.to_sp63:
        gap = layout.tightest_gap(column.section, least, 1)
    else:
        values = data.values
        gap = layout.tightest_gap(column.section, max(values["d_g"] + values["gap_extra"], 20), values["k_gap"])
    title = f"Least gap for bars that are {'level' if column.precast else 'upright'} when the concrete is cast"
    givens = (
        measured("gap", round(gap.clear, 9), "mm", "Clear gap at the tightest place"),
        measured("phi_gap", gap.diameter, "mm", "Diameter of the thicker bar there"),
        Given("gap_0", least, "mm", title, "SP 63 10.3.5", Standing.SECOND_HAND),
    )
    return Working(data.plus(givens)).run(clear_gap(column.to_sp63))


@cache
def _spread_sp(bent_about: str) -> Part:
    """`bent_about` names the one plane whose eccentricity is more than accidental, and is empty for both or neither."""
    clause = second_hand("SP 63 10.3.8")
    across = clause("s_across", "400", "mm", "Greatest spacing of the bars across a plane of bending")
    along = clause("s_along", "500", "mm", "Greatest spacing of the bars in that plane")
    limits = {plane: along if bent_about not in ("", plane) else across for plane in PLANES}
    rules = (detailing_rule("bar gaps: greatest", f"s_{plane}", step.symbol, step) for plane, step in limits.items())
    return Part("Gaps between bars", tuple(dict.fromkeys(limits.values())), tuple(rules))


@cache
def _bars(to_sp63: bool, round_section: bool, sized: bool) -> Part:
    clause = recalled("SP 63 10.3.15" if to_sp63 else "EN 1992 9.5.2 (4)")
    steps = [clause("n_min", "4" if round_section else "n_corners", "", "Least number of bars")]
    rules = [
        detailing_rule("bars: number" if round_section else "bars: one in each corner", "n_min", "n_held", steps[0])
    ]
    if sized and not to_sp63:
        rules.append(Rule("bars: diameter", "phi_least", "phi_min", "mm", "EN 1992 9.5.2 (1)", detailing=True))
    # A count that is just met is no utilisation of 1.
    rules = [rule._replace(when=f"{rule.demand} > {rule.limit}") for rule in rules]
    return Part("Number and size of the bars", tuple(steps), tuple(rules))


@cache
def _ties(to_sp63: bool, sized: bool) -> Part:
    if to_sp63:
        spacing = "min(10 * phi_min, 300) if mu_face > 0.015 else min(15 * phi_min, 500)"
        widest = second_hand("SP 63 10.3.14")("s_tie_max", spacing, "mm", "Greatest spacing of the ties")
    else:
        spacing = "min(k_tie * phi_min, b_least, s_tie)"
        widest = recalled("EN 1992 9.5.3 (3)")("s_tie_max", spacing, "mm", "Greatest spacing of the ties")
    clause = second_hand("SP 63 10.3.12") if to_sp63 else recalled("EN 1992 9.5.3 (1)")
    thinnest = clause("phi_w_min", "max(phi_max / 4, 6)", "mm", "Least diameter of the ties")
    size = detailing_rule("ties: diameter", "phi_w_min", "phi_w", thinnest, "phi_w_min > phi_w")
    rules = (detailing_rule("ties: spacing", "s_w", "s_tie_max", widest), *[size] * sized)
    assumed = "The ties are closed, and hold the bars between the corners as the code requires."
    closer = "Ties at laps, and next to beams and slabs, must be closer. They are not checked."
    return Part("Ties", (widest, *[thinnest] * sized), rules, assumptions=(assumed, closer))


def _layout_data(column: Column, properties: Properties) -> Data:
    section = column.section
    spacings, (corners, bare) = layout.widest_spacings(section), layout.corners(section)
    held = len(section.bars) if is_round(section) else corners - bare
    faces = (
        layout.heaviest_face(section, plane) / (properties.A_c / plane.h * (plane.h / 2 + plane.arm(1)))
        for plane in properties.planes.values()
    )
    givens = [
        measured("s_x", round(spacings["x"], 9), "mm", "Widest spacing of the bars along the top or the bottom"),
        measured("s_y", round(spacings["y"], 9), "mm", "Widest spacing of the bars along a side"),
        measured("n_bars", len(section.bars), "", "Number of bars"),
        measured("n_corners", corners, "", "Number of corners"),
        measured("n_held", held, "", "Number of bars" if is_round(section) else "Number of corners that have a bar"),
        measured("b_least", min(section.width, section.height), "mm", "Least size of the section"),
        measured("mu_face", max(faces), "", "Greatest ratio of the steel at one face"),
        *properties.givens,
    ]
    if all(diameters := [bar.diameter for bar in section.bars]):
        givens += [
            measured("phi_min", min(diameters), "mm", "Diameter of the thinnest bar"),
            measured("phi_max", max(diameters), "mm", "Diameter of the thickest bar"),
        ]
    return column.materials.data.plus([*givens, *(column.stirrups["x"].givens() if column.stirrups else ())])


class Ruled(NamedTuple):
    """Workings, each after the plane that it is about, if any. `checks` has the greatest of each name."""

    by_plane: list[tuple[str, Working]]
    checks: list[Check]
    cautions: list[str]

    @property
    def workings(self) -> list[Working]:
        return [working for _, working in self.by_plane]


def _ruled(by_plane: Iterable[tuple[str, Working]]) -> Ruled:
    listed, greatest = list(by_plane), dict[str, Check]()
    for check in (check for _, working in listed for check in working.checks):
        if check.name not in greatest or check.utilisation > greatest[check.name].utilisation:
            greatest[check.name] = check
    return Ruled(listed, [*greatest.values()], [text for _, working in listed for text in working.cautions])


class Rules:
    """A column's rules. What does not depend on the load is worked out once."""

    def __init__(self, column: Column) -> None:
        self.column, self.properties = column, properties_of(column.section)
        self.data = {plane: plane_data(column, self.properties, plane) for plane in PLANES}
        self._layout = _layout_data(column, self.properties)
        self._sized = "phi_min" in self._layout.values
        self._known: dict[tuple[bool, str], Ruled] = {}
        self.not_checked = [NotChecked("bar gaps", _AS_AREA)] * (not self._sized)
        if not (column.stirrups and self._sized):
            self.not_checked.append(NotChecked("ties", _AS_AREA if column.stirrups else "No stirrups were given."))
        elif layout.least_cover(column.section) <= column.stirrups["x"].diameter:
            self.not_checked.append(NotChecked("cover", NO_COVER, gap=True))

    def under(self, N: float, bent_about: str) -> Ruled:
        """N is in kN, and `bent_about` is `_spread_sp`'s."""
        key = N > 0, bent_about
        if key not in self._known:
            self._known[key] = _ruled(self._workings(*key))
        fixed = self._known[key]
        if self.column.to_sp63:
            return fixed
        amount = Working(self._layout, N=N).run(AMOUNT_EN)
        return Ruled([("", amount), *fixed.by_plane], amount.checks + fixed.checks, fixed.cautions)

    def _workings(self, compressed: bool, bent_about: str) -> Iterator[tuple[str, Working]]:
        column = self.column
        if column.to_sp63:
            yield from ((plane, self._in_plane_sp(plane, compressed)) for plane in PLANES)
        elif column.pile:
            yield "", Working(self._layout).run(AMOUNT_PILE, *[BARS_PILE] * self._sized)
        if self._sized and len(column.section.bars) > 1:
            yield "", _gap_working(column)
        working = Working(self._layout)
        if self._sized and column.to_sp63:
            working.run(_spread_sp(bent_about))
        working.run(_bars(column.to_sp63, is_round(column.section), self._sized))
        if self._sized and column.stirrups:
            working.run(_ties(column.to_sp63, "phi_w" in self._layout.values))
        yield "", working

    def _in_plane_sp(self, name: str, compressed: bool) -> Working:
        section, plane, has_length = self.column.section, self.properties.planes[name], bool(self.column.lengths)
        givens = [
            measured("d", plane.h / 2 + min(plane.arm(1), plane.arm(-1)), "mm", "Effective depth"),
            measured("As_face", layout.lesser_half(section, plane), "mm²", "Area of the bars at the lighter face"),
        ]
        amount = _amount_sp(layout.has_two_faces(section, plane), has_length)
        return Working(self.data[name].plus(givens)).run(*[SLENDERNESS_SP] * (compressed and has_length), amount)
