"""Calls of a worksheet function laid out in cells, with the result that Python gives for each."""

from typing import NamedTuple

import pytest

from rcxl.errors import RcxlError
from rcxl.functions.declaration import SHOW, Shape
from rcxl.sheets.reference.examples import Block, example_cells, grid, showing


class Trial(NamedTuple):
    title: str
    inputs: list  # a Block for each argument, or None where it is omitted
    result: Block

    def formula(self, name, separator):
        return f"={name}({separator.join(each.address if each else '' for each in self.inputs).rstrip(separator)})"

    @property
    def expected(self):
        return [
            [pytest.approx(c, rel=1e-9, abs=1e-9) if isinstance(c, float) else c for c in row]
            for row in self.result.rows
        ]


def as_shown(value):
    """Rows of what cells show, with each error as its code."""
    return [[cell.code if isinstance(cell, RcxlError) else cell for cell in row] for row in grid(value)]


def laid_out(function, cases):
    """`cases` holds each call's arguments by a title. None is an omitted argument, and [[None]] an empty cell."""
    trials, top = [], 1
    for title, cells in cases.items():
        try:
            result = function(*cells)
        except RcxlError as error:
            result = error
        column, blocks = 1, []
        for rows in [None if cell is None else grid(cell) for cell in cells] + [as_shown(result)]:
            blocks.append(rows and Block(top, column, rows))
            column += len(rows[0]) if rows else 0
        trials.append(Trial(title, blocks[:-1], blocks[-1]))
        top = max(block.last_row for block in blocks if block) + 2
    return trials


def replaced(cells, at, value):
    return [*cells[:at], value, *cells[at + 1 :]]


def example_of(function):
    return [cell for _, cell in example_cells(function.declaration)]


def usual_cases(function):
    declaration, example = function.declaration, example_of(function)
    cases = {"example": example, "empty optional cells": [[[None]] if cell is None else cell for cell in example]}
    if SHOW in declaration.arguments:
        cases["all"] = showing(declaration, example, "all")
    for at, argument in enumerate(declaration.arguments):
        if not argument.optional:
            cases[f"empty {argument.name}"] = replaced(example, at, [[None]])
            if SHOW in declaration.arguments:
                cases[f"why empty {argument.name}"] = showing(declaration, replaced(example, at, [[None]]), "why")
    first = example[0]
    if isinstance(first, str):
        cases["long text"] = replaced(example, 0, first + " " * 300)
    if declaration.arguments[0].shape is not Shape.WHOLE and not isinstance(first, list):
        cases["a column with bad rows"] = replaced(example, 0, [[first], ["1 nonsense"], [first], [-1.0]])
    return cases
