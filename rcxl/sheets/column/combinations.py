"""A column's combinations on its sheet: those that govern a check as inputs, and all of them as a record."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from rcxl.document import Document
from rcxl.document.model import Column, Input, Place
from rcxl.functions.column.whole import combinations_table
from rcxl.materials.diagram import Array
from rcxl.methods.column.member import Loads
from rcxl.methods.column.whole import ColumnCheck
from rcxl.steps import Given, Step

_MOST_RECORDED = 100
_SPELLING = {"Mx": "M_x", "My": "M_y", "Mx_long": "M_x_l", "My_long": "M_y_l", "N_long": "N_l"}
_SPELLING |= {"Mx_other": "M_x_o", "My_other": "M_y_o", "V": "V_y", "Vx": "V_x"}
_OF_THE_TABLE = "Combination"


def _stated(loads: Loads) -> dict[str, Array]:
    """The loads by their headings, without those that only repeat a default."""
    found = {"N": loads.N, **{f"M{plane}": each.M for plane, each in loads.moments.items()}}
    shears = zip(("V", "Vx"), loads.shears.values(), strict=True)
    found |= {heading: V for heading, V in shears if np.isfinite(V).any()}
    if loads.long_given.any():
        found["N_long"] = loads.N_long
        found |= {f"M{plane}_long": each.long for plane, each in loads.moments.items() if (each.long != each.M).any()}
    return found | {
        f"M{plane}_other": each.other for plane, each in loads.moments.items() if (each.other != each.M).any()
    }


def _cells(values: Array, rows: Sequence[int]) -> list[float | None]:
    return [None if math.isnan(value) else value for value in values[[*rows]].tolist()]


def _unit(heading: str) -> str:
    return "kN·m" if heading.startswith("M") else "kN"


class Combinations:
    """Prints the combinations of these rows as inputs, and ties a working's loads to those cells."""

    def __init__(self, document: Document, whole: ColumnCheck, rows: Iterable[int]) -> None:
        self._document, self._whole, self._rows = document, whole, sorted(set(rows))
        self._loads, count = _stated(whole.loads), len(whole.combinations)
        self._spelling = _SPELLING | ({"V": "Q_y", "Vx": "Q_x"} if whole.column.to_sp63 else {})
        self._are_all = len(self._rows) == count
        document.heading("Design loads" + f" that govern a check, of {count} combinations" * (not self._are_all))
        document.table(
            *[Column("given_name", self._names(self._rows), title=_OF_THE_TABLE)] * (count > 1),
            *(
                Input(
                    symbol=f"given_{heading}",
                    value=_cells(values, self._rows),
                    unit=_unit(heading),
                    title="",
                    optional=heading.startswith("V"),
                    printed_as=self._spelling.get(heading, heading),
                )
                for heading, values in self._loads.items()
            ),
            legend=False,
        )
        marks = {"_long": "l marks the long-term part", "_other": "o marks the other end"}
        if used := [text for end, text in marks.items() if any(each.endswith(end) for each in self._loads)]:
            document.note(f"In a subscript, {', and '.join(used)}.")

    def _names(self, rows: Sequence[int]) -> list[str]:
        return [self._whole.loads.names[row] for row in rows]

    def subject(self, row: int, *details: str) -> str:
        """What leads the headings of a working under this combination."""
        named = [f"combination {self._whole.loads.names[row]}"] * (len(self._whole.combinations) > 1)
        text = ", ".join(filter(None, (*named, *details)))
        return text[:1].upper() + text[1:]

    def linked(self, given: Given, row: int, *patterns: str) -> Given | Step:
        """As the first pattern that has its value, with either sign. `{Mx}` is that cell of this combination."""
        cells = {heading: f"at(given_{heading}, {self._rows.index(row) + 1})" for heading in self._loads}
        for pattern in patterns:
            try:
                expression = pattern.format(**cells)
            except KeyError:
                continue
            value = self._document.evaluator.value(expression, Place()) or 0.0
            for sign, factor in (("", 1), ("-", -1)):
                if math.isclose(factor * value, float(given.value), abs_tol=1e-9):
                    return Step(
                        given.symbol, sign + expression, given.unit, given.title, "", None, "", given.printed_as
                    )
        return given

    def record(self) -> None:
        """Every combination's loads and results. Of very many, those that are most used."""
        document, combinations = self._document, self._whole.combinations
        if len(combinations) == 1:
            return
        by_use = sorted(range(len(combinations)), key=lambda row: -combinations[row].checked.utilisation)
        rows = sorted(by_use[:_MOST_RECORDED])
        some = f"The {len(rows)} most used of {len(combinations)} combinations"
        document.heading("All the combinations" if len(rows) == len(combinations) else some)
        if not self._are_all:
            document.table(
                Column("all_name", self._names(rows), title=_OF_THE_TABLE),
                *(
                    Column(f"all_{each}", _cells(values, rows), _unit(each), printed_as=self._spelling.get(each, each))
                    for each, values in self._loads.items()
                ),
                legend=False,
            )
        document.text(
            "Each was checked as those above were. These are the design forces that are worst for its strength, and "
            "its greatest utilisation. They are a record, and are not proved here."
        )
        table = combinations_table(self._whole).rows
        _, N, Mx, My, _, _, strength, utilisation, governs, _ = (
            [cell if isinstance(cell, float | str) else None for cell in column]
            for column in zip(*(table[row] for row in rows), strict=True)
        )
        document.table(
            Column("each_name", self._names(rows), title=_OF_THE_TABLE),
            Column("each_N", N, "kN", printed_as="N_Ed", number_format="0.0"),
            Column("each_Mx", Mx, "kN·m", printed_as="M_Ed_x", number_format="0.0"),
            Column("each_My", My, "kN·m", printed_as="M_Ed_y", number_format="0.0"),
            Column("each_strength", strength, title="Strength", number_format="0.000"),
            Column("each_utilisation", utilisation, title="Greatest", number_format="0.000"),
            Column("each_governs", governs, title="Governs"),
            spans={"each_governs": 4},
            legend=False,
        )
