"""Every function through xlwings' own CallUDF and converters, against the same call in Python."""

import pytest

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.functions.cells import ERROR_VALUES, as_rows
from rcxl.functions.declaration import SHOW, Table
from rcxl.sheets.reference.examples import example_cells, grid, showing
from tests.support.xlwings_server import OMITTED

MODULE = "rcxl.hosts.excel.udfs"
BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")
BLOCKED = -2146826241

every_function = pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)


def over_com(value):
    """A value as pywin32 hands it over: a range is a tuple of rows, and every number a float."""
    if as_rows(value) is not None:
        return tuple(tuple(map(over_com, row)) for row in grid(value))
    return float(value) if type(value) is int and value > -2e9 else value


def marked(value):
    return f"#rcxl:{value.code}" if isinstance(value, RcxlError) else value


def in_python(function, cells):
    try:
        result = function(*cells)
    except RcxlError as error:
        result = error
    rows = [[marked(cell) for cell in row] for row in grid(result)]
    return rows if len(rows) > 1 else rows[0] if len(rows[0]) > 1 else rows[0][0]


def example(function, omitted=None):
    return [omitted if value is None else value for _, value in example_cells(function.declaration)]


def replaced(cells, index, value):
    return [*cells[:index], value, *cells[index + 1 :]]


@pytest.fixture
def through_xlwings(server):
    return lambda function, cells: server.call_udf(MODULE, function.__name__, map(over_com, cells))


@every_function
@pytest.mark.parametrize("omitted", [OMITTED, None, ""], ids=["omitted", "empty cell", "empty text"])
def test_the_example_gives_pythons_answer(function, omitted, through_xlwings):
    answer = through_xlwings(function, example(function, omitted))
    assert answer == in_python(function, function.declaration.example)
    assert answer not in ("#rcxl:#VALUE!", "#rcxl:#NUM!")


@every_function
def test_one_cell_ranges_are_their_values(function, through_xlwings):
    cells = example(function)
    assert through_xlwings(function, map(grid, cells)) == in_python(function, cells)


@every_function
def test_every_output_crosses_as_plain_numbers_and_text(function, through_xlwings):
    declaration = function.declaration
    outputs = function.results(*declaration.example)[0].values
    names = ["all", "why", *(name for name, value in outputs.items() if isinstance(value, Table))]
    for show in names if SHOW in declaration.arguments else [None]:
        cells = showing(declaration, declaration.example, show)
        answer = through_xlwings(function, cells)
        assert answer == in_python(function, cells), show
        assert {type(cell) for row in grid(answer) for cell in row} <= {float, str}, show


@every_function
@pytest.mark.parametrize("shape", ["column", "row", "table"])
def test_a_range_keeps_its_shape(function, shape, through_xlwings):
    cells = example(function)
    for index in {0, len(function.declaration.example) - 1} if shape == "column" else range(len(cells)):
        rows = grid(cells[index])
        ranges = {"column": [[rows[0][0]]] * 2, "row": [(rows[0] * 2)[: max(2, len(rows[0]))]]}
        varied = replaced(cells, index, ranges.get(shape, ranges["row"] * 2))
        assert through_xlwings(function, varied) == in_python(function, varied), index


@every_function
def test_an_empty_required_cell_is_refused_as_in_python(function, through_xlwings):
    for index, argument in enumerate(function.declaration.arguments):
        if not argument.optional:
            cells = replaced(example(function), index, None)
            assert through_xlwings(function, cells) == in_python(function, cells), argument.name


@every_function
@pytest.mark.parametrize("error", [-2146826246, -2146826243, BLOCKED], ids=["N/A", "SPILL", "BLOCKED"])
def test_an_error_cell_in_any_argument_is_an_error(function, error, through_xlwings):
    for index, argument in enumerate(function.declaration.arguments):
        answer = through_xlwings(function, replaced(example(function), index, error))
        assert answer == in_python(function, replaced(example(function), index, ERROR_VALUES.get(error, "#VALUE!")))
        assert "#rcxl:#VALUE!" in [cell for row in grid(answer) for cell in row], argument.name


@every_function
def test_text_over_255_characters_goes_in_whole(function, through_xlwings):
    padded = [" " * 300 + cell if isinstance(cell, str) else cell for cell in example(function)]
    assert through_xlwings(function, padded) == in_python(function, padded)
    long_word = showing(function.declaration, replaced(example(function), 0, "q" * 300), "why")
    assert through_xlwings(function, long_word) == in_python(function, long_word)


def test_text_over_255_characters_comes_out_whole(through_xlwings):
    assert "q" * 300 in through_xlwings(REGISTRY["RC_MULT"], ["q" * 300, *BEAM[1:], OMITTED, "why"])


def test_rows_and_tables_describe_the_same_beam_as_text(through_xlwings):
    mult = REGISTRY["RC_MULT"]
    as_ranges = [[[300, 500]], [["area", "depth"], ["3d25", 450], [None, None]], "B30", "A500"]
    assert through_xlwings(mult, as_ranges) == mult(*BEAM)


def test_a_bad_row_is_an_error_in_that_row_alone(through_xlwings):
    mult = REGISTRY["RC_MULT"]
    answer = through_xlwings(mult, [*BEAM, [[0], [-2146826281], [1e5], [None]]])
    sound = pytest.approx(mult(*BEAM), rel=1e-12)
    assert answer == [[sound], ["#rcxl:#VALUE!"], ["#rcxl:#NUM!"], [sound]]
