"""A code's calculation on a sheet: each `Working` as its values and steps, and one table of all their checks."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import chain, count
from typing import NamedTuple

from rcxl.document import Document
from rcxl.document.expressions import symbols_in
from rcxl.document.model import Column, Formula
from rcxl.methods.beam.working import Part, Working
from rcxl.sheets.proof.checks import checked
from rcxl.steps import Given, Step, evaluate, renamed

# A utilisation for a demand that nothing resists. A cell has no infinity.
UNRESISTED = 999
# Symbols that would otherwise be read as words.
SPELLING = {
    **{symbol: f"f_{symbol[1:]}" for symbol in ("fctm", "fctd", "fctk", "fywd", "fywk")},
    **{f"cot_{end}": f"cotθ_{end}" for end in ("min", "max")},
    **{f"gap{end}": f"s_clear{end}" for end in ("", "_min", "_0", "_extra")},
}
# The codes share their steps, which are in the symbols of EN 1992. These are SP 63's.
SP63_SPELLING = {
    "d": "h_0",
    "d_c": "a_c",
    "V": "Q",
    "A_c": "A",
    "phi": "d_s",
    "phi_w": "d_sw",
    "phi_c": "d_sc",
    "phi_gap": "d_s",
    "phi_cr": "phi_b_cr",
    "w_max": "a_ult_long",
    "w_max_short": "a_ult_short",
}
# The proof of a section has these values under other symbols.
_IN_A_PROOF = {"fcd": "Rb", "fyd": "Rs"}
# A value is shown by its formula, wherever that gives it.
_FORMULAS = {
    "fcd": "alpha_cc * fck / gamma_c",
    "fctd": "fctk / gamma_c",
    "fcm": "fck + 8",
    "fctm": "0.3 * fck**(2 / 3)",
    "Ecm": "22000 * (fcm / 10)**0.3",
    "fyd": "fyk / gamma_s",
    "fywd": "fywk / gamma_s",
    "C_Rdc": "0.18 / gamma_c",
    "A_sw": "n_w * pi * phi_w**2 / 4",
    "A_c": "b * h",
}


class CheckLine(NamedTuple):
    """A row of the table of checks. `demand` and `limit` are expressions in the document's symbols."""

    name: str
    demand: str
    limit: str
    unit: str
    clause: str
    detailing: bool = False


def utilisation_of(demand: str, limit: str) -> str:
    return f"({demand}) / ({limit}) if ({limit}) > 0 else {UNRESISTED} if ({demand}) > 0 else 0"


def expressions_of(part: Part) -> list[str]:
    """Those of its steps and its rules."""
    sides = ((rule.demand, rule.limit, rule.when) for rule in part.rules)
    return [*(step.expression for step in part.steps), *chain.from_iterable(sides)]


def leading_to_checks(working: Working) -> Working:
    """The working without the steps that none of its checks rests on."""
    needed: set[str] = set()
    kept: list[Part | Given] = []
    for entry in reversed(working.entries):
        if isinstance(entry, Given):
            kept.append(entry)
            continue
        rules = tuple(rule for rule in entry.rules if working.holds(rule.when))
        needed.update(*(symbols_in(each) for rule in rules for each in (rule.demand, rule.limit, rule.when)))
        steps: list[Step] = []
        for step in reversed(entry.steps):
            if step.symbol in needed:
                needed |= symbols_in(step.expression)
                steps.insert(0, step)
        if steps or rules:
            kept.append(replace(entry, steps=tuple(steps), rules=rules))
    shortened = copy(working)
    shortened.entries = kept[::-1]
    return shortened


def retitled(text: str, names: Mapping[str, str]) -> str:
    """The text with its `$symbols$` renamed."""
    return re.sub(r"\$(\w+)\$", lambda marked: f"${names.get(marked[1], marked[1])}$", text)


class Workings:
    """Prints workings on a document, after whatever else defines symbols there, such as the proof of a section.

    A value is printed where a step first needs it. One that the document already has, under the same symbol, is used
    from there, and so is a step that was printed before. A symbol that is taken gets a number, which no reader sees.
    `spelling` says how the code writes a symbol. `lines` gathers the checks.
    """

    def __init__(self, document: Document, spelling: Mapping[str, str] | None = None) -> None:
        self.document, self._spelling = document, SPELLING | dict(spelling or {})
        self.lines: list[CheckLine] = []
        self._printed: dict[tuple[str, object], str] = {}
        self._heading = ""

    def add(self, working: Working, loads: Iterable[Given | Step] = (), subject: str = "") -> dict[str, str]:
        """Gives the document's symbol for each of the working's.

        `loads` states the working's loads: as values, or as steps in the document's symbols. `subject` leads its
        headings and ends the names of its checks, where several workings are alike.
        """
        names: dict[str, str] = {}
        sources: dict[str, Given | Step] = {**working.data.givens, **{each.symbol: each for each in loads}}
        for entry in working.entries:
            if isinstance(entry, Given):
                sources[entry.symbol] = entry
                names.pop(entry.symbol, None)
            else:
                self._part(entry, working, sources, names, subject)
        return names

    def _part(
        self, part: Part, working: Working, sources: Mapping[str, Given | Step], names: dict[str, str], subject: str
    ) -> None:
        own = {step.symbol for step in part.steps}
        needed = {symbol for each in expressions_of(part) for symbol in symbols_in(each)} - own
        heading = f"{subject}: {part.title[0].lower()}{part.title[1:]}" if subject else part.title
        self._state(needed, sources, names, heading)
        for step in part.steps:
            stated = step._replace(expression=renamed(step.expression, names), title=retitled(step.title, names))
            names[step.symbol] = self._print(stated, heading)
        for rule in part.rules:
            if working.holds(rule.when):
                demand, limit = renamed(rule.demand, names), renamed(rule.limit, names)
                name = f"{rule.name} ({subject})" if subject else rule.name
                self.lines.append(CheckLine(name, demand, limit, rule.unit, rule.clause, rule.detailing))
        for text in part.assumptions:
            self.document.assume(retitled(text, names))

    def _state(
        self, symbols: set[str], sources: Mapping[str, Given | Step], names: dict[str, str], heading: str
    ) -> None:
        """Give a name to each of these values, and print those that the document lacks."""
        for symbol in sorted(symbols - names.keys(), key=list(sources).index):
            source = sources[symbol]
            if isinstance(source, Step):
                is_alias = source.expression.isidentifier()
                names[symbol] = source.expression if is_alias else self._print(source, heading)
            elif there := self._already_there(source):
                names[symbol] = there
            elif formula := _formula_of(source, sources):
                self._state(symbols_in(formula), sources, names, heading)
                described = (source.unit, source.title, source.source.removesuffix("input"), source.standing)
                names[symbol] = self._print(Step(symbol, renamed(formula, names), *described), heading)
            else:
                names[symbol] = self._print(source, heading)

    def _already_there(self, given: Given) -> str:
        """The symbol under which the document has this value, if it does."""
        for symbol in (given.symbol, _IN_A_PROOF.get(given.symbol, "")):
            if symbol in self.document and _same(self.document[symbol], given.value):
                return symbol
        return ""

    def _print(self, stated: Given | Step, heading: str) -> str:
        document, symbol = self.document, stated.symbol
        key = symbol, stated.expression if isinstance(stated, Step) else stated.value
        if key not in self._printed:
            if heading != self._heading:
                document.heading(heading)
                self._heading = heading
            numbered = (f"{symbol}_v{number}" for number in count(2))
            free = self._printed[key] = next(each for each in chain([symbol], numbered) if each not in document)
            stated = stated._replace(symbol=free, printed_as=stated.printed_as or self._spelling.get(symbol, symbol))
            if isinstance(stated, Step):
                document.steps(stated)
            else:
                document.stored(stated)
        return self._printed[key]


def _same(one: object, other: object) -> bool:
    return isinstance(one, int | float) and isinstance(other, int | float) and math.isclose(one, other, rel_tol=1e-12)


def _formula_of(given: Given, sources: Mapping[str, Given | Step]) -> str:
    formula = _FORMULAS.get(given.symbol, "")
    if not formula:
        return ""
    known = {symbol: each.value for symbol in symbols_in(formula) if isinstance(each := sources.get(symbol), Given)}
    if known.keys() != symbols_in(formula):
        return ""
    return formula if _same(evaluate([Step("found", formula)], known)["found"], given.value) else ""


def checks_table(document: Document, lines: Sequence[CheckLine]) -> None:
    """The table, with the rules of detailing last. It defines `utilisation` and `governs`, which follow it."""
    lines = sorted(lines, key=lambda line: line.detailing)
    ratios = [Formula(utilisation_of(line.demand, line.limit)) for line in lines]
    document.table(
        Column("check_name", [line.name[0].upper() + line.name[1:] for line in lines], title="Check"),
        Column("check_demand", [Formula(line.demand) for line in lines], title="Demand", number_format="General"),
        Column("check_limit", [Formula(line.limit) for line in lines], title="Limit", number_format="General"),
        Column("check_unit", [line.unit for line in lines], title="Unit"),
        Column("check_utilisation", ratios, title="Utilisation", number_format="0.000"),
        Step("check_result", checked("check_utilisation"), title="Result"),
        Column("check_clause", [line.clause for line in lines], title="Clause"),
        spans={"check_name": 4, "check_clause": 3},
        legend=False,
    )
    with document.in_working():
        document.heading("Result")
        document.steps(
            Step("utilisation", "max(check_utilisation)", title="Greatest utilisation", number_format="0.000"),
            Step("governs", "lookup(utilisation, check_utilisation, check_name)", title="Governing check"),
            formulas=False,
        )
