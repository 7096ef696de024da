"""The sheets of a beam's checks. Page 1 has the member, its loads and the table of checks, and the working follows."""

import math
import re
from collections.abc import Iterator, Sequence

from rcxl.document import Document
from rcxl.document.model import SOLVED, Input, TitleBlock
from rcxl.functions.declaration import Result, Table
from rcxl.materials.concrete import Code
from rcxl.methods import spans
from rcxl.methods.beam.bending import Bending
from rcxl.methods.beam.whole import WholeCheck
from rcxl.methods.beam.working import Working
from rcxl.sheets.beam.described import describe, describe_stirrups, drawing_of
from rcxl.sheets.case import Call
from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.proof import checks, proof_of, section_drawing
from rcxl.sheets.proof.levers import has_lever_arm, lever_arm, neutral_axis
from rcxl.sheets.workings import SP63_SPELLING, CheckLine, Workings, checks_table, leading_to_checks, utilisation_of
from rcxl.steps import Given, Step

CODES = {
    Code.SP63: "To SP 63",
    Code.EC2: "To EN 1992, with the recommended national values unless an option is cited",
    Code.DBN: "To the formulas of EN 1992, which DSTU follows, with the materials of DBN",
}
# The sheet's inputs: the symbol, the unit and the title.
_LOADS = (
    ("M", "kN·m", "Design moment"),
    ("V", "kN", "Design shear force"),
    ("N", "kN", "Design axial force"),
    ("T", "kN·m", "Design torque"),
    ("load", "", "Whole service load"),
    ("M_ser", "kN·m", "Service moment"),
    ("M_long", "kN·m", "Long-term part of the moment"),
    ("N_ser", "kN", "Service axial force"),
    ("N_long", "kN", "Long-term part of that force"),
    ("M_left", "kN·m", "Service moment at the left support"),
    ("M_right", "kN·m", "Service moment at the right support"),
    ("L", "mm", "Span"),
    ("a_load", "mm", "From a support to a load"),
)
_IN_THE_WORKING = {
    "M": "Size of the design moment",
    "V": "Size of the shear force",
    "T": "Size of the torque",
    "M_ser": "Service moment, positive where it stretches the face checked",
    "M_long": "Its long-term part, with the same sign",
    "M_mid": "Service moment at mid-span",
}
_UPSIDE_DOWN = "The top face is stretched, so in the code's formulas depths run up from the bottom."


def _loads(whole: WholeCheck) -> dict[str, float]:
    """What the checks took, with the user's signs. A nil N, T or end moment is left out."""
    load = whole.load
    found: dict[str, float | None] = {"M": load.M, "V": load.V, "N": load.N or None, "T": load.T or None}
    for name in ("cracks", "deflection", "moments"):
        if name in whole.workings:
            working, sense = whole.workings[name]
            taken = working.loads
            found |= {symbol: sense * taken[symbol] + 0.0 for symbol in ("M_ser", "M_long") if symbol in taken}
            always = ("L", "load", *["N_long"] * bool(taken.get("N_ser")))
            for symbol in ("L", "load", "N_ser", "N_long", "M_left", "M_right"):
                if symbol in taken and (symbol in always or taken[symbol]):
                    found[symbol] = taken[symbol]
    if whole.span and whole.span.loading == spans.TWO_POINT:
        found["a_load"] = whole.span.shear_span
    if "moments" in whole.workings:
        del found["M_ser"]
    return {symbol: value for symbol, value in found.items() if value is not None}


def _add_loads(document: Document, whole: WholeCheck) -> None:
    loads, span = _loads(whole), whole.span
    uniform = span is not None and span.loading == spans.UNIFORM
    document.heading("Loads")
    if span:
        support = "simple span" if span.support == spans.SIMPLE else span.support
        held = "span with end moments" if "M_left" in loads or "M_right" in loads else support
        document.facts(("Scheme", f"{held}, {span.loading} load"))
    document.inputs(
        *(
            Input(symbol, loads[symbol], unit or ("kN/m" if uniform else "kN"), title, "input")
            for symbol, unit, title in _LOADS
            if symbol in loads
        )
    )
    document.spelling["load"] = "q" if uniform else "P"
    document.spelling |= {"V": "Q"} if whole.member.to_sp63 else {"V": "V_Ed", "T": "T_Ed"}


def stated_loads(document: Document, working: Working, bending: CheckLine | None) -> Iterator[Given | Step]:
    """A working's loads, in terms of the sheet's inputs."""
    units = {symbol: unit for symbol, unit, _ in _LOADS} | {"M_mid": "kN·m"}
    titles = {symbol: title for symbol, _, title in _LOADS} | _IN_THE_WORKING
    for symbol, value in working.loads.items():
        if symbol == "u_M":
            ratio = utilisation_of(bending.demand, bending.limit) if bending else "0"
            yield Step(symbol, ratio, "", "Utilisation in bending", standing=None)
            continue
        candidates = [symbol, *["M_max", "M_ser"] * (symbol in ("M_ser", "M_mid"))]
        signed = [
            sign + each
            for each in candidates
            for sign, factor in (("", 1), ("-", -1))
            if each in document and math.isclose(factor * document[each], value, abs_tol=1e-9)
        ]
        if signed:
            printed = document.spelling.get(symbol, symbol)
            yield Step(symbol, signed[0], units[symbol], titles[symbol], standing=None, printed_as=printed)
        else:
            yield Given(symbol, value, units[symbol], titles[symbol])


def _prove_bending(document: Document, bending: Bending, N: float) -> CheckLine:
    check, state = bending.check, bending.state
    proof = proof_of(document, state.section)
    document.heading("Bending: proof of the limit state")
    if N:
        factor = Given("k", bending.factor, "", "Factor on $N$ and $M$ together at the limit state", SOLVED)
        document.stored(factor)
        proof.state(state, N="k * N", M="k * M", limit=True)
        demand = "abs(M)" if document["M"] else "abs(N)"
        return CheckLine(check.name, demand, f"k * {demand}", check.unit, check.clause)
    proof.state(state, limit=True)
    document.steps(*neutral_axis(proof, state))
    if has_lever_arm(state):
        lever_arm(proof, state)
    document.steps(Step("M_ult", "M_int", "kN·m", "Ultimate moment", check.clause))
    return CheckLine(check.name, "abs(M)", "abs(M_ult)", check.unit, check.clause)


def _add_workings(document: Document, whole: WholeCheck, bending: CheckLine | None, brief: bool) -> list[CheckLine]:
    printer = Workings(document, SP63_SPELLING if whole.member.to_sp63 else {})
    if any(sense < 0 for _, sense in whole.workings.values()):
        document.assume(_UPSIDE_DOWN)
    for working, _ in whole.workings.values():
        printer.add(leading_to_checks(working) if brief else working, [*stated_loads(document, working, bending)])
    others = [each for each in whole.direct if not (whole.bending and each is whole.bending.check)]
    stated = [
        CheckLine(each.name, repr(each.demand), repr(each.limit), each.unit, each.clause, each.detailing)
        for each in others
    ]
    return [*([bending] if bending else []), *stated, *printer.lines]


def _sheet(title: str, call: Call, block: TitleBlock, shown: Sequence[str] = (), brief: bool = False) -> Document:
    """Page 1 is left open. A `brief` sheet leaves out the steps that no check rests on."""
    result = call.result()
    whole: WholeCheck = result.detail
    member, bending = whole.member, whole.bending
    document = Document(title, f"{CODES[member.code]}. Compression and sagging are positive.", block)
    document.verdict(checks.checked(), *shown, "utilisation", "governs")
    checks.name_loads(document, member.section)
    _add_loads(document, whole)
    describe(document, member)
    if whole.load.V is not None:
        describe_stirrups(document, member.stirrups)
    if bending:
        document.results("Rb", "Rs")
    document.figures(section_drawing(bending.state) if bending else drawing_of(member))
    with document.in_working():
        line = _prove_bending(document, bending, whole.load.N) if bending else None
        lines = _add_workings(document, whole, line, brief)
    document.heading("Checks")
    checks_table(document, [each for each in lines if each.name in _names(result)])
    for each in whole.not_checked:
        if not each.gap:
            document.note(f"Not checked: {each.name}. {each.reason}")
    return document


def _names(result: Result) -> set[object]:
    """Of the checks that the function reports."""
    table = result.values["checks"]
    assert isinstance(table, Table)
    return {row[0] for row in table.rows}


def _finished(document: Document, call: Call) -> Document:
    result = call.result()
    whole: WholeCheck = result.detail
    document.page_break()
    if whole.bending:
        checks.closing(document, whole.member.section, result.warnings)
    else:
        document.basis(result.warnings)
    # Which clauses apply, and which face is stretched, were settled for these inputs.
    document.pin(*(symbol for symbol, quantity in document.quantities.items() if quantity.entry))
    return document


def shear_sheet(call: Call, block: TitleBlock) -> Document:
    document, values = _sheet("Shear", call, block, ["V_Rd"]), call.result().values
    needed, suggested = values["Asw_s_required"], values["stirrups"]
    document.heading("Stirrups needed")
    if isinstance(needed, float):
        document.stored(Given("a_sw_needed", needed, "mm²/mm", "All legs, for strength", SOLVED, printed_as="a_sw_req"))
    document.facts(("Suggested", re.sub(r"^(\d+)d", r"\1 legs of Ø", str(suggested))))
    return _finished(document, call)


def torsion_sheet(call: Call, block: TitleBlock) -> Document:
    return _finished(_sheet("Torsion with shear and bending", call, block), call)


def crack_sheet(call: Call, block: TitleBlock) -> Document:
    return _finished(_sheet("Crack width", call, block, ["w_long", "w_short"]), call)


def code_deflection_sheet(call: Call, block: TitleBlock) -> Document:
    return _finished(_sheet("Deflection", call, block, ["f_long", "f"]), call)


def whole_sheet(call: Call, block: TitleBlock) -> Document:
    kind = "slab strip" if call.result().detail.member.slab else "beam"
    return _finished(_sheet(f"Check of a {kind}", call, block, brief=True), call)


SHEETS: dict[str, SheetBuilder] = {
    "RC_SHEAR": shear_sheet,
    "RC_TORSION": torsion_sheet,
    "RC_CRACK": crack_sheet,
    "RC_CHECK_BEAM": whole_sheet,
}
