from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import Workbook, load_workbook

from rcxl.cli import BAD_INPUT, FAILED, PASSED, main
from rcxl.document import Document
from rcxl.document.model import Input
from rcxl.document.xlsx import to_xlsx
from rcxl.functions import RC_MULT
from rcxl.recalc import recalculate
from rcxl.sheets import catalog
from rcxl.steps import Step
from tests.regenerate import ROOT
from tests.support.sheets import pdf_pages

FORMULA = '=RC_MULT("300x500","3d25 bottom 50","B30","A500")'


def report(source, output, *flags):
    return main(["report", str(source), "-o", str(output), *flags])


def text_of(path):
    return " ".join(" ".join(pdf_pages(path.read_bytes())).split())


def small_form():
    form = Document("Small", template="small")
    form.verdict("'PASS' if M <= M_ult else 'FAIL'")
    form.inputs(
        Input("M", 200, "kN·m", "Moment"),
        Input("b", 300, "mm", "Width", low=20),
        Input("concrete", "B30", "", "Concrete", choices=("B25", "B30")),
    )
    form.table(Input("As", [1473], "mm²", "Area", above=0), Input("d", [450], "mm", "Depth"), symbol="bars", rows=2)
    form.steps(Step("M_ult", "=RC_MULT(RC_RECT({b},500),{bars},{concrete},435)", "kN·m", "Capacity", ""))
    return form


def small_call(inputs):
    cells = {"section": [[inputs["b"], 500]], "bars": inputs["bars"], "concrete": inputs["concrete"], "steel": 435}
    return catalog.Call("RC_MULT", cells, inputs["M"])


@pytest.fixture
def filled(tmp_path, monkeypatch):
    """A small template as another program saves it: without stored values."""
    monkeypatch.setattr(
        catalog, "template", {"small": catalog.Template("", small_form, small_call, {"M_ult": "M_ult"})}.get
    )

    def save(change=None, **cells):
        book = load_workbook(BytesIO(to_xlsx(small_form(), cached=False)))
        for defined, value in cells.items():
            ((sheet, address),) = book.defined_names[defined].destinations
            book[sheet][address.partition(":")[0]] = value
        if change:
            change(book)
        book.save(tmp_path / "filled.xlsx")
        return tmp_path / "filled.xlsx"

    return save


def test_a_formula_with_its_title_block_and_moment(tmp_path, capsys):
    flags = ["--project", "Склад №3", "--member", "=1+1", "--by", "AB", "--date", "2027-01-05", "--moment", "200"]
    assert report(FORMULA, tmp_path / "a.pdf", *flags) == PASSED
    assert all(text in text_of(tmp_path / "a.pdf") for text in ("Склад №3", "=1+1", "2027-01-05", "PASS"))
    assert "PASS: M_ult = " in capsys.readouterr().out
    assert report(FORMULA, tmp_path / "a.xlsx", "--moment=-200") == FAILED
    assert recalculate((tmp_path / "a.xlsx").read_bytes()).value("verdict") == "FAIL"


@pytest.mark.parametrize(("b", "status"), [(320.5, PASSED), ("320,5", FAILED)])
def test_a_filled_template_is_calculated_from_its_inputs(tmp_path, capsys, filled, b, status):
    """A number stored as text is read, but the workbook had no verdict for it, and the report says so."""
    assert report(filled(b=b, concrete="b25", title_member="B7", title_date=46400), tmp_path / "a.xlsx") == status
    assert ("The workbook says: Width must be a number" in capsys.readouterr().out) == (status == FAILED)
    sheet = recalculate((tmp_path / "a.xlsx").read_bytes())
    assert sheet.value("M_ult") == pytest.approx(RC_MULT("320.5x500", [[1473, 450]], "B25", 435))
    assert (sheet.value("title_member"), sheet.value("title_date")) == ("B7", "2027-01-13")


@pytest.mark.parametrize(
    ("cells", "said"),
    [({"M_ult": 999}, "999 kN·m there and 247"), ({"M": 300, "verdict": "PASS"}, "'PASS' there and 'FAIL' here")],
)
def test_a_result_that_was_typed_over_is_pointed_out(tmp_path, capsys, filled, cells, said):
    assert report(filled(**cells), tmp_path / "a.pdf") == FAILED
    assert said in capsys.readouterr().out
    assert "own result differs" in text_of(tmp_path / "a.pdf")


def test_a_stale_stored_result_is_pointed_out(tmp_path, capsys, filled):
    with ZipFile(BytesIO(to_xlsx(small_form()))) as saved, ZipFile(tmp_path / "stale.xlsx", "w") as stale:
        for name in saved.namelist():
            stale.writestr(name, saved.read(name).replace(b"<v>1473</v>", b"<v>1600</v>"))
    assert report(tmp_path / "stale.xlsx", tmp_path / "a.pdf") == FAILED
    assert "own result differs" in capsys.readouterr().out


@pytest.mark.parametrize(("area", "status"), [(200, FAILED), (-200, BAD_INPUT)])
def test_rows_that_the_user_inserted_are_read_and_checked(tmp_path, filled, area, status):
    """The workbook itself withdraws its verdict, which the exit status points out."""

    def move_and_lengthen(book):
        sheet = book.create_sheet("Mine")
        for row in ([1473, 450], [None, None], [area, 400]):
            sheet.append(row)
        for name, cells in {"As": "$A$1:$A$3", "d": "$B$1:$B$3", "bars": "$A$1:$B$3"}.items():
            book.defined_names[name].attr_text = f"Mine!{cells}"

    assert report(filled(move_and_lengthen), tmp_path / "a.xlsx") == status
    if status == FAILED:
        sheet = recalculate((tmp_path / "a.xlsx").read_bytes())
        assert (sheet.value("As"), sheet.value("verdict")) == ([[1473], [200]], "PASS")


def test_a_template_that_libreoffice_saved(tmp_path, office, capsys):
    with office.open(ROOT / "workbooks/flexure.xlsx") as book:
        book.set({"M": -5, "concrete": "B25", "steel": "A400", "title_project": "Мост"})
        expected = book["M_ult"]
        book.save(tmp_path / "saved.xlsx")
    assert report(tmp_path / "saved.xlsx", tmp_path / "a.xlsx") == PASSED
    sheet = recalculate((tmp_path / "a.xlsx").read_bytes())
    assert (sheet.value("M_ult"), sheet.value("title_project")) == (pytest.approx(expected, rel=1e-3), "Мост")


@pytest.mark.parametrize("name", [name for name in catalog.template_names() if catalog.template(name).call])
def test_every_template_agrees_with_its_sheet(tmp_path, capsys, name):
    assert report(ROOT / f"workbooks/{name}.xlsx", tmp_path / "a.pdf") != BAD_INPUT
    printed = capsys.readouterr().out
    assert "differs" not in printed
    assert "NO VERDICT" not in printed


@pytest.mark.parametrize(
    ("cells", "said"),
    [
        ({"b": None}, "must be a number"),
        ({"b": 0.3}, "at least 20"),
        ({"As": "=1/0"}, "#DIV/0!"),
        ({"concrete": "B31"}, "one from its list"),
        ({"change": lambda book: book.defined_names.pop("b")}, "lost the name b"),
        ({"rcxl_format": 99}, "Update rcxl"),
    ],
)
def test_a_badly_filled_template_is_refused(tmp_path, capsys, filled, cells, said):
    assert report(filled(**cells), tmp_path / "a.pdf") == BAD_INPUT
    assert said in capsys.readouterr().err
    assert not (tmp_path / "a.pdf").exists()


def workbook(folder, **cells):
    book = Workbook()
    for address, value in cells.items():
        book.active[address] = value
    book.save(folder / "own.xlsx")
    return folder / "own.xlsx"


def test_any_workbook_gets_a_sheet_for_each_check(tmp_path, office):
    arguments = 'A1,"3d25 bottom 50","B30","A500"'
    source = workbook(
        tmp_path,
        A1="=RC_RECT(300,500)",
        A2="300x600",
        A3="300x700",
        B1=f"=RC_MULT({arguments})",
        C1=f'=RC_MULT({arguments},,"x")',
        D1=f'=IF(RC_STATE({arguments},100)>0,"yes","no")',
        B2='=SUM(RC_MULT(A2:A3,"3d25 bottom 50","B30","A500"))',
    )
    assert report(source, tmp_path / "a.pdf") == PASSED
    pages = pdf_pages((tmp_path / "a.pdf").read_bytes())
    members = ["Sheet!B1", "Sheet!D1", "Sheet!B2, case 1", "Sheet!B2, case 2"]
    firsts = [page for page in pages if "Page 1 of" in page]
    assert all(member in page for member, page in zip(members, firsts, strict=True))
    assert report(source, tmp_path / "a.xlsx") == PASSED
    with office.open(tmp_path / "a.xlsx") as book:
        assert book["M_ult_no4"] == pytest.approx(RC_MULT("300x700", "3d25 bottom 50", "B30", "A500"))
        assert book.errors() == {}


def test_a_schedule_gets_a_sheet_for_each_member(tmp_path, capsys):
    book = Workbook()
    book.active.append(["name", "section", "bars", "concrete", "steel", "M", "N", None, '=RC_CHECK(A1:G4,"verdict")'])
    book.active.append(["B1", "300x500", "3d25 top 50", "B30", "A500", -200, None])
    book.active.append(["B2", "300x500", "3d25 top 50", "B31", "A500", -200, None])
    book.active.append(["C1", "400x400", "3d20 bottom 50; 3d20 top 50", "B30", "A500", 150, 4200])
    book.save(tmp_path / "own.xlsx")
    assert report(tmp_path / "own.xlsx", tmp_path / "a.pdf") == BAD_INPUT
    printed = capsys.readouterr()
    assert [line.partition(":")[0] for line in printed.out.splitlines()[:2]] == ["B1  PASS", "C1  FAIL"]
    assert "row 3: " in printed.err


def test_a_bad_check_is_named_and_the_others_go_on(tmp_path, capsys):
    source = workbook(tmp_path, A1=FORMULA, A2=FORMULA.replace("B30", "B31"))
    assert report(source, tmp_path / "a.pdf") == BAD_INPUT
    assert "Sheet!A2" in capsys.readouterr().err
    assert "not complete" in text_of(tmp_path / "a.pdf")


@pytest.mark.parametrize(
    ("source", "output", "said"),
    [
        (FORMULA, "a.docx", ".pdf or .xlsx"),
        ("=RC_RECT(300,500)", "a.pdf", "no calculation sheet"),
        (FORMULA.replace("300x500", "0.3x0.5"), "a.pdf", "mm"),
        ("missing.xlsx", "a.pdf", "no file"),
        ("text.xlsx", "a.pdf", "not an .xlsx"),
        ("own.xlsx", "a.pdf", "no RC_ function"),
        ("own.xlsx", "own.xlsx", "the input itself"),
        (FORMULA, "text.xlsx", "--force"),
    ],
)
def test_refusals(tmp_path, monkeypatch, capsys, source, output, said):
    monkeypatch.chdir(tmp_path)
    workbook(tmp_path, A1="=1+1")
    (tmp_path / "text.xlsx").write_text("mine")
    assert report(source, output) == BAD_INPUT
    assert said in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["own.xlsx", "text.xlsx"]
    assert (tmp_path / "text.xlsx").read_text() == "mine"


def test_a_call_that_only_designs_stirrups_gets_no_sheet_beside_a_check(tmp_path, capsys):
    book, beam = Workbook(), '"300x500","3d25 bottom 50","B30","A500",150'
    book.active["A1"], book.active["A2"] = f'=RC_SHEAR({beam},,,"stirrups")', f"=RC_SHEAR({beam},A1)"
    book.save(tmp_path / "mine.xlsx")
    assert report(tmp_path / "mine.xlsx", tmp_path / "a.pdf") == PASSED
    assert "A1" not in capsys.readouterr().out


def test_an_incomplete_verdict_that_gives_its_cause_is_no_success(tmp_path, capsys):
    formula = '=RC_FATIGUE_SHEAR("300x600","4d25 bottom 50","B30","A400",900,120,40,2E6,"2d10 every 150")'
    assert report(formula, tmp_path / "a.pdf") == FAILED
    assert "INCOMPLETE: " in capsys.readouterr().out
