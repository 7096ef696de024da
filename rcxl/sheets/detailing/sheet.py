"""The sheets of a bar's anchorage and lap, and of the choice of bars."""

from typing import Any

from rcxl.document import Document
from rcxl.document.model import SOLVED, Column, Input, TitleBlock
from rcxl.functions.detailing.anchorage import Anchored
from rcxl.functions.detailing.picking import Picked
from rcxl.materials.concrete import Code
from rcxl.methods.detailing.choice import Choice
from rcxl.methods.detailing.layouts import Layout, area_of
from rcxl.sheets.beam.described import material_in_words
from rcxl.sheets.beam.sheet import CODES, stated_loads
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.proof import checks, proof_of, section_drawing
from rcxl.sheets.workings import SP63_SPELLING, CheckLine, Workings, checks_table, leading_to_checks
from rcxl.steps import Given, Step

_LIGHTEST = "The search tried bars of one size at each face. That nothing lighter passes is not proved here."


def _pin_inputs(document: Document) -> Document:
    """Which clauses apply, and which bars are lightest, were settled for these inputs."""
    document.pin(*(symbol for symbol, quantity in document.quantities.items() if quantity.entry))
    return document


def anchorage_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    bar: Anchored = result.detail
    document = Document("Anchorage and lap of a bar", f"{CODES[bar.code]}.", block)
    document.verdict("'Lengths only'", "l_an", "l_lap")
    document.heading("Bar and concrete")
    document.inputs(Input("phi", bar.working["phi"], "mm", "Diameter of the bar", "input"))
    document.spelling["phi"] = "d_s" if bar.code is Code.SP63 else "phi"
    document.facts(
        ("Steel", f"{material_in_words(bar.steel)}, in {'compression' if bar.compressed else 'tension'}"),
        ("Concrete", material_in_words(bar.concrete)),
    )
    Workings(document).add(bar.working)
    document.basis(result.warnings)
    return _pin_inputs(document)


def _in_words(layout: Layout) -> str:
    def bars(number: float, diameter: float, spacing: float) -> str:
        return f"Ø{diameter:g} every {spacing:g}" if spacing else f"{number:g}Ø{diameter:g}"

    return "; ".join(f"{bars(row.number, row.diameter, row.spacing)} {row.place} at {row.distance:g}" for row in layout)


def _add_job(document: Document, picked: Picked) -> None:
    document.heading("Load, and the bars chosen")
    service = (("M_ser", picked.M_service, "Service moment"), ("M_long", picked.M_long, "Its long-term part"))
    document.inputs(
        Input("M", picked.M, "kN·m", "Design moment", "input"),
        *[Input("N", picked.N, "kN", "Design axial force", "input")] * bool(picked.N),
        *(Input(symbol, value, "kN·m", title, "input") for symbol, value, title in service if value is not None),
    )
    to = f"stirrups of Ø{picked.stirrup:g}" if picked.stirrup else "the bars"
    document.facts(
        ("Cover", f"{picked.cover:g} mm to {to}"),
        ("Chosen", f"{_in_words(picked.choices[0].layout)} mm from the face to their centres"),
    )


def _prove_strength(document: Document, proof: Any, picked: Picked) -> CheckLine:
    strength = picked.choices[0].strength
    clause = "SP 63 8.1.20" if picked.code is Code.SP63 else "EN 1992 6.1"
    document.heading("Proof of the limit state")
    if not picked.N:
        proof.state(strength.state, limit=True)
        document.steps(Step("M_ult", "M_int", "kN·m", "Ultimate moment", clause))
        return CheckLine("bending", "abs(M)", "abs(M_ult)", "kN·m", clause)
    checks.load_factor(document, strength, picked.N, picked.M)
    proof.state(strength.state, N="k * N", M="k * M", limit=True)
    factor = "k"
    if document["k"] * strength.utilisation > 1 + 1e-8:
        document.stored(
            Given("N_max", picked.N / strength.utilisation, "kN", "Greatest force at an even strain", SOLVED)
        )
        factor = "N_max / N"
    demand, unit = ("abs(M)", "kN·m") if picked.M else ("abs(N)", "kN")
    return CheckLine("bending with axial force", demand, f"{factor} * {demand}", unit, clause)


def _record(document: Document, choices: list[Choice]) -> None:
    document.heading("The lightest bars of each size that pass")
    document.table(
        Column("choice_bars", [_in_words(each.layout) for each in choices], title="Bars"),
        Column(
            "choice_area", [area_of(each.layout) for each in choices], "mm²", "Area", number_format="0", printed_as="As"
        ),
        Column("choice_use", [each.strength.utilisation for each in choices], title="Strength", number_format="0.000"),
        spans={"choice_bars": 8},
        legend=False,
    )


def bars_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    picked: Picked = result.detail
    best = picked.choices[0]
    document = Document("Choice of bars", f"{CODES[picked.code]}. Compression and sagging are positive.", block)
    document.verdict(checks.checked(), "utilisation", "governs")
    checks.name_loads(document, best.section)
    _add_job(document, picked)
    proof = proof_of(document, best.section)
    document.figures(section_drawing(best.strength.state))
    printer = Workings(document, SP63_SPELLING if picked.code is Code.SP63 else {})
    with document.in_working():
        strength = _prove_strength(document, proof, picked)
        for working in best.workings:
            printer.add(leading_to_checks(working), [*stated_loads(document, working, strength)])
    document.heading("Checks")
    checks_table(document, [strength, *dict.fromkeys(printer.lines)])
    document.page_break()
    _record(document, [*picked.choices])
    checks.closing(document, best.section, result.warnings, _LIGHTEST)
    return _pin_inputs(document)


SHEETS: dict[str, SheetBuilder] = {"RC_ANCHORAGE": anchorage_sheet, "RC_PICK_BARS": bars_sheet}
