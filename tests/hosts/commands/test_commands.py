"""The commands, with a host that only saves the copy. Each real host's part is tested with it."""

import io
import json
import re
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from pypdf import PdfReader

from rcxl.functions import RC_MULT, REGISTRY
from rcxl.hosts.commands import running
from rcxl.hosts.commands.protocol import Request
from rcxl.recalc import recalculate
from rcxl.sheets import catalog
from tests.support.trials import as_shown

BEAM = '"300x500","3d25 bottom 50","B30","A500"'
SCHEDULE = [
    ["name", "section", "bars", "concrete", "steel", "M"],
    ["B1", "300x500", "3d25 bottom 50", "B30", "A500", 100],
    ["B2", "300x500", "3d25 bottom 50", "B30", "A500", 900],
]


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path / "home")
    return tmp_path / "home"


def workbook(rows=(), **cells):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for address, content in cells.items():
        book.active[address] = content
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def click(command, xlsx=None, cell="A1", **fields):
    request = Request(command, "Book1", sheet="Sheet", selection=cell, cell=cell, host="excel")._replace(**fields)
    actions = running.run(request)
    if actions[0].kind == "copy":
        copy = Path(actions[0].target)
        copy.write_bytes(xlsx)
        actions = running.run(request._replace(copy=str(copy)))
        assert not copy.parent.exists()
    return json.loads(json.dumps(actions))


def said(actions, kind):
    [[found, text, _]] = actions
    assert found == kind, text
    return text


def pdf_text(actions):
    assert actions[-1][0] == "view", actions
    return " ".join(page.extract_text() for page in PdfReader(actions[-1][1]).pages)


def test_a_sheet_is_of_the_selected_formula_alone_and_replaces_no_file(tmp_path):
    (tmp_path / "beams.xlsx").write_bytes(b"as last saved")
    (tmp_path / "beams sheet.pdf").write_bytes(b"signed")
    xlsx = workbook(A1=f"=RC_MULT({BEAM})", A2='=0.9*RC_MULT(RC_RECT(300,B2),"3d25 bottom 50","B30","A500")', B2=600)
    actions = click("sheet:pdf", xlsx, "A2", workbook=str(tmp_path / "beams.xlsx"))
    assert actions[-1][1] == str(tmp_path / "beams sheet 2.pdf")
    selected, other = (f"{RC_MULT(size, '3d25 bottom 50', 'B30', 'A500'):.1f}" for size in ("300x600", "300x500"))
    assert selected in pdf_text(actions) and other not in pdf_text(actions)
    assert [(tmp_path / name).read_bytes() for name in ("beams.xlsx", "beams sheet.pdf")] == [
        b"as last saved",
        b"signed",
    ]


def test_a_template_gets_its_sheet_from_any_cell_and_an_unsaved_one_in_documents(home):
    xlsx = catalog.blank_xlsx("reliability")
    actions = click("sheet:xlsx", xlsx, sheet=recalculate(xlsx).sheet_names[0])
    assert actions[-1][:2] == ["open", str(home / "Documents/rcxl/Book1 sheet.xlsx")]
    assert not recalculate(Path(actions[-1][1]).read_bytes()).calls


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (1.0, "Select a cell"),
        ("=RC_RECT(300,500)", "RC_MULT"),
        ('=RC_MULT("300x500","3d25 bottom 50","B31x","A500")', "B31x"),
    ],
)
def test_where_there_is_no_sheet_the_message_says_why(content, words, home):
    assert words in said(click("sheet:pdf", workbook(A1=content)), "warn")
    assert not home.exists()


def test_why_follows_an_error_to_where_it_began():
    xlsx = workbook(A1="=A2*2", A2="=A3+1", A3='=RC_MULT("300x500","3d25 bottom 50",B3,"A500")', B3="Ж30")
    text = said(click("why", xlsx), "warn")
    assert "from Sheet!A3" in text and RC_MULT("300x500", "3d25 bottom 50", "Ж30", "A500", None, "why") in text


def test_why_in_a_column_of_cases_speaks_of_its_own_row():
    formula = ArrayFormula("B1:B3", '=RC_MULT("300x500",A1:A3,"B30","A500")')
    xlsx = workbook([["3d25 bottom 50"], ["2d6 bottom 5"], ["nonsense"]], B1=formula)
    warning = RC_MULT.result("300x500", "2d6 bottom 5", "B30", "A500").warnings[0]
    assert "no warnings" in said(click("why", xlsx, "B1"), "inform")
    assert warning in said(click("why", xlsx, "B2"), "warn")
    assert "nonsense" in said(click("why", xlsx, "B3"), "warn")


def test_why_shows_a_refusal_that_the_formula_hides():
    assert "N" in said(click("why", workbook(A1=f"=IFERROR(RC_MULT({BEAM},100000),0)")), "warn")


def test_why_in_a_template_gives_the_gaps_and_cautions_of_its_banner():
    xlsx = catalog.template_xlsx("reliability", {"d": 3})
    text = said(click("why", xlsx, sheet="Site form"), "warn")
    assert "3 mm, which is unusual" in text and "No moment is given" in text


def test_why_does_not_deny_an_error_that_the_host_shows():
    text = said(click("why", workbook(A1=f"=RC_MULT({BEAM})"), error="#NAME?"), "warn")
    assert "#NAME?" in text and "Ctrl+Alt+F9" in text


def test_a_cell_that_only_the_host_can_calculate_is_taken_as_shown():
    xlsx = workbook(A1='=RC_MULT("300x500","3d25 bottom 50",B1,"A500")', B1="=MyMacro()")
    stored = io.BytesIO()
    with ZipFile(io.BytesIO(xlsx)) as source, ZipFile(stored, "w") as target:
        for name in source.namelist():
            cell = '<c r="B1" t="str"><f>MyMacro()</f><v>Ж30</v></c>'.encode()
            target.writestr(name, re.sub(rb'<c r="B1".*?</c>', cell, source.read(name)))
    text = said(click("why", stored.getvalue()), "warn")
    assert "Ж30" in text and "values that they show" in text


def verdicts(actions):
    rows = openpyxl.load_workbook(actions[0][1]).worksheets[0].iter_rows(values_only=True)
    return {row[0]: word for row in rows for word in row if word in ("PASS", "FAIL")}


def test_check_takes_the_worksheet_or_just_the_selected_rows():
    whole, part = (click("check", workbook(SCHEDULE), selection=each) for each in ("A1", "2:2"))
    assert [verdicts(whole), verdicts(part)] == [{"B1": "PASS", "B2": "FAIL"}, {"B1": "PASS"}]
    assert "B2" in said(whole[1:], "warn")
    assert "only the selected rows" in said(part[1:], "inform")


@pytest.mark.parametrize(
    ("rows", "selection"),
    [
        ([["Moments in tonf-m"], *SCHEDULE], "A2:F3"),
        ([SCHEDULE[0], [None] * 5 + ["tonf-m"], *SCHEDULE[1:]], "A3:F3"),
        ([[*row, N] for row, N in zip(SCHEDULE, ("N", -900, 0), strict=True)], "A1:F2"),
        ([*SCHEDULE, *[[]] * 60, ["Moments in tonf-m"], *SCHEDULE], "A66:B66"),
    ],
    ids=["title", "row of units", "column", "second table"],
)
def test_a_selection_loses_no_unit_and_no_load(rows, selection):
    assert verdicts(click("check", workbook(rows), selection=selection)) == {"B1": "FAIL"}


def test_check_takes_the_forces_from_an_export_on_another_worksheet():
    book = openpyxl.load_workbook(io.BytesIO(workbook(row[:5] for row in SCHEDULE)))
    forces = book.create_sheet("Frames")
    forces.append(["TABLE:  Element Forces - Frames"])
    forces.append(["Frame", "Station", "OutputCase", "CaseType", "P", "V2", "V3", "T", "M2", "M3"])
    forces.append(["Text", "m", "Text", "Text", "KN", "KN", "KN", "KN-m", "KN-m", "KN-m"])
    for name, M in (("B1", 900), ("B2", 100)):
        forces.append([name, 0, "ULS", "Combination", 0, 0, 0, 0, 0, M])
    book.save(saved := io.BytesIO())
    actions = click("check", saved.getvalue())
    assert verdicts(actions) == {"B1": "FAIL", "B2": "PASS"}
    assert "for the forces in Frames" in said(actions[1:], "warn")
    assert "holds forces" in said(click("check", saved.getvalue(), sheet="Frames"), "warn")


@pytest.mark.parametrize(
    ("rows", "selection", "words"), [(SCHEDULE[1:], "A1:F1", "header"), (SCHEDULE * 2, "3:5", "more than one header")]
)
def test_check_without_one_schedule_writes_nothing(home, rows, selection, words):
    assert words in said(click("check", workbook(rows), selection=selection), "warn")
    assert not home.exists()


@pytest.mark.parametrize("name", REGISTRY)
def test_an_example_gives_its_result_inside_the_cells_that_it_reserves(name):
    [(_, reserved, _), *values, (_, place, formula)] = click(f"example:{name}", cell="C5")
    cells = {address: content for _, address, content in values}
    book = recalculate(workbook(**cells, **{place.partition(":")[0]: ArrayFormula(place, formula)}))
    left, top, right, bottom = openpyxl.utils.range_boundaries(place)
    rows = book.rows("Sheet")
    found = as_shown([row[left - 1 : right] for row in rows[top - 1 : bottom]])
    assert found == as_shown(REGISTRY[name](*REGISTRY[name].declaration.example))
    first_column, first_row, last_column, last_row = openpyxl.utils.range_boundaries(reserved)
    assert (first_column, first_row, last_row) == (3, 5, len(rows)) and last_column >= len(rows[0])


def test_help_puts_the_selected_function_first():
    page = Path(said(click("help", formula="=2*rc_state(A1,B1)"), "view")).read_text("utf-8")
    assert page.index('id="RC_STATE"') < page.index("Calculation sheet") < page.index('id="RC_MULT"')
    assert all(page.count(f'id="{name}"') == 1 for name in REGISTRY)


@pytest.mark.parametrize(
    ("command", "fields", "words"),
    [
        ("why", {"sheet": ""}, "Open a workbook"),
        ("example:RC_MULT", {"cell": ""}, "select a cell"),
        ("example:RC_MULT", {"cell": "XFD1"}, "run off"),
        ("example:RC_GONE", {}, "Unknown function"),
        ("new:../setup", {}, "Unknown template"),
        ("newer", {}, "rcxl install excel"),
        ("why", {}, "not an .xlsx"),
    ],
)
def test_a_failure_is_a_message(command, fields, words):
    assert words in said(click(command, b"junk", **fields), "warn")


def test_even_a_fault_of_ours_is_a_message(monkeypatch):
    monkeypatch.setitem(running._COMMANDS, "help", lambda _: 1 / 0)
    assert "ZeroDivisionError" in said(click("help"), "warn")
