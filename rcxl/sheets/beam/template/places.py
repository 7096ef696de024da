"""The three places of a beam as the rows of its tables, and a code's steps as their columns."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby
from typing import NamedTuple

from rcxl.document import Document
from rcxl.document.model import Check, Column, Place
from rcxl.document.notation import spell
from rcxl.methods.beam.working import Caution, Part, Rule
from rcxl.methods.spans import CANTILEVER
from rcxl.steps import Step

PLACES = LEFT, SPAN, RIGHT = "Left support", "Span", "Right support"
USED = f"support != {CANTILEVER!r} or place == {LEFT!r}"
ALWAYS = "True"
# Beside the name of the place.
_COLUMNS = 10
_POWERS_OF_TEN = "0.000E+00"
_FORMATS = {"mm": "0.00", "mm²": "0", "MPa": "0.00", "kN": "0.00", "kN·m": "0.00", "N/mm": "0.0", "mm²/mm": "0.000"}


def place_column(symbol: str) -> Column:
    return Column(symbol, PLACES, title="Place", printed_as="place")


def all_of(*conditions: str) -> str:
    terms = [each for each in conditions if each != ALWAYS]
    return terms[0] if len(terms) == 1 else " and ".join(f"({each})" for each in terms) or ALWAYS


def guard_places(doc: Document, condition: str, message: str) -> None:
    """A guard for each place that is in use. The message follows the place's name."""
    table = doc.quantities["place"].table
    doc.checks += [
        Check(f"({condition}) if ({USED}) else True", f"{name}: {message}", Place(table, row))
        for row, name in enumerate(PLACES)
    ]


def number_format(step: Step) -> str:
    """By its unit, since the cells of the code that is not in use show nothing to go by."""
    if step.number_format:
        return step.number_format
    if step.symbol.startswith(("eps", "rho")):
        return "0.000000"
    is_crack_width = step.symbol.startswith(("w_long", "w_short", "a_1", "a_2", "a_3"))
    return "0.000" if is_crack_width or not step.unit else _FORMATS.get(step.unit, _POWERS_OF_TEN)


def _span(step: Step) -> int:
    """A symbol that is no letter has its title over its column."""
    return 1 if spell(step.printed_as or step.symbol, {}).is_letter else 2


def tabulate(doc: Document, steps: Sequence[Step], when: str = ALWAYS) -> None:
    """Tables of the steps, with their formulas below. A place where `when` does not hold has an empty row."""
    tables: list[list[Step]] = []
    for step in steps:
        if not tables or sum(map(_span, [*tables[-1], step])) > _COLUMNS:
            tables.append([])
        tables[-1].append(step._replace(number_format=number_format(step)))
    for columns in tables:
        label = next(symbol for number in count(1) if (symbol := f"place_{number}") not in doc)
        spans = {label: 2} | {step.symbol: _span(step) for step in columns}
        doc.table(place_column(label), *columns, like="place", when=all_of(USED, when), spans=spans)


class Subject(NamedTuple):
    """Parts under one heading, which apply while `when` holds.

    The function picks the parts that suit a beam, and a template must hold them all. So `cases` has the parts for
    each condition. Exactly one of the conditions holds.
    """

    title: str
    cases: Mapping[str, Sequence[Part]]
    when: str = ALWAYS

    def _parts(self) -> Iterator[tuple[str, Part]]:
        return ((case, part) for case, parts in self.cases.items() for part in parts)

    def _in_any(self, cases: Sequence[str]) -> str:
        return self.when if len(cases) == len(self.cases) else all_of(self.when, " or ".join(f"({c})" for c in cases))

    def steps(self) -> list[tuple[str, list[Step]]]:
        """One step for each symbol, in runs that apply under the same condition."""
        stated: dict[str, dict[str, Step]] = {}
        for case, part in self._parts():
            for step in part.steps:
                stated.setdefault(step.symbol, {})[case] = step
        merged = [(self._in_any([*steps]), _one_step(steps)) for steps in stated.values()]
        return [(when, [step for _, step in run]) for when, run in groupby(merged, lambda each: each[0])]

    def rules(self) -> list[tuple[str, Rule]]:
        """One rule for each name, with the condition under which its part applies."""
        stated: dict[str, dict[str, Rule]] = {}
        for case, part in self._parts():
            for rule in part.rules:
                stated.setdefault(rule.name, {})[case] = rule
        return [(self._in_any([*rules]), _one_rule(rules)) for rules in stated.values()]

    def cautions(self) -> list[Caution]:
        return [
            Caution(all_of(self.when, case, each.when), each.text)
            for case, part in self._parts()
            for each in part.cautions
        ]

    def assumptions(self) -> list[str]:
        return [text for _, part in self._parts() for text in part.assumptions]


def by_case(expressions: Mapping[str, str]) -> str:
    """The expression of the case that holds."""
    cases: dict[str, list[str]] = {}
    for case, expression in expressions.items():
        cases.setdefault(expression, []).append(case)
    *others, last = cases
    return "".join(f"({each}) if {' or '.join(cases[each])} else " for each in others) + last


def _one_step(steps: Mapping[str, Step]) -> Step:
    first = next(iter(steps.values()))
    return first._replace(
        expression=by_case({case: step.expression for case, step in steps.items()}),
        source="; ".join(dict.fromkeys(step.source for step in steps.values() if step.source)),
    )


def _one_rule(rules: Mapping[str, Rule]) -> Rule:
    sides = ("demand", "limit", "when")
    demand, limit, when = (by_case({case: getattr(rule, side) for case, rule in rules.items()}) for side in sides)
    clause = ", or ".join(dict.fromkeys(rule.clause for rule in rules.values()))
    return next(iter(rules.values()))._replace(demand=demand, limit=limit, when=when, clause=clause)
