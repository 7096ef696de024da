"""The installed extension, in real LibreOffice."""

import os
import re
import signal
import subprocess

import openpyxl
import pytest

from rcxl.functions import RC_CONCRETE, RC_MULT, RC_STATE, REGISTRY
from rcxl.recalc import recalculate
from tests.support.libreoffice import CellError
from tests.support.trials import as_shown, example_of, laid_out, replaced, usual_cases

BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")
TYPED_BEAM = ";".join(f'"{text}"' for text in BEAM)
every_function = pytest.mark.parametrize("name", REGISTRY)


@pytest.fixture
def book(office_with_addin):
    with office_with_addin.open() as new:
        yield new


def type_in(book, name, trials):
    book.set({block.address: block.rows for trial in trials for block in trial.inputs if block})
    for trial in trials:
        book.enter(trial.result.address, trial.formula(name, ";"), array=":" in trial.result.address)
    book.recalculate()


def shown(book, trials):
    read = book.read(*(trial.result.address for trial in trials))
    results = {trial.title: as_shown(read[trial.result.address]) for trial in trials}
    cells = (cell for rows in results.values() for row in rows for cell in row)
    assert all(isinstance(cell, CellError) for cell in cells if cell in ("#VALUE!", "#NUM!"))
    return results


def results(book, *formulas):
    for row, formula in enumerate(formulas, 1):
        book.enter(f"Z{row}", formula)
    book.recalculate()
    return [book[f"Z{row}"] for row in range(1, len(formulas) + 1)]


@every_function
def test_gives_what_python_gives_and_again_after_saving(name, book, office_with_addin, tmp_path):
    trials = laid_out(REGISTRY[name], usual_cases(REGISTRY[name]))
    expected = {trial.title: trial.expected for trial in trials}
    type_in(book, name, trials)
    assert shown(book, trials) == expected
    for suffix in (".xlsx", ".ods") if name == "RC_MULT" else (".xlsx",):
        with office_with_addin.open(book.save(tmp_path / f"saved{suffix}")) as reopened:
            assert shown(reopened, trials) == expected

    sheet = openpyxl.load_workbook(tmp_path / "saved.xlsx").active
    saved = [sheet.cell(*trial.result[:2]).value for trial in trials]
    assert [getattr(each, "text", each) for each in saved] == [trial.formula(name, ",") for trial in trials]

    rows = as_shown(recalculate((tmp_path / "saved.xlsx").read_bytes()).rows("Sheet1"))
    for trial in trials:
        top, left, result = trial.result
        assert [row[left - 1 :][: len(result[0])] for row in rows[top - 1 :][: len(result)]] == trial.expected


@every_function
def test_a_zero_is_a_zero(name, book):
    example = example_of(REGISTRY[name])
    numbers = [at for at, cell in enumerate(example) if isinstance(cell, int | float)] or [0]
    trials = laid_out(REGISTRY[name], {at: replaced(example, at, 0) for at in numbers})
    type_in(book, name, trials)
    assert shown(book, trials) == {trial.title: trial.expected for trial in trials}


@every_function
def test_an_error_among_the_inputs_gives_an_error(name, book):
    example = example_of(REGISTRY[name])
    cases = {at: replaced(example, at, "spoilt") for at in range(len(example))}
    trials = laid_out(REGISTRY[name], cases | {"in a range": replaced(example, 0, [["spoilt", 1], [2, 3]])})
    type_in(book, name, trials)
    for block in (block for trial in trials for block in trial.inputs if block and block.rows[0][0] == "spoilt"):
        book.enter(block.address.partition(":")[0], "=NA()")
    book.recalculate()
    assert all(isinstance(rows[0][0], CellError) for rows in shown(book, trials).values())


def test_the_wizard_has_every_function_with_its_help(book, office_with_addin):
    results(book, "=RC_RECT(300;500)")
    known = office_with_addin.ask(None, "describe", "RC_")
    assert set(known) == set(REGISTRY)
    for name, function in REGISTRY.items():
        assert known[name]["description"] == function.declaration.summary
        for argument, (label, text, optional) in zip(
            function.declaration.arguments, known[name]["arguments"], strict=True
        ):
            assert (label, optional) == (argument.name, argument.optional)
            assert argument.help in text
            assert argument.unit in text


def test_error_values_are_real_inside_an_array(book):
    book.set({"A1:A3": [0, "x", 1e5]})
    book.enter("B1:B3", f"=RC_MULT({TYPED_BEAM};A1:A3)", array=True)
    assert results(book, "=ISNUMBER(B1)", "=ERROR.TYPE(B2)", "=ERROR.TYPE(B3)", "=100<=B3") == [1, 3, 6, "#NUM!"]


def test_an_error_inside_a_nested_array_stays_an_error(book):
    book.enter("B1:B2", '=RC_MULT(RC_RECT({300|-1};500);"3d25 bottom 50";"B30";"A500")', array=True)
    book.enter("C1:C2", f"=RC_MULT({TYPED_BEAM};1/{{1|0}})", array=True)
    book.recalculate()
    assert all(isinstance(cell, CellError) for cell in book["B2:C2"][0])


@pytest.mark.parametrize(
    "reference",
    [
        "A1",
        "$Sheet1.$A$1",
        "(A1)",
        "+A1",
        "A1:A1",
        "INDEX(A1:A2;1)",
        "IF(1;A1;2)",
        "OFFSET(A2;-1;0)",
        'INDIRECT("A1")',
        "ZZ999",
    ],
)
def test_an_empty_cell_never_becomes_zero(book, reference):
    assert results(book, f'=RC_STATE({TYPED_BEAM};{reference};500;"eps_b")') == ["#VALUE!"]


@pytest.mark.parametrize("zero", ["0", "A1", "A2", "A1*2", "SUM(A3)", 'INDEX(A1:A2;1)&""'])
def test_a_computed_zero_is_accepted(book, zero):
    book.set({"A1": 0})
    book.enter("A2", "=1-1")
    expected = RC_STATE(*BEAM, 0, 500, "eps_b")
    assert results(book, f'=RC_STATE({TYPED_BEAM};{zero};500;"eps_b")') == [pytest.approx(expected)]


def test_a_zero_and_an_empty_cell_are_told_apart_by_the_other_arguments(book):
    book.set({"A1:B3": [[0, 500], [None, 600], [None, 500]]})
    formulas = [f'=RC_STATE({TYPED_BEAM};A{row};B{row};"eps_b")' for row in (1, 2, 3)]
    assert results(book, *formulas[:2]) == [pytest.approx(RC_STATE(*BEAM, 0, 500, "eps_b")), "#VALUE!"]
    assert results(book, *formulas) == ["#VALUE!"] * 3


def test_clearing_a_zero_is_noticed_at_once(book):
    book.set({"CA3000": 1})  # A large sheet is slow to read, so its reading is kept the longest.
    results(book, f'=RC_STATE({TYPED_BEAM};A1;500;"eps_b")')
    found = book.follow([{"A1": 0}, {"A1": None}] * 5, "Z1")
    assert [isinstance(each, CellError) for each in found] == [False, True] * 5


def test_names_and_other_sheets_are_followed_while_a_file_loads(office_with_addin, tmp_path):
    source = openpyxl.Workbook()
    source.create_sheet("It's; (x)")["A1"] = 0
    for name, cell in {"nought": "$A$1", "nothing": "$A$2"}.items():
        source.defined_names.add(openpyxl.workbook.defined_name.DefinedName(name, attr_text=f"'It''s; (x)'!{cell}"))
    beam = TYPED_BEAM.replace(";", ",")
    source.active.append(["=RC_CONCRETE(30,nothing)", "=RC_CONCRETE(31,nought)", f'=RC_STATE({beam},nothing,,"why")'])
    source.save(tmp_path / "names.xlsx")
    with office_with_addin.open(tmp_path / "names.xlsx", recalculate=False) as book:
        assert book["A1:C1"] == [[RC_CONCRETE(30), "#VALUE!", "M is empty."]]


def workers(office):
    listing = subprocess.run(["pgrep", "-a", "-s", str(office.process.pid)], capture_output=True, text=True).stdout
    return [int(pid) for pid in re.findall(r"^(\d+) .*libreoffice\.worker", listing, re.MULTILINE)]


def test_a_dead_worker_is_started_again(book, office_with_addin):
    expected = [pytest.approx(RC_MULT(*BEAM))]
    assert results(book, f"=RC_MULT({TYPED_BEAM})") == expected
    [first] = workers(office_with_addin)
    os.kill(first, signal.SIGKILL)
    assert results(book, f"=RC_MULT({TYPED_BEAM})") == expected
    [second] = workers(office_with_addin)
    assert second != first
