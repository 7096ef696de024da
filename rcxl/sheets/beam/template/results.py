"""The beam template's table of checks and its banner. Neither shows a number unless every input is sound."""

from collections.abc import Sequence
from itertools import zip_longest

from rcxl.document import Document
from rcxl.document.expressions import symbols_in
from rcxl.document.model import Column, Formula
from rcxl.methods.beam import whole
from rcxl.methods.beam.working import Caution
from rcxl.sheets.beam.template import bending
from rcxl.sheets.beam.template.codes import DEFLECTS, SERVICED, TIED, CheckColumn, CodeSheet
from rcxl.sheets.beam.template.inputs import IS_CANTILEVER, IS_SLAB, IS_SP63
from rcxl.sheets.beam.template.places import PLACES, SPAN, USED
from rcxl.steps import Step, renamed

_PLACE_COLUMNS = ("check_left", "check_span", "check_right")
_GAPS = (
    Caution(f"not {SERVICED}", "give the service moment, to check crack width and deflection."),
    Caution(f"not ({TIED} or {IS_SLAB} or ({IS_SP63} and h < 150))", "the code requires stirrups in a beam."),
    Caution(f"{TIED} and c_bar <= phi_w", whole.NO_COVER[0].lower() + whole.NO_COVER[1:]),
)
_SAGGING_SUPPORT = Caution(
    f"place != {SPAN!r} and M_Ed > 0", "A support's moment is positive, so it is set against the bottom bars."
)


def _cells(doc: Document, check: CheckColumn | None) -> list[str]:
    """A row of the table, in the order of its columns."""
    if check is None:
        return ["''"] * 8
    rule, ratios = check.rule, check.symbol
    worst = f"match(max({ratios}), {ratios})"
    sides = []
    for side in (rule.demand, rule.limit):
        names = {symbol: f"at({symbol}, {worst})" for symbol in symbols_in(side) if doc.quantities[symbol].table}
        sides.append(f"({renamed(side, names)}) if sound and count({ratios}) > 0 else '–'")
    shown = [f"at({ratios}, {row}) if sound and given(at({ratios}, {row})) else '–'" for row in (1, 2, 3)]
    return [repr(rule.name.capitalize()), *shown, *sides, repr(rule.unit), repr(rule.clause)]


def add_checks(doc: Document, sp63: CodeSheet, en1992: CodeSheet) -> None:
    """Each row shows a check of the code in use."""
    ordered = (sorted(sheet.checks, key=lambda check: check.rule.detailing) for sheet in (sp63, en1992))
    rows = [
        [Formula(f"({a}) if {IS_SP63} else ({b})") for a, b in zip(_cells(doc, one), _cells(doc, other), strict=True)]
        for one, other in zip_longest(*ordered)
    ]
    name, *ratios, demand, limit, unit, clause = zip(*rows, strict=True)
    doc.heading("Utilisations, with the worst place's demand and limit. A dash: the rule does not bind")
    doc.table(
        Column("check_name", name, title="Check"),
        *(
            Column(symbol, cells, title=place.split()[0], number_format="0.000")
            for symbol, cells, place in zip(_PLACE_COLUMNS, ratios, PLACES, strict=True)
        ),
        Column("check_demand", demand, title="Demand", number_format="0.000"),
        Column("check_limit", limit, title="Limit", number_format="0.000"),
        Column("check_unit", unit, title="Unit"),
        Column("check_clause", clause, title="Clause"),
        spans={"check_name": 3, "check_clause": 3},
        legend=False,
        when="given(check_name)",
    )
    ratios_of_all = ", ".join(check.symbol for sheet in (sp63, en1992) for check in sheet.checks)
    doc.guard(f"max({ratios_of_all}) > 0", "A check could not be worked out. Use RC_CHECK_BEAM to see why.")


def add_summary(doc: Document) -> None:
    """What the banner shows."""
    where = "".join(
        f"concat(lookup(utilisation, {symbol}, check_name), ', {place.lower()}') if max({symbol}) == utilisation else "
        for symbol, place in zip(_PLACE_COLUMNS, PLACES, strict=True)
    )
    doc.steps(
        Step(
            "utilisation",
            f"max({', '.join(_PLACE_COLUMNS)}) if sound else na()",
            title="Greatest utilisation",
            number_format="0.000",
        ),
        Step("governs", f"{where}na()", title="Governing check"),
        formulas=False,
    )


def _flags(doc: Document, name: str, remarks: Sequence[Caution]) -> list[str]:
    """For each remark, the symbol of a column that is 1 at the places where it applies."""
    steps = [Step(f"{name}_{number}", f"1 if {each.when} else 0") for number, each in enumerate(remarks, 1)]
    doc.table(*steps, like="place", when=USED, otherwise="0", legend=False)
    return [step.symbol for step in steps]


def _mostly_long_term(sp63: CodeSheet) -> Caution:
    strength = ", ".join(each.symbol for each in sp63.checks if each.rule.name.startswith(("bending", "shear")))
    governs = f"min(max({strength}), 1) * M_long > {whole.LONG_TERM_FACTOR} * M_ser"
    return Caution(
        f"({governs} if {IS_SP63} and gamma_b > {whole.LONG_TERM_FACTOR} else False)", whole.MOSTLY_LONG_TERM
    )


def add_remarks(doc: Document, sp63: CodeSheet, en1992: CodeSheet) -> None:
    """The gaps and cautions of the function, at whichever place they arise."""
    for symbol, gap in zip(_flags(doc, "lacks", _GAPS), _GAPS, strict=True):
        for row, place in enumerate(PLACES, 1):
            doc.gap(f"{place}: {gap.text}", when=f"at({symbol}, {row}) == 1")
    doc.gap(whole.TOO_DEEP, when=f"L * (2 if {IS_CANTILEVER} else 1) < {whole.DEEP_BEAM} * h")
    lifted = Caution(f"{DEFLECTS} and (S_sp if {IS_SP63} else S_en) <= 0", "")
    [symbol] = _flags(doc, "lifts", [lifted])
    doc.gap(
        "The supports' moments bend the span upward, so its deflection is not checked.",
        when=f"sum({symbol}) > 0 and (min(M_service) < 0 or max(M_service) > 0)",
    )
    cautions = [
        Caution("M_ser > M", whole.SWAPPED),
        Caution(f"{SERVICED} and M_long < {whole.LEAST_LONG_TERM} * M", whole.HARDLY_LONG_TERM),
        _mostly_long_term(sp63),
        _SAGGING_SUPPORT,
        *bending.CAUTIONS,
        *sp63.cautions,
        *en1992.cautions,
    ]
    flagged: dict[str, list[str]] = {}
    for symbol, caution in zip(_flags(doc, "cautioned", cautions), cautions, strict=True):
        flagged.setdefault(caution.text, []).append(symbol)
    for text, symbols in flagged.items():
        doc.caution(text, when=f"sum({', '.join(symbols)}) > 0")
