"""The calculation sheets of the fatigue functions: the steps that the case took, as live formulas."""

from collections.abc import Collection, Iterable, Sequence

from rcxl.functions.fatigue.checks import Check, class_name
from rcxl.functions.fatigue.limits import Endurance
from rcxl.functions.fatigue.shear import EXTENSION, Damage
from rcxl.methods.fatigue.branches import ALWAYS, Calculation, Method, Part
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.sheets.case import Call
from rcxl.sheets.document import Document
from rcxl.sheets.expressions import symbols_in
from rcxl.sheets.model import REDO, Column, Formula, Input, TitleBlock
from rcxl.sheets.restating import repeat
from rcxl.sheets.shear_fatigue import findings, summary
from rcxl.sheets.shear_fatigue.sketch import HEIGHT, sketch
from rcxl.steps import Given, Standing, Step, evaluate

_OTHER_STEPS = f"With these inputs the method takes other steps than this sheet holds. {REDO}"
_MAY_BE_ZERO = {"c0", "l_load", "l_sup", "H_eps", "c_r", "k_G", "k_dowel", "phi_cr", "r_tau", "d_w"}
_TOLERANCE = 1e-6
# A beam with stirrups would otherwise spill a few lines onto one more.
_MOST_PAGES = 6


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
        return Input(*given)
    least = 1 if given.symbol == "N" else 0 if given.symbol in _MAY_BE_ZERO or not given.value else None
    return Input(*given, low=least, above=0 if least is None else None)


def _working(
    doc: Document,
    call: Call,
    givens: Sequence[Given],
    runs: Sequence[tuple[Sequence[Part], Calculation]],
    found: Collection[str] = (),
) -> list[Step]:
    """The inputs that the steps use, then the steps. `found` are the values that a search gave."""
    sections = {title: steps for _, calculation in runs for title, steps in calculation.taken}
    steps = [step for listed in sections.values() for step in listed]
    choices = {when: held for parts, calculation in runs for when, held in _choices(parts, calculation).items()}
    used = {symbol for step in steps for symbol in symbols_in(step.expression)}
    used |= {symbol for when, held in choices.items() if held for symbol in symbols_in(when)}
    shown = [given for given in givens if given.symbol in used and given.symbol not in found]
    constants = [given for given in shown if given.standing and given.source.startswith("option")]
    doc.heading("Inputs")
    if described := _described(call):
        doc.facts(*described)
    doc.inputs(*(_input(given) for given in shown if given not in constants))
    if found:
        doc.stored(*(given._replace(source="found by rcxl") for given in givens if given.symbol in found))
    doc.heading("Constants")
    doc.inputs(*map(_input, constants))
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


def _described(call: Call) -> list[tuple[str, str]]:
    """The member as the user wrote it, which names the classes and the bars behind the numbers."""
    cells = ((name, call.cells.get(name)) for name in ("section", "bars", "concrete", "steel", "stirrups", "mesh"))
    return [(name.capitalize(), cell) for name, cell in cells if isinstance(cell, str) and cell.strip()]


def _document(title: str, block: TitleBlock, method_line: str = summary.METHOD_LINE) -> Document:
    doc = Document(title, method_line, block)
    doc.spelling |= summary.SPELLING
    return doc


def _check(
    doc: Document, call: Call, record: Check, warnings: Sequence[str], found: Collection[str] = ()
) -> list[Step]:
    """Everything below the verdict."""
    applied = _applied(record)
    applies: dict[str, str | bool] = {key: key in applied for key in record.methods}
    methods: dict[str, Method] = {key: record.methods[key] for key in record.methods if key in applied}
    beam = len(record.methods) > 1
    doc.pages[0].most = _MOST_PAGES if beam else 0
    findings.warnings_table(doc, warnings)
    doc.note(summary.EVIDENCE)
    doc.heading(f"Conditions by {record.method.title}" + (f": {class_name(record)} class" if beam else ""))
    checked: dict[str, str | bool] = {each.name: each.utilisation in record.values for each in record.method.conditions}
    summary.conditions_table(doc, record.method.conditions, checked, record.lacks_anchorage)
    if beam:
        doc.heading("The model beside the codes")
        summary.methods_table(doc, record.methods, applies)
    drawn = [sketch(applied["model"].values)] if "model" in applied else []
    doc.figures(*drawn, summary.curve_chart(methods, "shear" if beam else "load"), height=HEIGHT)
    runs = [(record.methods[key].parts, calculation) for key, calculation in applied.items()]
    findings.bending_steps(doc, record)
    doc.heading("Basis")
    doc.assumptions(summary.STANDINGS, *(summary.ASSUMPTIONS if beam else ()))
    steps = _working(doc, call, record.givens, runs, found)
    summary.curve_data(doc, steps, methods, applies)
    return steps


def check_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Check = result.detail
    doc = _document("Shear fatigue", block)
    if len(record.methods) == 1:
        doc = _document("Repeated local compression", block, summary.METHOD_LINE.partition(";")[0])
    method = record.method
    verdict = summary.verdict(findings.fails(record, method.utilisation))
    doc.verdict(verdict, "V_max", method.V_limit, method.utilisation, *findings.beside(record))
    _check(doc, call, record, result.warnings)
    findings.settle(doc, record)
    return doc


def limit_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Check = result.detail
    doc = _document("Shear fatigue: the limit", block)
    verdict = findings.worded(record, "LIMIT", "LIMIT in shear; bending fails first")
    doc.verdict(verdict, record.method.V_limit, "rho", "N", *findings.beside(record))
    _check(doc, call, record, result.warnings, ("V_max", "V_min"))
    findings.settle(doc, record)
    return doc


def _ends_life(utilisation: str, cycles: str) -> str:
    return f"{utilisation} <= 1 + {_TOLERANCE} and ({utilisation} >= 1 - {_TOLERANCE} or {cycles} >= {UNLIMITED})"


def life_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Check = result.detail
    doc = _document("Shear fatigue: the life", block)
    words = "UNLIMITED LIFE" if record.values["N"] >= UNLIMITED else "LIFE"
    doc.verdict(
        findings.worded(record, words, "FAIL"), "V_max", "N", record.method.utilisation, *findings.beside(record)
    )
    _check(doc, call, record, result.warnings, ("N",))
    findings.settle(doc, record)
    doc.guard(_ends_life(record.method.utilisation, "N"), f"The stored life does not fit these inputs. {REDO}")
    return doc


def damage_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    damage: Damage = result.detail
    record, blocks = damage.worst, [each for each in damage.blocks if each.V_max]
    doc = _document("Shear fatigue: damage of several loads", block)
    doc.verdict(summary.verdict(findings.fails(record, "damage")), "damage", *findings.beside(record))
    doc.heading("Blocks of load")
    greatest, least, cycles, lives = map(list, zip(*blocks, strict=True))
    doc.spelling |= {"V_max_i": "V_max", "V_min_i": "V_min"}
    doc.table(
        Column("V_max_i", greatest, "kN", "Greatest shear"),
        Column("V_min_i", least, "kN", "Least shear"),
        Input("n_i", cycles, "", "Cycles", low=0),
        Column("life_i", lives, "", "Life, found by rcxl"),
        Step("D_i", f"0 if life_i >= {UNLIMITED} else n_i/life_i", "", "Damage", "Miner's rule", Standing.ASSUMED),
    )
    doc.steps(Step("damage", "sum(D_i)", "", "Damage of all the blocks", "Miner's rule", Standing.ASSUMED))
    doc.text(f"{EXTENSION} The rest of this sheet follows the most damaging block, at the end of its life.")
    notes = [text for text in result.warnings if text != EXTENSION]
    steps = _check(doc, call, record, notes, ("V_max", "V_min", "N"))
    doc.heading("Each block at the end of its life")
    stated = {"V_max": "V_max_i", "V_min": "V_min_i", "N": "life_i"}
    rows = range(1, len(blocks) + 1)
    varied = [Column(symbol, [Formula(f"at({column}, {row})") for row in rows]) for symbol, column in stated.items()]
    fits = Step("misfit", f"0 if {_ends_life(record.method.utilisation, 'N')} else 1", "", "", "")
    names = repeat(doc, [*steps, fits], varied, ["misfit"], "block")
    doc.guard(f"sum({names['misfit']}) == 0", f"A stored life does not fit these inputs. {REDO}")
    findings.settle(doc, record, damage.reservation)
    return doc


def endurance_sheet(call: Call, block: TitleBlock) -> Document:
    result = call.result()
    record: Endurance = result.detail
    doc = _document(record.part.title, block, summary.METHOD_LINE.partition(";")[0])
    doc.verdict("'LIMIT'", record.symbol, "rho", "N")
    findings.warnings_table(doc, result.warnings)
    doc.note(summary.EVIDENCE)
    doc.assumptions(summary.STANDINGS)
    _working(doc, call, record.givens, [([record.part], record.calculation)])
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
