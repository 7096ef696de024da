"""What stands with a sheet's verdict. Each follows the inputs, or is withdrawn when they change."""

import re
from collections.abc import Iterable, Sequence

from rcxl.document import Document
from rcxl.document.model import SOLVED, Column, Formula
from rcxl.functions.fatigue.checks import BAR_CONDITIONS, Check
from rcxl.functions.fatigue.verdicts import NO_ANCHORAGE, NO_BARS, NOT_CHECKED, WEAK_BARS
from rcxl.methods.fatigue.branches import Calculation
from rcxl.sheets.fatigue import summary
from rcxl.steps import Given, Step

NO_BENDING, NO_CODES = f"bending {NOT_CHECKED}", f"codes {NOT_CHECKED}"
# Short enough for a row of one line.
WITHDRAWN = "An input has changed: the warnings are withdrawn, and any sketch or description is out of date."
# The inputs on which the stored capacity in bending depends.
_SECTION = ("b", "h", "As", "h0", "h_out", "Rb", "Eb", "Rs", "Es")
_BENDS = f"same_section == 1 and not M/M_ult {summary.PASSES}"


def _has_moment(record: Check) -> bool:
    return bool(record.bending and record.bending.M)


def beside(record: Check) -> list[str]:
    return ["governs", "bending"] if _has_moment(record) else ["governs"]


def utilisations(record: Check) -> list[str]:
    """The symbol of each method that applies."""
    applied = (key for key, each in record.calculations.items() if isinstance(each, Calculation))
    return [record.methods[key].utilisation for key in applied]


def fails(record: Check, utilisation: str) -> str:
    return f"not {utilisation} {summary.PASSES}" + f" or ({_BENDS})" * _has_moment(record)


def worded(record: Check, words: str, if_it_bends: str) -> str:
    """The verdict of a sheet that finds a limit or a life."""
    found = f"{words!r} if reservation == {summary.NONE!r} else concat({words + '; '!r}, reservation)"
    return f"{if_it_bends!r} if {_BENDS} else {found}" if _has_moment(record) else found


def _in_prose(warning: str) -> str:
    """Without the advice on what to type, which a checker does not need."""
    return re.sub(r"(: give |, unless you give ).*", ".", warning)


def warnings_table(doc: Document, warnings: Sequence[str]) -> None:
    """They quote numbers, so they stand only while the inputs do. It needs `watch_inputs` or `settle`."""
    texts = [_in_prose(text) for text in warnings] or ["None."]
    cells = [
        Formula(f"{text!r} if same_inputs == 1 else {'' if row else WITHDRAWN!r}") for row, text in enumerate(texts)
    ]
    doc.table(Column("warning", cells, title="Warnings"), spans={"warning": 12})


def bending_steps(doc: Document, record: Check) -> None:
    if record.bending and record.bending.M:
        greatest = "max(V_max_i)" if "V_max_i" in doc else "V_max"
        doc.heading("Static bending")
        doc.steps(Step("M", f"{greatest}*c0/1000", "kN·m", "Moment under the load", "equilibrium"))
        title = "Capacity by the deformation model. For its proof, ask for the sheet of RC_MULT"
        doc.stored(Given("M_ult", record.bending.M_ult, "kN·m", title, SOLVED))


def _unchanged(doc: Document, symbol: str, title: str, watched: Iterable[str]) -> None:
    cells = [
        (f"at({each}, {row})" if doc.quantities[each].table else each, float(value))
        for each in watched
        for row, value in enumerate(doc.quantities[each].cells, 1)
        if isinstance(value, int | float)
    ]
    changes = [f"abs({cell}/{value!r} - 1)" if value else f"abs({cell})" for cell, value in cells]
    # A cell's function takes 255 arguments, and its formula 8192 characters.
    groups = [changes[start : start + 100] for start in range(0, len(changes), 100)]
    steps = [
        Step(f"{symbol}_{number}", f"iferror(max({', '.join(group)}), 1)", "", "Greatest relative change", "")
        for number, group in enumerate(groups, 1)
    ]
    greatest = f"max({', '.join(step.symbol for step in steps)})"
    doc.steps(*steps, Step(symbol, f"1 if {greatest} <= 1e-9 else 0", "", title, ""), formulas=False)


def watch_inputs(doc: Document) -> None:
    doc.page("Findings", printed=False)
    inputs = [symbol for symbol, each in doc.quantities.items() if each.entry]
    _unchanged(doc, "same_inputs", "1 if no input has changed", inputs)


def _governing(record: Check) -> str:
    if len(record.methods) > 1:
        checked = [each for each in record.method.conditions if each.utilisation in record.values]
        return summary.governing(checked, record.method.utilisation)
    return (
        "'bearing' if V_bear < V_split else "
        + "'mesh' if R_ties > R_split else " * ("R_ties" in record.values)
        + "'splitting'"
    )


def _bar_reservations(record: Check, stored: Sequence[str] | None) -> dict[str, str]:
    if stored is not None and not (record.key == "model" and record.model_accepted):
        stale = NO_CODES if record.key == "model" else NO_BARS
        return {stale: "same_inputs == 0"} | ({"; ".join(stored): "True"} if stored else {})
    checked = [each.utilisation for each in BAR_CONDITIONS if each.name in record.bars]
    cases = {}
    if record.key != "model":
        cases = {WEAK_BARS: f"not max({', '.join(checked)}) {summary.PASSES}"} if checked else {NO_BARS: "True"}
    return cases | ({NO_ANCHORAGE: "True"} if record.lacks_anchorage else {})


def settle(doc: Document, record: Check, stored: Sequence[str] | None = None) -> None:
    """The steps that the verdict reads, once every input is in. `stored` are reservations that a search found."""
    watch_inputs(doc)
    cases = _bar_reservations(record, stored)
    if _has_moment(record):
        _unchanged(doc, "same_section", "1 if the section has not changed", (each for each in _SECTION if each in doc))
        doc.steps(
            summary.bending(_BENDS, "same_section == 0", f"{NOT_CHECKED}: the section has changed"), formulas=False
        )
        cases = {NO_BENDING: "same_section == 0"} | cases
    governs = Step(
        "governs",
        _governing(record),
        "",
        "Governing condition in shear" if record.bending else "Governing condition",
        "",
    )
    overruled = record.key == "model" and not record.model_accepted and stored is None and all(record.codes)
    doc.steps(governs, *summary.reservation(cases, str(overruled)), formulas=False)
