"""The calculation sheets of the fatigue functions: the steps that the case took, as live formulas."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import nullcontext

from rcxl.document import Document
from rcxl.document.expressions import symbols_in
from rcxl.document.model import REDO, SOLVED, Column, Formula, Input, TitleBlock
from rcxl.document.restating import repeat
from rcxl.functions.fatigue import options
from rcxl.functions.fatigue.checks import Check, class_name
from rcxl.functions.fatigue.damage import EXTENSION, Damage
from rcxl.functions.fatigue.limits import Endurance
from rcxl.functions.materials import read_concrete
from rcxl.materials.concrete import Code
from rcxl.methods.fatigue.branches import ALWAYS, Calculation, Method, Part
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.sheets.case import Call
from rcxl.sheets.fatigue import findings, summary
from rcxl.sheets.fatigue.assumptions import add_assumptions
from rcxl.sheets.fatigue.sketch import HEIGHT, sketch
from rcxl.steps import Given, Standing, Step, evaluate

_OTHER_STEPS = f"With these inputs the method takes other steps than this sheet holds. {REDO}"
_MAY_BE_ZERO = {"c0", "l_load", "l_sup", "H_eps", "c_r", "k_G", "k_dowel", "phi_cr", "r_tau", "d_w"}
_TOLERANCE = 1e-6
Runs = Sequence[tuple[Sequence[Part], Calculation]]
_MATERIALS = ("Rb", "Rbt", "Eb", "phi_cr", "f_ck", "Rs", "sigma_u", "Es", "Rs_w", "sigma_uw")
_CONSTANTS = {each.symbol for each in (*options.SHEAR, *options.LOCAL, options.BAR_SHEAR) if each.standing}
# The symbols of EN 1992 and DBN, for their classes.
_EUROCODE_SYMBOLS = {"Rb": "f_cd", "Rbt": "f_ctd", "Eb": "E_c", "Rs": "f_yd", "Rs_w": "f_ywd", "h0": "d"}


def _applied(record: Check) -> dict[str, Calculation]:
    """The methods that apply, the chosen one first."""
    applied = {key: each for key, each in record.calculations.items() if isinstance(each, Calculation)}
    return {record.key: record.chosen} | applied


def _choices(parts: Iterable[Part], calculation: Calculation) -> dict[str, bool]:
    """Each test that decided which steps were taken, with its outcome."""
    outcomes: dict[str, bool] = {}
    for part in parts:
        settled = set()
        for step, when in part.branches:
            if step.symbol not in settled:
                outcomes[when] = evaluate([Step("holds", when, "", "", "")], calculation.values)["holds"]
                settled |= {step.symbol} if outcomes[when] else set()
    outcomes.pop(ALWAYS, None)
    return outcomes


def _input(given: Given) -> Input:
    if given.symbol in ("V_min", "rho"):
        return Input(**given._asdict())
    least = 1 if given.symbol == "N" else 0 if given.symbol in _MAY_BE_ZERO or not given.value else None
    return Input(**given._asdict(), low=least, above=0 if least is None else None)


def _givens_used(givens: Sequence[Given], runs: Runs) -> list[Given]:
    steps = [step for _, calculation in runs for _, listed in calculation.taken for step in listed]
    held = [when for parts, calculation in runs for when, held in _choices(parts, calculation).items() if held]
    used = {symbol for expression in (*(step.expression for step in steps), *held) for symbol in symbols_in(expression)}
    return [given for given in givens if given.symbol in used]


def _inputs(doc: Document, call: Call, givens: Sequence[Given], found: Collection[str] = ()) -> None:
    """The member and its load. `found` are the values that a search gave."""
    doc.heading("Inputs")
    if described := _described(call):
        doc.facts(("Member", "; ".join(described)))
    elsewhere = {*_MATERIALS, *_CONSTANTS, *found}
    doc.inputs(*(_input(given) for given in givens if given.symbol not in elsewhere), across=2)
    if found:
        doc.stored(*(given._replace(source=SOLVED) for given in givens if given.symbol in found))


def _working(doc: Document, givens: Sequence[Given], runs: Runs) -> list[Step]:
    """The materials and the constants that the steps use, then the steps."""
    sections = {title: steps for _, calculation in runs for title, steps in calculation.taken}
    steps = [step for listed in sections.values() for step in listed]
    choices = {when: held for parts, calculation in runs for when, held in _choices(parts, calculation).items()}
    doc.heading("Materials")
    doc.inputs(*(_input(given) for given in givens if given.symbol in _MATERIALS))
    doc.heading("Constants")
    doc.inputs(*(_input(given) for given in givens if given.symbol in _CONSTANTS - {*_MATERIALS}))
    for title, listed in sections.items():
        doc.heading(title)
        doc.steps(*listed)
    for when, held in choices.items():
        if all(symbol in doc for symbol in symbols_in(when)):
            doc.guard(when if held else f"not ({when})", _OTHER_STEPS)
    for guard in (guard for parts, _ in runs for part in parts for guard in part.guards):
        doc.guard(f"not ({guard.when})", guard.message)
    if "V_min" in doc:
        doc.guard("abs(V_min) <= V_max", "The least load of the cycle is larger than the greatest.")
    if "Rb" in doc and "Rbt" in doc:
        doc.guard(*summary.TENSILE_GUARD)
    if "h_out" in doc:
        doc.guard(
            "h/2 < h0 <= h_out < h",
            "The bars' centroid and their lowest row must lie in the lower half, in that order.",
        )
    return steps


def _described(call: Call) -> list[str]:
    """The member as the user wrote it, which names the classes and the bars behind the numbers."""
    cells = ((name, call.cells.get(name)) for name in ("section", "bars", "concrete", "steel", "stirrups", "mesh"))
    return [f"{name} {cell.replace(';', ',')}" for name, cell in cells if isinstance(cell, str) and cell.strip()]


def _document(title: str, call: Call, block: TitleBlock, method_line: str = summary.METHOD_LINE) -> Document:
    doc = Document(title, method_line, block)
    doc.spelling |= summary.SPELLING
    if isinstance(concrete := call.cells.get("concrete"), str) and read_concrete(concrete).code is not Code.SP63:
        doc.spelling |= _EUROCODE_SYMBOLS
    return doc


def _check(
    doc: Document, call: Call, record: Check, warnings: Sequence[str], found: Collection[str] = ()
) -> list[Step]:
    """Everything below the verdict."""
    applied = _applied(record)
    applies: dict[str, str | bool] = {key: key in applied for key in record.methods}
    methods: dict[str, Method] = {key: record.methods[key] for key in record.methods if key in applied}
    beam = len(record.methods) > 1
    runs = [(record.methods[key].parts, calculation) for key, calculation in applied.items()]
    givens = _givens_used(record.givens, runs)
    _inputs(doc, call, givens, found)
    drawn = [sketch(applied["model"].values)] if "model" in applied else []
    doc.figures(*drawn, summary.curve_chart(methods, "shear" if beam else "load"), height=HEIGHT)
    checked: dict[str, str | bool] = {each.name: each.utilisation in record.values for each in record.method.conditions}
    # The blocks of load take this table's room on page 1.
    with doc.in_working() if "damage" in doc else nullcontext():
        doc.heading(f"Conditions by {record.method.title}" + (f": {class_name(record)} class" if beam else ""))
        summary.conditions_table(doc, record.method.conditions, checked, record.lacks_anchorage)
    doc.page_break()
    doc.heading("The model beside the codes" if beam else "Warnings")
    if beam:
        summary.methods_table(doc, record.methods, applies)
    findings.warnings_table(doc, warnings)
    steps = _working(doc, givens, runs)
    findings.bending_steps(doc, record)
    add_assumptions(doc, beam)
    summary.curve_data(doc, steps, methods, applies)
    return steps


def check_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Check = result.detail
    doc = _document("Shear fatigue", call, block)
    if len(record.methods) == 1:
        doc = _document("Repeated local compression", call, block, summary.MODEL_LINE)
    method = record.method
    verdict = summary.verdict(findings.fails(record, method.utilisation))
    doc.verdict(verdict, "V_max", method.V_limit, *findings.utilisations(record), *findings.beside(record))
    _check(doc, call, record, result.warnings)
    findings.settle(doc, record)
    return doc


def limit_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Check = result.detail
    doc = _document("Shear fatigue: the limit", call, block)
    verdict = findings.worded(record, "LIMIT", "LIMIT in shear; bending fails first")
    doc.verdict(verdict, record.method.V_limit, "rho", "N", *findings.utilisations(record), *findings.beside(record))
    _check(doc, call, record, result.warnings, ("V_max", "V_min"))
    findings.settle(doc, record)
    return doc


def _ends_life(utilisation: str, cycles: str) -> str:
    return f"{utilisation} <= 1 + {_TOLERANCE} and ({utilisation} >= 1 - {_TOLERANCE} or {cycles} >= {UNLIMITED})"


def life_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Check = result.detail
    doc = _document("Shear fatigue: the life", call, block)
    words = "UNLIMITED LIFE" if record.values["N"] >= UNLIMITED else "LIFE"
    doc.verdict(
        findings.worded(record, words, "FAIL"), "V_max", "N", *findings.utilisations(record), *findings.beside(record)
    )
    _check(doc, call, record, result.warnings, ("N",))
    findings.settle(doc, record)
    doc.guard(_ends_life(record.method.utilisation, "N"), f"The stored life does not fit these inputs. {REDO}")
    return doc


def damage_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    damage: Damage = result.detail
    record, blocks = damage.worst, [each for each in damage.blocks if each.V_max]
    doc = _document("Shear fatigue: damage of several loads", call, block)
    doc.verdict(summary.verdict(findings.fails(record, "damage")), "damage", *findings.beside(record))
    doc.heading("Blocks of load")
    greatest, least, cycles, lives = map(list, zip(*blocks, strict=True))
    doc.table(
        Column("V_max_i", greatest, "kN", "Greatest shear", printed_as="V_max"),
        Column("V_min_i", least, "kN", "Least shear", printed_as="V_min"),
        Input("n_i", cycles, "", "Cycles", low=0),
        Column("life_i", lives, "", "Cycles to failure"),
        Step("D_i", f"0 if life_i >= {UNLIMITED} else n_i/life_i", "", "Damage", "Miner's rule", Standing.ASSUMED),
    )
    doc.steps(Step("damage", "sum(D_i)", "", "Damage of all the blocks", "Miner's rule", Standing.ASSUMED))
    doc.text("The rest of this sheet follows the most damaging block, at the end of its life.")
    notes = [text for text in result.warnings if text != EXTENSION]
    steps = _check(doc, call, record, notes, ("V_max", "V_min", "N"))
    doc.heading("Each block at the end of its life")
    stated = {"V_max": "V_max_i", "V_min": "V_min_i", "N": "life_i"}
    rows = range(1, len(blocks) + 1)
    varied = [Column(symbol, [Formula(f"at({column}, {row})") for row in rows]) for symbol, column in stated.items()]
    fits = Step("misfit", f"0 if {_ends_life(record.method.utilisation, 'N')} else 1", "", "", "")
    names = repeat(doc, [*steps, fits], varied, ["misfit"], "block")
    doc.guard(f"sum({names['misfit']}) == 0", f"A stored life does not fit these inputs. {REDO}")
    findings.settle(doc, record, damage.reservations)
    return doc


def endurance_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Endurance = result.detail
    doc = _document(record.part.title, call, block, summary.MODEL_LINE)
    doc.verdict("'LIMIT'", record.symbol, "rho", "N")
    runs = [([record.part], record.calculation)]
    givens = _givens_used(record.givens, runs)
    _inputs(doc, call, givens)
    if notes := [text for text in result.warnings if text not in result.scope.cautions]:
        findings.warnings_table(doc, notes)
    _working(doc, givens, runs)
    add_assumptions(doc, beam=False)
    doc.guard(f"{-1 if 'f_s' in doc else 0} <= rho <= 1", "The cycle ratio is outside the range of the curve.")
    findings.watch_inputs(doc)
    return doc


SHEETS = {
    "RC_FATIGUE_SHEAR": check_sheet,
    "RC_FATIGUE_LOCAL": check_sheet,
    "RC_FATIGUE_LIMIT": limit_sheet,
    "RC_FATIGUE_LIFE": life_sheet,
    "RC_FATIGUE_DAMAGE": damage_sheet,
    **dict.fromkeys(("RC_FATIGUE_CONCRETE", "RC_FATIGUE_STEEL", "RC_FATIGUE_ANCHORAGE"), endurance_sheet),
}
