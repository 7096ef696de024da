"""Recalculating workbooks as Excel, LibreOffice and libraries save them."""

import io
import re
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from rcxl.cli import main
from rcxl.errors import InputError
from rcxl.functions import RC_MULT, RC_RECT, RC_STATE, REGISTRY
from rcxl.recalc import package, recalculate, with_cached_values
from tests.support.trials import as_shown, example_of, laid_out, replaced, usual_cases

BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")
TYPED = ",".join(f'"{text}"' for text in BEAM)
SHEET = "xl/worksheets/sheet1.xml"


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def workbook(names=(), **cells):
    book = openpyxl.Workbook()
    for address, content in cells.items():
        book.active[address] = content
    for name, text in dict(names).items():
        book.defined_names.add(DefinedName(name, attr_text=text))
    return book


def calculated(names=(), **cells):
    return recalculate(saved(workbook(names, **cells)))


def parts(xlsx):
    with zipfile.ZipFile(io.BytesIO(xlsx)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def from_xml(rows):
    """A workbook with these rows, for the forms that only Excel writes."""
    contents = parts(saved(workbook(A1=0, C3=0)))
    contents[SHEET] = re.sub(b"(?<=<sheetData>).*(?=</sheetData>)", lambda _: rows.encode(), contents[SHEET])
    return zipped(contents)


def stored(xlsx):
    """The values that a reader without a formula engine finds."""
    sheet = openpyxl.load_workbook(io.BytesIO(xlsx), data_only=True, read_only=True).active
    return {cell.coordinate: cell.value for row in sheet.iter_rows() for cell in row if cell.value is not None}


def problems(book):
    return {problem.address: problem for problem in book.problems}


@pytest.mark.parametrize("name", REGISTRY)
def test_every_function_gives_what_python_gives(name):
    function, book = REGISTRY[name], workbook()
    example = example_of(function)
    spoilt = {f"error in {at}": replaced(example, at, "#DIV/0!") for at in range(len(example))}
    trials = laid_out(function, usual_cases(function) | spoilt)
    for trial in trials:
        for block in filter(None, trial.inputs):
            for r, row in enumerate(block.rows):
                for c, value in enumerate(row):
                    book.active.cell(block.row + r, block.column + c, value)
        formula = trial.formula(name, ",")
        area = trial.result.address
        book.active.cell(*trial.result[:2], ArrayFormula(area, formula) if ":" in area else formula)
        assert trial.title not in spoilt or trial.result.rows == [["#VALUE!"]]
    sheet = openpyxl.load_workbook(io.BytesIO(with_cached_values(saved(book))), data_only=True).active
    for trial in trials:
        (top, left, rows), title = trial.result, trial.title
        found = sheet.iter_rows(top, top + len(rows) - 1, left, left + len(rows[0]) - 1, values_only=True)
        assert [["" if cell is None else cell for cell in row] for row in found] == trial.expected, title


@pytest.mark.parametrize(
    "prefix",
    [
        "[1]!",
        "_xll.",
        "_xludf.",
        "rcxl.xlam!",
        r"'C:\Users\O''Neil\Add ins\rcxl.xlam'!",
        "[2]!rcxl_functions.",
        "ORG.RCXL.FUNCTIONS.",
    ],
)
def test_a_path_or_prefix_before_the_name(prefix):
    formula = f'=2*{prefix}RC_MULT({prefix}rc_rect(300,500),"3d25 bottom 50","B30","A500")'
    result = calculated(A1=formula, A2='="[1]!RC_MULT("').to_bytes()
    assert stored(result) == {"A1": 2 * RC_MULT(*BEAM), "A2": "[1]!RC_MULT("}
    assert openpyxl.load_workbook(io.BytesIO(result)).active["A1"].value == formula


def test_all_else_stays_as_it_was():
    book = workbook({"b": "Sheet!$A$1"}, A1=300, A2="=b*2", A3='=" <a> & "&A1', A4="=A1>1", B1="note")
    sheet = book.active
    sheet["A2"].number_format = "0.00"
    sheet.protection.sheet = True
    sheet.add_data_validation(DataValidation(type="whole", sqref="A1"))
    chart = BarChart()
    chart.add_data(Reference(sheet, 1, 1, 1, 2))
    sheet.add_chart(chart)
    before = parts(saved(book)) | {"xl/vbaProject.bin": bytes(range(256))}
    result = with_cached_values(zipped(before))
    after = parts(result)
    assert stored(result) == {"A1": 300, "A2": 600, "A3": " <a> & 300", "A4": True, "B1": "note"}
    assert parts(with_cached_values(result)) == after
    for each in (before, after):
        each[SHEET] = re.sub(rb' t="(str|b)"|(?<=</f>)<v[^>]*>([^<]*</v>)?', b"", each[SHEET])
    assert list(after.items()) == list(before.items())


def test_shared_formulas_and_stale_values():
    xlsx = from_xml(
        '<row r="1"><c r="A1"><v>300</v></c>'
        '<c r="B1" t="e"><f t="shared" ref="B1:C2" si="0">RC_RECT($A1,A$1+COLUMN())</f><v>#NAME?</v></c></row>'
        '<row><c><v>400</v></c><c t="str"><f t="shared" si="0"/><v>stale</v></c><c><f>LEN(B2)</f><v>0</v></c></row>'
    )
    assert recalculate(xlsx).rows("Sheet") == [[300, RC_RECT(300, 302), None], [400, RC_RECT(400, 302), 7]]


def dynamic(address, area, formula):
    return f'<c r="{address}" cm="1"><f t="array" ref="{area}">{formula}</f><v>0</v></c>'


def test_a_dynamic_array_grows_into_missing_cells_and_rows():
    table = RC_MULT(*BEAM, None, "all")
    xlsx = from_xml(
        "<row r='1'>"
        + dynamic("B1", "B1", f'RC_MULT({TYPED},,"all")')
        + "<c r='C1' s='0'/><c r='F1'><f>ROWS(_xlfn.ANCHORARRAY(B1))</f></c>"
        + dynamic("G1", "G1", "INDEX(_xlfn.ANCHORARRAY(B1),0,1)")
        + "</row><row r='2' ht='30'/><row r='4'><c r='F4'><f>C2</f></c></row>"
    )
    result = recalculate(xlsx).to_bytes()
    values = stored(result)
    assert [[values.get(f"{c}{r}", "") for c in "BCD"] for r in range(1, len(table) + 1)] == table
    assert (values["F1"], values["F4"], values[f"G{len(table)}"]) == (len(table), table[1][1], table[-1][0])
    assert f'ref="B1:D{len(table)}"'.encode() in parts(result)[SHEET]
    order = [(int(row), column) for column, row in re.findall(rb"<c r=.([A-Z])(\d+)", parts(result)[SHEET])]
    assert order == sorted(order)


def test_a_dynamic_array_that_shrinks_leaves_no_old_values():
    rows = f'<row r="1">{dynamic("A1", "A1:A3", "{1;2}")}<c r="B1"><f>SUM(A1:A3)</f></c></row>'
    rows += '<row r="2"><c r="A2"><v>9</v></c></row><row r="3"><c r="A3"><v>9</v></c></row>'
    assert stored(recalculate(from_xml(rows)).to_bytes()) == {"A1": 1, "A2": 2, "B1": 3}


def test_a_blocked_dynamic_array_overwrites_nothing():
    rows = f'<row r="1">{dynamic("A1", "A1", "{1;2}")}<c r="B1"><f>A1+1</f></c></row>'
    book = recalculate(from_xml(rows + '<row r="2"><c r="A2"><v>9</v></c></row>'))
    assert stored(book.to_bytes()) == {"A1": "#VALUE!", "B1": "#VALUE!", "A2": 9}
    assert str(book.problems[0]) == "Sheet!A1  #SPILL!  The result needs A1:A2, but A2 is not empty."


def test_a_table_in_one_ordinary_cell_gives_its_first_value_and_a_note():
    book = calculated(A1=f'=RC_MULT({TYPED},,"all")')
    assert stored(book.to_bytes()) == {"A1": "name"}
    assert "Sheet!A1 shows 1 × 1 of a result" in book.cut_short[0]


def test_each_error_has_its_reason():
    book = calculated(
        A1='=RC_MULT(RC_RECT(-1,500),"3d25 bottom 50","B30","A500")',
        A2="=A1*2",
        A3="=1/Z9",
        A4="=width",
        A5=f'=IFERROR(RC_STATE({TYPED},Z9),"caught")',
        B1=ArrayFormula("B1:B4", f'=RC_MULT({TYPED},{{0;"x";100000}})'),
    )
    reasons = {address: f"{each.code} {each.reason}" for address, each in problems(book).items()}
    starts = {
        "A1": "#VALUE! RC_RECT: b must be",
        "A2": "#VALUE! It takes the error from Sheet!A1.",
        "A3": "#DIV/0! The formula divides by zero.",
        "A4": "#NAME? The name width is not defined.",
        "B2": "#VALUE! RC_MULT: N must be a number",
        "B3": "#NUM! RC_MULT: N",
        "B4": "#N/A The array formula fills more cells",
    }
    assert {address: text[: len(starts.get(address, text))] for address, text in reasons.items()} == starts


@pytest.mark.parametrize(
    ("formula", "code", "words"),
    [
        ("=MY_MACRO(1)", "#NAME?", "MY_MACRO"),
        ("=IFERROR(MY_MACRO(1),0)", "#NAME?", "MY_MACRO"),
        ("=RC_MULTT(1)", "#NAME?", "Nearest: RC_MULT"),
        ("=hidden_macro", "#NAME?", "MY_MACRO"),
        ("=_xlfn.LAMBDA(_xlpm.x,1)(2)", "#NAME?", "LAMBDA"),
        ("=IFERROR([1]Loads!A1,0)", "#N/A", "another workbook"),
        ("=IFERROR('C:\\x\\[b.xlsx]Loads'!A1,0)", "#N/A", "another workbook"),
        ("=IFERROR(A1+1,0)", "#N/A", "circular"),
        ("=SUM(A1:A2)", "#N/A", "circular"),
        ("=IFERROR(B2,0)", "#N/A", "circular"),
        ("=endless", "#N/A", "refers to itself"),
        ('=IFERROR(TEXT(1,"dd.mm.yyyy"),"")', "#N/A", "format"),
        ("=IFERROR(MATCH(2,{3,1,2}),0)", "#N/A", "not sorted"),
        ("=_xlfn.XLOOKUP(1,F1:F2,F1:F2,,-1)", "#N/A", "exact matches"),
        ("=SUMPRODUCT(IF(F1:F2>0,1,0))", "#N/A", "array formula"),
        ("=SUMPRODUCT(F1:F2=0)", "#N/A", "TRUE as 0"),
        ('=IFERROR(INDIRECT("endless"),0)', "#N/A", "INDIRECT"),
        ("=SUM((F1,F2))", "#N/A", "union"),
        ("=1+", "#N/A", "cannot be read"),
    ],
)
def test_never_a_guess_nor_for_what_depends_on_it(formula, code, words):
    dependents = {"B1": "=IFERROR(A1,5)", "B2": "=COUNT(A:A)", "B3": "=B1+1", "B4": "=IF(ISERROR(cell),1,2)"}
    dependents |= {"B5": '=ISERROR(INDIRECT("A1"))', "B6": "=ISERROR(OFFSET(F1,0,-5))"}
    names = {"cell": "Sheet!$A$1", "hidden_macro": "MY_MACRO()", "endless": "endless+1"}
    book = calculated(names, A1=formula, C1="=F1+1", **dependents)
    assert stored(book.to_bytes()) == {"C1": 1} | dict.fromkeys(["A1", *dependents], code)
    assert not any(problem.calculated for problem in book.problems)
    assert words in " ".join(problem.reason for problem in book.problems)
    with pytest.raises(InputError, match="Not calculated"):
        with_cached_values(saved(workbook(names, A1=formula, **dependents)))


def test_a_conditional_sum_does_not_skip_an_error():
    book = calculated(A1=1, A2=1, B1="=1/0", B2=5, C1="=SUMIF(A1:A2,1,B1:B2)", C2="=_xlfn.MAXIFS(B1:B2,A1:A2,1)")
    assert set(problems(book)) == {"B1", "C1", "C2"}


def test_a_range_too_large_for_memory_is_withheld():
    assert "too large" in calculated(A1="=COUNTA(B2:XFD1048576)", XFD1048576=1).problems[0].reason


def test_a_subtotal_over_hidden_rows_is_withheld():
    book = workbook(A1=1, A2=2, A3="=SUBTOTAL(109,A1:A2)")
    book.active.row_dimensions[2].hidden = True
    assert "hidden rows" in recalculate(saved(book)).problems[0].reason


def test_names_and_calls():
    names = {"b": "Sheet!$A$1", "loads": "Sheet!$B$1:$B$2", "total": "SUM(loads*{1;10})", "left": "Sheet!XFD1"}
    formula = '=RC_STATE(RC_RECT(b,500),"3d25 bottom 50","B30","A500",total,,Z1)'
    book = calculated(names | {"pair": "loads*2"}, A1=300, B1=10, B2=5, C1=formula, C2="=left")
    values = [book.value(name) for name in ("B", "loads", "total", "pair")]
    assert values == [300, [[10], [5]], 60, [[20], [10]]]
    assert (book.cell("sheet", "C1"), book.cell("Sheet", "C2")) == (RC_STATE(*BEAM, 60), 5)
    assert [call[1:] for call in book.calls] == [
        ("C1", RC_STATE, (*BEAM, 60, None, None), True),
        ("C1", RC_RECT, (300, 500), False),
    ]
    with pytest.raises(InputError, match="Nearest: total"):
        book.value("totl")


def test_a_table_row_by_row():
    formula = "=RC_RECT(Beams[[#This Row],[b '[mm']]],Beams[[#This Row],[h]])"
    book = workbook(A1="b [mm]", B1="h", C1="section", A2=300, B2=500, C2=formula, A3=250, B3=400, C3=formula)
    book.active.add_table(Table(displayName="Beams", ref="A1:C3"))
    assert [row[2] for row in as_shown(recalculate(saved(book)).rows("Sheet"))] == ["section", "300x500", "250x400"]


def test_a_long_chain_that_runs_upwards():
    cells = {f"A{row}": f"=A{row + 1}+1" for row in range(1, 5001)}
    assert calculated(**cells).cell("Sheet", "A1") == 5000


def test_text_stays_text():
    book = calculated(
        A1='="=1+1"', A2='="a"&CHAR(1)&"_x005F_x0041_"', A3='="#N/A"', A4="=ISTEXT(A3)", A5="012", A6="=A5"
    )
    assert [row[0] for row in book.rows("Sheet")] == ["=1+1", "a\x01_x0041_", "#N/A", True, "012", "012"]
    assert b"<v>a_x0001__x005F_x0041_</v>" in parts(book.to_bytes())[SHEET]
    assert book.problems == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_prefixed_elements_and_other_encodings(encoding):
    contents = parts(from_xml(f'<row r="1">{dynamic("A1", "A1", "{1;2}&amp;&quot;Ø&quot;")}</row>'))
    xml = re.sub(r"<(/?)(?=\w)", r"<\1x:", contents[SHEET].decode()).replace("xmlns=", "xmlns:x=")
    contents[SHEET] = xml.encode(encoding)
    assert stored(with_cached_values(zipped(contents))) == {"A1": "1Ø", "A2": "2Ø"}


GOOD = saved(workbook(A1="=1+1"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"a,b\n1,2\n", "not an .xlsx"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "password"),
        (GOOD[:-200], "damaged"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), ".ods"),
        (
            zipped({name: part for name, part in parts(GOOD).items() if name != SHEET}),
            "sheet1.xml: the part is missing",
        ),
        (zipped(parts(GOOD) | {SHEET: parts(GOOD)[SHEET][:-40]}), "damaged in xl/worksheets/sheet1.xml"),
        (zipped(parts(GOOD) | {SHEET: b'<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "entities"),
        (from_xml('<row r="1"><c r="A1" t="s"><v>7</v></c></row>'), "damaged"),
        (from_xml('<row r="1"><c r="A1"><f t="shared" si="3"/></c></row>'), "shared formula"),
        (from_xml('<row r="1"><c r="A1"><f t="array" ref="A1:XFD9999">1</f></c></row>'), "fill more than"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_cannot_be_read_is_refused(content, words, tmp_path, capsys):
    (tmp_path / "in.xlsx").write_bytes(content)
    assert main(["calc", str(tmp_path / "in.xlsx"), "-o", str(tmp_path / "out.xlsx")]) == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out.xlsx").exists()


def test_a_file_that_unpacks_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(package, "LARGEST_FILE", 1_000_000)
    with pytest.raises(InputError, match="too large"):
        recalculate(zipped(parts(GOOD) | {"padding": bytes(2_000_000)}))


def test_the_command(tmp_path, capsys):
    source, target = tmp_path / "in.xlsx", tmp_path / "out.xlsx"
    command = ["calc", str(source), "-o", str(target)]
    assert main(command) == 2
    source.write_bytes(GOOD)
    assert [main(command), main(command), main(["calc", str(source), "-o", str(tmp_path / "out.xlsm")])] == [0, 2, 2]
    assert stored(target.read_bytes()) == {"A1": 2}
    source.write_bytes(saved(workbook(A1="=1/0", A2="=MY_MACRO()")))
    capsys.readouterr()
    assert main([*command, "--force"]) == 1
    assert capsys.readouterr().out.splitlines() == [
        "Sheet!A1  #DIV/0!  The formula divides by zero.",
        "Sheet!A2  #NAME?  Not calculated. rcxl does not know the function MY_MACRO.",
        f"Wrote {target}. Formulas: 2; errors: 1; not calculated: 1.",
    ]
