"""The VBA, run in an interpreter: through xlwings to the real functions, and against mock back ends."""

import pytest
from pyopenvba.interpreter import EMPTY, VBAArray, VBAObject, VBARuntimeError, method

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import SHOW
from rcxl.hosts.excel import probe
from rcxl.sheets.reference.examples import example_cells, grid, showing
from tests.support.vba import NA, NUM, REF, VALUE, Addin, Properties
from tests.support.xlwings_server import ComError

BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")

every_function = pytest.mark.parametrize("function", REGISTRY.values(), ids=REGISTRY)


@pytest.fixture(scope="module")
def addin(server):
    return Addin(server.call_udf)


@pytest.fixture(scope="module")
def without_python():
    addin = Addin()
    addin.machine.python_starts = False
    return addin


def answering(answer):
    return Addin(lambda *_: answer)


def shown(result):
    """Python's result as cells should show it."""
    if isinstance(result, list):
        return [[_cut(shown(cell)) for cell in row] for row in result]
    return {"#VALUE!": VALUE, "#NUM!": NUM, "#N/A": NA}[result.code] if isinstance(result, RcxlError) else result


def _cut(cell):
    return cell[:246] + " ...[cut]" if isinstance(cell, str) and len(cell) > 255 else cell


@every_function
def test_the_example_as_constants_and_as_ranges(function, addin):
    values = [value for _, value in example_cells(function.declaration)]
    expected = shown(function(*values))
    constants = [grid(value) if isinstance(value, list | tuple) else value for value in function.declaration.example]
    assert addin.call(function.__name__, *constants) == expected
    assert addin.call(function.__name__, *(addin.cells(grid(value)) for value in values)) == expected


@every_function
def test_an_error_cell_gives_an_error_value(function, addin):
    others = [addin.cells(grid(value)) for value in function.declaration.example[1:]]
    answer = addin.call(function.__name__, addin.cells([[NA]]), *others)
    assert VALUE in [cell for row in grid(answer) for cell in row]


@every_function
def test_without_python_a_cell_is_an_error_and_why_says_so(function, without_python):
    declaration = function.declaration
    assert without_python.call(declaration.name, *declaration.example) == NA
    if SHOW in declaration.arguments:
        why = showing(declaration, declaration.example, without_python.cells([[" Why "]]))
        assert "rcxl doctor" in without_python.call(declaration.name, *why)
        assert without_python.call(declaration.name, *showing(declaration, declaration.example, "all")) == NA


def test_refusals_are_error_values_alone_and_inside_arrays(addin):
    assert addin.call("RC_MULT", "0.3x0.5", *BEAM[1:]) == VALUE
    assert addin.call("RC_MULT", *BEAM, 1e5) == NUM
    forces = addin.cells([[0.0], ["many"], [1e5]])
    sound = pytest.approx(REGISTRY["RC_MULT"](*BEAM), rel=1e-12)
    assert addin.call("RC_MULT", *BEAM, forces) == [[sound], [VALUE], [NUM]]


def test_a_single_row_keeps_its_errors():
    assert answering([1.0, "#rcxl:#NUM!", "#NUM!", ""]).call("RC_MULT", *BEAM) == [[1.0, NUM, "#NUM!", ""]]


def test_long_text_is_whole_alone_and_in_a_table_of_text():
    long = "w" * 1000
    assert answering(long).call("RC_MULT", *BEAM) == long
    assert answering([[long], [""]]).call("RC_MULT", *BEAM) == [[long], [""]]


def test_long_text_beside_numbers_is_cut_and_marked():
    [[number, text], [error, fitting]] = answering([[1.5, "w" * 256], ["#rcxl:#VALUE!", "v" * 255]]).call(
        "RC_MULT", *BEAM
    )
    assert (number, error, fitting) == (1.5, VALUE, "v" * 255)
    assert (len(text), text[-9:]) == (255, " ...[cut]")


def test_no_cut_text_can_be_read_as_bars():
    bars = "; ".join(f"113.1 top {depth}" for depth in range(100, 400, 10))
    for shift in range(16):
        cut = _cut(" " * shift + bars)
        with pytest.raises(RcxlError):
            REGISTRY["RC_MULT"]("300x500", cut, "B30", "A500")


def test_python_gets_values_never_ranges():
    calls = []
    addin = Addin(lambda *call: calls.append(call) or 0.0)
    money = addin.cells([[0.00123456]])
    money.vba_set("NumberFormat", "$0.00")
    addin.call("RC_MULT", addin.cells([[300.0, 500.0]]), [942.0, 450.0], money, addin.range("A1,A2"), addin.range("H9"))
    error = -2146828288 + REF.number
    arguments = (((300.0, 500.0),), (942.0, 450.0), 0.00123456, error, None, None, None)
    assert calls == [("rcxl.hosts.excel.udfs", "RC_MULT", arguments)]


def test_whole_columns_end_with_the_used_rows(server):
    addin = Addin(server.call_udf)
    addin.cells([["area", "depth"], ["3d25", 450.0]])
    assert addin.call("RC_MULT", BEAM[0], addin.range("A:B"), *BEAM[2:]) == REGISTRY["RC_MULT"](*BEAM)


def test_an_exception_in_python_is_an_error_value_and_the_next_call_goes_on():
    def call_udf(module, name, arguments):
        if arguments[0] == "bad":
            raise ComError("ZeroDivisionError")
        return 1.0

    addin = Addin(call_udf)
    assert addin.call("RC_MULT", "bad", *BEAM[1:]) == NA
    assert "ZeroDivisionError" in addin.call("RC_MULT", "bad", *BEAM[1:], None, "why")
    assert addin.call("RC_MULT", *BEAM) == 1.0


def test_one_command_starts_python_for_every_workbook():
    addin = answering(1.0)
    addin.call("RC_MULT", *BEAM)
    assert addin.machine.commands == [rf'"C:\My Env\Scripts\python.exe" {probe.ARGUMENTS}']


def test_a_failed_start_is_not_paid_for_in_every_cell():
    addin = answering(1.0)
    addin.machine.python_starts = False
    assert [addin.call("RC_MULT", *BEAM) for _ in range(5)] == [NA] * 5
    assert len(addin.machine.commands) == 1
    addin.machine.python_starts = True
    addin.wait(11)
    assert addin.call("RC_MULT", *BEAM) == 1.0


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ({"settings": []}, "rcxl install excel"),
        ({"settings": [r'"DLL FOLDER","C:\My Env"', "INTERPRETER_WIN"]}, "INTERPRETER_WIN is missing"),
        ({"dlls": [r"C:\My Env\xlwings64-0.1.0.dll"]}, r"Could not load C:\My Env\xlwings64-"),
        ({"python_starts": False}, "Could not activate Python COM server"),
    ],
)
def test_why_names_the_fault_in_the_set_up(fault, words):
    addin = answering(1.0)
    vars(addin.machine).update(fault)
    assert addin.call("RC_MULT", *BEAM) == NA
    assert words in addin.call("RC_MULT", *BEAM, None, "why")


class Application(Properties):
    def __init__(self, book, refused=()):
        super().__init__(ScreenUpdating=True)
        self.book, self.refused, self.described = book, refused, {}

    @method
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
        name = Macro.removeprefix("'rcxl.xlam'!")
        if self.book.properties["IsAddin"] or name in self.refused:
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")
        self.book.properties["Saved"] = False
        self.described[name] = (Category, Description, ArgumentDescriptions.items)


def opened(refused=()):
    book = Properties(Name="rcxl.xlam", IsAddin=True, Saved=True)
    application = Application(book, refused)
    Addin(thisworkbook=book, application=application).run("RcxlFillWizard")
    assert book.properties == {"Name": "rcxl.xlam", "IsAddin": True, "Saved": True}
    assert application.properties == {"ScreenUpdating": True}
    return application.described


@pytest.fixture(scope="module")
def wizard():
    return opened()


@every_function
def test_the_wizard_has_a_category_a_description_and_help_with_units(function, wizard):
    declaration = function.declaration
    category, description, helps = wizard[declaration.name]
    assert category == f"rcxl: {declaration.category}"
    assert description[:200] == declaration.summary[:200] != ""
    assert max(map(len, [description, *helps])) <= 255
    for argument, text in zip(declaration.arguments, helps, strict=True):
        assert argument.unit in text
        assert argument.help[:200] in text


def test_one_refusal_by_the_wizard_leaves_the_rest_described():
    assert set(opened(refused=["RC_MULT"])) == set(REGISTRY) - {"RC_MULT"}


class LinkedBook(VBAObject):
    def __init__(self, *links):
        self.links = list(links)

    @method
    def LinkSources(self, Type):
        return VBAArray([(1, len(self.links))], items=list(self.links)) if self.links else EMPTY

    @method
    def ChangeLink(self, Name, NewName, Type):
        self.links[self.links.index(Name)] = NewName


def test_links_to_another_computers_addin_are_mended_and_no_others():
    here, others = r"C:\here\rcxl.xlam", [r"C:\there\loads.xlsx", r"C:\there\not_rcxl.xlam"]
    addin = Addin(thisworkbook=Properties(FullName=here))
    book = LinkedBook(r"C:\there\RCXL.xlam", *others)
    addin.run("RcxlMendLinks", book)
    addin.run("RcxlMendLinks", LinkedBook())
    assert book.links == [here, *others]
