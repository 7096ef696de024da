"""A column's lengths and the properties of its section, as cells that its workings start from."""

import math
from collections.abc import Iterator

from rcxl.document import Document
from rcxl.document.model import Input, Place
from rcxl.methods.beam.working import Working
from rcxl.methods.column.member import Column
from rcxl.steps import Step

_ACROSS = {"x": "y", "y": "x"}


def add_lengths(document: Document, column: Column) -> None:
    about_x, about_y = column.lengths.values()
    alike = about_x == about_y
    document.inputs(
        Input("l_0_x", about_x, "mm", "Effective length" + " about x" * (not alike), "input", printed_as="l_0" * alike),
        *[Input("l_0_y", about_y, "mm", "Effective length about y", "input")] * (not alike),
    )


def _second_moments(document: Document, along: str) -> Iterator[str]:
    """A rectangle's, a circle's, and that of any outline, from the tables of the section's proof."""
    h = f"h_{along}"
    yield from (f"A * {h}**2 / 12", f"A * {h}**2 / 16")
    k, n = f"{along}_k", f"{along}_n"
    terms = {"A_k": f"sum(A_k * ({k}**2 + {k} * {n} + {n}**2)) / 6", "A_o": f"sum(A_o * (D_o**2 / 16 + {along}_o**2))"}
    yield " + ".join(term for table, term in terms.items() if table in document) + f" - A * {along}_c**2"


def add_depths(document: Document) -> None:
    document.heading("Overall sizes")
    steps = []
    for axis, title in (("x", "Width"), ("y", "Height")):
        ends = [(f"max({axis}_k)", f"min({axis}_k)")] * ("A_k" in document)
        ends += [(f"max({axis}_o + D_o / 2)", f"min({axis}_o - D_o / 2)")] * ("A_o" in document)
        far, near = (", ".join(each) for each in zip(*ends, strict=True))
        size = f"max({far}) - min({near})" if len(ends) > 1 else f"{far} - {near}"
        steps.append(Step(f"h_{axis}", size, "mm", title, "geometry"))
    document.steps(*steps)


def from_the_section(document: Document, working: Working, plane: str) -> Iterator[Step]:
    """A formula for each of the working's values that follows from the section. `plane` is that of its bending."""
    formulas = {"A_c": ["A"], "A_s": ["sum(As)"]}
    if along := _ACROSS.get(plane):
        formulas |= {
            "h": [f"h_{along}"],
            "b": [f"h_{plane}"],
            "l_0": [each for each in (f"l_0_{plane}", f"l_0_{along}") if each in document],
            "I_c": [*_second_moments(document, along)],
            "I_s": [f"sum(As * ({along}_s - {along}_c)**2)"],
        }
    for symbol, candidates in formulas.items():
        given = working.data.givens.get(symbol)
        for formula in candidates if given else ():
            if given and math.isclose(document.evaluator.value(formula, Place()), float(given.value), rel_tol=1e-9):
                yield Step(symbol, formula, given.unit, given.title, "geometry", printed_as=given.printed_as)
                break
